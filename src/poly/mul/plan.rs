//! The choice of how to multiply two polynomials, as data.

use itertools::Itertools;

use super::accumulator::{SumWidth, long_product_ns};
use super::simplex::SimplexPlan;
use super::survey::Survey;
use super::{dense, few_terms, kronecker};
use crate::poly::Poly;

/// The least time of a survey of the exponents together with the sparse product that it plans.
const SURVEY_NS: f64 = 2000.0;

/// A way to multiply polynomials. Every method gives the same product.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The method that is expected to be fastest for the operands and the processor.
    #[default]
    Automatic,
    /// Every coefficient times every other, zeros included.
    Schoolbook,
    /// Three products of half the length in the place of four.
    Karatsuba,
    /// Every nonzero term times every other: the cost doesn't depend on the degree.
    Sparse,
    /// Number-theoretic transforms modulo several primes.
    Ntt,
}

/// A dense method was asked for on operands that are almost all zeros.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error(
    "this method would spread {} and {} terms over {slots:.1e} coefficients, nearly all zero; use the sparse method",
    terms[0], terms[1]
)]
pub struct TooSparse {
    pub(super) terms: [usize; 2],
    pub(super) slots: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Route {
    /// One operand is a single term, or there are only a few pairs.
    TermByTerm,
    /// Both operands are coefficient vectors already.
    Dense(dense::Plan),
    /// The terms are spread over a vector with this many cells.
    Kronecker {
        cells: u64,
        plan: dense::Plan,
    },
    /// Evaluation and interpolation at as many points as there are monomials up to the total degree.
    Simplex(SimplexPlan),
    /// An array of sums slides over the result in blocks of `2^shift` cells.
    Windowed {
        shift: u32,
        sums: SumWidth,
    },
    Hashed {
        sums: SumWidth,
    },
}

/// The choice for one product.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub route: Route,
    pub method: Method,

    /// For the sparse routes; a dense plan has its own count.
    pub threads: usize,
    /// The routes that were weighed with their estimated nanoseconds, the cheapest first.
    pub costs: Vec<(Route, f64)>,
}

impl Plan {
    fn unweighed(route: Route, method: Method) -> Self {
        Self { route, method, threads: 1, costs: Vec::new() }
    }

    /// The plan, and the survey of the exponents if one was needed to make it.
    #[inline]
    pub(super) fn choose<'a>(
        left: &'a Poly,
        right: &'a Poly,
        method: Method,
    ) -> Result<(Self, Option<Box<Survey<'a>>>), TooSparse> {
        let slots = [left.slots(), right.slots()];
        let may_be_sparse = method.forced().is_none();
        if slots.contains(&0) || may_be_sparse && slots.contains(&1) {
            return Ok((Self::unweighed(Route::TermByTerm, method), None));
        }
        let are_vectors = left.is_dense() && right.is_dense() && method != Method::Sparse;
        let as_stored = are_vectors.then(|| kronecker::plan_for(left, right, method));
        if let Some(plan) = as_stored
            && (!may_be_sparse
                || plan.cost_ns < SURVEY_NS
                || looks_full(left) && looks_full(right)
                || beats_any_survey(&plan, [left, right]))
        {
            return Ok((Self::unweighed(Route::Dense(plan), method), None));
        }
        if may_be_sparse && few_terms::are_few(left, right) {
            return Ok((Self::unweighed(Route::TermByTerm, method), None));
        }
        let survey = Box::new(Survey::of(left, right));
        Ok((survey.plan(method, as_stored)?, Some(survey)))
    }
}

/// Whether a dense plan for vectors with many zeros costs less than a lower bound on the sparse
/// routes. If both operands have evenly spaced terms, a survey may find a shorter dense product,
/// so only the survey's own time counts.
fn beats_any_survey(plan: &dense::Plan, operands: [&Poly; 2]) -> bool {
    /// Products of this many limbs or more have no accumulator of fixed width.
    const WIDE_LIMBS: usize = 8;
    /// What each term of an operand adds to the survey and to the product.
    const TERM_NS: f64 = 100.0;
    const WIDE_TERM_NS: f64 = 500.0;
    const WIDE_TERM_NS_PER_LIMB: f64 = 6.0;
    /// One product of limbs in an accumulator of fixed width.
    const NARROW_LIMB_PRODUCT_NS: f64 = 0.6;
    /// How many of the lowest terms are checked for even spacing.
    const STRIDE_TERMS: usize = 16;
    let terms = operands.map(|poly| poly.term_count() as f64);

    let has_stride = |poly: &Poly| {
        let gaps =
            poly.occupied_slots().take(STRIDE_TERMS).tuple_windows().map(|(low, high)| high - low);
        gaps.fold(0, num_integer::gcd) != 1
    };
    let limbs = operands.map(|poly| poly.max_bits().div_ceil(64) as usize);
    let (per_term, pair) = if limbs[0] + limbs[1] < WIDE_LIMBS {
        (TERM_NS, NARROW_LIMB_PRODUCT_NS * (limbs[0] * limbs[1]) as f64)
    } else {
        let result_limbs = (limbs[0] + limbs[1]) as f64;
        (WIDE_TERM_NS + WIDE_TERM_NS_PER_LIMB * result_limbs, long_product_ns(limbs) + result_limbs)
    };
    let overhead = SURVEY_NS + per_term * (terms[0] + terms[1]);
    let pairs = terms[0] * terms[1] / if plan.shape.square { 2.0 } else { 1.0 };
    plan.cost_ns < overhead
        || plan.cost_ns < overhead + pairs * pair && !operands.into_iter().all(has_stride)
}

/// Whether most of a few scattered coefficients are nonzero.
#[inline]
fn looks_full(poly: &Poly) -> bool {
    const PROBES: usize = 16;
    const MOST_ZEROS: usize = 4;
    /// An odd multiplier near `2^32` over the golden ratio scatters the probes across strides.
    const SCATTER: u32 = 0x9E37_79B9;
    let slots = poly.slots();
    let slot = |probe: usize| {
        ((u64::from((probe as u32).wrapping_mul(SCATTER)) * slots as u64) >> 32) as usize
    };
    (0..PROBES).filter(|&probe| poly.coefficients.is_zero_at(slot(probe))).count() <= MOST_ZEROS
}
