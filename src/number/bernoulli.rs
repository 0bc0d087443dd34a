//! Bernoulli and Euler numbers, each found alone from the value of a Dirichlet series.

use itertools::Itertools;

use super::{BigFloat, Integer, Rational, factorial, is_prime_word, primes_in};

/// Bits beyond the size of the result, for the rounding errors of the Euler product.
const GUARD_BITS: u64 = 40;

/// The integer nearest to `scale` * L(s) / pi^s, where L is the Dirichlet series with the
/// completely multiplicative coefficients `sign`.
fn round_dirichlet(scale: &BigFloat, s: u64, sign: fn(u64) -> i64) -> Integer {
    let size = (scale.magnitude() as f64 - s as f64 * std::f64::consts::PI.log2()).max(0.0);
    let bits = size as u64 + GUARD_BITS;
    // The terms beyond this sum to under an eighth of the result's last unit.
    let limit = ((size + 4.0) / (s - 1) as f64).exp2() as u64 + 1;
    let mut inverse = BigFloat::from_integer(1, bits);
    for prime in primes_in(2..=limit) {
        // A small term needs only the bits that reach into the result.
        let own_bits = bits.saturating_sub(s * u64::from(prime.ilog2())).max(GUARD_BITS);
        let power = BigFloat::from_integer(prime, 64).pow_integer(&s.into(), own_bits);
        let signed = power.mul(&BigFloat::from_integer(sign(prime), 1), own_bits);
        if !signed.is_zero() {
            inverse = inverse.sub(&inverse.rounded(own_bits).div(&signed, own_bits), bits);
        }
    }
    let pi_power = BigFloat::pi(bits + GUARD_BITS).pow_integer(&s.into(), bits);
    scale.rounded(bits).div(&inverse.mul(&pi_power, bits), bits).round()
}

fn exactly(value: Integer, twos: i64) -> BigFloat {
    let bits = value.bits();
    BigFloat::new(value, twos, bits)
}

/// The n-th Bernoulli number, with B(1) = -1/2.
pub fn bernoulli(n: u64) -> Rational {
    match n {
        0 => return Rational::ONE,
        1 => return -Rational::HALF,
        _ if n % 2 == 1 => return Rational::ZERO,
        _ => {}
    }
    let factorial = factorial(n);
    // By von Staudt and Clausen, the denominator holds the primes p for which p - 1 divides n.
    let divisors =
        (1..=n.isqrt()).filter(|&d| n.is_multiple_of(d)).flat_map(|d| [d, n / d]).dedup();
    let denom: Integer =
        divisors.filter(|&d| is_prime_word(d + 1)).map(|d| Integer::from(d + 1)).product();
    let size = round_dirichlet(&exactly(factorial * &denom, 1 - n as i64), n, |_| 1);
    Rational::from_coprime(if n.is_multiple_of(4) { -size } else { size }, denom)
}

/// The n-th Euler number: 1, 0, -1, 0, 5, ...
pub fn euler_number(n: u64) -> Integer {
    if n == 0 || n % 2 == 1 {
        return i64::from(n == 0).into();
    }
    let scale = exactly(factorial(n), n as i64 + 2);
    let size = round_dirichlet(&scale, n + 1, |prime| [0, 1, 0, -1][prime as usize % 4]);
    if n.is_multiple_of(4) { size } else { -size }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::binomial;

    #[test]
    fn both_sequences_satisfy_their_defining_sums() {
        let bernoullis: Vec<_> = (0..130).map(bernoulli).collect();
        let eulers: Vec<_> = (0..130).map(euler_number).collect();
        for n in 2..130u64 {
            let choose = |k: u64| binomial(&n.into(), k);
            let sum = (0..n).map(|k| Rational::from(choose(k)) * &bernoullis[k as usize]);
            assert_eq!(sum.fold(Rational::ZERO, |a, b| a + b), Rational::ZERO, "{n}");
            if n % 2 == 0 {
                let sum: Integer = (0..=n).map(|k| choose(k) * &eulers[k as usize]).sum();
                assert_eq!(sum, Integer::ZERO, "{n}");
            }
        }
    }
}
