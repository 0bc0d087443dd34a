//! Prices the routes for operands that are not plainly dense, from measured times.

use super::accumulator::{SumWidth, long_product_ns};
use super::dense::{self, Shape};
use super::plan::{Method, Plan, Route, TooSparse};
use super::survey::Survey;
use super::{simplex, windowed};
use crate::limits::max_memory;
use crate::ntt::speedup;
use crate::poly::BaseRing;
use crate::poly::exponents::Width;
use crate::sorting::CompactSort;
use crate::threads::threads;

/// Below this time, waking a second thread doesn't pay.
const THREADED_NS: f64 = 400_000.0;
/// The fraction of one more thread that a route gains in speed.
const SPARSE_THREAD_EFFICIENCY: f64 = 0.8;
const SIMPLEX_THREAD_EFFICIENCY: f64 = 0.7;
/// The sizes of block, as powers of two, that the sliding window may use.
const BLOCK_SHIFTS: [u32; 6] = [6, 8, 10, 12, 14, 16];
/// Data beyond this size no longer fits in the second-level cache.
const CACHE_BYTES: f64 = 700_000.0;
/// The cost of a cell of Kronecker's substitution grows with the result's bits, in steps of this many.
const CELL_BITS: u64 = 128;
/// No product by Kronecker's substitution takes less for each cell and each such step.
const LEAST_CELL_NS: f64 = 0.5;

impl Survey<'_> {
    /// `as_stored` is the plan for the operands' own vectors, if they have them.
    pub fn plan(&self, method: Method, as_stored: Option<dense::Plan>) -> Result<Plan, TooSparse> {
        let terms = self.term_counts();
        let bits = [0, 1].map(|side| self.operands[side].max_bits());
        let sums = self.sum_width(bits);
        let threads =
            if self.pairs() * self.product_ns(sums) < THREADED_NS { 1 } else { threads() };
        let mut costs: Vec<_> =
            as_stored.iter().map(|plan| (Route::Dense(*plan), plan.cost_ns)).collect();
        if matches!(method, Method::Automatic | Method::Sparse) {
            let sparse = self.windowed(sums).into_iter().chain([self.hashed(sums)]);
            costs.extend(sparse.map(|(route, cost)| {
                (route, self.setup_ns(sums) + cost / speedup(threads, SPARSE_THREAD_EFFICIENCY))
            }));
        }
        if method == Method::Automatic {
            let simplex = self.simplex(bits);
            costs.extend(
                simplex.map(|(route, cost)| {
                    (route, cost / speedup(threads, SIMPLEX_THREAD_EFFICIENCY))
                }),
            );
        }
        // Planning a transform takes longer than a small sparse product, so it must be able to win.
        let cheapest = costs.iter().map(|candidate| candidate.1).fold(f64::INFINITY, f64::min);
        let cells = self.grid.as_ref().map_or(0.0, |(grid, _)| grid.cells as f64);
        if method != Method::Sparse
            && cells * (bits[0] + bits[1]).div_ceil(CELL_BITS) as f64 * LEAST_CELL_NS < cheapest
        {
            costs.extend(self.kronecker(bits, method));
        }
        costs.compact_sort_by(|left, right| left.1.total_cmp(&right.1));
        let Some((route, _)) = costs.first().cloned() else {
            let slots = self.operands.iter().map(|operand| operand.degrees());
            let slots = slots.reduce(|left, right| {
                left.iter().zip(right).map(|(left, right)| left + right).collect()
            });
            let slots = slots.iter().flatten().map(|degree| degree.to_f64() + 1.0).product();
            return Err(TooSparse { terms, slots });
        };
        Ok(Plan { route, method, threads, costs })
    }

    fn sum_width(&self, bits: [u64; 2]) -> SumWidth {
        let balanced_bits =
            self.operands[0].ring.modulus().map_or(u64::MAX, |modulus| (modulus >> 1u64).bits());
        let [left, right] = bits.map(|bits| bits.min(balanced_bits));
        SumWidth::fitting([left + u64::from(self.square), right], self.operands[0].slots())
    }

    /// Making the tables of a sparse route, and reading its factors.
    fn setup_ns(&self, sums: SumWidth) -> f64 {
        const TABLES_NS: f64 = 200.0;
        /// Converting one coefficient of an operand to the form that its sums take.
        const WORD_FACTOR_NS: f64 = 10.0;
        const LIMBS_FACTOR_NS: f64 = 80.0;
        const UNBOUNDED_FACTOR_NS: f64 = 200.0;
        let per_term = match sums {
            SumWidth::OneWord | SumWidth::TwoWords | SumWidth::ThreeWords => WORD_FACTOR_NS,
            SumWidth::FourLimbs | SumWidth::EightLimbs => LIMBS_FACTOR_NS,
            SumWidth::Unbounded => UNBOUNDED_FACTOR_NS,
        };
        TABLES_NS + per_term * self.term_counts().iter().sum::<usize>() as f64
    }

    /// One product of coefficients, added to a sum that is in cache.
    fn product_ns(&self, sums: SumWidth) -> f64 {
        const ONE_WORD_NS: f64 = 0.5;
        const TWO_WORDS_NS: f64 = 0.8;
        const THREE_WORDS_NS: f64 = 1.2;
        const FOUR_LIMBS_NS: f64 = 3.0;
        const EIGHT_LIMBS_NS: f64 = 12.0;
        match sums {
            SumWidth::OneWord => ONE_WORD_NS,
            SumWidth::TwoWords => TWO_WORDS_NS,
            SumWidth::ThreeWords => THREE_WORDS_NS,
            SumWidth::FourLimbs => FOUR_LIMBS_NS,
            SumWidth::EightLimbs => EIGHT_LIMBS_NS,
            SumWidth::Unbounded => {
                let [left, right] = self.coefficient_bytes().map(|bytes| bytes / 8.0);
                left + right + long_product_ns([left as usize, right as usize])
            }
        }
    }

    /// Finishing and storing one term of the result.
    fn output_ns(&self) -> f64 {
        const TERM_NS: f64 = 3.5;
        /// Reducing the sum. Under a modulus of at most `SHORT_MODULUS_BITS`, it is mostly short.
        const SHORT_MODULUS_BITS: u32 = 56;
        const SHORT_MODULUS_NS: f64 = 1.5;
        const WORD_MODULUS_NS: f64 = 5.0;
        /// A long division takes this, and a nanosecond for each product of limbs.
        const BIG_MODULUS_NS: f64 = 100.0;
        /// Writing a limb, while the result is small enough to stay in some cache, and beyond.
        const CACHED_RESULT_BYTES: f64 = 4.0 * CACHE_BYTES;
        const CACHED_LIMB_NS: f64 = 1.0;
        const UNCACHED_LIMB_NS: f64 = 4.0;
        /// Wider sums are on the heap, with their positive and negative parts yet to be joined.
        const FIXED_SUM_LIMBS: f64 = 8.0;
        const UNBOUNDED_NS: f64 = 50.0;
        const UNBOUNDED_LIMB_NS: f64 = 3.0;
        let limbs = self.coefficient_bytes().iter().sum::<f64>() / 8.0;
        let reduction = match self.operands[0].ring {
            BaseRing::Rationals => 0.0,
            BaseRing::Word(modulus) if modulus.value() >> SHORT_MODULUS_BITS == 0 => {
                SHORT_MODULUS_NS
            }
            BaseRing::Word(_) => WORD_MODULUS_NS,
            BaseRing::Big(_) => BIG_MODULUS_NS + limbs * limbs,
        };
        let per_limb = if self.result_bytes() < CACHED_RESULT_BYTES {
            CACHED_LIMB_NS
        } else {
            UNCACHED_LIMB_NS
        };
        let unbounded =
            if limbs > FIXED_SUM_LIMBS { UNBOUNDED_NS + UNBOUNDED_LIMB_NS * limbs } else { 0.0 };
        TERM_NS + per_limb * limbs + unbounded + reduction
    }

    fn simplex(&self, bits: [u64; 2]) -> Option<(Route, f64)> {
        const OUTPUT_TERM_NS: f64 = 8.0;
        let (grid, cells) = self.grid.as_ref()?;
        let count_bits = self.operands[0].slots().next_power_of_two().ilog2();
        let plan = simplex::plan(grid, cells, bits[0] + bits[1] + u64::from(count_bits))?;
        let cost = plan.cost_ns + self.terms * OUTPUT_TERM_NS;
        Some((Route::Simplex(plan), cost))
    }

    fn hashed(&self, sums: SumWidth) -> (Route, f64) {
        /// Finding the sum for one pair, by a key packed in words and by a list of exponents.
        const PACKED_LOOKUP_NS: f64 = 4.0;
        const LISTED_LOOKUP_NS: f64 = 60.0;
        /// Sorting the result, for each term.
        const WORD_SORT_NS: f64 = 20.0;
        const DOUBLE_SORT_NS: f64 = 40.0;
        const LISTED_SORT_NS: f64 = 120.0;
        let (lookup, sorting) = match self.width {
            Width::Word => (PACKED_LOOKUP_NS, WORD_SORT_NS),
            Width::Double => (PACKED_LOOKUP_NS, DOUBLE_SORT_NS),
            Width::Listed => (LISTED_LOOKUP_NS, LISTED_SORT_NS),
        };
        (
            Route::Hashed { sums },
            self.pairs() * (lookup + self.product_ns(sums))
                + self.terms * (sorting + self.output_ns()),
        )
    }

    /// The sliding window, at the size of block that makes it cheapest.
    fn windowed(&self, sums: SumWidth) -> Option<(Route, f64)> {
        /// The products of two blocks fall in this many blocks of the result, which are the window.
        const WINDOW_BLOCKS: f64 = 2.0;
        /// A typical sum of unbounded width, with its limbs.
        const UNBOUNDED_SUM_BYTES: f64 = 256.0;
        /// What cache misses add to a pair, for each byte of its sum and each cache that the
        /// window would fill. Past a cache line, and past a few caches, they get no worse.
        const MISS_NS_PER_BYTE: f64 = 0.025;
        const LINE_BYTES: f64 = 64.0;
        const MOST_CACHES: f64 = 4.0;
        /// Scheduling a pair of blocks, and starting one term's row of products within it.
        const BLOCK_PAIR_NS: f64 = 25.0;
        const ROW_NS: f64 = 2.0;
        /// Looking for a nonzero sum in one cell of a finished block.
        const SCAN_CELL_NS: f64 = 0.02;
        /// Allocating the window and setting it to zero.
        const CLEAR_BYTE_NS: f64 = 0.05;
        let (grid, cells) = self.grid.as_ref()?;
        let sum_bytes = match sums {
            SumWidth::OneWord => 8.0,
            SumWidth::TwoWords => 16.0,
            SumWidth::ThreeWords => 24.0,
            SumWidth::FourLimbs => 32.0,
            SumWidth::EightLimbs => 64.0,
            SumWidth::Unbounded => UNBOUNDED_SUM_BYTES,
        };
        let candidate = |shift: u32| {
            let [left, right] =
                [0, 1].map(|side| windowed::count_blocks(&cells[side], shift) as f64);
            let block_pairs = left * right / if self.square { 2.0 } else { 1.0 };
            let block = f64::from(1u32 << shift);
            let visited = (grid.cells as f64 / block + 1.0)
                .min(WINDOW_BLOCKS * block_pairs)
                .min(WINDOW_BLOCKS * self.terms);
            let window_bytes = WINDOW_BLOCKS * block * sum_bytes;
            let misses = MISS_NS_PER_BYTE
                * (window_bytes / CACHE_BYTES).min(MOST_CACHES)
                * sum_bytes.min(LINE_BYTES);
            let cost = self.pairs() * (self.product_ns(sums) + misses)
                + block_pairs * BLOCK_PAIR_NS
                + (self.pairs() * block_pairs).sqrt() * ROW_NS
                + visited * block * SCAN_CELL_NS
                + self.terms * self.output_ns()
                + window_bytes * CLEAR_BYTE_NS;
            (Route::Windowed { shift, sums }, cost)
        };
        BLOCK_SHIFTS.map(candidate).into_iter().min_by(|left, right| left.1.total_cmp(&right.1))
    }

    /// `None` where the zeros between the terms would take too much room or time.
    fn kronecker(&self, bits: [u64; 2], method: Method) -> Option<(Route, f64)> {
        /// Up to here, the product's buffers stay in the last cache.
        const CACHED_PRODUCT_BYTES: f64 = 8.0 * CACHE_BYTES;
        /// Spreading the terms over one cell, and looking for a term in one cell of the result.
        const CACHED_SCATTER_NS: f64 = 0.5;
        const CACHED_GATHER_NS: f64 = 2.5;
        const UNCACHED_SCATTER_NS: f64 = 3.0;
        const UNCACHED_GATHER_NS: f64 = 6.0;
        /// Turning the number of a cell back into exponents.
        const DECODE_TERM_NS: f64 = 12.0;
        /// Operands with more cells than this for each term are mostly zeros.
        const SPARSE_CELLS_PER_TERM: u64 = 16;
        /// A forced dense method is refused on such operands where it would take longer than this.
        const WASTE_LIMIT_NS: f64 = 2e10;
        let (grid, cells) = self.grid.as_ref()?;
        let [left, right] = [0, 1].map(|side| cells[side].last().map_or(0, |last| last + 1));
        if (left + right) as f64 * 8.0 > max_memory() as f64 {
            return None;
        }
        let lengths = [left as usize, right as usize];
        let shape = match &self.operands[0].ring {
            BaseRing::Word(modulus) => Shape::residues(lengths, modulus.value(), self.square),
            _ => Shape::integers(lengths, bits, self.operands[0].slots(), self.square),
        };
        let plan = dense::Plan::new(shape, method.forced());
        let is_cached = plan.memory_bytes() < CACHED_PRODUCT_BYTES;
        let (scatter, gather) = if is_cached {
            (CACHED_SCATTER_NS, CACHED_GATHER_NS)
        } else {
            (UNCACHED_SCATTER_NS, UNCACHED_GATHER_NS)
        };
        let cells = (left + right) as f64;
        let decoding = if grid.vector_offset().is_some() {
            0.0
        } else {
            cells * gather + self.terms * DECODE_TERM_NS
        };
        let cost = plan.cost_ns
            + cells * scatter * (bits[0] + bits[1]).div_ceil(CELL_BITS) as f64
            + decoding;
        let mostly_zeros =
            left + right > SPARSE_CELLS_PER_TERM * self.term_counts().iter().sum::<usize>() as u64;
        let too_large = plan.memory_bytes() > max_memory() as f64;
        let wasteful = if method == Method::Automatic {
            too_large
        } else {
            too_large || cost > WASTE_LIMIT_NS
        };
        (!(mostly_zeros && wasteful))
            .then_some((Route::Kronecker { cells: left + right - 1, plan }, cost))
    }
}
