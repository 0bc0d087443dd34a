//! Whether a word is prime, by strong tests to bases that leave no doubt.

use super::WordModulus;

pub const TINY_PRIMES: [u64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

/// Each bound, with bases whose strong tests decide every number below it (Jaeschke, Sinclair).
const WITNESSES: [(u64, &[u64]); 3] = [
    (1_373_652, &[2, 3]),
    (4_759_123_140, &[2, 7, 61]),
    (u64::MAX, &[2, 325, 9375, 28_178, 450_775, 9_780_504, 1_795_265_022]),
];

pub fn is_prime_word(n: u64) -> bool {
    if let Some(&prime) = TINY_PRIMES.iter().find(|&&prime| n.is_multiple_of(prime)) {
        return n == prime;
    }
    if n < 53 * 53 {
        return n > 1;
    }
    let modulus = WordModulus::new(n);
    let twos = (n - 1).trailing_zeros();
    let passes = |&base: &u64| {
        let power = modulus.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(power), |&x| Some(modulus.mul(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    };
    WITNESSES
        .iter()
        .find(|(bound, _)| n <= *bound)
        .is_some_and(|(_, bases)| bases.iter().all(passes))
}
