//! The inverse circular and hyperbolic functions of an expansion, as integrals.

use super::SeriesError;
use super::elementary::{Elementary, Ratio};
use super::expander::Expander;
use super::expansion::{Expansion, Grid};
use super::scalars::Scalars;
use crate::expr::sign::Signs;
use crate::expr::{Expr, Result, sym};
use crate::number::Rational;
use crate::poly::univariate::Dense;
use crate::poly::univariate::series::Geometry::{self, Circular, Hyperbolic};

impl<R: Scalars> Expander<'_, R> {
    pub fn inverse_function(
        &self,
        ratio: Ratio,
        geometry: Geometry,
        u: Expansion<R>,
        whole: &Expr,
    ) -> Result<Expansion<R>> {
        let ring = self.ring;
        let of_reciprocal =
            |ratio, u| self.inverse_function(ratio, geometry, self.div(self.one(), u)?, whole);
        let (constant, rest) = self.split_constant(u.clone())?;
        let is_unit = ring.is_zero(&ring.sub(&ring.mul(&constant, &constant), &ring.one()));
        match (ratio, geometry) {
            (Ratio::Secant, _) => return of_reciprocal(Ratio::Cosine, u),
            (Ratio::Cosecant, _) => return of_reciprocal(Ratio::Sine, u),
            (Ratio::Cotangent, _) if u.has_pole() || (geometry == Hyperbolic && is_unit) => {
                return of_reciprocal(Ratio::Tangent, u);
            }
            _ if u.has_pole() => return self.inverse_at_pole(ratio, geometry, u, whole),
            (Ratio::Tangent, Hyperbolic) if is_unit => return self.atanh_by_logarithms(u),
            _ => {}
        }
        let square = self.mul(u.clone(), u.clone());
        let root = |radicand| self.power(radicand, &-Rational::HALF);
        let slope = match (ratio, geometry) {
            (Ratio::Sine, Circular) => root(self.difference(self.one(), square))?,
            (Ratio::Sine, Hyperbolic) => root(self.sum([self.one(), square]))?,
            (Ratio::Cosine, Circular) => self.negated(root(self.difference(self.one(), square))?),
            (Ratio::Cosine, Hyperbolic) => self.mul(
                root(self.difference(u.clone(), self.one()))?,
                root(self.sum([u, self.one()]))?,
            ),
            (Ratio::Tangent, Circular) => self.div(self.one(), self.sum([self.one(), square]))?,
            (_, Circular) => self.div(self.negated(self.one()), self.sum([self.one(), square]))?,
            (_, Hyperbolic) => self.div(self.one(), self.difference(self.one(), square))?,
        };
        let value = self.value_at(Elementary::Inverse(ratio, geometry), &constant)?;
        let change = self.integral(self.mul(self.times_exponents(rest)?, slope), whole)?;
        Ok(self.plus_constant(change, value))
    }

    fn inverse_at_pole(
        &self,
        ratio: Ratio,
        geometry: Geometry,
        u: Expansion<R>,
        whole: &Expr,
    ) -> Result<Expansion<R>> {
        match (ratio, geometry) {
            (Ratio::Tangent, Circular) => {
                let quarter_turn =
                    self.cx.mul(&Expr::PI, &Expr::fraction(self.sign(&u, whole)?, 2))?;
                let rest = self.inverse_function(Ratio::Cotangent, Circular, u, whole)?;
                Ok(self.plus_constant(self.negated(rest), self.read(&quarter_turn)?))
            }
            (Ratio::Tangent, Hyperbolic) => self.atanh_by_logarithms(u),
            (Ratio::Sine, Hyperbolic) if self.sign(&u, whole)? < 0 => {
                Ok(self.negated(self.inverse_at_pole(ratio, geometry, self.negated(u), whole)?))
            }
            (_, Hyperbolic) if self.sign(&u, whole)? > 0 => {
                let unit = if matches!(ratio, Ratio::Sine) {
                    self.one()
                } else {
                    self.negated(self.one())
                };
                let root =
                    self.power(self.sum([self.mul(u.clone(), u.clone()), unit]), &Rational::HALF)?;
                self.log(self.sum([u, root]))
            }
            _ => Err(SeriesError::Unfamiliar(whole.clone()).into()),
        }
    }

    fn atanh_by_logarithms(&self, u: Expansion<R>) -> Result<Expansion<R>> {
        let quotient =
            self.div(self.sum([self.one(), u.clone()]), self.difference(self.one(), u))?;
        Ok(self.log(quotient)?.scaled(self.ring, &self.ring.fraction(&Rational::HALF)?))
    }

    pub fn atan2(&self, y: Expansion<R>, x: Expansion<R>, whole: &Expr) -> Result<Expansion<R>> {
        let low = [&y, &x]
            .into_iter()
            .filter_map(Expansion::valuation)
            .min()
            .cloned()
            .unwrap_or_default();
        let [y, x] = [y, x].map(|part| part.shifted(&-&low));
        let (y_start, y_rest) = self.split_constant(y.clone())?;
        let (x_start, x_rest) = self.split_constant(x.clone())?;
        let norm = self.sum([self.mul(x.clone(), x.clone()), self.mul(y.clone(), y.clone())]);
        let is_below = self.sign(&y, whole).is_ok_and(|sign| sign < 0);
        let turn = self.mul(x, self.times_exponents(y_rest)?);
        let turn = self.difference(turn, self.mul(y, self.times_exponents(x_rest)?));
        let change = self.integral(self.div(turn, norm)?, whole)?;
        let start = self.cx.call(sym::ATAN2, [self.write(&y_start)?, self.write(&x_start)?])?;
        let start = if is_below && start == Expr::PI { self.cx.neg(&start)? } else { start };
        Ok(self.plus_constant(change, self.read(&start)?))
    }

    /// The sign for a small positive `t`.
    pub fn sign(&self, u: &Expansion<R>, whole: &Expr) -> Result<i64> {
        let lead = self.write(u.terms.first().ok_or(SeriesError::NoLeadingTerm)?)?;
        match self.cx.sign(&lead)? {
            signs if signs.implies(Signs::NOT_NEGATIVE) => Ok(1),
            signs if signs.implies(Signs::NOT_POSITIVE) => Ok(-1),
            _ => Err(SeriesError::Unfamiliar(whole.clone()).into()),
        }
    }

    fn exponents(&self, u: &Expansion<R>) -> Result<Dense<R>> {
        (0..u.terms.len()).map(|index| self.ring.fraction(&u.grid.exponent(index))).collect()
    }

    /// `t du/dt`.
    fn times_exponents(&self, mut u: Expansion<R>) -> Result<Expansion<R>> {
        let exponents = self.exponents(&u)?;
        self.ring.mul_each(&mut u.terms, &exponents);
        Ok(Expansion::new(self.ring, u.grid, u.terms, u.order))
    }

    /// The integral of `u/t`, where `u` tends to zero.
    fn integral(&self, u: Expansion<R>, whole: &Expr) -> Result<Expansion<R>> {
        if !u.is_zero() && u.grid.start.signum() <= 0 {
            return Err(SeriesError::Unfamiliar(whole.clone()).into());
        }
        // Under a modulus, the terms that `t d/dt` loses cannot be recovered.
        let grid = u.grid.union(&Grid::whole(0));
        let top = u.order.exponent().cloned().unwrap_or_else(|| u.degree());
        let (order, _) = self.integrable(&grid, (u.order.clone(), grid.count_through(&top)));
        let mut u = u.truncated(self.ring, order);
        let exponents = self.exponents(&u)?;
        self.ring.divide_each(&mut u.terms, &exponents)?;
        Ok(u)
    }
}
