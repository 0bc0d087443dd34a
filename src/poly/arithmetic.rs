//! Sums, differences and multiples.

use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use itertools::Itertools;

use super::coefficients::Coefficients;
use super::exponents::{Key, Width, with_key};
use super::{BaseRing, Monomial, Poly};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::ring::NotInvertible;

impl Poly {
    /// The sum of at least one polynomial, merged pairwise so that many short ones stay cheap.
    pub fn sum(parts: Vec<Self>) -> Self {
        parts.into_iter().tree_reduce(|left, right| &left + &right).expect("a sum has a part")
    }

    pub fn scale(&self, factor: &Integer) -> Self {
        let common = factor.gcd(&self.denominator);
        let factor = factor.div_exact(&common);
        let mut scaled = if factor.is_one() {
            self.clone()
        } else {
            self.with_values(&self.ring, self.coefficients.scale(&factor, &self.ring))
        };
        scaled.denominator = self.denominator.div_exact(&common);
        scaled
    }

    pub fn scale_rational(&self, factor: &Rational) -> Result<Self, NotInvertible> {
        Ok(match &self.ring {
            BaseRing::Rationals => self.scale(factor.numer()).over(factor.denom()),
            modular => self.scale(&modular.residue(factor)?),
        })
    }

    /// Divides each numerator by an integer that divides them all.
    pub fn div_exact_integer(&self, divisor: &Integer) -> Self {
        self.map_coefficients(|value| value.div_exact(divisor))
    }

    /// Replaces each nonzero numerator.
    pub fn map_coefficients(&self, change: impl FnMut(Integer) -> Integer) -> Self {
        self.map_into(&self.ring, change).over(&self.denominator)
    }

    /// Replaces each nonzero numerator by a value that is reduced into `ring`; drops the denominator.
    pub fn map_into(&self, ring: &BaseRing, mut change: impl FnMut(Integer) -> Integer) -> Self {
        let mut values = Coefficients::new(ring);
        for slot in 0..self.slots() {
            checkpoint();
            let value = self.coefficients.get(slot);
            values.push(&if value.is_zero() { value } else { ring.reduce(change(value)) });
        }
        self.with_values(ring, values)
    }

    /// The same monomials with other values, which may be zero; drops the denominator.
    pub(super) fn with_values(&self, ring: &BaseRing, values: Coefficients) -> Self {
        if self.is_dense() {
            return Self::dense(self.variables, ring, values);
        }
        with_key!(self.exponents.width(), without_zeros(self, ring, values))
    }

    pub fn times_monomial(&self, factor: &Monomial) -> Self {
        fn shift<K: Key>(poly: &Poly, factor: &Monomial) -> Poly {
            let factor = K::encode(factor, poly.variables);
            let keys = poly.keys::<K>().iter().map(|key| key.times(&factor)).collect();
            poly.with_keys(poly.variables, keys)
        }
        if factor.is_one() || self.is_zero() {
            return self.clone();
        }
        if let Some(zeros) =
            factor.exponent(0).to_usize().filter(|&zeros| self.is_dense() && zeros <= self.slots())
        {
            return self.with_coefficients(self.coefficients.shifted(zeros));
        }
        if self.exponents.width() == Width::Listed {
            return shift::<Monomial>(self, factor);
        }
        let mut degrees = self.degrees();
        for (variable, exponent) in factor.powers() {
            degrees[*variable] += exponent;
        }
        with_key!(Width::fitting_all(&degrees), shift(&self.sparse(), factor))
    }

    /// The same coefficients, none of them zero, on other rising monomials.
    pub(super) fn with_keys<K: Key>(&self, variables: usize, keys: Vec<K>) -> Self {
        let mut moved = Self::from_sorted(variables, &self.ring, keys, self.coefficients.clone());
        moved.denominator = self.denominator.clone();
        moved
    }
}

/// Puts `values` on the monomials of a sparse polynomial.
fn without_zeros<K: Key>(poly: &Poly, ring: &BaseRing, values: Coefficients) -> Poly {
    let keys = poly.keys::<K>();
    if (0..values.len()).all(|slot| !values.is_zero_at(slot)) {
        return Poly::from_sorted(poly.variables, ring, keys.into_owned(), values);
    }
    let (slots, values) = values.gather();
    let keys = slots.iter().map(|&slot| keys[slot as usize].clone()).collect();
    Poly::from_sorted(poly.variables, ring, keys, values)
}

/// Adds the numerators.
fn add_numerators(left: &Poly, right: &Poly) -> Poly {
    let fits_in = |poly: &Poly, vector: &Poly| {
        vector.is_dense() && (poly.is_dense() || poly.degree(0) <= vector.slots().into())
    };
    if fits_in(left, right) || fits_in(right, left) {
        let sums = left.dense_coefficients().add(&right.dense_coefficients(), &left.ring);
        return Poly::dense(left.variables, &left.ring, sums);
    }
    let width = left.exponents.width().max(right.exponents.width());
    with_key!(width, merge(&left.sparse(), &right.sparse()))
}

fn merge<K: Key>(left: &Poly, right: &Poly) -> Poly {
    let (left_keys, right_keys) = (left.keys::<K>(), right.keys::<K>());
    let mut keys = Vec::with_capacity(left_keys.len().max(right_keys.len()));
    let mut values = Coefficients::new(&left.ring);
    let (mut i, mut j) = (0, 0);
    loop {
        checkpoint();
        let order = match (left_keys.get(i), right_keys.get(j)) {
            (Some(left), Some(right)) => left.cmp(right),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (None, None) => return Poly::from_sorted(left.variables, &left.ring, keys, values),
        };
        match order {
            Ordering::Less => {
                keys.push(left_keys[i].clone());
                values.push_from(&left.coefficients, i);
            }
            Ordering::Greater => {
                keys.push(right_keys[j].clone());
                values.push_from(&right.coefficients, j);
            }
            Ordering::Equal => {
                let sum = left.coefficients.get(i) + right.coefficients.get(j);
                if values.push_unless_zero(&left.ring.reduce(sum)) {
                    keys.push(left_keys[i].clone());
                }
            }
        }
        i += usize::from(order.is_le());
        j += usize::from(order.is_ge());
    }
}

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: &Poly) -> Poly {
        debug_assert!(self.variables == other.variables && self.ring == other.ring);
        if self.denominator == other.denominator {
            return add_numerators(self, other).over(&self.denominator);
        }
        let common = self.denominator.lcm(&other.denominator);
        add_numerators(&self.scale(&common), &other.scale(&common)).over(&common)
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: &Poly) -> Poly {
        self + &-other
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        self.with_coefficients(self.coefficients.scale(&Integer::MINUS_ONE, &self.ring))
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{pairs, plain_sum};
    use super::*;

    #[test]
    fn sums_match_the_collected_terms_in_every_storage_and_ring() {
        for (left, right) in pairs(1, 150) {
            let sum = &left + &right;
            assert_eq!(sum, plain_sum(&left, &right));
            assert_eq!(&sum - &right, left);
            assert!((&left - &left).is_zero() && (&left - &left).denominator().is_one());
        }
    }

    #[test]
    fn a_zero_divisor_removes_terms() {
        let ring = BaseRing::modulo(&6.into());
        let term =
            |exponents: [u64; 2], value: i64| (Monomial::from_exponents(&exponents), value.into());
        let poly = Poly::from_terms(2, &ring, [term([1, 0], 2), term([0, 1], 1)]);
        assert_eq!(poly.scale(&3.into()), Poly::from_terms(2, &ring, [term([0, 1], 3)]));
    }
}
