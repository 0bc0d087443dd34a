//! Built-ins on matrices.

mod building;
mod eigen;
mod elimination;
mod factors;
mod families;
mod jordan;
mod pieces;
mod products;
mod vectors;

use crate::eval::Topic;
use crate::expr::Expr;

pub const TOPICS: &[Topic] = &[
    Topic { title: "Matrices: building", builtins: building::BUILTINS },
    Topic { title: "Matrices: special families", builtins: families::BUILTINS },
    Topic { title: "Matrices: rows, columns and blocks", builtins: pieces::BUILTINS },
    Topic { title: "Matrices: products", builtins: products::BUILTINS },
    Topic { title: "Matrices: determinants and elimination", builtins: elimination::BUILTINS },
    Topic { title: "Matrices: triangular factors", builtins: factors::BUILTINS },
    Topic { title: "Matrices: inner products and norms", builtins: vectors::BUILTINS },
    Topic { title: "Matrices: eigenvalues", builtins: eigen::BUILTINS },
    Topic { title: "Matrices: Jordan forms and functions", builtins: jordan::BUILTINS },
];

#[derive(Debug, thiserror::Error)]
enum ShapeError {
    #[error("there is no row {0:#}: there are {1}, counted from 1")]
    NoRow(Expr, usize),
    #[error("there is no column {0:#}: there are {1}, counted from 1")]
    NoColumn(Expr, usize),
    #[error("the last row and column must not come before the first")]
    EmptyRange,
    #[error("one of the arguments must be a matrix")]
    NoMatrix,
    #[error("expected a matrix with one column, found {0:#}")]
    NotColumn(Expr),
    #[error("expected what lu_factor returns, found {0:#}")]
    NotFactors(Expr),
    #[error("expected one of {0}, found {1:#}")]
    Choice(&'static str, Expr),
}
