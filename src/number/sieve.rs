//! The sieve of Eratosthenes, a segment at a time.

use std::ops::RangeInclusive;

use super::is_prime_word;
use crate::limits::checkpoint;

/// Odd numbers in a segment, at a byte each.
const SEGMENT: u64 = 1 << 16;

/// Larger primes strike a segment too rarely to be worth keeping.
const LARGEST_SIEVING_PRIME: u64 = 1 << 22;

/// The primes in a range, in order. The cost follows the width of the range, not its height.
pub fn primes_in(range: RangeInclusive<u64>) -> impl Iterator<Item = u64> {
    let (first, last) = (*range.start().max(&3) | 1, *range.end());
    let reach = last.isqrt().min(last.saturating_sub(first)).min(LARGEST_SIEVING_PRIME);
    let sieving: Vec<u64> = if reach < 3 { Vec::new() } else { primes_in(3..=reach).collect() };
    let proven_below = (reach + 1).pow(2);
    let odd_primes = (first..=last)
        .step_by(2 * SEGMENT as usize)
        .flat_map(move |start| survivors(start, ((last - start) / 2 + 1).min(SEGMENT), &sieving))
        .filter(move |&candidate| candidate < proven_below || is_prime_word(candidate));
    range.contains(&2).then_some(2).into_iter().chain(odd_primes)
}

/// Those of `count` odd numbers from `start` that are no proper multiple of a sieving prime.
fn survivors(start: u64, count: u64, sieving: &[u64]) -> Vec<u64> {
    checkpoint();
    let mut alive = vec![true; count as usize];
    for &prime in sieving {
        let distance =
            (prime * prime).checked_sub(start).unwrap_or(prime - 1 - (start - 1) % prime);
        let mut index = ((distance + distance % 2 * prime) / 2) as usize;
        while let Some(flag) = alive.get_mut(index) {
            *flag = false;
            index += prime as usize;
        }
    }
    (0..count).filter(|&index| alive[index as usize]).map(|index| start + 2 * index).collect()
}
