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
    while io::stdin().read_line(&mut entry)? > 0 {
        if Vocabulary::default().completeness(&entry) != Completeness::Open {
            break;
        }
    }
    Ok(Some(entry).filter(|entry| !entry.is_empty()))
}
