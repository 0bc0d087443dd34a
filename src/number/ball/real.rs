//! Real balls and their arithmetic.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Bound, Midpoint};
use crate::number::{BigFloat, Rational};

/// The real numbers within `radius` of `mid`. With an infinite radius nothing is known, not even
/// that there is a value.
#[derive(Clone, Debug)]
pub struct Ball<M = BigFloat> {
    pub(super) mid: M,
    pub(super) radius: Bound,
}

impl<M: Midpoint> Ball<M> {
    /// A midpoint below the range goes into the radius, and one above it makes the ball unknown.
    pub fn new(mid: M, radius: Bound) -> Self {
        let size = mid.size().1;
        if size.magnitude() > M::RANGE || !radius.is_finite() {
            Ball::around_zero(Bound::INFINITE, mid.precision())
        } else if size.magnitude() < -M::RANGE && !size.is_zero() {
            Ball::around_zero(radius + size, mid.precision())
        } else {
            Ball { mid, radius }
        }
    }

    pub fn around_zero(radius: Bound, bits: u64) -> Self {
        Ball { mid: M::from_f64(0.0, bits), radius }
    }

    /// `value` is finite.
    pub fn from_f64(value: f64, bits: u64) -> Self {
        Ball::new(M::from_f64(value, bits), Bound::ZERO)
    }

    pub fn from_rational(value: &Rational, bits: u64) -> Self {
        M::from_integer(value.numer(), bits) / M::from_integer(value.denom(), bits)
    }

    /// A number at this ball's precision.
    pub fn constant(&self, value: f64) -> Self {
        Ball::from_f64(value, self.bits())
    }

    pub(super) fn pi(&self) -> Self {
        M::pi(self.bits())
    }

    pub fn unknown(&self) -> Self {
        self.within(Bound::INFINITE)
    }

    /// The ball around zero, at this one's precision.
    pub(super) fn within(&self, radius: Bound) -> Self {
        Ball::around_zero(radius, self.bits())
    }

    pub fn widened(self, error: Bound) -> Self {
        if error.is_zero() { self } else { Ball::new(self.mid, self.radius + error) }
    }

    pub fn radius(&self) -> Bound {
        self.radius
    }

    pub fn bits(&self) -> u64 {
        self.mid.precision()
    }

    pub fn is_finite(&self) -> bool {
        self.radius.is_finite()
    }

    pub fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    /// Whether the ball holds zero and nothing else.
    pub fn is_zero(&self) -> bool {
        self.is_exact() && self.mid.sign().is_eq()
    }

    pub fn contains_zero(&self) -> bool {
        self.mid.size().0 <= self.radius
    }

    /// The sign that all its points share, if they do.
    pub fn sign(&self) -> Option<Ordering> {
        (self.is_exact() || !self.contains_zero()).then(|| self.mid.sign())
    }

    pub fn is_positive(&self) -> bool {
        self.sign() == Some(Ordering::Greater)
    }

    pub fn is_negative(&self) -> bool {
        self.sign() == Some(Ordering::Less)
    }

    /// An upper bound of the absolute value.
    pub fn size(&self) -> Bound {
        self.mid.size().1 + self.radius
    }

    /// A lower bound of the absolute value.
    pub fn least_size(&self) -> Bound {
        self.mid.size().0.reduced_by(self.radius)
    }

    pub fn abs(&self) -> Self {
        if self.mid.sign().is_lt() { -self } else { self.clone() }
    }

    pub fn halved(&self) -> Self {
        self * self.constant(0.5)
    }

    pub(super) fn doubled(&self) -> Self {
        self * self.constant(2.0)
    }

    pub(super) fn squared(&self) -> Self {
        self * self
    }

    /// The roots of the points that are not negative.
    pub fn sqrt(&self) -> Self {
        if !self.is_positive() {
            return self.within(self.size().sqrt());
        }
        // |sqrt(x) - sqrt(m)| = |x - m| / (sqrt(x) + sqrt(m))
        let root = self.mid.root();
        let spread = self.radius / root.least_size();
        root.widened(spread)
    }

    pub fn max(&self, other: &Self) -> Self {
        let gap = self - other;
        match gap.sign() {
            Some(Ordering::Less) => other.clone(),
            Some(_) => self.clone(),
            None => self.clone().widened(gap.size()),
        }
    }
}

impl<M: Midpoint> Add for &Ball<M> {
    type Output = Ball<M>;
    fn add(self, other: &Ball<M>) -> Ball<M> {
        self.mid.sum(&other.mid).widened(self.radius + other.radius)
    }
}

impl<M: Midpoint> Sub for &Ball<M> {
    type Output = Ball<M>;
    fn sub(self, other: &Ball<M>) -> Ball<M> {
        self.add(&other.neg())
    }
}

impl<M: Midpoint> Mul for &Ball<M> {
    type Output = Ball<M>;
    fn mul(self, other: &Ball<M>) -> Ball<M> {
        let product = self.mid.product(&other.mid);
        if self.is_exact() && other.is_exact() {
            return product;
        }
        product.widened(self.mid.size().1 * other.radius + other.size() * self.radius)
    }
}

impl<M: Midpoint> Div for &Ball<M> {
    type Output = Ball<M>;
    fn div(self, other: &Ball<M>) -> Ball<M> {
        if other.contains_zero() {
            return self.unknown();
        }
        // x/y - a/b = ((x - a) - (a/b) (y - b)) / y
        let quotient = self.mid.quotient(&other.mid);
        let spread = (self.radius + quotient.size() * other.radius) / other.least_size();
        quotient.widened(spread)
    }
}

impl<M: Midpoint> Neg for &Ball<M> {
    type Output = Ball<M>;
    fn neg(self) -> Ball<M> {
        Ball { mid: self.mid.negated(), radius: self.radius }
    }
}

impl<M: Midpoint> Neg for Ball<M> {
    type Output = Ball<M>;
    fn neg(self) -> Ball<M> {
        -&self
    }
}

by_value!(Ball: Add add, Sub sub, Mul mul, Div div);
