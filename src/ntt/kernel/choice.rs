//! Which vector instructions to use.

use std::fmt;
use std::sync::OnceLock;

/// A set of instructions that the transforms run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kernel {
    Portable,
    /// AVX2 with FMA, on doubles.
    Avx2,
    /// AVX-512 with IFMA, on 52-bit integers.
    Avx512,
}

/// A bad value of `TWIDDLE_KERNEL`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum KernelError {
    #[error("TWIDDLE_KERNEL is `{0}`, and must be portable, avx2 or avx512")]
    Unknown(String),
    #[error("TWIDDLE_KERNEL asks for {0}, which this processor lacks")]
    Unsupported(Kernel),
}

impl Kernel {
    /// Slowest first.
    pub const ALL: [Kernel; 3] = [Kernel::Portable, Kernel::Avx2, Kernel::Avx512];

    pub fn name(self) -> &'static str {
        match self {
            Kernel::Portable => "portable",
            Kernel::Avx2 => "avx2",
            Kernel::Avx512 => "avx512",
        }
    }

    /// The kernels that this processor has, slowest first.
    #[cfg(test)]
    pub fn available() -> impl Iterator<Item = Kernel> {
        Kernel::ALL.into_iter().filter(|kernel| kernel.is_available())
    }

    /// The kernel in use: the one asked for if that is valid, otherwise the fastest.
    #[inline]
    pub fn current() -> Kernel {
        static CURRENT: OnceLock<Kernel> = OnceLock::new();
        *CURRENT.get_or_init(|| select_kernel().unwrap_or_else(|_| Kernel::fastest()))
    }

    #[inline]
    fn fastest() -> Kernel {
        static FASTEST: OnceLock<Kernel> = OnceLock::new();
        *FASTEST.get_or_init(detect)
    }

    /// Each kernel's instructions include those of the slower ones.
    #[inline]
    pub(super) fn is_available(self) -> bool {
        self <= Kernel::fastest()
    }
}

#[cfg(target_arch = "x86_64")]
fn detect() -> Kernel {
    use std::arch::is_x86_feature_detected as has;
    if !(has!("avx2") && has!("fma") && has!("bmi2")) {
        return Kernel::Portable;
    }
    let base = has!("avx512f") && has!("avx512dq") && has!("avx512vl") && has!("avx512bw");
    if base && has!("avx512ifma") { Kernel::Avx512 } else { Kernel::Avx2 }
}

#[cfg(not(target_arch = "x86_64"))]
fn detect() -> Kernel {
    Kernel::Portable
}

impl fmt::Display for Kernel {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}

/// The kernel that `TWIDDLE_KERNEL` names, or the fastest one if it is unset or empty.
pub fn select_kernel() -> Result<Kernel, KernelError> {
    let name = std::env::var_os("TWIDDLE_KERNEL").unwrap_or_default();
    if name.is_empty() {
        return Ok(Kernel::fastest());
    }
    match Kernel::ALL.into_iter().find(|kernel| name == kernel.name()) {
        Some(kernel) if kernel.is_available() => Ok(kernel),
        Some(kernel) => Err(KernelError::Unsupported(kernel)),
        None => Err(KernelError::Unknown(name.to_string_lossy().into_owned())),
    }
}

/// Runs `work` compiled for the current kernel's instructions, so that its plain loops use them.
///
/// Mark the closure `#[inline(always)]`: only what is inlined into it is compiled that way.
#[inline]
pub fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    match Kernel::current() {
        // SAFETY: the current kernel is one that the processor has.
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx2 => unsafe { with_avx2(work) },
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx512 => unsafe { with_avx512(work) },
        _ => work(),
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi2")]
pub(super) fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi2,avx512f,avx512dq,avx512vl,avx512bw,avx512ifma")]
pub(super) fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    /// The layers whose code depends on the kernel, as filters for the test harness.
    const LAYERS: [&str; 6] = ["ntt::", "number::", "ring::", "linear::", "poly::", "fourier::"];

    #[test]
    fn the_kernel_in_use_is_the_one_asked_for() {
        assert_eq!(select_kernel(), Ok(Kernel::current()));
    }

    /// A process keeps its kernel, so this starts the test program again for each of the others.
    #[test]
    #[ignore = "repeats the arithmetic's tests; .ci/run asks for it"]
    fn arithmetic_passes_on_the_other_kernels() {
        for kernel in Kernel::available().filter(|&kernel| kernel != Kernel::current()) {
            println!("on the {kernel} kernel:");
            let mut tests = Command::new(std::env::current_exe().unwrap());
            let status =
                tests.arg("--quiet").args(LAYERS).env("TWIDDLE_KERNEL", kernel.name()).status();
            assert!(status.unwrap().success(), "tests fail on the {kernel} kernel");
        }
    }
}
