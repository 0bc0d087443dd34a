//! Stops work that is interrupted or would not fit in memory.
//!
//! A stop unwinds to the nearest [`guarded`] call, through worker threads too, so the
//! arithmetic needs no error path of its own.

pub mod stack;
pub mod system;
pub mod total;

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicU64, Ordering::Relaxed};

const DEFAULT_MAX_MEMORY: u64 = 8 << 30;

/// How many `Limits` are interrupted, and one more while the total is due for a look. While this is
/// zero, a checkpoint costs one load.
static ALERTS: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    /// The limits of the work that this thread is doing.
    static CURRENT: RefCell<Option<Limits>> = const { RefCell::new(None) };
    /// A copy of their memory limit, which is quicker to reach.
    static MAX_MEMORY: Cell<u64> = const { Cell::new(DEFAULT_MAX_MEMORY) };
}

/// What stops one session's work. Clones stop the same work.
#[derive(Clone, Debug, Default)]
pub struct Limits(Arc<State>);

#[derive(Debug)]
struct State {
    is_interrupted: AtomicBool,
    max_memory: AtomicU64,
}

impl Default for State {
    fn default() -> State {
        State { is_interrupted: false.into(), max_memory: DEFAULT_MAX_MEMORY.into() }
    }
}

impl Drop for State {
    fn drop(&mut self) {
        ALERTS.fetch_sub((*self.is_interrupted.get_mut()).into(), Relaxed);
    }
}

impl Limits {
    /// Those of the work that this thread is doing, if it has any.
    pub fn current() -> Option<Limits> {
        CURRENT.with_borrow(Clone::clone)
    }

    /// Runs `work` on this thread under `limits`, or under the default ones.
    pub fn apply<T>(limits: Option<&Limits>, work: impl FnOnce() -> T) -> T {
        let _outer = Outer(Limits::exchange(limits.cloned()));
        work()
    }

    fn exchange(limits: Option<Limits>) -> Option<Limits> {
        let bytes = limits.as_ref().map(|limits| limits.0.max_memory.load(Relaxed));
        MAX_MEMORY.set(bytes.unwrap_or(DEFAULT_MAX_MEMORY));
        CURRENT.replace(limits)
    }

    /// Asks running work to stop, or withdraws the request.
    pub fn set_interrupted(&self, interrupted: bool) {
        let before = self.0.is_interrupted.swap(interrupted, Relaxed);
        ALERTS.fetch_add(isize::from(interrupted) - isize::from(before), Relaxed);
    }

    pub fn is_interrupted(&self) -> bool {
        self.0.is_interrupted.load(Relaxed)
    }

    /// The same memory limit, for work that no request stops.
    pub fn uninterrupted(&self) -> Limits {
        let limits = Limits::default();
        limits.set_max_memory(self.0.max_memory.load(Relaxed));
        limits
    }

    /// Holds from the next `apply` on.
    pub fn set_max_memory(&self, bytes: u64) {
        self.0.max_memory.store(bytes, Relaxed);
    }
}

/// Brings back the limits of the surrounding work, also after an abort.
struct Outer(Option<Limits>);

impl Drop for Outer {
    fn drop(&mut self) {
        Limits::exchange(self.0.take());
    }
}

/// Why work was given up.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Abort {
    #[error("interrupted")]
    Interrupted,
    #[error("this needs about {}, and the limit is {} (see --max-memory)", size_text(*needed), size_text(*limit))]
    Memory { needed: f64, limit: f64 },
    /// The running total has no room.
    #[error("{}", full_text(*needed, *used, *limit))]
    Full { needed: f64, used: f64, limit: f64 },
    #[error("an expression is nested more than {0} deep")]
    Depth(u32),
    #[error("internal error, please report it: {0}")]
    Bug(String),
}

impl Abort {
    /// Unwinds to the nearest [`guarded`] call.
    #[cold]
    pub fn raise(self) -> ! {
        resume_unwind(Box::new(self))
    }
}

/// Runs `work`, and turns an abort or a panic inside it into an error.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, Abort> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast::<Abort>() {
        Ok(abort) => *abort,
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
            Abort::Bug(text.unwrap_or("no message").to_owned())
        }
    })
}

/// Aborts after Ctrl-C, and when memory is used up.
/// Every long loop passes here at least each 50 ms.
#[inline]
pub fn checkpoint() {
    if ALERTS.load(Relaxed) != 0 {
        heed_alerts();
    }
}

#[cold]
fn heed_alerts() {
    // Outside a session's work there may be nothing to catch an abort.
    match CURRENT.with_borrow(|limits| limits.as_ref().map(Limits::is_interrupted)) {
        Some(true) => Abort::Interrupted.raise(),
        Some(false) => total::check_if_due(),
        None => {}
    }
}

/// Whether the work on this thread has been asked to stop.
pub fn is_interrupted() -> bool {
    Limits::current().is_some_and(|limits| limits.is_interrupted())
}

/// Runs a clean-up although work has been asked to stop. A second request stops the clean-up too.
pub fn despite_interruption<T>(clean_up: impl FnOnce() -> T) -> T {
    let Some(limits) = Limits::current().filter(Limits::is_interrupted) else { return clean_up() };
    limits.set_interrupted(false);
    let result = clean_up();
    limits.set_interrupted(true);
    result
}

#[inline]
pub fn max_memory() -> u64 {
    MAX_MEMORY.get()
}

/// Aborts unless work of this estimated size fits. A float, since estimates outgrow any word.
#[inline]
pub fn require_memory(bytes: f64) {
    let limit = max_memory() as f64;
    if bytes > limit || bytes.is_nan() {
        Abort::Memory { needed: bytes, limit }.raise()
    }
    if bytes >= total::LEAST_CLAIM {
        total::claim(bytes);
    }
}

fn full_text(needed: f64, used: f64, limit: f64) -> String {
    let more = if needed > 0.0 {
        format!(", and this needs about {} more", size_text(needed))
    } else {
        String::new()
    };
    format!(
        "memory is used up: {} of {} is taken{more} (see --max-memory)",
        size_text(used),
        size_text(limit)
    )
}

pub fn size_text(bytes: f64) -> String {
    const UNITS: [&str; 6] = ["bytes", "kB", "MB", "GB", "TB", "PB"];
    let power = (bytes.max(1.0).log10() / 3.0) as usize;
    match UNITS.get(power) {
        Some(unit) => format!("{:.1} {unit}", bytes / 1000f64.powi(power as i32)),
        None if bytes.is_finite() => format!("{bytes:.0e} bytes"),
        None => "10^308 bytes or more".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_oversized_request_is_refused_with_its_size() {
        let refusal = guarded(|| require_memory(2.5e15)).unwrap_err();
        assert!(refusal.to_string().starts_with("this needs about 2.5 PB"));
        assert_eq!(guarded(|| require_memory(1e3)), Ok(()));
    }

    #[test]
    fn limits_stop_only_their_own_work() {
        let (stopped, free) = (Limits::default(), Limits::default());
        stopped.set_interrupted(true);
        stopped.set_max_memory(1000);
        let under = |limits, work: fn()| guarded(|| Limits::apply(Some(limits), work));
        assert_eq!(under(&stopped, checkpoint), Err(Abort::Interrupted));
        assert_eq!(under(&free, checkpoint), Ok(()));
        assert!(under(&stopped, || require_memory(2000.0)).is_err());
        assert_eq!(guarded(|| (checkpoint(), require_memory(2000.0))), Ok(((), ())));
    }
}
