//! Horner's rule.

use std::slice;

use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result, deeper};
use crate::limits::checkpoint;
use crate::number::Integer;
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
    let (mut nested, mut above) = (Expr::ZERO, poly.degree(main));
    let raised = |nested: &Expr, gap: Integer| {
        cx.mul(nested, &cx.pow(&frame.variables()[main], &gap.into())?)
    };
    for (exponent, coefficient) in poly.coefficients_in(main).into_iter().rev() {
        checkpoint();
        nested = cx.add(
            &raised(&nested, &above - &exponent)?,
            &deeper(|| horner_rule(cx, frame, &coefficient))?,
        )?;
        above = exponent;
    }
    raised(&nested, above)
}
