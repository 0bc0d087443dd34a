//! Multiplication: `plan` chooses, and each method has its own file.

mod accumulator;
mod cost;
pub mod dense;
mod few_terms;
mod grid;
mod hashed;
mod kronecker;
pub mod log;
mod output;
mod pairs;
mod plan;
mod power;
mod product;
mod simplex;
mod survey;
#[cfg(test)]
mod tests;
mod windowed;

pub(super) use grid::Support;
pub use plan::{Method, Plan, Route, TooSparse};
pub use power::{PowerMethod, PowerPlan};
