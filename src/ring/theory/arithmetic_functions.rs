//! Functions of an integer that follow from its factors.

use super::factor_integer;
use crate::number::{Integer, Rational, capped_size};

/// The sum of the k-th powers of the positive divisors of n.
pub fn divisor_sum(n: &Integer, k: &Integer) -> Rational {
    let power = capped_size(k);
    let local_sum = |(prime, count): &(Integer, u32)| {
        let (ratio, terms) = (prime.pow(power), u64::from(*count) + 1);
        if k.is_zero() { terms.into() } else { (ratio.pow(terms) - 1) / (ratio - 1) }
    };
    let sum: Integer = factor_integer(n).iter().map(local_sum).product();
    let scale = if k.is_negative() && !n.is_zero() { n.abs().pow(power) } else { Integer::ONE };
    Rational::new(sum, scale)
}

/// For a positive n.
pub fn moebius(n: &Integer) -> i64 {
    factor_integer(n).into_iter().map(|(_, count)| if count == 1 { -1 } else { 0 }).product()
}
