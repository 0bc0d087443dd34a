//! The natural logarithm.

use indexmap::IndexMap;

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

/// Joins the logarithms of each sum, and takes inside the `chosen` factors, or else integers.
pub fn contract(cx: &Context, e: &Expr, chosen: Option<&[Expr]>) -> Result {
    let e = cx.map_args(e, |part| contract(cx, part, chosen))?;
    if !e.is_call(sym::PLUS) && !e.is_call(sym::TIMES) {
        return Ok(e);
    }
    let (mut terms, mut arguments) = (Vec::new(), IndexMap::<Expr, Vec<Expr>>::new());
    for term in e.terms() {
        let (logs, mut outside): (Vec<_>, Vec<_>) =
            term.factors().iter().cloned().partition(|f| f.unary(sym::LOG).is_some());
        let [log] = &logs[..] else {
            terms.push(term.clone());
            continue;
        };
        let mut power = Expr::ONE;
        if let Some(chosen) = chosen {
            power = cx.product(outside.extract_if(.., |factor| chosen.contains(factor)))?;
        } else if let Some(coefficient) = outside.first().and_then(Expr::as_rational) {
            power = coefficient.numer().clone().into();
            outside[0] = cx.recip(&coefficient.denom().clone().into())?;
        }
        arguments.entry(cx.product(outside)?).or_default().push(cx.pow(&log.args()[0], &power)?);
    }
    for (outside, powers) in arguments {
        let is_joined = powers.len() > 1;
        let inside = cx.product(powers)?;
        let inside = if is_joined { cx.ratsimp(&inside)? } else { inside };
        let is_expandable =
            inside.binary(sym::POWER).is_some_and(|(_, power)| power.as_i64() != Some(-1));
        let log = if is_expandable {
            Expr::simplified(sym::LOG, [inside])
        } else {
            cx.call1(sym::LOG, &inside)?
        };
        terms.push(cx.mul(&outside, &log)?);
    }
    cx.sum(terms)
}
