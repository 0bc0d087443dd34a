//! Fibonacci, Lucas, Stirling and Bell numbers.

use crate::builtins::arguments::integers;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, opt};
use crate::number::{self};
use crate::symbolic::special::sequences::{Kind, bell, binet, stirling};
use crate::symbolic::special::unevaluated;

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

fn fibonacci(s: &mut Session, args: &[Expr]) -> Result {
    let Some([n]) = integers(args) else { return Ok(unevaluated("fib", args)) };
    let (before, own) = number::signed_fibonacci_pair(&n);
    s.set_value(opt::PREVFIB.symbol, before.into())?;
    Ok(own.into())
}

fn lucas(s: &mut Session, args: &[Expr]) -> Result {
    let Some([n]) = integers(args) else { return Ok(unevaluated("lucas", args)) };
    let (before, own) = number::signed_fibonacci_pair(&n);
    let next = if n.is_negative() { &before - &own * 2 } else { &own * 3 + &before };
    s.set_value(opt::NEXT_LUCAS.symbol, next.into())?;
    Ok((before * 2 + own).into())
}
