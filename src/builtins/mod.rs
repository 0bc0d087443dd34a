//! The functions that users call: each checks its arguments, calls down and wraps the result.

mod algebra;
mod arguments;
mod calculus;
mod collections;
pub mod files;
mod fourier;
pub mod io;
mod language;
mod matrices;
mod numbers;
mod polynomials;
mod results;
mod series;
mod text;

use crate::eval::Topic;

/// Every built-in, in the order of the manual.
pub const TOPICS: &[&[Topic]] = &[
    polynomials::TOPICS,
    fourier::TOPICS,
    algebra::TOPICS,
    series::TOPICS,
    numbers::TOPICS,
    calculus::TOPICS,
    matrices::TOPICS,
    collections::TOPICS,
    text::TOPICS,
    language::TOPICS,
    io::TOPICS,
];

#[cfg(test)]
mod tests;
