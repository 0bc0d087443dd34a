//! The float or big float nearest to a constant, in each part.

use super::{Enclosures, Walk, enclose_quickly};
use crate::expr::{Context, Expr};
use crate::number::BigFloat;
use crate::number::ball::{Ball, ComplexBall};

/// A radius that falls by this many bits in the last step is taken to fall for ever.
const STEADY_GAIN: i64 = 256;

/// A kind of inexact number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Float,
    /// With this many bits.
    BigFloat(u64),
    /// A big float with this many bits, and of those that print the right digits the nearest.
    Digits(u64),
}

#[derive(Debug, thiserror::Error)]
#[error("cannot decide whether a part of {0:#} is zero; the result holds only if it is")]
struct TakenAsZero(Expr);

/// Why a constant has no nearest number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unrounded {
    /// It is a pole, or holds a function without numeric values.
    NoValue,
    /// It is proved to be beyond the range of floats.
    Overflow,
    /// Its digits cancel further than any precision that is tried.
    Cancelled,
    /// More precision does not narrow its ball, as beyond the range or at a hidden pole or jump.
    Unbounded,
}

impl Format {
    fn bits(self) -> u64 {
        match self {
            Format::Float => f64::MANTISSA_DIGITS.into(),
            Format::BigFloat(bits) | Format::Digits(bits) => bits,
        }
    }

    /// `None` beyond the range.
    fn nearest(self, value: &BigFloat) -> Option<Expr> {
        match self {
            Format::Float => Expr::float(value.to_f64()).ok(),
            Format::BigFloat(bits) => Some(value.rounded(bits).into()),
            Format::Digits(bits) => Some(value.rounded_keeping_digits(bits).into()),
        }
    }

    /// What `nearest` gives at every point of the ball, if that is one answer.
    fn decided(self, part: &Ball) -> Option<Option<Expr>> {
        part.decide(|end| self.nearest(end))
            .filter(|found| found.is_some() || !part.contains_zero())
    }

    /// The constant `e` as `a+b*%i`, with each part correctly rounded, or else with a warning.
    pub fn rounded(self, cx: &Context, e: &Expr) -> Result<Expr, Unrounded> {
        if self == Format::Float
            && let Some(z) = enclose_quickly(cx, e, &[])
            && let Some((re, im)) = z.re.to_f64().zip(z.im.to_f64())
        {
            return Ok(Expr::complex_number(Expr::Float(re), Expr::Float(im)));
        }
        let mut enclosures = Enclosures::new(cx, e, self.bits());
        // A ball soon proves that a part rounds to the float zero, but big floats do not underflow.
        if self != Format::Float {
            enclosures = enclosures.with_proofs();
        }
        let mut found = self.settled(&mut enclosures);
        if matches!(found, Err(Unrounded::Unbounded)) && !enclosures.walk.sizes.are_beyond_reach() {
            enclosures = enclosures.taking_axes();
            found = self.settled(&mut enclosures);
        }
        if found.is_ok() && enclosures.walk.has_guessed {
            cx.warn_later(TakenAsZero(e.clone()));
        }
        found
    }

    fn settled(self, enclosures: &mut Enclosures) -> Result<Expr, Unrounded> {
        let mut last_two: [Option<ComplexBall>; 2] = [None, None];
        for z in enclosures.by_ref() {
            match [&z.re, &z.im].map(|part| self.decided(part)) {
                [Some(None), _] | [_, Some(None)] => return Err(Unrounded::Overflow),
                [Some(Some(re)), Some(Some(im))] => return Ok(Expr::complex_number(re, im)),
                _ => last_two = [last_two[1].take(), Some(z)],
            }
        }
        let [Some(before), Some(last)] = last_two else {
            return Err(if enclosures.has_value {
                Unrounded::Unbounded
            } else {
                Unrounded::NoValue
            });
        };
        let re = self.at_limit(&before.re, &last.re, &mut enclosures.walk)?;
        Ok(Expr::complex_number(re, self.at_limit(&before.im, &last.im, &mut enclosures.walk)?))
    }

    /// A part whose ball keeps shrinking around zero, or around a tie, is taken to be that.
    fn at_limit(self, before: &Ball, last: &Ball, walk: &mut Walk) -> Result<Expr, Unrounded> {
        let gain = before.radius().magnitude() - last.radius().magnitude();
        let nearest = match self.decided(last) {
            Some(nearest) => nearest,
            None if gain < STEADY_GAIN => return Err(Unrounded::Unbounded),
            None if last.radius().scaled(self.bits() as i64 + STEADY_GAIN) < last.least_size() => {
                self.nearest(&last.midpoint())
            }
            None if walk.sizes.are_beyond_reach() || !last.contains_zero() => {
                return Err(Unrounded::Cancelled);
            }
            None => {
                walk.has_guessed = true;
                self.nearest(&BigFloat::from_integer(0, 1))
            }
        };
        nearest.ok_or(Unrounded::Overflow)
    }
}
