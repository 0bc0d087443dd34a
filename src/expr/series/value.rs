//! A series as a value of the language.

use std::cell::OnceCell;
use std::rc::Rc;

use indexmap::IndexSet;

use super::SeriesError;
use super::axis::{Axis, Request};
use super::expansion::{Expansion, Grid, Order, common_step};
use super::scalars::{Coefficients, Scalars, in_simplest_ring};
use super::taylor::taylor;
use crate::expr::polynomial::sum_of_terms;
use crate::expr::{Context, Expr, List, Result, deeper, sym};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::{BaseRing, Monomial, Poly};
use crate::ring::Rationals;

pub struct Series {
    /// The series runs along the first axis, and its coefficients along the others.
    pub(super) requests: Vec<Request>,
    pub(super) grid: Grid,
    pub(super) coefficients: Coefficients,
    /// The names and calls that occur, which no simplification of the terms can merge.
    variables: Vec<Expr>,
    general: OnceCell<Expr>,
}

impl Series {
    /// The memory that the coefficients hold beyond what `footprint` has counted.
    pub(in crate::expr) fn bytes(&self, footprint: &mut crate::expr::Footprint) -> usize {
        match &self.coefficients {
            Coefficients::Numbers(numbers) => {
                let parts = numbers.iter().flat_map(|number| [number.numer(), number.denom()]);
                size_of_val(&numbers[..]) + parts.map(|part| footprint.integer(part)).sum::<usize>()
            }
            Coefficients::Words(_, words) => size_of_val(&words[..]),
            Coefficients::Symbolic(values) => footprint.all(values),
        }
    }

    pub(super) fn value(requests: Vec<Request>, grid: Grid, coefficients: Coefficients) -> Expr {
        let mut variables = IndexSet::new();
        for Request { axis, .. } in &requests {
            variables.extend(axis.variables().iter().cloned());
            if !matches!(axis, Axis::Infinity { .. }) {
                axis.points().iter().for_each(|point| collect_leaves(point, &mut variables));
            }
        }
        coefficients.symbolic().iter().for_each(|value| collect_leaves(value, &mut variables));
        let axis = &requests[0].axis;
        if matches!(axis, Axis::Joint { .. }) {
            let offsets: Vec<Expr> = (0..axis.variables().len()).map(|i| axis.offset(i)).collect();
            variables.retain(|variable| !offsets.iter().any(|offset| variable.contains(offset)));
        }
        let variables = variables.into_iter().collect();
        Expr::Series(Rc::new(Series {
            requests,
            grid,
            coefficients,
            variables,
            general: OnceCell::new(),
        }))
    }

    pub fn variables(&self) -> &[Expr] {
        &self.variables
    }

    /// The axes, the outermost first, with the order known along each.
    pub fn requests(&self) -> &[Request] {
        &self.requests
    }

    pub(super) fn axis(&self) -> &Axis {
        &self.requests[0].axis
    }

    pub(super) fn order(&self) -> &Rational {
        &self.requests[0].order
    }

    pub(super) fn is_zero(&self) -> bool {
        self.coefficients.len() == 0
    }

    /// The exponents and coefficients of the terms that are not zero, rising.
    pub(super) fn terms(&self) -> impl Iterator<Item = (Rational, Expr)> {
        let term = |index| {
            checkpoint();
            let coefficient = self.coefficients.get(index);
            (!coefficient.is_zero()).then(|| (self.grid.exponent(index), coefficient))
        };
        (0..self.coefficients.len()).filter_map(term)
    }

    pub(super) fn has_whole_exponents(&self) -> bool {
        self.grid.start.is_integer() && self.grid.step.is_integer()
    }

    /// The variable, if this is a power series in it at zero.
    fn power_series_variable(&self) -> Option<&Expr> {
        let is_polynomial = self.has_whole_exponents() && !self.grid.start.is_negative();
        self.axis().origin().filter(|_| is_polynomial && !self.has_moving_coefficients())
    }

    pub(super) fn has_moving_coefficients(&self) -> bool {
        self.coefficients.symbolic().iter().any(|coefficient| self.axis().moves(coefficient))
    }

    /// The sum of the known terms.
    pub fn general(&self) -> Expr {
        let general = || self.general_in(&Context::default()).expect("the terms are defined");
        self.general.get_or_init(general).clone()
    }

    fn general_in(&self, cx: &Context) -> Result {
        if let Some(variable) = self.power_series_variable()
            && self.coefficients.symbolic().is_empty()
        {
            return sum_of_terms(cx, std::slice::from_ref(variable), self.numeric_polynomial());
        }
        let term = |(exponent, coefficient): (Rational, Expr)| {
            let coefficient = self.axis().with_offsets_replaced(cx, &coefficient.general())?;
            cx.mul(&coefficient, &self.axis().power(cx, &exponent.into())?)
        };
        cx.sum(self.terms().map(term).collect::<Result<Vec<_>>>()?)
    }

    fn numeric_polynomial(&self) -> Poly {
        let numbers =
            (0..self.coefficients.len()).filter_map(|i| self.coefficients.get(i).as_rational());
        let (numerators, denominator) = Rationals::clear_denominators(&Vec::from_iter(numbers));
        let poly = match (self.grid.start.numer().to_usize(), self.grid.step.is_one()) {
            (Some(low), true) if low <= numerators.len() => {
                let all = std::iter::repeat_n(Integer::ZERO, low).chain(numerators);
                Poly::from_ints(all.collect(), &BaseRing::Rationals)
            }
            _ => {
                let power = |index| Monomial::power(0, self.grid.exponent(index).floor());
                Poly::from_terms(1, &BaseRing::Rationals, (0..).map(power).zip(numerators))
            }
        };
        poly.over(&denominator)
    }

    /// The coefficient of a power of `base`. Along the series's own axis, that is a power of the
    /// distance from the point.
    pub fn coefficient(&self, cx: &Context, base: &Expr, exponent: &Rational) -> Result {
        let exponent = match self.axis() {
            axis @ Axis::At { variable, .. }
                if base == variable || *base == axis.power(cx, &Expr::ONE)? =>
            {
                exponent.clone()
            }
            Axis::Infinity { variable, negative: false } if base == variable => -exponent,
            axis if !axis.moves(base)
                && self.requests.iter().any(|inner| inner.axis.moves(base)) =>
            {
                let term = |(power, coefficient): (Rational, Expr)| {
                    let inner = cx.coeff(&coefficient, base, &exponent.clone().into())?;
                    cx.mul(&inner.general(), &axis.power(cx, &power.into())?)
                };
                let others = self.requests.iter().filter(|other| !other.axis.moves(base)).cloned();
                let sum = cx.sum(self.terms().map(term).collect::<Result<Vec<_>>>()?)?;
                return taylor(cx, &axis.with_offsets_replaced(cx, &sum)?, &Vec::from_iter(others));
            }
            _ => return cx.coeff(&cx.rat(&self.general(), &[])?, base, &exponent.clone().into()),
        };
        let index = self.grid.index_of(&exponent).filter(|&index| index < self.coefficients.len());
        Ok(index.map_or(Expr::ZERO, |index| self.coefficients.get(index)))
    }

    /// The expanded coefficients of a power series in `variable` at zero, the lowest first.
    pub fn coefficients(&self, cx: &Context, variable: &Expr) -> Result<Option<Vec<Expr>>> {
        if self.power_series_variable() != Some(variable) {
            return Ok(None);
        }
        let Some(last) = self.coefficients.len().checked_sub(1) else {
            return Ok(Some(Vec::new()));
        };
        List::require_room(self.grid.exponent(last).to_f64());
        let position = |index| self.grid.exponent(index).floor().to_usize().unwrap_or(0);
        let mut all = vec![Expr::ZERO; position(last) + 1];
        let stride = (position(1) - position(0)).max(1);
        for (index, slot) in all[position(0)..].iter_mut().step_by(stride).enumerate() {
            *slot = match self.coefficients.get(index) {
                number if number.is_number() && cx.modulus().is_none() => number,
                Expr::Int(residue) => cx.ring().balanced(cx.ring().reduce(residue)).into(),
                symbolic => cx.ratexpand(&symbolic.general())?,
            };
        }
        Ok(Some(all))
    }

    /// Each axis that moves with the variable loses one order, or at infinity gains one.
    pub fn derivative(&self, cx: &Context, variable: &Expr) -> Result {
        if self.axis().origin() == Some(variable) && self.coefficients.symbolic().is_empty() {
            return in_simplest_ring!(cx, |ring| self.termwise_derivative(cx, ring));
        }
        let mut requests = self.requests.clone();
        for Request { axis, order } in &mut requests {
            let moves = axis.moves(variable) || axis.points().iter().any(|p| p.contains(variable));
            if moves {
                let change = if matches!(axis, Axis::Infinity { .. }) { 1 } else { -1 };
                *order = &*order + Rational::from(change);
            }
        }
        taylor(cx, &cx.derivative(&self.general(), variable)?, &requests)
    }

    fn termwise_derivative<R: Scalars>(&self, cx: &Context, ring: &R) -> Result {
        let mut terms = ring.load(cx, &self.coefficients, self.coefficients.len())?;
        let (mut exponent, step) =
            (ring.fraction(&self.grid.start)?, ring.fraction(&self.grid.step)?);
        for term in &mut terms {
            checkpoint();
            *term = ring.mul(term, &exponent);
            exponent = ring.add(&exponent, &step);
        }
        let derivative =
            Expansion::new(ring, self.grid.clone(), terms, Order::Exact).shifted(&-Rational::ONE);
        let mut requests = self.requests.clone();
        requests[0].order = self.order() - Rational::ONE;
        Ok(Series::value(requests, derivative.grid, ring.store(derivative.terms)?))
    }

    /// The known terms with a value put for each variable. A series put for the variable gives a
    /// series, known as far as both allow.
    pub fn with_values(&self, cx: &Context, values: &[Expr]) -> Result {
        let others_stay = self.variables.iter().zip(values).skip(1).all(|(old, new)| old == new);
        if let (Expr::Series(inner), true) =
            (&values[0], others_stay && self.power_series_variable().is_some())
            && inner.grid.start.signum() > 0
        {
            let unknown = (self.order().floor() + Integer::ONE).into();
            let mut requests = inner.requests.clone();
            let step = common_step(&inner.grid.start, &Rational::ONE);
            let order = &inner.grid.start * &unknown - step;
            requests[0].order = order.min(inner.order().clone());
            return super::one_variable::compose(cx, self, &values[0], &requests);
        }
        let mut value_of = |part: &Expr| {
            let index = self.variables.iter().position(|variable| variable == part);
            Ok(index.map(|index| values[index].clone()))
        };
        cx.replace(&self.general(), &mut value_of)
    }
}

fn collect_leaves(e: &Expr, leaves: &mut IndexSet<Expr>) {
    let is_arithmetic = [sym::PLUS, sym::TIMES, sym::POWER].iter().any(|&op| e.is_call(op));
    deeper(|| match e.packed_variables() {
        Some(variables) => variables.iter().for_each(|variable| collect_leaves(variable, leaves)),
        None if is_arithmetic => e.args().iter().for_each(|part| collect_leaves(part, leaves)),
        None if e.is_number() => {}
        None => drop(leaves.insert(e.clone())),
    })
}
