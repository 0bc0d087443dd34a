//! The data of a table as values.

use super::{Datum, Table};
use crate::expr::{Expr, Result};

impl Table {
    /// `formula` gives the value of a cell that is written in the language's own notation.
    pub fn into_values(self, mut formula: impl FnMut(String) -> Result) -> Result<Vec<Vec<Expr>>> {
        let mut value = |datum| match datum {
            Datum::Exact(number) => Ok(number.into()),
            Datum::Float(number) => Ok(Expr::Float(number)),
            Datum::Word(name) => Ok(Expr::symbol(&name)),
            Datum::Text(text) => Ok(Expr::string(text)),
            Datum::Formula(text) => formula(text),
        };
        self.rows.into_iter().map(|row| row.into_iter().map(&mut value).collect()).collect()
    }
}

/// Overwrites the elements of a list or a matrix, as far as the values reach.
pub fn fill(target: &Expr, mut values: impl Iterator<Item = Expr>) -> Result {
    let rows = if let Expr::Matrix(rows) = target { rows.to_vec() } else { vec![target.clone()] };
    for row in rows.iter().filter_map(Expr::as_list) {
        (0..row.len()).zip(&mut values).try_for_each(|(index, value)| row.set(index, value))?;
    }
    Ok(target.clone())
}
