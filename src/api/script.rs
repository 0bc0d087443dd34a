//! Running a script statement by statement.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::error::{Error, ErrorKind};
use super::hints::Hints;
use super::home::{Handle, Home, Kept};
use super::{Session, Value};
use crate::builtins::io::{in_script, read_script, run_timed};
use crate::eval::{self, Input};
use crate::expr::{self, Expr, Source, Symbol};
use crate::limits::{Limits, guarded};

/// Statements to run, under the name by which errors know them.
#[derive(Clone, Debug)]
pub struct Script {
    pub(super) source: Arc<Source>,
    file: Option<PathBuf>,
}

impl Script {
    /// The last `;` of the text is optional.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Script {
        let source = Source { name: name.into(), text: text.into(), first_line: 1 };
        Script { source: source.into(), file: None }
    }
}

/// What came of one statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// The number in its labels, as in `%o1`.
    pub label: usize,
    /// Its value.
    pub value: Value,
    /// Whether the value is meant to be shown: the statement did not end in `$`.
    pub is_shown: bool,
    /// What the user probably meant, as when `pi` stands for `%pi`. Each hint comes once.
    pub hint: Option<String>,
}

/// Runs one statement at each step. It goes on after an error, and ends after an interruption or a
/// `quit`.
#[must_use = "statements are run only as the iterator is advanced"]
pub struct Statements<'a> {
    session: &'a mut Session,
    was_in_script: bool,
    /// `None` at the end.
    supply: Option<Supply>,
}

#[derive(Clone)]
enum Supply {
    Unopened(Script),
    Open(Arc<Handle>, Option<PathBuf>),
    Host,
}

impl Session {
    /// Reads a script in any of the usual encodings. What it loads is looked for beside it.
    ///
    /// # Errors
    ///
    /// The file cannot be read, is not text, or was saved by a later release.
    pub fn read_script(&self, path: impl AsRef<Path>) -> Result<Script, Error> {
        let (path, limits) = (path.as_ref(), self.home().limits.uninterrupted());
        let read = guarded(|| Limits::apply(Some(&limits), || read_script(path)));
        let source = read.map_err(Error::unplaced)?.map_err(Error::unplaced)?;
        Ok(Script { source: source.into(), file: Some(path.to_owned()) })
    }

    /// The results of a script's statements, which are run as they are asked for.
    ///
    /// ```
    /// # use twiddle::{Script, Session};
    /// let mut session = Session::new();
    /// let results: Vec<_> = session.run(Script::new("demo", "a: 2$ a/0; a^10;")).collect();
    /// assert_eq!(results[1].as_ref().unwrap_err().position(), Some((1, 7)));
    /// assert_eq!(results[2].as_ref().unwrap().value, 1024.into());
    /// ```
    pub fn run(&mut self, script: Script) -> Statements<'_> {
        self.statements(Supply::Unopened(script))
    }

    /// Like [`run`](Session::run), for the statements that [`Host::read`](crate::Host::read) gives.
    /// They also end after an error of that.
    pub fn run_input(&mut self) -> Statements<'_> {
        self.statements(Supply::Host)
    }

    fn statements(&mut self, supply: Supply) -> Statements<'_> {
        let was_in_script = std::mem::replace(&mut self.is_in_script, true);
        if !was_in_script {
            self.home().limits.set_interrupted(false);
        }
        Statements { session: self, was_in_script, supply: Some(supply) }
    }
}

impl Statements<'_> {
    /// The session, for showing a result before the next statement changes the options.
    pub fn session(&mut self) -> &mut Session {
        self.session
    }

    fn step(&mut self) -> Result<Option<Statement>, Error> {
        let supply = match self.supply.take() {
            None => return Ok(None),
            Some(Supply::Unopened(Script { source, file })) => {
                self.session.request(|session, home| {
                    Ok(Supply::Open(
                        Handle::new(home, Kept::Reader(session.open(source))).into(),
                        file,
                    ))
                })?
            }
            Some(supply) => supply,
        };
        self.supply = Some(supply.clone());
        self.session.request(move |session, home| {
            let (input, _running) = match &supply {
                Supply::Open(reader, file) => {
                    let running = file.as_ref().map(|file| in_script(session, file));
                    (reader.with_reader(|reader| session.read(reader)).flatten(), running)
                }
                _ => (session.read_from_host(), None),
            };
            input.map(|input| run(session, home, input?)).transpose()
        })
    }
}

impl Iterator for Statements<'_> {
    type Item = Result<Statement, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let result = self.step().transpose();
        let is_fed = matches!(self.supply, Some(Supply::Host));
        let ends = |error: &Error| {
            (is_fed && error.is_of_input)
                || matches!(
                    error.kind(),
                    ErrorKind::Interrupted | ErrorKind::Quit(_) | ErrorKind::Usage
                )
        };
        if result.as_ref().is_none_or(|result| result.as_ref().is_err_and(ends)) {
            self.supply = None;
        }
        result
    }
}

impl Drop for Statements<'_> {
    fn drop(&mut self) {
        self.session.is_in_script = self.was_in_script;
    }
}

fn run(session: &mut eval::Session, home: &Arc<Home>, mut input: Input) -> expr::Result<Statement> {
    let is_help = |name: Symbol| &*name.name() == "help" && session.value(name).is_none();
    if let Some(help) = input.code.as_symbol().filter(|&name| is_help(name)) {
        (input.code, input.shown) = (Expr::verbatim(help, []), false);
    }
    let label = session.line;
    let value = run_timed(session, &input)?;
    let hints: &RefCell<Hints> = &session.state();
    let hint = input.shown.then(|| hints.borrow_mut().about(&input.code, &value)).flatten();
    let hint = hint.map(|hint| hint.to_string());
    Ok(Statement { label, value: Value::of(home, value), is_shown: input.shown, hint })
}
