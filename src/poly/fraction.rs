//! Quotients of polynomials in lowest terms.

use super::multivariate::gcd_cofactors;
use super::{BaseRing, Poly};
use crate::number::{Integer, Rational};
use crate::ring::NotInvertible;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FractionError {
    #[error("division by zero")]
    DivisionByZero,
    #[error(transparent)]
    NotInvertible(#[from] NotInvertible),
}

type Result<T = Fraction> = std::result::Result<T, FractionError>;

/// A rational function. Without a modulus, the denominator has coprime integer coefficients and
/// a positive leading one; with one, it is scaled only where it is a single term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    numerator: Poly,
    /// Never constant.
    denominator: Option<Box<Poly>>,
}

impl From<Poly> for Fraction {
    #[inline]
    fn from(numerator: Poly) -> Self {
        Self { numerator, denominator: None }
    }
}

impl Fraction {
    pub fn new(numerator: Poly, denominator: Poly) -> Result {
        if denominator.is_constant() || numerator.is_constant() {
            return Self::from_coprime(numerator, denominator);
        }
        let (_, numerator, denominator) = gcd_cofactors(&numerator, &denominator)?;
        Self::from_coprime(numerator, denominator)
    }

    /// From polynomials that share at most a number.
    pub fn from_coprime(numerator: Poly, denominator: Poly) -> Result {
        if denominator.is_zero() {
            return Err(FractionError::DivisionByZero);
        }
        let lead = denominator.leading_coefficient();
        let unit = match denominator.ring() {
            BaseRing::Rationals => Rational::new(
                denominator.denominator() * Integer::from(lead.signum()),
                denominator.content(),
            ),
            modular if denominator.term_count() == 1 => modular.inverse(&lead)?.into(),
            _ => Rational::ONE,
        };
        let scaled = |poly: Poly| if unit.is_one() { Ok(poly) } else { poly.scale_rational(&unit) };
        let is_polynomial = denominator.is_constant() || numerator.is_zero();
        let denominator = if is_polynomial { None } else { Some(Box::new(scaled(denominator)?)) };
        Ok(Self { numerator: scaled(numerator)?, denominator })
    }

    /// Over the rationals, this has the numeric part of the denominator.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    pub fn denominator(&self) -> Option<&Poly> {
        self.denominator.as_deref()
    }

    /// The numerator and the whole denominator, both with integer coefficients.
    pub fn parts(&self) -> (Poly, Poly) {
        (self.numerator.numerator(), self.whole_denominator())
    }

    pub fn whole_denominator(&self) -> Poly {
        let number = self.numerator.denominator();
        match self.denominator() {
            Some(denominator) => denominator.scale(number),
            None => {
                Poly::constant(self.numerator.variables(), self.numerator.ring(), number.clone())
            }
        }
    }

    pub fn as_polynomial(&self) -> Option<&Poly> {
        self.denominator.is_none().then_some(&self.numerator)
    }

    pub fn into_polynomial(self) -> Option<Poly> {
        self.denominator.is_none().then_some(self.numerator)
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The variables that occur, rising.
    pub fn occurring(&self) -> Vec<usize> {
        let mut variables = self.numerator.occurring();
        if let Some(denominator) = self.denominator() {
            variables.extend(denominator.occurring());
            variables.sort_unstable();
            variables.dedup();
        }
        variables
    }

    /// As [`Poly::renumber`], where no variables merge.
    pub fn renumber(&self, variables: usize, numbers: &[usize]) -> Self {
        let numerator = self.numerator.renumber(variables, numbers);
        match self.denominator().map(|denominator| denominator.renumber(variables, numbers)) {
            Some(denominator) if denominator.leading_coefficient().is_negative() => {
                Self { numerator: -&numerator, denominator: Some(Box::new(-&denominator)) }
            }
            denominator => Self { numerator, denominator: denominator.map(Box::new) },
        }
    }

    pub fn into_ring(self, ring: &BaseRing) -> Result {
        if self.numerator.ring() == ring {
            return Ok(self);
        }
        let (numerator, denominator) = self.parts();
        if self.denominator.is_none() {
            return Ok(self.numerator.to_ring(ring)?.into());
        }
        Self::new(numerator.to_ring(ring)?, denominator.to_ring(ring)?)
    }

    pub fn neg(&self) -> Self {
        Self { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }

    pub fn recip(&self) -> Result {
        let (numerator, denominator) = self.parts();
        Self::from_coprime(denominator, numerator)
    }

    pub fn add(&self, other: &Self) -> Result {
        let (a, c) = (&self.numerator, &other.numerator);
        match (self.denominator(), other.denominator()) {
            (None, None) => Ok((a + c).into()),
            (None, Some(_)) => other.add(self),
            (Some(b), None) => Self::from_coprime(a + &(c * b), b.clone()),
            (Some(b), Some(d)) => {
                // Only what the denominators share can cancel.
                let (shared, b, d) = gcd_cofactors(b, d)?;
                let sum = &(a * &d) + &(c * &b);
                let (sum, shared) = cancel(&sum, Some(&shared))?;
                Self::from_coprime(sum, &(&b * &d) * &shared)
            }
        }
    }

    pub fn sub(&self, other: &Self) -> Result {
        self.add(&other.neg())
    }

    pub fn mul(&self, other: &Self) -> Result {
        if self.denominator.is_none() && other.denominator.is_none() {
            return Ok((&self.numerator * &other.numerator).into());
        }
        let (a, d) = cancel(&self.numerator, other.denominator())?;
        let (c, b) = cancel(&other.numerator, self.denominator())?;
        Self::from_coprime(&a * &c, &b * &d)
    }

    pub fn div(&self, other: &Self) -> Result {
        self.mul(&other.recip()?)
    }

    pub fn derivative(&self, variable: usize) -> Result {
        let (top, top_slope) = (&self.numerator, self.numerator.derivative(variable));
        let Some(bottom) = self.denominator() else { return Ok(top_slope.into()) };
        Self::new(&(&top_slope * bottom) - &(top * &bottom.derivative(variable)), bottom * bottom)
    }
}

/// Both divided by their gcd; no denominator stands for 1.
fn cancel(numerator: &Poly, denominator: Option<&Poly>) -> Result<(Poly, Poly)> {
    match denominator {
        None => Ok((numerator.clone(), Poly::one(numerator.variables(), numerator.ring()))),
        Some(denominator) if numerator.is_constant() || denominator.is_constant() => {
            Ok((numerator.clone(), denominator.clone()))
        }
        Some(denominator) => {
            let (_, numerator, denominator) = gcd_cofactors(numerator, denominator)?;
            Ok((numerator, denominator))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples;
    use super::*;

    #[test]
    fn sums_and_products_are_in_lowest_terms() {
        let mut rng = fastrand::Rng::with_seed(20);
        for round in 0..25 {
            let [a, b, c, d, shared] = [(); 5]
                .map(|()| samples::poly(&mut rng, &BaseRing::Rationals, 1 + round % 2, 3, 2, 4));
            let (b, d, c) = (&b * &shared, &d * &shared, &c * &b);
            let (Ok(left), Ok(right)) =
                (Fraction::new(a.clone(), b.clone()), Fraction::new(c.clone(), d.clone()))
            else {
                continue;
            };
            assert_eq!(left.add(&right), Fraction::new(&(&a * &d) + &(&c * &b), &b * &d));
            assert_eq!(left.mul(&right), Fraction::new(&a * &c, &b * &d));
            assert_eq!(left.add(&right).unwrap().sub(&right), Ok(left));
        }
    }
}
