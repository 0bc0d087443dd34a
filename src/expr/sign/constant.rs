//! The sign and the floor of a constant such as `sqrt(2)-log(4)`.
//!
//! Balls of rising precision prove what is not zero. A value whose balls all hold zero is zero
//! only if that is proved, and otherwise undecided.

use super::Signs;
use crate::expr::enclosure::{Enclosures, enclose_quickly, is_closed, is_exact_constant};
use crate::expr::{Context, Expr, Result, sym};
use crate::number::ball::{ComplexBall, Midpoint};
use crate::number::{BigFloat, Integer};

/// A floor of more bits than this is left as it is.
const LONGEST_FLOOR: i64 = 1 << 28;

/// The sign, or that there is none, if the ball shows it.
fn sign_of_ball<M: Midpoint>(z: &ComplexBall<M>) -> Option<Signs> {
    if z.is_real() {
        z.re.sign().map(Signs::from)
    } else {
        (!z.im.contains_zero()).then_some(Signs::COMPLEX)
    }
}

impl Context {
    /// `None` if `e` is no constant, or its sign could not be found.
    pub(super) fn sign_of_constant(&self, e: &Expr) -> Result<Option<Signs>> {
        if !is_closed(e) {
            return Ok(None);
        }
        if let Some(signs) = enclose_quickly(self, e, &[]).as_ref().and_then(sign_of_ball) {
            return Ok(Some(signs));
        }
        for (round, z) in Enclosures::new(self, e, 0).enumerate() {
            if let Some(signs) = sign_of_ball(&z) {
                return Ok(Some(signs));
            }
            // No precision proves that imaginary parts cancel.
            if !z.is_real() && !z.contains_zero() && e.contains(&Expr::I) {
                return Ok(Some(Signs::COMPLEX));
            }
            if round == 1 && z.contains_zero() && self.is_proved_zero(e)? {
                return Ok(Some(Signs::ZERO));
            }
        }
        self.sign_by_logarithms(e)
    }

    /// As [`Self::sign`], but it tries to prove that the imaginary parts of a constant cancel.
    /// That is too slow for the simplifier, which asks for the sign of every radicand.
    pub fn thorough_sign(&self, e: &Expr) -> Result<Signs> {
        let signs = self.sign(e)?;
        if signs.is_real() || !is_closed(e) {
            return Ok(signs);
        }
        let found = Enclosures::new(self, e, 0).with_proofs().find_map(|z| sign_of_ball(&z));
        Ok(found.filter(|found| found.is_real()).unwrap_or(signs))
    }

    /// Compares the two terms of a difference, such as `%e^%e^100-2`, that is beyond the range.
    fn sign_by_logarithms(&self, e: &Expr) -> Result<Option<Signs>> {
        let is_exponential = |factor: &Expr| !factor.exponent().is_number();
        let Some([a, b]) = e.args_of(sym::PLUS) else { return Ok(None) };
        // Arithmetic on floats would round the logarithms.
        if !is_exact_constant(e) || !a.factors().iter().chain(b.factors()).any(is_exponential) {
            return Ok(None);
        }
        let of_a = self.sign(a)?;
        if !of_a.is_definite() || self.sign(b)? != of_a.negated() {
            return Ok(None);
        }
        let mut logarithms = Vec::new();
        for (term, weight) in [(a, Expr::ONE), (b, Expr::MINUS_ONE)] {
            for factor in term.factors() {
                let (base, exponent) = (factor.base(), factor.exponent());
                let size = match self.sign(base)? {
                    Signs::POSITIVE => base.clone(),
                    Signs::NEGATIVE if exponent.is_one() => self.neg(base)?,
                    _ => return Ok(None),
                };
                let logarithm = match size {
                    Expr::Symbol(sym::E) => Expr::ONE,
                    _ if size.is_one() => continue,
                    _ => Expr::simplified(sym::LOG, [size]),
                };
                logarithms.push(self.product([weight.clone(), exponent, logarithm])?);
            }
        }
        let signs = self.sign(&self.sum(logarithms)?)?;
        Ok(signs.is_definite().then(|| signs.times(of_a)))
    }

    /// Whether a real or complex expression is zero, if that is known.
    pub(super) fn constant_is_zero(&self, e: &Expr) -> Result<Option<bool>> {
        let e = self.ratsimp(e)?;
        if !is_closed(&e) {
            return Ok(None);
        }
        for (round, z) in Enclosures::new(self, &e, 0).enumerate() {
            if !z.contains_zero() {
                return Ok(Some(false));
            }
            if z.is_zero() || (round == 1 && self.is_proved_zero(&e)?) {
                return Ok(Some(true));
            }
        }
        Ok(None)
    }

    /// The floor of a real constant, if it can be found.
    pub fn floor_of_constant(&self, e: &Expr) -> Result<Option<Integer>> {
        if !is_closed(e) {
            return Ok(None);
        }
        let quick = enclose_quickly(self, e, &[]).filter(ComplexBall::is_real);
        if let Some(floor) = quick.and_then(|z| z.re.decide_integer(BigFloat::floor)) {
            return Ok(Some(floor));
        }
        let shows_size = |z: &ComplexBall| !z.contains_zero() || z.size().magnitude() <= 0;
        let size = Enclosures::new(self, e, 0).find(shows_size).map(|z| z.size().magnitude());
        let Some(size) = size.filter(|&size| size <= LONGEST_FLOOR) else { return Ok(None) };
        let nearest = Enclosures::new(self, e, size.max(0) as u64)
            .with_proofs()
            .take_while(|z| z.im.contains_zero())
            .filter(ComplexBall::is_real)
            .find_map(|z| Some((z.re.nearest_integer()?, z.re.decide_integer(BigFloat::floor))));
        Ok(match nearest {
            Some((nearest, None)) => {
                match self.thorough_sign(&self.sub(e, &nearest.clone().into())?)? {
                    Signs::NEGATIVE => Some(nearest - Integer::ONE),
                    signs => signs.implies(Signs::NOT_NEGATIVE).then_some(nearest),
                }
            }
            _ => nearest.and_then(|(_, floor)| floor),
        })
    }
}
