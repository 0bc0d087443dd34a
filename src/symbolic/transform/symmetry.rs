//! What follows from mirroring and conjugating a list.

use super::convolve;
use crate::expr::{Context, Expr, List, Result, sym};
use crate::fourier::convolution::Wrap;

/// The transform of `len` real numbers, from its first `len/2 + 1` values, which must be numbers.
pub fn whole_spectrum(cx: &Context, half: &List, len: usize) -> Result<List> {
    let mirrored = |k: usize| {
        let parts = half.get(k.min(len - k)).and_then(|z| z.as_complex_number());
        let (re, im) = parts.expect("the data are numbers");
        let is_own_mirror = (2 * k).is_multiple_of(len);
        let im = if is_own_mirror {
            Expr::ZERO
        } else if k < half.len() {
            im
        } else {
            cx.neg(&im)?
        };
        Ok(Expr::complex_number(re, im))
    };
    (0..len).map(mirrored).collect()
}

/// The convolution of `a` with the mirrored conjugate of `b`.
pub fn correlate(cx: &Context, a: &[Expr], b: &List) -> Result<Vec<Expr>> {
    let conjugate = |e: Expr| if cx.is_real(&e) { Ok(e) } else { cx.call1(sym::CONJUGATE, &e) };
    let mirrored = b.iter().rev().map(conjugate).collect::<Result<Vec<_>>>()?;
    convolve(cx, a, &mirrored, Wrap::None)
}
