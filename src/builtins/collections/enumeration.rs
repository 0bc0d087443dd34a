//! All the subsets, tuples, permutations or partitions of something.

use itertools::Itertools;

use super::sets::ordered_set;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, List, Result, Symbol, order};
use crate::limits::checkpoint;
use crate::number::RandomState;
use crate::number::enumeration::{self, choices};
use crate::number::permutations::next_permutation;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("powerset(set, [size])", powerset)
        .about("All the subsets of a set, or those of one size.")
        .examples(&[("powerset({a,b})", "{{},{a},{a,b},{b}}")]),
    Builtin::function("cartesian_product(...)", cartesian_product)
        .about("The set of all lists with one element from each set.")
        .examples(&[("cartesian_product({1,2}, {a})", "{[1,a],[2,a]}")]),
    Builtin::function("cartesian_product_list(...)", cartesian_product_list)
        .about("The list of all lists with one element from each list, the last varying fastest.")
        .examples(&[("cartesian_product_list([2,1], [b,a])", "[[2,b],[2,a],[1,b],[1,a]]")]),
    Builtin::function("permutations(items)", permutations)
        .about("The set of the distinct orders of a list or a set.")
        .examples(&[("permutations([a,a,b])", "{[a,a,b],[a,b,a],[b,a,a]}")]),
    Builtin::function("random_permutation(items)", random_permutation)
        .about("The elements of a list or a set, shuffled by the generator of `random`.")
        .examples(&[("sort(random_permutation([1,2,3]))", "[1,2,3]")]),
    Builtin::function("set_partitions(set, [blocks])", set_partitions)
        .about("All the ways to split a set into subsets that are not empty, or into this many.")
        .examples(&[("set_partitions({1,2})", "{{{1},{2}},{{1,2}}}")]),
    Builtin::function("integer_partitions(n, [length])", integer_partitions)
        .about("The set of all descending lists of positive integers with sum `n`. With a length: those that are no longer, padded with zeros.")
        .examples(&[("integer_partitions(4, 2)", "{[2,2],[3,1],[4,0]}")]),
];

/// Aborts unless this many collections of `size` elements fit in memory.
pub fn require_room(count: f64, size: usize) {
    /// What an empty list takes, counted in elements.
    const OVERHEAD: f64 = 8.0;
    List::require_room(count * (size as f64 + OVERHEAD));
}

fn powerset(_: &mut Session, args: &[Expr]) -> Result {
    let items = args[0].want_set()?;
    let subset = |chosen: Vec<&Expr>| {
        checkpoint();
        ordered_set(chosen.into_iter().cloned())
    };
    let Some(size) = args.get(1) else {
        require_room((items.len() as f64).exp2(), items.len() / 2);
        return Ok(Expr::set(items.iter().powerset().map(subset)));
    };
    let Some(size) = size.want_integer()?.to_usize().filter(|&size| size <= items.len()) else {
        return Ok(Expr::set([]));
    };
    require_room(choices(items.len(), size), size);
    Ok(Expr::set(items.iter().combinations(size).map(subset)))
}

fn tuples(factors: Vec<Vec<Expr>>) -> impl Iterator<Item = Expr> {
    require_room(factors.iter().map(|factor| factor.len() as f64).product(), factors.len());
    factors.into_iter().multi_cartesian_product().inspect(|_| checkpoint()).map(Expr::list)
}

fn cartesian_product(_: &mut Session, args: &[Expr]) -> Result {
    let factors = args.iter().map(|set| set.want_set().map(<[Expr]>::to_vec));
    Ok(Expr::set(tuples(factors.collect::<Result<_>>()?)))
}

fn cartesian_product_list(_: &mut Session, args: &[Expr]) -> Result {
    Ok(Expr::list(tuples(args.iter().map(Expr::want_items).collect::<Result<_>>()?)))
}

fn permutations(_: &mut Session, args: &[Expr]) -> Result {
    let distinct =
        order::sorted(args[0].want_elements()?).into_iter().dedup_with_count().collect_vec();
    let (mut ranks, mut count) = (Vec::new(), 1.0);
    for (rank, &(repeats, _)) in distinct.iter().enumerate() {
        ranks.extend(std::iter::repeat_n(rank, repeats));
        count *= choices(ranks.len(), repeats);
    }
    require_room(count, ranks.len());
    let mut orders = Vec::new();
    loop {
        checkpoint();
        orders.push(Expr::list(ranks.iter().map(|&rank| distinct[rank].1.clone())));
        if !next_permutation(&mut ranks) {
            return Ok(Expr::set(orders));
        }
    }
}

fn random_permutation(s: &mut Session, args: &[Expr]) -> Result {
    let (mut items, random) = (args[0].want_elements()?, s.state::<RandomState>());
    for index in 0..items.len() {
        let offset = random.borrow_mut().below(&(items.len() - index).into());
        items.swap(index, index + offset.to_usize().unwrap_or(0));
    }
    Ok(Expr::list(items))
}

fn set_partitions(_: &mut Session, args: &[Expr]) -> Result {
    let items = args[0].want_set()?;
    let bounds = match args.get(1).map(Expr::want_count).transpose()? {
        Some(blocks) if blocks > items.len() => return Ok(Expr::set([])),
        Some(blocks) => blocks..=blocks,
        None => 0..=items.len(),
    };
    enumeration::estimate_set_partitions(items.len(), &bounds, |count| {
        require_room(count, 4 * items.len())
    });
    let mut found = Vec::new();
    enumeration::set_partitions(items, &bounds, |blocks| {
        found.push(Expr::set(blocks.iter().cloned().map(ordered_set)))
    });
    Ok(Expr::set(found))
}

fn integer_partitions(_: &mut Session, args: &[Expr]) -> Result {
    let counts = args.iter().map(Expr::want_count).collect::<Result<Vec<_>>>();
    let (total, length) = match counts.as_deref() {
        Ok(&[total]) => (total, None),
        Ok(&[total, length]) => (total, Some(length)),
        _ => return Ok(Expr::simplified(Symbol::new("integer_partitions"), args.to_vec())),
    };
    if total == 0 || length == Some(0) {
        return Ok(Expr::set([Expr::list([])]));
    }
    let most = length.unwrap_or(total).min(total);
    List::require_room(total as f64);
    enumeration::estimate_integer_partitions(total, most, |count| {
        require_room(count, length.unwrap_or(total / 4))
    });
    let mut found = Vec::new();
    enumeration::integer_partitions(total, most, |parts| {
        let padded = parts.iter().copied().pad_using(length.unwrap_or(0), |_| 0);
        found.push(Expr::list(padded.map(Expr::from)));
    });
    Ok(ordered_set(found))
}
