//! Common ways to wrap a result.

use crate::expr::Expr;
use crate::number::Integer;

pub fn integer_list(values: impl IntoIterator<Item = Integer>) -> Expr {
    Expr::list(values.into_iter().map(Expr::Int))
}

pub fn or_false(value: Option<impl Into<Expr>>) -> Expr {
    value.map_or(Expr::FALSE, Into::into)
}
