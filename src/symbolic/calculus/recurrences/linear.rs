//! Reading a linear recurrence, and fitting its solution to initial values.

use std::collections::BTreeSet;

use super::{Index, fitted};
use crate::expr::{Context, Expr, Head, Result, Symbol};
use crate::symbolic::algebra::{try_map, zero_side};

const MAX_ORDER: i64 = 1000;

#[derive(Debug, thiserror::Error)]
enum RecurrenceError {
    #[error("expected a term such as a[n] or a(n), found {0:#}")]
    NoTerm(Expr),
    #[error("the initial values contradict each other")]
    Contradiction,
}

/// `sum(coefficients[i]*a[n+i]) = right`, where the first and the last coefficient are not zero.
pub(super) struct Recurrence {
    pub coefficients: Vec<Expr>,
    pub right: Expr,
}

/// `%k[number]`
pub(super) fn free_constant(number: usize) -> Expr {
    Expr::simplified(Head::subscript(Symbol::new("%k")), [number.into()])
}

/// The index of every term of this sequence in `e`.
fn indices(e: &Expr, sequence: Head) -> Vec<Expr> {
    let mut found = Vec::new();
    e.visit(&mut |part| found.extend(index_of(part, sequence)));
    found
}

fn index_of(e: &Expr, sequence: Head) -> Option<Expr> {
    let term = e.as_node().filter(|node| node.head() == sequence && node.len() == 1);
    term.map(|node| node.arg(0))
}

/// The general term of a linear recurrence that has constant coefficients or the order 1.
pub fn solve_recurrence(
    cx: &Context,
    equation: &Expr,
    term: &Expr,
    conditions: &[Expr],
) -> Result<Option<Expr>> {
    let shape = term.head().and_then(|head| Some((head, index_of(term, head)?)));
    let Some((sequence, n)) = shape.filter(|(_, n)| n.is_variable()) else {
        return Err(RecurrenceError::NoTerm(term.clone()).into());
    };
    let index = Index { cx, n: &n };
    let side = cx.plain(&zero_side(cx, equation)?)?;
    let Some(recurrence) = index.read(&side, sequence)? else { return Ok(None) };
    let conditions = try_map(conditions, |condition| zero_side(cx, condition))?;
    let given = conditions.iter().flat_map(|condition| indices(condition, sequence));
    let start = given.filter_map(|index| index.as_i64()).min();
    let general = match &recurrence.coefficients[..] {
        [only] => return cx.div(&recurrence.right, only).map(Some),
        [_, _] => index.solve_first_order(&recurrence, start)?,
        _ => index.solve_with_constant_coefficients(&recurrence)?,
    };
    let Some(general) = general.as_ref().filter(|_| !conditions.is_empty()) else {
        return Ok(general);
    };
    let equations = try_map(&conditions, |condition| {
        cx.replace(condition, &mut |part| {
            index_of(part, sequence).map(|at| index.at(general, &at)).transpose()
        })
    })?;
    let constants: Vec<_> = (1..recurrence.coefficients.len()).map(free_constant).collect();
    let solution = fitted(cx, general, &equations, &constants)?;
    Ok(Some(solution.ok_or(RecurrenceError::Contradiction)?))
}

impl Index<'_> {
    /// `None` unless `side` is linear in terms whose indices differ from `n` by small integers.
    fn read(&self, side: &Expr, sequence: Head) -> Result<Option<Recurrence>> {
        let cx = self.cx;
        let mut offsets = BTreeSet::new();
        for index in indices(side, sequence) {
            match cx.sub(&index, self.n)?.as_i64() {
                Some(offset) if (-MAX_ORDER..=MAX_ORDER).contains(&offset) => {
                    offsets.insert(offset)
                }
                _ => return Ok(None),
            };
        }
        let mut terms = Vec::new();
        for offset in offsets {
            let term = Expr::simplified(sequence, [cx.add(self.n, &Expr::int(offset))?]);
            let marker = Expr::symbol("%term");
            let slope = cx.derivative(&cx.substitute(&marker, &term, side)?, &marker)?;
            if slope.contains(&marker) || !indices(&slope, sequence).is_empty() {
                return Ok(None);
            }
            terms.extend((!cx.ratsimp(&slope)?.is_zero()).then_some((offset, slope)));
        }
        let Some(&(lowest, _)) = terms.first() else { return Ok(None) };
        let mut coefficients = Vec::new();
        for (offset, slope) in terms {
            coefficients.resize((offset - lowest) as usize, Expr::ZERO);
            coefficients.push(self.shifted(&slope, -lowest)?);
        }
        let rest =
            cx.replace(side, &mut |part| Ok(index_of(part, sequence).map(|_| Expr::ZERO)))?;
        Ok(Some(Recurrence { coefficients, right: cx.neg(&self.shifted(&rest, -lowest)?)? }))
    }
}
