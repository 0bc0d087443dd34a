//! Work on polynomials in one chosen variable, as lists of coefficients in the simplest ring.

use std::slice;

use itertools::Itertools;

use super::axis::Request;
use super::expander::Expander;
use super::expansion::{Expansion, Grid, Order};
use super::scalars::{Scalars, in_simplest_ring};
use super::{Series, SeriesError, taylor};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, List, MathError, Result, Wanted};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::univariate::{self, Dense, QuotientRing};
use crate::poly::univariate::{series, trimmed};
use crate::poly::{BaseRing, Poly};
use crate::ring::{BigModulus, Integers, Rationals, SharedRing};

/// `e` as a polynomial with rational coefficients in the variable alone.
fn numeric_polynomial(cx: &Context, e: &Expr, variable: &Expr) -> Result<Option<Poly>> {
    let (frame, mut fractions) = Frame::convert(cx, slice::from_ref(e), slice::from_ref(variable))?;
    Ok(fractions.swap_remove(0).into_polynomial().filter(|_| frame.variables().len() == 1))
}

/// The degree of `e`, which must be a polynomial in the variable.
pub fn polynomial_degree(cx: &Context, e: &Expr, variable: &Expr) -> Result<Integer> {
    let (frame, fractions) = Frame::convert(cx, slice::from_ref(e), slice::from_ref(variable))?;
    let divides = fractions[0].denominator().is_some_and(|below| !below.degree(0).is_zero());
    if divides || e.is_bag() || frame.variables()[1..].iter().any(|other| other.contains(variable))
    {
        return Err(Wanted::Polynomial.but_found(e));
    }
    Ok(fractions[0].numerator().degree(0))
}

fn coefficients<R: Scalars>(cx: &Context, ring: &R, e: &Expr, variable: &Expr) -> Result<Dense<R>> {
    if R::NUMERIC {
        let poly = numeric_polynomial(cx, e, variable)?.ok_or(SeriesError::NeedsSymbols)?;
        return Ok(trimmed(ring, ring.unpack(&poly, usize::MAX)?));
    }
    polynomial_degree(cx, e, variable)?;
    Ok(trimmed(ring, read_all(cx, ring, &cx.coeffs(e, variable)?)?))
}

fn read_all<R: Scalars>(cx: &Context, ring: &R, values: &[Expr]) -> Result<Dense<R>> {
    let read = |value: &Expr| match value {
        Expr::Int(integer) => Ok(ring.embed(integer)),
        _ => ring.read(cx, value),
    };
    values.iter().map(read).collect()
}

/// The expanded values of `e` at the points.
pub fn multieval(cx: &Context, e: &Expr, variable: &Expr, points: &[Expr]) -> Result<Vec<Expr>> {
    let is_exact = !e.is_bag()
        && !e.any(&mut |part| part.is_inexact())
        && points.iter().all(Expr::is_rational);
    let poly = if is_exact { numeric_polynomial(cx, e, variable)? } else { None };
    let Some(poly) = poly else {
        let e = e.general();
        let value = |point: &Expr| {
            let value = cx.substitute(point, variable, &e)?;
            if cx.modulus().is_some() { cx.ratexpand(&value) } else { cx.expand(&value) }
        };
        return points.iter().map(value).collect();
    };
    fn by_tree<R: Scalars + SharedRing>(
        cx: &Context,
        ring: &R,
        poly: &Poly,
        points: &[Expr],
    ) -> Result<Vec<Expr>> {
        let (f, points) = (ring.unpack(poly, usize::MAX)?, read_all(cx, ring, points)?);
        ring.write_all(&univariate::evaluate_at_all(ring, &f, &points))
    }
    let integers: Option<Vec<Integer>> = match poly.ring() {
        BaseRing::Word(modulus) if poly.is_dense() => return by_tree(cx, modulus, &poly, points),
        BaseRing::Big(modulus) if poly.is_dense() => {
            return by_tree(cx, &BigModulus::new(modulus), &poly, points);
        }
        _ => points.iter().map(|point| point.as_integer().cloned()).collect(),
    };
    if let Some(points) = integers.filter(|_| poly.is_dense()) {
        let values =
            univariate::evaluate_at_all(&Integers, &poly.to_ints().iter().collect_vec(), &points);
        return Rationals.write_all(&Rationals::over(values, poly.denominator()));
    }
    let value = |point: Rational| {
        let value = poly.evaluate(0, &point)?.to_ring(&BaseRing::Rationals)?;
        Ok(value.as_constant().unwrap_or_default().into())
    };
    points.iter().filter_map(Expr::as_rational).map(value).collect()
}

/// The rat form of least degree with these values at these points.
pub fn interpolate(cx: &Context, points: &[Expr], values: &[Expr], variable: &Expr) -> Result {
    if points.len() != values.len() {
        return Err(MathError::UnequalLengths(points.len(), values.len()).into());
    }
    fn by_tree<R>(cx: &Context, ring: &R, points: &[Expr], values: &[Expr]) -> Result<Vec<Expr>>
    where
        R: Scalars<Element: Eq + std::hash::Hash> + SharedRing,
    {
        let points = read_all(cx, ring, points)?;
        if let Some(repeated) = points.iter().duplicates().next() {
            return Err(SeriesError::RepeatedPoint(ring.write(repeated)?).into());
        }
        ring.write_all(&univariate::interpolate(ring, &points, &read_all(cx, ring, values)?)?)
    }
    let coefficients = match cx.ring() {
        _ if !points.iter().chain(values).all(Expr::is_rational) => {
            return interpolate_symbolically(cx, points, values, variable);
        }
        BaseRing::Rationals => by_tree(cx, &Rationals, points, values)?,
        BaseRing::Word(modulus) => by_tree(cx, &modulus, points, values)?,
        BaseRing::Big(modulus) => by_tree(cx, &BigModulus::new(&modulus), points, values)?,
    };
    cx.polynomial_from(&coefficients, variable)
}

/// Newton's divided differences.
fn interpolate_symbolically(
    cx: &Context,
    points: &[Expr],
    values: &[Expr],
    variable: &Expr,
) -> Result {
    let rat = |e: &Expr| cx.rat(e, &[]);
    let mut differences = values.iter().map(rat).collect::<Result<Vec<_>>>()?;
    for gap in 1..points.len() {
        for index in (gap..points.len()).rev() {
            checkpoint();
            let distance = rat(&cx.sub(&points[index], &points[index - gap])?)?;
            if cx.is_zero_divisor(&distance)? {
                return Err(SeriesError::RepeatedPoint(points[index].clone()).into());
            }
            differences[index] =
                cx.div(&cx.sub(&differences[index], &differences[index - 1])?, &distance)?;
        }
    }
    let mut sum = Expr::ZERO;
    for (point, difference) in points.iter().zip(&differences).rev() {
        sum = cx.add(&cx.mul(&sum, &cx.sub(variable, point)?)?, difference)?;
    }
    cx.rat(&sum, slice::from_ref(variable))
}

/// The remainder of `base^exponent` by `modulus`, as a rat form.
pub fn power_mod(
    cx: &Context,
    base: &Expr,
    exponent: &Integer,
    modulus: &Expr,
    variable: &Expr,
) -> Result {
    fn power<R: Scalars>(
        cx: &Context,
        ring: &R,
        operands: [&Expr; 3],
        exponent: &Integer,
    ) -> Result {
        let [base, modulus, variable] = operands;
        let polynomial = |f: &[R::Element]| cx.polynomial_from(&ring.write_all(f)?, variable);
        let (mut f, m) =
            (coefficients(cx, ring, base, variable)?, coefficients(cx, ring, modulus, variable)?);
        match m.len() {
            0 => return Err(MathError::DivisionByZero.into()),
            1 => return polynomial(&[]),
            _ => {}
        }
        if exponent.is_negative() {
            let [common, inverse, _] = univariate::extended_gcd(ring, &f, &m)?;
            if common.len() > 1 {
                let common = polynomial(&common)?;
                return Err(SeriesError::NotCoprime(base.clone(), modulus.clone(), common).into());
            }
            f = inverse;
        }
        polynomial(&QuotientRing::new(ring, &m)?.pow(&f, &exponent.abs()))
    }
    in_simplest_ring!(cx, |ring| power(cx, ring, [base, modulus, variable], exponent))
}

/// The inverse under composition of `e` less its constant term, as a rat form of this degree or
/// else of its own.
pub fn revert(cx: &Context, e: &Expr, variable: &Expr, degree: Option<usize>) -> Result {
    fn invert<R: Scalars>(
        cx: &Context,
        ring: &R,
        e: &Expr,
        variable: &Expr,
        degree: Option<usize>,
    ) -> Result {
        let mut f = coefficients(cx, ring, &e.general(), variable)?;
        if f.get(1).is_none_or(|slope| ring.is_zero(slope)) {
            return Err(SeriesError::NotReversible(e.clone()).into());
        }
        f[0] = ring.zero();
        let len = degree.map_or(f.len(), |degree| degree.saturating_add(1));
        List::require_room(len as f64);
        cx.polynomial_from(&ring.write_all(&series::revert(ring, &f, len)?)?, variable)
    }
    in_simplest_ring!(cx, |ring| invert(cx, ring, e, variable, degree))
}

/// A power series at zero, of a series that tends to zero.
pub(super) fn compose(cx: &Context, outer: &Series, inner: &Expr, requests: &[Request]) -> Result {
    fn substitute<R: Scalars>(
        cx: &Context,
        ring: &R,
        outer: &Series,
        inner: &Expr,
        requests: &[Request],
    ) -> Result {
        let Request { axis, order } = &requests[0];
        let inner = Expander { cx, ring, axis, effort: order.clone() }.expand(inner)?;
        let grid = inner.grid.union(&Grid::at(Rational::ZERO));
        let (len, known) = (grid.count_through(order), inner.order.clone());
        let terms = ring.load(cx, &outer.coefficients, outer.coefficients.len())?;
        let outer = Expansion::new(ring, outer.grid.clone(), terms, Order::Exact);
        let (outer, inner) =
            (outer.spread(ring, &Grid::whole(0), len), inner.spread(ring, &grid, len));
        let composed =
            Expansion::new(ring, grid, series::compose(ring, &outer, &inner, len), known);
        Ok(Series::value(requests.to_vec(), composed.grid, ring.store(composed.terms)?))
    }
    let composed = in_simplest_ring!(cx, |ring| substitute(cx, ring, outer, inner, requests))?;
    if requests.len() > 1 { taylor(cx, &composed, requests) } else { Ok(composed) }
}
