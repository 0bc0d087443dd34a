//! Elementary functions of real balls.
//!
//! Only `exp`, `sin` and `cos` of a midpoint carry an error analysis. `ln` and `atan` correct a
//! rough value by means of them, and so prove their own result.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::{Ball, Bound, Midpoint};

/// Just under ln 2: the argument at which `exp` leaves the range, for each bit of the range.
const LARGEST_EXPONENT: f64 = 0.69;

impl<M: Midpoint> Ball<M> {
    /// Whether two terms of a series in this number give two thirds of the precision.
    fn is_tiny(&self) -> bool {
        self.size().magnitude() < -1 - self.bits() as i64 / 3
    }

    fn cubed_size(&self) -> Bound {
        let size = self.size();
        size * size * size
    }

    pub fn exp(&self) -> Self {
        if self.is_zero() {
            return self.constant(1.0);
        }
        if self.radius <= Bound::ONE && self.size().to_f64() < LARGEST_EXPONENT * M::RANGE as f64 {
            // e^r - 1 <= 2r for r <= 1.
            let power = self.mid.exponential();
            let spread = power.size() * self.radius.scaled(1);
            return power.widened(spread);
        }
        // 2 < e < 4, and the conversions saturate.
        self.within(Bound::power_of_two(if self.is_negative() {
            -(self.least_size().to_f64() as i64)
        } else {
            (2.0 * self.size().to_f64() + 1.0) as i64
        }))
    }

    pub fn ln(&self) -> Self {
        if !self.is_positive() {
            return self.unknown();
        }
        let one = self.constant(1.0);
        let excess = self - &one;
        if excess.is_tiny() {
            return excess.ln_1p_by_series();
        }
        let rough = Ball::new(self.mid.rough_ln(), Bound::ZERO);
        (self * (-&rough).exp() - one).ln_1p_by_series() + rough
    }

    /// `ln(1 + self)`.
    pub(super) fn ln_1p(&self) -> Self {
        if self.is_tiny() { self.ln_1p_by_series() } else { (self + self.constant(1.0)).ln() }
    }

    fn ln_1p_by_series(&self) -> Self {
        // Up to 1/2, the terms from the third on sum to less than the cube.
        if self.size().magnitude() >= 0 {
            return self.unknown();
        }
        (self - self.squared().halved()).widened(self.cubed_size())
    }

    pub fn sin_cos(&self) -> (Self, Self) {
        if self.is_zero() {
            return (self.clone(), self.constant(1.0));
        }
        if self.radius >= Bound::ONE {
            let any = if self.is_finite() { self.within(Bound::ONE) } else { self.unknown() };
            return (any.clone(), any);
        }
        let (sin, cos) = self.mid.sine_and_cosine();
        (sin.widened(self.radius), cos.widened(self.radius))
    }

    pub fn sinh_cosh(&self) -> (Self, Self) {
        if self.is_tiny() {
            let cosh = self.constant(1.0) + self.squared().halved();
            return (self.clone().widened(self.cubed_size()), cosh.widened(self.cubed_size()));
        }
        let power = self.abs().exp();
        let inverse = self.constant(1.0) / &power;
        (self.with_own_sign((&power - &inverse).halved()), (power + inverse).halved())
    }

    /// An odd function's value, given that at `self.abs()`.
    pub(super) fn with_own_sign(&self, value: Self) -> Self {
        if self.mid.sign().is_lt() { -value } else { value }
    }

    pub fn atan(&self) -> Self {
        if self.is_tiny() || !self.is_finite() {
            return self.clone().widened(self.cubed_size());
        }
        // The point (1, x) is turned back by the rough angle, and |atan(t) - t| <= |t|^3.
        let rough = Ball::new(self.mid.rough_atan(), Bound::ZERO);
        let (sin, cos) = rough.sin_cos();
        let along = &cos + self * &sin;
        let slope = (self * cos - sin) / &along;
        if !along.is_positive() || slope.size() > Bound::ONE {
            return self.within(Bound::power_of_two(1));
        }
        (rough + &slope).widened(slope.cubed_size())
    }

    /// The angle in (-pi, pi] of the point (`x`, `self`); unknown if that may be the origin.
    pub fn atan2(&self, x: &Self) -> Self {
        let is_steep = self.least_size() > x.least_size();
        match (self.sign(), x.sign()) {
            _ if !self.is_finite() || !x.is_finite() => self.unknown(),
            _ if is_steep => self.with_own_sign(self.pi().halved()) - (x / self).atan(),
            (_, Some(Greater)) => (self / x).atan(),
            (Some(_), Some(Less)) => (self / x).atan() + self.with_own_sign(self.pi()),
            (None, Some(Less)) => self.within(self.pi().size()),
            (_, None | Some(Equal)) => self.unknown(),
        }
    }

    pub fn asinh(&self) -> Self {
        let (size, one) = (self.abs(), self.constant(1.0));
        let square = size.squared();
        self.with_own_sign((size + &square / ((&square + &one).sqrt() + one)).ln_1p())
    }
}
