//! Values as the rows of a table.

use itertools::Itertools;

use super::{Separator, marks, numerals};
use crate::display::{Style, linear};
use crate::expr::{Array, Expr, Result, Storage, Wanted};
use crate::limits::checkpoint;
use crate::number::{BigFloat, Integer};

pub struct Written {
    pub text: String,
    /// Counted from 1. It is an empty line, which is not read back.
    pub first_empty_row: Option<usize>,
}

/// A list is one row; a matrix, a list of lists or an array has several.
pub fn write(data: &Expr, separator: Separator, style: Style) -> Result<Written> {
    let rows: Vec<Vec<Expr>> = match data {
        Expr::List(rows) | Expr::Matrix(rows) if rows.iter().all(|row| row.as_list().is_some()) => {
            rows.iter().map(|row| row.items_or_self()).collect()
        }
        Expr::List(row) => vec![row.to_vec()],
        Expr::Array(array) => array_rows(array),
        other => return Err(Wanted::List.but_found(other)),
    };
    let cell = |entry: &Expr| Cell::of(entry, style);
    let rows: Vec<Vec<Cell>> = rows.iter().map(|row| row.iter().map(cell).collect()).collect();
    let mut has_numbers = vec![false; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        has_numbers[column] |= matches!(cell, Cell::Number(_));
    }
    // In a matrix, names are entries as any others.
    let names_may_head = matches!(data, Expr::List(_));
    let heading =
        rows.iter().take_while(|row| is_heading(row, &has_numbers, names_may_head)).count();
    let doubtful_pair = doubtful_pair(&rows).filter(|_| separator == Separator::Comma);
    let (mut text, separator) = (String::new(), separator.character().to_string());
    for (index, row) in rows.iter().enumerate() {
        let is_blank = row.iter().all(Cell::is_empty);
        let written =
            row.iter().zip(&has_numbers).enumerate().map(|(column, (cell, &among_numbers))| {
                let written = cell.written(
                    index >= heading && (among_numbers || is_blank && has_numbers.contains(&true)),
                );
                if column == 1 && doubtful_pair == Some(index) { quoted(&written) } else { written }
            });
        text.extend([&written.format(&separator).to_string(), "\n"]);
    }
    Ok(Written {
        text,
        first_empty_row: rows.iter().position(Vec::is_empty).map(|index| index + 1),
    })
}

/// Whether a row above the numbers is left to be read as a title, a header or units.
fn is_heading(row: &[Cell], has_numbers: &[bool], names_may_head: bool) -> bool {
    let is_word = |cell: &Cell| match cell {
        Cell::Name(_) => names_may_head,
        Cell::Text(text) => !numerals::is_number_like(text),
        _ => false,
    };
    let is_spacer = row.len() > 1 && row.iter().all(Cell::is_empty);
    let mut above_numbers = row.iter().zip(has_numbers).filter(|(_, among)| **among);
    let lacks_its_numbers =
        row.len() == has_numbers.len() && above_numbers.all(|(cell, _)| cell.is_empty());
    is_spacer || row.iter().all(is_word) && !lacks_its_numbers
}

/// A row such as `1,5` that would be taken for one number, since others have a single cell.
fn doubtful_pair(rows: &[Vec<Cell>]) -> Option<usize> {
    let may_be_one = |row: &Vec<Cell>| match &row[..] {
        [Cell::Number(whole), Cell::Number(fraction)] => {
            !whole.contains('.') && fraction.bytes().all(|byte| byte.is_ascii_digit())
        }
        _ => false,
    };
    let is_doubtful = rows.iter().any(|row| row.len() == 1)
        && rows.iter().all(|row| row.len() < 2 || may_be_one(row));
    rows.iter().position(may_be_one).filter(|_| is_doubtful)
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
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

enum Cell {
    Number(String),
    Name(String),
    Text(String),
    Expression(String),
}

impl Cell {
    fn of(entry: &Expr, style: Style) -> Cell {
        checkpoint();
        if let Some(text) = entry.as_str() {
            return Cell::Text(text.to_owned());
        }
        if let Expr::BigFloat(x) = entry {
            return Cell::Number(with_every_bit(x));
        }
        match linear(entry, style) {
            text if entry.general().is_number() => Cell::Number(text),
            // A spreadsheet would run `-sqrt(2)`.
            text if numerals::is_formula(&text) && marks::starts_formula(&text) => {
                Cell::Number(format!("({text})"))
            }
            text if numerals::is_formula(&text) => Cell::Number(text),
            text if marks::is_name(&text) => Cell::Name(text),
            text => Cell::Expression(text),
        }
    }

    fn is_empty(&self) -> bool {
        matches!(self, Cell::Text(text) if text.is_empty())
    }

    /// Among numbers, a bare word or an empty string would read as a number that is missing.
    fn written(&self, among_numbers: bool) -> String {
        match self {
            Cell::Name(name) if among_numbers || numerals::is_missing_mark(name) => {
                format!("'{name}")
            }
            Cell::Number(text) | Cell::Name(text) => text.clone(),
            Cell::Text(text) if among_numbers && text.is_empty() => quoted("'(\"\")"),
            Cell::Text(text) if marks::needs_guard(text) => quoted(&format!("'{text}")),
            Cell::Text(text) => quoted(text),
            Cell::Expression(text)
                if text.contains(|letter| {
                    ",;|\"".contains(letter) || super::cells::is_space(letter)
                }) =>
            {
                quoted(&format!("'({text})"))
            }
            Cell::Expression(text) => format!("'({text})"),
        }
    }
}

/// With more digits than are shown, where those would read back as another number.
fn with_every_bit(x: &BigFloat) -> String {
    const MORE_DIGITS: u64 = 3;
    let (digits, exponent) = x.to_decimal(x.digits());
    let read = |whole: Integer| {
        BigFloat::from_decimal(&whole, exponent + 1 - digits.len() as i64, x.bits())
    };
    if digits.parse().is_ok_and(|whole| read(whole).cmp(&x.abs()).is_eq()) {
        return x.to_string();
    }
    x.rounded(BigFloat::bits_for_digits(x.digits() + MORE_DIGITS)).to_string()
}
