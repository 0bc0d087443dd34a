//! Mathematics on expressions.

pub mod algebra;
pub mod calculus;
pub mod matrix;
pub mod transform;
