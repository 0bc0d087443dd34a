//! Binary floating-point numbers of any precision, rounded to nearest with ties to even.

mod complex;
mod constants;
mod decimal;
mod elementary;
mod midpoint;
mod series;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

pub use complex::BigComplex;

use super::natural::require_product_memory;
use super::{Integer, Rational};
use crate::limits::require_memory;

/// Bits carried beyond those asked for while a function is computed.
const GUARD_BITS: u64 = 32;

/// Exponents stay below this, so that sums of a few of them cannot overflow.
const EXPONENT_LIMIT: u64 = 1 << 60;

/// `mantissa * 2^exponent`, with the precision that it was rounded to.
/// Comparing and hashing see the value alone.
#[derive(Clone, Debug)]
pub struct BigFloat {
    /// Odd, or zero with the exponent zero.
    mantissa: Integer,
    exponent: i64,
    bits: u64,
}

impl BigFloat {
    /// `mantissa * 2^exponent`, rounded.
    pub fn new(mantissa: Integer, exponent: i64, bits: u64) -> BigFloat {
        if mantissa.is_zero() {
            return BigFloat { mantissa, exponent: 0, bits };
        }
        if exponent.unsigned_abs() > EXPONENT_LIMIT {
            require_memory(exponent.unsigned_abs() as f64 / 8.0);
        }
        let excess = mantissa.bits().saturating_sub(bits);
        let kept = round_shift(&mantissa, excess);
        let zeros = kept.trailing_zeros();
        BigFloat { mantissa: kept >> zeros, exponent: exponent + (excess + zeros) as i64, bits }
    }

    pub fn from_integer(value: impl Into<Integer>, bits: u64) -> BigFloat {
        BigFloat::new(value.into(), 0, bits)
    }

    pub fn from_rational(value: &Rational, bits: u64) -> BigFloat {
        BigFloat::from_ratio(value.numer(), value.denom(), 0, bits)
    }

    /// `numer / denom * 2^exponent`, rounded.
    fn from_ratio(numer: &Integer, denom: &Integer, exponent: i64, bits: u64) -> BigFloat {
        if denom.is_one() {
            return BigFloat::new(numer.clone(), exponent, bits);
        }
        require_product_memory(2.0 * bits as f64);
        let shift = (bits + 2 + denom.bits()).saturating_sub(numer.bits());
        let (quotient, rest) = (numer << shift).div_rem(denom);
        BigFloat::from_truncated(quotient, !rest.is_zero(), exponent - shift as i64, bits)
    }

    /// Rounds a value that was cut toward zero at least two bits below the precision.
    fn from_truncated(mantissa: Integer, inexact: bool, exponent: i64, bits: u64) -> BigFloat {
        let sticky = i64::from(mantissa.signum()) * i64::from(inexact);
        BigFloat::new((mantissa << 1u32) + sticky, exponent - 1, bits)
    }

    /// `value` is finite.
    pub fn from_f64(value: f64, bits: u64) -> BigFloat {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        BigFloat::new((mantissa as i64 * i64::from(sign)).into(), exponent.into(), bits)
    }

    /// The same value at another precision.
    pub fn rounded(&self, bits: u64) -> BigFloat {
        BigFloat::new(self.mantissa.clone(), self.exponent, bits)
    }

    /// The exact value.
    pub fn to_rational(&self) -> Rational {
        let [up, down] = [self.exponent, -self.exponent].map(|shift| shift.max(0) as u64);
        Rational::from_coprime(&self.mantissa << up, Integer::ONE << down)
    }

    /// The nearest float; infinite past the range of floats.
    pub fn to_f64(&self) -> f64 {
        let least_exponent = i64::from(f64::MIN_EXP) - i64::from(f64::MANTISSA_DIGITS);
        let last_place = (self.magnitude() - i64::from(f64::MANTISSA_DIGITS)).max(least_exponent);
        let scale = last_place.min(f64::MAX_EXP.into()) as i32;
        libm::scalbn(self.to_fixed(-last_place).to_f64(), scale)
    }

    /// The integer nearest to `self * 2^places`.
    fn to_fixed(&self, places: i64) -> Integer {
        let shift = self.exponent + places;
        match u64::try_from(shift) {
            Ok(shift) => &self.mantissa << shift,
            Err(_) => round_shift(&self.mantissa, shift.unsigned_abs()),
        }
    }

    /// The nearest integer.
    pub fn round(&self) -> Integer {
        self.to_fixed(0)
    }

    pub fn floor(&self) -> Integer {
        if self.is_integer() {
            self.round()
        } else {
            &self.mantissa >> self.exponent.unsigned_abs()
        }
    }

    pub fn ceil(&self) -> Integer {
        -self.neg().floor()
    }

    pub fn truncate(&self) -> Integer {
        if self.is_negative() { self.ceil() } else { self.floor() }
    }

    /// The precision.
    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// The m with 2^(m-1) <= |self| < 2^m; 0 for zero.
    pub fn magnitude(&self) -> i64 {
        self.exponent + self.mantissa.bits() as i64
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.mantissa.is_negative()
    }

    pub fn is_integer(&self) -> bool {
        self.exponent >= 0
    }

    pub fn neg(&self) -> BigFloat {
        BigFloat { mantissa: -&self.mantissa, ..*self }
    }

    pub fn abs(&self) -> BigFloat {
        BigFloat { mantissa: self.mantissa.abs(), ..*self }
    }

    /// An exact comparison, in which the exponent is not multiplied out.
    pub fn cmp_rational(&self, other: &Rational) -> Ordering {
        let exactly = |value: Integer, exponent| {
            let bits = value.bits();
            BigFloat::new(value, exponent, bits)
        };
        exactly(&self.mantissa * other.denom(), self.exponent)
            .cmp(&exactly(other.numer().clone(), 0))
    }

    /// `self * 2^shift`.
    pub(super) fn scaled(&self, shift: i64) -> BigFloat {
        BigFloat::new(self.mantissa.clone(), self.exponent + shift, self.bits)
    }

    pub fn add(&self, other: &BigFloat, bits: u64) -> BigFloat {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.rounded(bits);
        }
        let (large, small) =
            if self.magnitude() >= other.magnitude() { (self, other) } else { (other, self) };
        // A term wholly below both the other's last bit and the result's only breaks a tie.
        let unseen = large.exponent.min(large.magnitude() - bits as i64 - 2) - 1;
        if small.magnitude() <= unseen {
            let sum = large.to_fixed(-unseen) + i64::from(small.mantissa.signum());
            return BigFloat::new(sum, unseen, bits);
        }
        let exponent = large.exponent.min(small.exponent);
        BigFloat::new(large.to_fixed(-exponent) + small.to_fixed(-exponent), exponent, bits)
    }

    pub fn sub(&self, other: &BigFloat, bits: u64) -> BigFloat {
        self.add(&other.neg(), bits)
    }

    pub fn mul(&self, other: &BigFloat, bits: u64) -> BigFloat {
        BigFloat::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent, bits)
    }

    /// `other` is not zero.
    pub fn div(&self, other: &BigFloat, bits: u64) -> BigFloat {
        BigFloat::from_ratio(&self.mantissa, &other.mantissa, self.exponent - other.exponent, bits)
    }

    /// The square root of the absolute value.
    pub fn sqrt(&self, bits: u64) -> BigFloat {
        require_product_memory(2.0 * bits as f64);
        let half_exponent = (self.magnitude() / 2 - bits as i64 - 3).min(self.exponent >> 1);
        let square = self.to_fixed(-2 * half_exponent).abs();
        let root = square.isqrt();
        let inexact = &root * &root != square;
        BigFloat::from_truncated(root, inexact, half_exponent, bits)
    }

    /// `self` is not zero if the exponent is negative.
    pub fn pow_integer(&self, exponent: &Integer, bits: u64) -> BigFloat {
        let working = bits + exponent.bits() + GUARD_BITS;
        let one = BigFloat::from_integer(1, bits);
        let mut power = one.clone();
        for bit in (0..exponent.bits()).rev() {
            crate::limits::checkpoint();
            power = power.mul(&power, working);
            if exponent.bit(bit) {
                power = power.mul(self, working);
            }
        }
        if exponent.is_negative() { one.div(&power, bits) } else { power.rounded(bits) }
    }
}

/// The integer nearest to `value / 2^shift`; a tie goes to the even one.
fn round_shift(value: &Integer, shift: u64) -> Integer {
    if shift == 0 {
        return value.clone();
    }
    let floor = value >> shift;
    let zeros = value.trailing_zeros();
    let up = match (shift - 1).cmp(&zeros) {
        Ordering::Less => false,
        Ordering::Equal => floor.is_odd() && !value.is_zero(),
        // Above its lowest set bit, a negative number's two's complement is its bits inverted.
        Ordering::Greater => value.bit(shift - 1) != value.is_negative(),
    };
    floor + i64::from(up)
}

impl PartialEq for BigFloat {
    fn eq(&self, other: &BigFloat) -> bool {
        self.exponent == other.exponent && self.mantissa == other.mantissa
    }
}

impl Eq for BigFloat {}

impl Hash for BigFloat {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.mantissa, self.exponent).hash(state);
    }
}

impl Ord for BigFloat {
    fn cmp(&self, other: &BigFloat) -> Ordering {
        self.sub(other, 2).mantissa.signum().cmp(&0)
    }
}

impl PartialOrd for BigFloat {
    fn partial_cmp(&self, other: &BigFloat) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
