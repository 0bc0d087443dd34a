//! Continued fractions, as lists of their terms.

use crate::expr::polynomial::nearby_rational;
use crate::expr::{Context, Expr, List, MathError, Result, Wanted, deeper, opt, sym};
use crate::number::{Integer, Rational, convergents, sqrt_period};

#[derive(Debug, thiserror::Error)]
#[error("{0:#} is not a number, a square root of an integer or a continued fraction")]
struct NotContinuedFraction(Expr);

/// The fraction that `e` stands for.
pub fn value(cx: &Context, e: &Expr) -> Result<Rational> {
    let parts = |parts: &[Expr]| {
        deeper(|| parts.iter().map(|part| value(cx, part)).collect::<Result<Vec<_>>>())
    };
    if let Some((radicand, sign)) = as_square_root(cx, e)? {
        return Ok(square_root(cx, &radicand)? * sign);
    }
    match e {
        _ if e.is_inexact() => Ok(nearby_rational(cx, e)),

        _ if e.is_rational() => Ok(e.as_rational().unwrap_or_default()),
        Expr::List(terms) => {
            let integer = |term: Expr| {
                term.general().as_integer().cloned().ok_or_else(|| Wanted::Integer.but_found(&term))
            };
            list_value(terms.iter().map(integer).collect::<Result<_>>()?)
        }
        _ if e.is_call(sym::PLUS) => {
            Ok(parts(e.terms())?.iter().fold(Rational::ZERO, |a, b| a + b))
        }
        _ if e.is_call(sym::TIMES) => {
            Ok(parts(e.factors())?.iter().fold(Rational::ONE, |a, b| a * b))
        }
        _ => {
            let power = match e.binary(sym::POWER) {
                Some((base, Expr::Int(Integer::Small(n)))) => (value(cx, base)?, *n),
                Some((_, exponent)) if exponent.is_negative_number() => {
                    (value(cx, &cx.recip(e)?)?, -1)
                }
                _ => return Err(NotContinuedFraction(e.clone()).into()),
            };
            match power {
                (base, ..0) if base.is_zero() => Err(MathError::DivisionByZero.into()),
                (base, exponent) => Ok(base.pow(exponent)),
            }
        }
    }
}

/// The n and the sign with e = ±sqrt(n), which the simplifier writes as `3*sqrt(2)` or `2^(3/2)`.
fn as_square_root(cx: &Context, e: &Expr) -> Result<Option<(Integer, Rational)>> {
    let is_radical =
        |factor: &Expr| factor.base().as_integer().is_some() && factor.exponent().is_rational();
    if e.is_number() || !e.factors().iter().all(is_radical) {
        return Ok(None);
    }
    let square = cx.mul(e, e)?.as_integer().filter(|n| n.is_positive()).cloned();
    Ok(square.map(|n| (n, if e.has_minus_sign() { -1 } else { 1 }.into())))
}

fn square_root(cx: &Context, radicand: &Integer) -> Result<Rational> {
    let (period, repeats) = (sqrt_period(radicand), cx.get(opt::CFLENGTH).unwrap_or(1));
    List::require_room(period.len() as f64 * repeats as f64);
    let tail = period.iter().cycle().take(period.len() * repeats as usize).cloned();
    list_value(std::iter::once(radicand.isqrt()).chain(tail).collect())
}

fn list_value(terms: Vec<Integer>) -> Result<Rational> {
    let last = convergents(terms.into_iter()).last().filter(|(_, denom)| !denom.is_zero());
    let (numer, denom) = last.ok_or(MathError::DivisionByZero)?;
    Ok(Rational::from_coprime(numer, denom))
}

/// `None` without terms.
pub fn written_out(terms: &List) -> Option<Expr> {
    terms.iter().rev().reduce(|rest, term| {
        let reciprocal = Expr::verbatim(sym::DIVIDE, [Expr::ONE, rest]);
        if term.is_zero() { reciprocal } else { Expr::verbatim(sym::PLUS, [term, reciprocal]) }
    })
}

/// The numerators of the last two convergents, the last first, and their denominators.
pub fn last_convergents(cx: &Context, terms: &List) -> Result<[Vec<Expr>; 2]> {
    let mut rows = [vec![Expr::ONE, Expr::ZERO], vec![Expr::ZERO, Expr::ONE]];
    for term in terms.iter() {
        crate::limits::checkpoint();
        for row in &mut rows {
            row[1] = cx.add(&cx.mul(&term, &row[0])?, &row[1])?;
            row.swap(0, 1);
        }
    }
    Ok(rows)
}

/// The least unit above 1 among the `a + b*sqrt(n)`; `None` unless n is positive and no square.
pub fn quadratic_unit(cx: &Context, n: Integer) -> Result<Option<Expr>> {
    let mut period = if n.is_positive() { sqrt_period(&n) } else { Vec::new() };
    if period.pop().is_none() {
        return Ok(None);
    }
    period.insert(0, n.isqrt());
    let (a, b) = list_value(period)?.into_parts();
    cx.add(&a.into(), &cx.mul(&b.into(), &cx.sqrt(&n.into())?)?).map(Some)
}
