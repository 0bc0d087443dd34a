//! `abs`, `signum`, `max` and `min`.

use crate::expr::order::{compare_numbers, sorted};
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Result, Symbol, sym};

pub fn abs(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let x = &args[0];
    if !x.is_number() && x.is_inexact_complex() {
        return cx.approximate(sym::ABS, args);
    }
    let signs = cx.complex_sign(x)?;
    if x.is_symbol(sym::MINF) || x.is_symbol(sym::INFINITY) {
        return Ok(Some(sym::INF.into()));
    }
    if signs.implies(Signs::NOT_NEGATIVE) {
        return Ok(Some(x.clone()));
    }
    if signs.implies(Signs::NOT_POSITIVE) {
        return cx.neg(x).map(Some);
    }
    let abs = |e: &Expr| cx.call1(sym::ABS, e);
    match x.binary(sym::POWER) {
        _ if x.is_call(sym::TIMES) => cx.map_args(x, abs),
        Some((base, exponent))
            if exponent.is_number()
                || (base.is_number() && cx.complex_sign(exponent)?.is_real()) =>
        {
            cx.pow(&abs(base)?, exponent)
        }
        _ if (x.base().is_symbol(sym::E) || cx.is_constant(x)) && !cx.sign(x)?.is_real() => {
            super::complex::modulus(cx, x)
        }
        _ => return cx.reflection(x)?.as_ref().map(abs).transpose(),
    }
    .map(Some)
}

pub fn signum(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let x = &args[0];
    let unit = match cx.complex_sign(x)? {
        Signs::POSITIVE => 1,
        Signs::ZERO => 0,
        Signs::NEGATIVE => -1,
        _ if x.is_inexact_complex() => return cx.approximate(sym::SIGNUM, args),
        _ if x.as_complex_number().is_some() => {
            return cx.div(x, &cx.call1(sym::ABS, x)?).map(Some);
        }
        _ if x.is_call(sym::SIGNUM) => return Ok(Some(x.clone())),
        _ if x.is_call(sym::TIMES) => {
            return cx.map_args(x, |factor| cx.call1(sym::SIGNUM, factor)).map(Some);
        }
        _ => {
            return cx
                .reflection(x)?
                .map(|reflected| cx.neg(&cx.call1(sym::SIGNUM, &reflected)?))
                .transpose();
        }
    };
    // Adding the argument's own kind of zero makes the result a float for a float.
    cx.add(&Expr::int(unit), &if x.is_inexact() { cx.sub(x, x)? } else { Expr::ZERO }).map(Some)
}

/// `max` or `min`: keeps the arguments that no other is known to reach.
pub fn extremum(cx: &Context, function: Symbol, args: &[Expr]) -> Result<Option<Expr>> {
    let (reaching, empty) = match function {
        sym::MAX => (Signs::NOT_NEGATIVE, sym::MINF),
        _ => (Signs::NOT_POSITIVE, sym::INF),
    };
    if args.iter().all(Expr::is_number) {
        let reaches = |a: &Expr, b: &Expr| Signs::from(compare_numbers(a, b)).implies(reaching);
        let best = args.iter().reduce(|best, next| if reaches(best, next) { best } else { next });
        return Ok(Some(best.cloned().unwrap_or(empty.into())));
    }
    // A list is no number, and so not its own extremum.
    if let [Expr::List(_) | Expr::Matrix(_)] = args {
        return Ok(None);
    }
    let reaches =
        |a: &Expr, b: &Expr| cx.sign_of_difference(a, b).is_ok_and(|signs| signs.implies(reaching));
    let mut kept: Vec<Expr> = Vec::new();
    for next in
        args.iter().flat_map(|arg| arg.args_of(function).unwrap_or(std::slice::from_ref(arg)))
    {
        if !kept.iter().any(|own| own == next || reaches(own, next)) {
            kept.retain(|own| !reaches(next, own));
            kept.push(next.clone());
        }
    }
    if let [a, b] = &kept[..]
        && cx.add(a, b).is_ok_and(|sum| sum.is_zero())
        && cx.is_presumed_real(a)
    {
        let size = cx.call1(sym::ABS, a)?;
        return if function == sym::MAX { Ok(Some(size)) } else { cx.neg(&size).map(Some) };
    }
    Ok(Some(if kept.len() == 1 {
        kept.swap_remove(0)
    } else {
        Expr::simplified(function, sorted(kept))
    }))
}
