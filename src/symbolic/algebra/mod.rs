//! Algebra on expressions: division, factoring and rearranging.

mod algebraic_divisors;
mod bracketing;
pub mod continued_fractions;
mod decompose;
pub mod denesting;
pub mod distribution;
mod division;
mod elimination;
mod factor;
mod gaussian;
mod groebner;
mod grouping;
mod horner;
pub mod logarithms;
mod partial_fractions;
pub mod polynomials;
pub mod products;
mod quotients;
mod radicals;
mod ratsubst;

mod roots;
pub mod trigonometry;

pub use bracketing::find_sign_change;
pub use decompose::polydecomp;
pub use division::{
    content, divide, extended_gcd, gcd, gcd_with_cofactors, lcm, quotient, remainder,
};
pub use elimination::{bezout, discriminant, eliminate, resultant};
pub use factor::{Factoring, factor, factored, polynomial_root};
pub use gaussian::factor_gaussian_integer;
pub use groebner::{IdealWork, elimination_ideal, work_on_ideal};
pub use grouping::{collectterms, facsum, factorout, factorsum};
pub use horner::horner;
pub use partial_fractions::partfrac;
pub use quotients::{combine_quotients, numerator_and_denominator, rationalize, xthru};
pub use radicals::{radcan, rootscontract};
pub use ratsubst::ratsubst;
pub use roots::{SearchError, complex_roots, newton, product_over_roots, real_roots};

use itertools::Itertools;

use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result, opt, sym};
use crate::number::Integer;
use crate::poly::{Fraction, Monomial, Poly};

#[derive(Debug, thiserror::Error)]
pub enum AlgebraError {
    #[error("{0:#} is not a polynomial in {1:#}")]
    NoPolynomialIn(Expr, Expr),
    #[error("{0:#} is not a polynomial in one variable with numbers for coefficients")]
    NotUnivariate(Expr),
    #[error("there are several variables, so name the main one")]
    NoMainVariable,
    #[error("{0:#} is not a polynomial to the power {1}")]
    NoPerfectPower(Expr, Integer),
    #[error("{0:#} is not a Gaussian integer")]
    NoGaussianInteger(Expr),
    #[error("{0:#} is an inequality, and only equations can be solved")]
    Inequality(Expr),
    #[error("{0:#} cannot be an unknown")]
    NoUnknown(Expr),
    #[error("the equations must be polynomial in the unknowns, but have {0:#}")]
    NotPolynomialSystem(Expr),
    #[error("{0:#} is not linear in the unknowns")]
    NotLinear(Expr),
    #[error("the function has the same sign at both ends: {0:#} and {1:#}")]
    SameSign(Expr, Expr),
}

/// `left - right` for an equation; anything else as it is.
pub fn zero_side(cx: &Context, e: &Expr) -> Result {
    match e.binary(sym::EQUAL) {
        // The difference of two equations is an equation.
        Some((left, right)) => zero_side(cx, &cx.sub(left, right)?),
        None if e.head().is_some_and(|head| head.op.is_relation()) => {
            Err(AlgebraError::Inequality(e.clone()).into())
        }
        None => Ok(e.clone()),
    }
}

/// [`Frame::convert`] for a fixed number of expressions.
pub(super) fn convert<const N: usize>(
    cx: &Context,
    expressions: [&Expr; N],
    main: &[Expr],
) -> Result<(Frame, [Fraction; N])> {
    let (frame, fractions) = Frame::convert(cx, &expressions.map(Expr::clone), main)?;
    Ok((frame, fractions.try_into().expect("one for each expression")))
}

/// One expression, with powers of `%i` and of radicals reduced.
pub(super) fn reducing(cx: &Context, e: &Expr, main: &[Expr]) -> Result<(Frame, Fraction)> {
    let (frame, mut fractions) = Frame::reducing(cx, std::slice::from_ref(e), main)?;
    Ok((frame, fractions.swap_remove(0)))
}

/// The variable that the last of `main` has become, unless that is a number.
fn main_variable(main: &Expr) -> Result<&[Expr]> {
    if main.general().is_number() || main.is_bag() {
        return Err(crate::expr::Wanted::Variable.but_found(main));
    }
    Ok(std::slice::from_ref(main))
}

/// Fails unless the denominator is free of variable 0.
fn require_polynomial(frame: &Frame, fraction: &Fraction, e: &Expr) -> Result<()> {
    if fraction.denominator().is_some_and(|below| below.degree(0).is_positive()) {
        return Err(AlgebraError::NoPolynomialIn(e.clone(), frame.variables()[0].clone()).into());
    }
    Ok(())
}

/// A polynomial by powers of its main variable, as `ratsimp` writes it.
pub(super) fn nested(cx: &Context, frame: &Frame, poly: &Poly) -> Result {
    frame.general(cx, &poly.clone().into())
}

pub(super) fn constant_like(model: &Poly, value: impl Into<Integer>) -> Poly {
    Poly::constant(model.variables(), model.ring(), value.into())
}

/// `poly * variable^exponent`.
pub(super) fn shifted(poly: &Poly, variable: usize, exponent: impl Into<Integer>) -> Poly {
    poly.times_monomial(&Monomial::power(variable, exponent))
}

/// Whether this is a sum, a product or an integer power: no variable of a polynomial.
pub(super) fn is_arithmetic(e: &Expr) -> bool {
    e.is_call(sym::PLUS)
        || e.is_call(sym::TIMES)
        || e.binary(sym::POWER).is_some_and(|(_, n)| n.as_integer().is_some())
}

pub(super) fn try_map<T, U>(
    items: impl IntoIterator<Item = T>,
    change: impl FnMut(T) -> Result<U>,
) -> Result<Vec<U>> {
    items.into_iter().map(change).collect()
}

pub(super) fn checked_unknown(cx: &Context, unknown: &Expr) -> Result {
    let unknown = cx.plain(unknown)?;
    if unknown.is_number() || unknown.is_bag() || unknown.as_str().is_some() {
        return Err(AlgebraError::NoUnknown(unknown).into());
    }
    Ok(unknown)
}

/// Like [`convert`], but the variables of earlier expressions rank above those of later ones, as
/// they do in Maxima's functions of several polynomials. `main` and `ratvars` still come first.
fn convert_ranked<const N: usize>(
    cx: &Context,
    expressions: [&Expr; N],
    main: &[Expr],
) -> Result<(Frame, [Fraction; N])> {
    let (frame, fractions) = convert(cx, expressions, main)?;
    let variables = frame.variables();
    if variables.len() < 2 {
        return Ok((frame, fractions));
    }
    let preferred = cx.get(opt::RATVARS);
    let named = preferred
        .iter()
        .chain(main)
        .rev()
        .filter_map(|variable| frame.index_of(&variable.general()));
    let order: Vec<_> =
        named.chain(fractions.iter().flat_map(Fraction::occurring)).unique().collect();
    if order.is_sorted() {
        return Ok((frame, fractions));
    }
    let main: Vec<_> = order.iter().rev().map(|&variable| variables[variable].clone()).collect();
    convert(cx, fractions.map(|fraction| frame.rat(fraction)).each_ref(), &main)
}
