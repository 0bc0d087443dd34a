//! The header and the body of a table, and the checks of their shape.

use itertools::Itertools;

use super::cells::{Cell, Row, SAMPLE, Separator};
use super::heading::{Heading, has_value, is_value, typical};
use super::{Column, Options, TableError, marks};
use crate::syntax::excerpt;

pub struct Layout<'a> {
    /// The rows above the data.
    heading: &'a [Row<'a>],
    /// The one of them that says how long a row may be.
    header: Option<&'a Row<'a>>,
    pub body: Vec<&'a Row<'a>>,
    /// Lines that are left out, though they may be data.
    pub doubtful: Vec<usize>,
    /// The usual number of cells in a row of data.
    width: usize,
    separator: Separator,
}

fn is_named(cell: &Cell, name: &str, exactly: bool) -> bool {
    let text = cell.unquoted();
    let text = marks::name(&text).unwrap_or_else(|| marks::unguarded(&text)).trim();
    if exactly { text == name } else { text.to_lowercase() == name.to_lowercase() }
}

impl<'a> Layout<'a> {
    pub fn of(rows: &'a [Row<'a>], separator: Separator, options: &Options) -> Self {
        let judge =
            typical(rows).filter(|_| !options.mixed).map(|typical| Heading { typical, separator });
        let mut start = judge.as_ref().map_or(0, |judge| judge.length(rows));
        let first_line = rows.get(start).map_or(0, |row| row.line);
        let mut doubtful = judge
            .as_ref()
            .map_or(Vec::new(), |judge| judge.doubtful_lines(&rows[..start], first_line));
        let mut width = judge.as_ref().map_or(0, |judge| judge.typical.cells.len());
        // Where numbers do not show the header, the name of the chosen column does.
        if let Some(Column::Name(name)) = &options.column {
            let has_name =
                |row: &Row| row.cells.iter().any(|cell| is_named(cell, name.trim(), false));
            let first =
                start + rows[start..].iter().take_while(|row| row.comment.is_some()).count();
            let reach = if options.mixed { rows.len() } else { rows.len().min(first + 1) };
            let found = rows[..reach]
                .iter()
                .position(|row| has_name(row) && (row.comment.is_some() || !has_value(row)));
            if let Some(index) = found.filter(|&index| index >= start) {
                let passed =
                    rows[start..index].iter().filter(|row| row.comment.is_none() && has_value(row));
                doubtful.extend(passed.map(|row| row.line));
                (start, width) = (index + 1, rows[index].cells.len());
            }
        }
        let (heading, rest) = rows.split_at(start);
        // Quotes with nothing in them are an empty row, unless a row of data could look so.
        let is_empty_row = |row: &Row| row.is_blank() && judge.is_some() && width > 1;
        let rest = || rest.iter().filter(|row| row.comment.is_none());
        doubtful
            .extend(rest().filter(|row| is_empty_row(row) && row.written == 1).map(|row| row.line));
        let body = rest().filter(|row| !is_empty_row(row)).collect();

        // Words parted by spaces are names only if their count fits.
        let fits = |row: &&Row| {
            row.cells.len() == width || separator != Separator::Space && row.cells.len() > 1
        };
        let has_units =
            heading.last().zip(judge.as_ref()).is_some_and(|(row, judge)| judge.is_units(row));
        let in_doubt = heading
            .iter()
            .rev()
            .take_while(|row| doubtful.binary_search(&row.line).is_ok())
            .count();
        let is_prose = |row: &&Row| {
            row.cells.len() < width && judge.as_ref().is_some_and(|judge| judge.is_prose(row))
        };
        let candidates = heading
            .iter()
            .rev()
            .take(1 + in_doubt.max(has_units.into()))
            .filter(fits)
            .filter(|row| !is_prose(row));
        let header = candidates
            .filter(|row| row.comment.is_none() && !has_value(row))
            .max_by_key(|row| row.cells.len());
        Layout { heading, header, body, doubtful, width, separator }
    }

    /// The index of a column.
    pub fn find(&self, column: &Column) -> Result<usize, TableError> {
        let name = match column {
            Column::Number(number) => return Ok(number - 1),
            Column::Name(name) => name.trim(),
        };
        let aligned =
            |row: &&Row| self.separator != Separator::Space || row.cells.len() == self.width;
        for exactly in [true, false] {
            let is_named = |cell: &Cell| is_named(cell, name, exactly);
            for row in self.heading.iter().rev().filter(aligned) {
                match row.cells.iter().positions(is_named).at_most_one() {
                    Ok(Some(index)) if row.cells.len() > 1 || self.width == 1 => return Ok(index),
                    Ok(_) => {}
                    Err(_) => return Err(TableError::RepeatedColumn(excerpt(name))),
                }
            }
        }
        let cells = self.header.or(self.heading.last()).into_iter().flat_map(|row| &row.cells);
        let header = cells.take(SAMPLE).map(|cell| excerpt(cell.text)).collect();
        Err(TableError::UnknownColumn { name: excerpt(name), header })
    }

    /// No row may be longer than the header; if `strictly`, all must be equally long.
    pub fn check_widths(&self, strictly: bool) -> Result<(), TableError> {
        let header = self.header.filter(|_| self.separator != Separator::Space);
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
        let header = self.header.filter(|_| self.separator != Separator::Space);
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
            || self.header.is_some_and(|row| row.cells.len() > 1);
        if settled || !self.body.iter().all(may_be_one) {
            return Ok(());
        }
        let Some(row) = self.body.iter().find(|row| row.cells.len() == 2) else { return Ok(()) };
        let single_name = self
            .heading
            .last()
            .is_some_and(|name| name.comment.is_none() && name.line + 1 == self.body[0].line);
        let looks_decimal = |row: &&Row| {
            row.cells.get(1).is_none_or(|cell| cell.text.len() > 1 && cell.text.starts_with('0'))
        };
        if options.named_csv && !single_name && !self.body.iter().any(looks_decimal) {
            return Ok(());
        }
        let text = excerpt(&row.cells.iter().map(|cell| cell.text).join(","));
        Err(TableError::AmbiguousComma { line: row.line, text })
    }

    /// How many columns at the left are empty in every row.
    pub fn unused_columns(&self) -> usize {
        let indent =
            |row: &Row| row.cells.iter().take_while(|cell| cell.is_empty() && !cell.quoted).count();
        let rows = self.body.iter().copied().chain(self.header);
        rows.map(|row| indent(row).min(row.cells.len() - 1)).min().unwrap_or(0)
    }
}
