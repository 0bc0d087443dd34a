//! The natural logarithm.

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
    let log = |e: Expr| Formula::from(e).under(sym::LOG);
    match (x, x.binary(sym::POWER)) {
        (Expr::Symbol(sym::E), _) => 1.into(),
        (Expr::Symbol(sym::INF), _) => x.formula(),
        _ if x.is_one() => 0.into(),
        (_, Some((base, exponent))) if level != Reach::Off || base.is_symbol(sym::E) => {
            log(base.clone()) * exponent
        }
        (Expr::Ratio(r), _)
            if level == Reach::Super || (r.numer().is_one() && level != Reach::Off) =>
        {
            log(r.numer().clone().into()) - log(r.denom().clone().into())
        }
        (Expr::Int(n), _) if n.is_negative() && cx.get(opt::LOGNEGINT) => {
            log(n.abs().into()) + Expr::I.formula() * Expr::PI
        }
        _ if x.is_call(sym::TIMES) && level >= Reach::All => {
            Formula::call(sym::PLUS, x.factors().iter().cloned().map(log))
        }
        _ => return Ok(None),
    }
    .simplified(cx)
}
