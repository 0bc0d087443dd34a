//! Powers of `%e`.

use super::power::held_power;
use crate::expr::{Context, Expr, Result, opt, sym};
use crate::number::{Integer, Rational};

impl Context {
    pub(super) fn exponential(&self, exponent: &Expr) -> Result {
        if let Some(value) = self.approximate_call(sym::EXP, exponent)? {
            return Ok(value);
        }
        if exponent.packed().is_some_and(|sum| sum.variables().iter().all(Expr::is_variable)) {
            return Ok(held_power(&Expr::E, exponent));
        }
        let (mut outside, mut inside) = (Vec::new(), Vec::new());
        for term in exponent.terms() {
            match self.exponential_of_term(term, exponent.terms().len() == 1)? {
                Some((factor, rest)) => {
                    outside.push(factor);
                    inside.push(rest);
                }
                None => inside.push(term.clone()),
            }
        }
        if outside.is_empty() {
            return Ok(held_power(&Expr::E, exponent));
        }
        match self.sum(inside)? {
            rest if rest.is_zero() => {}
            rest if rest.is_one() => outside.push(Expr::E),
            rest => outside.push(held_power(&Expr::E, &rest)),
        }
        self.product(outside)
    }

    /// Splits `%e^term` into a plain factor and what stays in the exponent.
    fn exponential_of_term(&self, term: &Expr, is_alone: bool) -> Result<Option<(Expr, Expr)>> {
        let (coefficient, factors) = term.split_coefficient();
        if let [only] = factors
            && let Some(argument) = only.unary(sym::LOG)
            && self.get(opt::LOGSIMP)
        {
            let power = match coefficient {
                Some(Expr::Ratio(ratio)) => self.power_at_angle(argument, ratio, ratio)?,
                _ => self.pow(argument, coefficient.unwrap_or(&Expr::ONE))?,
            };
            return Ok(Some((power, Expr::ZERO)));
        }
        if !factors.contains(&Expr::I) {
            return Ok(None);
        }
        let angle = self.div(term, &Expr::I)?;
        if self.get(opt::DEMOIVRE) && !angle.contains(&Expr::I) {
            return Ok(Some((self.on_unit_circle(&angle)?, Expr::ZERO)));
        }
        if !factors.contains(&Expr::PI) || !self.get(opt::EMODE) {
            return Ok(None);
        }
        self.exponential_of_half_turns(&self.div(&angle, &Expr::PI)?, is_alone)
    }

    /// `%e^(%i*%pi*half_turns)`.
    fn exponential_of_half_turns(
        &self,
        half_turns: &Expr,
        is_alone: bool,
    ) -> Result<Option<(Expr, Expr)>> {
        let exponent = |half_turns: Expr| self.product([half_turns, Expr::I, Expr::PI]);
        if self.is_integer(half_turns) {
            return Ok(Some((self.pow(&Expr::MINUS_ONE, half_turns)?, Expr::ZERO)));
        }
        if let [Expr::Int(whole), rest @ ..] = half_turns.terms() {
            let sign = self.pow(&Expr::MINUS_ONE, &whole.clone().into())?;
            return Ok(Some((sign, exponent(self.sum_of(rest)?)?)));
        }
        if half_turns.is_inexact() {
            let exact = half_turns.exact_value().filter(|exact| exact.denom().bits() <= 2);
            let Some(exact) = exact else { return Ok(None) };
            let value = self.pow(&Expr::E, &exponent(exact.into())?)?;
            return Ok(Some((self.mul(&self.pow(half_turns, &Expr::ZERO)?, &value)?, Expr::ZERO)));
        }
        let Some(given) = half_turns.as_rational() else { return Ok(None) };
        let has_radicals = matches!(given.denom().to_i64(), Some(3 | 4 | 6));
        if *given.denom() == Integer::TWO || (has_radicals && is_alone) {
            let angle = self.mul(half_turns, &Expr::PI)?;
            return Ok(Some((self.on_unit_circle(&angle)?, Expr::ZERO)));
        }
        let full_turns = (&(&given + &Rational::ONE) * &Rational::HALF).floor();
        if full_turns.is_zero() {
            return Ok(None);
        }
        let reduced = &given - &(full_turns * Integer::TWO).into();
        Ok(Some((Expr::ONE, exponent(reduced.into())?)))
    }

    /// `cos(angle) + %i*sin(angle)`.
    pub fn on_unit_circle(&self, angle: &Expr) -> Result {
        self.add(&self.call1(sym::COS, angle)?, &self.mul(&Expr::I, &self.call1(sym::SIN, angle)?)?)
    }
}
