//! Packed polynomials in numbered variables, over the rationals or the integers modulo m.

mod arithmetic;
mod base_ring;
mod coefficients;
mod exact_division;
mod exponents;
mod fraction;
pub mod groebner;
mod ints;
pub mod matrix;
mod monomial;
pub mod mul;
pub mod multivariate;
mod polynomial;
mod relations;
pub mod roots;
#[cfg(test)]
pub mod samples;
mod substitution;
pub mod univariate;
mod variables;

pub use base_ring::BaseRing;
pub use fraction::{Fraction, FractionError};
pub use ints::*;
pub use monomial::Monomial;
pub use polynomial::Poly;
pub use relations::{Relations, Truncation};
