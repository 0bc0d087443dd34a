//! Tests for the kinds of numbers, and conversions between them.

use crate::builtins::arguments::TooSmall;
use crate::eval::Builtin;
use crate::expr::{Expr, Result, opt};
use crate::number::Integer;
use crate::symbolic::algebra::rationalize;
use crate::symbolic::special::natural;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("numberp(e)", |_, args| holds(args, Expr::is_number))
        .about("Whether e is an integer, a fraction, a float or a big float.")
        .examples(&[("map(numberp, [1/2, 0.5, %pi])", "[true,true,false]")]),
    Builtin::function("integerp(e)", |_, args| holds(args, |e| e.as_integer().is_some()))
        .about("Whether e is an integer, and not merely a name declared to be one.")
        .examples(&[("map(integerp, [2, 2.0])", "[true,false]")]),
    Builtin::function("nonnegintegerp(e)", |_, args| holds(args, |e| natural(e).is_some()))
        .about("Whether e is one of 0, 1, 2, ...")
        .examples(&[("map(nonnegintegerp, [0, -1])", "[true,false]")]),
    Builtin::function("evenp(e)", |_, args| {
        holds(args, |e| e.as_integer().is_some_and(Integer::is_even))
    })
    .about("Whether e is an even integer.")
    .examples(&[("map(evenp, [4, 5, n])", "[true,false,false]")]),
    Builtin::function("oddp(e)", |_, args| {
        holds(args, |e| e.as_integer().is_some_and(Integer::is_odd))
    })
    .about("Whether e is an odd integer.")
    .examples(&[("map(oddp, [4, -5, n])", "[false,true,false]")]),
    Builtin::function("ratnump(e)", |_, args| holds(args, Expr::is_rational))
        .about("Whether e is an integer or a fraction.")
        .examples(&[("map(ratnump, [1/2, 0.5])", "[true,false]")]),
    Builtin::function("floatnump(e)", |_, args| Ok(matches!(args[0], Expr::Float(_)).into()))
        .about("Whether e is a float of the machine's precision.")
        .examples(&[("map(floatnump, [0.5, 0.5b0])", "[true,false]")]),
    Builtin::function("bfloatp(e)", |_, args| Ok(matches!(args[0], Expr::BigFloat(_)).into()))
        .about("Whether e is a big float.")
        .examples(&[("map(bfloatp, [0.5, 0.5b0])", "[false,true]")]),
    Builtin::function("bfloat(e)", |s, args| s.to_big_float(&args[0]))
        .about("Turns the numbers and constants in e into big floats of `fpprec` digits. An exact constant is rounded as a whole.")
        .examples(&[("fpprec: 30$ bfloat(%pi)", "3.14159265358979323846264338328b0")]),
    Builtin::option(opt::FPPREC)
        .check(|digits| digits.want_precision().map(drop))
        .about("The significant digits of arithmetic on big floats."),
    Builtin::option(opt::FPPRINTPREC)
        .check(check_printed_digits)
        .about("The most digits printed of a float or a big float, from 2 on; 0 prints all."),
    Builtin::option(opt::BFTRUNC)
        .about("Whether the zeros at the end of a big float are left out."),
    Builtin::function("rationalize(e)", |s, args| rationalize(s, &args[0]))
        .about("Turns the floats and big floats in e into the fractions that they exactly are.")
        .examples(&[("rationalize(0.375*x)", "3*x/8")]),
];

fn holds(args: &[Expr], test: impl Fn(&Expr) -> bool) -> Result {
    Ok(test(&args[0].general()).into())
}

fn check_printed_digits(digits: &Expr) -> Result<()> {
    if digits.want_at_least(0)?.is_one() {
        return Err(TooSmall(2, digits.clone()).into());
    }
    Ok(())
}
