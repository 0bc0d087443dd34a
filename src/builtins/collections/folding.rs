//! Applying one function across all the elements of lists.

use super::CollectionError;
use super::searching::verdict;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, List, MathError, Result, Symbol, opt, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("lreduce(f, list, [start])", lreduce)
        .about("Combines the elements two at a time, from the left.")
        .examples(&[("lreduce(f, [a,b,c])", "f(f(a,b),c)")]),
    Builtin::function("rreduce(f, list, [end])", rreduce)
        .about("Combines the elements two at a time, from the right.")
        .examples(&[("rreduce(f, [a,b], c)", "f(a,f(b,c))")]),
    Builtin::function("xreduce(f, list, [start])", xreduce)
        .about("Applies a function that is known to be n-ary to all the elements at once, and any other as `lreduce` does.")
        .examples(&[("[xreduce(\"+\", [1,2,3]), xreduce(\"*\", [])]", "[6,1]")]),
    Builtin::function("tree_reduce(f, list, [start])", tree_reduce)
        .about("Combines neighbours in pairs until one value is left.")
        .examples(&[("tree_reduce(f, [a,b,c,d])", "f(f(a,b),f(c,d))")]),
    Builtin::function("every(test, ...)", |s, args| quantify(s, args, false))
        .about("Whether a test holds for all elements of a list, a set or a matrix. Several lists go in step.")
        .examples(&[("every(\"<\", [1,2], [2,3])", "true")]),
    Builtin::function("some(test, ...)", |s, args| quantify(s, args, true))
        .about("Whether a test holds for at least one element; otherwise like `every`.")
        .examples(&[("some(listp, [a,[b]])", "true")]),
    Builtin::function("outermap(f, list, ...)", |s, args| outer(s, &args[0], &mut Vec::new(), &args[1..]))
        .about("Applies a function to every choice of one element from each list or matrix, and nests the results as those are nested.")
        .examples(&[("outermap(\"*\", [1,2], [a,b])", "[[a,b],[2*a,2*b]]")]),
    Builtin::function("identity(e)", |_, args| Ok(args[0].clone()))
        .about("Its argument.")
        .examples(&[("every(identity, [true,true])", "true")]),
];

/// The optional starting value, and then the elements.
fn operands(args: &[Expr]) -> Result<Vec<Expr>> {
    Ok(args.get(2).cloned().into_iter().chain(args[1].want_elements()?).collect())
}

fn lreduce(s: &mut Session, args: &[Expr]) -> Result {
    let mut items = operands(args)?.into_iter();
    let first = items.next().ok_or(CollectionError::NothingToFold)?;
    items.try_fold(first, |folded, item| s.apply(&args[0], &[folded, item]))
}

fn rreduce(s: &mut Session, args: &[Expr]) -> Result {
    let mut items = args[1].want_elements()?.into_iter().chain(args.get(2).cloned()).rev();
    let last = items.next().ok_or(CollectionError::NothingToFold)?;
    items.try_fold(last, |folded, item| s.apply(&args[0], &[item, folded]))
}

fn xreduce(s: &mut Session, args: &[Expr]) -> Result {
    const NARY: [&str; 8] = ["+", "*", "and", "or", "max", "min", "append", "union"];
    let is_nary = args[0].want_function_name().is_ok_and(|name| {
        NARY.contains(&&*name.name()) || s.facts.features(name).contains(&Symbol::new("nary"))
    });
    if is_nary { s.apply(&args[0], &operands(args)?) } else { lreduce(s, args) }
}

fn tree_reduce(s: &mut Session, args: &[Expr]) -> Result {
    let mut level = operands(args)?;
    while level.len() > 1 {
        let combined = level.chunks(2).map(|pair| match pair {
            [odd] => Ok(odd.clone()),
            _ => s.apply(&args[0], pair),
        });
        level = combined.collect::<Result<_>>()?;
    }
    Ok(level.pop().ok_or(CollectionError::NothingToFold)?)
}

/// Stops at the first verdict that is `decisive`.
fn quantify(s: &mut Session, args: &[Expr], decisive: bool) -> Result {
    if let [truths] = args {
        return quantify(s, &[Expr::symbol("identity"), truths.clone()], decisive);
    }
    let column = |e: &Expr| match e {
        Expr::List(list) => Ok(list.clone()),
        Expr::Matrix(rows) => Ok(rows.iter().flat_map(|row| row.items_or_self()).collect()),
        _ => e.want_elements().map(List::new),
    };
    let columns = args[1..].iter().map(column).collect::<Result<Vec<_>>>()?;
    let length = columns.iter().map(List::len).min().unwrap_or(0);
    if let Some(longer) = columns.iter().find(|column| column.len() > length)
        && s.get(opt::MAPERROR)
    {
        return Err(MathError::UnequalLengths(length, longer.len()).into());
    }
    let mut is_open = false;
    for index in 0..length {
        let row: Vec<Expr> = columns.iter().filter_map(|column| column.get(index)).collect();
        match verdict(s, &args[0], &row)?.or(s.get(opt::PREDERROR).then_some(false)) {
            Some(truth) if truth == decisive => return Ok(decisive.into()),
            Some(_) => {}
            None => is_open = true,
        }
    }
    Ok(if is_open { sym::UNKNOWN.into() } else { (!decisive).into() })
}

fn outer(s: &mut Session, function: &Expr, chosen: &mut Vec<Expr>, open: &[Expr]) -> Result {
    List::require_room(open.iter().map(|e| e.as_list().map_or(1, List::len) as f64).product());
    match open {
        [] => s.apply(function, chosen),
        [next, later @ ..] => choose(s, function, chosen, next, later),
    }
}

fn choose(
    s: &mut Session,
    function: &Expr,
    chosen: &mut Vec<Expr>,
    from: &Expr,
    later: &[Expr],
) -> Result {
    s.nested(|s| match from {
        Expr::List(items) | Expr::Matrix(items) => {
            let results = items.iter().map(|item| choose(s, function, chosen, &item, later));
            let results = results.collect::<Result<Vec<_>>>()?;
            s.call(if from.as_list().is_some() { sym::LIST } else { sym::MATRIX }, results)
        }
        _ => {
            chosen.push(from.clone());
            let result = outer(s, function, chosen, later);
            chosen.pop();
            result
        }
    })
}
