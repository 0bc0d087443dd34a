//! Where a session's output and warnings go.

use std::io;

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

    /// Takes what a script writes to its stream for errors.
    fn write_errors(&mut self, _text: &str) -> io::Result<()> {
        Ok(())
    }

    fn draw(&mut self, picture: Picture) -> io::Result<()> {
        self.write(picture.text)
    }

    /// The next run of whole statements from the input, or `None` at its end.
    fn read(&mut self) -> io::Result<Option<String>> {
        Ok(None)
    }

    /// The terminal that output goes to, if it goes to one.
    fn terminal(&self) -> Option<Terminal> {
        None
    }
}

#[derive(Clone, Copy)]
pub struct Picture<'a> {
    /// Drawn in characters, with the end of its last line.
    pub text: &'a str,
    pub svg: &'a dyn Fn() -> String,
}

#[derive(Clone, Copy)]
pub struct Terminal {
    /// Its columns and lines, if it tells them.
    pub size: Option<(usize, usize)>,
    pub is_colored: bool,
}

/// Drops all output.
pub struct Silence;

impl Host for Silence {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn warn(&mut self, _: &Session, _: &Error) {}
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
        let shown = self.host.borrow_mut().show(self, printed);
        self.column.set(0);
        Ok(shown.map_err(EvalError::Output)?)
    }

    pub fn write_errors(&self, text: &str) -> Result<()> {
        Ok(self.host.borrow_mut().write_errors(text).map_err(EvalError::Output)?)
    }

    pub fn draw(&self, picture: Picture) -> Result<()> {
        self.column.set(0);
        Ok(self.host.borrow_mut().draw(picture).map_err(EvalError::Output)?)
    }

    pub fn terminal(&self) -> Option<Terminal> {
        self.host.borrow().terminal()
    }

    /// Reports a warning at the call that is being evaluated.
    pub fn warn(&self, warning: impl Into<Error>) {
        self.host.borrow_mut().warn(self, &warning.into().at(self.place));
    }

    /// Reports what the layers below have left with `warn_later`.
    #[inline]
    pub(super) fn pass_on_warnings(&self) {
        if self.has_warnings() {
            self.take_warnings().into_iter().for_each(|warning| self.warn(warning));
        }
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
