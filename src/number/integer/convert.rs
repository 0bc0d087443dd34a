//! Integers to and from machine numbers, limbs and text.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

use super::Integer::{self, Big, Small};
use crate::number::natural;

/// Text that is not an optional sign and decimal digits.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this is not a whole number")]
pub struct ParseIntegerError;

impl Integer {
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Small(value) => Some(*value),
            Big(_) => None,
        }
    }

    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match self {
            Small(value) => u64::try_from(*value).ok(),
            Big(value) => value.to_u64(),
        }
    }

    #[inline]
    pub fn to_usize(&self) -> Option<usize> {
        self.to_u64().and_then(|value| usize::try_from(value).ok())
    }

    pub fn to_i128(&self) -> Option<i128> {
        match self {
            Small(value) => Some(i128::from(*value)),
            Big(value) => value.to_i128(),
        }
    }

    /// The nearest float; infinite past the range of floats.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match self {
            Small(value) => *value as f64,
            Big(value) => value.to_f64().unwrap_or(f64::from(self.signum()) * f64::INFINITY),
        }
    }

    /// The base-2 logarithm of the absolute value, finite for every nonzero size.
    pub fn log2(&self) -> f64 {
        let dropped = self.bits().saturating_sub(63);
        (self >> dropped).to_f64().abs().log2() + dropped as f64
    }

    pub fn to_bigint(&self) -> BigInt {
        self.as_bigint().into_owned()
    }

    /// Borrows a big value, and widens a small one.
    pub fn as_bigint(&self) -> Cow<'_, BigInt> {
        match self {
            Small(value) => Cow::Owned(BigInt::from(*value)),
            Big(value) => Cow::Borrowed(value),
        }
    }

    pub(super) fn into_bigint(self) -> BigInt {
        match self {
            Small(value) => BigInt::from(value),
            Big(value) => Arc::unwrap_or_clone(value),
        }
    }

    pub fn magnitude(&self) -> Cow<'_, BigUint> {
        match self {
            Small(value) => Cow::Owned(BigUint::from(value.unsigned_abs())),
            Big(value) => Cow::Borrowed(value.magnitude()),
        }
    }

    pub(in crate::number) fn from_magnitude(negative: bool, magnitude: BigUint) -> Integer {
        BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude).into()
    }

    /// The limbs of the absolute value, lowest first; none for zero.
    pub fn limbs(&self) -> impl DoubleEndedIterator<Item = u64> + '_ {
        let (small, big) = match self {
            Small(value) => (Some(value.unsigned_abs()).filter(|&limb| limb != 0), None),
            Big(value) => (None, Some(value.iter_u64_digits())),
        };
        small.into_iter().chain(big.into_iter().flatten())
    }

    /// The limbs of the absolute value, lowest first; none for zero.
    pub fn to_limbs(&self) -> Vec<u64> {
        self.magnitude().to_u64_digits()
    }

    /// From a sign and the limbs of the absolute value, lowest first.
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Integer {
        match *natural::trimmed(limbs) {
            [] => Integer::ZERO,
            [limb] if negative => Integer::from(-i128::from(limb)),
            [limb] => Integer::from(limb),
            _ => Integer::from_magnitude(negative, natural::from_limbs(limbs)),
        }
    }
}

macro_rules! from_narrow {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(value: $primitive) -> Integer {
                Small(i64::from(value))
            }
        }
    )*};
}

macro_rules! from_wide {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(value: $primitive) -> Integer {
                i64::try_from(value).map_or_else(|_| Big(Arc::new(value.into())), Small)
            }
        }
    )*};
}

from_narrow!(i8 i16 i32 i64 u8 u16 u32);
from_wide!(isize usize u64 i128 u128);

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Integer {
        value.to_i64().map_or_else(|| Big(Arc::new(value)), Small)
    }
}

impl From<BigUint> for Integer {
    fn from(value: BigUint) -> Integer {
        BigInt::from(value).into()
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Small(value) => fmt::Display::fmt(value, out),
            Big(value) => {
                out.pad_integral(!self.is_negative(), "", &natural::to_decimal(value.magnitude()))
            }
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl FromStr for Integer {
    type Err = ParseIntegerError;

    fn from_str(text: &str) -> Result<Integer, ParseIntegerError> {
        if let Ok(value) = text.parse() {
            return Ok(Small(value));
        }
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(ParseIntegerError);
        }
        Ok(Integer::from_magnitude(text.starts_with('-'), natural::from_decimal(digits)))
    }
}
