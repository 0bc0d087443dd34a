//! Coefficients: as an expression is written, or after multiplying it out.

use std::slice;

use super::degree::Extreme;
use super::frame::Frame;
use super::packed::sum_of_terms;
use super::rat::RatForm;
use super::terms::number_in;
use crate::expr::{Context, Expr, List, Result, Wanted, opt, sym};
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::poly::multivariate::{quotient, remainder};
use crate::poly::{Fraction, Poly};

impl Context {
    /// What multiplies `variable^exponent` in the terms of `e`, which is not expanded.
    pub fn coeff(&self, e: &Expr, variable: &Expr, exponent: &Expr) -> Result {
        if e.is_bag() {
            return self.map_args(e, |part| self.coeff(part, variable, exponent));
        }
        // `coeff(e,x^2,3)` asks for `x^6`.
        if let Some((base, power @ Expr::Int(_))) = variable.binary(sym::POWER) {
            return self.coeff(e, base, &self.mul(power, exponent)?);
        }
        if let (Expr::Series(series), Some(exponent)) = (e, exponent.as_rational()) {
            return series.coefficient(self, variable, &exponent);
        }
        let place =
            e.packed_variables().map(|variables| variables.iter().position(|own| own == variable));
        match (e, e.packed(), place, exponent) {
            (_, Some(sum), Some(Some(place)), Expr::Int(count)) => {
                sum_of_terms(self, sum.variables(), sum.poly().coefficient(place, count))
            }
            (_, Some(_), Some(None), _) => {
                Ok(if exponent.is_zero() { e.clone() } else { Expr::ZERO })
            }
            (Expr::Rat(rat), _, Some(Some(place)), Expr::Int(count)) => Ok(RatForm::of(
                rat.shared_variables(),
                coefficient_of(rat.fraction(), place, count)?,
            )),
            (Expr::Rat(_), ..) => {
                self.rat(&self.coeff(&self.ratexpand(e)?, variable, exponent)?, &[])
            }
            _ if e.is_verbatim() || matches!(e, Expr::Series(_)) => {
                self.coeff(&self.plain(e)?, variable, exponent)
            }
            _ => self.sum(
                e.terms().iter().filter_map(|term| coefficient_in_term(term, variable, exponent)),
            ),
        }
    }

    /// What multiplies `variable^exponent` once `e` is multiplied out. `variable` may be any polynomial.
    pub fn ratcoef(&self, e: &Expr, variable: &Expr, exponent: &Integer) -> Result {
        if e.is_bag() {
            return self.map_args(e, |part| self.ratcoef(part, variable, exponent));
        }
        if let Expr::Series(series) = e
            && series.variables().contains(variable)
        {
            return series.coefficient(self, variable, &exponent.clone().into());
        }
        let is_multiplied_out = match e {
            Expr::Rat(rat) => rat.ready(self).is_some(),
            _ => e.packed().is_some() && self.modulus().is_none() && !self.get(opt::ALGEBRAIC),
        };
        if is_multiplied_out && e.packed_variables() == Some(slice::from_ref(variable)) {
            return self.coeff(e, variable, &exponent.clone().into());
        }
        let (frame, fractions) = Frame::convert(self, &[e.clone(), variable.clone()], &[])?;

        let Some(sought) = fractions[1].as_polynomial().filter(|poly| !poly.is_constant()) else {
            let inverse = fractions[1].denominator().filter(|_| fractions[1].numerator().is_one());
            let inverse = inverse.ok_or_else(|| Wanted::Variable.but_found(variable))?;
            return self.ratcoef(e, &frame.general(self, &inverse.clone().into())?, &-exponent);
        };
        let mut coefficient = fractions[0].clone();
        if let (1, Some((monomial, _))) = (sought.term_count(), sought.leading_term()) {
            for (place, power) in monomial.powers() {
                coefficient = coefficient_of(&coefficient, *place, &(power * exponent))?;
            }
            let number =
                Poly::constant(sought.variables(), sought.ring(), sought.leading_coefficient())
                    .over(sought.denominator());
            coefficient = coefficient.mul(&frame.relations().raise(&number.into(), &-exponent)?)?;
        } else {
            // A digit of the expansion in powers of `sought`.
            let main = sought.occurring()[0];
            let shift = frame.relations().raise(&fractions[1], &-exponent)?;
            let (numerator, denominator) = coefficient.mul(&shift)?.parts();
            let (whole, scale) = if denominator.degree(main).is_zero() {
                (numerator, denominator)
            } else {
                quotient(&numerator, &denominator, main)?
            };
            let (digit, multiplier) = remainder(&whole, sought, main)?;
            coefficient = Fraction::new(digit, &scale * &multiplier)?;
        }
        if matches!(e, Expr::Rat(_)) {
            Ok(frame.rat(coefficient))
        } else {
            frame.general(self, &coefficient)
        }
    }

    /// The expanded coefficient of every power of `variable` up to the highest, the lowest first.
    pub fn coeffs(&self, e: &Expr, variable: &Expr) -> Result<Vec<Expr>> {
        if let Expr::Series(series) = e
            && let Some(coefficients) = series.coefficients(self, variable)?
        {
            return Ok(coefficients);
        }
        let (frame, fractions) = Frame::for_expanding(self, e, slice::from_ref(variable))?;
        let (numerator, denominator) = (fractions[0].numerator(), fractions[0].denominator());
        if denominator.is_some_and(|denominator| !denominator.degree(0).is_zero()) {
            let expanded = frame.expanded(self, &fractions[0])?;
            let highest = self.extreme_power(&expanded, variable, Extreme::Highest)?;
            let count =
                highest.as_integer().ok_or_else(|| Wanted::Polynomial.but_found(e))? + Integer::ONE;
            List::require_room(count.to_f64());
            return (0..count.to_usize().unwrap_or(0))
                .map(|k| self.coeff(&expanded, variable, &k.into()))
                .collect();
        }
        let count =
            if numerator.is_zero() { Integer::ZERO } else { numerator.degree(0) + Integer::ONE };
        List::require_room(count.to_f64());
        let mut list = vec![Expr::ZERO; count.to_usize().unwrap_or(0)];
        let mut put =
            |exponent: Integer, coefficient| list[exponent.low_limb() as usize] = coefficient;
        if numerator.variables() == 1 {
            for (monomial, value) in numerator.terms() {
                checkpoint();
                put(monomial.exponent(0), number_in(numerator, value));
            }
        } else if let Some(denominator) = denominator {
            for (exponent, part) in numerator.coefficients_in(0) {
                put(
                    exponent,
                    frame.expanded(self, &Fraction::from_coprime(part, denominator.clone())?)?,
                );
            }
        } else {
            for (exponent, part) in numerator.coefficients_in(0) {
                put(exponent, sum_of_terms(self, frame.variables(), part)?);
            }
        }
        Ok(list)
    }
}

fn coefficient_in_term(term: &Expr, variable: &Expr, exponent: &Expr) -> Option<Expr> {
    let factors = term.factors();
    let place = factors.iter().position(|factor| factor == variable || factor.base() == variable);
    let Some(place) = place else { return exponent.is_zero().then(|| term.clone()) };
    let own = if factors[place] == *variable { Expr::ONE } else { factors[place].exponent() };
    (own == *exponent)
        .then(|| Expr::from_factors(&[&factors[..place], &factors[place + 1..]].concat()))
}

/// A power of the variable in the denominator shifts the exponents. Of a fraction with more than
/// that below the line, only the polynomial part counts.
fn coefficient_of(fraction: &Fraction, variable: usize, exponent: &Integer) -> Result<Fraction> {
    let numerator = fraction.numerator();
    let Some(denominator) = fraction.denominator() else {
        return Ok(numerator.coefficient(variable, exponent).into());
    };
    Ok(match &denominator.coefficients_in(variable)[..] {
        [(shift, rest)] => {
            Fraction::new(numerator.coefficient(variable, &(exponent + shift)), rest.clone())?
        }
        _ => {
            let (whole, multiplier) = quotient(numerator, denominator, variable)?;
            Fraction::new(whole.coefficient(variable, exponent), multiplier)?
        }
    })
}
