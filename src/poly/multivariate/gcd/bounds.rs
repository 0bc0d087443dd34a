//! Bounds the degrees of a gcd from one image in each variable.

use crate::poly::multivariate::sparse::{
    Image, ImageField, MAX_DENSE_DEGREE, WorkingField, seeded_rng, with_field,
};
use crate::poly::{Poly, univariate};

/// For each variable, a degree that the gcd cannot exceed, and nearly always has.
pub fn degree_bounds(left: &Poly, right: &Poly) -> Vec<usize> {
    with_field!(WorkingField::for_ring(left.ring(), 0), |field| bounds_in(field, left, right))
}

fn bounds_in<F: ImageField>(field: &F, left: &Poly, right: &Poly) -> Vec<usize> {
    let point = field.random_point(left.variables(), &mut seeded_rng());
    let images = [left, right].map(|poly| Image::new(field, poly));
    // Scaling a variable keeps the degree of a gcd. So the terms are evaluated once, at the whole
    // point, and collected by each variable in turn.
    let terms = images.each_ref().map(|image| image.terms_at(field, &point));
    let bound = |variable| {
        let degrees = images.each_ref().map(|image| image.degree(variable));
        let trivial = degrees[0].min(degrees[1]);
        if trivial == 0 || degrees[0].max(degrees[1]) > MAX_DENSE_DEGREE {
            return trivial;
        }
        let [left, right] = [0, 1].map(|side| images[side].collect(field, &terms[side], variable));
        if left.len() <= degrees[0] && right.len() <= degrees[1] {
            return trivial;
        }
        univariate::gcd(field, &left, &right)
            .map_or(trivial, |common| trivial.min(common.len() - 1))
    };
    (0..left.variables()).map(bound).collect()
}
