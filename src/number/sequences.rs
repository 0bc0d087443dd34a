//! Integer sequences and arithmetic functions, at arguments of either sign and any size.

use super::{
    Integer, Rational, bernoulli, binomial, factor_integer, fibonacci_pair, progression_product,
};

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
