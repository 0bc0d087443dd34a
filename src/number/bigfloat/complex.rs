//! Complex big floats, for iterations that check their own result. `ball` has the functions.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{BigFloat, GUARD_BITS};
use crate::number::Rational;

/// A complex number. Operations work at the precision of the more precise operand, and may lose a
/// few bits of it. A result that is real in theory has an imaginary part of exactly zero.
#[derive(Clone, Debug, PartialEq)]
pub struct BigComplex {
    pub re: BigFloat,
    pub im: BigFloat,
}

impl From<BigFloat> for BigComplex {
    fn from(re: BigFloat) -> BigComplex {
        BigComplex { im: BigFloat::from_integer(0, re.bits), re }
    }
}

impl BigComplex {
    pub fn bits(&self) -> u64 {
        self.re.bits.max(self.im.bits)
    }

    pub fn rounded(&self, bits: u64) -> BigComplex {
        self.map(|part| part.rounded(bits))
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// A number at this one's precision.
    pub(super) fn constant(&self, value: impl Into<Rational>) -> BigComplex {
        BigFloat::from_rational(&value.into(), self.bits()).into()
    }

    /// The larger of the two parts' absolute values.
    pub(super) fn size(&self) -> BigFloat {
        self.re.abs().max(self.im.abs())
    }

    fn map(&self, change: impl Fn(&BigFloat) -> BigFloat) -> BigComplex {
        BigComplex { re: change(&self.re), im: change(&self.im) }
    }

    fn conjugate(&self) -> BigComplex {
        BigComplex { re: self.re.clone(), im: self.im.neg() }
    }

    /// The square of the absolute value, with the bits that its logarithm needs near 1.
    fn norm(&self) -> BigFloat {
        (&self.rounded(2 * self.bits()) * &self.conjugate()).re
    }

    /// None for zero.
    pub fn recip(&self) -> Option<BigComplex> {
        (!self.is_zero()).then(|| self.constant(1) / self)
    }

    pub fn exp(&self) -> BigComplex {
        let (im, re) = self.im.sin_cos(self.bits());
        BigComplex { re, im } * BigComplex::from(self.re.exp(self.bits()))
    }

    /// None for zero.
    pub fn ln(&self) -> Option<BigComplex> {
        let bits = self.bits();
        (!self.is_zero()).then(|| BigComplex {
            re: self.norm().ln(bits).scaled(-1),
            im: self.im.atan2(&self.re, bits),
        })
    }

    /// The principal power; none if `self` is zero.
    pub fn pow(&self, exponent: &BigComplex) -> Option<BigComplex> {
        let bits = self.bits().max(exponent.bits());
        let stays_real = exponent.re.is_integer() || !self.re.is_negative();
        if self.im.is_zero() && exponent.im.is_zero() && stays_real && !self.is_zero() {
            return Some(self.re.pow(&exponent.re, bits).into());
        }
        let logarithm = self.rounded(bits + exponent.size().whole_bits() + GUARD_BITS).ln()?;
        Some((logarithm * exponent).exp().rounded(bits))
    }
}

impl Add for &BigComplex {
    type Output = BigComplex;
    fn add(self, other: &BigComplex) -> BigComplex {
        let bits = self.bits().max(other.bits());
        BigComplex { re: self.re.add(&other.re, bits), im: self.im.add(&other.im, bits) }
    }
}

impl Sub for &BigComplex {
    type Output = BigComplex;
    fn sub(self, other: &BigComplex) -> BigComplex {
        self.add(&other.map(BigFloat::neg))
    }
}

impl Mul for &BigComplex {
    type Output = BigComplex;
    fn mul(self, other: &BigComplex) -> BigComplex {
        let bits = self.bits().max(other.bits());
        // The products are exact, since their sum may cancel.
        let product = |a: &BigFloat, b: &BigFloat| a.mul(b, 2 * bits);
        BigComplex {
            re: product(&self.re, &other.re).sub(&product(&self.im, &other.im), bits),
            im: product(&self.re, &other.im).add(&product(&self.im, &other.re), bits),
        }
    }
}

impl Div for &BigComplex {
    type Output = BigComplex;
    fn div(self, other: &BigComplex) -> BigComplex {
        let bits = self.bits().max(other.bits());
        if other.im.is_zero() {
            return self.map(|part| part.div(&other.re, bits));
        }
        let norm = other.norm();
        self.mul(&other.conjugate()).map(|part| part.div(&norm, bits))
    }
}

impl Neg for BigComplex {
    type Output = BigComplex;
    fn neg(self) -> BigComplex {
        self.map(BigFloat::neg)
    }
}

assign_by_value!(BigComplex: AddAssign add_assign add);
assign_by_value!(BigComplex: SubAssign sub_assign sub);
assign_by_value!(BigComplex: MulAssign mul_assign mul);
assign_by_value!(BigComplex: DivAssign div_assign div);
owned_operands!(BigComplex: Add add AddAssign add_assign);
owned_operands!(BigComplex: Sub sub SubAssign sub_assign);
owned_operands!(BigComplex: Mul mul MulAssign mul_assign);
owned_operands!(BigComplex: Div div DivAssign div_assign);
