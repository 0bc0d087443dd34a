//! Carries and borrows on short slices of limbs, lowest first.

/// a b + addend + carry, as its low and its high limb.
#[inline(always)]
pub fn multiply_add(a: u64, b: u64, addend: u64, carry: u64) -> (u64, u64) {
    let wide = u128::from(a) * u128::from(b) + u128::from(addend) + u128::from(carry);
    (wide as u64, (wide >> 64) as u64)
}

/// Adds `addend` if `wanted`, without a branch, and returns the carry.
#[inline(always)]
pub fn add_if(wanted: bool, sum: &mut [u64], addend: &[u64]) -> bool {
    let (mask, mut carry) = (u64::from(wanted).wrapping_neg(), 0);
    for (limb, addend) in sum.iter_mut().zip(addend) {
        (*limb, carry) = multiply_add(*limb, 1, addend & mask, carry);
    }
    carry != 0
}

/// Returns the borrow.
#[inline(always)]
pub fn subtract(difference: &mut [u64], subtrahend: &[u64]) -> bool {
    let mut borrow = false;
    for (limb, &subtrahend) in difference.iter_mut().zip(subtrahend) {
        let (partial, first) = limb.overflowing_sub(subtrahend);
        let (rest, second) = partial.overflowing_sub(u64::from(borrow));
        (*limb, borrow) = (rest, first | second);
    }
    borrow
}

/// Adds `factor * terms` to as many limbs of `sum` as both have, and returns the carry.
#[inline(always)]
pub fn add_multiple(sum: &mut [u64], terms: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (limb, &term) in sum.iter_mut().zip(terms) {
        (*limb, carry) = multiply_add(factor, term, *limb, carry);
    }
    carry
}
