//! Collects the terms of a sparse product in order, from one thread or several.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::accumulator::Accumulator;
use crate::limits::{checkpoint, require_memory};
use crate::poly::coefficients::Coefficients;
use crate::poly::exponents::Key;
use crate::poly::{BaseRing, Poly};

/// Terms with rising keys.
pub(super) struct Output<'a, K> {
    ring: &'a BaseRing,
    keys: Vec<K>,
    values: Coefficients,
}

impl<'a, K: Key> Output<'a, K> {
    pub fn new(ring: &'a BaseRing) -> Self {
        Self { ring, keys: Vec::new(), values: Coefficients::new(ring) }
    }

    /// With room for this many terms, of `limbs` limbs each.
    pub fn with_capacity(ring: &'a BaseRing, terms: usize, limbs: usize) -> Self {
        Self {
            ring,
            keys: K::reserve(terms),
            values: Coefficients::with_capacity(ring, terms * limbs),
        }
    }

    /// Takes a coefficient as two's-complement limbs.
    #[inline]
    pub fn push_limbs(&mut self, value: &[u64], key: impl FnOnce() -> K) {
        if self.values.push_limbs(value, self.ring) {
            self.keys.push(key());
        }
    }

    /// Takes a finished sum and resets it.
    #[inline]
    pub fn flush(&mut self, sum: &mut impl Accumulator, key: impl FnOnce() -> K) {
        if sum.flush(&mut self.values, self.ring) {
            self.keys.push(key());
        }
    }

    pub fn into_poly(mut self, variables: usize) -> Poly {
        self.keys.shrink_to_fit();
        Poly::from_sorted(variables, self.ring, self.keys, self.values)
    }

    fn append(&mut self, mut later: Self) {
        self.keys.append(&mut later.keys);
        self.values.append(&later.values);
    }

    /// Aborts if the terms so far exceed the memory limit: the plan's estimate may have been low.
    fn require_room(&self) {
        require_memory((size_of_val(self.keys.as_slice()) + self.values.bytes()) as f64);
    }

    /// Appends the terms of each task in turn. `worker` makes one thread's function to run tasks.
    pub fn fill<T: Sync, W: FnMut(&T, &mut Self)>(
        &mut self,
        tasks: &[T],
        threads: usize,
        worker: impl Fn() -> W + Sync,
    ) {
        self.fill_by_number(tasks.len(), threads, &|| {
            let mut run = worker();
            Box::new(move |number, output| run(&tasks[number], output))
        });
    }

    /// Takes trait objects, so that it is compiled once for each kind of key.
    fn fill_by_number<'w>(
        &mut self,
        count: usize,
        threads: usize,
        worker: &(dyn Fn() -> Worker<'w, Self> + Sync),
    ) {
        if threads <= 1 || count <= 1 {
            let mut run = worker();
            for number in 0..count {
                checkpoint();
                run(number, self);
                self.require_room();
            }
            return;
        }
        let ring = self.ring;
        let next_task = AtomicUsize::new(0);
        let queue = Queue { finished: Mutex::default(), whole: Mutex::new((0, self)) };
        let work = || {
            let mut run = worker();
            let claim = || Some(next_task.fetch_add(1, Relaxed)).filter(|&number| number < count);
            for number in std::iter::from_fn(claim) {
                checkpoint();
                let mut part = Self::new(ring);
                run(number, &mut part);
                if !queue.hand_in(number, part) {
                    break;
                }
            }
        };
        crate::threads::in_team(threads, &work);
        queue.drain();
    }
}

/// Runs the task with a given number, into an output.
type Worker<'w, O> = Box<dyn FnMut(usize, &mut O) + 'w>;

/// Parts are appended as soon as their turn comes, while they are still in cache.
struct Queue<'a, 'b, K> {
    finished: Mutex<BTreeMap<usize, Output<'a, K>>>,
    /// The number of parts appended, and the result so far.
    whole: Mutex<(usize, &'b mut Output<'a, K>)>,
}

impl<'a, K: Key> Queue<'a, '_, K> {
    /// Says whether to go on, which is pointless after another thread ran out of room.
    fn hand_in(&self, number: usize, part: Output<'a, K>) -> bool {
        self.finished.lock().unwrap_or_else(PoisonError::into_inner).insert(number, part);
        self.drain();
        !self.whole.is_poisoned()
    }

    /// Leaves the work to the thread that is at it, if there is one.
    fn drain(&self) {
        let Ok(mut guard) = self.whole.try_lock() else { return };
        let (appended, whole) = &mut *guard;
        let take =
            |number| self.finished.lock().unwrap_or_else(PoisonError::into_inner).remove(&number);
        while let Some(part) = take(*appended) {
            whole.append(part);
            whole.require_room();
            *appended += 1;
        }
    }
}
