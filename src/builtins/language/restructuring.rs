//! Functions that show the structure of an expression, or name its pieces.

use indexmap::IndexMap;

use super::inspection::is_map_atom;
use super::printing::labelled;
use crate::eval::{Builtin, Printed, Session};
use crate::expr::{Expr, Parts, Result, Symbol, deeper, opt, sym};
use crate::symbolic::variables::is_free_of;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("box(e, [label])", |_, args| {
        Ok(Expr::simplified(Symbol::new("box"), args.to_vec()))
    })
    .about("Wraps an expression, so that it is not simplified together with its surroundings.")
    .examples(&[("box(x)-x", "box(x)-x")]),
    Builtin::function("rembox(e, [label])", |s, args| rembox(s, &args[0], args.get(1)))
        .about("Removes all boxes, the `unlabelled` ones, or those with a label.")
        .examples(&[("rembox(box(x)-x)", "0")]),
    Builtin::function("dispform(e, [all])", |_, args| Ok(shown_form(&args[0], args.len() == 2)))
        .about("The expression in the form in which it is shown, with `-`, `/` and `sqrt`.")
        .examples(&[("inpart(dispform(x/y), 0)", "\"/\"")]),
    Builtin::function("dispterms(e)", dispterms)
        .about("Prints the operator of an expression, and then each operand on a line.")
        .examples(&[("dispterms(a+b)", "done")]),
    Builtin::function("reveal(e, depth)", |s, args| reveal(s, &args[0], args[1].want_positive()?))
        .about("The expression down to a depth, with a summary in place of each deeper part.")
        .examples(&[("reveal(f(a+b+c, x/y), 2)", "f(Sum(3),Quotient)")]),
    Builtin::function("isolate(e, x)", |s, args| isolate(s, &args[0], &args[1..]))
        .about("Replaces the terms that are free of `x` by labels, whose values it prints.")
        .examples(&[("isolate(x+a+b, x)", "x+%t1")]),
    Builtin::option(opt::EXPTISOLATE).about("Whether `isolate` looks into the exponents of atoms."),
    Builtin::option(opt::ISOLATE_WRT_TIMES).about("Whether `isolate` replaces factors too."),
    Builtin::function("disolate(e, ...)", |s, args| isolate(s, &args[0], &args[1..]))
        .about("Like `isolate`, for several variables.")
        .examples(&[("disolate(x+y+a+b, x, y)", "y+x+%t1")]),
    Builtin::function("pickapart(e, depth)", |s, args| {
        pickapart(s, &args[0], args[1].want_count()?)
    })
    .about("Replaces the parts at a depth by labels, whose values it prints.")
    .examples(&[("pickapart(f(a+b, c), 1)", "f(%t1,c)")]),
    Builtin::function("optimize(e)", optimize)
        .about("A block that computes `e`, and each subexpression that occurs twice only once.")
        .examples(&[("optimize(f(x+1)+g(x+1))", "block([%1],%1:x+1,g(%1)+f(%1))")]),
    Builtin::function("collapse(e)", |_, args| Ok(args[0].clone()))
        .about("The expression itself, since equal parts are shared as they are built.")
        .examples(&[("collapse(x+1)", "x+1")]),
];

fn rembox(s: &Session, e: &Expr, label: Option<&Expr>) -> Result {
    let is_chosen = |own: Option<&Expr>| {
        label.is_none()
            || own == label
            || (own.is_none() && label == Some(&Expr::symbol("unlabelled")))
    };
    match e.args_of(Symbol::new("box")) {
        Some([inner, rest @ ..]) if is_chosen(rest.first()) => rembox(s, inner, label),
        _ => s.map_args(e, |part| rembox(s, part, label)),
    }
}

fn shown_form(e: &Expr, all_levels: bool) -> Expr {
    let shown = e.shown();
    match shown.as_node() {
        Some(node) if all_levels => Expr::verbatim(
            node.head(),
            node.args().iter().map(|arg| deeper(|| shown_form(arg, true))),
        ),
        _ => shown,
    }
}

fn dispterms(s: &mut Session, args: &[Expr]) -> Result {
    let lines = match Parts::of(s, &args[0]) {
        Ok(parts) => [vec![parts.operator()], parts.args].concat(),
        Err(_) => args.to_vec(),
    };
    lines.chunks(1).try_for_each(|line| s.show(Printed::Message(line)))?;
    Ok(Expr::DONE)
}

fn reveal(s: &Session, e: &Expr, depth: usize) -> Result {
    if is_map_atom(e) {
        return Ok(e.clone());
    }
    let parts = Parts::of(s, e)?;
    if depth > 1 {
        let args = parts
            .args
            .iter()
            .map(|arg| deeper(|| reveal(s, arg, depth - 1)))
            .collect::<Result<Vec<_>>>()?;
        return Ok(if parts.head.op == sym::LIST {
            Expr::list(args)
        } else {
            Expr::verbatim(parts.head, args)
        });
    }
    let counted = |name: &str| Expr::simplified(Symbol::new(name), [parts.args.len().into()]);
    Ok(match parts.head.op {
        sym::PLUS => counted("Sum"),
        sym::TIMES => counted("Product"),
        sym::LIST => counted("List"),
        sym::POWER => Expr::symbol("Expt"),
        sym::DIVIDE => Expr::symbol("Quotient"),
        sym::MINUS => Expr::symbol("Negterm"),
        _ => parts.operator(),
    })
}

fn label_for(s: &mut Session, e: Expr) -> Result {
    if is_map_atom(&e) { Ok(e) } else { Ok(labelled(s, vec![e])?.items_or_self().swap_remove(0)) }
}

fn isolate(s: &mut Session, e: &Expr, variables: &[Expr]) -> Result {
    let is_free = |part: &Expr| variables.iter().all(|variable| is_free_of(part, variable));
    let e = s.plain(e)?;
    let Some(head) = e.head().filter(|_| !is_free(&e)) else { return Ok(e) };
    if e.is_call(sym::POWER) && e.base().is_atom() && !s.get(opt::EXPTISOLATE) {
        return Ok(e);
    }
    let is_grouped =
        head.op == sym::PLUS || (head.op == sym::TIMES && s.get(opt::ISOLATE_WRT_TIMES));
    let (free, mut args): (Vec<_>, Vec<_>) =
        e.args().iter().cloned().partition(|part| is_grouped && is_free(part));
    for arg in &mut args {
        *arg = deeper(|| isolate(s, arg, variables))?;
    }
    if !free.is_empty() {
        let free = s.build(head, free)?;
        args.push(label_for(s, free)?);
    }
    s.build(head, args)
}

fn pickapart(s: &mut Session, e: &Expr, depth: usize) -> Result {
    if depth == 0 || is_map_atom(e) {
        return label_for(s, e.clone());
    }
    let parts = Parts::of(s, e)?;
    let args = parts
        .args
        .iter()
        .map(|arg| deeper(|| pickapart(s, arg, depth - 1)))
        .collect::<Result<_>>()?;
    parts.rebuilt(s, args)
}

fn optimize(s: &mut Session, args: &[Expr]) -> Result {
    fn count(e: &Expr, uses: &mut IndexMap<Expr, usize>) {
        if let Some(seen) = uses.get_mut(e) {
            *seen += 1;
        } else if !is_map_atom(e) {
            deeper(|| e.args().iter().for_each(|arg| count(arg, uses)));
            uses.insert(e.clone(), 1);
        }
    }
    let (e, mut uses) = (s.plain(&args[0])?, IndexMap::new());
    count(&e, &mut uses);
    let shared =
        uses.into_iter().filter(|(part, uses)| *uses > 1 && !part.is_bag()).map(|(part, _)| part);
    let names: IndexMap<Expr, Expr> =
        shared.zip(1..).map(|(part, n)| (part, Expr::symbol(&format!("%{n}")))).collect();
    fn named(s: &Session, e: &Expr, names: &IndexMap<Expr, Expr>) -> Result {
        s.map_args(e, |part| names.get(part).cloned().map_or_else(|| named(s, part, names), Ok))
    }
    if names.is_empty() {
        return Ok(e);
    }
    let mut block = vec![Expr::list(names.values().cloned())];
    for (part, name) in &names {
        block.push(Expr::simplified(sym::ASSIGN, [name.clone(), named(s, part, &names)?]));
    }
    block.push(named(s, &e, &names)?);
    Ok(Expr::simplified(sym::BLOCK, block))
}
