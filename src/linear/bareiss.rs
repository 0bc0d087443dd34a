//! Bareiss's elimination, for entries that divide only exactly.

use super::{Elimination, Goal, Matrix};
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::ring::Divided;

/// What Bareiss's method asks of the entries.
pub trait Domain {
    type Entry: Clone;

    fn constant(&self, value: Integer) -> Self::Entry;
    fn is_zero(&self, entry: &Self::Entry) -> bool;
    /// Whether an entry that is not written as zero is zero in value, if that is known.
    fn vanishes(&self, _entry: &Self::Entry) -> Option<bool> {
        Some(false)
    }
    /// Told of a pivot for which that is not known.
    fn assume_nonzero(&self, _pivot: &Self::Entry) {}
    /// A bound on the rank that is known beforehand.
    fn most_pivots(&self) -> usize {
        usize::MAX
    }
    /// How much an entry counts against its row as the choice of pivot.
    fn bulk(&self, entry: &Self::Entry) -> usize;
    fn check_pivot(&self, _pivot: &Self::Entry) -> Divided<()> {
        Ok(())
    }
    /// `(a*b - c*d)/divisor`, which leaves no remainder.
    fn cross(&self, factors: [&Self::Entry; 4], divisor: &Self::Entry) -> Self::Entry;
}

/// Of rows with their bulk, the first of the least bulky whose entry is known not to vanish, or
/// else is not known to.
fn choose<'a, D: Domain<Entry: 'a>>(
    domain: &D,
    mut candidates: Vec<(usize, usize)>,
    entry: impl Fn(usize) -> &'a D::Entry,
) -> Option<usize> {
    let mut undecided = None;
    while let Some(place) = (0..candidates.len()).min_by_key(|&place| candidates[place]) {
        let (_, row) = candidates.swap_remove(place);
        match domain.vanishes(entry(row)) {
            Some(false) => return Some(row),
            Some(true) => {}
            None => undecided = undecided.or(Some(row)),
        }
    }
    undecided.inspect(|&row| domain.assume_nonzero(entry(row)))
}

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
        let end = if top < domain.most_pivots() { height } else { top };
        let candidates = (top..end).filter(|&row| !domain.is_zero(&rows[row][column]));
        let candidates = candidates.map(|row| (bulk(&row), row)).collect();
        let Some(chosen) = choose(domain, candidates, |row| &rows[row][column]) else {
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
