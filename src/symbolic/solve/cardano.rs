//! The formulas for cubics and quartics without a second term. They hold for any choice of the
//! roots in them, as long as each root has one value throughout.

use super::solve_for;
use crate::expr::enclosure::enclose;
use crate::expr::{Context, Expr, Formula, Result, sym};
use crate::symbolic::algebra::try_map;

/// The precision at which a radicand is seen to be at the cut.
const CUT_BITS: u64 = 128;

/// `%e^(2*%pi*%i*turn/order)`.
pub fn root_of_unity(turn: i64, order: i64) -> Formula {
    Expr::E.formula().pow(Expr::fraction(2 * turn, order).formula() * Expr::I * Expr::PI)
}

/// The roots of `x^3 + p*x + q`, by Cardano's formula. The last is the principal one.
pub fn cubic_roots(cx: &Context, p: &Expr, q: &Expr) -> Result<Vec<Expr>> {
    let (third, half) = (p.formula() / 3, q.formula() / -2);
    let discriminant = cx.ratsimp(&(half.pow(2) + third.pow(3)).value(cx)?)?;
    // The formula divides by the cube, which is zero for one sign of the root if `p` is.
    let cube =
        if cx.is_proved_zero(p)? { -q.formula() } else { discriminant.formula().sqrt() + half };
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
    let square = found.expect("a cubic has roots").right;
    let root = square_root(cx, &square);
    try_map([(-1, -1), (-1, 1), (1, -1), (1, 1)], |(outer, inner)| {
        let shift = &root * outer;
        let radicand = Formula::from(-2) * &q / &shift - &square - Formula::from(2) * &p;
        (shift / 2 + square_root(cx, &radicand.value(cx)?) * inner / 2).value(cx)
    })
}

/// Some square root. Cardano's formula writes a negative number with `%i`, and then no rounded
/// evaluation could tell which side of the cut it is on.
fn square_root(cx: &Context, e: &Expr) -> Formula {
    let ball = enclose(cx, e, CUT_BITS, &[]);
    if ball.is_some_and(|z| z.re.is_negative() && z.im.contains_zero() && !z.is_real()) {
        return Expr::I.formula() * (-e.formula()).sqrt();
    }
    e.formula().sqrt()
}
