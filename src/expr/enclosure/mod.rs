//! Proven bounds on the values of expressions.

mod rounded;
mod walk;
mod zero_parts;

pub use rounded::{Format, Unrounded};
use walk::{Hidden, Walk};

use super::{Context, Expr, sym};
use crate::number::ball::{ComplexBall, DoubleFloat};

/// The bits beyond those wanted in the first attempt. Each further one has four times as many.
const FIRST_EXTRA_BITS: u64 = 72;

/// A ball that holds the value of `e`, computed with this many bits, where each variable in
/// `values` stands for the constant beside it. A float counts as the fraction that it is.
///
/// `None` if `e` has no numeric value there, or if this precision cannot bound it, as near a pole.
pub fn enclose(cx: &Context, e: &Expr, bits: u64, values: &[(Expr, Expr)]) -> Option<ComplexBall> {
    Walk::new(cx, bits, values).value(e).filter(ComplexBall::is_finite)
}

/// As `enclose` with some 70 bits, but much quicker, and only for sizes from 2^-400 to 2^400.
pub fn enclose_quickly(
    cx: &Context,
    e: &Expr,
    values: &[(Expr, Expr)],
) -> Option<ComplexBall<DoubleFloat>> {
    Walk::new(cx, 0, values).value(e).filter(ComplexBall::is_finite)
}

/// Whether `e` is built from numbers and numeric constants alone.
pub fn is_closed(e: &Expr) -> bool {
    !e.any(&mut |part| !is_closed_at_top(part))
}

/// Whether `e` is closed, and free of floats.
pub fn is_exact_constant(e: &Expr) -> bool {
    !e.any(&mut |part| part.is_inexact() || !is_closed_at_top(part))
}

fn is_closed_at_top(e: &Expr) -> bool {
    match e {
        Expr::Symbol(name) => {
            matches!(*name, sym::E | sym::I | sym::PI | sym::PHI | sym::EULER_GAMMA)
        }
        Expr::Node(_) | Expr::Rat(_) => !e.is_variable(),
        _ => e.is_number(),
    }
}

/// The finite balls of a constant at rising precision. How far that goes depends on the sizes
/// that occur in the constant, since they limit how much can plausibly cancel.
pub struct Enclosures<'a> {
    walk: Walk<'a>,
    e: &'a Expr,
    wanted_bits: u64,
    extra_bits: u64,
    has_value: bool,
    hidden: Hidden,
}

impl<'a> Enclosures<'a> {
    pub fn new(cx: &'a Context, e: &'a Expr, wanted_bits: u64) -> Self {
        let walk = Walk::new(cx, 0, &[]);
        Enclosures { walk, e, wanted_bits, extra_bits: 0, has_value: true, hidden: Hidden::Kept }
    }

    /// From the second attempt on, a part of any subexpression that is proved to be zero is
    /// exactly zero in its ball. The zero test itself must not ask for this.
    pub fn with_proofs(mut self) -> Self {
        self.hidden = Hidden::Proved;
        self
    }

    /// The last two attempts again, with each value that they cannot tell from one on an axis put
    /// there. That chooses the side of a branch cut, and where it takes a guess the balls are no proof.
    fn taking_axes(mut self) -> Self {
        self.hidden = Hidden::Guessed;
        self.extra_bits /= 16;
        self
    }
}

impl Iterator for Enclosures<'_> {
    type Item = ComplexBall;

    fn next(&mut self) -> Option<ComplexBall> {
        loop {
            let patience = self.walk.sizes.patience();
            if !self.has_value || self.extra_bits >= patience {
                return None;
            }
            self.extra_bits = (4 * self.extra_bits).clamp(FIRST_EXTRA_BITS, 2 * patience);
            if self.extra_bits > FIRST_EXTRA_BITS {
                self.walk.hidden = self.hidden;
            }
            self.walk.bits = self.wanted_bits + self.extra_bits;
            match self.walk.value(self.e) {
                Some(ball) if ball.is_finite() => return Some(ball),
                found => self.has_value = found.is_some(),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn power(base: &Expr, numer: i64, denom: i64) -> Expr {
        Expr::simplified(sym::POWER, [base.clone(), Expr::fraction(numer, denom)])
    }

    #[test]
    fn variables_take_their_values_with_the_simplifiers_roots() {
        let (cx, x) = (Context::default(), Expr::symbol("x"));
        let at = |e: &Expr, value| enclose(&cx, e, 100, &[(x.clone(), Expr::int(value))]);
        let parts = |z: ComplexBall| [z.re, z.im].map(|part| part.decide(|end| end.to_f64()));
        assert_eq!(at(&power(&x, 1, 3), -8).map(parts), Some([Some(-2.0), Some(0.0)]));
        assert_eq!(at(&power(&x, -2, 3), -8).map(parts), Some([Some(0.25), Some(0.0)]));
        assert_eq!(at(&power(&x, 3, 2), -4).map(parts), Some([Some(0.0), Some(-8.0)]));
        assert!(at(&power(&x, -1, 1), 0).is_none());
        assert!(at(&Expr::simplified(sym::LOG, [x.clone()]), 0).is_none());
        assert!(at(&Expr::symbol("y"), 1).is_none());
    }
}
