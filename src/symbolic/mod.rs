//! Mathematics on expressions.

pub mod algebra;
pub mod calculus;
pub mod matrix;
pub mod maxima_order;
pub mod solve;
pub mod special;
pub mod statistics;
pub mod transform;
pub mod variables;
