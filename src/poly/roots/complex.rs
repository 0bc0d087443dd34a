//! All the roots of a polynomial over the Gaussian rationals.

use super::aberth::simple_roots;
use crate::limits::require_memory;
use crate::number::{BigComplex, BigFloat, Rational};
use crate::poly::multivariate::{Depth, FactorError, NumberField, factor};
use crate::poly::{BaseRing, Poly};

/// About what the search keeps for each root.
const BYTES_PER_ROOT: f64 = 256.0;

pub struct ComplexRoots {
    /// Its real and its imaginary part.
    pub leading_coefficient: (Rational, Rational),
    pub is_real: bool,
    /// Each as often as its multiplicity, by rising size, an upper one before its conjugate.
    pub roots: Vec<BigComplex>,
}

/// Variable 0 is the unknown, and variable 1 the imaginary unit. There is no modulus.
pub fn complex_roots(poly: &Poly, bits: u64) -> Result<ComplexRoots, FactorError> {
    let minimal =
        &Poly::variable(2, &BaseRing::Rationals, 1).pow(2) + &Poly::one(2, &BaseRing::Rationals);
    let field = NumberField::new(vec![(1, minimal)]);
    let poly = field.reduce(poly)?;
    require_memory(poly.degree(0).to_f64() * BYTES_PER_ROOT);
    let is_real = poly.degree(1).is_zero();
    let parts = if is_real {
        factor(&poly, Depth::SquareFree)?.factors
    } else {
        field.square_free(&poly)?
    };

    let mut roots = Vec::new();
    for (part, multiplicity) in parts {
        let coefficients = gaussian_coefficients(&part);
        let zeros = coefficients.iter().take_while(|(re, im)| re.is_zero() && im.is_zero()).count();
        let zero =
            BigComplex { re: BigFloat::from_integer(0, bits), im: BigFloat::from_integer(0, bits) };
        for root in
            std::iter::repeat_n(zero, zeros).chain(simple_roots(&coefficients[zeros..], bits))
        {
            roots.extend(std::iter::repeat_n(root, multiplicity.to_usize().unwrap_or_default()));
        }
    }
    // Sizes are compared roughly, so that rounding does not order those that are equal.
    let size =
        |root: &BigComplex| root.re.mul(&root.re, bits).add(&root.im.mul(&root.im, bits), bits / 2);
    roots.sort_by_cached_key(|root| (size(root), !root.im.is_zero(), root.re.neg(), root.im.neg()));

    let leading_coefficient = gaussian_coefficients(&poly).pop().unwrap_or_default();
    Ok(ComplexRoots { leading_coefficient, is_real, roots })
}

/// The real and imaginary part of each coefficient in variable 0.
fn gaussian_coefficients(poly: &Poly) -> Vec<(Rational, Rational)> {
    let mut parts =
        vec![<(Rational, Rational)>::default(); poly.degree(0).to_usize().unwrap_or_default() + 1];
    for (monomial, value) in poly.terms() {
        let (re, im) = &mut parts[monomial.exponent(0).to_usize().unwrap_or_default()];
        *(if monomial.exponent(1).is_zero() { re } else { im }) =
            Rational::new(value, poly.denominator().clone());
    }
    parts
}
