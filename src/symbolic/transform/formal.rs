//! Transforms at a symbol `w`, of which we know only that `w^n` is 1.

use itertools::Itertools;

use super::Transform;
use super::columns::{Columns, Sums, TERM_BYTES};
use super::exact::merged;
use crate::expr::{Context, Expr, Result};
use crate::fourier::Plan;
use crate::fourier::cyclotomic::{CyclotomicField, Powers, Rotations, Sum};
use crate::limits::require_memory;
use crate::number::Rational;

impl Transform {
    pub(super) fn formal(&self, cx: &Context, values: &[Expr], w: &Expr) -> Result<Vec<Expr>> {
        let terms = |value: &Expr| {
            Ok(cx.expand(value)?.terms().iter().map(|term| self.split(term, w)).collect())
        };
        let columns = Columns::read(values, terms)?.sorted(|monomial| monomial);
        let given: usize = columns.iter().map(|(_, entries)| entries.len().min(self.len)).sum();
        require_memory(given as f64 * self.len as f64 * TERM_BYTES);

        let field = CyclotomicField::new(self.len as u64);
        let turn = if self.is_reversed { self.len - 1 } else { 1 };
        let ring = Rotations::new(&field, Powers::Formal, self.len, turn);
        let (plan, (scale, _)) = (Plan::new(&ring, self.len), self.scale());
        let transform =
            |(_, entries): &(Expr, Vec<_>)| ring.transform(&plan, &merged(entries, &scale));
        let mut results: Vec<_> = columns.iter().map(transform).collect();

        // The result of a transform has w in it or is constant, and only a primitive root undoes it.
        let may_be_transform =
            values.iter().any(|value| value.contains(w)) || values.iter().all_equal();
        for sum in results.iter_mut().flatten().filter(|_| self.is_reversed && may_be_transform) {
            *sum = field.normal(std::mem::take(sum));
        }

        let powers =
            (0..self.len).map(|k| cx.expand(&cx.pow(w, &k.into())?)).collect::<Result<Vec<_>>>()?;
        let mut sums = Sums::new(self.len);
        for ((monomial, _), column) in columns.iter().zip(results) {
            for (index, sum) in column.iter().enumerate() {
                for (exponent, coefficient) in sum.terms() {
                    let power = powers[*exponent as usize].clone();
                    let term = cx.product([coefficient.clone().into(), monomial.clone(), power])?;
                    sums.add(index, [if w.is_variable() { term } else { cx.expand(&term)? }]);
                }
            }
        }
        sums.finish(cx)
    }

    /// A term as a monomial, and a rational times a power of `w`.
    fn split(&self, term: &Expr, w: &Expr) -> (Expr, Sum) {
        let (mut coefficient, mut exponent, mut rest) = (Rational::ONE, 0, Vec::new());
        for factor in term.factors() {
            match (factor.as_rational(), factor.exponent()) {
                (Some(number), _) => coefficient = number,
                (_, Expr::Int(power)) if factor.base() == w => {
                    exponent = power.mod_floor(&self.len.into()).low_limb()
                }
                _ => rest.push(factor.clone()),
            }
        }
        (Expr::from_factors(&rest), Sum::term(exponent, coefficient))
    }
}
