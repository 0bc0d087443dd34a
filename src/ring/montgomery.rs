//! Montgomery's form: residues of an odd modulus that multiply without division.

use std::fmt::Debug;

use super::limbs::{add_if, multiply_add, subtract};
use super::residues::{invert, least_factor};
use super::{Divided, Residues, Ring};
use crate::number::Integer;

/// From this length in limbs, fast products and Barrett's reduction win.
const MOST_LIMBS: usize = 40;

/// Storage for a residue: an array, whose loops unroll, or a vector.
pub trait Limbs: AsRef<[u64]> + AsMut<[u64]> + Clone + PartialEq + Debug + Send + Sync {
    /// Zeros, at least `length` of them; none if this type does not serve that length.
    fn zeros(length: usize) -> Option<Self>;
}

impl<const N: usize> Limbs for [u64; N] {
    fn zeros(length: usize) -> Option<Self> {
        (length <= N).then_some([0; N])
    }
}

impl Limbs for Vec<u64> {
    fn zeros(length: usize) -> Option<Self> {
        (length <= MOST_LIMBS).then(|| vec![0; length])
    }
}

/// Residues of n limbs, each standing for its value over 2^(64 n).
pub struct Montgomery<L> {
    modulus: Integer,
    limbs: L,
    /// -1/modulus modulo 2^64.
    minus_inverse: u64,
    /// The residue of 2^(64 n).
    radix: L,
}

/// Storage like `template` that holds `value`.
fn store<L: Limbs>(value: &Integer, template: &L) -> L {
    let (mut stored, mut limbs) = (template.clone(), value.limbs());
    stored.as_mut().fill_with(|| limbs.next().unwrap_or(0));
    stored
}

impl<L: Limbs> Montgomery<L> {
    /// None if the modulus is even or too long for `L`.
    pub fn new(modulus: &Integer) -> Option<Self> {
        let zeros = L::zeros(modulus.bits().div_ceil(64) as usize).filter(|_| modulus.is_odd())?;
        let low = modulus.low_limb();
        // An odd number is its own inverse to three bits, and each of Newton's steps doubles that.
        let inverse =
            (0..5).fold(low, |x, _| x.wrapping_mul(2u64.wrapping_sub(low.wrapping_mul(x))));
        Some(Montgomery {
            modulus: modulus.clone(),
            limbs: store(modulus, &zeros),
            minus_inverse: inverse.wrapping_neg(),
            radix: store(&((Integer::ONE << (128 * zeros.as_ref().len())) % modulus), &zeros),
        })
    }

    /// Reduces a value under twice the modulus, whose top bit is `overflow`.
    #[inline(always)]
    fn reduce_once(&self, mut value: L, overflow: bool) -> L {
        let borrow = subtract(value.as_mut(), self.limbs.as_ref());
        add_if(borrow & !overflow, value.as_mut(), self.limbs.as_ref());
        value
    }
}

impl<L: Limbs> Ring for Montgomery<L> {
    type Element = L;

    fn zero(&self) -> L {
        store(&Integer::ZERO, &self.limbs)
    }

    fn one(&self) -> L {
        self.embed(&Integer::ONE)
    }

    fn embed(&self, integer: &Integer) -> L {
        self.mul(&store(&integer.mod_floor(&self.modulus), &self.limbs), &self.radix)
    }

    fn neg(&self, a: &L) -> L {
        self.sub(&self.zero(), a)
    }

    fn inverse(&self, a: &L) -> Divided<L> {
        Ok(self.embed(&invert(&self.lift(a), &self.modulus)?))
    }

    fn least_non_unit(&self, bound: usize) -> Option<usize> {
        least_factor(&self.modulus, bound)
    }

    #[inline]
    fn add(&self, a: &L, b: &L) -> L {
        let mut sum = a.clone();
        let overflow = add_if(true, sum.as_mut(), b.as_ref());
        self.reduce_once(sum, overflow)
    }

    #[inline]
    fn sub(&self, a: &L, b: &L) -> L {
        let mut difference = a.clone();
        let borrow = subtract(difference.as_mut(), b.as_ref());
        add_if(borrow, difference.as_mut(), self.limbs.as_ref());
        difference
    }

    /// Adds a limb of `a` times `b`, and the multiple of the modulus that clears the lowest limb.
    #[inline]
    fn mul(&self, a: &L, b: &L) -> L {
        let (mut product, mut top) = (a.clone(), 0);
        let sum = product.as_mut();
        let (b, modulus) = (&b.as_ref()[..sum.len()], &self.limbs.as_ref()[..sum.len()]);
        sum.fill(0);
        for &factor in a.as_ref() {
            let (lowest, mut carry) = multiply_add(factor, b[0], sum[0], 0);
            let multiple = lowest.wrapping_mul(self.minus_inverse);
            let mut clearing_carry = multiply_add(multiple, modulus[0], lowest, 0).1;
            for i in 1..sum.len() {
                let limb;
                (limb, carry) = multiply_add(factor, b[i], sum[i], carry);
                (sum[i - 1], clearing_carry) =
                    multiply_add(multiple, modulus[i], limb, clearing_carry);
            }
            (sum[sum.len() - 1], top) = multiply_add(top, 1, carry, clearing_carry);
        }
        self.reduce_once(product, top != 0)
    }
}

impl<L: Limbs> Residues for Montgomery<L> {
    fn modulus(&self) -> Integer {
        self.modulus.clone()
    }

    fn lift(&self, residue: &L) -> Integer {
        Integer::from_limbs(false, self.mul(residue, &store(&Integer::ONE, &self.limbs)).as_ref())
    }
}
