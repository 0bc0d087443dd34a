//! Listing and removing what names stand for, and the labels of statements.

use rustc_hash::FxHashSet;

use super::declarations::names_with_properties;
use super::functions::defined;
use super::properties;
use crate::eval::{Body, Builtin, Kind, LabelKind, Session, Structure};
use crate::expr::derivative::Dependencies;
use crate::expr::polynomial::Declarations;
use crate::expr::sign::Facts;
use crate::expr::{Expr, Result, Role, Storage, Symbol, Wanted, opt, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("kill(...)", kill)
        .about("Removes everything that these names stand for. It also takes `all`, `allbut(...)`, `values`, `functions`, `macros`, `arrays`, `labels`, an array element, a field, and an operator in a string.")
        .examples(&[("a: 1$ f(x) := x$ kill(a, f)$ f(a)", "f(a)")]),
    Builtin::form("remvalue(...)", remvalue)
        .about("Removes the values of these variables, or of `all`.")
        .examples(&[("a: 1$ remvalue(a, b)", "[a,false]")]),
    Builtin::form("reset(...)", reset)
        .about("Gives these options, or all, their first values, and lists those that changed.")
        .examples(&[("fpprec: 30$ reset(fpprec)", "[fpprec]")]),
    Builtin::report("values", |s| Expr::list(s.user_variables().map(Expr::from)))
        .about("The variables that the user has given values."),
    Builtin::report("aliases", |s| Expr::list(crate::expr::order::sorted(s.aliases.keys().map(|&name| name.into()).collect())))
        .about("The names that `alias` and `ordergreat` have given another meaning."),
    Builtin::native("%").about("The value of the last statement. Statement number n is `%in`, and its value `%on`."),
    Builtin::function("%th(n)", nth_last)
        .about("The value of the n-th last statement.")
        .examples(&[("errcatch(%th(1000))", "[]")]),
    Builtin::report("linenum", |s| s.line.into()).about("The number of the current statement."),
    Builtin::report("labels", |s| Expr::list(labels(s, |_| true))).about("The labels that have values, latest first."),
    Builtin::form("labels(prefix)", |s, args| args[0].want_symbol().map(|prefix| Expr::list(labels(s, |kind| *prefix.name() == *kind.prefix()))))
        .about("The labels that begin with `%i`, `%o` or `%t`, latest first.")
        .examples(&[("ldisp(x)$ labels(%t)", "[%t1]")]),
    Builtin::function("gensym([prefix])", gensym)
        .about("A name that has not been used before.")
        .examples(&[("is(gensym() = gensym())", "false")]),
    Builtin::form("alias(new, old, ...)", alias)
        .about("From the next statement on, reads each new name as the old one.")
        .examples(&[("alias(len, length)$ len([a,b])", "2")]),
    Builtin::form("ordergreat(...)", |s, args| reorder(s, args, 1))
        .about("From the next statement on, these names come after all others in the canonical order, the first of them last. They are new variables, apart from those in earlier values.")
        .examples(&[("ordergreat(a)$ a+z", "a+z")]),
    Builtin::form("orderless(...)", |s, args| reorder(s, args, -1))
        .about("Like `ordergreat`, but the names come before all others, the first of them first.")
        .examples(&[("orderless(z)$ a+z", "a+z")]),
    Builtin::function("unorder()", unorder)
        .about("Undoes `ordergreat` and `orderless`.")
        .examples(&[("ordergreat(a)$ unorder()$ a+z", "z+a")]),
];

#[derive(Debug, thiserror::Error)]
#[error("there is no value from {0} statements ago")]
struct NoSuchOutput(usize);

#[derive(Default)]
struct FreshNames(u64);

pub(super) fn fresh_name(s: &Session, prefix: &str) -> Symbol {
    let counter = s.state::<FreshNames>();
    loop {
        counter.borrow_mut().0 += 1;
        let name = format!("{prefix}{}", counter.borrow().0);
        if Symbol::existing(&name).is_none() {
            return Symbol::new(&name);
        }
    }
}

fn gensym(s: &mut Session, args: &[Expr]) -> Result {
    Ok(match args.first() {
        Some(Expr::Int(number)) => Expr::symbol(&format!("g{}", number.abs())),
        Some(prefix) => fresh_name(s, prefix.want_str()?).into(),
        None => fresh_name(s, "g").into(),
    })
}

fn alias(s: &mut Session, args: &[Expr]) -> Result {
    let mut made = Vec::new();
    for pair in args.chunks(2) {
        let (new, old) = (pair[0].want_symbol()?, pair.get(1).unwrap_or(&pair[0]).want_symbol()?);
        if new != old {
            s.aliases.insert(new, old);
        }
        made.push(new.into());
    }
    Ok(Expr::list(made))
}

fn reorder(s: &mut Session, names: &[Expr], direction: i32) -> Result {
    for (name, distance) in names.iter().rev().zip(1..) {
        let name = Symbol::new(&name.want_symbol()?.name());
        s.aliases.insert(name, name.ranked(direction * distance));
    }
    Ok(Expr::DONE)
}

fn unorder(s: &mut Session, _: &[Expr]) -> Result {
    let reordered = s.aliases.extract_if(|new, old| new.name() == old.name());
    Ok(Expr::list(crate::expr::order::sorted(reordered.map(|(name, _)| name.into()).collect())))
}

fn labels(s: &Session, is_wanted: impl Fn(LabelKind) -> bool) -> Vec<Expr> {
    let labels = s.labels().rev().filter(|(label, _)| is_wanted(label.kind));
    labels.map(|(label, _)| label.symbol().into()).collect()
}

fn nth_last(s: &mut Session, args: &[Expr]) -> Result {
    let back = args[0].want_i64()?.unsigned_abs() as usize;
    let value = back.checked_sub(1).and_then(|skipped| s.earlier_results().nth(skipped));
    Ok(value.ok_or(NoSuchOutput(back))?.clone())
}

fn kill_all_but(s: &mut Session, kept: &[Expr]) {
    let mut names: Vec<Symbol> = s.user_variables().chain(s.defined_names()).collect();
    names.extend(properties::names(s));
    names.extend(s.remove_labels(kept));
    let is_kept: FxHashSet<Symbol> = kept.iter().filter_map(Expr::as_symbol).collect();
    names.retain(|name| !is_kept.contains(name));
    properties::kill(s, &names);
    s.rules.monomial.clear();
    s.facts.assumed.retain(|fact| kept.iter().any(|name| fact.statement.contains(name)));
    Declarations::retain(s, |variable| kept.contains(variable));
    if kept.is_empty() {
        s.facts = Facts::default();
        s.remove_value(opt::CONTEXT.symbol);
    }
}

fn kill(s: &mut Session, args: &[Expr]) -> Result {
    let mut names = Vec::new();
    for target in args {
        match target.head() {
            Some(head) if &*head.op.name() == "allbut" => kill_all_but(s, &target.args()),
            Some(head) if head.role == Role::Subscript => kill_element(s, head.op, &target.args())?,
            Some(head) if head.op == sym::FIELD => kill_field(s, target)?,
            Some(head) if head.op == sym::LIST => drop(kill(s, &target.args())?),
            _ if target.is_number() => {}
            _ if target.is_symbol(sym::ALL) => kill_all_but(s, &[]),
            _ => names.extend(group(s, target.want_function_name()?)),
        }
    }
    properties::kill(s, &names);
    Ok(Expr::DONE)
}

/// The names that a word such as `values` stands for, or else the name itself.
fn group(s: &mut Session, name: Symbol) -> Vec<Symbol> {
    let known = s.state::<Dependencies>();
    let known = known.borrow();
    match &*name.name() {
        "values" => s.user_variables().collect(),
        "functions" => defined(s, Kind::Function),
        "macros" => defined(s, Kind::Macro),
        "arrays" => s.defined_names().filter(|&name| s.array(name).is_some()).collect(),
        "rules" => s.rules.named().keys().copied().collect(),
        "props" => names_with_properties(s),
        "dependencies" => known.variables.names().collect(),
        "gradefs" => known.gradients.names().chain(known.slopes.names()).collect(),
        "labels" => s.remove_labels(&[]),
        _ => vec![name],
    }
}

fn kill_element(s: &mut Session, name: Symbol, subscripts: &[Expr]) -> Result<()> {
    let subscripts = s.eval_all(subscripts)?;
    if let Some(array) = s.array(name)
        && let Storage::Hashed { items, .. } = &mut *array.storage_mut()
    {
        items.remove(&subscripts[..]);
    }
    Ok(())
}

fn kill_field(s: &mut Session, target: &Expr) -> Result<()> {
    let (owner, field) =
        target.binary(sym::FIELD).ok_or_else(|| Wanted::Symbol.but_found(target))?;
    if s.eval(owner)?.as_object::<Structure>().is_some() {
        s.assign(target, field.clone())
    } else {
        Ok(())
    }
}

fn remvalue(s: &mut Session, args: &[Expr]) -> Result {
    let names: Vec<Symbol> = match args {
        [Expr::Symbol(sym::ALL)] => s.user_variables().collect(),
        _ => args.iter().map(Expr::want_symbol).collect::<Result<_>>()?,
    };
    Ok(Expr::list(
        names.into_iter().map(|name| if s.remove_value(name) { name.into() } else { Expr::FALSE }),
    ))
}

fn reset(s: &mut Session, args: &[Expr]) -> Result {
    let mut changed = Vec::new();
    for builtin in s.builtins() {
        let name = Symbol::new(builtin.name());
        if let Body::Variable(initial) = builtin.body
            && (args.is_empty() || args.contains(&name.into()))
            && s.value(name) != Some(&initial())
        {
            s.remove_value(name);
            changed.push(name.into());
        }
    }
    Ok(Expr::list(changed))
}
