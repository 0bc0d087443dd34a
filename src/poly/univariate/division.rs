//! Division with remainder. A divisor is never zero, and its leading coefficient must be a unit.

use super::convolver::Convolver;
use super::{ConvolutionRing, Dense, mul_low, reversed, series, significant, trimmed};
use crate::limits::checkpoint;
use crate::ring::Divided;

pub fn quotient<R: ConvolutionRing>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
) -> Divided<Dense<R>> {
    let len = (a.len() + 1).saturating_sub(b.len());
    let top = |f: &[R::Element]| reversed(&f[f.len().saturating_sub(len)..]);
    let mut quotient = series::divide(ring, &top(a), &top(b), len)?;
    quotient.reverse();
    Ok(quotient)
}

pub fn div_rem<R: ConvolutionRing>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
) -> Divided<(Dense<R>, Dense<R>)> {
    if is_plain::<R>(a, b) {
        return div_rem_plainly(ring, a, b);
    }
    let quotient = quotient(ring, a, b)?;
    let len = b.len() - 1;
    let (mut rest, product) = if quotient.len() < len / 4 {
        (a[..len].to_vec(), mul_low(ring, &quotient, b, len))
    } else {
        // The remainder is short, so a product that wraps around determines it.
        let cyclic = Convolver::new(ring, len.max(1), 1);
        (cyclic.fold(a), cyclic.product(&cyclic.prepare(&quotient), &cyclic.prepare(b), 0..len))
    };
    rest.truncate(len);
    ring.sub_from(&mut rest, &product);
    Ok((quotient, trimmed(ring, rest)))
}

pub fn remainder<R: ConvolutionRing>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
) -> Divided<Dense<R>> {
    if !is_plain::<R>(a, b) {
        return Ok(div_rem(ring, a, b)?.1);
    }
    let mut rest = a.to_vec();
    if a.len() >= b.len() {
        eliminate(ring, &mut rest, b, &ring.inverse(&b[b.len() - 1])?, |_, _| {});
    }
    Ok(rest)
}

pub(super) fn is_plain<R: ConvolutionRing>(a: &[R::Element], b: &[R::Element]) -> bool {
    let quotient_len = (a.len() + 1).saturating_sub(b.len());
    quotient_len.min(b.len()) < R::PLAIN_BELOW / 2
}

fn div_rem_plainly<R: ConvolutionRing>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
) -> Divided<(Dense<R>, Dense<R>)> {
    let mut quotient = vec![ring.zero(); (a.len() + 1).saturating_sub(b.len())];
    let mut rest = a.to_vec();
    if !quotient.is_empty() {
        let inverse = ring.inverse(&b[b.len() - 1])?;
        eliminate(ring, &mut rest, b, &inverse, |shift, factor| quotient[shift] = ring.neg(factor));
    }
    Ok((quotient, rest))
}

/// Long division in place: adds multiples `factor * x^shift * b` to `rest` until it is shorter
/// than `b`, and reports each.
pub(super) fn eliminate<R: ConvolutionRing>(
    ring: &R,
    rest: &mut Dense<R>,
    b: &[R::Element],
    lead_inverse: &R::Element,
    mut report: impl FnMut(usize, &R::Element),
) {
    let negated_inverse = ring.neg(lead_inverse);
    while let Some(shift) = rest.len().checked_sub(b.len()) {
        checkpoint();
        let Some(lead) = rest.pop() else { break };
        let factor = ring.mul(&lead, &negated_inverse);
        ring.add_scaled(&mut rest[shift..], b, &factor);
        rest.truncate(significant(ring, rest).len());
        report(shift, &factor);
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{for_each_field, random};
    use super::super::{add, mul};
    use super::*;
    use crate::number::WordModulus;

    #[test]
    fn newton_division_agrees_with_long_division() {
        for_each_field!(|field, rng, size| {
            for (a_len, b_len) in [(0, 1), (3, 5), (9, 1), (200, 65), (300, 260), (400, 33)] {
                let (a, b) =
                    (random(field, rng, a_len / size), random(field, rng, 1 + b_len / size));
                let (q, r) = div_rem(field, &a, &b).unwrap();
                assert!(r.len() < b.len());
                assert_eq!(add(field, &mul(field, &q, &b), &r), a);
                assert_eq!(quotient(field, &a, &b).unwrap(), q);
                assert_eq!(remainder(field, &a, &b).unwrap(), r);
                assert_eq!(div_rem_plainly(field, &a, &b).unwrap(), (q, r));
            }
        });
    }

    #[test]
    fn a_leading_coefficient_without_an_inverse_is_named_with_the_common_factor() {
        let failure = div_rem(&WordModulus::new(15), &[1, 2, 1], &[1, 6]).unwrap_err();
        assert_eq!((failure.element, failure.factor), (6.into(), 3.into()));
    }
}
