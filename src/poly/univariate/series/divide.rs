//! Quotients of series.

use super::blocks::Blocks;
use super::recurrence::{Taps, is_plain};
use crate::poly::univariate::{ConvolutionRing, Dense, clipped, significant, window};
use crate::ring::Divided;

pub fn inverse<R: ConvolutionRing>(ring: &R, f: &[R::Element], len: usize) -> Divided<Dense<R>> {
    divide(ring, &[ring.one()], f, len)
}

/// `a / b`, where `b(0)` must be a unit.
pub fn divide<R: ConvolutionRing>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    len: usize,
) -> Divided<Dense<R>> {
    let b = significant(ring, clipped(b, 0, len));
    if is_plain(ring, b, len) {
        return divide_plainly(ring, a, b, len);
    }
    let mut blocks = Blocks::new(ring, b, len);
    let step = blocks.block_len();
    let inverse = inverse(ring, b, step)?;
    let prepared_inverse = blocks.prepare(&inverse);
    let mut quotient = Vec::with_capacity(len);
    quotient.extend(match a {
        [only] if *only == ring.one() => inverse,
        _ => blocks.mul_low(&window(ring, a, 0, step), &prepared_inverse),
    });
    for start in (step..len).step_by(step) {
        blocks.push(&quotient[start - step..]);
        let count = step.min(len - start);
        let mut residual = window(ring, a, start, count);
        ring.sub_from(&mut residual, &blocks.carry(count));
        quotient.extend(blocks.mul_low(&residual, &prepared_inverse));
    }
    Ok(quotient)
}

fn divide_plainly<R: ConvolutionRing>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    len: usize,
) -> Divided<Dense<R>> {
    if len == 0 {
        return Ok(Vec::new());
    }
    let unit = ring.inverse(b.first().unwrap_or(&ring.zero()))?;
    let taps = Taps::new(ring, b, len);
    let mut quotient = window(ring, a, 0, len);
    for index in 0..len {
        let residual = ring.sub(&quotient[index], &taps.next(&quotient[..index]));
        quotient[index] = ring.mul(&residual, &unit);
    }
    Ok(quotient)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::univariate::mul_low;
    use crate::poly::univariate::testing::{for_each_field, random};
    use crate::ring::Ring;

    #[test]
    fn blocks_agree_with_the_recurrence() {
        for_each_field!(|field, rng, size| {
            for (b_len, len) in [(1, 0), (3, 90), (20, 300), (64, 64), (300, 257), (140, 520)] {
                let len = len / size;
                let (a, mut b) =
                    (random(field, rng, len / 2), random(field, rng, 1 + b_len / size));
                b[0] = Ring::neg(field, &field.one());
                let quotient = divide(field, &a, &b, len).unwrap();
                assert_eq!(mul_low(field, &quotient, &b, len), window(field, &a, 0, len));
                assert_eq!(divide_plainly(field, &a, &b, len).unwrap(), quotient);
            }
        });
    }
}
