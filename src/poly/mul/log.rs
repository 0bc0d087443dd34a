//! A record of the costliest products and powers, for `explain`.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use super::{Plan, PowerPlan};
use crate::ntt::Recipe;
use crate::number::Integer;
use crate::poly::{BaseRing, Poly};

/// How many entries a log keeps.
const KEPT: usize = 6;

#[derive(Clone, Debug)]
pub enum Work {
    Product(Box<Plan>),
    Power(PowerPlan),
    /// A power with this exponent as one transform, a pointwise power and one inverse.
    TransformedPower(u64, Recipe),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Size {
    pub terms: usize,
    pub degree: Integer,
    pub bits: u64,
}

impl Size {
    fn of(poly: &Poly) -> Self {
        Self { terms: poly.term_count(), degree: poly.total_degree(), bits: poly.max_bits() }
    }
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub work: Work,
    pub variables: usize,
    pub ring: BaseRing,
    pub operands: Vec<Size>,
    pub result_terms: usize,
    pub time: Duration,
}

#[derive(Debug, Default)]
pub struct Log {
    /// The slowest first.
    pub entries: Vec<Entry>,
    /// How many products and powers there were in all.
    pub count: usize,
}

thread_local! {
    /// One log for each recording that is under way, the innermost last.
    static LOGS: RefCell<Vec<Log>> = const { RefCell::new(Vec::new()) };
}

/// Runs `work`, and logs what it multiplies on this thread.
pub fn record<T>(work: impl FnOnce() -> T) -> (T, Log) {
    /// Ends the recording even when `work` is interrupted.
    struct Recording;

    impl Drop for Recording {
        fn drop(&mut self) {
            LOGS.with_borrow_mut(Vec::pop);
        }
    }

    LOGS.with_borrow_mut(|logs| logs.push(Log::default()));
    let _recording = Recording;
    let value = work();
    (value, LOGS.with_borrow_mut(|logs| logs.last_mut().map(std::mem::take).unwrap_or_default()))
}

#[inline]
pub(super) fn is_recording() -> bool {
    LOGS.with_borrow(|logs| !logs.is_empty())
}

pub(super) fn add(start: Instant, work: impl Fn() -> Work, operands: &[&Poly], result: &Poly) {
    let time = start.elapsed();
    LOGS.with_borrow_mut(|logs| {
        for log in logs {
            log.count += 1;
            let rank = log.entries.partition_point(|entry| entry.time >= time);
            if rank < KEPT {
                let entry = Entry {
                    work: work(),
                    variables: result.variables,
                    ring: result.ring.clone(),
                    operands: operands.iter().copied().map(Size::of).collect(),
                    result_terms: result.term_count(),
                    time,
                };
                log.entries.insert(rank, entry);
                log.entries.truncate(KEPT);
            }
        }
    });
}
