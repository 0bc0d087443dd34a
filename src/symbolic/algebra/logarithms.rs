//! Joining logarithms, and writing inverse functions with them.

use indexmap::IndexMap;

use crate::expr::functions::branches::Sector;
use crate::expr::functions::inverse_trigonometry;
use crate::expr::{Context, Expr, Result, sym};
use crate::number::Rational;

/// Joins the logarithms of each sum, and takes inside the `chosen` factors, or else integers.
/// A logarithm stays apart if the angles might add up to more than a half turn.
pub fn contract(cx: &Context, e: &Expr, chosen: Option<&[Expr]>) -> Result {
    let e = cx.map_args(e, |part| contract(cx, part, chosen))?;
    if !e.is_call(sym::PLUS) && !e.is_call(sym::TIMES) {
        return Ok(e);
    }
    let (mut terms, mut arguments) = (Vec::new(), IndexMap::<Expr, (Vec<Expr>, Rational)>::new());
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
        let argument = &log.args()[0];
        let (powers, spread) = arguments.entry(cx.product(outside)?).or_default();
        match Sector::of(cx, argument)?.spread(&power).map(|own| &own + &*spread) {
            Some(total) if total <= Rational::ONE => {
                *spread = total;
                powers.push(cx.pow(argument, &power)?);
            }
            _ => terms.push(term.clone()),
        }
    }
    for (outside, (powers, _)) in arguments {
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

pub fn logarc(cx: &Context, e: &Expr) -> Result {
    let e = cx.map_args(e, |part| logarc(cx, part))?;
    let form = e.head().and_then(|head| {
        inverse_trigonometry::logarithmic_form(head.op, &e.unary(head.op)?.formula())
    });
    form.map_or(Ok(e), |form| form.value(cx))
}
