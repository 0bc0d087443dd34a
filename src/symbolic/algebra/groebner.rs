//! Gröbner bases of expressions. Whatever is not among the unknowns is a parameter.

use itertools::Itertools;

use super::{AlgebraError, checked_unknown, constant_like, nested, try_map, zero_side};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result};
use crate::poly::groebner::{Generators, MonomialOrder};
use crate::poly::{Monomial, Poly};
use crate::ring::Divided;

pub type IdealWork = fn(Generators) -> Divided<Generators>;

/// What `work` makes of the polynomials, each as a sum of monomials in the unknowns. The first
/// unknown is the greatest.
pub fn work_on_ideal(
    cx: &Context,
    polys: &[Expr],
    unknowns: &[Expr],
    order: MonomialOrder,
    work: IdealWork,
) -> Result<Vec<Expr>> {
    let unknowns = try_map(unknowns, |unknown| checked_unknown(cx, unknown))?;
    let mut main = unknowns.into_iter().unique().collect_vec();
    main.reverse();
    let sides = try_map(polys, |poly| zero_side(cx, poly))?;
    let (frame, fractions) = Frame::convert(cx, &sides, &main)?;
    let polys = try_map(fractions.iter().zip(&sides), |(fraction, side)| {
        let below = fraction.denominator().map(|below| below.occurring()).unwrap_or_default();
        match below.into_iter().find(|&variable| variable < main.len()) {
            Some(variable) => {
                let unknown = frame.variables()[variable].clone();
                Err(AlgebraError::NoPolynomialIn(side.clone(), unknown).into())
            }
            None => Ok(fraction.numerator()),
        }
    })?;

    let term = |(monomial, value): &(Monomial, Poly)| {
        let power = constant_like(value, 1).times_monomial(monomial);
        cx.mul(&nested(cx, &frame, value)?, &nested(cx, &frame, &power)?)
    };
    let done = work(Generators::new(&polys, main.len(), order))?;
    try_map(done.terms(), |terms| cx.sum(try_map(terms, term)?))
}

/// A basis of the part of the ideal that is free of the first `count` unknowns.
pub fn elimination_ideal(
    cx: &Context,
    polys: &[Expr],
    unknowns: &[Expr],
    count: usize,
) -> Result<Vec<Expr>> {
    let mut basis =
        work_on_ideal(cx, polys, unknowns, MonomialOrder::Lex, Generators::reduced_basis)?;
    basis.retain(|poly| !unknowns.iter().take(count).any(|unknown| poly.contains(unknown)));
    Ok(basis)
}
