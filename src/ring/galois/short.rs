//! Fields of a small prime and a low degree, whose elements are arrays.

use crate::number::{Integer, WordModulus};
use crate::ring::FiniteField;

const MAX_DEGREE: usize = 31;

/// Up to here, the sums of products in a multiplication fit a word.
const MAX_CHARACTERISTIC: u64 = 1 << 28;

/// The coefficients of a remainder, lowest first.
pub type ShortElement = [u32; MAX_DEGREE];

#[derive(Clone)]
pub struct ShortField {
    prime: WordModulus,
    /// `x^degree` as a polynomial of lower degree.
    wrap: Vec<u64>,
}

impl ShortField {
    /// None if the prime or the monic reduction is too large.
    pub fn new(prime: &Integer, reduction: &[Integer]) -> Option<ShortField> {
        let prime = WordModulus::new(prime.to_u64().filter(|&p| p <= MAX_CHARACTERISTIC)?);
        let (_, tail) = reduction.split_last().filter(|(_, tail)| tail.len() <= MAX_DEGREE)?;
        Some(ShortField { prime, wrap: tail.iter().map(|c| prime.neg(c.low_limb())).collect() })
    }

    pub fn element(&self, mut coefficient: impl FnMut(usize) -> u64) -> ShortElement {
        let mut element = [0; MAX_DEGREE];
        (0..self.wrap.len()).for_each(|index| element[index] = coefficient(index) as u32);
        element
    }

    pub fn random(&self, rng: &mut fastrand::Rng) -> ShortElement {
        self.element(|_| self.prime.random(rng))
    }

    pub fn embed(&self, integer: &Integer) -> ShortElement {
        self.element(|index| if index == 0 { self.prime.reduce_integer(integer) } else { 0 })
    }

    #[inline]
    pub fn add(&self, left: &ShortElement, right: &ShortElement) -> ShortElement {
        self.element(|index| self.prime.add(left[index].into(), right[index].into()))
    }

    #[inline]
    pub fn sub(&self, left: &ShortElement, right: &ShortElement) -> ShortElement {
        self.element(|index| self.prime.sub(left[index].into(), right[index].into()))
    }

    pub fn mul(&self, left: &ShortElement, right: &ShortElement) -> ShortElement {
        let degree = self.wrap.len();
        let mut sums = [0u64; 2 * MAX_DEGREE];
        for (shift, &factor) in
            left[..degree].iter().enumerate().filter(|(_, factor)| **factor != 0)
        {
            for (sum, &value) in sums[shift..].iter_mut().zip(&right[..degree]) {
                *sum += u64::from(factor) * u64::from(value);
            }
        }
        for shift in (0..degree - 1).rev() {
            let factor = self.prime.reduce(sums[degree + shift]);
            if factor != 0 {
                sums[shift..]
                    .iter_mut()
                    .zip(&self.wrap)
                    .for_each(|(sum, value)| *sum += factor * value);
            }
        }
        self.element(|index| self.prime.reduce(sums[index]))
    }
}
