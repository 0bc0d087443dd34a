//! All the partitions of a set or of an integer, and estimates of how many there are.
//! An estimate is shown to `check` as it grows, so that one too large can be refused early.

use std::ops::RangeInclusive;

use crate::limits::checkpoint;

/// An estimate of the binomial coefficient, for `k <= n`.
pub fn choices(n: usize, k: usize) -> f64 {
    (0..k.min(n - k)).map(|i| (n - i) as f64 / (i + 1) as f64).product()
}

/// Of the partitions of `size` things into a number of blocks within `bounds`.
pub fn estimate_set_partitions(
    size: usize,
    bounds: &RangeInclusive<usize>,
    mut check: impl FnMut(f64),
) {
    // Stirling's recurrence, on the partitions that can still reach the fewest blocks.
    let mut counts = vec![0.0; bounds.end() + 1];
    counts[0] = 1.0;
    for placed in 1..=size {
        for blocks in (1..counts.len()).rev() {
            let is_viable = blocks + size - placed >= *bounds.start();
            counts[blocks] =
                if is_viable { counts[blocks] * blocks as f64 + counts[blocks - 1] } else { 0.0 };
        }
        counts[0] = 0.0;
        check(counts.iter().sum());
        checkpoint();
    }
}

/// Reports each partition into a number of blocks within `bounds`. Items keep their order.
pub fn set_partitions<T: Clone>(
    items: &[T],
    bounds: &RangeInclusive<usize>,
    mut report: impl FnMut(&[Vec<T>]),
) {
    let mut blocks: Vec<Vec<T>> = Vec::new();
    // The block of each item placed so far, and the one to try for the next.
    let (mut chosen, mut next) = (Vec::new(), 0);
    loop {
        checkpoint();
        let left = items.len() - chosen.len();
        let is_viable = blocks.len() + left >= *bounds.start();
        if is_viable && left == 0 {
            report(&blocks);
        } else if is_viable && next <= blocks.len() && next < *bounds.end() {
            blocks.resize_with(blocks.len().max(next + 1), Vec::new);
            blocks[next].push(items[chosen.len()].clone());
            chosen.push(std::mem::take(&mut next));
            continue;
        }
        let Some(last) = chosen.pop() else { return };
        blocks[last].pop();
        blocks.pop_if(|block| block.is_empty());
        next = last + 1;
    }
}

/// Of the partitions of `total` into at most `most` parts.
pub fn estimate_integer_partitions(total: usize, most: usize, mut check: impl FnMut(f64)) {
    // They are as many as those into parts up to `most`.
    let mut ways = vec![0.0; total + 1];
    ways[0] = 1.0;
    for part in 1..=most {
        (part..=total).for_each(|sum| ways[sum] += ways[sum - part]);
        check(ways[total]);
    }
}

/// Reports each descending list of at most `most` parts that sum to `total`, in dictionary order.
pub fn integer_partitions(total: usize, most: usize, mut report: impl FnMut(&[usize])) {
    split(total, most, &mut Vec::new(), &mut report);
}

/// Extends `parts` by at most `room` more that sum to `left`, in dictionary order.
fn split(left: usize, room: usize, parts: &mut Vec<usize>, report: &mut dyn FnMut(&[usize])) {
    if left == 0 {
        checkpoint();
        return report(parts);
    }
    for part in left.div_ceil(room)..=parts.last().map_or(left, |&last| last.min(left)) {
        parts.push(part);
        split(left - part, room - 1, parts, report);
        parts.pop();
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::number::stirling_second;

    #[test]
    fn set_partitions_are_distinct_and_counted_by_stirling_numbers() {
        for (size, blocks) in (1..7).flat_map(|size| (1..=size).map(move |blocks| (size, blocks))) {
            let (items, mut found) = ((0..size).collect_vec(), Vec::new());
            set_partitions(&items, &(blocks..=blocks), |partition| found.push(partition.to_vec()));
            assert!(found.iter().all_unique());
            assert!(found.iter().all(|partition| partition.concat().iter().sorted().eq(&items)));
            assert_eq!(stirling_second(size as u64, blocks as u64).to_usize(), Some(found.len()));
        }
    }
}
