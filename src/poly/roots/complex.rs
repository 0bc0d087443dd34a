//! All the roots of a polynomial over the Gaussian rationals.

use super::aberth::{Mirrors, simple_roots};
use crate::limits::require_memory;
use crate::number::{BigComplex, BigFloat, Rational};
use crate::poly::multivariate::{Depth, FactorError, NumberField, factor, gcd_cofactors, quotient};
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
        for root in roots_of_square_free(&field, part, bits)? {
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

/// Splits off the factors whose roots are mirrored in an axis. Only those have roots on it, and
/// symmetry proves it of them, which no precision could.
fn roots_of_square_free(
    field: &NumberField,
    mut poly: Poly,
    bits: u64,
) -> Result<Vec<BigComplex>, FactorError> {
    let variable = |index| Poly::variable(2, &BaseRing::Rationals, index);
    let mut roots = Vec::new();
    if let Some(rest) = poly.div_exact(&variable(0)) {
        let zero = BigFloat::from_integer(0, bits);
        roots.push(BigComplex { re: zero.clone(), im: zero });
        poly = rest;
    }
    let negated = |poly: &Poly, index| {
        let terms = poly.terms().map(|(monomial, value)| {
            let value = if monomial.exponent(index).is_odd() { -value } else { value };
            (monomial, value)
        });
        Poly::from_terms(2, &BaseRing::Rationals, terms)
    };
    let split = |poly: &Poly, image: &Poly| -> Result<_, FactorError> {
        if poly.degree(1).is_zero() {
            let (shared, rest, _) = gcd_cofactors(&poly.numerator(), image)?;
            return Ok([(shared, true), (rest, false)]);
        }
        let shared = field.gcd(poly, image)?;
        let rest = field.reduce(&quotient(poly, &shared, 0)?.0)?;
        Ok([(shared, true), (rest, false)])
    };
    for (part, real) in split(&poly, &negated(&poly, 1))? {
        for (part, imaginary) in split(&part, &negated(&negated(&part, 1), 0))? {
            if part.degree(0).is_positive() {
                let mirrors = Mirrors { real, imaginary };
                roots.extend(simple_roots(&gaussian_coefficients(&part), mirrors, bits));
            }
        }
    }
    Ok(roots)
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
