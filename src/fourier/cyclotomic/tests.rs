use num_complex::Complex64;

use super::*;
use crate::fourier::Plan;

fn random_sum(field: &CyclotomicField, terms: usize, random: &mut fastrand::Rng) -> Sum {
    (0..terms).map(|_| (random.u64(..field.order()), random.i64(-2..=2).into())).collect()
}

fn value(field: &CyclotomicField, sum: &Sum) -> Complex64 {
    let angle = |exponent: u64| std::f64::consts::TAU * exponent as f64 / field.order() as f64;
    sum.terms().iter().map(|(e, c)| Complex64::cis(angle(*e)) * c.to_f64()).sum()
}

#[test]
fn the_normal_form_keeps_the_value_and_depends_on_nothing_else() {
    let mut random = fastrand::Rng::with_seed(5);
    for order in (1..=130).chain([210, 360]) {
        let (field, larger) = (CyclotomicField::new(order), CyclotomicField::new(30 * order));
        let sum = random_sum(&field, random.usize(..2 * order as usize), &mut random);
        let normal = field.normal(sum.clone());
        assert!((value(&field, &sum) - value(&field, &normal)).norm() < 1e-9);

        let lifted =
            |sum: &Sum| sum.terms().iter().map(|(e, c)| (30 * e, c.clone())).collect::<Sum>();
        let mut disguised = lifted(&sum);
        for prime in larger.primes() {
            let (first, size) = (random.u64(..larger.order()), random.i64(-3..=3));
            let corner = |k| ((first + k * larger.order() / prime) % larger.order(), size.into());
            disguised = disguised.plus(&(0..prime).map(corner).collect());
        }
        assert_eq!(larger.normal(disguised), lifted(&normal), "order {order}");
    }
}

#[test]
fn one_root_of_unity_stays_one_term() {
    let field = CyclotomicField::new(420);
    assert!((0..420).all(|e| field.normal(Sum::term(e, Rational::ONE)).terms().len() == 1));
}

#[test]
fn a_number_times_its_inverse_is_one() {
    let mut random = fastrand::Rng::with_seed(6);
    for order in 1..=36 {
        let field = CyclotomicField::new(order);
        let sum = field.normal(random_sum(&field, 4, &mut random));
        let product = field.inverse(&sum).map(|inverse| field.mul(&sum, &inverse));
        assert_eq!(product, (!sum.is_empty()).then(|| Rational::ONE.into()), "order {order}");
    }
}

#[test]
fn square_roots_come_back_as_they_went_in() {
    let field = CyclotomicField::new(16 * 9 * 5 * 7);
    for (radicand, is_imaginary) in
        [1, 2, 3, 5, 7, 6, 21, 35, 210].into_iter().cartesian_product([false, true])
    {
        let unit = Sum::term(if is_imaginary { field.order() / 4 } else { 0 }, 3.into());
        let roots = field.primes().filter(|p| radicand % p == 0).map(|p| field.sqrt_of_prime(p));
        let sum = roots.fold(unit, |product, root| field.mul(&product, &root));
        assert!((value(&field, &sum).l1_norm() - 3.0 * (radicand as f64).sqrt()).abs() < 1e-9);
        let expected = Radical { coefficient: 3.into(), radicand, is_imaginary };
        assert_eq!(field.radicals(&sum), Some(vec![expected]));
    }
    for order in [5, 7, 9, 16] {
        assert_eq!(field.radicals(&field.normal(Sum::term(field.order() / order, 1.into()))), None);
    }
}

#[test]
fn every_length_agrees_with_the_plain_sum() {
    let mut random = fastrand::Rng::with_seed(7);
    for (len, powers) in (1..=40).cartesian_product([Powers::Complex, Powers::Formal]) {
        let field = CyclotomicField::new(2 * len as u64);
        let ring = Rotations::new(&field, powers, len, len - 1);
        let entries: Vec<_> = (0..len).map(|j| (j, random_sum(&field, 2, &mut random))).collect();
        for (k, found) in ring.transform(&Plan::new(&ring, len), &entries).into_iter().enumerate() {
            let difference = found.minus(&ring.one_sum(&entries, k));
            assert!(
                difference.is_empty()
                    || powers == Powers::Complex && field.normal(difference).is_empty()
            );
        }
    }
}
