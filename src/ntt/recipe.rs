//! How to lay out the transforms of a product, and what that will cost.

use super::cost::{Rates, threaded_ns};
use super::kernel::{Kernel, TILE};
use super::overhang::MAX_OVERHANG;
use super::system::{Primes, Target};
use crate::threads::threads;

/// More segments cost more in splitting and joining than they save in points.
const MAX_SEGMENTS: u32 = 3;
/// Operands are balanced while the result is less than this many times as long as the shorter.
const BALANCED_RATIO: usize = 8;
/// How many sizes of block are priced, each twice the one before.
const BLOCK_SIZES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Product,
    /// The first operand to a power of two or more; the second is ignored.
    Power(u64),
}

/// A product, by its sizes alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Problem {
    /// The numbers of coefficients, at least one each.
    pub lens: [usize; 2],
    /// The sizes of the coefficients.
    pub bits: [u64; 2],
    pub operation: Operation,
    pub target: Target,
}

impl Problem {
    /// The number of coefficients in the result.
    pub(super) fn result_len(&self) -> usize {
        match self.operation {
            Operation::Product => self.lens[0] + self.lens[1] - 1,
            Operation::Power(exponent) => (self.lens[0] - 1) * exponent as usize + 1,
        }
    }

    pub(super) fn short_len(&self) -> usize {
        self.lens[0].min(self.lens[1])
    }

    /// How many points at the start of a block are spoilt by wrapping around.
    pub(super) fn overlap(&self) -> usize {
        (self.short_len() - 1).next_multiple_of(TILE)
    }
}

/// How a product is done by transforms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recipe {
    pub problem: Problem,
    pub kernel: Kernel,
    pub primes: Primes,
    /// The length of each transform.
    pub points: usize,
    /// With more than one, the long operand goes in blocks that share the short one's transform.
    pub blocks: usize,
    pub threads: usize,
    pub cost_ns: f64,
}

impl Recipe {
    /// The cheapest recipe. None if the result needs more primes than there are, and for a higher
    /// power than a square modulo a number that lacks the roots.
    pub fn new(problem: Problem, kernel: Kernel) -> Option<Recipe> {
        let len = problem.result_len();
        let higher_power = matches!(problem.operation, Operation::Power(3..));
        let several = match problem.target {
            Target::Residues(_) | Target::Limbs if higher_power => None,
            _ => problem.target.bound(problem.short_len()).primes().map(Primes::Several),
        };
        let primes_for = |points| match problem.target {
            Target::Residues(modulus) => Primes::own(kernel, modulus, points).or(several),
            _ => several,
        };
        let balanced = BALANCED_RATIO * problem.short_len() > len;
        let below = 1 << len.ilog2();
        let fits = problem.lens.iter().all(|&len| len <= below) && below >= 2 * TILE;
        // A result just past a power of two may wrap around, and have its few top terms corrected.
        if fits && len - below <= MAX_OVERHANG && balanced && !higher_power {
            return Some(
                Recipe::priced(problem, kernel, primes_for(below)?, below, 1).with_threads(),
            );
        }
        let primes = primes_for(len.max(2 * TILE))?;
        let mut best = Recipe::whole(problem, kernel, primes);
        if problem.operation == Operation::Product {
            let shortest = (problem.overlap() + TILE).next_power_of_two().max(2 * TILE);
            let sizes = std::iter::successors(Some(shortest), |points| Some(2 * points));
            for points in sizes.take(BLOCK_SIZES).take_while(|&points| 2 * points <= len) {
                let primes =
                    if matches!(primes, Primes::Own(_)) { primes } else { primes_for(points)? };
                let blocks = len.div_ceil(points - problem.overlap());
                best = best.or_cheaper(Recipe::priced(problem, kernel, primes, points, blocks));
            }
        }
        Some(best.with_threads())
    }

    /// The cheapest way to do the whole product in one transform for each prime.
    pub(super) fn whole(problem: Problem, kernel: Kernel, primes: Primes) -> Recipe {
        let mut points = problem.result_len().next_multiple_of(TILE * 64 / primes.lane_bits());
        let mut best = Recipe::priced(problem, kernel, primes, points.next_power_of_two(), 1);
        while !points.is_power_of_two() {
            if points.count_ones() <= MAX_SEGMENTS {
                best = best.or_cheaper(Recipe::priced(problem, kernel, primes, points, 1));
            }
            points += 1 << points.trailing_zeros();
        }
        best
    }

    fn priced(
        problem: Problem,
        kernel: Kernel,
        primes: Primes,
        points: usize,
        blocks: usize,
    ) -> Recipe {
        let recipe = Recipe { problem, kernel, primes, points, blocks, threads: 1, cost_ns: 0.0 };
        Recipe { cost_ns: Rates::of(kernel).cost_ns(&recipe), ..recipe }
    }

    fn or_cheaper(self, other: Recipe) -> Recipe {
        if other.cost_ns < self.cost_ns { other } else { self }
    }

    fn with_threads(self) -> Recipe {
        let threads = threads_for(self.cost_ns);
        Recipe { threads, cost_ns: threaded_ns(self.cost_ns, threads), ..self }
    }

    /// How many coefficients of the result wrap around, to be set right afterwards.
    pub(super) fn overhang(&self) -> usize {
        if self.blocks == 1 { self.problem.result_len().saturating_sub(self.points) } else { 0 }
    }

    /// The bytes of scratch space and of the result.
    pub fn memory_bytes(&self) -> f64 {
        let primes = self.primes.count();
        let planes = match self.problem.operation {
            _ if self.blocks > 1 => primes * (1 + self.threads),
            Operation::Product => primes + self.primes_at_once(),
            Operation::Power(_) => primes,
        };
        let width =
            if let Target::Integers(bound) = self.problem.target { bound.limbs() } else { 1 };
        let scratch = planes as f64 * self.primes.words(self.points) as f64;
        8.0 * (scratch + width as f64 * self.problem.result_len() as f64)
    }

    /// Long transforms go one prime after another, to save memory and stay in cache. Wide
    /// coefficients cost too much to read again for each.
    pub(super) fn primes_at_once(&self) -> usize {
        const LONG_POINTS_PER_THREAD: usize = 1 << 15;
        const NARROW_BITS: u64 = 128;
        let narrow = self.problem.bits.iter().all(|&bits| bits <= NARROW_BITS);
        if narrow && self.points >= LONG_POINTS_PER_THREAD * self.threads {
            1
        } else {
            self.primes.count()
        }
    }
}

/// The threads to use for work that takes this long on one.
pub(super) fn threads_for(cost_ns: f64) -> usize {
    /// Less than this is not worth waking the pool for.
    const WORTHWHILE_NS: f64 = 300e3;
    if cost_ns < WORTHWHILE_NS { 1 } else { threads() }
}
