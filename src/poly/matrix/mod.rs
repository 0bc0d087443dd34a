//! Matrices of polynomials and of their quotients.

mod cleared;
mod elimination;

pub use cleared::Cleared;
pub use elimination::{Values, eliminate};
