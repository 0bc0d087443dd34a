//! Truncation: a transform whose length is not a power of two.
//!
//! The first `n` points of the transform tree are whole subtrees, one for each binary digit of
//! `n`. The subtree of a segment works modulo some `x^len - c`, and that polynomial is the
//! constant `-2c` modulo every later segment's. So splitting and joining are a few linear passes,
//! and need no more room than the `n` points.

use std::ops::Range;

use smallvec::smallvec;

use super::bands::for_each_column;
use super::kernel::PrimeKernel;
use super::kernel::buffer::Scratch;
use super::prime::{Direction, set_bits};
use super::transform::Operand;

/// Columns of this many words stay in the first cache while a fold adds to them.
const FOLD_WORDS: usize = 2048;

/// The words of one subtree: a power of two of them, starting at a multiple of that.
#[derive(Clone, Copy)]
pub struct Segment {
    pub start: usize,
    pub len: usize,
}

impl Segment {
    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.len
    }

    pub fn node(self) -> usize {
        self.start >> self.len.ilog2()
    }

    /// The `c` of `x^len - c`, or its inverse. A segment is always a first child.
    fn constant(self, field: &dyn PrimeKernel, direction: Direction) -> u64 {
        field.prime().twiddle(direction, self.node() / 2)
    }
}

/// The segments of a transform of `words` words, longest first.
pub fn of(words: usize) -> impl Iterator<Item = Segment> {
    set_bits(words)
        .map(move |bit| Segment { start: words >> (bit + 1) << (bit + 1), len: 1 << bit })
}

/// Turns a polynomial into its remainder for each segment.
pub fn split(field: &dyn PrimeKernel, operand: &mut Operand, parallel: bool) {
    let (words, filled) = (&mut *operand.words, operand.filled);
    let (total, first) = (words.len(), 1 << words.len().ilog2());
    let later_remainders = |source: &[u64], later: &mut [u64]| {
        for segment in of(total).skip(1) {
            fold(
                field,
                source,
                segment,
                &mut later[segment.start - first..][..segment.len],
                parallel,
            );
        }
    };
    if filled <= first {
        let (head, later) = words.split_at_mut(first);
        return later_remainders(&head[..filled], later);
    }
    let mut remainders = Scratch::new(total - first);
    later_remainders(&words[..filled], &mut remainders);
    let (head, later) = words.split_at_mut(first);
    blend(field, &mut head[..filled - first], later, [1, 1], parallel);
    later.copy_from_slice(&remainders);
}

/// Turns the remainders of all segments into the polynomial that has them.
pub fn join(field: &dyn PrimeKernel, words: &mut [u64], parallel: bool) {
    join_from(field, words, 0, parallel);
}

/// With `f = r + (x^len - c) g` for the remainder `r` of the segment at `start`: finds the
/// remainders of `g`, then `g`, then `f`.
fn join_from(field: &dyn PrimeKernel, words: &mut [u64], start: usize, parallel: bool) {
    let (prime, total) = (field.prime(), words.len());
    let first = Segment { start, len: 1 << (total - start).ilog2() };
    let end = first.range().end;
    if end == total {
        return;
    }
    let (head, later) = words[start..].split_at_mut(first.len);
    let weight = prime.mul(first.constant(field, Direction::Inverse), prime.inverse_of(2));
    for segment in of(total).filter(|segment| segment.start >= end) {
        let (source, ratio) = (&*head, segment.constant(field, Direction::Forward));
        let remainder = &mut later[segment.start - end..][..segment.len];
        for_each_column(parallel, smallvec![remainder], &|offset, rows| {
            let mut folded = Scratch::new(rows[0].len().min(FOLD_WORDS));
            for (index, part) in rows[0].chunks_mut(FOLD_WORDS).enumerate() {
                field.fold(&mut folded, &source[offset + index * FOLD_WORDS..], segment.len, ratio);
                field.blend(part, &folded, [prime.value - weight, weight]);
            }
        });
    }
    join_from(field, words, end, parallel);
    let (head, later) = words[start..].split_at_mut(first.len);
    let weights = [1, prime.value - first.constant(field, Direction::Forward)];
    blend(field, &mut head[..later.len()], later, weights, parallel);
}

/// Writes the remainder of `source` for a segment.
fn fold(
    field: &dyn PrimeKernel,
    source: &[u64],
    segment: Segment,
    remainder: &mut [u64],
    parallel: bool,
) {
    let ratio = segment.constant(field, Direction::Forward);
    for_each_column(parallel, smallvec![remainder], &|offset, rows| {
        for (index, part) in rows[0].chunks_mut(FOLD_WORDS).enumerate() {
            let source = source.get(offset + index * FOLD_WORDS..).unwrap_or_default();
            field.fold(part, source, segment.len, ratio);
        }
    });
}

fn blend(
    field: &dyn PrimeKernel,
    block: &mut [u64],
    other: &[u64],
    weights: [u64; 2],
    parallel: bool,
) {
    for_each_column(parallel, smallvec![block], &|offset, rows| {
        field.blend(rows[0], &other[offset..], weights);
    });
}
