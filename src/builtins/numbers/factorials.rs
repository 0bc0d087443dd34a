//! Factorials, binomial coefficients and their kin, on numbers and on symbols.

use super::arguments::{approximate, size, undefined, unevaluated};
use crate::eval::{Builtin, Session};
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, List, Result, Symbol, opt, sym};
use crate::number::{self, BigComplex, Integer, Rational, progression_product};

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

/// `x (x+1) ... (x+count-1)`; for a negative count, `1/((x-1) (x-2) ... (x+count))`.
pub fn rising(cx: &Context, x: &Expr, count: &Integer) -> Result {
    if count.is_negative() {
        return cx.recip(&rising(cx, &cx.add(x, &count.clone().into())?, &-count)?);
    }
    let count = size(count);
    if let Some(x) = x.as_rational() {
        let numer = progression_product(x.numer(), x.denom(), count);
        return Ok(Rational::from_coprime(numer, x.denom().pow(count)).into());
    }
    List::require_room(8.0 * count as f64);
    cx.product((0..count as i64).map(|k| cx.add(x, &Expr::int(k))).collect::<Result<Vec<_>>>()?)
}

/// The rest and the integer term of a sum that has one.
pub fn split_integer_term(cx: &Context, e: &Expr) -> Result<Option<(Expr, Integer)>> {
    match e.terms() {
        [Expr::Int(shift), rest @ ..] if !rest.is_empty() => {
            Ok(Some((cx.sum(rest.to_vec())?, shift.clone())))
        }
        _ => Ok(None),
    }
}

fn factorial(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let x = &args[0];
    let gamma = || cx.call1(sym::GAMMA, &cx.add(x, &Expr::ONE)?).map(Some);
    match x {
        Expr::Int(n) if n.is_negative() => Err(undefined("factorial", args)),
        Expr::Int(n) => {
            let limit = cx.get(opt::FACTLIM).unwrap_or(u64::MAX);
            Ok((size(n) <= limit).then(|| number::factorial(size(n)).into()))
        }
        Expr::Ratio(r) if *r.denom() == Integer::TWO => gamma(),
        Expr::Symbol(sym::INF) => Ok(Some(x.clone())),
        _ => match (x.as_complex_number(), split_integer_term(cx, x)?) {
            (Some((re, im)), _) if re.is_inexact() || im.is_inexact() || cx.get(opt::NUMER) => {
                gamma()
            }
            (None, Some((base, shift))) if cx.get(opt::FACTORIAL_EXPAND) => {
                let factors = rising(cx, &cx.add(&base, &Expr::ONE)?, &shift)?;
                cx.mul(&factors, &cx.call1(sym::FACTORIAL, &base)?).map(Some)
            }
            _ => Ok(None),
        },
    }
}

fn double_factorial(_: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let Some(n) = args[0].as_integer() else { return Ok(None) };
    let product = |first: &Integer, count| progression_product(first, &(-2).into(), count);
    Ok(Some(match n.is_negative() {
        false => product(n, size(n).div_ceil(2)).into(),
        true if n.is_even() => return Err(undefined("double_factorial", args)),
        true => Rational::from(product(&Integer::MINUS_ONE, size(n) / 2)).recip().into(),
    }))
}

fn general_factorial(_: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let Some(count) = args[1].exact_value().map(|count| count.floor()) else { return Ok(None) };
    let (Some(first), Some(step)) = (args[0].as_integer(), args[2].as_integer()) else {
        return Ok(Some(unevaluated("genfact", &[args[0].clone(), count.into(), args[2].clone()])));
    };
    // (-1)!! is the empty product, as formulas with (2n-1)!! expect.
    if count.is_negative() && args[1].exact_value().is_some_and(|count| !count.ceil().is_zero()) {
        return Err(undefined("genfact", args));
    }
    Ok(Some(progression_product(first, &-step, size(&count.max(Integer::ZERO))).into()))
}

fn pochhammer(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    match &args[1] {
        Expr::Int(count) => rising(cx, &args[0], count).map(Some),
        count if args[0].is_one() => cx.call1(sym::FACTORIAL, count).map(Some),
        _ => approximate(cx, "pochhammer", args, |z| {
            Some((&z[0] + &z[1]).gamma()? * z[0].reciprocal_gamma())
        }),
    }
}

fn integer_binomial(n: &Integer, k: &Integer) -> Integer {
    let others = n - k;
    match (n.is_negative(), k.is_negative()) {
        (true, true) if others.is_positive() => integer_binomial(n, &others),
        (_, true) => Integer::ZERO,
        (true, false) => integer_binomial(&(k - n - 1), k) * if k.is_odd() { -1 } else { 1 },
        (false, false) if others.is_negative() => Integer::ZERO,
        (false, false) => number::binomial(n, size(k.min(&others))),
    }
}

/// `n (n-1) ... (n-k+1) / k!`
fn binomial_polynomial(cx: &Context, n: &Expr, k: &Integer) -> Result {
    if k.is_negative() {
        return Ok(Expr::ZERO);
    }
    let factors = rising(cx, &cx.add(n, &(Integer::ONE - k).into())?, k)?;
    cx.div(&factors, &number::factorial(size(k)).into())
}

fn binomial(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let (n, k) = (&args[0], &args[1]);
    match (n, k) {
        (Expr::Int(n), Expr::Int(k)) => return Ok(Some(integer_binomial(n, k).into())),
        (_, Expr::Int(k)) if !n.is_inexact() || *k <= 100.into() => {
            return binomial_polynomial(cx, n, k).map(Some);
        }
        _ => {}
    }
    match cx.expand(&cx.sub(n, k)?)? {
        Expr::Int(others) if others.is_zero() => {
            Ok(cx.sign(n)?.implies(Signs::NOT_NEGATIVE).then_some(Expr::ONE))
        }
        Expr::Int(others) => binomial_polynomial(cx, n, &others).map(Some),
        _ => approximate(cx, "binomial", args, |z| BigComplex::binomial(&z[0], &z[1])),
    }
}

fn multinomial(cx: &Context, total: &Expr, parts: &[Expr]) -> Result {
    // As in Maxima, the factorial of a negative integer may yet cancel under `minfactorial`.
    let factorial = |e: &Expr| match e {
        Expr::Int(n) if n.is_negative() => Ok(unevaluated("factorial", std::slice::from_ref(e))),
        _ => cx.call1(sym::FACTORIAL, e),
    };
    let below = parts.iter().map(factorial).collect::<Result<Vec<_>>>()?;
    cx.div(&factorial(total)?, &cx.product(below)?)
}

fn multinomial_of_list(s: &mut Session, args: &[Expr]) -> Result {
    let mut parts = args[1].want_items()?;
    parts.push(s.sub(&args[0], &s.sum(parts.clone())?)?);
    multinomial(s, &args[0], &parts)
}
