//! Writes a polynomial as a composition of polynomials (Kozen and Landau).

use super::division::{Divisor, denominator_of};
use super::{constant_like, main_variable, require_polynomial, shifted, try_map};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, List, Result};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::{BaseRing, Fraction, Poly, multivariate};

/// Polynomials over the rationals, the outermost first.
pub fn polydecomp(cx: &Context, e: &Expr, variable: &Expr) -> Result<Vec<Expr>> {
    let (frame, mut fractions) = Frame::convert_in(
        cx,
        &BaseRing::Rationals,
        std::slice::from_ref(e),
        main_variable(variable)?,
    )?;
    let mut outer = fractions.swap_remove(0);
    require_polynomial(&frame, &outer, e)?;
    List::require_room(outer.numerator().degree(0).to_f64());
    let mut parts = Vec::new();
    while let Some((rest, inner)) = split_off_inner(&outer)? {
        match as_shifted_power(&inner)? {
            Some((power, line)) if parts.is_empty() => parts.extend([line, power]),
            _ => parts.push(inner),
        }
        outer = rest;
    }
    match as_shifted_power(&outer)? {
        Some((power, line)) if parts.is_empty() => parts.extend([line, power]),
        _ => parts.push(outer),
    }
    try_map(parts.iter().rev(), |part| frame.general(cx, part))
}

fn degree_of(poly: &Fraction) -> usize {
    poly.numerator().degree(0).to_usize().expect("the degree has been checked")
}

/// The outer and the inner polynomial, with the least inner degree above 1.
fn split_off_inner(poly: &Fraction) -> Result<Option<(Fraction, Fraction)>> {
    let degree = degree_of(poly);
    let candidates = (2..=degree / 2).filter(|inner| degree.is_multiple_of(*inner));
    candidates.filter_map(|inner| with_inner_degree(poly, inner).transpose()).next().transpose()
}

/// `a*x^n + b` and a linear polynomial other than `x`, where this is their composition.
fn as_shifted_power(poly: &Fraction) -> Result<Option<(Fraction, Fraction)>> {
    let found = if degree_of(poly) > 1 { with_inner_degree(poly, 1)? } else { None };
    Ok(found.filter(|(outer, line)| {
        let powers = outer.numerator().coefficients_in(0);
        line.numerator().term_count() > 1
            && powers.iter().filter(|(power, _)| power.is_positive()).count() == 1
    }))
}

/// Only the approximate root can be the inner polynomial; it is one if the digits in its base
/// are free of the variable.
fn with_inner_degree(poly: &Fraction, degree: usize) -> Result<Option<(Fraction, Fraction)>> {
    let inner =
        Fraction::from(approximate_root(poly.numerator(), degree, degree_of(poly) / degree)?);
    let base = Divisor::new(&inner, 0)?;
    let (mut rest, mut outer, mut power) =
        (poly.clone(), Fraction::from(constant_like(poly.numerator(), 0)), 0);
    while !rest.is_zero() {
        checkpoint();
        let [higher, digit] = base.divide(&rest)?;
        if degree_of(&digit) > 0 {
            return Ok(None);
        }
        outer = outer
            .add(&Fraction::new(shifted(digit.numerator(), 0, power), denominator_of(&digit))?)?;
        (rest, power) = (higher, power + 1);
    }
    Ok(Some((outer, inner)))
}

/// The primitive polynomial of this degree whose power `count` has the leading terms of `poly`,
/// from the power series of the root at infinity.
fn approximate_root(poly: &Poly, degree: usize, count: usize) -> Result<Poly> {
    let lead = multivariate::leading_coefficient_in(poly, 0);
    let below_top = |gap: usize| {
        Ok(Fraction::new(poly.coefficient(0, &(degree * count - gap).into()), lead.clone())?)
    };
    let series = try_map(0..=degree, below_top)?;
    let mut root = vec![series[0].clone()];
    let mut sum = Fraction::from(shifted(&constant_like(poly, 1), 0, degree));
    for order in 1..=degree {
        let mut next = Fraction::from(constant_like(poly, 0));
        for gap in (1..=order).filter(|&gap| !series[gap].is_zero()) {
            checkpoint();
            let weight = Rational::new(
                Integer::from(gap) - Integer::from(count * (order - gap)),
                (count * order).into(),
            );
            let weight = constant_like(poly, 1).scale_rational(&weight)?.into();
            next = next.add(&series[gap].mul(&root[order - gap])?.mul(&weight)?)?;
        }
        sum = sum.add(&Fraction::new(
            shifted(next.numerator(), 0, degree - order),
            denominator_of(&next),
        )?)?;
        root.push(next);
    }
    Ok(multivariate::primitive_part(sum.numerator())?)
}
