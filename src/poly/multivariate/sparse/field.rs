//! The fields in which images are taken: large enough for random points to be lucky.

use fastrand::Rng;

use super::extension::{MAX_EXTENDED_PRIME, extension};
use crate::number::WordModulus;
use crate::poly::BaseRing;
use crate::poly::univariate::ConvolutionRing;
use crate::ring::{BigModulus, FiniteField, GaloisField, word_primes};

/// The first field has at least this many bits, and each failure adds some.
const FIELD_BITS: usize = 15;
const GROWTH_BITS: usize = 2;

/// A field in which images of polynomials are computed.
pub trait ImageField: FiniteField + ConvolutionRing {
    fn random_point(&self, variables: usize, rng: &mut Rng) -> Vec<Self::Element> {
        (0..variables).map(|_| self.random_unit(rng)).collect()
    }
}

impl<F: FiniteField + ConvolutionRing> ImageField for F {}

pub enum WorkingField {
    Word(WordModulus),
    Big(BigModulus),
    Extension(Box<GaloisField>),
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
                own if own >= bits || prime.value() > MAX_EXTENDED_PRIME => Self::Word(*prime),
                own => Self::Extension(Box::new(extension(
                    *prime,
                    (bits / own).ceil() as usize,
                    attempt,
                ))),
            },
        }
    }
}

/// Runs code that is generic over [`ImageField`] in a [`WorkingField`].
macro_rules! with_field {
    ($choice:expr, |$field:ident| $work:expr) => {
        match &$choice {
            WorkingField::Word($field) => $work,
            WorkingField::Big($field) => $work,
            WorkingField::Extension(boxed) => {
                let $field = &**boxed;
                $work
            }
        }
    };
}
pub(crate) use with_field;
