//! Grouping the terms of a sum, and factoring the groups.

use indexmap::IndexMap;

use super::factor::Factoring;
use super::{convert, try_map};
use crate::expr::polynomial::sum_of_terms;
use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::limits::checkpoint;
use crate::poly::Poly;

impl Context {
    /// Groups the terms by the factors that `is_key` picks, and applies `finish` to what
    /// multiplies each product of them.
    fn grouped(
        &self,
        e: &Expr,
        is_key: impl Fn(&Expr) -> bool,
        finish: impl Fn(&Expr) -> Result,
    ) -> Result {
        let mut groups: IndexMap<Expr, Vec<Expr>> = IndexMap::new();
        for term in self.plain(e)?.terms() {
            checkpoint();
            let (key, rest): (Vec<_>, Vec<_>) = term.factors().iter().cloned().partition(&is_key);
            groups.entry(Expr::from_factors(&key)).or_default().push(Expr::from_factors(&rest));
        }
        self.sum(try_map(groups, |(key, parts)| self.mul(&key, &finish(&self.sum(parts)?)?))?)
    }

    /// Collects the terms with the same powers of the variables.
    pub fn collectterms(&self, e: &Expr, variables: &[Expr]) -> Result {
        let is_key = |factor: &Expr| {
            variables.iter().any(|variable| factor == variable || factor.base() == variable)
        };
        self.grouped(e, is_key, |coefficient| Ok(coefficient.clone()))
    }

    /// A sum of factored expressions in the variables, each times a product without them.
    pub fn factorout(&self, e: &Expr, variables: &[Expr]) -> Result {
        let is_key = |factor: &Expr| {
            !factor.is_number() && !variables.iter().any(|variable| factor.contains(variable))
        };
        self.grouped(&self.ratexpand(e)?, is_key, |part| self.factor(part))
    }

    /// Numerator and denominator expanded in the variables, with factored coefficients.
    pub fn facsum(&self, e: &Expr, variables: &[Expr]) -> Result {
        let (frame, [whole]) = convert(self, [e], &[])?;
        let is_key = |factor: &Expr| variables.iter().any(|variable| factor.contains(variable));
        let side = |poly| {
            self.grouped(&sum_of_terms(self, frame.variables(), poly)?, is_key, |part| {
                self.factor(part)
            })
        };
        let (above, below) = whole.parts();
        self.div(&side(above)?, &side(below)?)
    }

    /// Factors, and then writes each factor as a sum of factored parts that share no variable.
    pub fn factorsum(&self, e: &Expr, method: Factoring) -> Result {
        let mut product = self.factor_product(e, method)?;
        for (factor, _) in product.powers.iter_mut().filter(|(factor, _)| factor.is_call(sym::PLUS))
        {
            *factor = deeper(|| self.factor_independent_parts(factor, method))?;
        }
        self.multiplied(product)
    }

    fn factor_independent_parts(&self, sum: &Expr, method: Factoring) -> Result {
        let (frame, [whole]) = convert(self, [sum], &[])?;
        let (constant, parts) = independent_parts(whole.numerator());
        if parts.len() < 2 && constant.is_zero() || whole.denominator().is_some() {
            return Ok(sum.clone());
        }
        let written = |poly: Poly| sum_of_terms(self, frame.variables(), poly);
        let mut loose = Some(constant);
        let mut results = Vec::new();
        for part in &parts {
            // The constant goes to the first part that it turns into a power.
            let joined = loose
                .as_ref()
                .filter(|_| parts.len() > 1)
                .map(|constant| written(part + constant))
                .transpose()?;
            match joined
                .map(|joined| self.multiplied(self.factor_product(&joined, method)?))
                .transpose()?
            {
                Some(power)
                    if power
                        .split_coefficient()
                        .1
                        .iter()
                        .all(|factor| factor.is_call(sym::POWER)) =>
                {
                    results.push(power);
                    loose = None;
                }
                _ => results.push(self.factorsum(&written(part.clone())?, method)?),
            }
        }
        self.sum(results.into_iter().chain(loose.map(written).transpose()?))
    }
}

/// The constant term, and the other terms in groups that have no variable in common.
fn independent_parts(poly: &Poly) -> (Poly, Vec<Poly>) {
    let mut group_of: Vec<usize> = (0..poly.variables()).collect();
    for (monomial, _) in poly.terms() {
        checkpoint();
        let linked: Vec<_> = monomial.powers().iter().map(|power| group_of[power.0]).collect();
        group_of
            .iter_mut()
            .filter(|group| linked.contains(group))
            .for_each(|group| *group = linked[0]);
    }
    let part = |group: Option<usize>| {
        let terms = poly
            .terms()
            .filter(|term| term.0.powers().first().map(|power| group_of[power.0]) == group);
        Poly::from_terms(poly.variables(), poly.ring(), terms).over(poly.denominator())
    };
    (
        part(None),
        (0..poly.variables())
            .map(|group| part(Some(group)))
            .filter(|part| !part.is_zero())
            .collect(),
    )
}
