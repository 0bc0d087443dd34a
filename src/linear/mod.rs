//! Matrices over any ring, on flat storage.
//!
//! The cubic work is in `product` and `lu`, and reaches the entries through the ring's operations
//! on slices. A blocked kernel for one ring takes their place there.

mod bareiss;
mod echelon;
pub mod floats;
mod hessenberg;
pub mod integers;
mod lu;
mod matrix;
pub mod minors;
mod multimodular;
pub mod normal_bases;
mod product;
pub mod residues;
#[cfg(test)]
mod tests;

pub use bareiss::{Domain, bareiss};
pub use echelon::{Elimination, Goal, SMALL};
pub use lu::{determinant, inverse};
pub use matrix::Matrix;
pub use product::{Step, power, product};
