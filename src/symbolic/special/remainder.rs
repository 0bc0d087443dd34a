//! The function `mod`, on numbers and on symbols.

use crate::expr::{Context, Expr, Result, sym};
use crate::number::Rational;

pub fn remainder(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    match (&args[0], &args[1]) {
        (Expr::Int(x), Expr::Int(y)) if !y.is_zero() => Ok(Some(Expr::Int(x.mod_floor(y)))),
        (x, y) if x.is_zero() || y.is_zero() => Ok(Some(x.clone())),
        (x, y) if x.is_number() && y.is_number() => number_remainder(cx, x, y).map(Some),
        (x, y) => symbolic_remainder(cx, x, y),
    }
}

fn number_remainder(cx: &Context, x: &Expr, y: &Expr) -> Result {
    let exact = |e: &Expr| e.exact_value().unwrap_or_default();
    let count = (exact(x) / exact(y)).floor();
    if count.bits() < f64::MANTISSA_DIGITS.into() && (x.is_inexact() || y.is_inexact()) {
        // The rounded quotient makes mod(1.0, 0.1) zero, as it would be in decimals.
        let count = exact(&cx.div(x, y)?).floor();
        return cx.sub(x, &cx.mul(y, &count.into())?);
    }
    let rest = exact(x) - exact(y) * Rational::from(count);
    // Zeros of the operands' kinds give the result its kind.
    cx.sum([rest.into(), cx.sub(x, x)?, cx.sub(y, y)?])
}

fn symbolic_remainder(cx: &Context, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    if y.is_one() || cx.is_constant(x) && cx.is_constant(y) {
        let count = cx.call1(sym::FLOOR, &cx.div(x, y)?)?;
        return cx.sub(x, &cx.mul(y, &count)?).map(Some);
    }
    let common = common_factor(cx, x, y)?;
    if common.is_one() {
        return Ok(None);
    }
    let reduced = cx.call(sym::MOD, [cx.div(x, &common)?, cx.div(y, &common)?])?;
    cx.mul(&common, &reduced).map(Some)
}

/// The gcd of two products as they stand, with nothing factored.
fn common_factor(cx: &Context, x: &Expr, y: &Expr) -> Result {
    let [(a, own), (b, others)] = [x, y].map(|e| {
        let (coefficient, factors) = e.split_coefficient();
        (coefficient.map_or(Some(Rational::ONE), Expr::as_rational), factors)
    });
    let Some((a, b)) = a.zip(b) else { return Ok(Expr::ONE) };
    let mut common = vec![Rational::new(a.numer().gcd(b.numer()), a.denom().lcm(b.denom())).into()];
    for (first, second) in itertools::iproduct!(own, others) {
        let exponents = [first, second].map(|power| power.exponent().as_i64().filter(|&n| n > 0));
        match exponents {
            _ if first == second => common.push(first.clone()),
            [Some(m), Some(n)] if first.base() == second.base() => {
                common.push(cx.pow(first.base(), &Expr::int(m.min(n)))?);
            }
            _ => {}
        }
    }
    cx.product(common)
}
