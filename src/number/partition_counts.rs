//! In how many ways an integer is a sum of positive ones.

use itertools::Itertools;

use super::Integer;
use crate::limits::{checkpoint, require_memory};

#[derive(Clone, Copy, PartialEq)]
pub enum Parts {
    Any,
    Distinct,
}

/// The terms after the first of Euler's product E(x) = (1-x)(1-x^2)...: each exponent, and
/// whether its coefficient is -1 rather than 1.
fn pentagonal_terms() -> impl Iterator<Item = (usize, bool)> {
    (1..).flat_map(|k: usize| [3 * k - 1, 3 * k + 1].map(|twice| (k * twice / 2, k % 2 == 1)))
}

/// The coefficients up to x^n of 1/E(x), or of E(x^2)/E(x) for distinct parts.
pub fn partition_counts(parts: Parts, n: usize) -> Vec<Integer> {
    // The count for n has about 3.7 sqrt(n) bits.
    require_memory(n as f64 * (64.0 + (n as f64).sqrt() / 2.0));
    let terms = pentagonal_terms().take_while(|&(exponent, _)| exponent <= n).collect_vec();
    let mut counts = vec![Integer::ZERO; n + 1];
    counts[0] = Integer::ONE;
    if parts == Parts::Distinct {
        for &(exponent, is_negative) in terms.iter().filter(|(exponent, _)| 2 * exponent <= n) {
            counts[2 * exponent] = Integer::from(if is_negative { -1 } else { 1 });
        }
    }
    for index in 1..=n {
        checkpoint();
        let mut sum = counts[index].clone();
        for &(exponent, is_negative) in terms.iter().take_while(|(exponent, _)| *exponent <= index)
        {
            if is_negative {
                sum += &counts[index - exponent];
            } else {
                sum -= &counts[index - exponent];
            }
        }
        counts[index] = sum;
    }
    counts
}
