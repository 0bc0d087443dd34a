//! Tells comments from rows of data that begin as comments do.

use super::cells::{Row, Separator, is_space, record};
use super::heading::{has_value, is_value, typical};
use super::numerals;

/// What follows the sign of a comment: `#`, a code fence, or the `;` of SoX.
pub fn remark(line: &str, separator: Option<Separator>) -> Option<&str> {
    let line = line.trim_start_matches(is_space);
    if line.starts_with("```") {
        return Some("");
    }
    if line.starts_with(';') && separator != Some(Separator::Semicolon) {
        let rest = line.trim_start_matches(';');
        let is_prose =
            rest.contains(|letter: char| letter.is_alphabetic() && !"eE".contains(letter));
        let is_blank = separator.is_some() && rest.trim().is_empty();
        return (is_blank || is_prose && !rest.contains(';')).then_some(rest);
    }
    let rest = line.strip_prefix('#')?;
    // A spreadsheet's `#N/A` is data, but `#NOTE! Read this` is not.
    let (word, after) =
        line.split_at(line.find([',', ';', '|', '\t', ' ', '\n']).unwrap_or(line.len()));
    let is_sentence =
        after.strip_prefix(' ').is_some_and(|next| next.starts_with(char::is_alphabetic));
    let is_cell = match word.trim_matches('#').is_empty() {
        // A number that was too wide for its column, or else a rule.
        true => word.len() > 2 && after.starts_with([',', ';', '|']),
        false => numerals::is_missing_mark(word) && (!is_sentence || word == "#N/A"),
    };
    (!is_cell).then_some(rest)
}

enum Verdict {
    Comment,
    Doubtful,
    Data,
}

/// Makes data of the rows such as `#1,10` that fit the table. Gives the lines that stay in doubt,
/// of which there are none if `mixed`.
pub fn reclaim(rows: &mut [Row], separator: Separator, mixed: bool) -> Vec<usize> {
    let first = rows.iter().find(|row| row.comment.is_none());
    let typical = typical(rows);
    let verdicts: Vec<_> = (rows.iter().enumerate())
        .filter_map(|(index, row)| {
            let line = row.comment?.trim_start_matches(is_space);
            let whole = Row::new(row.line, record(line, separator)?.0);
            let verdict = judge(line.strip_prefix('#')?, row, &whole, first, typical, separator);
            Some((index, whole, verdict))
        })
        .collect();
    let mut doubtful = Vec::new();
    for (index, whole, verdict) in verdicts {
        match verdict {
            Verdict::Comment => {}
            Verdict::Doubtful if !mixed => doubtful.push(whole.line),
            Verdict::Doubtful | Verdict::Data => rows[index] = whole,
        }
    }
    doubtful
}

/// `remark` is the row without its `#`, and `whole` with it. `first` is the first other row.
fn judge(
    text: &str,
    remark: &Row,
    whole: &Row,
    first: Option<&Row>,
    typical: Option<&Row>,
    separator: Separator,
) -> Verdict {
    let is_delimited = separator != Separator::Space;
    let is_tight = !text.starts_with([' ', '#', '!'])
        && !text.trim().is_empty()
        && (is_delimited || !text.starts_with(is_space));
    let is_below = first.is_some_and(|first| first.line < whole.line);
    let width = typical.or(first).map_or(whole.cells.len(), |row| row.cells.len());
    let fits = is_delimited && width > 1 && whole.cells.len() == width;
    let has_labels = typical.is_none_or(|row| !is_value(&row.cells[0]));
    let is_labelled_row = fits && has_labels && (has_value(whole) || is_below && typical.is_none());
    let is_one_word = width == 1 && whole.cells.len() == 1;
    match is_tight {
        true if is_labelled_row || first.is_none() && (fits || is_one_word || has_value(whole)) => {
            Verdict::Data
        }
        true if remark.cells.first().is_some_and(is_value) => Verdict::Doubtful,
        true if is_delimited && (has_value(whole) || fits && typical.is_none()) => {
            Verdict::Doubtful
        }
        true if has_labels && whole.cells.len() == width && (is_one_word || has_value(whole)) => {
            Verdict::Doubtful
        }
        // As the errors of spreadsheets are in any language.
        true if (fits || is_one_word) && is_below && !text.contains(char::is_lowercase) => {
            Verdict::Doubtful
        }
        false if is_labelled_row => Verdict::Doubtful,
        false if is_one_word && is_below && text.starts_with("##") => Verdict::Doubtful,
        _ => Verdict::Comment,
    }
}
