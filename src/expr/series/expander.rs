//! Expands an expression from its leaves up, carrying every part equally far past its first term.

use super::arithmetic::Factor;
use super::axis::Axis;
use super::elementary::Elementary;
use super::expansion::{Expansion, Grid, Limit, Order};
use super::scalars::{Scalars, number_of};
use super::{Series, SeriesError};
use crate::expr::functions::inverse_trigonometry::logarithmic_form;
use crate::expr::{Context, Expr, Result, Role, Symbol, deeper, sym};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::univariate::taylor_shift;
use crate::poly::{Monomial, Poly};

pub struct Expander<'a, R: Scalars> {
    pub cx: &'a Context,
    pub ring: &'a R,
    pub axis: &'a Axis,
    /// The span of exponents that each part keeps.
    pub effort: Rational,
}

impl<R: Scalars> Expander<'_, R> {
    pub fn read(&self, e: &Expr) -> Result<R::Element> {
        self.ring.read(self.cx, e)
    }

    /// An ordinary expression, or a series in other variables.
    pub fn write(&self, element: &R::Element) -> Result {
        Ok(match self.ring.write(element)? {
            Expr::Rat(rat) => rat.general(),
            other => other,
        })
    }

    pub fn constant(&self, e: &Expr) -> Result<Expansion<R>> {
        Ok(Expansion::constant(self.ring, self.read(e)?))
    }

    /// Whether `e` can be a coefficient as it stands.
    fn is_constant(&self, e: &Expr) -> bool {
        let mut is_series = |part: &Expr| matches!(part, Expr::Series(_));
        !self.axis.moves(e) && (is_series(e) || !e.any(&mut is_series))
    }

    pub fn expand(&self, e: &Expr) -> Result<Expansion<R>> {
        checkpoint();
        if let Some(index) =
            self.axis.variables().iter().position(|own| e.is_variable() && own == e)
        {
            return self.variable(index);
        }
        if self.is_constant(e) {
            return self.constant(e);
        }
        let is_own =
            e.packed_variables().is_some_and(|all| all.len() == 1 && all == self.axis.variables());
        deeper(|| match (e, e.packed()) {
            (Expr::Series(series), _) => self.series(series),
            (Expr::Rat(rat), _) if is_own => {
                let numerator = self.polynomial(rat.fraction().numerator())?;
                match rat.fraction().denominator() {
                    Some(denominator) => self.div(numerator, self.polynomial(denominator)?),
                    None => Ok(numerator),
                }
            }
            (Expr::Rat(rat), _) => self.expand(&rat.general()),
            (_, Some(sum)) if is_own => self.polynomial(sum.poly()),
            _ => self.compound(e),
        })
    }

    fn variable(&self, index: usize) -> Result<Expansion<R>> {
        let term = |coefficient: &Expr, exponent: i64| -> Result<_> {
            Ok(Expansion::monomial(self.ring, self.read(coefficient)?, exponent.into()))
        };
        Ok(match self.axis {
            Axis::At { point, .. } => self.plus_constant(term(&Expr::ONE, 1)?, self.read(point)?),
            Axis::Infinity { negative, .. } => {
                term(&Expr::int(if *negative { -1 } else { 1 }), -1)?
            }
            Axis::Joint { points, .. } => {
                self.plus_constant(term(&self.axis.offset(index), 1)?, self.read(&points[index])?)
            }
        })
    }

    fn series(&self, series: &Series) -> Result<Expansion<R>> {
        let Some(request) = series.requests.iter().find(|request| request.axis == *self.axis)
        else {
            return self.expand(&series.general());
        };
        let order = Order::Through(request.order.clone(), Limit::Input);
        if series.axis() != self.axis {
            return Ok(self.expand(&series.general())?.truncated(self.ring, order));
        }
        let count = series.coefficients.len();
        let degree = series.grid.exponent(count.saturating_sub(1));
        let (order, len) = self.extent(&series.grid, order, Some(degree));
        let terms = self.ring.load(self.cx, &series.coefficients, len.min(count))?;
        Ok(Expansion::new(self.ring, series.grid.clone(), terms, order))
    }

    /// A packed polynomial in the axis's one variable.
    fn polynomial(&self, poly: &Poly) -> Result<Expansion<R>> {
        let ring = self.ring;
        let (grid, terms) = match self.axis {
            Axis::At { point, .. } if poly.is_dense() && point.is_zero() => {
                let low = poly.occupied_slots().next().unwrap_or(0);
                let degree = Integer::from(poly.slots().saturating_sub(1)).into();
                let (order, len) =
                    self.extent(&Grid::whole(low as i64), Order::Exact, Some(degree));
                return Ok(Expansion::new(
                    ring,
                    Grid::whole(0),
                    ring.unpack(poly, low + len)?,
                    order,
                ));
            }
            Axis::At { point, .. }
                if poly.is_dense() && self.effort > Integer::from(poly.slots() / 8).into() =>
            {
                (
                    Grid::whole(0),
                    taylor_shift(ring, &ring.unpack(poly, usize::MAX)?, &self.read(point)?),
                )
            }
            _ => {
                let term = |(monomial, numerator): (Monomial, Integer)| {
                    let number =
                        Rational::new(poly.ring().balanced(numerator), poly.denominator().clone());
                    let power = self.power(self.variable(0)?, &monomial.exponent(0).into())?;
                    Ok(power.scaled(ring, &ring.fraction(&number)?))
                };
                return Ok(self.sum(poly.terms().map(term).collect::<Result<Vec<_>>>()?));
            }
        };
        Ok(Expansion::new(ring, grid, terms, Order::Exact))
    }

    fn compound(&self, e: &Expr) -> Result<Expansion<R>> {
        let is_function = |op: Symbol| !op.is_relation() && ![sym::SET, sym::LAMBDA].contains(&op);
        let node =
            e.as_node().filter(|node| node.role() != Role::Subscript && is_function(node.op()));
        let node = node.ok_or_else(|| SeriesError::Unfamiliar(e.clone()))?;
        match (node.op(), node.args()) {
            (sym::PLUS, terms) => {
                Ok(self
                    .sum(terms.iter().map(|term| self.expand(term)).collect::<Result<Vec<_>>>()?))
            }
            (sym::TIMES, factors) => self.product_of(factors),
            (sym::POWER, [base, exponent]) => self.power_of(base, exponent),
            (sym::ATAN2, [y, x]) => self.atan2(self.expand(y)?, self.expand(x)?, e),
            (sym::ABS, [argument]) => self.abs(self.expand(argument)?, e),
            (name, [argument]) => match Elementary::named(name) {
                Some(function) => {
                    let u = self.expand(argument)?;
                    match logarithmic_form(name, &argument.formula()) {
                        Some(form) if self.leaves_cut(function, &u)? => {
                            self.expand(&form.value(self.cx)?)
                        }
                        _ => self.elementary(function, u, e),
                    }
                }
                None => self.special(e, node),
            },
            _ => self.special(e, node),
        }
    }

    pub fn product_of(&self, factors: &[Expr]) -> Result<Expansion<R>> {
        let factor = |e: &Expr| -> Result<Factor<R>> {
            Ok(match e.binary(sym::POWER) {
                Some((base, Expr::Int(exponent))) => (self.expand(base)?, exponent.clone()),
                _ => (self.expand(e)?, Integer::ONE),
            })
        };
        self.product(factors.iter().flat_map(Expr::factors).map(factor).collect::<Result<_>>()?)
    }

    fn power_of(&self, base: &Expr, exponent: &Expr) -> Result<Expansion<R>> {
        if base.is_symbol(sym::E) {
            return self.exp(self.expand(exponent)?);
        }
        let raise = |base, exponent: &Expr| match number_of(self.cx, exponent)? {
            Some(number) => self.power(base, &number),
            None => self.symbolic_power(base, exponent),
        };
        let base = self.expand(base)?;
        if self.is_constant(exponent) {
            return raise(base, exponent);
        }
        let (constant, rest) = self.split_constant(self.expand(exponent)?)?;
        let varying = self.exp(self.mul(rest, self.log(base.clone())?))?;
        if self.ring.is_zero(&constant) {
            return Ok(varying);
        }
        Ok(self.mul(raise(base, &self.write(&constant)?)?, varying))
    }

    /// Where the argument keeps one sign around the point.
    fn abs(&self, u: Expansion<R>, whole: &Expr) -> Result<Expansion<R>> {
        let lead = u.terms.first().ok_or(SeriesError::NoLeadingTerm)?;
        let is_even = u.grid.start.is_integer() && u.grid.start.numer().is_even();
        let values = u.terms.iter().map(|term| self.write(term));
        let is_real = itertools::process_results(values, |mut all| {
            all.all(|e| self.cx.is_presumed_real(&e))
        })?;
        if !is_real || !(is_even || matches!(self.axis, Axis::Infinity { .. })) {
            return Err(SeriesError::Unfamiliar(whole.clone()).into());
        }
        let size = self.read(&self.cx.call1(sym::ABS, &self.write(lead)?)?)?;
        let sign = self.ring.mul(&size, &self.ring.inverse(lead)?);
        Ok(u.scaled(self.ring, &sign))
    }
}
