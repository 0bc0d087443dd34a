//! The sparse product for clustered exponents: an array of sums slides over the grid.
//!
//! Each operand is cut into blocks of `2^shift` cells. The product of blocks `p` and `q` lands
//! in blocks `p + q` and `p + q + 1` of the result, so an array of two blocks, used as a ring,
//! holds every unfinished sum while the pairs of blocks are taken in order.

use std::ops::Range;

use super::accumulator::{Accumulator, Factors};
use super::grid::Decoder;
use super::output::Output;
use super::pairs::{Pairs, Stretch};
use crate::limits::checkpoint;
use crate::poly::exponents::Key;

/// Cells whose marks are read together; no block is smaller.
const GROUP: usize = 64;
/// The work in one task: enough to hide handing it out, and small enough to stay in cache.
const PRODUCTS_PER_TASK: usize = 1 << 18;
const BLOCK_PAIRS_PER_TASK: usize = 1 << 14;
/// A task repeats the last block of the task before, so it should have several of its own.
const BLOCKS_PER_TASK: u64 = 8;

/// The terms of an operand, grouped by block.
struct Blocks {
    numbers: Vec<u64>,
    terms: Vec<Range<usize>>,
}

impl Blocks {
    fn new(cells: &[u64], shift: u32) -> Self {
        let mut blocks = Self { numbers: Vec::new(), terms: Vec::new() };
        let mut start = 0;
        for block in cells.chunk_by(|left, right| left >> shift == right >> shift) {
            blocks.numbers.push(block[0] >> shift);
            blocks.terms.push(start..start + block.len());
            start += block.len();
        }
        blocks
    }
}

pub(super) fn count_blocks(cells: &[u64], shift: u32) -> usize {
    1 + cells.windows(2).filter(|pair| pair[0] >> shift != pair[1] >> shift).count()
}

pub(super) fn multiply<K: Key, A: Accumulator>(
    cells: &Pairs<u64>,
    factors: &Factors<A>,
    decoder: &Decoder<K>,
    shift: u32,
    threads: usize,
    output: &mut Output<K>,
) {
    let (left, right) = (&Blocks::new(cells.left, shift), &Blocks::new(cells.right, shift));
    let blocks = &Pairs { left: &left.numbers, right: &right.numbers, square: cells.square };
    output.fill(&tasks(cells, blocks), threads, || {
        let mut window = Window::<K, A>::new(shift, decoder.clone());
        let mut schedule = Vec::new();
        move |task: &Stretch<u64>, output: &mut Output<K>| {
            let own = task.start.unwrap_or(0)..task.end.unwrap_or(u64::MAX);
            fill_schedule(blocks, task, &mut schedule);
            let mut groups = schedule.chunk_by(|one, other| one.0 == other.0).peekable();
            while let Some(group) = groups.next() {
                for (i, j) in group.iter().map(|pair| (pair.1 as usize, pair.2 as usize)) {
                    let (rows, columns) = (left.terms[i].clone(), right.terms[j].clone());
                    window.add_products(
                        (&cells.left[rows.clone()], &factors.left(i, j)[rows]),
                        (&cells.right[columns.clone()], &factors.right[columns]),
                    );
                }
                let block = group[0].0;
                let unfinished = groups.peek().map_or(u64::MAX, |next| next[0].0);
                for block in block..unfinished.min(block + 2) {
                    window.flush(block, own.contains(&block).then_some(&mut *output));
                }
            }
        }
    });
}

/// The pairs of blocks whose products reach into a task, as the block of the result where each
/// begins and the places of the two, in order.
fn fill_schedule(blocks: &Pairs<u64>, task: &Stretch<u64>, schedule: &mut Vec<(u64, u32, u32)>) {
    let widened =
        Stretch { start: task.start.and_then(|start| start.checked_sub(1)), end: task.end };
    schedule.clear();
    blocks.for_each_row(&widened, |i, places| {
        schedule.extend(places.map(|j| (blocks.left[i] + blocks.right[j], i as u32, j as u32)));
    });
    schedule.sort_unstable_by_key(|pair| pair.0);
}

fn tasks(cells: &Pairs<u64>, blocks: &Pairs<u64>) -> Vec<Stretch<u64>> {
    let block_pairs = blocks.left.len() * blocks.right.len();
    let wanted = (cells.left.len() * cells.right.len() / PRODUCTS_PER_TASK)
        .max(block_pairs / BLOCK_PAIRS_PER_TASK);
    let result_blocks = blocks.left.last().unwrap_or(&0) + blocks.right.last().unwrap_or(&0);
    let most =
        (result_blocks / BLOCKS_PER_TASK).min(blocks.right.len().max(blocks.left.len()) as u64 / 2);
    blocks.stretches(wanted.min(most as usize))
}

/// The sums of two neighbouring blocks, each at its cell number modulo their size.
struct Window<K, A> {
    shift: u32,
    sums: Vec<A>,
    /// 1 where a sum was touched. Bytes, since setting bits would chain the stores.
    marks: Vec<u8>,
    decoder: Decoder<K>,
}

impl<K: Key, A: Accumulator> Window<K, A> {
    fn new(shift: u32, decoder: Decoder<K>) -> Self {
        assert!(1 << shift >= GROUP);
        Self { shift, sums: vec![A::default(); 2 << shift], marks: vec![0; 2 << shift], decoder }
    }

    #[inline]
    fn add_products(&mut self, left: (&[u64], &[A::Factor]), right: (&[u64], &[A::Factor])) {
        let (outer, inner) =
            if left.0.len() < right.0.len() { (left, right) } else { (right, left) };
        for (&cell, factor) in outer.0.iter().zip(outer.1) {
            checkpoint();
            add_row(&mut self.sums, &mut self.marks, cell, factor, inner);
        }
    }

    /// Clears a finished block, and passes its terms to `output` if it is this task's own.
    fn flush(&mut self, block: u64, mut output: Option<&mut Output<K>>) {
        let half = (block as usize & 1) << self.shift;
        let places = half..half + (1 << self.shift);
        let marks = self.marks[places.clone()].as_chunks_mut::<GROUP>().0;
        let sums = self.sums[places].as_chunks_mut::<GROUP>().0;
        for (group, (marks, sums)) in marks.iter_mut().zip(sums).enumerate() {
            let first_cell = (block << self.shift) + (group * GROUP) as u64;
            let mut touched = take_marks(marks);
            while touched != 0 {
                let place = touched.trailing_zeros() as usize;
                touched &= touched - 1;
                match &mut output {
                    Some(output) => output
                        .flush(&mut sums[place], || self.decoder.key(first_cell + place as u64)),
                    None => sums[place] = A::default(),
                }
            }
        }
    }
}

#[inline(always)]
fn add_row<A: Accumulator>(
    sums: &mut [A],
    marks: &mut [u8],
    cell: u64,
    factor: &A::Factor,
    row: (&[u64], &[A::Factor]),
) {
    // Slicing by the mask lets the compiler drop the bounds checks.
    let mask = sums.len() - 1;
    let (sums, marks) = (&mut sums[..=mask], &mut marks[..=mask]);
    for (other_cell, other_factor) in row.0.iter().zip(row.1) {
        let place = (cell + other_cell) as usize & mask;
        sums[place].add_product(factor, other_factor);
        marks[place] = 1;
    }
}

/// Clears the marks and returns them as bits.
#[inline]
fn take_marks(marks: &mut [u8; GROUP]) -> u64 {
    /// Multiplying by this gathers the low bits of eight bytes in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let words = marks.as_chunks::<8>().0.iter().map(|bytes| u64::from_le_bytes(*bytes));
    if words.clone().fold(0, |any, word| any | word) == 0 {
        return 0;
    }
    let bits = words.rfold(0, |bits, word| bits << 8 | word.wrapping_mul(GATHER) >> 56);
    marks.fill(0);
    bits
}
