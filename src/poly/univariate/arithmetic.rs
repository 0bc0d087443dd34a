//! Sums, products and other operations that take one pass.

use super::{ConvolutionRing, Dense};
use crate::limits::{checkpoint, require_memory};
use crate::number::Integer;
use crate::ring::{Divided, Ring};

/// Without the zeros at the top.
pub fn trimmed<R: Ring>(ring: &R, mut f: Dense<R>) -> Dense<R> {
    f.truncate(significant(ring, &f).len());
    f
}

/// The part of `f` below its top zeros.
pub fn significant<'f, R: Ring>(ring: &R, f: &'f [R::Element]) -> &'f [R::Element] {
    &f[..f.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1)]
}

/// `len` zeros, if there is room for them.
pub fn zeros<R: Ring>(ring: &R, len: usize) -> Dense<R> {
    require_memory(len as f64 * size_of::<R::Element>() as f64);
    vec![ring.zero(); len]
}

/// The `len` coefficients from `start` on, with zeros past the end of `f`.
pub fn window<R: Ring>(ring: &R, f: &[R::Element], start: usize, len: usize) -> Dense<R> {
    require_memory(len as f64 * size_of::<R::Element>() as f64);
    let mut part = Vec::with_capacity(len);
    part.extend_from_slice(clipped(f, start, len));
    part.resize(len, ring.zero());
    part
}

/// At most `len` coefficients from `start` on.
pub fn clipped<E>(f: &[E], start: usize, len: usize) -> &[E] {
    &f[start.min(f.len())..start.saturating_add(len).min(f.len())]
}

pub fn reversed<E: Clone>(f: &[E]) -> Vec<E> {
    f.iter().rev().cloned().collect()
}

/// The image of a polynomial with integer coefficients.
pub fn embed<R: Ring>(ring: &R, f: &[Integer]) -> Dense<R> {
    checkpoint();
    trimmed(ring, f.iter().map(|c| ring.embed(c)).collect())
}

pub fn add<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Dense<R> {
    let mut sum = window(ring, a, 0, a.len().max(b.len()));
    ring.add_to(&mut sum, b);
    trimmed(ring, sum)
}

pub fn sub<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Dense<R> {
    let mut difference = window(ring, a, 0, a.len().max(b.len()));
    ring.sub_from(&mut difference, b);
    trimmed(ring, difference)
}

pub fn scale<R: Ring>(ring: &R, f: &[R::Element], factor: &R::Element) -> Dense<R> {
    let mut scaled = f.to_vec();
    ring.scale_all(&mut scaled, factor);
    trimmed(ring, scaled)
}

pub fn mul<R: ConvolutionRing>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Dense<R> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    checkpoint();
    trimmed(ring, ring.convolve(a, b, a.len() + b.len() - 1))
}

/// Exactly the lowest `len` coefficients of a product.
pub fn mul_low<R: ConvolutionRing>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    len: usize,
) -> Dense<R> {
    let [a, b] = [a, b].map(|f| significant(ring, clipped(f, 0, len)));
    if a.is_empty() || b.is_empty() {
        return zeros(ring, len);
    }
    checkpoint();
    ring.convolve(a, b, len)
}

/// The product of many polynomials, by halves.
pub fn product<R: ConvolutionRing>(ring: &R, factors: &[impl AsRef<[R::Element]>]) -> Dense<R> {
    match factors {
        [] => vec![ring.one()],
        [only] => only.as_ref().to_vec(),
        _ => {
            let (low, high) = factors.split_at(factors.len() / 2);
            mul(ring, &product(ring, low), &product(ring, high))
        }
    }
}

/// `f` over its leading coefficient; zero stays zero.
pub fn monic<R: Ring>(ring: &R, f: &[R::Element]) -> Divided<Dense<R>> {
    match f.last() {
        Some(lead) if *lead != ring.one() => Ok(scale(ring, f, &ring.inverse(lead)?)),
        _ => Ok(f.to_vec()),
    }
}

pub fn derivative<R: Ring>(ring: &R, f: &[R::Element]) -> Dense<R> {
    let mut slopes: Dense<R> = (1..f.len()).map(|index| ring.embed_index(index)).collect();
    ring.mul_each(&mut slopes, clipped(f, 1, f.len()));
    trimmed(ring, slopes)
}

/// The value at a point.
pub fn evaluate<R: ConvolutionRing>(ring: &R, f: &[R::Element], point: &R::Element) -> R::Element {
    if f.len() > R::PLAIN_BELOW && ring.bits(point) > 0 {
        // Where values grow, halving keeps the operands of each product alike in size.
        checkpoint();
        let (low, high) = f.split_at(f.len() / 2);
        let shifted = ring.mul(&evaluate(ring, high, point), &ring.power(point, &low.len().into()));
        return ring.add(&evaluate(ring, low, point), &shifted);
    }
    f.iter().rev().fold(ring.zero(), |value, c| ring.add(&ring.mul(&value, point), c))
}

/// `f(x^step)`.
pub fn inflate<R: Ring>(ring: &R, f: &[R::Element], step: usize) -> Dense<R> {
    let Some(degree) = f.len().checked_sub(1) else { return Vec::new() };
    let mut spread = zeros(ring, degree.saturating_mul(step).saturating_add(1));
    spread.iter_mut().step_by(step).zip(f).for_each(|(slot, c)| *slot = c.clone());
    spread
}

/// Turns `f(x)` into `f(factor * x)`.
pub fn scale_variable<R: Ring>(ring: &R, f: &mut [R::Element], factor: &R::Element) {
    let mut power = ring.one();
    for coefficient in f.iter_mut().skip(1) {
        checkpoint();
        power = ring.mul(&power, factor);
        *coefficient = ring.mul(coefficient, &power);
    }
}
