//! Polynomials over a prime field, modulo a monic one if there is one.

use std::sync::OnceLock;

use super::FieldError;
use crate::limits::checkpoint;
use crate::number::{self, Factors, Integer, Residues, factor_integer, order_in};
use crate::poly::univariate::{self as dense, modular};
use crate::ring::BigModulus;

/// Coefficients from 0 to below the prime, lowest first.
pub type Element = Vec<Integer>;

/// Searches try coefficients below this first, since over a large prime a family such as x^n + c
/// may fail for every c.
const FIRST_COEFFICIENT_LIMIT: u64 = 256;

/// Division by a coefficient or by a monic polynomial cannot fail modulo a prime.
pub const PRIME: &str = "the modulus is prime";

/// An element's number is its value at the prime.
pub struct Field {
    pub base: BigModulus,
    pub reduction: Option<Element>,
    cardinality: Integer,
    irreducible: OnceLock<bool>,
    unit_factors: OnceLock<Factors>,
    primitive: OnceLock<Element>,
}

pub fn x() -> Element {
    vec![Integer::ZERO, Integer::ONE]
}

pub fn one() -> Element {
    vec![Integer::ONE]
}

/// The digits of a natural number, lowest first.
pub fn digits(number: &Integer, base: &Integer) -> Element {
    let mut rest = number.clone();
    std::iter::from_fn(|| {
        checkpoint();
        let (quotient, digit) = (!rest.is_zero()).then(|| rest.div_rem(base))?;
        rest = quotient;
        Some(digit)
    })
    .collect()
}

impl Field {
    pub fn new(prime: &Integer, reduction: Option<Element>) -> Field {
        let cardinality = prime.pow(reduction.as_ref().map_or(1, |f| f.len() as u64 - 1));
        let (irreducible, unit_factors, primitive) = Default::default();
        Field {
            base: BigModulus::new(prime),
            reduction,
            cardinality,
            irreducible,
            unit_factors,
            primitive,
        }
    }

    /// The same coefficients, with no reduction.
    pub fn unreduced(&self) -> Field {
        Field::new(self.prime(), None)
    }

    pub fn prime(&self) -> &Integer {
        self.base.value()
    }

    pub fn degree(&self) -> usize {
        self.reduction.as_ref().map_or(1, |f| f.len() - 1)
    }

    pub fn reduce(&self, f: Element) -> Element {
        match &self.reduction {
            Some(modulus) if f.len() >= modulus.len() => {
                dense::remainder(&self.base, &f, modulus).expect(PRIME)
            }
            _ => f,
        }
    }

    /// None for an element that is no unit.
    pub fn inverse(&self, a: &Element) -> Option<Element> {
        let modulus = self.reduction.as_deref().unwrap_or_default();
        let [gcd, cofactor, _] = dense::extended_gcd(&self.base, a, modulus).expect(PRIME);
        (gcd.len() == 1).then_some(cofactor)
    }

    /// None for a negative power of an element that is no unit.
    pub fn power(&self, a: &Element, exponent: &Integer) -> Option<Element> {
        if self.reduction.is_none() && a.len() > 1 {
            number::require_integers(a.len() as f64 * exponent.to_f64(), 4.0 * self.prime().log2());
        }
        Some(if exponent.is_negative() {
            self.pow(&self.inverse(a)?, exponent)
        } else {
            self.pow(a, exponent)
        })
    }

    /// a, a^p, a^(p^2), ..., without end.
    pub fn conjugates(&self, a: &Element) -> impl Iterator<Item = Element> {
        std::iter::successors(Some(a.clone()), |last| Some(self.pow(last, self.prime())))
    }

    /// Whether the reduction is irreducible, by Ben-Or's test.
    pub fn is_field(&self) -> bool {
        let Some(modulus) = &self.reduction else { return false };
        let has_factor = |power: Element| {
            dense::gcd(&self.base, &self.sub(&power, &x()), modulus).expect(PRIME).len() > 1
        };
        *self
            .irreducible
            .get_or_init(|| !self.conjugates(&x()).skip(1).take(self.degree() / 2).any(has_factor))
    }

    pub fn require_field(&self) -> Result<(), FieldError> {
        if self.is_field() { Ok(()) } else { Err(FieldError::Reducible) }
    }

    /// The sum of the conjugates.
    pub fn trace(&self, a: &Element) -> Element {
        self.conjugates(a)
            .take(self.degree())
            .fold(Element::new(), |sum, next| self.add(&sum, &next))
    }

    pub fn unit_count(&self) -> Integer {
        let Some(modulus) = self.reduction.as_ref().filter(|_| !self.is_field()) else {
            return &self.cardinality - 1;
        };
        let local = |(factor, count): (Element, usize)| {
            let size = self.prime().pow(factor.len() as u64 - 1);
            size.pow(count as u64 - 1) * (size - 1)
        };
        modular::factor(&self.base, modulus).expect(PRIME).into_iter().map(local).product()
    }

    pub fn unit_factors(&self) -> &Factors {
        self.unit_factors.get_or_init(|| factor_integer(&self.unit_count()))
    }

    pub fn is_primitive(&self, a: &Element) -> bool {
        self.is_field()
            && order_in(self, a, self.unit_factors()).as_ref() == Some(self.unit_factors())
    }

    /// The first primitive element in the order of their numbers.
    pub fn primitive(&self) -> Result<&Element, FieldError> {
        self.require_field()?;
        Ok(self.primitive.get_or_init(|| self.search(self.degree(), |a| self.is_primitive(a))))
    }

    /// The first polynomial of at most `length` coefficients that passes a test which some pass.
    pub fn search(&self, length: usize, test: impl Fn(&Element) -> bool) -> Element {
        let mut limit = Integer::from(FIRST_COEFFICIENT_LIMIT);
        loop {
            let base = self.prime().min(&limit);
            let candidates = (0u64..).map(|number| digits(&number.into(), base));
            if let Some(found) = candidates.take_while(|f| f.len() <= length).find(|f| test(f)) {
                return found;
            }
            limit = limit.pow(2);
        }
    }

    /// The first monic polynomial of a positive degree for which the ring that it makes passes a test.
    pub fn search_reduction(&self, degree: usize, test: impl Fn(&Field) -> bool) -> Element {
        let monic = |lower: &Element| {
            let mut f = dense::window(&self.base, lower, 0, degree);
            f.push(Integer::ONE);
            f
        };
        monic(&self.search(degree, |lower| test(&Field::new(self.prime(), Some(monic(lower))))))
    }
}

impl Residues for Field {
    type Residue = Element;

    fn modulus(&self) -> &Integer {
        &self.cardinality
    }

    fn enter(&self, number: &Integer) -> Element {
        digits(number, self.prime())
    }

    fn leave(&self, a: &Element) -> Integer {
        a.iter().rev().fold(Integer::ZERO, |number, digit| number * self.prime() + digit)
    }

    fn fingerprint(&self, a: &Element) -> u64 {
        self.leave(a).low_limb()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        dense::add(&self.base, a, b)
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        dense::sub(&self.base, a, b)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        checkpoint();
        self.reduce(dense::mul(&self.base, a, b))
    }
}
