//! The rings that polynomials, series and matrices have their scalars in.
//!
//! A ring is a value that does the arithmetic, and its elements are plain data.

mod barrett;
mod big_modulus;
mod crt;
mod galois;
#[cfg(test)]
pub mod laws;
mod limbs;
mod montgomery;
mod numbers;
mod residues;
#[cfg(test)]
mod tests;
mod theory;
mod traits;
mod word_slices;
mod words;

pub use big_modulus::BigModulus;
pub use crt::{Crt, word_primes};
pub use galois::{GaloisElement, GaloisField, PrimePolynomials, digits, from_digits};
use montgomery::Montgomery;
pub use numbers::{Integers, Rationals};
use residues::with_residues;
pub use residues::{Residues, pow_mod};
pub use theory::*;
pub use traits::{Divided, FiniteField, NotInvertible, Ring, SharedRing};
