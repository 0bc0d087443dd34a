//! Linear and wrapped convolutions on the multiplication engine.

use crate::poly::univariate::{ConvolutionRing, Dense};

/// What becomes of the terms of a product that reach past the length of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrap {
    /// They stay where they are.
    None,
    /// They are added at the start: `x^n = 1`.
    Cyclic,
    /// They are subtracted at the start: `x^n = -1`.
    Negacyclic,
}

/// The convolution of operands that are not empty, and equally long if it wraps.
pub fn wrapped<R: ConvolutionRing>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    wrap: Wrap,
) -> Dense<R> {
    let mut product = ring.convolve(a, b, a.len() + b.len() - 1);
    let (low, high) = product.split_at_mut(a.len());
    match wrap {
        Wrap::None => return product,
        Wrap::Cyclic => ring.add_to(low, high),
        Wrap::Negacyclic => ring.sub_from(low, high),
    }
    product.truncate(a.len());
    product
}

/// A complex vector as its real parts and its imaginary parts, of which a real one has none.
pub struct Parts<R: ConvolutionRing> {
    pub re: Dense<R>,
    pub im: Option<Dense<R>>,
}

/// Like [`wrapped`], for complex vectors.
pub fn wrapped_complex<R: ConvolutionRing>(
    ring: &R,
    a: &Parts<R>,
    b: &Parts<R>,
    wrap: Wrap,
) -> Parts<R> {
    let product = |a: &Dense<R>, b: &Dense<R>| wrapped(ring, a, b, wrap);
    let mut re = product(&a.re, &b.re);
    let im = match (&a.im, &b.im) {
        (None, None) => None,
        (Some(a_im), None) => Some(product(a_im, &b.re)),
        (None, Some(b_im)) => Some(product(&a.re, b_im)),
        (Some(a_im), Some(b_im)) => {
            ring.sub_from(&mut re, &product(a_im, b_im));
            let mut im = product(a_im, &b.re);
            ring.add_to(&mut im, &product(&a.re, b_im));
            Some(im)
        }
    };
    Parts { re, im }
}
