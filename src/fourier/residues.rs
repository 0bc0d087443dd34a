//! Transforms modulo a number, at a root whose power to the length is 1.

use std::iter::successors;

use super::convolution::{Wrap, wrapped};
use super::{Plan, RootedModule};
use crate::limits::checkpoint;
use crate::ntt::evaluate_at_powers;
use crate::number::WordModulus;
use crate::poly::univariate::{ConvolutionRing, Dense};
use crate::ring::{BigModulus, Residues};

/// Residues that can be transformed.
pub trait Transforms: Residues + ConvolutionRing {
    /// The sums of `values[j] * root^(j*k)`, for at least one value.
    fn evaluate_at_powers(&self, values: &[Self::Element], root: &Self::Element) -> Dense<Self> {
        by_stages(self, values, root)
    }
}

impl Transforms for BigModulus {}

impl Transforms for WordModulus {
    fn evaluate_at_powers(&self, values: &[u64], root: &u64) -> Vec<u64> {
        evaluate_at_powers(values, *root, self.value())
            .unwrap_or_else(|| by_stages(self, values, root))
    }
}

fn by_stages<R: ConvolutionRing>(ring: &R, values: &[R::Element], root: &R::Element) -> Dense<R> {
    let powers = successors(Some(ring.one()), |power| Some(ring.mul(power, root)));
    let rooted =
        Tabled { ring, powers: powers.take(values.len()).inspect(|_| checkpoint()).collect() };
    Plan::new(&rooted, values.len()).run(&rooted, values)
}

/// A ring with a table of the powers of its root.
struct Tabled<'a, R: ConvolutionRing> {
    ring: &'a R,
    powers: Dense<R>,
}

impl<R: ConvolutionRing> RootedModule for Tabled<'_, R> {
    type Element = R::Element;

    const RADER_FROM: usize = 17;

    fn add(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.ring.add(a, b)
    }

    fn sub(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.ring.sub(a, b)
    }

    fn rotate(&self, value: &R::Element, power: usize) -> R::Element {
        if power == 0 { value.clone() } else { self.ring.mul(value, &self.powers[power]) }
    }

    fn half_turn_negates(&self) -> bool {
        self.powers[self.powers.len() / 2] == self.ring.neg(&self.ring.one())
    }

    fn convolve_with_powers(&self, values: &[R::Element], powers: &[usize]) -> Dense<R> {
        let kernel: Vec<_> = powers.iter().map(|&power| self.powers[power].clone()).collect();
        wrapped(self.ring, values, &kernel, Wrap::Cyclic)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fourier::roots::{prime_with_root, root_of_unity};
    use crate::number::Integer;

    fn agrees_with_horner<R: Transforms>(ring: &R, len: usize, root: &Integer) {
        let mut random = fastrand::Rng::with_seed(len as u64);
        let values: Vec<_> = (0..len).map(|_| ring.embed(&random.i64(..).into())).collect();
        let root = ring.embed(root);
        let mut point = ring.one();
        for found in ring.evaluate_at_powers(&values, &root) {
            let step = |sum, value| ring.add(&ring.mul(&sum, &point), value);
            assert_eq!(found, values.iter().rev().fold(ring.zero(), step), "length {len}");
            point = ring.mul(&point, &root);
        }
    }

    #[test]
    fn every_length_modulo_a_word() {
        for len in (1..=200).chain([17 * 19, 512]) {
            let prime = prime_with_root(len, &(Integer::ONE << [20u32, 40, 63][len % 3]));
            let root = root_of_unity(len, &prime).unwrap();
            agrees_with_horner(&WordModulus::new(prime.low_limb()), len, &root);
        }
    }

    #[test]
    fn every_length_modulo_a_big_prime() {
        for len in 1..=40 {
            let prime = prime_with_root(len, &(Integer::ONE << 70u32));
            agrees_with_horner(&BigModulus::new(&prime), len, &root_of_unity(len, &prime).unwrap());
        }
    }

    #[test]
    fn half_a_turn_need_not_be_minus_one() {
        agrees_with_horner(&WordModulus::new(15), 4, &2.into());
        agrees_with_horner(&WordModulus::new((1 << 32) - 1), 32, &2.into());
    }
}
