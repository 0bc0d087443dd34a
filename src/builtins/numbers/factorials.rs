//! Factorials, binomial coefficients and their kin, on numbers and on symbols.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, Symbol, opt, sym};
use crate::symbolic::special::factorials::{
    binomial, double_factorial, factorial, general_factorial, multinomial, pochhammer,
};

pub const BUILTINS: &[Builtin] = &[
    Builtin::rule("factorial(x)", factorial)
        .about("`x!`, which is `gamma(x+1)`.")
        .examples(&[("[20!, (1/2)!]", "[2432902008176640000,sqrt(%pi)/2]")]),
    Builtin::option(opt::FACTLIM)
        .check(|limit| limit.want_integer().map(drop))
        .about("The largest integer whose factorial is multiplied out; -1 sets no limit."),
    Builtin::option(opt::FACTORIAL_EXPAND).about("Whether `(n+2)!` becomes `(n+1)*(n+2)*n!`."),
    Builtin::rule("!!(n)", |cx, args| {
        cx.call(Symbol::new("genfact"), [args[0].clone(), cx.div(&args[0], &Expr::TWO)?, Expr::TWO])
            .map(Some)
    })
    .about("`n!!` is the product of n, n-2, n-4 and so on down to 1 or 2.")
    .examples(&[("[7!!, n!!]", "[105,genfact(n,n/2,2)]")]),
    Builtin::rule("double_factorial(n)", double_factorial)
        .about("`n!!`, for negative odd integers too.")
        .examples(&[("[double_factorial(8), double_factorial(-5)]", "[384,1/3]")]),
    Builtin::rule("genfact(x, count, step)", general_factorial)
        .about("The product of count factors x, x-step, x-2*step and so on, for integers.")
        .examples(&[("genfact(10, 3, 2)", "480")]),
    Builtin::rule("pochhammer(x, n)", pochhammer)
        .distributes()
        .about("The rising factorial `x*(x+1)*...*(x+n-1)`.")
        .examples(&[("pochhammer(x, 3)", "x*(x+1)*(x+2)")]),
    Builtin::rule("binomial(n, k)", binomial)
        .distributes()
        .about("The binomial coefficient. It is a polynomial if k or n-k is an integer.")
        .examples(&[("[binomial(50, 25), binomial(x, 2)]", "[126410606437752,(x-1)*x/2]")]),
    Builtin::function("combination(n, k)", |s, args| s.call(sym::BINOMIAL, args.to_vec()))
        .about("The same as `binomial`.")
        .examples(&[("combination(5, 2)", "10")]),
    Builtin::function("permutation(n, k)", |s, args| {
        s.mul(&s.call(sym::BINOMIAL, args.to_vec())?, &s.call1(sym::FACTORIAL, &args[1])?)
    })
    .about("The number of ways to arrange k of n things in a row.")
    .examples(&[("permutation(5, 2)", "20")]),
    Builtin::function("multinomial_coeff(...)", |s, args| {
        multinomial(s, &s.sum(args.to_vec())?, args)
    })
    .about("The factorial of the arguments' sum, over the product of their factorials.")
    .examples(&[("multinomial_coeff(1, 2, 3)", "60")]),
    Builtin::function("multinomial(n, parts)", multinomial_of_list)
        .about("`n!` over the factorials of the elements of a list, and of what they leave of n.")
        .examples(&[("multinomial(6, [1,2,3])", "60")]),
];

fn multinomial_of_list(s: &mut Session, args: &[Expr]) -> Result {
    let mut parts = args[1].want_items()?;
    parts.push(s.sub(&args[0], &s.sum(parts.clone())?)?);
    multinomial(s, &args[0], &parts)
}
