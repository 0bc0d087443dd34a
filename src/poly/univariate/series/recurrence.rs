//! The plain way to a series: each coefficient from those before it.

use crate::limits::{checkpoint, require_memory};
use crate::poly::univariate::{ConvolutionRing, Dense, clipped, reversed, significant};

/// Whether a series defined through `f` comes faster one coefficient at a time.
pub fn is_plain<R: ConvolutionRing>(ring: &R, f: &[R::Element], len: usize) -> bool {
    let mut terms = clipped(f, 0, len).iter().filter(|c| !ring.is_zero(c));
    len < R::PLAIN_BELOW || terms.nth(R::SPARSE_TERMS).is_none()
}

/// The terms of positive degree of a series, by which earlier coefficients bear on the next.
pub enum Taps<'r, R: ConvolutionRing> {
    /// From the highest term down.
    Dense(&'r R, Dense<R>),
    Sparse(&'r R, Vec<(usize, R::Element)>),
}

impl<'r, R: ConvolutionRing> Taps<'r, R> {
    pub fn new(ring: &'r R, f: &[R::Element], len: usize) -> Self {
        require_memory(len as f64 * size_of::<R::Element>() as f64);
        let tail = significant(ring, clipped(f, 1, len.saturating_sub(1)));
        let terms = (1..).zip(tail).filter(|(_, c)| !ring.is_zero(c));
        if terms.clone().count() > (tail.len() / 2).max(2) {
            return Taps::Dense(ring, reversed(tail));
        }
        Taps::Sparse(ring, terms.map(|(degree, c)| (degree, c.clone())).collect())
    }

    /// The coefficient just past `known` in its product with the series.
    pub fn next(&self, known: &[R::Element]) -> R::Element {
        checkpoint();
        match self {
            Taps::Dense(ring, taps) => {
                Self::foresee_growth(ring, known);
                let count = taps.len().min(known.len());
                ring.dot(&taps[taps.len() - count..], &known[known.len() - count..])
            }
            Taps::Sparse(ring, terms) => {
                Self::foresee_growth(ring, known);
                let reached = terms.iter().take_while(|(degree, _)| *degree <= known.len());
                reached.fold(ring.zero(), |sum, (degree, c)| {
                    ring.add(&sum, &ring.mul(c, &known[known.len() - degree]))
                })
            }
        }
    }

    fn foresee_growth(ring: &R, known: &[R::Element]) {
        if let Some(last) = known.last() {
            require_memory(ring.bits(last) as f64 * known.len() as f64 / 16.0);
        }
    }
}
