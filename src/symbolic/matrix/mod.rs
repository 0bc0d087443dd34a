//! Matrices of symbolic values, and the non-commutative product.

pub mod blocks;
mod determinant;
mod dot;
pub mod eigen;
pub mod families;
mod framed;
pub mod jordan;
pub mod lu;
mod product;
mod scalars;
mod spaces;
#[cfg(test)]
mod tests;
pub mod vectors;

pub use determinant::{
    adjoint, adjoint_and_determinant, characteristic_polynomial, determinant, inverse, permanent,
};
pub use dot::{conformed, dot_power, dot_product, scalarized};
pub use product::{inner_product, kronecker_product, power_by};
pub use scalars::{Class, class, transpose};
pub use spaces::{echelon, independent_columns, nullspace, rank, triangularize};

use crate::expr::{Context, Expr, List, Result, Wanted, opt};
use crate::linear::Matrix;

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
    #[error("the sizes of the matrices do not fit together")]
    Mismatch,
    #[error("only {0} of the {1} eigenvalues could be found")]
    MissingEigenvalues(usize, usize),
    #[error("these are not the Jordan blocks of the matrix")]
    WrongBlocks,
}

/// A copy of the entries of a matrix.
pub fn rows_of(e: &Expr) -> Result<Rows> {
    let Expr::Matrix(rows) = e else { return Err(Wanted::Matrix.but_found(e)) };
    Ok(rows.iter().map(|row| row.args().into_owned()).collect())
}

/// The rows, if they make a square.
pub fn square(rows: Rows) -> Result<Rows> {
    match size(&rows) {
        (height, width) if height == width => Ok(rows),
        (height, width) => Err(MatrixError::NotSquare(height, width).into()),
    }
}

/// Whether arithmetic on these entries gives rat forms.
fn has_rat_entries(cx: &Context, rows: &[Vec<Expr>]) -> bool {
    rows.iter().flatten().any(|e| matches!(e, Expr::Rat(_))) || cx.get(opt::RATMX)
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
fn viewed<T>(rows: &[Vec<Expr>], view: impl Fn(&Expr) -> Option<T>) -> Option<Matrix<T>> {
    Matrix::try_from_rows(rows, |entry| view(entry).ok_or(())).ok()
}

/// The entries as machine floats, if none is more precise.
fn as_floats(rows: &[Vec<Expr>]) -> Option<Matrix<f64>> {
    viewed(rows, |e| e.as_f64().filter(|_| !matches!(e, Expr::BigFloat(_))))
}

fn from_floats(floats: &Matrix<f64>) -> Result<Rows> {
    floats.try_to_rows(|&x| Expr::float(x))
}
