//! What the conversions share: numbering variables, and gathering terms into a polynomial.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::expr::order::{compare, sorted_by};
use crate::expr::{Expr, sym};
use crate::limits::{checkpoint, require_memory};
use crate::number::{Integer, Rational};
use crate::poly::{BaseRing, Monomial, Poly};
use crate::ring::NotInvertible;

/// About the memory that a term takes as an expression, counted in elements of a list.
pub(super) const ELEMENTS_PER_TERM: f64 = 20.0;

/// Things numbered in the order in which they were met.
pub(super) type Numbering<T> = IndexSet<T, FxBuildHasher>;

/// The numbers of the variables, the greatest in the canonical order first.
pub(super) fn descending<'a>(count: usize, variable: impl Fn(usize) -> &'a Expr) -> Vec<usize> {
    sorted_by((0..count).collect(), |&left, &right| compare(variable(right), variable(left)))
}

/// The place of each of `0..count` in `order`; those that are missing get 0.
pub(super) fn places(count: usize, order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; count];
    order.iter().enumerate().for_each(|(place, &number)| places[number] = place);
    places
}

/// Whether products of powers of such variables are simplified as they stand, and ordered as
/// their exponents are. So is `%i`, to the first power.
pub(super) fn is_plain_variable(variable: &Expr) -> bool {
    match variable {
        Expr::Symbol(_) => true,
        Expr::Node(node) => {
            node.is_simplified()
                && ![sym::PLUS, sym::TIMES, sym::POWER, sym::ABS, sym::EQUAL]
                    .iter()
                    .any(|&op| variable.is_call(op))
        }
        _ => false,
    }
}

/// The polynomial with these terms, in any order.
pub(super) fn gather(
    variables: usize,
    ring: &BaseRing,
    terms: Vec<(Monomial, Rational)>,
) -> Result<Poly, NotInvertible> {
    if ring.is_modular() {
        let residues =
            terms.into_iter().map(|(monomial, value)| Ok((monomial, ring.residue(&value)?)));
        return Ok(Poly::from_terms(variables, ring, residues.collect::<Result<Vec<_>, _>>()?));
    }
    Ok(gather_rationals(variables, terms))
}

pub(super) fn gather_rationals(variables: usize, terms: Vec<(Monomial, Rational)>) -> Poly {
    let fractions = terms.iter().filter(|(_, value)| !value.is_integer()).inspect(|_| checkpoint());
    let common = fractions.fold(Integer::ONE, |common, (_, value)| common.lcm(value.denom()));
    require_memory(terms.len() as f64 * common.bits() as f64 / 8.0);
    let numerators = terms.into_iter().map(|(monomial, value)| {
        let (numerator, denominator) = value.into_parts();
        (
            monomial,
            if common.is_one() { numerator } else { numerator * common.div_exact(&denominator) },
        )
    });
    Poly::from_terms(variables, &BaseRing::Rationals, numerators).over(&common)
}

/// A numerator of `poly` as the number that users see: over the denominator, or balanced.
pub(super) fn number_in(poly: &Poly, numerator: Integer) -> Expr {
    if poly.denominator().is_one() {
        poly.ring().balanced(numerator).into()
    } else {
        Rational::new(numerator, poly.denominator().clone()).into()
    }
}

/// A sum, a product or a power that only the conversions read, and that needs no simplifying.
pub(super) fn draft(op: crate::expr::Symbol, operands: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::simplified(op, operands)
}
