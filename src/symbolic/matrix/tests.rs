//! The fast methods against plain ones.

use super::elimination::{Integers, bareiss};
use super::product::integer_product;
use super::*;
use crate::expr::Context;
use crate::number::Integer;
use crate::ring::word_primes;

/// A product of two random matrices, so that its rank is at most `rank`.
fn sample(rng: &mut fastrand::Rng, (height, width): (usize, usize), rank: usize) -> Rows<Integer> {
    let mut random = |count: usize| -> Rows<Integer> {
        let entry = |rng: &mut fastrand::Rng| Integer::from(rng.i64(-1..=1) * rng.i64(0..1 << 20));
        (0..count).map(|_| (0..rank).map(|_| entry(rng)).collect()).collect()
    };
    integer_product(&random(height), &random(width))
}

fn expressions(rows: &[Vec<Integer>]) -> Rows {
    map_entries(rows, |entry| entry.clone().into())
}

#[test]
fn images_modulo_primes_give_the_reduced_form_that_bareiss_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let unlucky = Integer::from(word_primes().next().unwrap().value());
    for round in 0..60 {
        let (shape, rank) = ((rng.usize(1..7), rng.usize(1..7)), rng.usize(1..7));
        let mut rows = sample(&mut rng, shape, rank);
        if round % 2 == 0 {
            rows.iter_mut().for_each(|row| row[0] *= &unlucky);
        }
        let fast = multimodular::eliminate(&rows, Goal::Reduced);
        let plain = bareiss(&Integers, rows.clone(), Goal::Reduced).unwrap();
        assert_eq!(fast.pivots, plain.pivots);
        assert_eq!(multimodular::eliminate(&rows, Goal::Rank).pivots.len(), plain.pivots.len());
        let scaled =
            |rows: &Rows<Integer>, factor: &Integer| map_entries(rows, |entry| entry * factor);
        assert_eq!(scaled(&fast.rows, &plain.last_pivot), scaled(&plain.rows, &fast.last_pivot));
    }
}

#[test]
fn a_determinant_at_hadamards_bound_is_recovered() {
    let scale = Integer::from(i64::MAX);
    let sign = |i: u32, j: u32| if (i & j).count_ones() % 2 == 1 { -&scale } else { scale.clone() };
    let rows: Rows<Integer> = (0..16).map(|i| (0..16).map(|j| sign(i, j)).collect()).collect();
    let expected = scale.pow(16) * Integer::from(16).pow(8);
    assert!(Context::default().determinant(&expressions(&rows)).unwrap() == expected.into());
}

#[test]
fn the_characteristic_polynomial_takes_the_values_of_the_determinant() {
    let (mut rng, cx) = (fastrand::Rng::with_seed(2), Context::default());
    for order in 1..9 {
        let rank = rng.usize(1..=order);
        let rows = sample(&mut rng, (order, order), rank);
        let coefficients = multimodular::characteristic_polynomial(&rows);
        for point in (0..=order).map(Integer::from) {
            let value = coefficients.iter().rev().fold(Integer::ZERO, |sum, c| sum * &point + c);
            let shifted = cx.shifted(&expressions(&rows), &point.into()).unwrap();
            let signed = if order % 2 == 1 { -value } else { value };
            assert!(cx.determinant(&shifted).unwrap() == signed.into());
        }
    }
}

#[test]
fn inverses_and_nullspaces_multiply_back() {
    let (mut rng, cx) = (fastrand::Rng::with_seed(3), Context::default());
    for order in [3, 6, 17] {
        let rows = expressions(&sample(&mut rng, (order, order), order + 9));
        let product = cx.matrix_product(&rows, &cx.inverse(&rows).unwrap()).unwrap();
        assert!(product == diagonal(order, &Expr::ONE).unwrap());

        let rows = expressions(&sample(&mut rng, (order, order + 1), order - 1));
        let basis = cx.nullspace(&rows).unwrap();
        assert_eq!(cx.rank(&basis).unwrap() + cx.rank(&rows).unwrap(), order + 1);
        let images = cx.matrix_product(&rows, &transposed(&basis)).unwrap();
        assert!(images.iter().flatten().all(Expr::is_zero));
    }
}

#[test]
fn products_of_extreme_words_do_not_overflow() {
    for (a, b) in [(i64::MIN, i64::MIN), (i64::MIN, i64::MAX), (i64::MAX, i64::MAX), (-1, 1)] {
        let line = |value: i64| vec![vec![Integer::from(value); 9]];
        let expected = Integer::from(a) * Integer::from(b) * Integer::from(9);
        assert_eq!(integer_product(&line(a), &line(b)), [[expected]]);
    }
}

#[test]
fn float_methods_agree_with_exact_ones() {
    let (mut rng, cx) = (fastrand::Rng::with_seed(4), Context::default());
    let rows = sample(&mut rng, (9, 9), 20);
    let (exact, rounded) = (expressions(&rows), map_entries(&rows, Integer::to_f64));
    let is_close = |x: f64, e: &Expr| (x / e.as_f64().unwrap() - 1.0).abs() < 1e-8;
    assert!(is_close(floats::determinant(rounded.clone()), &cx.determinant(&exact).unwrap()));
    let inverse = floats::inverse(rounded).unwrap().concat();
    assert!(
        inverse.iter().zip(cx.inverse(&exact).unwrap().concat()).all(|(&x, e)| is_close(x, &e))
    );
}
