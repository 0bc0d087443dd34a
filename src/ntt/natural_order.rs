//! The transform as it is taught: values at `1, root, root^2, ...`, in that order.

use super::kernel::buffer::{Scratch, zeroed_words};
use super::kernel::{Kernel, PrimeKernel, TILE};
use super::prime::{Prime, WIDE_BITS};
use super::transform::{Operand, Task, Transform};
use crate::limits::checkpoint;

/// The values at the powers of `root` of the polynomial with these reduced coefficients.
///
/// None unless their number `n` is a power of two and at least 32, the modulus is odd and below
/// 2^50, and `root^(n/2)` is -1.
pub fn evaluate_at_powers(coefficients: &[u64], root: u64, modulus: u64) -> Option<Vec<u64>> {
    evaluate_with(Kernel::current(), coefficients, root, modulus)
}

pub(super) fn evaluate_with(
    kernel: Kernel,
    coefficients: &[u64],
    root: u64,
    modulus: u64,
) -> Option<Vec<u64>> {
    let len = coefficients.len();
    if !len.is_power_of_two() || len < TILE || !(3..1 << WIDE_BITS).contains(&modulus) {
        return None;
    }
    let field = &*kernel.field(Prime::with_root(modulus, root, len.ilog2())?);
    let mut points = Scratch::new(len / field.points_per_word());
    field.load(coefficients, &mut points);
    let transform = Transform { field, task: Task::Forward, scale: 1, parallel: false };
    transform.run(&mut [Operand { filled: points.len(), words: &mut points }]);
    Some(in_natural_order(field, &mut points, len))
}

/// Point `i` of the tree is the value at the power whose bits are those of `i` reversed. Square
/// tiles of the highest and lowest bits keep both reading and writing in whole cache lines.
fn in_natural_order(field: &dyn PrimeKernel, points: &mut [u64], len: usize) -> Vec<u64> {
    let reversed = |index: usize, count: usize| {
        index.reverse_bits().checked_shr(usize::BITS - count.ilog2()).unwrap_or(0)
    };
    let (rows, lanes) = (TILE.min(len / TILE), field.lanes());
    let middles = len / TILE / rows;
    // The last level leaves even points in one vector and odd ones in the next.
    let place =
        |point: usize| point / (2 * lanes) * 2 * lanes + point % 2 * lanes + point / 2 % lanes;
    let row_starts: Vec<usize> = (0..rows).map(|row| reversed(row, rows) * (len / rows)).collect();
    let (mut values, mut tile) = (zeroed_words(len), [[0; TILE]; TILE]);
    field.tighten(points);
    for middle in 0..middles {
        checkpoint();
        for (row, start) in tile.iter_mut().zip(&row_starts) {
            field.store(points, start + reversed(middle, middles) * TILE, row);
        }
        for point in 0..TILE {
            let start = reversed(point, TILE) * (len / TILE) + middle * rows;
            let column = place(point);
            values[start..][..rows]
                .iter_mut()
                .zip(&tile)
                .for_each(|(value, row)| *value = row[column]);
        }
    }
    values
}
