//! Built-ins on strings, characters and streams.

mod characters;
mod digests;

mod input_output;
mod searching;

mod strings;

use std::ops::Range;

use crate::eval::Topic;
use crate::expr::{Expr, Result};

pub const TOPICS: &[Topic] = &[
    Topic { title: "Strings", builtins: strings::BUILTINS },
    Topic { title: "Strings: searching and splitting", builtins: searching::BUILTINS },
    Topic { title: "Characters", builtins: characters::BUILTINS },
    Topic { title: "Encodings and checksums", builtins: digests::BUILTINS },
    Topic { title: "Formatted output and streams", builtins: input_output::BUILTINS },
];

#[derive(Debug, thiserror::Error)]
enum TextError {
    #[error("the position {found:#} is not from {first} to {last}")]
    Position { found: Expr, first: usize, last: usize },
    #[error("{0:#} is not the code of a character")]
    NotCode(Expr),
    #[error("the octets are not text in UTF-8")]
    NotUtf8,
    #[error("expected an atom, found {0:#}; sconcat takes any value")]
    NotAtom(Expr),
    #[error("the string holds no expression")]
    NoExpression,
}

/// The byte at which a position stands. It counts characters from 1, and may be just past the end.
fn offset(text: &str, position: &Expr, first: usize) -> Result<usize> {
    let mut boundaries = text.char_indices().map(|(offset, _)| offset).chain([text.len()]);
    let wanted = position.want_integer()?.to_usize().filter(|&wanted| wanted >= first);
    let found = wanted.and_then(|wanted| boundaries.nth(wanted - 1));
    Ok(found.ok_or_else(|| TextError::Position {
        found: position.clone(),
        first,
        last: text.chars().count() + 1,
    })?)
}

/// The bytes from an optional first position to just before an optional last one.
fn span(text: &str, bounds: &[Expr]) -> Result<Range<usize>> {
    let Some(first) = bounds.first() else { return Ok(0..text.len()) };
    let start = offset(text, first, 1)?;
    match bounds.get(1).filter(|end| end.as_bool() != Some(false)) {
        Some(end) => Ok(start..offset(text, end, first.want_count()?)?),
        None => Ok(start..text.len()),
    }
}
