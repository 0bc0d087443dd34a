//! Reads files, and writes them so that a failure leaves the old one whole.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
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
    let written = match fs::metadata(path) {
        Ok(old) if !old.is_file() => OpenOptions::new()
            .append(true)
            .open(path)
            .and_then(|mut device| device.write_all(text.as_bytes())),
        Ok(old) if mode == Mode::Append => append(path, text, old.len()),
        Ok(old) if old.permissions().readonly() => Err(ErrorKind::PermissionDenied.into()),
        // A link is followed, not replaced.
        Ok(old) => {
            path.canonicalize().and_then(|target| replace(&target, text, Some(old.permissions())))
        }
        Err(_) => replace(path, text, None),
    };
    Ok(written.map_err(|cause| FileError::Unwritable { path: path.to_owned(), cause })?)
}

fn append(path: &Path, text: &str, old_length: u64) -> io::Result<()> {
    let mut file = OpenOptions::new().append(true).open(path)?;
    file.write_all(text.as_bytes()).or_else(|error| file.set_len(old_length).and(Err(error)))
}

/// Writes a file beside `path`, and renames it.
fn replace(path: &Path, text: &str, permissions: Option<fs::Permissions>) -> io::Result<()> {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new()
        .prefix(".twiddle")
        .make_in(folder, |name| File::create_new(name))?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    draft.as_file_mut().write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    checkpoint();
    draft.persist(path).map(drop).map_err(|failure| failure.error)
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
    let appends = mode == Mode::Append;
    let opened =
        OpenOptions::new().write(true).create(true).append(appends).truncate(!appends).open(path);
    let mut file =
        opened.map_err(|cause| FileError::Unwritable { path: path.to_owned(), cause })?;
    // A pipe or a device has no end to move to.
    let _ = file.seek(SeekFrom::End(0));
    Ok(file)
}
