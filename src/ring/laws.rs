//! What every ring must obey, for the tests of each.

use itertools::iproduct;

use super::{FiniteField, Ring};
use crate::number::Integer;

/// Checks the laws on the samples with 0, 1 and -1, and each shortcut against its plain meaning.
pub fn check_laws<R: Ring>(ring: &R, samples: &[R::Element]) {
    check_laws_up_to(ring, samples, |a, b| a == b);
}

/// For a ring in which one value has several forms.
pub fn check_laws_up_to<R: Ring>(
    ring: &R,
    samples: &[R::Element],
    same: fn(&R::Element, &R::Element) -> bool,
) {
    let check =
        |law: &str, a: R::Element, b: R::Element| assert!(same(&a, &b), "{law}: {a:?}, {b:?}");
    let (zero, one) = (ring.zero(), ring.one());
    let all = [&[zero.clone(), one.clone(), ring.neg(&one)], samples].concat();
    for a in &all {
        check("zero", ring.add(a, &zero), a.clone());
        check("one", ring.mul(a, &one), a.clone());
        assert!(ring.is_zero(&ring.add(a, &ring.neg(a))));
        check("square", ring.square(a), ring.mul(a, a));
        check("power", ring.power(a, &5.into()), (0..5).fold(one.clone(), |p, _| ring.mul(&p, a)));
        if let (false, Ok(inverse)) = (ring.is_zero(a), ring.inverse(a)) {
            check("inverse", ring.mul(a, &inverse), one.clone());
        }
    }
    for (a, b, c) in iproduct!(&all, &all, &all) {
        let (sum, product) = (ring.add(a, b), ring.mul(a, b));
        check("difference", ring.sub(&sum, b), a.clone());
        check("sums regroup", ring.add(&sum, c), ring.add(&ring.add(c, b), a));
        check("products regroup", ring.mul(&product, c), ring.mul(&ring.mul(c, b), a));
        check("distribution", ring.mul(&sum, c), ring.add(&ring.mul(a, c), &ring.mul(b, c)));
    }
    let integers = [Integer::from(-7), Integer::from(u64::MAX), -Integer::from(3).pow(200)];
    for (m, n) in iproduct!(&integers, &integers) {
        check("embedded sum", ring.embed(&(m + n)), ring.add(&ring.embed(m), &ring.embed(n)));
        check("embedded product", ring.embed(&(m * n)), ring.mul(&ring.embed(m), &ring.embed(n)));
    }
    check("index", ring.embed_index(usize::MAX), ring.embed(&usize::MAX.into()));

    let (left, right): (Vec<_>, Vec<_>) = iproduct!(all.clone(), all.clone()).unzip();
    let slices = |law, fast: &dyn Fn(&mut [_]), plain: &dyn Fn(&_, &_) -> R::Element| {
        let mut found = left.clone();
        fast(&mut found);
        for (index, found) in found.into_iter().enumerate() {
            check(law, found, plain(&left[index], &right[index]));
        }
    };
    let c = &all[all.len() - 1];
    slices("add_to", &|t| ring.add_to(t, &right), &|a, b| ring.add(a, b));
    slices("sub_from", &|t| ring.sub_from(t, &right), &|a, b| ring.sub(a, b));
    slices("mul_each", &|t| ring.mul_each(t, &right), &|a, b| ring.mul(a, b));
    slices("scale_all", &|t| ring.scale_all(t, c), &|a, _| ring.mul(a, c));
    slices("add_scaled", &|t| ring.add_scaled(t, &right, c), &|a, b| ring.add(a, &ring.mul(b, c)));
    slices("horner", &|t| ring.horner_step(t, &right, c), &|a, b| ring.add(&ring.mul(a, b), c));
    let products = left.iter().zip(&right).map(|(a, b)| ring.mul(a, b));
    check("dot", ring.dot(&left, &right), products.fold(zero, |sum, term| ring.add(&sum, &term)));
}

/// The ring's laws, and that the elements but zero form a group of the right size.
pub fn check_field_laws<F: FiniteField>(field: &F, samples: &[F::Element]) {
    let rng = &mut fastrand::Rng::with_seed(7);
    let samples = [samples, &[field.random_unit(rng), field.random_unit(rng)]].concat();
    check_laws(field, &samples);
    assert!(field.is_zero(&field.embed(&field.characteristic())));
    assert!(field.inverse(&field.zero()).is_err());
    assert_eq!(field.residue(&field.embed(&Integer::MINUS_ONE)), Some(field.characteristic() - 1));
    for a in &samples {
        assert_eq!(Ok(field.power(a, &(field.order() - 2))), field.inverse(a));
    }
}
