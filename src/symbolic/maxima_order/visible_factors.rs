//! The factors that an equation shows: those of a product, and those that the terms of a sum
//! share, as in a determinant that is not multiplied out.
//! Maxima solves them one by one, which decides the order of eigenvalues.

use crate::expr::order::{compare, sorted_by};
use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::number::Integer;
use crate::poly::Poly;
use crate::poly::multivariate::primitive_part;
use crate::symbolic::algebra::{nested, reducing, try_map};

/// For a polynomial in the unknown alone, a multiple of it with the shared factors apart.
pub fn with_shared_factors(cx: &Context, e: &Expr, unknown: &Expr) -> Result<Option<Expr>> {
    let has_bracket = |term: &Expr| term.factors().iter().any(|f| f.base().is_call(sym::PLUS));
    if !e.is_call(sym::PLUS)
        || e.packed().is_some()
        || cx.modulus().is_some()
        || !e.terms().iter().all(has_bracket)
        || !is_polynomial_in(e, unknown)
    {
        return Ok(None);
    }
    let factors = visible_factors(cx, e)?;
    (factors.len() > 1).then(|| cx.product(factors)).transpose()
}

/// Primitive polynomials whose product is a multiple of `e`.
fn visible_factors(cx: &Context, e: &Expr) -> Result<Vec<Expr>> {
    let of_operands = || deeper(|| try_map(e.args().iter(), |part| visible_factors(cx, part)));
    if e.is_call(sym::TIMES) {
        return Ok(of_operands()?.concat());
    }
    let mut factors = match e.binary(sym::POWER) {
        Some((base, _)) => visible_factors(cx, base)?,
        None => of_operands()?.into_iter().reduce(intersection).unwrap_or_default(),
    };
    factors.retain(|factor| !factor.is_zero());
    let (frame, rest) = reducing(cx, &cx.div(e, &cx.product(factors.clone())?)?, &[])?;
    let rest = primitive_part(rest.numerator())?;
    if rest.is_zero() {
        return Ok(vec![Expr::ZERO]);
    }
    let power = rest.common_monomial();
    let power = Poly::one(rest.variables(), rest.ring()).times_monomial(&power);
    let parts = rest.div_exact(&power).into_iter().chain([power]);
    for part in parts.filter(|part| !part.is_constant()) {
        factors.push(nested(cx, &frame, &part)?);
    }
    Ok(factors)
}

fn is_polynomial_in(e: &Expr, unknown: &Expr) -> bool {
    match e.binary(sym::POWER) {
        _ if e.is_rational() || e == unknown => true,
        Some((base, power)) => {
            power.as_i64().is_some_and(|power| power > 0) && is_polynomial_in(base, unknown)
        }
        None => {
            (e.is_call(sym::PLUS) || e.is_call(sym::TIMES))
                && e.args().iter().all(|part| is_polynomial_in(part, unknown))
        }
    }
}

fn intersection(mut left: Vec<Expr>, mut right: Vec<Expr>) -> Vec<Expr> {
    left.retain(|factor| {
        let place = right.iter().position(|other| other == factor);
        place.map(|place| right.swap_remove(place)).is_some()
    });
    left
}

/// The bases of a product with their exponents, the greatest first once signs are out.
pub fn factors_in_solving_order(cx: &Context, e: &Expr) -> Result<Vec<(Expr, Integer)>> {
    let keyed = try_map(e.factors(), |factor| {
        let (base, power) = match factor.binary(sym::POWER) {
            Some((base, Expr::Int(power))) => (base, power.clone()),
            _ => (factor, Integer::ONE),
        };
        let (frame, value) = reducing(cx, base, &[])?;
        let key = nested(cx, &frame, &primitive_part(value.numerator())?)?;
        Ok((key, (base.clone(), power)))
    })?;
    let sorted = sorted_by(keyed, |left, right| compare(&right.0, &left.0));
    Ok(sorted.into_iter().map(|(_, factor)| factor).collect())
}
