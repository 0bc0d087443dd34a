//! The natural logarithm.

use super::branches::{Sector, principal_angle};
use super::complex::rectangular;
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Formula, MathError, Reach, Result, opt, sym};

pub fn log(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let x = &args[0];
    if x.is_zero() {
        return Err(MathError::Undefined(Expr::simplified(sym::LOG, [x.clone()])).into());
    }
    if let Some(value) = cx.approximate_call(sym::LOG, x)? {
        return Ok(Some(value));
    }
    let level = cx.get(opt::LOGEXPAND);
    match (x, x.binary(sym::POWER)) {
        (Expr::Symbol(sym::E), _) => 1.into(),
        (Expr::Symbol(sym::INF), _) => x.formula(),
        _ if x.is_one() => 0.into(),
        (_, Some((base, exponent))) if level >= Reach::All => log_of(base.clone()) * exponent,
        (_, Some((base, exponent))) if level != Reach::Off || base.is_symbol(sym::E) => {
            return of_power(cx, base, exponent);
        }
        (Expr::Ratio(r), _)
            if level == Reach::Super || (r.numer().is_one() && level != Reach::Off) =>
        {
            log_of(r.numer().clone().into()) - log_of(r.denom().clone().into())
        }
        (Expr::Int(n), _) if n.is_negative() && cx.get(opt::LOGNEGINT) => {
            log_of(n.abs().into()) + Expr::I.formula() * Expr::PI
        }
        _ if x.is_call(sym::TIMES) && level >= Reach::All => {
            Formula::call(sym::PLUS, x.factors().iter().cloned().map(log_of))
        }
        _ => return Ok(None),
    }
    .simplified(cx)
}

fn log_of(e: Expr) -> Formula {
    Formula::from(e).under(sym::LOG)
}

/// `exponent*log(base)`, brought back to the principal branch, if it is known how.
fn of_power(cx: &Context, base: &Expr, exponent: &Expr) -> Result<Option<Expr>> {
    let (product, i) = (log_of(base.clone()) * exponent, Expr::I.formula());
    if !cx.is_presumed_real(exponent) {
        if cx.sign(base)? != Signs::POSITIVE {
            return Ok(None);
        }
        let angle = (log_of(base.clone()) * rectangular(cx, exponent)?.im).value(cx)?;
        let Some(principal) = principal_angle(cx, &angle)? else { return Ok(None) };
        return (product + i * (principal.formula() - angle)).simplified(cx);
    }
    let ratio = exponent.as_rational();
    let shrinks = ratio.as_ref().filter(|r| r.numer().cmp_abs(r.denom()).is_lt());
    if shrinks.is_some_and(|r| r.denom().is_even()) {
        return product.simplified(cx);
    }
    match (Sector::of(cx, base)?, &ratio) {
        (Sector::Negative, Some(ratio)) => {
            let angle = Expr::PI.formula() * Expr::from(cx.angle_of_negative_power(ratio));
            (log_of(cx.neg(base)?) * exponent + i * angle).simplified(cx)
        }
        (sector, _) if shrinks.is_some() || sector.spread(exponent).is_some() => {
            product.simplified(cx)
        }
        _ => Ok(None),
    }
}
