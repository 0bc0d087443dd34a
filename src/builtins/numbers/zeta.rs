//! Bernoulli and Euler numbers and polynomials, and the zeta function.

use super::arguments::{
    NumberError, approximate, at_precision, bits_for, natural, size, undefined, unevaluated,
};
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Result, opt, sym};
use crate::number::{self, BigComplex, Integer, Rational, bernoulli};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("bern(n)", bernoulli_number)
        .about("The n-th Bernoulli number, found without those before it.")
        .examples(&[("map(bern, [1, 3, 12])", "[-1/2,0,-691/2730]")]),
    Builtin::function("burn(n)", bernoulli_number)
        .about("The same as `bern`.")
        .examples(&[("burn(10)", "5/66")]),
    Builtin::function("euler(n)", euler_number)
        .about("The n-th Euler number.")
        .examples(&[("map(euler, [0, 1, 2, 10])", "[1,0,-1,-50521]")]),
    Builtin::option(opt::ZEROBERN).about("Whether `bern` and `euler` count the zeros of their sequences."),
    Builtin::function("bernpoly(x, n)", |s, args| appell(s, "bernpoly", args, bernoulli))
        .about("The n-th Bernoulli polynomial at x.")
        .examples(&[("bernpoly(x, 4)", "x^4-2*x^3+x^2-1/30")]),
    Builtin::function("eulerpoly(x, n)", |s, args| appell(s, "eulerpoly", args, euler_polynomial_at_zero))
        .about("The n-th Euler polynomial at x.")
        .examples(&[("eulerpoly(x, 2)", "x^2-x")]),
    Builtin::rule("zeta(s)", zeta)
        .distributes()
        .about("Riemann's zeta function: exact at even and at negative integers, and numeric at real and complex floats.")
        .examples(&[("zeta([-1, 2, 3])", "[-1/12,%pi^2/6,zeta(3)]")]),
    Builtin::option(opt::ZETA_PI).about("Whether `zeta` of a positive even integer is written with `%pi`."),
    Builtin::function("bfzeta(s, digits)", |s, args| big_zeta(s, &args[..1], &args[1], |z| z[0].zeta()))
        .about("`zeta(s)` as a big float of this many digits.")
        .examples(&[("bfzeta(3, 20)", "1.2020569031595942854b0")]),
    Builtin::function("bfhzeta(s, a, digits)", hurwitz_zeta)
        .about("Hurwitz's zeta function, the sum of `(k+a)^-s` over k from 0, for an a that is not negative, as a big float of this many digits.")
        .examples(&[("bfhzeta(2, 1/2, 20)", "4.9348022005446793094b0")]),
];

fn bernoulli_number(s: &mut Session, args: &[Expr]) -> Result {
    let Some(n) = natural(&args[0]) else { return Ok(unevaluated("bern", args)) };
    let value = bernoulli(if n < 2 || s.get(opt::ZEROBERN) { n } else { 2 * n - 2 }).into();
    if s.wants_floats() { s.to_float(&value) } else { Ok(value) }
}

fn euler_number(s: &mut Session, args: &[Expr]) -> Result {
    let Some(n) = natural(&args[0]) else { return Ok(unevaluated("euler", args)) };
    Ok(number::euler_number(if s.get(opt::ZEROBERN) { n } else { 2 * n }).into())
}

fn euler_polynomial_at_zero(n: u64) -> Rational {
    bernoulli(n + 1) * Rational::new(Integer::TWO - (Integer::ONE << (n + 2)), (n + 1).into())
}

/// The sum of `binomial(n, k) * at_zero(k) * x^(n-k)`.
fn appell(cx: &Context, name: &str, args: &[Expr], at_zero: fn(u64) -> Rational) -> Result {
    let Some(n) = natural(&args[1]) else { return Ok(unevaluated(name, args)) };
    number::require_integers(n as f64, n as f64 * (n as f64 + 1.0).log2());
    let term = |k: u64| {
        let coefficient = Expr::from(at_zero(k) * Rational::from(number::binomial(&n.into(), k)));
        let power = if k == n { Expr::ONE } else { cx.pow(&args[0], &Expr::Int((n - k).into()))? };
        cx.mul(&coefficient, &power)
    };
    cx.sum((0..=n).map(term).collect::<Result<Vec<_>>>()?)
}

fn zeta(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    match &args[0] {
        Expr::Symbol(sym::INF) => Ok(Some(Expr::ONE)),
        Expr::Int(s) if s.is_one() => Err(undefined("zeta", args)),
        Expr::Int(s) if s.is_zero() => Ok(Some((-Rational::HALF).into())),
        Expr::Int(s) if s.is_negative() => {
            Ok(Some((bernoulli(size(s) + 1) / Rational::from(s - 1)).into()))
        }
        Expr::Int(s) if s.is_even() && cx.get(opt::ZETA_PI) && !cx.get(opt::NUMER) => {
            let scale = Rational::new(Integer::ONE << (size(s) - 1), number::factorial(size(s)));
            let coefficient = (bernoulli(size(s)) * scale).abs();
            cx.mul(&coefficient.into(), &cx.pow(&Expr::PI, &args[0])?).map(Some)
        }
        _ => approximate(cx, "zeta", args, |z| z[0].zeta()),
    }
}

fn hurwitz_zeta(s: &mut Session, args: &[Expr]) -> Result {
    if s.to_big_float(&args[1])?.as_complex_number().is_some_and(|(re, _)| re.is_negative_number())
    {
        return Err(NumberError::Negative(args[1].clone()).into());
    }
    big_zeta(s, &args[..2], &args[2], |z| z[0].hurwitz_zeta(&z[1]))
}

fn big_zeta(
    cx: &Context,
    args: &[Expr],
    digits: &Expr,
    function: fn(&[BigComplex]) -> Option<BigComplex>,
) -> Result {
    let bits = bits_for(digits)?;
    let wide = cx.with_digits(bits / 3 + 1);
    let points = args.iter().map(|arg| wide.to_big_float(arg)).collect::<Result<Vec<_>>>()?;
    at_precision("zeta", &points, bits, function)
}
