//! Isolates the real roots of an integer polynomial, by Descartes' rule of signs and bisection.

use std::cmp::Ordering;

use itertools::Itertools;

use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::Poly;
use crate::poly::univariate::{self};
use crate::ring::Integers;
use crate::sorting::CompactSort;

/// One root of a polynomial: the only one strictly between two numbers, or equal to both.
pub struct RealRoot<'a> {
    poly: &'a Poly,
    low: Rational,
    high: Rational,
    /// The sign of the polynomial just above `low`.
    sign_below: i32,
}

/// The real roots of a square-free polynomial in one variable over the rationals, rising.
///
/// Each interval has a power of two for its width, and starts at a multiple of it.
pub fn real_roots(poly: &Poly) -> Vec<RealRoot<'_>> {
    let mut coefficients = poly.to_ints().iter().collect_vec();
    let mut intervals = Vec::new();
    if coefficients[0].is_zero() {
        intervals.push((Rational::ZERO, Rational::ZERO));
        coefficients.remove(0);
    }
    intervals.extend(positive_roots(coefficients.clone()));
    univariate::scale_variable(&Integers, &mut coefficients, &Integer::MINUS_ONE);
    intervals.extend(positive_roots(coefficients).into_iter().map(|(low, high)| (-high, -low)));
    intervals.compact_sort_by(Ord::cmp);
    // The roots are simple, so the sign changes at each.
    let (count, last_sign) = (intervals.len(), poly.leading_coefficient().signum());
    let root = |(index, (low, high)): (usize, _)| RealRoot {
        poly,
        low,
        high,
        sign_below: if (count - index) % 2 == 0 { last_sign } else { -last_sign },
    };
    intervals.into_iter().enumerate().map(root).collect()
}

impl RealRoot<'_> {
    /// How the root compares with a number.
    pub fn compare(&self, number: &Rational) -> Ordering {
        if self.low == self.high {
            return self.low.cmp(number);
        }
        if *number <= self.low || *number >= self.high {
            return if *number <= self.low { Ordering::Greater } else { Ordering::Less };
        }
        let value = self.poly.evaluate(0, number).expect("there is no modulus");
        (value.leading_coefficient().signum() * self.sign_below).cmp(&0)
    }

    /// Halves the interval until it is narrower than `width`, and gives its middle.
    pub fn approximate(mut self, width: &Rational) -> Rational {
        loop {
            checkpoint();
            let middle = &(&self.low + &self.high) * &Rational::HALF;
            if &self.high - &self.low < *width {
                return middle;
            }
            match self.compare(&middle) {
                Ordering::Less => self.high = middle,
                Ordering::Equal => return middle,
                Ordering::Greater => self.low = middle,
            }
        }
    }
}

/// Intervals for the positive roots, where zero is no root.
fn positive_roots(mut coefficients: Vec<Integer>) -> Vec<(Rational, Rational)> {
    let bound = Integer::ONE << root_bound_bits(&coefficients);
    univariate::scale_variable(&Integers, &mut coefficients, &bound);
    let mut found = Vec::new();
    // Each polynomial has the roots of its interval between 0 and 1.
    let mut pending = vec![(coefficients, Rational::ZERO, Rational::from(bound))];
    while let Some((poly, low, high)) = pending.pop() {
        checkpoint();
        let projected =
            univariate::taylor_shift(&Integers, &univariate::reversed(&poly), &Integer::ONE);
        match sign_changes(&projected) {
            0 => {}
            1 => found.push((low, high)),
            _ => {
                let middle = &(&low + &high) * &Rational::HALF;
                let lower: Vec<_> = poly
                    .iter()
                    .zip((0..poly.len() as u64).rev())
                    .map(|(value, shift)| value << shift)
                    .collect();
                let mut upper = univariate::taylor_shift(&Integers, &lower, &Integer::ONE);
                if upper[0].is_zero() {
                    found.push((middle.clone(), middle.clone()));
                    upper.remove(0);
                }
                pending.extend([(lower, low, middle.clone()), (upper, middle, high)]);
            }
        }
    }
    found
}

/// Every root is smaller than 2 to this power (Fujiwara).
fn root_bound_bits(coefficients: &[Integer]) -> u64 {
    let (lead, rest) = coefficients.split_last().expect("the polynomial is not zero");
    let ratios = rest
        .iter()
        .rev()
        .zip(1..)
        .map(|(value, gap)| (value.bits() + 1).saturating_sub(lead.bits()).div_ceil(gap));
    ratios.max().unwrap_or(0) + 1
}

fn sign_changes(values: &[Integer]) -> usize {
    values.iter().map(Integer::signum).filter(|&sign| sign != 0).dedup().count().saturating_sub(1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::multivariate::{Depth, factor, remainder};
    use crate::poly::{BaseRing, samples};

    /// The number of roots in `(low, high]`, by Sturm's theorem.
    fn count_by_sturm(poly: &Poly, low: &Rational, high: &Rational) -> usize {
        let mut chain = vec![poly.clone(), poly.derivative(0)];
        while let [.., before, last] = &chain[..]
            && !last.is_constant()
        {
            chain.push(-&remainder(before, last, 0).unwrap().0);
        }
        let changes_at = |point| {
            sign_changes(
                &chain
                    .iter()
                    .map(|link| link.evaluate(0, point).unwrap().leading_coefficient())
                    .collect_vec(),
            )
        };
        changes_at(low) - changes_at(high)
    }

    #[test]
    fn roots_are_counted_as_by_sturm_and_approximated_within_the_width() {
        let mut rng = fastrand::Rng::with_seed(1);
        let width = Rational::new(1.into(), 1000.into());
        for _ in 0..60 {
            let product = Poly::product(
                (0..3).map(|_| samples::poly(&mut rng, &BaseRing::Rationals, 1, 4, 2, 3)).collect(),
            );
            for (part, _) in factor(&product, Depth::SquareFree).unwrap().factors {
                let (low, high) =
                    (Rational::from(rng.i64(-4..1)), Rational::new(rng.i64(1..9).into(), 2.into()));
                let roots = real_roots(&part);
                let inside = roots
                    .iter()
                    .filter(|root| root.compare(&low).is_gt() && root.compare(&high).is_le());
                assert_eq!(inside.count(), count_by_sturm(&part, &low, &high));
                for middle in roots.into_iter().map(|root| root.approximate(&width)) {
                    assert!(count_by_sturm(&part, &(&middle - &width), &(&middle + &width)) > 0);
                }
            }
        }
    }
}
