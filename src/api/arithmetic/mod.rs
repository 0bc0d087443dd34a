//! The arithmetic engine, without the language.

mod convolution;
mod error;
mod polynomial;
mod transform;

use std::borrow::Cow;

pub use convolution::{Convolution, Integers, convolve, convolve_modulo};
use error::Refusal;
pub use error::{PolynomialError, PolynomialErrorKind};
pub use polynomial::{Factorization, Polynomial};
pub use transform::{inverse_ntt, ntt};

use crate::limits::{Limits, guarded};

/// Runs `work`, and reports a refusal, an abort or a bug inside it as the public error. No session's
/// limits apply, even if its host is the caller.
fn attempt<T>(work: impl FnOnce() -> Result<T, Refusal>) -> Result<T, PolynomialError> {
    Ok(guarded(|| Limits::apply(None, work)).map_err(Refusal::from)??)
}

/// The residues in `0..modulus`, copied only if some word is not one already.
fn reduced(words: &[u64], modulus: u64) -> Cow<'_, [u64]> {
    if words.iter().all(|&word| word < modulus) {
        Cow::Borrowed(words)
    } else {
        words.iter().map(|word| word % modulus).collect()
    }
}
