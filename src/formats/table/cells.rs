//! Finds the separator, and splits text into rows of cells.

use super::{DecimalMark, Options, TableError, numerals};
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
}

impl Separator {
    /// In the order of trust: a comma may be a decimal mark, and a tab is never one.
    const ALL: [Separator; 5] = [Self::Tab, Self::Semicolon, Self::Pipe, Self::Comma, Self::Space];

    pub fn character(self) -> char {
        match self {
            Self::Comma => ',',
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

impl Cell<'_> {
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
    /// Never empty, and without empty cells at the end.
    pub cells: Vec<Cell<'a>>,
    /// Written after a `#`.
    pub is_comment: bool,
}

pub fn is_space(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

pub fn split<'a>(
    text: &'a str,
    options: &Options,
) -> Result<(Separator, Vec<Row<'a>>), TableError> {
    let first_line = text.lines().next().unwrap_or_default();
    let announced = first_line.trim_matches('"').strip_prefix("sep=").and_then(Separator::named);
    let separator = options.separator.or(announced).unwrap_or_else(|| detect(text, options));
    let mut rest = if announced.is_some() { &text[first_line.len()..] } else { text };
    let (mut rows, mut line) = (Vec::new(), 1);
    while !rest.is_empty() {
        checkpoint();
        let whole_line = rest.split_inclusive('\n').next().unwrap_or(rest);
        let (cells, length, is_comment) = match comment(whole_line) {
            Some(remark) => {
                (record(remark, separator).unwrap_or_default().0, whole_line.len(), true)
            }
            None => {
                let (cells, length) = record(rest, separator).ok_or(TableError::Quotes { line })?;
                (cells, length, false)
            }
        };
        let guessed_spaces = separator == Separator::Space && options.separator.is_none();
        if guessed_spaces && !is_comment && numerals::may_group_by_spaces(whole_line) {
            return Err(TableError::AmbiguousSpace { line, text: excerpt(whole_line.trim()) });
        }
        if !cells.is_empty() {
            rows.push(Row { line, cells, is_comment });
        }
        line += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
    Ok((separator, rows))
}

/// The text of a line that is a remark or a code fence. A spreadsheet's `#N/A` is data.
fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(is_space);
    if line.starts_with("```") {
        return Some("");
    }
    let first_word = line.split([',', ';', '|', '\t', ' ', '\n']).next().unwrap_or(line);
    line.strip_prefix('#').filter(|_| !numerals::is_missing_mark(first_word))
}

fn detect(text: &str, options: &Options) -> Separator {
    let is_data = |line: &&str| comment(line).is_none() && line.contains(char::is_numeric);
    let mut lines: Vec<&str> = text.lines().rev().filter(is_data).take(SAMPLE).collect();
    // Rows of numbers alone are better witnesses than titles are.
    let has_words = |line: &&str| {
        line.contains(|letter: char| letter.is_alphabetic() && !"eEbBdD".contains(letter))
    };
    if !lines.iter().all(has_words) {
        lines.retain(|line| !has_words(line));
    }
    if lines.is_empty() {
        lines = text.lines().take(1).collect();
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
fn record(text: &str, separator: Separator) -> Option<(Vec<Cell<'_>>, usize)> {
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
            while cells.pop_if(|last| last.is_empty()).is_some() {}
            return Some((cells, text.len() - rest.len()));
        }
    }
}

/// What is between the quotes, in which a quote is doubled, and what follows them.
fn quoted_cell(text: &str) -> Option<(&str, &str)> {
    let mut end = 1;
    loop {
        end += text[end..].find('"')?;
        if !text[end + 1..].starts_with('"') {
            return Some((&text[1..end], &text[end + 1..]));
        }
        end += 2;
    }
}
