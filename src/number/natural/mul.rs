//! Products of natural numbers.

use num_bigint::BigUint;

use super::{from_limbs, limb_count};
use crate::limits::{checkpoint, require_memory};
use crate::ntt;

/// From this length of the shorter factor, vector code repays copying the limbs out and back.
const VECTOR_LIMBS: usize = 20;

/// Work on fewer limbs than this is not worth handing to another thread.
const THREAD_LIMBS: usize = 2000;

/// Peak memory of a product over the size of its result: factors, copies and transforms.
const PRODUCT_OVERHEAD: f64 = 10.0;

/// Aborts unless a product of this many bits can be computed.
pub fn require_product_memory(bits: f64) {
    require_memory(bits / 8.0 * PRODUCT_OVERHEAD);
}

pub fn mul(a: &BigUint, b: &BigUint) -> BigUint {
    if limb_count(a).min(limb_count(b)) < VECTOR_LIMBS {
        return a * b;
    }
    checkpoint();
    require_product_memory((a.bits() + b.bits()) as f64);
    let limbs = limbs_of(a);
    let product = if std::ptr::eq(a, b) {
        ntt::mul_limbs(&limbs, &limbs)
    } else {
        ntt::mul_limbs(&limbs, &limbs_of(b))
    };
    from_limbs(&product)
}

fn limbs_of(value: &BigUint) -> Vec<u64> {
    let mut limbs = ntt::reserved_words(limb_count(value));
    limbs.extend(value.iter_u64_digits());
    limbs
}

/// Runs two jobs on a number of `limbs` limbs, side by side where that pays.
pub fn join_if_large<A: Send, B: Send>(
    limbs: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    crate::threads::join(limbs >= THREAD_LIMBS, first, second)
}

/// The product of many words, by a balanced tree.
pub fn product_of_words(factors: impl Iterator<Item = u64>) -> BigUint {
    let mut packed = vec![1u64];
    for factor in factors {
        match packed[packed.len() - 1].checked_mul(factor) {
            Some(product) => *packed.last_mut().expect("it starts with a word") = product,
            None => packed.push(factor),
        }
    }
    product_tree(&packed)
}

fn product_tree(words: &[u64]) -> BigUint {
    if words.len() <= 16 {
        return words.iter().fold(BigUint::from(1u8), |product, &word| product * word);
    }
    let (left, right) = words.split_at(words.len() / 2);
    let (left, right) = join_if_large(words.len(), || product_tree(left), || product_tree(right));
    mul(&left, &right)
}
