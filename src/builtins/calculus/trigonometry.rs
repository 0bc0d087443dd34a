//! The circular and hyperbolic functions, and their inverses.

use crate::eval::Builtin;
use crate::expr::functions::{inverse_trigonometry, trigonometry};
use crate::expr::{opt, sym};
use crate::symbolic::algebra::logarithms::logarc;
use crate::symbolic::algebra::trigonometry as rewriting;

macro_rules! periodic {
    ($signature:literal, $function:expr) => {
        Builtin::rule($signature, |cx, args| trigonometry::simplify(cx, $function, &args[0]))
            .distributes()
    };
}

macro_rules! inverse {
    ($signature:literal, $function:expr) => {
        Builtin::rule($signature, |cx, args| {
            inverse_trigonometry::simplify(cx, $function, &args[0])
        })
        .distributes()
    };
}

pub const BUILTINS: &[Builtin] = &[
    periodic!("sin(x)", sym::SIN).about("The sine.").examples(&[("sin(%pi/3)", "sqrt(3)/2")]),
    periodic!("cos(x)", sym::COS).about("The cosine.").examples(&[("cos(x+%pi)", "-cos(x)")]),
    periodic!("tan(x)", sym::TAN).about("The tangent.").examples(&[("tan(%pi/4)", "1")]),
    periodic!("cot(x)", sym::COT).about("The cotangent.").examples(&[("cot(%pi/6)", "sqrt(3)")]),
    periodic!("sec(x)", sym::SEC).about("The secant.").examples(&[("sec(%pi/3)", "2")]),
    periodic!("csc(x)", sym::CSC).about("The cosecant.").examples(&[("csc(%pi/6)", "2")]),
    periodic!("sinh(x)", sym::SINH).about("The hyperbolic sine.").examples(&[("sinh(-x)", "-sinh(x)")]),
    periodic!("cosh(x)", sym::COSH).about("The hyperbolic cosine.").examples(&[("cosh(%i*x)", "cos(x)")]),
    periodic!("tanh(x)", sym::TANH).about("The hyperbolic tangent.").examples(&[("tanh(0)", "0")]),
    periodic!("coth(x)", sym::COTH).about("The hyperbolic cotangent.").examples(&[("coth(-x)", "-coth(x)")]),
    periodic!("sech(x)", sym::SECH).about("The hyperbolic secant.").examples(&[("sech(0)", "1")]),
    periodic!("csch(x)", sym::CSCH).about("The hyperbolic cosecant.").examples(&[("csch(asinh(x))", "1/x")]),
    inverse!("asin(x)", sym::ASIN).about("The inverse of `sin`.").examples(&[("asin(1/2)", "%pi/6")]),
    inverse!("acos(x)", sym::ACOS).about("The inverse of `cos`.").examples(&[("acos(-1)", "%pi")]),
    inverse!("atan(x)", sym::ATAN).about("The inverse of `tan`.").examples(&[("atan(sqrt(3))", "%pi/3")]),
    inverse!("acot(x)", sym::ACOT).about("The inverse of `cot`.").examples(&[("acot(1)", "%pi/4")]),
    inverse!("asec(x)", sym::ASEC).about("The inverse of `sec`.").examples(&[("asec(2)", "%pi/3")]),
    inverse!("acsc(x)", sym::ACSC).about("The inverse of `csc`.").examples(&[("acsc(2)", "%pi/6")]),
    inverse!("asinh(x)", sym::ASINH).about("The inverse of `sinh`.").examples(&[("asinh(0)", "0")]),
    inverse!("acosh(x)", sym::ACOSH).about("The inverse of `cosh`.").examples(&[("acosh(1)", "0")]),
    inverse!("atanh(x)", sym::ATANH).about("The inverse of `tanh`.").examples(&[("atanh(-x)", "-atanh(x)")]),
    inverse!("acoth(x)", sym::ACOTH).about("The inverse of `coth`.").examples(&[("acoth(-x)", "-acoth(x)")]),
    inverse!("asech(x)", sym::ASECH).about("The inverse of `sech`.").examples(&[("asech(1)", "0")]),
    inverse!("acsch(x)", sym::ACSCH).about("The inverse of `csch`.").examples(&[("acsch(-x)", "-acsch(x)")]),
    Builtin::rule("atan2(y, x)", inverse_trigonometry::atan2)
        .distributes()
        .about("The angle of the point `(x, y)`, above `-%pi` and up to `%pi`.")
        .examples(&[("atan2(1, -1)", "3*%pi/4")]),
    Builtin::function("trigexpand(e)", |s, args| rewriting::expand(s, &args[0]))
        .about("Writes functions of sums and multiples of angles by those of the angles, one level deep.")
        .examples(&[("trigexpand(sin(2*x))", "2*cos(x)*sin(x)")]),
    Builtin::function("trigreduce(e, [x])", |s, args| rewriting::reduce(s, &args[0], args.get(1)))
        .about("Writes products and powers of sines and cosines by functions of sums and multiples.")
        .examples(&[("trigreduce(sin(x)*cos(x))", "sin(2*x)/2")]),
    Builtin::function("trigsimp(e)", |s, args| s.map_bags(&args[0], &mut |e| rewriting::simplify(s, e)))
        .about("Writes an expression in sines and cosines, and shortens it by the identities of their squares.")
        .examples(&[("trigsimp(1+tan(x)^2)", "1/cos(x)^2")]),
    Builtin::function("trigrat(e)", |s, args| s.map_bags(&args[0], &mut |e| rewriting::rational_form(s, e)))
        .about("A rational form in sines and cosines of multiples of the angles.")
        .examples(&[("trigrat(sin(3*x)/sin(x))", "2*cos(2*x)+1")]),
    Builtin::function("exponentialize(e)", |s, args| rewriting::rewrite(s, &args[0], &|ratio, x| ratio.exponential_form(x)))
        .about("Writes circular and hyperbolic functions as exponentials.")
        .examples(&[("exponentialize(cosh(x))", "(%e^x+%e^-x)/2")]),
    Builtin::function("logarc(e)", |s, args| logarc(s, &args[0]))
        .about("Writes inverse circular and hyperbolic functions as logarithms.")
        .examples(&[("logarc(asinh(x))", "log(sqrt(x^2+1)+x)")]),
    Builtin::option(opt::EXPONENTIALIZE).about("Whether the simplifier applies `exponentialize`."),
    Builtin::option(opt::LOGARC).about("Whether the simplifier applies `logarc`."),
    Builtin::option(opt::TRIGEXPAND).about("Whether the simplifier applies `trigexpand`, at every level."),
    Builtin::option(opt::TRIGEXPANDPLUS).about("Whether `trigexpand` acts on sums of angles."),
    Builtin::option(opt::TRIGEXPANDTIMES).about("Whether `trigexpand` acts on multiples of angles."),
    Builtin::option(opt::HALFANGLES).about("Whether functions of half angles are written by those of the whole."),
    Builtin::option(opt::TRIGINVERSES).about("Whether `sin(asin(x))` simplifies; with `all`, `asin(sin(x))` does too."),
    Builtin::option(opt::TRIGSIGN).about("Whether minus signs come out of arguments."),
    Builtin::option(opt::PIARGS).about("Whether multiples of `%pi` in arguments are simplified."),
    Builtin::option(opt::IARGS).about("Whether multiples of `%i` in arguments are simplified."),
];
