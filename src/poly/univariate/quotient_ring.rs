//! Arithmetic modulo a fixed polynomial.

use super::convolver::{Convolver, Operand};
use super::division::eliminate;
use super::{ConvolutionRing, Dense, add, monic, mul, remainder, reversed, series, trimmed};
use crate::limits::{checkpoint, require_memory};
use crate::number::Integer;
use crate::ring::Divided;

/// Polynomials modulo one of positive degree, as their remainders.
pub struct QuotientRing<'r, R: ConvolutionRing> {
    ring: &'r R,
    modulus: Dense<R>,
    reducer: Option<Reducer<'r, R>>,
}

/// What reduces a product by two more, in Barrett's way, for a modulus `f` of degree `n`.
struct Reducer<'r, R: ConvolutionRing> {
    wide: Convolver<'r, R>,
    /// The quotient of `x^(2n-1)` by `f`.
    reciprocal: Operand<R::Element>,
    narrow: Convolver<'r, R>,
    modulus: Operand<R::Element>,
}

impl<'r, R: ConvolutionRing> QuotientRing<'r, R> {
    pub fn new(ring: &'r R, modulus: &[R::Element]) -> Divided<Self> {
        let modulus = monic(ring, modulus)?;
        let degree = modulus.len() - 1;
        let mut reducer = None;
        if degree >= R::PLAIN_BELOW / 2 {
            let [wide, narrow] = [2 * degree, degree].map(|len| Convolver::new(ring, len, 1));
            let inverse = series::inverse(ring, &reversed(&modulus), degree)?;
            let reciprocal = wide.prepare(&reversed(&inverse));
            reducer = Some(Reducer { reciprocal, modulus: narrow.prepare(&modulus), wide, narrow });
        }
        Ok(QuotientRing { ring, modulus, reducer })
    }

    pub fn modulus(&self) -> &[R::Element] {
        &self.modulus
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn reduce(&self, mut f: Dense<R>) -> Dense<R> {
        let (ring, degree) = (self.ring, self.degree());
        match &self.reducer {
            _ if f.len() > 2 * degree => {
                remainder(ring, &f, &self.modulus).expect("the modulus is monic")
            }
            Some(Reducer { wide, reciprocal, narrow, modulus }) if f.len() > degree + 4 => {
                let top = wide.prepare(&f[degree..]);
                let quotient = wide.product(&top, reciprocal, degree - 1..f.len() - 1);
                let multiple = narrow.product(&narrow.prepare(&quotient), modulus, 0..degree);
                let (low, high) = f.split_at_mut(narrow.len().min(degree + quotient.len()));
                ring.add_to(low, high);
                f.truncate(degree);
                ring.sub_from(&mut f, &multiple);
                trimmed(ring, f)
            }
            _ => {
                eliminate(ring, &mut f, &self.modulus, &ring.one(), |_, _| {});
                f
            }
        }
    }

    pub fn mul(&self, a: &[R::Element], b: &[R::Element]) -> Dense<R> {
        self.reduce(mul(self.ring, a, b))
    }

    /// A power with an exponent that is not negative.
    pub fn pow(&self, base: &[R::Element], exponent: &Integer) -> Dense<R> {
        let base = self.reduce(base.to_vec());
        let mut power = vec![self.ring.one()];
        let mut bits = 0;
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power);
            if exponent.bit(bit) {
                power = self.mul(&power, &base);
            }
            bits = self.foresee_growth(&power, bits, bit);
        }
        power
    }

    /// Coefficients that are large and double with each squaring go on doubling, so a hopeless
    /// power is refused early. Returns their size.
    fn foresee_growth(&self, power: &[R::Element], bits_before: u64, squarings_left: u64) -> u64 {
        let bits = power.iter().map(|c| self.ring.bits(c)).max().unwrap_or(0);
        if bits > 64 * (self.degree() as u64 + 256) && 4 * bits > 7 * bits_before {
            let bytes = power.iter().map(|c| self.ring.bits(c) as f64 / 8.0).sum::<f64>();
            require_memory(bytes * (squarings_left as f64).exp2());
        }
        bits
    }

    /// Prepares for about `uses` substitutions of `inner`, a remainder.
    pub fn substitution(&self, inner: &[R::Element], uses: usize) -> Substitution<R> {
        /// Bounds the table, at the price of more products.
        const MAX_ENTRIES: usize = 1 << 24;
        let degree = self.degree();
        let count = (degree * uses).isqrt().min(degree).min(MAX_ENTRIES / degree).max(1);
        let mut table = vec![self.ring.zero(); degree * count];
        let mut power = vec![self.ring.one()];
        for exponent in 0..count {
            let column = table[exponent..].iter_mut().step_by(count);
            column.zip(&power).for_each(|(slot, c)| *slot = c.clone());
            power = self.mul(&power, inner);
        }
        Substitution { table, count, next_power: power }
    }

    /// `outer(inner)`, by Brent and Kung's baby steps and giant steps.
    pub fn compose(&self, outer: &[R::Element], inner: &Substitution<R>) -> Dense<R> {
        let mut pieces: Vec<Dense<R>> = outer.chunks(inner.count).map(|_| Vec::new()).collect();
        for row in inner.table.chunks(inner.count) {
            checkpoint();
            for (piece, chunk) in pieces.iter_mut().zip(outer.chunks(inner.count)) {
                piece.push(self.ring.dot(chunk, row));
            }
        }
        pieces.iter().rev().fold(Vec::new(), |value, piece| {
            add(self.ring, &self.mul(&value, &inner.next_power), piece)
        })
    }
}

/// The first powers of an element of a [`QuotientRing`].
pub struct Substitution<R: ConvolutionRing> {
    /// Row `i` holds the coefficient of `x^i` in each of `count` powers.
    table: Vec<R::Element>,
    count: usize,
    next_power: Dense<R>,
}

#[cfg(test)]
mod tests {
    use super::super::compose::compose;
    use super::super::testing::{for_each_field, integers, random};
    use super::*;
    use crate::limits::{Abort, guarded};
    use crate::ring::{Integers, Ring};

    #[test]
    fn powers_and_compositions_agree_with_remainders() {
        for_each_field!(|field, rng, size| {
            for degree in [1, 5, 64 / size, 70 / size] {
                let modulus = random(field, rng, degree + 1);
                let ring = QuotientRing::new(field, &modulus).unwrap();
                let (outer, inner) = (random(field, rng, 12), random(field, rng, degree));
                let reduced = |f: Vec<_>| remainder(field, &f, &modulus).unwrap();
                let power = (0..11).fold(vec![field.one()], |p, _| reduced(mul(field, &p, &inner)));
                assert_eq!(ring.pow(&inner, &11.into()), power);
                let composed = ring.compose(&outer, &ring.substitution(&inner, 1));
                assert_eq!(composed, reduced(compose(field, &outer, &inner)));
            }
        });
    }

    #[test]
    fn only_powers_that_grow_are_refused() {
        let power = |modulus: &[i64]| {
            let ring = QuotientRing::new(&Integers, &integers(modulus)).unwrap();
            guarded(|| ring.pow(&integers(&[0, 1]), &10i64.pow(18).into()))
        };
        assert!(matches!(power(&[-1, -1, 1]), Err(Abort::Memory { .. })));
        assert_eq!(power(&[1, -2, 1]), Ok(integers(&[1 - 10i64.pow(18), 10i64.pow(18)])));
    }
}
