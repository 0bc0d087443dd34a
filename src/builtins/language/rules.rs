//! Patterns, and rules that rewrite what matches them.

use std::rc::Rc;
use std::slice;

use crate::eval::{Action, Builtin, MonomialRule, Session, UserRule};
use crate::expr::{Expr, Result, Symbol, Wanted, opt, sym};
use crate::limits::checkpoint;

#[derive(Debug, thiserror::Error)]
enum RuleError {
    #[error("there is no rule {0:#}")]
    Unknown(Expr),
    #[error("{0:#} has no predicate")]
    NoPredicate(Expr),
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("matchdeclare(names, predicate, ...)", matchdeclare)
        .about("Makes names stand, in later patterns, for whatever satisfies a predicate: `true`, a function, or a call without its last argument. In a sum or a product such a name takes all the operands that it accepts.")
        .examples(&[("matchdeclare(k, integerp)$ defrule(r, f(k), k!)$ [r(f(4)), r(f(x))]", "[24,false]")]),
    Builtin::form("defmatch(name, pattern, ...)", defmatch)
        .about("Defines a function that gives `false`, or else assigns the variables of the pattern and lists them. Further names become its further parameters.")
        .examples(&[("matchdeclare([a,b], freeof(x))$ defmatch(line, a*x+b, x)$ line(5*t-2, t)", "[b = -2,a = 5,x = t]")]),
    Builtin::form("defrule(name, pattern, replacement)", defrule)
        .about("Defines a function that gives the replacement for what matches the pattern, and otherwise `false`.")
        .examples(&[("matchdeclare(a, true)$ defrule(r, f(a), a^2)$ r(f(x+1))", "(x+1)^2")]),
    Builtin::form("apply1(e, ...)", |s, args| in_turn(s, args, from_the_top))
        .about("Applies each named rule in turn for as long as it matches, from the top of `e` down.")
        .examples(&[("matchdeclare(a, true)$ defrule(r, f(a), 2*a)$ apply1(g(f(f(x))), r)", "g(4*x)")]),
    Builtin::form("applyb1(e, ...)", |s, args| in_turn(s, args, from_the_bottom))
        .about("Like `apply1`, from the bottom up.")
        .examples(&[("matchdeclare(a, numberp)$ defrule(r, f(a), a+1)$ applyb1(f(f(0)), r)", "2")]),
    Builtin::form("apply2(e, ...)", apply2)
        .about("Like `apply1`, but tries all the rules on a part before it goes down.")
        .examples(&[("defrule(r, f(0), g(0))$ defrule(q, g(0), 1)$ apply2(f(0)+x, q, r)", "x+1")]),
    Builtin::form("tellsimp(pattern, replacement)", tellsimp)
        .about("Adds a rule that is applied to the value of every operator and call, after the built-in simplifications. Gives the names of the rules for that operator.")
        .examples(&[("tellsimp(j^2, -1)$ expand((1+j)*(3+j))", "4*j+2")]),
    Builtin::form("tellsimpafter(pattern, replacement)", tellsimp)
        .about("The same as `tellsimp`.")
        .examples(&[("matchdeclare(k, evenp)$ tellsimpafter(f(k), 0)$ f(2)+f(3)", "f(3)")]),
    Builtin::form("remrule(operator, name)", remrule)
        .about("Removes a rule of `tellsimp`, or `all` those for an operator.")
        .examples(&[("tellsimp(f(0), 1)$ remrule(f, all)$ f(0)", "f(0)")]),
    Builtin::function("clear_rules()", clear_rules)
        .about("Removes every rule of `defmatch`, `defrule` and `tellsimp`.")
        .examples(&[("tellsimp(f(0), 1)$ clear_rules()$ f(0)", "f(0)")]),
    Builtin::form("let(product, replacement, ...)", let_rule)
        .about("Adds a rule for `letsimp`. A predicate and its arguments may follow.")
        .examples(&[("let(w^3, 1)$ letsimp(w^7+w^3)", "w+1")]),
    Builtin::function("letsimp(e)", |s, args| s.simplify_monomials(&args[0]))
        .about("Replaces the products of `let` wherever they divide a term of the numerator or the denominator, until none is left.")
        .examples(&[("let(a*b, c)$ letsimp((a+b)^2)", "2*c+b^2+a^2")]),
    Builtin::option(opt::LETRAT)
        .about("Makes `letsimp` work on whole terms, so that a rule may have a denominator."),
    Builtin::form("remlet([product])", remlet)
        .about("Removes the rule of `let` for a product, or all of them.")
        .examples(&[("let(w^2, 1)$ remlet(w^2)$ letsimp(w^2)", "w^2")]),
];

fn matchdeclare(s: &mut Session, args: &[Expr]) -> Result {
    for pair in args.chunks(2) {
        let [names, predicate] = pair else {
            return Err(RuleError::NoPredicate(pair[0].clone()).into());
        };
        for name in names.items_or_self() {
            s.rules.declared.insert(name.want_symbol()?, predicate.clone());
        }
    }
    Ok(Expr::DONE)
}

fn add_rule(s: &mut Session, name: Symbol, shape: Expr, action: Action) {
    let pattern = s.rules.pattern(shape);
    s.remove_function(name);
    s.rules.insert(name, UserRule { pattern, action });
}

fn arrow(from: &Expr, to: &Expr) -> Expr {
    Expr::verbatim(Symbol::new("marrow"), [from.clone(), to.clone()])
}

fn defmatch(s: &mut Session, args: &[Expr]) -> Result {
    let parameters = args[2..].iter().map(Expr::want_symbol).collect::<Result<_>>()?;
    let shape = s.simplify(&args[1])?;
    add_rule(s, args[0].want_symbol()?, shape, Action::Report { parameters });
    Ok(args[0].clone())
}

fn defrule(s: &mut Session, args: &[Expr]) -> Result {
    let shape = s.simplify(&args[1])?;
    let shown = arrow(&shape, &s.simplify(&args[2]).unwrap_or_else(|_| args[2].clone()));
    add_rule(s, args[0].want_symbol()?, shape, Action::Replace(args[2].clone()));
    Ok(Expr::verbatim(sym::ASSIGN, [args[0].clone(), shown]))
}

type Walk = fn(&mut Session, &Expr, &[Rc<UserRule>]) -> Result;

fn named_rules(s: &Session, names: &[Expr]) -> Result<Vec<Rc<UserRule>>> {
    let rule = |name: &Expr| {
        let rule = name.as_symbol().and_then(|name| s.rules.named().get(&name).cloned());
        rule.ok_or_else(|| RuleError::Unknown(name.clone()).into())
    };
    names.iter().map(rule).collect()
}

fn in_turn(s: &mut Session, args: &[Expr], walk: Walk) -> Result {
    let value = s.eval(&args[0])?;
    let value = s.plain(&value)?;
    named_rules(s, &args[1..])?.chunks(1).try_fold(value, |e, rule| walk(s, &e, rule))
}

fn apply2(s: &mut Session, args: &[Expr]) -> Result {
    let (value, rules) = (s.eval(&args[0])?, named_rules(s, &args[1..])?);
    let value = s.plain(&value)?;
    from_the_top(s, &value, &rules)
}

/// Applies the first rule that changes `e` as a whole, until none does.
fn repeatedly(s: &mut Session, e: &Expr, rules: &[Rc<UserRule>]) -> Result {
    let (mut e, mut index) = (e.clone(), 0);
    while let Some(rule) = rules.get(index) {
        checkpoint();
        match s.apply_user_rule(rule, slice::from_ref(&e))?.filter(|new| *new != e) {
            Some(new) => (e, index) = (new, 0),
            None => index += 1,
        }
    }
    Ok(e)
}

fn from_the_top(s: &mut Session, e: &Expr, rules: &[Rc<UserRule>]) -> Result {
    let e = repeatedly(s, e, rules)?;
    s.nested(|s| s.map_operands(&e, &mut |s, part| from_the_top(s, part, rules)))
}

fn from_the_bottom(s: &mut Session, e: &Expr, rules: &[Rc<UserRule>]) -> Result {
    let e = s.map_operands(e, &mut |s, part| from_the_bottom(s, part, rules))?;
    repeatedly(s, &e, rules)
}

fn tellsimp(s: &mut Session, args: &[Expr]) -> Result {
    let shape = s.simplify(&args[0])?;
    let op = shape.head().ok_or_else(|| Wanted::Compound.but_found(&shape))?.op;
    let mut names = (1usize..).map(|number| Symbol::new(&format!("{op}rule{number}")));
    let name = names.find(|name| !s.rules.named().contains_key(name)).unwrap_or(op);
    add_rule(s, name, shape, Action::Simplify(args[1].clone()));
    let own = s.rules.named().iter().rev().filter(|(_, rule)| rule.operator() == Some(op));
    Ok(Expr::list(own.map(|(&name, _)| name.into()).chain([Expr::FALSE])))
}

fn remrule(s: &mut Session, args: &[Expr]) -> Result {
    let (op, unwanted) = (args[0].want_function_name()?, args[1].want_symbol()?);
    s.rules
        .retain(|name, rule| rule.operator() != Some(op) || ![sym::ALL, name].contains(&unwanted));
    Ok(args[0].clone())
}

fn clear_rules(s: &mut Session, _: &[Expr]) -> Result {
    s.rules.retain(|_, _| false);
    Ok(Expr::FALSE)
}

fn let_rule(s: &mut Session, args: &[Expr]) -> Result {
    let (shape, replacement) = (s.eval(&args[0])?.general(), args[1].clone());
    if shape.is_number() {
        return Err(Wanted::Variable.but_found(&shape));
    }
    let condition = match &args[2..] {
        [] => Expr::TRUE,
        [predicate, rest @ ..] => Expr::verbatim(predicate.want_function_name()?, rest.to_vec()),
    };
    let shown = arrow(&shape, &replacement);
    let pattern = s.rules.pattern(shape);
    s.rules.monomial.push(Rc::new(MonomialRule { pattern, replacement, condition }));
    Ok(shown)
}

fn remlet(s: &mut Session, args: &[Expr]) -> Result {
    let product = args.first().filter(|product| !product.is_symbol(sym::ALL));
    let product = product.map(|product| s.eval(product)).transpose()?;
    s.rules.monomial.retain(|rule| product.as_ref().is_some_and(|own| *own != rule.pattern.shape));
    Ok(Expr::DONE)
}
