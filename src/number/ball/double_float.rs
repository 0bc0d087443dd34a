//! Midpoints of two floats: the quick first stage, which settles most signs and floats.
//!
//! An operation finds the leading part of its result exactly, and rounds only a few terms that are
//! some 2^-53 of it, so it errs by at most 16 * 2^-106 of the result. The narrow range keeps
//! overflow and underflow out of that. No bound relies on the system's mathematical library.

use std::array;
use std::cmp::Ordering;
use std::sync::LazyLock;

use super::{Ball, Bound, Midpoint};
use crate::number::{BigFloat, Integer, factorial};

/// An arithmetic operation, or a constant, errs by less than 2 to this power of its result.
const ROUNDING: i64 = -100;
/// The functions err by less than 2 to the negative of this, of their result.
const PRECISION: u64 = 72;
/// Sines of arguments from 2 to this power on are left to big floats.
const LARGEST_ANGLE: i64 = 30;

/// `high + low`, where `high` is the float nearest to the sum.
#[derive(Clone, Copy, Debug)]
pub struct DoubleFloat {
    high: f64,
    low: f64,
}

struct Constants {
    pi: DoubleFloat,
    ln_2: DoubleFloat,
    inverse_factorials: [DoubleFloat; 24],
}

static CONSTANTS: LazyLock<Constants> = LazyLock::new(|| {
    const BITS: u64 = 128;
    let big = |n: Integer| BigFloat::from_integer(n, BITS);
    Constants {
        pi: DoubleFloat::nearest(&BigFloat::pi(BITS)),
        ln_2: DoubleFloat::nearest(&big(Integer::TWO).ln(BITS)),
        inverse_factorials: array::from_fn(|k| {
            DoubleFloat::nearest(&big(Integer::ONE).div(&big(factorial(k as u64)), BITS))
        }),
    }
});

impl From<f64> for DoubleFloat {
    fn from(high: f64) -> DoubleFloat {
        DoubleFloat { high, low: 0.0 }
    }
}

fn exact_sum(a: f64, b: f64) -> DoubleFloat {
    let high = a + b;
    let from_b = high - a;
    DoubleFloat { high, low: (a - (high - from_b)) + (b - from_b) }
}

fn exact_product(a: f64, b: f64) -> DoubleFloat {
    let high = a * b;
    DoubleFloat { high, low: a.mul_add(b, -high) }
}

impl DoubleFloat {
    /// `value` is within the range.
    fn nearest(value: &BigFloat) -> DoubleFloat {
        let high = value.to_f64();
        exact_sum(high, value.sub(&BigFloat::from_f64(high, 53), 53).to_f64())
    }

    fn plus(self, other: DoubleFloat) -> DoubleFloat {
        let (highs, lows) = (exact_sum(self.high, other.high), exact_sum(self.low, other.low));
        let sum = exact_sum(highs.high, highs.low + lows.high);
        exact_sum(sum.high, sum.low + lows.low)
    }

    fn times(self, other: DoubleFloat) -> DoubleFloat {
        let highs = exact_product(self.high, other.high);
        exact_sum(highs.high, highs.low + (self.high * other.low + self.low * other.high))
    }

    /// The ball around the result of one operation.
    fn rounded(self, is_exact: bool) -> Ball<DoubleFloat> {
        Ball::new(self, if is_exact { Bound::ZERO } else { Bound::new(self.high, ROUNDING) })
    }

    /// The nearest multiple of `unit` as a count, and what is left. Unless the count is zero,
    /// that errs by less than 2^-97 of `self`.
    fn reduce(self, unit: DoubleFloat) -> (i32, DoubleFloat) {
        let count = (self.high / unit.high).round();
        (count as i32, self.plus(unit.times((-count).into())))
    }

    /// The sum of `self^k / (first + k*step)!` over k below `count`. The terms from `precise` on
    /// are summed in single floats, which errs by under 2^-50 of the first of them.
    fn series(self, [first, step]: [usize; 2], precise: usize, count: usize) -> DoubleFloat {
        let table = &CONSTANTS.inverse_factorials;
        let coefficient = |k: usize| table[first + k * step];
        let tail = (precise..count).rev().fold(0.0, |sum, k| sum * self.high + coefficient(k).high);
        (0..precise).rev().fold(tail.into(), |sum: Self, k| sum.times(self).plus(coefficient(k)))
    }
}

impl Ball<DoubleFloat> {
    /// The float to which all its points round, if they do.
    pub fn to_f64(&self) -> Option<f64> {
        let size = self.mid.high.abs();
        let half_gap = Bound::new(size - size.next_down(), -1);
        (Bound::new(self.mid.low, 0) + self.radius < half_gap).then_some(self.mid.high + 0.0)
    }
}

impl Midpoint for DoubleFloat {
    const RANGE: i64 = 400;

    fn from_f64(value: f64, _: u64) -> Self {
        value.into()
    }

    fn from_integer(value: &Integer, bits: u64) -> Ball<Self> {
        match value.to_i64() {
            Some(n) => exact_sum((n >> 32 << 32) as f64, f64::from(n as u32)).rounded(true),
            None if value.bits() > Self::RANGE as u64 => Ball::around_zero(Bound::INFINITE, bits),
            None => Self::from_big(&BigFloat::from_integer(value.clone(), value.bits()), bits),
        }
    }

    fn from_big(value: &BigFloat, bits: u64) -> Ball<Self> {
        if value.magnitude().abs() > Self::RANGE {
            return Ball::around_zero(value.size().1, bits);
        }
        DoubleFloat::nearest(value).rounded(false)
    }

    fn pi(_: u64) -> Ball<Self> {
        CONSTANTS.pi.rounded(false)
    }

    fn to_big(&self) -> BigFloat {
        let [high, low] = [self.high, self.low].map(|part| BigFloat::from_f64(part, 53));
        high.add(&low, (high.magnitude() - low.magnitude()).unsigned_abs() + 54)
    }

    fn precision(&self) -> u64 {
        PRECISION
    }

    fn sign(&self) -> Ordering {
        self.high.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
    }

    #[inline]
    fn size(&self) -> (Bound, Bound) {
        let size = self.high.abs();
        let ends = if self.low == 0.0 { (size, size) } else { (size.next_down(), size.next_up()) };
        (Bound::new(ends.0, 0), Bound::new(ends.1, 0))
    }

    fn negated(&self) -> Self {
        DoubleFloat { high: -self.high, low: -self.low }
    }

    fn sum(&self, other: &Self) -> Ball<Self> {
        self.plus(*other).rounded(self.low == 0.0 && other.low == 0.0)
    }

    fn product(&self, other: &Self) -> Ball<Self> {
        self.times(*other).rounded(self.low == 0.0 && other.low == 0.0)
    }

    fn quotient(&self, other: &Self) -> Ball<Self> {
        let first = self.high / other.high;
        let rest = self.plus(other.times((-first).into())).high;
        exact_sum(first, rest / other.high).rounded(rest == 0.0 && other.low == 0.0)
    }

    fn root(&self) -> Ball<Self> {
        let first = self.high.sqrt();
        let rest = self.plus(exact_product(first, -first)).high;
        exact_sum(first, rest / (2.0 * first)).rounded(rest == 0.0)
    }

    fn exponential(&self) -> Ball<Self> {
        // The reduction errs by under 2^-88. With |t| < 0.35, the terms in single floats and those
        // left out err by under 2^-63 t^8, and the sum is above 0.7.
        let (twos, t) = self.reduce(CONSTANTS.ln_2);
        let power = t.series([0, 1], 8, 18).times(libm::scalbn(1.0, twos).into());
        let error = Bound::power_of_two(-87) + Bound::new(t.high * t.high, -70);
        Ball::new(power, power.size().1 * error)
    }

    fn sine_and_cosine(&self) -> (Ball<Self>, Ball<Self>) {
        if self.size().1.magnitude() > LARGEST_ANGLE {
            let any = Ball::around_zero(Bound::ONE, PRECISION);
            return (any.clone(), any);
        }
        // With t^2 < 0.62, the terms in single floats start below 2^-25, those left out are below
        // 2^-87, and both sums are above 0.7.
        let (quarter_turns, t) = self.reduce(CONSTANTS.pi.times(0.5.into()));
        let minus_square = t.times(t).negated();
        let [cos, sinc] = [0, 1].map(|first| minus_square.series([first, 2], 5, 12));
        let (mut sin, mut cos) = (sinc.times(t), cos);
        for _ in 0..quarter_turns.rem_euclid(4) {
            (sin, cos) = (cos, sin.negated());
        }
        let reduction = Bound::new(self.high, -96);
        let ball = |x: Self| Ball::new(x, Bound::new(x.high, -(PRECISION as i64)) + reduction);
        (ball(sin), ball(cos))
    }

    fn rough_ln(&self) -> Self {
        self.high.ln().into()
    }

    fn rough_atan(&self) -> Self {
        self.high.atan().into()
    }
}
