//! Standard output and standard error.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::diagnostics::{self, Severity};
use super::progress::Progress;
use crate::api::{Error, Terminal};

/// Clones write to the same place.
#[derive(Clone)]
pub struct Screen(Arc<Shared>);

struct Shared {
    is_terminal: bool,
    progress: Progress,
    /// The last thing written did not end its line.
    mid_line: AtomicBool,
    /// Nobody reads standard output any more.
    closed: AtomicBool,
}

/// Whether colour may be used on a stream.
pub fn takes_color(stream: &impl IsTerminal) -> bool {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    is_capable(stream) && !is_set("NO_COLOR")
}

/// Whether a stream is a terminal that obeys escape codes.
fn is_capable(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

impl Screen {
    pub fn new() -> Screen {
        // Each use of colour asks `takes_color` about its own stream.
        colored::control::set_override(true);
        Screen(Arc::new(Shared {
            is_terminal: io::stdout().is_terminal(),
            progress: Progress::new(is_capable(&io::stderr())),
            mid_line: false.into(),
            closed: false.into(),
        }))
    }

    /// The terminal, if standard output is one.
    pub fn terminal(&self) -> Option<Terminal> {
        self.0.is_terminal.then(|| {
            let size = terminal_size::terminal_size_of(io::stdout());
            Terminal::new(
                size.map(|(width, height)| (width.0.into(), height.0.into())),
                self.is_colored(),
            )
        })
    }

    pub fn is_colored(&self) -> bool {
        takes_color(&io::stdout())
    }

    pub fn is_closed(&self) -> bool {
        self.0.closed.load(Relaxed)
    }

    pub fn progress(&self) -> &Progress {
        &self.0.progress
    }

    pub fn print(&self, text: impl AsRef<[u8]>) -> io::Result<()> {
        let bytes = text.as_ref();
        let Some(&last) = bytes.last() else { return Ok(()) };
        self.0.mid_line.store(last != b'\n', Relaxed);
        let written = self.0.progress.aside(self.0.is_terminal && last != b'\n', || {
            let mut output = io::stdout().lock();
            output.write_all(bytes)?;
            if self.0.is_terminal { output.flush() } else { Ok(()) }
        });
        if written.as_ref().is_err_and(|error| error.kind() == ErrorKind::BrokenPipe) {
            self.0.closed.store(true, Relaxed);
        }
        written
    }

    /// On a terminal, ends a line that a script has left open.
    pub fn fresh_line(&self) -> io::Result<()> {
        self.print(if self.0.is_terminal && self.0.mid_line.load(Relaxed) { "\n" } else { "" })
    }

    pub fn report(&self, severity: Severity, error: &Error) {
        self.remark(&diagnostics::report(severity, error));
    }

    pub fn headline(&self, severity: Severity, message: &impl Display) {
        self.remark(&diagnostics::headline(severity, message));
    }

    pub fn interrupted(&self) {
        // The terminal has echoed `^C`.
        self.remark(if io::stderr().is_terminal() { "\rinterrupted\n" } else { "interrupted\n" });
    }

    /// What cannot be written to standard error has nowhere else to go.
    fn remark(&self, text: &str) {
        let _ = self.fresh_line().and_then(|()| io::stdout().flush());
        let _ = self.0.progress.aside(false, || io::stderr().write_all(text.as_bytes()));
    }
}
