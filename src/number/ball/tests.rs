use std::fmt::Debug;

use super::{Ball, Bound, ComplexBall, DoubleFloat, Midpoint};
use crate::number::{BigFloat, Rational};

const FINE: u64 = 300;

type Function<M> = fn(&ComplexBall<M>) -> ComplexBall<M>;

fn elementary<M: Midpoint>() -> Vec<Function<M>> {
    vec![
        |z| z * z + z.recip() - z.constant(0.3),
        |z| z.abs().into(),
        |z| z.pow(&(z + z.constant(0.5))),
        |z| z.pow_rational(&Rational::new(2.into(), 7.into())),
        |z| z.pow_integer(&(-5).into()),
        |z| z.sin_cos().0,
        |z| z.sinh_cosh().1,
        |z| z.csch_sech().0,
        ComplexBall::sqrt,
        ComplexBall::exp,
        ComplexBall::ln,
        ComplexBall::tan,
        ComplexBall::tanh,
        ComplexBall::asin,
        ComplexBall::acos,
        ComplexBall::atan,
        ComplexBall::asinh,
        ComplexBall::acosh,
        ComplexBall::atanh,
    ]
}

fn special<M: Midpoint>() -> Vec<Function<M>> {
    vec![|z| z.gamma().unwrap_or(z.unknown()), |z| z.ln_gamma().unwrap_or(z.unknown()), |z| {
        z.zeta().unwrap_or(z.unknown())
    }]
}

fn point<M: Midpoint>([re, im]: [f64; 2], bits: u64) -> ComplexBall<M> {
    ComplexBall { re: Ball::from_f64(re, bits), im: Ball::from_f64(im, bits) }
}

fn fine(re: f64, im: f64) -> ComplexBall {
    point([re, im], FINE)
}

/// Often on an axis, and often near a branch point.
fn coordinate(rng: &mut fastrand::Rng) -> f64 {
    let sign = if rng.bool() { 1.0 } else { -1.0 };
    sign * match rng.u32(..6) {
        0 | 1 => 0.0,
        2 => 1.0 + (rng.f64() - 0.5) * 2f64.powi(rng.i32(-55..0)),
        3 => rng.f64() * 2f64.powi(rng.i32(-90..0)),
        _ => rng.f64() * 2f64.powi(rng.i32(0..6)),
    }
}

fn meets<M: Midpoint>(ball: &Ball<M>, other: &Ball) -> bool {
    let mid = ball.midpoint();
    (BigFloat::from_big(&mid, mid.bits().max(FINE)).widened(ball.radius) - other).contains_zero()
}

/// The value on a ball holds the values at its corners, which are found more precisely.
fn check_enclosures<M: Midpoint + Debug>(
    pairs: &[(Function<M>, Function<BigFloat>)],
    count: usize,
) {
    let mut rng = fastrand::Rng::with_seed(7);
    for (index, (rough, precise)) in pairs.iter().enumerate() {
        let mut finite = 0;
        for _ in 0..count {
            let centre = [(); 2].map(|()| coordinate(&mut rng));
            let radii = [(); 2].map(|()| f64::from(rng.u8(..3) / 2) * 2f64.powi(rng.i32(-60..1)));
            let ComplexBall { re, im } = point::<M>(centre, 56);
            let [across, up] = radii.map(|radius| Bound::new(radius, 0));
            let found = rough(&ComplexBall { re: re.widened(across), im: im.widened(up) });
            let [across, up] = radii.map(|radius| radius * f64::from(rng.i8(-1..=1)));
            let value = precise(&(point(centre, 140) + point([across, up], 140)));
            if found.is_finite() {
                finite += 1;
                let holds =
                    value.is_finite() && meets(&found.re, &value.re) && meets(&found.im, &value.im);
                assert!(holds, "function {index} at {centre:?} +- {radii:?}: {found:?} {value:?}");
            }
        }
        assert!(2 * finite >= count, "function {index} is mostly unknown");
    }
}

fn paired<M>(
    rough: Vec<Function<M>>,
    precise: Vec<Function<BigFloat>>,
) -> Vec<(Function<M>, Function<BigFloat>)> {
    rough.into_iter().zip(precise).collect()
}

#[test]
fn elementary_functions_hold_their_values_at_all_points() {
    check_enclosures::<BigFloat>(&paired(elementary(), elementary()), 40);
    check_enclosures::<DoubleFloat>(&paired(elementary(), elementary()), 60);
}

#[test]
fn special_functions_hold_their_values_at_all_points() {
    check_enclosures::<BigFloat>(&paired(special(), special()), 12);
    check_enclosures::<DoubleFloat>(&paired(special(), special()), 20);
}

/// The functions that carry an error analysis, on midpoints of full length.
fn check_midpoints<M: Midpoint + Debug>(bits: u64, count: usize) {
    let mut rng = fastrand::Rng::with_seed(bits);
    for round in 0..count {
        let random = BigFloat::new(rng.i128(..).into(), rng.i64(-135..-119), FINE);
        let near_zero_of_sine =
            Ball::from_f64(rng.i32(1..99).into(), FINE) * BigFloat::pi(FINE).within_last_place();
        let x = if round % 8 == 0 { near_zero_of_sine.halved().mid } else { random };
        let x = M::from_big(&x, bits).mid;
        let y = M::from_big(&BigFloat::new((rng.u128(..) | 1).into(), -126, FINE), bits).mid;
        let results = |x: &M, y: &M| {
            let (sin, cos) = x.sine_and_cosine();
            [x.sum(y), x.product(y), x.quotient(y), y.root(), x.exponential(), sin, cos]
        };
        let [a, b] = [&x, &y].map(|value| value.to_big().rounded(2 * FINE));
        let (sin, cos) = a.sine_and_cosine();
        let exact = [a.sum(&b), a.product(&b), a.quotient(&b), b.root(), a.exponential(), sin, cos];
        for (index, (found, exact)) in results(&x, &y).iter().zip(exact).enumerate() {
            assert!(found.is_finite() && meets(found, &exact), "operation {index} at {x:?}");
        }
    }
}

#[test]
fn midpoints_err_no_more_than_they_claim() {
    check_midpoints::<DoubleFloat>(0, 300);
    for bits in [53, 64, 127, 200] {
        check_midpoints::<BigFloat>(bits, 30);
    }
}

#[test]
fn bounds_round_away_from_the_exact_result() {
    let mut rng = fastrand::Rng::with_seed(3);
    let exact = |bound: Bound| bound.to_big().to_rational();
    for _ in 0..500 {
        let [a, b] = [(); 2].map(|()| Bound::new(rng.f64() + 0.1, rng.i64(-80..80)));
        assert!(exact(a + b) >= exact(a) + exact(b));
        assert!(exact(a * b) >= exact(a) * exact(b));
        assert!(exact(a / b) >= exact(a) / exact(b));
        assert!(exact(a.sqrt()).pow(2) >= exact(a));
        assert!(exact(a.reduced_by(b)) <= (exact(a) - exact(b)).max(Rational::ZERO));
        assert_eq!(a < b, exact(a) < exact(b));
    }
}

#[track_caller]
fn assert_same(found: ComplexBall, expected: &ComplexBall) {
    let gap = found - expected;
    assert!(gap.contains_zero() && gap.size().magnitude() < -250, "{gap:?}");
}

#[test]
fn inverses_invert_on_the_principal_branch() {
    for (re, im) in itertools::iproduct!([-2.5, -0.5, 0.0, 0.25, 3.0], [-1.5, 0.0, 0.75]) {
        let (z, one) = (fine(re, im), fine(1.0, 0.0));
        if !z.is_zero() {
            assert_same(z.ln().exp(), &z);
            assert_same(z.ln().halved().exp(), &z.sqrt());
        }
        assert_same(z.asin().sin_cos().0, &z);
        assert_same(z.acos().sin_cos().1, &z);
        assert_same(z.atan().tan(), &z);
        assert_same(z.asinh().sinh_cosh().0, &z);
        assert_same((&z + (&z + &one).sqrt() * (&z - &one).sqrt()).ln(), &z.acosh());
        assert_same(((&one + &z).ln() - (&one - &z).ln()).halved(), &z.atanh());
    }
    assert!(fine(2.0, 0.0).asin().im.is_negative());
    assert!(fine(0.5, 0.0).asin().is_real());
}

#[test]
fn gamma_and_zeta_take_their_known_values() {
    let real = |value| fine(value, 0.0);
    let pi = ComplexBall::from(real(0.0).re.pi());
    assert_same(real(-0.5).gamma().unwrap(), &(pi.sqrt() * real(-2.0)));
    assert_same(real(11.0).gamma().unwrap(), &real(3_628_800.0));
    for z in [fine(-0.25, 3.0), fine(-8.5, 0.5), fine(-8.5, -0.5), real(-8.5)] {
        assert_same(z.ln_gamma().unwrap() + z.ln(), &(z + real(1.0)).ln_gamma().unwrap());
    }
    assert_same(real(2.0).zeta().unwrap(), &(&pi * &pi / real(6.0)));
    assert_same(real(-11.0).zeta().unwrap(), &(real(691.0) / real(32_760.0)));
    assert_same(real(1e6).zeta().unwrap(), &real(1.0));
    assert!(real(-3.0).gamma().is_none() && real(1.0).zeta().is_none());
}

#[test]
fn huge_exponents_are_not_multiplied_out() {
    let real = |value| fine(value, 0.0).re;
    assert!(real(-1e10).exp().is_positive());
    assert!((real(23.0).exp().exp() - real(1.0)).is_positive());
    assert!(!real(100.0).exp().exp().is_finite());
    assert!((-real(100.0).exp()).exp().size().magnitude() < -(1 << 50));
    assert!(real(1e10).exp().sin_cos().0.is_finite());
}
