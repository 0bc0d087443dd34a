//! Making lists from a formula, and mapping functions over expressions.

use super::inspection::is_map_atom;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, List, MathError, Parts, Result, Wanted, deeper, opt, sym};
use crate::limits::checkpoint;

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("makelist([e], [index], [from], [to], [step])", makelist)
        .about("The list of the values of `e` as the index runs through a range. With three arguments the third is the end of a range from 1, or a list of values; with two, the second is a count.")
        .examples(&[("makelist(i^2, i, 0, 6, 2)", "[0,4,16,36]"), ("makelist(x^k, k, [2,5])", "[x^2,x^5]")]),
    Builtin::function("map(f, e, ...)", map)
        .about("Applies `f` to each part of an expression, or to the corresponding parts of several.")
        .examples(&[("map(\"*\", [1,2], [a,b])", "[a,2*b]"), ("map(f, x+y)", "f(y)+f(x)")]),
    Builtin::function("maplist(f, e, ...)", |s, args| Ok(Expr::list(mapped_parts(s, &args[0], &args[1..])?.1)))
        .about("Like `map`, but gives the results as a list.")
        .examples(&[("maplist(f, x+y)", "[f(y),f(x)]")]),
    Builtin::function("fullmap(f, e, ...)", |s, args| fullmap(s, &args[0], &args[1..], |e| !is_map_atom(e)))
        .about("Like `map`, but goes down to the atoms.")
        .examples(&[("fullmap(f, [a, b*c])", "[f(a),f(b)*f(c)]")]),
    Builtin::function("fullmapl(f, e, ...)", |s, args| fullmap(s, &args[0], &args[1..], Expr::is_list_or_matrix))
        .about("Like `map`, but goes down through nested lists and matrices.")
        .examples(&[("fullmapl(\"+\", [1,[2]], [a,[b]])", "[a+1,[b+2]]")]),
    Builtin::function("scanmap(f, e, [bottomup])", |s, args| scanmap(s, &args[0], &args[1], args.len() == 3))
        .about("Applies `f` to an expression and then to each part of the result, all the way down; with `bottomup`, to the parts first.")
        .examples(&[("scanmap(lambda([e], if e = x then y else e), sin(x)+x^2)", "sin(y)+y^2")]),
    Builtin::option(opt::MAPERROR).about("Whether `map` refuses expressions of unequal lengths, rather than stop at the shortest."),
];

#[derive(Debug, thiserror::Error)]
enum MappingError {
    #[error("cannot tell how many steps of {step:#} lead from {from:#} to {to:#}")]
    Range { from: Expr, to: Expr, step: Expr },
    #[error("{0:#} and {1:#} do not have the same operator")]
    Operators(Expr, Expr),
}

/// How many values `from`, `from+step`, ... do not pass `to`.
fn step_count(s: &Session, from: &Expr, to: &Expr, step: &Expr) -> Result<usize> {
    let steps = s.div(&s.plain(&s.sub(to, from)?)?, step)?;
    let whole = if steps.is_number() {
        s.call1(sym::FLOOR, &steps)?
    } else {
        s.call1(sym::FLOOR, &s.ratsimp(&steps)?)?
    };
    let range = || MappingError::Range { from: from.clone(), to: to.clone(), step: step.clone() };
    let count = (whole.as_integer().ok_or_else(range)?.to_f64() + 1.0).max(0.0);
    List::require_room(count);
    Ok(count as usize)
}

fn makelist(s: &mut Session, args: &[Expr]) -> Result {
    let (body, index, range) = match args {
        [] | [_] => return Ok(Expr::list(s.eval_all(args)?)),
        [body, count] => (body, None, s.eval_all(std::slice::from_ref(count))?),
        [body, index, range @ ..] => (body, Some(index.want_symbol()?), s.eval_all(range)?),
    };
    let (from, to, step) = match &range[..] {
        [from, to, step] => (from.general(), to.clone(), step.general()),
        [from, to] => (from.general(), to.clone(), Expr::ONE),
        _ => (Expr::ONE, range[0].clone(), Expr::ONE),
    };
    let given = to.as_list().filter(|_| range.len() == 1 && index.is_some());
    let count = given.map_or_else(|| step_count(s, &from, &to, &step), |list| Ok(list.len()))?;
    s.scoped(|s| {
        index.map_or(Ok(()), |index| s.bind(index, None))?;
        let mut values = Vec::with_capacity(count);
        for position in 0..count {
            checkpoint();
            if let Some(index) = index {
                let value = match given {
                    Some(list) => list.get(position),
                    None => Some(s.add(&from, &s.mul(&position.into(), &step)?)?),
                };
                s.replace_value(index, value);
            }
            values.push(s.eval(body)?);
        }
        Ok(Expr::List(List::new(values)))
    })
}

/// The parts of the first expression, and `change` of the corresponding parts of all.
fn zipped(
    s: &mut Session,
    expressions: &[Expr],
    mut change: impl FnMut(&mut Session, &[Expr]) -> Result,
) -> Result<(Parts, Vec<Expr>)> {
    let mut all = expressions.iter().map(|e| Parts::of(s, e)).collect::<Result<Vec<_>>>()?;
    for (parts, e) in all.iter().zip(expressions).skip(1) {
        if parts.head.op != all[0].head.op {
            return Err(MappingError::Operators(expressions[0].clone(), e.clone()).into());
        }
        if parts.args.len() != all[0].args.len() && s.get(opt::MAPERROR) {
            return Err(MathError::UnequalLengths(all[0].args.len(), parts.args.len()).into());
        }
    }
    let length = all.iter().map(|parts| parts.args.len()).min().unwrap_or(0);
    let results = (0..length).map(|index| {
        let row: smallvec::SmallVec<[Expr; 4]> =
            all.iter().map(|parts| parts.args[index].clone()).collect();
        change(s, &row)
    });
    let results = results.collect::<Result<_>>()?;
    Ok((all.swap_remove(0), results))
}

fn mapped_parts(
    s: &mut Session,
    function: &Expr,
    expressions: &[Expr],
) -> Result<(Parts, Vec<Expr>)> {
    if let Some(atom) = expressions.iter().find(|e| is_map_atom(e) && !e.is_variable()) {
        return Err(Wanted::Compound.but_found(atom));
    }
    zipped(s, expressions, |s, row| s.apply(function, row))
}

fn map(s: &mut Session, args: &[Expr]) -> Result {
    let (parts, results) = mapped_parts(s, &args[0], &args[1..])?;
    // Rows that became numbers, as under `map(first, m)`, can no longer make a matrix.
    if parts.head.op == sym::MATRIX && results.iter().any(|row| row.as_list().is_none()) {
        return Ok(Expr::simplified(sym::MATRIX, results));
    }
    parts.rebuilt(s, results)
}

fn fullmap(
    s: &mut Session,
    function: &Expr,
    expressions: &[Expr],
    opens: fn(&Expr) -> bool,
) -> Result {
    if !expressions.iter().all(opens) {
        return s.apply(function, expressions);
    }
    let (parts, results) =
        deeper(|| zipped(s, expressions, |s, row| fullmap(s, function, row, opens)))?;
    parts.rebuilt(s, results)
}

fn scanmap(s: &mut Session, function: &Expr, e: &Expr, bottom_up: bool) -> Result {
    let mut e = e.clone();
    if !bottom_up {
        let applied = s.apply(function, std::slice::from_ref(&e))?;
        // An undefined function would be met again inside its own call, without end.
        if applied.as_node().is_some_and(|call| call.len() == 1 && call.arg(0) == e) {
            return scanmap(s, function, &e, true);
        }
        e = applied;
    }
    if !is_map_atom(&e) {
        let scan = |s: &mut Session, row: &[Expr]| scanmap(s, function, &row[0], bottom_up);
        let (parts, results) = s.nested(|s| zipped(s, &[e], scan))?;
        e = parts.rebuilt(s, results)?;
    }
    if bottom_up { s.apply(function, &[e]) } else { Ok(e) }
}
