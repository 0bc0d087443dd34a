//! Grouping the terms of a sum, and factoring the groups.

use indexmap::IndexMap;

use super::factor::Factoring;
use super::factor::factor;
use super::factor::factor_product;
use super::factor::multiplied;
use super::{convert, try_map};
use crate::expr::polynomial::sum_of_terms;
use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::limits::checkpoint;
use crate::poly::Poly;

/// Groups the terms by the factors that `is_key` picks, and applies `finish` to what
/// multiplies each product of them.
fn grouped(
    cx: &Context,
    e: &Expr,
    is_key: impl Fn(&Expr) -> bool,
    finish: impl Fn(&Expr) -> Result,
) -> Result {
    let mut groups: IndexMap<Expr, Vec<Expr>> = IndexMap::new();
    for term in cx.plain(e)?.terms() {
        checkpoint();
        let (key, rest): (Vec<_>, Vec<_>) = term.factors().iter().cloned().partition(&is_key);
        groups.entry(Expr::from_factors(&key)).or_default().push(Expr::from_factors(&rest));
    }
    cx.sum(try_map(groups, |(key, parts)| cx.mul(&key, &finish(&cx.sum(parts)?)?))?)
}

/// Collects the terms with the same powers of the variables.
pub fn collectterms(cx: &Context, e: &Expr, variables: &[Expr]) -> Result {
    let is_key = |factor: &Expr| {
        variables.iter().any(|variable| factor == variable || factor.base() == variable)
    };
    grouped(cx, e, is_key, |coefficient| Ok(coefficient.clone()))
}

/// A sum of factored expressions in the variables, each times a product without them.
pub fn factorout(cx: &Context, e: &Expr, variables: &[Expr]) -> Result {
    let is_key = |factor: &Expr| {
        !factor.is_number() && !variables.iter().any(|variable| factor.contains(variable))
    };
    grouped(cx, &cx.ratexpand(e)?, is_key, |part| factor(cx, part))
}

/// Numerator and denominator expanded in the variables, with factored coefficients.
pub fn facsum(cx: &Context, e: &Expr, variables: &[Expr]) -> Result {
    let (frame, [whole]) = convert(cx, [e], &[])?;
    let is_key = |factor: &Expr| variables.iter().any(|variable| factor.contains(variable));
    let side = |poly| {
        grouped(cx, &sum_of_terms(cx, frame.variables(), poly)?, is_key, |part| factor(cx, part))
    };
    let (above, below) = whole.parts();
    cx.div(&side(above)?, &side(below)?)
}

/// Factors, and then writes each factor as a sum of factored parts that share no variable.
pub fn factorsum(cx: &Context, e: &Expr, method: Factoring) -> Result {
    let mut product = factor_product(cx, e, method)?;
    for (factor, _) in product.powers.iter_mut().filter(|(factor, _)| factor.is_call(sym::PLUS)) {
        *factor = deeper(|| factor_independent_parts(cx, factor, method))?;
    }
    multiplied(cx, product)
}

fn factor_independent_parts(cx: &Context, sum: &Expr, method: Factoring) -> Result {
    let (frame, [whole]) = convert(cx, [sum], &[])?;
    let (constant, parts) = independent_parts(whole.numerator());
    if parts.len() < 2 && constant.is_zero() || whole.denominator().is_some() {
        return Ok(sum.clone());
    }
    let written = |poly: Poly| sum_of_terms(cx, frame.variables(), poly);
    let mut loose = Some(constant);
    let mut results = Vec::new();
    for part in &parts {
        // The constant goes to the first part that it turns into a power.
        let joined = loose
            .as_ref()
            .filter(|_| parts.len() > 1)
            .map(|constant| written(part + constant))
            .transpose()?;
        match joined
            .map(|joined| multiplied(cx, factor_product(cx, &joined, method)?))
            .transpose()?
        {
            Some(power)
                if power.split_coefficient().1.iter().all(|factor| factor.is_call(sym::POWER)) =>
            {
                results.push(power);
                loose = None;
            }
            _ => results.push(factorsum(cx, &written(part.clone())?, method)?),
        }
    }
    cx.sum(results.into_iter().chain(loose.map(written).transpose()?))
}

/// The constant term, and the other terms in groups that have no variable in common.
fn independent_parts(poly: &Poly) -> (Poly, Vec<Poly>) {
    let mut group_of: Vec<usize> = (0..poly.variables()).collect();
    for (monomial, _) in poly.terms() {
        checkpoint();
        let linked: Vec<_> = monomial.powers().iter().map(|power| group_of[power.0]).collect();
        group_of
            .iter_mut()
            .filter(|group| linked.contains(group))
            .for_each(|group| *group = linked[0]);
    }
    let part = |group: Option<usize>| {
        let terms = poly
            .terms()
            .filter(|term| term.0.powers().first().map(|power| group_of[power.0]) == group);
        Poly::from_terms(poly.variables(), poly.ring(), terms).over(poly.denominator())
    };
    (
        part(None),
        (0..poly.variables())
            .map(|group| part(Some(group)))
            .filter(|part| !part.is_zero())
            .collect(),
    )
}
