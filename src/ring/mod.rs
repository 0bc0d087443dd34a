//! The rings that polynomials, series and matrices have their scalars in.
//!
//! A ring is a value that does the arithmetic, and its elements are plain data.

mod big_modulus;
mod crt;
mod numbers;
mod traits;
mod word_slices;
mod words;

pub use big_modulus::BigModulus;
pub use crt::{Crt, word_primes};
pub use numbers::{Integers, Rationals};
pub use traits::{Divided, FiniteField, NotInvertible, Residues, Ring, SharedRing};
