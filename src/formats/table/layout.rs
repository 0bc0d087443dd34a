//! Tells the title and header rows of a table from its data.

use itertools::Itertools;

use super::cells::{Cell, Row, SAMPLE, Separator};
use super::{Column, Options, TableError, numerals};
use crate::syntax::excerpt;

pub struct Layout<'a> {
    /// The rows above the data.
    heading: &'a [Row<'a>],
    pub body: Vec<&'a Row<'a>>,
    /// The usual number of cells in a row of data.
    width: usize,
    separator: Separator,
}

/// A number, or what stands in the place of one.
fn is_value(cell: &Cell) -> bool {
    numerals::is_number_like(cell.text) || numerals::is_missing_mark(cell.text)
}

fn has_value(row: &Row) -> bool {
    row.cells.iter().any(is_value)
}

fn mentions_number(row: &Row) -> bool {
    row.cells.iter().flat_map(|cell| cell.text.split(' ')).any(numerals::is_number_like)
}

impl<'a> Layout<'a> {
    pub fn of(rows: &'a [Row<'a>], separator: Separator) -> Self {
        let sample = rows.iter().rev().filter(|row| !row.is_comment && has_value(row)).take(SAMPLE);
        let sample: Vec<&Row> = sample.collect();
        let counts = sample.iter().counts_by(|row| row.cells.len());
        let typical = sample.iter().rev().max_by_key(|row| counts[&row.cells.len()]);
        let start = typical.map_or(0, |typical| data_start(rows, typical));
        let body = rows[start..].iter().filter(|row| !row.is_comment).collect();
        let width = typical.map_or(0, |row| row.cells.len());
        Layout { heading: &rows[..start], body, width, separator }
    }

    /// The heading's row of names. Words parted by spaces are names only if their count fits.
    fn header(&self) -> Option<&Row<'a>> {
        let may_be_wider = self.separator != Separator::Space;
        let fits =
            |row: &&Row| row.cells.len() == self.width || may_be_wider && row.cells.len() > 1;
        self.heading.last().filter(|row| fits(row) && !row.is_comment && !has_value(row))
    }

    /// The index of a column.
    pub fn find(&self, column: &Column) -> Result<usize, TableError> {
        let name = match column {
            Column::Number(number) => return Ok(number - 1),
            Column::Name(name) => name.trim(),
        };
        let lower_case = name.to_lowercase();
        let aligned =
            |row: &&Row| self.separator != Separator::Space || row.cells.len() == self.width;
        for exactly in [true, false] {
            let is_named = |cell: &Cell| {
                let text = cell.unquoted();
                if exactly { text.trim() == name } else { text.trim().to_lowercase() == lower_case }
            };
            for row in self.heading.iter().rev().filter(aligned) {
                match row.cells.iter().positions(is_named).at_most_one() {
                    Ok(Some(index)) if row.cells.len() > 1 || self.width == 1 => return Ok(index),
                    Ok(_) => {}
                    Err(_) => return Err(TableError::RepeatedColumn(excerpt(name))),
                }
            }
        }
        let cells = self.heading.last().into_iter().flat_map(|row| &row.cells);
        let header = cells.take(SAMPLE).map(|cell| excerpt(cell.text)).collect();
        Err(TableError::UnknownColumn { name: excerpt(name), header })
    }

    /// No row may be longer than the header; if `strictly`, all must be equally long.
    pub fn check_widths(&self, strictly: bool) -> Result<(), TableError> {
        let header = self.header().filter(|_| self.separator != Separator::Space);
        let Some(model) = header.or(self.body.first().copied().filter(|_| strictly)) else {
            return Ok(());
        };
        let expected = model.cells.len();
        // Under a header, a short row only lacks its last cells, which matters where they are read.
        let differs = |row: &&&Row| {
            row.cells.len() > expected || header.is_none() && row.cells.len() < expected
        };
        match self.body.iter().find(differs) {
            Some(row) => Err(TableError::Ragged {
                line: row.line,
                found: row.cells.len(),
                first_line: model.line,
                expected,
            }),
            None => Ok(()),
        }
    }

    /// How many cells a row has when none is missing, if a header says so.
    pub fn full_width(&self) -> usize {
        let header = self.header().filter(|_| self.separator != Separator::Space);
        let widest = self.body.iter().map(|row| row.cells.len()).max();
        header.and(widest).unwrap_or(0)
    }

    /// Lines such as `1,5` are two columns only if something says so.
    pub fn refuse_ambiguous_commas(&self, options: &Options) -> Result<(), TableError> {
        let is_digits = |cell: &Cell| {
            !cell.quoted && !cell.is_empty() && cell.text.bytes().all(|byte| byte.is_ascii_digit())
        };
        let may_be_one = |row: &&Row| match &row.cells[..] {
            [whole, fraction] => {
                is_value(whole)
                    && !whole.text.contains('.')
                    && is_digits(fraction)
                    && fraction.is_attached(whole)
            }
            cells => cells.len() == 1,
        };
        let settled = self.separator != Separator::Comma
            || options.separator.is_some()
            || self.header().is_some_and(|row| row.cells.len() > 1);
        if settled || !self.body.iter().all(may_be_one) {
            return Ok(());
        }
        let Some(row) = self.body.iter().find(|row| row.cells.len() == 2) else { return Ok(()) };
        let single_name = self
            .heading
            .last()
            .is_some_and(|name| !name.is_comment && name.line + 1 == self.body[0].line);
        let looks_decimal = |row: &&Row| {
            row.cells.get(1).is_none_or(|cell| cell.text.len() > 1 && cell.text.starts_with('0'))
        };
        if options.named_csv && !single_name && !self.body.iter().any(looks_decimal) {
            return Ok(());
        }
        let text = excerpt(&row.cells.iter().map(|cell| cell.text).join(","));
        Err(TableError::AmbiguousComma { line: row.line, text })
    }

    pub fn numeric_columns(&self) -> Vec<bool> {
        let mut numeric = Vec::new();
        for row in &self.body {
            numeric.resize(numeric.len().max(row.cells.len()), false);
            for (numeric, cell) in numeric.iter_mut().zip(&row.cells) {
                *numeric = *numeric || is_value(cell);
            }
        }
        numeric
    }

    /// How many columns at the left are empty in every row.
    pub fn unused_columns(&self) -> usize {
        let indent = |row: &Row| row.cells.iter().take_while(|cell| cell.is_empty()).count();
        self.body.iter().copied().chain(self.header()).map(indent).min().unwrap_or(0)
    }

    pub fn skipped_number(&self) -> Option<usize> {
        let is_doubtful = |row: &&Row| has_value(row) || self.width == 1 && mentions_number(row);
        self.heading.iter().filter(|row| !row.is_comment).find(is_doubtful).map(|row| row.line)
    }
}

/// The index of the first row of data. A row in doubt counts as data, and so gets an error.
fn data_start(rows: &[Row], typical: &Row) -> usize {
    let width = typical.cells.len();
    let is_clean = |row: &Row| {
        let like_typical = |(cell, model): (&Cell, &Cell)| is_value(cell) || !is_value(model);
        let fits =
            row.cells.len() == width && row.cells.iter().zip(&typical.cells).all(like_typical);
        !row.is_comment && (fits || is_value(&row.cells[0]))
    };
    let first_clean = rows.iter().position(is_clean).unwrap_or(rows.len());
    let is_title = |(index, row): (usize, &Row)| {
        let follows_title =
            index > 0 && rows[index - 1].line + 1 == row.line && !rows[index - 1].is_comment;
        match has_value(row) {
            _ if row.is_comment => false,
            false => !(width == 1 && follows_title && mentions_number(row)),
            true => {
                row.cells.len() != width
                    && !follows_title
                    && !row.cells[0].is_empty()
                    && is_value(&typical.cells[0])
            }
        }
    };
    let last_title = rows[..first_clean].iter().enumerate().rposition(is_title);
    let after_titles = last_title.map_or(0, |index| index + 1);
    after_titles + rows[after_titles..].iter().take_while(|row| row.is_comment).count()
}
