//! Arithmetic modulo several small primes at once, one to a lane of a vector of doubles.
//!
//! Every value is an integer below `2^53` in size, so plain sums and products are exact. The
//! loops count, since `zip` is not always inlined into code that is compiled for a vector kernel.

use std::array::from_fn;

use crate::number::{Integer, WordModulus};
use crate::ring::is_prime;

/// A number's residue modulo each prime, at most half the prime in size, or a hair more.
pub(super) type Lanes<const N: usize> = [f64; N];

/// Adding and subtracting this rounds to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The largest prime that lets `terms` products of residues be summed exactly, with a margin.
pub(super) fn prime_limit(terms: usize) -> u64 {
    2 * ((15 << 49) / terms.max(8) as u64).isqrt()
}

pub(super) struct Primes<const N: usize> {
    values: Lanes<N>,
    reciprocals: Lanes<N>,
    /// The inverse of each prime modulo the others.
    inverses: [Lanes<N>; N],
}

impl<const N: usize> Primes<N> {
    pub fn below(limit: u64) -> Self {
        let mut primes =
            (0..limit).rev().filter(|&number| number % 2 == 1 && is_prime(&number.into()));
        let values: Lanes<N> = from_fn(|_| primes.next().expect("the limit is large") as f64);
        let mut primes =
            Self { values, reciprocals: values.map(f64::recip), inverses: [[0.0; N]; N] };
        primes.inverses = values.map(|prime| primes.inverse(prime as u64));
        primes
    }

    /// Zero in a lane whose prime divides the number.
    pub fn inverse(&self, number: u64) -> Lanes<N> {
        self.reduce(self.values.map(|prime| {
            let modulus = WordModulus::new(prime as u64);
            modulus.inv(modulus.reduce(number)).unwrap_or(0) as f64
        }))
    }

    #[inline(always)]
    pub fn reduce(&self, lanes: Lanes<N>) -> Lanes<N> {
        let mut quotients = add_product([ROUNDER; N], &lanes, &self.reciprocals);
        for quotient in &mut quotients {
            *quotient = ROUNDER - *quotient;
        }
        add_product(lanes, &quotients, &self.values)
    }

    #[inline(always)]
    pub fn mul(&self, left: &Lanes<N>, right: &Lanes<N>) -> Lanes<N> {
        self.reduce(add_product([0.0; N], left, right))
    }

    #[inline(always)]
    pub fn of_integer(&self, value: &Integer) -> Lanes<N> {
        let mut lanes = [0.0; N];
        for limb in value.limbs().rev() {
            for shift in [48, 32, 16, 0] {
                lanes = self.reduce(add_product(
                    [f64::from((limb >> shift) as u16); N],
                    &lanes,
                    &[65536.0; N],
                ));
            }
        }
        self.mul(&lanes, &[f64::from(value.signum()); N])
    }

    /// Replaces residues by digits in the mixed radix of the first `count` primes, by Garner's
    /// method. Each step runs over all the numbers, since one number's steps wait for each other.
    #[inline(always)]
    pub fn to_digits(
        &self,
        numbers: &[Lanes<N>],
        count: usize,
        digits: &mut [[i32; N]],
        rests: &mut Vec<Lanes<N>>,
    ) {
        rests.clear();
        rests.extend_from_slice(numbers);
        for (place, inverse) in self.inverses.iter().enumerate().take(count) {
            for (rest, digits) in rests.iter_mut().zip(&mut *digits) {
                let digit = rest[place];
                digits[place] = digit as i32;
                *rest = self.mul(&add_product(*rest, &[digit; N], &[-1.0; N]), inverse);
            }
        }
    }

    /// Writes the number with these mixed-radix digits as two's-complement limbs. It is the one
    /// that was meant if that is under a quarter of the product of the primes in size.
    #[inline(always)]
    pub fn to_limbs(&self, digits: &[i32], limbs: &mut [u64]) {
        limbs.fill(0);
        for place in (0..digits.len()).rev() {
            let (mut carry, prime) =
                (i128::from(digits[place]), u128::from(self.values[place] as u32));
            for limb in &mut *limbs {
                carry += (u128::from(*limb) * prime) as i128;
                *limb = carry as u64;
                carry >>= 64;
            }
        }
    }
}

/// `sum + left * right`, not reduced.
#[inline(always)]
pub(super) fn add_product<const N: usize>(
    mut sum: Lanes<N>,
    left: &Lanes<N>,
    right: &Lanes<N>,
) -> Lanes<N> {
    for lane in 0..N {
        sum[lane] += left[lane] * right[lane];
    }
    sum
}
