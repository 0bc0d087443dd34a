//! Where the terms of two operands lie, and how many their product will have.

use std::borrow::Cow;

use super::grid::{Grid, Support};
use super::pairs::Pairs;
use crate::poly::Poly;
use crate::poly::exponents::{Key, Width, with_key};
use crate::sorting::CompactSort;

/// Enough random pairs to estimate the number of terms in a product.
const MOST_SAMPLES: usize = 24;
/// A sample costs about as much as multiplying by one term, so one is taken for this many terms.
const TERMS_PER_SAMPLE: usize = 12;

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
        operands.compact_sort_by_key(|operand| operand.slots());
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
        let samples = (operands[1].slots() / TERMS_PER_SAMPLE).min(MOST_SAMPLES);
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

    pub fn term_counts(&self) -> [usize; 2] {
        [0, 1].map(|side| self.operands[side].slots())
    }

    /// The pairs that a sparse method multiplies.
    pub fn pairs(&self) -> f64 {
        let [left, right] = self.term_counts();
        left as f64 * right as f64 / if self.square { 2.0 } else { 1.0 }
    }

    /// The mean bytes of a coefficient on each side.
    pub fn coefficient_bytes(&self) -> [f64; 2] {
        [0, 1].map(|side| {
            self.operands[side].coefficients.bytes() as f64 / self.operands[side].slots() as f64
        })
    }

    /// Terms to reserve room for: the estimate is rough, and untouched pages cost nothing.
    pub fn likely_room(&self) -> usize {
        const MARGIN: f64 = 2.0;
        const MOST_TERMS: f64 = (1 << 24) as f64;
        (MARGIN * self.terms).min(self.pairs()).min(MOST_TERMS) as usize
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
}
