//! The algebra of sets.

use std::slice;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::CollectionError;
use super::searching::verdict;
use crate::eval::{Builtin, EvalError, Session};
use crate::expr::{Context, Expr, MathError, Result, deeper, order, sym};
use crate::limits::checkpoint;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("set(...)", |_, args| Ok(Expr::set(args.to_vec())))
        .about("The set of the arguments, which is also written in braces.")
        .examples(&[("set(2, 1, 2)", "{1,2}")]),
    Builtin::function("setp(e)", |_, args| Ok(args[0].is_call(sym::SET).into()))
        .about("Whether this is a set.")
        .examples(&[("[setp({}), setp([])]", "[true,false]")]),
    Builtin::function("setify(list)", |_, args| args[0].want_elements().map(Expr::set))
        .about("The set of the elements of a list.")
        .examples(&[("setify([b,a,b])", "{a,b}")]),
    Builtin::function("fullsetify(list)", |_, args| Ok(fullsetify(&args[0])))
        .about("Like `setify`, also for the lists inside the list.")
        .examples(&[("fullsetify([b,[a,a]])", "{{a},b}")]),
    Builtin::function("listify(set)", |_, args| Ok(listify(&args[0])))
        .about("The elements of a set as a list, in canonical order.")
        .examples(&[("listify({b,a})", "[a,b]")]),
    Builtin::function("full_listify(e)", |s, args| full_listify(s, &args[0]))
        .about("Turns every set in an expression into a list.")
        .examples(&[("full_listify(f({1,{2}}))", "f([1,[2]])")]),
    Builtin::function("cardinality(set)", |_, args| Ok(args[0].want_set()?.len().into()))
        .about("The number of elements of a set.")
        .examples(&[("cardinality({a,b,a})", "2")]),
    Builtin::function("elementp(item, set)", |_, args| Ok(has(args[1].want_set()?, &args[0]).into()))
        .about("Whether something is in a set.")
        .examples(&[("elementp(2, {1,2})", "true")]),
    Builtin::function("adjoin(item, set)", adjoin)
        .about("A set with one more element.")
        .examples(&[("adjoin(2, {1,3})", "{1,2,3}")]),
    Builtin::function("disjoin(item, set)", |_, args| Ok(filtered(args[1].want_set()?, &args[..1], false)))
        .about("A set without one element.")
        .examples(&[("disjoin(2, {1,2})", "{1}")]),
    Builtin::function("union(...)", union)
        .about("The elements that are in any of the sets.")
        .examples(&[("union({1,2}, {2,3})", "{1,2,3}")]),
    Builtin::function("intersection(set, ...)", intersection)
        .about("The elements that are in all of the sets.")
        .examples(&[("intersection({1,2}, {2,3})", "{2}")]),
    Builtin::function("intersect(set, ...)", intersection)
        .about("The same as `intersection`.")
        .examples(&[("intersect({1,2}, {3})", "{}")]),
    Builtin::function("setdifference(set, other)", |_, args| difference(&args[0], &args[1]))
        .about("The elements of the first set that are not in the second.")
        .examples(&[("setdifference({1,2}, {2,3})", "{1}")]),
    Builtin::function("symmdifference(...)", symmetric_difference)
        .about("The elements that are in an odd number of the sets.")
        .examples(&[("symmdifference({1,2}, {2,3})", "{1,3}")]),
    Builtin::function("subsetp(set, other)", |_, args| Ok(difference(&args[0], &args[1])?.args().is_empty().into()))
        .about("Whether every element of the first set is in the second.")
        .examples(&[("subsetp({1}, {1,2})", "true")]),
    Builtin::function("disjointp(set, other)", |s, args| Ok(intersection(s, args)?.args().is_empty().into()))
        .about("Whether two sets have no element in common.")
        .examples(&[("disjointp({1}, {2})", "true")]),
    Builtin::function("setequalp(set, other)", |_, args| Ok((args[0].want_set()? == args[1].want_set()?).into()))
        .about("Whether two sets have the same elements.")
        .examples(&[("setequalp({1,2}, {2,1})", "true")]),
    Builtin::function("subset(set, test)", |s, args| partition(s, args).map(|[_, passing]| passing))
        .about("The elements for which a test is true.")
        .examples(&[("subset({1,[2]}, listp)", "{[2]}")]),
    Builtin::function("partition_set(set, test)", |s, args| partition(s, args).map(Expr::list))
        .about("Two sets: the elements for which a test is false, and the others.")
        .examples(&[("partition_set({1,[2]}, listp)", "[{1},{[2]}]")]),
    Builtin::function("equiv_classes(set, related)", equivalence_classes)
        .about("Splits a set into the classes of an equivalence relation.")
        .examples(&[("equiv_classes({-1,1,2}, lambda([a,b], a^2 = b^2))", "{{-1,1},{2}}")]),
    Builtin::function("extremal_subset(set, f, which)", extremal_subset)
        .about("The elements at which a function is greatest (`max`) or least (`min`).")
        .examples(&[("extremal_subset({-2,1,2}, lambda([x], x^2), max)", "{-2,2}")]),
    Builtin::form("makeset(e, variables, tuples)", makeset)
        .about("The set of the values of `e`, as a list of variables runs through a list or a set of lists.")
        .examples(&[("makeset(i+j, [i,j], [[1,2],[2,1],[3,3]])", "{3,6}")]),
];

/// A set of elements that are distinct and in canonical order already.
pub fn ordered_set(items: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::simplified(sym::SET, items)
}

fn has(set: &[Expr], item: &Expr) -> bool {
    let item = item.general();
    // Only among atoms is the canonical order sure to be transitive.
    item.is_atom() && set.binary_search_by(|member| order::compare(member, &item)).is_ok()
        || !item.is_number() && set.contains(&item)
}

/// The elements of `set` that are in `other`, or that are not.
fn filtered(set: &[Expr], other: &[Expr], inside: bool) -> Expr {
    const FEW: usize = 8;
    if set.len().min(other.len()) <= FEW {
        return ordered_set(set.iter().filter(|item| has(other, item) == inside).cloned());
    }
    let known: IndexSet<&Expr, FxBuildHasher> = other.iter().collect();
    ordered_set(set.iter().filter(|item| known.contains(item) == inside).cloned())
}

fn fullsetify(e: &Expr) -> Expr {
    let Expr::List(list) = e else { return e.clone() };
    checkpoint();
    deeper(|| Expr::set(list.iter().map(|item| fullsetify(&item))))
}

fn listify(e: &Expr) -> Expr {
    e.args_of(sym::SET).map_or_else(|| e.clone(), |items| Expr::list(items.to_vec()))
}

fn full_listify(cx: &Context, e: &Expr) -> Result {
    cx.map_args(&listify(e), |part| full_listify(cx, part))
}

fn adjoin(_: &mut Session, args: &[Expr]) -> Result {
    let (item, set) = (args[0].general(), args[1].want_set()?);
    if has(set, &item) {
        return Ok(args[1].clone());
    }
    let (before, after) = set.split_at(set.partition_point(|e| order::compare(e, &item).is_lt()));
    Ok(ordered_set([before, slice::from_ref(&item), after].concat()))
}

fn union(_: &mut Session, args: &[Expr]) -> Result {
    Ok(Expr::set(args.iter().map(Expr::want_set).collect::<Result<Vec<_>>>()?.concat()))
}

fn intersection(_: &mut Session, args: &[Expr]) -> Result {
    args[0].want_set()?;
    let meet = |common: Expr, next: &Expr| Ok(filtered(common.want_set()?, next.want_set()?, true));
    args[1..].iter().try_fold(args[0].clone(), meet)
}

fn difference(set: &Expr, other: &Expr) -> Result {
    Ok(filtered(set.want_set()?, other.want_set()?, false))
}

fn symmetric_difference(s: &mut Session, args: &[Expr]) -> Result {
    args.iter().try_fold(Expr::set([]), |odd, next| {
        union(s, &[difference(&odd, next)?, difference(next, &odd)?])
    })
}

fn partition(s: &mut Session, args: &[Expr]) -> Result<[Expr; 2]> {
    let mut sides = [Vec::new(), Vec::new()];
    for item in args[0].want_set()? {
        sides[usize::from(s.holds(&args[1], slice::from_ref(item))?)].push(item.clone());
    }
    Ok(sides.map(ordered_set))
}

fn equivalence_classes(s: &mut Session, args: &[Expr]) -> Result {
    let mut classes: Vec<Vec<Expr>> = Vec::new();
    'items: for item in args[0].want_set()? {
        for class in &mut classes {
            if s.holds(&args[1], &[item.clone(), class[0].clone()])? {
                class.push(item.clone());
                continue 'items;
            }
        }
        classes.push(vec![item.clone()]);
    }
    Ok(Expr::set(classes.into_iter().map(ordered_set)))
}

fn extremal_subset(s: &mut Session, args: &[Expr]) -> Result {
    let beats = match args[2].as_symbol() {
        Some(sym::MAX) => Expr::from(sym::GREATER),
        Some(sym::MIN) => Expr::from(sym::LESS),
        _ => return Err(CollectionError::NotExtreme(args[2].clone()).into()),
    };
    let (mut best, mut winners) = (None::<Expr>, Vec::new());
    for item in args[0].want_elements()? {
        let value = s.apply(&args[1], slice::from_ref(&item))?;
        let record = best.get_or_insert_with(|| value.clone());
        let pair = [value.clone(), record.clone()];
        if s.holds(&beats, &pair)? {
            (*record, winners) = (value, vec![item]);
        } else if verdict(s, &sym::IS_EQUAL.into(), &pair)?.ok_or(EvalError::Undecided(value))? {
            winners.push(item);
        }
    }
    Ok(Expr::set(winners))
}

fn makeset(s: &mut Session, args: &[Expr]) -> Result {
    let (variables, tuples) = (args[1].items_or_self(), s.eval(&args[2])?.want_elements()?);
    let value = |tuple: Expr| {
        let values = if args[1].as_list().is_some() { tuple.want_items()? } else { vec![tuple] };
        if values.len() != variables.len() {
            return Err(MathError::UnequalLengths(variables.len(), values.len()).into());
        }
        s.scoped(|s| {
            for (variable, value) in variables.iter().zip(values) {
                s.bind(variable.want_symbol()?, Some(value))?;
            }
            s.eval(&args[0])
        })
    };
    Ok(Expr::set(tuples.into_iter().map(value).collect::<Result<Vec<_>>>()?))
}
