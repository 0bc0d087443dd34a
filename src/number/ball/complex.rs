//! Complex balls: their arithmetic, powers and logarithm.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Ball, Bound, Midpoint};
use crate::number::{BigFloat, Integer, Rational};

/// A power with a longer exponent than this goes by the logarithm.
const SQUARED_BITS: u64 = 64;

/// A rectangle. A part that is zero for a plain reason, as for a real function of a real number,
/// is exactly zero, and so a point on a branch cut is known to be on it. A rectangle that lies
/// across a cut gives the values of both sides.
#[derive(Clone, Debug)]
pub struct ComplexBall<M = BigFloat> {
    pub re: Ball<M>,
    pub im: Ball<M>,
}

impl<M: Midpoint> From<Ball<M>> for ComplexBall<M> {
    fn from(re: Ball<M>) -> Self {
        ComplexBall { im: re.within(Bound::ZERO), re }
    }
}

impl<M: Midpoint> ComplexBall<M> {
    pub fn constant(&self, value: f64) -> Self {
        self.re.constant(value).into()
    }

    pub fn unknown(&self) -> Self {
        self.within(Bound::INFINITE)
    }

    /// The square around zero, at this ball's precision.
    pub fn within(&self, radius: Bound) -> Self {
        self.map(|part| part.within(radius))
    }

    /// Adds an error, which is known to be real if `is_real`.
    pub(super) fn widened(self, error: Bound, is_real: bool) -> Self {
        let im = if is_real { self.im } else { self.im.widened(error) };
        ComplexBall { re: self.re.widened(error), im }
    }

    pub fn is_finite(&self) -> bool {
        self.re.is_finite() && self.im.is_finite()
    }

    /// Whether the imaginary part is exactly zero.
    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// Whether the ball holds zero and nothing else.
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// If this is false, the value is proved not to be zero.
    pub fn contains_zero(&self) -> bool {
        !self.is_finite() || (self.re.contains_zero() && self.im.contains_zero())
    }

    /// An upper bound of the modulus.
    pub fn size(&self) -> Bound {
        self.re.size() + self.im.size()
    }

    /// A lower bound of the modulus.
    pub fn least_size(&self) -> Bound {
        self.re.least_size().max(self.im.least_size())
    }

    fn map(&self, change: impl Fn(&Ball<M>) -> Ball<M>) -> Self {
        ComplexBall { re: change(&self.re), im: change(&self.im) }
    }

    pub(super) fn times(&self, factor: &Ball<M>) -> Self {
        if self.is_real() { (&self.re * factor).into() } else { self.map(|part| part * factor) }
    }

    pub(super) fn halved(&self) -> Self {
        self.map(Ball::halved)
    }

    pub fn conjugate(&self) -> Self {
        ComplexBall { re: self.re.clone(), im: -&self.im }
    }

    pub fn times_i(&self) -> Self {
        ComplexBall { re: -&self.im, im: self.re.clone() }
    }

    pub fn recip(&self) -> Self {
        self.constant(1.0) / self
    }

    pub(super) fn norm(&self) -> Ball<M> {
        self.re.squared() + self.im.squared()
    }

    pub fn abs(&self) -> Ball<M> {
        if self.is_real() { self.re.abs() } else { self.norm().sqrt() }
    }

    pub fn arg(&self) -> Ball<M> {
        self.im.atan2(&self.re)
    }

    pub fn sqrt(&self) -> Self {
        if self.is_real() && self.re.is_positive() {
            return self.re.sqrt().into();
        }
        if self.contains_zero() {
            return self.within(self.size().sqrt());
        }
        let large =
            if self.is_real() { self.re.abs() } else { (self.abs() + self.re.abs()).halved() };
        let large = large.sqrt();
        let small = (&self.im / &large).halved();
        // `abs` took the sign of the midpoint, and the formulas hold for either choice.
        match (self.re.mid.sign(), self.im.sign()) {
            (Ordering::Greater | Ordering::Equal, _) => ComplexBall { re: large, im: small },
            (_, Some(Ordering::Less)) => ComplexBall { re: -small, im: -large },
            (_, Some(_)) => ComplexBall { re: small, im: large },
            (_, None) => {
                ComplexBall { re: small.within(small.size()), im: large.within(large.size()) }
            }
        }
    }

    pub fn exp(&self) -> Self {
        if self.is_real() {
            return self.re.exp().into();
        }
        let (im, re) = self.im.sin_cos();
        ComplexBall { re, im }.times(&self.re.exp())
    }

    pub fn ln(&self) -> Self {
        if self.is_real() && self.re.is_positive() {
            return self.re.ln().into();
        }
        // Near the unit circle, the smaller part must not be lost beside the larger.
        let is_flat = self.re.size() > self.im.size();
        let (large, small) = if is_flat { (&self.re, &self.im) } else { (&self.im, &self.re) };
        let re = large.abs().ln() + (small / large).squared().ln_1p().halved();
        ComplexBall { re, im: self.arg() }
    }

    pub fn pow_integer(&self, exponent: &Integer) -> Self {
        if exponent.bits() > SQUARED_BITS && !self.contains_zero() {
            let is_mirrored = self.re.is_negative();
            let base = if is_mirrored { -self } else { self.clone() };
            let power = base.pow(&M::from_integer(exponent, self.re.bits()).into());
            return if is_mirrored && exponent.is_odd() { -power } else { power };
        }
        if exponent.is_zero() {
            return if self.contains_zero() { self.unknown() } else { self.constant(1.0) };
        }
        let base = if exponent.is_negative() { self.recip() } else { self.clone() };
        (0..exponent.bits() - 1).rev().fold(base.clone(), |power, bit| {
            crate::limits::checkpoint();
            let square = &power * &power;
            if exponent.bit(bit) { square * &base } else { square }
        })
    }

    /// The principal power.
    pub fn pow_rational(&self, exponent: &Rational) -> Self {
        match exponent.denom().to_i64() {
            Some(1) => self.pow_integer(exponent.numer()),
            Some(2) => self.sqrt().pow_integer(exponent.numer()),
            _ => self.pow(&Ball::from_rational(exponent, self.re.bits()).into()),
        }
    }

    /// The principal power.
    pub fn pow(&self, exponent: &Self) -> Self {
        if !self.contains_zero() {
            return (self.ln() * exponent).exp();
        }
        if self.is_zero() && exponent.is_finite() && exponent.re.is_positive() {
            return self.clone();
        }
        if !self.is_finite() || !exponent.is_real() || !exponent.re.is_positive() {
            return self.unknown();
        }
        let largest = M::from_big(&self.size().to_big(), self.re.bits());
        self.within((largest.ln() * &exponent.re).exp().size())
    }
}

impl<M: Midpoint> Add for &ComplexBall<M> {
    type Output = ComplexBall<M>;
    fn add(self, other: &ComplexBall<M>) -> ComplexBall<M> {
        let im = if other.is_real() { self.im.clone() } else { &self.im + &other.im };
        ComplexBall { re: &self.re + &other.re, im }
    }
}

impl<M: Midpoint> Sub for &ComplexBall<M> {
    type Output = ComplexBall<M>;
    fn sub(self, other: &ComplexBall<M>) -> ComplexBall<M> {
        self.add(&other.neg())
    }
}

impl<M: Midpoint> Mul for &ComplexBall<M> {
    type Output = ComplexBall<M>;
    fn mul(self, other: &ComplexBall<M>) -> ComplexBall<M> {
        match (self.is_real(), other.is_real()) {
            (_, true) => self.times(&other.re),
            (true, _) => other.times(&self.re),
            _ => ComplexBall {
                re: &self.re * &other.re - &self.im * &other.im,
                im: &self.re * &other.im + &self.im * &other.re,
            },
        }
    }
}

impl<M: Midpoint> Div for &ComplexBall<M> {
    type Output = ComplexBall<M>;
    fn div(self, other: &ComplexBall<M>) -> ComplexBall<M> {
        if other.is_real() {
            return self.map(|part| part / &other.re);
        }
        let norm = other.norm();
        self.mul(&other.conjugate()).map(|part| part / &norm)
    }
}

impl<M: Midpoint> Neg for &ComplexBall<M> {
    type Output = ComplexBall<M>;
    fn neg(self) -> ComplexBall<M> {
        self.map(|part| -part)
    }
}

impl<M: Midpoint> Neg for ComplexBall<M> {
    type Output = ComplexBall<M>;
    fn neg(self) -> ComplexBall<M> {
        -&self
    }
}

by_value!(ComplexBall: Add add, Sub sub, Mul mul, Div div);
