//! Bernoulli and Euler polynomials, and the zeta function.

use super::{natural, undefined, unevaluated};
use crate::expr::{Context, Expr, Result, opt, sym};
use crate::number::{self, Integer, Rational, bernoulli, capped_size};

/// The sum of `binomial(n, k) * at_zero(k) * x^(n-k)`.
pub fn appell(cx: &Context, name: &str, args: &[Expr], at_zero: fn(u64) -> Rational) -> Result {
    let Some(n) = natural(&args[1]) else { return Ok(unevaluated(name, args)) };
    number::require_integers(n as f64, n as f64 * (n as f64 + 1.0).log2());
    let term = |k: u64| {
        let coefficient = Expr::from(at_zero(k) * Rational::from(number::binomial(&n.into(), k)));
        let power = if k == n { Expr::ONE } else { cx.pow(&args[0], &Expr::Int((n - k).into()))? };
        cx.mul(&coefficient, &power)
    };
    cx.sum((0..=n).map(term).collect::<Result<Vec<_>>>()?)
}

pub fn zeta(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    match &args[0] {
        Expr::Symbol(sym::INF) => Ok(Some(Expr::ONE)),
        Expr::Int(s) if s.is_one() => Err(undefined("zeta", args)),
        Expr::Int(s) if s.is_zero() => Ok(Some((-Rational::HALF).into())),
        Expr::Int(s) if s.is_negative() => {
            Ok(Some((bernoulli(capped_size(s) + 1) / Rational::from(s - 1)).into()))
        }
        Expr::Int(s) if s.is_even() && cx.get(opt::ZETA_PI) && !cx.get(opt::NUMER) => {
            let scale = Rational::new(
                Integer::ONE << (capped_size(s) - 1),
                number::factorial(capped_size(s)),
            );
            let coefficient = (bernoulli(capped_size(s)) * scale).abs();
            cx.mul(&coefficient.into(), &cx.pow(&Expr::PI, &args[0])?).map(Some)
        }
        _ => cx.approximate(sym::ZETA, args),
    }
}
