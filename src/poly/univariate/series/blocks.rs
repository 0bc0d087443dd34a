//! Newton's iteration in blocks: a solution known to one block's length extends itself block by
//! block, and each block is transformed once (van der Hoeven, Harvey).

use crate::limits::require_memory;
use crate::poly::univariate::convolver::{Convolver, Operand};
use crate::poly::univariate::{ConvolutionRing, Dense, clipped};

/// The product of a fixed series with one that is being found.
pub struct Blocks<'r, R: ConvolutionRing> {
    cyclic: Convolver<'r, R>,
    /// Pairs of neighbouring blocks of the fixed series, as far as it is not zero.
    windows: Vec<Operand<R::Element>>,
    found: Vec<Operand<R::Element>>,
}

impl<'r, R: ConvolutionRing> Blocks<'r, R> {
    pub fn new(ring: &'r R, fixed: &[R::Element], len: usize) -> Self {
        require_memory(6.0 * len as f64 * size_of::<R::Element>() as f64);
        let block = len.div_ceil(R::BLOCKS).min(fixed.len()).max(R::PLAIN_BELOW / 4);
        let cyclic = Convolver::new(ring, 2 * block, R::BLOCKS);
        let block = cyclic.len() / 2;
        let starts = (0..fixed.len().min(len - block)).step_by(block);
        let windows =
            starts.map(|start| cyclic.prepare(clipped(fixed, start, 2 * block))).collect();
        Blocks { cyclic, windows, found: Vec::new() }
    }

    pub fn block_len(&self) -> usize {
        self.cyclic.len() / 2
    }

    pub fn prepare(&self, block: &[R::Element]) -> Operand<R::Element> {
        self.cyclic.prepare(block)
    }

    /// The low half of the product of two blocks.
    pub fn mul_low(&self, block: &[R::Element], factor: &Operand<R::Element>) -> Dense<R> {
        self.cyclic.product(&self.prepare(block), factor, 0..block.len())
    }

    pub fn push(&mut self, block: &[R::Element]) {
        self.found.insert(0, self.prepare(block));
        self.found.truncate(self.windows.len());
    }

    /// What the blocks found so far add to the first `len` coefficients of the product's next.
    pub fn carry(&self, len: usize) -> Dense<R> {
        let start = self.block_len();
        self.cyclic.sum_of_products(self.windows.iter().zip(&self.found), start..start + len)
    }
}
