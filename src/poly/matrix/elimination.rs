//! Fraction-free elimination, by the method that suits the entries.

use crate::linear::{Domain, Elimination, Goal, Matrix, SMALL, bareiss, integers, residues};
use crate::number::Integer;
use crate::poly::multivariate::divide_exactly;
use crate::poly::{Poly, Relations};
use crate::ring::Divided;

/// Eliminates in a matrix that has at least one entry. A polynomial that the relations reduce to
/// zero is never a pivot, but the results are not reduced.
pub fn eliminate(
    rows: Matrix<Poly>,
    relations: &Relations,
    goal: Goal,
) -> Divided<Elimination<Poly>> {
    let (variables, ring) = (rows[0][0].variables(), rows[0][0].ring().clone());
    let constant = |value: &Integer| Poly::constant(variables, &ring, value.clone());
    let is_large = rows.height().min(rows.width()) > SMALL;
    match (ring.modulus(), rows.viewed(as_integer)) {
        (None, Some(numbers)) => Ok(integers::eliminate(numbers, goal).map(constant)),
        (Some(modulus), Some(numbers)) if is_large => {
            Ok(residues::eliminate(&numbers, &modulus, goal)?.map(constant))
        }
        _ => bareiss(&Polynomials { one: constant(&Integer::ONE), relations }, rows, goal),
    }
}

pub(super) fn as_integer(poly: &Poly) -> Option<Integer> {
    (poly.is_constant() && poly.denominator().is_one()).then(|| poly.leading_coefficient())
}

struct Polynomials<'a> {
    one: Poly,
    relations: &'a Relations,
}

impl Domain for Polynomials<'_> {
    type Entry = Poly;

    fn constant(&self, value: Integer) -> Poly {
        self.one.scale(&value)
    }

    fn vanishes(&self, entry: &Poly) -> bool {
        entry.is_zero()
            || !self.relations.is_empty() && self.relations.reduce(entry.clone()).is_zero()
    }

    fn bulk(&self, entry: &Poly) -> usize {
        if entry.is_constant() {
            entry.term_count()
        } else {
            2 * (entry.occurring().len() + entry.term_count())
        }
    }

    fn check_pivot(&self, pivot: &Poly) -> Divided<()> {
        if pivot.ring().is_modular() {
            pivot.ring().inverse(&pivot.leading_coefficient())?;
        }
        Ok(())
    }

    fn cross(&self, [a, b, c, d]: [&Poly; 4], divisor: &Poly) -> Poly {
        let minor = &(a * b) - &(c * d);
        if divisor.is_one() {
            return minor;
        }
        divide_exactly(&minor, divisor).expect("Sylvester's identity leaves no remainder")
    }
}
