//! Degrees and counts of terms.

use std::slice;

use super::frame::Frame;
use super::terms::is_plain_variable;
use crate::expr::{Context, Expr, Result, Wanted, deeper, opt, sym};
use crate::limits::checkpoint;
use crate::number::{Integer, binomial};
use crate::poly::Poly;

#[derive(Clone, Copy, PartialEq)]
pub enum Extreme {
    Lowest,
    Highest,
}

/// The polynomial behind a packed sum or a rat form, and its variables.
fn packed_polynomial(e: &Expr) -> Option<(&Poly, &[Expr])> {
    match e {
        Expr::Rat(rat) => Some((rat.fraction().as_polynomial()?, rat.variables())),
        _ => e.packed().map(|sum| (sum.poly(), sum.variables())),
    }
}

impl Context {
    /// The highest or lowest exponent with which `variable` is written in `e`. A term without it counts as 0.
    pub fn extreme_power(&self, e: &Expr, variable: &Expr, extreme: Extreme) -> Result {
        let mut exponents = Vec::new();
        self.written_exponents(e, variable, &mut exponents)?;
        let (numbers, mut others): (Vec<_>, Vec<_>) =
            exponents.into_iter().partition(Expr::is_number);
        let numbers = numbers.into_iter();
        let order = crate::expr::order::compare_numbers;
        others.extend(if extreme == Extreme::Highest {
            numbers.max_by(order)
        } else {
            numbers.min_by(order)
        });
        match &others[..] {
            [] => Ok(Expr::ZERO),
            [only] => Ok(only.clone()),
            _ => self.call(if extreme == Extreme::Highest { sym::MAX } else { sym::MIN }, others),
        }
    }

    fn written_exponents(
        &self,
        e: &Expr,
        variable: &Expr,
        exponents: &mut Vec<Expr>,
    ) -> Result<()> {
        checkpoint();
        if e == variable || e.base() == variable {
            exponents.push(if e == variable { Expr::ONE } else { e.exponent() });
        } else if let Some((poly, variables)) =
            packed_polynomial(e).filter(|(_, variables)| variables.iter().all(Expr::is_atom))
        {
            if let Some(place) = variables.iter().position(|own| own == variable) {
                exponents.extend(
                    [poly.degree(place), poly.common_monomial().exponent(place)].map(Expr::from),
                );
            }
        } else if !e.is_atom() {
            let e = self.plain(e)?;
            if e.is_atom() {
                return self.written_exponents(&e, variable, exponents);
            }
            let (start, mut has_free_term) = (exponents.len(), false);
            for part in e.args().iter() {
                let before = exponents.len();
                deeper(|| self.written_exponents(part, variable, exponents))?;
                has_free_term |= exponents.len() == before && e.is_call(sym::PLUS);
            }
            if has_free_term && exponents.len() > start {
                exponents.push(Expr::ZERO);
            }
        }
        Ok(())
    }

    /// The true degree of a polynomial in `variable`, or `None` for zero. It is multiplied out
    /// only where leading terms might cancel.
    pub fn degree(&self, e: &Expr, variable: &Expr) -> Result<Option<Integer>> {
        let is_domain = self.modulus().is_none() && !self.get(opt::ALGEBRAIC);
        match if is_domain { self.evident_degree(e, variable) } else { None } {
            Some(degree) => Ok(degree),
            None => self.converted_degree(e, variable),
        }
    }

    fn evident_degree(&self, e: &Expr, variable: &Expr) -> Option<Option<Integer>> {
        if e == variable || e.is_atom() {
            return Some((!e.is_zero()).then(|| Integer::from(u8::from(e == variable))));
        }
        let degrees = |parts: &[Expr]| -> Option<Vec<_>> {
            parts.iter().map(|part| deeper(|| self.evident_degree(part, variable))).collect()
        };
        if e.packed_variables().is_some() || e.is_verbatim() {
            return self.converted_degree(e, variable).ok();
        }
        if let Some(factors) = e.args_of(sym::TIMES) {
            return Some(degrees(factors)?.into_iter().sum());
        }
        if let Some((base, Expr::Int(exponent))) =
            e.binary(sym::POWER).filter(|power| !power.1.has_minus_sign())
        {
            return Some(
                degrees(slice::from_ref(base))?.swap_remove(0).map(|degree| degree * exponent),
            );
        }
        if let Some(terms) = e.args_of(sym::PLUS) {
            let degrees = degrees(terms)?;
            let highest = degrees.iter().max()?;
            if degrees.iter().filter(|&degree| degree == highest).count() == 1 {
                return Some(highest.clone());
            }
        }
        self.converted_degree(e, variable).ok()
    }

    fn converted_degree(&self, e: &Expr, variable: &Expr) -> Result<Option<Integer>> {
        let is_free = |own: &Expr| {
            is_plain_variable(own)
                && *own != Expr::I
                && (own == variable || !own.contains(variable))
        };
        if let Some((poly, variables)) = packed_polynomial(e)
            && variables.iter().all(is_free)
            && *poly.ring() == self.ring()
            && !self.get(opt::ALGEBRAIC)
        {
            let place = variables.iter().position(|own| own == variable);
            return Ok(
                (!poly.is_zero()).then(|| place.map_or(Integer::ZERO, |place| poly.degree(place)))
            );
        }
        let (frame, fractions) =
            Frame::reducing(self, slice::from_ref(e), slice::from_ref(variable))?;
        let fraction = &fractions[0];
        let hides_it = fraction
            .occurring()
            .into_iter()
            .any(|place| place > 0 && frame.variables()[place].contains(variable));
        if hides_it
            || fraction.denominator().is_some_and(|denominator| !denominator.degree(0).is_zero())
        {
            return Err(Wanted::Polynomial.but_found(e));
        }
        Ok((!fraction.is_zero()).then(|| fraction.numerator().degree(0)))
    }

    /// How many terms `e` would have if it were expanded and nothing combined.
    pub fn count_terms(&self, e: &Expr) -> Result<Integer> {
        if let Some((poly, _)) = packed_polynomial(e) {
            return Ok(poly.term_count().into());
        }
        let e = self.plain(e)?;
        let counts = |parts: &[Expr]| {
            parts.iter().map(|part| deeper(|| self.count_terms(part))).collect::<Result<Vec<_>>>()
        };
        Ok(match e.binary(sym::POWER) {
            _ if e.packed().is_some() => e.term_count().into(),
            _ if e.is_call(sym::PLUS) => counts(e.terms())?.into_iter().sum(),
            _ if e.is_call(sym::TIMES) => counts(e.factors())?.into_iter().product(),
            Some((base, Expr::Int(exponent))) if exponent.is_positive() => {
                let others = self.count_terms(base)? - Integer::ONE;
                let fewer = (&others).min(exponent).to_u64().unwrap_or(u64::MAX);
                binomial(&(others + exponent), fewer)
            }
            _ => Integer::from(u8::from(!e.is_zero())),
        })
    }
}
