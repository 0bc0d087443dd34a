//! Derivatives, integrals, closed forms of sums, and recurrences.

pub mod derivatives;
pub mod integral;
pub mod progressions;
pub mod recurrences;
pub mod sum_nouns;
pub mod summation;
