//! Residues modulo a number of any size.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use super::barrett::Barrett;
use super::residues::{invert, least_factor};
use super::{Divided, FiniteField, Integers, Residues, Ring};
use crate::number::Integer;

/// The integers modulo this number, which is at least 2, as residues from zero up.
#[derive(Clone)]
pub struct BigModulus {
    value: Integer,
    /// Prepared at the first need, since many a ring only adds or lifts.
    reduction: OnceLock<Arc<Barrett>>,
}

impl BigModulus {
    pub fn new(value: &Integer) -> BigModulus {
        BigModulus { value: value.clone(), reduction: OnceLock::new() }
    }

    pub fn value(&self) -> &Integer {
        &self.value
    }
}

impl Ring for BigModulus {
    type Element = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn embed(&self, integer: &Integer) -> Integer {
        if matches!(integer, Integer::Small(_)) || self.value.bits() < 64 {
            return integer.mod_floor(&self.value);
        }
        let size = match integer.cmp_abs(&self.value) {
            Ordering::Less => integer.abs(),
            _ => self.reduction.get_or_init(|| Arc::new(Barrett::new(&self.value))).reduce(integer),
        };
        if integer.is_negative() { self.neg(&size) } else { size }
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum < self.value { sum } else { sum - &self.value }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        let difference = a - b;
        if difference.is_negative() { difference + &self.value } else { difference }
    }

    fn neg(&self, a: &Integer) -> Integer {
        self.sub(&Integer::ZERO, a)
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.embed(&(a * b))
    }

    fn inverse(&self, a: &Integer) -> Divided<Integer> {
        invert(a, &self.value)
    }

    fn least_non_unit(&self, bound: usize) -> Option<usize> {
        least_factor(&self.value, bound)
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        self.embed(&Integers.dot(a, b))
    }
}

impl Residues for BigModulus {
    fn modulus(&self) -> Integer {
        self.value.clone()
    }

    fn lift(&self, residue: &Integer) -> Integer {
        residue.clone()
    }
}

/// Only for a prime modulus.
impl FiniteField for BigModulus {
    fn characteristic(&self) -> Integer {
        self.value.clone()
    }

    fn residue(&self, element: &Integer) -> Option<Integer> {
        Some(element.clone())
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Integer {
        let limbs: Vec<u64> = (0..self.value.bits() / 64 + 2).map(|_| rng.u64(..)).collect();
        self.embed(&Integer::from_limbs(false, &limbs))
    }
}
