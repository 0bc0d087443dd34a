//! Gaussian elimination, for entries that can be divided, and what follows from it.
//!
//! In a ring that is no field, work stops at the first pivot that has no inverse.

use super::echelon::is_odd;
use super::{Elimination, Goal, Matrix};
use crate::limits::checkpoint;
use crate::ring::{Divided, Ring};

/// Which of the entries that are not zero becomes the pivot.
pub(super) enum Pivoting<T> {
    First,
    /// The first of the greatest by this measure.
    Greatest(fn(&T) -> u64),
}

/// The triangular factors of a matrix of any shape and rank, after exchanges of rows.
pub(super) struct Lu<'a, R: Ring> {
    ring: &'a R,
    /// The lower factor at and below the pivots. To their right the upper one, whose pivots are 1.
    packed: Matrix<R::Element>,
    pivots: Vec<usize>,
    exchanges: Vec<usize>,
}

impl<'a, R: Ring> Lu<'a, R> {
    pub fn new(
        ring: &'a R,
        packed: Matrix<R::Element>,
        pivoting: Pivoting<R::Element>,
    ) -> Divided<Self> {
        let (height, width) = packed.size();
        let mut lu = Lu { ring, packed, pivots: Vec::new(), exchanges: Vec::new() };
        for column in 0..width {
            let (top, lead) = (lu.pivots.len(), |row: usize| &lu.packed[row][column]);
            let mut candidates = (top..height).filter(|&row| !ring.is_zero(lead(row)));
            let chosen = match pivoting {
                Pivoting::First => candidates.next(),
                Pivoting::Greatest(size) => candidates.rev().max_by_key(|&row| size(lead(row))),
            };
            let Some(chosen) = chosen else { continue };
            lu.packed.swap_rows(top, chosen);
            lu.pivots.push(column);
            lu.exchanges.push(chosen);
            let (inverse, end) = (ring.inverse(&lu.packed[top][column])?, lu.end(top));
            ring.scale_all(&mut lu.packed[top][column + 1..end], &inverse);
            lu.subtract_pivot_row(top, top + 1..height);
        }
        Ok(lu)
    }

    /// Where the zeros at the end of a row begin.
    fn end(&self, row: usize) -> usize {
        self.packed[row]
            .iter()
            .rposition(|entry| !self.ring.is_zero(entry))
            .map_or(0, |last| last + 1)
    }

    /// Subtracts from each target the multiple of row `top` that its entry in the pivot's column
    /// calls for. That entry itself stays.
    fn subtract_pivot_row(&mut self, top: usize, targets: std::ops::Range<usize>) {
        checkpoint();
        let (ring, column, end) = (self.ring, self.pivots[top], self.end(top));
        for target in targets {
            let [row, pivot_row] = self.packed.two_rows(target, top);
            if !ring.is_zero(&row[column]) {
                let factor = ring.neg(&row[column]);
                ring.add_scaled(&mut row[column + 1..end], &pivot_row[column + 1..end], &factor);
            }
        }
    }

    /// The products of the first pivots: of none, of one, and so on.
    fn minors(&self) -> Vec<R::Element> {
        let mut minors = vec![self.ring.one()];
        for (row, &column) in self.pivots.iter().enumerate() {
            minors.push(self.ring.mul(&minors[row], &self.packed[row][column]));
        }
        minors
    }

    /// Of a square matrix.
    pub fn determinant(&self) -> R::Element {
        match self.minors().get(self.packed.height()) {
            Some(minor) if is_odd(&self.exchanges) => self.ring.neg(minor),
            Some(minor) => minor.clone(),
            None => self.ring.zero(),
        }
    }

    /// Leaves in `packed` an echelon form whose pivots are 1.
    fn drop_lower_factor(&mut self, is_reduced: bool) {
        let (ring, (height, width)) = (self.ring, self.packed.size());
        for top in 0..height {
            self.packed[top][..self.pivots.get(top).copied().unwrap_or(width)].fill(ring.zero());
            let Some(&column) = self.pivots.get(top) else { continue };
            self.packed[top][column] = ring.one();
            if is_reduced {
                self.subtract_pivot_row(top, 0..top);
                (0..top).for_each(|row| self.packed[row][column] = ring.zero());
            }
        }
    }

    /// What Bareiss's method gives with the same pivots.
    pub fn fraction_free(mut self, goal: Goal) -> Elimination<R::Element> {
        let (mut minors, rank) = (self.minors(), self.pivots.len());
        if matches!(goal, Goal::Rank | Goal::Pivots) {
            self.packed = Matrix::new(0, self.packed.width(), Vec::new());
        } else {
            self.drop_lower_factor(goal == Goal::Reduced);
            for row in 0..rank {
                let minor = &minors[if goal == Goal::Reduced { rank } else { row + 1 }];
                self.ring.scale_all(&mut self.packed[row], minor);
            }
        }
        let Lu { packed, pivots, exchanges, .. } = self;
        Elimination { rows: packed, pivots, exchanges, last_pivot: minors.swap_remove(rank) }
    }
}

/// The `x` with `square * x = right`; `None` if `square` is singular.
pub(super) fn solve<R: Ring>(
    ring: &R,
    square: &Matrix<R::Element>,
    right: &Matrix<R::Element>,
    pivoting: Pivoting<R::Element>,
) -> Divided<Option<Matrix<R::Element>>> {
    let (order, mut lu) = (square.height(), Lu::new(ring, square.beside(right), pivoting)?);
    if !lu.pivots.iter().copied().eq(0..order) {
        return Ok(None);
    }
    lu.drop_lower_factor(true);
    Ok(Some(lu.packed.corner(0, order)))
}

pub fn determinant<R: Ring>(ring: &R, square: Matrix<R::Element>) -> Divided<R::Element> {
    Ok(Lu::new(ring, square, Pivoting::First)?.determinant())
}

/// `None` for a singular matrix.
pub fn inverse<R: Ring>(
    ring: &R,
    square: &Matrix<R::Element>,
) -> Divided<Option<Matrix<R::Element>>> {
    let identity = Matrix::identity(square.height(), &ring.zero(), &ring.one());
    solve(ring, square, &identity, Pivoting::First)
}
