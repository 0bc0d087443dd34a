//! Puts a number or a polynomial in the place of a variable.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::exponents::{Key, with_key};
use super::{BaseRing, Poly};
use crate::limits::{checkpoint, require_memory};
use crate::number::{Integer, Rational};
use crate::ring::NotInvertible;

impl Poly {
    /// Sets a variable to a number. The result has the same variables.
    pub fn evaluate(&self, variable: usize, value: &Rational) -> Result<Self, NotInvertible> {
        let point = match &self.ring {
            BaseRing::Rationals => value.clone(),
            modular => modular.residue(value)?.into(),
        };
        let degree = self.degree(variable);
        if degree.is_zero() {
            return Ok(self.clone());
        }
        let mut powers = Powers { point, ring: &self.ring, known: FxHashMap::default() };
        let denominator = powers.of(&degree).1;
        let numerator = if self.variables == 1 {
            Self::constant(self.variables, &self.ring, univariate_value(self, &mut powers))
        } else {
            with_key!(self.exponents.width(), sparse_value(self, variable, &degree, &mut powers))
        };
        Ok(numerator.over(&(denominator * &self.denominator)))
    }

    /// Sets a variable to a polynomial in the same variables, by divide and conquer.
    pub fn compose(&self, variable: usize, inner: &Self) -> Self {
        let parts = self.coefficients_in(variable);
        let Some((degree, _)) = parts.last() else { return self.clone() };
        if !inner.is_constant() {
            inner.require_room_for_power(degree);
        }
        let mut powers = FxHashMap::default();
        &compose_parts(&parts, inner, &mut powers) * &inner.raise(&parts[0].0)
    }
}

/// The sum of `coefficient * inner^(exponent - lowest exponent)`.
fn compose_parts(
    parts: &[(Integer, Poly)],
    inner: &Poly,
    powers: &mut FxHashMap<Integer, Poly>,
) -> Poly {
    if let [(_, coefficient)] = parts {
        return coefficient.clone();
    }
    // Cuts at powers of two make the same gaps recur.
    let (low, high) = parts.split_at(parts.len().next_power_of_two() / 2);
    let gap = &high[0].0 - &low[0].0;
    let (low, high) = (compose_parts(low, inner, powers), compose_parts(high, inner, powers));
    &low + &(&high * powers.entry(gap).or_insert_with_key(|gap| inner.raise(gap)))
}

/// The powers of a point's numerator and denominator, each computed once.
struct Powers<'a> {
    point: Rational,
    ring: &'a BaseRing,
    known: FxHashMap<Integer, (Integer, Integer)>,
}

impl Powers<'_> {
    fn of(&mut self, exponent: &Integer) -> (Integer, Integer) {
        let power = |base| self.ring.power(base, exponent);
        let entry = self.known.entry(exponent.clone());
        entry.or_insert_with(|| (power(self.point.numer()), power(self.point.denom()))).clone()
    }
}

/// The value at `p/q` of a nonzero polynomial in one variable, times `q^degree`.
fn univariate_value(poly: &Poly, powers: &mut Powers) -> Integer {
    if let (Some(words), BaseRing::Word(modulus)) = (poly.as_words(), powers.ring) {
        let point = modulus.reduce_integer(powers.point.numer());
        return words
            .iter()
            .rfold(0, |value, &word| modulus.add(modulus.mul(value, point), word))
            .into();
    }
    let poly = poly.sparse();
    by_halves(&poly, 0..poly.slots(), powers) * powers.of(&poly.monomial(0).exponent(0)).0
}

/// Some terms divided by the lowest monomial among them. Halving keeps the big products balanced.
fn by_halves(poly: &Poly, slots: Range<usize>, powers: &mut Powers) -> Integer {
    if slots.len() == 1 {
        return poly.coefficients.get(slots.start);
    }
    checkpoint();
    let gap = |low, high| poly.monomial(high).exponent(0) - poly.monomial(low).exponent(0);
    let middle = slots.start + slots.len() / 2;
    let mut low = by_halves(poly, slots.start..middle, powers);
    if !powers.point.is_integer() {
        low *= powers.of(&gap(middle - 1, slots.end - 1)).1;
    }
    let high = by_halves(poly, middle..slots.end, powers) * powers.of(&gap(slots.start, middle)).0;
    powers.ring.reduce(low + high)
}

/// The value at `p/q`, times `q^degree`.
fn sparse_value<K: Key>(
    poly: &Poly,
    variable: usize,
    degree: &Integer,
    powers: &mut Powers,
) -> Poly {
    let mut sums: FxHashMap<K, Integer> = FxHashMap::default();
    let mut bytes = 0.0;
    for (slot, key) in poly.keys::<K>().iter().enumerate() {
        checkpoint();
        let exponent = key.exponent(variable, poly.variables);
        let mut term = poly.coefficients.get(slot) * powers.of(&exponent).0;
        if !powers.point.is_integer() {
            term *= powers.of(&(degree - exponent)).1;
        }
        bytes += term.bits() as f64 / 8.0;
        require_memory(bytes);
        *sums.entry(key.without(variable, poly.variables)).or_insert(Integer::ZERO) += term;
    }
    Poly::from_keyed(poly.variables, &poly.ring, sums.into_iter().collect())
}

#[cfg(test)]
mod tests {
    use super::super::samples::pairs;
    use super::*;

    fn low_degree((f, g): &(Poly, Poly)) -> bool {
        f.total_degree().max(g.total_degree()) < 40.into()
    }

    #[test]
    fn evaluation_is_composition_with_a_constant() {
        let point = Rational::new((-7).into(), 11.into());
        for (f, _) in pairs(5, 150).filter(low_degree) {
            let constant = Poly::one(f.variables(), f.ring()).scale_rational(&point).unwrap();
            assert_eq!(f.evaluate(0, &point).unwrap(), f.compose(0, &constant));
        }
    }

    #[test]
    fn composition_matches_the_sum_of_powers() {
        for (f, _) in pairs(6, 60).filter(low_degree) {
            let (count, ring) = (f.variables(), f.ring());
            let inner =
                &Poly::variable(count, ring, count - 1) + &Poly::constant(count, ring, 2.into());
            let terms = f
                .coefficients_in(0)
                .into_iter()
                .map(|(exponent, part)| &part * &inner.raise(&exponent));
            assert_eq!(
                f.compose(0, &inner),
                terms.fold(Poly::zero(count, ring), |sum, term| &sum + &term)
            );
        }
    }
}
