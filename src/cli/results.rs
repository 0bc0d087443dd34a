//! The text that stands for a statement's value.

use colored::Colorize;

use crate::api::{Error, Session, Statement, Terminal};

/// On a terminal a result of more characters is cut down to about `ABRIDGED_LENGTH`.
const LONGEST_RESULT: usize = 5000;
const ABRIDGED_LENGTH: usize = 600;
/// The columns of a terminal that does not tell its size.
const USUAL_COLUMNS: usize = 80;

/// Linear text, or on a terminal a labelled drawing.
pub fn text(
    session: &Session,
    statement: &Statement,
    terminal: Option<Terminal>,
) -> Result<String, Error> {
    let Statement { label: line, value, .. } = statement;
    let Some(Terminal { size, is_colored, .. }) = terminal else {
        return Ok(session.text(value)? + "\n");
    };
    let label = format!("(%o{line})");
    let abridged = session.abridge(value, LONGEST_RESULT, ABRIDGED_LENGTH)?;
    let shown = abridged.as_ref().map_or(value, |abridged| &abridged.ends);
    let columns = size.map_or(USUAL_COLUMNS, |(columns, _)| columns);
    let layout = session.layout(shown, columns - 1, label.len() + 1)?;
    let blank = " ".repeat(label.len());
    let label = if is_colored { label.red().to_string() } else { label };
    let mut text = String::new();
    for (index, line) in layout.lines.iter().enumerate() {
        let margin = if index == layout.base_line { &label } else { &blank };
        text += format!("{margin} {line}").trim_end();
        text.push('\n');
    }
    if let Some(size) = abridged.map(|abridged| abridged.whole) {
        let note = format!(
            "{blank} These are the ends of {size}.\n\
             {blank} print(%o{line})$ shows it all; stringout(\"result.cas\", %o{line})$ saves it."
        );
        text += &if is_colored { note.dimmed().to_string() } else { note };
        text.push('\n');
    }
    Ok(text)
}
