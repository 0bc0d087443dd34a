//! The butterflies of every kernel: several levels at a time, held in registers.
//!
//! Forward levels take and give loose values, and inverse levels tight ones. There is no
//! bit-reversal pass: the inverse reads the order that the forward transform leaves.

use super::lanes::{Factor, LaneModulus, Lanes, Vector};
use super::twiddles::Twiddles;

const MAX_STREAMS: usize = 2;

/// Repeats a block for steps `0..$count`, five at most, so that every index in it is a constant.
macro_rules! unrolled {
    ($step:ident in 0..$count:expr, $body:block) => {
        unrolled!(@steps $step, $count, $body, 0 1 2 3 4)
    };
    (@steps $step:ident, $count:expr, $body:block, $($number:literal)*) => {$(
        if const { $count > $number } {
            let $step: u32 = $number;
            $body
        }
    )*};
}

/// The `step`-th of up to four butterflies that a pair of values goes through in a row.
#[inline(always)]
fn butterfly<R: LaneModulus, const FORWARD: bool>(
    ring: R,
    [x, y]: [Vector<R>; 2],
    twiddle: Factor<Vector<R>>,
    step: u32,
) -> [Vector<R>; 2] {
    if FORWARD {
        let x = if R::ROOMY && step > 0 { x } else { ring.tighten(x) };
        let y = ring.scale(y, twiddle);
        [ring.add(x, y), ring.sub(x, y)]
    } else {
        let sum = ring.add(x, y);
        let sum = if R::ROOMY && step % 2 == 1 { sum } else { ring.tighten(sum) };
        [sum, ring.scale(ring.sub(x, y), twiddle)]
    }
}

/// log2(ROWS) levels under `node`, down the columns of `ROWS` rows of `len` vectors, an even
/// number. With `HALF`, the later half of the rows counts as zero and is only written.
///
/// # Safety
///
/// The rows must be valid and not overlap, and `twiddles` must cover the levels.
#[inline(always)]
unsafe fn columns<R: LaneModulus, const FORWARD: bool, const ROWS: usize, const HALF: bool>(
    ring: R,
    rows: [*mut Vector<R>; ROWS],
    len: usize,
    twiddles: Twiddles<R>,
    node: usize,
) {
    // SAFETY: the caller has checked the twiddles.
    let mut factors = [unsafe { twiddles.single(ring, node) }; ROWS];
    for (index, factor) in factors.iter_mut().enumerate().skip(2) {
        let level = index.ilog2();
        // SAFETY: as above.
        *factor = unsafe { twiddles.single(ring, (node << level) + index - (1 << level)) };
    }
    let streams = R::Lanes::STREAMS;
    for turn in 0..len / streams {
        let mut values = [[factors[0].value; ROWS]; MAX_STREAMS];
        for (stream, values) in values[..streams].iter_mut().enumerate() {
            for (row, value) in values.iter_mut().enumerate() {
                let row = rows[if HALF { row % (ROWS / 2) } else { row }];
                // SAFETY: the column is within the row.
                *value = unsafe { *row.add(turn * streams + stream) };
            }
        }
        unrolled!(step in 0..ROWS.ilog2() - HALF as u32, {
            let level = if FORWARD { step + HALF as u32 } else { ROWS.ilog2() - 1 - step };
            let distance = ROWS >> (level + 1);
            for index in 0..ROWS / 2 {
                let block = index / distance;
                let (low, high) = (index + block * distance, index + (block + 1) * distance);
                for values in &mut values[..streams] {
                    let pair = [values[low], values[high]];
                    [values[low], values[high]] =
                        butterfly::<R, FORWARD>(ring, pair, factors[(1 << level) + block], step);
                }
            }
        });
        for (index, row) in rows.iter().enumerate() {
            for (stream, values) in values[..streams].iter().enumerate() {
                // SAFETY: the column is within the row.
                unsafe { *row.add(turn * streams + stream) = values[index] };
            }
        }
    }
}

/// The top levels of a long block, of which `rows` are 2, 4 or 8 equally spaced parts.
#[inline(always)]
pub fn pass<R: LaneModulus, const FORWARD: bool, const HALF: bool>(
    ring: R,
    rows: &mut [&mut [u64]],
    twiddles: Twiddles<R>,
    node: usize,
) {
    match rows.len() {
        2 => pass_over::<R, FORWARD, 2, HALF>(ring, rows, twiddles, node),
        4 => pass_over::<R, FORWARD, 4, HALF>(ring, rows, twiddles, node),
        _ => pass_over::<R, FORWARD, 8, HALF>(ring, rows, twiddles, node),
    }
}

#[inline(always)]
fn pass_over<R: LaneModulus, const FORWARD: bool, const ROWS: usize, const HALF: bool>(
    ring: R,
    rows: &mut [&mut [u64]],
    twiddles: Twiddles<R>,
    node: usize,
) {
    let len = ring.lanes().vectors(rows[0]).len();
    let mut starts = [std::ptr::null_mut(); ROWS];
    for (start, row) in starts.iter_mut().zip(&mut rows[..ROWS]) {
        *start = ring.lanes().vectors_mut(row)[..len].as_mut_ptr();
    }
    twiddles.require((node + 1) * ROWS / 2);
    // SAFETY: the rows are separate slices of `len` vectors, and the twiddles were just checked.
    unsafe { columns::<R, FORWARD, ROWS, HALF>(ring, starts, len, twiddles, node) }
}

/// All levels of a block that fits in the first cache: a power of two of vectors, at least two.
#[inline(always)]
pub fn leaf<R: LaneModulus, const FORWARD: bool>(
    ring: R,
    block: &mut [u64],
    twiddles: Twiddles<R>,
    node: usize,
) {
    let block = ring.lanes().vectors_mut(block);
    let pair_depth = block.len().ilog2() - 1;
    if !FORWARD {
        pairs::<R, FORWARD>(ring, block, twiddles, node << pair_depth);
    }
    // The levels above the pairs are shared evenly among as few passes as can take them.
    let passes = pair_depth.div_ceil(R::Lanes::PASS_LEVELS);
    for turn in 0..passes {
        let pass = if FORWARD { turn } else { passes - 1 - turn };
        let depth = pair_depth * pass / passes;
        let (len, first) = (block.len() >> depth, node << depth);
        match pair_depth * (pass + 1) / passes - depth {
            1 => blocks::<R, FORWARD, 2>(ring, block, len, twiddles, first),
            2 => blocks::<R, FORWARD, 4>(ring, block, len, twiddles, first),
            _ => blocks::<R, FORWARD, 8>(ring, block, len, twiddles, first),
        }
    }
    if FORWARD {
        pairs::<R, FORWARD>(ring, block, twiddles, node << pair_depth);
    }
}

/// The top log2(ROWS) levels of consecutive blocks of `len` vectors, from node `first` on.
#[inline(always)]
fn blocks<R: LaneModulus, const FORWARD: bool, const ROWS: usize>(
    ring: R,
    data: &mut [Vector<R>],
    len: usize,
    twiddles: Twiddles<R>,
    first: usize,
) {
    let count = data.len() >> len.ilog2();
    twiddles.require((first + count) * ROWS / 2);
    for index in 0..count {
        let mut starts = [data[index * len..][..len].as_mut_ptr(); ROWS];
        for (row, start) in starts.iter_mut().enumerate() {
            *start = start.wrapping_add(row * (len / ROWS));
        }
        // SAFETY: the rows divide the block, and the twiddles were checked for every block.
        unsafe {
            columns::<R, FORWARD, ROWS, false>(ring, starts, len / ROWS, twiddles, first + index)
        }
    }
}

/// The levels within each pair of vectors, from node `first` on.
#[inline(always)]
fn pairs<R: LaneModulus, const FORWARD: bool>(
    ring: R,
    data: &mut [Vector<R>],
    twiddles: Twiddles<R>,
    first: usize,
) {
    let pairs = data.as_chunks_mut::<2>().0;
    twiddles.require((first + pairs.len()) * R::Lanes::LANES);
    // One pair is a chain of dependent steps, so as many go together as there are registers for.
    // SAFETY: the twiddles were just checked for every pair.
    unsafe {
        match pairs.len() {
            8.. if const { R::Lanes::PASS_LEVELS == 3 && R::Lanes::STREAMS == 2 } => {
                pair_groups::<R, FORWARD, 8>(ring, pairs, twiddles, first)
            }
            4.. => pair_groups::<R, FORWARD, 4>(ring, pairs, twiddles, first),
            _ => pair_groups::<R, FORWARD, 1>(ring, pairs, twiddles, first),
        }
    }
}

/// # Safety
///
/// `twiddles` must cover all levels under each pair.
#[inline(always)]
unsafe fn pair_groups<R: LaneModulus, const FORWARD: bool, const COUNT: usize>(
    ring: R,
    pairs: &mut [[Vector<R>; 2]],
    twiddles: Twiddles<R>,
    first: usize,
) {
    for (index, group) in pairs.as_chunks_mut::<COUNT>().0.iter_mut().enumerate() {
        // SAFETY: the caller has checked the twiddles.
        *group = unsafe {
            pair_group::<R, FORWARD, COUNT>(ring, *group, twiddles, first + index * COUNT)
        };
    }
}

/// # Safety
///
/// `twiddles` must cover all levels under nodes `first..first + COUNT`.
#[inline(always)]
unsafe fn pair_group<R: LaneModulus, const FORWARD: bool, const COUNT: usize>(
    ring: R,
    mut group: [[Vector<R>; 2]; COUNT],
    twiddles: Twiddles<R>,
    first: usize,
) -> [[Vector<R>; 2]; COUNT] {
    let lanes = ring.lanes();
    unrolled!(step in 0..R::Lanes::LANES.ilog2() + 1, {
        let level = if FORWARD { step } else { R::Lanes::LANES.ilog2() - step };
        for (index, pair) in group.iter_mut().enumerate() {
            // SAFETY: the caller has checked the twiddles.
            let twiddle = unsafe {
                match level {
                    0 => twiddles.single(ring, first + index),
                    _ => twiddles.below(ring, first + index, level),
                }
            };
            if FORWARD && level > 0 {
                *pair = lanes.regroup(level, *pair);
            }
            *pair = butterfly::<R, FORWARD>(ring, *pair, twiddle, step);
            if !FORWARD && level > 0 {
                *pair = lanes.ungroup(level, *pair);
            }
        }
    });
    group
}
