//! Cantor and Zassenhaus's splitting of a product of irreducible factors of one degree.

use crate::poly::univariate::{ConvolutionRing, Dense, QuotientRing};
use crate::poly::univariate::{add, gcd, quotient, remainder, sub, trimmed};
use crate::ring::{Divided, FiniteField};

/// `frobenius` is `x^q` modulo a multiple of the product.
pub fn split_equal_degree<F: FiniteField + ConvolutionRing>(
    field: &F,
    product: Dense<F>,
    degree: usize,
    frobenius: &[F::Element],
    rng: &mut fastrand::Rng,
) -> Divided<Vec<Dense<F>>> {
    if product.len() <= degree + 1 {
        return Ok(vec![product]);
    }
    let ring = QuotientRing::new(field, &product)?;
    let frobenius = remainder(field, frobenius, &product)?;
    let part = loop {
        let random = trimmed(field, (0..ring.degree()).map(|_| field.random(rng)).collect());
        let trace = trace(field, &ring, &random, &frobenius, degree);
        let part = gcd(field, ring.modulus(), &vanishing_on_half(field, &ring, trace))?;
        if 1 < part.len() && part.len() < product.len() {
            break part;
        }
    };
    let other = quotient(field, &product, &part)?;
    let mut factors = split_equal_degree(field, part, degree, &frobenius, rng)?;
    factors.extend(split_equal_degree(field, other, degree, &frobenius, rng)?);
    Ok(factors)
}

/// `a + a^q + ... + a^(q^(degree-1))`, which is a constant modulo each factor.
fn trace<F: FiniteField + ConvolutionRing>(
    field: &F,
    ring: &QuotientRing<F>,
    a: &[F::Element],
    frobenius: &[F::Element],
    degree: usize,
) -> Dense<F> {
    let order = field.order();
    if degree * order.bits() as usize <= 6 * degree.ilog2() as usize * ring.degree().isqrt() {
        return (1..degree).fold(a.to_vec(), |sum, _| add(field, &ring.pow(&sum, &order), a));
    }
    // Doubling: `sum` has k terms while `power` is x^(q^k).
    let (mut sum, mut power, mut single_step) = (a.to_vec(), frobenius.to_vec(), None);
    for bit in (0..degree.ilog2()).rev() {
        let step = ring.substitution(&power, 2);
        sum = add(field, &sum, &ring.compose(&sum, &step));
        power = ring.compose(&power, &step);
        if degree >> bit & 1 == 1 {
            let step = single_step.get_or_insert_with(|| ring.substitution(frobenius, 4));
            sum = add(field, a, &ring.compose(&sum, step));
            power = ring.compose(&power, step);
        }
    }
    sum
}

/// Applies a polynomial that is zero on about half of the field.
fn vanishing_on_half<F: FiniteField + ConvolutionRing>(
    field: &F,
    ring: &QuotientRing<F>,
    a: Dense<F>,
) -> Dense<F> {
    if field.characteristic().is_even() {
        let steps = 1..field.extension_degree();
        return steps.fold(a.clone(), |sum, _| add(field, &ring.mul(&sum, &sum), &a));
    }
    sub(field, &ring.pow(&a, &(field.order() >> 1)), &[field.one()])
}
