//! All vector code, and the buffers that it works in.
//!
//! `lanes` is the vocabulary and `isa` implements it for each instruction set. `butterflies` and
//! `steps` are written once over it, and the rest of the crate sees them as a [`PrimeKernel`].
#![allow(unsafe_code)]

pub mod buffer;
mod butterflies;
mod choice;
mod isa;
mod lanes;
mod prime_kernel;
mod shoup;
mod steps;
mod twiddles;

pub use choice::{Kernel, KernelError, select_kernel, vectorized};
pub use lanes::{DIGIT_BITS, DIGIT_MASK, TILE};
pub use prime_kernel::{LEAF_WORDS, Pointwise, PrimeKernel};
pub use steps::MAX_DIGITS;
