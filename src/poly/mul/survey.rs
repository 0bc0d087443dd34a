//! Weighs the routes for operands that are not plainly dense, by measured costs in nanoseconds.

use std::borrow::Cow;

use super::accumulator::{SumWidth, limb_product_cost};
use super::dense::{self, Shape};
use super::grid::{Grid, Support};
use super::pairs::Pairs;
use super::plan::{Method, Plan, Route, TooSparse};
use super::{simplex, windowed};
use crate::limits::max_memory;
use crate::poly::exponents::{Key, Width, with_key};
use crate::poly::{BaseRing, Poly};

/// Below this cost, waking a second thread doesn't pay.
const THREADED_COST: f64 = 400_000.0;
/// A forced dense method is refused where the zeros make it take longer than this.
const WASTE_LIMIT: f64 = 2e10;
/// Enough random pairs to estimate the number of terms in a product.
const MOST_SAMPLES: usize = 24;
/// The sizes of block, as powers of two, that the sliding window may use.
const BLOCK_SHIFTS: [u32; 6] = [6, 8, 10, 12, 14, 16];
/// The sums of a window beyond this size no longer fit in the second-level cache.
const CACHE_BYTES: f64 = 700_000.0;

/// Where the terms of two operands lie. The left one has no more terms than the right one.
pub(super) struct Survey<'a> {
    pub operands: [Cow<'a, Poly>; 2],
    pub square: bool,
    /// The key that holds the product's monomials.
    pub width: Width,
    /// The product's grid and each operand's cells, where they can be numbered.
    pub grid: Option<(Grid, [Vec<u64>; 2])>,
    /// About how many terms the product has.
    pub terms: f64,
}

impl<'a> Survey<'a> {
    pub fn of(left: &'a Poly, right: &'a Poly) -> Self {
        fn cells<K: Key>(grid: &Grid, operand: &Poly, support: &Support) -> Vec<u64> {
            grid.cells_of::<K>(operand, support)
        }
        fn distinct<K: Key>(left: &Poly, right: &Poly, samples: usize) -> f64 {
            Pairs { left: &left.keys::<K>(), right: &right.keys::<K>(), square: false }
                .estimate_distinct(samples)
        }

        let mut operands = [left.sparse(), right.sparse()];
        operands.sort_by_key(|operand| operand.slots());
        let supports = [0, 1].map(|side| Support::of(&operands[side]));
        let support = supports[0].of_product(&supports[1]);
        let width = Width::fitting_all(&support.degrees());
        let grid = Grid::covering(&support).map(|grid| {
            let cells = [0, 1].map(|side| {
                with_key!(
                    operands[side].exponents.width(),
                    cells(&grid, &operands[side], &supports[side])
                )
            });
            (grid, cells)
        });
        // A sample costs about as much as multiplying by one term.
        let samples = (operands[1].slots() / 12).min(MOST_SAMPLES);
        let terms = if samples == 0 {
            operands[0].slots() as f64 * operands[1].slots() as f64
        } else {
            with_key!(width, distinct(&operands[0], &operands[1], samples))
        };
        Self {
            square: left.is_same_as(right),
            operands,
            width,
            grid,
            terms: terms.min(support.most_terms()),
        }
    }

    fn term_counts(&self) -> [usize; 2] {
        [0, 1].map(|side| self.operands[side].slots())
    }

    /// The pairs that a sparse method multiplies.
    fn pairs(&self) -> f64 {
        let [left, right] = self.term_counts();
        left as f64 * right as f64 / if self.square { 2.0 } else { 1.0 }
    }

    /// The mean bytes of a coefficient on each side.
    fn coefficient_bytes(&self) -> [f64; 2] {
        [0, 1].map(|side| {
            self.operands[side].coefficients.bytes() as f64 / self.operands[side].slots() as f64
        })
    }

    /// Terms to reserve room for: the estimate is rough, and untouched pages cost nothing.
    pub fn likely_room(&self) -> usize {
        const MOST: f64 = (1 << 24) as f64;
        (2.0 * self.terms).min(self.pairs()).min(MOST) as usize
    }

    /// About how much memory the product takes.
    pub fn result_bytes(&self) -> f64 {
        let key = match self.width {
            Width::Word => size_of::<u64>(),
            Width::Double => size_of::<u128>(),
            Width::Listed => size_of::<crate::poly::Monomial>(),
        };
        self.terms * (key as f64 + self.coefficient_bytes().iter().sum::<f64>())
    }

    /// `as_stored` is the plan for the operands' own vectors, if they have them.
    pub fn plan(&self, method: Method, as_stored: Option<dense::Plan>) -> Result<Plan, TooSparse> {
        let terms = self.term_counts();
        let bits = [0, 1].map(|side| self.operands[side].max_bits());
        let sums = self.sum_width(bits);
        let threads = if self.pairs() * self.product_cost(sums) < THREADED_COST {
            1
        } else {
            crate::threads::threads()
        };
        let mut costs: Vec<_> =
            as_stored.iter().map(|plan| (Route::Dense(*plan), plan.cost_ns)).collect();
        if matches!(method, Method::Automatic | Method::Sparse) {
            let sparse = self.windowed(sums).into_iter().chain([self.hashed(sums)]);
            costs.extend(sparse.map(|(route, cost)| {
                (route, self.setup_cost(sums) + cost / (0.2 + 0.8 * threads as f64))
            }));
        }
        if method == Method::Automatic {
            let simplex = self.simplex(bits);
            costs.extend(simplex.map(|(route, cost)| (route, cost / (0.3 + 0.7 * threads as f64))));
        }
        // Planning a transform takes longer than a small sparse product.
        let cheapest = costs.iter().map(|candidate| candidate.1).fold(f64::INFINITY, f64::min);
        let cells = self.grid.as_ref().map_or(0.0, |(grid, _)| grid.cells as f64);
        if method != Method::Sparse
            && cells * (bits[0] + bits[1]).div_ceil(128) as f64 / 2.0 < cheapest
        {
            costs.extend(self.kronecker(bits, method));
        }
        costs.sort_by(|left, right| left.1.total_cmp(&right.1));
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
    fn setup_cost(&self, sums: SumWidth) -> f64 {
        let per_term = match sums {
            SumWidth::OneWord | SumWidth::TwoWords | SumWidth::ThreeWords => 10.0,
            SumWidth::FourLimbs | SumWidth::EightLimbs => 80.0,
            SumWidth::Unbounded => 200.0,
        };
        200.0 + per_term * self.term_counts().iter().sum::<usize>() as f64
    }

    /// One product of coefficients, added to a sum that is in cache.
    fn product_cost(&self, sums: SumWidth) -> f64 {
        match sums {
            SumWidth::OneWord => 0.5,
            SumWidth::TwoWords => 0.8,
            SumWidth::ThreeWords => 1.2,
            SumWidth::FourLimbs => 3.0,
            SumWidth::EightLimbs => 12.0,
            SumWidth::Unbounded => {
                let [left, right] = self.coefficient_bytes().map(|bytes| bytes / 8.0);
                left + right + limb_product_cost([left as usize, right as usize])
            }
        }
    }

    /// Finishing and storing one term of the result.
    fn output_cost(&self) -> f64 {
        let limbs = self.coefficient_bytes().iter().sum::<f64>() / 8.0;
        let reduction = match self.operands[0].ring {
            BaseRing::Rationals => 0.0,
            BaseRing::Word(modulus) if modulus.value() >> 56 == 0 => 1.5,
            BaseRing::Word(_) => 5.0,
            BaseRing::Big(_) => 100.0 + limbs * limbs,
        };
        let per_limb = if self.result_bytes() < 4.0 * CACHE_BYTES { 1.0 } else { 4.0 };
        let unbounded = if limbs > 8.0 { 50.0 + 3.0 * limbs } else { 0.0 };
        3.5 + per_limb * limbs + unbounded + reduction
    }

    fn simplex(&self, bits: [u64; 2]) -> Option<(Route, f64)> {
        let (grid, cells) = self.grid.as_ref()?;
        let count_bits = self.operands[0].slots().next_power_of_two().ilog2();
        let plan = simplex::plan(grid, cells, bits[0] + bits[1] + u64::from(count_bits))?;
        let cost = plan.cost + self.terms * 8.0;
        Some((Route::Simplex(plan), cost))
    }

    fn hashed(&self, sums: SumWidth) -> (Route, f64) {
        let (lookup, sorting) = match self.width {
            Width::Word => (4.0, 20.0),
            Width::Double => (4.0, 40.0),
            Width::Listed => (60.0, 120.0),
        };
        (
            Route::Hashed { sums },
            self.pairs() * (lookup + self.product_cost(sums))
                + self.terms * (sorting + self.output_cost()),
        )
    }

    /// The window at its best size of block.
    fn windowed(&self, sums: SumWidth) -> Option<(Route, f64)> {
        let (grid, cells) = self.grid.as_ref()?;
        let sum_bytes = match sums {
            SumWidth::OneWord => 8.0,
            SumWidth::TwoWords => 16.0,
            SumWidth::ThreeWords => 24.0,
            SumWidth::FourLimbs => 32.0,
            SumWidth::EightLimbs => 64.0,
            SumWidth::Unbounded => 256.0,
        };
        let candidate = |shift: u32| {
            let [left, right] =
                [0, 1].map(|side| windowed::count_blocks(&cells[side], shift) as f64);
            let block_pairs = left * right / if self.square { 2.0 } else { 1.0 };
            let block = f64::from(1u32 << shift);
            let visited =
                (grid.cells as f64 / block + 1.0).min(2.0 * block_pairs).min(2.0 * self.terms);
            let window_bytes = 2.0 * block * sum_bytes;
            let misses = 0.4 * (window_bytes / CACHE_BYTES).min(4.0) * sum_bytes.min(64.0) / 16.0;
            let cost = self.pairs() * (self.product_cost(sums) + misses)
                + block_pairs * 25.0
                + (self.pairs() * block_pairs).sqrt() * 2.0
                + visited * block * 0.02
                + self.terms * self.output_cost()
                + window_bytes * 0.05;
            (Route::Windowed { shift, sums }, cost)
        };
        BLOCK_SHIFTS.map(candidate).into_iter().min_by(|left, right| left.1.total_cmp(&right.1))
    }

    /// `None` where the zeros between the terms would take too much room or time.
    fn kronecker(&self, bits: [u64; 2], method: Method) -> Option<(Route, f64)> {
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
        let is_cached = plan.memory_bytes() < 8.0 * CACHE_BYTES;
        let (scatter, gather) = if is_cached { (0.5, 2.5) } else { (3.0, 6.0) };
        let cells = (left + right) as f64;
        let decoding =
            if grid.vector_offset().is_some() { 0.0 } else { cells * gather + self.terms * 12.0 };
        let cost =
            plan.cost_ns + cells * scatter * (bits[0] + bits[1]).div_ceil(128) as f64 + decoding;
        let mostly_zeros = left + right > 16 * self.term_counts().iter().sum::<usize>() as u64;
        let too_large = plan.memory_bytes() > max_memory() as f64;
        let wasteful =
            if method == Method::Automatic { too_large } else { too_large || cost > WASTE_LIMIT };
        (!(mostly_zeros && wasteful))
            .then_some((Route::Kronecker { cells: left + right - 1, plan }, cost))
    }
}
