//! What a ball proves of the integers and the floats near its value.

use super::{Ball, Bound, ComplexBall, Midpoint};
use crate::number::{BigFloat, Integer};

impl<M: Midpoint> Ball<M> {
    pub fn midpoint(&self) -> BigFloat {
        self.mid.to_big()
    }

    /// Two numbers between which the ball lies.
    pub fn ends(&self) -> Option<[BigFloat; 2]> {
        let (mid, bits) = (self.midpoint(), self.bits());
        if self.is_exact() {
            return Some([mid.clone(), mid]);
        }
        // The margin covers the rounding of the two sums.
        let reach = self.radius + self.size().scaled(-(bits as i64));
        let reach = reach.is_finite().then(|| reach.to_big())?;
        Some([mid.sub(&reach, bits + 2), mid.add(&reach, bits + 2)])
    }

    /// What a monotonic function gives at every point, if that is one value.
    pub fn decide<T: PartialEq>(&self, function: impl Fn(&BigFloat) -> T) -> Option<T> {
        let [low, high] = self.ends()?.map(|end| function(&end));
        (low == high).then_some(high)
    }

    /// Whether the units are within the precision, so that nearby integers are of modest length.
    fn resolves_units(&self) -> bool {
        self.size().magnitude() <= self.bits() as i64
    }

    /// `decide` for a function that rounds to an integer.
    pub fn decide_integer(&self, rounding: fn(&BigFloat) -> Integer) -> Option<Integer> {
        self.resolves_units().then(|| self.decide(rounding))?
    }

    /// The integer nearest to the midpoint, if the ball is narrow enough to hold no other.
    pub fn nearest_integer(&self) -> Option<Integer> {
        let is_narrow = self.radius < Bound::power_of_two(-2) && self.resolves_units();
        is_narrow.then(|| self.midpoint().round())
    }
}

impl<M: Midpoint> ComplexBall<M> {
    /// Whether the ball holds one integer and nothing else.
    pub fn is_integer(&self) -> bool {
        self.is_real() && self.re.is_exact() && self.re.midpoint().is_integer()
    }

    /// The value, if it is exactly an integer that fits a word.
    pub fn to_i64(&self) -> Option<i64> {
        self.is_integer().then(|| self.re.nearest_integer()?.to_i64())?
    }
}
