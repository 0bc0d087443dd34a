//! Substituting for variables, subexpressions and operators.

use indexmap::IndexMap;

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Parts, Result, Role, Symbol, deeper, opt, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("subst(new, old, [e])", subst)
        .about("Puts `new` for each `old` in `e`, where `old` is a variable, a whole subexpression or an operator. `subst(equations, e)` does so for each equation in turn.")
        .examples(&[("subst(2, x, x^3+y)", "y+8"), ("subst([x=y, y=3], x*y)", "9"), ("subst(cos, sin, sin(t))", "cos(t)")]),
    Builtin::function("substitute(new, old, [e])", subst)
        .about("The same as `subst`.")
        .examples(&[("substitute(x=1, x+y)", "y+1")]),
    Builtin::function("psubst(new, old, [e])", psubst)
        .about("Like `subst`, but makes all substitutions at once.")
        .examples(&[("psubst([x=y, y=x], x^2+y)", "y^2+x")]),
    Builtin::function("sublis(equations, e)", sublis)
        .about("Substitutes for several names at once.")
        .examples(&[("sublis([a=b, b=a], f(a,b))", "f(b,a)")]),
    Builtin::function("opsubst(new, old, [e])", opsubst)
        .about("Like `subst`, but replaces `old` only where it is an operator.")
        .examples(&[("opsubst(g, f, f(f))", "g(f)")]),
    Builtin::option(opt::OPSUBST).about("Whether `subst` replaces operators too."),
    Builtin::option(opt::SUBNUMSIMP).about("Whether a number that is substituted for `f` in `f[x]` replaces the whole."),
    Builtin::option(opt::EXPTSUBST).about("Whether `subst` finds `%e^x` in `%e^(a*x)`."),
];

#[derive(Debug, thiserror::Error)]
#[error("the number {new:#} cannot stand for {old:#} where that is called or has subscripts")]
struct NumberForOperator {
    new: Expr,
    old: Expr,
}

type Pair = (Expr, Expr);

/// The pairs of what is replaced and what replaces it, and the expression.
fn request(args: &[Expr]) -> Result<(Vec<Pair>, Expr)> {
    if let [new, old, e] = args {
        return Ok((vec![(old.general(), new.clone())], e.clone()));
    }
    let mut pairs = Vec::new();
    for equation in args[0].items_or_self().iter().flat_map(Expr::items_or_self) {
        let (old, new) = equation.want_equation()?;
        pairs.push((old.general(), new.clone()));
    }
    Ok((pairs, args[1].clone()))
}

fn subst(s: &mut Session, args: &[Expr]) -> Result {
    let (pairs, e) = request(args)?;
    // Numbers for names can go in together, in one pass over a packed polynomial.
    let is_numeric = |(old, new): &Pair| old.is_variable() && new.is_number() && old.is_atom();
    let result = if pairs.len() > 1 && pairs.iter().all(is_numeric) {
        at_once(s, &pairs, &e)?
    } else {
        pairs.iter().try_fold(e, |e, (old, new)| one_substitution(s, new, old, &e))?
    };
    Ok(if matches!(result, Expr::Rat(_)) { result.general() } else { result })
}

fn one_substitution(s: &mut Session, new: &Expr, old: &Expr, e: &Expr) -> Result {
    if let Some(op) = operator_in(old, e).filter(|_| s.get(opt::OPSUBST)) {
        return with_operators(s, e, &[(op, new.clone())], &[(old.clone(), new.clone())]);
    }
    if let Some((base, exponent)) = old.binary(sym::POWER).filter(|_| s.get(opt::EXPTSUBST)) {
        return s.replace(e, &mut |part| match part.binary(sym::POWER) {
            Some((own, power)) if own == base => s.pow(new, &s.div(power, exponent)?).map(Some),
            _ => Ok(None),
        });
    }
    s.substitute(&if matches!(new, Expr::Series(_)) { new.clone() } else { new.general() }, old, e)
}

/// The operator that `old` names, if it can occur in `e`.
fn operator_in(old: &Expr, e: &Expr) -> Option<Symbol> {
    let op = old.as_symbol().or(old.as_str().map(Symbol::from_operator))?;
    let is_implicit = op.operator_text().is_some() || op == sym::SQRT;
    (is_implicit || e.any(&mut |part| part.head().is_some_and(|head| head.op == op))).then_some(op)
}

/// Replaces operators as they are shown, and whole parts.
fn with_operators(
    s: &mut Session,
    e: &Expr,
    operators: &[(Symbol, Expr)],
    wholes: &[Pair],
) -> Result {
    if let Some((_, new)) = wholes.iter().find(|(old, _)| old == e) {
        return Ok(new.clone());
    }
    if e.is_atom() {
        return Ok(e.clone());
    }
    let parts = Parts::of(s, e)?;
    let inner = |arg: &Expr| deeper(|| with_operators(s, arg, operators, wholes));
    let args = parts.args.iter().map(inner).collect::<Result<Vec<_>>>()?;
    let new = match operators.iter().find(|(old, _)| *old == parts.head.op) {
        Some((_, new)) => new.clone(),
        None if parts.head.op == sym::APPLY => {
            with_operators(s, &parts.operator(), operators, wholes)?
        }
        None => return parts.rebuilt(s, args),
    };
    match (parts.head.role, &new) {
        (Role::Subscript, Expr::List(_) | Expr::Matrix(_)) => s.element(&new, &args),
        _ if new.is_number() && s.get(opt::SUBNUMSIMP) => Ok(new),
        _ if new.is_number() => Err(NumberForOperator { new, old: parts.operator() }.into()),
        (Role::Subscript, _) => s.applied(&new, Role::Subscript, args),
        _ if new.is_call(sym::LAMBDA) => s.apply(&new, &args),
        (role, _) => s.applied(&new, role, args),
    }
}

fn at_once(s: &mut Session, pairs: &[Pair], e: &Expr) -> Result {
    let operators: Vec<_> =
        pairs.iter().filter_map(|(old, new)| Some((operator_in(old, e)?, new.clone()))).collect();
    if !operators.is_empty() || pairs.iter().any(|(old, _)| !old.is_variable()) {
        return with_operators(s, e, &operators, pairs);
    }
    let values: IndexMap<&Expr, &Expr> = pairs.iter().rev().map(|(old, new)| (old, new)).collect();
    s.replace(e, &mut |part| {
        Ok(part.is_variable().then(|| values.get(part).map(|new| new.general())).flatten())
    })
}

fn psubst(s: &mut Session, args: &[Expr]) -> Result {
    let (pairs, e) = request(args)?;
    at_once(s, &pairs, &e.general())
}

fn sublis(s: &mut Session, args: &[Expr]) -> Result {
    args[0].want_list()?;
    let (pairs, e) = request(args)?;
    pairs.iter().try_for_each(|(old, _)| old.want_function_name().map(drop))?;
    at_once(s, &pairs, &e)
}

fn opsubst(s: &mut Session, args: &[Expr]) -> Result {
    let (pairs, e) = request(args)?;
    pairs.into_iter().try_fold(e, |e, (old, new)| {
        with_operators(s, &e, &[(old.want_function_name()?, new)], &[])
    })
}
