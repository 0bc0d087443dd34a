//! Numbers with a proven error bound. Each operation returns a ball that holds its value at every
//! point of its operands, or the unknown ball where it is undefined or beyond the range.

/// Derives an operator's owned forms from `&a op &b`.
macro_rules! by_value {
    ($Type:ident: $($Trait:ident $method:ident),*) => {$(
        impl<M: Midpoint> $Trait<&$Type<M>> for $Type<M> {
            type Output = $Type<M>;
            fn $method(self, other: &$Type<M>) -> $Type<M> {
                (&self).$method(other)
            }
        }

        impl<M: Midpoint> $Trait<$Type<M>> for $Type<M> {
            type Output = $Type<M>;
            fn $method(self, other: $Type<M>) -> $Type<M> {
                (&self).$method(&other)
            }
        }

        impl<M: Midpoint> $Trait<$Type<M>> for &$Type<M> {
            type Output = $Type<M>;
            fn $method(self, other: $Type<M>) -> $Type<M> {
                self.$method(&other)
            }
        }
    )*};
}

mod bound;
mod complex;
mod complex_functions;
mod double_float;
mod gamma;
mod real;
mod real_functions;
mod rounding;
#[cfg(test)]
mod tests;
mod zeta;

use std::cmp::Ordering;

pub use bound::Bound;
pub use complex::ComplexBall;
pub use double_float::DoubleFloat;
pub use real::Ball;

use super::{BigFloat, Integer};

/// A kind of float that can be the centre of a ball. An operation takes its operands as exact,
/// works at the greater of their precisions, and returns a ball that holds the true result.
pub trait Midpoint: Clone {
    /// Midpoints are zero, or lie between 2^-`RANGE` and 2^`RANGE` in size.
    const RANGE: i64;

    fn from_f64(value: f64, bits: u64) -> Self;
    fn from_integer(value: &Integer, bits: u64) -> Ball<Self>;
    fn from_big(value: &BigFloat, bits: u64) -> Ball<Self>;
    fn pi(bits: u64) -> Ball<Self>;

    /// The exact value.
    fn to_big(&self) -> BigFloat;
    fn precision(&self) -> u64;
    fn sign(&self) -> Ordering;
    /// A lower and an upper bound of the absolute value.
    fn size(&self) -> (Bound, Bound);
    fn negated(&self) -> Self;

    fn sum(&self, other: &Self) -> Ball<Self>;
    fn product(&self, other: &Self) -> Ball<Self>;
    /// `other` is not zero.
    fn quotient(&self, other: &Self) -> Ball<Self>;
    /// `self` is positive.
    fn root(&self) -> Ball<Self>;
    /// The result is within the range.
    fn exponential(&self) -> Ball<Self>;
    fn sine_and_cosine(&self) -> (Ball<Self>, Ball<Self>);

    /// The logarithm of a positive number to a third of the precision. No bound relies on it.
    fn rough_ln(&self) -> Self;
    /// The arctangent to a third of the precision. No bound relies on it.
    fn rough_atan(&self) -> Self;
}
