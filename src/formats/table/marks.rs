//! The `'` by which a cell says that it is meant as it is, whatever it looks like.

use super::numerals;
use crate::syntax::{escape_name, plain_char};

/// Whether a spreadsheet would run this text.
pub fn starts_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Whether a string needs a `'` before it, lest it be run, or read as something else.
pub fn needs_guard(text: &str) -> bool {
    let rest = text.trim_start_matches('\'');
    let is_like_expression = rest.len() < text.len() && rest.starts_with('(');
    starts_formula(rest)
        || numerals::is_number_like(rest)
        || rest.starts_with("sep=")
        || is_like_expression && rest.ends_with(')')
}

pub fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text)
}

pub fn is_name(text: &str) -> bool {
    !text.is_empty() && escape_name(text) == text
}

/// The name in `'x`.
pub fn name(text: &str) -> Option<&str> {
    text.strip_prefix('\'').filter(|name| is_name(name))
}

/// The expression in `'(x+1)`. One with `''` in it is none, since reading it would run it.
pub fn expression(text: &str) -> Option<&str> {
    let inner = text.strip_prefix("'(")?.strip_suffix(')')?;
    let plain: String = inner.chars().map(plain_char).collect();
    (!plain.contains("''")).then_some(inner)
}
