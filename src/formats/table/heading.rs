//! Tells the title and header rows of a table from its data.

use itertools::Itertools;

use super::cells::{Cell, Row, SAMPLE, Separator};
use super::numerals;
use super::units::is_unit;

/// What meters show in place of a reading.
const OUT_OF_RANGE: &str =
    "OVLD OVL OL O.L O.L. 0L OVER OVERLOAD OVERFLOW OVERRANGE UNDER UNDERRANGE OFL OPEN";

/// A number, or what stands in the place of one.
pub fn is_value(cell: &Cell) -> bool {
    numerals::is_number_like(cell.text) || numerals::is_missing_mark(cell.text)
}

pub fn has_value(row: &Row) -> bool {
    row.cells.iter().any(is_value)
}

fn words<'a>(row: &Row<'a>) -> impl Iterator<Item = &'a str> {
    row.cells.iter().flat_map(|cell| cell.text.split(' '))
}

fn mentions_number(row: &Row) -> bool {
    words(row).any(numerals::is_number_like)
}

/// A row of the usual length among the last that hold numbers.
pub fn typical<'a, 'b>(rows: &'b [Row<'a>]) -> Option<&'b Row<'a>> {
    let has_number = |row: &&Row| {
        row.comment.is_none()
            && row.cells.iter().any(|cell| is_value(cell) && !cell.is_quoted_word())
    };
    let sample: Vec<&Row> = rows.iter().rev().filter(has_number).take(SAMPLE).collect();
    let counts = sample.iter().counts_by(|row| row.cells.len());
    sample.into_iter().rev().max_by_key(|row| counts[&row.cells.len()])
}

/// Judges the rows at the top by a typical row of data.
pub struct Heading<'a> {
    pub typical: &'a Row<'a>,
    pub separator: Separator,
}

impl Heading<'_> {
    fn width(&self) -> usize {
        self.typical.cells.len()
    }

    /// The number of rows above the data. A row in doubt that holds a number counts as data, and
    /// so gets an error.
    pub fn length(&self, rows: &[Row]) -> usize {
        let first_clean = rows.iter().position(|row| self.is_clean(row)).unwrap_or(rows.len());
        let is_title = |&index: &usize| {
            let above = index.checked_sub(1).map(|index| &rows[index]);
            let row = &rows[index];
            self.is_title(
                row,
                above.is_some_and(|above| above.line + 1 == row.line && above.comment.is_none()),
            )
        };
        let after_titles = (0..first_clean).rfind(is_title).map_or(0, |index| index + 1);
        after_titles + rows[after_titles..].iter().take_while(|row| row.comment.is_some()).count()
    }

    fn is_clean(&self, row: &Row) -> bool {
        let like_typical = |(cell, model): (&Cell, &Cell)| is_value(cell) || !is_value(model);
        let fits = row.cells.len() == self.width()
            && row.cells.iter().zip(&self.typical.cells).all(like_typical);
        row.comment.is_none()
            && (fits || is_value(&row.cells[0]) || row.cells.iter().any(Cell::is_marked))
    }

    fn is_title(&self, row: &Row, follows_title: bool) -> bool {
        let starts_with_number = is_value(&self.typical.cells[0]);
        match has_value(row) {
            _ if row.comment.is_some() => false,
            false if self.width() == 1 && row.is_blank() => false,
            false => {
                self.is_prose(row) || !(self.width() == 1 && follows_title && mentions_number(row))
            }
            true if follows_title && row.cells.len() > self.width() && self.is_units(row) => true,
            true if self.is_prose(row) => starts_with_number,
            true => {
                row.cells.len() != self.width()
                    && !follows_title
                    && !row.cells[0].is_empty()
                    && starts_with_number
            }
        }
    }

    /// As `Sample Rate: 8000 Hz.` is, or a sentence that is not cut up as the data are.
    pub fn is_prose(&self, row: &Row) -> bool {
        let is_word = |word: &&str| {
            word.chars().filter(|letter| letter.is_alphabetic()).count() > 1
                && !numerals::is_number_like(word)
        };
        let is_cut_otherwise = row.cells.len() != self.width();
        let phrases = row.cells.iter().map(|cell| cell.text.split(' ').filter(is_word).count());
        let longest_phrase = if self.separator == Separator::Space {
            phrases.sum()
        } else {
            phrases.max().unwrap_or(0)
        };
        let has_label = words(row).filter(is_word).any(|word| word.ends_with(':'));
        has_label && (is_cut_otherwise || self.separator == Separator::Space)
            || is_cut_otherwise && longest_phrase >= 3
    }

    /// An oscilloscope puts its time base into further cells of this row.
    pub fn is_units(&self, row: &Row) -> bool {
        let cells = || row.cells.iter().take(self.width());
        let is_label = |(cell, model): (&Cell, &Cell)| {
            !is_value(model) && ["unit", "units"].contains(&&*cell.text.to_lowercase())
        };
        let pairs = || cells().zip(&self.typical.cells);
        // Under labels, `m,` is more likely a row that lacks its number.
        pairs().any(|(cell, model)| is_value(model) && !cell.is_empty())
            && pairs().all(|pair| !is_value(pair.0) && (is_unit(pair.0.text) || is_label(pair)))
    }

    fn may_be_names(&self, row: &Row) -> bool {
        let is_name = |cell: &&Cell| !cell.text.starts_with(['(', '[']);
        match self.separator {
            Separator::Space => {
                [row.cells.len(), row.cells.iter().filter(is_name).count()].contains(&self.width())
            }
            _ => row.cells.len() >= self.width(),
        }
    }

    /// Whether it has cells as the data have them: hexadecimal digits, a date, a meter's overload,
    /// or a label without its numbers.
    fn resembles_data(&self, row: &Row) -> bool {
        let pattern = |text: &str| text.replace(|letter: char| letter.is_ascii_digit(), "0");
        let is_hex = |text: &str| {
            text.len() > 1
                && text.trim_end_matches(':').bytes().all(|byte| byte.is_ascii_hexdigit())
        };
        let pairs = || {
            row.cells.iter().zip(&self.typical.cells).map(|(cell, model)| (cell.text, model.text))
        };
        let is_overload = |text: &str| {
            OUT_OF_RANGE.split(' ').any(|known| known == text.trim_start_matches(['+', '-']))
        };
        let is_dashes =
            |text: &str| text.len() > 1 && text.trim_matches(['-', '*', '?']).is_empty();
        let mut above_numbers = pairs().filter(|(_, model)| numerals::is_number_like(model));
        let lacks_its_numbers =
            row.cells.len() == self.width() && above_numbers.all(|(own, _)| own.is_empty());
        lacks_its_numbers
            || pairs().all(|(own, model)| is_hex(own) && own.len() == model.len())
            || pairs().any(|(own, model)| {
                own.starts_with(char::is_numeric) && pattern(own) == pattern(model)
            })
            || pairs().any(|(own, model)| numerals::is_number_like(model) && is_overload(own))
            || self.width() == 1 && row.cells.len() == 1 && {
                let text = row.cells[0].text;
                is_dashes(text)
                    || text.starts_with(['<', '>'])
                    || text.starts_with(char::is_numeric) && !text.contains(['-', '/', ':'])
                    || text.split([',', ';', '|']).any(numerals::is_number_like)
            }
    }

    /// The lines above the data that are not plainly titles, names or units.
    pub fn doubtful_lines(&self, heading: &[Row], first_of_data: usize) -> Vec<usize> {
        let rows = || heading.iter().filter(|row| row.comment.is_none() && !row.is_blank());
        let has_names = rows().any(|row| self.may_be_names(row));
        let has_labels = !is_value(&self.typical.cells[0]);
        let (mut doubtful, mut is_below_names, mut last_line) = (Vec::new(), false, 0);
        let mut all = rows().peekable();
        while let Some(row) = all.next() {
            let has_units =
                all.peek().is_some_and(|next| next.line == row.line + 1 && self.is_units(next));
            is_below_names &= row.line == last_line + 1;
            let is_rule = row
                .cells
                .iter()
                .all(|cell| cell.text.trim_matches(['-', '=', '_', '+', ':']).is_empty());
            let is_doubtful = match is_below_names {
                true if self.is_units(row) || is_rule && self.width() > 1 => false,
                true => true,
                false if self.resembles_data(row) => true,
                false if has_labels && !has_names && row.line + 1 == first_of_data => true,
                false if self.is_prose(row) || has_units && self.may_be_names(row) => false,
                false => has_value(row) || self.width() == 1 && mentions_number(row),
            };
            doubtful.extend(is_doubtful.then_some(row.line));
            is_below_names |= self.may_be_names(row) && !has_value(row) && !self.is_prose(row);
            last_line = row.line;
        }
        doubtful
    }
}
