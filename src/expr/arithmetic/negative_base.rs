//! Powers of a negative base. Its odd roots are real and its even ones principal, so exponents
//! cannot just be added or multiplied: `((-1)^(1/6))^2` is not `(-1)^(1/3)`.

use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Result};
use crate::number::{Integer, Rational};

/// An angle in half turns, brought above -1 and up to 1.
fn principal(angle: &Rational) -> Rational {
    let turns = (&(&Rational::ONE - angle) * &Rational::HALF).floor();
    angle + &(turns * Integer::TWO).into()
}

impl Context {
    /// The angle of a power of a negative number, in half turns.
    pub fn angle_of_negative_power(&self, exponent: &Rational) -> Rational {
        if exponent.denom().is_odd() && self.has_real_odd_roots() {
            Integer::from(i64::from(exponent.numer().is_odd())).into()
        } else {
            principal(exponent)
        }
    }

    /// `base^exponent`, but turned to this angle if the base is negative.
    pub(super) fn power_at_angle(
        &self,
        base: &Expr,
        exponent: &Rational,
        angle: &Rational,
    ) -> Result {
        let (angle, power) = (principal(angle), exponent.clone().into());
        if angle == self.angle_of_negative_power(exponent)
            || !self.sign(base)?.implies(Signs::NOT_POSITIVE)
        {
            return self.pow(base, &power);
        }
        let unit = self.pow(&Expr::E, &self.product([angle.into(), Expr::I, Expr::PI])?)?;
        self.mul(&self.pow(&self.neg(base)?, &power)?, &unit)
    }

    /// `(base^inner)^outer` as one power.
    pub(super) fn with_exponents_multiplied(
        &self,
        base: &Expr,
        inner: &Expr,
        outer: &Expr,
    ) -> Result {
        let has_root = [inner, outer].iter().any(|exponent| matches!(exponent, Expr::Ratio(_)));
        let exponents = has_root.then(|| inner.as_rational().zip(outer.as_rational())).flatten();
        let Some((inner, outer)) = exponents else {
            return self.pow(base, &self.mul(inner, outer)?);
        };
        let angle = match self.angle_of_negative_power(&inner) {
            negative if negative.is_one() => self.angle_of_negative_power(&outer),
            angle => &angle * &outer,
        };
        self.power_at_angle(base, &(&inner * &outer), &angle)
    }

    /// The product of powers of one base, as one power.
    pub(super) fn with_exponents_added(&self, powers: &[Expr]) -> Result {
        let (base, total) = (powers[0].base(), self.sum(powers.iter().map(Expr::exponent))?);
        let Expr::Ratio(total) = &total else { return self.pow(base, &total) };
        let angle = powers.iter().try_fold(Rational::ZERO, |angle, power| {
            Some(&angle + &self.angle_of_negative_power(&power.exponent().as_rational()?))
        });
        self.power_at_angle(base, total, angle.as_ref().unwrap_or(total))
    }
}
