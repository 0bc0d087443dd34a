//! The zeta functions of Riemann and Hurwitz, by the Euler-Maclaurin formula.
//! A function gives none where its argument is exactly a pole.

use super::gamma::even_bernoulli;
use super::{Ball, Bound, ComplexBall, Midpoint};
use crate::limits::checkpoint;

/// A value that needs more terms than this is unknown.
const MOST_TERMS: f64 = 1e7;

impl<M: Midpoint> ComplexBall<M> {
    pub fn zeta(&self) -> Option<Self> {
        let one = self.constant(1.0);
        if !self.re.is_negative() || self.size() < Bound::ONE {
            return self.hurwitz_zeta(&one);
        }
        let half = self.halved();
        if half.is_integer() {
            return Some(self.constant(0.0));
        }
        let (mirrored, pi) = (&one - self, self.re.pi());
        let factor = Self::from(pi.doubled()).pow(self) * half.times(&pi).sin_cos().0;
        Some(factor * mirrored.gamma()? * mirrored.hurwitz_zeta(&one)? / Self::from(pi))
    }

    /// The sum of (k + `offset`)^-`self` over k from 0, continued analytically.
    pub fn hurwitz_zeta(&self, offset: &Self) -> Option<Self> {
        if self.to_i64() == Some(1) {
            return None;
        }
        let (bits, one, minus_s) = (self.re.bits(), self.constant(1.0), -self);
        let is_real = self.is_real() && offset.is_real();
        let reach = bits as f64 / 4.0 + self.size().to_f64() / 2.0 + 8.0;
        let excess = &self.re - &one.re;
        let falls_fast = offset.is_real() && self.re.least_size().to_f64() > bits as f64 / 16.0;
        let count = (reach - offset.re.midpoint().to_f64()).max(0.0).ceil();
        if !offset.is_finite() || (count > MOST_TERMS && !(falls_fast && excess.is_positive())) {
            return Some(self.unknown());
        }
        let (mut sum, mut base) = (self.constant(0.0), offset.clone());
        for _ in 0..count as u64 {
            checkpoint();
            if base.is_zero() {
                return None;
            }
            let term = base.pow(&minus_s);
            if falls_fast && excess.is_positive() && base.re.is_positive() {
                // This term, and an integral for the rest.
                let tail = term.size() * (Bound::ONE + base.size() / excess.least_size());
                if tail <= sum.size().scaled(-(bits as i64)) {
                    return Some(sum.widened(tail, is_real));
                }
            }
            (sum, base) = (sum + term, base + &one);
            if !sum.is_finite() {
                return Some(sum);
            }
        }
        Some(self.with_tail(sum, &base, 2.0 * reach))
    }

    /// Adds the terms of Hurwitz's sum from `base` on.
    fn with_tail(&self, sum: Self, base: &Self, most_terms: f64) -> Self {
        let (bits, power) = (self.re.bits(), base.pow(&-self));
        let shifted = |n: f64| self + self.constant(n);
        let mut sum = sum + &power * base / shifted(-1.0) + power.halved();
        let step = (base * base).recip();
        // s (s+1) ... (s+n-2) / (n! base^(n-1))
        let (mut factor, mut n) = ((self / base).halved(), 2.0);
        loop {
            checkpoint();
            let scale = factor.times(&even_bernoulli(n as u64, bits));
            let term = &scale * &power;
            sum = sum + &term;
            let decay = shifted(n - 1.0);
            let is_lost = term.size() <= sum.size().scaled(-(bits as i64));
            if (is_lost && decay.re.is_positive()) || n > 2.0 * most_terms {
                let error = scale.size() * decay.size() * self.remainder(base, n);
                return sum.widened(error, self.is_real() && base.is_real());
            }
            let divisor = self.constant(n + 1.0) * self.constant(n + 2.0);
            (factor, n) = (factor * decay * shifted(n) * &step / divisor, n + 2.0);
        }
    }

    /// A bound of |base|^(n-1) times the integral of |(base + t)^-(s+n)| over positive t. The
    /// formula's remainder is that integral times at most |B(n) s (s+1) ... (s+n-1)| / n!.
    fn remainder(&self, base: &Self, n: f64) -> Bound {
        let steps: Ball<M> = self.re.constant(n - 1.0);
        let decay = &self.re + &steps;
        if !decay.is_positive() {
            return Bound::INFINITE;
        }
        let twist = (&self.im * base.arg()).abs();
        (steps * base.abs().ln() - &decay * base.re.ln() + twist).exp().size() / decay.least_size()
    }
}
