//! Data written as lists: `[1, 2]`, `[[1,2],[3,4]]`, NumPy's `[[1 2] [3 4]]`, MATLAB's `[1 2; 3 4]`.

use super::cells::{Cell, Row, is_space, join_complex, quoted_cell};
use crate::limits::checkpoint;

/// A row for each innermost list. `None` unless the text is nothing but lists and comments.
pub fn rows(text: &str, mut line: usize) -> Option<Vec<Row<'_>>> {
    let is_remark = |line: &&str| line.trim_start_matches(is_space).starts_with('#');
    let code = || text.lines().filter(|line| !is_remark(line));
    let first = code().find_map(|line| line.trim_start_matches(is_space).chars().next())?;
    if first != '[' || !text.contains(|letter: char| letter.is_ascii_digit()) {
        return None;
    }
    let has_commas = code().any(|line| line.split('"').step_by(2).any(|part| part.contains(',')));
    let (mut rows, mut row) = (Vec::new(), Row::new(line, Vec::new()));
    let (mut rest, mut depth, mut previous) = (text, 0usize, '\n');
    while let Some(letter) = rest.chars().next() {
        checkpoint();
        let mut length = letter.len_utf8();
        if row.cells.is_empty() {
            row.line = line;
        }
        match letter {
            _ if is_space(letter) => {}
            '#' if depth == 0 => length = rest.find('\n').unwrap_or(rest.len()),
            '[' | ']' | ';' => {
                depth = depth
                    .checked_add_signed(isize::from(letter == '[') - isize::from(letter == ']'))?;
                let mut cells = std::mem::take(&mut row.cells);
                if !has_commas {
                    join_complex(text, &mut cells, true);
                }
                rows.extend((!cells.is_empty()).then(|| Row::new(row.line, cells)));
            }
            ',' | '$' if depth == 0 => {}
            _ if depth == 0 => return None,
            ',' if matches!(previous, ',' | '[') => row.cells.push(Cell::bare(&rest[..0])),
            ',' => {}
            '"' => {
                let (inside, after) = quoted_cell(rest)?;
                row.cells.push(Cell { text: inside, quoted: true });
                length = rest.len() - after.len();
            }
            _ => {
                let ends = |letter| "[];,\n".contains(letter) || !has_commas && is_space(letter);
                length = rest.find(ends).unwrap_or(rest.len());
                row.cells.push(Cell::bare(rest[..length].trim_end_matches(is_space)));
            }
        }
        if !is_space(letter) {
            previous = letter;
        }
        line += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
    (depth == 0).then_some(rows)
}
