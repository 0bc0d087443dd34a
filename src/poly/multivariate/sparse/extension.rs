//! Extensions of small prime fields, which alone have too few points to evaluate at.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::seeded_rng;
use crate::number::{Integer, WordModulus};
use crate::poly::univariate::galois_polynomials;
use crate::ring::{FiniteField, GaloisField};

/// A polynomial that is irreducible over the prime field rarely splits at a prime degree, and
/// never at all of them.
const DEGREES: [usize; 11] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];

/// A prime above this has points enough of its own.
pub const MAX_EXTENDED_PRIME: u64 = 1 << 28;

/// Of at least this degree, or the largest there is. Each `variant` gives another in turn.
pub fn extension(prime: WordModulus, least: usize, variant: usize) -> GaloisField {
    thread_local! {
        static KNOWN: RefCell<FxHashMap<(u64, usize), GaloisField>> = RefCell::default();
    }
    let first = DEGREES.partition_point(|&degree| degree < least).min(DEGREES.len() - 2);
    let degree = DEGREES[first + variant % 2];
    KNOWN.with_borrow_mut(|known| {
        known.entry((prime.value(), degree)).or_insert_with(|| search(prime, degree)).clone()
    })
}

fn search(prime: WordModulus, degree: usize) -> GaloisField {
    let (polynomials, mut rng) = (galois_polynomials(&prime.value().into()), seeded_rng());
    loop {
        let tail = (0..degree).map(|_| prime.neg(prime.random(&mut rng)).into());
        let field = polynomials.modulo(tail.chain([Integer::ONE]).collect());
        if field.is_field() {
            return field;
        }
    }
}
