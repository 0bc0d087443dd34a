//! The texts that code is read from, and places in them.

use std::num::NonZeroU32;
use std::sync::Arc;

/// A script, or a piece of typed or piped input.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// The number, in its file, of the line on which `text` begins.
    pub first_line: usize,
}

impl Source {
    /// The line and the column of a byte, counted from 1.
    pub fn line_and_column(&self, offset: u32) -> (usize, usize) {
        let before = &self.text[..offset as usize];
        let line = before.rsplit('\n').next().unwrap_or_default();
        (self.first_line + before.matches('\n').count(), line.chars().count() + 1)
    }
}

/// A source under its number in a session. Each node of its code holds it, so the count of
/// references tells whether an error could still point into it.
pub struct Origin {
    pub number: NonZeroU32,
    pub source: Arc<Source>,
}

/// A range of bytes in one of the session's sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub source: NonZeroU32,
    pub start: u32,
    pub end: u32,
}
