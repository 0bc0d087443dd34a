//! Factorials, binomial coefficients and their kin, on numbers and on symbols.

use super::{undefined, unevaluated};
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, List, Result, opt, sym};
use crate::number::{self, Integer, Rational, capped_size, progression_product};

/// `x (x+1) ... (x+count-1)`; for a negative count, `1/((x-1) (x-2) ... (x+count))`.
pub fn rising(cx: &Context, x: &Expr, count: &Integer) -> Result {
    if count.is_negative() {
        return cx.recip(&rising(cx, &cx.add(x, &count.clone().into())?, &-count)?);
    }
    let count = capped_size(count);
    if let Some(x) = x.as_rational() {
        let numer = progression_product(x.numer(), x.denom(), count);
        return Ok(Rational::from_coprime(numer, x.denom().pow(count)).into());
    }
    List::require_room(8.0 * count as f64);
    cx.product((0..count as i64).map(|k| cx.add(x, &Expr::int(k))).collect::<Result<Vec<_>>>()?)
}

/// The rest and the integer term of a sum that has one.
pub fn split_integer_term(cx: &Context, e: &Expr) -> Result<Option<(Expr, Integer)>> {
    match e.terms() {
        [Expr::Int(shift), rest @ ..] if !rest.is_empty() => {
            Ok(Some((cx.sum(rest.to_vec())?, shift.clone())))
        }
        _ => Ok(None),
    }
}

pub fn factorial(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let x = &args[0];
    let gamma = || cx.call1(sym::GAMMA, &cx.add(x, &Expr::ONE)?).map(Some);
    match x {
        Expr::Int(n) if n.is_negative() => Err(undefined("factorial", args)),
        Expr::Int(n) => {
            let limit = cx.get(opt::FACTLIM).unwrap_or(u64::MAX);
            Ok((capped_size(n) <= limit).then(|| number::factorial(capped_size(n)).into()))
        }
        Expr::Ratio(r) if *r.denom() == Integer::TWO => gamma(),
        Expr::Symbol(sym::INF) => Ok(Some(x.clone())),
        Expr::Float(value) if value + 1.0 - 1.0 == *value => gamma(),
        _ => match (cx.approximate(sym::FACTORIAL, args)?, split_integer_term(cx, x)?) {
            (None, Some((base, shift)))
                if cx.get(opt::FACTORIAL_EXPAND) && x.as_complex_number().is_none() =>
            {
                let factors = rising(cx, &cx.add(&base, &Expr::ONE)?, &shift)?;
                cx.mul(&factors, &cx.call1(sym::FACTORIAL, &base)?).map(Some)
            }
            (value, _) => Ok(value),
        },
    }
}

pub fn double_factorial(_: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let Some(n) = args[0].as_integer() else { return Ok(None) };
    Ok(Some(number::double_factorial(n).ok_or_else(|| undefined("double_factorial", args))?.into()))
}

pub fn general_factorial(_: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let Some(count) = args[1].exact_value().map(|count| count.floor()) else { return Ok(None) };
    let (Some(first), Some(step)) = (args[0].as_integer(), args[2].as_integer()) else {
        return Ok(Some(unevaluated("genfact", &[args[0].clone(), count.into(), args[2].clone()])));
    };
    // (-1)!! is the empty product, as formulas with (2n-1)!! expect.
    if count.is_negative() && args[1].exact_value().is_some_and(|count| !count.ceil().is_zero()) {
        return Err(undefined("genfact", args));
    }
    Ok(Some(progression_product(first, &-step, capped_size(&count.max(Integer::ZERO))).into()))
}

pub fn pochhammer(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    match &args[1] {
        Expr::Int(count) if !args[0].is_inexact_complex() || count.is_zero() => {
            rising(cx, &args[0], count).map(Some)
        }
        count if args[0].is_one() => cx.call1(sym::FACTORIAL, count).map(Some),
        _ => cx.approximate(sym::POCHHAMMER, args),
    }
}

/// `n (n-1) ... (n-k+1) / k!`
fn binomial_polynomial(cx: &Context, n: &Expr, k: &Integer) -> Result {
    if k.is_negative() {
        return Ok(Expr::ZERO);
    }
    let factors = rising(cx, &cx.add(n, &(Integer::ONE - k).into())?, k)?;
    cx.div(&factors, &number::factorial(capped_size(k)).into())
}

pub fn binomial(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let (n, k) = (&args[0], &args[1]);
    match (n, k) {
        (Expr::Int(n), Expr::Int(k)) => return Ok(Some(number::signed_binomial(n, k).into())),
        (_, Expr::Int(k)) if !n.is_inexact_complex() || !k.is_positive() => {
            return binomial_polynomial(cx, n, k).map(Some);
        }
        _ => {}
    }
    match cx.expand(&cx.sub(n, k)?)? {
        Expr::Int(others) if others.is_zero() => {
            Ok(cx.sign(n)?.implies(Signs::NOT_NEGATIVE).then_some(Expr::ONE))
        }
        Expr::Int(others) => binomial_polynomial(cx, n, &others).map(Some),
        _ => cx.approximate(sym::BINOMIAL, args),
    }
}

pub fn multinomial(cx: &Context, total: &Expr, parts: &[Expr]) -> Result {
    // As in Maxima, the factorial of a negative integer may yet cancel under `minfactorial`.
    let factorial = |e: &Expr| match e {
        Expr::Int(n) if n.is_negative() => Ok(unevaluated("factorial", std::slice::from_ref(e))),
        _ => cx.call1(sym::FACTORIAL, e),
    };
    let below = parts.iter().map(factorial).collect::<Result<Vec<_>>>()?;
    cx.div(&factorial(total)?, &cx.product(below)?)
}
