//! The one implementation of [`PrimeKernel`], over any kind of residues.

use super::buffer::prefetch;
use super::butterflies::{leaf, pass};
use super::lanes::{DIGIT_BITS, Element, Factor, LaneModulus, Lanes};
use super::prime_kernel::{Pointwise, PrimeKernel};
use super::twiddles::Table;
use crate::ntt::prime::{Direction, Prime, pow_mod};

/// The most digits that [`PrimeKernel::load_digits`] takes.
pub const MAX_DIGITS: usize = 5;
const MAX_LANES: usize = 16;

pub struct Steps<R: LaneModulus> {
    ring: R,
    prime: Prime,
    forward: Table<R>,
    inverse: Table<R>,
    /// What `LaneModulus::mul` divides by.
    radix: u64,
    /// The place value of each digit.
    places: [Factor<Element<R>>; MAX_DIGITS],
}

/// Runs `$body` compiled for the instructions of `$steps`, with `$ring` in registers.
macro_rules! compiled {
    ($steps:expr, |$ring:ident| $body:expr) => {
        $steps.ring.lanes().run(
            #[inline(always)]
            || {
                let $ring = $steps.ring;
                $body
            },
        )
    };
}

impl<R: LaneModulus> Steps<R> {
    pub fn new(lanes: R::Lanes, prime: Prime) -> Steps<R> {
        let ring = R::new(lanes, prime.value);
        let power_of_two = |bits: u32| pow_mod(2, bits.into(), prime.value);
        Steps {
            ring,
            forward: Table::new(ring, &prime, Direction::Forward),
            inverse: Table::new(ring, &prime, Direction::Inverse),
            radix: power_of_two(R::RADIX_BITS),
            places: std::array::from_fn(|digit| {
                ring.factor(power_of_two(digit as u32 * DIGIT_BITS))
            }),
            prime,
        }
    }

    fn leaf_levels(&self, block: &[u64]) -> u32 {
        (block.len() * self.points_per_word()).ilog2()
    }
}

impl<R: LaneModulus> PrimeKernel for Steps<R> {
    fn prime(&self) -> &Prime {
        &self.prime
    }

    fn points_per_word(&self) -> usize {
        size_of::<u64>() / size_of::<Element<R>>()
    }

    fn lanes(&self) -> usize {
        R::Lanes::LANES
    }

    fn pass_levels(&self) -> u32 {
        R::Lanes::PASS_LEVELS
    }

    fn load(&self, residues: &[u64], block: &mut [u64]) {
        compiled!(self, |ring| load(ring.lanes(), residues, block));
    }

    fn load_digits(&self, planes: &[u64], count: usize, offset: u64, block: &mut [u64]) {
        compiled!(self, |ring| load_digits(ring, planes, &self.places[..count], offset, block));
    }

    fn store(&self, block: &[u64], first: usize, residues: &mut [u64]) {
        compiled!(self, |ring| store(ring, &bytemuck::cast_slice(block)[first..], residues));
    }

    fn forward_pass(&self, rows: &mut [&mut [u64]], node: usize, half: bool) {
        self.forward.with_subtree(self.ring, node, rows.len().ilog2(), &mut |twiddles, node| {
            if half {
                compiled!(self, |ring| pass::<R, true, true>(ring, rows, twiddles, node));
            } else {
                compiled!(self, |ring| pass::<R, true, false>(ring, rows, twiddles, node));
            }
        });
    }

    fn inverse_pass(&self, rows: &mut [&mut [u64]], node: usize) {
        self.inverse.with_subtree(self.ring, node, rows.len().ilog2(), &mut |twiddles, node| {
            compiled!(self, |ring| pass::<R, false, false>(ring, rows, twiddles, node));
        });
    }

    fn forward_leaves(&self, blocks: &mut [&mut [u64]], node: usize) {
        let levels = self.leaf_levels(blocks[0]);
        self.forward.with_subtree(self.ring, node, levels, &mut |twiddles, node| {
            for block in blocks.iter_mut() {
                compiled!(self, |ring| leaf::<R, true>(ring, block, twiddles, node));
            }
        });
    }

    fn inverse_leaf(&self, block: &mut [u64], node: usize) {
        self.inverse.with_subtree(
            self.ring,
            node,
            self.leaf_levels(block),
            &mut |twiddles, node| {
                compiled!(self, |ring| leaf::<R, false>(ring, block, twiddles, node));
            },
        );
    }

    fn tighten(&self, block: &mut [u64]) {
        compiled!(self, |ring| {
            for point in ring.lanes().vectors_mut(block) {
                *point = ring.tighten(*point);
            }
        });
    }

    fn pointwise(&self, block: &mut [u64], operation: Pointwise, scale: u64) {
        let lost = match operation {
            Pointwise::Power(exponent) => pow_mod(self.radix, exponent - 1, self.prime.value),
            _ => self.radix,
        };
        let scale = self.prime.mul(scale, lost);
        compiled!(self, |ring| pointwise(ring, block, operation, scale));
    }

    fn fold(&self, block: &mut [u64], source: &[u64], stride: usize, ratio: u64) {
        let mut parts = source.chunks(stride).rev();
        let top = parts.next().unwrap_or_default();
        let (copied, zeroed) = block.split_at_mut(top.len().min(block.len()));
        copied.copy_from_slice(&top[..copied.len()]);
        zeroed.fill(0);
        compiled!(self, |ring| {
            let (lanes, ratio) = (ring.lanes(), ring.constant(ratio));
            for part in parts {
                for (sum, &term) in lanes.vectors_mut(block).iter_mut().zip(lanes.vectors(part)) {
                    *sum = ring.add(ring.scale(*sum, ratio), ring.tighten(term));
                }
            }
        });
    }

    fn blend(&self, block: &mut [u64], other: &[u64], weights: [u64; 2]) {
        compiled!(self, |ring| {
            let lanes = ring.lanes();
            let (first, second) = (ring.constant(weights[0]), ring.constant(weights[1]));
            for (x, &y) in lanes.vectors_mut(block).iter_mut().zip(lanes.vectors(other)) {
                *x = ring.tighten(ring.add(ring.scale(*x, first), ring.scale(y, second)));
            }
        });
    }
}

#[inline(always)]
fn load<L: Lanes>(lanes: L, residues: &[u64], block: &mut [u64]) {
    let chunks = residues.chunks_exact(L::LANES);
    let mut last = [0; MAX_LANES];
    last[..chunks.remainder().len()].copy_from_slice(chunks.remainder());
    let (whole, rest) = lanes.vectors_mut(block).split_at_mut(chunks.len());
    for (vector, chunk) in whole.iter_mut().zip(chunks) {
        *vector = lanes.load_words(chunk);
    }
    if let [next, zeros @ ..] = rest {
        *next = lanes.load_words(&last);
        zeros.fill(lanes.load_words(&[0; MAX_LANES]));
    }
}

#[inline(always)]
fn load_digits<R: LaneModulus>(
    ring: R,
    planes: &[u64],
    places: &[Factor<Element<R>>],
    offset: u64,
    block: &mut [u64],
) {
    let (lanes, step) = (ring.lanes(), R::Lanes::LANES);
    let mut planes = planes.chunks_exact(block.len());
    let block = lanes.vectors_mut(block);
    let offset = lanes.load_words(&[offset; MAX_LANES]);
    for (sum, digits) in block.iter_mut().zip(planes.next().unwrap_or_default().chunks_exact(step))
    {
        prefetch(sum, 4096);
        // A digit may be a little over `4p`.
        let digit = ring.tighten(lanes.load_words(digits));
        *sum = ring.add(if R::ROOMY { digit } else { ring.tighten(digit) }, offset);
    }
    for (plane, &place) in planes.zip(&places[1..]) {
        let place = ring.splat_factor(place);
        for (sum, digits) in block.iter_mut().zip(plane.chunks_exact(step)) {
            *sum = ring.add(ring.tighten(*sum), ring.scale(lanes.load_words(digits), place));
        }
    }
}

#[inline(always)]
fn store<R: LaneModulus>(ring: R, points: &[Element<R>], residues: &mut [u64]) {
    let lanes = ring.lanes();
    let inputs = points[..residues.len()].chunks_exact(R::Lanes::LANES);
    let rest = inputs.remainder();
    let (whole, last) = residues.split_at_mut(residues.len() - rest.len());
    for (output, input) in whole.chunks_exact_mut(R::Lanes::LANES).zip(inputs) {
        prefetch(input.as_ptr(), 4096);
        lanes.store_words(ring.canonical(lanes.load(input)), output);
    }
    if !rest.is_empty() {
        let (mut input, mut output) = ([rest[0]; MAX_LANES], [0; MAX_LANES]);
        input[..rest.len()].copy_from_slice(rest);
        lanes.store_words(ring.canonical(lanes.load(&input)), &mut output);
        last.copy_from_slice(&output[..rest.len()]);
    }
}

#[inline(always)]
fn pointwise<R: LaneModulus>(ring: R, block: &mut [u64], operation: Pointwise, scale: u64) {
    let (lanes, words) = (ring.lanes(), block.len());
    let (block, scale) = (lanes.vectors_mut(block), ring.constant(scale));
    match operation {
        Pointwise::Times(other) => {
            for (x, &y) in block.iter_mut().zip(lanes.vectors(other)) {
                *x = ring.scale(ring.mul(*x, y), scale);
            }
        }
        Pointwise::Power(2) => {
            for x in block {
                *x = ring.scale(ring.mul(*x, *x), scale);
            }
        }
        Pointwise::Power(exponent) => {
            for pair in block.as_chunks_mut::<2>().0 {
                let [mut x, mut y] = *pair;
                for bit in (0..exponent.ilog2()).rev() {
                    [x, y] = [ring.mul(x, x), ring.mul(y, y)];
                    if exponent >> bit & 1 == 1 {
                        [x, y] = [ring.mul(x, pair[0]), ring.mul(y, pair[1])];
                    }
                }
                *pair = [ring.scale(x, scale), ring.scale(y, scale)];
            }
        }
        Pointwise::Sum { pairs, offset } => {
            for (index, [a, b]) in pairs.iter().enumerate() {
                let factors =
                    lanes.vectors(&a[offset..][..words]).iter().zip(lanes.vectors(&b[offset..]));
                for (sum, (&x, &y)) in block.iter_mut().zip(factors) {
                    let term = ring.scale(ring.mul(x, y), scale);
                    *sum = if index == 0 { term } else { ring.tighten(ring.add(*sum, term)) };
                }
            }
        }
    }
}
