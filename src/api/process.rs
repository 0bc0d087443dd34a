//! Settings of the whole process. They are for a program to make, once, at its start.

use std::num::NonZeroUsize;

use super::error::Error;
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
