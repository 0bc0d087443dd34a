//! What polynomials ask of a ring beyond its scalars: products of lists of coefficients.

use super::convolver::{SHORTEST_TRANSFORM, Transform};
use crate::limits::checkpoint;
use crate::ntt::Cyclic;
use crate::number::{Integer, Rational, WordModulus};
use crate::poly::Ints;
use crate::poly::mul::dense::{mul_ints, mul_words};
use crate::ring::{BigModulus, Integers, Rationals, Ring};

/// Products with an operand this short are not worth packing.
const UNPACKED_LEN: usize = 2;

/// Products with an operand this short go without a plan.
const UNPLANNED_LEN: usize = 4;

/// The coefficients of a polynomial or series over `R`, lowest first.
pub type Dense<R> = Vec<<R as Ring>::Element>;

/// A ring over which polynomials multiply. The defaults are plain, for a ring to improve on.
pub trait ConvolutionRing: Ring {
    /// Operands shorter than this take the quadratic algorithms. At least 2.
    const PLAIN_BELOW: usize = 24;

    /// A series defined through one with at most this many terms comes from a recurrence.
    const SPARSE_TERMS: usize = 20;

    /// Into how many blocks a series is cut at most. More than two pay only with a [`Transform`].
    const BLOCKS: usize = 2;

    /// The lowest `len` coefficients of a product; neither operand is empty or longer than `len`.
    fn convolve(&self, a: &[Self::Element], b: &[Self::Element], len: usize) -> Dense<Self> {
        convolve_plainly(self, a, b, len)
    }

    /// Cyclic products of a power-of-two length, if the ring can reuse an operand's transform.
    fn transform(&self, _len: usize, _sums: usize) -> Option<Box<dyn Transform<Self::Element>>> {
        None
    }
}

impl ConvolutionRing for Integers {
    fn convolve(&self, a: &[Integer], b: &[Integer], len: usize) -> Vec<Integer> {
        if a.len().min(b.len()) <= UNPACKED_LEN {
            return convolve_plainly(self, a, b, len);
        }
        let packed: Ints = a.iter().cloned().collect();
        let product = if std::ptr::eq(a, b) {
            mul_ints(&packed, &packed)
        } else {
            mul_ints(&packed, &b.iter().cloned().collect())
        };
        product.iter().chain(std::iter::repeat(Integer::ZERO)).take(len).collect()
    }
}

impl ConvolutionRing for Rationals {
    fn convolve(&self, a: &[Rational], b: &[Rational], len: usize) -> Vec<Rational> {
        let is_sparse =
            |f: &[Rational]| f.iter().filter(|c| !c.is_zero()).nth(UNPACKED_LEN).is_none();
        if is_sparse(a) || is_sparse(b) {
            return convolve_plainly(self, a, b, len);
        }
        let (a, a_denominator) = Self::clear_denominators(a);
        let (b, b_denominator) = Self::clear_denominators(b);
        Self::over(Integers.convolve(&a, &b, len), &(a_denominator * b_denominator))
    }
}

impl ConvolutionRing for WordModulus {
    const PLAIN_BELOW: usize = 64;
    const SPARSE_TERMS: usize = 4;
    const BLOCKS: usize = 8;

    fn convolve(&self, a: &[u64], b: &[u64], len: usize) -> Vec<u64> {
        if a.len().min(b.len()) <= UNPLANNED_LEN {
            return convolve_plainly(self, a, b, len);
        }
        let mut product = mul_words(a, b, self);
        product.resize(len, 0);
        product
    }

    fn transform(&self, len: usize, sums: usize) -> Option<Box<dyn Transform<u64>>> {
        (len >= SHORTEST_TRANSFORM).then(|| Box::new(Cyclic::modulo(self.value(), len, sums)) as _)
    }
}

impl ConvolutionRing for BigModulus {
    const PLAIN_BELOW: usize = 8;
    const SPARSE_TERMS: usize = 8;

    fn convolve(&self, a: &[Integer], b: &[Integer], len: usize) -> Vec<Integer> {
        let reduce = |coefficient| {
            checkpoint();
            self.embed(coefficient)
        };
        Integers.convolve(a, b, len).iter().map(reduce).collect()
    }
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
