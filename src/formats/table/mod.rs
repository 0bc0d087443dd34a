//! Reads columns of numbers from text, as people and spreadsheets save them, and writes them.

mod brackets;
mod cells;
mod comments;
mod heading;
mod layout;
mod marks;
mod numerals;
mod reader;
#[cfg(test)]
mod tests;
mod units;
mod values;
mod write;

use crate::limits::checkpoint;
use crate::number::Rational;
pub use cells::Separator;
use cells::{Cell, Row};
use layout::Layout;
pub use numerals::DecimalMark;
use reader::Reader;
pub use values::fill;
pub use write::write;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub separator: Option<Separator>,
    pub decimal_mark: Option<DecimalMark>,
    pub column: Option<Column>,
    /// The file's name ends in `.csv`.
    pub named_csv: bool,
    /// Every row must be as long as the first.
    pub rectangular: bool,
    /// How many lines at the top are not looked at.
    pub skip: usize,
    /// Every row is data, and a column may hold anything.
    pub mixed: bool,
}

#[derive(Clone, Debug)]
pub enum Column {
    /// Counted from 1.
    Number(usize),
    Name(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Datum {
    Exact(Rational),
    Float(f64),
    /// The real and the imaginary part.
    Complex(Box<[Datum; 2]>),
    /// A big float or an expression, in the language's own notation.
    Formula(String),
    Word(String),
    Text(String),
    /// An empty cell of a mixed column.
    Nothing,
}

#[derive(Debug, PartialEq)]
pub struct Table {
    /// Each with the number of its line.
    pub rows: Vec<(usize, Vec<Datum>)>,
    /// Lines that are left out as titles or comments, though they may be data.
    pub doubtful_lines: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum TableError {
    #[error(
        "line {line}, column {column}: `{cell}` is not a number; the argument mixed reads it as it is"
    )]
    NotNumber { line: usize, column: usize, cell: String },
    #[error("line {line}, column {column} is empty")]
    Empty { line: usize, column: usize },
    #[error("line {line} has {found} value(s), and line {first_line} has {expected}")]
    Ragged { line: usize, found: usize, first_line: usize, expected: usize },
    #[error("line {line}: a `\"` is never closed, or text follows the closing one")]
    Quotes { line: usize },
    #[error(
        "line {line}: in `{cell}` the mark may be a decimal one or group thousands; add the argument decimal_point or decimal_comma"
    )]
    AmbiguousMark { line: usize, cell: String },
    #[error("line {point_line} has a decimal point, and line {comma_line} a decimal comma")]
    MixedMarks { point_line: usize, comma_line: usize },
    #[error(
        "line {line}: `{text}` may be one number or two; add the argument decimal_comma or decimal_point for one, comma for two"
    )]
    AmbiguousComma { line: usize, text: String },
    #[error(
        "line {line}: the no-break space in `{text}` may group thousands or part two numbers; add the argument tab for one number, space for two"
    )]
    AmbiguousSpace { line: usize, text: String },
    #[error("no column is named `{name}`; {}", names_text(header))]
    UnknownColumn { name: String, header: Vec<String> },
    #[error("several columns are named `{0}`; choose one by its number")]
    RepeatedColumn(String),
    #[error("line {line} has nothing in column {column}")]
    MissingColumn { line: usize, column: usize },
}

fn names_text(header: &[String]) -> String {
    match header {
        [] => "there is no header row".to_owned(),
        names => format!("the header has {}", names.join(", ")),
    }
}

pub fn read(text: &str, options: &Options) -> Result<Table, TableError> {
    let (separator, mut rows) = cells::split(text, options)?;
    let mut doubtful_lines = comments::reclaim(&mut rows, separator, options.mixed);
    even_out(&mut rows, options);
    let layout = Layout::of(&rows, separator, options);
    layout.refuse_ambiguous_commas(options)?;
    let chosen = options.column.as_ref().map(|column| layout.find(column)).transpose()?;
    layout.check_widths(options.rectangular || chosen.is_some())?;
    let guessed_semicolons = separator == Separator::Semicolon && options.separator.is_none();
    let mark = match options.decimal_mark {
        Some(mark) => Some(mark),
        None => numerals::decimal_mark(&layout.body)?,
    };
    let reader = Reader::new(&layout.body, mark, !guessed_semicolons, options.mixed);
    let (unused, width) = (layout.unused_columns(), layout.full_width());
    let read_row = |row: &&Row| {
        checkpoint();
        let columns =
            chosen.map_or(unused..row.cells.len().max(width), |column| column..column + 1);
        Ok((row.line, columns.map(|column| reader.datum(row, column)).collect::<Result<_, _>>()?))
    };
    let rows = layout.body.iter().map(read_row).collect::<Result<_, _>>()?;
    doubtful_lines.extend(layout.doubtful);
    doubtful_lines.sort_unstable();
    Ok(Table { rows, doubtful_lines })
}

/// Where everything is quoted, `""` is an empty cell as any other. In mixed columns, an empty cell
/// at the end of a row counts if another row has something there.
fn even_out(rows: &mut [Row], options: &Options) {
    if reader::quotes_everything(rows.iter()) {
        for row in rows.iter_mut() {
            row.cells.iter_mut().for_each(|cell| cell.quoted &= !cell.is_empty());
            let filled = row.cells.iter().rposition(|cell| !cell.is_empty());
            row.cells.truncate(filled.unwrap_or(0) + 1);
        }
    }
    if options.mixed {
        let plain = rows.iter().filter(|row| row.comment.is_none());
        let widest = plain.map(|row| row.cells.len()).max().unwrap_or(1);
        for row in rows.iter_mut().filter(|row| row.comment.is_none()) {
            row.cells.resize(row.written.min(widest), Cell::bare(""));
        }
    }
}
