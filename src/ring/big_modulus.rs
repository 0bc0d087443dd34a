//! Residues modulo a number of any size.

use super::traits::least_factor;
use super::{Divided, FiniteField, Integers, NotInvertible, Residues, Ring};
use crate::number::Integer;

/// The integers modulo this number, which is at least 2, as residues from zero up.
#[derive(Clone)]
pub struct BigModulus {
    value: Integer,
}

impl BigModulus {
    pub fn new(value: &Integer) -> BigModulus {
        BigModulus { value: value.clone() }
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
        integer.mod_floor(&self.value)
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
        a.inv_mod(&self.value).ok_or_else(|| NotInvertible::new(a.clone(), self.value.clone()))
    }

    fn least_non_unit(&self, bound: usize) -> Option<usize> {
        least_factor(&self.value, bound)
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        self.embed(&Integers.dot(a, b))
    }
}

impl Residues for BigModulus {
    fn lift(&self, residue: &Integer) -> Integer {
        residue.clone()
    }
}

/// Only for a prime modulus.
impl FiniteField for BigModulus {
    fn characteristic(&self) -> Integer {
        self.value.clone()
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Integer {
        let limbs: Vec<u64> = (0..self.value.bits() / 64 + 2).map(|_| rng.u64(..)).collect();
        self.embed(&Integer::from_limbs(false, &limbs))
    }
}
