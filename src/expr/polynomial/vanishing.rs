//! Whether a polynomial in the variables of a frame is zero in value.

use std::collections::BTreeMap;

use super::frame::Frame;
use super::packed::sum_of_terms;
use crate::expr::zero::{Verdict, has_equalities, is_independent};
use crate::expr::{Context, Expr, MathError, Result, sym};
use crate::poly::matrix::Values;
use crate::poly::{Fraction, Monomial, Poly};

impl Frame {
    /// The variables that may have relations beyond those of the frame.
    pub fn dependent(&self, cx: &Context) -> &[usize] {
        self.dependent.get_or_init(|| {
            let is_bound = |variable: &Expr| {
                has_equalities(cx)
                    && cx.facts.assumed.iter().any(|own| {
                        own.difference
                            .any(&mut |part| part.is_variable() && variable.contains(part))
                    })
            };
            let is_dependent = |&place: &usize| match &self.variables()[place] {
                Expr::Symbol(sym::I) => !self.has_relation(place),
                variable => {
                    !variable.is_inexact() && (!is_independent(cx, variable) || is_bound(variable))
                }
            };
            let count = if self.ring().is_modular() { 0 } else { self.variables().len() };
            (0..count).filter(is_dependent).collect()
        })
    }

    fn has_relation(&self, place: usize) -> bool {
        self.relations().minimal_polynomials().iter().any(|relation| relation.0 == place)
    }

    /// Whether a polynomial that is not zero as such can be zero in value.
    pub fn can_hide_zero(&self, cx: &Context) -> bool {
        match *self.dependent(cx) {
            [] => false,
            // One transcendental number, or one real square root whose square is reduced.
            [only] => match (&self.variables()[only], self.variables()[only].binary(sym::POWER)) {
                (Expr::Symbol(sym::PI | sym::E), _) => false,
                (_, Some((Expr::Int(n), exponent))) if *exponent == Expr::fraction(1, 2) => {
                    !(self.has_relation(only) && n.is_positive() && n.nth_root(2).pow(2) != *n)
                }
                _ => true,
            },
            _ => true,
        }
    }

    /// The verdict where the polynomial shows it, and otherwise the expression to ask about.
    fn question(&self, cx: &Context, poly: &Poly) -> Result<std::result::Result<Verdict, Expr>> {
        let reduced = (!self.relations().is_empty()).then(|| self.relations().reduce(poly.clone()));
        let poly = reduced.as_ref().unwrap_or(poly);
        let occurs = |&place: &usize| poly.degree(place).is_positive();
        Ok(if poly.is_zero() {
            Ok(Verdict::Zero)
        } else if self.can_hide_zero(cx) && self.dependent(cx).iter().any(occurs) {
            Err(sum_of_terms(cx, self.variables(), poly.clone())?)
        } else {
            Ok(Verdict::NonZero)
        })
    }

    /// As [`Context::zero_test`], in the ring and under the relations of the frame.
    pub fn zero_test(&self, cx: &Context, poly: &Poly) -> Result<Verdict> {
        self.question(cx, poly)?.or_else(|e| cx.zero_test(&e))
    }

    /// As [`Context::is_proved_zero`].
    pub fn is_proved_zero(&self, cx: &Context, poly: &Poly) -> Result<bool> {
        self.question(cx, poly)?
            .map_or_else(|e| cx.is_proved_zero(&e), |own| Ok(own == Verdict::Zero))
    }

    /// As [`Context::is_zero_divisor`].
    pub fn is_zero_divisor(&self, cx: &Context, poly: &Poly) -> Result<bool> {
        self.question(cx, poly)?
            .map_or_else(|e| cx.is_zero_divisor(&e), |own| Ok(own == Verdict::Zero))
    }

    /// Fails if a denominator is zero in value.
    pub fn check_denominators(&self, cx: &Context, fractions: &[Fraction]) -> Result<()> {
        for below in
            fractions.iter().filter(|_| self.can_hide_zero(cx)).filter_map(Fraction::denominator)
        {
            if self.is_proved_zero(cx, below)? {
                return Err(MathError::DivisionByZero.into());
            }
        }
        Ok(())
    }

    /// The fraction, written as zero if that is its value.
    pub fn unless_zero(&self, cx: &Context, fraction: Fraction) -> Result<Fraction> {
        let is_zero = self.can_hide_zero(cx) && self.is_proved_zero(cx, fraction.numerator())?;
        Ok(if is_zero { Poly::zero(self.variables().len(), self.ring()).into() } else { fraction })
    }

    /// Without the terms whose coefficients, as constants or functions, are zero in value.
    pub fn pruned(&self, cx: &Context, fraction: Fraction) -> Result<Fraction> {
        if !self.can_hide_zero(cx) {
            return Ok(fraction);
        }
        let is_in_coefficient =
            |place| self.dependent(cx).contains(&place) || self.has_relation(place);
        let prune = |poly: Poly| -> Result<Poly> {
            let mut groups = BTreeMap::<Monomial, Vec<_>>::new();
            for (monomial, value) in poly.terms() {
                let free = monomial.powers().iter().filter(|power| !is_in_coefficient(power.0));
                let free: Monomial = free.cloned().collect();
                groups.entry(free.clone()).or_default().push((monomial.ratio(&free), value));
            }
            let mut kept = vec![Poly::zero(poly.variables(), poly.ring())];
            for (free, terms) in groups {
                let coefficient = Poly::from_terms(poly.variables(), poly.ring(), terms);
                if !self.is_proved_zero(cx, &coefficient)? {
                    kept.push(coefficient.times_monomial(&free));
                }
            }
            Ok(Poly::sum(kept))
        };
        let (above, below) = fraction.parts();
        let size = above.term_count() + below.term_count();
        let (above, below) = (prune(above)?, prune(below)?);
        if above.term_count() + below.term_count() == size {
            return Ok(fraction);
        }
        Ok(Fraction::new(above, below)?)
    }

    /// Without the highest powers of a variable whose coefficients are zero in value. What is left
    /// has a leading coefficient that may be divided by.
    pub fn with_true_degree(
        &self,
        cx: &Context,
        mut fraction: Fraction,
        variable: usize,
    ) -> Result<Fraction> {
        if !self.can_hide_zero(cx) {
            return Ok(fraction);
        }
        self.check_denominators(cx, std::slice::from_ref(&fraction))?;
        while !fraction.is_zero() {
            let (above, below) = fraction.parts();
            let degree = above.degree(variable);
            let lead = above.coefficient(variable, &degree);
            if !self.is_zero_divisor(cx, &lead)? {
                break;
            }
            fraction = Fraction::new(
                &above - &lead.times_monomial(&Monomial::power(variable, degree)),
                below,
            )?;
        }
        Ok(fraction)
    }

    /// Reduces by the relations. Radicals stay in a denominator if a conjugate of it is zero.
    pub fn normalize(&self, cx: &Context, fraction: Fraction) -> Result<Fraction> {
        let relations = self.relations();
        if relations.rationalizes() && fraction.denominator().is_some() && self.can_hide_zero(cx) {
            let normal = relations.normalize(fraction.clone())?;
            if self.check_denominators(cx, std::slice::from_ref(&normal)).is_ok() {
                return Ok(normal);
            }
            return Ok(relations.keeping_denominators().normalize(fraction)?);
        }
        Ok(relations.normalize(fraction)?)
    }

    /// The test, for an elimination.
    pub fn values<'a>(&'a self, cx: &'a Context) -> impl Values + 'a {
        FrameValues { cx, frame: self }
    }
}

struct FrameValues<'a> {
    cx: &'a Context,
    frame: &'a Frame,
}

impl Values for FrameValues<'_> {
    fn vanishes(&self, poly: &Poly) -> Option<bool> {
        let verdict = self.frame.zero_test(self.cx, poly).ok()?;
        (verdict != Verdict::Unknown).then_some(verdict == Verdict::Zero)
    }

    fn assume_nonzero(&self, poly: &Poly) {
        match self.frame.general(self.cx, &self.frame.relations().reduce(poly.clone()).into()) {
            Ok(e) => self.cx.assume_nonzero(&e),
            Err(error) => self.cx.warn_later(error),
        }
    }
}
