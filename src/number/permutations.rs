//! Permutations, as lists of the indices from 0 in some order.

use itertools::Itertools;

use super::Integer;
use crate::limits::checkpoint;

pub fn inverse(order: &[usize]) -> Vec<usize> {
    (0..order.len()).sorted_by_key(|&index| order[index]).collect()
}

/// Without the fixed points.
pub fn cycles(mut order: Vec<usize>) -> Vec<Vec<usize>> {
    let mut cycles = Vec::new();
    for start in 0..order.len() {
        // What has been visited becomes a fixed point.
        let (mut cycle, mut index) = (Vec::new(), start);
        while order[index] != index {
            cycle.push(index);
            index = std::mem::replace(&mut order[index], index);
        }
        cycles.extend((!cycle.is_empty()).then_some(cycle));
    }
    cycles
}

/// The lower index of each exchange of neighbours, in an insertion sort that works from the right.
pub fn exchanges(order: &[usize]) -> impl Iterator<Item = usize> {
    (0..order.len()).rev().flat_map(|start| start..start + smaller_after(order, start))
}

pub fn inversions(order: &[usize]) -> usize {
    (0..order.len()).map(|index| smaller_after(order, index)).sum()
}

fn smaller_after(order: &[usize], index: usize) -> usize {
    checkpoint();
    order[index..].iter().filter(|&&later| later < order[index]).count()
}

/// Steps to the next order in the dictionary; `false` after the last.
pub fn next_permutation(items: &mut [usize]) -> bool {
    let Some(pivot) = items.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let successor = items.iter().rposition(|&item| item > items[pivot]).unwrap_or(pivot);
    items.swap(pivot, successor);
    items[pivot + 1..].reverse();
    true
}

/// In both orders a rank, from 0, has one digit for each element, in the factorial number system.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Dictionary,
    PlainChanges,
}

impl Order {
    pub fn rank(self, order: &[usize]) -> Integer {
        (0..order.len()).fold(Integer::ZERO, |rank, step| {
            let (base, digit) = if self == Order::Dictionary {
                (order.len() - step, smaller_after(order, step))
            } else {
                // Each element sweeps across the smaller ones, and turns at every step of theirs.
                let after = smaller_after(
                    order,
                    order.iter().position(|&value| value == step).unwrap_or(0),
                );
                (step + 1, if rank.is_even() { after } else { step - after })
            };
            rank * Integer::from(base) + Integer::from(digit)
        })
    }

    /// `None` for a rank outside the order.
    pub fn unrank(self, count: usize, mut rank: Integer) -> Option<Vec<usize>> {
        let mut digits = Vec::new();
        for step in (0..count).rev() {
            checkpoint();
            let base = if self == Order::Dictionary { count - step } else { step + 1 };
            let (higher, digit) = rank.div_mod_floor(&base.into());
            let is_turned = self == Order::PlainChanges && higher.is_odd();
            digits.push(if is_turned { step - digit.to_usize()? } else { digit.to_usize()? });
            rank = higher;
        }
        let (mut order, mut unused) = (Vec::new(), (0..count).collect_vec());
        for (step, digit) in digits.into_iter().rev().enumerate() {
            checkpoint();
            match self {
                Order::Dictionary => order.push(unused.remove(digit)),
                Order::PlainChanges => order.insert(step - digit, step),
            }
        }
        rank.is_zero().then_some(order)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_order_steps_as_it_is_defined_and_ranks_invert_it() {
        let all =
            |kind: Order| (0..).map_while(|rank: i64| kind.unrank(5, rank.into())).collect_vec();
        for kind in [Order::Dictionary, Order::PlainChanges] {
            let ranks = all(kind).iter().map(|order| kind.rank(order)).collect_vec();
            assert_eq!(ranks, (0..120_i64).map(Integer::from).collect_vec());
        }
        for (mut order, next) in all(Order::Dictionary).into_iter().tuple_windows() {
            assert!(next_permutation(&mut order) && order == next);
        }
        for (order, next) in all(Order::PlainChanges).into_iter().tuple_windows() {
            let moved = (0..5).filter(|&index| order[index] != next[index]).collect_vec();
            assert_eq!(moved, [moved[0], moved[0] + 1]);
        }
    }
}
