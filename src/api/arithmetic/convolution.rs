//! Convolutions of words.

use std::fmt;

use num_bigint::BigInt;

use super::{PolynomialError, Refusal, attempt, reduced};
use crate::fourier::convolution::{Wrap, wrapped};
use crate::ntt::Cyclic;
use crate::number::{Integer, WordModulus};
use crate::poly::Ints;
use crate::poly::mul::dense::mul_ints;

/// From this length, a cyclic product by transforms of its own length beats a folded linear one.
const DIRECT_CYCLIC_LEN: usize = 256;

/// What becomes of the terms of a convolution that reach past the length `n` of its operands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Convolution {
    /// They stay: the product of polynomials. The operands may differ in length.
    #[default]
    Linear,
    /// They are added at the start: the product modulo `x^n - 1`.
    Cyclic,
    /// They are subtracted at the start: the product modulo `x^n + 1`.
    Negacyclic,
}

impl Convolution {
    fn wrap(self, left_len: usize, right_len: usize) -> Result<Wrap, Refusal> {
        match self {
            Convolution::Linear => Ok(Wrap::None),
            _ if left_len != right_len => Err(Refusal::DifferentLengths(left_len, right_len)),
            Convolution::Cyclic => Ok(Wrap::Cyclic),
            Convolution::Negacyclic => Ok(Wrap::Negacyclic),
        }
    }
}

/// The exact result of [`convolve`]: integers of any size, packed in one buffer.
#[derive(Clone, PartialEq, Eq)]
pub struct Integers(Ints);

impl Integers {
    /// All of them as words, without a copy.
    ///
    /// # Errors
    ///
    /// Gives them back if one doesn't fit in an `i64`.
    pub fn into_i64s(self) -> Result<Vec<i64>, Self> {
        self.0.into_i64s().map_err(Self)
    }

    /// Each in turn, whatever its size.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = BigInt> {
        self.0.iter().map(|value| value.to_bigint())
    }
}

impl fmt::Debug for Integers {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_list().entries(self.iter()).finish()
    }
}

/// The exact convolution of integers. Nothing overflows, and zeros at the end are kept.
///
/// A linear one has `a.len() + b.len() - 1` entries, or none if an operand is empty.
///
/// ```
/// use twiddle::{BigInt, Convolution, convolve};
///
/// let small = convolve(&[1, 2, 3], &[4, -5], Convolution::Linear)?;
/// assert_eq!(small.into_i64s(), Ok(vec![4, 3, 2, -15]));
///
/// let large = convolve(&[1 << 62, 0], &[0, 1 << 62], Convolution::Cyclic)?;
/// assert!(large.iter().eq([BigInt::ZERO, BigInt::from(1) << 124]));
/// # Ok::<(), twiddle::PolynomialError>(())
/// ```
///
/// # Errors
///
/// A wrapped convolution has operands of different lengths, or the work would not fit in memory.
pub fn convolve(a: &[i64], b: &[i64], kind: Convolution) -> Result<Integers, PolynomialError> {
    attempt(|| {
        let wrap = kind.wrap(a.len(), b.len())?;
        let product = mul_ints(&Ints::from_i64s(a), &Ints::from_i64s(b));
        let fold = match wrap {
            Wrap::None => return Ok(Integers(product)),
            Wrap::Cyclic => Ints::add,
            Wrap::Negacyclic => Ints::sub,
        };
        Ok(Integers(fold(&product.slice(0..a.len()), &product.slice(a.len()..product.len()))))
    })
}

/// The convolution modulo any positive word, as residues in `0..modulus`.
///
/// The operands need not be reduced, and the lengths are as for [`convolve`].
///
/// ```
/// use twiddle::{Convolution, convolve_modulo};
///
/// let (a, b) = ([1, 2, 3], [4, 5, 6]);
/// assert_eq!(convolve_modulo(&a, &b, 17, Convolution::Linear)?, [4, 13, 11, 10, 1]);
/// assert_eq!(convolve_modulo(&a, &b, 17, Convolution::Negacyclic)?, [11, 12, 11]);
/// # Ok::<(), twiddle::PolynomialError>(())
/// ```
///
/// # Errors
///
/// The modulus is zero, or as for [`convolve`].
pub fn convolve_modulo(
    a: &[u64],
    b: &[u64],
    modulus: u64,
    kind: Convolution,
) -> Result<Vec<u64>, PolynomialError> {
    attempt(|| {
        if modulus == 0 {
            return Err(Refusal::Modulus(Integer::ZERO));
        }
        let wrap = kind.wrap(a.len(), b.len())?;
        if a.is_empty() || b.is_empty() {
            return Ok(Vec::new());
        }
        let (a, b, len) = (reduced(a, modulus), reduced(b, modulus), a.len());
        if wrap == Wrap::Cyclic && len.is_power_of_two() && len >= DIRECT_CYCLIC_LEN {
            let cyclic = Cyclic::modulo(modulus, len, 1);
            return Ok(
                cyclic.sum_of_products(&[(&cyclic.forward(&a), &cyclic.forward(&b))], 0..len)
            );
        }
        Ok(wrapped(&WordModulus::new(modulus), &a, &b, wrap))
    })
}
