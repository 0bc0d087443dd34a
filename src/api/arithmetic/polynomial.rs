//! Polynomials in one variable.

use std::borrow::Cow;

use num_bigint::BigInt;

use super::{PolynomialError, Refusal, attempt};
use crate::number::Integer;
use crate::poly::mul::Method;
use crate::poly::multivariate::{self, Depth};
use crate::poly::{BaseRing, Monomial, Poly};
use crate::ring::is_prime;
use crate::sorting::CompactSort;

/// A polynomial in one variable, over the integers or the integers modulo some number.
///
/// It is stored densely or as a list of terms, whichever suits it. Besides the errors that each
/// lists, an operation that returns a `Result` fails if it would need over 8 GiB of memory.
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

/// A polynomial as a number times powers of irreducible polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorization {
    /// The gcd of the coefficients, with the sign of the leading one. Under a modulus, the
    /// leading coefficient.
    pub constant: BigInt,
    /// The different factors with their multiplicities, by rising degree. Each has coprime
    /// coefficients and a positive leading one, which under a modulus is 1.
    pub factors: Vec<(Polynomial, BigInt)>,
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
        Self(crate::limits::Limits::apply(None, || {
            Poly::from_terms(1, &BaseRing::Rationals, terms)
        }))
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
        attempt(|| Ok(Self(self.0.map_into(&BaseRing::modulo(&modulus), |value| value))))
    }

    /// The modulus, or `None` over the integers.
    pub fn modulus(&self) -> Option<BigInt> {
        self.0.ring().modulus().map(|modulus| modulus.to_bigint())
    }

    /// The highest exponent, or `None` for zero.
    pub fn degree(&self) -> Option<BigInt> {
        self.0.leading_term().map(|(monomial, _)| monomial.exponent(0).to_bigint())
    }

    /// The sum.
    ///
    /// # Errors
    ///
    /// The moduli differ.
    pub fn add(&self, other: &Self) -> Result<Self, PolynomialError> {
        self.combine(other, |left, right| Ok(Self(left + right)))
    }

    /// The difference.
    ///
    /// # Errors
    ///
    /// The moduli differ.
    pub fn subtract(&self, other: &Self) -> Result<Self, PolynomialError> {
        self.combine(other, |left, right| Ok(Self(left - right)))
    }

    /// The negative.
    ///
    /// # Errors
    ///
    /// Only those that any operation may have.
    pub fn negate(&self) -> Result<Self, PolynomialError> {
        attempt(|| Ok(Self(-&self.0)))
    }

    /// The exact product. Large ones run on rayon's global thread pool.
    ///
    /// # Errors
    ///
    /// The moduli differ, the product would not fit in memory, or a dense method is forced on
    /// polynomials whose coefficients are nearly all zero.
    pub fn multiply(&self, other: &Self, method: Method) -> Result<Self, PolynomialError> {
        self.combine(other, |left, right| Ok(Self(left.mul_by(right, method)?)))
    }

    /// A power. The zeroth is 1, even of zero.
    ///
    /// # Errors
    ///
    /// It would not fit in memory.
    pub fn pow(&self, exponent: u64) -> Result<Self, PolynomialError> {
        attempt(|| Ok(Self(self.0.pow(exponent))))
    }

    /// The quotient, and the remainder, whose degree is below the divisor's.
    ///
    /// ```
    /// use twiddle::{Polynomial, PolynomialErrorKind};
    ///
    /// let p = Polynomial::from_coefficients([3, 0, 1]); // x^2 + 3
    /// let (quotient, remainder) = p.div_rem(&Polynomial::from_coefficients([-1, 1]))?;
    /// assert_eq!(quotient, Polynomial::from_coefficients([1, 1]));
    /// assert_eq!(remainder, Polynomial::from_coefficients([4]));
    ///
    /// let refusal = p.div_rem(&Polynomial::from_coefficients([0, 2])).unwrap_err();
    /// assert_eq!(refusal.kind(), PolynomialErrorKind::NotDivisible);
    /// # Ok::<(), twiddle::PolynomialError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The moduli differ, or the divisor is zero. Over the integers, the quotient would have
    /// fractions; under a modulus, the divisor's leading coefficient has no inverse.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), PolynomialError> {
        self.combine(divisor, |dividend, divisor| {
            if divisor.is_zero() {
                return Err(Refusal::DivisionByZero);
            }
            if divisor.ring().is_modular() {
                divisor.ring().inverse(&divisor.leading_coefficient())?;
            }
            let division = multivariate::divide(dividend, divisor, 0)?;
            if !division.quotient.denominator().is_one() {
                return Err(Refusal::FractionalQuotient(divisor.leading_coefficient()));
            }
            Ok((Self(division.quotient), Self(division.remainder)))
        })
    }

    /// The greatest common divisor, which is zero only if both are.
    ///
    /// Over the integers it includes the gcd of the coefficients, and its leading coefficient is
    /// positive. Under a modulus that coefficient is 1.
    ///
    /// # Errors
    ///
    /// The moduli differ, or Euclid's algorithm meets a leading coefficient that shares a factor
    /// with a composite modulus. The message then names the factor.
    pub fn gcd(&self, other: &Self) -> Result<Self, PolynomialError> {
        self.combine(other, |left, right| {
            let (mut left, mut right) = (Cow::Borrowed(left), Cow::Borrowed(right));
            // The shortcuts for single terms and sparse operands assume unique factorisation.
            let is_list = |poly: &Poly| poly.is_dense() && !poly.is_constant();
            if left.ring().modulus().is_some_and(|modulus| !is_prime(&modulus)) {
                while !(right.is_zero() || is_list(&left) && is_list(&right)) {
                    right.ring().inverse(&right.leading_coefficient())?;
                    let remainder = multivariate::remainder(&left, &right, 0)?.0;
                    (left, right) = (right, Cow::Owned(remainder));
                }
            }
            Ok(Self(multivariate::gcd(&left, &right)?))
        })
    }

    /// The irreducible factors, over the integers or modulo a prime. A constant has none.
    ///
    /// ```
    /// use twiddle::Polynomial;
    ///
    /// let found = Polynomial::from_coefficients([0, 0, -2, 0, -2]).factor()?;
    /// assert_eq!(found.constant, (-2).into());
    /// let x = Polynomial::from_coefficients([0, 1]);
    /// let rest = Polynomial::from_coefficients([1, 0, 1]);
    /// assert_eq!(found.factors, [(x, 2.into()), (rest, 1.into())]);
    /// # Ok::<(), twiddle::PolynomialError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The modulus is composite, or the work would not fit in memory.
    pub fn factor(&self) -> Result<Factorization, PolynomialError> {
        attempt(|| {
            let mut found = multivariate::factor(&self.0, Depth::Irreducible)?;
            found.factors.compact_sort_by_key(|(factor, _)| factor.degree(0));
            let factors = found.factors.into_iter();
            Ok(Factorization {
                constant: found.number.numer().to_bigint(),
                factors: factors.map(|(factor, count)| (Self(factor), count.to_bigint())).collect(),
            })
        })
    }

    /// The value at a point; under a modulus, in `0..modulus`.
    ///
    /// # Errors
    ///
    /// It would not fit in memory.
    pub fn evaluate(&self, point: impl Into<BigInt>) -> Result<BigInt, PolynomialError> {
        let point = integer(point).into();
        attempt(|| Ok(self.0.evaluate(0, &point)?.leading_coefficient().to_bigint()))
    }

    /// Every coefficient up to the degree, the constant term first; none for zero.
    ///
    /// # Errors
    ///
    /// The degree is so high that the list would not fit in memory.
    pub fn coefficients(&self) -> Result<Vec<BigInt>, PolynomialError> {
        attempt(|| Ok(self.0.to_ints().iter().map(|value| value.to_bigint()).collect()))
    }

    /// The exponent and coefficient of each nonzero term, by rising exponent.
    pub fn terms(&self) -> impl Iterator<Item = (BigInt, BigInt)> {
        self.0
            .terms()
            .map(|(monomial, value)| (monomial.exponent(0).to_bigint(), value.to_bigint()))
    }

    fn combine<T>(
        &self,
        other: &Self,
        work: impl FnOnce(&Poly, &Poly) -> Result<T, Refusal>,
    ) -> Result<T, PolynomialError> {
        if self.0.ring() != other.0.ring() {
            return Err(Refusal::DifferentRings.into());
        }
        attempt(|| work(&self.0, &other.0))
    }
}
