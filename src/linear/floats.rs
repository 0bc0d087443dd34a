//! Matrices of machine floats.

use super::Matrix;
use super::lu::{Lu, Pivoting, solve};
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::ring::{Divided, Ring};

struct Floats;

impl Ring for Floats {
    type Element = f64;

    fn zero(&self) -> f64 {
        0.0
    }

    fn one(&self) -> f64 {
        1.0
    }

    fn embed(&self, integer: &Integer) -> f64 {
        integer.to_f64()
    }

    fn add(&self, a: &f64, b: &f64) -> f64 {
        a + b
    }

    fn sub(&self, a: &f64, b: &f64) -> f64 {
        a - b
    }

    fn neg(&self, a: &f64) -> f64 {
        -a
    }

    fn mul(&self, a: &f64, b: &f64) -> f64 {
        a * b
    }

    fn inverse(&self, a: &f64) -> Divided<f64> {
        Ok(a.recip())
    }

    fn add_scaled(&self, target: &mut [f64], terms: &[f64], factor: &f64) {
        target.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term * factor);
    }
}

/// The bits of a magnitude are ordered as it is.
const PARTIAL_PIVOTING: Pivoting<f64> = Pivoting::Greatest(|x| x.abs().to_bits());

/// By sums of rows, which fill vector lanes. A dot product cannot, since its order is fixed.
pub fn product(left: &Matrix<f64>, right: &Matrix<f64>) -> Matrix<f64> {
    let mut sums = Matrix::from_fn(left.height(), right.width(), |_, _| 0.0);
    for (index, weights) in left.rows().enumerate() {
        checkpoint();
        let sum = &mut sums[index];
        weights
            .iter()
            .zip(right.rows())
            .for_each(|(weight, row)| Floats.add_scaled(sum, row, weight));
    }
    sums
}

pub fn determinant(square: Matrix<f64>) -> f64 {
    Lu::new(&Floats, square, PARTIAL_PIVOTING).map_or(0.0, |lu| lu.determinant())
}

/// `None` for a singular matrix.
pub fn inverse(square: &Matrix<f64>) -> Option<Matrix<f64>> {
    let identity = Matrix::identity(square.height(), &0.0, &1.0);
    solve(&Floats, square, &identity, PARTIAL_PIVOTING).ok().flatten()
}

/// The eigenvalues, and a matrix whose columns are the eigenvectors, by Jacobi's rotations.
/// `None` unless the matrix is symmetric.
pub fn symmetric_eigensystem(mut rows: Matrix<f64>) -> Option<(Vec<f64>, Matrix<f64>)> {
    /// Convergence is quadratic, and seldom takes ten.
    const MAX_SWEEPS: usize = 60;
    if rows != rows.transposed() {
        return None;
    }
    let order = rows.height();
    // Rotations then change rows, whose entries lie together.
    let mut transposed_vectors = Matrix::identity(order, &0.0, &1.0);
    for _ in 0..MAX_SWEEPS {
        let mut is_diagonal = true;
        for (p, q) in (0..order).flat_map(|p| (p + 1..order).map(move |q| (p, q))) {
            let (app, aqq, apq) = (rows[p][p], rows[q][q], rows[p][q]);
            if apq.abs() <= f64::EPSILON / 4.0 * app.abs().sqrt() * aqq.abs().sqrt() {
                continue;
            }
            checkpoint();
            is_diagonal = false;
            let theta = (aqq - app) / (2.0 * apq);
            let tangent = if theta < 0.0 { -1.0 } else { 1.0 } / (theta.abs() + theta.hypot(1.0));
            let cosine = tangent.hypot(1.0).recip();
            let sine = tangent * cosine;
            for matrix in [&mut rows, &mut transposed_vectors] {
                let [first, second] = matrix.two_rows(p, q);
                for (a, b) in first.iter_mut().zip(second) {
                    (*a, *b) = (cosine * *a - sine * *b, sine * *a + cosine * *b);
                }
            }
            for index in 0..order {
                (rows[index][p], rows[index][q]) = (rows[p][index], rows[q][index]);
            }
            (rows[p][p], rows[p][q]) = (app - tangent * apq, 0.0);
            (rows[q][p], rows[q][q]) = (0.0, aqq + tangent * apq);
        }
        if is_diagonal {
            break;
        }
    }
    Some(((0..order).map(|index| rows[index][index]).collect(), transposed_vectors.transposed()))
}
