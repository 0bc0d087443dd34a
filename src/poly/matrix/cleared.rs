//! A matrix of rational functions, with each row multiplied by its common denominator.

use std::convert::Infallible;

use super::elimination::{Values, as_integer, eliminate, eliminate_up_to};
use crate::limits::checkpoint;
use crate::linear::minors::{Minors, Term, product_count};
use crate::linear::{Elimination, Goal, Matrix, SMALL, integers, residues};
use crate::number::{Integer, Rational};
use crate::poly::multivariate::gcd_cofactors;
use crate::poly::{BaseRing, Fraction, Poly, Relations};
use crate::ring::Divided;

/// It has at least one entry. Its results are not reduced by the relations.
pub struct Cleared {
    rows: Matrix<Poly>,
    /// What each row was multiplied by.
    scales: Vec<Poly>,
    relations: Relations,
}

impl Cleared {
    /// From the entries, row after row.
    pub fn new(entries: &[Fraction], width: usize, relations: &Relations) -> Divided<Cleared> {
        let (mut cleared, mut scales) = (Vec::with_capacity(entries.len()), Vec::new());
        for row in entries.chunks(width) {
            let (row, scale) = cleared_row(row)?;
            cleared.extend(row);
            scales.push(scale);
        }
        let rows = Matrix::new(scales.len(), width, cleared);
        Ok(Cleared { rows, scales, relations: relations.clone() })
    }

    fn ring(&self) -> &BaseRing {
        self.scales[0].ring()
    }

    pub fn constant(&self, value: Integer) -> Poly {
        Poly::constant(self.scales[0].variables(), self.ring(), value)
    }

    pub fn eliminate(&self, values: &dyn Values, goal: Goal) -> Divided<Elimination<Poly>> {
        eliminate(self.rows.clone(), values, goal)
    }

    /// For minors, which are right as polynomials whatever the values of the pivots.
    ///
    /// Under a composite modulus a pivot may lack an inverse though the result exists. Then the
    /// work is done on the integers, and reduced.
    fn eliminate_or_lift(&self, rows: Matrix<Poly>, goal: Goal) -> Divided<Elimination<Poly>> {
        if !self.ring().is_modular() {
            return eliminate(rows, &self.relations, goal);
        }
        let moved =
            |entry: &Poly, ring: &BaseRing| entry.to_ring(ring).expect("there are no denominators");
        eliminate(rows.clone(), &self.relations, goal).or_else(|_| {
            let lifted = rows.map(|entry| moved(entry, &BaseRing::Rationals));
            Ok(eliminate(lifted, &Relations::default(), goal)?
                .map(|entry| moved(entry, self.ring())))
        })
    }

    /// What `determinant` and `permanent` are to be divided by.
    pub fn scale(&self) -> Poly {
        self.relations.product(self.scales.clone())
    }

    pub fn determinant(&self) -> Divided<Poly> {
        // In many variables, products of two minors are far larger than the determinant.
        const MANY_VARIABLES: usize = 4;
        const MAX_MINORS: usize = 5000;
        if self.scales[0].variables() >= MANY_VARIABLES
            && product_count(self.rows.rows(), Poly::is_zero, MAX_MINORS).is_some()
        {
            return Ok(self.by_minors(true));
        }
        let done = self.eliminate_or_lift(self.rows.clone(), Goal::Pivots)?;
        let sign = match (done.pivots.len() == self.rows.height(), done.is_odd()) {
            (false, _) => 0,
            (true, true) => -1,
            (true, false) => 1,
        };
        Ok(done.last_pivot.scale(&sign.into()))
    }

    /// `None` if it takes too many minors.
    pub fn permanent(&self) -> Option<Poly> {
        const MAX_MINORS: usize = 1 << 21;
        product_count(self.rows.rows(), Poly::is_zero, MAX_MINORS).map(|_| self.by_minors(false))
    }

    fn by_minors(&self, alternates: bool) -> Poly {
        let combine = |terms: Vec<Term<Poly>>| -> Result<Poly, Infallible> {
            let products = terms.into_iter().map(|Term { entry, minor, is_negative }| {
                if alternates && is_negative { &-entry * &minor } else { entry * &minor }
            });
            Ok(Poly::sum(products.chain([self.constant(Integer::ZERO)]).collect()))
        };
        let Ok(expanded) =
            Minors::new(self.rows.rows(), Poly::is_zero, combine).without_column(None);
        expanded
    }

    /// The numerators of the inverse, and their denominator; `None` for a singular matrix.
    pub fn inverse(&self) -> Divided<Option<(Matrix<Poly>, Poly)>> {
        let order = self.rows.height();
        let right = Matrix::diagonal(&self.scales, &self.constant(Integer::ZERO));
        let done = self.eliminate_or_lift(self.rows.beside(&right), Goal::Reduced)?;
        let divisor = self.relations.reduce(done.last_pivot);
        let is_regular = done.pivots.iter().all(|&column| column < order) && !divisor.is_zero();
        Ok(is_regular.then(|| (done.rows.corner(0, order), divisor)))
    }

    /// A basis of the null space, as rows without fractions.
    pub fn nullspace(&self, values: &dyn Values) -> Divided<Matrix<Poly>> {
        let ((height, width), zero) = (self.rows.size(), self.constant(Integer::ZERO));
        if width > SMALL {
            return Ok(self.eliminate(values, Goal::Reduced)?.kernel(&zero, |entry| -entry));
        }
        // Maxima's basis: the combinations that take the columns to zero in an echelon form.
        let identity = Matrix::identity(width, &zero, &self.constant(Integer::ONE));
        let done = eliminate(self.rows.transposed().beside(&identity), values, Goal::Triangular)?;
        Ok(done.rows.corner(done.pivots.partition_point(|&pivot| pivot < height), height))
    }

    /// The null space of a square matrix of several rows that is known to be singular: the
    /// numerators of a basis, as rows, and the denominator that makes its free unknowns 1.
    pub fn nullspace_of_singular(&self, values: &dyn Values) -> Divided<(Matrix<Poly>, Poly)> {
        let order = self.rows.height();
        let mut done = eliminate_up_to(self.rows.clone(), values, Goal::Reduced, order - 1)?;
        if done.pivots.len() == order {
            // The last pivot is the determinant, which only the rounding of floats keeps from zero.
            let mut independent = self.rows.clone();
            independent.remove_row(done.origins(order)[order - 1]);
            done = eliminate(independent, values, Goal::Reduced)?;
        }
        Ok((done.kernel(&self.constant(Integer::ZERO), |entry| -entry), done.last_pivot))
    }

    /// The integers of a matrix of numbers, and the common denominator of all its rows.
    fn numbers(&self) -> Option<(Matrix<Integer>, Integer)> {
        let scales = self.scales.iter().map(as_integer).collect::<Option<Vec<_>>>()?;
        let common = scales.iter().fold(Integer::ONE, |common, scale| common.lcm(scale));
        let mut rows = self.rows.viewed(as_integer)?;
        for (row, scale) in scales.iter().enumerate() {
            let factor = common.div_exact(scale);
            rows[row].iter_mut().for_each(|entry| *entry *= &factor);
        }
        Some((rows, common))
    }

    /// The coefficients of `det(matrix - x*I)`, lowest first, if the entries are numbers that a
    /// fast method suits.
    pub fn characteristic_polynomial(&self) -> Option<Vec<Rational>> {
        let (numbers, denominator) = self.numbers()?;
        let on_words = match self.ring() {
            BaseRing::Word(modulus) => residues::characteristic_polynomial(&numbers, modulus).ok(),
            _ => None,
        };
        let monic = on_words.or_else(|| integers::characteristic_polynomial(&numbers))?;
        let order = numbers.height();
        let scaled = |(power, coefficient): (usize, Integer)| {
            let signed = if order % 2 == 1 { -coefficient } else { coefficient };
            Rational::new(signed, denominator.pow((order - power) as u64))
        };
        Some(monic.into_iter().enumerate().map(scaled).collect())
    }
}

/// The row times the least common multiple of its denominators, and that multiple.
fn cleared_row(row: &[Fraction]) -> Divided<(Vec<Poly>, Poly)> {
    checkpoint();
    let number =
        row.iter().fold(Integer::ONE, |common, entry| common.lcm(entry.numerator().denominator()));
    let first = row[0].numerator();
    let widen = |common: Poly, denominator: &Poly| -> Divided<Poly> {
        Ok(&common * &gcd_cofactors(&common, denominator)?.2)
    };
    let start = Poly::constant(first.variables(), first.ring(), number);
    let common = row.iter().filter_map(Fraction::denominator).try_fold(start, widen)?;
    let scaled = |entry: &Fraction| match entry.denominator() {
        None if common.is_one() => entry.numerator().clone(),
        None => entry.numerator() * &common,
        Some(own) => entry.numerator() * &common.div_exact(own).expect("a multiple is divisible"),
    };
    Ok((row.iter().map(scaled).collect(), common))
}
