//! Linear recurrences of the first order, by a product and a sum.

use super::Index;
use super::linear::{Recurrence, free_constant};
use crate::expr::{Expr, Head, Result, Symbol, sym};
use crate::symbolic::algebra;

impl Index<'_> {
    /// The solution from `start` on, or else from where the ratio has no more zeros or poles.
    pub(super) fn solve_first_order(
        &self,
        recurrence: &Recurrence,
        start: Option<i64>,
    ) -> Result<Option<Expr>> {
        let (cx, [old, new]) = (self.cx, [0, 1].map(|i| &recurrence.coefficients[i]));
        let ratio = cx.ratsimp(&cx.neg(&cx.div(old, new)?)?)?;
        let regular = self.first_regular_index(&ratio)?;
        let start = match start {
            Some(start) if regular.is_some_and(|regular| start < regular) => return Ok(None),
            Some(start) => Expr::int(start),
            None => Expr::int(regular.unwrap_or(0).max(0)),
        };
        let homogeneous = self.running_product(&ratio, &start)?;
        let mut parts = vec![cx.mul(&free_constant(1), &homogeneous)?];
        let divisor = cx.mul(new, &self.shifted(&homogeneous, 1)?)?;
        for (rational, kernel) in self.by_kernels(&recurrence.right)? {
            let term = cx.div(&cx.mul(&rational, &kernel)?, &divisor)?;
            for part in self.running_sum(&term, &start)? {
                parts.push(cx.mul(&part, &homogeneous)?);
            }
        }
        cx.sum(parts).map(Some)
    }

    /// For a linear polynomial, its slope and the `c` for which it is `slope*(n+c)`.
    fn as_linear(&self, factor: &Expr) -> Result<Option<(Expr, Expr)>> {
        if !self.is_rational(factor) {
            return Ok(None);
        }
        let [constant, slope] = &self.coefficients(factor)?[..] else { return Ok(None) };
        Ok(Some((slope.clone(), self.cx.div(constant, slope)?)))
    }

    /// One more than the greatest integer zero or pole.
    fn first_regular_index(&self, ratio: &Expr) -> Result<Option<i64>> {
        let mut first = None;
        for (factor, _) in self.factors(ratio)? {
            let offset = self.as_linear(&factor)?.and_then(|(_, offset)| offset.as_i64());
            first = first.max(offset.map(|offset| 1i64.saturating_sub(offset)));
        }
        Ok(first)
    }

    /// A multiple of the product of `ratio` from `start` to `n-1`.
    fn running_product(&self, ratio: &Expr, start: &Expr) -> Result {
        let (cx, mut parts) = (self.cx, Vec::new());
        if !ratio.contains(self.n) {
            return cx.pow(ratio, self.n);
        }
        for (factor, power) in self.factors(ratio)? {
            let whole = cx.pow(&factor, &power)?;
            parts.push(match self.as_linear(&factor)? {
                _ if !whole.contains(self.n) => cx.pow(&whole, self.n)?,
                Some((slope, offset)) if power.as_integer().is_some() => {
                    let argument = cx.add(self.n, &offset)?;
                    let gamma = match offset {
                        Expr::Int(_) => {
                            cx.call1(sym::FACTORIAL, &cx.sub(&argument, &Expr::ONE)?)?
                        }
                        _ => cx.call1(sym::GAMMA, &argument)?,
                    };
                    cx.pow(&cx.mul(&cx.pow(&slope, self.n)?, &gamma)?, &power)?
                }
                _ => self.held(sym::PRODUCT, &whole, start)?,
            });
        }
        cx.product(parts)
    }

    /// Parts that add up to the sum of `term` from `start` to `n-1`.
    fn running_sum(&self, term: &Expr, start: &Expr) -> Result<Vec<Expr>> {
        let (cx, (rational, kernel)) = (self.cx, self.split(term));
        if let Some(factor) = self.antidifference(&rational, &kernel)? {
            let last = cx.mul(&algebra::factor(cx, &factor)?, &kernel)?;
            if let Ok(first) = self.at(&last, start) {
                return Ok(vec![last, cx.neg(&first)?]);
            }
        }
        Ok(vec![self.held(sym::SUM, term, start)?])
    }

    /// The noun for a sum or a product from `start` to `n-1`.
    fn held(&self, op: Symbol, term: &Expr, start: &Expr) -> Result {
        let (j, end) = (Expr::symbol("%j"), self.cx.sub(self.n, &Expr::ONE)?);
        self.cx.build(Head::noun(op), vec![self.at(term, &j)?, j, start.clone(), end])
    }
}
