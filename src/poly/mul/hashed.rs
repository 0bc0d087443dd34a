//! The sparse product for scattered exponents: a hash table for each stretch of the result.

use rustc_hash::FxHashMap;

use super::accumulator::{Accumulator, Factors};
use super::output::Output;
use super::pairs::{Pairs, Stretch};
use crate::limits::checkpoint;
use crate::poly::exponents::Key;

/// The result is made in stretches of about this many pairs, so that each one's table is in cache.
const PAIRS_PER_STRETCH: usize = 1 << 13;
/// A stretch has at least this many pairs for each left term, since finding that term's partners
/// in the stretch takes a search.
const PAIRS_PER_ROW: usize = 16;

pub(super) fn multiply<K: Key, A: Accumulator>(
    pairs: &Pairs<K>,
    factors: &Factors<A>,
    threads: usize,
    output: &mut Output<K>,
) {
    let pairs_per_stretch = PAIRS_PER_STRETCH.max(PAIRS_PER_ROW * pairs.left.len());
    let stretches = pairs.stretches(pairs.left.len() * pairs.right.len() / pairs_per_stretch);
    output.fill(&stretches, threads, || {
        let mut table: FxHashMap<K, usize> = FxHashMap::default();
        let mut sums: Vec<A> = Vec::new();
        let mut order = Vec::new();
        move |stretch: &Stretch<K>, output: &mut Output<K>| {
            pairs.for_each_row(stretch, |i, places| {
                checkpoint();
                for j in places {
                    let fresh = table.len();
                    let place = *table.entry(pairs.left[i].times(&pairs.right[j])).or_insert(fresh);
                    if place == sums.len() {
                        sums.push(A::default());
                    }
                    sums[place].add_product(&factors.left(i, j)[i], &factors.right[j]);
                }
            });
            drain_in_order(&mut table, &mut order);
            order.drain(..).for_each(|(key, place)| output.flush(&mut sums[place], || key));
        }
    });
}

/// Apart from [`multiply`], so that the sort is not compiled again for each kind of sum.
fn drain_in_order<K: Key>(table: &mut FxHashMap<K, usize>, order: &mut Vec<(K, usize)>) {
    order.extend(table.drain());
    order.sort_unstable_by(|left, right| left.0.cmp(&right.0));
}
