//! Transforms of any length over any ring.
//!
//! A [`Plan`] lists the stages for a length, and runs them over any [`RootedModule`]: residues,
//! cyclotomic numbers, big floats. Machine floats go to `rustfft`.

pub mod big_floats;
pub mod convolution;
pub mod cyclotomic;
mod float_product;
pub mod floats;
mod plan;
pub mod program;
pub mod residues;
mod rooted;
pub mod roots;

pub use float_product::float_product;
pub use plan::{Plan, digit_reversal, prime_factors};
use rooted::RootedModule;
