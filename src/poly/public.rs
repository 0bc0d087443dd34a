//! Polynomial multiplication for other Rust programs.

use num_bigint::BigInt;

use super::mul::{Method, TooSparse};
use super::{BaseRing, Monomial, Poly};
use crate::limits::{Abort, guarded};
use crate::number::Integer;

/// A polynomial in one variable, over the integers or the integers modulo some number.
///
/// It is stored densely or as a list of terms, whichever suits it.
///
/// ```
/// use twiddle::{Method, Polynomial};
///
/// let p = Polynomial::from_coefficients([10, 1]); // x + 10
/// let square = p.multiply(&p, Method::Automatic)?;
/// assert_eq!(square, Polynomial::from_coefficients([100, 20, 1]));
///
/// let cube = square.modulo(41)?.multiply(&p.modulo(41)?, Method::Ntt)?;
/// assert_eq!(cube.coefficients()?, [16, 13, 30, 1].map(Into::into));
///
/// let sparse = Polynomial::from_terms([(1u64 << 40, 1), (0, -1)]);
/// assert_eq!(sparse.multiply(&sparse, Method::Sparse)?.terms().count(), 3);
/// # Ok::<(), twiddle::PolynomialError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial(Poly);

/// Why an operation on a [`Polynomial`] was refused.
#[derive(Clone, Debug, thiserror::Error)]
#[error(transparent)]
pub struct PolynomialError(#[from] Refusal);

#[derive(Clone, Debug, thiserror::Error)]
enum Refusal {
    #[error("the modulus must be positive, and is {0}")]
    Modulus(Integer),
    #[error("the two polynomials have different moduli")]
    DifferentRings,
    #[error(transparent)]
    TooSparse(#[from] TooSparse),
    #[error(transparent)]
    Abort(#[from] Abort),
}

fn integer(value: impl Into<BigInt>) -> Integer {
    Integer::from(value.into())
}

impl Polynomial {
    /// From integer coefficients, the constant term first.
    pub fn from_coefficients(coefficients: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        Self(Poly::from_ints(coefficients.into_iter().map(integer).collect(), &BaseRing::Rationals))
    }

    /// From pairs of an exponent and its coefficient, in any order. Like terms are added.
    pub fn from_terms(terms: impl IntoIterator<Item = (u64, impl Into<BigInt>)>) -> Self {
        let terms = terms
            .into_iter()
            .map(|(exponent, value)| (Monomial::power(0, exponent), integer(value)));
        Self(Poly::from_terms(1, &BaseRing::Rationals, terms))
    }

    /// The polynomial with its coefficients, and those of its products, reduced to `0..modulus`.
    ///
    /// # Errors
    ///
    /// The modulus is not positive.
    pub fn modulo(&self, modulus: impl Into<BigInt>) -> Result<Self, PolynomialError> {
        let modulus = integer(modulus);
        if !modulus.is_positive() {
            return Err(Refusal::Modulus(modulus).into());
        }
        Ok(Self(
            guarded(|| self.0.map_into(&BaseRing::modulo(&modulus), |value| value))
                .map_err(Refusal::from)?,
        ))
    }

    /// The exact product. Large ones run on rayon's global thread pool.
    ///
    /// # Errors
    ///
    /// The moduli differ, the product would not fit in memory, or a dense method is forced on
    /// polynomials whose coefficients are nearly all zero.
    pub fn multiply(&self, other: &Self, method: Method) -> Result<Self, PolynomialError> {
        if self.0.ring != other.0.ring {
            return Err(Refusal::DifferentRings.into());
        }
        let product = guarded(|| self.0.mul_by(&other.0, method)).map_err(Refusal::from)?;
        Ok(Self(product.map_err(Refusal::from)?))
    }

    /// Every coefficient up to the degree, the constant term first; none for zero.
    ///
    /// # Errors
    ///
    /// The degree is so high that the list would not fit in memory.
    pub fn coefficients(&self) -> Result<Vec<BigInt>, PolynomialError> {
        let list = || self.0.to_ints().iter().map(|value| value.to_bigint()).collect();
        Ok(guarded(list).map_err(Refusal::from)?)
    }

    /// The exponent and coefficient of each nonzero term, by rising exponent.
    pub fn terms(&self) -> impl Iterator<Item = (BigInt, BigInt)> {
        self.0
            .terms()
            .map(|(monomial, value)| (monomial.exponent(0).to_bigint(), value.to_bigint()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bad_requests_are_errors() {
        let sparse = Polynomial::from_terms([(u64::MAX, 1), (1, 1), (0, 1)]);
        let message = |error: PolynomialError| error.to_string();
        assert_eq!(
            message(sparse.modulo(0).unwrap_err()),
            "the modulus must be positive, and is 0"
        );
        assert!(message(sparse.coefficients().unwrap_err()).starts_with("this needs about"));
        assert!(
            message(sparse.multiply(&sparse, Method::Ntt).unwrap_err()).contains("sparse method")
        );
        let residues = sparse.modulo(7).unwrap();
        assert!(
            message(sparse.multiply(&residues, Method::Sparse).unwrap_err())
                .contains("different moduli")
        );
    }
}
