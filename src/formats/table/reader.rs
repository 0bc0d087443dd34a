//! What each cell stands for, in the light of its column.

use super::cells::{Cell, Row};
use super::{Datum, DecimalMark, TableError, marks, numerals};
use crate::syntax::excerpt;

#[derive(Clone, Copy, Default)]
struct Holds {
    numbers: bool,
    words: bool,
    /// Quoted digits with a leading zero, as in `"007"`.
    codes: bool,
}

pub struct Reader {
    /// Unknown if no number in the file settles it.
    mark: Option<DecimalMark>,
    /// Whether `1.234` is then taken at face value.
    points_are_safe: bool,
    mixed: bool,
    /// Unless the file quotes all its numbers too.
    quotes_mean_text: bool,
    columns: Vec<Holds>,
}

/// Whether there are numbers, and all of them are in quotes.
pub fn quotes_everything<'a>(rows: impl Iterator<Item = &'a Row<'a>>) -> bool {
    let cells = rows.filter(|row| row.comment.is_none()).flat_map(|row| &row.cells);
    let mut numbers = cells.filter(|cell| numerals::is_number_like(cell.text)).peekable();
    numbers.peek().is_some() && numbers.all(|cell| cell.quoted)
}

impl Reader {
    pub fn new(
        body: &[&Row],
        mark: Option<DecimalMark>,
        points_are_safe: bool,
        mixed: bool,
    ) -> Reader {
        let mut columns = Vec::new();
        for row in body {
            columns.resize(columns.len().max(row.cells.len()), Holds::default());
            for (holds, cell) in columns.iter_mut().zip(&row.cells) {
                let is_digits = || cell.text.bytes().all(|byte| byte.is_ascii_digit());
                holds.codes |=
                    cell.quoted && cell.text.len() > 1 && cell.text.starts_with('0') && is_digits();
                holds.numbers = holds.numbers || numerals::is_number_like(cell.text);
                holds.words |=
                    !holds.numbers && !cell.is_empty() && !numerals::is_missing_mark(cell.text);
            }
        }
        let quotes_mean_text = !quotes_everything(body.iter().copied());
        Reader { mark, points_are_safe, mixed, quotes_mean_text, columns }
    }

    pub fn datum(&self, row: &Row, index: usize) -> Result<Datum, TableError> {
        let (line, column) = (row.line, index + 1);
        let holds = self.columns.get(index).copied().unwrap_or_default();
        let is_text = |cell: &Cell| cell.quoted && self.quotes_mean_text;
        let cell = match row.cells.get(index) {
            Some(cell) if !cell.is_empty() || is_text(cell) && (self.mixed || !holds.numbers) => {
                cell
            }
            Some(_) if self.mixed => return Ok(Datum::Nothing),
            Some(_) => return Err(TableError::Empty { line, column }),
            None => return Err(TableError::MissingColumn { line, column }),
        };
        if cell.is_marked() || holds.codes && is_text(cell) {
            return Ok(word_or_text(cell, holds));
        }
        let doubtful = self.mark.is_none() && (!self.points_are_safe || cell.text.contains(','));
        if doubtful && numerals::is_ambiguous(cell.text) {
            return Err(TableError::AmbiguousMark { line, cell: excerpt(cell.text) });
        }
        match numerals::value(cell.text, self.mark.unwrap_or(DecimalMark::Point)) {
            Some(number) => Ok(number),
            None if self.mixed || holds.words && !holds.numbers => Ok(word_or_text(cell, holds)),
            None if is_text(cell) && !numerals::is_number_like(cell.text) => {
                Ok(word_or_text(cell, holds))
            }
            None => Err(TableError::NotNumber { line, column, cell: excerpt(cell.text) }),
        }
    }
}

fn word_or_text(cell: &Cell, column: Holds) -> Datum {
    let text = cell.unquoted();
    // Elsewhere the `'` is part of the word, as in `'tis`.
    let needs_mark = |name: &&str| column.numbers || numerals::is_missing_mark(name);
    match (marks::expression(&text), marks::name(&text).filter(needs_mark)) {
        (Some(expression), _) => Datum::Formula(expression.to_owned()),
        (_, Some(name)) if !cell.quoted => Datum::Word(name.to_owned()),
        _ if !cell.quoted && marks::is_name(&text) => Datum::Word(text),
        _ => Datum::Text(marks::unguarded(&text).to_owned()),
    }
}
