//! The polynomial arithmetic that GF(p^n) rests on.

use std::sync::Arc;

use super::{ConvolutionRing, Dense, embed, extended_gcd, gcd, modular, mul, remainder};
use crate::number::{Integer, WordModulus};
use crate::ring::{BigModulus, FiniteField, GaloisField, PrimePolynomials, Residues};

/// Why no division by a coefficient fails.
const PRIME: &str = "the modulus is prime";

/// The polynomials modulo a prime, from which [`GaloisField::modulo`] makes a field.
pub fn galois_polynomials(prime: &Integer) -> GaloisField {
    match prime.to_u64() {
        Some(word) => GaloisField::new(Arc::new(Over(WordModulus::new(word))), None),
        None => GaloisField::new(Arc::new(Over(BigModulus::new(prime))), None),
    }
}

impl ConvolutionRing for GaloisField {}

struct Over<F>(F);

impl<F: Residues> Over<F> {
    fn lifted(&self, f: Dense<F>) -> Vec<Integer> {
        f.iter().map(|c| self.0.lift(c)).collect()
    }
}

impl<F: Residues + FiniteField + ConvolutionRing + Send> PrimePolynomials for Over<F> {
    fn prime(&self) -> Integer {
        self.0.modulus()
    }

    fn product(&self, a: &[Integer], b: &[Integer], modulus: Option<&[Integer]>) -> Vec<Integer> {
        let (field, left) = (&self.0, embed(&self.0, a));
        let right = (!std::ptr::eq(a, b)).then(|| embed(field, b));
        let product = mul(field, &left, right.as_ref().unwrap_or(&left));
        self.lifted(match modulus.filter(|modulus| product.len() >= modulus.len()) {
            Some(modulus) => remainder(field, &product, &embed(field, modulus)).expect(PRIME),
            None => product,
        })
    }

    fn gcd(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        self.lifted(gcd(&self.0, &embed(&self.0, a), &embed(&self.0, b)).expect(PRIME))
    }

    fn extended_gcd(&self, a: &[Integer], b: &[Integer]) -> [Vec<Integer>; 3] {
        let found = extended_gcd(&self.0, &embed(&self.0, a), &embed(&self.0, b));
        found.expect(PRIME).map(|f| self.lifted(f))
    }

    fn factor(&self, f: &[Integer]) -> Vec<(Vec<Integer>, usize)> {
        let factors = modular::factor(&self.0, &embed(&self.0, f)).expect(PRIME);
        factors.into_iter().map(|(factor, count)| (self.lifted(factor), count)).collect()
    }
}
