//! Substituting one polynomial into another.

use super::{ConvolutionRing, Dense, add, mul};
use crate::limits::require_memory;

/// Outer polynomials up to this length go by Horner's rule.
const HORNER_LEN: usize = 4;

/// `outer(inner)`.
pub(super) fn compose<R: ConvolutionRing>(
    ring: &R,
    outer: &[R::Element],
    inner: &[R::Element],
) -> Dense<R> {
    let bits = inner.iter().map(|c| ring.bits(c)).max().unwrap_or(0) as f64 * outer.len() as f64;
    let len = outer.len() as f64 * inner.len().saturating_sub(1) as f64;
    require_memory(len * (size_of::<R::Element>() as f64 + bits / 8.0));

    let horner = |chunk| compose_plainly(ring, chunk, inner);
    let mut pieces: Vec<Dense<R>> = outer.chunks(HORNER_LEN).map(horner).collect();
    let (mut power, mut squarings) = (inner.to_vec(), HORNER_LEN.ilog2());
    while pieces.len() > 1 {
        (0..squarings).for_each(|_| power = mul(ring, &power, &power));
        squarings = 1;
        let merge = |pair: &[Dense<R>]| match pair {
            [low, high] => add(ring, low, &mul(ring, high, &power)),
            _ => pair[0].clone(),
        };
        pieces = pieces.chunks(2).map(merge).collect();
    }
    pieces.pop().unwrap_or_default()
}

/// `f(x + shift)`.
pub fn taylor_shift<R: ConvolutionRing>(
    ring: &R,
    f: &[R::Element],
    shift: &R::Element,
) -> Dense<R> {
    compose(ring, f, &[shift.clone(), ring.one()])
}

fn compose_plainly<R: ConvolutionRing>(
    ring: &R,
    outer: &[R::Element],
    inner: &[R::Element],
) -> Dense<R> {
    outer.iter().rev().fold(Vec::new(), |value, coefficient| {
        add(ring, &mul(ring, &value, inner), std::slice::from_ref(coefficient))
    })
}

#[cfg(test)]
mod tests {
    use super::super::testing::{integers, random_integers};
    use super::*;
    use crate::ring::Integers;

    #[test]
    fn halving_agrees_with_horners_rule() {
        let rng = &mut fastrand::Rng::with_seed(2);
        for len in [0, 1, 4, 5, 23] {
            let outer = random_integers(rng, len, 20);
            for inner in [&[][..], &[3], &[0, 0, -2], &[1, -1, 2]].map(integers) {
                let plain = compose_plainly(&Integers, &outer, &inner);
                assert_eq!(compose(&Integers, &outer, &inner), plain);
            }
            let shifted = taylor_shift(&Integers, &outer, &7.into());
            assert_eq!(taylor_shift(&Integers, &shifted, &(-7).into()), outer);
        }
    }
}
