//! Reads and writes files, with errors that name them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::eval::Session;
use crate::expr::{Result, opt};
use crate::limits::{checkpoint, max_memory, require_memory};
use crate::syntax::{DecodeError, decode};

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("cannot read {}: {}", path.display(), reason(cause))]
    Unreadable { path: PathBuf, cause: io::Error },
    #[error("cannot read {}: {cause}", path.display())]
    Undecodable { path: PathBuf, cause: DecodeError },
    #[error("cannot read {}: it is larger than the memory limit allows (see --max-memory)", .0.display())]
    TooLarge(PathBuf),
    #[error("cannot write {}: {}", path.display(), reason(cause))]
    Unwritable { path: PathBuf, cause: io::Error },
    #[error("{} was saved in format {version}, which needs a later release of Twiddle", path.display())]
    LaterFormat { path: PathBuf, version: u32 },
}

/// The system's words, without its error number.
fn reason(cause: &io::Error) -> String {
    let text = cause.to_string().to_lowercase();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

pub fn read_text(path: &Path) -> std::result::Result<String, FileError> {
    const CHUNK: u64 = 16 << 20;
    let unreadable = |cause| FileError::Unreadable { path: path.to_owned(), cause };
    let file = File::open(path).map_err(unreadable)?;
    let mut bytes = Vec::new();
    // Decoding needs a second copy, and a device may never end.
    while (&file).take(CHUNK).read_to_end(&mut bytes).map_err(unreadable)? > 0 {
        checkpoint();
        if 2 * bytes.len() as u64 > max_memory() {
            return Err(FileError::TooLarge(path.to_owned()));
        }
    }
    decode(bytes).map_err(|cause| FileError::Undecodable { path: path.to_owned(), cause })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Replace,
    Append,
}

impl Mode {
    /// As the option `file_output_append` says.
    pub fn of(s: &Session) -> Mode {
        if s.get(opt::FILE_OUTPUT_APPEND) { Mode::Append } else { Mode::Replace }
    }
}

pub fn write_text(path: &Path, text: &str, mode: Mode) -> Result<()> {
    checkpoint();
    let written = super::writing::write(path, text.as_bytes(), mode);
    Ok(written.map_err(|cause| FileError::Unwritable { path: path.to_owned(), cause })?)
}

/// As many bytes as the file has when it is opened.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| {
        let length = file.metadata()?.len();
        require_memory(length as f64);
        file.take(length).read_to_end(&mut bytes)
    });
    read.map_err(|cause| FileError::Unreadable { path: path.to_owned(), cause })?;
    Ok(bytes)
}

/// For a stream, which writes in place.
pub fn open_for_writing(path: &Path, mode: Mode) -> Result<File> {
    Ok(super::writing::open(path, mode)
        .map_err(|cause| FileError::Unwritable { path: path.to_owned(), cause })?)
}
