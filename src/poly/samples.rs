//! Seeded random polynomials of every storage and ring, and plain arithmetic to check against.

use fastrand::Rng;

use super::{BaseRing, Monomial, Poly};
use crate::number::Integer;

pub fn integer(rng: &mut Rng, bits: u64) -> Integer {
    let limbs = bits.div_ceil(64);
    let magnitude =
        (0..limbs).fold(Integer::ZERO, |high, _| (high << 64u64) + Integer::from(rng.u64(..)));
    let magnitude = magnitude >> (64 * limbs - bits);
    if rng.bool() { -magnitude } else { magnitude }
}

/// Up to `terms` terms, with exponents of up to `exponent_bits` in up to six variables each.
pub fn poly(
    rng: &mut Rng,
    ring: &BaseRing,
    variables: usize,
    terms: usize,
    exponent_bits: u64,
    bits: u64,
) -> Poly {
    let term = |_| {
        let power = |variable| {
            let variable = if variables > 6 { rng.usize(..variables) } else { variable };
            (variable, integer(rng, exponent_bits).abs())
        };
        let monomial: Monomial = (0..variables.min(6)).map(power).collect();
        (monomial, integer(rng, bits))
    };
    Poly::from_terms(variables, ring, (0..terms).map(term))
}

pub fn rings() -> Vec<BaseRing> {
    let moduli = [2, 12, 998_244_353, u128::from(u64::MAX - 58), u128::MAX >> 1];
    let modular = moduli.into_iter().map(|modulus| BaseRing::modulo(&modulus.into()));
    std::iter::repeat_n(BaseRing::Rationals, 4).chain(modular).collect()
}

/// Pairs that can be added and multiplied.
pub fn pairs(seed: u64, count: usize) -> impl Iterator<Item = (Poly, Poly)> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |_| {
        let ring = rng.choice(rings()).unwrap();
        let variables = rng.choice([1, 1, 1, 2, 2, 3, 5, 20, 200]).unwrap();
        let mut one = || {
            let exponent_bits = rng.choice([1, 2, 2, 3, 3, 5, 12, 31, 63, 70]).unwrap();
            let bits = rng.choice([1, 5, 31, 63, 64, 130]).unwrap();
            let terms = rng.usize(..14);
            let poly = poly(&mut rng, &ring, variables, terms, exponent_bits, bits);
            if ring.is_modular() {
                poly
            } else {
                poly.over(&rng.choice([1, 1, 6, 10]).unwrap().into())
            }
        };
        (one(), one())
    })
}

pub fn plain_sum(left: &Poly, right: &Poly) -> Poly {
    let left_terms = left.terms().map(|(monomial, value)| (monomial, value * right.denominator()));
    let right_terms = right.terms().map(|(monomial, value)| (monomial, value * left.denominator()));
    Poly::from_terms(left.variables(), left.ring(), left_terms.chain(right_terms))
        .over(&(left.denominator() * right.denominator()))
}

pub fn plain_product(left: &Poly, right: &Poly) -> Poly {
    let pairs = itertools::iproduct!(left.terms(), right.terms());
    let terms = pairs.map(|(left, right)| (left.0.times(&right.0), left.1 * right.1));
    Poly::from_terms(left.variables(), left.ring(), terms)
        .over(&(left.denominator() * right.denominator()))
}
