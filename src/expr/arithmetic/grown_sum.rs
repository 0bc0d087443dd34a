//! Long sums that are built a few terms at a time.
//!
//! Copying the terms at every step would be quadratic, so the changes are kept in a persistent
//! tree beside the sum that they started from.

use std::cmp::Ordering;
use std::slice;

use itertools::{EitherOrBoth, Itertools};
use rpds::RedBlackTreeMap;

use super::power::held_power;
use super::sum::{keeps_its_place, power_of_integer};
use crate::expr::node::depth_above;
use crate::expr::order::compare_terms;
use crate::expr::{Context, Expr, Node, Result};
use crate::number::Rational;

/// A sum grows in the tree when it has this many times the terms that are added.
const LOPSIDED: usize = 48;

#[derive(Clone)]
pub struct GrownSum {
    start: Expr,
    /// What stands in place of the like term of `start`; `None` where it has cancelled.
    changes: RedBlackTreeMap<Like, Option<Expr>>,
    len: usize,
}

/// A term that is equal to its like terms.
struct Like(Expr);

impl Ord for Like {
    fn cmp(&self, other: &Like) -> Ordering {
        compare_terms(&self.0, &other.0)
    }
}

impl PartialOrd for Like {
    fn partial_cmp(&self, other: &Like) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Like {
    fn eq(&self, other: &Like) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Like {}

impl GrownSum {
    /// The sum of the operands, if one is a long sum and the others are short and plain.
    pub(super) fn try_sum(cx: &Context, operands: &[Expr]) -> Result<Option<Expr>> {
        let Some(longest) = operands.iter().position_max_by_key(|e| e.term_count()) else {
            return Ok(None);
        };
        let long = &operands[longest];
        let others = || operands[..longest].iter().chain(&operands[longest + 1..]);
        if long.term_count() <= LOPSIDED * others().map(Expr::term_count).sum::<usize>().max(1) {
            return Ok(None);
        }
        let mut sum = long.as_node().and_then(Node::grown).cloned().unwrap_or_else(|| GrownSum {
            start: long.clone(),
            changes: RedBlackTreeMap::new(),
            len: long.term_count(),
        });
        let mut depth = long.depth();
        for term in others().flat_map(Expr::terms) {
            if !sum.add(cx, term)? {
                return Ok(None);
            }
            depth = depth.max(depth_above(slice::from_ref(term)));
        }
        Ok(Some(Node::grown_sum(sum, depth).into()))
    }

    /// Returns false if the term affects more than its like term.
    fn add(&mut self, cx: &Context, term: &Expr) -> Result<bool> {
        match power_of_integer(term) {
            Some((base, Expr::Ratio(exponent))) => {
                let old = self.like_root(base, exponent);
                let new = cx.merged_sum(&[old.clone().unwrap_or(Expr::ZERO), term.clone()])?;
                self.exchange(old, new);
            }
            Some(_) => return Ok(false),
            None => {
                let old = self.like_term(term);
                let like: Vec<_> = old.iter().chain([term]).cloned().collect();
                let new = cx.add_like_terms(&like)?;
                if !new.is_zero() && !keeps_its_place(term, &new) {
                    return Ok(false);
                }
                self.exchange(old, new);
            }
        }
        Ok(true)
    }

    fn like_term(&self, term: &Expr) -> Option<Expr> {
        self.changes.get(&Like(term.clone())).cloned().unwrap_or_else(|| {
            let terms = self.start.terms();
            terms.binary_search_by(|own| compare_terms(own, term)).ok().map(|i| terms[i].clone())
        })
    }

    /// The term that is a number times `base^exponent` times an integer power of `base`.
    fn like_root(&self, base: &Expr, exponent: &Rational) -> Option<Expr> {
        let [low, high] =
            [f64::MIN, f64::MAX].map(|bound| Like(held_power(base, &Expr::Float(bound))));
        let terms = self.start.terms();
        let position =
            |bound: &Like| terms.partition_point(|own| compare_terms(own, &bound.0).is_lt());
        let unchanged = &terms[position(&low)..position(&high)];
        let changed = self.changes.range(low..high).map(|(key, _)| &key.0);
        let is_like = |term: &&Expr| {
            let own = power_of_integer(term).and_then(|(_, own)| own.as_rational());
            own.is_some_and(|own| (&own - exponent).is_integer())
        };
        unchanged.iter().chain(changed).filter(is_like).find_map(|term| self.like_term(term))
    }

    fn exchange(&mut self, old: Option<Expr>, new: Expr) {
        if let Some(old) = old {
            self.changes.insert_mut(Like(old), None);
            self.len -= 1;
        }
        if !new.is_zero() {
            self.changes.insert_mut(Like(new.clone()), Some(new));
            self.len += 1;
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The sum that this started from, and the terms that have changed.
    pub fn stored_terms(&self) -> impl Iterator<Item = &Expr> {
        self.changes.values().flatten().chain([&self.start])
    }

    pub fn terms(&self) -> Vec<Expr> {
        (self.start.terms().iter())
            .merge_join_by(&self.changes, |term, (changed, _)| compare_terms(term, &changed.0))
            .filter_map(|either| match either {
                EitherOrBoth::Left(term) => Some(term.clone()),
                EitherOrBoth::Right((_, new)) | EitherOrBoth::Both(_, (_, new)) => new.clone(),
            })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn growing_term_by_term_agrees_with_merging() {
        let (cx, mut random) = (Context::default(), fastrand::Rng::with_seed(2));
        let (mut grown, mut merged, mut used_tree) = (Expr::ZERO, Expr::ZERO, false);
        for _ in 0..700 {
            let exponent = if random.bool() { 0 } else { random.i64(-3..120) };
            let power = cx.pow(&Expr::symbol("x"), &Expr::int(exponent)).unwrap();
            let degree = Expr::fraction(random.i64(-1..3), random.i64(2..4));
            let root = cx.pow(&Expr::int(random.i64(1..13)), &degree).unwrap();
            let term = cx.product([Expr::int(random.i64(-2..=2)), root, power]).unwrap();
            grown = cx.add(&grown, &term).unwrap();
            merged = cx.merged_sum(&[merged, term]).unwrap();
            used_tree |= grown.as_node().and_then(Node::grown).is_some();
            assert_eq!(grown.term_count(), merged.term_count());
        }
        assert!(used_tree);
        assert_eq!(grown, merged);
    }
}
