//! Approximates all complex roots at once by Aberth's iteration, raising the precision until
//! both parts of every root have the bits that were asked for.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::limits::{checkpoint, require_memory};
use crate::number::{BigComplex, BigFloat, Rational};

/// Bits beyond those asked for, so that the last one is rounded correctly.
const GUARD_BITS: u64 = 16;
/// Discs lie apart, with their mirror images, if their distance has so many more bits than a radius.
const SEPARATION_BITS: f64 = 6.0;
/// Covers the roughness of `log_size` in a radius.
const SLACK_BITS: f64 = 3.0;
/// A bound on the sweeps at one precision; far fewer are usual.
const MAX_SWEEPS: usize = 400;
/// Turns the first guesses away from the axes, about which roots are often symmetric.
const START_ANGLE: f64 = 0.7;

/// The axes in which the roots of a polynomial are mirrored. No root lies on any other.
#[derive(Clone, Copy)]
pub struct Mirrors {
    pub real: bool,
    pub imaginary: bool,
}

/// The roots of a polynomial with these real and imaginary parts, the lowest first, whose first
/// and last coefficients are not zero. It has no multiple root.
pub fn simple_roots(
    coefficients: &[(Rational, Rational)],
    mirrors: Mirrors,
    bits: u64,
) -> Vec<BigComplex> {
    let with_precision = |precision| -> Vec<BigComplex> {
        require_memory(coefficients.len() as f64 * precision as f64);
        let part = |value| BigFloat::from_rational(value, precision);
        coefficients.iter().map(|(re, im)| BigComplex { re: part(re), im: part(im) }).collect()
    };
    let (wanted, rough) = (bits + GUARD_BITS, with_precision(f64::MANTISSA_DIGITS.into()));
    let mut roots = first_guesses(&rough.iter().map(Approximate::log_size).collect::<Vec<_>>());

    let mut floats = narrow(&roots);
    if floats.iter().all(|root| root.norm().is_normal()) {
        refine(&narrow(&rough), &mut floats, f64::MANTISSA_DIGITS.into(), wanted);
        roots = floats.into_iter().map(|root| widen(root, 0)).collect();
    }
    let mut precision = wanted;
    loop {
        precision *= 2;
        roots = roots.iter().map(|root| root.rounded(precision)).collect();
        let radii = refine(&with_precision(precision), &mut roots, precision, precision * 3 / 4);
        if let Some(found) = resolved(&roots, &radii, mirrors, bits) {
            return found;
        }
    }
}

/// The rounded roots, if discs with these logarithms of radii fix every part of them.
///
/// Each disc holds a root, so discs that lie apart hold one each. If such a disc is at a mirror,
/// its root is its own image.
fn resolved(
    roots: &[BigComplex],
    radii: &[f64],
    mirrors: Mirrors,
    bits: u64,
) -> Option<Vec<BigComplex>> {
    let part = |part: &BigFloat, radius: f64, may_vanish: bool| {
        let size = if part.is_zero() { f64::NEG_INFINITY } else { part.magnitude() as f64 };
        if may_vanish && size <= radius + 1.0 {
            return Some(BigFloat::from_integer(0, bits));
        }
        (size > radius + (bits + GUARD_BITS) as f64).then(|| part.rounded(bits))
    };
    let mut found = Vec::new();
    for (root, &radius) in roots.iter().zip(radii) {
        let (re, im) =
            (part(&root.re, radius, mirrors.imaginary)?, part(&root.im, radius, mirrors.real)?);
        found.push(Some(BigComplex { re, im }).filter(|root| !root.is_zero())?);
    }
    let floats = narrow(roots);
    for (a, b) in (0..roots.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        checkpoint();
        let needed = radii[a].max(radii[b]) + SEPARATION_BITS;
        let rough = floats[a] - floats[b];
        let is_clear = rough.norm_sqr().is_normal()
            && rough.norm_sqr() > f64::EPSILON * floats[a].norm_sqr()
            && rough.log_size() > needed;
        if !is_clear && roots[a].minus(&roots[b]).log_size() <= needed {
            return None;
        }
    }
    if mirrors.real {
        // Rounding must not part the roots of a pair.
        found.retain(|root| !root.im.is_negative());
        let upper = found.iter().filter(|root| !root.im.is_zero());
        let lower: Vec<_> =
            upper.map(|root| BigComplex { re: root.re.clone(), im: root.im.neg() }).collect();
        found.extend(lower);
    }
    Some(found)
}

fn narrow(values: &[BigComplex]) -> Vec<Complex64> {
    values.iter().map(|value| Complex64::new(value.re.to_f64(), value.im.to_f64())).collect()
}

/// Circles whose radii come from the upper convex hull of the coefficients' logarithms (Bini).
fn first_guesses(sizes: &[f64]) -> Vec<BigComplex> {
    let slope = |low: usize, high: usize| (sizes[high] - sizes[low]) / (high - low) as f64;
    let mut hull: Vec<usize> = Vec::new();
    for index in (0..sizes.len()).filter(|&index| sizes[index].is_finite()) {
        while matches!(hull[..], [.., before, last] if slope(before, last) <= slope(last, index)) {
            hull.pop();
        }
        hull.push(index);
    }
    let circle = |edge: &[usize]| {
        let (low, count, log_radius) = (edge[0], edge[1] - edge[0], -slope(edge[0], edge[1]));
        (0..count).map(move |step| {
            let angle = START_ANGLE + low as f64 + TAU * step as f64 / count as f64;
            widen(Complex64::from_polar(log_radius.fract().exp2(), angle), log_radius as i64)
        })
    };
    hull.windows(2).flat_map(circle).collect()
}

/// `value * 2^exponent`.
fn widen(value: Complex64, exponent: i64) -> BigComplex {
    let bits = f64::MANTISSA_DIGITS.into();
    let part =
        |part| BigFloat::from_f64(part, bits).mul(&BigFloat::new(1.into(), exponent, bits), bits);
    BigComplex { re: part(value.re), im: part(value.im) }
}

/// Iterates until each root has `wanted` bits or rounding errors hide its value. Returns the
/// logarithms of radii within which there are roots: the degree times Newton's step.
fn refine<C: Approximate>(
    coefficients: &[C],
    roots: &mut [C],
    precision: u64,
    wanted: u64,
) -> Vec<f64> {
    let sizes: Vec<f64> = coefficients.iter().map(C::log_size).collect();
    let mut active: Vec<_> = (0..roots.len()).collect();
    let mut radii = vec![f64::INFINITY; roots.len()];
    for _ in 0..MAX_SWEEPS {
        active.retain(|&index| {
            checkpoint();
            let (value, slope) = value_and_slope(coefficients, &roots[index]);
            let size = roots[index].log_size();
            let terms = sizes.iter().enumerate().map(|(power, own)| own + power as f64 * size);
            let noise = terms.fold(f64::MIN, f64::max) + 2.0 * (sizes.len() as f64).log2()
                - precision as f64;
            let error = value.log_size().max(noise) - slope.log_size();
            let settled = error < size - wanted as f64;
            let moved =
                (!settled && value.log_size() > noise).then(|| step(roots, index, &value, &slope));
            let Some(moved) = moved.flatten() else {
                radii[index] = error + (roots.len() as f64).log2() + SLACK_BITS;
                return false;
            };
            roots[index] = moved;
            true
        });
    }
    radii
}

fn value_and_slope<C: Approximate>(coefficients: &[C], point: &C) -> (C, C) {
    let zero = point.minus(point);
    coefficients.iter().rfold((zero.clone(), zero), |(value, slope), coefficient| {
        (value.times(point).plus(coefficient), slope.times(point).plus(&value))
    })
}

/// Newton's step on the polynomial divided by its other roots.
fn step<C: Approximate>(roots: &[C], index: usize, value: &C, slope: &C) -> Option<C> {
    let others = roots.iter().filter_map(|other| roots[index].minus(other).inverse());
    let total = others.fold(slope.times(&value.inverse()?), |total, pull| total.minus(&pull));
    Some(roots[index].minus(&total.inverse()?))
}

/// Complex numbers of some precision.
trait Approximate: Clone {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// None for zero, and after an overflow.
    fn inverse(&self) -> Option<Self>;
    /// About the base-2 logarithm of the absolute value.
    fn log_size(&self) -> f64;
}

impl Approximate for Complex64 {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn inverse(&self) -> Option<Self> {
        self.norm_sqr().is_normal().then(|| self.inv())
    }

    fn log_size(&self) -> f64 {
        self.norm().log2()
    }
}

impl Approximate for BigComplex {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn inverse(&self) -> Option<Self> {
        self.recip()
    }

    fn log_size(&self) -> f64 {
        let parts = [&self.re, &self.im].into_iter().filter(|part| !part.is_zero());
        parts.map(|part| part.magnitude() as f64).fold(f64::NEG_INFINITY, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Integer;
    use crate::poly::univariate::product;
    use crate::ring::Integers;

    fn roots_of(coefficients: &[Integer], imaginary: bool) -> Vec<(f64, f64)> {
        let parts: Vec<_> =
            coefficients.iter().map(|value| (value.clone().into(), Rational::ZERO)).collect();
        let mut roots: Vec<_> = simple_roots(&parts, Mirrors { real: true, imaginary }, 53)
            .iter()
            .map(|root| (root.re.to_f64(), root.im.to_f64()))
            .collect();
        roots.sort_by(|left, right| left.partial_cmp(right).unwrap());
        roots
    }

    #[test]
    fn the_ill_conditioned_roots_of_wilkinson_come_out_exact() {
        let factors: Vec<_> =
            (1..=20).map(|root: i64| [Integer::from(-root), Integer::ONE]).collect();
        assert!(
            roots_of(&product(&Integers, &factors), false)
                .into_iter()
                .eq((1..=20).map(|root| (f64::from(root), 0.0)))
        );
    }

    #[test]
    fn coefficients_may_lie_outside_the_range_of_floats() {
        let size = 2f64.powi(1000);
        assert_eq!(
            roots_of(&[Integer::ONE << 2000u64, Integer::ZERO, Integer::ONE], true),
            [(0.0, -size), (0.0, size)]
        );
    }
}
