//! Counting and approximating the roots of a polynomial in one variable.

use std::cmp::{Ordering, Reverse};
use std::slice;

use super::{AlgebraError, zero_side};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, List, Result};
use crate::number::{BigComplex, BigFloat, Integer, Rational};
use crate::poly::multivariate::{self, Depth, NumberField, complex_roots, real_roots};
use crate::poly::{BaseRing, Poly};

/// A polynomial over the rationals, split by the multiplicity of its roots.
pub struct RealRoots {
    pub variable: Expr,
    /// The highest multiplicity first, and the root zero last.
    parts: Vec<(Poly, Integer)>,
}

impl RealRoots {
    pub fn new(cx: &Context, e: &Expr) -> Result<Self> {
        let (frame, whole) = exact_polynomial(cx, e)?;
        let variable = match whole.occurring()[..] {
            [only] if !cx.is_constant(&frame.variables()[only]) => frame.variables()[only].clone(),
            _ => return Err(AlgebraError::NotUnivariate(e.clone()).into()),
        };
        let poly = whole.renumber(1, &vec![0; whole.variables()]);
        let mut parts = multivariate::factor(&poly, Depth::SquareFree)?.factors;
        parts.sort_by_key(|(part, multiplicity)| {
            (part.term_count() == 1, Reverse(multiplicity.clone()))
        });
        Ok(Self { variable, parts })
    }

    /// How many lie in `(low, high]`, with their multiplicities. No bound means an infinite one.
    pub fn count(&self, low: Option<&Rational>, high: Option<&Rational>) -> Integer {
        let in_part = |(part, multiplicity): &(Poly, Integer)| {
            let roots = real_roots(part);
            let above = roots
                .iter()
                .filter(|root| low.is_none_or(|low| root.compare(low) == Ordering::Greater));
            multiplicity
                * Integer::from(
                    above.filter(|root| high.is_none_or(|high| root.compare(high).is_le())).count(),
                )
        };
        self.parts.iter().map(in_part).sum()
    }

    /// Each root to within a positive tolerance, with its multiplicity.
    pub fn approximate(&self, tolerance: &Rational) -> Vec<(Rational, Integer)> {
        let of_part = |(part, multiplicity): &(Poly, Integer)| -> Vec<_> {
            real_roots(part)
                .into_iter()
                .map(|root| (root.approximate(tolerance), multiplicity.clone()))
                .collect()
        };
        self.parts.iter().flat_map(of_part).collect()
    }
}

/// The numerator over the rationals, whatever `modulus` and `keepfloat` are.
fn exact_polynomial(cx: &Context, e: &Expr) -> Result<(Frame, Poly)> {
    let bare = cx.with_digits(BigFloat::from_integer(0, cx.precision()).digits());
    let (frame, mut fractions) =
        Frame::convert_in(&bare, &BaseRing::Rationals, slice::from_ref(&zero_side(cx, e)?), &[])?;
    let poly = fractions.swap_remove(0).into_polynomial();
    Ok((frame, poly.ok_or_else(|| AlgebraError::NotUnivariate(e.clone()))?))
}

/// All the roots of a polynomial with complex numbers for coefficients.
pub struct ComplexRoots {
    /// None for a constant.
    pub variable: Option<Expr>,
    pub leading_coefficient: Expr,
    pub is_real: bool,
    /// Each as often as its multiplicity, the small ones mostly first.
    pub roots: Vec<BigComplex>,
}

impl Context {
    pub fn complex_roots(&self, e: &Expr, bits: u64) -> Result<ComplexRoots> {
        let (frame, whole) = exact_polynomial(self, e)?;
        let unit = frame.index_of(&Expr::I);
        let unknowns: Vec<_> =
            whole.occurring().into_iter().filter(|&variable| Some(variable) != unit).collect();
        let variable = match unknowns[..] {
            [] => None,
            [only] if !self.is_constant(&frame.variables()[only]) => {
                Some(frame.variables()[only].clone())
            }
            _ => return Err(AlgebraError::NotUnivariate(e.clone()).into()),
        };
        // The unknown becomes variable 0, and `%i` variable 1.
        let places: Vec<_> =
            (0..whole.variables()).map(|variable| usize::from(Some(variable) == unit)).collect();
        let minimal = &Poly::variable(2, &BaseRing::Rationals, 1).pow(2)
            + &Poly::one(2, &BaseRing::Rationals);
        let field = NumberField::new(vec![(1, minimal)]);
        let poly = field.reduce(&whole.renumber(2, &places))?;
        List::require_room(poly.degree(0).to_f64() * 16.0);
        let is_real = poly.degree(1).is_zero();
        let parts = if is_real {
            multivariate::factor(&poly, Depth::SquareFree)?.factors
        } else {
            field.square_free(&poly)?
        };

        let mut roots = Vec::new();
        for (part, multiplicity) in parts {
            let coefficients = gaussian_coefficients(&part);
            let zeros =
                coefficients.iter().take_while(|(re, im)| re.is_zero() && im.is_zero()).count();
            let zero = BigComplex {
                re: BigFloat::from_integer(0, bits),
                im: BigFloat::from_integer(0, bits),
            };
            for root in
                std::iter::repeat_n(zero, zeros).chain(complex_roots(&coefficients[zeros..], bits))
            {
                roots
                    .extend(std::iter::repeat_n(root, multiplicity.to_usize().unwrap_or_default()));
            }
        }
        // Sizes are compared roughly, so that rounding does not order those that are equal.
        let size = |root: &BigComplex| {
            root.re.mul(&root.re, bits).add(&root.im.mul(&root.im, bits), bits / 2)
        };
        roots.sort_by_cached_key(|root| {
            (size(root), !root.im.is_zero(), root.re.neg(), root.im.neg())
        });
        if is_real {
            roots = crate::symbolic::maxima_order::in_order_of_finding(roots);
        }
        let (re, im) = gaussian_coefficients(&poly).pop().unwrap_or_default();
        Ok(ComplexRoots {
            variable,
            leading_coefficient: Expr::complex_number(re.into(), im.into()),
            is_real,
            roots,
        })
    }
}

/// The real and imaginary part of each coefficient in variable 0, where variable 1 is `%i`.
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
