//! The standard streams, as the session's host.

use std::io::{self, IsTerminal, Write};

use super::diagnostics::Severity;
use super::screen::Screen;
use crate::api::{Completeness, Event, Host, StatementStream, Terminal, Vocabulary};

pub struct Console {
    screen: Screen,
    /// Made on first use, since it reads ahead.
    piped: Option<StatementStream>,
}

impl Console {
    pub fn new(screen: Screen) -> Console {
        Console { screen, piped: None }
    }
}

impl Host for Console {
    fn event(&mut self, event: Event) -> io::Result<()> {
        match event {
            Event::Text(text) => self.screen.print(text)?,
            Event::Picture(picture) => self.screen.print(picture.text())?,
            Event::ErrorText(text) => io::stderr().write_all(text.as_bytes())?,
            Event::Warning(warning) => self.screen.report(Severity::Warning, warning),
            Event::Hint(hint) => self.screen.headline(Severity::Hint, &hint),
        }
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<String>> {
        self.screen.progress().stop();
        let piece = if io::stdin().is_terminal() {
            typed_entry()
        } else {
            self.piped.get_or_insert_with(|| StatementStream::new(io::stdin())).next().transpose()
        };
        self.screen.progress().start();
        piece
    }

    fn terminal(&self) -> Option<Terminal> {
        self.screen.terminal()
    }
}

/// Lines from a terminal up to the end of an expression. Nothing is read ahead of the prompt.
fn typed_entry() -> io::Result<Option<String>> {
    let mut entry = String::new();
    while await_line().and_then(|()| io::stdin().read_line(&mut entry))? > 0 {
        if Vocabulary::default().completeness(&entry) != Completeness::Open {
            break;
        }
    }
    Ok(Some(entry).filter(|entry| !entry.is_empty()))
}

/// Waits until the terminal has a line, or for Ctrl-C. A plain read would go on after the signal.
#[cfg(unix)]
fn await_line() -> io::Result<()> {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    const PATIENCE: Timespec = Timespec { tv_sec: 0, tv_nsec: 50_000_000 };
    while !super::interrupt::is_pending() {
        match poll(&mut [PollFd::new(&io::stdin(), PollFlags::IN)], Some(&PATIENCE)) {
            Ok(0) | Err(rustix::io::Errno::INTR) => {}
            _ => return Ok(()),
        }
    }
    Err(io::ErrorKind::Interrupted.into())
}

/// Here Ctrl-C ends a read by itself.
#[cfg(not(unix))]
fn await_line() -> io::Result<()> {
    Ok(())
}
