//! A matrix of expressions as one of rational functions, and the way back.

use super::{has_rat_entries, size};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result, opt};
use crate::linear::{Elimination, Goal};
use crate::number::Integer;
use crate::poly::matrix::Cleared;
use crate::poly::{BaseRing, Fraction, Poly};

/// It has at least one entry.
pub struct Framed {
    pub frame: Frame,
    pub cleared: Cleared,
    /// Whether results are rat forms.
    pub is_rat: bool,
}

impl Framed {
    /// In the ring of rat forms, which `modulus` sets.
    pub fn new(cx: &Context, rows: &[Vec<Expr>]) -> Result<Framed> {
        Framed::from(
            cx,
            Frame::reducing(cx, &rows.concat(), &[])?,
            size(rows).1,
            cx.get(opt::RATMX),
        )
    }

    /// With denominators freed of radicals.
    pub fn algebraic(cx: &Context, rows: &[Vec<Expr>]) -> Result<Framed> {
        Framed::from(cx, Frame::algebraic(cx, &rows.concat(), &[])?, size(rows).1, false)
    }

    /// As in ordinary arithmetic, which heeds `modulus` only where a rat form takes part.
    pub fn arithmetic(cx: &Context, rows: &[Vec<Expr>]) -> Result<Framed> {
        if has_rat_entries(cx, rows) {
            return Framed::from(cx, Frame::convert(cx, &rows.concat(), &[])?, size(rows).1, true);
        }
        if cx.modulus().is_none() {
            return Framed::new(cx, rows);
        }
        Framed::from(
            cx,
            Frame::convert_in(cx, &BaseRing::Rationals, &rows.concat(), &[])?,
            size(rows).1,
            false,
        )
    }

    fn from(
        cx: &Context,
        (frame, entries): (Frame, Vec<Fraction>),
        width: usize,
        is_rat: bool,
    ) -> Result<Framed> {
        frame.check_denominators(cx, &entries)?;
        let cleared = Cleared::new(&entries, width, frame.relations())?;
        Ok(Framed { frame, cleared, is_rat })
    }

    pub fn eliminate(&self, cx: &Context, goal: Goal) -> Result<Elimination<Poly>> {
        Ok(self.cleared.eliminate(&self.frame.values(cx), goal)?)
    }

    pub fn value(&self, cx: &Context, poly: &Poly) -> Result {
        self.quotient(cx, poly, &self.cleared.constant(Integer::ONE))
    }

    pub fn quotient(&self, cx: &Context, above: &Poly, below: &Poly) -> Result {
        let relations = self.frame.relations();
        let fraction =
            Fraction::new(relations.reduce(above.clone()), relations.reduce(below.clone()))?;
        let fraction = self.frame.normalize(cx, self.frame.unless_zero(cx, fraction)?)?;
        if self.is_rat { Ok(self.frame.rat(fraction)) } else { self.frame.general(cx, &fraction) }
    }
}
