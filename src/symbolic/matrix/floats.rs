//! Matrices of machine floats.

use super::{Goal, MatrixError, Rows, augment, field};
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

/// Orders floats by their magnitude, for partial pivoting.
fn magnitude(x: &f64) -> u64 {
    x.abs().to_bits()
}

pub fn product(left: &[Vec<f64>], right: &[Vec<f64>]) -> Rows<f64> {
    let combination = |weights: &Vec<f64>| {
        checkpoint();
        let mut sum = vec![0.0; super::size(right).1];
        weights
            .iter()
            .zip(right)
            .for_each(|(weight, row)| Floats.add_scaled(&mut sum, row, weight));
        sum
    };
    left.iter().map(combination).collect()
}

pub fn determinant(rows: Rows<f64>) -> f64 {
    let order = rows.len();
    match field::gauss(&Floats, rows, Goal::Pivots, magnitude) {
        Ok((done, _)) if done.pivots.len() == order && done.is_odd() => -done.last_pivot,
        Ok((done, _)) if done.pivots.len() == order => done.last_pivot,
        _ => 0.0,
    }
}

pub fn inverse(mut rows: Rows<f64>) -> Result<Rows<f64>, MatrixError> {
    let order = rows.len();
    augment(&mut rows, &0.0, |_| 1.0);
    match field::gauss(&Floats, rows, Goal::Reduced, magnitude) {
        Ok((done, _)) if done.pivots.iter().all(|&column| column < order) => {
            Ok(done.rows.iter().map(|row| row[order..].to_vec()).collect())
        }
        _ => Err(MatrixError::Singular),
    }
}

/// The eigenvalues, and a matrix whose columns are the eigenvectors, by Jacobi's rotations.
pub fn symmetric_eigensystem(mut rows: Rows<f64>) -> Result<(Vec<f64>, Rows<f64>), MatrixError> {
    /// Convergence is quadratic, and seldom takes ten.
    const MAX_SWEEPS: usize = 60;
    if rows != super::transposed(&rows) {
        return Err(MatrixError::NotSymmetric);
    }
    let order = rows.len();
    let mut vectors = vec![Vec::new(); order];
    augment(&mut vectors, &0.0, |_| 1.0);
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
            for row in rows.iter_mut().chain(&mut vectors) {
                (row[p], row[q]) =
                    (cosine * row[p] - sine * row[q], sine * row[p] + cosine * row[q]);
            }
            (rows[p], rows[q]) = rows.iter().map(|row| (row[p], row[q])).unzip();
            (rows[p][p], rows[p][q]) = (app - tangent * apq, 0.0);
            (rows[q][p], rows[q][q]) = (0.0, aqq + tangent * apq);
        }
        if is_diagonal {
            break;
        }
    }
    Ok((rows.iter().enumerate().map(|(index, row)| row[index]).collect(), vectors))
}
