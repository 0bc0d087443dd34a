//! The library's face: a session that evaluates text.

pub mod arithmetic;

use std::fmt;

use crate::builtins::TOPICS;
use crate::eval::{self, Source};
use crate::expr::{self, Expr};

/// Variables, functions and options that last from one evaluation to the next.
///
/// What scripts print goes to standard output, and warnings go to standard error.
pub struct Session(eval::Session);

/// The result of an evaluation. It displays as linear text that is valid input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value(Expr);

/// A syntax error or a failed evaluation. The session can go on after it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    position: Option<(usize, usize)>,
}

impl Session {
    /// A session with every built-in function, and no variables.
    pub fn new() -> Session {
        Session(eval::Session::new(TOPICS))
    }

    /// Runs the statements of `text`, and returns the value of the last, whose `;` is optional.
    pub fn eval(&mut self, text: &str) -> Result<Value, Error> {
        let source = Source { name: "input".to_owned(), text: text.to_owned(), first_line: 1 };
        let mut reader = self.0.open(source);
        let mut value = Expr::DONE;
        while let Some(input) = self.0.read(&mut reader) {
            value =
                input.and_then(|input| self.0.run(&input)).map_err(|error| self.located(&error))?;
        }
        Ok(Value(value))
    }

    fn located(&self, error: &expr::Error) -> Error {
        let position = error.place().map(|place| self.0.source(place).line_and_column(place.start));
        Error { message: error.to_string(), position }
    }
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.0)
    }
}

impl Error {
    /// The line and the column of the fault, counted from 1, in the text that it stands in.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }
}
