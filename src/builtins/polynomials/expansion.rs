//! Multiplying out, and the other ways to rearrange a polynomial.

use crate::eval::{Builtin, Session};
use crate::expr::polynomial::Limits;
use crate::expr::{Expr, Result, opt};
use crate::symbolic::algebra::distribution::{distrib, through_last_sum, times_each};
use crate::symbolic::algebra::horner;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("expand(e, [p], [n])", expand)
        .about("Multiplies out products and powers of sums at every level, in denominators too. With `p` and `n`, only powers from `-n` to `p` are multiplied out, and `expand(e,0,0)` just simplifies again.")
        .examples(&[
            ("expand((x^1000+10)^3)", "x^3000+30*x^2000+300*x^1000+1000"),
            ("expand((x+1)^3+(y+1)^2, 2, 0)", "y^2+2*y+(x+1)^3+1"),
        ]),
    Builtin::function("ratexpand(e)", |s, args| s.ratexpand(&args[0]))
        .about("Makes one quotient in lowest terms and splits it by the terms of its numerator. Unlike `expand`, it obeys `modulus`, cancels common factors and turns floats into fractions.")
        .examples(&[("ratexpand((x^2-1)^2/(x+1)^2)", "x^2-2*x+1")]),
    Builtin::option(opt::RATDENOMDIVIDE).about("Whether `ratexpand` gives each term of the numerator its own denominator."),
    Builtin::function("multthru(e, [sum])", multthru)
        .about("Multiplies each term of a sum, or each side of an equation, by a factor. With one argument, the sum is the last one among the factors of `e`.")
        .examples(&[("multthru((x+1)^2*(a+b))", "b*(x+1)^2+a*(x+1)^2"), ("multthru(y, 1/y = x)", "1 = x*y")]),
    Builtin::function("distrib(e)", |s, args| distrib(s, &args[0]))
        .about("Multiplies out the sums that are factors of `e`, and goes no deeper.")
        .examples(&[("distrib((a+b)*(c+(x+1)^2))", "b*(x+1)^2+a*(x+1)^2+b*c+a*c")]),
    Builtin::function("horner(e, ...)", |s, args| s.map_bags(&args[0], &mut |e| horner(s, e, &args[1..])))
        .about("Nests a polynomial by Horner's rule. The last of the further arguments is the main variable.")
        .examples(&[("horner(x^3+30*x^2+300*x+1000, x)", "x*(x*(x+30)+300)+1000")]),
];

fn expand(s: &mut Session, args: &[Expr]) -> Result {
    let limit = |index: usize| args.get(index).map(Expr::want_natural).transpose();
    s.expand_within(&args[0], &Limits { positive: limit(1)?, negative: limit(2)? })
}

fn multthru(s: &mut Session, args: &[Expr]) -> Result {
    let first = s.plain(&args[0])?;
    match args.get(1) {
        Some(sum) => times_each(s, &first, &s.plain(sum)?),
        None => through_last_sum(s, &first),
    }
}
