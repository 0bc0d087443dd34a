//! Evaluation at many points, and interpolation through them.

use super::convolver::{Convolver, Operand};
use super::{ConvolutionRing, Dense, clipped, derivative, mul_low, quotient};
use super::{trimmed, window, zeros};
use crate::limits::{checkpoint, require_memory};
use crate::ring::{Divided, SharedRing};
use crate::threads::join;

/// Subtrees with this many points are worth a thread.
const PARALLEL_POINTS: usize = 2048;

/// The values of `f` at the points.
pub fn evaluate_at_all<R: SharedRing + ConvolutionRing>(
    ring: &R,
    f: &[R::Element],
    points: &[R::Element],
) -> Dense<R> {
    if ring.bits(&ring.one()) > 0 {
        // Where numbers grow, a tree's levels are each as large as all the values together.
        return points.iter().map(|point| super::evaluate(ring, f, point)).collect();
    }
    if f.len().min(points.len()) < 2 * R::PLAIN_BELOW {
        return evaluate_plainly(ring, f, points);
    }
    let groups = points.chunks(f.len().next_power_of_two());
    groups.flat_map(|group| Tree::new(ring, group).evaluate(f)).collect()
}

/// The polynomial of least degree with these values at these points, whose differences must be
/// units.
pub fn interpolate<R: SharedRing + ConvolutionRing>(
    ring: &R,
    points: &[R::Element],
    values: &[R::Element],
) -> Divided<Dense<R>> {
    let tree = Tree::new(ring, points);
    let mut weights = values.to_vec();
    ring.divide_each(&mut weights, &tree.evaluate(&derivative(ring, &tree.product)))?;
    Ok(trimmed(ring, tree.combine(&weights)))
}

/// Horner's rule at many points side by side.
fn evaluate_plainly<R: ConvolutionRing>(
    ring: &R,
    f: &[R::Element],
    points: &[R::Element],
) -> Dense<R> {
    if points.len() < 8 {
        return points.iter().map(|point| super::evaluate(ring, f, point)).collect();
    }
    let mut values = zeros(ring, points.len());
    for coefficient in f.iter().rev() {
        checkpoint();
        ring.horner_step(&mut values, points, coefficient);
    }
    values
}

/// The product of `x - point` over some points, with the same for its two parts.
struct Tree<'a, R: ConvolutionRing> {
    ring: &'a R,
    points: &'a [R::Element],
    product: Dense<R>,
    fork: Option<Box<Fork<'a, R>>>,
}

struct Fork<'a, R: ConvolutionRing> {
    parts: [Tree<'a, R>; 2],
    cyclic: Convolver<'a, R>,
    /// The parts' products, prepared.
    factors: [Operand<R::Element>; 2],
}

impl<'a, R: SharedRing + ConvolutionRing> Tree<'a, R> {
    fn new(ring: &'a R, points: &'a [R::Element]) -> Self {
        let count = points.len();
        let bits: f64 = points.iter().map(|point| ring.bits(point) as f64).sum();
        let level = count as f64 * (3.0 * size_of::<R::Element>() as f64 + bits / 8.0);
        require_memory(level * if bits > 0.0 { 4.0 } else { (count as f64 + 1.0).log2() });
        Tree::build(ring, points)
    }

    fn build(ring: &'a R, points: &'a [R::Element]) -> Self {
        let count = points.len();
        if count <= R::PLAIN_BELOW / 2 {
            return Tree { ring, points, product: product_plainly(ring, points), fork: None };
        }
        let cyclic = Convolver::new(ring, count, 2);
        let (left, right) = points.split_at(cyclic.len() / 2);
        let grow = |points| {
            let mut part = Tree::build(ring, points);
            let factor = cyclic.prepare(&part.product);
            if part.fork.is_some() {
                part.product = Vec::new();
            }
            (part, factor)
        };
        let (left, right) = join(count >= PARALLEL_POINTS, || grow(left), || grow(right));
        let mut product = cyclic.product(&left.1, &right.1, 0..count);
        if count == cyclic.len() {
            // The leading one has wrapped around.
            product[0] = ring.sub(&product[0], &ring.one());
        }
        product.push(ring.one());
        let fork = Fork { parts: [left.0, right.0], cyclic, factors: [left.1, right.1] };
        Tree { ring, points, product, fork: Some(Box::new(fork)) }
    }

    /// Bernstein's scaled remainder tree, which divides only at the root.
    fn evaluate(&self, f: &[R::Element]) -> Dense<R> {
        let (ring, count) = (self.ring, self.points.len());
        let shifted = [&zeros(ring, count), f].concat();
        let fraction = quotient(ring, &shifted, &self.product).expect("the product is monic");
        let mut values = zeros(ring, count);
        self.descend(&window(ring, &fraction, 0, count), &mut values);
        values
    }

    /// `fraction` holds the first digits after the point of `f / product`, a series in `1/x`.
    fn descend(&self, fraction: &[R::Element], values: &mut [R::Element]) {
        let (ring, count) = (self.ring, self.points.len());
        let Some(Fork { parts, cyclic, factors }) = self.fork.as_deref() else {
            let whole = mul_low(ring, fraction, &self.product, 2 * count);
            return values.clone_from_slice(&evaluate_plainly(ring, &whole[count..], self.points));
        };
        let fraction = cyclic.prepare(fraction);
        let visit = |side: usize, values: &mut [R::Element]| {
            let part = cyclic.product(&fraction, &factors[1 - side], count - values.len()..count);
            parts[side].descend(&part, values);
        };
        let (left, right) = values.split_at_mut(parts[0].points.len());
        join(count >= PARALLEL_POINTS, || visit(0, left), || visit(1, right));
    }

    /// The sum of `weight * product / (x - point)`, untrimmed.
    fn combine(&self, weights: &[R::Element]) -> Dense<R> {
        let (ring, count) = (self.ring, self.points.len());
        let Some(Fork { parts, cyclic, factors }) = self.fork.as_deref() else {
            // Synthetic division by every `x - point` at once, from the top down.
            let mut quotients = zeros(ring, count);
            let next = |coefficient| {
                ring.horner_step(&mut quotients, self.points, coefficient);
                ring.dot(&quotients, weights)
            };
            let mut sum: Dense<R> =
                clipped(&self.product, 1, count).iter().rev().map(next).collect();
            sum.reverse();
            return sum;
        };
        let (left, right) = weights.split_at(parts[0].points.len());
        let visit = |side: usize, weights| cyclic.prepare(&parts[side].combine(weights));
        let (left, right) = join(count >= PARALLEL_POINTS, || visit(0, left), || visit(1, right));
        cyclic.sum_of_products([(&left, &factors[1]), (&right, &factors[0])], 0..count)
    }
}

fn product_plainly<R: ConvolutionRing>(ring: &R, points: &[R::Element]) -> Dense<R> {
    // Multiplying by x moves the start of the slice down; the copy is what gets subtracted.
    let mut product = zeros(ring, points.len());
    product.push(ring.one());
    let mut before = Vec::with_capacity(product.len());
    for (start, point) in points.iter().enumerate().rev() {
        before.clear();
        before.extend_from_slice(&product[start + 1..]);
        ring.add_scaled(&mut product[start..], &before, &ring.neg(point));
    }
    product
}

#[cfg(test)]
mod tests {
    use super::super::evaluate;
    use super::super::testing::{for_each_field, random};
    use super::*;
    use crate::number::{Rational, WordModulus};
    use crate::ring::Rationals;

    #[test]
    fn the_tree_agrees_with_horners_rule() {
        for_each_field!(|field, rng, size| {
            for (len, count) in [(0, 12), (20, 0), (130, 300), (400, 128), (200, 129)] {
                let (f, points) =
                    (random(field, rng, len / size), random(field, rng, count / size));
                let plain: Vec<_> = points.iter().map(|point| evaluate(field, &f, point)).collect();
                assert_eq!(evaluate_at_all(field, &f, &points), plain);
            }
        });
    }

    #[test]
    fn interpolation_undoes_evaluation() {
        let (field, rng) = (&WordModulus::new(257), &mut fastrand::Rng::with_seed(3));
        for count in [0, 1, 2, 33, 128, 257] {
            let (f, points) = (random(field, rng, count), Vec::from_iter(0..count as u64));
            assert_eq!(interpolate(field, &points, &evaluate_at_all(field, &f, &points)), Ok(f));
        }
        let fraction = |n: i64, d: i64| Rational::new(n.into(), d.into());
        let f: Vec<_> = (1..30).map(|n| fraction(1, n)).collect();
        let points: Vec<_> = (1..30).map(|n| fraction(n, 3)).collect();
        assert_eq!(
            interpolate(&Rationals, &points, &evaluate_at_all(&Rationals, &f, &points)),
            Ok(f)
        );
    }
}
