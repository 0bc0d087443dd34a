//! Reads and runs statements.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Instant;

use super::lowering::Lowering;
use super::{EvalError, LabelKind, Session};
use crate::expr::{Error, Expr, Origin, Place, Result, Source, Symbol, sym};
use crate::limits::{Abort, is_interrupted};
use crate::syntax::{Span, read_statement};

/// The variables that tell of the statements just run.
const HISTORY: [Symbol; 3] = [sym::PREVIOUS, sym::PREVIOUS_INPUT, sym::CURRENT_INPUT];

/// A position in a source.
pub struct Reader {
    source: Arc<Source>,
    origin: Option<Rc<Origin>>,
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
        Reader { source: Arc::new(source), origin: None, position: 0 }
    }

    fn place(&self, span: Span) -> Option<Place> {
        let source = self.origin.as_ref()?.number;
        Some(Place { source, start: span.start, end: span.end })
    }
}

/// The host's input, as one script that arrives in pieces.
#[derive(Default)]
pub(super) struct HostInput {
    reader: Option<Reader>,
    /// Where the next piece begins: the lines before it, and the characters before it on its own.
    lines: usize,
    column: usize,
}

impl HostInput {
    /// Indents a piece that begins inside a line, so that errors name the right column.
    fn source(&mut self, piece: String) -> Source {
        let text = if piece.starts_with('\n') { piece } else { " ".repeat(self.column) + &piece };
        let first_line = self.lines + 1;
        self.lines += text.matches('\n').count();
        self.column = text.chars().rev().take_while(|&letter| letter != '\n').count();
        Source { name: "<stdin>".to_owned(), text, first_line }
    }
}

impl Session {
    pub fn open(&mut self, source: impl Into<Arc<Source>>) -> Reader {
        let source = source.into();
        Reader { origin: Some(self.sources.add(source.clone())), source, position: 0 }
    }

    /// `None` once no code from that source is left.
    pub fn source(&self, place: Place) -> Option<&Arc<Source>> {
        self.sources.of(place)
    }

    /// Reads the next statement. After an error the reader stands at the one after it.
    pub fn read(&mut self, reader: &mut Reader) -> Option<Result<Input>> {
        let read = self.protected(|session| {
            let (text, operators) = (&reader.source.text, &session.operators);
            // For an abort that comes before the statement's extent is known.
            let start = (text.len() - text[reader.position..].trim_start().len()) as u32;
            session.place = reader.place(Span { start, end: start }).or(session.place);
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
            let code =
                Lowering { session, origin: reader.origin.as_ref() }.code(&statement.tree)?;
            Ok(Some(Input { code, shown: statement.shown, place }))
        });
        read.transpose()
    }

    /// Reads the next statement of the host's input, which scripts and the `read` function share.
    pub fn read_from_host(&mut self) -> Option<Result<Input>> {
        loop {
            if let Some(mut reader) = self.host_input.reader.take()
                && let Some(input) = self.read(&mut reader)
            {
                self.host_input.reader = Some(reader);
                return Some(input);
            }
            let source = match self.host.get_mut().read().transpose()? {
                Ok(piece) => self.host_input.source(piece),
                Err(_) if is_interrupted() => return Some(Err(Abort::Interrupted.into())),
                Err(error) => return Some(Err(EvalError::Input(error).into())),
            };
            self.host_input.reader = Some(self.open(source));
        }
    }

    /// Runs a statement at the top level, and keeps it and its value under their labels.
    pub fn run(&mut self, input: &Input) -> Result {
        let (line, clock) = (self.line, Instant::now());
        self.set_label(LabelKind::Input.at(line), input.code.clone(), None);
        let outer_results = self.loaded_results.take();
        let value = self.run_statement(input);
        self.loaded_results = outer_results;
        self.line += 1;
        let value = value?;
        let seconds = clock.elapsed().as_secs_f64();
        self.set_label(LabelKind::Output.at(line), value.clone(), Some(seconds));
        Ok(value)
    }

    /// Runs each statement of a file as it would run alone, but gives it no label.
    pub fn load(&mut self, mut reader: Reader) -> Result<()> {
        let outer_values = HISTORY.map(|name| self.value(name).cloned());
        // Holding every result costs memory, so it is done only for a file that asks for one.
        let results = reader.source.text.contains("%th").then(Vec::new);
        let outer_results = std::mem::replace(&mut self.loaded_results, results);
        let mut run_each = || {
            while let Some(input) = self.read(&mut reader) {
                let value = self.run_statement(&input?)?;
                self.loaded_results.iter_mut().for_each(|results| results.push(value.clone()));
            }
            Ok(())
        };
        let outcome = run_each();
        self.loaded_results = outer_results;
        for (name, value) in HISTORY.into_iter().zip(outer_values) {
            self.replace_value(name, value);
        }
        self.begin_statement();
        outcome
    }

    /// The values of earlier statements, latest first: those of the file being loaded, if any.
    pub fn earlier_results(&self) -> impl Iterator<Item = &Expr> {
        let labelled = self.labels().filter_map(|(label, value)| {
            (label.kind == LabelKind::Output && label.line < self.line).then_some(value)
        });
        labelled.chain(self.loaded_results.iter().flatten()).rev()
    }

    fn run_statement(&mut self, input: &Input) -> Result {
        self.begin_statement();
        self.replace_value(sym::CURRENT_INPUT, Some(input.code.clone()));
        self.place = input.place.or(self.place);
        let value = self.protected(|session| session.eval(&input.code));
        self.pass_on_warnings();
        let value = value.map_err(|error| error.at(input.place))?;
        self.replace_value(sym::PREVIOUS, Some(value.clone()));
        self.replace_value(sym::PREVIOUS_INPUT, Some(input.code.clone()));
        Ok(value)
    }

    /// Runs work that a program asks for, as a statement that has no text.
    pub fn run_call<T>(&mut self, work: impl FnOnce(&mut Session) -> Result<T>) -> Result<T> {
        self.begin_statement();
        self.place = None;
        let result = self.protected(work);
        self.pass_on_warnings();
        result
    }

    /// Runs every statement of a reader without labels, and returns the last value.
    #[cfg(test)]
    pub fn run_all(&mut self, mut reader: Reader) -> Result {
        let mut value = Expr::DONE;
        while let Some(input) = self.read(&mut reader) {
            value = self.run_statement(&input?)?;
        }
        Ok(value)
    }
}
