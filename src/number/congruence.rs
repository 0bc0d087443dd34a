//! The Jacobi symbol, Chinese remaindering and rational reconstruction.

use crate::limits::checkpoint;
use crate::number::{Integer, Rational, natural};

/// The Jacobi symbol (a/n), as Kronecker extended it to even and negative n.
pub fn jacobi(a: &Integer, n: &Integer) -> i32 {
    if n.is_zero() {
        return i32::from(a.bits() == 1);
    }
    if a.is_even() && n.is_even() {
        return 0;
    }
    // Whether (2^k / odd) is -1.
    let twos_flip = |k: u64, odd: &Integer| k % 2 == 1 && matches!(odd.low_limb() % 8, 3 | 5);
    let mut negative = (a.is_negative() && n.is_negative()) ^ twos_flip(n.trailing_zeros(), a);
    let mut n = n.abs() >> n.trailing_zeros();
    let mut a = a.mod_floor(&n);
    while !a.is_zero() {
        checkpoint();
        let twos = a.trailing_zeros();
        a >>= twos;
        negative ^= twos_flip(twos, &n) ^ (a.low_limb() % 4 == 3 && n.low_limb() % 4 == 3);
        (a, n) = (n % &a, a);
    }
    i32::from(n.is_one()) * if negative { -1 } else { 1 }
}

/// The least natural number with each (remainder, positive modulus), and the modulus up to which
/// it is unique. The moduli may share factors; none if the congruences then contradict.
pub fn chinese_remainder(congruences: &[(Integer, Integer)]) -> Option<(Integer, Integer)> {
    checkpoint();
    match congruences {
        [] => Some((Integer::ZERO, Integer::ONE)),
        [(rest, modulus)] => Some((rest.mod_floor(modulus), modulus.clone())),
        _ => {
            let (left, right) = congruences.split_at(congruences.len() / 2);
            let ((a, m), (b, n)) = (chinese_remainder(left)?, chinese_remainder(right)?);
            let (common, inverse, _) = m.extended_gcd(&n);
            let new_part = n / &common;
            let steps = ((b - &a).checked_div_exact(&common)? * inverse).mod_floor(&new_part);
            Some((a + &m * steps, m * new_part))
        }
    }
}

/// The fraction congruent to `residue` whose parts are at most sqrt(modulus / 2), if there is one.
pub fn rational_reconstruction(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    let residue = residue.mod_floor(modulus);
    let bound = (modulus >> 1u32).isqrt();
    if residue <= bound {
        return Some(residue.into());
    }
    let mut pair = natural::euclid_until(&residue.magnitude(), &modulus.magnitude(), bound.bits())
        .map(|(rest, cofactor)| (Integer::from(rest), Integer::from(cofactor)));
    pair.sort();
    let [mut smaller, mut larger] = pair;
    while smaller.0 > bound {
        let (quotient, rest) = larger.0.div_rem(&smaller.0);
        let cofactor = larger.1 - quotient * &smaller.1;
        larger = std::mem::replace(&mut smaller, (rest, cofactor));
    }
    let (numer, denom) = smaller;
    (denom.cmp_abs(&bound).is_le() && numer.gcd(&denom).is_one())
        .then(|| Rational::from_coprime(numer, denom))
}
