//! Values as the rows of a table.

use itertools::Itertools;

use super::{Separator, starts_formula};
use crate::display::{Style, linear};
use crate::expr::{Array, Expr, Result, Storage, Wanted};
use crate::limits::checkpoint;

/// A list is one row; a matrix, a list of lists or an array has several.
pub fn write(data: &Expr, separator: Separator, style: Style) -> Result<String> {
    let rows = match data {
        Expr::List(rows) | Expr::Matrix(rows) if rows.iter().all(|row| row.as_list().is_some()) => {
            rows.iter().map(|row| row.items_or_self()).collect()
        }
        Expr::List(row) => vec![row.to_vec()],
        Expr::Array(array) => array_rows(array),
        other => return Err(Wanted::List.but_found(other)),
    };
    let separator = separator.character();
    let line = |row: &Vec<Expr>| {
        row.iter().map(|entry| cell(entry, separator, style)).join(&separator.to_string()) + "\n"
    };
    Ok(rows.iter().map(line).collect())
}

/// A declared array has a row for each run of its last subscript, a hashed one for each key.
fn array_rows(array: &Array) -> Vec<Vec<Expr>> {
    if let Storage::Declared { sizes, items } = &*array.storage() {
        let length = sizes.last().map_or(1, |&last| last.max(1));
        let filled = |row: &[Option<Expr>]| {
            row.iter().map(|item| item.clone().unwrap_or(Expr::FALSE)).collect()
        };
        return items.chunks(length).map(filled).collect();
    }
    array.entries().into_iter().map(|(key, value)| [key, value.items_or_self()].concat()).collect()
}

fn cell(entry: &Expr, separator: char, style: Style) -> String {
    checkpoint();
    if let Some(text) = entry.as_str() {
        return text_cell(text);
    }
    let text = linear(entry, style);
    if text.contains([separator, '"', '\n', '#']) { text_cell(&text) } else { text }
}

/// A string as a cell that stays text, in a spreadsheet too, and that `read` restores.
pub(super) fn text_cell(text: &str) -> String {
    let guard = if starts_formula(text) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}
