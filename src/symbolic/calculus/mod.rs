//! Integrals, closed forms of sums, and recurrences.

pub mod integral;
pub mod recurrences;
pub mod summation;
