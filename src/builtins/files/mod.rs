//! Files and streams, for the built-ins of every topic that reads or writes.

mod disk;
mod stream;
mod writing;

use std::path::Path;

pub use disk::{FileError, Mode, open_for_writing, read_bytes, read_text, write_text};
pub use stream::{Channel, Stream, rest_of_stream};

use crate::eval::Session;
use crate::expr::{Expr, Result};

pub fn path_value(path: &Path) -> Expr {
    Expr::string(path.to_string_lossy())
}

/// Writes to a stream, or to the file of this name.
pub fn write_to(s: &Session, destination: &Expr, text: &str, mode: Mode) -> Result<()> {
    match destination.as_object::<Stream>() {
        Some(stream) => stream.write(s, text.as_bytes()),
        None => write_text(&destination.want_path()?, text, mode),
    }
}
