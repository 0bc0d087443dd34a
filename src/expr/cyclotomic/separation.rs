//! Proves that a constant made of nested radicals and roots of unity is zero.
//!
//! Such a constant is a quotient of algebraic integers `N/D`. If it is not zero, the conjugates of
//! `N` multiply to at least 1, so bounds on them give a least size that the constant can have.

use std::slice;

use rustc_hash::FxHashSet;

use super::kernel::{exponential_turns, trigonometric_turns};
use crate::expr::enclosure::enclose;
use crate::expr::{Context, Expr, deeper, sym};
use crate::number::{Integer, Rational};
use crate::ring::{factor_integer, totient};

/// No proof is tried that needs more bits than this.
const MOST_BITS: f64 = 130_000.0;
const GUARD_BITS: u64 = 128;

/// Binary logarithms that bound all conjugates of the numerator and the denominator.
#[derive(Clone, Copy)]
struct Height {
    above: f64,
    below: f64,
}

struct Survey {
    /// A multiple of the order of each root of unity.
    order: Integer,
    /// Each radicand with the degree of its root.
    radicals: FxHashSet<(Expr, Integer)>,
}

/// Whether `e` is a constant that is proved to be zero.
pub fn is_provably_zero(cx: &Context, e: &Expr) -> bool {
    let mut survey = Survey { order: Integer::ONE, radicals: FxHashSet::default() };
    let Some(Height { above, below }) = survey.height(e).filter(|_| survey.order.bits() < 64)
    else {
        return false;
    };
    let cyclotomic = totient(&factor_integer(&survey.order)).to_f64();
    let degree =
        survey.radicals.iter().fold(cyclotomic, |degree, (_, root)| degree * root.to_f64());
    let least_size_bits = (degree - 1.0) * above + below + 2.0;
    let is_below = |bits: u64| {
        // Bits are lost in sums that cancel, and most of them under the root of such a sum.
        let precisions =
            [1, 2, 6].map(|times| times * (bits + (above + below) as u64) + GUARD_BITS);
        let balls = precisions.into_iter().filter_map(|working| enclose(cx, e, working, &[]));
        balls
            .take_while(|z| z.contains_zero())
            .any(|z| z.is_zero() || z.size().magnitude() < -(bits as i64))
    };
    least_size_bits < MOST_BITS && is_below(GUARD_BITS) && is_below(least_size_bits.ceil() as u64)
}

impl Survey {
    fn admit(&mut self, turns: &Rational) {
        self.order = self.order.lcm(turns.denom());
    }

    fn height(&mut self, e: &Expr) -> Option<Height> {
        const UNIT: Height = Height { above: 0.0, below: 0.0 };
        if let Some(r) = e.as_rational() {
            return Some(Height { above: r.numer().log2().max(0.0), below: r.denom().log2() });
        }
        let quarter = Rational::new(1.into(), 4.into());
        if e.is_symbol(sym::PHI) {
            self.radicals.insert((Expr::int(5), Integer::TWO));
            return Some(Height { above: 1.0, below: 0.0 });
        }
        if let Some(turns) = exponential_turns(e).or(e.is_symbol(sym::I).then(|| quarter.clone())) {
            self.admit(&turns);
            return Some(UNIT);
        }
        if let Some((_, turns)) = trigonometric_turns(e) {
            // Both sides are 2, or sums of two roots of unity.
            self.admit(&turns);
            self.admit(&quarter);
            return Some(Height { above: 1.0, below: 1.0 });
        }
        let mut heights = |parts: &[Expr]| -> Option<Vec<Height>> {
            parts.iter().map(|part| deeper(|| self.height(part))).collect()
        };
        if let Some(parts) = e.args_of(sym::PLUS).or(e.args_of(sym::TIMES)) {
            let parts = heights(parts)?;
            let below: f64 = parts.iter().map(|part| part.below).sum();
            let above = if e.is_call(sym::TIMES) {
                parts.iter().map(|part| part.above).sum()
            } else {
                let largest =
                    parts.iter().map(|part| part.above + below - part.below).fold(0.0, f64::max);
                largest + (parts.len() as f64).log2()
            };
            return Some(Height { above, below });
        }
        let (base, exponent) = e.binary(sym::POWER)?;
        let exponent = exponent.as_rational()?;
        let Height { above, below } = heights(slice::from_ref(base))?[0];
        // The k-th root of N/D is that of N*D^(k-1), over D.
        let degree = exponent.denom().to_f64();
        let above = (above + (degree - 1.0) * below) / degree;
        self.radicals.insert((base.clone(), exponent.denom().clone()));
        let (above, below) = if exponent.is_negative() { (below, above) } else { (above, below) };
        let power = exponent.numer().abs().to_f64();
        Some(Height { above: power * above, below: power * below })
    }
}
