//! Polynomials whose terms are kept in a chosen order of monomials.

use std::cmp::Ordering;

use itertools::{EitherOrBoth, Itertools};

use crate::poly::multivariate::{divide_exactly, gcd};
use crate::poly::{Monomial, Poly};
use crate::ring::Divided;

#[derive(Clone, Copy)]
pub enum MonomialOrder {
    Lex,
    GradedLex,
    GradedReverseLex,
    InverseLex,
}

impl MonomialOrder {
    pub(super) fn compare(self, a: &Monomial, b: &Monomial) -> Ordering {
        let by_degree = || a.total_degree().cmp(&b.total_degree());
        let from_the_last = || a.powers().iter().rev().cmp(b.powers().iter().rev());
        match self {
            Self::Lex => a.cmp(b),
            Self::GradedLex => by_degree().then_with(|| a.cmp(b)),
            Self::GradedReverseLex => by_degree().then_with(|| from_the_last().reverse()),
            Self::InverseLex => from_the_last(),
        }
    }
}

/// Terms from the greatest down. A coefficient is a polynomial in the parameters.
#[derive(Clone, Default)]
pub(super) struct Terms(pub Vec<(Monomial, Poly)>);

impl Terms {
    /// The first `unknowns` variables make the monomials. Denominators are dropped.
    pub fn new(poly: &Poly, unknowns: usize, order: MonomialOrder) -> Terms {
        let split = |(monomial, value): (Monomial, _)| {
            let parameters = (0..unknowns).fold(monomial.clone(), |rest, x| rest.without(x));
            (monomial.ratio(&parameters), (parameters, value))
        };
        let groups = poly.terms().map(split).into_group_map().into_iter();
        let terms = groups.map(|(monomial, terms)| {
            (monomial, Poly::from_terms(poly.variables(), poly.ring(), terms))
        });
        Terms(terms.sorted_by(|a, b| order.compare(&b.0, &a.0)).collect())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn leader(&self) -> &Monomial {
        &self.0[0].0
    }

    pub fn times_monomial(&self, factor: &Monomial) -> Terms {
        Terms(self.0.iter().map(|(own, value)| (own.times(factor), value.clone())).collect())
    }

    /// Divides by the gcd of the coefficients, and keeps the sign. A constant becomes 1.
    pub fn primitive(mut self) -> Divided<Terms> {
        let Some((_, first)) = self.0.first() else { return Ok(self) };
        if self.leader().is_one() {
            return Ok(Terms(vec![(Monomial::one(), Poly::one(first.variables(), first.ring()))]));
        }
        let mut content = first.clone();
        for (_, value) in &self.0 {
            content = gcd(&content, value)?;
            if content.is_one() {
                return Ok(self);
            }
        }
        for (_, value) in &mut self.0 {
            *value = divide_exactly(value, &content)?;
        }
        Ok(self)
    }

    /// Cancels the term at `index`, a multiple of the divisor's leader, without fractions.
    pub fn cancel(self, index: usize, divisor: &Terms, order: MonomialOrder) -> Divided<Terms> {
        let ((monomial, value), (leader, lead)) = (&self.0[index], &divisor.0[0]);
        let (shift, common) = (monomial.ratio(leader), gcd(value, lead)?);
        let (own_scale, other_scale) =
            (divide_exactly(lead, &common)?, -&divide_exactly(value, &common)?);
        let own = self.0.into_iter().map(|(monomial, value)| {
            (monomial, if own_scale.is_one() { value } else { &value * &own_scale })
        });
        let other = divisor.0.iter().map(|(own, value)| (own.times(&shift), value * &other_scale));
        let merged = own.merge_join_by(other, |a, b| order.compare(&b.0, &a.0));
        let sums = merged.map(|pair: EitherOrBoth<_, _>| pair.reduce(|a, b| (a.0, &a.1 + &b.1)));
        Ok(Terms(sums.filter(|(_, value)| !value.is_zero()).collect()))
    }
}
