//! Power series. Each function returns exactly `len` coefficients, and reads a shorter operand as
//! ending in zeros.

mod blocks;
mod compose;
mod divide;
mod exponential;
mod recurrence;
mod trigonometric;

pub use compose::{compose, revert};
pub use divide::{divide, inverse};
pub use exponential::{exp, exp_of_integral, log, log_derivative, power, power_of_unit, root};
pub use trigonometric::{Geometry, sine_and_cosine};

use super::{ConvolutionRing, Dense, window};
use crate::ring::Divided;

/// The antiderivative that vanishes at zero, for a positive `len`.
fn integral<R: ConvolutionRing>(ring: &R, f: &[R::Element], len: usize) -> Divided<Dense<R>> {
    let mut integral = window(ring, f, 0, len - 1);
    ring.divide_by_indices(&mut integral, 1)?;
    integral.insert(0, ring.zero());
    Ok(integral)
}

/// `x f'(x)`.
fn times_indices<R: ConvolutionRing>(ring: &R, f: &[R::Element]) -> Dense<R> {
    let mut scaled: Dense<R> = (0..f.len()).map(|index| ring.embed_index(index)).collect();
    ring.mul_each(&mut scaled, f);
    scaled
}
