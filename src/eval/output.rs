//! Where a session's output and warnings go.

use std::io::{self, Write};

use super::{EvalError, Session};
use crate::display::{Style, linear};
use crate::expr::{Error, Expr, Result, Symbol, opt};

/// A line of output.
#[derive(Clone, Copy)]
pub enum Printed<'a> {
    /// A value that reads back as input.
    Value(&'a Expr),
    /// Values side by side, strings without their quotes, as `print` shows them.
    Message(&'a [Expr]),
}

/// The program around a session. The session is lent for its options and sources.
pub trait Host {
    fn write(&mut self, text: &str) -> io::Result<()>;

    fn show(&mut self, session: &Session, printed: Printed) -> io::Result<()> {
        self.write(&(session.printed_text(printed) + "\n"))
    }

    /// Reports a warning, or an error that `errcatch` has caught.
    fn warn(&mut self, session: &Session, warning: &Error);

    /// Hears of the first call of each function that nobody has defined.
    fn undefined_function(&mut self, _session: &Session, _name: Symbol) {}
}

/// Standard output and standard error.
pub struct Streams;

impl Host for Streams {
    fn write(&mut self, text: &str) -> io::Result<()> {
        io::stdout().write_all(text.as_bytes())
    }

    fn warn(&mut self, _: &Session, warning: &Error) {
        // A warning that cannot be written is no reason to stop.
        let _ = writeln!(io::stderr(), "warning: {warning}");
    }
}

impl Session {
    /// Returns the host that the session had.
    pub fn replace_host(&mut self, host: Box<dyn Host>) -> Box<dyn Host> {
        self.host.replace(host)
    }

    /// How many characters stand on the current line of output.
    pub fn column(&self) -> usize {
        self.column.get()
    }

    pub fn write(&self, text: &str) -> Result<()> {
        self.column.set(match text.rsplit_once('\n') {
            Some((_, last)) => last.chars().count(),
            None => self.column() + text.chars().count(),
        });
        Ok(self.host.borrow_mut().write(text).map_err(EvalError::Output)?)
    }

    pub fn show(&self, printed: Printed) -> Result<()> {
        self.column.set(0);
        Ok(self.host.borrow_mut().show(self, printed).map_err(EvalError::Output)?)
    }

    /// Reports a warning at the call that is being evaluated.
    pub fn warn(&self, warning: impl Into<Error>) {
        self.host.borrow_mut().warn(self, &warning.into().at(self.place));
    }

    /// The display options that are in force.
    pub fn style(&self) -> Style<'_> {
        Style {
            operators: Some(&self.operators),
            float_digits: self.get(opt::FPPRINTPREC).unwrap_or(0) as usize,
            pad_big_floats: !self.get(opt::BFTRUNC),
            ascending: self.get(opt::POWERDISP),
            bare_text: false,
        }
    }

    /// Linear text that reads back as input.
    pub fn text(&self, e: &Expr) -> String {
        linear(e, self.style())
    }

    /// Like `text`, but a string or a name stands without quotes or escapes.
    pub fn bare_text(&self, e: &Expr) -> String {
        linear(e, Style { bare_text: e.is_atom(), ..self.style() })
    }

    pub fn printed_text(&self, printed: Printed) -> String {
        match printed {
            Printed::Value(value) => self.text(value),
            Printed::Message(parts) => {
                itertools::join(parts.iter().map(|part| self.bare_text(part)), " ")
            }
        }
    }
}
