//! The session, and the handle that interrupts it.

use std::sync::Arc;

use super::error::Error;
use super::home::{Home, with_evaluator};
use super::host::{Adapter, Host, Streams};
use super::parts::{exprs, named};
use super::{Script, Value};
use crate::builtins::io::{description, reference_page};
use crate::eval::{self, Body};
use crate::expr::{self, Expr, Symbol};
use crate::limits::Limits;

/// Variables, functions and options that last from one evaluation to the next.
///
/// Sessions share nothing, and any thread can drive one: the work itself is done on a thread that
/// belongs to the session. What scripts print goes to standard output, and warnings go to standard
/// error, unless the session has a [`Host`].
pub struct Session {
    home: Arc<Home>,
    /// A request to stop holds between the statements of a script, too.
    pub(super) is_in_script: bool,
}

impl Drop for Session {
    fn drop(&mut self) {
        self.home.close();
    }
}

/// Stops a session's work from any thread.
#[derive(Clone, Debug)]
pub struct Interrupter(Limits);

impl Interrupter {
    /// Ends the call or the script that is running with
    /// [`ErrorKind::Interrupted`](crate::ErrorKind::Interrupted). The variables stay. A request that
    /// finds the session idle is dropped when its next work begins.
    pub fn interrupt(&self) {
        self.0.set_interrupted(true);
    }

    /// Whether a request is yet to be met. A host can look at this while it waits or writes.
    pub fn is_pending(&self) -> bool {
        self.0.is_interrupted()
    }
}

impl Session {
    /// A session with every built-in function, and no variables.
    pub fn new() -> Session {
        Session::with_host(Streams)
    }

    /// A new session whose output, warnings and pictures go to `host`.
    pub fn with_host(host: impl Host + 'static) -> Session {
        Session::at(Home::start(), Box::new(host))
    }

    /// Lends `work` a new session that lives on the calling thread. That saves the microseconds
    /// that each call otherwise takes to cross threads, and on the main thread the C allocator keeps
    /// large blocks better. The session and its values give errors on any other thread.
    ///
    /// # Errors
    ///
    /// A session lives on this thread already.
    pub fn on_this_thread<T>(
        host: impl Host + 'static,
        work: impl FnOnce(&mut Session) -> T,
    ) -> Result<T, Error> {
        Home::here(|home| work(&mut Session::at(home, Box::new(host))))
    }

    fn at(home: Arc<Home>, host: Box<dyn Host>) -> Session {
        let session = Session { home, is_in_script: false };
        session.look(|session| drop(session.replace_host(Box::new(Adapter(host)))));
        session
    }

    /// Runs the statements of `text`, and returns the value of the last, whose `;` is optional.
    ///
    /// # Errors
    ///
    /// A statement fails. Those before it have had their effect, and those after it are not run.
    pub fn eval(&mut self, text: &str) -> Result<Value, Error> {
        let source = Script::new("input", text).source;
        self.request(|session, home| {
            let (mut reader, mut value) = (session.open(source), Expr::DONE);
            while let Some(input) = session.read(&mut reader) {
                value = session.run(&input?)?;
            }
            Ok(Value::of(home, value))
        })
    }

    /// The value of a variable, an option or a label, if it has one.
    pub fn get(&self, name: &str) -> Option<Value> {
        let (name, home) = (name.to_owned(), self.home().clone());
        self.look(move |session| {
            let name = session.meant_by(Symbol::existing(&name)?);
            let reported = || match session.builtin_variable(name)?.body {
                Body::Report(report) => Some(report(session)),
                _ => None,
            };
            Some(Value::of(&home, session.value(name).cloned().or_else(reported)?))
        })
    }

    /// Assigns to a variable or an option.
    ///
    /// # Errors
    ///
    /// The name is a constant, the option does not take the value, or the value belongs to another
    /// session.
    pub fn set(&mut self, name: &str, value: &Value) -> Result<(), Error> {
        let (name, value) = (name.to_owned(), value.clone());
        self.request(move |session, _| {
            session.run_call(|s| s.set_value(named(s, &name)?, value.expr()?))
        })
    }

    /// Calls a function, built in or the user's, or an operator such as `"+"`, as `apply` does.
    ///
    /// # Errors
    ///
    /// The call fails, or an argument belongs to another session.
    pub fn call(&mut self, function: &str, arguments: &[Value]) -> Result<Value, Error> {
        let (function, arguments) = (function.to_owned(), arguments.to_vec());
        self.request(move |session, home| {
            let function = named(session, &function)?.into();
            let value = session.run_call(|s| s.apply(&function, &exprs(&arguments)?))?;
            Ok(Value::of(home, value))
        })
    }

    /// What `? name` prints, if there is a function, an option or a topic of that name.
    pub fn help(&self, name: &str) -> Option<String> {
        let name = name.to_owned();
        self.look(move |session| Some(description(session, &name)).filter(|text| !text.is_empty()))
    }

    /// The reference page of all built-ins, in Markdown.
    pub fn reference(&self) -> String {
        self.look(|session| reference_page(session))
    }

    /// The number in the labels of the next statement, as in `%i1`.
    pub fn next_label(&self) -> usize {
        self.look(|session| session.line)
    }

    /// A handle that stops this session's work, and no other's.
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.home().limits.clone())
    }

    /// Has the session refuse any one step that needs more memory. The limit is 8 GiB at first.
    /// [`limit_total_memory`](crate::process::limit_total_memory) bounds what all steps add up to.
    pub fn set_max_memory(&mut self, bytes: u64) {
        self.home().limits.set_max_memory(bytes);
    }

    pub(super) fn home(&self) -> &Arc<Home> {
        &self.home
    }

    /// Runs work that can fail or be interrupted.
    pub(super) fn request<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut eval::Session, &Arc<Home>) -> expr::Result<T> + Send + 'static,
    ) -> Result<T, Error> {
        if !self.is_in_script {
            self.home().limits.set_interrupted(false);
        }
        self.home().evaluate(job)
    }

    /// Runs a short job that cannot fail. A session without its thread has nothing to tell.
    pub(super) fn look<T: Default + Send + 'static>(
        &self,
        job: impl FnOnce(&mut eval::Session) -> T + Send + 'static,
    ) -> T {
        self.home().inspect(|| with_evaluator(job)).flatten().unwrap_or_default()
    }
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}
