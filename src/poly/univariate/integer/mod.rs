//! Polynomials over the integers.

mod cyclotomic;
mod exact_division;
mod factor;
mod gcd;
mod hensel;
mod knapsack;
mod lattice;
mod recombine;

pub use cyclotomic::cyclotomic;
pub use exact_division::divide_exact;
pub(super) use exact_division::small_quotient;
pub use factor::{factor, square_free};
pub use gcd::{gcd, gcd_cofactors, resultant};
pub(super) use gcd::{images, resultant_bits};
pub use lattice::reduce_and_prune;

use crate::limits::checkpoint;
use crate::number::Integer;

/// The gcd of the coefficients, with the sign of the leading one.
pub fn content(f: &[Integer]) -> Integer {
    let mut content = Integer::ZERO;
    for coefficient in f.iter().rev() {
        checkpoint();
        content = content.gcd(coefficient);
        if content.is_one() {
            break;
        }
    }
    if f.last().is_some_and(Integer::is_negative) { -content } else { content }
}

/// `f` over its content, so with a positive leading coefficient.
pub fn primitive_part(f: &[Integer]) -> Vec<Integer> {
    divide_coefficients(f, &content(f))
}

fn divide_coefficients(f: &[Integer], divisor: &Integer) -> Vec<Integer> {
    if divisor.is_one() { f.to_vec() } else { f.iter().map(|c| c.div_exact(divisor)).collect() }
}

fn max_bits(f: &[Integer]) -> u64 {
    f.iter().map(Integer::bits).max().unwrap_or(0)
}

/// An upper bound on the base-two logarithm of the Euclidean norm.
fn norm_bits(f: &[Integer]) -> f64 {
    let top = max_bits(f) as f64;
    let squares = f.iter().filter(|c| !c.is_zero()).map(|c| (2.0 * (c.abs().log2() - top)).exp2());
    top + squares.sum::<f64>().log2() / 2.0 + 1e-3
}
