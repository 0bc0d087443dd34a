//! Integer matrices modulo a number: on words where it fits in one.

use super::lu::{Lu, Pivoting};
use super::{Elimination, Goal, Matrix, hessenberg};
use crate::number::{Integer, WordModulus};
use crate::ring::{BigModulus, Divided, Residues};

/// Fails at a pivot that shares a factor with the modulus.
pub fn eliminate(
    rows: &Matrix<Integer>,
    modulus: &Integer,
    goal: Goal,
) -> Divided<Elimination<Integer>> {
    fn over<R: Residues>(
        ring: &R,
        rows: &Matrix<Integer>,
        goal: Goal,
    ) -> Divided<Elimination<Integer>> {
        let lu = Lu::new(ring, rows.map(|entry| ring.embed(entry)), Pivoting::First)?;
        Ok(lu.fraction_free(goal).map(|residue| ring.lift(residue)))
    }
    match modulus.to_u64() {
        Some(word) => over(&WordModulus::new(word), rows, goal),
        None => over(&BigModulus::new(modulus), rows, goal),
    }
}

/// The coefficients of `det(x*I - rows)`, lowest first. Fails as `eliminate` does.
pub fn characteristic_polynomial(
    rows: &Matrix<Integer>,
    modulus: &WordModulus,
) -> Divided<Vec<Integer>> {
    let residues = rows.map(|entry| modulus.reduce_integer(entry));
    let coefficients = hessenberg::characteristic_polynomial(modulus, residues)?;
    Ok(coefficients.into_iter().map(Integer::from).collect())
}
