use fastrand::Rng;

use super::power::PowerSizes;
use super::survey::Survey;
use super::*;
use crate::limits::{Abort, guarded};
use crate::number::Integer;
use crate::poly::samples::{self, pairs, plain_product};
use crate::poly::{BaseRing, Monomial, Poly};

/// From terms given as a coefficient and one exponent for each variable.
fn poly<const N: usize>(terms: &[(i64, [u64; N])]) -> Poly {
    let terms = terms
        .iter()
        .map(|(value, exponents)| (Monomial::from_exponents(exponents), (*value).into()));
    Poly::from_terms(N, &BaseRing::Rationals, terms)
}

/// One plus the sum of `count` variables.
fn linear(count: usize) -> Poly {
    let terms = (0..count).map(|variable| Monomial::power(variable, 1)).chain([Monomial::one()]);
    Poly::from_terms(count, &BaseRing::Rationals, terms.map(|monomial| (monomial, Integer::ONE)))
}

fn route(left: &Poly, right: &Poly) -> Route {
    Plan::choose(left, right, Method::Automatic).unwrap().0.route
}

/// Runs both sparse routes, the window with its smallest blocks too, on one thread and two.
fn assert_sparse_routes_agree(left: &Poly, right: &Poly, expected: &Poly) {
    let survey = Survey::of(left, right);
    for (route, _) in survey.plan(Method::Sparse, None).unwrap().costs {
        assert_eq!(survey.run(&route, 1), *expected, "{route:?}");
        let route = match route {
            Route::Windowed { sums, .. } => Route::Windowed { shift: 6, sums },
            other => other,
        };
        assert_eq!(survey.run(&route, 2), *expected, "{route:?}");
    }
}

#[test]
fn products_and_squares_match_the_plain_product() {
    for (f, g) in pairs(10, 150) {
        assert_eq!(&f * &g, plain_product(&f, &g));
        assert_eq!(&f * &f, plain_product(&f, &f));
    }
}

#[test]
fn every_sparse_route_matches_the_plain_product() {
    for (f, g) in pairs(11, 80).filter(|(f, g)| !f.is_zero() && !g.is_zero()) {
        let (f, g) = (f.numerator(), g.numerator());
        assert_sparse_routes_agree(&f, &g, &plain_product(&f, &g));
        assert_sparse_routes_agree(&f, &f, &plain_product(&f, &f));
    }
}

#[test]
fn forced_methods_match_the_plain_product() {
    let small = |f: &Poly| {
        f.degrees().iter().map(|degree| 2.0 * degree.to_f64() + 1.0).product::<f64>() < 250.0
    };
    for (f, g) in pairs(12, 150).filter(|(f, g)| small(f) && small(g)) {
        for method in [Method::Schoolbook, Method::Karatsuba, Method::Sparse, Method::Ntt] {
            assert_eq!(f.mul_by(&g, method), Ok(plain_product(&f, &g)), "{method:?}");
        }
    }
}

#[test]
fn products_that_are_cut_into_tasks_are_whole() {
    let mut rng = Rng::with_seed(13);
    let [f, g] = [(); 2].map(|()| samples::poly(&mut rng, &BaseRing::Rationals, 2, 220, 6, 40));
    assert_sparse_routes_agree(&f, &g, &plain_product(&f, &g));
    let wide = samples::poly(&mut rng, &BaseRing::Rationals, 1, 260, 15, 9);
    assert_sparse_routes_agree(&wide, &wide, &plain_product(&wide, &wide));
}

#[test]
fn sums_hold_extreme_coefficients_at_each_change_of_width() {
    for (bits, sign) in itertools::iproduct!(
        [29u64, 30, 31, 61, 62, 63, 64, 125, 126, 127, 253, 254, 255, 2100],
        [1, -1]
    ) {
        let extreme = |sign: i64| {
            let value = ((Integer::ONE << bits) - Integer::ONE) * Integer::from(sign);
            Poly::from_terms(
                1,
                &BaseRing::Rationals,
                (0..8u64).map(|k| (Monomial::power(0, 9 * k), value.clone())),
            )
        };
        let (f, g) = (extreme(1), extreme(sign));
        assert_sparse_routes_agree(&f, &g, &plain_product(&f, &g));
        assert_sparse_routes_agree(&-&f, &-&g, &plain_product(&f, &g));
    }
}

#[test]
fn exponents_move_to_wider_keys_and_never_overflow() {
    for (variables, bits) in [(1, 63u64), (2, 32), (2, 63), (3, 21), (3, 42), (64, 1), (128, 1)] {
        let top = (Integer::ONE << bits) - Integer::ONE;
        let terms =
            (0..6).map(|k| (Monomial::power(k % variables, &top >> (k as u64 / 2)), Integer::ONE));
        let f = Poly::from_terms(variables, &BaseRing::Rationals, terms);
        assert_eq!((&f * &f).degree(0), &top + &top);
        assert_eq!(&f * &f, plain_product(&f, &f));
    }
}

#[test]
fn the_planner_follows_the_density() {
    let mut rng = Rng::with_seed(14);
    let mut random = |terms, exponent_bits| {
        samples::poly(&mut rng, &BaseRing::Rationals, 1, terms, exponent_bits, 30)
    };
    assert!(matches!(route(&random(3000, 9), &random(3000, 9)), Route::Dense(_)));
    assert!(matches!(route(&random(1000, 12), &random(1000, 12)), Route::Dense(_)));
    assert!(matches!(route(&random(1000, 20), &random(1000, 20)), Route::Windowed { .. }));
    assert!(matches!(route(&random(300, 40), &random(300, 40)), Route::Hashed { .. }));
    assert_eq!(route(&random(1, 40), &random(30, 40)), Route::TermByTerm);
}

#[test]
fn strides_offsets_and_homogeneity_shrink_the_grid() {
    let terms = |exponents: fn(u64) -> [u64; 2]| {
        poly(&(0..2000).map(|k| (1, exponents(k))).collect::<Vec<_>>())
    };
    for f in [terms(|k| [5 + 1_000_000 * k, 7]), terms(|k| [k, 2000 - k])] {
        assert!(matches!(route(&f, &f), Route::Kronecker { cells: 3999, .. }));
    }
    let homogeneous = poly(&[(2, [4, 0, 1]), (-3, [1, 2, 2]), (5, [0, 0, 5]), (7, [2, 2, 1])]);
    assert_eq!(
        homogeneous.mul_by(&homogeneous, Method::Ntt),
        Ok(plain_product(&homogeneous, &homogeneous))
    );
}

#[test]
fn a_dense_method_refuses_operands_that_are_nearly_all_zeros() {
    let f = poly(&[(1, [1 << 40]), (1, [1]), (1, [0])]);
    assert!(f.mul_by(&f, Method::Ntt).unwrap_err().to_string().contains("use the sparse method"));
}

#[test]
fn every_way_to_a_power_gives_the_same() {
    let bases = [
        poly(&[(3, [7]), (-2, [2])]),
        poly(&[(1, [4]), (-5, [2]), (1 << 40, [0]), (2, [10])]),
        poly(&[(2, [1, 1]), (-3, [2, 0]), (1, [0, 2])]),
        linear(3),
    ];
    for base in bases {
        let expected = (1..7).fold(base.clone(), |power, _| plain_product(&power, &base));
        let sizes = PowerSizes::of(&base);
        let plan = sizes.plan(7);
        for &(method, _) in &plan.costs {
            assert_eq!(sizes.run(&PowerPlan { method, ..plan.clone() }), expected, "{method:?}");
        }
    }
    for (f, _) in pairs(15, 60).filter(|(f, _)| f.slots() < 6) {
        assert_eq!(f.pow(5), (1..5).fold(f.clone(), |power, _| plain_product(&power, &f)));
    }
}

#[test]
fn powers_take_the_path_that_suits_the_base() {
    let method = |base: Poly, exponent| PowerSizes::of(&base).plan(exponent).method;
    assert_eq!(method(linear(1), 5000), PowerMethod::Binomial);
    assert_eq!(method(poly(&[(1, [0]), (1, [1]), (1, [2])]), 5000), PowerMethod::Recurrence);
    assert_eq!(method(linear(1).pow(100), 8), PowerMethod::Squaring);
}

#[test]
fn a_prime_modulus_makes_huge_powers_small() {
    let base = linear(2).to_ring(&BaseRing::modulo(&3.into())).unwrap();
    let exponent = Integer::from(3).pow(50);
    let power = base.raise(&exponent);
    assert_eq!((power.term_count(), power.degree(1)), (3, exponent));
}

#[test]
fn a_power_that_cannot_fit_is_refused() {
    assert!(matches!(guarded(|| linear(3).pow(100_000)), Err(Abort::Memory { .. })));
    assert!(matches!(
        guarded(|| linear(1).raise(&(Integer::ONE << 70u64))),
        Err(Abort::Memory { .. })
    ));
}

#[test]
fn the_log_counts_products_only_while_recording() {
    let f = linear(2);
    let (_, log) = log::record(|| &(&f * &f) * &f);
    assert_eq!(log.count, 2);
    assert_eq!(log.entries.iter().map(|entry| entry.result_terms).sum::<usize>(), 6 + 10);
    assert!(!log::is_recording());
}

#[test]
fn interpolation_on_a_simplex_matches_the_plain_product() {
    let mut rng = Rng::with_seed(16);
    // The sizes straddle each change in the number of lanes.
    for (variables, degree, bits) in
        [(2, 7, 3), (2, 3, 47), (3, 3, 48), (4, 2, 97), (5, 1, 99), (3, 2, 195u64)]
    {
        let ring = if bits == 48 {
            BaseRing::modulo(&(Integer::ONE << bits))
        } else {
            BaseRing::Rationals
        };
        let extreme = (Integer::ONE << bits) - Integer::ONE;
        let full = |degree| linear(variables).pow(degree).to_ring(&ring).unwrap();
        let f = full(degree).map_coefficients(|_| extreme.clone());
        let g = full(degree + 1).map_coefficients(|_| samples::integer(&mut rng, bits));
        for (left, right, threads) in [(&f, &g, 1), (&g, &g, 2), (&f, &-&f, 2)] {
            let survey = Survey::of(left, right);
            let costs = survey.plan(Method::Automatic, None).unwrap().costs;
            let (route, _) =
                costs.iter().find(|(route, _)| matches!(route, Route::Simplex(_))).unwrap();
            assert_eq!(survey.run(route, threads), plain_product(left, right));
        }
    }
}

#[test]
fn a_full_simplex_in_many_variables_is_interpolated() {
    let f = linear(4).pow(20);
    assert!(matches!(route(&f, &f), Route::Simplex(_)));
}
