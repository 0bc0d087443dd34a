//! Coefficients that are rational functions of anything, or series in other variables.

use super::scalars::{Coefficients, Scalars};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Error, Expr, MathError, Result};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::univariate::ConvolutionRing;
use crate::poly::{Fraction, Poly};
use crate::ring::{BigModulus, Divided, NotInvertible, Rationals, Ring};

/// A number, or a rat form or a series that is not proved to be zero; or why there is none.
type Outcome = std::result::Result<Expr, Failure>;

/// The error of an operation on expressions. Whatever is computed from it is that failure too.
#[derive(Clone, Debug)]
pub struct Failure(Error);

/// Nothing is known of a value that failed, so it equals nothing.
impl PartialEq for Failure {
    fn eq(&self, _: &Failure) -> bool {
        false
    }
}

fn value(outcome: &Outcome) -> Result<&Expr> {
    outcome.as_ref().map_err(|failure| failure.0.clone())
}

pub struct Symbolic<'a> {
    cx: &'a Context,
}

impl<'a> Symbolic<'a> {
    pub fn new(cx: &'a Context) -> Self {
        Symbolic { cx }
    }

    fn normal(&self, e: &Expr) -> Result {
        match e {
            Expr::Series(series) if series.is_zero() => Ok(Expr::ZERO),
            Expr::Series(_) => Ok(e.clone()),
            Expr::Int(_) | Expr::Ratio(_) if self.cx.modulus().is_none() => Ok(e.clone()),
            _ => {
                let (frame, mut fractions) =
                    Frame::reducing(self.cx, std::slice::from_ref(e), &[])?;
                frame.check_denominators(self.cx, &fractions)?;
                self.element(&frame, fractions.swap_remove(0))
            }
        }
    }

    /// Radicals leave a denominator that is a single term, so `1/sqrt(2)` is `sqrt(2)/2`.
    fn element(&self, frame: &Frame, fraction: Fraction) -> Result {
        let is_float = |&place: &usize| frame.variables()[place].is_inexact();
        if frame.variables().iter().any(Expr::is_inexact)
            && fraction.occurring().iter().all(is_float)
        {
            // Floats that `keepfloat` has kept.
            return frame.general(self.cx, &fraction);
        }
        let fraction = frame.unless_zero(self.cx, fraction)?;
        let has_radicals = !frame.relations().minimal_polynomials().is_empty();
        if has_radicals && fraction.denominator().is_some_and(|below| below.term_count() == 1) {
            let (frame, mut fractions) = Frame::algebraic(self.cx, &[frame.rat(fraction)], &[])?;
            return Ok(number_or_rat(&frame, fractions.swap_remove(0)));
        }
        Ok(number_or_rat(frame, fraction))
    }

    fn sum_of_products<'e>(&self, pairs: impl IntoIterator<Item = [&'e Outcome; 2]>) -> Outcome {
        checkpoint();
        let mut operands = Vec::new();
        for [a, b] in pairs {
            match (a, b) {
                (Err(failure), _) | (_, Err(failure)) => return Err(failure.clone()),
                (Ok(a), Ok(b)) if a.is_zero() || b.is_zero() => {}
                (Ok(a), Ok(b)) => operands.extend([a.clone(), b.clone()]),
            }
        }
        self.sum_over_pairs(&operands).map_err(Failure)
    }

    /// The sum of the products of each two operands, all of which one conversion serves.
    fn sum_over_pairs(&self, operands: &[Expr]) -> Result {
        let has_series = operands.iter().any(|e| matches!(e, Expr::Series(_)));
        if has_series || operands.iter().all(Expr::is_rational) {
            let products = operands.chunks(2).map(|pair| self.cx.mul(&pair[0], &pair[1]));
            return self.normal(&self.cx.sum(products.collect::<Result<Vec<_>>>()?)?);
        }
        let (frame, fractions) = Frame::reducing(self.cx, operands, &[])?;
        let mut sum = Fraction::from(Poly::zero(frame.variables().len(), frame.ring()));
        for pair in fractions.chunks(2) {
            checkpoint();
            sum = sum.add(&pair[0].mul(&pair[1])?)?;
        }
        self.element(&frame, frame.normalize(self.cx, sum)?)
    }
}

fn number_or_rat(frame: &Frame, fraction: Fraction) -> Expr {
    match fraction.as_polynomial().and_then(Poly::as_constant) {
        Some(number) if number.is_integer() => {
            frame.ring().balanced(frame.ring().reduce(number.into_parts().0)).into()
        }
        Some(number) => number.into(),
        None => frame.rat(fraction),
    }
}

impl Ring for Symbolic<'_> {
    type Element = Outcome;

    fn zero(&self) -> Outcome {
        Ok(Expr::ZERO)
    }

    fn one(&self) -> Outcome {
        Ok(Expr::ONE)
    }

    fn is_zero(&self, a: &Outcome) -> bool {
        a.as_ref().is_ok_and(Expr::is_zero)
    }

    fn embed(&self, integer: &Integer) -> Outcome {
        Ok(self.cx.modulus().map_or_else(|| integer.clone(), |m| integer.mod_balanced(m)).into())
    }

    fn add(&self, a: &Outcome, b: &Outcome) -> Outcome {
        match (self.is_zero(a), self.is_zero(b)) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => self.sum_of_products([[a, &self.one()], [b, &self.one()]]),
        }
    }

    fn sub(&self, a: &Outcome, b: &Outcome) -> Outcome {
        self.sum_of_products([[a, &self.one()], [b, &Ok(Expr::MINUS_ONE)]])
    }

    fn neg(&self, a: &Outcome) -> Outcome {
        self.mul(a, &Ok(Expr::MINUS_ONE))
    }

    fn mul(&self, a: &Outcome, b: &Outcome) -> Outcome {
        match (a, b) {
            (Ok(one), other) | (other, Ok(one)) if one.is_one() => other.clone(),
            _ => self.sum_of_products([[a, b]]),
        }
    }

    fn inverse(&self, a: &Outcome) -> Divided<Outcome> {
        let inverse = value(a).and_then(|a| {
            let is_open = matches!(a, Expr::Rat(_)) && self.cx.modulus().is_none();
            if is_open && self.cx.is_zero_divisor(a)? {
                return Err(MathError::DivisionByZero.into());
            }
            self.normal(&self.cx.recip(a)?)
        });
        match inverse.as_ref().err().and_then(Error::cause::<NotInvertible>) {
            Some(cause) => Err(cause.clone()),
            None => Ok(inverse.map_err(Failure)),
        }
    }

    fn bits(&self, a: &Outcome) -> u64 {
        let size = |poly: &Poly| poly.term_count() as u64 * (poly.max_bits() + 64);
        match a {
            Ok(Expr::Rat(rat)) => size(rat.fraction().numerator()),
            _ => number(a).map_or(1, |number| Rationals.bits(&number)),
        }
    }

    fn least_non_unit(&self, bound: usize) -> Option<usize> {
        BigModulus::new(self.cx.modulus()?).least_non_unit(bound)
    }

    fn dot(&self, a: &[Outcome], b: &[Outcome]) -> Outcome {
        self.sum_of_products(a.iter().zip(b).map(|(a, b)| [a, b]))
    }
}

fn number(outcome: &Outcome) -> Option<Rational> {
    outcome.as_ref().ok()?.as_rational()
}

fn numbers(outcomes: &[Outcome]) -> Option<Vec<Rational>> {
    outcomes.iter().map(number).collect()
}

impl ConvolutionRing for Symbolic<'_> {
    const PLAIN_BELOW: usize = usize::MAX / 4;

    fn convolve(&self, a: &[Outcome], b: &[Outcome], len: usize) -> Vec<Outcome> {
        if let (Some(a), Some(b)) = (numbers(a), numbers(b)) {
            let product = Rationals.convolve(&a, &b, len).into_iter();
            return product.map(|number| self.normal(&number.into()).map_err(Failure)).collect();
        }
        let coefficient = |degree: usize| {
            let indices = (degree + 1).saturating_sub(b.len())..a.len().min(degree + 1);
            self.sum_of_products(indices.map(|index| [&a[index], &b[degree - index]]))
        };
        (0..len).map(coefficient).collect()
    }
}

impl Scalars for Symbolic<'_> {
    const NUMERIC: bool = false;

    fn write(&self, element: &Outcome) -> Result {
        value(element).cloned()
    }

    fn store(&self, elements: Vec<Outcome>) -> Result<Coefficients> {
        Ok(match numbers(&elements) {
            Some(numbers) => Coefficients::Numbers(numbers),
            None => Coefficients::Symbolic(self.write_all(&elements)?),
        })
    }

    fn read(&self, _: &Context, e: &Expr) -> Result<Outcome> {
        self.normal(e).map(Ok)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::univariate::series;
    use crate::ring::laws::check_laws_up_to;

    #[test]
    fn rational_functions_obey_the_laws() {
        let cx = &Context::default();
        let ring = &Symbolic::new(cx);
        let [a, b] = ["a", "b"].map(|name| ring.read(cx, &Expr::symbol(name)).unwrap());
        let quotient = ring.mul(&a, &ring.inverse(&ring.sub(&b, &ring.one())).unwrap());
        let third = ring.inverse(&ring.embed_index(3)).unwrap();
        fn general(outcome: &Outcome) -> Expr {
            value(outcome).unwrap().general()
        }
        check_laws_up_to(ring, &[a, quotient, third], |a, b| general(a) == general(b));
    }

    #[test]
    fn a_failure_reaches_all_that_is_computed_from_it() {
        let cx = &Context::default();
        let ring = &Symbolic::new(cx);
        let failed = ring.inverse(&ring.zero()).unwrap();
        assert!(!ring.is_zero(&failed) && ring.mul(&failed, &ring.zero()).is_err());
        let inverse = series::inverse(ring, &[ring.one(), ring.one(), failed], 4).unwrap();
        assert_eq!(
            inverse.iter().map(Outcome::is_ok).collect::<Vec<_>>(),
            [true, true, false, false]
        );
        let error = ring.store(inverse).err().unwrap();
        assert!(matches!(error.cause(), Some(MathError::DivisionByZero)));
    }
}
