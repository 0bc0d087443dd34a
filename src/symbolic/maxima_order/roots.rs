//! The order in which the Jenkins–Traub method tends to find the roots of a real polynomial.
//!
//! Scripts pick roots by position, so the order of Maxima's `allroots` matters. That method
//! converges to the root nearest to a pair of shifts, which lie on a circle inside all the
//! remaining roots and turn by a fixed angle each time.

use num_complex::Complex64;

use crate::number::BigComplex;

/// Above this degree the roots stay as they are.
const MAX_DEGREE: usize = 40;
const FIRST_ANGLE_DEGREES: f64 = 49.0;
const TURN_DEGREES: f64 = 94.0;
/// How many steps the method takes without a shift, and about how many with it.
const PLAIN_STEPS: f64 = 5.0;
const SHIFTED_STEPS: f64 = 12.0;
/// Scores are rounded to this, so that rounding errors do not break ties.
const SCORE_RESOLUTION: f64 = 1e-8;

/// Reorders roots that come by rising size, each upper one just before its conjugate.
pub fn in_order_of_finding(mut roots: Vec<BigComplex>) -> Vec<BigComplex> {
    let zeros = roots.iter().take_while(|root| root.re.is_zero() && root.im.is_zero()).count();
    let mut left = roots.split_off(zeros);
    let mut angle = FIRST_ANGLE_DEGREES;
    while (3..=MAX_DEGREE).contains(&left.len()) {
        let points: Vec<_> =
            left.iter().map(|root| Complex64::new(root.re.to_f64(), root.im.to_f64())).collect();
        let shift = Complex64::from_polar(cauchy_lower_bound(&points), angle.to_radians());
        let score = |point: Complex64| {
            let distance = ((point - shift) * (point - shift.conj())).norm();
            let score = SHIFTED_STEPS * distance.ln() + PLAIN_STEPS * point.norm().ln();
            (score / SCORE_RESOLUTION).round() as i64
        };
        let candidates = (0..points.len()).filter(|&index| points[index].im >= 0.0);
        let Some(next) = candidates.min_by_key(|&index| score(points[index])) else { break };
        let conjugate = points[next].conj();
        let partner = points[next + 1..].iter().position(|&z| z == conjugate && z.im != 0.0);
        roots.push(left.remove(next));
        roots.extend(partner.map(|offset| left.remove(next + offset)));
        angle += TURN_DEGREES;
    }
    roots.extend(left);
    roots
}

/// The positive root of `|a_n| x^n + ... + |a_1| x - |a_0|`.
fn cauchy_lower_bound(roots: &[Complex64]) -> f64 {
    let mut coefficients = vec![Complex64::ONE];
    for root in roots {
        coefficients.push(Complex64::ZERO);
        for index in (1..coefficients.len()).rev() {
            coefficients[index] = coefficients[index] - root * coefficients[index - 1];
        }
    }
    let constant = coefficients.pop().map_or(0.0, Complex64::norm);
    let (mut low, mut high) = (0.0, roots[0].norm());
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = (low + high) / 2.0;
        let value = coefficients.iter().fold(0.0, |sum, a| (sum + a.norm()) * middle);
        *(if value < constant { &mut low } else { &mut high }) = middle;
    }
    low
}
