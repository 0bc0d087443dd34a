//! Bareiss's elimination, for entries that divide only exactly.

use super::{Elimination, Goal, Matrix};
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::ring::Divided;

/// What Bareiss's method asks of the entries.
pub trait Domain {
    type Entry: Clone;

    fn constant(&self, value: Integer) -> Self::Entry;
    fn vanishes(&self, entry: &Self::Entry) -> bool;
    /// How much an entry counts against its row as the choice of pivot.
    fn bulk(&self, entry: &Self::Entry) -> usize;
    fn check_pivot(&self, _pivot: &Self::Entry) -> Divided<()> {
        Ok(())
    }
    /// `(a*b - c*d)/divisor`, which leaves no remainder.
    fn cross(&self, factors: [&Self::Entry; 4], divisor: &Self::Entry) -> Self::Entry;
}

/// Of the rows that can give a pivot, the first of the least bulky does.
pub fn bareiss<D: Domain>(
    domain: &D,
    mut rows: Matrix<D::Entry>,
    goal: Goal,
) -> Divided<Elimination<D::Entry>> {
    let (height, width) = rows.size();
    let (mut pivots, mut exchanges) = (Vec::new(), Vec::new());
    let (zero, mut last_pivot) = (domain.constant(Integer::ZERO), domain.constant(Integer::ONE));
    // The columns without a pivot that later steps still change.
    let mut passed = Vec::new();
    for column in 0..width {
        let top = pivots.len();
        let bulk = |&row: &usize| rows[row][column..].iter().map(|e| domain.bulk(e)).sum::<usize>();
        let candidates = (top..height).filter(|&row| !domain.vanishes(&rows[row][column]));
        let Some(chosen) = candidates.min_by_key(bulk) else {
            passed.extend((goal == Goal::Reduced).then_some(column));
            continue;
        };
        rows.swap_rows(top, chosen);
        let pivot = rows[top][column].clone();
        domain.check_pivot(&pivot)?;
        let first = if goal == Goal::Reduced { 0 } else { top };
        for index in (first..height).filter(|&index| index != top) {
            let [row, pivot_row] = rows.two_rows(index, top);
            let lead = std::mem::replace(&mut row[column], zero.clone());
            for j in passed.iter().copied().chain(column + 1..width) {
                checkpoint();
                row[j] = domain.cross([&pivot, &row[j], &lead, &pivot_row[j]], &last_pivot);
            }
            if index < top {
                row[pivots[index]] = pivot.clone();
            }
        }
        last_pivot = pivot;
        pivots.push(column);
        exchanges.push(chosen);
    }
    // What is left before a pivot vanishes, but need not be written as zero.
    for row in 0..height {
        rows[row][..pivots.get(row).copied().unwrap_or(width)].fill(zero.clone());
    }
    Ok(Elimination { rows, pivots, exchanges, last_pivot })
}
