//! Memory for transforms: huge pages, and scratch space that is used again.
//!
//! Page faults on fresh memory can cost as much as the arithmetic done in it.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::sync::{Mutex, MutexGuard, PoisonError};

const HUGE_PAGE_BYTES: usize = 2 << 20;
/// Vectors are aligned to a cache line.
pub const LINE_WORDS: usize = 8;
/// The pool keeps at most this much; the rest goes back to the system.
const POOL_WORDS: usize = (256 << 20) / 8;
const POOL_BUFFERS: usize = 32;

/// Each thread keeps this many buffers of each power of two up to this one, with no lock.
const SMALL_BUFFERS: usize = 12;
const SMALL_LOG: usize = 15;

thread_local! {
    static SMALL: RefCell<[Vec<Vec<u64>>; SMALL_LOG + 1]> = RefCell::default();
}

/// Idle large buffers, oldest first.
static POOL: Mutex<Vec<Vec<u64>>> = Mutex::new(Vec::new());

fn pool() -> MutexGuard<'static, Vec<Vec<u64>>> {
    POOL.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `len` zeros, in huge pages if they are many.
#[inline]
pub fn zeroed_words(len: usize) -> Vec<u64> {
    with_huge_pages(vec![0; len])
}

/// An empty vector with room for `capacity` words, in huge pages if they are many.
#[inline]
pub fn reserved_words(capacity: usize) -> Vec<u64> {
    with_huge_pages(Vec::with_capacity(capacity))
}

#[inline]
fn with_huge_pages(mut words: Vec<u64>) -> Vec<u64> {
    if 8 * words.capacity() >= 2 * HUGE_PAGE_BYTES {
        advise_huge_pages(words.as_mut_ptr().cast(), 8 * words.capacity());
    }
    words
}

#[cfg(target_os = "linux")]
fn advise_huge_pages(start: *mut u8, bytes: usize) {
    let skipped = start.align_offset(HUGE_PAGE_BYTES);
    let whole = (bytes - skipped) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
    // SAFETY: the range lies inside one allocation, and this advice never changes its contents.
    unsafe { libc::madvise(start.wrapping_add(skipped).cast(), whole, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn advise_huge_pages(_start: *mut u8, _bytes: usize) {}

/// Makes the C allocator keep a bounded amount of freed memory, and not fault it in again for
/// every result. This is for the whole process, so it is for a program to call, at its start.
pub fn keep_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (setting, megabytes) in [
        // Before version 2.35, glibc refuses the larger threshold and keeps this one.
        (libc::M_MMAP_THRESHOLD, 32),
        (libc::M_MMAP_THRESHOLD, 128),
        (libc::M_TRIM_THRESHOLD, 256),
        (libc::M_TOP_PAD, 16),
    ] {
        // SAFETY: these settings only choose when the allocator calls the system.
        unsafe { libc::mallopt(setting, megabytes << 20) };
    }
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if crate::limits::system::address_space_cap().is_some() {
        // SAFETY: as above. An arena for each thread would reserve 64 MB of the capped space.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
}

/// Gives back to the system what the pool and the C allocator keep for reuse.
pub fn release_kept_memory() {
    pool().clear();
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: this touches only memory that is free.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// Asks for the cache line `bytes` past `place`, which need not be valid.
#[inline(always)]
pub fn prefetch<T>(place: *const T, bytes: usize) {
    let line = place.cast::<i8>().wrapping_add(bytes);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has this instruction, and it never faults.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(line);
    }
    let _ = line;
}

/// Words aligned to a cache line, with arbitrary contents at first.
pub struct Scratch {
    words: Vec<u64>,
    start: usize,
    len: usize,
}

impl Scratch {
    pub fn new(len: usize) -> Scratch {
        let words = if len <= 1 << SMALL_LOG { take_small(len) } else { take_large(len) };
        Scratch { start: words.as_ptr().align_offset(8 * LINE_WORDS), words, len }
    }
}

fn take_small(len: usize) -> Vec<u64> {
    let size = len.next_power_of_two();
    let idle = SMALL.try_with(|lists| lists.borrow_mut()[size.ilog2() as usize].pop());
    idle.ok().flatten().unwrap_or_else(|| vec![0; size + LINE_WORDS])
}

fn take_large(len: usize) -> Vec<u64> {
    let needed = len + LINE_WORDS;
    let mut pool = pool();
    match pool.iter().rposition(|words| (needed..2 * needed).contains(&words.len())) {
        Some(index) => pool.remove(index),
        None => zeroed_words(needed),
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let words = std::mem::take(&mut self.words);
        if self.len <= 1 << SMALL_LOG {
            // On a thread that is ending, the buffer is simply freed.
            let _ = SMALL.try_with(|lists| {
                let list = &mut lists.borrow_mut()[self.len.next_power_of_two().ilog2() as usize];
                if list.len() < SMALL_BUFFERS {
                    list.push(words);
                }
            });
        } else if words.len() <= POOL_WORDS {
            let mut pool = pool();
            pool.push(words);
            while pool.len() > POOL_BUFFERS || pool.iter().map(Vec::len).sum::<usize>() > POOL_WORDS
            {
                pool.remove(0);
            }
        }
    }
}

impl Deref for Scratch {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.words[self.start..][..self.len]
    }
}

impl DerefMut for Scratch {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.words[self.start..][..self.len]
    }
}
