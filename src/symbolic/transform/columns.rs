//! A transform is linear, so the coefficients of each monomial are transformed on their own.

use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::expr::order::{compare, sorted_by};
use crate::expr::{Context, Expr, Result};
use crate::limits::{checkpoint, require_memory};

/// About what a term of a result takes.
pub const TERM_BYTES: f64 = 200.0;

/// For each monomial its coefficients, by ascending index in the list. An index may repeat.
pub struct Columns<M, C>(IndexMap<M, Vec<(usize, C)>, FxBuildHasher>);

impl<M: Hash + Eq, C> Columns<M, C> {
    pub fn read(
        values: &[Expr],
        mut terms: impl FnMut(&Expr) -> Result<Vec<(M, C)>>,
    ) -> Result<Self> {
        let mut columns = Columns(IndexMap::default());
        for (index, value) in values.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
            checkpoint();
            for (monomial, coefficient) in terms(value)? {
                columns.0.entry(monomial).or_default().push((index, coefficient));
            }
        }
        Ok(columns)
    }

    /// In the order of the terms of a sum, which makes the results cheap to sort.
    pub fn sorted(self, expression: impl Fn(&M) -> &Expr) -> Vec<(M, Vec<(usize, C)>)> {
        sorted_by(self.0.into_iter().collect(), |a, b| compare(expression(&a.0), expression(&b.0)))
    }
}

/// Gathers the terms of each result.
pub struct Sums(Vec<Vec<Expr>>);

impl Sums {
    pub fn new(len: usize) -> Sums {
        Sums(vec![Vec::new(); len])
    }

    pub fn add(&mut self, index: usize, terms: impl IntoIterator<Item = Expr>) {
        checkpoint();
        self.0[index].extend(terms);
    }

    pub fn finish(self, cx: &Context) -> Result<Vec<Expr>> {
        self.0.into_iter().inspect(|_| checkpoint()).map(|terms| cx.sum(terms)).collect()
    }
}

/// Extends a transform of numbers to expanded sums.
pub fn by_monomials(
    cx: &Context,
    expanded: &[Expr],
    transform: impl Fn(&[Expr]) -> Result<Vec<Expr>>,
) -> Result<Vec<Expr>> {
    let split = |term: &Expr| {
        let (coefficient, factors) = term.split_coefficient();
        (Expr::from_factors(factors), coefficient.cloned().unwrap_or(Expr::ONE))
    };
    let columns = Columns::read(expanded, |sum| Ok(sum.terms().iter().map(split).collect()))?;
    require_memory(2.0 * columns.0.len() as f64 * expanded.len() as f64 * TERM_BYTES);
    let mut sums = Sums::new(expanded.len());
    for (monomial, entries) in columns.sorted(|monomial| monomial) {
        let mut column = vec![Expr::ZERO; expanded.len()];
        entries.into_iter().for_each(|(index, coefficient)| column[index] = coefficient);
        for (index, number) in transform(&column)?.iter().enumerate() {
            for part in number.terms() {
                sums.add(index, [cx.mul(part, &monomial)?]);
            }
        }
    }
    sums.finish(cx)
}
