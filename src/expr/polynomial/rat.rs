//! Rat forms: quotients of polynomials that turn what they meet into their own kind.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::slice;

use super::frame::Frame;
use super::nested;
use super::packed::{at_numbers, composition, make_rat_form, plain_sum, sum_of_terms};
use super::pending::{Growth, PendingSum};
use super::terms::{draft, places};
use crate::expr::order::compare;
use crate::expr::{Context, Expr, Result, opt, sym};

use crate::poly::{BaseRing, Fraction, Poly};

/// What `subst` leaves of a longer polynomial is an expanded sum, which can stay packed.
const LONGEST_NESTED: usize = 5000;

/// A quotient of polynomials in lowest terms.
pub struct RatForm {
    /// Empty while there is a pending sum.
    quotient: OnceCell<Quotient>,
    pub(super) growth: RefCell<Growth>,
    general: OnceCell<Expr>,
}

pub(super) struct Quotient {
    /// Those that occur, the main one first.
    variables: Rc<[Expr]>,
    fraction: Fraction,
}

impl Quotient {
    /// Drops the variables that don't occur.
    #[inline]
    pub fn new(variables: &Rc<[Expr]>, fraction: Fraction) -> Self {
        let is_plainly_full = variables.len() == 1 && fraction.numerator().slots() > 1;
        match (!is_plainly_full).then(|| fraction.occurring()) {
            Some(kept) if kept.len() < variables.len() => Self {
                variables: kept.iter().map(|&variable| variables[variable].clone()).collect(),
                fraction: fraction.renumber(kept.len(), &places(variables.len(), &kept)),
            },
            _ => Self { variables: variables.clone(), fraction },
        }
    }
}

impl RatForm {
    pub(super) fn of(variables: &Rc<[Expr]>, fraction: Fraction) -> Expr {
        Self::with(Quotient::new(variables, fraction).into(), Growth::Streak(0))
    }

    pub(super) fn pending(sum: PendingSum) -> Expr {
        Self::with(OnceCell::new(), Growth::Pending(Box::new(sum)))
    }

    #[inline]
    fn with(quotient: OnceCell<Quotient>, growth: Growth) -> Expr {
        Expr::Rat(Rc::new(Self { quotient, growth: growth.into(), general: OnceCell::new() }))
    }

    #[inline]
    fn quotient(&self) -> &Quotient {
        self.quotient.get_or_init(|| Growth::settle(&self.growth))
    }

    pub fn variables(&self) -> &[Expr] {
        self.shared_variables()
    }

    pub(super) fn shared_variables(&self) -> &Rc<[Expr]> {
        &self.quotient().variables
    }

    /// About the memory that it holds. A pending sum is not added up for this.
    pub fn bytes(&self) -> usize {
        let fraction = self.quotient.get().map(|_| self.fraction());
        let parts = fraction
            .into_iter()
            .flat_map(|own| own.denominator().into_iter().chain([own.numerator()]));
        parts.map(Poly::bytes).sum()
    }

    pub fn fraction(&self) -> &Fraction {
        &self.quotient().fraction
    }

    pub fn general(&self) -> Expr {
        // Only a denominator such as `%i^2+1`, which simplifies to zero, has no general form.
        let general =
            || nested::general(&Context::default(), self.shared_variables(), self.fraction());
        self.general
            .get_or_init(|| {
                general()
                    .unwrap_or_else(|_| nested::shown(self.shared_variables(), self.fraction()))
            })
            .clone()
    }

    /// As it is printed and taken apart: any mix of verbatim and simplified nodes.
    pub fn shown(&self) -> Expr {
        if self.variables().iter().any(Expr::is_inexact) {
            self.general()
        } else {
            nested::shown(self.shared_variables(), self.fraction())
        }
    }

    /// The expanded sum, where that is a polynomial whose terms need no simplifying.
    pub(super) fn as_plain_sum(&self) -> Option<Expr> {
        plain_sum(self.shared_variables(), self.fraction().as_polynomial()?.clone(), 0).ok()
    }

    /// The ordinary expression with a value put for each variable.
    pub fn with_values(&self, cx: &Context, values: &[Expr]) -> Result {
        if make_rat_form(values) {
            return self.evaluated(cx, values);
        }
        let evaluate = |poly: &Poly| match poly.ring() {
            BaseRing::Rationals => at_numbers(poly, values),
            _ => at_numbers(&poly.to_ring(&BaseRing::Rationals)?, values),
        };
        let numerator = evaluate(self.fraction().numerator())?;
        let Some(denominator) = self.fraction().denominator() else {
            let is_long = numerator.slots() > LONGEST_NESTED;
            return if is_long {
                sum_of_terms(cx, values, numerator)
            } else {
                nested::general(cx, values, &numerator.into())
            };
        };
        nested::general(cx, values, &Fraction::from_coprime(numerator, evaluate(denominator)?)?)
    }

    /// The rat form with a value put for each variable, as evaluating it gives.
    pub fn evaluated(&self, cx: &Context, values: &[Expr]) -> Result {
        if values.iter().any(|value| value.is_bag() || matches!(value, Expr::Series(_))) {
            return self.with_values(cx, values);
        }
        let is_kept = |(value, own): (&Expr, &Expr)| value.is_rational() || value == own;
        if let Some(poly) =
            self.ready(cx).filter(|_| values.iter().zip(self.variables()).all(is_kept))
        {
            return Ok(Self::of(self.shared_variables(), at_numbers(poly, values)?.into()));
        }
        let (numerator, denominator) = self.fraction().parts();
        let reciprocal = draft(sym::POWER, [composition(&denominator, values), Expr::MINUS_ONE]);
        cx.rat(&draft(sym::TIMES, [composition(&numerator, values), reciprocal]), &[])
    }

    /// The polynomial, where arithmetic on it needs no conversion and has no relations to heed.
    #[inline]
    pub(super) fn ready(&self, cx: &Context) -> Option<&Poly> {
        let poly = self.fraction().as_polynomial()?;
        let is_free = !cx.has_relations() && !self.variables().iter().any(Expr::is_inexact);
        (is_free && poly.ring().modulus().as_ref() == cx.modulus()).then_some(poly)
    }

    /// Whether converting this again would leave its variables in their order.
    pub(super) fn is_in_order(&self, cx: &Context) -> bool {
        self.variables().len() <= 1
            || cx.ratvars().is_empty()
                && self.variables().is_sorted_by(|left, right| compare(left, right).is_gt())
    }
}

impl Context {
    /// Whether results may have to be reduced or truncated.
    #[inline]
    pub(super) fn has_relations(&self) -> bool {
        self.get(opt::ALGEBRAIC) || self.get(opt::RATWTLVL).is_some()
    }

    /// The rat form, with the last of `main` as its main variable. Maps over lists, matrices and equations.
    pub fn rat(&self, e: &Expr, main: &[Expr]) -> Result {
        self.map_bags(e, &mut |part| {
            let (frame, mut fractions) = Frame::for_rat_forms(self, slice::from_ref(part), main)?;
            Ok(frame.rat(fractions.swap_remove(0)))
        })
    }

    /// The rat form, whose variables stay above any new ones until the statement ends.
    pub fn leading_rat(&self, e: &Expr) -> Result {
        let is_settled =
            matches!(e, Expr::Rat(rat) if rat.ready(self).is_some() && rat.variables().len() <= 1);
        let form = if is_settled { e.clone() } else { self.rat(e, &[])? };
        self.keep_precedence(&form);
        Ok(form)
    }

    /// The rat form of the polynomial with these coefficients, the lowest first.
    pub fn polynomial_from(&self, coefficients: &[Expr], variable: &Expr) -> Result {
        let is_simple = variable.is_variable() && !self.has_relations();
        if is_simple && coefficients.iter().all(|coefficient| coefficient.as_integer().is_some()) {
            let poly = Poly::from_ints(
                coefficients.iter().filter_map(Expr::as_integer).collect(),
                &self.ring(),
            );
            return Ok(RatForm::of(&Rc::from([variable.clone()]), poly.into()));
        }
        let term = |(exponent, coefficient): (usize, &Expr)| match exponent {
            0 => coefficient.clone(),
            _ => draft(
                sym::TIMES,
                [coefficient.clone(), draft(sym::POWER, [variable.clone(), exponent.into()])],
            ),
        };
        let is_arithmetic = variable.is_call(sym::PLUS)
            || variable.is_call(sym::TIMES)
            || matches!(variable, Expr::Rat(_));
        let main = if is_arithmetic || variable.exponent().as_i64() != Some(1) {
            &[]
        } else {
            slice::from_ref(variable)
        };
        self.rat(&draft(sym::PLUS, coefficients.iter().enumerate().map(term)), main)
    }

    /// Turns the rat forms and series at every level into ordinary expressions.
    pub fn total_general(&self, e: &Expr) -> Result {
        if e.packed_variables().is_some() {
            Ok(e.general())
        } else {
            self.map_args(e, |part| self.total_general(part))
        }
    }
}
