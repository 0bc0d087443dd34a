//! What the integers modulo a number share, in whichever form they are held.

use super::{Divided, NotInvertible, Ring, SharedRing};
use crate::number::{Integer, WordModulus};

/// The integers modulo some number.
pub trait Residues: SharedRing {
    fn modulus(&self) -> Integer;

    /// The least representative that is not negative.
    fn lift(&self, residue: &Self::Element) -> Integer;
}

/// The least prime factor of a modulus, if it lies below `bound`.
pub(super) fn least_factor(modulus: &Integer, bound: usize) -> Option<usize> {
    if super::is_prime(modulus) {
        return modulus.to_usize().filter(|&prime| prime < bound);
    }
    (2..bound).find(|&divisor| modulus.mod_floor(&divisor.into()).is_zero())
}

pub(super) fn invert(residue: &Integer, modulus: &Integer) -> Divided<Integer> {
    residue.inv_mod(modulus).ok_or_else(|| NotInvertible::new(residue.clone(), modulus.clone()))
}

/// Evaluates the body with `ring` bound to the [`Residues`] of a positive modulus that are the
/// fastest for a long chain of products. The body is compiled once for each form.
macro_rules! with_residues {
    ($modulus:expr, |$ring:ident| $body:expr) => {
        with_residues!($modulus, |$ring| $body, [u64; 1], [u64; 2], [u64; 3], [u64; 4], [u64; 6], Vec<u64>)
    };
    ($modulus:expr, |$ring:ident| $body:expr, $($limbs:ty),*) => {{
        let modulus: &$crate::number::Integer = $modulus;
        $(if let Some($ring) = &$crate::ring::Montgomery::<$limbs>::new(modulus) {
            $body
        } else)* {
            let $ring = &$crate::ring::BigModulus::new(modulus);
            $body
        }
    }};
}
pub(super) use with_residues;

/// The power in [0, modulus), for an exponent that is not negative and a positive modulus.
pub fn pow_mod(base: &Integer, exponent: &Integer, modulus: &Integer) -> Integer {
    if let (Some(modulus), Some(exponent)) = (modulus.to_u64(), exponent.to_u64()) {
        let modulus = WordModulus::new(modulus);
        return modulus.pow(modulus.reduce_integer(base), exponent).into();
    }
    with_residues!(modulus, |ring| ring.lift(&ring.power(&ring.embed(base), exponent)))
}
