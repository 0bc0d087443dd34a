//! Finds the effort at which an expansion reaches its order, and stores the result.

use super::axis::{Request, merge};
use super::expander::Expander;
use super::expansion::{Expansion, Limit, Order};
use super::scalars::{Scalars, in_simplest_ring};
use super::{Series, SeriesError};
use crate::expr::{Context, Expr, Result};
use crate::number::{Integer, Rational};
use crate::ring::NotInvertible;
use crate::sorting::CompactSort;

/// How often the effort is doubled in search of a term that is not zero.
const NUMERIC_DOUBLINGS: u32 = 9;
const SYMBOLIC_DOUBLINGS: u32 = 5;

/// How often it is doubled once it is large, which it is beyond `CHEAP_EFFORT`.
const LATE_DOUBLINGS: u32 = 3;
const CHEAP_EFFORT: i64 = 64;

/// How far an expansion is to go along its first axis.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// To the order of the request.
    Requested,
    /// As far as the series within the expression allow.
    AllThatIsKnown,
}

/// The series along the first axis, whose coefficients are series along the others.
pub fn taylor(cx: &Context, e: &Expr, requests: &[Request]) -> Result {
    cx.map_bags(e, &mut |part| expand(cx, &cx.simplify(part)?, requests.to_vec(), Goal::Requested))
}

/// The value of an operation among whose operands is a series.
pub fn contagious(cx: &Context, operation: &Expr) -> Result {
    let mut operands = series_within(operation);
    operands.compact_sort_by(|a, b| {
        let names = crate::expr::order::compare_lists(a.axis().variables(), b.axis().variables());
        b.requests.len().cmp(&a.requests.len()).then(names)
    });
    expand(cx, operation, operands[0].requests.clone(), Goal::AllThatIsKnown)
}

fn series_within(e: &Expr) -> Vec<std::rc::Rc<Series>> {
    let mut found = Vec::new();
    e.any(&mut |part| {
        if let Expr::Series(series) = part {
            found.push(series.clone());
        }
        false
    });
    found
}

fn expand(cx: &Context, e: &Expr, mut requests: Vec<Request>, goal: Goal) -> Result {
    let (wanted, operands) = (requests[0].order.clone(), series_within(e));
    for request in operands.iter().flat_map(|series| &series.requests) {
        merge(&mut requests, request)?;
    }
    requests[0].order = wanted;
    let along_axis = operands.iter().filter(|series| *series.axis() == requests[0].axis);
    let spans = along_axis.map(|series| series.order() - &series.grid.start);
    let effort = spans.max().filter(|_| goal == Goal::AllThatIsKnown).unwrap_or_default();
    in_simplest_ring!(cx, |ring| {
        let expander = Expander {
            cx,
            ring,
            axis: &requests[0].axis,
            effort: effort.clone().max(Rational::ONE),
        };
        let found = search(expander, e, &requests[0].order, goal);
        found.and_then(|expansion| store(cx, ring, expansion, requests.clone()))
    })
}

/// A first pass with little effort shows how much is lost to poles and cancellation, so that the
/// second, as a rule, ends exactly at the order.
fn search<R: Scalars>(
    mut expander: Expander<R>,
    e: &Expr,
    wanted: &Rational,
    goal: Goal,
) -> Result<Expansion<R>> {
    let ring = expander.ring;
    let mut doublings = match expander.effort {
        ref effort if *effort > CHEAP_EFFORT.into() => LATE_DOUBLINGS,
        _ if R::NUMERIC => NUMERIC_DOUBLINGS,
        _ => SYMBOLIC_DOUBLINGS,
    };
    let mut is_first_shortfall = true;
    loop {
        let doubled = &expander.effort + &expander.effort;

        let expansion = match expander.expand(e) {
            Err(error)
                if doublings > 0 && matches!(error.cause(), Some(SeriesError::NoLeadingTerm)) =>
            {
                (expander.effort, doublings) = (doubled, doublings - 1);
                continue;
            }
            outcome => outcome?,
        };
        let cut = Order::Through(wanted.clone(), Limit::Input);
        let Order::Through(reached, limit) = &expansion.order else {
            return Ok(expansion.truncated(ring, cut));
        };
        let shortfall = Rational::from((wanted - reached).ceil());
        expander.effort = match (limit, goal) {
            (_, Goal::Requested) if reached >= wanted => return Ok(expansion.truncated(ring, cut)),
            (Limit::Characteristic, Goal::Requested) => return Err(lacks_inverse(&expander).into()),
            (Limit::Input | Limit::Characteristic, _) => return Ok(expansion),
            (Limit::Effort, _) if shortfall.signum() > 0 && is_first_shortfall => {
                is_first_shortfall = false;
                if *wanted > CHEAP_EFFORT.into() {
                    doublings = doublings.min(LATE_DOUBLINGS);
                }
                let span = wanted - expansion.valuation().unwrap_or(reached);
                span.max(&expander.effort + &shortfall)
            }
            (Limit::Effort, _) if doublings == 0 => return Ok(expansion),
            // A factor that only seems to vanish would be chased for ever.
            (Limit::Effort, _) if expansion.is_zero() && reached >= wanted => return Ok(expansion),
            (Limit::Effort, _) => {
                doublings -= 1;
                doubled.max(&expander.effort + &shortfall)
            }
        };
    }
}

fn lacks_inverse<R: Scalars>(expander: &Expander<R>) -> NotInvertible {
    let index = expander.ring.least_non_unit(usize::MAX).unwrap_or(0);
    NotInvertible::new(Integer::from(index), expander.cx.modulus().cloned().unwrap_or_default())
}

fn store<R: Scalars>(
    cx: &Context,
    ring: &R,
    mut expansion: Expansion<R>,
    mut requests: Vec<Request>,
) -> Result {
    let inner = &requests[1..];
    if !R::NUMERIC && !inner.is_empty() {
        for term in &mut expansion.terms {
            let coefficient = ring.write(term)?;
            if inner.iter().any(|request| request.axis.moves(&coefficient)) {
                *term = ring.read(cx, &taylor(cx, &coefficient, inner)?)?;
            }
        }
        expansion = Expansion::new(ring, expansion.grid, expansion.terms, expansion.order);
    }
    if let Some(order) = expansion.order.exponent() {
        requests[0].order = order.clone();
    }

    Ok(Series::value(requests, expansion.grid, ring.store(expansion.terms)?))
}
