//! Multiplying out by one level only.

use crate::expr::{Context, Expr, List, Result, sym};

pub fn times_each(cx: &Context, factor: &Expr, e: &Expr) -> Result {
    if e.is_call(sym::PLUS) || e.is_bag() {
        cx.map_args(e, |part| times_each(cx, factor, part))
    } else {
        cx.mul(factor, e)
    }
}

/// Multiplies the last sum among the factors by all the others.
pub fn through_last_sum(cx: &Context, e: &Expr) -> Result {
    cx.map_bags(e, &mut |e| {
        let mut factors = e.factors().to_vec();
        let Some(place) = factors.iter().rposition(|factor| factor.is_call(sym::PLUS)) else {
            return Ok(e.clone());
        };
        let sum = factors.remove(place);
        times_each(cx, &Expr::from_factors(&factors), &sum)
    })
}

pub fn distrib(cx: &Context, e: &Expr) -> Result {
    let e = cx.plain(e)?;
    List::require_room(
        8.0 * e.factors().iter().map(|factor| factor.term_count() as f64).product::<f64>(),
    );
    e.factors().iter().try_fold(Expr::ONE, |product, factor| {
        cx.sum(
            factor
                .terms()
                .iter()
                .map(|term| times_each(cx, term, &product))
                .collect::<Result<Vec<_>>>()?,
        )
    })
}
