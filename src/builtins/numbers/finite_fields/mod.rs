//! The `gf_` functions, which work in the session's current finite field.

pub mod arithmetic;
pub mod matrices;
pub mod polynomials;
mod reading;
pub mod setting;
pub mod structure;

use crate::expr::Expr;

#[derive(Debug, thiserror::Error)]
pub enum FieldError {
    #[error("no field is set; call gf_set_data first")]
    Unset,
    #[error("no reduction polynomial is set; call gf_set_data first")]
    NoReduction,
    #[error("the reduction polynomial is reducible, so this is not a field")]
    Reducible,
    #[error("expected a monic polynomial of positive degree, found {0:#}")]
    NotMonic(Expr),
    #[error("expected a polynomial in one variable with rational coefficients, found {0:#}")]
    NotUnivariate(Expr),
    #[error("expected what gf_set_data returns, found {0:#}")]
    NotFieldData(Expr),
    #[error("{0:#} is not a normal element")]
    NotNormal(Expr),
    #[error("the sizes of the matrices do not fit together")]
    Sizes,
}
