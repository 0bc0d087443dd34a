//! Runs statements, and shows what comes of each.

use std::io;

use super::diagnostics::Severity;
use super::screen::Screen;
use super::{interrupt, results};
use crate::api::{Error, ErrorKind, Session, Statement, Statements};

/// Long output can be interrupted after each piece of this many bytes.
const PIECE: usize = 1 << 14;

/// Why no more statements of a script are run.
pub enum Stop {
    Failed,
    Interrupted,
    Quit(u8),
}

pub type Outcome = Result<(), Stop>;

pub struct Runner {
    pub screen: Screen,
    keep_going: bool,
    failed: bool,
}

impl Runner {
    pub fn new(screen: Screen, keep_going: bool) -> Runner {
        Runner { screen, keep_going, failed: false }
    }

    /// The status to exit with, when the script itself asks for `wanted`.
    pub fn exit_status(&self, wanted: u8) -> u8 {
        wanted.max(u8::from(self.failed))
    }

    pub fn run(&mut self, mut statements: Statements) -> Outcome {
        loop {
            if interrupt::is_exiting() {
                return Err(self.interrupted());
            }
            self.screen.progress().start();
            let outcome = statements.next().map(|result| match result {
                Ok(statement) => self.show(statements.session(), &statement),
                Err(error) => Err(self.fail(&error)),
            });
            self.screen.progress().stop();
            match outcome {
                None => return Ok(()),
                Some(Err(Stop::Failed)) if self.keep_going => {}
                Some(outcome) => outcome?,
            }
        }
    }

    fn show(&mut self, session: &Session, statement: &Statement) -> Outcome {
        if !statement.is_shown {
            return Ok(());
        }
        let text = results::text(session, statement, self.screen.terminal());
        let text = text.map_err(|error| self.fail(&error))?;
        self.print(&text)?;
        if let Some(hint) = &statement.hint {
            self.screen.headline(Severity::Hint, hint);
        }
        Ok(())
    }

    /// Prints from the start of a line.
    pub fn print(&mut self, text: &str) -> Outcome {
        self.screen.fresh_line().map_err(|error| self.fail_to_write(&error))?;
        for (index, piece) in text.as_bytes().chunks(PIECE).enumerate() {
            if index > 0 && interrupt::is_pending() {
                return Err(self.interrupted());
            }
            self.screen.print(piece).map_err(|error| self.fail_to_write(&error))?;
        }
        Ok(())
    }

    fn fail(&mut self, error: &Error) -> Stop {
        match error.kind() {
            _ if self.screen.is_closed() => Stop::Quit(0),
            ErrorKind::Quit(status) => Stop::Quit(status),
            ErrorKind::Interrupted => self.interrupted(),
            _ => {
                self.screen.report(Severity::Error, error);
                self.failed = true;
                Stop::Failed
            }
        }
    }

    fn fail_to_write(&mut self, error: &io::Error) -> Stop {
        if self.screen.is_closed() {
            return Stop::Quit(0);
        }
        self.screen.headline(Severity::Error, &format_args!("cannot write the output: {error}"));
        self.failed = true;
        Stop::Failed
    }

    fn interrupted(&self) -> Stop {
        self.screen.interrupted();
        Stop::Interrupted
    }
}
