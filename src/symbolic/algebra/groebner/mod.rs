//! Gröbner bases. Whatever is not among the unknowns is a parameter in the coefficients.

mod buchberger;
mod terms;

pub use terms::MonomialOrder;

use itertools::Itertools;

use self::terms::Terms;
use super::checked_unknown;
use super::{AlgebraError, constant_like, nested, try_map, zero_side};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result};
use crate::poly::{Monomial, Poly};

/// Polynomials in the same unknowns, each cleared of denominators.
pub struct Generators {
    frame: Frame,
    order: MonomialOrder,
    polys: Vec<Terms>,
}

impl Generators {
    /// The first unknown is the greatest.
    pub fn new(
        cx: &Context,
        polys: &[Expr],
        unknowns: &[Expr],
        order: MonomialOrder,
    ) -> Result<Self> {
        let unknowns = try_map(unknowns, |unknown| checked_unknown(cx, unknown))?;
        let mut main = unknowns.into_iter().unique().collect_vec();
        main.reverse();
        let sides = try_map(polys, |poly| zero_side(cx, poly))?;
        let (frame, fractions) = Frame::convert(cx, &sides, &main)?;
        let polys = try_map(fractions.iter().zip(&sides), |(fraction, side)| {
            let below = fraction.denominator().map(|below| below.occurring()).unwrap_or_default();
            match below.into_iter().find(|&variable| variable < main.len()) {
                Some(variable) => {
                    let unknown = frame.variables()[variable].clone();
                    Err(AlgebraError::NoPolynomialIn(side.clone(), unknown).into())
                }
                None => Ok(Terms::new(fraction.numerator(), main.len(), order)),
            }
        })?;
        Ok(Self { frame, order, polys })
    }

    fn changed(
        mut self,
        change: impl FnOnce(Vec<Terms>, MonomialOrder) -> Result<Vec<Terms>>,
    ) -> Result<Self> {
        self.polys.retain(|poly| !poly.is_zero());
        Ok(Self { polys: change(self.polys, self.order)?, ..self })
    }

    /// A basis that starts with these polynomials.
    pub fn completed(self) -> Result<Self> {
        self.changed(buchberger::complete)
    }

    pub fn interreduced(self) -> Result<Self> {
        self.changed(buchberger::interreduce)
    }

    /// The remainder of a multiple of the first polynomial by the others.
    pub fn normal_form(mut self) -> Result<Self> {
        let dividend = self.polys.remove(0);
        self.changed(|divisors, order| {
            Ok(vec![buchberger::normal_form(dividend, &divisors, order)?])
        })
    }

    /// Of the only two polynomials.
    pub fn s_polynomial(self) -> Result<Self> {
        self.changed(|polys, order| match &polys[..] {
            [a, b] => Ok(vec![buchberger::s_polynomial(a, b, order)?]),
            _ => Ok(vec![Terms::default()]),
        })
    }

    /// Each as a sum of monomials in the unknowns.
    pub fn expanded(&self, cx: &Context) -> Result<Vec<Expr>> {
        let term = |(monomial, value): &(Monomial, Poly)| {
            let power = constant_like(value, 1).times_monomial(monomial);
            cx.mul(&nested(cx, &self.frame, value)?, &nested(cx, &self.frame, &power)?)
        };
        try_map(&self.polys, |terms| cx.sum(try_map(&terms.0, term)?))
    }
}
