use super::BigFloat;
use crate::number::{Integer, Rational};

const DOUBLE: u64 = 53;

fn float(value: f64) -> BigFloat {
    BigFloat::from_f64(value, DOUBLE)
}

fn samples() -> Vec<f64> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut values =
        vec![1.0, -1.0, 0.75, 1.5, 1.0 + f64::EPSILON, f64::EPSILON / 2.0, 1e-300, 3e-21];
    values.extend((0..40).map(|_| (rng.f64() - 0.5) * 2f64.powi(rng.i32(-55..9))));
    values
}

#[test]
fn arithmetic_rounds_as_hardware_floats_do() {
    for (a, b) in itertools::iproduct!(samples(), samples()) {
        let (x, y) = (float(a), float(b));
        assert_eq!(x.add(&y, DOUBLE).to_f64(), a + b);
        assert_eq!(x.sub(&y, DOUBLE).to_f64(), a - b);
        assert_eq!(x.mul(&y, 2 * DOUBLE).to_f64(), a * b);
        assert_eq!(x.div(&y, DOUBLE).to_f64(), a / b);
        assert_eq!(x.sqrt(DOUBLE).to_f64(), a.abs().sqrt());
        assert_eq!(x.cmp(&y), a.total_cmp(&b));
        assert_eq!(Some(x.to_rational()), Rational::from_f64(a));
    }
}

#[test]
fn elementary_functions_agree_with_hardware_floats() {
    for a in samples().into_iter().chain([std::f64::consts::PI, 700.0]) {
        let x = float(a);
        let pairs = [
            (x.exp(DOUBLE), a.exp()),
            (x.ln(DOUBLE), a.abs().ln()),
            (x.sin(DOUBLE), a.sin()),
            (x.cos(DOUBLE), a.cos()),
            (x.atan(DOUBLE), a.atan()),
            (x.atan2(&float(-0.3), DOUBLE), a.atan2(-0.3)),
            (float(1.7).pow(&x, DOUBLE), 1.7f64.powf(a)),
        ];
        for (index, (found, expected)) in pairs.into_iter().enumerate() {
            assert!((found.to_f64() - expected).abs() <= 1e-15 * expected.abs(), "{index} at {a}");
        }
    }
}

#[test]
fn functions_agree_with_the_constants_at_a_thousand_digits() {
    let bits = BigFloat::bits_for_digits(1000);
    let (one, pi) = (float(1.0), BigFloat::pi(bits + 20));
    assert!(pi.to_text(1001, true).ends_with("2164201989b0"));
    assert_eq!(one.atan(bits).scaled(2), pi.rounded(bits));
    assert_eq!(one.exp(bits), BigFloat::e(bits));
    assert_eq!(pi.div(&float(6.0), bits + 20).sin(bits), float(0.5));
    assert_eq!(pi.ln(bits + 20).exp(bits), pi.rounded(bits));
    assert_eq!(float(1024.0).ln(bits + 20).exp(bits), float(1024.0));
}

#[test]
fn text_is_maximas() {
    let at = BigFloat::bits_for_digits;
    let fraction = |n: i64, d: i64, digits| {
        BigFloat::from_rational(&Rational::new(n.into(), d.into()), at(digits))
    };
    assert_eq!([1, 5, 16, 30].map(at), [6, 19, 56, 102]);
    assert_eq!(fraction(2, 3, 1).to_string(), "7.0b-1");
    assert_eq!(fraction(-2, 3, 16).to_string(), "-6.666666666666667b-1");
    assert_eq!(fraction(9999, 1000, 16).to_text(3, true), "1.0b1");
    assert_eq!(fraction(3, 2, 4).to_text(0, false), "1.500b0");
    assert_eq!(fraction(0, 1, 16).to_string(), "0.0b0");
    assert_eq!(BigFloat::from_f64(0.1, at(30)).to_string(), "1.00000000000000005551115123126b-1");
    assert_eq!(
        BigFloat::from_decimal(&Integer::from(30), 999_999, at(16)).to_string(),
        "3.0b1000000"
    );
    assert_eq!(float(1e10).exp(at(16)).to_string(), "1.077750607958565b4342944819");
    assert_eq!(BigFloat::euler_gamma(at(30)).to_string(), "5.77215664901532860606512090082b-1");
    assert_eq!(BigFloat::golden_ratio(at(16)).to_string(), "1.618033988749895b0");
}
