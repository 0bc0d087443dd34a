//! Settings of the whole process. They are for a program to make, once, at its start.

use std::num::NonZeroUsize;

use super::error::Error;
use crate::limits::{system, total};
use crate::{ntt, threads};

/// Sets how many threads the arithmetic of all sessions shares. By default it is all cores.
pub fn set_threads(count: NonZeroUsize) {
    threads::set_threads(count.get());
}

/// Has the C allocator keep a bounded amount of freed memory, which speeds up large products.
pub fn keep_freed_memory() {
    ntt::keep_freed_memory();
}

/// Chooses the vector kernel that the variable `TWIDDLE_KERNEL` names, or else the fastest.
///
/// # Errors
///
/// The variable names no kernel that this processor can run.
pub fn select_kernel() -> Result<(), Error> {
    ntt::select_kernel().map(drop).map_err(Error::unplaced)
}

/// The least of the machine's memory and the limits on this process, where the system tells them.
pub fn available_memory() -> Option<u64> {
    system::available()
}

/// From now on, ends any statement that takes the process more than `bytes` past the memory that
/// it has at this call, or near its cap on address space. Only the first call counts.
pub fn limit_total_memory(bytes: u64) {
    total::watch(bytes, ntt::release_kept_memory);
}
