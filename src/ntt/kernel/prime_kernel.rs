//! What the rest of the transform code sees of a kernel: whole-slice steps modulo one prime.

use std::sync::Arc;

use super::choice::Kernel;
use super::isa::portable;
#[cfg(target_arch = "x86_64")]
use super::isa::{avx2, avx2_doubles, avx512};
use super::lanes::{Digits, TILE};
use super::shoup::Shoup;
use super::steps::Steps;
use crate::ntt::prime::{NARROW_BITS, Prime};

/// The longest block whose levels are all done in one call. It fits in the first cache, and its
/// twiddles are multiples of those in the table.
pub const LEAF_WORDS: usize = 4096;

/// What to do between the forward and the inverse transform.
#[derive(Clone, Copy)]
pub enum Pointwise<'a> {
    Times(&'a [u64]),
    Power(u64),
    /// Replaces the block by a sum of products, whose factors are read from `offset` on.
    Sum {
        pairs: &'a [[&'a [u64]; 2]],
        offset: usize,
    },
}

/// Steps of a transform modulo one prime.
///
/// Blocks are aligned slices of whole cache lines, holding points in the kernel's own form. Zero
/// is all zero bits. "Tight" and "loose" are the ranges of [`super::lanes::LaneModulus`].
pub trait PrimeKernel: Send + Sync {
    fn prime(&self) -> &Prime;

    /// Two in 32-bit lanes, otherwise one.
    fn points_per_word(&self) -> usize;

    fn lanes(&self) -> usize;

    /// The most levels that a pass should take.
    fn pass_levels(&self) -> u32;

    /// Fills `block` with reduced residues, then zeros.
    fn load(&self, residues: &[u64], block: &mut [u64]);

    /// Fills `block` with the residues of numbers given as `count` planes of 52-bit digits, each as
    /// long as `block`, plus a reduced `offset`. Only for the primes of exact products.
    fn load_digits(&self, planes: &[u64], count: usize, offset: u64, block: &mut [u64]);

    /// Writes tight points from number `first` on as reduced residues.
    fn store(&self, block: &[u64], first: usize, residues: &mut [u64]);

    /// The top levels under `node`, across 2, 4 or 8 rows. With `half`, the later half of the
    /// rows counts as zero.
    fn forward_pass(&self, rows: &mut [&mut [u64]], node: usize, half: bool);

    fn inverse_pass(&self, rows: &mut [&mut [u64]], node: usize);

    /// All levels under `node`, in each of some equally long blocks.
    fn forward_leaves(&self, blocks: &mut [&mut [u64]], node: usize);

    fn inverse_leaf(&self, block: &mut [u64], node: usize);

    /// Loose to tight.
    fn tighten(&self, block: &mut [u64]);

    /// Takes loose points and gives tight ones, multiplied by `scale`.
    fn pointwise(&self, block: &mut [u64], operation: Pointwise, scale: u64);

    /// Sets `block` to the sum of `ratio^k` times the part of `source` at `k * stride`.
    /// Loose to loose.
    fn fold(&self, block: &mut [u64], source: &[u64], stride: usize, ratio: u64);

    /// Sets `block` to `weights[0] * block + weights[1] * other`. Loose to tight.
    fn blend(&self, block: &mut [u64], other: &[u64], weights: [u64; 2]);
}

impl Kernel {
    /// The steps modulo a prime below 2^50, in the narrowest lanes that hold it.
    pub(in crate::ntt) fn field(self, prime: Prime) -> Arc<dyn PrimeKernel> {
        let narrow = prime.value < 1 << NARROW_BITS;
        #[cfg(target_arch = "x86_64")]
        match (self, avx512::Wide::new(), avx2::Narrow::new()) {
            (Kernel::Avx512, Some(lanes), _) if narrow => {
                return Arc::new(Steps::<Shoup<_>>::new(lanes.narrow(), prime));
            }
            (Kernel::Avx512, Some(lanes), _) => {
                return Arc::new(Steps::<Shoup<_>>::new(lanes, prime));
            }
            (Kernel::Avx2, _, Some(lanes)) if narrow => {
                return Arc::new(Steps::<Shoup<_>>::new(lanes, prime));
            }
            (Kernel::Avx2, _, Some(lanes)) => {
                let lanes = avx2_doubles::Wide(lanes);
                return Arc::new(Steps::<avx2_doubles::Doubles>::new(lanes, prime));
            }
            _ => {}
        }
        if narrow {
            Arc::new(Steps::<Shoup<_>>::new(portable::Narrow, prime))
        } else {
            Arc::new(Steps::<Shoup<_>>::new(portable::Wide, prime))
        }
    }

    /// One column of a long multiplication, for many numbers at once. Adds to `carry` each weight
    /// times its plane of digits, then moves the low digit of each sum to `digit`. The planes are
    /// as long as `carry`: a multiple of [`TILE`].
    pub(in crate::ntt) fn column(
        self,
        planes: &[u64],
        weights: &[u64],
        carry: &mut [u64],
        digit: &mut [u64],
    ) {
        self.column_of(planes, carry.len(), weights, carry, digit);
    }

    /// [`Kernel::column`] for planes that start `stride` words apart.
    pub(in crate::ntt) fn column_of(
        self,
        planes: &[u64],
        stride: usize,
        weights: &[u64],
        carry: &mut [u64],
        digit: &mut [u64],
    ) {
        #[cfg(target_arch = "x86_64")]
        if self == Kernel::Avx512
            && let Some(lanes) = avx512::Wide::new()
        {
            return column(lanes, planes, stride, weights, carry, digit);
        } else if self == Kernel::Avx2
            && let Some(lanes) = avx2::Narrow::new()
        {
            return column(avx2_doubles::Wide(lanes), planes, stride, weights, carry, digit);
        }
        column(portable::Wide, planes, stride, weights, carry, digit);
    }
}

fn column(
    lanes: impl Digits,
    planes: &[u64],
    stride: usize,
    weights: &[u64],
    carry: &mut [u64],
    digit: &mut [u64],
) {
    lanes.run(
        #[inline(always)]
        move || {
            let tiles = carry.as_chunks_mut().0.iter_mut().zip(digit.as_chunks_mut().0);
            for (index, (carry, digit)) in tiles.enumerate() {
                lanes.column(&planes[index * TILE..], stride, weights, carry, digit);
            }
        },
    );
}
