//! Horner's rule.

use std::slice;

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
    let (mut nested, mut above) = (Expr::ZERO, poly.degree(main));
    // Each of these levels is the last factor of the last term of the next. A comparison walks down
    // through them, so a level deeper than the other side has the same place as the outermost.
    let mut levels = vec![nested.clone()];
    for (exponent, part) in poly.coefficients_in(main).into_iter().rev() {
        checkpoint();
        let power = cx.pow(x, &(&above - &exponent).into())?;
        let coefficient = deeper(|| horner_rule(cx, frame, &part))?;
        let around = |inner: &Expr| cx.add(&cx.mul(inner, &power)?, &coefficient);
        let stand_in = &levels[part.term_count().min(levels.len() - 1)];
        nested = match with_last_factor(&around(stand_in)?, stand_in, &nested) {
            Some(outer) => outer,
            None => {
                levels.clear();
                around(&nested)?
            }
        };
        levels.push(nested.clone());
        above = exponent;
    }
    cx.mul(&nested, &cx.pow(x, &above.into())?)
}

/// Exchanges the last factor of the last term of a sum, if that is the sum `old`.
fn with_last_factor(sum: &Expr, old: &Expr, new: &Expr) -> Option<Expr> {
    let (product, terms) = sum.args_of(sym::PLUS)?.split_last()?;
    let (last, factors) = product.args_of(sym::TIMES)?.split_last()?;
    (last.is_call(sym::PLUS) && last.is_identical(old)).then(|| {
        let product = Expr::simplified(sym::TIMES, factors.iter().chain([new]).cloned());
        Expr::simplified(sym::PLUS, terms.iter().cloned().chain([product]))
    })
}
