//! Trigonometric functions of sums and multiples of angles.

use itertools::Itertools;

use super::trigonometry::Ratio;
use crate::expr::{Context, Expr, Formula, Result, opt, sym};
use crate::limits::require_memory;
use crate::number::binomial;

/// One step of `trigexpand`: a function of a sum, or of a multiple, by those of the parts.
pub fn expanded_call(cx: &Context, ratio: Ratio, x: &Expr) -> Result<Option<Expr>> {
    let angles: Vec<(Expr, u64)> = match x.split_coefficient() {
        _ if x.is_call(sym::PLUS) && cx.get(opt::TRIGEXPANDPLUS) => {
            x.terms().iter().map(|term| (term.clone(), 1)).collect()
        }
        (Some(Expr::Int(n)), rest @ [_, ..]) if n.is_positive() && cx.get(opt::TRIGEXPANDTIMES) => {
            vec![(Expr::from_factors(rest), n.to_u64().unwrap_or(u64::MAX))]
        }
        _ => return Ok(None),
    };
    let terms: f64 = angles.iter().map(|(_, count)| *count as f64 + 1.0).product();
    require_memory(terms * (256.0 + angles[0].1 as f64));
    let function = |sine_power, cosine_power| {
        Ratio { sine_power, cosine_power, ..ratio }.function().unwrap_or(sym::SIN)
    };
    // Each angle gives a factor `cosine + unit*sine`, scaled to suit the function. The odd
    // powers of the unit add up to the sine of the sum, and the even ones to its cosine.
    let (odd, even) = match (ratio.sine_power, ratio.cosine_power) {
        (1, -1) => (Some(function(1, -1)), None),
        (-1, 1) => (None, Some(function(-1, 1))),
        (-1, 0) | (0, -1) => (Some(function(0, -1)), Some(function(-1, 0))),
        _ => (Some(function(1, 0)), Some(function(0, 1))),
    };
    let power_of = |function: Option<_>, angle: &Expr, power: u64| {
        function.map_or(1.into(), |function| angle.formula().under(function).pow(power as i64))
    };
    let mut sums = [Vec::new(), Vec::new()];
    for choice in angles.iter().map(|(_, count)| 0..=*count).multi_cartesian_product() {
        crate::limits::checkpoint();
        let units: u64 = choice.iter().sum();
        let sign = if !ratio.hyperbolic && units % 4 >= 2 { -1 } else { 1 };
        let factors = angles.iter().zip(choice).map(|((angle, count), taken)| {
            power_of(odd, angle, taken)
                * power_of(even, angle, count - taken)
                * Expr::Int(binomial(&(*count).into(), taken))
        });
        sums[(units % 2) as usize].push(sign * Formula::call(sym::TIMES, factors));
    }
    let [cosine, sine] = sums.map(|terms| Formula::call(sym::PLUS, terms));
    let scale = angles
        .iter()
        .map(|(angle, count)| power_of(odd, angle, *count) * power_of(even, angle, *count));
    let is_reciprocal = ratio.sine_power + ratio.cosine_power == -1;
    let scale = if is_reciprocal { Formula::call(sym::TIMES, scale) } else { 1.into() };
    (scale * ratio.combining(&sine, &cosine)).simplified(cx)
}
