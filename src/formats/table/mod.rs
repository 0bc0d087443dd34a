//! Reads columns of numbers from text, as people and spreadsheets save them, and writes them.

mod cells;
mod layout;
mod numerals;
#[cfg(test)]
mod tests;
mod values;
mod write;

use crate::limits::checkpoint;
use crate::number::Rational;
use crate::syntax::excerpt;
pub use cells::Separator;
use cells::{Cell, Row};
use layout::Layout;
pub use numerals::DecimalMark;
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
    /// A big float or a complex number, in the language's own notation.
    Formula(String),
    Word(String),
    Text(String),
}

#[derive(Debug, PartialEq)]
pub struct Table {
    pub rows: Vec<Vec<Datum>>,
    /// A line above the data that was passed over although it holds a number.
    pub skipped_line: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum TableError {
    #[error("line {line}, column {column}: `{cell}` is not a number")]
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
    let (separator, rows) = cells::split(text, options)?;
    let layout = Layout::of(&rows, separator);
    layout.refuse_ambiguous_commas(options)?;
    let chosen = options.column.as_ref().map(|column| layout.find(column)).transpose()?;
    layout.check_widths(options.rectangular || chosen.is_some())?;
    let guessed_semicolons = separator == Separator::Semicolon && options.separator.is_none();
    let mark = match options.decimal_mark {
        Some(mark) => Some(mark),
        None => numerals::decimal_mark(&layout.body)?,
    };
    let reader =
        Reader { mark, points_are_safe: !guessed_semicolons, numeric: layout.numeric_columns() };
    let (unused, width) = (layout.unused_columns(), layout.full_width());
    let read_row = |row: &&Row| {
        checkpoint();
        match chosen {
            Some(column) => Ok(vec![reader.datum(row, column)?]),
            None => (unused..row.cells.len().max(width))
                .map(|column| reader.datum(row, column))
                .collect(),
        }
    };
    let rows = layout.body.iter().map(read_row).collect::<Result<_, _>>()?;
    Ok(Table { rows, skipped_line: layout.skipped_number() })
}

struct Reader {
    /// Unknown if no number in the file settles it.
    mark: Option<DecimalMark>,
    /// Whether `1.234` is then taken at face value.
    points_are_safe: bool,
    /// For each column, whether it holds a number anywhere. If so, it may hold nothing else.
    numeric: Vec<bool>,
}

impl Reader {
    fn datum(&self, row: &Row, index: usize) -> Result<Datum, TableError> {
        let (line, column) = (row.line, index + 1);
        let cell = row.cells.get(index).ok_or(TableError::MissingColumn { line, column })?;
        if cell.is_empty() {
            return Err(TableError::Empty { line, column });
        }
        let doubtful = self.mark.is_none() && (!self.points_are_safe || cell.text.contains(','));
        if doubtful && numerals::is_ambiguous(cell.text) {
            return Err(TableError::AmbiguousMark { line, cell: excerpt(cell.text) });
        }
        match numerals::value(cell.text, self.mark.unwrap_or(DecimalMark::Point)) {
            Some(number) => Ok(number),
            None if self.numeric[index] => {
                Err(TableError::NotNumber { line, column, cell: excerpt(cell.text) })
            }
            None => Ok(word_or_text(cell)),
        }
    }
}

fn word_or_text(cell: &Cell) -> Datum {
    let text = cell.unquoted();
    if !cell.quoted && crate::syntax::escape_name(&text) == text {
        return Datum::Word(text);
    }
    match text.strip_prefix('\'').filter(|rest| starts_formula(rest)) {
        Some(guarded) => Datum::Text(guarded.to_owned()),
        None => Datum::Text(text),
    }
}

/// Whether a spreadsheet would run this text.
fn starts_formula(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}
