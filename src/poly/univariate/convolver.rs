//! Cyclic products whose operands are transformed once and used many times.

use std::ops::Range;

use super::{ConvolutionRing, Dense, mul_low};
use crate::limits::checkpoint;
use crate::ntt::{Cyclic, Spectrum};

pub const SHORTEST_TRANSFORM: usize = 32;

/// The transforms of one length over a ring with elements `E`.
pub trait Transform<E>: Send + Sync {
    fn forward(&self, coefficients: &[E]) -> Spectrum;
    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<E>;
}

impl Transform<u64> for Cyclic {
    fn forward(&self, coefficients: &[u64]) -> Spectrum {
        Cyclic::forward(self, coefficients)
    }

    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<u64> {
        Cyclic::sum_of_products(self, pairs, range)
    }
}

/// A polynomial made ready for the products of one [`Convolver`].
pub enum Operand<E> {
    Coefficients(Vec<E>),
    Spectrum(Spectrum),
}

/// Multiplies modulo `x^len - 1`. A ring without transforms gets ordinary products, folded.
pub struct Convolver<'r, R: ConvolutionRing> {
    ring: &'r R,
    len: usize,
    transform: Option<Box<dyn Transform<R::Element>>>,
}

impl<'r, R: ConvolutionRing> Convolver<'r, R> {
    /// A length of at least `min_len`, for sums of up to `sums` products.
    pub fn new(ring: &'r R, min_len: usize, sums: usize) -> Self {
        let transform = ring.transform(min_len.next_power_of_two(), sums);
        let len = if transform.is_some() { min_len.next_power_of_two() } else { min_len };
        Convolver { ring, len, transform }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The remainder modulo `x^len - 1`, untrimmed.
    pub fn fold(&self, coefficients: &[R::Element]) -> Dense<R> {
        let mut chunks = coefficients.chunks(self.len);
        let mut folded = chunks.next().unwrap_or_default().to_vec();
        chunks.for_each(|chunk| self.ring.add_to(&mut folded, chunk));
        folded
    }

    pub fn prepare(&self, coefficients: &[R::Element]) -> Operand<R::Element> {
        checkpoint();
        match &self.transform {
            None => Operand::Coefficients(self.fold(coefficients)),
            Some(transform) if coefficients.len() <= self.len => {
                Operand::Spectrum(transform.forward(coefficients))
            }
            Some(transform) => Operand::Spectrum(transform.forward(&self.fold(coefficients))),
        }
    }

    pub fn product(
        &self,
        a: &Operand<R::Element>,
        b: &Operand<R::Element>,
        range: Range<usize>,
    ) -> Dense<R> {
        self.sum_of_products([(a, b)], range)
    }

    /// The coefficients in `range` of a sum of products, untrimmed.
    pub fn sum_of_products<'o>(
        &self,
        pairs: impl IntoIterator<Item = (&'o Operand<R::Element>, &'o Operand<R::Element>)>,
        range: Range<usize>,
    ) -> Dense<R>
    where
        R::Element: 'o,
    {
        let mut spectra = smallvec::SmallVec::<[_; 8]>::new();
        let mut sum: Option<Dense<R>> = None;
        for pair in pairs {
            match pair {
                (Operand::Spectrum(a), Operand::Spectrum(b)) => spectra.push((a, b)),
                (Operand::Coefficients(a), Operand::Coefficients(b)) => {
                    let term = self.folded_product(a, b, range.clone());
                    match &mut sum {
                        Some(sum) => self.ring.add_to(sum, &term),
                        None => sum = Some(term),
                    }
                }
                _ => unreachable!("both operands come from this convolver"),
            }
        }
        match &self.transform {
            Some(transform) if !spectra.is_empty() => transform.sum_of_products(&spectra, range),
            _ => sum.unwrap_or_else(|| vec![self.ring.zero(); range.len()]),
        }
    }

    fn folded_product(&self, a: &[R::Element], b: &[R::Element], range: Range<usize>) -> Dense<R> {
        let wraps_into_range = a.len() + b.len() > self.len + range.start + 1;
        let len = if wraps_into_range { a.len() + b.len() - 1 } else { range.end };
        let mut product = mul_low(self.ring, a, b, len);
        if wraps_into_range {
            let high = product.split_off(self.len);
            self.ring.add_to(&mut product, &high);
        }
        product.truncate(range.end);
        product.drain(..range.start);
        product
    }
}
