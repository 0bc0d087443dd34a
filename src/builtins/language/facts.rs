//! Deciding conditions, and assuming facts.

use crate::eval::{Builtin, EvalError, Session};
use crate::expr::functions::complex::rectangular;
use crate::expr::sign::{Fact, Signs, negation};
use crate::expr::{Context, Expr, Result, Symbol, opt, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("is(condition)", is)
        .about("`true`, `false` or `unknown`, from the form of the condition and the facts.")
        .examples(&[("[is(%pi > 3), is(x > 0), is(x^2+1 > 0)]", "[true,unknown,true]")]),
    Builtin::form("maybe(condition)", |s, args| Ok(verdict(&s.condition(&args[0])?)))
        .about("Like `is`, whatever `prederror` says.")
        .examples(&[("maybe(x > 0)", "unknown")]),
    Builtin::function("equal(a, b)", |_, args| Ok(Expr::simplified(sym::IS_EQUAL, args.to_vec())))
        .about("The condition that `a` and `b` have the same value.")
        .examples(&[("is(equal((x+1)^2, x^2+2*x+1))", "true")]),
    Builtin::function("notequal(a, b)", |_, args| Ok(Expr::simplified(sym::IS_NOT_EQUAL, args.to_vec())))
        .about("The condition that `a` and `b` have different values.")
        .examples(&[("is(notequal(x, x+1))", "true")]),
    Builtin::function("sign(e)", |s, args| Ok(Expr::symbol(sign_name(s.thorough_sign(&args[0])?))))
        .about("What is known of the sign: `pos`, `neg`, `zero`, `pz`, `nz`, `pn`, `pnz` or `complex`.")
        .examples(&[("sign(x^2)", "pz")]),
    Builtin::function("csign(e)", csign)
        .about("Like `sign`, but `log(x)` and the like may be `complex`, and a value without a real part is `imaginary`.")
        .examples(&[("[csign(1+%i), csign(2*%i)]", "[complex,imaginary]")]),
    Builtin::function("asksign(e)", asksign)
        .about("`pos`, `neg` or `zero`. Twiddle asks no questions: an unknown sign is an error.")
        .examples(&[("asksign(1-%pi)", "neg")]),
    Builtin::function("askinteger(e, [kind])", askinteger)
        .about("`yes` or `no`: whether `e` is an integer, or is `even` or `odd`. It is an error if that is not known.")
        .examples(&[("askinteger(6, even)", "yes")]),
    Builtin::function("compare(a, b)", compare)
        .about("The relation that holds between `a` and `b` as a string, or `unknown` or `notcomparable`.")
        .examples(&[("compare(x^2, -1)", "\">\"")]),
    Builtin::rule("charfun(condition)", charfun)
        .about("1 where the condition holds and 0 where it fails.")
        .examples(&[("subst(x=0, charfun(x < 1))", "1")]),
    Builtin::form("assume(...)", assume)
        .about("Adds comparisons to the facts. Each comes back, or `redundant` or `inconsistent` in its place.")
        .examples(&[("assume(a > b, b > 0)$ sqrt(a^2)", "a")]),
    Builtin::option(opt::ASSUME_POS).about("Whether variables about which nothing is assumed count as positive."),
    Builtin::form("forget(...)", forget)
        .about("Removes facts that were assumed.")
        .examples(&[("assume(a > 0)$ forget(a > 0)$ is(a > 0)", "unknown")]),
    Builtin::function("facts([about])", facts)
        .about("The facts of the current context, of another, or about a variable.")
        .examples(&[("assume(a > 0)$ declare(n, integer)$ facts()", "[a > 0,kind(n,integer)]")]),
];

#[derive(Debug, thiserror::Error)]
enum FactError {
    #[error("{0:#} cannot be assumed; use <, <=, >, >=, equal or notequal")]
    NotAComparison(Expr),
    #[error("the sign of {0:#} is not known; state it with assume")]
    UnknownSign(Expr),
    #[error("it is not known what kind of number {0:#} is; state it with declare")]
    UnknownKind(Expr),
}

fn verdict(truth: &Expr) -> Expr {
    truth.as_bool().map_or(sym::UNKNOWN.into(), Expr::from)
}

fn is(s: &mut Session, args: &[Expr]) -> Result {
    let truth = s.condition(&args[0])?;
    if truth.as_bool().is_none() && s.get(opt::PREDERROR) {
        return Err(EvalError::Undecided(truth).into());
    }
    Ok(verdict(&truth))
}

fn sign_name(signs: Signs) -> &'static str {
    match signs {
        Signs::POSITIVE => "pos",
        Signs::NEGATIVE => "neg",
        Signs::ZERO => "zero",
        Signs::NOT_NEGATIVE => "pz",
        Signs::NOT_POSITIVE => "nz",
        Signs::NOT_ZERO => "pn",
        Signs::ANY => "pnz",
        _ => "complex",
    }
}

fn csign(s: &mut Session, args: &[Expr]) -> Result {
    let signs = s.complex_sign(&args[0])?;
    let is_imaginary = !signs.is_real() && rectangular(s, &s.plain(&args[0])?)?.re.is_zero();
    Ok(if is_imaginary { sym::IMAGINARY.into() } else { Expr::symbol(sign_name(signs)) })
}

fn asksign(s: &mut Session, args: &[Expr]) -> Result {
    let signs = Some(s.sign(&args[0])?).filter(|signs| signs.is_definite());
    Ok(Expr::symbol(sign_name(signs.ok_or_else(|| FactError::UnknownSign(args[0].clone()))?)))
}

fn askinteger(s: &mut Session, args: &[Expr]) -> Result {
    let e = &args[0];
    let is_fraction =
        (e.is_number() && !s.is_integer(e)) || s.facts.has_feature(e, sym::NONINTEGER);
    let answer = match args.get(1).and_then(Expr::as_symbol) {
        _ if is_fraction => Some(false),
        Some(kind @ (sym::EVEN | sym::ODD)) => {
            s.parity(e).map(|parity| parity.is_even() == (kind == sym::EVEN))
        }
        _ => s.is_integer(e).then_some(true),
    };
    Ok(Expr::symbol(if answer.ok_or_else(|| FactError::UnknownKind(e.clone()))? {
        "yes"
    } else {
        "no"
    }))
}

fn compare(s: &mut Session, args: &[Expr]) -> Result {
    if s.are_equal(&args[0], &args[1])? == Some(true) {
        return Ok(Expr::string("="));
    }
    let is_ordered = |e: &Expr| {
        s.is_presumed_real(e) && !e.is_bag() && e.as_str().is_none() && e.as_bool().is_none()
    };
    Ok(match s.sign_of_difference(&args[0], &args[1])? {
        signs if !signs.is_real() || !args.iter().all(is_ordered) => Expr::symbol("notcomparable"),
        Signs::NEGATIVE => Expr::string("<"),
        Signs::NOT_POSITIVE => Expr::string("<="),
        Signs::POSITIVE => Expr::string(">"),
        Signs::NOT_NEGATIVE => Expr::string(">="),
        Signs::NOT_ZERO => Expr::string("#"),
        _ => sym::UNKNOWN.into(),
    })
}

fn charfun(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    Ok(cx.settle(&args[0])?.as_bool().map(|holds| Expr::int(holds.into())))
}

/// The comparisons that code stands for, evaluated but not decided.
fn comparisons(s: &mut Session, code: &Expr) -> Result<Vec<Expr>> {
    if let Some(inner) = code.unary(sym::NOT) {
        return Ok(comparisons(s, inner)?.iter().map(negation).collect());
    }
    if let Some(operands) = code.args_of(sym::AND) {
        return Ok(operands
            .iter()
            .map(|e| comparisons(s, e))
            .collect::<Result<Vec<_>>>()?
            .concat());
    }
    Ok(s.eval(code)?.items_or_self())
}

/// The comparison as a fact of the current context, with `a < b` turned into `b > a`.
fn fact(s: &Session, comparison: &Expr) -> Result<Fact> {
    let read = comparison.head().and_then(|head| {
        Some((head.op, Signs::of_relation(head.op)?, comparison.binary(head.op)?))
    });
    let (op, signs, (a, b)) = read.ok_or_else(|| FactError::NotAComparison(comparison.clone()))?;
    match op {
        sym::LESS => fact(s, &Expr::simplified(sym::GREATER, [b.clone(), a.clone()])),
        sym::LESS_EQUAL => fact(s, &Expr::simplified(sym::GREATER_EQUAL, [b.clone(), a.clone()])),
        _ if a.is_bag() || b.is_bag() => Err(FactError::NotAComparison(comparison.clone()).into()),
        _ => Ok(Fact {
            statement: comparison.clone(),
            difference: s.plain(&s.sub(a, b)?)?,
            signs,
            context: s.current_context(),
        }),
    }
}

fn assume(s: &mut Session, args: &[Expr]) -> Result {
    let mut answers = Vec::new();
    for code in args {
        for comparison in comparisons(s, code)? {
            answers.push(match s.settle(&comparison)?.as_bool().filter(|_| !comparison.is_bag()) {
                Some(true) => Expr::symbol("redundant"),
                Some(false) => Expr::symbol("inconsistent"),
                None => {
                    let fact = fact(s, &comparison)?;
                    let answer = if fact.statement.args()[0].is_number() {
                        comparison
                    } else {
                        fact.statement.clone()
                    };
                    s.facts.assumed.push(fact);
                    answer
                }
            });
        }
    }
    Ok(Expr::list(answers))
}

fn forget(s: &mut Session, args: &[Expr]) -> Result {
    let mut forgotten = Vec::new();
    for code in args {
        let comparisons = comparisons(s, code)?;
        for comparison in &comparisons {
            if let Some((Expr::Symbol(name), feature)) = comparison.binary(Symbol::new("kind")) {
                s.facts.declared.get_or_default(*name).retain(|&own| !feature.is_symbol(own));
                continue;
            }
            let gone = fact(s, comparison)?;
            s.facts
                .assumed
                .retain(|fact| (&fact.difference, fact.signs) != (&gone.difference, gone.signs));
        }
        let is_list =
            code.as_list().is_some() || code.head().is_some_and(|head| &*head.op.name() == "facts");
        forgotten.extend(if is_list { vec![Expr::list(comparisons)] } else { comparisons });
    }
    Ok(Expr::list(forgotten))
}

fn facts(s: &mut Session, args: &[Expr]) -> Result {
    let is_context = |name: &Symbol| s.facts.contexts.contains_key(name);
    let context = args
        .first()
        .map_or(Some(s.current_context()), |about| about.as_symbol().filter(is_context));
    let assumed =
        s.facts.assumed.iter().filter(|fact| context.is_none_or(|context| fact.context == context));
    let declared = s.facts.declared.iter().flat_map(|(name, features)| {
        features.iter().map(move |&feature| {
            Expr::simplified(Symbol::new("kind"), [name.into(), feature.into()])
        })
    });
    let all = assumed.map(|fact| fact.statement.clone()).chain(declared);
    Ok(Expr::list(all.filter(|fact| context.is_some() || fact.contains(&args[0]))))
}
