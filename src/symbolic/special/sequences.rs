//! Fibonacci, Stirling and Bell numbers at symbolic arguments.

use super::{natural, over_set};
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Result, Symbol, sym};
use crate::number::{self};

pub fn binet(cx: &Context, e: &Expr) -> Result {
    let (phi, fib) = (Expr::from(sym::PHI), Symbol::new("fib"));
    let conjugate = cx.sub(&Expr::ONE, &phi)?;
    let root_five = cx.sub(&cx.mul(&Expr::TWO, &phi)?, &Expr::ONE)?;
    cx.replace(e, &mut |part| {
        let Some(n) = part.unary(fib) else { return Ok(None) };
        cx.div(&cx.sub(&cx.pow(&phi, n)?, &cx.pow(&conjugate, n)?)?, &root_five).map(Some)
    })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Cycles,
    Blocks,
}

pub fn stirling(cx: &Context, args: &[Expr], kind: Kind) -> Result<Option<Expr>> {
    let (n, k) = (&args[0], &args[1]);
    let is_at_least = |e: &Expr, least: i64| -> Result<bool> {
        let signs = || cx.sign_of_difference(e, &Expr::int(least));
        Ok(cx.is_integer(e) && signs()?.implies(Signs::NOT_NEGATIVE))
    };
    if !is_at_least(n, 0)? || !cx.is_integer(k) || k.is_negative_number() {
        return Ok(None);
    }
    let (gap, below) = (cx.sub(n, k)?, cx.sub(n, &Expr::ONE)?);
    let sign = || cx.pow(&Expr::int(if kind == Kind::Cycles { -1 } else { 1 }), &gap);
    Ok(Some(match (k.as_i64(), kind) {
        _ if gap.is_zero() => Expr::ONE,
        _ if is_at_least(&cx.neg(&gap)?, 1)? => Expr::ZERO,
        _ if !is_at_least(n, 1)? => return Ok(None),
        _ if gap.is_one() => cx.mul(&sign()?, &cx.call(sym::BINOMIAL, [n.clone(), Expr::TWO])?)?,
        (Some(0), _) => Expr::ZERO,
        (Some(1), Kind::Blocks) => Expr::ONE,
        (Some(2), Kind::Blocks) => cx.sub(&cx.pow(&Expr::TWO, &below)?, &Expr::ONE)?,
        (Some(1), Kind::Cycles) => cx.mul(&sign()?, &cx.call1(sym::FACTORIAL, &below)?)?,
        _ => {
            let Some((n, k)) = natural(n).zip(natural(k)) else { return Ok(None) };
            // A saturated n would otherwise meet a saturated k.
            crate::limits::require_memory(n as f64 / 8.0);
            match kind {
                Kind::Cycles => number::stirling_first(n, k).into(),
                Kind::Blocks => number::stirling_second(n, k).into(),
            }
        }
    }))
}

pub fn bell(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    natural(&args[0])
        .map_or_else(|| over_set(cx, "belln", &args[0]), |n| Ok(Some(number::bell(n).into())))
}
