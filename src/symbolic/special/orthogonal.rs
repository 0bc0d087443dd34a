//! The classical orthogonal polynomials, as terminating hypergeometric series.

use super::factorials::rising;
use super::natural;
use crate::expr::{Context, Expr, List, Result};
use crate::limits::checkpoint;
use crate::number::{Integer, factorial};

/// Takes the degree, the parameters and the variable.
type Family = fn(&Context, usize, &[Expr], &Expr) -> Result;

pub fn of_degree(cx: &Context, args: &[Expr], family: Family) -> Result<Option<Expr>> {
    let ([_, parameters @ .., x], Some(n)) = (args, natural(&args[0])) else { return Ok(None) };
    // The coefficients are about as long as they are many.
    List::require_room((n as f64).powi(2));
    let n = n as usize;
    // The terms cancel far too much to be added as floats.
    let Some(exact) = x.exact_value().filter(|_| x.is_inexact()) else {
        return family(cx, n, parameters, x).map(Some);
    };
    let value = family(cx, n, parameters, &exact.into())?;
    if matches!(x, Expr::Float(_)) { cx.to_float(&value) } else { cx.to_big_float(&value) }
        .map(Some)
}

fn minus(n: usize) -> Expr {
    (-Integer::from(n)).into()
}

fn over_factorial(cx: &Context, e: &Expr, n: usize) -> Result {
    cx.div(e, &factorial(n as u64).into())
}

/// The terms up to `x^n` of a hypergeometric series.
fn series(cx: &Context, n: usize, upper: &[Expr], lower: &[Expr], x: &Expr) -> Result {
    let mut terms = vec![Expr::ONE];
    for k in 0..n {
        checkpoint();
        let raised = |parameters: &[Expr]| {
            cx.product(parameters.iter().map(|a| cx.add(a, &k.into())).collect::<Result<Vec<_>>>()?)
        };
        let ratio = cx.div(&raised(upper)?, &cx.mul(&raised(lower)?, &(k + 1).into())?)?;
        terms.push(cx.product(vec![terms[k].clone(), ratio, x.clone()])?);
    }
    cx.sum(terms)
}

/// Whether `pochhammer(a, n)` is zero.
fn vanishes(a: &Expr, n: usize) -> bool {
    a.as_i64().is_some_and(|a| a <= 0 && a.unsigned_abs() < n as u64)
}

/// `pochhammer(lower, n)/n!` times a series that ends at `x^n`. It is defined for any `lower`.
fn scaled_series(cx: &Context, n: usize, upper: &[Expr], lower: &Expr, x: &Expr) -> Result {
    let upper = [&[minus(n)], upper].concat();
    if !vanishes(lower, n) {
        let sum = series(cx, n, &upper, std::slice::from_ref(lower), x)?;
        return over_factorial(cx, &cx.mul(&rising(cx, lower, &n.into())?, &sum)?, n);
    }
    let term = |k: usize| {
        let above = upper.iter().map(|a| rising(cx, a, &k.into()));
        let mut factors = above.collect::<Result<Vec<_>>>()?;
        factors.push(rising(cx, &cx.add(lower, &k.into())?, &(n - k).into())?);
        factors.push(if k == 0 { Expr::ONE } else { cx.pow(x, &k.into())? });
        over_factorial(cx, &over_factorial(cx, &cx.product(factors)?, k)?, n)
    };
    cx.sum((0..=n).map(term).collect::<Result<Vec<_>>>()?)
}

/// `(1-x)/2`
fn from_one(cx: &Context, x: &Expr) -> Result {
    cx.div(&cx.sub(&Expr::ONE, x)?, &Expr::TWO)
}

pub fn jacobi(cx: &Context, n: usize, parameters: &[Expr], x: &Expr) -> Result {
    let lower = cx.add(&parameters[0], &Expr::ONE)?;
    let upper = cx.sum(vec![lower.clone(), parameters[1].clone(), n.into()])?;
    scaled_series(cx, n, &[upper], &lower, &from_one(cx, x)?)
}

pub fn legendre(cx: &Context, n: usize, _: &[Expr], x: &Expr) -> Result {
    jacobi(cx, n, &[Expr::ZERO, Expr::ZERO], x)
}

pub fn chebyshev_t(cx: &Context, n: usize, _: &[Expr], x: &Expr) -> Result {
    series(cx, n, &[minus(n), n.into()], &[Expr::fraction(1, 2)], &from_one(cx, x)?)
}

pub fn gegenbauer(cx: &Context, n: usize, parameters: &[Expr], x: &Expr) -> Result {
    let a = &parameters[0];
    let (twice, lower) = (cx.mul(&Expr::TWO, a)?, cx.add(a, &Expr::fraction(1, 2))?);
    if !vanishes(&lower, n) {
        let upper = [minus(n), cx.add(&twice, &n.into())?];
        let sum = series(cx, n, &upper, &[lower], &from_one(cx, x)?)?;
        return over_factorial(cx, &cx.mul(&rising(cx, &twice, &n.into())?, &sum)?, n);
    }
    let term = |k: usize| {
        let degree = n - 2 * k;
        let power =
            if degree == 0 { Expr::ONE } else { cx.pow(&cx.mul(&Expr::TWO, x)?, &degree.into())? };
        let sign = cx.pow(&Expr::MINUS_ONE, &k.into())?;
        let above = cx.product(vec![sign, rising(cx, a, &(n - k).into())?, power])?;
        over_factorial(cx, &over_factorial(cx, &above, k)?, degree)
    };
    cx.sum((0..=n / 2).map(term).collect::<Result<Vec<_>>>()?)
}

pub fn laguerre(cx: &Context, n: usize, parameters: &[Expr], x: &Expr) -> Result {
    scaled_series(cx, n, &[], &cx.add(&parameters[0], &Expr::ONE)?, x)
}

pub fn hermite(cx: &Context, n: usize, _: &[Expr], x: &Expr) -> Result {
    let (half, is_odd) = (n / 2, n % 2 == 1);
    let lower = Expr::fraction(if is_odd { 3 } else { 1 }, 2);
    let sum = series(cx, half, &[minus(half)], &[lower], &cx.pow(x, &Expr::TWO)?)?;
    let odd_factor = if is_odd { cx.mul(&Expr::TWO, x)? } else { Expr::ONE };
    let scale = over_factorial(cx, &factorial(n as u64).into(), half)?;
    cx.product(vec![cx.pow(&Expr::MINUS_ONE, &half.into())?, scale, odd_factor, sum])
}
