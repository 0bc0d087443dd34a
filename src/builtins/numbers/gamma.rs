//! The gamma and beta functions.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, opt, sym};
use crate::symbolic::special::at_precision;
use crate::symbolic::special::gamma::{beta, gamma, log_gamma};

pub const BUILTINS: &[Builtin] = &[
    Builtin::rule("gamma(x)", gamma)
        .about("The gamma function: exact at integers and their halves, shifted into (0, 1) at other fractions, and numeric at real and complex floats.")
        .examples(&[("[gamma(5), gamma(-1/2), gamma(7/3)]", "[24,-2*sqrt(%pi),4*gamma(1/3)/9]")]),
    Builtin::option(opt::GAMMALIM)
        .check(|limit| limit.want_count().map(drop))
        .about("The size of the largest fraction whose `gamma` is simplified."),
    Builtin::option(opt::GAMMA_EXPAND).about("Whether `gamma(x+2)` becomes `x*(x+1)*gamma(x)`."),
    Builtin::rule("log_gamma(x)", log_gamma)
        .about("The logarithm of `gamma(x)`, at positive integers and at real and complex floats. Its cut is the negative axis.")
        .examples(&[("log_gamma(5)", "log(24)")]),
    Builtin::rule("beta(a, b)", beta)
        .distributes()
        .about("`gamma(a)*gamma(b)/gamma(a+b)`, simplified if a, b or their sum is an integer.")
        .examples(&[("[beta(2, x), beta(1/2, 1/2)]", "[1/(x*(x+1)),%pi]")]),
    Builtin::function("bffac(x, digits)", big_factorial)
        .about("The factorial of a number, as a big float of this many digits.")
        .examples(&[("bffac(1/2, 20)", "8.8622692545275801365b-1")]),
    Builtin::function("cbffac(z, digits)", big_factorial)
        .about("The same as `bffac`, which takes complex numbers too.")
        .examples(&[("cbffac(%i, 5)", "4.9802b-1-1.5495b-1*%i")]),
];

fn big_factorial(s: &mut Session, args: &[Expr]) -> Result {
    at_precision(s, sym::FACTORIAL, &args[..1], args[1].want_precision()?)
}
