//! The roots of a polynomial in radicals: by factoring, and the formulas up to degree four.

use itertools::Itertools;

use super::cardano::{cubic_roots, quartic_roots, root_of_unity};
use super::{Root, Standing};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, List, Result};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::multivariate::{self, Depth};
use crate::poly::{Fraction, Poly};
use crate::symbolic::algebra::{constant_like, nested, shifted, try_map};
use crate::symbolic::maxima_order;

/// Memory for each root of a binomial, counted in elements of a list.
const ELEMENTS_PER_ROOT: f64 = 100.0;

/// Polynomials of a frame, seen as equations for one of its variables.
#[derive(Clone, Copy)]
pub struct Equation<'a> {
    pub cx: &'a Context,
    pub frame: &'a Frame,
    pub variable: usize,
}

/// The roots of a factor, or the factor itself.
type Outcome = std::result::Result<Vec<Expr>, Poly>;

impl Equation<'_> {
    /// A factor without a formula comes back as `0 = factor`.
    pub fn roots(&self, poly: &Poly) -> Result<Vec<Root>> {
        let (mut roots, least_height_bits) = (Vec::new(), separation_bits(poly));
        for (outcome, multiplicity) in self.outcomes(poly)? {
            let (left, values) = match outcome {
                Ok(values) => (self.frame.variables()[self.variable].clone(), values),
                Err(factor) => (Expr::ZERO, vec![nested(self.cx, self.frame, &factor)?]),
            };
            roots.extend(values.into_iter().map(|right| Root {
                left: left.clone(),
                right,
                multiplicity: multiplicity.clone(),
                standing: Standing::Confirmed,
                least_height_bits,
            }));
        }
        Ok(roots)
    }

    fn outcomes(&self, poly: &Poly) -> Result<Vec<(Outcome, Integer)>> {
        let zeros = poly.common_monomial().exponent(self.variable);
        let power = shifted(&constant_like(poly, 1), self.variable, zeros.clone());
        let poly = multivariate::split_content(
            &multivariate::divide_exactly(poly, &power)?,
            self.variable,
        )?
        .1;
        let step = multivariate::exponent_step(&poly, self.variable);
        let mut outcomes = Vec::new();
        if poly.degree(self.variable) == step
            && step.is_positive()
            && (step.is_one() || !poly.ring().is_modular())
        {
            outcomes.push((self.irreducible(&poly)?, Integer::ONE));
        } else if step > Integer::ONE && !poly.ring().is_modular() {
            let power = shifted(&constant_like(&poly, 1), self.variable, step.clone());
            for (factor, multiplicity) in
                self.factors(&multivariate::deflate(&poly, self.variable, &step))?.into_iter().rev()
            {
                let factor = factor.compose(self.variable, &power);
                if factor.degree(self.variable) <= &step * Integer::TWO {
                    outcomes.push((self.irreducible(&factor)?, multiplicity));
                } else {
                    outcomes.extend(try_map(self.factors(&factor)?, |(part, _)| {
                        Ok((self.irreducible(&part)?, multiplicity.clone()))
                    })?);
                }
            }
        } else if step.is_positive() {
            outcomes = try_map(self.factors(&poly)?, |(factor, multiplicity)| {
                Ok((self.irreducible(&factor)?, multiplicity))
            })?;
        }
        if zeros.is_positive() {
            let is_first = maxima_order::is_zero_root_first(&poly);
            outcomes
                .insert(if is_first { 0 } else { outcomes.len() }, (Ok(vec![Expr::ZERO]), zeros));
        }
        Ok(outcomes)
    }

    fn factors(&self, poly: &Poly) -> Result<Vec<(Poly, Integer)>> {
        Ok(maxima_order::by_multiplicity(multivariate::factor(poly, Depth::Irreducible)?.factors))
    }

    fn irreducible(&self, poly: &Poly) -> Result<Outcome> {
        checkpoint();
        let degree = poly.degree(self.variable);
        // The formulas divide by 2 and 3, and other roots of unity need a larger field.
        let has_formulas = poly
            .ring()
            .modulus()
            .is_none_or(|prime| degree.is_one() || degree == Integer::TWO && prime.is_odd());
        Ok(if has_formulas { self.by_formula(poly)? } else { None }.ok_or_else(|| poly.clone()))
    }

    fn by_formula(&self, poly: &Poly) -> Result<Option<Vec<Expr>>> {
        let (cx, degree) = (self.cx, poly.degree(self.variable));
        let step = multivariate::exponent_step(poly, self.variable);
        if step == degree {
            let value = self.coefficient(poly, 0)?.neg();
            let principal = self.root_of(&value, &degree)?;
            return self
                .times_roots_of_unity(&principal, &degree)
                .and_then(|roots| try_map(roots, |root| cx.ratsimp(&root)))
                .map(Some);
        }
        if !step.is_one() {
            let Some(powers) =
                self.by_formula(&multivariate::deflate(poly, self.variable, &step))?
            else {
                return Ok(None);
            };
            let roots = powers.iter().rev().map(|power| {
                self.times_roots_of_unity(
                    &cx.pow(power, &Rational::from(step.clone()).recip().into())?,
                    &step,
                )
            });
            return roots.flatten_ok().collect::<Result<_>>().map(Some);
        }
        let Some(degree) =
            degree.to_usize().filter(|&degree| degree <= 4 || poly.term_count() > degree - 1)
        else {
            return Ok(None);
        };
        // Moving the roots' mean to zero clears the second coefficient.
        let mean = self.coefficient(poly, degree - 1)?.mul(
            &constant_like(poly, 1)
                .scale_rational(&Rational::new(Integer::MINUS_ONE, degree.into()))?
                .into(),
        )?;
        let centred = self.centred(poly, &mean)?;
        let written = |power| self.frame.general(cx, &self.coefficient(&centred, power)?);
        let is_simple = !multivariate::exponent_step(&centred, self.variable).is_one();
        let offsets = match degree {
            _ if centred.degree(self.variable)
                == centred.common_monomial().exponent(self.variable) =>
            {
                vec![Expr::ZERO; degree]
            }
            _ if is_simple && degree != 3 => match self.by_formula(&centred)? {
                Some(offsets) => offsets,
                None => return Ok(None),
            },
            3 => cubic_roots(cx, &written(1)?, &written(0)?)?,
            4 => quartic_roots(cx, &written(2)?, &written(1)?, &written(0)?)?,
            _ => return Ok(None),
        };
        let mean = self.frame.general(cx, &mean)?;
        let moved = |offset| {
            if degree == 2 { cx.ratsimp(&cx.add(&offset, &mean)?) } else { cx.add(&offset, &mean) }
        };
        try_map(offsets, moved).map(Some)
    }

    /// A coefficient divided by the leading one.
    fn coefficient(&self, poly: &Poly, power: usize) -> Result<Fraction> {
        let lead = multivariate::leading_coefficient_in(poly, self.variable);
        Ok(self
            .frame
            .relations()
            .normalize(Fraction::new(poly.coefficient(self.variable, &power.into()), lead)?)?)
    }

    /// A multiple of `poly(x + mean)`.
    fn centred(&self, poly: &Poly, mean: &Fraction) -> Result<Poly> {
        let line = mean.add(&shifted(&constant_like(poly, 1), self.variable, 1).into())?;
        let mut value = Fraction::from(constant_like(poly, 0));
        for power in (0..=poly.degree(self.variable).to_usize().unwrap_or_default()).rev() {
            checkpoint();
            value =
                value.mul(&line)?.add(&poly.coefficient(self.variable, &power.into()).into())?;
        }
        Ok(self.frame.relations().reduce(value.numerator().numerator()))
    }

    /// Some root of this degree, with every whole power taken out from under it.
    fn root_of(&self, value: &Fraction, degree: &Integer) -> Result {
        let cx = self.cx;
        if degree.is_one() {
            return self.frame.general(cx, value);
        }
        let exponent = Rational::from(degree.clone()).recip().into();
        let (mut outside, mut inside, mut number) =
            (Vec::new(), Fraction::from(constant_like(value.numerator(), 1)), Rational::ONE);
        for (side, is_below) in [(Some(value.numerator()), false), (value.denominator(), true)] {
            let Some(side) = side else { continue };
            let found = multivariate::factor(side, Depth::SquareFree)?;
            number = &number * &found.number.pow(if is_below { -1 } else { 1 });
            for (part, power) in found.factors {
                let (whole, rest) = power.div_rem(degree);
                let rest = Fraction::from(part.raise(&rest));
                inside = if is_below { inside.div(&rest)? } else { inside.mul(&rest)? };
                outside.push(cx.pow(
                    &nested(cx, self.frame, &part)?,
                    &if is_below { -whole } else { whole }.into(),
                )?);
            }
        }
        if self.frame.ring().is_modular() {
            number = self.frame.ring().balanced(self.frame.ring().residue(&number)?).into();
        }
        if number.is_negative() && !inside.occurring().is_empty() {
            (number, inside) = (-number, inside.neg());
        }
        outside.extend([
            cx.pow(&number.into(), &exponent)?,
            cx.pow(&self.frame.general(cx, &inside)?, &exponent)?,
        ]);
        cx.product(outside)
    }

    /// The principal root comes last.
    fn times_roots_of_unity(&self, principal: &Expr, order: &Integer) -> Result<Vec<Expr>> {
        List::require_room(ELEMENTS_PER_ROOT * order.to_f64());
        let (cx, order) = (self.cx, order.to_i64().unwrap_or_default());
        try_map(1..=order, |turn| {
            checkpoint();
            (principal.formula() * root_of_unity(turn, order)).value(cx)
        })
    }
}

/// For a rational polynomial in one variable, bits that tell its roots apart (Mahler), and so each
/// from its conjugate. None where they are too many to be of use.
fn separation_bits(poly: &Poly) -> Option<u64> {
    const MOST_BITS: u64 = 1 << 13;
    let [variable] = poly.occurring()[..] else { return None };
    let degree = poly.degree(variable);
    let bits = degree.to_u64()?.checked_mul(poly.max_bits() + 2 * degree.bits() + 2)?;
    (bits <= MOST_BITS).then_some(bits)
}
