//! Factoring integers: trial division, perfect powers, Pollard's rho, then elliptic curves.

use std::collections::BTreeMap;

use super::{ecm, is_prime};
use crate::limits::checkpoint;
use crate::number::{Integer, natural, primes_in, require_integers};
use crate::ring::{Residues, with_residues};

/// Primes in increasing order, each with its exponent.
pub type Factors = Vec<(Integer, u32)>;

/// Rho finds factors of up to ten digits or so in this many steps; curves are quicker beyond.
const RHO_STEPS: u64 = 1 << 15;

/// Products taken between two gcds.
const RHO_BATCH: u64 = 128;

/// The prime factors of the absolute value; none for 0 and 1.
pub fn factor_integer(n: &Integer) -> Factors {
    let (small, rest) = trial_divide(n, (16 * n.bits()).clamp(500, 1 << 22));
    let mut found: BTreeMap<Integer, u32> = small.into_iter().collect();
    let mut pending = vec![(rest, 1)];
    while let Some((part, count)) = pending.pop() {
        if part.bits() <= 1 {
            continue;
        }
        // A power is cheap to spot, and its primality test would be costly.
        let (root, degree) = if part.bits() > 64 { perfect_power(&part) } else { (part, 1) };
        let count = count * degree;
        if is_prime(&root) {
            *found.entry(root).or_default() += count;
        } else {
            let divisor = with_residues!(&root, |ring| split(ring));
            let (times, cofactor) = root.remove_factor(&divisor);
            pending.extend([(cofactor, count), (divisor, count * exponent(times))]);
        }
    }
    found.into_iter().collect()
}

fn exponent(count: u64) -> u32 {
    // Only a number of half a gigabyte has a larger one.
    u32::try_from(count).unwrap_or_else(|_| {
        let (needed, limit) = (count as f64 / 8.0, f64::from(u32::MAX) / 8.0);
        crate::limits::Abort::Memory { needed, limit }.raise()
    })
}

/// The factors of the absolute value up to `limit`, and the part that has no such factor.
pub fn trial_divide(n: &Integer, limit: u64) -> (Factors, Integer) {
    let (mut factors, mut rest) = (Factors::new(), n.abs());
    // Dividing a word by the odd composites too is cheaper than sieving them out.
    let candidates: &mut dyn Iterator<Item = u64> = if n.bits() < 64 {
        &mut std::iter::once(2).chain((3..).step_by(2)).take_while(|&odd| odd <= limit)
    } else {
        &mut primes_in(2..=limit)
    };
    for candidate in candidates {
        checkpoint();
        let remainder = match rest.to_u64() {
            Some(word) if word / candidate < candidate => {
                if (2..=limit).contains(&word) {
                    factors.push((std::mem::replace(&mut rest, Integer::ONE), 1));
                }
                break;
            }
            Some(word) => word % candidate,
            None => natural::rem_word(&rest.magnitude(), candidate),
        };
        if remainder == 0 {
            let count;
            (count, rest) = rest.remove_factor(&candidate.into());
            factors.push((candidate.into(), exponent(count)));
        }
    }
    (factors, rest)
}

/// The absolute value as `root^degree`, with the largest degree.
pub fn perfect_power(n: &Integer) -> (Integer, u32) {
    let (mut root, mut degree) = (n.abs(), 1);
    for prime in primes_in(2..=n.bits()) {
        while prime < root.bits() && may_be_power(&root, prime) {
            let candidate = root.nth_root(exponent(prime));
            if candidate.pow(prime) != root {
                break;
            }
            (root, degree) = (candidate, degree * exponent(prime));
        }
    }
    (root, degree)
}

/// A power is one modulo every prime too, which nearly all other numbers fail at once.
fn may_be_power(n: &Integer, degree: u64) -> bool {
    checkpoint();
    if n.bits() / degree < 32 && n.is_odd() {
        // A float finds so short a root, and the lowest limb checks it in constant time.
        let root = (n.log2() / degree as f64).exp2().round() as u64;
        return root.wrapping_pow(exponent(degree)) == n.low_limb();
    }
    let moduli =
        (1..).map(|k| 2 * k * degree + 1).filter(|&modulus| crate::number::is_prime_word(modulus));
    n.trailing_zeros().is_multiple_of(degree)
        && moduli.take(3).map(crate::number::WordModulus::new).all(|modulus| {
            modulus.pow(modulus.reduce_integer(n), (modulus.value() - 1) / degree) <= 1
        })
}

/// A proper divisor of an odd composite modulus.
fn split(ring: &impl Residues) -> Integer {
    if ring.modulus().bits() > 64 {
        return rho(ring, 1, RHO_STEPS).unwrap_or_else(|| ecm::find_divisor(ring));
    }
    let root = ring.modulus().isqrt();
    if ring.modulus().checked_div_exact(&root).is_some() {
        return root;
    }
    (1..).find_map(|constant| rho(ring, constant, u64::MAX)).expect("the search is endless")
}

/// Brent's form of Pollard's rho, on the map x^2 + `constant`.
fn rho(ring: &impl Residues, constant: i64, most_steps: u64) -> Option<Integer> {
    let constant = ring.embed(&constant.into());
    let step = |x: &_| ring.add(&ring.square(x), &constant);
    let common_part = |x: &_| Some(ring.lift(x).gcd(&ring.modulus())).filter(|gcd| !gcd.is_one());
    let mut walker = ring.embed(&Integer::TWO);
    let mut lap = RHO_BATCH;
    while lap <= most_steps {
        let anchor = walker.clone();
        for _ in 0..lap / RHO_BATCH {
            checkpoint();
            let mut replay = walker.clone();
            let mut product = constant.clone();
            for _ in 0..RHO_BATCH {
                walker = step(&walker);
                product = ring.mul(&product, &ring.sub(&walker, &anchor));
            }
            if common_part(&product).is_some() {
                // The batch may have caught several factors; single steps part them.
                let first = (0..RHO_BATCH).find_map(|_| {
                    replay = step(&replay);
                    common_part(&ring.sub(&replay, &anchor))
                });
                return first.filter(|divisor| *divisor != ring.modulus());
            }
        }
        lap *= 2;
    }
    None
}

/// The number that has these factors.
pub fn unfactor(factors: &Factors) -> Integer {
    factors.iter().map(|(prime, count)| prime.pow((*count).into())).product()
}

/// The positive divisors of a factored number, in increasing order.
pub fn divisors(factors: &Factors) -> Vec<Integer> {
    let count: f64 = factors.iter().map(|(_, exponent)| f64::from(*exponent) + 1.0).product();
    require_integers(count, unfactor(factors).log2() / 2.0);
    let mut all = vec![Integer::ONE];
    for (prime, exponent) in factors {
        for index in 0..all.len() * *exponent as usize {
            checkpoint();
            all.push(&all[index] * prime);
        }
    }
    all.sort_unstable();
    all
}
