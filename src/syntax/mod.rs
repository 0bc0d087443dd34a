//! Text to a tree with spans.

mod control;
mod decode;
mod diagnosis;
mod error;
mod literals;
mod operators;
mod parser;
mod statements;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;

pub use decode::{DecodeError, decode};
pub use error::{SyntaxError, excerpt};
pub use literals::{escape_name, plain_char};
pub use operators::{Fixity, Operators};
pub use statements::{Completeness, completeness, read_statement, terminated_length};
pub use tokens::{Token, TokenKind, tokenize};
pub use tree::*;

/// How deep brackets, and chains such as `a^a^a`, may nest. The grammar has the same number.
pub const MAX_NESTING: u32 = 10_000;
