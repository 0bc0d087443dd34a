//! Reads and runs statements, and keeps their labels.

use std::num::NonZeroU32;
use std::rc::Rc;

use super::Session;
use super::lowering::Lowering;
use crate::expr::{Error, Expr, Place, Result, Symbol, sym};
use crate::syntax::{Span, read_statement};

/// A script, or a piece of typed or piped input.
pub struct Source {
    pub name: String,
    pub text: String,
    /// The number, in its file, of the line on which `text` begins.
    pub first_line: usize,
}

impl Source {
    /// The line and the column of a byte, counted from 1.
    pub fn line_and_column(&self, offset: u32) -> (usize, usize) {
        let before = &self.text[..offset as usize];
        let line = before.rsplit('\n').next().unwrap_or_default();
        (self.first_line + before.matches('\n').count(), line.chars().count() + 1)
    }
}

/// A position in a source.
pub struct Reader {
    source: Rc<Source>,
    number: Option<NonZeroU32>,
    position: usize,
}

/// A statement that is ready to run.
pub struct Input {
    pub code: Expr,
    /// Whether it ended in `;`.
    pub shown: bool,
    pub place: Option<Place>,
}

impl Reader {
    /// For text that a script has computed. Errors in it point at the call that reads it.
    pub fn unnamed(text: String) -> Reader {
        let source = Source { name: String::new(), text, first_line: 1 };
        Reader { source: Rc::new(source), number: None, position: 0 }
    }

    fn place(&self, span: Span) -> Option<Place> {
        self.number.map(|source| Place { source, start: span.start, end: span.end })
    }
}

impl Session {
    /// The session keeps the source, so that later errors can quote it.
    pub fn open(&mut self, source: Source) -> Reader {
        let source = Rc::new(source);
        self.sources.push(source.clone());
        Reader { source, number: NonZeroU32::new(self.sources.len() as u32), position: 0 }
    }

    pub fn source(&self, place: Place) -> &Source {
        &self.sources[place.source.get() as usize - 1]
    }

    /// Reads the next statement. After an error the reader stands at the one after it.
    pub fn read(&mut self, reader: &mut Reader) -> Option<Result<Input>> {
        let read = self.protected(|session| {
            let (text, operators) = (&reader.source.text, &session.operators);
            let statement = match read_statement(text, &mut reader.position, operators) {
                None => return Ok(None),
                Some(Ok(statement)) => statement,
                Some(Err(error)) => {
                    let place = reader.place(error.span());
                    return Err(Error::from(error).at(place));
                }
            };
            let place = reader.place(statement.tree.span);
            session.place = place.or(session.place);
            let code = Lowering { session, source: reader.number }.code(&statement.tree)?;
            Ok(Some(Input { code, shown: statement.shown, place }))
        });
        read.transpose()
    }

    /// Evaluates a statement at the top level, and sets `%` and its labels.
    pub fn run(&mut self, input: &Input) -> Result {
        let line = self.line;
        self.replace_value(Symbol::new(&format!("%i{line}")), Some(input.code.clone()));
        self.replace_value(sym::CURRENT_INPUT, Some(input.code.clone()));
        let value = self.run_unlabelled(input);
        self.line += 1;
        let value = value?;
        self.replace_value(Symbol::new(&format!("%o{line}")), Some(value.clone()));
        self.replace_value(sym::PREVIOUS, Some(value.clone()));
        self.replace_value(sym::PREVIOUS_INPUT, Some(input.code.clone()));
        Ok(value)
    }

    pub fn run_unlabelled(&mut self, input: &Input) -> Result {
        self.place = input.place.or(self.place);
        self.protected(|session| session.eval(&input.code)).map_err(|error| error.at(input.place))
    }

    /// Evaluates every statement of a reader, and returns the last value.
    pub fn run_all(&mut self, mut reader: Reader) -> Result {
        let mut value = Expr::DONE;
        while let Some(input) = self.read(&mut reader) {
            value = self.run_unlabelled(&input?)?;
        }
        Ok(value)
    }
}
