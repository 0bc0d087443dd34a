//! Finding, dropping and ordering elements.

use super::CollectionError;
use crate::eval::{Builtin, EvalError, Session};
use crate::expr::{Expr, Parts, Result, View, opt, order, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("member(item, list)", member)
        .about("Whether an element or operand is the same as `item`, in the sense of `=`.")
        .examples(&[("[member(2, [1,2]), member(2, [2.0])]", "[true,false]")]),
    Builtin::function("assoc(key, pairs, [default])", assoc)
        .about("The second part of the first pair whose first part is `key`; else the default, or `false`.")
        .examples(&[("[assoc(b, [a=1, b=2]), assoc(c, [[a,1]], 0)]", "[2,0]")]),
    Builtin::function("delete(item, list, [count])", delete)
        .about("Leaves out the elements or operands that are the same as `item`, or the first `count` of them.")
        .examples(&[("delete(a, [a,b,a], 1)", "[b,a]")]),
    Builtin::function("rempart(e, position)", rempart)
        .about("Leaves out the element or operand at a position, or those from `i` to `j` for a list `[i,j]`.")
        .examples(&[("rempart([a,b,c,d], [2,3])", "[a,d]")]),
    Builtin::function("sublist(list, test)", sublist)
        .about("The elements for which a test is true.")
        .examples(&[("sublist([3,-1,2], lambda([x], x > 0))", "[3,2]")]),
    Builtin::function("sublist_indices(list, test)", sublist_indices)
        .about("The positions of the elements for which a test is true.")
        .examples(&[("sublist_indices([3,-1,2], lambda([x], x > 0))", "[1,3]")]),
    Builtin::function("sort(list, [before])", sort)
        .about("A stable sort, in the canonical order or by a test of whether one element goes before another.")
        .examples(&[("[sort([x,3,1/2]), sort([1,3,2], \">\")]", "[[1/2,3,x],[3,2,1]]")]),
    Builtin::function("ordermagnitudep(a, b)", ordermagnitudep)
        .about("A test for `sort`: real constants come first, by their values, and the rest in canonical order.")
        .examples(&[("sort([x,3,%e,2], ordermagnitudep)", "[2,%e,3,x]")]),
    Builtin::function("unique(list)", unique)
        .about("The elements in canonical order, each once.")
        .examples(&[("unique([b,a,b])", "[a,b]")]),
];

/// What a test says of these arguments; `None` if it cannot be told.
pub fn verdict(s: &mut Session, test: &Expr, args: &[Expr]) -> Result<Option<bool>> {
    let value = s.apply(test, args)?;
    Ok(s.settle(&value)?.as_bool())
}

fn member(s: &mut Session, args: &[Expr]) -> Result {
    let found = match &args[1] {
        Expr::List(list) => list.with(|items| items.contains(&args[0])),
        other => Parts::of(s, other)?.args.contains(&args[0]),
    };
    Ok(found.into())
}

fn assoc(_: &mut Session, args: &[Expr]) -> Result {
    let search = |pairs: &[Expr]| -> Result<Option<Expr>> {
        for pair in pairs {
            match &*pair.args() {
                [key, value] if *key == args[0] => return Ok(Some(value.clone())),
                [_, _] => {}
                _ => return Err(CollectionError::NotPair(pair.clone()).into()),
            }
        }
        Ok(None)
    };
    let found = match &args[1] {
        Expr::List(pairs) => pairs.with(search)?,
        other => search(&Parts::viewed(other, View::Internal)?.args)?,
    };
    Ok(found.or_else(|| args.get(2).cloned()).unwrap_or(Expr::FALSE))
}

fn delete(s: &mut Session, args: &[Expr]) -> Result {
    let mut left = args.get(2).map_or(Ok(usize::MAX), Expr::want_count)?;
    let parts = Parts::viewed(&args[1], View::Internal)?;
    let kept = parts.args.iter().filter(|&item| {
        let goes = left > 0 && *item == args[0];
        left -= usize::from(goes);
        !goes
    });
    parts.rebuilt(s, kept.cloned().collect())
}

fn rempart(s: &mut Session, args: &[Expr]) -> Result {
    let (first, last) = match &args[1].items_or_self()[..] {
        [first, last] => (first.want_positive()?, last.want_positive()?),
        _ => (args[1].want_positive()?, args[1].want_positive()?),
    };
    let parts = Parts::of(s, &args[0])?;
    if last > parts.args.len() {
        return Err(CollectionError::TooShort { whole: args[0].clone(), needed: last }.into());
    }
    let kept =
        parts.args.iter().zip(1..).filter(|(_, position)| !(first..=last).contains(position));
    parts.rebuilt(s, kept.map(|(item, _)| item.clone()).collect())
}

/// The elements that pass, with their positions. One that cannot be told fails.
fn passing(s: &mut Session, list: &Expr, test: &Expr) -> Result<Vec<(usize, Expr)>> {
    let mut found = Vec::new();
    for (index, item) in list.want_list()?.iter().enumerate() {
        match verdict(s, test, std::slice::from_ref(&item))? {
            Some(true) => found.push((index + 1, item)),
            None if s.get(opt::PREDERROR) => {
                return Err(EvalError::Undecided(s.apply(test, &[item])?).into());
            }
            _ => {}
        }
    }
    Ok(found)
}

fn sublist(s: &mut Session, args: &[Expr]) -> Result {
    Ok(Expr::list(passing(s, &args[0], &args[1])?.into_iter().map(|(_, item)| item)))
}

fn sublist_indices(s: &mut Session, args: &[Expr]) -> Result {
    Ok(Expr::list(passing(s, &args[0], &args[1])?.into_iter().map(|(position, _)| position.into())))
}

fn sort(s: &mut Session, args: &[Expr]) -> Result {
    let items = args[0].want_items()?;
    Ok(Expr::list(match args.get(1) {
        Some(before) => merge_sort(s, items, before)?,
        None => order::sorted(items),
    }))
}

/// Stable also under a test such as `<=`, which holds both ways for a tie.
fn merge_sort(s: &mut Session, mut items: Vec<Expr>, before: &Expr) -> Result<Vec<Expr>> {
    let length = items.len();
    if length < 2 {
        return Ok(items);
    }
    let upper = items.split_off(length / 2);
    let mut left = merge_sort(s, items, before)?.into_iter().peekable();
    let mut right = merge_sort(s, upper, before)?.into_iter().peekable();
    let mut merged = Vec::with_capacity(length);
    while let (Some(a), Some(b)) = (left.peek(), right.peek()) {
        let overtakes = !s.holds(before, &[a.clone(), b.clone()])?
            && s.holds(before, &[b.clone(), a.clone()])?;
        merged.extend(if overtakes { right.next() } else { left.next() });
    }
    merged.extend(left.chain(right));
    Ok(merged)
}

fn ordermagnitudep(s: &mut Session, args: &[Expr]) -> Result {
    let (a, b) = (&args[0], &args[1]);
    let has_magnitude = |e: &Expr| {
        s.is_constant(e) && s.is_real(e) || matches!(e, Expr::Symbol(sym::INF | sym::MINF))
    };
    let is_before = match (has_magnitude(a), has_magnitude(b)) {
        (true, true) if s.decide(sym::LESS, a, b)? == Some(true) => true,
        (true, true) if s.decide(sym::GREATER, a, b)? == Some(true) => false,
        (first, second) if first != second => first,
        _ => order::compare(a, b).is_lt(),
    };
    Ok(is_before.into())
}

fn unique(_: &mut Session, args: &[Expr]) -> Result {
    let Expr::List(list) = &args[0] else { return Ok(args[0].clone()) };
    let mut items = order::sorted(list.to_vec());
    items.dedup();
    Ok(Expr::list(items))
}
