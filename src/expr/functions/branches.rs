//! Where a value lies relative to the cut of logarithms and roots, the negative real axis.

use super::complex::rectangular;
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Result, sym};
use crate::number::Rational;

#[derive(Clone, Copy, PartialEq)]
pub enum Sector {
    /// A real value of unknown sign counts as positive under a root or a logarithm, as in Maxima.
    Positive,
    Negative,
    RightHalf,
    OffCut,
    Anywhere,
}

impl Sector {
    pub fn of(cx: &Context, e: &Expr) -> Result<Sector> {
        let signs = cx.sign(e)?;
        if signs.is_real() {
            let is_negative = signs != Signs::ZERO && signs.implies(Signs::NOT_POSITIVE);
            return Ok(if is_negative { Sector::Negative } else { Sector::Positive });
        }
        Ok(match rectangular(cx, e) {
            Ok(z) if cx.sign(&z.re)? == Signs::POSITIVE => Sector::RightHalf,
            Ok(z) if cx.sign(&z.im)?.implies(Signs::NOT_ZERO) => Sector::OffCut,
            _ => Sector::Anywhere,
        })
    }

    /// A bound in half turns on `power` times the angle, if that is known to stay on the
    /// principal branch. Logarithms can be joined while these bounds add up to at most 1.
    pub fn spread(self, power: &Expr) -> Option<Rational> {
        let size = || power.as_rational().map(|power| power.abs());
        match self {
            Sector::Positive => Some(Rational::ZERO),
            Sector::RightHalf => size().map(|size| &size * &Rational::HALF),
            Sector::OffCut => size(),
            Sector::Negative | Sector::Anywhere => power.is_one().then_some(Rational::ONE),
        }
        .filter(|spread| *spread <= Rational::ONE)
    }
}

/// The angle less whole turns, above `-%pi` and up to `%pi`, if their number is known.
pub fn principal_angle(cx: &Context, angle: &Expr) -> Result<Option<Expr>> {
    if cx.sign_of_difference(&Expr::PI, angle)?.implies(Signs::NOT_NEGATIVE)
        && cx.sign(&cx.add(angle, &Expr::PI)?)? == Signs::POSITIVE
    {
        return Ok(Some(angle.clone()));
    }
    let turn = 2 * Expr::PI.formula();
    match (angle.formula() / &turn - Expr::fraction(1, 2)).under(sym::CEILING).value(cx)? {
        turns @ Expr::Int(_) => (angle.formula() - turn * turns).simplified(cx),
        _ => Ok(None),
    }
}
