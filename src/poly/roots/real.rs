//! The real roots of a polynomial, with their multiplicities.

use std::cmp::{Ordering, Reverse};

use super::descartes::real_roots;
use crate::number::{Integer, Rational};
use crate::poly::Poly;
use crate::poly::multivariate::{Depth, FactorError, factor};

/// A polynomial in one variable over the rationals, split by the multiplicity of its roots.
pub struct RealRoots {
    /// The highest multiplicity first, and the root zero last.
    parts: Vec<(Poly, Integer)>,
}

impl RealRoots {
    pub fn new(poly: &Poly) -> Result<Self, FactorError> {
        let mut parts = factor(poly, Depth::SquareFree)?.factors;
        parts.sort_by_key(|(part, multiplicity)| {
            (part.term_count() == 1, Reverse(multiplicity.clone()))
        });
        Ok(Self { parts })
    }

    /// How many lie in `(low, high]`, with their multiplicities. No bound means an infinite one.
    pub fn count(&self, low: Option<&Rational>, high: Option<&Rational>) -> Integer {
        let in_part = |(part, multiplicity): &(Poly, Integer)| {
            let roots = real_roots(part);
            let above = roots
                .iter()
                .filter(|root| low.is_none_or(|low| root.compare(low) == Ordering::Greater));
            multiplicity
                * Integer::from(
                    above.filter(|root| high.is_none_or(|high| root.compare(high).is_le())).count(),
                )
        };
        self.parts.iter().map(in_part).sum()
    }

    /// Each root to within a positive tolerance, with its multiplicity.
    pub fn approximate(&self, tolerance: &Rational) -> Vec<(Rational, Integer)> {
        let of_part = |(part, multiplicity): &(Poly, Integer)| -> Vec<_> {
            real_roots(part)
                .into_iter()
                .map(|root| (root.approximate(tolerance), multiplicity.clone()))
                .collect()
        };
        self.parts.iter().flat_map(of_part).collect()
    }
}
