//! Sums, products and powers of expansions, with their orders.

use super::SeriesError;
use super::expander::Expander;
use super::expansion::{Expansion, Grid, Limit, Order, common_step};
use super::scalars::Scalars;
use crate::expr::{Expr, MathError, Result};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::univariate::{Dense, clipped, mul_low, scale, series, zeros};

/// From this many sparse factors on, a product goes through its logarithm.
const MANY_FACTORS: usize = 16;

/// Whole powers up to this one go by squaring.
const SQUARING_LIMIT: i64 = 4;

/// A base with a whole exponent that is not zero.
pub type Factor<R> = (Expansion<R>, Integer);

impl<R: Scalars> Expander<'_, R> {
    /// How far past its first term an expansion is carried. It always gets three terms, so that
    /// a sparse one shows its start.
    pub fn reach(&self, step: &Rational) -> Rational {
        self.effort.clone().max(step + step)
    }

    /// The order and the number of terms of a result on a grid, with its `degree` if it ends.
    pub fn extent(&self, grid: &Grid, order: Order, degree: Option<Rational>) -> (Order, usize) {
        let horizon = &grid.start + self.reach(&grid.step);
        let (order, top) = match degree {
            Some(degree) if degree <= horizon => (order, degree),
            _ => (order.min(Order::Through(horizon.clone(), Limit::Effort)), horizon),
        };
        let len = grid.count_through(order.exponent().map_or(&top, |known| known.min(&top)));
        (order, len)
    }

    pub fn one(&self) -> Expansion<R> {
        Expansion::constant(self.ring, self.ring.one())
    }

    pub fn negated(&self, a: Expansion<R>) -> Expansion<R> {
        a.scaled(self.ring, &self.ring.neg(&self.ring.one()))
    }

    pub fn sum(&self, parts: impl IntoIterator<Item = Expansion<R>>) -> Expansion<R> {
        let (ring, mut parts) = (self.ring, Vec::from_iter(parts));
        let order = parts.iter().map(|part| part.order.clone()).min().unwrap_or(Order::Exact);
        parts.retain(|part| !part.is_zero());
        let Some(grid) = parts.iter().map(|part| part.grid.clone()).reduce(|a, b| a.union(&b))
        else {
            return Expansion::zero(order);
        };
        let (order, len) = self.extent(&grid, order, parts.iter().map(Expansion::degree).max());
        let mut terms = zeros(ring, len);
        for part in parts {
            checkpoint();
            let (first, stride) = part.place_on(&grid);
            for (sum, term) in terms[first.min(len)..].iter_mut().step_by(stride).zip(&part.terms) {
                *sum = ring.add(sum, term);
            }
        }
        Expansion::new(ring, grid, terms, order)
    }

    pub fn difference(&self, a: Expansion<R>, b: Expansion<R>) -> Expansion<R> {
        self.sum([a, self.negated(b)])
    }

    pub fn mul(&self, a: Expansion<R>, b: Expansion<R>) -> Expansion<R> {
        let (Some(a_low), Some(b_low)) = (a.valuation(), b.valuation()) else {
            return Expansion::zero(Order::Exact);
        };
        let order = a.order.plus(b_low).min(b.order.plus(a_low));
        if a.is_zero() || b.is_zero() {
            return Expansion::zero(order);
        }
        let grid = Grid { start: a_low + b_low, step: common_step(&a.grid.step, &b.grid.step) };
        let (order, len) = self.extent(&grid, order, Some(a.degree() + b.degree()));
        let [a, b] = [a, b].map(|factor| factor.refined(self.ring, &grid.step, len));
        Expansion::new(self.ring, grid, mul_low(self.ring, &a, &b, len), order)
    }

    pub fn div(&self, a: Expansion<R>, b: Expansion<R>) -> Result<Expansion<R>> {
        require_leading_term(&b)?;
        let Some(low) = a.valuation().map(|low| low - &b.grid.start) else { return Ok(a) };
        let order = a.order.plus(&-&b.grid.start).min(b.relative_order().plus(&low));
        if a.is_zero() {
            return Ok(Expansion::zero(order));
        }
        let degree = (b.terms.len() == 1).then(|| a.degree() - &b.grid.start);
        let grid = Grid { start: low, step: common_step(&a.grid.step, &b.grid.step) };
        let (order, len) = self.extent(&grid, order, degree);
        let [a, b] = [a, b].map(|operand| operand.refined(self.ring, &grid.step, len));
        Ok(Expansion::new(self.ring, grid, series::divide(self.ring, &a, &b, len)?, order))
    }

    pub fn product(&self, mut factors: Vec<Factor<R>>) -> Result<Expansion<R>> {
        let (mut above, mut below) =
            (Vec::from_iter(self.sparse_product(&mut factors)?), Vec::new());
        let has_numerator = factors.len() > 1 || !above.is_empty();
        for (base, exponent) in factors {
            if has_numerator && exponent == Integer::MINUS_ONE {
                below.push(base);
            } else {
                above.push(self.power(base, &exponent.into())?);
            }
        }
        let numerator = self.product_by_halves(above);
        if below.is_empty() {
            Ok(numerator)
        } else {
            self.div(numerator, self.product_by_halves(below))
        }
    }

    fn product_by_halves(&self, mut factors: Vec<Expansion<R>>) -> Expansion<R> {
        if factors.len() <= 1 {
            return factors.pop().unwrap_or_else(|| self.one());
        }
        let high = factors.split_off(factors.len() / 2);
        self.mul(self.product_by_halves(factors), self.product_by_halves(high))
    }

    /// Takes out the factors that are series in a power of the variable, if there are many, as
    /// in Euler's products. Their logarithms are as sparse as they are, and just add up.
    fn sparse_product(&self, factors: &mut Vec<Factor<R>>) -> Result<Option<Expansion<R>>> {
        let ring = self.ring;
        let steps = factors.iter().map(|(base, _)| &base.grid.step);
        let step = steps.fold(Rational::ZERO, |all, step| common_step(&all, step));
        let is_sparse = |(base, _): &Factor<R>| base.grid.step > step;
        if !R::NUMERIC || factors.iter().filter(|factor| is_sparse(factor)).count() < MANY_FACTORS {
            return Ok(None);
        }
        let mut grid = Grid { start: Rational::ZERO, step: step.clone() };
        let known = factors.iter().filter(|f| is_sparse(f)).map(|(base, _)| base.relative_order());
        let (order, len) = self.extent(&grid, known.min().unwrap_or(Order::Exact), None);
        if ring.least_non_unit(len).is_some() {
            return Ok(None);
        }
        let (mut slope, mut lead) = (zeros(ring, len), ring.one());
        for (base, exponent) in factors.extract_if(.., |factor| is_sparse(factor)) {
            let stride = (&base.grid.step / &step).floor();
            let weight = ring.embed(&(&stride * &exponent));
            let stride = stride.to_usize().unwrap_or(usize::MAX);
            let own = series::log_derivative(ring, &base.terms, len.div_ceil(stride))?;
            for (sum, term) in slope.iter_mut().step_by(stride).zip(scale(ring, &own, &weight)) {
                *sum = ring.add(sum, &term);
            }
            let exponent = Rational::from(exponent);
            lead = ring.mul(&lead, &self.scalar_power(&base.terms[0], &exponent)?);
            grid.start = &grid.start + &base.grid.start * &exponent;
        }
        let (terms, order) = (series::exp_of_integral(ring, &slope, len)?, order.plus(&grid.start));
        Ok(Some(Expansion::new(ring, grid, terms, order).scaled(ring, &lead)))
    }

    pub fn power(&self, base: Expansion<R>, exponent: &Rational) -> Result<Expansion<R>> {
        let ring = self.ring;
        if exponent.is_one() {
            return Ok(base);
        }
        if base.is_zero() && exponent.signum() > 0 {
            return Ok(Expansion::zero(base.order.map(|order| order * exponent)));
        }
        require_leading_term(&base)?;
        let is_natural = exponent.is_integer() && !exponent.is_negative();
        let degree = (is_natural || base.terms.len() == 1).then(|| base.degree() * exponent);
        let grid = Grid { start: &base.grid.start * exponent, step: base.grid.step.clone() };
        let (order, len) = self.extent(&grid, base.relative_order().plus(&grid.start), degree);
        let lead = self.leading_power_off_cut(&base, &exponent.clone().into())?;
        let base = clipped(&base.terms, 0, len);
        // Squaring needs no division, so it works under any modulus.
        let must_not_divide = ring.least_non_unit(len).is_some() || ring.inverse(&base[0]).is_err();
        let terms = if exponent.is_integer()
            && (must_not_divide || exponent.abs() <= SQUARING_LIMIT.into())
        {
            series::power(ring, base, exponent.numer(), len)?
        } else {
            let mut terms =
                self.power_of_unit(&scale(ring, base, &ring.inverse(&base[0])?), exponent, len)?;
            let lead = lead
                .map_or_else(|| self.scalar_power(&base[0], exponent), |lead| self.read(&lead))?;
            ring.scale_all(&mut terms, &lead);
            terms
        };
        Ok(Expansion::new(ring, grid, terms, order))
    }

    fn power_of_unit(
        &self,
        unit: &[R::Element],
        exponent: &Rational,
        len: usize,
    ) -> Result<Dense<R>> {
        let ring = self.ring;
        Ok(match ring.least_non_unit(len) {
            _ if unit.len() == 1 => unit.to_vec(),
            None => series::power_of_unit(ring, unit, &ring.fraction(exponent)?, len)?,
            Some(_) => {
                let root = series::root(ring, unit, exponent.denom(), len)?;
                series::power(ring, &root, exponent.numer(), len)?
            }
        })
    }

    fn scalar_power(&self, base: &R::Element, exponent: &Rational) -> Result<R::Element> {
        let ring = self.ring;
        if exponent.is_integer() && self.cx.modulus().is_some() {
            let base = if exponent.is_negative() { ring.inverse(base)? } else { base.clone() };
            return Ok(ring.power(&base, &exponent.numer().abs()));
        }
        self.read(&self.cx.pow(&self.write(base)?, &exponent.clone().into())?)
    }

    /// A power whose exponent is constant, but no number.
    pub fn symbolic_power(&self, base: Expansion<R>, exponent: &Expr) -> Result<Expansion<R>> {
        let (cx, ring) = (self.cx, self.ring);
        require_leading_term(&base)?;
        let low = cx.mul(&base.grid.start.clone().into(), exponent)?;
        let lead = self.leading_power_off_cut(&base, exponent)?;
        let lead = lead.map_or_else(|| cx.pow(&self.write(&base.terms[0])?, exponent), Ok)?;
        let lead = cx.mul(&lead, &self.axis.power(cx, &low)?)?;
        let grid = Grid { start: Rational::ZERO, step: base.grid.step.clone() };
        let degree = (base.terms.len() == 1).then_some(Rational::ZERO);
        let (order, len) =
            self.integrable(&grid, self.extent(&grid, base.relative_order(), degree));
        let unit = scale(ring, &base.terms, &ring.inverse(&base.terms[0])?);
        let terms = series::power_of_unit(ring, &unit, &self.read(exponent)?, len)?;
        Ok(Expansion::new(ring, grid, terms, order).scaled(ring, &self.read(&lead)?))
    }

    /// Cuts an extent short where the modulus forbids dividing by the next index.
    pub fn integrable(&self, grid: &Grid, (order, len): (Order, usize)) -> (Order, usize) {
        match self.ring.least_non_unit(len) {
            Some(index) => {
                let last = grid.exponent(index) - common_step(&grid.step, &Rational::ONE);
                (order.min(Order::Through(last, Limit::Characteristic)), index)
            }
            None => (order, len),
        }
    }
}

pub fn require_leading_term<R: Scalars>(a: &Expansion<R>) -> Result<()> {
    match a.order {
        _ if !a.is_zero() => Ok(()),
        Order::Exact => Err(MathError::DivisionByZero.into()),
        Order::Through(..) => Err(SeriesError::NoLeadingTerm.into()),
    }
}
