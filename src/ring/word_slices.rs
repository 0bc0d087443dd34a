//! Loops over residues in words, shaped so that the compiler vectorises them.

use crate::ntt::vectorized;
use crate::number::WordModulus;

/// Adding this to a smaller whole number leaves that number in the low bits of the float.
const MANTISSA_SHIFT: f64 = (1u64 << 52) as f64;

/// A modulus under 2^50, whose quotients a float estimates to within one.
#[derive(Clone, Copy)]
pub struct FloatModulus {
    value: u64,
    reciprocal: f64,
}

impl FloatModulus {
    #[inline]
    pub fn new(modulus: &WordModulus) -> Option<FloatModulus> {
        let value = modulus.value();
        (value < 1 << 50).then(|| FloatModulus { value, reciprocal: 1.0 / value as i64 as f64 })
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.raise_negative((a + b).wrapping_sub(self.value))
    }

    #[inline(always)]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        self.raise_negative(a.wrapping_sub(b))
    }

    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        let estimate = to_float(a) * (to_float(b) * self.reciprocal);
        let quotient = (estimate + MANTISSA_SHIFT).to_bits() ^ MANTISSA_SHIFT.to_bits();
        self.raise_negative(a.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(self.value)))
    }

    #[inline(always)]
    fn raise_negative(self, signed: u64) -> u64 {
        signed.wrapping_add(self.value & ((signed as i64) >> 63) as u64)
    }
}

#[inline(always)]
fn to_float(small: u64) -> f64 {
    f64::from_bits(small | MANTISSA_SHIFT.to_bits()) - MANTISSA_SHIFT
}

/// `target[i] = operation(target[i], other[i])`, as far as both reach.
#[inline(always)]
pub fn update(target: &mut [u64], other: &[u64], operation: impl Fn(u64, u64) -> u64) {
    vectorized(
        #[inline(always)]
        move || target.iter_mut().zip(other).for_each(|(a, &b)| *a = operation(*a, b)),
    )
}

/// `target[i] = operation(target[i])`.
#[inline(always)]
pub fn update_each(target: &mut [u64], operation: impl Fn(u64) -> u64) {
    vectorized(
        #[inline(always)]
        move || target.iter_mut().for_each(|a| *a = operation(*a)),
    )
}

/// A sum of products, reduced once at the end.
pub fn dot(a: &[u64], b: &[u64], modulus: &WordModulus) -> u64 {
    if modulus.value() <= 1 << 32 && a.len() < 1 << 32 {
        return modulus.reduce_u128(vectorized(
            #[inline(always)]
            || dot_half_words(a, b),
        ));
    }
    let (sum, carries) = a.iter().zip(b).fold((0u128, 0u64), |(sum, carries), (&a, &b)| {
        let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
        (sum, carries + u64::from(carry))
    });
    modulus.reduce_limbs([sum as u64, (sum >> 64) as u64, carries].into_iter())
}

/// The sum of the products' high halves recovers what the wrapping sum of the products loses.
#[inline(always)]
fn dot_half_words(a: &[u64], b: &[u64]) -> u128 {
    let (mut wrapped, mut high) = (0u64, 0u64);
    for (&a, &b) in a.iter().zip(b) {
        let product = u64::from(a as u32) * u64::from(b as u32);
        wrapped = wrapped.wrapping_add(product);
        high += product >> 32;
    }
    (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32))
}
