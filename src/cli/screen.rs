//! Standard output and standard error, as a session's host.

use std::cell::Cell;
use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::rc::Rc;

use colored::Colorize;
use itertools::Itertools;

use super::diagnostics::{self, Severity};
use super::progress::Progress;
use crate::display::{Style, abridged, length_within, pretty, size_in_words};
use crate::eval::{EvalError, Host, Printed, Session};
use crate::expr::{Error, Expr, Result, Symbol, opt};
use crate::limits::checkpoint;

/// On a terminal a result of more characters is cut down to about `ABRIDGED_LENGTH`.
const LONGEST_RESULT: usize = 5000;
const ABRIDGED_LENGTH: usize = 600;
/// What a script prints is never cut, but past this length it is linear text.
const LONGEST_DRAWN: usize = 100_000;

/// Long output can be interrupted after each piece of this many bytes.
const PIECE: usize = 1 << 14;

/// Clones write to the same place.
#[derive(Clone)]
pub struct Screen(Rc<Shared>);

struct Shared {
    is_terminal: bool,
    progress: Progress,
    /// The last thing written did not end its line.
    mid_line: Cell<bool>,
    /// Nobody reads standard output any more.
    closed: Cell<bool>,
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
        Screen(Rc::new(Shared {
            is_terminal: io::stdout().is_terminal(),
            progress: Progress::new(is_capable(&io::stderr())),
            mid_line: Cell::new(false),
            closed: Cell::new(false),
        }))
    }

    /// The columns and lines of the terminal, if standard output is one.
    pub fn size() -> Option<(usize, usize)> {
        let (width, height) = terminal_size::terminal_size_of(io::stdout())?;
        Some((width.0.into(), height.0.into()))
    }

    pub fn is_colored(&self) -> bool {
        takes_color(&io::stdout())
    }

    pub fn is_closed(&self) -> bool {
        self.0.closed.get()
    }

    pub fn progress(&self) -> &Progress {
        &self.0.progress
    }

    pub fn print(&self, text: &str) -> io::Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        self.0.mid_line.set(!text.ends_with('\n'));
        let written = self.0.progress.aside(self.0.is_terminal && self.0.mid_line.get(), || {
            let mut output = io::stdout().lock();
            for piece in text.as_bytes().chunks(PIECE) {
                if text.len() > PIECE {
                    checkpoint();
                }
                output.write_all(piece)?;
            }
            if self.0.is_terminal { output.flush() } else { Ok(()) }
        });
        if written.as_ref().is_err_and(|error| error.kind() == ErrorKind::BrokenPipe) {
            self.0.closed.set(true);
            // The script may catch the error, but not this.
            super::interrupt::LIMITS.set_interrupted(true);
        }
        written
    }

    /// On a terminal, ends a line that a script has left open.
    pub fn fresh_line(&self) -> io::Result<()> {
        self.print(if self.0.is_terminal && self.0.mid_line.get() { "\n" } else { "" })
    }

    /// Shows the value of the statement numbered `line`.
    pub fn result(&self, session: &Session, line: usize, value: &Expr) -> Result<()> {
        let text = if self.0.is_terminal {
            self.labelled(session, line, value)
        } else {
            session.text(value) + "\n"
        };
        Ok(self.fresh_line().and_then(|()| self.print(&text)).map_err(EvalError::Output)?)
    }

    fn labelled(&self, session: &Session, line: usize, value: &Expr) -> String {
        let label = format!("(%o{line})");
        let is_huge = length_within(value, LONGEST_RESULT).is_none();
        let shown = if is_huge { abridged(value, ABRIDGED_LENGTH) } else { value.clone() };
        let is_text_block = shown.as_str().is_some_and(|text| text.contains('\n'));
        let (lines, base_line) = if !session.get(opt::DISPLAY2D) || is_text_block {
            (vec![session.text(&shown)], 0)
        } else {
            let picture =
                pretty(&[shown], session.style(), width(session).saturating_sub(label.len() + 1));
            (picture.lines, picture.base_line)
        };
        let blank = " ".repeat(label.len());
        let label = if self.is_colored() { label.red().to_string() } else { label };
        let mut text = String::new();
        for (index, line) in lines.iter().enumerate() {
            let margin = if index == base_line { &label } else { &blank };
            text += format!("{margin} {line}").trim_end();
            text.push('\n');
        }
        if is_huge {
            let size = size_in_words(value);
            let note = format!(
                "{blank} These are the ends of {size}.\n\
                 {blank} print(%o{line})$ shows it all; stringout(\"result.cas\", %o{line})$ saves it.\n"
            );
            text +=
                &if self.is_colored() { note.trim_end().dimmed().to_string() + "\n" } else { note };
        }
        text
    }

    pub fn error(&self, session: &Session, error: &Error) {
        self.remark(&diagnostics::report(Severity::Error, session, error));
    }

    pub fn hint(&self, hint: &impl Display) {
        self.remark(&diagnostics::headline(Severity::Hint, hint));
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

/// The terminal's width, or `linel` if the user has changed that to less.
fn width(session: &Session) -> usize {
    const DEFAULT_LINEL: usize = 79;
    let terminal = Screen::size().map_or(DEFAULT_LINEL, |(columns, _)| columns - 1);
    let linel = session.get(opt::LINEL).map(|linel| linel as usize);
    linel.filter(|&linel| linel != DEFAULT_LINEL).map_or(terminal, |linel| linel.min(terminal))
}

impl Host for Screen {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.print(text)
    }

    fn show(&mut self, session: &Session, printed: Printed) -> io::Result<()> {
        let (values, bare_text) = match printed {
            Printed::Value(value) => (std::slice::from_ref(value), false),
            Printed::Message(parts) => (parts, true),
        };
        let can_be_drawn = |value: &Expr| {
            length_within(value, LONGEST_DRAWN).is_some()
                && !value.as_str().is_some_and(|text| text.contains(char::is_control))
        };
        let is_flat = |value: &Expr| value.is_atom() && !matches!(value, Expr::Ratio(_));
        let is_drawn = self.0.is_terminal
            && session.get(opt::DISPLAY2D)
            && !values.iter().all(is_flat)
            && values.iter().all(can_be_drawn);
        if !is_drawn {
            return self.print(&(session.printed_text(printed) + "\n"));
        }
        let picture = pretty(values, Style { bare_text, ..session.style() }, width(session));
        self.fresh_line()?;
        self.print(&(picture.lines.iter().join("\n") + "\n"))
    }

    fn warn(&mut self, session: &Session, warning: &Error) {
        self.remark(&diagnostics::report(Severity::Warning, session, warning));
    }

    fn undefined_function(&mut self, session: &Session, name: Symbol) {
        if let Some(hint) = super::hints::misspelling(session, name) {
            self.hint(&hint);
        }
    }
}
