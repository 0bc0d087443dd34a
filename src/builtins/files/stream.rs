//! Streams to and from files, strings and the console.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::PathBuf;

use super::FileError;
use crate::eval::Session;
use crate::expr::{Expr, Opaque, Result};
use crate::formats::letters::column_after;
use crate::limits::require_memory;

#[derive(Debug, thiserror::Error)]
pub enum StreamError {
    #[error("expected a stream, found {0:#}")]
    NotStream(Expr),
    #[error("the stream is closed")]
    Closed,
    #[error("the stream is not open for reading")]
    NotReadable,
    #[error("the stream is not open for writing")]
    NotWritable,
    #[error("the stream does not write to a string")]
    NotString,
    #[error("the console has no length or position")]
    NoPosition,
}

pub enum Channel {
    /// A file is read whole when it is opened.
    Input {
        bytes: Vec<u8>,
        position: usize,
    },
    /// Not buffered, so that nothing is lost if the script never closes it.
    File(File, PathBuf),
    Text(Vec<u8>),
    Output,
    Errors,
    Closed,
}

pub struct Stream {
    name: String,
    channel: RefCell<Channel>,
    column: Cell<usize>,
}

impl Opaque for Stream {}

impl fmt::Display for Stream {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "#<{}>", self.name)
    }
}

fn file_result<T>(result: io::Result<T>, path: &std::path::Path) -> Result<T> {
    Ok(result.map_err(|cause| FileError::Unwritable { path: path.to_owned(), cause })?)
}

impl Stream {
    pub fn value(name: impl Into<String>, channel: Channel) -> Expr {
        Expr::object(Stream {
            name: name.into(),
            channel: RefCell::new(channel),
            column: Cell::new(0),
        })
    }

    pub fn of(e: &Expr) -> Result<&Stream> {
        Ok(e.as_object().ok_or_else(|| StreamError::NotStream(e.clone()))?)
    }

    pub fn column(&self, s: &Session) -> usize {
        if matches!(*self.channel.borrow(), Channel::Output) {
            s.column()
        } else {
            self.column.get()
        }
    }

    pub fn write(&self, s: &Session, bytes: &[u8]) -> Result<()> {
        let text = String::from_utf8_lossy(bytes);
        match &mut *self.channel.borrow_mut() {
            Channel::File(file, path) => file_result(file.write_all(bytes), path)?,
            Channel::Text(kept) => {
                require_memory(2.0 * (kept.len() + bytes.len()) as f64);
                kept.extend_from_slice(bytes);
            }
            Channel::Output => s.write(&text)?,
            Channel::Errors => s.write_errors(&text)?,
            Channel::Input { .. } => return Err(StreamError::NotWritable.into()),
            Channel::Closed => return Err(StreamError::Closed.into()),
        }
        self.column.set(column_after(self.column.get(), &text));
        Ok(())
    }

    /// Takes as many bytes as `length` asks for, given those that are left; `None` at the end.
    pub fn read(&self, length: fn(&[u8]) -> usize) -> Result<Option<Vec<u8>>> {
        match &mut *self.channel.borrow_mut() {
            Channel::Input { bytes, position } if *position < bytes.len() => {
                let left = &bytes[*position..];
                let taken = left[..length(left)].to_vec();
                *position += taken.len();
                Ok(Some(taken))
            }
            Channel::Input { .. } => Ok(None),
            Channel::Closed => Err(StreamError::Closed.into()),
            _ => Err(StreamError::NotReadable.into()),
        }
    }

    /// Empties a stream that writes to a string.
    pub fn take_text(&self) -> Result<String> {
        let Channel::Text(kept) = &mut *self.channel.borrow_mut() else {
            return Err(StreamError::NotString.into());
        };
        self.column.set(0);
        Ok(String::from_utf8_lossy(&std::mem::take(kept)).into_owned())
    }

    /// The length and the position in bytes, after moving to `target` if there is one.
    pub fn seek(&self, target: Option<usize>) -> Result<(u64, u64)> {
        match &mut *self.channel.borrow_mut() {
            Channel::Input { bytes, position } => {
                *position = target.unwrap_or(*position).min(bytes.len());
                Ok((bytes.len() as u64, *position as u64))
            }
            Channel::File(file, path) => {
                let length = file_result(file.metadata(), path)?.len();
                let to = target
                    .map_or(SeekFrom::Current(0), |byte| SeekFrom::Start(length.min(byte as u64)));
                Ok((length, file_result(file.seek(to), path)?))
            }
            Channel::Text(kept) => Ok((kept.len() as u64, kept.len() as u64)),
            Channel::Output | Channel::Errors => Err(StreamError::NoPosition.into()),
            Channel::Closed => Err(StreamError::Closed.into()),
        }
    }

    /// The console stays open.
    pub fn close(&self) {
        let mut channel = self.channel.borrow_mut();
        if !matches!(*channel, Channel::Output | Channel::Errors) {
            *channel = Channel::Closed;
        }
    }
}

/// All that is left to read; `None` if the source is no stream.
pub fn rest_of_stream(source: &Expr) -> Option<Result<String>> {
    let rest = source.as_object::<Stream>()?.read(<[u8]>::len);
    Some(rest.map(|bytes| String::from_utf8_lossy(&bytes.unwrap_or_default()).into_owned()))
}
