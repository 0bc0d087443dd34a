//! Runs the plan for a product.

use std::ops::Mul;
use std::time::Instant;

use itertools::Itertools;

use super::accumulator::{Accumulator, Factors, with_accumulator};
use super::log::{self, Work};
use super::output::Output;
use super::pairs::Pairs;
use super::plan::{Method, Plan, Route, TooSparse};
use super::survey::Survey;
use super::{few_terms, hashed, kronecker, simplex, windowed};
use crate::limits::require_memory;
use crate::poly::Poly;
use crate::poly::exponents::{Key, with_key};
use crate::poly::variables::FewVariables;
use crate::sorting::CompactSort;

impl Poly {
    pub fn mul_by(&self, other: &Self, method: Method) -> Result<Self, TooSparse> {
        debug_assert!(self.variables == other.variables && self.ring == other.ring);
        if self.slots().min(other.slots()) > 1
            && let Some(few) = FewVariables::of(&[self, other])
        {
            return Ok(few.widen(&few.narrow(self).mul_by(&few.narrow(other), method)?));
        }
        let start = log::is_recording().then(Instant::now);
        let (plan, survey) = Plan::choose(self, other, method)?;
        let product = match (&plan.route, survey) {
            (Route::Dense(dense), _) => {
                let values =
                    kronecker::convolve(&self.coefficients, &other.coefficients, &self.ring, dense);
                Self::dense(self.variables, &self.ring, values)
            }
            (route, Some(survey)) => survey.run(route, plan.threads),
            (_, None) => few_terms::multiply(self, other),
        };
        if let Some(start) = start {
            log::add(start, || Work::Product(Box::new(plan.clone())), &[self, other], &product);
        }
        Ok(product.over(&(&self.denominator * &other.denominator)))
    }

    /// The product of at least one polynomial.
    pub fn product(mut factors: Vec<Self>) -> Self {
        let multiply = |left: Self, right: Self| &left * &right;
        // In many variables the halves of a tree are large and sparse, and their product costs
        // more than taking in the small factors one by one.
        let product = if factors.iter().all(|factor| factor.variables <= 2) {
            factors.into_iter().tree_reduce(multiply)
        } else {
            let (single, mut longer): (Vec<_>, Vec<_>) =
                factors.drain(..).partition(|factor| factor.slots() <= 1);
            longer.compact_sort_by_key(|factor| std::cmp::Reverse(factor.slots()));
            single.into_iter().tree_reduce(multiply).into_iter().chain(longer).reduce(multiply)
        };
        product.expect("a product has a factor")
    }

    /// Whether a product with `other` is a square.
    #[inline]
    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || self.coefficients == other.coefficients && self.exponents == other.exponents
    }
}

impl Mul for &Poly {
    type Output = Poly;

    #[inline]
    fn mul(self, other: &Poly) -> Poly {
        self.mul_by(other, Method::Automatic).expect("the sparse methods take any operands")
    }
}

impl Survey<'_> {
    /// The product of the numerators.
    pub fn run(&self, route: &Route, threads: usize) -> Poly {
        require_memory(self.result_bytes());
        with_key!(self.width, run_keyed(self, route, threads))
    }
}

fn run_keyed<K: Key>(survey: &Survey, route: &Route, threads: usize) -> Poly {
    let [left, right] = &survey.operands;
    match (route, &survey.grid) {
        (Route::Kronecker { plan, .. }, Some((grid, cells))) => {
            let right = (!survey.square).then_some((&**right, &cells[1][..]));
            kronecker::multiply::<K>((left, &cells[0]), right, grid, plan)
        }
        (Route::Simplex(plan), Some((grid, cells))) => {
            let right = (!survey.square).then_some((&**right, &cells[1][..]));
            simplex::multiply::<K>((left, &cells[0]), right, grid, plan, threads)
        }
        (Route::Windowed { sums, .. } | Route::Hashed { sums }, _) => {
            with_accumulator!(sums, run_sparse::<K>(survey, route, threads))
        }
        _ => few_terms::multiply(left, right),
    }
}

fn run_sparse<K: Key, A: Accumulator>(survey: &Survey, route: &Route, threads: usize) -> Poly {
    let Survey { operands: [left, right], square, .. } = survey;
    let factors = Factors::<A>::new(left, right, *square);
    let mut output =
        Output::<K>::with_capacity(&left.ring, survey.likely_room(), size_of::<A>() / 8);
    if let (Route::Windowed { shift, .. }, Some((grid, cells))) = (route, &survey.grid) {
        let cells = Pairs { left: &cells[0], right: &cells[1], square: *square };
        windowed::multiply(&cells, &factors, &grid.decoder(), *shift, threads, &mut output);
    } else {
        let keys = Pairs { left: &left.keys(), right: &right.keys(), square: *square };
        hashed::multiply(&keys, &factors, threads, &mut output);
    }
    output.into_poly(left.variables)
}
