//! Rewriting between factorials, gamma functions and binomial coefficients.

use crate::eval::Builtin;
use crate::expr::{Expr, opt, sym};
use crate::symbolic::special::factorial_forms::{factcomb, minimize, rewrite};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("makegamma(e)", |s, args| rewrite(s, &args[0], &|x| s.call1(sym::GAMMA, x)))
        .about("Writes factorials, binomial coefficients, `beta`, `genfact` and `pochhammer` with `gamma`.")
        .examples(&[("makegamma(n!)", "gamma(n+1)")]),
    Builtin::function("makefact(e)", |s, args| rewrite(s, &args[0], &|x| s.call1(sym::FACTORIAL, &s.sub(x, &Expr::ONE)?)))
        .about("Writes `gamma` and its kin with factorials.")
        .examples(&[("makefact(binomial(n, k))", "n!/(k!*(n-k)!)")]),
    Builtin::function("minfactorial(e)", |s, args| minimize(s, &args[0]))
        .about("Where the arguments of factorials differ by integers, writes all with the lowest.")
        .examples(&[("minfactorial((n+1)!/(n-1)!)", "n*(n+1)")]),
    Builtin::function("factcomb(e)", |s, args| factcomb(s, &args[0]))
        .about("Takes factors into the factorials beside them.")
        .examples(&[("factcomb((n+2)*(n+1)*n!)", "(n+2)!")]),
    Builtin::option(opt::SUMSPLITFACT).about("If it is off, `factcomb` ends with a `minfactorial`."),
];
