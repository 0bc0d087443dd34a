//! The rules of `let`, which replace a product of powers wherever it divides a term.

use super::pattern::{Bindings, Matcher, Pattern};
use crate::eval::Session;
use crate::expr::order::compare_numbers;
use crate::expr::{Expr, Result, opt};
use crate::limits::checkpoint;
use crate::symbolic::algebra::numerator_and_denominator;

pub struct MonomialRule {
    pub pattern: Pattern,
    /// Code that is evaluated each time the rule applies.
    pub replacement: Expr,
    /// Code that must be true for the values of the pattern's variables.
    pub condition: Expr,
}

impl Session {
    /// Rewrites until no rule applies: the numerator and the denominator apart, unless `letrat`.
    pub fn simplify_monomials(&mut self, e: &Expr) -> Result {
        if e.is_bag() {
            return self.map_operands(e, &mut Session::simplify_monomials);
        }
        if self.get(opt::LETRAT) {
            return self.rewrite_terms(self.plain(e)?);
        }
        let (above, below) = numerator_and_denominator(self, &self.ratsimp(e)?)?;
        let (above, below) = (self.rewrite_terms(above)?, self.rewrite_terms(below)?);
        self.div(&above, &below)
    }

    fn rewrite_terms(&mut self, mut sum: Expr) -> Result {
        loop {
            let old = self.expand(&sum)?;
            let terms = old.terms().iter().map(|term| self.rewrite_term(term));
            let terms = terms.collect::<Result<Vec<_>>>()?;
            sum = self.sum(terms)?;
            if sum == old {
                return Ok(sum);
            }
        }
    }

    fn rewrite_term(&mut self, term: &Expr) -> Result {
        checkpoint();
        for rule in self.rules.monomial.clone().iter().rev() {
            let mut matcher = Matcher { s: self, pattern: &rule.pattern, found: Bindings::new() };
            let Some(cofactor) = matcher.cofactor(term)? else { continue };
            let found = matcher.found;
            if self.with_bindings(&found, |s| s.condition(&rule.condition))? == Expr::TRUE {
                let new = self.with_bindings(&found, |s| s.eval(&rule.replacement))?;
                return self.mul(&cofactor, &new);
            }
        }
        Ok(term.clone())
    }
}

impl Matcher<'_> {
    /// What is left of a term once the pattern is divided out.
    fn cofactor(&mut self, term: &Expr) -> Result<Option<Expr>> {
        let (mut left, pattern) = (term.clone(), self.pattern);
        for shape in pattern.shape.factors().iter().rev() {
            let mut divisor = shape.is_number().then(|| shape.clone());
            for factor in left.factors().iter().rev().filter(|factor| !factor.is_number()) {
                if divisor.is_none() {
                    divisor = self.dividing_power(shape, factor)?;
                }
            }
            let Some(divisor) = divisor else { return Ok(None) };
            left = self.s.div(&left, &divisor)?;
        }
        Ok(Some(left))
    }

    /// The part of a factor that a power in the pattern stands for.
    fn dividing_power(&mut self, shape: &Expr, factor: &Expr) -> Result<Option<Expr>> {
        let (wanted, present) = (shape.exponent(), factor.exponent());
        if !(wanted.is_number() && present.is_number()) {
            return Ok(self.matches(shape, factor)?.then(|| factor.clone()));
        }
        let (low, high) =
            if wanted.is_negative_number() { (&present, &wanted) } else { (&wanted, &present) };
        let divides =
            compare_numbers(low, high).is_le() && self.matches(shape.base(), factor.base())?;
        divides.then(|| self.s.pow(factor.base(), &wanted)).transpose()
    }
}
