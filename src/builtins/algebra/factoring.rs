//! Factoring, whole and in parts.

use super::exactly;
use crate::eval::{Builtin, Session};
use crate::expr::polynomial::Declarations;
use crate::expr::{Expr, Result, opt};
use crate::symbolic::algebra::{self, Factoring};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("factor(e, [minimal])", |s, args| factor(s, &args[0], args.get(1).map_or(Factoring::Rational, Factoring::Extended)))
        .about("The irreducible factors of a rational function, over the integers or modulo a prime `modulus`, and the primes of a number. With a second polynomial, its variable stands for one of its roots, which the factors may use.")
        .examples(&[("factor(y^4-x^4)", "(y-x)*(y+x)*(y^2+x^2)"), ("factor(1001/8)", "7*11*13/2^3"), ("factor(x^2-3, a^2-3)", "(x-a)*(x+a)")]),
    Builtin::function("gfactor(e)", |s, args| factor(s, &args[0], Factoring::Gaussian))
        .about("Factors with `%i` allowed in the coefficients.")
        .examples(&[("gfactor(x^2+9)", "(x-3*%i)*(x+3*%i)")]),
    Builtin::function("sqfr(e)", |s, args| factor(s, &args[0], Factoring::SquareFree))
        .about("Splits only as far as gcds do: into parts without repeated factors.")
        .examples(&[("sqfr(x^4+2*x^3-2*x-1)", "(x-1)*(x+1)^3")]),
    Builtin::function("gcfactor(n)", |s, args| algebra::factor_gaussian_integer(s, &args[0]))
        .about("A Gaussian integer as a unit times primes whose parts are not negative.")
        .examples(&[("gcfactor(13)", "-%i*(2+3*%i)*(3+2*%i)")]),
    Builtin::option(opt::FACTORFLAG)
        .about("Makes `factor` split the number in front of a polynomial into primes too.")
        .examples(&[("factorflag: true$ factor(18*x+18)", "2*3^2*(x+1)")]),
    Builtin::option(opt::DONTFACTOR)
        .about("Variables in which `factor` leaves polynomials whole, as it then does in all lesser variables.")
        .examples(&[("dontfactor: [x]$ factor((x^2-1)*(y^2-1))", "(x^2-1)*(y-1)*(y+1)")]),
    Builtin::function("factorsum(e)", |s, args| factor_sums(s, &args[0], Factoring::Rational))
        .about("Factors, and then factors within each sum the groups of terms that share no variable.")
        .examples(&[("factorsum(a^2+2*a*b+b^2+x*y+x*z)", "x*(z+y)+(b+a)^2")]),
    Builtin::function("gfactorsum(e)", |s, args| factor_sums(s, &args[0], Factoring::Gaussian))
        .about("`factorsum` with `%i` allowed in the coefficients.")
        .examples(&[("gfactorsum(a*x^2+a+b*c)", "a*(x-%i)*(x+%i)+b*c")]),
    Builtin::function("factorout(e, ...)", |s, args| exactly(s, |s| s.map_bags(&args[0], &mut |e| algebra::factorout(s, e, &args[1..]))))
        .about("A sum of factored expressions in the variables named, each times a product of the others.")
        .examples(&[("factorout(a*x^2-4*a+b*x+b, x)", "a*(x-2)*(x+2)+b*(x+1)")]),
    Builtin::function("facsum(e, ...)", |s, args| exactly(s, |s| s.map_bags(&args[0], &mut |e| algebra::facsum(s, e, &flattened(&args[1..])))))
        .about("Expands in the variables named, and factors the coefficients.")
        .examples(&[("facsum(a^2*x-x+2*a+2, x)", "(a-1)*(a+1)*x+2*(a+1)")]),
    Builtin::function("collectterms(e, ...)", |s, args| s.map_bags(&args[0], &mut |e| algebra::collectterms(s, e, &flattened(&args[1..]))))
        .about("Collects the terms with the same powers of the variables named, without expanding.")
        .examples(&[("collectterms(a*x+b*x+c, x)", "(b+a)*x+c")]),
    Builtin::function("polydecomp(p, x)", |s, args| Ok(Expr::list(algebra::polydecomp(s, &args[0], &args[1])?)))
        .about("Polynomials whose composition is `p`, the outermost first.")
        .examples(&[("polydecomp(x^4+2*x^2+5, x)", "[x^2+4,x^2+1]")]),
    Builtin::function("nthroot(p, n)", |s, args| algebra::polynomial_root(s, &args[0], &args[1].want_positive()?.into()))
        .about("The polynomial whose `n`th power is `p`; an error if there is none.")
        .examples(&[("nthroot(4*x^2-12*x+9, 2)", "2*x-3")]),
];

fn factor(s: &mut Session, e: &Expr, method: Factoring) -> Result {
    let _suspension = match method {
        Factoring::Extended(minimal) => Some(Declarations::suspend(s, minimal)),
        _ => None,
    };
    exactly(s, |s| algebra::factored(s, e, method))
}

fn factor_sums(s: &mut Session, e: &Expr, method: Factoring) -> Result {
    exactly(s, |s| s.map_bags(e, &mut |part| algebra::factorsum(s, part, method)))
}

fn flattened(args: &[Expr]) -> Vec<Expr> {
    args.iter().flat_map(Expr::items_or_self).collect()
}
