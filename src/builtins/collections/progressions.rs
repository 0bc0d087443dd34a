//! Terms and sums of progressions, from Maxima's package `functs`.

use crate::eval::Builtin;
use crate::symbolic::calculus::progressions::{
    arithmetic_sum, arithmetic_term, geometric_sum, geometric_term,
};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("arithmetic(first, step, n)", |s, args| arithmetic_term(args).value(s))
        .about("The `n`th term of an arithmetic progression.")
        .examples(&[("arithmetic(1, 2, 10)", "19")]),
    Builtin::function("geometric(first, ratio, n)", |s, args| geometric_term(args).value(s))
        .about("The `n`th term of a geometric progression.")
        .examples(&[("geometric(a, r, n)", "a*r^(n-1)")]),
    Builtin::function("harmonic(a, first, step, n)", |s, args| (args[0].formula() / arithmetic_term(&args[1..])).value(s))
        .about("`a` over the `n`th term of an arithmetic progression.")
        .examples(&[("harmonic(1, 1, 2, 10)", "1/19")]),
    Builtin::function("arithsum(first, step, n)", |s, args| arithmetic_sum(args).value(s))
        .about("The sum of `n` terms of an arithmetic progression.")
        .examples(&[("arithsum(1, 2, 10)", "100")]),
    Builtin::function("geosum(first, ratio, n)", |s, args| geometric_sum(s, args))
        .about("The sum of `n` terms of a geometric progression. For `inf` the ratio is taken to be less than 1 in size.")
        .examples(&[("[geosum(1, 2, 10), geosum(1, 1/2, inf)]", "[1023,2]")]),
];
