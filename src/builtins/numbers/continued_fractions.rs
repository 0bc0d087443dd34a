//! Continued fractions, as lists of their terms.

use super::arguments::{NumberError, integer_list};
use crate::eval::{Builtin, Session};
use crate::expr::polynomial::nearby_rational;
use crate::expr::{Context, Expr, List, MathError, Result, deeper, opt, sym};
use crate::number::{Integer, Rational, convergents, partial_quotients, sqrt_period};

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("cf(e)", expansion)
        .about("The terms of the continued fraction of e, which is made by arithmetic from numbers, square roots of integers and lists of terms. A square root counts as its first `cflength` periods.")
        .examples(&[("[cf(355/113), cf(sqrt(7)), cf([1,2]+1)]", "[[3,7,16],[2,1,1,1,4],[2,2]]")]),
    Builtin::option(opt::CFLENGTH)
        .check(|periods| periods.want_positive().map(drop))
        .about("How many periods of a square root `cf` takes."),
    Builtin::function("cfdisrep(terms)", nested)
        .about("The continued fraction with these terms, written out.")
        .examples(&[("cfdisrep([1,2,3])", "1+1/(2+1/3)")]),
    Builtin::function("cfexpand(terms)", last_convergents)
        .about("A matrix whose columns hold the numerator and denominator of the last convergent, and of the one before.")
        .examples(&[("cfexpand([3,7,15,1])", "matrix([355,333],[113,106])")]),
    Builtin::function("qunit(n)", quadratic_unit)
        .about("The least `a+b*sqrt(n)` above 1 with `a^2 - n*b^2` equal to 1 or -1: the solution of Pell's equation.")
        .examples(&[("qunit(13)", "5*sqrt(13)+18")]),
];

fn expansion(s: &mut Session, args: &[Expr]) -> Result {
    let e = s.scoped(|s| {
        s.bind(opt::LISTARITH.symbol, Some(Expr::FALSE))?;
        s.eval(&args[0])
    })?;
    Ok(integer_list(partial_quotients(&value(s, &s.plain(&e)?)?)))
}

/// The fraction that `e` stands for.
fn value(cx: &Context, e: &Expr) -> Result<Rational> {
    let parts = |parts: &[Expr]| {
        deeper(|| parts.iter().map(|part| value(cx, part)).collect::<Result<Vec<_>>>())
    };
    if let Some((radicand, sign)) = as_square_root(cx, e)? {
        return Ok(square_root(cx, &radicand)? * sign);
    }
    match e {
        _ if e.is_inexact() => Ok(nearby_rational(cx, e)),
        _ if e.is_rational() => e.want_rational(),
        Expr::List(terms) => {
            list_value(terms.iter().map(|t| t.want_integer()).collect::<Result<_>>()?)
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
                _ => return Err(NumberError::NotContinuedFraction(e.clone()).into()),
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

fn nested(_: &mut Session, args: &[Expr]) -> Result {
    let fraction = args[0].want_list()?.iter().rev().reduce(|rest, term| {
        let reciprocal = Expr::verbatim(sym::DIVIDE, [Expr::ONE, rest]);
        if term.is_zero() { reciprocal } else { Expr::verbatim(sym::PLUS, [term, reciprocal]) }
    });
    Ok(fraction.unwrap_or(Expr::FALSE))
}

fn last_convergents(s: &mut Session, args: &[Expr]) -> Result {
    let mut rows = [vec![Expr::ONE, Expr::ZERO], vec![Expr::ZERO, Expr::ONE]];
    for term in args[0].want_list()?.iter() {
        crate::limits::checkpoint();
        for row in &mut rows {
            row[1] = s.add(&s.mul(&term, &row[0])?, &row[1])?;
            row.swap(0, 1);
        }
    }
    Ok(Expr::matrix(rows))
}

fn quadratic_unit(s: &mut Session, args: &[Expr]) -> Result {
    let n = args[0].want_integer()?;
    let mut period = if n.is_positive() { sqrt_period(&n) } else { Vec::new() };
    period.pop().ok_or_else(|| NumberError::Square(args[0].clone()))?;
    period.insert(0, n.isqrt());
    let (a, b) = list_value(period)?.into_parts();
    s.add(&a.into(), &s.mul(&b.into(), &s.sqrt(&n.into())?)?)
}
