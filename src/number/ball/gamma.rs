//! The gamma function and its kin, by Stirling's series after a shift of the argument.
//! A function gives none where its argument is exactly a pole.

use std::ops::Range;
use std::sync::OnceLock;

use super::{Ball, Bound, ComplexBall, Midpoint};
use crate::limits::checkpoint;
use crate::number::{BigFloat, Rational, bernoulli};

/// To the left of this the argument is reflected, and not shifted.
const LEFTMOST_SHIFTED: f64 = -8.0;

/// Up to this many factors are multiplied, in place of a quotient of gamma functions.
const MOST_FACTORS: i64 = 1000;

/// The Bernoulli number of an even index. The first ones serve every call, and are kept.
pub(super) fn even_bernoulli<M: Midpoint>(index: u64, bits: u64) -> Ball<M> {
    static KEPT: [OnceLock<Rational>; 256] = [const { OnceLock::new() }; 256];
    match KEPT.get(index as usize / 2) {
        Some(slot) => Ball::from_rational(slot.get_or_init(|| bernoulli(index)), bits),
        None => Ball::from_rational(&bernoulli(index), bits),
    }
}

impl<M: Midpoint> ComplexBall<M> {
    fn is_pole_of_gamma(&self) -> bool {
        !self.re.is_positive() && self.is_integer()
    }

    pub fn gamma(&self) -> Option<Self> {
        self.gamma_quotient(&[], &[])
    }

    pub fn beta(&self, other: &Self) -> Option<Self> {
        for (count, x) in [(self, other), (other, self)] {
            if let Some(count @ 1..=MOST_FACTORS) = count.to_i64() {
                let below = Some(x.rising(0..count)).filter(|below| !below.is_zero())?;
                return Some(x.constant(0.0).rising(1..count) / below);
            }
        }
        self.gamma_quotient(&[other], &[&(self + other)])
    }

    /// `self (self+1) ... (self+count-1)`, continued to any count.
    pub fn pochhammer(&self, count: &Self) -> Option<Self> {
        let end = self + count;
        match count.to_i64() {
            Some(count @ 0..=MOST_FACTORS) => Some(self.rising(0..count)),
            Some(count) if (-MOST_FACTORS..0).contains(&count) => {
                Some(self.rising(count..0)).filter(|below| !below.is_zero()).map(|z| z.recip())
            }
            _ if self.is_pole_of_gamma() && end.is_pole_of_gamma() => {
                Some((self.constant(1.0) - end).pochhammer(count)? * count.alternating_sign())
            }
            _ => end.gamma_quotient(&[], &[self]),
        }
    }

    pub fn binomial(&self, k: &Self) -> Option<Self> {
        let one = self.constant(1.0);
        let above = self + &one;
        match k.to_i64() {
            Some(k @ 0..=MOST_FACTORS) => Some(self.rising(1 - k..1) / one.rising(0..k)),
            _ if !above.is_pole_of_gamma() => {
                above.gamma_quotient(&[], &[&(k + one), &(&above - k)])
            }
            _ if !k.is_integer() => None,
            _ if k.re.is_negative() => Some(self.constant(0.0)),
            _ => {
                let size = (k - self).gamma_quotient(&[], &[&(k + one), &-self])?;
                Some(size * k.alternating_sign())
            }
        }
    }

    /// -1 to the power of this integer.
    fn alternating_sign(&self) -> Self {
        self.constant(if self.re.midpoint().scaled(-1).is_integer() { 1.0 } else { -1.0 })
    }

    /// The product of gamma here and at `above`, over that at `below`. By way of logarithms,
    /// since each factor may be beyond the range.
    fn gamma_quotient(&self, above: &[&Self], below: &[&Self]) -> Option<Self> {
        let mut sum =
            above.iter().try_fold(self.ln_gamma()?, |sum, z| Some(sum + z.ln_gamma()?))?;
        for z in below {
            match z.ln_gamma() {
                Some(logarithm) => sum = sum - logarithm,
                None if sum.is_finite() => return Some(self.constant(0.0)),
                None => {}
            }
        }
        let is_real = self.is_real() && above.iter().chain(below).all(|z| z.is_real());
        Some(if is_real { sum.exp().re.into() } else { sum.exp() })
    }

    /// The logarithm that is continuous off the negative axis, and on it from above.
    pub fn ln_gamma(&self) -> Option<Self> {
        if self.is_pole_of_gamma() {
            return None;
        }
        if matches!(self.to_i64(), Some(1 | 2)) {
            return Some(self.constant(0.0));
        }
        if !self.is_finite() || (!self.re.is_positive() && self.im.sign().is_none()) {
            return Some(self.unknown());
        }
        let across = self.re.midpoint().to_f64();
        if across < LEFTMOST_SHIFTED {
            return self.ln_gamma_by_reflection();
        }
        let reach = self.re.bits() as f64 / 2.0;
        let wanted = if self.im.least_size().to_f64() > reach { 1.0 } else { reach };
        let shift = (wanted - across).max(0.0).ceil();
        Some((self + self.constant(shift)).stirling() - self.ln_rising(shift as i64))
    }

    /// In the upper half-plane, ln sin(pi z) = ln(1 - e^(2 pi i z)) - pi i (z - 1/2) - ln 2.
    fn ln_gamma_by_reflection(&self) -> Option<Self> {
        if self.im.is_negative() {
            return Some(self.conjugate().ln_gamma_by_reflection()?.conjugate());
        }
        let Some(whole) = self.re.nearest_integer() else { return Some(self.unknown()) };
        let (one, pi) = (self.constant(1.0), self.re.pi());
        let rest = self - Self::from(M::from_integer(&whole, self.re.bits()));
        let periodic = (&one - rest.times(&pi.doubled()).times_i().exp()).ln();
        let linear = (self - one.halved()).times(&pi).times_i();
        Some(Self::from(pi.doubled().ln()) + linear - periodic - (one - self).ln_gamma()?)
    }

    /// The product of `self + k` over the range. Halving it keeps the rectangles from growing.
    fn rising(&self, range: Range<i64>) -> Self {
        checkpoint();
        match range.end - range.start {
            0 => self.constant(1.0),
            1 => self + self.constant(range.start as f64),
            count => {
                let middle = range.start + count / 2;
                self.rising(range.start..middle) * self.rising(middle..range.end)
            }
        }
    }

    /// The sum of `ln(self + k)` over k below `count`, for a ball that is not across the cut.
    fn ln_rising(&self, count: i64) -> Self {
        let product = self.rising(0..count);
        if self.is_real() && self.re.is_positive() {
            return product.ln();
        }
        // Rough angles count the whole turns. What is left of the angle must be small.
        let (x, y) = (self.re.midpoint(), self.im.midpoint());
        let rough = (0..count).map(|k| y.rough_angle(&x.add(&BigFloat::from_integer(k, 64), 64)));
        let turn = self.constant(rough.sum()).times_i();
        let rest = product * (-&turn).exp();
        if rest.re.is_positive() { rest.ln() + turn } else { self.unknown() }
    }

    /// The logarithm of gamma for a large argument. In the right half-plane, the error is at most
    /// 2^k times the k-th term, if that is the first one left out.
    fn stirling(&self) -> Self {
        if !self.re.is_positive() {
            return self.unknown();
        }
        let bits = self.re.bits();
        let constant = Self::from(self.re.pi().doubled().ln().halved());
        let mut sum = (self - self.constant(0.5)) * self.ln() - self + constant;
        let mut power = self.recip();
        let (step, mut last_error) = (&power * &power, Bound::INFINITE);
        for k in 1.. {
            checkpoint();
            let divisor = self.re.constant((2 * k) as f64) * self.re.constant((2 * k - 1) as f64);
            let term = power.times(&(even_bernoulli(2 * k, bits) / divisor));
            let error = term.size().scaled(k as i64);
            if error >= last_error || error.magnitude() < -(bits as i64) {
                return sum.widened(error, self.is_real());
            }
            (sum, power, last_error) = (sum + term, power * &step, error);
        }
        unreachable!("the terms shrink until they are negligible, or grow")
    }
}
