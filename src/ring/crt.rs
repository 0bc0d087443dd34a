//! Integers from their residues modulo word-sized primes.

use std::sync::LazyLock;

use crate::limits::checkpoint;
use crate::number::{Integer, WordModulus, is_prime_word};

/// Primes under `2^bits` with roots of unity of order `2^two_adicity`, from the top down.
fn fourier_primes(bits: u32, two_adicity: u32) -> impl Iterator<Item = u64> + Clone {
    let candidates = (1..1u64 << (bits - two_adicity)).rev().map(move |c| (c << two_adicity) + 1);
    candidates.filter(|&candidate| is_prime_word(candidate))
}

/// Millions of distinct primes, in a fixed order, over which polynomials multiply fast.
pub fn word_primes() -> impl Iterator<Item = WordModulus> {
    const BITS: u32 = 50;
    const TWO_ADICITY: u32 = 22;
    static FIRST: LazyLock<Vec<u64>> =
        LazyLock::new(|| fourier_primes(BITS, TWO_ADICITY).take(8).collect());
    let rest = fourier_primes(BITS, TWO_ADICITY).skip(FIRST.len());
    FIRST.iter().copied().chain(rest).map(WordModulus::new)
}

/// A vector of integers known modulo a growing product of primes, as balanced residues.
pub struct Crt {
    modulus: Integer,
    values: Vec<Integer>,
}

impl Crt {
    pub fn new(len: usize) -> Crt {
        Crt { modulus: Integer::ONE, values: vec![Integer::ZERO; len] }
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    pub fn values(&self) -> &[Integer] {
        &self.values
    }

    /// Takes in the residues modulo a new prime; missing ones are zero.
    pub fn add(&mut self, prime: &WordModulus, residues: &[u64]) {
        let inverse = prime.inv(prime.reduce_integer(&self.modulus)).expect("the prime is new");
        for (value, &residue) in
            self.values.iter_mut().zip(residues.iter().chain([0].iter().cycle()))
        {
            checkpoint();
            let digit = prime.mul(prime.sub(residue, prime.reduce_integer(value)), inverse);
            if digit > prime.value() / 2 {
                *value -= &self.modulus * Integer::from(prime.value() - digit);
            } else if digit > 0 {
                *value += &self.modulus * Integer::from(digit);
            }
        }
        self.modulus *= Integer::from(prime.value());
    }

    /// Whether the values are so much smaller than the modulus that they are likely final.
    pub fn looks_complete(&self) -> bool {
        const SPARE_BITS: u64 = 8;
        self.values.iter().all(|value| value.bits() + SPARE_BITS < self.modulus.bits())
    }
}
