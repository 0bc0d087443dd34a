//! The running total of the process's memory.
//!
//! Counting each allocation would slow the evaluator, so the system is asked instead: before large
//! steps, and at the first checkpoint after each tick of a timer. Ticks come faster as room runs out.

use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread::{self, Thread};
use std::time::Duration;

use super::system::{self, Usage};
use super::{ALERTS, Abort, Limits};

/// Smaller steps are left to the timer.
pub const LEAST_CLAIM: f64 = 4096.0;
/// No work fills memory faster than this, in bytes a millisecond.
const FASTEST_GROWTH: u64 = 4 << 20;
const LONGEST_TICK_MS: u64 = 50;
/// What the session, its threads and their buffers need before any value is made.
const LEAST_TOTAL: u64 = 32 << 20;
/// Past the limit, work goes on for as long as it takes no more than this. So the user can still
/// look at values and kill them.
const TOLERATED_GROWTH: u64 = 1 << 20;
const TIMER_STACK: usize = 64 << 10;

static WATCH: OnceLock<Watch> = OnceLock::new();
static IS_DUE: AtomicBool = AtomicBool::new(false);
/// The bytes that were left at the last look.
static ROOM: AtomicU64 = AtomicU64::new(0);

thread_local! {
    /// What this thread has claimed since its last look.
    static CLAIMED: Cell<f64> = const { Cell::new(0.0) };
}

struct Watch {
    gauges: [Gauge; 2],
    /// Gives back to the system what is only kept for reuse.
    reclaim: fn(),
    timer: Option<Thread>,
}

struct Gauge {
    read: fn(Usage) -> u64,
    limit: u64,
    /// The least reading since the limit was passed, or 0 below the limit.
    floor: AtomicU64,
}

impl Gauge {
    /// Whether the reading is past the limit and still rising.
    fn is_overrun(&self, used: u64) -> bool {
        let floor = self.floor.load(Relaxed);
        let is_rising = floor != 0 && used > floor + TOLERATED_GROWTH;
        let lowest = if floor == 0 || is_rising { used } else { floor.min(used) };
        self.floor.store(if used > self.limit { lowest } else { 0 }, Relaxed);
        is_rising
    }
}

/// Starts to hold the process to `bytes` more than it has now. Only the first call counts.
pub fn watch(bytes: u64, reclaim: fn()) {
    let Some(start) = system::usage() else { return };
    let gauge = |read, limit| Gauge { read, limit, floor: 0.into() };
    WATCH.get_or_init(|| Watch {
        gauges: [
            gauge(|usage| usage.resident, start.resident.saturating_add(bytes.max(LEAST_TOTAL))),
            // The rest is for what grows between two looks.
            gauge(
                |usage| usage.mapped,
                system::address_space_cap().map_or(u64::MAX, |cap| cap / 8 * 7),
            ),
        ],
        reclaim,
        timer: thread::Builder::new()
            .stack_size(TIMER_STACK)
            .spawn(tick)
            .ok()
            .map(|timer| timer.thread().clone()),
    });
}

/// Sleeps while no work passes a checkpoint.
fn tick() {
    loop {
        let milliseconds = ROOM.load(Relaxed) / FASTEST_GROWTH;
        thread::sleep(Duration::from_millis(milliseconds.clamp(1, LONGEST_TICK_MS)));
        ALERTS.fetch_add(1, Relaxed);
        IS_DUE.store(true, Relaxed);
        while IS_DUE.load(Relaxed) {
            thread::park();
        }
    }
}

impl Watch {
    /// The reading of each gauge. If `needed` more would pass a limit, it is taken again after
    /// reclaiming, unless that was tried when the limit was passed.
    fn look(&self, needed: u64) -> impl Iterator<Item = (&Gauge, u64)> {
        let read = || {
            system::usage()
                .map_or([0; 2], |usage| self.gauges.each_ref().map(|gauge| (gauge.read)(usage)))
        };
        let mut used = read();
        let is_short = |(gauge, used): (&Gauge, u64)| {
            used.saturating_add(needed) > gauge.limit
                && (needed > 0 || gauge.floor.load(Relaxed) == 0)
        };
        if self.gauges.iter().zip(used).any(is_short) {
            (self.reclaim)();
            used = read();
        }
        let room =
            self.gauges.iter().zip(used).map(|(gauge, used)| gauge.limit.saturating_sub(used));
        ROOM.store(room.min().unwrap_or(0), Relaxed);
        self.gauges.iter().zip(used)
    }
}

/// Aborts if the timer has ticked, and the total is past its limit and rising.
pub(super) fn check_if_due() {
    let Some(watch) = WATCH.get().filter(|_| IS_DUE.load(Relaxed) && IS_DUE.swap(false, Relaxed))
    else {
        return;
    };
    ALERTS.fetch_sub(1, Relaxed);
    watch.timer.iter().for_each(Thread::unpark);
    if let Some((gauge, used)) =
        watch.look(0).filter(|(gauge, used)| gauge.is_overrun(*used)).last()
    {
        Abort::Full { needed: 0.0, used: used as f64, limit: gauge.limit as f64 }.raise()
    }
}

/// Aborts unless the total has room for this many bytes.
#[cold]
pub(super) fn claim(bytes: f64) {
    // Outside a session's work there may be nothing to catch an abort.
    let Some(watch) = WATCH.get().filter(|_| Limits::current().is_some()) else { return };
    CLAIMED.set(CLAIMED.get() + bytes);
    if CLAIMED.get() < (ROOM.load(Relaxed) / 4).max(TOLERATED_GROWTH) as f64 {
        return;
    }
    CLAIMED.set(0.0);
    let needed = bytes as u64;
    if let Some((gauge, used)) =
        watch.look(needed).find(|(gauge, used)| used.saturating_add(needed) > gauge.limit)
    {
        Abort::Full { needed: bytes, used: used as f64, limit: gauge.limit as f64 }.raise()
    }
    CLAIMED.set(bytes);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_growth_past_the_limit_is_an_overrun() {
        let gauge = Gauge { read: |usage| usage.resident, limit: 100 << 20, floor: 0.into() };
        let megabytes = [50, 99, 105, 105, 110, 110, 104, 107, 60, 120];
        let overruns = megabytes.into_iter().filter(|used| gauge.is_overrun(used << 20));
        assert_eq!(overruns.collect::<Vec<_>>(), [110, 107]);
    }
}
