//! Expressions to and from packed polynomials.
//!
//! Whatever is no sum, product, integer power or rational number serves as a variable.

mod coefficients;
mod degree;
mod derivative;
mod distribute;
mod expand;
mod floats;
mod frame;
mod nested;
mod packed;
mod pending;
mod precedence;
mod rat;
mod rat_arithmetic;
mod ratsimp;
mod regroup;
mod scan;
mod tellrat;
mod terms;
mod vanishing;

pub use degree::Extreme;
pub use derivative::packed_derivative;
pub use expand::Limits;
pub use floats::nearby_rational;
pub use frame::Frame;
pub use packed::{PackedSum, negated, packed_sum, sum_of_terms};
pub use rat::RatForm;
pub use rat_arithmetic::{rat_power, rat_product, rat_sum};
pub use tellrat::Declarations;
