//! Extensions of small prime fields, which alone have too few points to evaluate at.

use std::cell::RefCell;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::{Field, seeded_rng};
use crate::number::{Integer, WordModulus};
use crate::poly::univariate::{self, ConvolutionRing};
use crate::ring::{Divided, FiniteField, NotInvertible, Ring};

/// A polynomial that is irreducible over the prime field rarely splits at a prime degree, and
/// never at all of them.
const DEGREES: [usize; 11] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];
const MAX_DEGREE: usize = 31;

/// Up to here, the sums of products in a multiplication fit a word.
pub const MAX_CHARACTERISTIC: u64 = 1 << 28;

/// The coefficients of a remainder, lowest first.
type Element = [u32; MAX_DEGREE];

/// Polynomials over a prime field modulo an irreducible one.
#[derive(Clone)]
pub struct Extension {
    prime: WordModulus,
    /// `x^degree` as a polynomial of lower degree.
    wrap: Vec<u64>,
}

impl Extension {
    /// Of at least this degree, or the largest there is. Each `variant` gives another in turn.
    pub fn of_degree_from(prime: WordModulus, least: usize, variant: usize) -> Self {
        thread_local! {
            static KNOWN: RefCell<FxHashMap<(u64, usize), Extension>> = RefCell::default();
        }
        let first = DEGREES.partition_point(|&degree| degree < least).min(DEGREES.len() - 2);
        let degree = DEGREES[first + variant % 2];
        let key = (prime.value(), degree);
        KNOWN.with_borrow_mut(|known| {
            known.entry(key).or_insert_with(|| Self::search(prime, degree)).clone()
        })
    }

    /// The field of a monic irreducible polynomial, unless that is too large.
    pub fn of_minimal(prime: WordModulus, minimal: &[u64]) -> Option<Self> {
        let (_, tail) = minimal.split_last()?;
        let wrap = tail.iter().map(|&value| prime.neg(value)).collect();
        (tail.len() <= MAX_DEGREE && prime.value() <= MAX_CHARACTERISTIC)
            .then_some(Self { prime, wrap })
    }

    fn search(prime: WordModulus, degree: usize) -> Self {
        let mut rng = seeded_rng();
        loop {
            let wrap: Vec<u64> = (0..degree).map(|_| prime.random(&mut rng)).collect();
            let modulus: Vec<u64> = wrap.iter().map(|&value| prime.neg(value)).chain([1]).collect();
            if univariate::modular::factor(&prime, &modulus)
                .is_ok_and(|factors| factors[0].0 == modulus)
            {
                return Self { prime, wrap };
            }
        }
    }

    fn element(&self, mut coefficient: impl FnMut(usize) -> u64) -> Element {
        let mut element = [0; MAX_DEGREE];
        (0..self.wrap.len()).for_each(|index| element[index] = coefficient(index) as u32);
        element
    }
}

impl Ring for Extension {
    type Element = Element;

    fn zero(&self) -> Element {
        [0; MAX_DEGREE]
    }

    fn one(&self) -> Element {
        self.embed(&Integer::ONE)
    }

    fn embed(&self, integer: &Integer) -> Element {
        self.element(|index| if index == 0 { self.prime.reduce_integer(integer) } else { 0 })
    }

    fn add(&self, left: &Element, right: &Element) -> Element {
        self.element(|index| self.prime.add(left[index].into(), right[index].into()))
    }

    fn sub(&self, left: &Element, right: &Element) -> Element {
        self.element(|index| self.prime.sub(left[index].into(), right[index].into()))
    }

    fn neg(&self, element: &Element) -> Element {
        self.sub(&self.zero(), element)
    }

    fn mul(&self, left: &Element, right: &Element) -> Element {
        let degree = self.wrap.len();
        let mut sums = [0u64; 2 * MAX_DEGREE];
        for (shift, &factor) in
            left[..degree].iter().enumerate().filter(|(_, factor)| **factor != 0)
        {
            for (sum, &value) in sums[shift..].iter_mut().zip(&right[..degree]) {
                *sum += u64::from(factor) * u64::from(value);
            }
        }
        for shift in (0..degree - 1).rev() {
            let factor = self.prime.reduce(sums[degree + shift]);
            if factor != 0 {
                sums[shift..]
                    .iter_mut()
                    .zip(&self.wrap)
                    .for_each(|(sum, value)| *sum += factor * value);
            }
        }
        self.element(|index| self.prime.reduce(sums[index]))
    }

    fn inverse(&self, element: &Element) -> Divided<Element> {
        let lifted =
            univariate::trimmed(&self.prime, element.iter().map(|&value| value.into()).collect());
        if lifted.is_empty() {
            return Err(NotInvertible::new(Integer::ZERO, self.characteristic()));
        }
        let modulus: Vec<u64> =
            self.wrap.iter().map(|&value| self.prime.neg(value)).chain([1]).collect();
        let [_, inverse, _] = univariate::extended_gcd(&self.prime, &lifted, &modulus)?;
        Ok(self.element(|index| inverse.get(index).copied().unwrap_or(0)))
    }
}

impl ConvolutionRing for Extension {}

impl FiniteField for Extension {
    fn characteristic(&self) -> Integer {
        self.prime.value().into()
    }

    fn random(&self, rng: &mut Rng) -> Element {
        self.element(|_| self.prime.random(rng))
    }

    fn extension_degree(&self) -> u64 {
        self.wrap.len() as u64
    }
}

impl Field for Extension {
    fn residue(&self, element: &Element) -> Option<Integer> {
        element[1..].iter().all(|&value| value == 0).then(|| element[0].into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extensions_are_fields_up_to_the_largest_characteristic_and_degree() {
        let mut rng = seeded_rng();
        for (prime, least) in
            [(2, 15), (7, 5), (MAX_CHARACTERISTIC - 57, 2), (MAX_CHARACTERISTIC - 57, 99)]
        {
            let field = Extension::of_degree_from(WordModulus::new(prime), least, 1);
            for element in [field.element(|_| prime - 1), field.random_unit(&mut rng)] {
                assert_eq!(field.mul(&element, &field.inverse(&element).unwrap()), field.one());
                assert_eq!(field.power(&element, &field.order()), element);
            }
        }
    }
}
