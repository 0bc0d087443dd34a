//! Stack for recursions whose depth the user decides.
//!
//! Untouched stack costs only address space. Where that is capped, the stacks and the depth that
//! they must bear shrink together.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::{Abort, system};

/// How deep a value may be nested. Any walk over such a value fits in `RESERVE`.
const MAX_DEPTH: u16 = 25_000;
const RESERVE: usize = 96 << 20;
const SEGMENT: usize = 256 << 20;
/// A segment takes at most this part of a capped address space.
const CAP_PER_SEGMENT: u64 = 6;
const MOST_HALVINGS: u32 = 6;

/// How often the three are halved.
static HALVINGS: AtomicU32 = AtomicU32::new(0);
static CAP: LazyLock<Option<u64>> = LazyLock::new(system::address_space_cap);

/// To be called before a session starts.
pub fn fit_to_address_space() {
    let fits = |halvings: &u32| {
        CAP.is_none_or(|cap| (SEGMENT >> halvings) as u64 <= cap / CAP_PER_SEGMENT)
    };
    HALVINGS.store((0..MOST_HALVINGS).find(fits).unwrap_or(MOST_HALVINGS), Relaxed);
}

/// Aborts unless a value may be nested this deep.
#[inline]
pub fn require_depth(depth: u16) {
    if depth > MAX_DEPTH >> MOST_HALVINGS {
        let most = MAX_DEPTH >> HALVINGS.load(Relaxed);
        if depth > most {
            Abort::Depth(most.into()).raise()
        }
    }
}

/// Runs `body` with room for any walk over a value.
#[inline]
pub fn with_stack<T>(body: impl FnOnce() -> T) -> T {
    let halvings = HALVINGS.load(Relaxed);
    keeping(RESERVE >> halvings, SEGMENT >> halvings, body)
}

/// Runs one level of a recursion.
#[inline]
pub fn deeper<T>(level: impl FnOnce() -> T) -> T {
    keeping(256 << 10, 16 << 20, level)
}

/// Like `deeper`, for a destructor, which must not abort.
#[inline]
pub fn deeper_in_drop(level: impl FnOnce()) {
    stacker::maybe_grow(256 << 10, 4 << 20, level)
}

#[inline(always)]
fn keeping<T>(reserve: usize, segment: usize, body: impl FnOnce() -> T) -> T {
    if stacker::remaining_stack().is_some_and(|left| left >= reserve) {
        return body();
    }
    if let Some(refusal) = refusal(segment) {
        refusal.raise()
    }
    stacker::grow(segment, body)
}

/// Runs `body` on a new stack, if there is room for one of this size.
pub fn on_new_stack<T>(bytes: usize, body: impl FnOnce() -> T) -> Option<T> {
    refusal(bytes).is_none().then(|| stacker::grow(bytes, body))
}

#[cold]
fn refusal(bytes: usize) -> Option<Abort> {
    let (limit, used) = ((*CAP)? / 16 * 15, system::usage()?.mapped);
    let refusal = Abort::Full { needed: bytes as f64, used: used as f64, limit: limit as f64 };
    (used + bytes as u64 > limit).then_some(refusal)
}
