//! Permutations as lists of the numbers 1 to n: Maxima's package `combinatorics`.

use itertools::Itertools;

use super::CollectionError;
use super::enumeration::require_room;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, List, MathError, Result};
use crate::number::permutations::{self, Order, inversions, next_permutation};
use crate::number::{Integer, factorial};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("permp(e)", |_, args| Ok(permutation(&args[0]).is_ok().into()))
        .about("Whether this is a list of the numbers 1 to n in some order.")
        .examples(&[("[permp([2,1]), permp([1,3])]", "[true,false]")]),
    Builtin::function("cyclep(e, n)", |_, args| Ok(distinct_indices(&args[0], args[1].want_count()?).is_ok().into()))
        .about("Whether this is a list of distinct numbers from 1 to `n`.")
        .examples(&[("cyclep([3,1], 3)", "true")]),
    Builtin::function("permute(p, list)", permute)
        .about("The elements at the positions that a permutation lists.")
        .examples(&[("permute([2,3,1], [a,b,c])", "[b,c,a]")]),
    Builtin::function("permult(p, ...)", product)
        .about("The product of permutations, of which the first maps a number first.")
        .examples(&[("permult([2,3,1], [1,3,2])", "[3,2,1]")]),
    Builtin::function("perm_inverse(p)", |_, args| Ok(numbered(&permutations::inverse(&permutation(&args[0])?))))
        .about("The inverse permutation.")
        .examples(&[("perm_inverse([2,3,1])", "[3,1,2]")]),
    Builtin::function("perm_cycles(p)", cycles)
        .about("The cycles of a permutation, without its fixed points.")
        .examples(&[("perm_cycles([4,2,1,3])", "[[1,4,3]]")]),
    Builtin::function("apply_cycles(cycles, list)", |_, args| apply_cycles(&args[0], args[1].want_elements()?))
        .about("Permutes a list by cycles, the last first.")
        .examples(&[("apply_cycles([[1,2], [2,3]], [a,b,c])", "[c,a,b]")]),
    Builtin::function("perm_undecomp(cycles, n)", |_, args| apply_cycles(&args[0], first_numbers(&args[1])?))
        .about("The permutation of 1 to `n` that is the product of cycles.")
        .examples(&[("perm_undecomp([[1,4,3]], 4)", "[4,2,1,3]")]),
    Builtin::function("perm_decomp(p)", transpositions)
        .about("The fewest exchanges of neighbours whose product is a permutation.")
        .examples(&[("perm_decomp([3,1,2])", "[[1,2],[2,3]]")]),
    Builtin::function("perm_length(p)", |_, args| Ok(inversions(&permutation(&args[0])?).into()))
        .about("The number of pairs that are out of order.")
        .examples(&[("perm_length([3,2,1])", "3")]),
    Builtin::function("perm_parity(p)", |_, args| Ok((inversions(&permutation(&args[0])?) % 2).into()))
        .about("0 for an even permutation, and 1 for an odd one.")
        .examples(&[("perm_parity([2,1,3])", "1")]),
    Builtin::function("random_perm(n)", |s, args| s.call_named("random_permutation", &[Expr::list(first_numbers(&args[0])?)]))
        .about("A random permutation of 1 to `n`.")
        .examples(&[("permp(random_perm(5))", "true")]),
    Builtin::function("perms_lex(n, [first], [last])", |_, args| all(Order::Dictionary, args))
        .about("The permutations of 1 to `n` in dictionary order, or those at some positions.")
        .examples(&[("perms_lex(3, 2, 3)", "[[1,3,2],[2,1,3]]")]),
    Builtin::function("perm_lex_next(p)", lex_next)
        .about("The next permutation in dictionary order, or `false`.")
        .examples(&[("perm_lex_next([1,3,2])", "[2,1,3]")]),
    Builtin::function("perm_lex_rank(p)", |_, args| position(Order::Dictionary, &args[0]))
        .about("The position of a permutation in dictionary order, from 1.")
        .examples(&[("perm_lex_rank([3,2,1])", "6")]),
    Builtin::function("perm_lex_unrank(n, position)", |_, args| at(Order::Dictionary, args))
        .about("The permutation at a position in dictionary order.")
        .examples(&[("perm_lex_unrank(3, 3)", "[2,1,3]")]),
    Builtin::function("perms(n, [first], [last])", |_, args| all(Order::PlainChanges, args))
        .about("The permutations of 1 to `n` in the order of Trotter and Johnson, where each step exchanges two neighbours; or those at some positions.")
        .examples(&[("perms(3, 1, 3)", "[[1,2,3],[1,3,2],[3,1,2]]")]),
    Builtin::function("perm_next(p)", next)
        .about("The next permutation in the order of `perms`, or `false`.")
        .examples(&[("perm_next([1,3,2])", "[3,1,2]")]),
    Builtin::function("perm_rank(p)", |_, args| position(Order::PlainChanges, &args[0]))
        .about("The position of a permutation in the order of `perms`.")
        .examples(&[("perm_rank([2,1,3])", "6")]),
    Builtin::function("perm_unrank(n, position)", |_, args| at(Order::PlainChanges, args))
        .about("The permutation at a position in the order of `perms`.")
        .examples(&[("perm_unrank(3, 4)", "[3,2,1]")]),
];

/// A list of distinct numbers from 1 to `count`, as indices from 0.
fn distinct_indices(e: &Expr, count: usize) -> Result<Vec<usize>> {
    let index = |item: Expr| {
        item.want_positive().ok().filter(|&number| number <= count).map(|number| number - 1)
    };
    let indices = e.as_list().and_then(|list| list.iter().map(index).collect::<Option<Vec<_>>>());
    let is_valid = |indices: &Vec<usize>| !indices.is_empty() && indices.iter().all_unique();
    Ok(indices.filter(is_valid).ok_or_else(|| CollectionError::NotIndices(e.clone(), count))?)
}

fn permutation(e: &Expr) -> Result<Vec<usize>> {
    distinct_indices(e, e.want_list()?.len())
}

fn numbered(indices: &[usize]) -> Expr {
    Expr::list(indices.iter().map(|index| (index + 1).into()))
}

fn first_numbers(count: &Expr) -> Result<Vec<Expr>> {
    let count = count.want_positive()?;
    List::require_room(count as f64);
    Ok((1..=count).map(Expr::from).collect())
}

fn permute(_: &mut Session, args: &[Expr]) -> Result {
    let (order, items) = (permutation(&args[0])?, args[1].want_elements()?);
    if order.len() != items.len() {
        return Err(MathError::UnequalLengths(order.len(), items.len()).into());
    }
    Ok(Expr::list(order.iter().map(|&index| items[index].clone())))
}

fn product(s: &mut Session, args: &[Expr]) -> Result {
    let first = numbered(&permutation(&args[0])?);
    args[1..]
        .iter()
        .try_fold(first, |product, next| permute(s, &[product, numbered(&permutation(next)?)]))
}

fn cycles(_: &mut Session, args: &[Expr]) -> Result {
    Ok(Expr::list(permutations::cycles(permutation(&args[0])?).iter().map(|cycle| numbered(cycle))))
}

fn apply_cycles(cycles: &Expr, mut items: Vec<Expr>) -> Result {
    for cycle in cycles.want_list()?.iter().rev() {
        distinct_indices(&cycle, items.len())?
            .windows(2)
            .for_each(|pair| items.swap(pair[0], pair[1]));
    }
    Ok(Expr::list(items))
}

fn transpositions(_: &mut Session, args: &[Expr]) -> Result {
    let order = permutation(&args[0])?;
    require_room(inversions(&order) as f64, 2);
    Ok(Expr::list(permutations::exchanges(&order).map(|index| numbered(&[index, index + 1]))))
}

fn lex_next(_: &mut Session, args: &[Expr]) -> Result {
    let mut order = permutation(&args[0])?;
    Ok(if next_permutation(&mut order) { numbered(&order) } else { Expr::FALSE })
}

fn next(_: &mut Session, args: &[Expr]) -> Result {
    let order = permutation(&args[0])?;
    let rank = Order::PlainChanges.rank(&order) + Integer::ONE;
    Ok(Order::PlainChanges.unrank(order.len(), rank).map_or(Expr::FALSE, |next| numbered(&next)))
}

fn position(order: Order, e: &Expr) -> Result {
    Ok((order.rank(&permutation(e)?) + Integer::ONE).into())
}

fn at(order: Order, args: &[Expr]) -> Result {
    let (count, position) = (args[0].want_positive()?, args[1].want_integer()?);
    List::require_room(count as f64);
    let found = order.unrank(count, position - Integer::ONE);
    Ok(numbered(&found.ok_or_else(|| CollectionError::NoPermutation(args[1].clone()))?))
}

fn all(order: Order, args: &[Expr]) -> Result {
    let count = args[0].want_positive()?;
    List::require_room(count as f64);
    let first = args.get(1).map_or(Ok(Integer::ONE), Expr::want_integer)?;
    let last = args[1..].last().map_or_else(|| Ok(factorial(count as u64)), Expr::want_integer)?;
    let length = (last - &first).to_f64() + 1.0;
    require_room(length, count);
    let at_offset =
        |offset: usize| at(order, &[args[0].clone(), (&first + Integer::from(offset)).into()]);
    (0..length as usize).map(at_offset).collect::<Result<Vec<_>>>().map(Expr::list)
}
