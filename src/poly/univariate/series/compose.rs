//! Composition and reversion of series.

use super::recurrence::is_plain;
use crate::poly::univariate::{ConvolutionRing, Dense, clipped, derivative, mul_low, significant};
use crate::poly::univariate::{window, zeros};
use crate::ring::Divided;

/// The series `g` with `f(g) = x`, where `f(0) = 0` and `f'(0)` must be a unit.
pub fn revert<R: ConvolutionRing>(ring: &R, f: &[R::Element], len: usize) -> Divided<Dense<R>> {
    if len <= 2 {
        let slope = ring.inverse(f.get(1).unwrap_or(&ring.zero()))?;
        return Ok(window(ring, &[ring.zero(), slope], 0, len));
    }
    // Newton's iteration, with g' standing in for 1/f'(g) at the cost of one coefficient.
    let known = len / 2 + 1;
    let mut g = revert(ring, f, known)?;
    let error = compose(ring, f, &g, len);
    let correction = mul_low(ring, &error[known..], &derivative(ring, &g), len - known);
    g.extend(correction.iter().map(|c| ring.neg(c)));
    Ok(g)
}

/// `outer(inner)`, where `inner(0) = 0`.
pub fn compose<R: ConvolutionRing>(
    ring: &R,
    outer: &[R::Element],
    inner: &[R::Element],
    len: usize,
) -> Dense<R> {
    let outer = significant(ring, clipped(outer, 0, len));
    let grows = ring.bits(&ring.one()) > 0;
    if grows || is_plain(ring, outer, len) {
        return compose_by_steps(ring, outer, inner, len);
    }
    let mut denominator = Table::zeros(ring, len, 2);
    denominator.cells[0] = ring.one();
    for (row, coefficient) in denominator.cells.chunks_mut(2).zip(inner) {
        row[1] = ring.neg(coefficient);
    }
    let numerator: Dense<R> = outer.iter().rev().cloned().collect();
    top_of_quotient(ring, &numerator, &denominator, 1).cells
}

/// Brent and Kung's baby steps and giant steps, whose coefficients stay as small as the result's.
fn compose_by_steps<R: ConvolutionRing>(
    ring: &R,
    outer: &[R::Element],
    inner: &[R::Element],
    len: usize,
) -> Dense<R> {
    let count = outer.len().isqrt().max(1);
    let mut powers = vec![vec![ring.one()]];
    for exponent in 0..count {
        powers.push(mul_low(ring, &powers[exponent], inner, len));
    }
    let mut value = Vec::new();
    for (index, chunk) in outer.chunks(count).enumerate().rev() {
        // The giant steps still to come shift this much out of sight.
        value = mul_low(ring, &value, &powers[count], len - index * count);
        for (coefficient, power) in chunk.iter().zip(&powers).filter(|(c, _)| !ring.is_zero(c)) {
            ring.add_scaled(&mut value, power, coefficient);
        }
    }
    window(ring, &value, 0, len)
}

/// A polynomial in `x` and `y`, one row for each power of `x`.
struct Table<R: ConvolutionRing> {
    cells: Dense<R>,
    width: usize,
}

impl<R: ConvolutionRing> Table<R> {
    fn zeros(ring: &R, rows: usize, width: usize) -> Self {
        Table { cells: zeros(ring, rows * width), width }
    }

    fn rows(&self) -> usize {
        self.cells.len() / self.width
    }

    /// As a polynomial in `y`, with `x = y^stride`.
    fn packed(&self, ring: &R, stride: usize) -> Dense<R> {
        self.cells.chunks(self.width).flat_map(|row| window(ring, row, 0, stride)).collect()
    }
}

/// Kinoshita and Li's composition: the last `width` coefficients in `y`, up to the numerator's
/// degree, of `numerator(y) / denominator(x, y)`, where `denominator(0, y) = 1`.
fn top_of_quotient<R: ConvolutionRing>(
    ring: &R,
    numerator: &[R::Element],
    denominator: &Table<R>,
    width: usize,
) -> Table<R> {
    let rows = denominator.rows();
    if rows == 1 {
        let padded = [&zeros(ring, width), numerator].concat();
        return Table { cells: padded[numerator.len()..].to_vec(), width };
    }
    // Times its mirror image in x the denominator is even, and so has half as many rows.
    let mut mirrored = Table::<R> { cells: denominator.cells.clone(), ..*denominator };
    for row in mirrored.cells.chunks_mut(denominator.width).skip(1).step_by(2) {
        row.iter_mut().for_each(|cell| *cell = ring.neg(cell));
    }
    let stride = 2 * denominator.width - 1;
    let (plain, mirror) = (denominator.packed(ring, stride), mirrored.packed(ring, stride));
    let product = mul_low(ring, &plain, &mirror, rows * stride);
    let even = Table {
        cells: product.chunks(stride).step_by(2).flatten().cloned().collect(),
        width: stride,
    };
    drop((plain, mirror, product));

    let stride = width + denominator.width - 1;
    let halved = top_of_quotient(ring, numerator, &even, stride);
    // What spills over from one row lands in the columns of the next that are dropped.
    let spread = halved.packed(ring, 2 * stride);
    let product = mul_low(ring, &spread, &mirrored.packed(ring, stride), rows * stride);
    let cells = product.chunks(stride).flat_map(|row| &row[stride - width..]).cloned().collect();
    Table { cells, width }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::univariate::testing::{for_each_field, random};
    use crate::ring::Ring;

    #[test]
    fn both_compositions_agree_and_reversion_inverts_them() {
        for_each_field!(|field, rng, size| {
            for len in [2, 3, 10, 77 / size] {
                let (outer, mut inner) = (random(field, rng, len - 1), random(field, rng, len));
                inner[..2].clone_from_slice(&[field.zero(), Ring::neg(field, &field.one())]);
                let composed = compose(field, &outer, &inner, len);
                assert_eq!(composed, compose_by_steps(field, &outer, &inner, len));
                let back = compose(field, &composed, &revert(field, &inner, len).unwrap(), len);
                assert_eq!(back, window(field, &outer, 0, len));
            }
        });
    }
}
