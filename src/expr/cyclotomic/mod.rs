//! Exact roots of unity in expressions.
//!
//! `read` takes an expression to cyclotomic numbers times monomials, and `write` brings each
//! number back in a form that depends only on its value.

pub mod approximation;
pub mod kernel;
pub mod read;
mod relations;
mod separation;
pub mod write;

pub use approximation::Precision;
pub use relations::simplified_by_relations;
pub use separation::is_provably_zero;
