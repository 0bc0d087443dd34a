//! Random inputs for this module's tests.

use super::Dense;
use crate::number::Integer;
use crate::ring::FiniteField;

/// Runs a body over small, word-sized and huge prime fields. Lengths are to be divided by `size`,
/// which keeps the slow fields quick and still past their thresholds.
macro_rules! for_each_field {
    (|$field:ident, $rng:ident, $size:ident| $body:block) => {{
        let $rng = &mut fastrand::Rng::with_seed(5);
        for prime in [2, 7, 998_244_353, u64::MAX - 58] {
            let ($field, $size) = (&$crate::number::WordModulus::new(prime), 1usize);
            $body
        }
        let mersenne = $crate::number::Integer::from((1u128 << 89) - 1);
        let ($field, $size) = (&$crate::ring::BigModulus::new(&mersenne), 6usize);
        $body
    }};
}
pub(super) use for_each_field;

/// A polynomial with exactly `len` coefficients.
pub fn random<F: FiniteField>(field: &F, rng: &mut fastrand::Rng, len: usize) -> Dense<F> {
    let mut f: Dense<F> = (0..len).map(|_| field.random(rng)).collect();
    if let Some(lead) = f.last_mut().filter(|lead| field.is_zero(lead)) {
        *lead = field.one();
    }
    f
}

/// A polynomial with `len` coefficients of either sign and of up to `bits` bits, none zero.
pub fn random_integers(rng: &mut fastrand::Rng, len: usize, bits: u32) -> Vec<Integer> {
    let mut coefficient = || {
        let size = Integer::from((rng.u128(..) >> (128 - bits)).max(1));
        if rng.bool() { size } else { -size }
    };
    (0..len).map(|_| coefficient()).collect()
}

pub fn integers(coefficients: &[i64]) -> Vec<Integer> {
    coefficients.iter().map(|&c| c.into()).collect()
}
