//! The gamma and beta functions.

use super::factorials::{rising, split_integer_term};
use super::undefined;
use crate::expr::{Context, Expr, Result, opt, order, sym};
use crate::number::{Integer, Rational, capped_size};

/// `beta(x, n)` is written as a product for a symbol x up to this n.
const LONGEST_SYMBOLIC_BETA: i64 = 1000;

pub fn gamma(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    match &args[0] {
        Expr::Int(n) if n.is_positive() => cx.call1(sym::FACTORIAL, &(n - 1).into()).map(Some),
        Expr::Int(_) => Err(undefined("gamma", args)),
        Expr::Float(x) if *x > 0.0 || x.fract() != 0.0 => Expr::float(libm::tgamma(*x)).map(Some),
        Expr::Ratio(x) if !cx.get(opt::NUMER) => fraction_gamma(cx, x),
        Expr::Symbol(sym::INF) => Ok(Some(args[0].clone())),
        x => match (cx.approximate(sym::GAMMA, args)?, split_integer_term(cx, x)?) {
            (None, Some((base, shift))) if cx.get(opt::GAMMA_EXPAND) => {
                cx.mul(&rising(cx, &base, &shift)?, &cx.call1(sym::GAMMA, &base)?).map(Some)
            }
            (value, _) => Ok(value),
        },
    }
}

fn fraction_gamma(cx: &Context, x: &Rational) -> Result<Option<Expr>> {
    let shift = x.floor();
    if capped_size(&x.abs().ceil()) > cx.get(opt::GAMMALIM).unwrap_or(0) {
        return Ok(None);
    }
    let base = Expr::from(x - Rational::from(shift.clone()));
    let at_base = if *x.denom() == Integer::TWO {
        cx.sqrt(&Expr::PI)?
    } else {
        Expr::simplified(sym::GAMMA, [base.clone()])
    };
    cx.mul(&rising(cx, &base, &shift)?, &at_base).map(Some)
}

pub fn log_gamma(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    match &args[0] {
        Expr::Float(x) if *x > 0.0 => Expr::float(libm::lgamma(*x)).map(Some),
        x @ Expr::Int(n) if !n.is_negative() && !cx.get(opt::NUMER) => {
            cx.call1(sym::LOG, &cx.call1(sym::GAMMA, x)?).map(Some)
        }
        _ => cx.approximate(sym::LOG_GAMMA, args),
    }
}

pub fn beta(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    if args.iter().any(Expr::is_zero) {
        return Err(undefined("beta", args));
    }
    if let Some(value) = cx.approximate(sym::BETA, args)? {
        return Ok(Some(value));
    }
    let (a, b) = (&args[0], &args[1]);
    if order::compare(a, b).is_gt() {
        return cx.call(sym::BETA, [b.clone(), a.clone()]).map(Some);
    }
    for (count, other) in [(a, b), (b, a)] {
        let is_short = |n: &&Integer| other.is_rational() || **n <= LONGEST_SYMBOLIC_BETA.into();
        if let Some(count) = count.as_integer().filter(|n| n.is_positive()).filter(is_short) {
            let (above, below) =
                (cx.call1(sym::FACTORIAL, &(count - 1).into())?, rising(cx, other, count)?);
            return (!below.is_zero()).then(|| cx.div(&above, &below)).transpose();
        }
    }
    match (a, cx.add(a, b)?) {
        (Expr::Ratio(_), Expr::Int(sum)) if !sum.is_positive() => Ok(Some(Expr::ZERO)),
        (Expr::Ratio(_), Expr::Int(sum)) => {
            // Euler's reflection formula gives gamma(a) gamma(1-a).
            let reflected = cx.div(&Expr::PI, &cx.call1(sym::SIN, &cx.mul(&Expr::PI, a)?)?)?;
            let steps = rising(cx, &cx.sub(&Expr::ONE, a)?, &(&sum - 1))?;
            cx.div(&cx.mul(&reflected, &steps)?, &cx.call1(sym::GAMMA, &sum.into())?).map(Some)
        }
        _ => Ok(None),
    }
}
