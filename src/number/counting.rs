//! Factorials, binomial coefficients and Fibonacci numbers.

use std::f64::consts::{E, LOG2_E};

use super::natural::{join_if_large, product_of_words, require_product_memory};
use super::{Integer, primes_in};
use crate::limits::require_memory;

/// Up to this many factors, a running product beats a tree.
const SHORT_PRODUCT: u64 = 32;

/// A binomial coefficient is built from its primes while n / k is below this; beyond, sieving up
/// to n costs more than dividing by k!.
const SIEVE_RATIO: u64 = 64;

/// The exponent of a prime in n!, by Legendre's formula.
fn factorial_exponent(mut n: u64, prime: u64) -> u64 {
    let mut exponent = 0;
    while n >= prime {
        n /= prime;
        exponent += n;
    }
    exponent
}

/// The product of the primes up to `limit`, each to its `exponent`. All share one chain of
/// squarings, a bit of the exponents at a time.
fn product_of_prime_powers(limit: u64, exponent: impl Fn(u64) -> u64) -> Integer {
    fn from_bit(powers: &[(u64, u64)], bit: u32) -> Integer {
        let Some(last) = powers.iter().rposition(|(_, exponent)| exponent >> bit > 0) else {
            return Integer::ONE;
        };
        let powers = &powers[..=last];
        let with_bit = powers.iter().filter(|(_, exponent)| (exponent >> bit) & 1 == 1);
        let (square, primes) = join_if_large(
            powers.len() / 4,
            || from_bit(powers, bit + 1).pow(2),
            || product_of_words(with_bit.map(|(prime, _)| *prime)),
        );
        square * Integer::from(primes)
    }
    let powers: Vec<_> = primes_in(3..=limit).map(|prime| (prime, exponent(prime))).collect();
    from_bit(&powers, 0) << exponent(2)
}

pub fn factorial(n: u64) -> Integer {
    if n <= 20 {
        return (1..=n).product::<u64>().into();
    }
    require_product_memory(n as f64 * ((n as f64).log2() - LOG2_E));
    if n <= 8 * SHORT_PRODUCT {
        return product_of_words(2..=n).into();
    }
    product_of_prime_powers(n, |prime| factorial_exponent(n, prime))
}

/// `first (first + step) (first + 2 step) ...` with `count` factors.
pub fn progression_product(first: &Integer, step: &Integer, count: u64) -> Integer {
    let last = first + step * Integer::from(count.saturating_sub(1));
    if count > 0
        && first.signum() * last.signum() <= 0
        && (first.is_zero() || (first % step).is_zero())
    {
        return Integer::ZERO;
    }
    require_product_memory(count as f64 * first.bits().max(last.bits()) as f64);
    std::iter::successors(Some(first.clone()), |factor| Some(factor + step))
        .take(count as usize)
        .product()
}

/// n (n-1) ... (n-k+1) / k!, for n of either sign.
pub fn binomial(n: &Integer, k: u64) -> Integer {
    if n.is_negative() {
        let size = binomial(&(Integer::from(k) - n - 1), k);
        return if k % 2 == 1 { -size } else { size };
    }
    let others = n - Integer::from(k);
    if others.is_negative() {
        return Integer::ZERO;
    }
    let k = others.to_u64().map_or(k, |others| others.min(k));
    if k <= SHORT_PRODUCT && n.bits() < 64 {
        return (0..k as i64).fold(Integer::ONE, |partial, i| partial * (n - i) / (i + 1));
    }
    match n.to_u64() {
        Some(n) if n / SIEVE_RATIO < k => {
            require_product_memory(k as f64 * (E * n as f64 / k as f64).log2() + 2.0 * n as f64);
            product_of_prime_powers(n, |prime| {
                let [whole, part, rest] = [n, k, n - k].map(|m| factorial_exponent(m, prime));
                whole - part - rest
            })
        }
        _ => progression_product(n, &Integer::MINUS_ONE, k) / factorial(k),
    }
}

/// The Fibonacci numbers F(n-1) and F(n), at two squarings for each bit of n.
pub fn fibonacci_pair(n: u64) -> (Integer, Integer) {
    let golden_ratio = (1.0 + 5f64.sqrt()) / 2.0;
    require_product_memory(n as f64 * golden_ratio.log2());
    if n == 0 {
        return (Integer::ONE, Integer::ZERO);
    }
    let (before, half) = fibonacci_pair(n / 2);
    let (before, half) = (&before * &before, &half * &half);
    let above = (&half << 2u32) - &before + if (n / 2) % 2 == 1 { -2 } else { 2 };
    let below = half + before;
    let middle = &above - &below;
    if n % 2 == 1 { (middle, above) } else { (below, middle) }
}

/// Aborts unless a list of `count` integers of `bits` bits fits.
pub fn require_integers(count: f64, bits: f64) {
    let overhead = if bits < 63.0 { 48.0 } else { 112.0 };
    require_memory(count * (overhead + bits / 8.0));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::{Abort, guarded};

    #[test]
    fn factorials_and_fibonacci_numbers_follow_their_recurrences() {
        let (mut product, mut pair) = (Integer::ONE, (Integer::ONE, Integer::ZERO));
        for n in 0..400 {
            assert_eq!(factorial(n), product);
            assert_eq!(fibonacci_pair(n), pair);
            product *= n as i64 + 1;
            pair = (pair.1.clone(), pair.0 + pair.1);
        }
    }

    #[test]
    fn binomials_follow_the_ratio_of_neighbours() {
        for n in [-70, -1, 0, 1, 63, 150, 5000, i64::MAX].map(Integer::from) {
            let mut expected = Integer::ONE;
            for k in 0..160 {
                assert_eq!(binomial(&n, k as u64), expected, "{n} over {k}");
                expected = expected * (&n - k) / (k + 1);
            }
        }
    }

    #[test]
    fn results_beyond_memory_are_refused_before_any_work() {
        let huge = 10u64.pow(12);
        assert!(matches!(guarded(|| factorial(huge / 100)), Err(Abort::Memory { .. })));
        assert!(matches!(guarded(|| fibonacci_pair(huge)), Err(Abort::Memory { .. })));
        assert!(matches!(guarded(|| binomial(&huge.into(), huge / 2)), Err(Abort::Memory { .. })));
    }
}
