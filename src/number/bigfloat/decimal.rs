//! Bigfloats to and from decimal notation.

use std::f64::consts::{LOG2_10, LOG10_2};
use std::fmt;

use super::{BigFloat, GUARD_BITS};
use crate::number::Integer;

/// Bits that a precision has beyond those that its decimal digits need.
const SPARE_BITS: u64 = 2;

impl BigFloat {
    /// The precision that Maxima uses for `fpprec` digits.
    pub fn bits_for_digits(digits: u64) -> u64 {
        (digits as f64 * LOG2_10) as u64 + 1 + SPARE_BITS
    }

    /// The `fpprec` that this number was made under.
    pub fn digits(&self) -> u64 {
        ((self.bits.saturating_sub(SPARE_BITS) as f64 * LOG10_2) as u64).max(1)
    }

    /// `significand * 10^exponent`, rounded.
    pub fn from_decimal(significand: &Integer, exponent: i64, bits: u64) -> BigFloat {
        BigFloat::from_integer(significand.clone(), significand.bits())
            .times_power_of_ten(exponent, bits)
    }

    fn times_power_of_ten(&self, exponent: i64, bits: u64) -> BigFloat {
        let working = bits + 2 * GUARD_BITS;
        let ten = BigFloat::from_integer(10, working);
        let power = ten.pow_integer(&exponent.unsigned_abs().into(), working);
        if exponent < 0 { self.div(&power, bits) } else { self.mul(&power, bits) }
    }

    /// The first `count` digits of the absolute value, rounded, and the first one's power of ten.
    pub fn to_decimal(&self, count: u64) -> (String, i64) {
        if self.is_zero() {
            return ("0".repeat(count as usize), 0);
        }
        let (digits, exponent) = self.leading_digits(count);
        (digits.to_string(), exponent)
    }

    /// `to_decimal` of a number that is not zero, with the digits as an integer.
    fn leading_digits(&self, count: u64) -> (Integer, i64) {
        let working = BigFloat::bits_for_digits(count) + 2 * GUARD_BITS;
        let least = Integer::from(10).pow(count - 1);
        let beyond = &least * &Integer::from(10);
        let mut exponent = ((self.magnitude() - 1) as f64 * LOG10_2).floor() as i64;
        loop {
            let digits =
                self.abs().times_power_of_ten(count as i64 - 1 - exponent, working).round();
            if digits < least {
                exponent -= 1;
            } else if digits >= beyond {
                exponent += 1;
            } else {
                return (digits, exponent);
            }
        }
    }

    /// The nearer of the two neighbours with this many bits, unless only the other one prints
    /// this number's digits. The spare bits see to it that one of them does.
    pub fn rounded_keeping_digits(&self, bits: u64) -> BigFloat {
        let nearest = self.rounded(bits);
        let count = nearest.digits();
        if self.mantissa.bits() <= bits
            || nearest.leading_digits(count) == self.leading_digits(count)
        {
            return nearest;
        }
        let direction = if nearest < *self { 1 } else { -1 };
        nearest
            .add(&BigFloat::from_integer(direction, 1).scaled(self.magnitude() - bits as i64), bits)
    }

    /// The text in Maxima's notation, such as `1.25b-3`. It has `most_digits` digits if that is
    /// neither 0 nor more than the number holds; `trim` drops zeros at their end.
    pub fn to_text(&self, most_digits: u64, trim: bool) -> String {
        let count = if most_digits == 0 { self.digits() } else { most_digits.min(self.digits()) };
        let (digits, exponent) = self.to_decimal(count);
        let (whole, fraction) = digits.split_at(1);
        let fraction =
            if trim || self.is_zero() { fraction.trim_end_matches('0') } else { fraction };
        let sign = if self.is_negative() { "-" } else { "" };
        format!("{sign}{whole}.{fraction:0<1}b{exponent}")
    }
}

impl fmt::Display for BigFloat {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.to_text(0, true))
    }
}
