//! Matrices of symbolic values, and the non-commutative product.

mod cleared;
mod determinant;
mod dot;
mod elimination;
mod field;
mod floats;
mod lu;
mod minors;
mod multimodular;
mod product;
mod scalars;
mod spaces;
#[cfg(test)]
mod tests;

pub use dot::conformed;
pub use elimination::{Elimination, Goal, eliminate};
pub use floats::symmetric_eigensystem;
pub use lu::{Lu, Pivoting};
pub use product::power_by;
pub use scalars::Class;

use crate::expr::{Expr, List, Result, Wanted};

/// A matrix as its rows, which are equally long.
pub type Rows<T = Expr> = Vec<Vec<T>>;

#[derive(Debug, thiserror::Error)]
pub enum MatrixError {
    #[error("the matrix must be square, but it is {0} by {1}")]
    NotSquare(usize, usize),
    #[error("a {} by {} matrix cannot be multiplied by a {} by {} one", .0.0, .0.1, .1.0, .1.1)]
    NotConformable((usize, usize), (usize, usize)),
    #[error("the matrix is singular")]
    Singular,
    #[error("the matrix is not symmetric, or Hermitian")]
    NotSymmetric,
    #[error("the matrix is not known to be positive definite")]
    NotPositiveDefinite,
    #[error("0^^0 is undefined")]
    ZeroToZero,
    #[error("a {0} by {0} matrix with so few zeros is too large to expand by minors")]
    TooManyMinors(usize),
}

impl Expr {
    pub fn is_matrix(&self) -> bool {
        matches!(self, Expr::Matrix(_))
    }

    /// A copy of the entries of a matrix.
    pub fn want_rows(&self) -> Result<Rows> {
        let Expr::Matrix(rows) = self else { return Err(Wanted::Matrix.but_found(self)) };
        Ok(rows.iter().map(|row| row.args().into_owned()).collect())
    }

    pub fn want_square(&self) -> Result<Rows> {
        let rows = self.want_rows()?;
        match size(&rows) {
            (height, width) if height == width => Ok(rows),
            (height, width) => Err(MatrixError::NotSquare(height, width).into()),
        }
    }
}

/// The numbers of rows and of columns.
pub fn size<T>(rows: &[Vec<T>]) -> (usize, usize) {
    (rows.len(), rows.first().map_or(0, Vec::len))
}

pub fn transposed<T: Clone>(rows: &[Vec<T>]) -> Rows<T> {
    (0..size(rows).1).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

/// Aborts unless a matrix of this size fits in memory.
pub fn require_room(height: usize, width: usize) {
    /// What a row takes besides its entries, counted in entries.
    const ROW_OVERHEAD: f64 = 8.0;
    List::require_room(height as f64 * (width as f64 + ROW_OVERHEAD));
}

/// The matrix with these entries, by row and column from 0.
pub fn tabulate(
    height: usize,
    width: usize,
    mut entry: impl FnMut(usize, usize) -> Result,
) -> Result<Rows> {
    require_room(height, width);
    let row = |i| {
        crate::limits::checkpoint();
        (0..width).map(|j| entry(i, j)).collect()
    };
    (0..height).map(row).collect()
}

pub fn diagonal(order: usize, value: &Expr) -> Result<Rows> {
    tabulate(order, order, |i, j| Ok(if i == j { value.clone() } else { Expr::ZERO }))
}

pub fn map_entries<T, U>(rows: &[Vec<T>], mut change: impl FnMut(&T) -> U) -> Rows<U> {
    rows.iter().map(|row| row.iter().map(&mut change).collect()).collect()
}

/// Stops at the first entry for which `change` fails.
pub fn try_map_entries<T, U>(
    rows: &[Vec<T>],
    mut change: impl FnMut(&T) -> Result<U>,
) -> Result<Rows<U>> {
    let changed = |row: &Vec<T>| {
        crate::limits::checkpoint();
        row.iter().map(&mut change).collect()
    };
    rows.iter().map(changed).collect()
}

/// Every entry seen as another type, if all can be.
fn viewed<T, U>(rows: &[Vec<T>], view: impl Fn(&T) -> Option<U>) -> Option<Rows<U>> {
    rows.iter().map(|row| row.iter().map(&view).collect()).collect()
}

/// Appends the rows of a diagonal matrix to those of `rows`.
fn augment<T: Clone>(rows: &mut [Vec<T>], zero: &T, diagonal: impl Fn(usize) -> T) {
    let order = rows.len();
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..order).map(|j| if i == j { diagonal(i) } else { zero.clone() }));
    }
}
