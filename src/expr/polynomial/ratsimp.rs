//! Simplification through rat forms.

use std::slice;

use super::frame::Frame;
use super::packed::sum_of_terms;
use crate::expr::cyclotomic::simplified_by_relations;
use crate::expr::{Context, Expr, Result, deeper, opt, sym};
use crate::limits::checkpoint;

/// `fullratsimp` stops here, should two forms keep turning into each other.
const MOST_PASSES: usize = 20;

impl Context {
    pub fn ratsimp(&self, e: &Expr) -> Result {
        self.ratsimp_by(e, &[])
    }

    /// One quotient in lowest terms, with the arguments of functions treated alike. The last of
    /// `main` is the main variable.
    pub fn ratsimp_by(&self, e: &Expr, main: &[Expr]) -> Result {
        if e.is_atom() && !e.is_number()
            || e.holds_code()
            || e.is_rational() && self.modulus().is_none()
        {
            return Ok(e.clone());
        }
        if e.is_bag() || e.is_call(sym::SET) || e.head().is_some_and(|head| head.op.is_relation()) {
            return self.map_args(e, |part| self.ratsimp_by(part, main));
        }
        let quotient = self.one_quotient(&self.ratsimp_inside(e, main)?, main)?;
        match simplified_by_relations(self, &quotient)? {
            Some(simpler) => self.one_quotient(&simpler, main),
            None => Ok(quotient),
        }
    }

    fn one_quotient(&self, e: &Expr, main: &[Expr]) -> Result {
        let (frame, fractions) = Frame::reducing(self, slice::from_ref(e), main)?;
        frame.general(self, &fractions[0])
    }

    /// Simplifies what lies inside the variables of a rational function.
    fn ratsimp_inside(&self, e: &Expr, main: &[Expr]) -> Result {
        if e.is_atom() || e.holds_code() {
            return Ok(e.clone());
        }
        checkpoint();
        let inside = |part: &Expr| deeper(|| self.ratsimp_inside(part, main));
        if let Some(variables) = e.packed_variables() {
            let simpler = variables.iter().map(inside).collect::<Result<Vec<_>>>()?;
            return if simpler == variables {
                Ok(e.clone())
            } else {
                self.with_packed_variables(e, &simpler)
            };
        }
        match e.binary(sym::POWER) {
            _ if e.is_verbatim() => inside(&self.plain(e)?),
            Some((base, exponent)) if exponent.as_integer().is_none() => {
                let exponent = if self.get(opt::RATSIMPEXPONS) {
                    self.ratsimp_operand(exponent, main)?
                } else {
                    self.expand(exponent)?
                };
                self.pow(&self.ratsimp_operand(base, main)?, &exponent)
            }
            Some(_) => self.map_args(e, inside),
            None if e.is_call(sym::PLUS) || e.is_call(sym::TIMES) => self.map_args(e, inside),
            None => self.map_args(e, |argument| self.ratsimp_operand(argument, main)),
        }
    }

    /// A modulus is for coefficients: it must not reach subscripts, arguments or radicands.
    fn ratsimp_operand(&self, operand: &Expr, main: &[Expr]) -> Result {
        if self.modulus().is_some() {
            Ok(operand.clone())
        } else {
            deeper(|| self.ratsimp_by(operand, main))
        }
    }

    /// Repeats [`Self::ratsimp_by`] until nothing changes.
    pub fn fullratsimp(&self, e: &Expr, main: &[Expr]) -> Result {
        let mut current = self.ratsimp_by(e, main)?;
        for _ in 1..MOST_PASSES {
            let next = self.ratsimp_by(&current, main)?;
            if next == current {
                break;
            }
            current = next;
        }
        Ok(current)
    }

    /// One quotient in lowest terms, then split by the terms of its numerator.
    pub fn ratexpand(&self, e: &Expr) -> Result {
        self.map_bags(e, &mut |part| {
            let (frame, mut fractions) = Frame::for_expanding(self, part, &[])?;
            match fractions.swap_remove(0) {
                fraction if fraction.denominator().is_some() => frame.expanded(self, &fraction),
                fraction => sum_of_terms(
                    self,
                    frame.variables(),
                    fraction.into_polynomial().expect("no denominator"),
                ),
            }
        })
    }
}
