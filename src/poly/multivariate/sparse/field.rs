//! The fields in which images are taken: large enough for random points to be lucky.

use fastrand::Rng;

use super::extension::{Extension, MAX_CHARACTERISTIC};
use crate::number::{Integer, WordModulus};
use crate::poly::BaseRing;
use crate::poly::univariate::ConvolutionRing;
use crate::ring::{BigModulus, FiniteField, word_primes};

/// The first field has at least this many bits, and each failure adds some.
const FIELD_BITS: usize = 15;
const GROWTH_BITS: usize = 2;

pub trait Field: FiniteField + ConvolutionRing {
    /// The residue of an element of the prime field.
    fn residue(&self, element: &Self::Element) -> Option<Integer>;

    fn random_unit(&self, rng: &mut Rng) -> Self::Element {
        loop {
            let element = self.random(rng);
            if !self.is_zero(&element) {
                return element;
            }
        }
    }

    fn random_point(&self, variables: usize, rng: &mut Rng) -> Vec<Self::Element> {
        (0..variables).map(|_| self.random_unit(rng)).collect()
    }
}

impl Field for WordModulus {
    fn residue(&self, element: &u64) -> Option<Integer> {
        Some((*element).into())
    }
}

impl Field for BigModulus {
    fn residue(&self, element: &Integer) -> Option<Integer> {
        Some(element.clone())
    }
}

pub enum WorkingField {
    Word(WordModulus),
    Big(BigModulus),
    Extension(Extension),
}

impl WorkingField {
    /// A field into which the integers, or those modulo a prime, map; larger for later attempts.
    pub fn for_ring(ring: &BaseRing, attempt: usize) -> Self {
        let bits = (FIELD_BITS + GROWTH_BITS * attempt) as f64;
        match ring {
            BaseRing::Rationals => {
                Self::Word(word_primes().nth(attempt).expect("there are many primes"))
            }
            BaseRing::Big(prime) => Self::Big(BigModulus::new(prime)),
            BaseRing::Word(prime) => match (prime.value() as f64).log2() {
                own if own >= bits || prime.value() > MAX_CHARACTERISTIC => Self::Word(*prime),
                own => Self::Extension(Extension::of_degree_from(
                    *prime,
                    (bits / own).ceil() as usize,
                    attempt,
                )),
            },
        }
    }
}

/// Runs code that is generic over [`Field`] in a [`WorkingField`].
macro_rules! with_field {
    ($choice:expr, |$field:ident| $work:expr) => {
        match &$choice {
            WorkingField::Word($field) => $work,
            WorkingField::Big($field) => $work,
            WorkingField::Extension($field) => $work,
        }
    };
}
pub(crate) use with_field;
