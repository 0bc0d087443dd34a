//! Why arithmetic was refused.

use crate::fourier::roots::RootError;
use crate::limits::Abort;
use crate::number::Integer;
use crate::poly::mul::TooSparse;
use crate::poly::multivariate::FactorError;
use crate::ring::NotInvertible;

/// Why an operation on a [`Polynomial`](crate::Polynomial), a convolution or a transform was
/// refused. The text says it in full, and [`kind`](Self::kind) is for programs.
#[derive(Clone, Debug, thiserror::Error)]
#[error(transparent)]
pub struct PolynomialError(#[from] Refusal);

/// The kind of a [`PolynomialError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PolynomialErrorKind {
    /// The modulus is too small, differs between the operands, or has to be prime and is not.
    Modulus,
    /// The divisor is the zero polynomial.
    DivisionByZero,
    /// A coefficient had to be divided by one that doesn't divide it, or that has no inverse.
    NotDivisible,
    /// The operands of a wrapped convolution differ in length, or a transform has no values.
    Length,
    /// There is no suitable root of unity, or the one given is not suitable.
    Root,
    /// A dense method was forced on polynomials whose coefficients are nearly all zero.
    TooSparse,
    /// The work would not fit in the memory limit.
    Memory,
    /// A fault in Twiddle.
    Internal,
}

#[derive(Clone, Debug, thiserror::Error)]
pub(super) enum Refusal {
    #[error("the modulus must be positive, and is {0}")]
    Modulus(Integer),
    #[error("the modulus of a transform must be at least 2, and is {0}")]
    TransformModulus(u64),
    #[error("the two polynomials have different moduli")]
    DifferentRings,
    #[error("division by the zero polynomial")]
    DivisionByZero,
    #[error("the quotient has fractions, because the divisor's leading coefficient is {0}")]
    FractionalQuotient(Integer),
    #[error("a wrapped convolution needs equal lengths, and these are {0} and {1}")]
    DifferentLengths(usize, usize),
    #[error("a transform needs at least one value")]
    NoValues,
    #[error(transparent)]
    NotInvertible(#[from] NotInvertible),
    #[error(transparent)]
    Factor(#[from] FactorError),
    #[error(transparent)]
    Root(#[from] Box<RootError>),
    #[error(transparent)]
    TooSparse(#[from] TooSparse),
    #[error(transparent)]
    Abort(#[from] Abort),
}

impl PolynomialError {
    /// What sort of refusal this is.
    pub fn kind(&self) -> PolynomialErrorKind {
        use PolynomialErrorKind as Kind;
        match self.0 {
            Refusal::Modulus(_)
            | Refusal::TransformModulus(_)
            | Refusal::DifferentRings
            | Refusal::Factor(FactorError::CompositeModulus(_)) => Kind::Modulus,
            Refusal::DivisionByZero => Kind::DivisionByZero,
            Refusal::FractionalQuotient(_)
            | Refusal::NotInvertible(_)
            | Refusal::Factor(FactorError::NotInvertible(_)) => Kind::NotDivisible,
            Refusal::DifferentLengths(..) | Refusal::NoValues => Kind::Length,
            Refusal::Root(_) => Kind::Root,
            Refusal::TooSparse(_) => Kind::TooSparse,
            Refusal::Abort(Abort::Memory { .. }) => Kind::Memory,
            Refusal::Abort(_) | Refusal::Factor(_) => Kind::Internal,
        }
    }
}
