//! Integer sequences, at arguments of either sign and any size.

use super::{Integer, Rational, bernoulli, binomial, fibonacci_pair, progression_product};

/// The absolute value as a word. One too large becomes a huge word of the same parity, so that the
/// size check which follows refuses it.
pub fn capped_size(n: &Integer) -> u64 {
    if n.bits() < 62 { n.low_limb() } else { (1 << 61) + n.low_limb() % 2 }
}

/// F(n-1) and F(n), for n of either sign.
pub fn signed_fibonacci_pair(n: &Integer) -> (Integer, Integer) {
    if !n.is_negative() {
        return fibonacci_pair(capped_size(n));
    }
    let (own, beyond) = fibonacci_pair(capped_size(n) + 1);
    if n.is_even() { (beyond, -own) } else { (-beyond, own) }
}

pub fn signed_binomial(n: &Integer, k: &Integer) -> Integer {
    let others = n - k;
    match (n.is_negative(), k.is_negative()) {
        (true, true) if others.is_positive() => signed_binomial(n, &others),
        (_, true) => Integer::ZERO,
        (true, false) => signed_binomial(&(k - n - 1), k) * if k.is_odd() { -1 } else { 1 },
        (false, false) if others.is_negative() => Integer::ZERO,
        (false, false) => binomial(n, capped_size(k.min(&others))),
    }
}

pub fn euler_polynomial_at_zero(n: u64) -> Rational {
    bernoulli(n + 1) * Rational::new(Integer::TWO - (Integer::ONE << (n + 2)), (n + 1).into())
}

/// `None` at the negative even integers.
pub fn double_factorial(n: &Integer) -> Option<Rational> {
    let product = |first: &Integer, count| progression_product(first, &(-2).into(), count);
    match n.is_negative() {
        false => Some(product(n, capped_size(n).div_ceil(2)).into()),
        true if n.is_even() => None,
        true => Some(Rational::from(product(&Integer::MINUS_ONE, capped_size(n) / 2)).recip()),
    }
}
