//! Fraction-free Gaussian elimination, by the method that suits the entries.

use super::{Rows, field, map_entries, multimodular, size, viewed};
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::poly::multivariate::divide_exactly;
use crate::poly::{BaseRing, Poly, Relations};
use crate::ring::{BigModulus, NotInvertible, Residues};

/// Up to this many rows or columns, pivots are chosen as Maxima chooses them.
pub const SMALL: usize = 15;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// Only the number of pivots is wanted.
    Rank,
    /// The rows are not wanted.
    Pivots,
    /// Zeros below the pivots. Each pivot is a leading minor.
    Triangular,
    /// Zeros above the pivots too, and every pivot equal to the last.
    Reduced,
}

#[derive(Debug, PartialEq)]
pub struct Elimination<T> {
    /// Those with a pivot come first; the others are zero.
    pub rows: Rows<T>,
    /// The column of each pivot.
    pub pivots: Vec<usize>,
    /// For each pivot, the row that was exchanged with its row to bring it there.
    pub exchanges: Vec<usize>,
    /// The minor on the rows and columns of all the pivots.
    pub last_pivot: T,
}

impl<T> Elimination<T> {
    /// Where each of `count` rows stood at first.
    pub fn origins(&self, count: usize) -> Vec<usize> {
        let mut origins: Vec<usize> = (0..count).collect();
        self.exchanges.iter().enumerate().for_each(|(row, &other)| origins.swap(row, other));
        origins
    }

    /// Whether the exchanges change the sign of the determinant.
    pub fn is_odd(&self) -> bool {
        self.exchanges.iter().enumerate().filter(|&(row, &other)| row != other).count() % 2 == 1
    }

    fn map<U>(self, change: impl Fn(&T) -> U) -> Elimination<U> {
        let (rows, last_pivot) = (map_entries(&self.rows, &change), change(&self.last_pivot));
        Elimination { rows, pivots: self.pivots, exchanges: self.exchanges, last_pivot }
    }
}

/// Eliminates in a matrix that has at least one entry. A polynomial that the relations reduce to
/// zero is never a pivot, but the results are not reduced.
pub fn eliminate(
    rows: Rows<Poly>,
    relations: &Relations,
    goal: Goal,
) -> Result<Elimination<Poly>, NotInvertible> {
    let (variables, ring) = (rows[0][0].variables(), rows[0][0].ring().clone());
    let constant = |value: &Integer| Poly::constant(variables, &ring, value.clone());
    let is_large = size(&rows).0.min(size(&rows).1) > SMALL;
    match (&ring, viewed(&rows, as_integer)) {
        (BaseRing::Rationals, Some(numbers)) if is_large && multimodular::suits(&numbers) => {
            Ok(multimodular::eliminate(&numbers, goal).map(constant))
        }
        (BaseRing::Rationals, Some(numbers)) => {
            Ok(bareiss(&Integers, numbers, goal)?.map(constant))
        }
        (BaseRing::Word(modulus), Some(numbers)) if is_large => {
            Ok(in_residues(modulus, &numbers, goal)?.map(constant))
        }
        (BaseRing::Big(modulus), Some(numbers)) if is_large => {
            Ok(in_residues(&BigModulus::new(modulus), &numbers, goal)?.map(constant))
        }
        _ => bareiss(&Polynomials { one: constant(&Integer::ONE), relations }, rows, goal),
    }
}

pub(super) fn as_integer(poly: &Poly) -> Option<Integer> {
    (poly.is_constant() && poly.denominator().is_one()).then(|| poly.leading_coefficient())
}

fn in_residues<R: Residues>(
    ring: &R,
    numbers: &[Vec<Integer>],
    goal: Goal,
) -> Result<Elimination<Integer>, NotInvertible> {
    let residues = map_entries(numbers, |number| ring.embed(number));
    Ok(field::fraction_free(ring, residues, goal)?.map(|residue| ring.lift(residue)))
}

/// What Bareiss's method asks of the entries.
pub(super) trait Domain {
    type Entry: Clone;

    fn constant(&self, value: Integer) -> Self::Entry;
    fn vanishes(&self, entry: &Self::Entry) -> bool;
    /// How much an entry counts against its row as the choice of pivot.
    fn bulk(&self, entry: &Self::Entry) -> usize;
    fn check_pivot(&self, _pivot: &Self::Entry) -> Result<(), NotInvertible> {
        Ok(())
    }
    /// `(a*b - c*d)/divisor`, which leaves no remainder.
    fn cross(&self, factors: [&Self::Entry; 4], divisor: &Self::Entry) -> Self::Entry;
}

pub(super) struct Integers;

impl Domain for Integers {
    type Entry = Integer;

    fn constant(&self, value: Integer) -> Integer {
        value
    }

    fn vanishes(&self, entry: &Integer) -> bool {
        entry.is_zero()
    }

    fn bulk(&self, entry: &Integer) -> usize {
        usize::from(!entry.is_zero())
    }

    fn cross(&self, [a, b, c, d]: [&Integer; 4], divisor: &Integer) -> Integer {
        (a * b - c * d).div_exact(divisor)
    }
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

    fn check_pivot(&self, pivot: &Poly) -> Result<(), NotInvertible> {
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

pub(super) fn bareiss<D: Domain>(
    domain: &D,
    mut rows: Rows<D::Entry>,
    goal: Goal,
) -> Result<Elimination<D::Entry>, NotInvertible> {
    let (height, width) = size(&rows);
    let (mut pivots, mut exchanges) = (Vec::new(), Vec::new());
    let (zero, mut last_pivot) = (domain.constant(Integer::ZERO), domain.constant(Integer::ONE));
    // The columns without a pivot that later steps still change.
    let mut passed = Vec::new();
    for column in 0..width {
        let top = pivots.len();
        let bulk = |&row: &usize| rows[row][column..].iter().map(|e| domain.bulk(e)).sum::<usize>();
        let candidates = (top..height).filter(|&row| !domain.vanishes(&rows[row][column]));
        let Some(chosen) = candidates.min_by_key(bulk) else {
            passed.extend((goal == Goal::Reduced).then_some(column));
            continue;
        };
        rows.swap(top, chosen);
        let pivot_row = std::mem::take(&mut rows[top]);
        let pivot = &pivot_row[column];
        domain.check_pivot(pivot)?;
        let first = if goal == Goal::Reduced { 0 } else { top };
        for (index, row) in
            rows.iter_mut().enumerate().skip(first).filter(|&(index, _)| index != top)
        {
            let lead = std::mem::replace(&mut row[column], zero.clone());
            for j in passed.iter().copied().chain(column + 1..width) {
                checkpoint();
                row[j] = domain.cross([pivot, &row[j], &lead, &pivot_row[j]], &last_pivot);
            }
            if index < top {
                row[pivots[index]] = pivot.clone();
            }
        }
        last_pivot = pivot.clone();
        rows[top] = pivot_row;
        pivots.push(column);
        exchanges.push(chosen);
    }
    // What is left before a pivot is zero only under the relations.
    for (index, row) in rows.iter_mut().enumerate() {
        row[..pivots.get(index).copied().unwrap_or(width)].fill(zero.clone());
    }
    Ok(Elimination { rows, pivots, exchanges, last_pivot })
}
