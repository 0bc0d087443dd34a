//! The float or big float nearest to a constant, in each part.

use super::{Enclosures, enclose_quickly};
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
}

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
            Format::BigFloat(bits) => bits,
        }
    }

    /// `None` beyond the range.
    fn nearest(self, value: &BigFloat) -> Option<Expr> {
        match self {
            Format::Float => Expr::float(value.to_f64()).ok(),
            Format::BigFloat(bits) => Some(value.rounded(bits).into()),
        }
    }

    /// What `nearest` gives at every point of the ball, if that is one answer.
    fn decided(self, part: &Ball) -> Option<Option<Expr>> {
        part.decide(|end| self.nearest(end))
            .filter(|found| found.is_some() || !part.contains_zero())
    }

    /// The constant `e` as `a+b*%i`, with each part correctly rounded.
    pub fn rounded(self, cx: &Context, e: &Expr) -> Result<Expr, Unrounded> {
        if self == Format::Float
            && let Some(z) = enclose_quickly(cx, e, &[])
            && let Some((re, im)) = z.re.to_f64().zip(z.im.to_f64())
        {
            return Ok(Expr::complex_number(Expr::Float(re), Expr::Float(im)));
        }
        let mut enclosures = Enclosures::new(cx, e, self.bits());
        match self.settled(&mut enclosures) {
            Err(Unrounded::Unbounded) if !enclosures.walk.sizes.are_beyond_reach() => {
                self.settled(&mut enclosures.taking_axes())
            }
            found => found,
        }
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
        let is_beyond_reach = enclosures.walk.sizes.are_beyond_reach();
        let re = self.at_limit(&before.re, &last.re, is_beyond_reach)?;
        Ok(Expr::complex_number(re, self.at_limit(&before.im, &last.im, is_beyond_reach)?))
    }

    /// A part whose ball keeps shrinking around zero, or around a tie, is taken to be that.
    fn at_limit(
        self,
        before: &Ball,
        last: &Ball,
        is_beyond_reach: bool,
    ) -> Result<Expr, Unrounded> {
        let gain = before.radius().magnitude() - last.radius().magnitude();
        let nearest = match self.decided(last) {
            Some(nearest) => nearest,
            None if gain < STEADY_GAIN => return Err(Unrounded::Unbounded),
            None if last.radius().scaled(self.bits() as i64 + STEADY_GAIN) < last.least_size() => {
                self.nearest(&last.midpoint())
            }
            None if is_beyond_reach || !last.contains_zero() => return Err(Unrounded::Cancelled),
            None => self.nearest(&BigFloat::from_integer(0, 1)),
        };
        nearest.ok_or(Unrounded::Overflow)
    }
}
