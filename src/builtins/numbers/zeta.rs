//! Bernoulli and Euler numbers and polynomials, and the zeta function.

use super::NumberError;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, opt, sym};
use crate::number::{self, bernoulli};
use crate::symbolic::special::zeta::{appell, zeta};
use crate::symbolic::special::{at_precision, natural, unevaluated};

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
    Builtin::function("eulerpoly(x, n)", |s, args| appell(s, "eulerpoly", args, number::euler_polynomial_at_zero))
        .about("The n-th Euler polynomial at x.")
        .examples(&[("eulerpoly(x, 2)", "x^2-x")]),
    Builtin::rule("zeta(s)", zeta)
        .distributes()
        .about("Riemann's zeta function: exact at even and at negative integers, and numeric at real and complex floats.")
        .examples(&[("zeta([-1, 2, 3])", "[-1/12,%pi^2/6,zeta(3)]")]),
    Builtin::option(opt::ZETA_PI).about("Whether `zeta` of a positive even integer is written with `%pi`."),
    Builtin::function("bfzeta(s, digits)", |s, args| at_precision(s, sym::ZETA, &args[..1], args[1].want_precision()?))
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

fn hurwitz_zeta(s: &mut Session, args: &[Expr]) -> Result {
    if s.to_big_float(&args[1])?.as_complex_number().is_some_and(|(re, _)| re.is_negative_number())
    {
        return Err(NumberError::Negative(args[1].clone()).into());
    }
    at_precision(s, sym::ZETA, &args[..2], args[2].want_precision()?)
}
