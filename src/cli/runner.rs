//! Runs statements, and shows what comes of each.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use super::hints::Hints;
use super::input::StandardInput;
use super::screen::Screen;
use crate::builtins::io::{Console, Feed, in_script, reference_page, run_timed};
use crate::eval::{Input, Jump, Session, Source};
use crate::expr::{Error, Expr, Result, Symbol};
use crate::limits::{Abort, guarded};

/// Why no more statements of a script are run.
pub enum Stop {
    Failed,
    Interrupted,
    Quit(u8),
}

pub type Outcome = std::result::Result<(), Stop>;

pub struct Runner {
    pub session: Session,
    pub screen: Screen,
    input: Rc<RefCell<StandardInput>>,
    hints: Hints,
    pub keep_going: bool,
    failed: bool,
}

impl Runner {
    pub fn new(keep_going: bool) -> Runner {
        let mut session = Session::new(crate::builtins::TOPICS);
        let screen = Screen::new();
        session.replace_host(Box::new(screen.clone()));
        let input = Rc::new(RefCell::new(StandardInput::new(screen.clone())));
        let console = Console {
            size: Screen::size,
            colored: screen.is_colored(),
            input: Some(input.clone()),
        };
        session.state::<Console>().replace(console);
        Runner { session, screen, input, hints: Hints::default(), keep_going, failed: false }
    }

    /// The status to exit with, when the script itself asks for `wanted`.
    pub fn exit_status(&self, wanted: u8) -> u8 {
        wanted.max(u8::from(self.failed))
    }

    pub fn print_reference(&mut self) -> u8 {
        let written = self.session.write(&reference_page(&self.session));
        u8::from(written.is_err_and(|error| matches!(self.fail(&error), Stop::Failed)))
    }

    pub fn run_file(&mut self, path: &Path, source: Source) -> Outcome {
        let _running = in_script(&self.session, path);
        self.run_source(source)
    }

    pub fn run_text(&mut self, name: &str, text: String) -> Outcome {
        self.run_source(Source { name: name.to_owned(), text, first_line: 1 })
    }

    fn run_source(&mut self, source: Source) -> Outcome {
        let mut reader = self.session.open(source);
        self.run_all(|session| session.read(&mut reader))
    }

    pub fn run_standard_input(&mut self) -> Outcome {
        let input = self.input.clone();
        self.run_all(|session| input.borrow_mut().next_statement(session))
    }

    fn run_all(&mut self, mut next: impl FnMut(&mut Session) -> Option<Result<Input>>) -> Outcome {
        loop {
            self.screen.progress().start();
            // Ctrl-C can also come while a time or an error is being reported.
            let outcome = guarded(|| {
                let result = next(&mut self.session)?.and_then(|input| self.run(input));
                Some(result.map_err(|error| self.fail(&error)))
            });
            let outcome = outcome.unwrap_or_else(|abort| Some(Err(self.fail(&abort.into()))));
            self.screen.progress().stop();
            match outcome {
                None => return Ok(()),
                Some(Err(Stop::Failed)) if self.keep_going => {}
                Some(outcome) => outcome?,
            }
        }
    }

    fn run(&mut self, mut input: Input) -> Result<()> {
        let is_help = |name: Symbol| &*name.name() == "help" && self.session.value(name).is_none();
        if let Some(help) = input.code.as_symbol().filter(|&name| is_help(name)) {
            (input.code, input.shown) = (Expr::verbatim(help, []), false);
        }
        let label = self.session.line;
        let value = run_timed(&mut self.session, &input)?;
        if !input.shown {
            return Ok(());
        }
        self.session.protected(|session| {
            self.screen.result(session, label, &value)?;
            if let Some(hint) = self.hints.about(&input.code, &value) {
                self.screen.hint(&hint);
            }
            Ok(())
        })
    }

    fn fail(&mut self, error: &Error) -> Stop {
        if self.screen.is_closed() {
            return Stop::Quit(0);
        }
        if let Some(Jump::Quit(status)) = error.cause() {
            return Stop::Quit(*status);
        }
        if error.cause() == Some(&Abort::Interrupted) {
            self.screen.interrupted();
            return Stop::Interrupted;
        }
        self.screen.error(&self.session, error);
        self.failed = true;
        Stop::Failed
    }
}
