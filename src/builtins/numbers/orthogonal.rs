//! The classical orthogonal polynomials, as terminating hypergeometric series.

use crate::eval::Builtin;
use crate::expr::Expr;
use crate::symbolic::special::orthogonal::{
    chebyshev_t, gegenbauer, hermite, jacobi, laguerre, legendre, of_degree,
};

pub const BUILTINS: &[Builtin] = &[
    Builtin::rule("legendre_p(n, x)", |cx, args| of_degree(cx, args, legendre))
        .distributes()
        .about("A Legendre polynomial. Like the others here it is written as Maxima writes it, and `expand` gives the usual form.")
        .examples(&[("expand(legendre_p(2, x))", "3*x^2/2-1/2")]),
    Builtin::rule("chebyshev_t(n, x)", |cx, args| of_degree(cx, args, chebyshev_t))
        .distributes()
        .about("A Chebyshev polynomial of the first kind.")
        .examples(&[("expand(chebyshev_t(3, x))", "4*x^3-3*x")]),
    Builtin::rule("chebyshev_u(n, x)", |cx, args| of_degree(cx, args, |cx, n, _, x| gegenbauer(cx, n, &[Expr::ONE], x)))
        .distributes()
        .about("A Chebyshev polynomial of the second kind.")
        .examples(&[("expand(chebyshev_u(2, x))", "4*x^2-1")]),
    Builtin::rule("ultraspherical(n, a, x)", |cx, args| of_degree(cx, args, gegenbauer))
        .distributes()
        .about("A Gegenbauer polynomial.")
        .examples(&[("expand(ultraspherical(2, 3, x))", "24*x^2-3")]),
    Builtin::rule("jacobi_p(n, a, b, x)", |cx, args| of_degree(cx, args, jacobi))
        .distributes()
        .about("A Jacobi polynomial.")
        .examples(&[("expand(jacobi_p(1, 2, 0, x))", "2*x+1")]),
    Builtin::rule("hermite(n, x)", |cx, args| of_degree(cx, args, hermite))
        .distributes()
        .about("A Hermite polynomial, for the weight `exp(-x^2)`.")
        .examples(&[("expand(hermite(3, x))", "8*x^3-12*x")]),
    Builtin::rule("laguerre(n, x)", |cx, args| of_degree(cx, args, |cx, n, _, x| laguerre(cx, n, &[Expr::ZERO], x)))
        .distributes()
        .about("A Laguerre polynomial.")
        .examples(&[("laguerre(2, x)", "x^2/2-2*x+1")]),
    Builtin::rule("gen_laguerre(n, a, x)", |cx, args| of_degree(cx, args, laguerre))
        .distributes()
        .about("A generalised Laguerre polynomial.")
        .examples(&[("ratsimp(gen_laguerre(1, a, x))", "-x+a+1")]),
];
