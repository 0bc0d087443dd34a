//! Errors as plain data, which can leave the session's thread.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::hints::memory_holder;
use crate::builtins::files::FileError;
use crate::eval::{self, EvalError, Jump};
use crate::expr::{self, Source};
use crate::limits::Abort;
use crate::syntax::SyntaxError;

/// A syntax error, a failed evaluation, or a warning. The session can go on after it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    span: Option<Span>,
    hint: Option<String>,
    /// The host could not give its input.
    pub(super) is_of_input: bool,
}

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not in the language, or a file is not text.
    Syntax,
    /// A value is undefined or an argument unfit, or the script called `error`.
    Evaluation,
    /// A file could not be found, read or written, or the host returned an error.
    Io,
    /// An [`Interrupter`](crate::Interrupter) stopped the work.
    Interrupted,
    /// The work would pass the memory limit.
    Memory,
    /// The script called `quit`, with this exit status.
    Quit(u8),
    /// The library was asked for what it cannot do, such as to use a value of another session.
    Usage,
    /// A fault in Twiddle itself, or a panic in the host.
    Internal,
}

/// The piece of a script that an error is about.
#[derive(Clone)]
pub struct Span {
    source: Arc<Source>,
    bytes: Range<u32>,
}

#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(super) enum Misuse {
    #[error("the value belongs to another session; pass its text or its parts")]
    ForeignValue,
    #[error("a session is at work on this thread already")]
    Reentered,
    #[error("the session's thread cannot be reached; a forked process needs a session of its own")]
    NoThread,
    #[error("a value cannot be built from `Parts::Other`")]
    NoParts,
    #[error("a name cannot be empty")]
    EmptyName,
}

impl Error {
    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where the fault is. That may be in an earlier script, which defined a function.
    pub fn span(&self) -> Option<&Span> {
        self.span.as_ref()
    }

    /// The line and the column of the fault, counted from 1, in the text that it stands in.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.span().map(Span::position)
    }

    /// What the user probably meant, or can do about it.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }

    pub(super) fn unplaced(error: impl Into<expr::Error>) -> Error {
        Error::new(&error.into(), None)
    }

    pub(super) fn located(session: &eval::Session, error: &expr::Error) -> Error {
        let span = error.place().and_then(|place| {
            Some(Span { source: session.source(place)?.clone(), bytes: place.start..place.end })
        });
        let mut located = Error::new(error, span);
        if let Some(&Abort::Full { used, .. }) = error.cause() {
            located.hint = memory_holder(session, used);
        }
        located
    }

    fn new(error: &expr::Error, span: Option<Span>) -> Error {
        let hint = error.cause().and_then(SyntaxError::hint);
        Error {
            kind: kind_of(error),
            message: error.to_string(),
            span,
            hint,
            is_of_input: matches!(error.cause(), Some(EvalError::Input(_))),
        }
    }
}

fn kind_of(error: &expr::Error) -> ErrorKind {
    match (error.cause(), error.cause(), error.cause(), error.cause()) {
        (Some(Abort::Interrupted), ..) => ErrorKind::Interrupted,
        (Some(Abort::Memory { .. } | Abort::Full { .. }), ..) => ErrorKind::Memory,
        (Some(Abort::Bug(_)), ..) => ErrorKind::Internal,
        (_, Some(&Jump::Quit(status)), ..) => ErrorKind::Quit(status),
        (_, _, Some(EvalError::Input(_) | EvalError::Output(_)), _) => ErrorKind::Io,
        (.., Some(FileError::Undecodable { .. })) => ErrorKind::Syntax,
        (.., Some(_)) => ErrorKind::Io,
        _ if error.cause::<SyntaxError>().is_some() => ErrorKind::Syntax,
        _ if error.cause::<Misuse>().is_some() => ErrorKind::Usage,
        _ if error.cause::<crate::ntt::KernelError>().is_some() => ErrorKind::Usage,
        _ => ErrorKind::Evaluation,
    }
}

impl Span {
    /// The name of the script.
    pub fn script_name(&self) -> &str {
        &self.source.name
    }

    /// The text that [`bytes`](Span::bytes) is a range of.
    pub fn script_text(&self) -> &str {
        &self.source.text
    }

    /// The bytes that are at fault.
    pub fn bytes(&self) -> Range<usize> {
        self.bytes.start as usize..self.bytes.end as usize
    }

    /// The line and the column of the first of them, counted from 1.
    pub fn position(&self) -> (usize, usize) {
        self.source.line_and_column(self.bytes.start)
    }
}

/// Leaves out the text, which may be a whole file.
impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (line, column) = self.position();
        write!(f, "{}:{line}:{column}", self.script_name())
    }
}
