//! Fibonacci, Lucas, Stirling and Bell numbers.

use super::arguments::{integers, natural, size, unevaluated};
use super::primes::over_set;
use crate::eval::{Builtin, Session};
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Result, Symbol, opt, sym};
use crate::number::{self, Integer};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("fib(n)", fibonacci)
        .about("The n-th Fibonacci number, for an integer of either sign.")
        .examples(&[("map(fib, [-2, 0, 1, 90])", "[-1,0,1,2880067194370816120]")]),
    Builtin::option(opt::PREVFIB).about("The Fibonacci number before the last that `fib` gave."),
    Builtin::function("lucas(n)", lucas)
        .about("The n-th Lucas number, for an integer of either sign.")
        .examples(&[("map(lucas, [0, 1, 10])", "[2,1,123]")]),
    Builtin::option(opt::NEXT_LUCAS).about("After `lucas(n)` this is `lucas(n+1)`; for a negative n, `-lucas(n-1)`."),
    Builtin::function("fibtophi(e)", |s, args| binet(s, &args[0]))
        .about("Writes each `fib(n)` with powers of `%phi`.")
        .examples(&[("fibtophi(fib(n))", "(%phi^n-(1-%phi)^n)/(2*%phi-1)")]),
    Builtin::rule("stirling1(n, k)", |cx, args| stirling(cx, args, Kind::Cycles))
        .about("The signed Stirling number of the first kind: the coefficient of x^k in `x*(x-1)*...*(x-n+1)`.")
        .examples(&[("stirling1(5, 2)", "-50")]),
    Builtin::rule("stirling2(n, k)", |cx, args| stirling(cx, args, Kind::Blocks))
        .about("The number of partitions of n things into k blocks.")
        .examples(&[("stirling2(5, 2)", "15")]),
    Builtin::rule("belln(n)", bell)
        .distributes()
        .about("The number of partitions of n things.")
        .examples(&[("belln([0, 3, 10])", "[1,5,115975]")]),
];

/// F(n-1) and F(n), for n of either sign.
fn fibonacci_pair(n: &Integer) -> (Integer, Integer) {
    if !n.is_negative() {
        return number::fibonacci_pair(size(n));
    }
    let (own, beyond) = number::fibonacci_pair(size(n) + 1);
    if n.is_even() { (beyond, -own) } else { (-beyond, own) }
}

fn fibonacci(s: &mut Session, args: &[Expr]) -> Result {
    let Some([n]) = integers(args) else { return Ok(unevaluated("fib", args)) };
    let (before, own) = fibonacci_pair(&n);
    s.set_value(opt::PREVFIB.symbol, before.into())?;
    Ok(own.into())
}

fn lucas(s: &mut Session, args: &[Expr]) -> Result {
    let Some([n]) = integers(args) else { return Ok(unevaluated("lucas", args)) };
    let (before, own) = fibonacci_pair(&n);
    let next = if n.is_negative() { &before - &own * 2 } else { &own * 3 + &before };
    s.set_value(opt::NEXT_LUCAS.symbol, next.into())?;
    Ok((before * 2 + own).into())
}

fn binet(cx: &Context, e: &Expr) -> Result {
    let (phi, fib) = (Expr::from(sym::PHI), Symbol::new("fib"));
    let conjugate = cx.sub(&Expr::ONE, &phi)?;
    let root_five = cx.sub(&cx.mul(&Expr::TWO, &phi)?, &Expr::ONE)?;
    cx.replace(e, &mut |part| {
        let Some(n) = part.unary(fib) else { return Ok(None) };
        cx.div(&cx.sub(&cx.pow(&phi, n)?, &cx.pow(&conjugate, n)?)?, &root_five).map(Some)
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Cycles,
    Blocks,
}

fn stirling(cx: &Context, args: &[Expr], kind: Kind) -> Result<Option<Expr>> {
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

fn bell(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    natural(&args[0])
        .map_or_else(|| over_set(cx, "belln", &args[0]), |n| Ok(Some(number::bell(n).into())))
}
