//! What the algorithms ask of their coefficients.

mod big_modulus;
mod numbers;
mod word_slices;
mod words;

use std::fmt::Debug;

pub use big_modulus::BigModulus;
pub use numbers::{Integers, Rationals};

use super::convolver::Transform;
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::poly::NotInvertible;

/// The coefficients of a polynomial or series over `R`, lowest first.
pub type Dense<R> = Vec<<R as Ring>::Element>;

/// The outcome of work that divides by coefficients.
pub type Divided<T> = Result<T, NotInvertible>;

/// A commutative ring. The methods on slices have plain defaults, for a ring to improve on.
pub trait Ring: Sized {
    type Element: Clone + PartialEq + Debug;

    /// Operands shorter than this take the quadratic algorithms. At least 2.
    const PLAIN_BELOW: usize = 24;

    /// A series defined through one with at most this many terms comes from a recurrence.
    const SPARSE_TERMS: usize = 20;

    /// Into how many blocks a series is cut at most. More than two pay only with a [`Transform`].
    const BLOCKS: usize = 2;

    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn embed(&self, integer: &Integer) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn inverse(&self, a: &Self::Element) -> Divided<Self::Element>;

    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    fn embed_index(&self, index: usize) -> Self::Element {
        self.embed(&Integer::from(index))
    }

    /// The size of an element, in a ring whose elements grow without bound.
    fn bits(&self, _: &Self::Element) -> u64 {
        0
    }

    /// The least positive integer without an inverse, if it lies below `bound`.
    fn least_non_unit(&self, _bound: usize) -> Option<usize> {
        None
    }

    fn power(&self, base: &Self::Element, exponent: &Integer) -> Self::Element {
        (0..exponent.bits()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, base) } else { square }
        })
    }

    /// `target += terms`, as far as both reach; so too the methods below.
    fn add_to(&self, target: &mut [Self::Element], terms: &[Self::Element]) {
        target.iter_mut().zip(terms).for_each(|(sum, term)| *sum = self.add(sum, term));
    }

    fn sub_from(&self, target: &mut [Self::Element], terms: &[Self::Element]) {
        target.iter_mut().zip(terms).for_each(|(sum, term)| *sum = self.sub(sum, term));
    }

    fn mul_each(&self, target: &mut [Self::Element], factors: &[Self::Element]) {
        target.iter_mut().zip(factors).for_each(|(value, by)| *value = self.mul(value, by));
    }

    fn scale_all(&self, target: &mut [Self::Element], factor: &Self::Element) {
        target.iter_mut().for_each(|value| *value = self.mul(value, factor));
    }

    /// `target += factor * terms`.
    fn add_scaled(
        &self,
        target: &mut [Self::Element],
        terms: &[Self::Element],
        factor: &Self::Element,
    ) {
        checkpoint();
        for (sum, term) in target.iter_mut().zip(terms).filter(|(_, term)| !self.is_zero(term)) {
            *sum = self.add(sum, &self.mul(term, factor));
        }
    }

    /// `values = values * points + constant`.
    fn horner_step(
        &self,
        values: &mut [Self::Element],
        points: &[Self::Element],
        constant: &Self::Element,
    ) {
        for (value, point) in values.iter_mut().zip(points) {
            *value = self.add(&self.mul(value, point), constant);
        }
    }

    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    fn divide_each(&self, values: &mut [Self::Element], divisors: &[Self::Element]) -> Divided<()> {
        for (value, divisor) in values.iter_mut().zip(divisors) {
            checkpoint();
            *value = self.mul(value, &self.inverse(divisor)?);
        }
        Ok(())
    }

    /// Divides the values by `first`, `first + 1` and so on.
    fn divide_by_indices(&self, values: &mut [Self::Element], first: usize) -> Divided<()> {
        for (value, index) in values.iter_mut().zip(first..).filter(|(v, _)| !self.is_zero(v)) {
            checkpoint();
            *value = self.mul(value, &self.inverse(&self.embed_index(index))?);
        }
        Ok(())
    }

    /// The lowest `len` coefficients of a product; neither operand is empty or longer than `len`.
    fn convolve(&self, a: &[Self::Element], b: &[Self::Element], len: usize) -> Dense<Self> {
        convolve_plainly(self, a, b, len)
    }

    /// Cyclic products of a power-of-two length, if the ring can reuse an operand's transform.
    fn transform(&self, _len: usize, _sums: usize) -> Option<Box<dyn Transform<Self::Element>>> {
        None
    }
}

/// A ring whose work can be spread over threads.
pub trait SharedRing: Ring<Element: Send + Sync> + Sync {}

impl<R: Ring<Element: Send + Sync> + Sync> SharedRing for R {}

/// A field of `characteristic ^ extension_degree` elements.
pub trait FiniteField: SharedRing {
    fn characteristic(&self) -> Integer;
    fn random(&self, rng: &mut fastrand::Rng) -> Self::Element;

    fn extension_degree(&self) -> u64 {
        1
    }

    fn order(&self) -> Integer {
        self.characteristic().pow(self.extension_degree())
    }
}

/// The integers modulo some number.
pub trait Residues: SharedRing {
    /// The least representative that is not negative.
    fn lift(&self, residue: &Self::Element) -> Integer;
}

/// The schoolbook product, cut to `len` coefficients.
pub fn convolve_plainly<R: Ring>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    len: usize,
) -> Dense<R> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let mut product = vec![ring.zero(); len];
    for (shift, factor) in short.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
        ring.add_scaled(&mut product[shift..], long, factor);
    }
    product
}

/// The least prime factor of a modulus, if it lies below `bound`.
fn least_factor(modulus: &Integer, bound: usize) -> Option<usize> {
    if crate::number::is_prime(modulus) {
        return modulus.to_usize().filter(|&prime| prime < bound);
    }
    (2..bound).find(|&divisor| modulus.mod_floor(&divisor.into()).is_zero())
}
