//! The integers and the rationals as rings of coefficients.

use super::{Divided, NotInvertible, Ring};
use crate::limits::{checkpoint, require_memory};
use crate::number::{Integer, Rational};

pub struct Integers;

impl Ring for Integers {
    type Element = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn embed(&self, integer: &Integer) -> Integer {
        integer.clone()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }

    fn neg(&self, a: &Integer) -> Integer {
        -a
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    fn inverse(&self, a: &Integer) -> Divided<Integer> {
        if a.bits() == 1 {
            Ok(a.clone())
        } else {
            Err(NotInvertible::new(a.clone(), Integer::ZERO))
        }
    }

    fn bits(&self, a: &Integer) -> u64 {
        a.bits()
    }
}

pub struct Rationals;

impl Rationals {
    /// The numerators over the least common denominator, and that denominator.
    pub fn clear_denominators(values: &[Rational]) -> (Vec<Integer>, Integer) {
        // The last denominator of a series is often a multiple of all the others.
        let common = values.iter().rev().fold(Integer::ONE, |common, value| {
            checkpoint();
            let divides = value.is_integer() || common.mod_floor(value.denom()).is_zero();
            if divides { common } else { common.lcm(value.denom()) }
        });
        require_memory(values.len() as f64 * common.bits() as f64 / 8.0);
        let numerator = |value: &Rational| {
            checkpoint();
            if value.is_zero() || *value.denom() == common {
                return value.numer().clone();
            }
            value.numer() * common.div_exact(value.denom())
        };
        (values.iter().map(numerator).collect(), common)
    }

    /// Each numerator over the denominator, in lowest terms.
    pub fn over(
        numerators: impl IntoIterator<Item = Integer>,
        denominator: &Integer,
    ) -> Vec<Rational> {
        let fraction = |numerator| {
            checkpoint();
            Rational::new(numerator, denominator.clone())
        };
        numerators.into_iter().map(fraction).collect()
    }
}

impl Ring for Rationals {
    type Element = Rational;

    fn zero(&self) -> Rational {
        Rational::ZERO
    }

    fn one(&self) -> Rational {
        Rational::ONE
    }

    fn embed(&self, integer: &Integer) -> Rational {
        integer.clone().into()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }

    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        a - b
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn inverse(&self, a: &Rational) -> Divided<Rational> {
        if a.is_zero() {
            Err(NotInvertible::new(Integer::ZERO, Integer::ZERO))
        } else {
            Ok(a.recip())
        }
    }

    fn bits(&self, a: &Rational) -> u64 {
        a.numer().bits() + a.denom().bits()
    }
}
