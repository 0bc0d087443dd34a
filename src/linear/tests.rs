//! Each method against a plain definition, over several rings.

use fastrand::Rng;
use itertools::Itertools;

use super::lu::{Lu, Pivoting, solve};
use super::*;
use crate::number::{Integer, Rational, WordModulus};
use crate::ring::{BigModulus, Integers, Rationals, Ring, word_primes};

/// A product of two random matrices, so that its rank is at most `rank`.
fn sample<R: Ring>(
    ring: &R,
    rng: &mut Rng,
    (height, width): (usize, usize),
    rank: usize,
) -> Matrix<R::Element> {
    let mut entry = |_, _| ring.embed(&(rng.i64(-1..=1) * rng.i64(0..1 << 20)).into());
    let left = Matrix::from_fn(height, rank, &mut entry);
    plain_product(ring, &left, &Matrix::from_fn(rank, width, entry))
}

fn plain_product<R: Ring>(
    ring: &R,
    a: &Matrix<R::Element>,
    b: &Matrix<R::Element>,
) -> Matrix<R::Element> {
    Matrix::from_fn(a.height(), b.width(), |i, j| {
        (0..a.width()).fold(ring.zero(), |sum, k| ring.add(&sum, &ring.mul(&a[i][k], &b[k][j])))
    })
}

/// Leibniz's sum over all permutations.
fn plain_determinant<R: Ring>(ring: &R, a: &Matrix<R::Element>) -> R::Element {
    (0..a.height()).permutations(a.height()).fold(ring.zero(), |sum, places| {
        let term =
            a.rows().zip(&places).fold(ring.one(), |term, (row, &j)| ring.mul(&term, &row[j]));
        let inversions = places.iter().array_combinations().filter(|[i, j]| i > j).count();
        if inversions % 2 == 1 { ring.sub(&sum, &term) } else { ring.add(&sum, &term) }
    })
}

/// The order of the largest minor that is not zero.
fn plain_rank<R: Ring>(ring: &R, a: &Matrix<R::Element>) -> usize {
    let has_minor = |&order: &usize| {
        let lines = |count: usize| (0..count).combinations(order).collect_vec();
        itertools::iproduct!(lines(a.height()), lines(a.width())).any(|(rows, columns)| {
            let minor = Matrix::from_fn(order, order, |i, j| a[rows[i]][columns[j]].clone());
            !ring.is_zero(&plain_determinant(ring, &minor))
        })
    };
    (1..=a.height().min(a.width())).take_while(has_minor).count()
}

fn check_field<R: Ring>(ring: &R) {
    let rng = &mut Rng::with_seed(1);
    for (order, other, rank) in itertools::iproduct!(0..5, 0..5, [1, 2, 9]) {
        let (a, b) = (
            sample(ring, rng, (order, order), rank + other),
            sample(ring, rng, (order, other), rank),
        );
        assert_eq!(product(ring, &a, &b), plain_product(ring, &a, &b));
        let cube = power(&a, &3.into(), |a, b, _| Ok::<_, ()>(product(ring, a, b)));
        assert_eq!(cube, Ok(plain_product(ring, &a, &plain_product(ring, &a, &a))));

        let expected = plain_determinant(ring, &a);
        assert_eq!(determinant(ring, a.clone()).unwrap(), expected);
        let unless_singular = |value| (!ring.is_zero(&expected)).then_some(value);
        let times_a = |x| plain_product(ring, &a, &x);
        let identity = Matrix::identity(order, &ring.zero(), &ring.one());
        assert_eq!(inverse(ring, &a).unwrap().map(times_a), unless_singular(identity));
        assert_eq!(
            solve(ring, &a, &b, Pivoting::First).unwrap().map(times_a),
            unless_singular(b.clone())
        );

        let reduced =
            Lu::new(ring, b.clone(), Pivoting::First).unwrap().fraction_free(Goal::Reduced);
        assert_eq!(reduced.pivots.len(), plain_rank(ring, &b));
        let kernel = reduced.kernel(&ring.zero(), |entry| ring.neg(entry));
        assert_eq!(plain_rank(ring, &kernel), other - reduced.pivots.len());
        assert!(
            plain_product(ring, &b, &kernel.transposed()).entries().iter().all(|e| ring.is_zero(e))
        );

        check_polynomial(
            ring,
            &a,
            &hessenberg::characteristic_polynomial(ring, a.clone()).unwrap(),
        );
    }
}

/// That these are the coefficients of `det(x*I - a)`, by its values.
fn check_polynomial<R: Ring>(ring: &R, a: &Matrix<R::Element>, coefficients: &[R::Element]) {
    assert_eq!(coefficients.len(), a.height() + 1);
    for x in (0..=a.height()).map(|point| ring.embed_index(point)) {
        let value =
            coefficients.iter().rfold(ring.zero(), |sum, c| ring.add(&ring.mul(&sum, &x), c));
        let entry =
            |i: usize, j: usize| if i == j { ring.sub(&x, &a[i][j]) } else { ring.neg(&a[i][j]) };
        assert_eq!(value, plain_determinant(ring, &Matrix::from_fn(a.height(), a.width(), entry)));
    }
}

#[test]
fn the_methods_for_fields_agree_with_the_definitions() {
    for prime in [2, 7, (1 << 31) - 1, (1 << 50) - 27, u64::MAX - 58] {
        check_field(&WordModulus::new(prime));
    }
    check_field(&BigModulus::new(&((Integer::ONE << 127u64) - Integer::ONE)));
    check_field(&Rationals);
}

#[test]
fn a_composite_modulus_gives_the_determinant_or_one_of_its_factors() {
    let (rng, ring) = (&mut Rng::with_seed(2), WordModulus::new(35));
    let outcomes = (0..60).map(|_| {
        let a = sample(&ring, rng, (4, 4), 6);
        let outcome = determinant(&ring, a.clone());
        match &outcome {
            Ok(value) => assert_eq!(*value, plain_determinant(&ring, &a)),
            Err(failure) => assert!([5, 7].map(Integer::from).contains(&failure.factor)),
        }
        outcome.is_ok()
    });
    assert_eq!(outcomes.unique().count(), 2);
}

#[test]
fn images_modulo_primes_give_the_reduced_form_that_bareiss_does() {
    let rng = &mut Rng::with_seed(3);
    let unlucky = Integer::from(word_primes().next().unwrap().value());
    for round in 0..60 {
        let (shape, rank) = ((rng.usize(1..7), rng.usize(1..7)), rng.usize(1..7));
        let mut rows = sample(&Integers, rng, shape, rank);
        if round % 2 == 0 {
            (0..shape.0).for_each(|row| rows[row][0] *= &unlucky);
        }
        let fast = multimodular::eliminate(&rows, Goal::Reduced);
        let plain = bareiss(&Integers, rows.clone(), Goal::Reduced).unwrap();
        assert_eq!(fast.pivots, plain.pivots);
        assert_eq!(multimodular::eliminate(&rows, Goal::Rank).pivots.len(), plain.pivots.len());
        let scaled = |rows: &Matrix<Integer>, factor: &Integer| rows.map(|entry| entry * factor);
        assert_eq!(scaled(&fast.rows, &plain.last_pivot), scaled(&plain.rows, &fast.last_pivot));
    }
}

#[test]
fn the_pivots_without_fractions_are_the_leading_minors() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..10 {
        let rows = sample(&Integers, rng, (5, 5), 6);
        let by_bareiss = bareiss(&Integers, rows.clone(), Goal::Triangular).unwrap();
        for done in [by_bareiss, multimodular::eliminate(&rows, Goal::Triangular)] {
            let origins = done.origins(5);
            for last in 0..done.pivots.len() {
                let minor = Matrix::from_fn(last + 1, last + 1, |i, j| {
                    rows[origins[i]][done.pivots[j]].clone()
                });
                assert_eq!(
                    done.rows[last][done.pivots[last]],
                    plain_determinant(&Integers, &minor)
                );
            }
        }
        check_polynomial(&Integers, &rows, &multimodular::characteristic_polynomial(&rows));
    }
}

#[test]
fn a_determinant_at_hadamards_bound_is_recovered() {
    let scale = Integer::from(i64::MAX);
    let sign =
        |i: usize, j: usize| if (i & j).count_ones() % 2 == 1 { -&scale } else { scale.clone() };
    let done = integers::eliminate(Matrix::from_fn(16, 16, sign), Goal::Pivots);
    let determinant = if done.is_odd() { -done.last_pivot } else { done.last_pivot };
    assert_eq!(determinant, scale.pow(16) * Integer::from(16).pow(8));
}

#[test]
fn products_of_extreme_words_do_not_overflow() {
    for (a, b) in [(i64::MIN, i64::MIN), (i64::MIN, i64::MAX), (i64::MAX, i64::MAX), (-1, 1)] {
        let line = |value: i64| Matrix::from_fn(1, 9, |_, _| Integer::from(value));
        let expected = Integer::from(a) * Integer::from(b) * Integer::from(9);
        assert_eq!(integers::product_with_columns(&line(a), &line(b)).entries(), [expected]);
    }
}

#[test]
fn fractions_multiply_as_they_do_one_by_one() {
    let mut rng = Rng::with_seed(5);
    for bits in [0u64, 70] {
        let mut entry =
            |_, _| Rational::new(Integer::from(rng.i64(-9..9)) << bits, rng.i64(1..9).into());
        let (a, b) = (Matrix::from_fn(3, 4, &mut entry), Matrix::from_fn(4, 2, entry));
        assert_eq!(integers::rational_product(&a, &b), plain_product(&Rationals, &a, &b));
    }
}

#[test]
fn float_methods_agree_with_exact_ones() {
    let exact = sample(&Rationals, &mut Rng::with_seed(6), (9, 9), 20);
    let rounded = exact.map(Rational::to_f64);
    let is_close = |x: f64, y: f64| (x / y - 1.0).abs() < 1e-8;
    let are_close = |a: Matrix<f64>, b: Matrix<f64>| {
        a.entries().iter().zip(b.entries()).all(|(&x, &y)| is_close(x, y))
    };
    let expected = determinant(&Rationals, exact.clone()).unwrap().to_f64();
    assert!(is_close(floats::determinant(rounded.clone()), expected));
    let expected = inverse(&Rationals, &exact).unwrap().unwrap().map(Rational::to_f64);
    assert!(are_close(floats::inverse(&rounded).unwrap(), expected));

    let symmetric = floats::product(&rounded, &rounded.transposed());
    let expected = plain_product(&Rationals, &exact, &exact.transposed()).map(Rational::to_f64);
    assert!(are_close(symmetric.clone(), expected));
    let (values, vectors) = floats::symmetric_eigensystem(symmetric.clone()).unwrap();
    let scaled = floats::product(&vectors, &Matrix::diagonal(&values, &0.0));
    assert!(are_close(floats::product(&scaled, &vectors.transposed()), symmetric));
}
