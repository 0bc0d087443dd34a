//! Factors that the terms of a sum visibly share, as in a determinant that is not multiplied out.
//! Maxima solves them one by one, which decides the order of eigenvalues.

use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::poly::Poly;
use crate::poly::multivariate::primitive_part;
use crate::symbolic::algebra::{nested, reducing, try_map};

impl Context {
    /// For a polynomial in the unknown alone, a multiple of it with the shared factors apart.
    pub(super) fn with_shared_factors(&self, e: &Expr, unknown: &Expr) -> Result<Option<Expr>> {
        let has_bracket = |term: &Expr| term.factors().iter().any(|f| f.base().is_call(sym::PLUS));
        if !e.is_call(sym::PLUS)
            || e.packed().is_some()
            || self.modulus().is_some()
            || !e.terms().iter().all(has_bracket)
            || !is_polynomial_in(e, unknown)
        {
            return Ok(None);
        }
        let factors = self.visible_factors(e)?;
        (factors.len() > 1).then(|| self.product(factors)).transpose()
    }

    /// Primitive polynomials whose product is a multiple of `e`.
    fn visible_factors(&self, e: &Expr) -> Result<Vec<Expr>> {
        let of_operands = || deeper(|| try_map(e.args().iter(), |part| self.visible_factors(part)));
        if e.is_call(sym::TIMES) {
            return Ok(of_operands()?.concat());
        }
        let mut factors = match e.binary(sym::POWER) {
            Some((base, _)) => self.visible_factors(base)?,
            None => of_operands()?.into_iter().reduce(intersection).unwrap_or_default(),
        };
        factors.retain(|factor| !factor.is_zero());
        let (frame, rest) = reducing(self, &self.div(e, &self.product(factors.clone())?)?, &[])?;
        let rest = primitive_part(rest.numerator())?;
        if rest.is_zero() {
            return Ok(vec![Expr::ZERO]);
        }
        let power = rest.common_monomial();
        let power = Poly::one(rest.variables(), rest.ring()).times_monomial(&power);
        let parts = rest.div_exact(&power).into_iter().chain([power]);
        for part in parts.filter(|part| !part.is_constant()) {
            factors.push(nested(self, &frame, &part)?);
        }
        Ok(factors)
    }
}

fn is_polynomial_in(e: &Expr, unknown: &Expr) -> bool {
    match e.binary(sym::POWER) {
        _ if e.is_rational() || e == unknown => true,
        Some((base, power)) => {
            power.as_i64().is_some_and(|power| power > 0) && is_polynomial_in(base, unknown)
        }
        None => {
            (e.is_call(sym::PLUS) || e.is_call(sym::TIMES))
                && e.args().iter().all(|part| is_polynomial_in(part, unknown))
        }
    }
}

fn intersection(mut left: Vec<Expr>, mut right: Vec<Expr>) -> Vec<Expr> {
    left.retain(|factor| {
        let place = right.iter().position(|other| other == factor);
        place.map(|place| right.swap_remove(place)).is_some()
    });
    left
}
