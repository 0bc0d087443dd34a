//! What an elimination without fractions aims at, and what it gives.

use super::Matrix;

/// Up to this many rows or columns, pivots are chosen as Maxima chooses them.
pub const SMALL: usize = 15;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// Only the number of pivots is wanted.
    Rank,
    /// The rows are not wanted.
    Pivots,
    /// Zeros below the pivots. Each pivot is a leading minor.
    Triangular,
    /// Zeros above the pivots too, and every pivot equal to the last.
    Reduced,
}

#[derive(Debug, PartialEq)]
pub struct Elimination<T> {
    /// Those with a pivot come first; the others are zero.
    pub rows: Matrix<T>,
    /// The column of each pivot.
    pub pivots: Vec<usize>,
    /// For each pivot, the row that was exchanged with its row to bring it there.
    pub exchanges: Vec<usize>,
    /// The minor on the rows and columns of all the pivots.
    pub last_pivot: T,
}

impl<T> Elimination<T> {
    /// Where each of `count` rows stood at first.
    pub fn origins(&self, count: usize) -> Vec<usize> {
        let mut origins: Vec<usize> = (0..count).collect();
        self.exchanges.iter().enumerate().for_each(|(row, &other)| origins.swap(row, other));
        origins
    }

    pub fn is_odd(&self) -> bool {
        is_odd(&self.exchanges)
    }

    pub fn map<U>(self, change: impl Fn(&T) -> U) -> Elimination<U> {
        let (rows, last_pivot) = (self.rows.map(&change), change(&self.last_pivot));
        Elimination { rows, pivots: self.pivots, exchanges: self.exchanges, last_pivot }
    }
}

impl<T: Clone> Elimination<T> {
    /// A basis of the null space, as rows, from the reduced form: a vector for each column without
    /// a pivot, in which that unknown is the last pivot.
    pub fn kernel(&self, zero: &T, negate: impl Fn(&T) -> T) -> Matrix<T> {
        let width = self.rows.width();
        let free: Vec<_> = (0..width).filter(|column| !self.pivots.contains(column)).collect();
        let mut basis = Matrix::from_fn(free.len(), width, |_, _| zero.clone());
        for (vector, &free) in free.iter().enumerate() {
            basis[vector][free] = self.last_pivot.clone();
            for (row, &column) in self.rows.rows().zip(&self.pivots) {
                basis[vector][column] = negate(&row[free]);
            }
        }
        basis
    }
}

/// Whether these exchanges of rows change the sign of the determinant.
pub(super) fn is_odd(exchanges: &[usize]) -> bool {
    exchanges.iter().enumerate().filter(|&(row, &other)| row != other).count() % 2 == 1
}
