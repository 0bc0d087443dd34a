//! Dense polynomials and power series in one variable, over any [`ConvolutionRing`].
//!
//! A polynomial is a slice of coefficients, lowest first, whose last is not zero.

mod arithmetic;
mod compose;
mod convolution_ring;
mod convolver;
mod division;
mod euclid;
mod galois;
pub mod integer;
pub mod modular;
mod product_tree;
mod quotient_ring;
pub mod rational;
pub mod series;
#[cfg(test)]
mod testing;

pub use arithmetic::*;
pub use compose::taylor_shift;
pub use convolution_ring::*;
pub use division::{div_rem, quotient, remainder};
pub use euclid::{extended_gcd, gcd, rational_approximation, resultant};
pub use galois::galois_polynomials;
pub use product_tree::{evaluate_at_all, interpolate};
pub use quotient_ring::QuotientRing;
