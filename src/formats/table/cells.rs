//! Finds the separator, and splits text into rows of cells.

use super::comments::remark;
use super::{DecimalMark, Options, TableError, brackets, marks, numerals};
use crate::limits::checkpoint;
use crate::syntax::excerpt;

/// How many of the last lines are looked at to tell the shape of the data.
pub const SAMPLE: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Comma,
    Semicolon,
    Pipe,
    Tab,
    /// Any run of spaces and tabs.
    Space,
    /// Whatever parts the elements of a list in brackets.
    Listed,
}

impl Separator {
    /// In the order of trust: a comma may be a decimal mark, and a tab is never one.
    const ALL: [Separator; 5] = [Self::Tab, Self::Semicolon, Self::Pipe, Self::Comma, Self::Space];

    pub fn character(self) -> char {
        match self {
            Self::Comma | Self::Listed => ',',
            Self::Semicolon => ';',
            Self::Pipe => '|',
            Self::Tab => '\t',
            Self::Space => ' ',
        }
    }

    /// From its name or its character.
    pub fn named(name: &str) -> Option<Separator> {
        let names = ["tab", "semicolon", "pipe", "comma", "space"];
        let mut known = names.into_iter().zip(Self::ALL);
        known
            .find(|(word, separator)| *word == name || name.chars().eq([separator.character()]))
            .map(|pair| pair.1)
    }

    fn matches(self, letter: char) -> bool {
        if self == Self::Space { is_space(letter) } else { letter == self.character() }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    /// Without the spaces and quotes around it.
    pub text: &'a str,
    pub quoted: bool,
}

impl<'a> Cell<'a> {
    pub fn bare(text: &'a str) -> Self {
        Cell { text, quoted: false }
    }

    /// Written as `'x`, `'(x+1)` or `"'007"`.
    pub fn is_marked(&self) -> bool {
        marks::expression(self.text).is_some()
            || match self.quoted {
                true => self.text.strip_prefix('\'').is_some_and(numerals::is_number_like),
                false => marks::name(self.text).is_some(),
            }
    }

    pub fn is_quoted_word(&self) -> bool {
        self.quoted && !numerals::is_number_like(self.text)
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// Whether only the separator lies between `previous` and this cell.
    pub fn is_attached(&self, previous: &Cell) -> bool {
        self.text.as_ptr().addr() == previous.text.as_ptr().addr() + previous.text.len() + 1
    }

    pub fn unquoted(&self) -> String {
        if self.quoted { self.text.replace("\"\"", "\"") } else { self.text.to_owned() }
    }
}

#[derive(Debug)]
pub struct Row<'a> {
    pub line: usize,
    /// Never empty, and without unquoted empty cells at the end.
    pub cells: Vec<Cell<'a>>,
    /// The number of cells with those at the end.
    pub written: usize,
    /// The whole line, if the cells follow the sign of a comment.
    pub comment: Option<&'a str>,
}

impl<'a> Row<'a> {
    pub fn new(line: usize, mut cells: Vec<Cell<'a>>) -> Self {
        let written = cells.len();
        while cells.pop_if(|last| last.is_empty() && !last.quoted).is_some() {}
        Row { line, cells, written, comment: None }
    }

    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(Cell::is_empty)
    }
}

pub fn is_space(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

pub fn split<'a>(
    text: &'a str,
    options: &Options,
) -> Result<(Separator, Vec<Row<'a>>), TableError> {
    let skipped: usize = text.split_inclusive('\n').take(options.skip).map(str::len).sum();
    let (text, mut line) = (&text[skipped..], options.skip.saturating_add(1));
    if let Some(mut rows) = brackets::rows(text, line) {
        rows.retain(|row| !row.cells.is_empty());
        return Ok((Separator::Listed, rows));
    }
    let first_line = text.lines().next().unwrap_or_default();
    let announced = first_line.trim_matches('"').strip_prefix("sep=").and_then(Separator::named);
    let separator = options.separator.or(announced).unwrap_or_else(|| detect(text, options));
    let mut rest = if announced.is_some() { &text[first_line.len()..] } else { text };
    let mut rows = Vec::new();
    while !rest.is_empty() {
        checkpoint();
        let whole_line = rest.split_inclusive('\n').next().unwrap_or(rest);
        let (row, length) = match remark(whole_line, Some(separator)) {
            Some(remark) => {
                let mut row = Row::new(line, record(remark, separator).unwrap_or_default().0);
                if row.cells.is_empty() {
                    row.cells.push(Cell::bare(""));
                }
                (Row { comment: Some(whole_line), ..row }, whole_line.len())
            }
            None => {
                let (cells, length) = record(rest, separator).ok_or(TableError::Quotes { line })?;
                (Row::new(line, cells), length)
            }
        };
        let guessed_spaces = separator == Separator::Space && options.separator.is_none();
        if guessed_spaces && row.comment.is_none() && numerals::may_group_by_spaces(whole_line) {
            return Err(TableError::AmbiguousSpace { line, text: excerpt(whole_line.trim()) });
        }
        if !row.cells.is_empty() {
            rows.push(row);
        }
        line += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
    Ok((separator, rows))
}

fn detect(text: &str, options: &Options) -> Separator {
    let is_plain = |line: &&str| remark(line, None).is_none() && !line.trim().is_empty();
    let is_data = |line: &&str| is_plain(line) && line.contains(char::is_numeric);
    let mut lines: Vec<&str> = text.lines().rev().filter(is_data).take(SAMPLE).collect();
    // Rows of numbers alone are better witnesses than titles are.
    let has_words = |line: &&str| {
        let is_letter = |letter: char| letter.is_alphabetic() && !"eEbBdD".contains(letter);
        let mut words = line.split(|letter| ",;|\"".contains(letter) || is_space(letter));
        words.any(|word| word.contains(is_letter) && !numerals::is_number_like(word))
    };
    if !lines.iter().all(has_words) {
        lines.retain(|line| !has_words(line));
    }
    if lines.is_empty() {
        let last = || text.lines().rfind(|line| line.starts_with('#'));
        lines.extend(text.lines().find(is_plain).or_else(last));
    }
    let separates = |separator: &Separator| {
        let holds = |line: &&&str| {
            line.trim().split('"').step_by(2).any(|part| part.contains(separator.character()))
        };
        match separator {
            Separator::Comma if options.decimal_mark == Some(DecimalMark::Comma) => false,
            Separator::Comma if commas_are_inside_numbers(&lines, options) => false,
            Separator::Comma => lines.iter().any(|line| holds(&line)),
            _ => 2 * lines.iter().filter(holds).count() >= lines.len().max(1),
        }
    };
    Separator::ALL.into_iter().find(separates).unwrap_or(Separator::Space)
}

/// As in `1,5 2,5`; or in a lone `1,234`, once the user has said that the decimal mark is a point.
fn commas_are_inside_numbers(lines: &[&str], options: &Options) -> bool {
    let all_numbers = |mark| {
        let mut words = lines.iter().flat_map(|line| line.split_whitespace());
        words.all(|word| numerals::has_shape(word, mark))
    };
    match options.decimal_mark {
        Some(mark) => all_numbers(mark),
        None => {
            lines.iter().any(|line| line.trim().contains(is_space))
                && all_numbers(DecimalMark::Comma)
        }
    }
}

/// The cells of the row at the start of `text`, and its length. `None` if its quotes are wrong.
pub fn record(text: &str, separator: Separator) -> Option<(Vec<Cell<'_>>, usize)> {
    let is_padding = |letter| {
        is_space(letter)
            && letter != '\n'
            && (separator == Separator::Space || !separator.matches(letter))
    };
    let ends_cell = |letter| letter == '\n' || separator.matches(letter);
    let (mut cells, mut rest) = (Vec::new(), text);
    loop {
        rest = rest.trim_start_matches(is_padding);
        let quoted = rest.starts_with('"');
        let (cell, after) = if quoted {
            quoted_cell(rest)?
        } else {
            rest.split_at(rest.find(ends_cell).unwrap_or(rest.len()))
        };
        let after = if separator == Separator::Space {
            after
        } else {
            after.trim_start_matches(is_padding)
        };
        cells.push(Cell {
            text: if quoted { cell } else { cell.trim_end_matches(is_space) },
            quoted,
        });
        let mut following = after.chars();
        let end = following.next().unwrap_or('\n');
        rest = following.as_str();
        if !ends_cell(end) {
            return None;
        }
        if end == '\n' {
            if separator == Separator::Space {
                cells.pop_if(|last| last.is_empty() && !last.quoted);
                join_complex(text, &mut cells, false);
            }
            return Some((cells, text.len() - rest.len()));
        }
    }
}

/// Makes one cell of `1.0 + 2.0i`, as MATLAB shows it, and `in_list` of NumPy's `1.5 +2.j` too.
/// The cells are parts of `text`.
pub fn join_complex<'a>(text: &'a str, cells: &mut Vec<Cell<'a>>, in_list: bool) {
    if !cells.iter().any(|cell| cell.text.ends_with(['i', 'j'])) {
        return;
    }
    let offset = |cell: &Cell| cell.text.as_ptr().addr() - text.as_ptr().addr();
    for cell in std::mem::take(cells) {
        let back = match cells.last() {
            Some(sign) if matches!(sign.text, "+" | "-") => 2,
            _ => usize::from(in_list && cell.text.starts_with(['+', '-'])),
        };
        let start = cells.len().checked_sub(back).filter(|_| back > 0);
        let joined =
            start.map(|start| &text[offset(&cells[start])..offset(&cell) + cell.text.len()]);
        match joined.filter(|joined| numerals::is_complex(joined)) {
            Some(joined) => {
                cells.truncate(cells.len() - back);
                cells.push(Cell::bare(joined));
            }
            None => cells.push(cell),
        }
    }
}

/// What is between the quotes, in which a quote is doubled, and what follows them.
pub fn quoted_cell(text: &str) -> Option<(&str, &str)> {
    let mut end = 1;
    loop {
        end += text[end..].find('"')?;
        if !text[end + 1..].starts_with('"') {
            return Some((&text[1..end], &text[end + 1..]));
        }
        end += 2;
    }
}
