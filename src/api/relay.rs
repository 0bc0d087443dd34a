//! Carries a session's output to the thread that waits for it, which writes it.
//!
//! That thread may hold the lock of standard output, so the session's own must not wait for it.

use std::cell::RefCell;
use std::io::{self, Write};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// Past this many unwritten bytes, each further piece waits for the writer.
const BACKLOG: usize = 1 << 20;
/// It does not wait for ever, since the lock's owner may itself be waiting for the session.
const PATIENCE: Duration = Duration::from_millis(100);
/// What a piece takes besides its text.
const OVERHEAD: usize = 64;

#[derive(Clone, Copy)]
pub(super) enum Stream {
    Output,
    Errors,
}

impl Stream {
    fn write(self, text: &str) -> io::Result<()> {
        match self {
            Stream::Output => io::stdout().write_all(text.as_bytes()),
            // What cannot be written there has nowhere else to go.
            Stream::Errors => io::stderr().write_all(text.as_bytes()).or(Ok(())),
        }
    }
}

#[derive(Default)]
struct Progress {
    unwritten: usize,
    /// A failure that the session has yet to hear of.
    failure: Option<io::Error>,
}

#[derive(Default)]
struct Shared(Mutex<Progress>, Condvar);

impl Shared {
    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The session's end.
pub(super) struct Outlet(Sender<(Stream, String)>, Arc<Shared>);

/// The waiting thread's end.
pub(super) struct Writer(Receiver<(Stream, String)>, Arc<Shared>);

thread_local! {
    static OUTLET: RefCell<Option<Outlet>> = const { RefCell::new(None) };
}

pub(super) fn relay() -> (Outlet, Writer) {
    let ((sender, pieces), shared) = (channel(), Arc::<Shared>::default());
    (Outlet(sender, shared.clone()), Writer(pieces, shared))
}

impl Outlet {
    /// Runs a job whose output goes here.
    pub fn serving(self, job: impl FnOnce()) {
        OUTLET.set(Some(self));
        job();
        OUTLET.set(None);
    }
}

impl Writer {
    /// Writes until the job has ended.
    pub fn drain(self) -> io::Result<()> {
        for (stream, text) in &self.0 {
            let written = stream.write(&text);
            let mut progress = self.1.progress();
            progress.unwritten -= text.len() + OVERHEAD;
            progress.failure = progress.failure.take().or(written.err());
            self.1.1.notify_one();
        }
        self.1.progress().failure.take().map_or(Ok(()), Err)
    }
}

/// Fails if an earlier piece could not be written.
pub(super) fn write(stream: Stream, text: &str) -> io::Result<()> {
    OUTLET.with_borrow(|outlet| {
        let Some(Outlet(sender, shared)) = outlet else { return stream.write(text) };
        let is_behind = |progress: &mut Progress| progress.unwritten > BACKLOG;
        let waited = shared.1.wait_timeout_while(shared.progress(), PATIENCE, is_behind);
        let (mut progress, _) = waited.unwrap_or_else(PoisonError::into_inner);
        if let Some(failure) = progress.failure.take() {
            return Err(failure);
        }
        progress.unwritten += text.len() + OVERHEAD;
        sender.send((stream, text.to_owned())).map_err(io::Error::other)
    })
}
