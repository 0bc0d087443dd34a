//! Residues modulo a number that fits in a word.

use super::residues::least_factor;
use super::word_slices::{FloatModulus, dot, update, update_each};
use super::{Divided, FiniteField, NotInvertible, Residues, Ring};
use crate::limits::checkpoint;
use crate::number::{Integer, WordModulus};

/// How many running products a batched inversion keeps side by side.
const INVERSION_LANES: usize = 64;

impl Ring for WordModulus {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        u64::from(self.value() > 1)
    }

    #[inline]
    fn embed(&self, integer: &Integer) -> u64 {
        self.reduce_integer(integer)
    }

    #[inline]
    fn embed_index(&self, index: usize) -> u64 {
        if (index as u64) < self.value() { index as u64 } else { self.reduce(index as u64) }
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        WordModulus::add(self, *a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        WordModulus::sub(self, *a, *b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        WordModulus::neg(self, *a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        WordModulus::mul(self, *a, *b)
    }

    fn inverse(&self, a: &u64) -> Divided<u64> {
        self.inv(*a).ok_or_else(|| NotInvertible::new((*a).into(), self.value().into()))
    }

    fn power(&self, base: &u64, exponent: &Integer) -> u64 {
        let mut limbs = exponent.limbs().rev();
        let top = self.pow(*base, limbs.next().unwrap_or(0));
        limbs.fold(top, |power, limb| {
            checkpoint();
            self.mul(self.pow(self.pow(power, 1 << 32), 1 << 32), self.pow(*base, limb))
        })
    }

    fn least_non_unit(&self, bound: usize) -> Option<usize> {
        least_factor(&self.value().into(), bound)
    }

    fn add_to(&self, target: &mut [u64], terms: &[u64]) {
        match FloatModulus::new(self) {
            Some(small) => update(target, terms, move |a, b| small.add(a, b)),
            None => update(target, terms, |a, b| self.add(a, b)),
        }
    }

    fn sub_from(&self, target: &mut [u64], terms: &[u64]) {
        match FloatModulus::new(self) {
            Some(small) => update(target, terms, move |a, b| small.sub(a, b)),
            None => update(target, terms, |a, b| self.sub(a, b)),
        }
    }

    fn mul_each(&self, target: &mut [u64], factors: &[u64]) {
        match FloatModulus::new(self) {
            Some(small) => update(target, factors, move |a, b| small.mul(a, b)),
            None => update(target, factors, |a, b| self.mul(a, b)),
        }
    }

    fn scale_all(&self, target: &mut [u64], &factor: &u64) {
        match FloatModulus::new(self) {
            Some(small) => update_each(target, move |a| small.mul(a, factor)),
            None => update_each(target, |a| self.mul(a, factor)),
        }
    }

    fn add_scaled(&self, target: &mut [u64], terms: &[u64], &factor: &u64) {
        match FloatModulus::new(self) {
            Some(small) => update(target, terms, move |a, b| small.add(a, small.mul(b, factor))),
            None => update(target, terms, |a, b| self.add(a, self.mul(b, factor))),
        }
    }

    fn horner_step(&self, values: &mut [u64], points: &[u64], &constant: &u64) {
        match FloatModulus::new(self) {
            Some(small) => update(values, points, move |a, b| small.add(small.mul(a, b), constant)),
            None => update(values, points, |a, b| self.add(self.mul(a, b), constant)),
        }
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        dot(a, b, self)
    }

    fn divide_by_indices(&self, values: &mut [u64], first: usize) -> Divided<()> {
        // A zero needs no division, so its index need have no inverse.
        let divisor = |(&value, index)| if value == 0 { 1 } else { self.embed_index(index) };
        let divisors: Vec<u64> = values.iter().zip(first..).map(divisor).collect();
        self.divide_each(values, &divisors)
    }

    /// Montgomery's trick: one inversion serves all the divisors of a lane.
    fn divide_each(&self, values: &mut [u64], divisors: &[u64]) -> Divided<()> {
        let mut running = vec![1; INVERSION_LANES.min(values.len().isqrt() + 1)];
        let lanes = running.len();
        for (values, divisors) in values.chunks_mut(lanes).zip(divisors.chunks(lanes)) {
            self.mul_each(values, &running);
            self.mul_each(&mut running, divisors);
        }
        for product in &mut running {
            let Some(inverse) = self.inv(*product) else {
                return divisors.iter().try_for_each(|divisor| self.inverse(divisor).map(drop));
            };
            *product = inverse;
        }
        for (values, divisors) in values.chunks_mut(lanes).zip(divisors.chunks(lanes)).rev() {
            self.mul_each(values, &running);
            self.mul_each(&mut running, divisors);
        }
        Ok(())
    }
}

impl Residues for WordModulus {
    fn modulus(&self) -> Integer {
        self.value().into()
    }

    fn lift(&self, residue: &u64) -> Integer {
        (*residue).into()
    }
}

/// Only for a prime modulus.
impl FiniteField for WordModulus {
    fn characteristic(&self) -> Integer {
        self.value().into()
    }

    fn residue(&self, element: &u64) -> Option<Integer> {
        Some(self.lift(element))
    }

    fn random(&self, rng: &mut fastrand::Rng) -> u64 {
        rng.u64(..self.value())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slice_operations_agree_with_scalar_ones_at_each_bound() {
        let mut rng = fastrand::Rng::with_seed(1);
        for value in [2, 3, 1 << 32, (1 << 32) + 1, (1 << 50) - 1, 1 << 50, u64::MAX] {
            let ring = WordModulus::new(value);
            let mut residues = || -> Vec<u64> {
                (0..200).map(|i| if i < 70 { value - 1 } else { rng.u64(..value) }).collect()
            };
            let (a, b) = (residues(), residues());
            let check = |fast: &dyn Fn(&mut [u64]), plain: &dyn Fn(u64, u64) -> u64| {
                let mut got = a.clone();
                fast(&mut got);
                assert!(got.into_iter().eq(a.iter().zip(&b).map(|(&a, &b)| plain(a, b))));
            };
            check(&|t| ring.add_to(t, &b), &|a, b| ring.add(a, b));
            check(&|t| ring.sub_from(t, &b), &|a, b| ring.sub(a, b));
            check(&|t| ring.mul_each(t, &b), &|a, b| ring.mul(a, b));
            check(&|t| ring.scale_all(t, &b[99]), &|a, _| ring.mul(a, b[99]));
            check(&|t| ring.add_scaled(t, &b, &(value - 1)), &|a, b| ring.sub(a, b));
            let plain = a.iter().zip(&b).fold(0, |sum, (&a, &b)| ring.add(sum, ring.mul(a, b)));
            assert_eq!(ring.dot(&a, &b), plain);
        }
    }

    #[test]
    fn a_batched_division_names_the_divisor_without_an_inverse() {
        let ring = WordModulus::new(101 * 103);
        let mut values = vec![1; 100];
        ring.divide_by_indices(&mut values, 1).unwrap();
        assert!(values.iter().zip(1..).all(|(&inverse, index)| ring.mul(inverse, index) == 1));
        let failure = ring.divide_by_indices(&mut values, 150).unwrap_err();
        assert_eq!((failure.element, failure.factor), (202.into(), 101.into()));
    }
}
