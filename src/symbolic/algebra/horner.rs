//! Horner's rule.

use std::slice;

use crate::expr::order::compare;
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::limits::checkpoint;
use crate::poly::Poly;

/// A rational function with each polynomial in it nested by Horner's rule.
pub fn horner(cx: &Context, e: &Expr, main: &[Expr]) -> Result {
    let (frame, fractions) = Frame::convert(cx, slice::from_ref(e), main)?;
    if frame.variables().iter().any(Expr::is_inexact) && fractions[0].denominator().is_none() {
        return horner_rule(cx, &frame, fractions[0].numerator());
    }
    let (numerator, denominator) = fractions[0].parts();
    cx.div(&horner_rule(cx, &frame, &numerator)?, &horner_rule(cx, &frame, &denominator)?)
}

fn horner_rule(cx: &Context, frame: &Frame, poly: &Poly) -> Result {
    let Some(&main) = poly.occurring().first() else {
        return frame.general(cx, &poly.clone().into());
    };
    let x = &frame.variables()[main];
    let is_greatest = x.is_variable()
        && poly.occurring()[1..].iter().all(|&other| compare(&frame.variables()[other], x).is_lt());
    let (mut nested, mut above) = (Expr::ZERO, poly.degree(main));
    // Finding the place of the nested sum means a walk down to its innermost level. Once it comes
    // after every power of the greatest variable, so does each level that is put around it.
    let mut comes_last = false;
    for (exponent, coefficient) in poly.coefficients_in(main).into_iter().rev() {
        checkpoint();
        let power = cx.pow(x, &(&above - &exponent).into())?;
        let coefficient = deeper(|| horner_rule(cx, frame, &coefficient))?;
        nested = if comes_last {
            let raised = Expr::simplified(sym::TIMES, [power, nested]);
            Expr::simplified(sym::PLUS, coefficient.terms().iter().cloned().chain([raised]))
        } else {
            let raised = cx.mul(&nested, &power)?;
            comes_last = is_greatest
                && nested.is_call(sym::PLUS)
                && raised.factors().last().is_some_and(|last| last.is_identical(&nested));
            cx.add(&raised, &coefficient)?
        };
        above = exponent;
    }
    cx.mul(&nested, &cx.pow(x, &above.into())?)
}
