//! Estimated times of transforms on one thread, fitted to the `sweep` benchmark.

use super::kernel::{DIGIT_BITS, Kernel, MAX_DIGITS};
use super::prime::set_bits;
use super::recipe::{Operation, Recipe};
use super::system::{Primes, Target};

/// Setting up a product, whatever its size.
const PRODUCT_NS: f64 = 170.0;
/// Setting up the Chinese remaindering of a product that uses several primes.
const CRT_NS: f64 = 220.0;
/// Setting up one power-of-two segment of one transform.
const SEGMENT_NS: f64 = 70.0;
/// Correcting one coefficient that wrapped around, for one prime.
const OVERHANG_NS: f64 = 20.0;
/// Moving one digit between the coefficients' layout and the vectors'.
const TRANSPOSE_DIGIT_NS: f64 = 0.15;
/// The fraction of one more thread that a transform gains in speed.
const THREAD_EFFICIENCY: f64 = 0.7;

/// How many times faster work runs on `threads`, if each after the first adds `efficiency`.
pub fn speedup(threads: usize, efficiency: f64) -> f64 {
    1.0 + efficiency * (threads - 1) as f64
}

/// The time on `threads` of transforms that take `cost_ns` on one.
pub fn threaded_ns(cost_ns: f64, threads: usize) -> f64 {
    cost_ns / speedup(threads, THREAD_EFFICIENCY)
}

/// A kernel's speeds, each for one word of data.
pub struct Rates {
    /// One level of butterflies, where a word is one 64-bit lane. Other passes over the data
    /// are counted in these levels.
    level_ns: f64,
    /// The same, where a word is two 32-bit lanes.
    narrow_level_ns: f64,
    digit_product_ns: f64,
}

impl Rates {
    pub fn of(kernel: Kernel) -> Rates {
        match kernel {
            Kernel::Portable => {
                Rates { level_ns: 0.55, narrow_level_ns: 1.0, digit_product_ns: 0.5 }
            }
            Kernel::Avx2 => {
                Rates { level_ns: 0.125, narrow_level_ns: 0.14, digit_product_ns: 0.22 }
            }
            Kernel::Avx512 => {
                Rates { level_ns: 0.058, narrow_level_ns: 0.072, digit_product_ns: 0.045 }
            }
        }
    }

    /// Transforming one operand, modulo all the primes.
    pub fn transform_ns(&self, primes: Primes, points: usize) -> f64 {
        /// The pointwise products and the memory traffic cost as much as this many more levels.
        const EXTRA_LEVELS: usize = 1;
        let mut levels = 0;
        for (later, bit) in set_bits(points).enumerate() {
            // The length is a sum of powers of two, each a segment with its own transform. The
            // input of all but the first takes one more pass over the points, and two over itself.
            levels +=
                ((bit + EXTRA_LEVELS) << bit) + if later > 0 { points + (2 << bit) } else { 0 };
        }
        let rate = if primes.lane_bits() == 32 { self.narrow_level_ns } else { self.level_ns };
        // Splitting off a later segment takes as long to set up as the segment does.
        let segments = f64::from(2 * points.count_ones() - 1);
        primes.count() as f64 * (primes.words(levels) as f64 * rate + segments * SEGMENT_NS)
    }

    /// Reducing one coefficient modulo all the primes.
    fn load_ns(&self, primes: Primes, bits: u64) -> f64 {
        /// Reducing one digit of a narrow coefficient.
        const DIGIT_LEVELS: f64 = 2.0;
        /// Reducing a wide coefficient, once products by its places have folded it to three digits.
        const FOLDED_LEVELS: f64 = 8.0;
        let Primes::Several(count) = primes else { return self.level_ns };
        let digits = bits as usize / DIGIT_BITS as usize + 1;
        let each = match digits {
            ..=MAX_DIGITS => DIGIT_LEVELS * digits as f64 * self.level_ns,
            _ => digits as f64 * self.digit_product_ns + FOLDED_LEVELS * self.level_ns,
        };
        count as f64 * each + digits as f64 * TRANSPOSE_DIGIT_NS
    }

    /// Rebuilding one coefficient of the result from its residues.
    fn store_ns(&self, primes: Primes, target: Target) -> f64 {
        /// Reducing and copying it, where the modulus is itself the only prime.
        const COPY_LEVELS: f64 = 2.0;
        let Primes::Several(count) = primes else { return COPY_LEVELS * self.level_ns };
        let digits = if let Target::Residues(_) = target { 1 } else { count };
        ((count + 1) * (digits + 1)) as f64 * self.digit_product_ns
            + (count + digits) as f64 * TRANSPOSE_DIGIT_NS
    }

    pub fn cost_ns(&self, recipe: &Recipe) -> f64 {
        let Recipe { problem, primes, points, blocks, .. } = *recipe;
        let (operands, transforms) = match problem.operation {
            Operation::Product => (2, 2 * blocks + 1),
            Operation::Power(_) => (1, 2),
        };
        let load =
            |side: usize| problem.lens[side] as f64 * self.load_ns(primes, problem.bits[side]);
        let fixed = PRODUCT_NS + if let Primes::Own(_) = primes { 0.0 } else { CRT_NS };
        let arithmetic = transforms as f64 * self.transform_ns(primes, points)
            + (primes.count() * recipe.overhang()) as f64 * OVERHANG_NS
            + (0..operands).map(load).sum::<f64>()
            + problem.result_len() as f64 * self.store_ns(primes, problem.target);
        blocks as f64 * fixed + arithmetic * memory_factor(primes.count() * primes.words(points))
    }
}

/// How much slower work is for having this many words in each operand's transforms.
fn memory_factor(words: usize) -> f64 {
    /// Up to two to this power of words, the second-level cache holds everything.
    const CACHED_WORDS_LOG2: u32 = 14;
    /// The fraction of the time in cache that each doubling beyond that adds.
    const SLOWDOWN_PER_DOUBLING: f64 = 0.07;
    1.0 + SLOWDOWN_PER_DOUBLING * f64::from(words.ilog2().saturating_sub(CACHED_WORDS_LOG2))
}
