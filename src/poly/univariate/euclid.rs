//! Euclid's algorithm over a field, with the half-gcd for long operands.

use std::borrow::Cow;

use super::convolver::Convolver;
use super::division::{eliminate, is_plain};
use super::{ConvolutionRing, Dense, clipped, div_rem, monic, mul, remainder, scale, sub};
use super::{add, significant, trimmed, zeros};
use crate::ring::Divided;

/// The monic greatest common divisor; zero only for two zeros.
pub fn gcd<R: ConvolutionRing>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Divided<Dense<R>> {
    monic(ring, &Euclid::new(ring).last_remainder(a, b)?)
}

/// `[g, s, t]` with the monic gcd `g = s*a + t*b`, and `s` and `t` of least degree.
pub fn extended_gcd<R: ConvolutionRing>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
) -> Divided<[Dense<R>; 3]> {
    let [s, t] = if b.is_empty() {
        [vec![ring.one()], Vec::new()]
    } else {
        let (quotient, rest) = div_rem(ring, a, b)?;
        let [row, _] = Euclid::new(ring).half_gcd(b, &rest, b.len() - 1)?;
        after_division(ring, row, &quotient)
    };
    let gcd = add(ring, &mul(ring, &s, a), &mul(ring, &t, b));
    let unit = gcd.last().map_or(Ok(ring.one()), |lead| ring.inverse(lead))?;
    Ok([gcd, s, t].map(|f| scale(ring, &f, &unit)))
}

/// `[n, d]` with `n = d*f` modulo `x^len` and the degree of `d` at most `max_degree`, where `n`
/// has the least degree: the Padé approximant, if `d(0)` is not zero.
pub fn rational_approximation<R: ConvolutionRing>(
    ring: &R,
    f: &[R::Element],
    len: usize,
    max_degree: usize,
) -> Divided<[Dense<R>; 2]> {
    let mut power = zeros(ring, len);
    power.push(ring.one());
    let f = significant(ring, clipped(f, 0, len));
    let [_, [_, denominator]] = Euclid::new(ring).half_gcd(&power, f, max_degree.min(len))?;
    Ok([trimmed(ring, super::mul_low(ring, &denominator, f, len)), denominator])
}

pub fn resultant<R: ConvolutionRing>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
) -> Divided<R::Element> {
    if a.is_empty() || b.is_empty() {
        return Ok(ring.zero());
    }
    let mut euclid = Euclid { divisors: Some(Vec::new()), ..Euclid::new(ring) };
    if euclid.last_remainder(a, b)?.len() > 1 {
        return Ok(ring.zero());
    }
    let divisors = euclid.divisors.unwrap_or_default();
    let mut negative = a.len() < b.len() && a.len() % 2 == 0 && b.len() % 2 == 0;
    let mut degree = a.len().max(b.len()) - 1;
    let mut resultant = ring.one();
    for (index, Divisor { gap, lead }) in divisors.iter().enumerate() {
        let next_gap = divisors.get(index + 1).map_or(0, |next| next.gap);
        negative ^= degree % 2 == 1 && (degree - gap) % 2 == 1;
        resultant = ring.mul(&resultant, &ring.power(lead, &(gap + next_gap).into()));
        degree -= gap;
    }
    Ok(if negative { ring.neg(&resultant) } else { resultant })
}

/// Takes a pair of polynomials to a later pair of their remainder sequence.
type Matrix<R> = [[Dense<R>; 2]; 2];

/// A member of the remainder sequence: how far its degree lies below the one before.
struct Divisor<E> {
    gap: usize,
    lead: E,
}

struct Euclid<'r, R: ConvolutionRing> {
    ring: &'r R,
    /// Half-gcds with a smaller budget take one division at a time.
    plain_below: usize,
    /// The remainder sequence so far, if it is wanted.
    divisors: Option<Vec<Divisor<R::Element>>>,
}

impl<'r, R: ConvolutionRing> Euclid<'r, R> {
    fn new(ring: &'r R) -> Self {
        Euclid { ring, plain_below: R::PLAIN_BELOW, divisors: None }
    }

    fn record(&mut self, dividend: &[R::Element], divisor: &[R::Element]) {
        if let (Some(divisors), Some(lead)) = (&mut self.divisors, divisor.last()) {
            divisors.push(Divisor { gap: dividend.len() - divisor.len(), lead: lead.clone() });
        }
    }

    fn last_remainder(&mut self, a: &[R::Element], b: &[R::Element]) -> Divided<Dense<R>> {
        let ring = self.ring;
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while let Some(lead) = b.last() {
            self.record(&a, &b);
            if b.len() == 1 && self.divisors.is_some() {
                // A resultant needs no inverse of the last remainder.
                return Ok(b);
            }
            if is_plain::<R>(&a, &b) {
                eliminate(ring, &mut a, &b, &ring.inverse(lead)?, |_, _| {});
            } else {
                a = remainder(ring, &a, &b)?;
            }
            std::mem::swap(&mut a, &mut b);
            if b.len() / 4 > self.plain_below && a.len() - b.len() <= a.len() / 2 {
                let matrix = self.half_gcd(&a, &b, a.len() / 2)?;
                [a, b] = self.apply(&matrix, &a, &b);
            }
        }
        Ok(a)
    }

    /// The results are known to be short, so products that wrap around determine them.
    fn apply(&self, matrix: &Matrix<R>, a: &[R::Element], b: &[R::Element]) -> [Dense<R>; 2] {
        let len = a.len() + 1 - matrix[1][1].len();
        let cyclic = Convolver::new(self.ring, len, 2);
        let pair = [a, b].map(|f| cyclic.prepare(f));
        matrix.each_ref().map(|row| {
            let row = row.each_ref().map(|entry| cyclic.prepare(entry));
            trimmed(self.ring, cyclic.sum_of_products(row.iter().zip(&pair), 0..len))
        })
    }

    /// All the divisions whose quotients' degrees add up to at most `budget`. They depend only on
    /// the top `2 * budget + 1` coefficients of `a`, which is longer than `b`.
    fn half_gcd(
        &mut self,
        a: &[R::Element],
        b: &[R::Element],
        budget: usize,
    ) -> Divided<Matrix<R>> {
        let ring = self.ring;
        let unread = a.len().saturating_sub(2 * budget + 1);
        let (a, b) = (&a[unread..], clipped(b, unread, b.len()));
        if budget < self.plain_below || b.is_empty() || a.len() - b.len() > budget {
            return self.half_gcd_plainly(a.to_vec(), b.to_vec(), budget);
        }
        let padding = 2 * budget + 1 - a.len();
        let [a, b] = [a, b].map(|f| match padding {
            0 => Cow::Borrowed(f),
            _ => Cow::Owned([&zeros(ring, padding), f].concat()),
        });

        let cyclic = Convolver::new(ring, budget + 1, 2);
        let first = self.half_gcd(&a, &b, (cyclic.len() - 1) / 2)?;
        let spent = first[1][1].len() - 1;
        let prepared = first.each_ref().map(|row| row.each_ref().map(|f| cyclic.prepare(f)));

        // The coefficients of the new pair that the rest of the budget reads, as middle products.
        let mut pair = [Vec::new(), Vec::new()];
        let (wanted, stride) = (a.len() - 2 * spent, cyclic.len() - spent);
        for start in (0..wanted).step_by(stride) {
            let end = spent + stride.min(wanted - start);
            let windows = [&a, &b].map(|f| cyclic.prepare(clipped(f, start, end)));
            for (part, row) in pair.iter_mut().zip(&prepared) {
                part.extend(cyclic.sum_of_products(row.iter().zip(&windows), spent..end));
            }
        }
        let [c, d] = pair.map(|f| trimmed(ring, f));
        let gap = c.len() - d.len();
        if d.is_empty() || spent + gap > budget {
            return Ok(first);
        }

        self.record(&c, &d);
        let (quotient, rest) = div_rem(ring, &c, &d)?;
        let second = self.half_gcd(&d, &rest, budget - spent - gap)?;
        let len = spent + gap + second[1][1].len();
        Ok(second.map(|row| {
            let row = after_division(ring, row, &quotient).map(|entry| cyclic.prepare(&entry));
            [0, 1].map(|index| {
                let column = prepared.iter().map(|first_row| &first_row[index]);
                trimmed(ring, cyclic.sum_of_products(row.iter().zip(column), 0..len))
            })
        }))
    }

    fn half_gcd_plainly(
        &mut self,
        mut a: Dense<R>,
        mut b: Dense<R>,
        budget: usize,
    ) -> Divided<Matrix<R>> {
        let ring = self.ring;
        let shortest = a.len().saturating_sub(budget).max(1);
        let mut upper = [vec![ring.one()], Vec::new()];
        let mut lower = [Vec::new(), vec![ring.one()]];
        while b.len() >= shortest {
            self.record(&a, &b);
            eliminate(ring, &mut a, &b, &ring.inverse(&b[b.len() - 1])?, |shift, factor| {
                for (entry, below) in upper.iter_mut().zip(&lower).filter(|(_, f)| !f.is_empty()) {
                    entry.resize(entry.len().max(shift + below.len()), ring.zero());
                    ring.add_scaled(&mut entry[shift..], below, factor);
                }
            });
            std::mem::swap(&mut a, &mut b);
            std::mem::swap(&mut upper, &mut lower);
        }
        Ok([upper, lower])
    }
}

/// Turns a row that applies to `(b, a - quotient*b)` into one that applies to `(a, b)`.
fn after_division<R: ConvolutionRing>(
    ring: &R,
    row: [Dense<R>; 2],
    quotient: &[R::Element],
) -> [Dense<R>; 2] {
    let [left, right] = row;
    let last = sub(ring, &left, &mul(ring, quotient, &right));
    [right, last]
}

#[cfg(test)]
mod tests {
    use super::super::testing::{for_each_field, random};
    use super::super::{evaluate, inflate, product};
    use super::*;
    use crate::ring::Ring;

    #[test]
    fn the_half_gcd_takes_the_same_steps_as_plain_division() {
        for_each_field!(|field, rng, size| {
            for (len, step) in [(90 / size, 1), (30 / size, 3)] {
                let [a, b] = [len, len - 1].map(|n| inflate(field, &random(field, rng, n), step));
                for budget in [0, 1, 7, 16, 31, 32, 45, 90] {
                    let mut fast = Euclid { plain_below: 2, ..Euclid::new(field) };
                    let plain = Euclid::new(field).half_gcd_plainly(a.clone(), b.clone(), budget);
                    assert_eq!(fast.half_gcd(&a, &b, budget).unwrap(), plain.unwrap());
                }
            }
        });
    }

    #[test]
    fn the_gcd_divides_both_and_is_a_combination_of_them() {
        for_each_field!(|field, rng, size| {
            for lens in [[1, 0, 0], [6, 0, 12], [6, 12, 0], [1, 6, 18], [60, 240, 222]] {
                let [common, a, b] = lens.map(|n: usize| random(field, rng, n.div_ceil(size)));
                let (a, b) = (mul(field, &a, &common), mul(field, &b, &common));
                let [g, s, t] = extended_gcd(field, &a, &b).unwrap();
                assert_eq!(gcd(field, &a, &b).unwrap(), g);
                assert_eq!(add(field, &mul(field, &s, &a), &mul(field, &t, &b)), g);
                assert!(s.len() <= b.len().max(1) && t.len() <= a.len().max(1));
                for f in [a, b].iter().filter(|f| !f.is_empty()) {
                    assert!(remainder(field, f, &g).unwrap().is_empty());
                }
            }
        });
    }

    #[test]
    fn the_resultant_is_the_product_of_the_values_at_the_roots() {
        for_each_field!(|field, rng, size| {
            for (count, len) in [(0, 4), (1, 2), (3, 1), (3, 6), (5, 4), (301 / size, 290 / size)] {
                let (roots, b) = (random(field, rng, count), random(field, rng, len));
                let linear: Vec<_> =
                    roots.iter().map(|r| [Ring::neg(field, r), field.one()]).collect();
                let values = roots.iter().map(|root| evaluate(field, &b, root));
                let expected =
                    values.fold(field.one(), |all, value| Ring::mul(field, &all, &value));
                assert_eq!(resultant(field, &product(field, &linear), &b).unwrap(), expected);
            }
        });
    }
}
