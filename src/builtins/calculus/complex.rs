//! Complex numbers.

use crate::eval::{Builtin, Session};
use crate::expr::enclosure::is_closed;
use crate::expr::functions::complex::{Rectangular, argument, conjugate, modulus, rectangular};
use crate::expr::{Context, Expr, Result, opt};
use crate::symbolic::algebra::trigonometry::polarform;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("rectform(z)", |s, args| {
        each(s, &args[0], |cx, z| rectangular(cx, z)?.joined(cx))
    })
    .about("`z` as `a+%i*b` with real `a` and `b`. Variables are real unless declared `complex`.")
    .examples(&[("rectform(5/(2+%i))", "2-%i")]),
    Builtin::function("realpart(z)", |s, args| {
        each(s, &args[0], |cx, z| Ok(rectangular(cx, z)?.re))
    })
    .noun_rule(|cx, args| Ok(parts_of_constant(cx, &args[0])?.map(|z| z.re)))
    .about("The real part.")
    .examples(&[("realpart((x+%i*y)^2)", "x^2-y^2")]),
    Builtin::function("imagpart(z)", |s, args| {
        each(s, &args[0], |cx, z| Ok(rectangular(cx, z)?.im))
    })
    .noun_rule(|cx, args| Ok(parts_of_constant(cx, &args[0])?.map(|z| z.im)))
    .about("The imaginary part.")
    .examples(&[("imagpart(%e^(%i*t))", "sin(t)")]),
    Builtin::function("cabs(z)", |s, args| each(s, &args[0], modulus))
        .about("The modulus.")
        .examples(&[("cabs(a+%i*b)", "sqrt(b^2+a^2)")]),
    Builtin::function("carg(z)", |s, args| each(s, &args[0], argument))
        .about("The angle, above `-%pi` and up to `%pi`.")
        .examples(&[("carg(-%i)", "-%pi/2")]),
    Builtin::function("polarform(z)", |s, args| each(s, &args[0], polarform))
        .about("`z` as `r*%e^(%i*angle)`.")
        .examples(&[("polarform(2*%i)", "2*%e^(%i*%pi/2)")]),
    Builtin::rule("conjugate(z)", conjugate)
        .distributes()
        .about("The complex conjugate.")
        .examples(&[("conjugate(x+%i*y)", "x-%i*y")]),
    Builtin::function("demoivre(e)", demoivre)
        .about("Writes complex exponentials with sines and cosines.")
        .examples(&[("demoivre(%e^(%i*t))", "%i*sin(t)+cos(t)")]),
    Builtin::option(opt::DEMOIVRE).about("Whether the simplifier applies `demoivre`."),
];

/// What `'realpart(z)` and `'imagpart(z)` become once `z` has a value.
fn parts_of_constant(cx: &Context, z: &Expr) -> Result<Option<Rectangular>> {
    is_closed(z).then(|| rectangular(cx, z)).transpose()
}

fn each(cx: &Context, e: &Expr, function: fn(&Context, &Expr) -> Result) -> Result {
    cx.map_bags(e, &mut |z| function(cx, &cx.plain(z)?))
}

fn demoivre(s: &mut Session, args: &[Expr]) -> Result {
    s.scoped(|s| {
        s.bind(opt::DEMOIVRE.symbol, Some(Expr::TRUE))?;
        s.resimplify(&args[0].general())
    })
}
