use fastrand::Rng;

use super::division::long_division;
use super::factor::{FactorError, Factorization};
use super::gcd::{gcd_by_subresultants, gcd_of_all};
use super::resultant::Grid;
use super::subresultant::remainder_sequence;
use super::*;
use crate::number::Integer;
use crate::poly::{BaseRing, Monomial, Poly, samples};

fn fields() -> Vec<BaseRing> {
    let primes = [2, 3, 101, 65537, 998_244_353, u128::MAX >> 1];
    [BaseRing::Rationals, BaseRing::Rationals]
        .into_iter()
        .chain(primes.map(|prime| BaseRing::modulo(&prime.into())))
        .collect()
}

/// Three nonzero polynomials at a time, in one to four variables and in each field.
fn triples(seed: u64, rounds: usize) -> impl Iterator<Item = [Poly; 3]> {
    let mut rng = Rng::with_seed(seed);
    let all = fields().into_iter().cycle().take(rounds * fields().len()).map(move |ring| {
        let (variables, bits) = (rng.usize(1..5), rng.choice([2, 8, 70]).unwrap());
        [(); 3].map(|()| {
            let (terms, exponent_bits) = (rng.usize(2..6), if variables > 2 { 1 } else { 2 });
            samples::poly(&mut rng, &ring, variables, terms, exponent_bits, bits)
        })
    });
    all.filter(|triple| !triple.iter().any(Poly::is_zero))
}

fn from_exponents<const N: usize>(ring: &BaseRing, terms: &[(i64, [u64; N])]) -> Poly {
    let term = |(value, exponents): &(i64, [u64; N])| {
        (Monomial::from_exponents(exponents), Integer::from(*value))
    };
    Poly::from_terms(N, ring, terms.iter().map(term))
}

fn multiplied_back(poly: &Poly, factorization: &Factorization) -> Poly {
    let start =
        Poly::one(poly.variables(), poly.ring()).scale_rational(&factorization.number).unwrap();
    factorization
        .factors
        .iter()
        .fold(start, |product, (factor, power)| &product * &factor.raise(power))
}

#[test]
fn the_modular_gcd_agrees_with_subresultants() {
    for [f, g, common] in triples(1, 12) {
        let (left, right) = (&f * &common, &g * &common);
        let (found, left_rest, right_rest) = gcd_cofactors(&left, &right).unwrap();
        assert_eq!(found, gcd_by_subresultants(&left, &right).unwrap());
        assert!(found.div_exact(&common).is_some());
        assert_eq!((&found * &left_rest, &found * &right_rest), (left, right));
    }
}

#[test]
fn a_large_gcd_is_found_through_its_small_cofactor() {
    for [f, g, base] in triples(2, 3) {
        let common = primitive_part(&base.pow(4)).unwrap();
        assert_eq!(gcd(&(&f * &common), &(&g * &common)).unwrap(), &gcd(&f, &g).unwrap() * &common);
    }
}

#[test]
fn sparse_polynomials_of_high_degree_have_quick_gcds() {
    for ring in [BaseRing::Rationals, BaseRing::modulo(&101.into())] {
        let left = from_exponents(&ring, &[(1, [90, 0]), (1, [0, 70]), (2, [0, 0])]);
        let right = from_exponents(&ring, &[(1, [89, 0]), (1, [0, 71]), (3, [0, 0])]);
        assert!(gcd(&left, &right).unwrap().is_one());
        let binomial = |degree| from_exponents(&ring, &[(1, [degree]), (-1, [0])]);
        assert_eq!(gcd(&binomial(3 << 60), &binomial(45)).unwrap(), binomial(3));
        let huge = from_exponents(&ring, &[(1, [1 << 40, 1]), (1, [1, 0]), (1, [0, 0])]);
        let line = from_exponents(&ring, &[(1, [0, 1]), (5, [0, 0])]);
        assert_eq!(gcd(&(&huge * &line), &(&line * &line)).unwrap(), line);
    }
}

#[test]
fn a_composite_modulus_names_the_element_without_an_inverse() {
    let ring = BaseRing::modulo(&15.into());
    let left = from_exponents(&ring, &[(1, [2, 0]), (1, [0, 1])]);
    let right = from_exponents(&ring, &[(3, [1, 0]), (1, [0, 1])]);
    assert_eq!(gcd(&left, &right).unwrap_err().factor, 3.into());
    assert_eq!(divide(&left, &right, 0).err().unwrap().element, 3.into());
    assert_eq!(factor(&left, Depth::Irreducible), Err(FactorError::CompositeModulus(15.into())));
}

#[test]
fn quotient_times_divisor_plus_remainder_is_the_dividend() {
    for [f, g, divisor] in triples(3, 12) {
        let (dividend, variable) = (&(&f * &g) * &f, f.variables() / 2);
        let plain = long_division(&dividend, &divisor, variable).unwrap().0;
        let division = divide(&dividend, &divisor, variable).unwrap();
        assert_eq!((&division.quotient, &division.remainder), (&plain.quotient, &plain.remainder));
        assert_eq!(
            &division.multiplier * &dividend,
            &(&division.quotient * &divisor) + &division.remainder
        );
        assert!(
            division.remainder.is_zero()
                || division.remainder.degree(variable) < divisor.degree(variable)
        );
        assert_eq!(quotient(&dividend, &divisor, variable).unwrap().0, division.quotient);
    }
}

#[test]
fn remainders_by_squaring_agree_with_long_division() {
    for ring in fields() {
        let dividend = from_exponents(&ring, &[(1, [150, 1]), (5, [0, 2])]);
        let divisor = from_exponents(&ring, &[(5, [2, 0]), (-1, [1, 0]), (1, [0, 0])]);
        assert_eq!(
            remainder(&dividend, &divisor, 0).unwrap().0,
            divide(&dividend, &divisor, 0).unwrap().remainder
        );
    }
}

#[test]
fn resultants_agree_with_subresultants_and_are_multiplicative() {
    for [f, g, h] in triples(4, 6).filter(|triple| triple[0].variables() < 4) {
        let inputs = [&f * &g, h];
        let plain = remainder_sequence(&inputs[0], &inputs[1], 0, false).unwrap().resultant;
        assert_eq!(resultant(&inputs[0], &inputs[1], 0).unwrap(), plain);
        assert_eq!(
            &resultant(&f, &inputs[1], 0).unwrap() * &resultant(&g, &inputs[1], 0).unwrap(),
            plain
        );
        if let Some(grid) = Grid::new(&inputs) {
            assert_eq!(grid.resultant(), plain);
        }
    }
}

#[test]
fn the_discriminant_of_a_cubic_holds_in_every_characteristic() {
    for ring in fields() {
        let cubic = from_exponents(&ring, &[(1, [3, 0, 0]), (1, [1, 1, 0]), (1, [0, 0, 1])]);
        assert_eq!(
            discriminant(&cubic, 0).unwrap(),
            from_exponents(&ring, &[(-4, [0, 3, 0]), (-27, [0, 0, 2])])
        );
    }
}

#[test]
fn cofactors_combine_to_a_gcd() {
    for [f, g, common] in triples(5, 6) {
        let (first, second) = (&f * &common, &g * &common);
        let found = extended_gcd(&first, &second, 0).unwrap();
        assert_eq!(&(&found.left * &first) + &(&found.right * &second), found.combination);
        assert_eq!(found.combination.degree(0), gcd(&first, &second).unwrap().degree(0));
    }
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    for [f, g, h] in triples(6, 5) {
        let product = Poly::product(vec![f.clone(), g.clone(), h.pow(2)]);
        let whole = factor(&product, Depth::Irreducible).unwrap();
        assert_eq!(multiplied_back(&product, &whole), product);
        for part in [f, g, h] {
            for (irreducible, _) in factor(&part, Depth::Irreducible).unwrap().factors {
                assert_eq!(
                    whole.factors.iter().filter(|(known, _)| *known == irreducible).count(),
                    1
                );
            }
        }
    }
}

#[test]
fn square_free_parts_are_coprime_and_multiply_back() {
    for [f, g, h] in triples(7, 3) {
        let product = Poly::product(vec![f, g.pow(2), h.pow(3)]);
        let parts = factor(&product, Depth::SquareFree).unwrap();
        assert_eq!(multiplied_back(&product, &parts), product);
        let radical = Poly::product(
            parts.factors.into_iter().map(|(part, _)| part).chain([g.pow(0)]).collect(),
        );
        let slopes = (0..radical.variables()).map(|variable| radical.derivative(variable));
        assert!(gcd_of_all(slopes.chain([radical.clone()]).collect()).unwrap().is_constant());
    }
}

#[test]
fn polynomials_that_split_at_every_point_or_in_an_extension_stay_whole() {
    // The minimal polynomial of sqrt(y) + sqrt(z), and x^2 + y^2 times its shift.
    let ring = BaseRing::modulo(&10007.into());
    let terms = [
        (1, [4, 0, 0]),
        (-2, [2, 1, 0]),
        (-2, [2, 0, 1]),
        (1, [0, 2, 0]),
        (-2, [0, 1, 1]),
        (1, [0, 0, 2]),
    ];
    let biquadratic = from_exponents(&ring, &terms);
    let shifted = biquadratic.compose(0, &from_exponents(&ring, &[(1, [1, 0, 0]), (1, [0, 1, 1])]));
    assert_eq!(factor(&(&biquadratic * &shifted), Depth::Irreducible).unwrap().factors.len(), 2);
    let circle = from_exponents(&ring, &[(1, [2, 0]), (1, [0, 2]), (2, [0, 1]), (1, [0, 0])]);
    assert_eq!(factor(&circle, Depth::Irreducible).unwrap().factors, [(circle, Integer::ONE)]);
}

#[test]
fn a_series_with_gaps_does_not_pass_for_a_factor() {
    let additive = from_exponents(
        &BaseRing::modulo(&2.into()),
        &[(1, [8, 1]), (1, [1, 8]), (1, [1, 0]), (1, [0, 1])],
    );
    let found = factor(&additive, Depth::Irreducible).unwrap();
    assert_eq!((multiplied_back(&additive, &found), found.factors.len()), (additive, 2));
}
