//! Fraction-free elimination, by the method that suits the entries.

use crate::linear::{Domain, Elimination, Goal, Matrix, SMALL, bareiss, integers, residues};
use crate::number::Integer;
use crate::poly::multivariate::divide_exactly;
use crate::poly::{Poly, Relations};
use crate::ring::Divided;

/// What is known of the values that the variables stand for.
pub trait Values {
    /// Whether a polynomial is zero in value, if that is known.
    fn vanishes(&self, poly: &Poly) -> Option<bool>;
    /// Told of a pivot for which it is not.
    fn assume_nonzero(&self, _poly: &Poly) {}
}

impl Values for Relations {
    fn vanishes(&self, poly: &Poly) -> Option<bool> {
        Some(!self.is_empty() && self.reduce(poly.clone()).is_zero())
    }
}

/// Eliminates in a matrix that has at least one entry. A polynomial that vanishes is never a pivot,
/// but the results are not reduced.
pub fn eliminate(
    rows: Matrix<Poly>,
    values: &dyn Values,
    goal: Goal,
) -> Divided<Elimination<Poly>> {
    eliminate_up_to(rows, values, goal, usize::MAX)
}

/// The same, where the rank is known to be at most `most_pivots`. Numbers may give more.
pub(super) fn eliminate_up_to(
    rows: Matrix<Poly>,
    values: &dyn Values,
    goal: Goal,
    most_pivots: usize,
) -> Divided<Elimination<Poly>> {
    let (variables, ring) = (rows[0][0].variables(), rows[0][0].ring().clone());
    let constant = |value: &Integer| Poly::constant(variables, &ring, value.clone());
    let is_large = rows.height().min(rows.width()) > SMALL;
    match (ring.modulus(), rows.viewed(as_integer)) {
        (None, Some(numbers)) => Ok(integers::eliminate(numbers, goal).map(constant)),
        (Some(modulus), Some(numbers)) if is_large => {
            Ok(residues::eliminate(&numbers, &modulus, goal)?.map(constant))
        }
        _ => {
            bareiss(&Polynomials { one: constant(&Integer::ONE), values, most_pivots }, rows, goal)
        }
    }
}

pub(super) fn as_integer(poly: &Poly) -> Option<Integer> {
    (poly.is_constant() && poly.denominator().is_one()).then(|| poly.leading_coefficient())
}

struct Polynomials<'a> {
    one: Poly,
    values: &'a dyn Values,
    most_pivots: usize,
}

impl Domain for Polynomials<'_> {
    type Entry = Poly;

    fn constant(&self, value: Integer) -> Poly {
        self.one.scale(&value)
    }

    fn is_zero(&self, entry: &Poly) -> bool {
        entry.is_zero()
    }

    fn vanishes(&self, entry: &Poly) -> Option<bool> {
        self.values.vanishes(entry)
    }

    fn assume_nonzero(&self, pivot: &Poly) {
        self.values.assume_nonzero(pivot);
    }

    fn most_pivots(&self) -> usize {
        self.most_pivots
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
