//! Linear recurrences with constant coefficients, by the characteristic equation.

use super::Index;
use super::linear::{Recurrence, free_constant};
use crate::expr::{Expr, Result};
use crate::limits::checkpoint;
use crate::symbolic::algebra::{self, try_map};
use crate::symbolic::solve;

impl Index<'_> {
    /// The right side must be a sum of polynomials times geometric terms.
    pub(super) fn solve_with_constant_coefficients(
        &self,
        recurrence: &Recurrence,
    ) -> Result<Option<Expr>> {
        let (cx, coefficients) = (self.cx, &recurrence.coefficients);
        if coefficients.iter().any(|coefficient| coefficient.contains(self.n)) {
            return Ok(None);
        }
        let characteristic = cx.polynomial_from(coefficients, self.n)?.general();
        let (mut parts, mut constants) = (Vec::new(), 0);
        for root in solve::solve_for(cx, &characteristic, self.n)?.unwrap_or_default().roots {
            if root.left != *self.n || root.right.contains(self.n) {
                return Ok(None);
            }
            let count = root.multiplicity.to_usize().unwrap_or_default();
            let factor = try_map(0..count, |power| {
                cx.mul(&free_constant(constants + power + 1), &cx.pow(self.n, &power.into())?)
            })?;
            parts.push(cx.mul(&cx.sum(factor)?, &cx.pow(&root.right, self.n)?)?);
            constants += count;
        }
        for (poly, kernel) in self.by_kernels(&recurrence.right)? {
            let below = algebra::numerator_and_denominator(cx, &cx.ratsimp(&poly)?)?.1;
            let ratio = self.ratio(&kernel)?.filter(|ratio| !ratio.contains(self.n));
            let Some(ratio) = ratio.filter(|_| !below.contains(self.n)) else { return Ok(None) };
            let Some(factor) = self.particular(coefficients, poly, &ratio)? else {
                return Ok(None);
            };
            parts.push(cx.mul(&factor, &kernel)?);
        }
        (constants + 1 == coefficients.len()).then(|| cx.sum(parts)).transpose()
    }

    /// The polynomial `q` for which `q*ratio^n` has the right side `poly*ratio^n`.
    fn particular(
        &self,
        coefficients: &[Expr],
        mut poly: Expr,
        ratio: &Expr,
    ) -> Result<Option<Expr>> {
        let cx = self.cx;
        let image = |q: &Expr| {
            cx.sum(try_map(coefficients.iter().zip(0..), |(coefficient, i)| {
                let weight = cx.mul(coefficient, &cx.pow(ratio, &Expr::int(i))?)?;
                cx.mul(&weight, &self.shifted(q, i)?)
            })?)
        };
        let mut terms = Vec::new();
        while let Some((degree, wanted)) = self.leading(&poly)? {
            checkpoint();
            // The degree drops by the multiplicity of the ratio as a characteristic root.
            let mut fitting = None;
            for power in degree..degree + coefficients.len() {
                let monomial = cx.pow(self.n, &power.into())?;
                let leading = self.leading(&image(&monomial)?)?;
                if let Some((_, found)) = leading.filter(|leading| leading.0 == degree) {
                    fitting = Some(cx.mul(&cx.ratsimp(&cx.div(&wanted, &found)?)?, &monomial)?);
                    break;
                }
            }
            let Some(term) = fitting else { return Ok(None) };
            poly = cx.sub(&poly, &image(&term)?)?;
            terms.push(term);
        }
        cx.sum(terms).map(Some)
    }
}
