//! Counting, isolating and approximating roots in one variable.

mod aberth;
pub mod bracketing;
mod complex;
mod descartes;
mod real;

pub use complex::{ComplexRoots, complex_roots};
pub use real::RealRoots;
