//! Over a finite field, finds which factors at a point belong to the same true factor.
//!
//! An irreducible polynomial usually splits at a point, but by Bertini's theorem it usually stays
//! irreducible along a line through it. So the factors are lifted along a random line.

use fastrand::Rng;
use itertools::Itertools;

use super::hensel::{self, Rows, SPARE_TERMS, series_product};
use crate::limits::checkpoint;
use crate::poly::multivariate::sparse::{Image, ImageField};
use crate::poly::{Poly, univariate};

/// Multiplies the irreducible factors at `anchor` in groups. No true factor is a proper part of a
/// group, so a single group proves `poly` irreducible.
pub fn grouped<F: ImageField>(
    field: &F,
    poly: &Poly,
    anchor: &[F::Element],
    seeds: &[Vec<F::Element>],
    attempt: usize,
    rng: &mut Rng,
) -> Option<Rows<F::Element>> {
    let length =
        poly.terms().map(|(monomial, _)| monomial.without(0).total_degree()).max()?.to_usize()? + 1;
    // In a small characteristic a series may have long gaps, so each attempt looks further.
    let precision = length * (attempt + 1) + SPARE_TERMS;
    let line = along_line(field, &Image::new(field, poly), anchor, length, rng)?;
    // Whether a product of the series ends shows at one value of the main variable.
    let place = field.random_unit(rng);
    let at_place = |factor: &Rows<F::Element>| {
        let rows = hensel::transposed(field, factor, precision);
        univariate::trimmed(
            field,
            rows.iter().map(|row| univariate::evaluate(field, row, &place)).collect(),
        )
    };
    let series: Vec<_> =
        hensel::lift(field, &line, seeds, precision)?.iter().map(at_place).collect();
    let lead = line.last()?;
    let ends = |subset: &Vec<usize>| {
        checkpoint();
        let times = |product: Vec<_>, &index: &usize| {
            series_product(field, &product, &series[index], precision)
        };
        subset.iter().fold(lead.clone(), times).len() <= length
    };

    let (mut rest, mut groups, mut size) = ((0..seeds.len()).collect_vec(), Vec::new(), 1);
    while 2 * size <= rest.len() {
        match rest.iter().copied().combinations(size).find(ends) {
            Some(group) => {
                rest.retain(|index| !group.contains(index));
                groups.push(group);
            }
            None => size += 1,
        }
    }
    groups.push(rest);
    let product = |group: &Vec<usize>| {
        univariate::product(field, &group.iter().map(|&index| &seeds[index]).collect_vec())
    };
    Some(groups.iter().map(product).collect())
}

/// For each power of the main variable, its coefficient at `anchor + t * direction`, which has
/// at most `length` terms in `t`.
fn along_line<F: ImageField>(
    field: &F,
    image: &Image<F>,
    anchor: &[F::Element],
    length: usize,
    rng: &mut Rng,
) -> Option<Rows<F::Element>> {
    let (direction, ratio) = (field.random_point(anchor.len(), rng), field.random_unit(rng));
    let nodes = std::iter::successors(Some(field.one()), |node| Some(field.mul(node, &ratio)))
        .take(length)
        .collect_vec();
    let sample = |node: &F::Element| {
        let moved = anchor
            .iter()
            .zip(&direction)
            .map(|(start, step)| field.add(start, &field.mul(step, node)));
        image.at(field, &moved.collect_vec())
    };
    let by_power =
        hensel::transposed(field, &nodes.iter().map(sample).collect_vec(), image.degree(0) + 1);
    let interpolate = |mut values: Vec<F::Element>| {
        values.resize(length, field.zero());
        univariate::interpolate(field, &nodes, &values).ok()
    };
    by_power.into_iter().map(interpolate).collect()
}
