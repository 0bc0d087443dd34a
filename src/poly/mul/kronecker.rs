//! Products through the dense engine, directly or on a grid.

use super::Method;
use super::dense::{self, Shape};
use super::grid::Grid;
use crate::limits::checkpoint;
use crate::poly::coefficients::Coefficients;
use crate::poly::exponents::Key;
use crate::poly::{BaseRing, Poly};

/// The dense engine's plan for two coefficient vectors.
#[inline]
pub(super) fn plan_for(left: &Poly, right: &Poly, method: Method) -> dense::Plan {
    let shape = match (&left.coefficients, &right.coefficients, &left.ring) {
        (Coefficients::Words(left), Coefficients::Words(right), BaseRing::Word(modulus)) => {
            Shape::of_words(left, right, modulus)
        }
        (left, right, _) => Shape::of_ints(&left.to_ints(), &right.to_ints()),
    };
    dense::Plan::new(shape, method.forced())
}

impl Method {
    /// The dense method that this one insists on.
    pub(super) fn forced(self) -> Option<dense::Method> {
        match self {
            Self::Schoolbook => Some(dense::Method::Schoolbook),
            Self::Karatsuba => Some(dense::Method::Karatsuba),
            Self::Ntt => Some(dense::Method::Ntt),
            Self::Automatic | Self::Sparse => None,
        }
    }
}

#[inline]
pub(super) fn convolve(
    left: &Coefficients,
    right: &Coefficients,
    ring: &BaseRing,
    plan: &dense::Plan,
) -> Coefficients {
    match (left, right, ring) {
        (Coefficients::Words(left), Coefficients::Words(right), BaseRing::Word(modulus)) => {
            Coefficients::Words(plan.mul_words(left, right, modulus))
        }
        _ => Coefficients::reduced(plan.mul_ints(&left.to_ints(), &right.to_ints()), ring),
    }
}

/// Each operand comes with the cells of its terms. The right one is `None` in a square.
pub(super) fn multiply<K: Key>(
    left: (&Poly, &[u64]),
    right: Option<(&Poly, &[u64])>,
    grid: &Grid,
    plan: &dense::Plan,
) -> Poly {
    let spread = |(poly, cells): (&Poly, &[u64])| {
        poly.coefficients.scatter(cells.iter().map(|&cell| cell as usize))
    };
    let Poly { variables, ring, .. } = left.0;
    let (left, right) = (spread(left), right.map(spread));
    let product = convolve(&left, right.as_ref().unwrap_or(&left), ring, plan);
    if let Some(offset) = grid.vector_offset() {
        return Poly::dense(1, ring, if offset == 0 { product } else { product.shifted(offset) });
    }
    let ((cells, values), mut decoder) = (product.gather(), grid.decoder::<K>());
    let keys = cells.into_iter().inspect(|_| checkpoint()).map(|cell| decoder.key(cell)).collect();
    Poly::from_sorted(*variables, ring, keys, values)
}
