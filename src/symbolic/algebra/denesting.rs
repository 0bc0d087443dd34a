//! Square roots of sums with a square root in them.

use crate::expr::functions::complex::rectangular;
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Result, sym};
use crate::number::Integer;

/// Writes `sqrt(a+b)` as `sqrt((a+d)/2) ± sqrt((a-d)/2)` wherever `d = sqrt(a^2-b^2)` is plain.
pub fn denest(cx: &Context, e: &Expr) -> Result {
    let e = cx.map_args(e, |part| denest(cx, part))?;
    let halves = e.exponent().as_rational().filter(|r| *r.denom() == Integer::TWO);
    let (Some(halves), [first, second]) = (halves, e.base().terms()) else { return Ok(e) };
    for (a, b) in [(first, second), (second, first)] {
        let d = (a.formula().pow(2) - b.formula().pow(2)).sqrt().value(cx)?;
        if cx.div(&d, a)?.is_rational()
            && cx.sign(a)? == Signs::POSITIVE
            && cx.is_constant(e.base())
        {
            // The square of `b` is real, so one of its parts is zero.
            let parts = rectangular(cx, b)?;
            let sign = (parts.re.formula() + parts.im).under(sym::SIGNUM);
            let half_root = |d: Expr| ((a.formula() + d) / 2).sqrt();
            let root = half_root(d.clone()) + sign * half_root(cx.neg(&d)?);
            return root.pow(Expr::Int(halves.numer().clone())).value(cx);
        }
    }
    Ok(e.clone())
}
