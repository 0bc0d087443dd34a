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

#[cfg(test)]
mod tests {
    use super::super::{evaluate, product};
    use super::*;
    use crate::ring::Ring;
    use crate::ring::laws::{check_field_laws, check_laws};

    /// The largest prime of the fields with short elements.
    const SHORT_PRIME: u128 = (1 << 28) - 57;

    fn field(prime: u128, degree: usize) -> GaloisField {
        let ring = galois_polynomials(&prime.into());
        ring.modulo(ring.find_reduction(degree, GaloisField::is_field))
    }

    #[test]
    fn fields_obey_the_laws_in_each_form() {
        let (word, big) = (u128::from(u64::MAX - 58), (1 << 89) - 1);
        let sizes =
            [(3, 1), (2, 8), (2, 31), (2, 32), (7, 5), (SHORT_PRIME, 3), (word, 2), (big, 2)];
        for (prime, degree) in sizes {
            let field = field(prime, degree);
            let last = field.numbered(&(field.order() - 1));
            assert_eq!(field.number(&last), field.order() - 1);
            check_field_laws(&field, &[last]);
        }
    }

    #[test]
    fn short_products_agree_with_polynomials_at_the_largest_prime_and_degree() {
        let ring = galois_polynomials(&SHORT_PRIME.into());
        let rng = &mut fastrand::Rng::with_seed(1);
        // With every coefficient 1, x^31 is the largest element.
        let reduction = vec![Integer::ONE; 32];
        let ring = ring.modulo(reduction.clone());
        assert!(ring.is_short());
        let samples = [ring.numbered(&(ring.order() - 1)), ring.random(rng), ring.random(rng)];
        for (a, b) in itertools::iproduct!(&samples, &samples) {
            let plain =
                ring.polynomials().product(&a.coefficients(), &b.coefficients(), Some(&reduction));
            assert_eq!(ring.mul(a, b).coefficients(), plain);
        }
    }

    #[test]
    fn a_reducible_reduction_or_none_leaves_a_ring() {
        let polynomials = galois_polynomials(&5.into());
        let split = polynomials.modulo([1, 0, 1].map(Integer::from).to_vec());
        assert_eq!((split.is_field(), split.unit_count()), (false, 16.into()));
        for ring in [polynomials, split] {
            let samples = [7, 24].map(|number| ring.numbered(&number.into()));
            check_laws(&ring, &samples);
            assert_eq!(ring.inverse(&samples[0]).unwrap_err().factor, 7.into());
        }
    }

    #[test]
    fn a_minimal_polynomial_splits_into_the_conjugates() {
        for field in [field(2, 8), field(3, 4), field(SHORT_PRIME + 60, 2)] {
            let a = field.primitive().unwrap();
            let minimal = embed(&field, &field.minimal_polynomial(a).unwrap());
            assert!(field.is_zero(&evaluate(&field, &minimal, a)));
            let factors = modular::factor(&field, &minimal).unwrap();
            let factors: Vec<_> = factors.into_iter().map(|(factor, _)| factor).collect();
            assert_eq!((factors.len(), product(&field, &factors)), (field.degree(), minimal));
        }
    }
}
