//! Stable sorts for the places where sorting is not the work.
//!
//! The standard sort is compiled anew, to some 10 kB, for each type and closure, which adds up
//! in the time of a build. These share one copy, for an indirect call in each comparison.

use std::cmp::Ordering;

/// Up to this length, insertion is fastest, and needs no memory.
const INSERTION_LEN: usize = 20;

/// Each method does what the standard one of the same name without `compact_` does.
pub trait CompactSort<T> {
    fn compact_sort_by(&mut self, order: impl FnMut(&T, &T) -> Ordering);

    fn compact_sort_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn compact_sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.compact_sort_by(|left, right| key(left).cmp(&key(right)));
    }
}

impl<T> CompactSort<T> for [T] {
    #[inline]
    fn compact_sort_by(&mut self, mut order: impl FnMut(&T, &T) -> Ordering) {
        if self.len() > INSERTION_LEN {
            let swaps = sorting_swaps(self.len(), &mut |i, j| order(&self[i], &self[j]));
            return apply(self, &swaps);
        }
        for mut place in 1..self.len() {
            while place > 0 && order(&self[place], &self[place - 1]).is_lt() {
                self.swap(place, place - 1);
                place -= 1;
            }
        }
    }

    fn compact_sort_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<K> = self.iter().map(key).collect();
            apply(self, &sorting_swaps(keys.len(), &mut |i, j| keys[i].cmp(&keys[j])));
        }
    }
}

/// For each place in turn, the one to swap it with, so that the items end up in order.
fn sorting_swaps(len: usize, order: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_by(|&i, &j| order(i, j));
    for place in 0..len {
        // An item that began in an earlier place has been swapped away from there.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

fn apply<T>(items: &mut [T], swaps: &[usize]) {
    for (place, &other) in swaps.iter().enumerate() {
        items.swap(place, other);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_end_up_where_the_standard_stable_sort_puts_them() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in (0..50).chain([1000]) {
            let items: Vec<(u8, usize)> = (0..len).map(|place| (rng.u8(..9), place)).collect();
            let [mut expected, mut plain, mut cached] = [items.clone(), items.clone(), items];
            expected.sort_by_key(|item| item.0);
            plain.compact_sort_by_key(|item| item.0);
            cached.compact_sort_by_cached_key(|item| item.0);
            assert_eq!([&plain, &cached], [&expected; 2]);
        }
    }
}
