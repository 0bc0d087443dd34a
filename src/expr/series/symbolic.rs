//! Coefficients that are rational functions of anything, or series in other variables.

use std::cell::RefCell;

use super::scalars::{Coefficients, Scalars};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Error, Expr, Result};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::univariate::ConvolutionRing;
use crate::poly::{Fraction, Poly};
use crate::ring::{BigModulus, Divided, NotInvertible, Rationals, Ring};

/// An element is a number, a rat form that is no number, or a series that is not zero.
pub struct Symbolic<'a> {
    cx: &'a Context,
    /// Ring operations cannot fail, so the first error waits here and the work runs on with zero.
    failure: RefCell<Option<Error>>,
}

impl<'a> Symbolic<'a> {
    pub fn new(cx: &'a Context) -> Self {
        Symbolic { cx, failure: RefCell::new(None) }
    }

    pub fn take_failure(&self) -> Result<()> {
        self.failure.take().map_or(Ok(()), Err)
    }

    fn settle(&self, outcome: Result) -> Expr {
        outcome.unwrap_or_else(|error| {
            self.failure.borrow_mut().get_or_insert(error);
            Expr::ZERO
        })
    }

    fn normal(&self, e: &Expr) -> Result {
        match e {
            Expr::Series(series) if series.is_zero() => Ok(Expr::ZERO),
            Expr::Series(_) => Ok(e.clone()),
            Expr::Int(_) | Expr::Ratio(_) if self.cx.modulus().is_none() => Ok(e.clone()),
            _ => {
                let (frame, mut fractions) =
                    Frame::reducing(self.cx, std::slice::from_ref(e), &[])?;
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
        let has_radicals = !frame.relations().minimal_polynomials().is_empty();
        if has_radicals && fraction.denominator().is_some_and(|below| below.term_count() == 1) {
            let (frame, mut fractions) = Frame::algebraic(self.cx, &[frame.rat(fraction)], &[])?;
            return Ok(number_or_rat(&frame, fractions.swap_remove(0)));
        }
        Ok(number_or_rat(frame, fraction))
    }

    /// One conversion serves all the terms.
    fn sum_of_products<'e>(&self, pairs: impl IntoIterator<Item = [&'e Expr; 2]>) -> Result {
        checkpoint();
        let nonzero = pairs.into_iter().filter(|[a, b]| !a.is_zero() && !b.is_zero());
        let operands: Vec<Expr> = nonzero.flatten().cloned().collect();
        let has_series = operands.iter().any(|e| matches!(e, Expr::Series(_)));
        if has_series || operands.iter().all(Expr::is_rational) {
            let products = operands.chunks(2).map(|pair| self.cx.mul(&pair[0], &pair[1]));
            return self.normal(&self.cx.sum(products.collect::<Result<Vec<_>>>()?)?);
        }
        let (frame, fractions) = Frame::reducing(self.cx, &operands, &[])?;
        let mut sum = Fraction::from(Poly::zero(frame.variables().len(), frame.ring()));
        for pair in fractions.chunks(2) {
            checkpoint();
            sum = sum.add(&pair[0].mul(&pair[1])?)?;
        }
        self.element(&frame, frame.relations().normalize(sum)?)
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
    type Element = Expr;

    fn zero(&self) -> Expr {
        Expr::ZERO
    }

    fn one(&self) -> Expr {
        Expr::ONE
    }

    fn is_zero(&self, a: &Expr) -> bool {
        a.is_zero()
    }

    fn embed(&self, integer: &Integer) -> Expr {
        self.cx.modulus().map_or_else(|| integer.clone(), |m| integer.mod_balanced(m)).into()
    }

    fn add(&self, a: &Expr, b: &Expr) -> Expr {
        match (a.is_zero(), b.is_zero()) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => self.settle(self.sum_of_products([[a, &Expr::ONE], [b, &Expr::ONE]])),
        }
    }

    fn sub(&self, a: &Expr, b: &Expr) -> Expr {
        self.settle(self.sum_of_products([[a, &Expr::ONE], [b, &Expr::MINUS_ONE]]))
    }

    fn neg(&self, a: &Expr) -> Expr {
        self.mul(a, &Expr::MINUS_ONE)
    }

    fn mul(&self, a: &Expr, b: &Expr) -> Expr {
        match (a.is_one(), b.is_one()) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => self.settle(self.sum_of_products([[a, b]])),
        }
    }

    fn inverse(&self, a: &Expr) -> Divided<Expr> {
        match self.cx.recip(a).and_then(|inverse| self.normal(&inverse)) {
            Err(error) if a.is_number() => {
                let element = a.as_integer().cloned().unwrap_or_default();
                self.settle(Err(error));
                Err(NotInvertible::new(element, self.cx.modulus().cloned().unwrap_or_default()))
            }
            outcome => Ok(self.settle(outcome)),
        }
    }

    fn bits(&self, a: &Expr) -> u64 {
        let size = |poly: &Poly| poly.term_count() as u64 * (poly.max_bits() + 64);
        match a {
            Expr::Rat(rat) => size(rat.fraction().numerator()),
            _ => a.as_rational().map_or(1, |number| Rationals.bits(&number)),
        }
    }

    fn least_non_unit(&self, bound: usize) -> Option<usize> {
        BigModulus::new(self.cx.modulus()?).least_non_unit(bound)
    }

    fn dot(&self, a: &[Expr], b: &[Expr]) -> Expr {
        self.settle(self.sum_of_products(a.iter().zip(b).map(|(a, b)| [a, b])))
    }
}

impl ConvolutionRing for Symbolic<'_> {
    const PLAIN_BELOW: usize = usize::MAX / 4;

    fn convolve(&self, a: &[Expr], b: &[Expr], len: usize) -> Vec<Expr> {
        let numbers =
            |f: &[Expr]| f.iter().map(Expr::as_rational).collect::<Option<Vec<Rational>>>();
        if let (Some(a), Some(b)) = (numbers(a), numbers(b)) {
            let product = Rationals.convolve(&a, &b, len).into_iter();
            return product.map(|number| self.settle(self.normal(&number.into()))).collect();
        }
        let coefficient = |degree: usize| {
            let indices = (degree + 1).saturating_sub(b.len())..a.len().min(degree + 1);
            self.settle(self.sum_of_products(indices.map(|index| [&a[index], &b[degree - index]])))
        };
        (0..len).map(coefficient).collect()
    }
}

impl Scalars for Symbolic<'_> {
    const NUMERIC: bool = false;

    fn write(&self, element: &Expr) -> Expr {
        element.clone()
    }

    fn store(&self, elements: Vec<Expr>) -> Coefficients {
        match elements.iter().map(Expr::as_rational).collect() {
            Some(numbers) => Coefficients::Numbers(numbers),
            None => Coefficients::Symbolic(elements),
        }
    }

    fn read(&self, _: &Context, e: &Expr) -> Result {
        self.normal(e)
    }
}
