//! Hands polynomials in one variable to the algorithms on lists of coefficients.

use std::borrow::Cow;

use super::extended_gcd::ExtendedGcd;
use super::factor::Depth;
use crate::number::{Integer, WordModulus};
use crate::poly::univariate::{self, ConvolutionRing, integer, modular, rational};
use crate::poly::{BaseRing, Poly};
use crate::ring::{BigModulus, NotInvertible, Residues};

/// Whether both are stored as lists of coefficients in one variable.
pub fn are_lists(left: &Poly, right: &Poly) -> bool {
    left.variables() == 1 && left.is_dense() && right.is_dense()
}

/// The numerators of a polynomial in one variable, the lowest first.
pub fn integers(poly: &Poly) -> Vec<Integer> {
    poly.to_ints().iter().collect()
}

fn pack(coefficients: Vec<Integer>, ring: &BaseRing) -> Poly {
    Poly::from_ints(coefficients.into_iter().collect(), ring)
}

/// A modulus, with the way its residues are stored in a [`Poly`].
trait Stored: Residues + ConvolutionRing {
    fn list<'a>(&self, poly: &'a Poly) -> Cow<'a, [Self::Element]>;
    fn poly(&self, list: Vec<Self::Element>) -> Poly;
}

impl Stored for WordModulus {
    fn list<'a>(&self, poly: &'a Poly) -> Cow<'a, [u64]> {
        poly.to_words()
    }

    fn poly(&self, list: Vec<u64>) -> Poly {
        Poly::from_words(list, self)
    }
}

impl Stored for BigModulus {
    fn list<'a>(&self, poly: &'a Poly) -> Cow<'a, [Integer]> {
        integers(poly).into()
    }

    fn poly(&self, list: Vec<Integer>) -> Poly {
        pack(list, &BaseRing::Big(self.value().clone()))
    }
}

/// Runs the first body with the modulus of a polynomial, or the second if it has none.
macro_rules! by_ring {
    ($poly:expr, |$modulus:ident| $modular:expr, $rational:expr) => {
        match $poly.ring() {
            BaseRing::Word($modulus) => $modular,
            BaseRing::Big(value) => {
                let $modulus = &BigModulus::new(value);
                $modular
            }
            BaseRing::Rationals => $rational,
        }
    };
}

pub fn div_rem(dividend: &Poly, divisor: &Poly) -> Result<(Poly, Poly), NotInvertible> {
    by_ring!(
        dividend,
        |ring| {
            let (quotient, remainder) =
                univariate::div_rem(ring, &ring.list(dividend), &ring.list(divisor))?;
            Ok((ring.poly(quotient), ring.poly(remainder)))
        },
        {
            let division = rational::div_rem(&integers(dividend), &integers(divisor));
            let denominator = division.denominator * dividend.denominator();
            let quotient =
                pack(division.quotient, &BaseRing::Rationals).scale(divisor.denominator());
            Ok((
                quotient.over(&denominator),
                pack(division.remainder, &BaseRing::Rationals).over(&denominator),
            ))
        }
    )
}

pub fn quotient(dividend: &Poly, divisor: &Poly) -> Result<Poly, NotInvertible> {
    by_ring!(
        dividend,
        |ring| Ok(ring.poly(univariate::quotient(
            ring,
            &ring.list(dividend),
            &ring.list(divisor)
        )?)),
        Ok(div_rem(dividend, divisor)?.0)
    )
}

/// The quotient by a polynomial that is known to be a divisor.
pub fn divide_exactly(dividend: &Poly, divisor: &Poly) -> Result<Poly, NotInvertible> {
    if dividend.ring().is_modular() {
        return quotient(dividend, divisor);
    }
    let list = integers(divisor);
    let quotient = integer::divide_exact(&integers(dividend), &integer::primitive_part(&list));
    let quotient = pack(quotient.expect("the divisor is a factor"), &BaseRing::Rationals);
    Ok(quotient
        .scale(divisor.denominator())
        .over(&(integer::content(&list) * dividend.denominator())))
}

/// The gcd of the numerators.
pub fn gcd(left: &Poly, right: &Poly) -> Result<Poly, NotInvertible> {
    by_ring!(
        left,
        |ring| Ok(ring.poly(univariate::gcd(ring, &ring.list(left), &ring.list(right))?)),
        Ok(pack(integer::gcd(&integers(left), &integers(right)), &BaseRing::Rationals))
    )
}

/// The gcd of nonzero polynomials without denominators, and both quotients.
pub fn gcd_cofactors(left: &Poly, right: &Poly) -> (Poly, Poly, Poly) {
    let parts = integer::gcd_cofactors(&integers(left), &integers(right));
    parts.map(|list| pack(list, &BaseRing::Rationals)).into()
}

pub fn extended_gcd(left: &Poly, right: &Poly) -> Result<ExtendedGcd, NotInvertible> {
    by_ring!(
        left,
        |ring| {
            let parts = univariate::extended_gcd(ring, &ring.list(left), &ring.list(right))?;
            let [combination, left, right] = parts.map(|list| ring.poly(list));
            Ok(ExtendedGcd { combination, left, right })
        },
        {
            let bezout = rational::extended_gcd(&integers(left), &integers(right));
            let scaled = |list, factor| pack(list, &BaseRing::Rationals).scale(factor);
            Ok(ExtendedGcd {
                combination: scaled(bezout.gcd, &bezout.denominator),
                left: scaled(bezout.s, left.denominator()),
                right: scaled(bezout.t, right.denominator()),
            })
        }
    )
}

/// The resultant of the numerators.
pub fn resultant(left: &Poly, right: &Poly) -> Result<Integer, NotInvertible> {
    by_ring!(
        left,
        |ring| Ok(ring.lift(&univariate::resultant(ring, &ring.list(left), &ring.list(right))?)),
        Ok(integer::resultant(&integers(left), &integers(right)))
    )
}

/// The factors of positive degree. A modulus is prime.
pub fn factor(poly: &Poly, depth: Depth) -> Result<Vec<(Poly, u64)>, NotInvertible> {
    by_ring!(
        poly,
        |field| {
            let factors = match depth {
                Depth::Contents | Depth::SquareFree => {
                    modular::square_free(field, &field.list(poly))?
                }
                Depth::Irreducible => modular::factor(field, &field.list(poly))?,
            };
            Ok(factors.into_iter().map(|(list, power)| (field.poly(list), power as u64)).collect())
        },
        {
            let factorization = match depth {
                Depth::Contents | Depth::SquareFree => integer::square_free(&integers(poly)),
                Depth::Irreducible => integer::factor(&integers(poly)),
            };
            let factors = factorization.factors.into_iter();
            Ok(factors
                .map(|(list, power)| (pack(list, &BaseRing::Rationals), power as u64))
                .collect())
        }
    )
}
