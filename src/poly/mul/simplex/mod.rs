//! Products that fill most monomials up to a total degree, by evaluation and interpolation.
//!
//! In n variables those monomials are only `1/n!` of the box that Kronecker's substitution pads.

mod residues;
mod shape;
mod transform;
mod triangle;

use std::sync::{Mutex, PoisonError};

use residues::{Lanes, Primes, prime_limit};
use shape::{Shape, split};
use transform::{Buffer, Lines, Transform};
use triangle::Bases;

use super::grid::{Grid, simplex_points};
use super::output::Output;
use crate::limits::{checkpoint, max_memory};
use crate::ntt::{Kernel, vectorized};
use crate::poly::Poly;
use crate::poly::exponents::Key;

/// The matrices grow with the square of the degree, and past this leave the cache.
const MAX_REACH: u64 = 400;
const LANE_COUNTS: [usize; 3] = [4, 8, 16];
/// Numbers that are put together from their residues in one go.
const BATCH: usize = 64;
/// The primes in use are all above this fraction of their limit.
const LEAST_PRIME_FRACTION: f64 = 0.99;
/// The buffers, for each point and each lane.
const LANE_BYTES: f64 = 32.0;

#[derive(Clone, Debug, PartialEq)]
pub struct SimplexPlan {
    /// The total degree of each operand, in steps of the grid.
    pub reaches: [usize; 2],
    pub points: usize,
    pub primes: usize,
    lanes: usize,
    /// The estimated time on one thread.
    pub(super) cost_ns: f64,
}

/// `bits` bounds the size of the product's coefficients.
pub(super) fn plan(grid: &Grid, cells: &[Vec<u64>; 2], bits: u64) -> Option<SimplexPlan> {
    let dimension = grid.axes.len() as f64;
    let longest = grid.axes.iter().map(|axis| axis.extent - 1).max()?;
    let pairs = cells[0].len() as f64 * cells[1].len() as f64;
    if dimension < 2.0 || longest > MAX_REACH || pairs < simplex_points(dimension, longest as f64) {
        return None;
    }
    let reaches = cells
        .each_ref()
        .map(|cells| cells.iter().map(|&cell| grid.point(cell).sum()).max().unwrap_or(0));
    let reach: usize = reaches[0] + reaches[1];
    // Two more bits are for the sign and for inexact rounding.
    let primes = ((bits + 2) as f64 / (LEAST_PRIME_FRACTION * prime_limit(reach + 1) as f64).log2())
        .ceil() as usize;
    let lanes = LANE_COUNTS.into_iter().find(|&lanes| lanes >= primes)?;
    let points = simplex_points(dimension, reach as f64);
    let fits =
        reach as u64 <= MAX_REACH && points * LANE_BYTES * (lanes as f64) < max_memory() as f64;
    fits.then_some(SimplexPlan {
        reaches,
        points: points as usize,
        primes,
        lanes,
        cost_ns: cost_ns(dimension, reach, points, primes, lanes),
    })
}

/// The transforms apply a triangular matrix along each line of points, one axis after another.
fn cost_ns(dimension: f64, reach: usize, points: f64, primes: usize, lanes: usize) -> f64 {
    /// How many lanes each kernel multiplies in the time of one AVX-512 vector.
    const AVX512_LANES: usize = 8;
    const AVX2_LANES: f64 = 5.0;
    const PORTABLE_LANES: f64 = 2.5;
    /// One entry of a matrix applied to one vector, in all the transforms together.
    const ENTRY_NS: f64 = 1.5;
    /// Padding and reduction cost each point as much as this many more entries.
    const OVERHEAD_ENTRIES: f64 = 5.0;
    /// Gathering and scattering one lane of a point, along one axis.
    const MOVE_LANE_NS: f64 = 1.2;
    /// Starting a line, of which there are about `dimension / reach` for each point.
    const LINE_NS: f64 = 25.0;
    /// Rebuilding a coefficient from its residues, for each prime.
    const CRT_NS_PER_PRIME: f64 = 8.0;
    const SETUP_NS: f64 = 20_000.0;
    /// Finding the prime of a lane, and computing one entry of its matrices.
    const PRIME_NS: f64 = 3000.0;
    const MATRIX_ENTRY_NS: f64 = 3.0;
    let vectors = match Kernel::current() {
        Kernel::Avx512 => lanes.div_ceil(AVX512_LANES) as f64,
        Kernel::Avx2 => lanes as f64 / AVX2_LANES,
        Kernel::Portable => lanes as f64 / PORTABLE_LANES,
    };
    let entries = reach as f64 / (dimension + 1.0) + OVERHEAD_ENTRIES;
    let per_axis = ENTRY_NS * entries * vectors
        + MOVE_LANE_NS * lanes as f64
        + LINE_NS * dimension / reach as f64;
    let per_point = dimension * per_axis + CRT_NS_PER_PRIME * primes as f64;
    let setup = SETUP_NS + lanes as f64 * (PRIME_NS + MATRIX_ENTRY_NS * (reach * reach) as f64);
    setup + points * per_point
}

/// Each operand comes with the cells of its terms. The right one is `None` in a square.
pub(super) fn multiply<K: Key>(
    left: (&Poly, &[u64]),
    right: Option<(&Poly, &[u64])>,
    grid: &Grid,
    plan: &SimplexPlan,
    threads: usize,
) -> Poly {
    let mut output = Output::with_capacity(&left.0.ring, plan.points, plan.limbs());
    let job = Job { grid, plan, threads };
    match plan.lanes {
        4 => job.run::<K, 4>(left, right, &mut output),
        8 => job.run::<K, 8>(left, right, &mut output),
        _ => job.run::<K, 16>(left, right, &mut output),
    }
    output.into_poly(left.0.variables)
}

impl SimplexPlan {
    fn reach(&self) -> usize {
        self.reaches[0] + self.reaches[1]
    }

    /// Enough for any number that the primes tell apart.
    fn limbs(&self) -> usize {
        (self.primes * (prime_limit(self.reach() + 1).ilog2() as usize + 1)).div_ceil(64)
    }
}

struct Job<'a> {
    grid: &'a Grid,
    plan: &'a SimplexPlan,
    threads: usize,
}

impl Job<'_> {
    fn shape(&self, reach: usize) -> Shape {
        Shape { dimension: self.grid.axes.len(), reach }
    }

    fn run<K: Key, const N: usize>(
        &self,
        left: (&Poly, &[u64]),
        right: Option<(&Poly, &[u64])>,
        output: &mut Output<K>,
    ) {
        let shape = self.shape(self.plan.reach());
        let primes = Primes::<N>::below(prime_limit(shape.reach + 1));
        let transform = &Transform {
            bases: Bases::new(&primes, shape.reach + 1),
            primes,
            threaded: self.threads > 1,
        };
        let [left_shape, right_shape] = self.plan.reaches.map(|reach| self.shape(reach));
        let load_left = || self.load(transform, left, left_shape);
        let load_right = || right.map(|right| self.load(transform, right, right_shape));
        let (mut left, mut right) = crate::threads::join(transform.threaded, load_left, load_right);
        let mut product = Buffer::new::<N>(shape.size());
        let right = right.as_mut().map(|right| (right_shape, right.lanes()));
        transform.multiply((left_shape, left.lanes()), right, (shape, product.lanes()));

        let slices: Vec<_> = split(product.lanes(), shape.slices())
            .into_iter()
            .enumerate()
            .map(Mutex::new)
            .collect();
        output.fill(&slices, self.threads, || {
            let mut lines = Lines::new(shape.reach);
            move |slice: &Mutex<(usize, (Shape, &mut [Lanes<N>]))>, output: &mut Output<K>| {
                let (first, (shape, data)) =
                    &mut *slice.lock().unwrap_or_else(PoisonError::into_inner);
                transform.along_all_axes(
                    &transform.bases.falling_to_powers,
                    *shape,
                    data,
                    &mut lines,
                );
                self.store(&transform.primes, *first, *shape, data, output);
            }
        });
    }

    /// An operand's residues, in falling factorials.
    fn load<const N: usize>(
        &self,
        transform: &Transform<N>,
        (poly, cells): (&Poly, &[u64]),
        shape: Shape,
    ) -> Buffer {
        let mut buffer = Buffer::new::<N>(shape.size());
        let data = buffer.lanes();
        data.fill([0.0; N]);
        for (slot, &cell) in cells.iter().enumerate() {
            let value = poly.ring.balanced(poly.coefficients.get(slot));
            data[shape.rank(self.grid.point(cell))] = transform.primes.of_integer(&value);
        }
        transform.along_all_axes(
            &transform.bases.powers_to_falling,
            shape,
            data,
            &mut Lines::new(shape.reach),
        );
        buffer
    }

    /// Puts together the coefficients of the slice at `first`.
    fn store<K: Key, const N: usize>(
        &self,
        primes: &Primes<N>,
        first: usize,
        shape: Shape,
        data: &[Lanes<N>],
        output: &mut Output<K>,
    ) {
        let (mut decoder, mut point) = (self.grid.decoder::<K>(), shape.origin());
        let (mut digits, mut rests) = ([[0; N]; BATCH], Vec::new());
        let mut limbs = vec![0; self.plan.limbs()];
        for batch in data.chunks(BATCH) {
            checkpoint();
            vectorized(
                #[inline(always)]
                || primes.to_digits(batch, self.plan.primes, &mut digits, &mut rests),
            );
            for digits in &digits[..batch.len()] {
                primes.to_limbs(&digits[..self.plan.primes], &mut limbs);
                let coordinates = std::iter::once(&first).chain(&point.coordinates);
                output.push_limbs(&limbs, || decoder.key(self.grid.cell(coordinates.copied())));
                point.advance();
            }
        }
    }
}
