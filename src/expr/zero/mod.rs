//! The test for zero that pivots, divisors and leading coefficients go through.
//!
//! An image modulo a prime or a ball proves that a value is not zero, and a normal form that it is.

mod algebraic;
mod image;
mod logarithms;
mod reading;
mod samples;
mod tower;
mod unknowns;

use std::slice;

use samples::Samples;
pub use unknowns::{has_equalities, is_independent};

use super::enclosure::{Enclosures, enclose, enclose_quickly, is_closed};
use super::polynomial::Frame;
use super::{Context, Expr, Result, deeper, opt, sym};
use crate::poly::{Fraction, FractionError};

/// The precision of the first look, where machine floats have not settled the matter.
const FIRST_BITS: u64 = 192;

/// The precision at further points, once no proof of zero has been found.
const LAST_BITS: u64 = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Zero wherever it is defined and the facts hold.
    Zero,
    /// Not zero for some values of its variables that the facts allow.
    NonZero,
    Unknown,
}

#[derive(Debug, thiserror::Error)]
#[error("cannot decide whether {0:#} is zero; the result holds only if it is not")]
struct Undecided(Expr);

impl Context {
    /// Whether `e` is identically zero. Both `Zero` and `NonZero` are proved. A float counts as the
    /// fraction that it is, and `modulus` is not heeded. A list or a matrix is no zero.
    pub fn zero_test(&self, e: &Expr) -> Result<Verdict> {
        let e = &self.under_relations(e)?;
        if let Some(verdict) = self.first_verdict(e)? {
            return Ok(verdict);
        }
        if is_closed(e) && Enclosures::new(self, e, 0).any(|z| !z.contains_zero()) {
            return Ok(Verdict::NonZero);
        }
        let is_witnessed = Samples::new(self, e)?.is_some_and(|samples| samples.has_witness(e));
        if is_witnessed { Ok(Verdict::NonZero) } else { self.verdict_by_factors(e) }
    }

    /// Whether `zero_test` gives `Zero`. It spends less on what is not.
    pub fn is_proved_zero(&self, e: &Expr) -> Result<bool> {
        Ok(self.first_verdict(&self.under_relations(e)?)? == Some(Verdict::Zero))
    }

    /// Whether `e` is not to be divided by. If that is undecided, it may be, with a warning.
    pub fn is_zero_divisor(&self, e: &Expr) -> Result<bool> {
        let verdict = self.zero_test(e)?;
        if verdict == Verdict::Unknown {
            self.assume_nonzero(e);
        }
        Ok(verdict == Verdict::Zero)
    }

    /// Tells the user that a result rests on an undecided value.
    pub fn assume_nonzero(&self, e: &Expr) {
        self.warn_later(Undecided(e.clone()));
    }

    /// With what `tellrat` and assumed equations say put in.
    fn under_relations(&self, e: &Expr) -> Result {
        let mut e = self.plain(e)?;
        let is_told = || super::polynomial::Declarations::concern(self, &e);
        if self.get(opt::ALGEBRAIC) && !e.is_bag() && is_told() {
            e = self.rat(&e, &[])?.general();
        }
        Ok(if has_equalities(self) { unknowns::under_equalities(self, &e)?.0 } else { e })
    }

    /// All that is quick, and the search for a proof of zero.
    fn first_verdict(&self, e: &Expr) -> Result<Option<Verdict>> {
        if let Some((re, im)) = e.as_complex_number() {
            return Ok(Some(if re.is_zero() && im.is_zero() {
                Verdict::Zero
            } else {
                Verdict::NonZero
            }));
        }
        if e.is_bag() {
            return Ok(Some(Verdict::NonZero));
        }
        let is_constrained = has_equalities(self) && unknowns::is_constrained(self, e)?;
        let image = image::is_nonzero(self, e);
        if image == Some(true) && !is_constrained {
            return Ok(Some(Verdict::NonZero));
        }
        if image == Some(false) && !e.any(&mut |part| part.is_inexact()) {
            match as_fraction(e) {
                Ok((_, fraction)) if fraction.is_zero() => return Ok(Some(Verdict::Zero)),
                Err(error) if error.cause::<FractionError>().is_none() => return Err(error),
                _ => {}
            }
        }
        let point = Samples::new(self, e)?.and_then(|samples| samples.point(0));
        if point.is_some_and(|point| is_nonzero_at(self, e, &point, FIRST_BITS) == Some(true)) {
            return Ok(Some(Verdict::NonZero));
        }
        let is_zero =
            reading::vanishes(self, e) || is_constrained && unknowns::is_assumed_zero(self, e)?;
        Ok(is_zero.then_some(Verdict::Zero))
    }

    /// For what no ball can hold, such as `%e^%e^%e^100`.
    fn verdict_by_factors(&self, e: &Expr) -> Result<Verdict> {
        let factors = e.factors().iter().filter(|factor| !factor.base().is_symbol(sym::E));
        let (constant, varying): (Vec<_>, Vec<_>) =
            factors.map(Expr::base).partition(|f| is_closed(f));
        // Two functions that are not zero may have a product that is, as abs(x)-x and abs(x)+x do.
        let branching = varying.iter().filter(|factor| image::is_nonzero(self, factor).is_none());
        if branching.count() > 1 || constant.iter().chain(&varying).any(|&factor| factor == e) {
            return Ok(Verdict::Unknown);
        }
        for factor in constant.into_iter().chain(varying) {
            if deeper(|| self.zero_test(factor))? != Verdict::NonZero {
                return Ok(Verdict::Unknown);
            }
        }
        Ok(Verdict::NonZero)
    }
}

/// As a rational function over the rationals, whatever the options.
fn as_fraction(e: &Expr) -> Result<(Frame, Fraction)> {
    let (frame, mut fractions) = Frame::convert(&Context::default(), slice::from_ref(e), &[])?;
    Ok((frame, fractions.swap_remove(0)))
}

/// Whether a ball of the value at a point lacks zero; `None` if there is no ball.
fn is_nonzero_at(cx: &Context, e: &Expr, point: &[(Expr, Expr)], bits: u64) -> Option<bool> {
    if enclose_quickly(cx, e, point).is_some_and(|z| !z.contains_zero()) {
        return Some(true);
    }
    enclose(cx, e, bits, point).map(|z| !z.contains_zero())
}
