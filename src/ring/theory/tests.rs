use super::*;
use crate::number::{
    Integer, Rational, chinese_remainder, is_prime_word, jacobi, primes_in, rational_reconstruction,
};
use crate::ring::{Montgomery, pow_mod};

fn int(text: &str) -> Integer {
    text.parse().unwrap()
}

fn is_prime_by_trial(n: u64) -> bool {
    n > 1 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

#[test]
fn sieve_and_test_agree_with_trial_division() {
    for range in [0..=3000, 2..=2, 9..=9, 1_373_600..=1_373_700, 4_759_123_120..=4_759_123_170] {
        let expected: Vec<u64> = range.clone().filter(|&n| is_prime_by_trial(n)).collect();
        assert_eq!(primes_in(range.clone()).collect::<Vec<_>>(), expected);
        assert_eq!(range.filter(|&n| is_prime_word(n)).collect::<Vec<_>>(), expected);
    }
    assert_eq!(primes_in(1..=1_000_000).count(), 78_498);
    assert_eq!(primes_in(u64::MAX - 60..=u64::MAX).collect::<Vec<_>>(), [u64::MAX - 58]);
}

#[test]
fn the_lucas_test_is_fooled_only_by_its_known_pseudoprimes() {
    let passes =
        |n: u64| primality::passes_lucas_test(&Montgomery::<[u64; 1]>::new(&n.into()).unwrap());
    let misjudged: Vec<u64> =
        (7..11_000).step_by(2).filter(|&n| passes(n) != is_prime_word(n)).collect();
    assert_eq!(misjudged, [989, 3239, 5777, 10_877]);
}

#[test]
fn strong_pseudoprimes_are_composite_and_mersenne_primes_prime() {
    assert!(!is_prime(&int("3825123056546413051")));
    assert!(!is_prime(&int("3317044064679887385961981")));
    let exponents = (60..130u32).filter(|&k| is_prime(&((Integer::ONE << k) - 1)));
    assert_eq!(exponents.collect::<Vec<_>>(), [61, 89, 107, 127]);
    assert_eq!(next_prime(&Integer::from(10).pow(30)), Integer::from(10).pow(30) + 57);
}

#[test]
fn factors_are_prime_and_multiply_back() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut cases: Vec<Integer> = (1..300).map(Integer::from).collect();
    cases.extend((0..60).map(|shift| Integer::from(rng.u64(..) >> shift) + 1));
    cases.extend([int("503").pow(3), int("4294967291").pow(2), int("1000003").pow(7) * 1_000_033]);
    cases.push(int("1000000000039") * int("100000000000000000039"));
    for n in cases {
        let factors = factor_integer(&n);
        assert!(factors.is_sorted() && factors.iter().all(|(prime, _)| is_prime(prime)));
        assert_eq!(unfactor(&factors), n);
    }
}

#[test]
fn perfect_powers_have_the_largest_degree() {
    assert_eq!(perfect_power(&int("12").pow(90)), (int("12"), 90));
    assert_eq!(perfect_power(&int("4294967295").pow(1009)), (int("4294967295"), 1009));
    assert_eq!(perfect_power(&int("2147483647").pow(35)), (int("2147483647"), 35));
    assert_eq!(perfect_power(&int("8")), (int("2"), 3));
    assert_eq!(perfect_power(&(int("12").pow(90) + 1)).1, 1);
}

#[test]
fn the_jacobi_symbol_follows_eulers_criterion_and_multiplies() {
    let legendre =
        |a: &Integer, p: i64| pow_mod(a, &(p / 2).into(), &p.into()).mod_balanced(&p.into());
    for (a, p, q) in itertools::iproduct!((-30..30).map(Integer::from), [3, 5, 7, 17], [3, 11, 13])
    {
        assert_eq!(Integer::from(jacobi(&a, &(p * q).into())), legendre(&a, p) * legendre(&a, q));
    }
}

#[test]
fn orders_logarithms_and_roots_agree_with_search() {
    for m in 2..50i64 {
        let modulus = Integer::from(m);
        let (units, factors) = (Units::new(&modulus), factor_integer(&modulus));
        let power = |a: i64, k: i64| pow_mod(&a.into(), &k.into(), &modulus);
        let order = |a: i64| (1..m).find(|&k| power(a, k).is_one()).map(Integer::from);
        let generator = (1..m).find(|&a| order(a) == Some(totient(&factors)));
        assert_eq!(primitive_root(&modulus), generator.map(Integer::from));
        for a in 0..m {
            let value = Integer::from(a);
            assert_eq!(units.order(&value), order(a));
            for base in [2, 6, m - 3] {
                let logarithm = (0..m).find(|&k| power(base, k) == value);
                assert_eq!(units.logarithm(&value, &base.into()), logarithm.map(Integer::from));
            }
            for degree in [2, 3, 12] {
                // The residues of one group have the same gcd with the modulus.
                let shared = value.gcd(&modulus);
                let is_in_group = shared.gcd(&(&modulus / &shared)).is_one();
                let roots = (0..m).filter(|&x| power(x, degree) == value).map(Integer::from);
                let roots = roots.filter(|x| !is_in_group || x.gcd(&modulus) == shared);
                assert_eq!(
                    modular_roots(&value, &degree.into(), &factors),
                    roots.collect::<Vec<_>>()
                );
            }
        }
    }
}

#[test]
fn rho_finds_a_logarithm_in_a_group_of_large_prime_order() {
    let (modulus, base, exponent) = (int("1000000007"), int("5"), int("987654321"));
    let target = pow_mod(&base, &exponent, &modulus);
    assert_eq!(Units::new(&modulus).logarithm(&target, &base), Some(exponent));
}

#[test]
fn congruences_with_shared_factors_are_solved_or_refused() {
    let solve =
        |pairs: [(i64, i64); 2]| chinese_remainder(&pairs.map(|(a, m)| (a.into(), m.into())));
    assert_eq!(solve([(3, 4), (-1, 6)]), Some((int("11"), int("12"))));
    assert_eq!(solve([(3, 4), (2, 6)]), None);
}

#[test]
fn reconstruction_finds_every_fraction_within_the_bound() {
    let modulus = int("1009");
    let found = (0..1009).filter_map(|residue| rational_reconstruction(&residue.into(), &modulus));
    let fractions =
        itertools::iproduct!(-22..=22, 1..=22).map(|(n, d)| Rational::new(n.into(), d.into()));
    let sorted = |values: Vec<Rational>| std::collections::BTreeSet::from_iter(values);
    assert_eq!(sorted(found.collect()), sorted(fractions.collect()));

    let (numer, denom, modulus) = (-int("3").pow(500), int("7").pow(280), int("11").pow(470));
    let residue = &numer * denom.inv_mod(&modulus).unwrap();
    assert_eq!(rational_reconstruction(&residue, &modulus), Some(Rational::new(numer, denom)));
}

#[test]
fn cyclic_factors_generate_the_units() {
    for m in [3, 8, 15, 16, 63, 65, 720].map(Integer::from) {
        let (factors, mut reached) = (factor_integer(&m), vec![Integer::ONE]);
        let cycles = cyclic_factors(&factors);
        assert!(cycles.windows(2).all(|pair| (&pair[1].order % &pair[0].order).is_zero()));
        for Cycle { order, generator } in cycles {
            let powers = (0..order.low_limb()).map(|k| generator.pow(k));
            reached = itertools::iproduct!(reached, powers).map(|(a, b)| a * b % &m).collect();
        }
        assert!(itertools::Itertools::all_unique(&mut reached.iter()));
        assert_eq!(Integer::from(reached.len()), totient(&factors));
    }
}

#[test]
fn modular_powers_agree_with_num_bigint() {
    let mut rng = fastrand::Rng::with_seed(1);
    for limbs in [1, 2, 3, 4, 5, 8, 16, 17, 50] {
        let mut random = |bits| crate::number::natural::tests::random_natural(&mut rng, bits);
        let full = (num_bigint::BigUint::from(1u8) << (64 * limbs)) - 1u8;
        for modulus in [random(64 * limbs - 7) << 1, random(64 * limbs) | &(1u8.into()), full] {
            let (base, exponent) = (random(64 * limbs + 5), random(70));
            let expected = base.modpow(&exponent, &modulus);
            let power = pow_mod(&base.into(), &exponent.into(), &modulus.into());
            assert_eq!(power, expected.into());
        }
    }
}
