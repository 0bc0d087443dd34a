//! The data of a table as values.

use super::Datum;
use crate::expr::{Context, Expr, Result};

impl Datum {
    /// `formula` gives the value of what is written in the language's own notation.
    pub fn into_value(self, formula: &mut impl FnMut(String) -> Result) -> Result {
        Ok(match self {
            Datum::Exact(number) => number.into(),
            Datum::Float(number) => Expr::Float(number),
            Datum::Complex(parts) => {
                let ([re, im], cx) = (*parts, Context::default());
                cx.add(&re.into_value(formula)?, &cx.mul(&im.into_value(formula)?, &Expr::I)?)?
            }
            Datum::Formula(text) => formula(text)?,
            Datum::Word(name) => Expr::symbol(&name),
            Datum::Text(text) => Expr::string(text),
            Datum::Nothing => Expr::FALSE,
        })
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
