use super::laws::{check_field_laws, check_laws};
use super::*;
use crate::number::natural::tests::random_natural;
use crate::number::{Integer, Rational, WordModulus};

/// The laws, and each result against the integers'.
fn check_residues(ring: &impl Residues) {
    let (modulus, rng) = (ring.modulus(), &mut fastrand::Rng::with_seed(2));
    let mut integers = vec![&modulus - 1, &modulus >> 1u32];
    integers.extend((0..2).map(|_| -Integer::from(random_natural(rng, 3 * modulus.bits()))));
    let samples: Vec<_> = integers.iter().map(|integer| ring.embed(integer)).collect();
    check_laws(ring, &samples);
    for (integer, residue) in integers.iter().zip(&samples) {
        assert_eq!(ring.lift(residue), integer.mod_floor(&modulus));
        assert_eq!(ring.inverse(residue).is_ok(), integer.gcd(&modulus).is_one());
        let exponent = random_natural(rng, 130);
        let power = integer.to_bigint().modpow(&exponent.clone().into(), &modulus.to_bigint());
        assert_eq!(ring.lift(&ring.power(residue, &exponent.into())), power.into());
    }
}

#[test]
fn integers_and_rationals_obey_the_laws() {
    let integers = [i64::MIN.into(), i64::MAX.into(), 6.into(), Integer::from(7).pow(40)];
    check_laws(&Integers, &integers);
    check_laws(&Rationals, &integers.map(|numer| Rational::new(numer, 28.into())));
}

#[test]
fn word_moduli_obey_the_laws_at_each_bound() {
    for value in [2, 15, 1 << 32, (1 << 32) + 1, (1 << 50) - 1, 1 << 50, 1 << 63, u64::MAX] {
        check_residues(&WordModulus::new(value));
    }
}

#[test]
fn big_moduli_obey_the_laws_in_each_form() {
    check_residues(&BigModulus::new(&10.into()));
    for limbs in [1u32, 2, 3, 4, 5, 7, 31, 32] {
        let full = (Integer::ONE << (64 * limbs)) - 1;
        for modulus in [&full + 1, (&full >> 64u32) + 4, full] {
            check_residues(&BigModulus::new(&modulus));
            if limbs < 31 {
                with_residues!(&modulus, |ring| check_residues(ring));
            }
        }
    }
}

#[test]
fn prime_moduli_are_fields() {
    for prime in [3, 998_244_353, u64::MAX - 58] {
        check_field_laws(&WordModulus::new(prime), &[]);
    }
    check_field_laws(&BigModulus::new(&((Integer::ONE << 255u32) - 19)), &[]);
}

#[test]
fn remaindering_finds_both_signs_up_to_half_the_modulus() {
    let primes: Vec<WordModulus> = word_primes().take(10).collect();
    let half = primes.iter().map(Residues::modulus).product::<Integer>() >> 1u32;
    let values = [half.clone(), -half, Integer::ZERO, Integer::MINUS_ONE];
    let mut crt = Crt::new(values.len());
    for prime in &primes {
        crt.add(prime, &values.each_ref().map(|value| prime.embed(value)));
    }
    assert_eq!(crt.values(), values);
    assert!(!crt.looks_complete());
}
