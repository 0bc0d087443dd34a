//! The simplification rules of the elementary functions.

pub mod angle_sums;
pub mod branches;
pub mod complex;
mod declared;
pub mod inverse_trigonometry;
pub mod logarithm;
pub mod magnitude;
pub mod rounding;

pub mod trigonometry;

use super::{Context, Expr, Result, sym};

impl Context {
    /// `-e`, if that is the form in which an odd or even function keeps the argument `e`.
    fn reflection(&self, e: &Expr) -> Result<Option<Expr>> {
        let leading =
            e.as_node().filter(|_| e.is_call(sym::PLUS)).map(|sum| sum.arg(sum.len() - 1));
        leading.as_ref().unwrap_or(e).has_minus_sign().then(|| self.neg(e)).transpose()
    }
}
