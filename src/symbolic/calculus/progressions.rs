//! Terms and sums of progressions. Each takes the first term, the step or ratio, and a count.

use crate::expr::{Context, Expr, Formula, Result, sym};

pub fn arithmetic_term(args: &[Expr]) -> Formula {
    (args[2].formula() - 1) * &args[1] + &args[0]
}

pub fn geometric_term(args: &[Expr]) -> Formula {
    args[1].formula().pow(args[2].formula() - 1) * &args[0]
}

pub fn arithmetic_sum(args: &[Expr]) -> Formula {
    ((args[2].formula() - 1) * &args[1] / 2 + &args[0]) * &args[2]
}

#[derive(Debug, thiserror::Error)]
#[error("the series does not converge")]
struct Divergent;

pub fn geometric_sum(cx: &Context, args: &[Expr]) -> Result {
    let (first, ratio, count) = (args[0].formula(), args[1].formula(), &args[2]);
    if args[1].is_one() {
        return (first * count).value(cx);
    }
    if !count.is_symbol(sym::INF) {
        return (first * (1 - ratio.pow(count)) / (1 - ratio)).value(cx);
    }
    match cx.decide(sym::LESS, &ratio.under(sym::ABS).value(cx)?, &Expr::ONE)? {
        Some(false) => Err(Divergent.into()),
        _ => (first / (1 - ratio)).value(cx),
    }
}
