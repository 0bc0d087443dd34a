//! Products and powers.

use super::Matrix;
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::ring::Ring;

/// `left` is as wide as `right` is high.
pub fn product<R: Ring>(
    ring: &R,
    left: &Matrix<R::Element>,
    right: &Matrix<R::Element>,
) -> Matrix<R::Element> {
    dot_table(left, &right.transposed(), |row, column| ring.dot(row, column))
}

/// Each row of `left` against each row of `columns`.
pub(super) fn dot_table<T, U>(
    left: &Matrix<T>,
    columns: &Matrix<T>,
    dot: impl Fn(&[T], &[T]) -> U,
) -> Matrix<U> {
    assert_eq!(left.width(), columns.width(), "the factors fit together");
    Matrix::from_fn(left.height(), columns.height(), |i, j| {
        checkpoint();
        dot(&left[i], &columns[j])
    })
}

/// Why two matrices are multiplied on the way to a power.
pub enum Step {
    Square { squarings_left: u64 },
    TimesBase,
}

/// A positive power under any product.
pub fn power<M: Clone, E>(
    base: &M,
    exponent: &Integer,
    mut product: impl FnMut(&M, &M, Step) -> Result<M, E>,
) -> Result<M, E> {
    (0..exponent.bits() - 1).rev().try_fold(base.clone(), |power, bit| {
        let square = product(&power, &power, Step::Square { squarings_left: bit })?;
        if exponent.bit(bit) { product(&square, base, Step::TimesBase) } else { Ok(square) }
    })
}
