//! Approximate roots of expressions in one variable.

use std::slice;

use super::{AlgebraError, zero_side};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result};
use crate::number::BigFloat;
use crate::poly::roots::{self, ComplexRoots, RealRoots};
use crate::poly::{BaseRing, Poly};
use crate::symbolic::maxima_order;

const NEWTON_STEPS: usize = 1000;

#[derive(Debug, thiserror::Error)]
pub enum SearchError {
    #[error("the function has no real value at {0:#}: it gives {1:#}")]
    NoNumber(Expr, Expr),
    #[error("the value is not below the tolerance after {NEWTON_STEPS} steps")]
    NoConvergence,
}

/// The numerator over the rationals, whatever `modulus` and `keepfloat` are.
fn exact_polynomial(cx: &Context, e: &Expr) -> Result<(Frame, Poly)> {
    let bare = cx.with_digits(BigFloat::from_integer(0, cx.precision()).digits());
    let (frame, mut fractions) =
        Frame::convert_in(&bare, &BaseRing::Rationals, slice::from_ref(&zero_side(cx, e)?), &[])?;
    let poly = fractions.swap_remove(0).into_polynomial();
    Ok((frame, poly.ok_or_else(|| AlgebraError::NotUnivariate(e.clone()))?))
}

/// The variable of a polynomial, and its real roots.
pub fn real_roots(cx: &Context, e: &Expr) -> Result<(Expr, RealRoots)> {
    let (frame, whole) = exact_polynomial(cx, e)?;
    let variable = match whole.occurring()[..] {
        [only] if !cx.is_constant(&frame.variables()[only]) => frame.variables()[only].clone(),
        _ => return Err(AlgebraError::NotUnivariate(e.clone()).into()),
    };

    Ok((variable, RealRoots::new(&whole.renumber(1, &vec![0; whole.variables()]))?))
}

/// The variable of a polynomial, unless it is a constant, and all its roots in Maxima's order.
pub fn complex_roots(cx: &Context, e: &Expr, bits: u64) -> Result<(Option<Expr>, ComplexRoots)> {
    let (frame, whole) = exact_polynomial(cx, e)?;
    let unit = frame.index_of(&Expr::I);
    let unknowns: Vec<_> =
        whole.occurring().into_iter().filter(|&variable| Some(variable) != unit).collect();
    let variable = match unknowns[..] {
        [] => None,
        [only] if !cx.is_constant(&frame.variables()[only]) => {
            Some(frame.variables()[only].clone())
        }
        _ => return Err(AlgebraError::NotUnivariate(e.clone()).into()),
    };
    // The unknown becomes variable 0, and `%i` variable 1.
    let places: Vec<_> =
        (0..whole.variables()).map(|variable| usize::from(Some(variable) == unit)).collect();

    let mut found = roots::complex_roots(&whole.renumber(2, &places), bits)?;
    if found.is_real {
        found.roots = maxima_order::in_order_of_finding(found.roots);
    }
    Ok((variable, found))
}

/// The product of `leading` and of a factor for each root, given by its two parts. The factor of
/// a pair of conjugates is quadratic if the polynomial `is_real`.
pub fn product_over_roots(
    cx: &Context,
    x: &Expr,
    leading: Expr,
    roots: Vec<(Expr, Expr)>,
    is_real: bool,
) -> Result {
    let square = |e: &Expr| cx.pow(e, &Expr::TWO);
    let mut factors = vec![leading];
    for (re, im) in roots {
        if !is_real || im.is_zero() {
            factors.push(cx.sub(x, &Expr::complex_number(re, im))?);
        } else if !im.is_negative_number() {
            factors.push(cx.sum([
                square(x)?,
                cx.product([Expr::int(-2), re.clone(), x.clone()])?,
                square(&re)?,
                square(&im)?,
            ])?);
        }
    }
    cx.product(factors)
}

/// Steps of Newton's method in floats, until the size of `e` is below the tolerance.
pub fn newton(cx: &Context, e: &Expr, x: &Expr, mut point: Expr, tolerance: f64) -> Result {
    let slope = cx.derivative(e, x)?;
    for _ in 0..NEWTON_STEPS {
        let at_point = |e: &Expr| cx.to_float(&cx.substitute(&point, x, e)?);
        let value = at_point(e)?;
        let size =
            value.as_f64().ok_or_else(|| SearchError::NoNumber(point.clone(), value.clone()))?;
        if size.abs() < tolerance {
            return Ok(point);
        }
        point = cx.sub(&point, &cx.div(&value, &at_point(&slope)?)?)?;
    }
    Err(SearchError::NoConvergence.into())
}
