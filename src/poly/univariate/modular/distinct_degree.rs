//! Sorts the factors of a square-free polynomial by degree, with Kaltofen and Shoup's baby steps
//! and giant steps: a factor of degree `d` divides `x^(q^i) - x^(q^j)` when `d` divides `i - j`.

use super::equal_degree::split_equal_degree;
use crate::limits::require_memory;
use crate::poly::univariate::{ConvolutionRing, Dense, QuotientRing};
use crate::poly::univariate::{gcd, quotient, remainder, sub};
use crate::ring::{Divided, FiniteField};
use crate::threads::join;

/// From this degree on, the products of an interval are worth a second thread.
const PARALLEL_DEGREE: usize = 200;

pub struct DistinctDegrees<F: FiniteField + ConvolutionRing> {
    /// The product of all the factors of one degree, and that degree.
    groups: Vec<(Dense<F>, usize)>,
    /// `x^q` modulo the whole polynomial.
    frobenius: Dense<F>,
}

impl<F: FiniteField + ConvolutionRing> DistinctDegrees<F> {
    /// `f` is monic, square-free and not constant.
    pub fn new(field: &F, f: &[F::Element]) -> Divided<Self> {
        let mut ring = QuotientRing::new(field, f)?;
        let x = ring.reduce(vec![field.zero(), field.one()]);
        let frobenius = ring.pow(&x, &field.order());
        if frobenius == x {
            return Ok(DistinctDegrees { groups: vec![(f.to_vec(), 1)], frobenius });
        }
        let mut babies = baby_steps(field, &ring, vec![x, frobenius.clone()]);
        let mut giant = babies.pop().unwrap_or_default();
        let (mut stride, mut substitution) = (giant.clone(), None);
        let (mut groups, mut rest, mut reach) = (Vec::new(), f.to_vec(), 0);
        while ring.degree() > 1 && rest.len() > 2 * (reach + 1) {
            reach += babies.len();
            let steps_left = (rest.len() / 2).saturating_sub(reach).div_ceil(babies.len());
            let (found, next) = join(
                ring.degree() >= PARALLEL_DEGREE,
                || gcd(field, &rest, &interval_product(field, &ring, &giant, &babies)),
                || {
                    let table = || ring.substitution(&stride, steps_left);
                    (steps_left > 0)
                        .then(|| ring.compose(&giant, substitution.get_or_insert_with(table)))
                },
            );
            let found = found?;
            if found.len() > 1 {
                rest = quotient(field, &rest, &found)?;
                groups.extend(split_interval(field, found, &giant, &babies, reach)?);
            }
            let Some(next) = next else { break };
            giant = next;
            if rest.len() > 2 * (reach + 1) && 2 * rest.len() <= ring.degree() {
                ring = QuotientRing::new(field, &rest)?;
                for power in babies.iter_mut().chain([&mut giant, &mut stride]) {
                    *power = ring.reduce(std::mem::take(power));
                }
                substitution = None;
            }
        }
        if let degree @ 1.. = rest.len() - 1 {
            groups.push((rest, degree));
        }
        Ok(DistinctDegrees { groups, frobenius })
    }

    pub fn factor_count(&self) -> usize {
        self.groups.iter().map(|(product, degree)| product.len().saturating_sub(1) / degree).sum()
    }

    /// The irreducible factors.
    pub fn split(self, field: &F) -> Divided<Vec<Dense<F>>> {
        let (mut factors, mut rng) = (Vec::new(), fastrand::Rng::with_seed(1));
        for (product, degree) in self.groups {
            factors.extend(split_equal_degree(field, product, degree, &self.frobenius, &mut rng)?);
        }
        Ok(factors)
    }
}

/// Continues `x, x^q` to about the square root of half the degree.
fn baby_steps<F: FiniteField + ConvolutionRing>(
    field: &F,
    ring: &QuotientRing<F>,
    mut steps: Vec<Dense<F>>,
) -> Vec<Dense<F>> {
    let (count, order) = ((ring.degree() / 2).isqrt() + 1, field.order());
    require_memory((count * ring.degree()) as f64 * (8.0 + order.bits() as f64 / 8.0));
    // Both costs are in products modulo the polynomial.
    let by_powers = 3 * order.bits() as usize / 2 <= 3 * (ring.degree() / count).isqrt();
    let substitution = (!by_powers).then(|| ring.substitution(&steps[1], count));
    for last in 1..count {
        steps.push(match &substitution {
            Some(frobenius) => ring.compose(&steps[last], frobenius),
            None => ring.pow(&steps[last], &order),
        });
    }
    steps
}

/// The product of `giant - baby` over the baby steps.
fn interval_product<F: FiniteField + ConvolutionRing>(
    field: &F,
    ring: &QuotientRing<F>,
    giant: &[F::Element],
    babies: &[Dense<F>],
) -> Dense<F> {
    if let [baby] = babies {
        return sub(field, giant, baby);
    }
    let (low, high) = babies.split_at(babies.len() / 2);
    let (low, high) = join(
        ring.degree() >= PARALLEL_DEGREE && babies.len() > 4,
        || interval_product(field, ring, giant, low),
        || interval_product(field, ring, giant, high),
    );
    ring.mul(&low, &high)
}

/// Sorts the factors whose degrees lie in the interval that ends at `reach`.
fn split_interval<F: FiniteField + ConvolutionRing>(
    field: &F,
    mut found: Dense<F>,
    giant: &[F::Element],
    babies: &[Dense<F>],
    reach: usize,
) -> Divided<Vec<(Dense<F>, usize)>> {
    let mut groups = Vec::new();
    for (index, baby) in babies.iter().enumerate().rev() {
        let (degree, left) = (reach - index, found.len() - 1);
        if left < 2 * degree {
            groups.extend((left > 0).then_some((found, left)));
            break;
        }
        let group = gcd(field, &found, &remainder(field, &sub(field, giant, baby), &found)?)?;
        if group.len() > 1 {
            found = quotient(field, &found, &group)?;
            groups.push((group, degree));
        }
    }
    Ok(groups)
}
