//! Square-free parts and irreducible factors, over the rationals and prime fields.

mod hensel;
mod irreducible;
mod lifting;
mod recombination;
mod square_free;

use super::compression::{Compression, split_monomial};
use super::gcd::{primitive_part, split_content};
use super::one_variable;
use crate::number::{Integer, Rational};
use crate::poly::Poly;
use crate::ring::{NotInvertible, is_prime};

/// A polynomial as a number times powers of coprime polynomials, each its own primitive part.
#[derive(Debug, PartialEq)]
pub struct Factorization {
    /// Under a modulus, a residue.
    pub number: Rational,
    pub factors: Vec<(Poly, Integer)>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FactorError {
    #[error("factoring needs a prime modulus, and {0} is not prime")]
    CompositeModulus(Integer),
    #[error("the polynomial that defines an algebraic number must be irreducible")]
    ReducibleMinimalPolynomial,
    #[error("the modulus is too small to factor this over an extension field")]
    FieldTooSmall,
    #[error(transparent)]
    NotInvertible(#[from] NotInvertible),
}

/// How far a polynomial is taken apart.
#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    /// Only by contents in each variable.
    Contents,
    SquareFree,
    Irreducible,
}

pub fn factor(poly: &Poly, depth: Depth) -> Result<Factorization, FactorError> {
    if let Some(number) = poly.as_constant() {
        return Ok(Factorization { number, factors: Vec::new() });
    }
    if let Some(modulus) = poly.ring().modulus().filter(|modulus| !is_prime(modulus)) {
        return Err(FactorError::CompositeModulus(modulus));
    }
    let primitive = primitive_part(poly)?;
    let number = Rational::new(
        poly.leading_coefficient(),
        primitive.leading_coefficient() * poly.denominator(),
    );
    let (monomial, rest) = split_monomial(&primitive);
    let variable = |index| Poly::variable(poly.variables(), poly.ring(), index);
    let mut factors: Vec<_> =
        monomial.powers().iter().map(|(index, power)| (variable(*index), power.clone())).collect();
    for piece in split_contents(rest)? {
        let compression = Compression::of_variables(&[&piece]);
        for (factor, multiplicity) in factor_piece(&compression.apply(&piece), depth)? {
            factors.push((primitive_part(&compression.undo(&factor))?, multiplicity.into()));
        }
    }
    Ok(Factorization { number, factors })
}

/// Coprime factors, such that each irreducible factor of one has all of its variables.
fn split_contents(poly: Poly) -> Result<Vec<Poly>, NotInvertible> {
    let (mut pending, mut pieces) = (vec![poly], Vec::new());
    while let Some(mut piece) = pending.pop() {
        for variable in 0..piece.variables() {
            if piece.variables() > 1 && !piece.degree(variable).is_zero() {
                let (content, rest) = split_content(&piece, variable)?;
                pending.extend((!content.is_constant()).then_some(content));
                piece = rest;
            }
        }
        pieces.extend((!piece.is_constant()).then_some(piece));
    }
    Ok(pieces)
}

/// For a primitive polynomial whose factors all have every variable.
fn factor_piece(poly: &Poly, depth: Depth) -> Result<Vec<(Poly, u64)>, NotInvertible> {
    if depth == Depth::Contents || poly.degrees().iter().any(Integer::is_one) {
        return Ok(vec![(poly.clone(), 1)]);
    }
    if poly.variables() == 1 {
        return one_variable::factor(poly, depth);
    }
    let parts = square_free::square_free_parts(poly)?;
    if depth == Depth::SquareFree {
        return Ok(parts);
    }
    let mut factors = Vec::new();
    for (part, multiplicity) in parts {
        factors.extend(
            irreducible::irreducible_factors(&part)?
                .into_iter()
                .map(|factor| (factor, multiplicity)),
        );
    }
    Ok(factors)
}
