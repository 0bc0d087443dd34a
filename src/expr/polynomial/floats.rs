//! Floats among exact coefficients.

use crate::expr::{Context, Expr, opt};
use crate::number::{BigFloat, Integer, Rational};

/// The bits by which a decimal is shorter than its float, if that is no accident.
const TYPED_MARGIN: u64 = 8;

/// The number 1 as a float of the same kind.
pub(super) fn unit_like(cx: &Context, float: &Expr) -> Expr {
    match float {
        Expr::BigFloat(_) => BigFloat::from_rational(&Rational::ONE, cx.precision()).into(),
        _ => Expr::Float(1.0),
    }
}

/// The first convergent of a float's continued fraction that is within the tolerance.
pub fn nearby_rational(cx: &Context, float: &Expr) -> Rational {
    let exact = float.exact_value().unwrap_or_default();
    let tolerance = match float {
        Expr::BigFloat(big) if cx.get(opt::BFTORAT) => {
            Rational::new(Integer::ONE, Integer::ONE << big.bits().saturating_sub(1))
        }
        _ => (cx.get(opt::RATEPSILON).exact_value())
            .or_else(|| (opt::RATEPSILON.initial)().exact_value())
            .unwrap_or_default(),
    };
    let size = exact.abs();
    let slack = &size * &tolerance.abs();
    let is_near = |guess: &Rational| (guess - &size).abs() <= slack;
    // The decimal that was typed is the better guess for a number far from 1, such as 1e-20.
    // A whole float that is as short in binary, such as 2^60, was not typed.
    let odd_bits = size.numer().bits() - size.numer().trailing_zeros();
    let typed = decimal(float)
        .filter(|(digits, _)| !size.is_integer() || digits.bits() + TYPED_MARGIN < odd_bits);
    let found = size.approximation(&tolerance.abs());
    let nearby = match typed
        .map(|(digits, scale)| Rational::from(digits) * Rational::from(10).pow(scale))
        .filter(is_near)
    {
        Some(decimal) if found.denom().bits() > 50 || found.numer().bits() > 53 => decimal,
        _ => found,
    };
    if exact.is_negative() { -nearby } else { nearby }
}

/// The digits and the power of ten of the shortest decimal that reads as this float.
fn decimal(float: &Expr) -> Option<(Integer, i64)> {
    let Expr::Float(value) = float else { return None };
    let text = format!("{:e}", value.abs());
    let (mantissa, exponent) = text.split_once('e')?;
    let digits = mantissa.replace('.', "");
    let scale = exponent.parse::<i64>().ok()? + 1 - digits.len() as i64;
    Some((digits.parse().ok()?, scale))
}
