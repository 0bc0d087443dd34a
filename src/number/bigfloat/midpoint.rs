//! What the operations on big floats guarantee, as balls.
//!
//! Sums, products, quotients and roots are correctly rounded. `exp` and `sin_cos` work with
//! `GUARD_BITS` more, counted from the first bit of the reduced argument where the result is as
//! small as that. In units of that precision the reduction errs by under 8, and each of at most 60
//! pieces by under 16: its series is summed exactly to below one unit, and rounded a few times.
//! That is under 2^-20 of a unit of the result. The constants have more guard bits still. So each
//! of these errs by less than one unit in its last place.

use std::cmp::Ordering;

use super::BigFloat;
use crate::number::Integer;
use crate::number::ball::{Ball, Bound, Midpoint};

/// The bits before the point that an angle may have beyond its precision.
const LONGEST_REDUCTION: u64 = 1 << 16;

impl BigFloat {
    /// The ball of one unit in the last place.
    pub fn within_last_place(self) -> Ball {
        self.rounded_if(true)
    }

    fn rounded_if(self, is_rounded: bool) -> Ball {
        let unit = Bound::power_of_two(self.magnitude() - self.bits as i64);
        let radius = if is_rounded && !self.is_zero() { unit } else { Bound::ZERO };
        Ball::new(self, radius)
    }

    /// Whether this is exactly the product. A comparison of lengths spares most multiplications.
    fn is_product_of(&self, a: &BigFloat, b: &BigFloat) -> bool {
        let length = a.mantissa.bits() + b.mantissa.bits();
        length <= self.mantissa.bits() + 1 && a.mul(b, length) == *self
    }

    fn third_of_precision(&self) -> u64 {
        self.bits / 3 + 8
    }
}

impl Midpoint for BigFloat {
    const RANGE: i64 = 1 << 57;

    fn from_f64(value: f64, bits: u64) -> BigFloat {
        BigFloat::from_f64(value, bits.max(f64::MANTISSA_DIGITS.into()))
    }

    fn from_integer(value: &Integer, bits: u64) -> Ball {
        BigFloat::from_integer(value.clone(), bits)
            .rounded_if(value.bits() - value.trailing_zeros() > bits)
    }

    fn from_big(value: &BigFloat, bits: u64) -> Ball {
        value.rounded(bits).rounded_if(value.mantissa.bits() > bits)
    }

    fn pi(bits: u64) -> Ball {
        BigFloat::pi(bits).within_last_place()
    }

    fn to_big(&self) -> BigFloat {
        self.clone()
    }

    fn precision(&self) -> u64 {
        self.bits
    }

    fn sign(&self) -> Ordering {
        self.mantissa.signum().cmp(&0)
    }

    fn size(&self) -> (Bound, Bound) {
        let mut limbs = self.mantissa.limbs().rev().map(u128::from);
        let length = self.mantissa.bits();
        let mut top = limbs.next().unwrap_or(0);
        if length > 64 {
            top = top << 64 | limbs.next().unwrap_or(0);
        }
        let kept = length.min(f64::MANTISSA_DIGITS.into());
        let leading = (top >> (u64::from(128 - top.leading_zeros()) - kept)) as u64;
        let bound = |n: u64| Bound::new(n as f64, self.magnitude() - kept as i64);
        (bound(leading), bound(leading + u64::from(kept < length)))
    }

    fn negated(&self) -> BigFloat {
        self.neg()
    }

    fn sum(&self, other: &BigFloat) -> Ball {
        let sum = self.add(other, self.bits.max(other.bits));
        let lowest = self.exponent.min(other.exponent);
        let is_rounded = sum.magnitude() - lowest > sum.bits as i64;
        sum.rounded_if(is_rounded && !self.is_zero() && !other.is_zero())
    }

    fn product(&self, other: &BigFloat) -> Ball {
        let product = self.mul(other, self.bits.max(other.bits));
        // A product of odd numbers is odd, so rounding moves its last bit.
        let is_rounded = product.exponent != self.exponent + other.exponent;
        product.rounded_if(is_rounded)
    }

    fn quotient(&self, other: &BigFloat) -> Ball {
        let quotient = self.div(other, self.bits.max(other.bits));
        let is_exact = self.is_product_of(&quotient, other);
        quotient.rounded_if(!is_exact)
    }

    fn root(&self) -> Ball {
        let root = self.sqrt(self.bits);
        let is_exact = self.is_product_of(&root, &root);
        root.rounded_if(!is_exact)
    }

    fn exponential(&self) -> Ball {
        self.exp(self.bits).within_last_place()
    }

    fn sine_and_cosine(&self) -> (Ball, Ball) {
        if self.whole_bits() > self.bits + LONGEST_REDUCTION {
            let any = Ball::around_zero(Bound::ONE, self.bits);
            return (any.clone(), any);
        }
        let (sin, cos) = self.sin_cos(self.bits);
        (sin.within_last_place(), cos.within_last_place())
    }

    fn rough_ln(&self) -> BigFloat {
        let whole_bits = u64::from((self.magnitude().unsigned_abs() + 1).ilog2());
        self.ln(self.third_of_precision() + whole_bits).rounded(self.bits)
    }

    fn rough_atan(&self) -> BigFloat {
        self.atan(self.third_of_precision()).rounded(self.bits)
    }
}
