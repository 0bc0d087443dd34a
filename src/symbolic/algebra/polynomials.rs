//! Parts of polynomials, their images in other rings, and the cyclotomic ones.

use std::slice;

use crate::expr::polynomial::{Frame, sum_of_terms};
use crate::expr::{Context, Expr, Result};
use crate::poly::univariate::integer;
use crate::poly::{BaseRing, Fraction, Poly};

/// The coefficient of the variable, and the terms without it.
pub fn linear_parts(cx: &Context, e: &Expr, variable: &Expr) -> Result<[Expr; 2]> {
    let slope = cx.coeff(e, variable, &Expr::ONE)?;
    let rest = if matches!(e, Expr::Rat(_)) || e.is_bag() {
        cx.sub(e, &cx.mul(&slope, variable)?)?
    } else {
        let without_slope =
            |term: &Expr| Ok(cx.coeff(term, variable, &Expr::ONE)?.is_zero().then(|| term.clone()));
        cx.sum(
            cx.plain(e)?
                .terms()
                .iter()
                .map(without_slope)
                .collect::<Result<Vec<_>>>()?
                .into_iter()
                .flatten(),
        )?
    };
    Ok([slope, rest])
}

/// With its coefficients in another ring. A rat form stays one.
pub fn reduced_in(cx: &Context, ring: &BaseRing, e: &Expr) -> Result {
    let (frame, mut fractions) = Frame::convert_in(cx, ring, slice::from_ref(e), &[])?;
    if matches!(e, Expr::Rat(_)) {
        Ok(frame.rat(fractions.swap_remove(0)))
    } else {
        frame.general(cx, &fractions[0])
    }
}

/// The numerator or the denominator, as a rat form.
pub fn rat_part(cx: &Context, e: &Expr, select: fn(&Fraction) -> Poly) -> Result {
    cx.map_bags(e, &mut |e| {
        let (frame, fractions) = Frame::for_rat_forms(cx, &[cx.leading_rat(e)?], &[])?;
        Ok(frame.rat(select(&fractions[0]).into()))
    })
}

pub fn cyclotomic(cx: &Context, order: usize, x: &Expr) -> Result {
    let poly = integer::cyclotomic(order);
    let variable = Expr::symbol("x");
    cx.substitute(x, &variable, &sum_of_terms(cx, slice::from_ref(&variable), poly)?)
}
