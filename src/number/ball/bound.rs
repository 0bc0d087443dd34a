//! Sizes with a float's precision and a wide exponent, rounded so that they stay bounds.

use std::ops::{Add, Div, Mul};

use crate::number::BigFloat;

/// Beyond this exponent a bound is infinite, and below its negative it stops shrinking.
const EXPONENT_LIMIT: i64 = 1 << 58;

/// Two terms whose exponents differ by more than this add as if they differed by this.
const WIDEST_GAP: i64 = 100;

/// `fraction * 2^exponent`, with the fraction in [1/2, 1). The operators round upward.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Bound {
    exponent: i64,
    fraction: f64,
}

impl Bound {
    pub const ZERO: Bound = Bound { exponent: -2 * EXPONENT_LIMIT, fraction: 0.0 };
    pub const ONE: Bound = Bound { exponent: 1, fraction: 0.5 };
    pub const INFINITE: Bound = Bound { exponent: 2 * EXPONENT_LIMIT, fraction: 0.5 };

    /// `|value| * 2^exponent`, for a finite value.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Bound {
        let (fraction, own) = libm::frexp(value.abs());
        match exponent.saturating_add(own.into()) {
            _ if value == 0.0 => Bound::ZERO,
            exponent if exponent > EXPONENT_LIMIT => Bound::INFINITE,
            exponent => Bound { exponent: exponent.max(-EXPONENT_LIMIT), fraction },
        }
    }

    pub fn power_of_two(exponent: i64) -> Bound {
        Bound::ONE.scaled(exponent)
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    #[inline]
    pub fn is_finite(self) -> bool {
        self.exponent <= EXPONENT_LIMIT
    }

    /// The m with 2^(m-1) <= self < 2^m; for zero, less than that of any other bound.
    pub fn magnitude(self) -> i64 {
        self.exponent
    }

    /// `self * 2^shift`.
    #[inline]
    pub fn scaled(self, shift: i64) -> Bound {
        if !self.is_finite() {
            return self;
        }
        Bound::new(self.fraction, self.exponent.saturating_add(shift))
    }

    /// A lower bound of `self - other`, or zero.
    #[inline]
    pub fn reduced_by(self, other: Bound) -> Bound {
        if other >= self {
            return Bound::ZERO;
        }
        if other.is_zero() {
            return self;
        }
        Bound::new((self.fraction - other.fraction_beside(self)).next_down(), self.exponent)
    }

    pub fn sqrt(self) -> Bound {
        if self.is_zero() || !self.is_finite() {
            return self;
        }
        let square = self.fraction * (1 + (self.exponent & 1)) as f64;
        Bound::new(square.sqrt().next_up(), self.exponent >> 1)
    }

    pub fn max(self, other: Bound) -> Bound {
        if self < other { other } else { self }
    }

    /// Exact within the range of normal floats.
    pub fn to_f64(self) -> f64 {
        libm::scalbn(self.fraction, self.exponent.clamp(-2000, 2000) as i32)
    }

    /// The exact value of a finite bound.
    pub(super) fn to_big(self) -> BigFloat {
        BigFloat::from_f64(self.fraction, f64::MANTISSA_DIGITS.into()).scaled(self.exponent)
    }

    /// At least this bound, in the units of a larger one's fraction.
    #[inline]
    fn fraction_beside(self, larger: Bound) -> f64 {
        let gap = (larger.exponent - self.exponent).min(WIDEST_GAP);
        self.fraction * f64::from_bits(((1023 - gap) as u64) << 52)
    }
}

impl Add for Bound {
    type Output = Bound;
    #[inline]
    fn add(self, other: Bound) -> Bound {
        let (small, large) = if self < other { (self, other) } else { (other, self) };
        if small.is_zero() {
            return large;
        }
        Bound::new((large.fraction + small.fraction_beside(large)).next_up(), large.exponent)
    }
}

/// An infinite factor wins over zero, since it may stand for no value at all.
impl Mul for Bound {
    type Output = Bound;
    #[inline]
    fn mul(self, other: Bound) -> Bound {
        if !self.is_finite() || !other.is_finite() {
            return Bound::INFINITE;
        }
        if self.is_zero() || other.is_zero() {
            return Bound::ZERO;
        }
        Bound::new((self.fraction * other.fraction).next_up(), self.exponent + other.exponent)
    }
}

/// An upper bound of a quotient, given a lower bound of the divisor.
impl Div for Bound {
    type Output = Bound;
    #[inline]
    fn div(self, other: Bound) -> Bound {
        if !self.is_finite() || other.is_zero() {
            return Bound::INFINITE;
        }
        if self.is_zero() {
            return self;
        }
        Bound::new((self.fraction / other.fraction).next_up(), self.exponent - other.exponent)
    }
}
