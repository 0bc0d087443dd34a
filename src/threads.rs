//! All work on other threads. It goes through here, so that it stays under its session's limits.
//!
//! The functions hand their closures on as trait objects, so that rayon is compiled once.

use std::error::Error;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use crate::limits::system::address_space_cap;
use crate::limits::{Limits, checkpoint};

/// Zero until it is set or first needed.
static THREADS: AtomicUsize = AtomicUsize::new(0);

/// With its stack and its scratch space, a thread is allowed this much of a capped address space.
const CAP_PER_THREAD: u64 = 64 << 20;

/// The number of threads to use: as many as the pool has, which is all cores by default.
pub fn threads() -> usize {
    if THREADS.load(Relaxed) == 0 {
        if address_space_cap().is_some() {
            set_threads(std::thread::available_parallelism().map_or(1, usize::from));
        } else {
            THREADS.store(rayon::current_num_threads(), Relaxed);
        }
    }
    THREADS.load(Relaxed)
}

/// Sets the number of threads. The pool keeps the size that it has when it starts.
pub fn set_threads(count: usize) {
    let most = address_space_cap().map_or(u64::MAX, |cap| cap / CAP_PER_THREAD);
    let mut count = (count as u64).min(most).max(1) as usize;
    // A pool that is running already serves as it is. Only a refusal by the system has a source.
    if count > 1
        && let Err(error) = rayon::ThreadPoolBuilder::new().num_threads(count).build_global()
        && error.source().is_some()
    {
        count = 1;
    }
    THREADS.store(count, Relaxed);
}

/// Runs long `work` that has no checkpoints on a thread of its own. After an interruption that
/// thread finishes unheeded.
pub fn abandonable<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    const PATIENCE: Duration = Duration::from_millis(20);
    let (sender, done) = sync_channel(1);
    let worker = std::thread::spawn(move || drop(sender.send(work())));
    loop {
        match done.recv_timeout(PATIENCE) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) => checkpoint(),
            Err(RecvTimeoutError::Disconnected) => {
                resume_unwind(worker.join().expect_err("only a panic leaves no result"))
            }
        }
    }
}

/// Runs both closures: side by side if the work is `large` and there are two threads.
pub fn join<A: Send, B: Send>(
    large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !large || threads() < 2 {
        return (first(), second());
    }
    let (mut first, mut second) = (Task::new(first), Task::new(second));
    join_on_pool(&mut || first.run(), &mut || second.run());
    (first.result(), second.result())
}

fn join_on_pool(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    let limits = Limits::current();
    rayon::join(
        || Limits::apply(limits.as_ref(), first),
        || Limits::apply(limits.as_ref(), second),
    );
}

/// Runs `work` on the pool if `parallel`, so that the parallel steps inside it follow each other
/// with no thread put to sleep in between.
pub fn within_pool<T: Send>(parallel: bool, work: impl FnOnce() -> T + Send) -> T {
    fn enter(work: &mut (dyn FnMut() + Send)) {
        let limits = Limits::current();
        rayon::scope(|_| Limits::apply(limits.as_ref(), work));
    }

    if !parallel {
        return work();
    }
    let mut task = Task::new(work);
    enter(&mut || task.run());
    task.result()
}

/// Does `work` on each item: on the pool if `parallel`, otherwise in order.
pub fn for_each<T: Send>(parallel: bool, items: impl Iterator<Item = T>, work: impl Fn(T) + Sync) {
    if !parallel {
        return items.for_each(work);
    }
    let slots: Vec<_> = items.map(|item| Mutex::new(Some(item))).collect();
    on_pool(slots.len(), &|index| {
        let item = slots[index].lock().ok().and_then(|mut slot| slot.take());
        item.into_iter().for_each(&work);
    });
}

fn on_pool(count: usize, work: &(dyn Fn(usize) + Sync)) {
    use rayon::prelude::*;
    let limits = Limits::current();
    let limited = |index| Limits::apply(limits.as_ref(), || work(index));
    (0..count).into_par_iter().with_max_len(1).for_each(limited);
}

/// What `work` gives for each item, in their order.
pub fn map<T: Sync, U: Send>(parallel: bool, items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let mut results: Vec<Option<U>> = items.iter().map(|_| None).collect();
    let pairs = items.iter().zip(&mut results);
    for_each(parallel && items.len() > 1, pairs, |(item, result)| *result = Some(work(item)));
    results.into_iter().flatten().collect()
}

/// Runs `work` on this thread and on `count - 1` others. They share the tasks among themselves.
pub fn in_team(count: usize, work: &(dyn Fn() + Sync)) {
    let limits = Limits::current();
    rayon::in_place_scope(|scope| {
        (1..count).for_each(|_| scope.spawn(|_| Limits::apply(limits.as_ref(), work)));
        work();
    });
}

/// Does `work` on each item, in a team whose members each make a scratch space of their own.
pub fn for_each_with<T, S>(
    parallel: bool,
    items: impl Iterator<Item = T> + Send,
    scratch: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, T) + Sync,
) {
    let items = Mutex::new(items);
    let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
    let member = || {
        let mut scratch = scratch();
        std::iter::from_fn(next).for_each(|item| work(&mut scratch, item));
    };
    if parallel { in_team(threads(), &member) } else { member() }
}

/// A closure and then its result, so that it can be run through a trait object.
struct Task<F, T> {
    work: Option<F>,
    result: Option<T>,
}

impl<F: FnOnce() -> T, T> Task<F, T> {
    fn new(work: F) -> Self {
        Task { work: Some(work), result: None }
    }

    fn run(&mut self) {
        self.result = self.work.take().map(|work| work());
    }

    fn result(self) -> T {
        self.result.expect("the task has run")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::max_memory;

    #[test]
    fn every_kind_of_parallel_work_inherits_the_limits() {
        let limits = Limits::default();
        limits.set_max_memory(12_345);
        let check = || assert_eq!(max_memory(), 12_345);
        Limits::apply(Some(&limits), || {
            join(true, check, check);
            within_pool(true, check);
            in_team(3, &check);
            for_each_with(true, 0..9, check, |(), _| check());
            assert_eq!(map(true, &[0, 1, 2], |n| n + max_memory()), [12_345, 12_346, 12_347]);
        });
        assert_ne!(within_pool(true, max_memory), 12_345);
    }
}
