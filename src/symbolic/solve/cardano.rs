//! The formulas for cubics and quartics without a second term. They hold for any choice of the
//! roots in them, as long as each root has one value throughout.

use super::solve_for;
use crate::expr::{Context, Expr, Formula, Result, sym};
use crate::symbolic::algebra::try_map;

/// `%e^(2*%pi*%i*turn/order)`.
pub fn root_of_unity(turn: i64, order: i64) -> Formula {
    Expr::E.formula().pow(Expr::fraction(2 * turn, order).formula() * Expr::I * Expr::PI)
}

/// The roots of `x^3 + p*x + q`, by Cardano's formula. The last is the principal one.
pub fn cubic_roots(cx: &Context, p: &Expr, q: &Expr) -> Result<Vec<Expr>> {
    let (third, half) = (p.formula() / 3, q.formula() / -2);
    let discriminant = cx.ratsimp(&(half.pow(2) + third.pow(3)).value(cx)?)?;
    let cube = if p.is_zero() { -q.formula() } else { discriminant.formula().sqrt() + half };
    let first = cube.pow(Expr::fraction(1, 3)).value(cx)?;
    try_map([2, 1, 0], |turn| {
        (root_of_unity(turn, 3) * &first - root_of_unity(-turn, 3) * &third / &first).value(cx)
    })
}

/// The roots of `x^4 + p*x^2 + q*x + r` with `q` not zero, by Ferrari's method.
pub fn quartic_roots(cx: &Context, p: &Expr, q: &Expr, r: &Expr) -> Result<Vec<Expr>> {
    // A variable that no user can have written.
    let unknown = Expr::simplified(sym::QUOTE, [Expr::ZERO]);
    let [z, p, q, r] = [&unknown, p, q, r].map(Expr::formula);
    let resolvent = z.pow(3) + z.pow(2) * &p * 2 + (p.pow(2) - r * 4) * &z - q.pow(2);
    let found = solve_for(cx, &resolvent.value(cx)?, &unknown)?.unwrap_or_default().roots.pop();
    let square = found.expect("a cubic has roots").right.formula();
    try_map([(-1, -1), (-1, 1), (1, -1), (1, 1)], |(outer, inner)| {
        let shift = square.sqrt() * outer;
        let spread = (Formula::from(-2) * &q / &shift - &square - Formula::from(2) * &p).sqrt();
        (shift / 2 + spread * inner / 2).value(cx)
    })
}
