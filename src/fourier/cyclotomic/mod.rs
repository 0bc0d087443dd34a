//! Cyclotomic numbers: sums of roots of unity with rational coefficients.

mod arithmetic;
mod normal;
mod radicals;
#[cfg(test)]
mod tests;
mod transform;

use itertools::Itertools;

use crate::limits::checkpoint;
use crate::number::{Rational, WordModulus};
use crate::ring::factor_integer;
pub use radicals::Radical;
pub use transform::{Powers, Rotations};

/// The rationals with `z = exp(2*pi*i/order)`.
pub struct CyclotomicField {
    order: WordModulus,
    /// The largest prime first.
    parts: Vec<PrimePart>,
}

/// A root of unity is in one way a product of roots whose orders are powers of different primes.
struct PrimePart {
    prime: u64,
    power: WordModulus,
    /// The order of the field over `power`, and its inverse modulo `power`.
    cofactor: u64,
    inverse: u64,
}

/// A sum of powers of `z` with their nonzero coefficients, by ascending exponent.
/// Different sums may have one value, until [`CyclotomicField::normal`] has been at them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum(Vec<(u64, Rational)>);

impl CyclotomicField {
    /// The order is positive.
    pub fn new(order: u64) -> CyclotomicField {
        let part = |(prime, count): &(crate::number::Integer, u32)| {
            let prime = prime.low_limb();
            let power = WordModulus::new(prime.pow(*count));
            let cofactor = order / power.value();
            let inverse = power.inv(power.reduce(cofactor)).expect("the parts are coprime");
            PrimePart { prime, power, cofactor, inverse }
        };
        let factors = factor_integer(&order.into());
        let parts = factors.iter().map(part).sorted_by_key(|part| part.prime).rev().collect();
        CyclotomicField { order: WordModulus::new(order), parts }
    }

    pub fn order(&self) -> u64 {
        self.order.value()
    }

    /// The primes that divide the order.
    pub fn primes(&self) -> impl Iterator<Item = u64> {
        self.parts.iter().map(|part| part.prime)
    }

    /// `exp(2*pi*i*turns)`, if it is a power of `z`.
    pub fn root(&self, turns: &Rational) -> Option<Sum> {
        let exponent = turns * &crate::number::Integer::from(self.order()).into();
        let exponent =
            exponent.is_integer().then(|| self.order.reduce_integer(exponent.numer()))?;
        Some(Sum::term(exponent, Rational::ONE))
    }
}

impl Sum {
    pub fn term(exponent: u64, coefficient: Rational) -> Sum {
        Sum(if coefficient.is_zero() { Vec::new() } else { vec![(exponent, coefficient)] })
    }

    pub fn terms(&self) -> &[(u64, Rational)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The value, if the sum has no power of `z`.
    pub fn as_rational(&self) -> Option<Rational> {
        match &self.0[..] {
            [] => Some(Rational::ZERO),
            [(0, value)] => Some(value.clone()),
            _ => None,
        }
    }

    pub fn plus(&self, other: &Sum) -> Sum {
        self.0.iter().chain(&other.0).cloned().collect()
    }

    pub fn minus(&self, other: &Sum) -> Sum {
        self.0.iter().cloned().chain(other.0.iter().map(|(e, c)| (*e, -c))).collect()
    }

    /// The product with a number that is not zero.
    pub fn scaled(mut self, factor: &Rational) -> Sum {
        if !factor.is_one() {
            self.0.iter_mut().for_each(|(_, coefficient)| *coefficient = &*coefficient * factor);
        }
        self
    }
}

impl From<Rational> for Sum {
    fn from(value: Rational) -> Sum {
        Sum::term(0, value)
    }
}

/// Takes the terms in any order, and adds those that are alike.
impl FromIterator<(u64, Rational)> for Sum {
    fn from_iter<I: IntoIterator<Item = (u64, Rational)>>(terms: I) -> Sum {
        checkpoint();
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by_key(|(exponent, _)| *exponent);
        terms.dedup_by(|next, kept| {
            let is_alike = next.0 == kept.0;
            if is_alike {
                kept.1 = &kept.1 + &next.1;
            }
            is_alike
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        if terms.capacity() > 2 * terms.len() + 4 {
            terms.shrink_to_fit();
        }
        Sum(terms)
    }
}
