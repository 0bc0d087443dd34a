//! The thread that a session lives on.
//!
//! Values are shared by plain reference counts and names are interned for each thread, which keeps
//! the evaluator fast but ties it to one thread. So each session has its own, and the public types
//! are handles that send it jobs.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Sender, channel, sync_channel};
use std::thread::{self, ThreadId};

use rustc_hash::FxHashMap;

use super::error::{Error, ErrorKind, Misuse};
use super::relay::relay;
use crate::builtins::TOPICS;
use crate::eval::{self, Reader};
use crate::expr::{self, Expr};
use crate::limits::stack::{fit_to_address_space, with_stack};
use crate::limits::{Limits, guarded};

type Job = Box<dyn FnOnce() + Send>;

/// The thread ends when the last handle is dropped.
pub(super) struct Home {
    /// Sessions can follow each other on one thread.
    number: u64,
    jobs: Sender<Job>,
    /// `None` if the system refused another thread.
    thread: Option<ThreadId>,
    /// A forked process has no copy of the thread, and would wait for it for ever.
    process: u32,
    pub limits: Limits,
}

/// What a handle stands for.
pub(super) enum Kept {
    Value(Expr),
    Reader(Reader),
}

thread_local! {
    static EVALUATOR: RefCell<Option<eval::Session>> = const { RefCell::new(None) };
    static KEPT: RefCell<FxHashMap<u64, Kept>> = RefCell::default();
    static LAST_KEY: Cell<u64> = const { Cell::new(0) };
    /// The number of the home whose job is running.
    static ACTIVE: Cell<u64> = const { Cell::new(0) };
}

/// Brings back the number of the home whose job surrounds this one.
struct Active(u64);

impl Drop for Active {
    fn drop(&mut self) {
        ACTIVE.set(self.0);
    }
}

impl Home {
    pub fn start() -> Arc<Home> {
        let (jobs, queue) = channel::<Job>();
        let serve = || with_new_evaluator(|| queue.into_iter().for_each(|job| job()));
        let thread = thread::Builder::new().name("twiddle session".to_owned()).spawn(serve);
        Home::new(jobs, thread.ok().map(|handle| handle.thread().id()))
    }

    /// Makes this thread a home while `work` runs. It takes no jobs from other threads.
    pub fn here<T>(work: impl FnOnce(Arc<Home>) -> T) -> Result<T, Error> {
        if EVALUATOR.with(|slot| slot.try_borrow().map_or(true, |own| own.is_some())) {
            return Err(Error::unplaced(Misuse::Reentered));
        }
        Ok(with_new_evaluator(|| work(Home::new(channel().0, Some(thread::current().id())))))
    }

    fn new(jobs: Sender<Job>, thread: Option<ThreadId>) -> Arc<Home> {
        static HOMES: AtomicU64 = AtomicU64::new(1);
        let number = HOMES.fetch_add(1, Relaxed);
        Arc::new(Home {
            number,
            jobs,
            thread,
            process: std::process::id(),
            limits: Limits::default(),
        })
    }

    fn is_here(&self) -> bool {
        self.thread == Some(thread::current().id())
    }

    fn send(&self, job: Job) -> Result<(), Misuse> {
        if self.process != std::process::id() {
            return Err(Misuse::NoThread);
        }
        self.jobs.send(job).map_err(|_| Misuse::NoThread)
    }

    /// Runs `job` on the thread, after those sent before it. A panic in it comes back here.
    pub fn run<T: Send + 'static>(
        &self,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Error> {
        let number = self.number;
        let job = move || {
            let _outer = Active(ACTIVE.replace(number));
            job()
        };
        if self.is_here() {
            return Ok(job());
        }
        let (answer, answered) = sync_channel(1);
        let (outlet, writer) = relay();
        let job = move || outlet.serving(|| drop(answer.send(catch_unwind(AssertUnwindSafe(job)))));
        self.send(Box::new(job)).map_err(Error::unplaced)?;
        let written = writer.drain();
        let outcome = answered.recv().map_err(|_| Error::unplaced(Misuse::NoThread))?;
        let result = outcome.unwrap_or_else(|panic| resume_unwind(panic));
        written.map(|()| result).map_err(|error| Error::unplaced(eval::EvalError::Output(error)))
    }

    /// Runs a job that only looks at values. It needs no evaluator, and is not interrupted.
    pub fn inspect<T: Send + 'static>(
        &self,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Error> {
        let limits = self.limits.uninterrupted();
        self.run(move || guarded(|| Limits::apply(Some(&limits), job)).map_err(Error::unplaced))?
    }

    /// Runs a job in the evaluator, under the session's limits.
    pub fn evaluate<T: Send + 'static>(
        self: &Arc<Home>,
        job: impl FnOnce(&mut eval::Session, &Arc<Home>) -> expr::Result<T> + Send + 'static,
    ) -> Result<T, Error> {
        let home = self.clone();
        self.run(move || {
            with_evaluator(|session| {
                let limited = || session.protected(|session| job(session, &home));
                let outcome = Limits::apply(Some(&home.limits), limited);
                outcome.map_err(|error| home.reported(session, &error))
            })?
        })?
    }

    /// An interruption is over once it has been reported.
    fn reported(&self, session: &eval::Session, error: &expr::Error) -> Error {
        let error = guarded(|| Error::located(session, error)).unwrap_or_else(Error::unplaced);
        if error.kind() == ErrorKind::Interrupted {
            self.limits.set_interrupted(false);
        }
        error
    }

    /// Frees the variables and closes the files. Values that have handles stay.
    pub fn close(&self) {
        // Without its thread a session has nothing left to free.
        let _ = self
            .run(|| drop(EVALUATOR.with(|slot| slot.try_borrow_mut().map(|mut own| own.take()))));
    }
}

fn with_new_evaluator<T>(work: impl FnOnce() -> T) -> T {
    fit_to_address_space();
    // One large stack for all jobs spares each the making of its own.
    with_stack(|| {
        EVALUATOR.set(Some(eval::Session::new(TOPICS)));
        work()
    })
}

/// To be called on a session's thread.
pub(super) fn with_evaluator<T>(work: impl FnOnce(&mut eval::Session) -> T) -> Result<T, Error> {
    EVALUATOR.with(|slot| {
        let mut slot = slot.try_borrow_mut().map_err(|_| Error::unplaced(Misuse::Reentered))?;
        slot.as_mut().map(work).ok_or_else(|| Error::unplaced(Misuse::NoThread))
    })
}

/// Keeps something alive on a session's thread. All but its drop must happen on that thread.
pub(super) struct Handle {
    pub home: Arc<Home>,
    key: u64,
}

impl Handle {
    pub fn new(home: &Arc<Home>, kept: Kept) -> Handle {
        let key = LAST_KEY.get() + 1;
        LAST_KEY.set(key);
        KEPT.with_borrow_mut(|all| all.insert(key, kept));
        Handle { home: home.clone(), key }
    }

    pub fn value(&self) -> Result<Expr, Misuse> {
        KEPT.with_borrow(|all| match all.get(&self.key) {
            Some(Kept::Value(value)) if self.home.number == ACTIVE.get() => Ok(value.clone()),
            _ => Err(Misuse::ForeignValue),
        })
    }

    /// The reader is lent, so that `work` can make and drop other handles.
    pub fn with_reader<T>(&self, work: impl FnOnce(&mut Reader) -> T) -> Option<T> {
        let Kept::Reader(mut reader) = KEPT.with_borrow_mut(|all| all.remove(&self.key))? else {
            return None;
        };
        let result = work(&mut reader);
        KEPT.with_borrow_mut(|all| all.insert(self.key, Kept::Reader(reader)));
        Some(result)
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        let key = self.key;
        let release = move || drop(KEPT.try_with(|all| all.borrow_mut().remove(&key)));
        if self.home.is_here() {
            release();
        } else {
            // Without its thread a handle has nothing left to free.
            let _ = self.home.send(Box::new(release));
        }
    }
}
