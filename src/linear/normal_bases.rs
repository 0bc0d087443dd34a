//! Bases of a finite field that consist of the conjugates of one element.

use super::{Goal, Matrix, residues};
use crate::number::Integer;
use crate::ring::{GaloisElement, GaloisField, Ring};

/// A column for each element with its coefficients, highest first.
pub fn columns(
    field: &GaloisField,
    elements: impl Iterator<Item = GaloisElement>,
) -> Matrix<Integer> {
    let size = field.degree();
    let elements: Vec<_> = elements.take(size).map(|a| a.coefficients()).collect();
    Matrix::from_fn(size, elements.len(), |i, j| {
        elements[j].get(size - 1 - i).cloned().unwrap_or_default()
    })
}

pub fn is_normal(field: &GaloisField, a: &GaloisElement) -> bool {
    let done = residues::eliminate(&columns(field, field.conjugates(a)), field.prime(), Goal::Rank);
    done.expect("the modulus is prime").pivots.len() == field.degree()
}

/// The reduction is irreducible.
pub fn first_normal(field: &GaloisField) -> GaloisElement {
    // A normal element has a nonzero trace, which the powers of x below some degree may all lack.
    let has_trace = |power: &GaloisElement| !field.is_zero(&field.trace(power));
    let start = field.powers(&field.x()).find(has_trace).expect("the trace is onto");
    field.add(&start, &field.find_element(|lower| is_normal(field, &field.add(&start, lower))))
}
