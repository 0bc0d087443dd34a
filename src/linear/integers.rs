//! Matrices of integers and of fractions, by the method that suits their size.

use super::product::dot_table;
use super::{Domain, Elimination, Goal, Matrix, SMALL, bareiss, multimodular};
use crate::number::{Integer, Rational};
use crate::ring::{Integers, Rationals, Ring};

impl Domain for Integers {
    type Entry = Integer;

    fn constant(&self, value: Integer) -> Integer {
        value
    }

    fn is_zero(&self, entry: &Integer) -> bool {
        entry.is_zero()
    }

    fn bulk(&self, entry: &Integer) -> usize {
        usize::from(!entry.is_zero())
    }

    fn cross(&self, [a, b, c, d]: [&Integer; 4], divisor: &Integer) -> Integer {
        (a * b - c * d).div_exact(divisor)
    }
}

pub fn eliminate(rows: Matrix<Integer>, goal: Goal) -> Elimination<Integer> {
    if rows.height().min(rows.width()) > SMALL && multimodular::suits(&rows) {
        return multimodular::eliminate(&rows, goal);
    }
    bareiss(&Integers, rows, goal).expect("any integer can be a pivot")
}

/// The coefficients of `det(x*I - rows)`, lowest first; `None` where the entries are so large
/// that the determinant of polynomials is faster.
pub fn characteristic_polynomial(rows: &Matrix<Integer>) -> Option<Vec<Integer>> {
    multimodular::suits(rows).then(|| multimodular::characteristic_polynomial(rows))
}

/// On integers, over a common denominator for each row of `left` and each column of `right`.
pub fn rational_product(left: &Matrix<Rational>, right: &Matrix<Rational>) -> Matrix<Rational> {
    let cleared = |lines: &Matrix<Rational>| {
        let (numerators, scales): (Vec<_>, Vec<_>) =
            lines.rows().map(Rationals::clear_denominators).unzip();
        let entries = numerators.into_iter().flatten().collect();
        (Matrix::new(lines.height(), lines.width(), entries), scales)
    };
    let ((left, row_scales), (columns, column_scales)) =
        (cleared(left), cleared(&right.transposed()));
    let mut sums = product_with_columns(&left, &columns);
    Matrix::from_fn(sums.height(), sums.width(), |i, j| {
        Rational::new(std::mem::take(&mut sums[i][j]), &row_scales[i] * &column_scales[j])
    })
}

pub(super) fn product_with_columns(
    left: &Matrix<Integer>,
    columns: &Matrix<Integer>,
) -> Matrix<Integer> {
    match (left.viewed(Integer::to_i64), columns.viewed(Integer::to_i64)) {
        (Some(left), Some(columns)) => dot_table(&left, &columns, word_dot),
        _ => dot_table(left, columns, |row, column| Integers.dot(row, column)),
    }
}

/// Sums the low and the high words of the products apart, so that neither sum overflows.
fn word_dot(row: &[i64], column: &[i64]) -> Integer {
    let (mut low, mut high) = (0_i128, 0_i128);
    for (&a, &b) in row.iter().zip(column) {
        let product = i128::from(a) * i128::from(b);
        low += i128::from(product as u64);
        high += product >> 64;
    }
    match high.checked_mul(1 << 64).and_then(|high| high.checked_add(low)) {
        Some(sum) => sum.into(),
        None => (Integer::from(high) << 64) + Integer::from(low),
    }
}
