//! Number-theoretic transforms on word slices.
//!
//! A [`Recipe`] says how a [`Problem`] is best done, and runs it: `reduce` takes coefficients to
//! residues, `transform` multiplies modulo each prime, and `crt` brings the result back.

mod bands;
mod basis;
mod batch;
mod cost;
mod crt;
mod cyclic;
mod kernel;
mod limbs;
mod natural_order;
mod overhang;
mod prime;
mod product;
mod recipe;
mod reduce;
mod segments;
mod system;
#[cfg(test)]
mod tests;
mod transform;

pub use basis::Bound;
pub use cost::speedup;
pub use cyclic::{Cyclic, Spectrum};
pub use kernel::buffer::{
    Scratch, keep_freed_memory, release_kept_memory, reserved_words, zeroed_words,
};
pub use kernel::{Kernel, KernelError, select_kernel, vectorized};
pub use limbs::{LIMB_PRODUCT_NS, LimbMethod, add_multiple_wrapping, mul_limbs};
pub use natural_order::evaluate_at_powers;
pub use recipe::{Operation, Problem, Recipe};
pub use reduce::Coefficients;
pub use system::{Primes, Target};
