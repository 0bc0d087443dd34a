//! Many values at once, interpolation, modular powers and cyclotomic polynomials.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, series};
use crate::symbolic::algebra::polynomials::cyclotomic;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("multieval(p, x, points)", multieval)
        .about("The expanded values of a polynomial in `x` at a list of points. Under `modulus` it runs on a product tree, in nearly linear time.")
        .examples(&[("multieval(x^2+1, x, [0,3,1/2,a])", "[1,10,5/4,a^2+1]")]),
    Builtin::function("interpolate(points, values, x)", interpolate)
        .about("The polynomial in `x` of least degree that has the values at the points, as a rat form.")
        .examples(&[("interpolate([1,2,3], [1,5,12], n)", "(3*n^2-n)/2")]),
    Builtin::function("poly_power_mod(p, n, m, x)", poly_power_mod)
        .about("The remainder of `p^n` by `m`, as polynomials in `x`, by repeated squaring. A negative `n` inverts `p` modulo `m`. The result is a rat form if `p` or `m` is one.")
        .examples(&[
            ("poly_power_mod(x, 10, x^2-x-1, x)", "55*x+34"),
            ("modulus: 101$ poly_power_mod(x, 10^18, x^2-x-1, x)", "1"),
        ]),
    Builtin::function("cyclotomic(n, x)", |s, args| cyclotomic(s, args[0].want_positive()?, &args[1]))
        .about("The polynomial whose roots are the primitive `n`-th roots of unity, at `x`.")
        .examples(&[("cyclotomic(12, x)", "x^4-x^2+1"), ("cyclotomic(11, 2)", "2047")]),
];

fn multieval(s: &mut Session, args: &[Expr]) -> Result {
    let (p, variable) = (s.simplify(&args[0])?, args[1].want_variable()?);
    Ok(Expr::list(series::multieval(s, &p, &variable, &args[2].want_items()?)?))
}

fn interpolate(s: &mut Session, args: &[Expr]) -> Result {
    series::interpolate(
        s,
        &args[0].want_items()?,
        &args[1].want_items()?,
        &args[2].want_variable()?,
    )
}

fn poly_power_mod(s: &mut Session, args: &[Expr]) -> Result {
    let (exponent, variable) = (args[1].want_integer()?, args[3].want_variable()?);
    let power = series::power_mod(s, &args[0], &exponent, &args[2], &variable)?;
    let keeps_form = [&args[0], &args[2]].iter().any(|e| matches!(e, Expr::Rat(_)));
    Ok(if keeps_form { power } else { power.general() })
}
