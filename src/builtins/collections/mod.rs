//! Built-ins on lists, sets and arrays.

mod arrays;
mod counting;
mod enumeration;
mod folding;
mod lists;
mod permutations;
mod positions;
mod progressions;
mod searching;
mod sets;
mod statistics;

pub(super) use arrays::has_type;

use crate::eval::Topic;
use crate::expr::{Context, Expr, Parts, Result};

pub const TOPICS: &[Topic] = &[
    Topic { title: "Lists: elements by position", builtins: positions::BUILTINS },
    Topic { title: "Lists: building", builtins: lists::BUILTINS },
    Topic { title: "Lists: searching and sorting", builtins: searching::BUILTINS },
    Topic { title: "Lists: folding", builtins: folding::BUILTINS },
    Topic { title: "Sets", builtins: sets::BUILTINS },
    Topic { title: "Subsets, permutations and partitions", builtins: enumeration::BUILTINS },
    Topic { title: "Counting partitions", builtins: counting::BUILTINS },
    Topic { title: "Permutations", builtins: permutations::BUILTINS },
    Topic { title: "Progressions", builtins: progressions::BUILTINS },
    Topic { title: "Statistics", builtins: statistics::BUILTINS },
    Topic { title: "Arrays", builtins: arrays::BUILTINS },
];

#[derive(Debug, thiserror::Error)]
enum CollectionError {
    #[error("{0:#} is empty")]
    Empty(Expr),
    #[error("{whole:#} has fewer than {needed} elements")]
    TooShort { whole: Expr, needed: usize },
    #[error("{0:#} and {1:#} do not have the same operator")]
    UnlikeOperators(Expr, Expr),
    #[error("expected a pair such as key = value, found {0:#}")]
    NotPair(Expr),
    #[error("each variable needs a list, or a first and a last number")]
    MissingRange,
    #[error("an empty list needs a starting value")]
    NothingToFold,
    #[error("expected max or min, found {0:#}")]
    NotExtreme(Expr),
    #[error("expected a list of distinct integers from 1 to {1}, found {0:#}")]
    NotIndices(Expr, usize),
    #[error("no permutation has the position {0:#}")]
    NoPermutation(Expr),
    #[error("expected a number from 0 to 1, found {0:#}")]
    NotFraction(Expr),

    #[error("expected any, fixnum, flonum or hashed, found {0:#}")]
    ArrayType(Expr),
    #[error("an array needs at least one dimension")]
    NoDimensions,
    #[error("a hashed array has no dimensions")]
    Hashed,
}

/// `e` with the same operator, and operands that `change` has edited.
fn edited(cx: &Context, e: &Expr, change: impl FnOnce(&mut Vec<Expr>)) -> Result {
    let mut parts = Parts::of(cx, e)?;
    let mut operands = std::mem::take(&mut parts.args);
    change(&mut operands);
    parts.rebuilt(cx, operands)
}
