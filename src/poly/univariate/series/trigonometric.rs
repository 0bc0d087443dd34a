//! Circular and hyperbolic functions of a series that vanishes at zero.

use super::exponential::{reciprocals, require_indices_invertible};
use super::recurrence::{Taps, is_plain};
use super::{divide, integral, inverse, times_indices};
use crate::poly::univariate::{
    ConvolutionRing, Dense, clipped, derivative, mul_low, scale, window,
};
use crate::ring::Divided;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Geometry {
    Circular,
    Hyperbolic,
}

impl Geometry {
    /// The tangent's derivative: `1 + t^2` or `1 - t^2`.
    fn tangent_slope<R: ConvolutionRing>(self, ring: &R, t: &[R::Element], len: usize) -> Dense<R> {
        let mut slope = window(ring, &[ring.one()], 0, len);
        match self {
            Geometry::Circular => ring.add_to(&mut slope, &mul_low(ring, t, t, len)),
            Geometry::Hyperbolic => ring.sub_from(&mut slope, &mul_low(ring, t, t, len)),
        }
        slope
    }
}

/// `[sin(f), cos(f)]` or `[sinh(f), cosh(f)]`.
pub fn sine_and_cosine<R: ConvolutionRing>(
    ring: &R,
    geometry: Geometry,
    f: &[R::Element],
    len: usize,
) -> Divided<[Dense<R>; 2]> {
    if is_plain(ring, f, len) {
        return sine_and_cosine_plainly(ring, geometry, f, len);
    }
    require_indices_invertible(ring, len)?;
    // With t the tangent of f/2, the sine is 2t/t' and the cosine is 2/t' - 1.
    let two = ring.embed_index(2);
    let t = tangent(ring, geometry, &scale(ring, f, &ring.inverse(&two)?), len)?;
    let mut cosine = inverse(ring, &geometry.tangent_slope(ring, &t, len), len)?;
    ring.scale_all(&mut cosine, &two);
    let sine = mul_low(ring, &t, &cosine, len);
    cosine[0] = ring.one();
    Ok([sine, cosine])
}

/// Newton's iteration on the inverse tangent.
fn tangent<R: ConvolutionRing>(
    ring: &R,
    geometry: Geometry,
    f: &[R::Element],
    len: usize,
) -> Divided<Dense<R>> {
    if len <= 3 {
        return Ok(window(ring, f, 0, len));
    }
    let known = len.div_ceil(2);
    let mut t = tangent(ring, geometry, f, known)?;
    let slope = geometry.tangent_slope(ring, &t, len);
    let angle = integral(ring, &divide(ring, &derivative(ring, &t), &slope, len - 1)?, len)?;
    let mut error = window(ring, f, known, len - known);
    ring.sub_from(&mut error, &angle[known..]);
    t.extend(mul_low(ring, &error, &slope, len - known));
    Ok(t)
}

fn sine_and_cosine_plainly<R: ConvolutionRing>(
    ring: &R,
    geometry: Geometry,
    f: &[R::Element],
    len: usize,
) -> Divided<[Dense<R>; 2]> {
    let taps = Taps::new(ring, &times_indices(ring, clipped(f, 0, len)), len);
    let (mut sine, mut cosine) = (window(ring, &[], 0, len), reciprocals(ring, len)?);
    for index in 1..len {
        sine[index] = ring.mul(&taps.next(&cosine[..index]), &cosine[index]);
        let next = ring.mul(&taps.next(&sine[..index]), &cosine[index]);
        cosine[index] = if geometry == Geometry::Circular { ring.neg(&next) } else { next };
    }
    Ok([sine, cosine])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::WordModulus;
    use crate::poly::univariate::testing::random;

    #[test]
    fn the_half_angle_agrees_with_the_recurrence() {
        let field = &WordModulus::new(1_000_003);
        let mut f = random(field, &mut fastrand::Rng::with_seed(6), 150);
        f[0] = 0;
        for geometry in [Geometry::Circular, Geometry::Hyperbolic] {
            let plain = sine_and_cosine_plainly(field, geometry, &f, 141).unwrap();
            assert_eq!(sine_and_cosine(field, geometry, &f, 141).unwrap(), plain);
        }
    }
}
