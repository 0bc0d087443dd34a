//! The number-theoretic transform of words.

use super::{PolynomialError, Refusal, attempt, reduced};
use crate::fourier::residues::Transforms;
use crate::fourier::roots::{check_invertible, root_of_unity};
use crate::number::WordModulus;
use crate::ring::Ring;

/// The number-theoretic transform: entry `k` is the sum of `values[j] * root^(j*k)`, in
/// `0..modulus`.
///
/// The length `n` is any for which the modulus has a root of unity of order `n`; modulo a prime,
/// any divisor of `modulus - 1`. Without a `root`, it is the one that the language's `ntt` takes:
/// modulo a prime, `g^((modulus-1)/n)` for the least primitive root `g`. Powers of two under a
/// modulus below `2^50` are fastest. The values need not be reduced.
///
/// ```
/// let spectrum = twiddle::ntt(&[1, 2, 3, 4], 17, Some(4))?;
/// assert_eq!(spectrum, [10, 7, 15, 6]);
/// assert_eq!(twiddle::inverse_ntt(&spectrum, 17, Some(4))?, [1, 2, 3, 4]);
/// # Ok::<(), twiddle::PolynomialError>(())
/// ```
///
/// # Errors
///
/// There are no values, the modulus is below 2, it has no root that makes the transform
/// invertible, or the root given is not such a one.
pub fn ntt(values: &[u64], modulus: u64, root: Option<u64>) -> Result<Vec<u64>, PolynomialError> {
    attempt(|| {
        let (ring, root) = ring_and_root(values.len(), modulus, root)?;
        Ok(ring.evaluate_at_powers(&reduced(values, modulus), &root))
    })
}

/// Undoes [`ntt`] with the same modulus and root.
///
/// # Errors
///
/// As for [`ntt`].
pub fn inverse_ntt(
    values: &[u64],
    modulus: u64,
    root: Option<u64>,
) -> Result<Vec<u64>, PolynomialError> {
    attempt(|| {
        let (ring, root) = ring_and_root(values.len(), modulus, root)?;
        let mut sums = ring.evaluate_at_powers(&reduced(values, modulus), &ring.inverse(&root)?);
        ring.scale_all(&mut sums, &ring.inverse(&ring.embed_index(values.len()))?);
        Ok(sums)
    })
}

fn ring_and_root(
    len: usize,
    modulus: u64,
    root: Option<u64>,
) -> Result<(WordModulus, u64), Refusal> {
    if modulus < 2 {
        return Err(Refusal::TransformModulus(modulus));
    }
    if len == 0 {
        return Err(Refusal::NoValues);
    }
    let ring = WordModulus::new(modulus);
    let root = match root {
        Some(root) => {
            check_invertible(&root.into(), len, &modulus.into())?;
            ring.reduce(root)
        }
        None => ring.reduce_integer(&root_of_unity(len, &modulus.into())?),
    };
    Ok((ring, root))
}
