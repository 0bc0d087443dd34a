//! What a session holds, by a count of the allocator's bytes. This is one test in a program of its
//! own, since the count is of the whole process.

use std::alloc::System;

use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};
use twiddle::Session;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

fn bytes_held() -> isize {
    let stats = ALLOCATOR.stats();
    stats.bytes_allocated as isize - stats.bytes_deallocated as isize
}

#[test]
fn a_session_that_kills_its_labels_does_not_grow() {
    let mut session = Session::new();
    let mut held_after = |rounds| {
        for _ in 0..rounds {
            session.eval("f(x) := rat(x+1)^2$ p: f(y)$ kill(labels)$").unwrap();
        }
        bytes_held()
    };
    let (early, late) = (held_after(100), held_after(1000));
    assert!(late - early < 4000, "from {early} to {late} bytes");
}
