//! Resultants, discriminants and Bézout's matrix.

use super::division::denominator_of;
use super::{
    AlgebraError, constant_like, convert, convert_ranked, main_variable, nested,
    require_polynomial, shifted, try_map, zero_side,
};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, List, Result, sym};
use crate::number::Integer;
use crate::poly::multivariate::{self, Depth};
use crate::poly::{Fraction, Poly};

/// Fails if variable 0 also hides in a coefficient, as in `x^n` or `sin(x)`: what is said about
/// the roots would be wrong. A derivative is independent of its function.
fn require_true_polynomial(frame: &Frame, fraction: &Fraction, e: &Expr) -> Result<()> {
    let variables = frame.variables();
    let hides = |&other: &usize| {
        other > 0
            && !variables[other].is_call(sym::DIFF)
            && variables[other].contains(&variables[0])
    };
    if fraction.occurring().iter().any(hides) {
        return Err(AlgebraError::NoPolynomialIn(e.clone(), variables[0].clone()).into());
    }
    require_polynomial(frame, fraction, e)
}

/// Both as polynomials in variable 0.
fn polynomial_pair(
    cx: &Context,
    left: &Expr,
    right: &Expr,
    variable: &Expr,
) -> Result<(Frame, [Fraction; 2])> {
    let (frame, pair) = convert_ranked(cx, [left, right], main_variable(variable)?)?;
    require_true_polynomial(&frame, &pair[0], left)?;
    require_true_polynomial(&frame, &pair[1], right)?;
    let [first, second] = pair.map(|side| frame.with_true_degree(cx, side, 0));
    Ok((frame, [first?, second?]))
}

/// The resultant, as a product where it comes apart without factoring.
pub fn resultant(cx: &Context, left: &Expr, right: &Expr, variable: &Expr) -> Result {
    let (frame, pair) = polynomial_pair(cx, left, right, variable)?;
    let mut polys = pair.each_ref().map(|side| side.numerator().clone());
    let degrees = polys.each_ref().map(|poly| poly.degree(0));
    let mut factors = Vec::new();
    for (side, power) in pair.iter().zip(degrees.iter().rev()) {
        factors.push(cx.pow(&nested(cx, &frame, &denominator_of(side))?, &(-power).into())?);
    }
    if frame.ring().is_modular() || !frame.relations().is_empty() || polys.iter().any(Poly::is_zero)
    {
        let value = frame.relations().reduce(multivariate::resultant(&polys[0], &polys[1], 0)?);
        return cx.product(factors.into_iter().chain([nested(cx, &frame, &value)?]));
    }
    for (poly, power) in polys.iter_mut().zip(degrees.iter().rev()) {
        let (content, rest) = multivariate::split_content(poly, 0)?;
        factors.push(cx.pow(&nested(cx, &frame, &content)?, &power.clone().into())?);
        *poly = rest;
    }
    let step = polys
        .iter()
        .fold(Integer::ZERO, |step, poly| step.gcd(&multivariate::exponent_step(poly, 0)))
        .max(Integer::ONE);
    let [first, second] = polys.map(|poly| multivariate::deflate(&poly, 0, &step));
    let value =
        multivariate::factor(&multivariate::resultant(&first, &second, 0)?, Depth::Contents)?;
    let mut parts =
        try_map(value.factors, |(part, power)| cx.pow(&nested(cx, &frame, &part)?, &power.into()))?;
    parts.push(value.number.into());
    factors.push(cx.pow(&cx.product(parts)?, &step.into())?);
    cx.product(factors)
}

pub fn discriminant(cx: &Context, e: &Expr, variable: &Expr) -> Result {
    let (frame, [whole]) = convert(cx, [e], main_variable(variable)?)?;
    require_true_polynomial(&frame, &whole, e)?;
    let whole = frame.with_true_degree(cx, whole, 0)?;
    let degree = whole.numerator().degree(0);
    if degree.is_zero() {
        return Err(AlgebraError::NoPolynomialIn(e.clone(), variable.clone()).into());
    }
    let below = denominator_of(&whole).raise(&((degree - Integer::ONE) * Integer::TWO));
    let value = Fraction::new(multivariate::discriminant(whole.numerator(), 0)?, below)?;
    frame.general(cx, &frame.relations().normalize(value)?)
}

/// A square matrix whose determinant is the resultant, up to its sign.
pub fn bezout(cx: &Context, left: &Expr, right: &Expr, variable: &Expr) -> Result {
    let (frame, mut pair) = polynomial_pair(cx, left, right, variable)?;
    if pair[0].numerator().degree(0) < pair[1].numerator().degree(0) {
        pair.reverse();
    }
    let [high, low] = pair.each_ref().map(Fraction::numerator);
    List::require_room(high.degree(0).to_f64().powi(2));
    let [size, lower] = [high, low].map(|poly| poly.degree(0).to_usize().unwrap_or_default());
    let above = |poly: &Poly, power: usize| {
        multivariate::quotient(poly, &shifted(&constant_like(poly, 1), 0, power), 0)
    };
    let mut rows = Vec::new();
    for cut in 1..=lower {
        let row = &(&above(high, cut)?.0 * low) - &(&above(low, cut)?.0 * high);
        rows.push((row, &denominator_of(&pair[0]) * &denominator_of(&pair[1])));
    }
    rows.extend(
        (0..size - lower).rev().map(|power| (shifted(low, 0, power), denominator_of(&pair[1]))),
    );
    let entries = |(row, below): (Poly, Poly)| {
        try_map((0..size).rev(), |power| {
            frame.general(cx, &Fraction::new(row.coefficient(0, &power.into()), below.clone())?)
        })
    };
    Ok(Expr::matrix(try_map(rows, entries)?))
}

/// Takes resultants of the first equation that has a variable with each of the others.
pub fn eliminate(cx: &Context, equations: &[Expr], variable: &Expr) -> Result<Vec<Expr>> {
    let numerator = |e| {
        let (frame, [whole]) = convert(cx, [&zero_side(cx, e)?], &[])?;
        nested(cx, &frame, &whole.numerator().numerator())
    };
    let mut rest = try_map(equations, numerator)?;
    if let Some(place) = rest.iter().position(|e| e.contains(variable)) {
        let pivot = rest.remove(place);
        rest = try_map(&rest, |other| resultant(cx, &pivot, other, variable))?;
    }
    rest.reverse();
    Ok(rest)
}
