//! A matrix of rational functions, with each row multiplied by its common denominator.

use super::minors::{Minors, Term, product_count};
use super::{
    Elimination, Goal, MatrixError, Rows, augment, eliminate, map_entries, size, try_map_entries,
};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result, opt};
use crate::number::Integer;
use crate::poly::multivariate::gcd_cofactors;
use crate::poly::{BaseRing, Fraction, Poly};
use crate::ring::NotInvertible;

/// It has at least one entry.
pub struct Cleared {
    frame: Frame,
    pub rows: Rows<Poly>,
    /// What each row was multiplied by.
    scales: Vec<Poly>,
    /// Whether results are rat forms.
    pub is_rat: bool,
}

impl Cleared {
    /// In the ring of rat forms, which `modulus` sets.
    pub fn new(cx: &Context, rows: &[Vec<Expr>]) -> Result<Cleared> {
        Cleared::from(Frame::reducing(cx, &rows.concat(), &[])?, size(rows).1, cx.get(opt::RATMX))
    }

    /// With denominators freed of radicals.
    pub fn algebraic(cx: &Context, rows: &[Vec<Expr>]) -> Result<Cleared> {
        Cleared::from(Frame::algebraic(cx, &rows.concat(), &[])?, size(rows).1, false)
    }

    /// As in ordinary arithmetic, which heeds `modulus` only where a rat form takes part.
    pub fn arithmetic(cx: &Context, rows: &[Vec<Expr>]) -> Result<Cleared> {
        if cx.has_rat_entries(rows) {
            return Cleared::from(Frame::convert(cx, &rows.concat(), &[])?, size(rows).1, true);
        }
        if cx.modulus().is_none() {
            return Cleared::new(cx, rows);
        }
        Cleared::from(
            Frame::convert_in(cx, &BaseRing::Rationals, &rows.concat(), &[])?,
            size(rows).1,
            false,
        )
    }

    fn from(
        (frame, entries): (Frame, Vec<Fraction>),
        width: usize,
        is_rat: bool,
    ) -> Result<Cleared> {
        let cleared = entries.chunks(width).map(cleared_row).collect::<Result<Vec<_>>>()?;
        let (rows, scales) = cleared.into_iter().unzip();
        Ok(Cleared { frame, rows, scales, is_rat })
    }

    pub fn constant(&self, value: Integer) -> Poly {
        Poly::constant(self.frame.variables().len(), self.frame.ring(), value)
    }

    pub fn eliminate(&self, rows: Rows<Poly>, goal: Goal) -> Result<Elimination<Poly>> {
        Ok(eliminate(rows, self.frame.relations(), goal)?)
    }

    pub fn value(&self, cx: &Context, poly: &Poly) -> Result {
        self.quotient(cx, poly, &self.constant(Integer::ONE))
    }

    pub fn quotient(&self, cx: &Context, above: &Poly, below: &Poly) -> Result {
        let relations = self.frame.relations();
        let fraction =
            Fraction::new(relations.reduce(above.clone()), relations.reduce(below.clone()))?;
        let fraction = relations.normalize(fraction)?;
        if self.is_rat { Ok(self.frame.rat(fraction)) } else { self.frame.general(cx, &fraction) }
    }

    /// Under a composite modulus a pivot may lack an inverse though the result exists. Then the
    /// work is done on the integers, and reduced.
    fn eliminate_or_lift(&self, rows: Rows<Poly>, goal: Goal) -> Result<Elimination<Poly>> {
        let ring = self.frame.ring();
        if !ring.is_modular() {
            return self.eliminate(rows, goal);
        }
        self.eliminate(rows.clone(), goal).or_else(|_| {
            let lifted = try_map_entries(&rows, |entry| Ok(entry.to_ring(&BaseRing::Rationals)?))?;
            let done = eliminate(lifted, &Default::default(), goal)?;
            let rows = try_map_entries(&done.rows, |entry| Ok(entry.to_ring(ring)?))?;
            Ok(Elimination { rows, last_pivot: done.last_pivot.to_ring(ring)?, ..done })
        })
    }

    fn scale(&self) -> Poly {
        self.frame.relations().product(self.scales.clone())
    }

    pub fn determinant(&self, cx: &Context) -> Result {
        // In many variables, products of two minors are far larger than the determinant.
        const MANY_VARIABLES: usize = 4;
        const MAX_MINORS: usize = 5000;
        if self.frame.variables().len() >= MANY_VARIABLES
            && product_count(&self.rows, Poly::is_zero, MAX_MINORS).is_some()
        {
            return self.by_minors(cx, true);
        }
        let done = self.eliminate_or_lift(self.rows.clone(), Goal::Pivots)?;
        let sign = match (done.pivots.len() == self.rows.len(), done.is_odd()) {
            (false, _) => 0,
            (true, true) => -1,
            (true, false) => 1,
        };
        self.quotient(cx, &done.last_pivot.scale(&sign.into()), &self.scale())
    }

    pub fn permanent(&self, cx: &Context) -> Result {
        const MAX_MINORS: usize = 1 << 21;
        product_count(&self.rows, Poly::is_zero, MAX_MINORS)
            .ok_or(MatrixError::TooManyMinors(self.rows.len()))?;
        self.by_minors(cx, false)
    }

    fn by_minors(&self, cx: &Context, alternates: bool) -> Result {
        let combine = |terms: Vec<Term<Poly>>| -> Result<Poly> {
            let products = terms.into_iter().map(|Term { entry, minor, is_negative }| {
                if alternates && is_negative { &-entry * &minor } else { entry * &minor }
            });
            Ok(Poly::sum(products.chain([self.constant(Integer::ZERO)]).collect()))
        };
        let expanded = Minors::new(&self.rows, Poly::is_zero, combine).without_column(None)?;
        self.quotient(cx, &expanded, &self.scale())
    }

    pub fn inverse(&self, cx: &Context) -> Result<Rows> {
        let (order, mut rows) = (self.rows.len(), self.rows.clone());
        augment(&mut rows, &self.constant(Integer::ZERO), |index| self.scales[index].clone());
        let done = self.eliminate_or_lift(rows, Goal::Reduced)?;
        let divisor = self.frame.relations().reduce(done.last_pivot);
        if done.pivots.iter().any(|&column| column >= order) || divisor.is_zero() {
            return Err(MatrixError::Singular.into());
        }
        let right: Rows<&Poly> =
            done.rows.iter().map(|row| row[order..].iter().collect()).collect();
        try_map_entries(&right, |entry| self.quotient(cx, entry, &divisor))
    }

    /// The integers of a matrix of numbers, and the common denominator of all its rows.
    pub fn numbers(&self) -> Option<(Rows<Integer>, Integer)> {
        let scales =
            self.scales.iter().map(super::elimination::as_integer).collect::<Option<Vec<_>>>()?;
        let common = scales.iter().fold(Integer::ONE, |common, scale| common.lcm(scale));
        let rows = super::viewed(&self.rows, super::elimination::as_integer)?;
        let rescaled = rows.chunks(1).zip(&scales).flat_map(|(row, scale)| {
            let factor = common.div_exact(scale);
            map_entries(row, |entry| entry * &factor)
        });
        Some((rescaled.collect(), common))
    }

    pub fn ring(&self) -> &BaseRing {
        self.frame.ring()
    }
}

/// The row times the least common multiple of its denominators, and that multiple.
fn cleared_row(row: &[Fraction]) -> Result<(Vec<Poly>, Poly)> {
    crate::limits::checkpoint();
    let number =
        row.iter().fold(Integer::ONE, |common, entry| common.lcm(entry.numerator().denominator()));
    let first = row[0].numerator();
    let widen = |common: Poly, denominator: &Poly| -> std::result::Result<Poly, NotInvertible> {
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
