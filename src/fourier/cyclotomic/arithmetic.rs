//! Products, powers and inverses of cyclotomic numbers. Results are normal.

use itertools::Itertools;
use num_integer::gcd;

use super::{CyclotomicField, Sum};
use crate::fourier::convolution::{Wrap, wrapped};
use crate::limits::require_memory;
use crate::number::{Integer, Rational};
use crate::ring::Rationals;

/// An inverse can be far larger than its number. Past this order, or with this many bits in the
/// product of conjugates, it is not worth its time.
const LARGEST_INVERTED_ORDER: u64 = 1200;
const LARGEST_INVERSE_BITS: u64 = 1 << 17;
/// The most bits that a power of a sum may gain.
const LARGEST_POWER_BITS: f64 = 1e7;
const TERM_BYTES: f64 = 2.0 * size_of::<(u64, Rational)>() as f64;

impl CyclotomicField {
    pub fn mul(&self, a: &Sum, b: &Sum) -> Sum {
        let pairs = a.0.len() as f64 * b.0.len() as f64;
        let step = gcd(self.step(a), self.step(b));
        let len = self.order() / step;
        require_memory(pairs.min(4.0 * len as f64) * TERM_BYTES);
        if pairs <= 4.0 * len as f64 {
            let product = |((e, c), (f, d)): (&(u64, Rational), &(u64, Rational))| {
                (self.order.add(*e, *f), c * d)
            };
            return self.normal(a.0.iter().cartesian_product(&b.0).map(product).collect());
        }
        let dense = |sum: &Sum| {
            let mut coefficients = vec![Rational::ZERO; len as usize];
            sum.0.iter().for_each(|(e, c)| coefficients[(e / step) as usize] = c.clone());
            coefficients
        };
        let product = wrapped(&Rationals, &dense(a), &dense(b), Wrap::Cyclic);
        self.normal((0..len).map(|index| index * step).zip(product).collect())
    }

    /// The largest `step` for which this is a sum of powers of `z^step`.
    fn step(&self, sum: &Sum) -> u64 {
        sum.0.iter().fold(self.order(), |step, (exponent, _)| gcd(step, *exponent))
    }

    /// A power of a normal sum. `None` where it would be huge, or the inverse of zero.
    pub fn pow(&self, base: &Sum, exponent: &Integer) -> Option<Sum> {
        let size = |(_, c): &(u64, Rational)| c.numer().log2() + c.denom().log2();
        let growth = base.0.iter().map(size).fold(0.0, f64::max) + (base.0.len() as f64).log2();
        if growth > 0.0 && growth * exponent.abs().to_f64() > LARGEST_POWER_BITS {
            return None;
        }
        let base = if exponent.is_negative() { self.inverse(base)? } else { base.clone() };
        let exponent = exponent.abs();
        Some((0..exponent.bits()).rev().fold(Rational::ONE.into(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, &base) } else { square }
        }))
    }

    /// The inverse of a normal sum, by multiplying with conjugates until a rational is left.
    /// `None` for zero, and where it would be huge.
    pub fn inverse(&self, value: &Sum) -> Option<Sum> {
        if let [(exponent, coefficient)] = value.terms() {
            return Some(self.normal(Sum::term(self.order.neg(*exponent), coefficient.recip())));
        }
        let order = self.order() / self.step(value);
        if value.is_empty() || order > LARGEST_INVERTED_ORDER {
            return None;
        }
        let (mut norm, mut cofactor) = (value.clone(), Sum::from(Rational::ONE));
        // Conjugations commute, so the norm stays fixed under those that it has been through.
        for unit in (2..order).filter(|unit| gcd(*unit, order) == 1) {
            let (mut others, mut next) = (Sum::from(Rational::ONE), self.conjugate_by(&norm, unit));
            while next != norm {
                others = self.mul(&others, &next);
                if others.0.iter().map(|(_, c)| c.numer().bits()).sum::<u64>()
                    > LARGEST_INVERSE_BITS
                {
                    return None;
                }
                next = self.conjugate_by(&next, unit);
            }
            if others.as_rational() != Some(Rational::ONE) {
                (norm, cofactor) = (self.mul(&norm, &others), self.mul(&cofactor, &others));
            }
        }
        Some(cofactor.scaled(&norm.as_rational()?.recip()))
    }

    /// Raises each root of unity to a power that is coprime to its order.
    fn conjugate_by(&self, sum: &Sum, power: u64) -> Sum {
        self.normal(sum.0.iter().map(|(e, c)| (self.order.mul(*e, power), c.clone())).collect())
    }

    /// The complex conjugate.
    pub fn conjugate(&self, sum: &Sum) -> Sum {
        self.conjugate_by(sum, self.order() - 1)
    }
}
