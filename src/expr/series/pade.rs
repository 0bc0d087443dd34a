//! Rational functions that agree with a series as far as it is known.

use super::axis::Axis;
use super::expansion::{Expansion, Grid, Order};
use super::scalars::{Scalars, in_simplest_ring};
use super::{Series, SeriesError};
use crate::expr::{Context, Expr, Result};
use crate::number::Rational;
use crate::poly::univariate::rational_approximation;

/// All within the bounds on the degrees of numerator and denominator, by falling degree of the
/// denominator.
pub fn pade(cx: &Context, e: &Expr, bounds: [usize; 2]) -> Result<Vec<Expr>> {
    match e {
        Expr::Series(series)
            if series.requests.len() == 1
                && series.has_whole_exponents()
                && !series.has_moving_coefficients()
                && !matches!(series.axis(), Axis::Joint { .. }) =>
        {
            in_simplest_ring!(cx, |ring| approximants(cx, ring, series, bounds))
        }
        _ => Err(SeriesError::NotLaurent(e.clone()).into()),
    }
}

fn approximants<R: Scalars>(
    cx: &Context,
    ring: &R,
    series: &Series,
    bounds: [usize; 2],
) -> Result<Vec<Expr>> {
    if series.is_zero() {
        return Ok(vec![Expr::ZERO]);
    }
    // The first term's power of t goes whole into the numerator or the denominator.
    let low = &series.grid.start;
    let mut bounds = bounds.map(Some);
    let side = &mut bounds[usize::from(low.is_negative())];
    *side = side.and_then(|bound| bound.checked_sub(low.numer().abs().to_usize()?));
    let [Some(max_above), Some(mut max_below)] = bounds else { return Ok(Vec::new()) };

    let grid = Grid { start: low.clone(), step: Rational::ONE };
    let len = grid.count_through(series.order());
    let terms = ring.load(cx, &series.coefficients, series.coefficients.len())?;
    let f = Expansion::new(ring, series.grid.clone(), terms, Order::Exact).spread(ring, &grid, len);
    let t = series.axis().power(cx, &Expr::ONE)?;
    let polynomial = |f: &[Expr]| cx.polynomial_from(f, &t);
    let mut found = Vec::new();
    max_below = max_below.min(len - 1);
    loop {
        let [above, below] = rational_approximation(ring, &f, len, max_below)?;
        let [above, below] = [ring.write_all(&above)?, ring.write_all(&below)?];
        if above.len().saturating_sub(1) > max_above {
            break;
        }
        if !below[0].is_zero() {
            let quotient = cx.div(&polynomial(&above)?, &polynomial(&below)?)?;
            found.push(
                cx.ratsimp(&cx.mul(&quotient, &cx.pow(&t, &low.clone().into())?)?.general())?,
            );
        }
        let Some(lower) = below.len().checked_sub(2) else { break };
        max_below = lower;
    }
    Ok(found)
}
