//! Antiderivatives of polynomials, and of the simplest functions of a linear argument.

use crate::expr::{Context, Expr, Formula, Result, deeper, sym};

/// Up to this power a linear form is multiplied out first, as Maxima does.
const EXPANDED_POWER: i64 = 5;

/// `None` where the integrand is beyond these rules.
pub fn antiderivative(cx: &Context, e: &Expr, x: &Expr) -> Result<Option<Expr>> {
    crate::limits::checkpoint();
    if !e.contains(x) {
        return cx.mul(e, x).map(Some);
    }
    if e.is_call(sym::PLUS) {
        let terms = e.terms().iter().map(|term| deeper(|| antiderivative(cx, term, x)));
        return terms.collect::<Result<Option<Vec<_>>>>()?.map(|terms| cx.sum(terms)).transpose();
    }
    let (varying, constant): (Vec<_>, Vec<_>) =
        e.factors().iter().cloned().partition(|f| f.contains(x));
    let found = match &varying[..] {
        [sum] if sum.is_call(sym::PLUS) => antiderivative(cx, sum, x)?,
        [only] => match of_linear_argument(cx, only, x)? {
            Some(found) => Some(found),
            None => after_expanding(cx, only, x)?,
        },
        _ => after_expanding(cx, &Expr::from_factors(&varying), x)?
            .map(|found| cx.ratsimp(&found))
            .transpose()?,
    };
    found.map(|found| cx.mul(&cx.product(constant)?, &found)).transpose()
}

fn after_expanding(cx: &Context, e: &Expr, x: &Expr) -> Result<Option<Expr>> {
    let expanded = cx.expand(e)?;
    if expanded == *e { Ok(None) } else { antiderivative(cx, &expanded, x) }
}

fn of_linear_argument(cx: &Context, e: &Expr, x: &Expr) -> Result<Option<Expr>> {
    let (base, exponent) = (e.base(), e.exponent());
    let (inner, outer) = match e.head().map(|head| head.op).filter(|_| e != x) {
        Some(sym::POWER) if !base.contains(x) => {
            (&exponent, e.formula() / base.formula().under(sym::LOG))
        }
        Some(sym::POWER) if exponent.contains(x) => return Ok(None),
        Some(sym::POWER)
            if base != x
                && exponent.as_i64().is_some_and(|n| (2..=EXPANDED_POWER).contains(&n)) =>
        {
            return Ok(None);
        }
        Some(sym::POWER) if exponent.as_i64() == Some(-1) => (base, base.formula().under(sym::LOG)),
        // With a symbolic exponent the answer depends on whether that is -1.
        Some(sym::POWER) if cx.are_equal(&exponent, &Expr::MINUS_ONE)? != Some(false) => {
            return Ok(None);
        }
        Some(sym::POWER) | None => {
            (base, base.formula().pow(exponent.formula() + 1) / (exponent.formula() + 1))
        }
        Some(function) => {
            match e.unary(function).and_then(|u| Some((u, of_function(function, &u.formula())?))) {
                Some(found) => found,
                None => return Ok(None),
            }
        }
    };
    let slope = cx.derivative(inner, x)?;
    if slope.contains(x) || slope.is_zero() { Ok(None) } else { (outer / slope).simplified(cx) }
}

fn of_function(function: crate::expr::Symbol, u: &Formula) -> Option<Formula> {
    Some(match function {
        sym::SIN => -u.under(sym::COS),
        sym::COS => u.under(sym::SIN),
        sym::SINH => u.under(sym::COSH),
        sym::COSH => u.under(sym::SINH),
        sym::LOG => u * u.under(sym::LOG) - u,
        _ => return None,
    })
}

/// The integral between limits, for an integrand that is seen to have no pole.
pub fn definite(cx: &Context, e: &Expr, x: &Expr, low: &Expr, high: &Expr) -> Result<Option<Expr>> {
    let may_have_pole = e.any(&mut |part| match part.binary(sym::POWER) {
        Some((base, exponent)) => {
            base.contains(x) && exponent.as_rational().is_none_or(|r| r.is_negative())
        }
        None => part.is_call(sym::LOG) && part.contains(x),
    });
    let is_infinite =
        |limit: &Expr| limit.any(&mut |part| matches!(part, Expr::Symbol(sym::INF | sym::MINF)));
    let is_positive =
        |limit| cx.sign(limit).is_ok_and(|signs| signs == crate::expr::sign::Signs::POSITIVE);
    let has_poles_at_zero_only = !e.any(&mut |part| {
        (part.is_call(sym::POWER) || part.is_call(sym::LOG))
            && part.args()[0] != *x
            && part.args()[0].contains(x)
    });
    let avoids_poles = has_poles_at_zero_only && is_positive(low) && is_positive(high);
    if (may_have_pole && !avoids_poles) || is_infinite(low) || is_infinite(high) {
        return Ok(None);
    }
    let at = |found: &Expr, limit| cx.substitute(limit, x, found);
    antiderivative(cx, e, x)?.map(|found| cx.sub(&at(&found, high)?, &at(&found, low)?)).transpose()
}
