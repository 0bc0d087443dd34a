//! Indefinite sums and linear recurrences.

mod constant;
mod first_order;
mod gosper;
mod linear;

pub use gosper::telescoped;
pub use linear::solve_recurrence;

use crate::expr::{Context, Expr, Result, sym};
use crate::symbolic::algebra::{self, try_map};
use crate::symbolic::solve::System;

/// The variable in which sequences are written.
struct Index<'a> {
    cx: &'a Context,
    n: &'a Expr,
}

impl Index<'_> {
    fn at(&self, e: &Expr, value: &Expr) -> Result {
        self.cx.substitute(value, self.n, e)
    }

    fn shifted(&self, e: &Expr, by: i64) -> Result {
        self.at(e, &self.cx.add(self.n, &Expr::int(by))?)
    }

    fn is_rational(&self, e: &Expr) -> bool {
        match e.binary(sym::POWER) {
            _ if e == self.n || !e.contains(self.n) => true,
            Some((base, power)) => power.as_integer().is_some() && self.is_rational(base),
            None if e.is_call(sym::PLUS) || e.is_call(sym::TIMES) => {
                e.args().iter().all(|part| self.is_rational(part))
            }
            None => false,
        }
    }

    /// A product as its rational factors and the others.
    fn split(&self, term: &Expr) -> (Expr, Expr) {
        let (rational, other): (Vec<_>, Vec<_>) =
            term.factors().iter().cloned().partition(|factor| self.is_rational(factor));
        (Expr::from_factors(&rational), Expr::from_factors(&other))
    }

    /// A sum as pairs of a rational function and a kernel, with no kernel twice.
    fn by_kernels(&self, e: &Expr) -> Result<Vec<(Expr, Expr)>> {
        let (rational, kernel) = self.split(e);
        if !kernel.factors().iter().any(|factor| factor.base().is_call(sym::PLUS)) {
            return Ok(if e.is_zero() { Vec::new() } else { vec![(rational, kernel)] });
        }
        let mut groups: Vec<(Expr, Expr)> = Vec::new();
        for term in self.cx.expand(e)?.terms() {
            let (rational, kernel) = self.split(term);
            match groups.iter_mut().find(|group| group.1 == kernel) {
                Some(group) => group.0 = self.cx.add(&group.0, &rational)?,
                None => groups.push((rational, kernel)),
            }
        }
        Ok(groups)
    }

    /// The degree and the leading coefficient of a polynomial; `None` for zero.
    fn leading(&self, poly: &Expr) -> Result<Option<(usize, Expr)>> {
        let coefficients = self.coefficients(poly)?.into_iter().enumerate();
        Ok(coefficients.rev().find(|(_, value)| !value.is_zero()))
    }

    fn coefficients(&self, poly: &Expr) -> Result<Vec<Expr>> {
        try_map(self.cx.coeffs(&self.cx.ratsimp(poly)?, self.n)?, |value| self.cx.ratsimp(&value))
    }

    /// The irreducible factors of a rational function, with their exponents.
    fn factors(&self, e: &Expr) -> Result<Vec<(Expr, Expr)>> {
        let factored = algebra::factor(self.cx, e)?;
        Ok(factored.factors().iter().map(|part| (part.base().clone(), part.exponent())).collect())
    }
}

/// `e` with the unknowns that these linear equations fix; `None` if they contradict each other.
fn fitted(cx: &Context, e: &Expr, equations: &[Expr], unknowns: &[Expr]) -> Result<Option<Expr>> {
    let solution = System::new(cx, equations, unknowns)?.solve_linear(cx, None)?;
    let Some(values) = solution.values else { return Ok(None) };
    let value = |part: &Expr| values.iter().find(|known| known.0 == *part).map(|own| own.1.clone());
    cx.replace(e, &mut |part| Ok(value(part))).map(Some)
}
