//! Huge coefficients: the polynomial's value at a power of two is one natural number, whose limbs
//! are what is transformed. So the cost is quasi-linear in the degree and the coefficient size.

use crate::limits::checkpoint;
use crate::ntt::{self, LimbMethod};
use crate::poly::Ints;
use crate::poly::ints::limbs;

/// The limbs of two packed operands whose coefficients are `slot` limbs apart.
pub fn lens(lens: [usize; 2], bits: [u64; 2], slot: usize) -> [usize; 2] {
    /// Lengths are capped here: far past any memory, yet their sums don't overflow.
    const MAX_LIMBS: usize = usize::MAX >> 12;
    [0, 1].map(|side| {
        let top = (bits[side] as usize + 1).div_ceil(64);
        lens[side].saturating_sub(1).saturating_mul(slot).saturating_add(top).min(MAX_LIMBS)
    })
}

/// The product, whose coefficients fit in `slot` limbs.
pub fn mul(method: &LimbMethod, a: &Ints, b: &Ints, bits: [u64; 2], slot: usize) -> Ints {
    let lens = lens([a.len(), b.len()], bits, slot);
    let (packed_a, negative_a) = pack(a, slot, lens[0]);
    let (mut product, negative) = if std::ptr::eq(a, b) {
        (method.run(&packed_a, &packed_a), false)
    } else {
        let (packed_b, negative_b) = pack(b, slot, lens[1]);
        (method.run(&packed_a, &packed_b), negative_a != negative_b)
    };
    product.resize((a.len() + b.len() - 1) * slot, 0);
    // A slot that reads as negative has borrowed one from the next.
    let mut borrowed = false;
    for coefficient in product.chunks_exact_mut(slot) {
        checkpoint();
        let borrows = limbs::is_negative(coefficient);
        if borrowed {
            limbs::increment(coefficient);
        }
        if negative {
            limbs::negate(coefficient);
        }
        borrowed = borrows;
    }
    Ints::from_rows(product, slot)
}

/// The absolute value at `2^(64 slot)` in `len` limbs, and whether the value is negative.
fn pack(ints: &Ints, slot: usize, len: usize) -> (Vec<u64>, bool) {
    let mut packed = ntt::reserved_words(len);
    let mut borrowed = false;
    for index in 0..ints.len() {
        checkpoint();
        let start = packed.len();
        limbs::push_extended(&mut packed, ints.limbs(index), slot.min(len - start));
        if borrowed {
            limbs::decrement(&mut packed[start..]);
        }
        borrowed = limbs::is_negative(&packed[start..]);
    }
    if borrowed {
        limbs::negate(&mut packed);
    }
    (packed, borrowed)
}
