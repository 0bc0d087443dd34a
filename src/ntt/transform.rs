//! Transforms modulo one prime, of any length that is a sum of powers of two.
//!
//! The forward passes, the pointwise step and the inverse passes are one depth-first walk, so
//! each part of the data does all that it can while it is in cache.

use smallvec::SmallVec;

use super::bands::{Rows, for_each_column};
use super::kernel::{LEAF_WORDS, Pointwise, PrimeKernel};
use super::segments::{self, Segment};
use crate::limits::checkpoint;
use crate::threads::for_each;

/// Shorter blocks stay on one thread.
const PARALLEL_WORDS: usize = 1 << 14;

/// Room for a transform, of which only the first `filled` words are set. The rest count as zero.
pub struct Operand<'a> {
    pub words: &'a mut [u64],
    pub filled: usize,
}

/// What a walk computes. The result replaces the first operand.
#[derive(Clone, Copy)]
pub enum Task<'a> {
    /// The forward transform alone.
    Forward,
    /// The product of two operands.
    Product,
    /// The product with something already transformed.
    Times(&'a [u64]),
    Power(u64),
    /// The sum of products of things already transformed; the operand is only written.
    Sum(&'a [[&'a [u64]; 2]]),
}

#[derive(Clone, Copy)]
pub struct Transform<'a> {
    pub field: &'a dyn PrimeKernel,
    pub task: Task<'a>,
    /// A factor for the result.
    pub scale: u64,
    pub parallel: bool,
}

type Operands<'a> = SmallVec<[Operand<'a>; 2]>;

impl Transform<'_> {
    pub fn run(&self, operands: &mut [Operand]) {
        let (field, prime) = (self.field, self.field.prime());
        if self.starts_forward() {
            operands.iter_mut().for_each(|operand| segments::split(field, operand, self.parallel));
        }
        for segment in segments::of(operands[0].words.len()) {
            let mut parts: Operands = (operands.iter_mut())
                .map(|operand| Operand {
                    words: &mut operand.words[segment.range()],
                    filled: operand.filled.min(segment.len),
                })
                .collect();
            let scale =
                prime.mul(self.scale, prime.inverse_of(segment.len * field.points_per_word()));
            Transform { scale, ..*self }.walk(&mut parts, segment);
        }
        if self.ends_inverse() {
            segments::join(field, operands[0].words, self.parallel);
        }
    }

    fn starts_forward(&self) -> bool {
        !matches!(self.task, Task::Sum(_))
    }

    fn ends_inverse(&self) -> bool {
        !matches!(self.task, Task::Forward)
    }

    fn walk(&self, operands: &mut [Operand], block: Segment) {
        if block.len <= LEAF_WORDS {
            return self.leaf(operands, block);
        }
        checkpoint();
        let parallel = self.parallel && block.len >= PARALLEL_WORDS;
        let row_len = block.len >> (block.len / LEAF_WORDS).ilog2().min(self.field.pass_levels());
        if self.starts_forward() {
            for Operand { words, filled } in operands.iter_mut() {
                let half = *filled <= block.len / 2;
                words[*filled..block.len >> u32::from(half)].fill(0);
                for_each_column(parallel, words.chunks_mut(row_len).collect(), &|_, rows| {
                    self.field.forward_pass(rows, block.node(), half);
                });
            }
        }
        let mut rows: SmallVec<[_; 2]> =
            operands.iter_mut().map(|operand| operand.words.chunks_mut(row_len)).collect();
        let children = block.range().step_by(row_len).map(|start| {
            let parts = rows.iter_mut().filter_map(Iterator::next);
            let parts: Operands = parts.map(|words| Operand { words, filled: row_len }).collect();
            (parts, Segment { start, len: row_len })
        });
        for_each(parallel, children, |(mut parts, child)| self.walk(&mut parts, child));
        drop(rows);
        if self.ends_inverse() {
            for_each_column(
                parallel,
                operands[0].words.chunks_mut(row_len).collect(),
                &|_, rows| {
                    self.field.inverse_pass(rows, block.node());
                },
            );
        }
    }

    fn leaf(&self, operands: &mut [Operand], block: Segment) {
        if self.starts_forward() {
            self.forward_leaf(operands, block);
        }
        let [result, others @ ..] = operands else { return };
        let operation = match self.task {
            Task::Forward => return,
            Task::Product => Pointwise::Times(others[0].words),
            Task::Times(spectrum) => Pointwise::Times(&spectrum[block.range()]),
            Task::Power(exponent) => Pointwise::Power(exponent),
            Task::Sum(pairs) => Pointwise::Sum { pairs, offset: block.start },
        };
        self.field.pointwise(result.words, operation, self.scale);
        self.field.inverse_leaf(result.words, block.node());
    }

    fn forward_leaf(&self, operands: &mut [Operand], block: Segment) {
        const HALVING_WORDS: usize = 256;
        // If the later half is zero, the first level only copies.
        let halved = block.len >= HALVING_WORDS
            && operands.iter().all(|operand| operand.filled <= block.len / 2);
        let len = block.len >> u32::from(halved);
        for Operand { words, filled } in operands.iter_mut() {
            words[*filled..len].fill(0);
            words.copy_within(..block.len - len, len);
        }
        for start in (0..block.len).step_by(len) {
            let mut leaves: Rows =
                operands.iter_mut().map(|operand| &mut operand.words[start..][..len]).collect();
            self.field
                .forward_leaves(&mut leaves, Segment { start: block.start + start, len }.node());
        }
    }
}
