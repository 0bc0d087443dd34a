//! Numerators and denominators, partial fractions, rational substitution and radicals.

use super::exactly;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, opt};
use crate::limits::checkpoint;
use crate::symbolic::algebra;

#[derive(Debug, thiserror::Error)]
#[error("the expression still changes after {0} rounds (see lrats_max_iter)")]
struct StillChanging(u64);

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("num(e)", |s, args| side(s, &args[0], "ratnumer", |(above, _)| above))
        .about("What stands above the line. A sum is not put over one denominator first.")
        .examples(&[("num(2*x/(3*y))", "2*x")]),
    Builtin::function("denom(e)", |s, args| side(s, &args[0], "ratdenom", |(_, below)| below))
        .about("What stands below the line, or 1.")
        .examples(&[("denom(2*x/(3*y))", "3*y")]),
    Builtin::function("xthru(e)", |s, args| s.map_bags(&args[0], &mut |e| algebra::xthru(s, e)))
        .about("Puts a sum over one denominator without multiplying anything out.")
        .examples(&[("xthru(1/(x+1)^2+y/(x+1))", "((x+1)*y+1)/(x+1)^2")]),
    Builtin::function("combine(e)", |s, args| algebra::combine_quotients(s, &args[0]))
        .about("Joins the terms of a sum that have the same denominator.")
        .examples(&[("combine(a/x+b/x+1/y)", "1/y+(b+a)/x")]),
    Builtin::function("partfrac(e, x)", |s, args| exactly(s, |s| s.map_bags(&args[0], &mut |e| algebra::partfrac(s, e, &args[1]))))
        .about("Partial fractions in `x`, over the factors that `factor` finds in the denominator.")
        .examples(&[("partfrac(2/(x^2+2*x), x)", "1/x-1/(x+2)")]),
    Builtin::function("ratsubst(new, old, e)", |s, args| substitute_each(s, &rules(args)?, &args[2]))
        .about("Puts `new` for `old` wherever division finds it, so `old` may be a part of a sum, a product or a power.")
        .examples(&[("ratsubst(s, x+y, x^2+2*x*y+y^2+1)", "s^2+1")]),
    Builtin::function("lratsubst(rule, [old], e)", |s, args| substitute_each(s, &rules(args)?, &args[args.len() - 1]))
        .about("`ratsubst` with an equation `old = new`, or with each of a list of them in turn. With three arguments it is `ratsubst`.")
        .examples(&[("lratsubst([x^2 = u, y^3 = v], x^3*y^3)", "u*v*x")]),
    Builtin::function("fullratsubst(rule, [old], e)", fullratsubst)
        .about("Repeats `lratsubst`, or with three arguments `ratsubst`, until nothing changes.")
        .examples(&[("fullratsubst(x^2 = x+1, x^5)", "5*x+3")]),
    Builtin::option(opt::LRATS_MAX_ITER)
        .about("The most rounds that `fullratsubst` takes before it warns and stops.")
        .examples(&[("lrats_max_iter: 50$ fullratsubst(x^2 = 2*x, x^4)", "8*x")])
        .check(|value| value.want_positive().map(drop)),
    Builtin::option(opt::RADSUBSTFLAG)
        .about("Lets `ratsubst` find a root such as `sqrt(x)` in `x` itself.")
        .examples(&[("radsubstflag: true$ ratsubst(u, sqrt(x), x+1)", "u^2+1")]),
    Builtin::function("radcan(e)", |s, args| exactly(s, |s| algebra::radcan(s, &args[0])))
        .about("Splits roots, powers and logarithms into those of irreducible factors, and cancels. It takes a real factor of unknown sign to be positive.")
        .examples(&[("radcan(log(x^2-x)-log(x))", "log(x-1)"), ("radcan(9^x/3^x)", "3^x")]),
    Builtin::function("rootscontract(e)", |s, args| algebra::rootscontract(s, &args[0]))
        .about("Turns products of roots into roots of products.")
        .examples(&[("rootscontract(sqrt(x-2)*sqrt(x+2))", "sqrt(x^2-4)")]),
    Builtin::option(opt::ROOTSCONMODE)
        .about("Which roots `rootscontract` joins: with `false` those of equal index, with `true` those where one index divides the other, and with `all` any.")
        .examples(&[("rootsconmode: all$ rootscontract(sqrt(a)*b^(1/5))", "(a^5*b^2)^(1/10)")]),
];

/// A rat form keeps its kind, through the function that takes those apart.
fn side(s: &mut Session, e: &Expr, for_rat: &str, pick: fn((Expr, Expr)) -> Expr) -> Result {
    match e {
        Expr::Rat(_) => s.call_named(for_rat, std::slice::from_ref(e)),
        _ => algebra::numerator_and_denominator(s, e).map(pick),
    }
}

/// Pairs of the new and the old, from the arguments before the last.
fn rules(args: &[Expr]) -> Result<Vec<(Expr, Expr)>> {
    if let [new, old, _] = args {
        return Ok(vec![(new.clone(), old.clone())]);
    }
    let equations = match &args[0].items_or_self()[..] {
        [only] => only.items_or_self(),
        several => several.to_vec(),
    };
    equations
        .iter()
        .map(|equation| equation.want_equation().map(|(old, new)| (new.clone(), old.clone())))
        .collect()
}

fn substitute_each(s: &mut Session, rules: &[(Expr, Expr)], e: &Expr) -> Result {
    exactly(s, |s| {
        rules.iter().try_fold(e.clone(), |e, (new, old)| algebra::ratsubst(s, new, old, &e))
    })
}

fn fullratsubst(s: &mut Session, args: &[Expr]) -> Result {
    let limit = s.get(opt::LRATS_MAX_ITER).unwrap_or(u64::MAX);
    let (rules, mut current) = (rules(args)?, args[args.len() - 1].clone());
    for _ in 0..limit {
        checkpoint();
        let next = substitute_each(s, &rules, &current)?;
        if next == current {
            return Ok(next);
        }
        current = next;
    }
    s.warn(StillChanging(limit));
    Ok(current)
}
