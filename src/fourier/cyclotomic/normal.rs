//! The one sum that stands for each value.
//!
//! Over the roots of unity whose orders have only smaller primes, the roots of order `p^k` have no
//! relations but this: the `p` corners of a regular polygon sum to zero. So the coefficients on a
//! polygon are fixed up to a common shift, and we shift the most frequent of them to zero. That
//! keeps short sums short, and doesn't depend on the field in which a value is looked at.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{CyclotomicField, PrimePart, Sum};
use crate::number::Rational;

impl PrimePart {
    /// The `digit` for which `exp(2*pi*i*digit/power)` is this prime's factor of `z^exponent`.
    fn digit(&self, exponent: u64) -> u64 {
        self.power.mul(self.power.reduce(exponent), self.inverse)
    }

    /// The distance between the digits of neighbouring corners.
    pub(super) fn side(&self) -> u64 {
        self.power.value() / self.prime
    }
}

impl CyclotomicField {
    /// Two sums have the same value exactly if their normal forms are the same.
    pub fn normal(&self, sum: Sum) -> Sum {
        self.normal_over(sum, &self.parts)
    }

    /// For a sum whose roots have only these parts.
    pub(super) fn normal_over(&self, sum: Sum, parts: &[PrimePart]) -> Sum {
        let Some((part, smaller)) = parts.split_first() else { return sum };
        if sum.0.iter().all(|(exponent, _)| part.digit(*exponent) == 0) {
            return self.normal_over(sum, smaller);
        }
        if part.prime == 2 {
            let opposite = |exponent| self.order.add(exponent, self.order() / 2);
            let upper = |(e, c): (u64, Rational)| {
                if part.digit(e) < part.side() { (e, c) } else { (opposite(e), -c) }
            };
            return sum.0.into_iter().map(upper).collect();
        }
        let mut polygons = BTreeMap::<u64, BTreeMap<u64, Sum>>::new();
        for (digit, coefficient) in self.by_digit(sum, part) {
            let coefficient = self.normal_over(coefficient, smaller);
            if !coefficient.is_empty() {
                polygons.entry(digit % part.side()).or_default().insert(digit, coefficient);
            }
        }
        let mut terms = Vec::new();
        for (first, mut corners) in polygons {
            let digits = (0..part.prime).map(|corner| first + corner * part.side());
            if 2 * corners.len() as u64 > part.prime {
                let shift = most_frequent(digits.clone().map(|digit| corners.get(&digit)));
                for digit in digits.filter(|_| !shift.is_empty()) {
                    let corner = corners.entry(digit).or_default();
                    *corner = self.normal_over(corner.minus(&shift), smaller);
                }
            }
            for (digit, coefficient) in corners {
                let rotated = |(e, c)| (self.order.add(e, digit * part.cofactor), c);
                terms.extend(coefficient.0.into_iter().map(rotated));
            }
        }
        terms.into_iter().collect()
    }

    /// The coefficient of each root of this part that occurs.
    pub(super) fn by_digit(&self, sum: Sum, part: &PrimePart) -> BTreeMap<u64, Sum> {
        let split = |(exponent, coefficient)| {
            let digit = part.digit(exponent);
            (digit, (self.order.sub(exponent, digit * part.cofactor), coefficient))
        };
        let sorted = sum.0.into_iter().map(split).sorted_by_key(|(digit, _)| *digit);
        let groups = sorted.chunk_by(|(digit, _)| *digit);
        groups
            .into_iter()
            .map(|(digit, terms)| (digit, terms.map(|(_, term)| term).collect()))
            .collect()
    }
}

/// `None` stands for zero. Of values that are equally frequent, the one that comes last.
fn most_frequent<'a>(values: impl Iterator<Item = Option<&'a Sum>>) -> Sum {
    let mut tally = FxHashMap::<_, (usize, usize)>::default();
    for (place, value) in values.enumerate() {
        let entry = tally.entry(value).or_default();
        *entry = (entry.0 + 1, place);
    }
    let winner = tally.into_iter().max_by_key(|(_, count_and_place)| *count_and_place);
    winner.and_then(|(value, _)| value.cloned()).unwrap_or_default()
}
