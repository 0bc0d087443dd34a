//! Algebra on [`Poly`](super::Poly) in any number of variables, over the rationals or modulo m.
//!
//! Input in one variable goes to [`univariate`](super::univariate). Under a composite modulus,
//! work stops at the first element that has no inverse.

mod compression;
mod division;
mod extended_gcd;
mod factor;
mod gcd;
mod linear_resultant;
mod number_field;
mod one_variable;
mod resultant;
mod sparse;
mod subresultant;
#[cfg(test)]
mod tests;
mod triangular;

pub use compression::{deflate, exponent_step};
pub use division::{divide, divide_exactly, leading_coefficient_in, quotient, remainder};
pub use extended_gcd::extended_gcd;
pub use factor::{Depth, FactorError, Factorization, factor};
pub use gcd::{gcd, gcd_cofactors, primitive_part, split_content};
pub use number_field::NumberField;
pub use resultant::{discriminant, resultant};
pub use triangular::{Triangular, triangular_systems};
