//! Integrals, and closed forms of sums.

pub mod integral;
pub mod summation;
