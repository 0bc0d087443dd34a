//! Errors and warnings as text, with the place in the source.

use std::fmt::Display;
use std::io::{Write, stderr};

use colored::{Color, Colorize};
use unicode_width::UnicodeWidthStr;

use super::screen::takes_color;
use crate::api::{Error, Span};

/// How many characters of a long line are quoted before the place, and from it on.
const CONTEXT: usize = 70;

#[derive(Clone, Copy)]
pub enum Severity {
    Error,
    Warning,
    Hint,
}

impl Severity {
    fn paint(self, text: &str) -> String {
        let color = match self {
            Severity::Error => Color::Red,
            Severity::Warning => Color::Yellow,
            Severity::Hint => Color::Cyan,
        };
        if takes_color(&stderr()) { text.color(color).bold().to_string() } else { text.to_owned() }
    }
}

/// Reports an error that has no session around it.
pub fn complain(error: &impl Display) {
    let _ = stderr().write_all(headline(Severity::Error, error).as_bytes());
}

pub fn headline(severity: Severity, message: &impl Display) -> String {
    let word = match severity {
        Severity::Error => "error:",
        Severity::Warning => "warning:",
        Severity::Hint => "hint:",
    };
    format!("{} {message}\n", severity.paint(word))
}

pub fn report(severity: Severity, error: &Error) -> String {
    let mut text = headline(severity, error);
    if let Some(span) = error.span() {
        text += &quotation(severity, span);
    }
    if let Some(hint) = error.hint() {
        text += &format!("  = {}", headline(Severity::Hint, &hint));
    }
    text
}

fn quotation(severity: Severity, span: &Span) -> String {
    let (earlier, later) = span.script_text().split_at(span.bytes().start);
    let (line, column) = span.position();
    let before = earlier.rsplit('\n').next().unwrap_or_default();
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) => format!("...{}", &before[cut..]),
        None => before.to_owned(),
    };
    let after: String = later.chars().take(CONTEXT).take_while(|&letter| letter != '\n').collect();
    let cut = if later[after.len()..].starts_with(|letter| letter != '\n') { "..." } else { "" };
    let printable = |text: &str| text.replace(char::is_control, " ");
    let marked = printable(&after[..after.len().min(span.bytes().len())]);
    let (before, after) = (printable(&before), printable(&after));
    let (gutter, indent) = (" ".repeat(line.to_string().len()), " ".repeat(before.width()));
    let carets = severity.paint(&"^".repeat(marked.width().max(1)));
    let name = span.script_name();
    format!(
        "{gutter}--> {name}:{line}:{column}\n{line} | {before}{after}{cut}\n{gutter} | {indent}{carets}\n"
    )
}
