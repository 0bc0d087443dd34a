//! Rearranging sums, products and quotients as they are written, without multiplying out.

use indexmap::IndexMap;

use super::try_map;
use crate::expr::order::compare_numbers;
use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::limits::checkpoint;
use crate::number::Integer;

/// What stands above the line and below it.
pub fn numerator_and_denominator(cx: &Context, e: &Expr) -> Result<(Expr, Expr)> {
    let (above, below) = cx.plain(e)?.split_quotient();
    Ok((cx.product(above)?, cx.product(below)?))
}

/// Over one denominator, whose factors are compared only as they are written.
pub fn xthru(cx: &Context, e: &Expr) -> Result {
    let (above, below) = over_one_denominator(cx, &cx.plain(e)?)?;
    cx.div(&above, &below)
}

fn over_one_denominator(cx: &Context, e: &Expr) -> Result<(Expr, Expr)> {
    checkpoint();
    let recurse = |part: &Expr| deeper(|| over_one_denominator(cx, part));
    if let Some(terms) = e.args_of(sym::PLUS) {
        let quotients = try_map(terms, recurse)?;
        if quotients.iter().all(|(_, below)| below.is_one()) {
            return Ok((cx.sum(quotients.into_iter().map(|(above, _)| above))?, Expr::ONE));
        }
        return quotients
            .into_iter()
            .try_fold((Expr::ZERO, Expr::ONE), |sum, term| add_quotients(cx, sum, term));
    }
    let whole = match (e.args_of(sym::TIMES), e.binary(sym::POWER)) {
        (Some(factors), _) => {
            cx.product(try_map(factors, |factor| deeper(|| xthru(cx, factor)))?)?
        }
        (_, Some((base, exponent))) => cx.pow(&deeper(|| xthru(cx, base))?, exponent)?,
        _ => e.clone(),
    };
    numerator_and_denominator(cx, &whole)
}

fn add_quotients(cx: &Context, left: (Expr, Expr), right: (Expr, Expr)) -> Result<(Expr, Expr)> {
    let shared = shared_factors(cx, &left.1, &right.1)?;
    let (left_scale, right_scale) = (cx.div(&right.1, &shared)?, cx.div(&left.1, &shared)?);
    let above = cx.add(&cx.mul(&left.0, &left_scale)?, &cx.mul(&right.0, &right_scale)?)?;
    Ok((above, cx.mul(&left.1, &left_scale)?))
}

fn shared_factors(cx: &Context, left: &Expr, right: &Expr) -> Result {
    let shared = |own: &Expr, other: &Expr| match (own, other, own.exponent(), other.exponent()) {
        (Expr::Int(own), Expr::Int(other), ..) => Some(own.gcd(other).into()),
        _ if own.base() != other.base() => None,
        (.., first, second) if first.is_number() && second.is_number() => {
            Some(if compare_numbers(&first, &second).is_le() { own } else { other }.clone())
        }
        _ => (own == other).then(|| own.clone()),
    };
    cx.product(
        left.factors()
            .iter()
            .filter_map(|own| right.factors().iter().find_map(|other| shared(own, other))),
    )
}

/// Joins the terms with the same denominator, at every level, and those with numeric ones.
pub fn combine_quotients(cx: &Context, e: &Expr) -> Result {
    let e = cx.map_args(e, |part| combine_quotients(cx, part))?;
    let Some(terms) = e.args_of(sym::PLUS) else { return Ok(e) };
    let mut groups: IndexMap<Expr, Vec<Expr>> = IndexMap::new();
    for term in terms {
        let (above, below) = numerator_and_denominator(cx, term)?;
        groups.entry(below).or_default().push(above);
    }
    let (mut results, mut numeric) = (Vec::new(), (Expr::ZERO, Expr::ONE));
    for (below, parts) in groups {
        let above = cx.sum(parts)?;
        if below.as_integer().is_some_and(|number| *number > Integer::ONE) {
            numeric = add_quotients(cx, numeric, (above, below))?;
        } else {
            results.push(cx.div(&above, &below)?);
        }
    }
    cx.sum(results.into_iter().chain([cx.div(&numeric.0, &numeric.1)?]))
}

/// With the floats as the fractions that they exactly are.
pub fn rationalize(cx: &Context, e: &Expr) -> Result {
    match e.exact_value() {
        Some(exact) => Ok(exact.into()),
        None => cx.map_args(e, |part| rationalize(cx, part)),
    }
}
