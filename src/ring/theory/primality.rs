//! The Baillie-PSW test: exact below 2^64, and with no known exception above.

use std::sync::OnceLock;

use crate::limits::checkpoint;
use crate::number::{Integer, TINY_PRIMES, is_prime_word, jacobi, natural, primes_in};
use crate::ring::{Residues, with_residues};

/// False for negative numbers.
pub fn is_prime(n: &Integer) -> bool {
    // Unlike a `LazyLock`, this survives an interruption of its first use.
    static SMALL_PRIMORIAL: OnceLock<Integer> = OnceLock::new();
    let primorial =
        || SMALL_PRIMORIAL.get_or_init(|| natural::product_of_words(primes_in(48..=2000)).into());
    if let Some(word) = n.to_u64() {
        return is_prime_word(word);
    }
    let tiny_part = natural::rem_word(&n.magnitude(), TINY_PRIMES.iter().product());
    n.is_positive()
        && !TINY_PRIMES.iter().any(|&prime| tiny_part.is_multiple_of(prime))
        && (n.bits() < 256 || n.gcd(primorial()).is_one())
        && with_residues!(n, |ring| passes_strong_test(ring) && passes_lucas_test(ring))
}

/// Miller and Rabin's test to base 2.
fn passes_strong_test(ring: &impl Residues) -> bool {
    let below = ring.modulus() - 1;
    let twos = below.trailing_zeros();
    let minus_one = ring.embed(&below);
    let power = ring.power(&ring.embed(&Integer::TWO), &(below >> twos));
    ring.lift(&power).is_one()
        || std::iter::successors(Some(power), |x| Some(ring.square(x)))
            .take(twos as usize)
            .any(|x| x == minus_one)
}

/// The extra strong Lucas test, with Q = 1 and the least P that makes P^2 - 4 a non-residue.
pub(super) fn passes_lucas_test(ring: &impl Residues) -> bool {
    let n = &ring.modulus();
    if n.isqrt().pow(2) == *n {
        return false;
    }
    let mut symbols = (3i64..).map(|p| (p, jacobi(&(p * p - 4).into(), n)));
    // Only a square has no non-residue, and a zero reveals a factor.
    let Some((p, -1)) = symbols.find(|(_, symbol)| *symbol != 1) else { return false };
    let (p, two) = (ring.embed(&p.into()), ring.embed(&Integer::TWO));
    let above = n + 1;
    let twos = above.trailing_zeros();
    let double = |v: &_| ring.sub(&ring.square(v), &two);
    let (mut v, mut next) = (two.clone(), p.clone());
    for bit in (twos..above.bits()).rev() {
        checkpoint();
        let middle = ring.sub(&ring.mul(&v, &next), &p);
        (v, next) = if above.bit(bit) { (middle, double(&next)) } else { (double(&v), middle) };
    }
    // U(k) vanishes exactly when P V(k) = 2 V(k+1).
    let u_vanishes = ring.mul(&p, &v) == ring.add(&next, &next);
    let zero = ring.zero();
    (u_vanishes && (v == two || ring.add(&v, &two) == zero))
        || std::iter::successors(Some(v), |v| Some(double(v)))
            .take(twos as usize - 1)
            .any(|v| v == zero)
}

/// The smallest prime above `n`.
pub fn next_prime(n: &Integer) -> Integer {
    let mut candidate = n.max(&Integer::ONE) + 1;
    while !is_prime(&candidate) {
        candidate += 1;
    }
    candidate
}

/// The largest prime below `n`; none at or below 2.
pub fn previous_prime(n: &Integer) -> Option<Integer> {
    std::iter::successors(Some(n - 1), |candidate| Some(candidate - 1))
        .take_while(Integer::is_positive)
        .find(is_prime)
}
