//! The choice of a method, as data.

use super::shape::{Coefficients, Shape};
use super::{cost, karatsuba, packed, schoolbook};
use crate::limits::require_memory;
use crate::ntt::{self, Kernel, LimbMethod, Operation, Problem, Recipe, Target};
use crate::number::WordModulus;
use crate::poly::Ints;
use crate::sorting::CompactSort;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Schoolbook,
    Karatsuba,
    Ntt,
}

/// Why a method was chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    Forced,
    /// Schoolbook ends before a transform is set up.
    Tiny,
    /// The next best method was estimated to cost this much.
    Cheapest {
        runner_up: Method,
        cost_ns: f64,
    },
}

/// How a dense product is to be done.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plan {
    pub shape: Shape,
    pub method: Method,
    pub reason: Reason,
    /// The estimated time.
    pub cost_ns: f64,
    /// The transforms of [`Method::Ntt`]. Their target is [`Target::Limbs`] where huge
    /// coefficients are split into limbs.
    pub ntt: Option<Recipe>,
}

impl Plan {
    /// The cheapest plan, or the cheapest that uses `forced`.
    pub fn new(shape: Shape, forced: Option<Method>) -> Plan {
        let kernel = Kernel::current();
        let priced = |method, reason| Plan::priced(shape, kernel, method, reason);
        if shape.result_len() == 0 {
            return priced(Method::Schoolbook, Reason::Tiny);
        }
        if let Some(method) = forced {
            return priced(method, Reason::Forced);
        }
        let schoolbook = priced(Method::Schoolbook, Reason::Tiny);
        if schoolbook.cost_ns < cost::least_rival_ns(&shape) {
            return schoolbook;
        }
        let (karatsuba, ntt) =
            (priced(Method::Karatsuba, Reason::Tiny), priced(Method::Ntt, Reason::Tiny));
        let mut plans = [&schoolbook, &karatsuba, &ntt];
        plans.compact_sort_by(|a, b| a.cost_ns.total_cmp(&b.cost_ns));
        let reason = Reason::Cheapest { runner_up: plans[1].method, cost_ns: plans[1].cost_ns };
        Plan { reason, ..*plans[0] }
    }

    #[inline]
    pub(super) fn priced(shape: Shape, kernel: Kernel, method: Method, reason: Reason) -> Plan {
        let (cost_ns, ntt) = match method {
            Method::Schoolbook => (cost::schoolbook_ns(&shape, kernel), None),
            Method::Karatsuba => (cost::karatsuba_ns(&shape, kernel), None),
            Method::Ntt => {
                let (cost_ns, recipe) = cheapest_recipe(&shape, kernel);
                (cost_ns, Some(recipe))
            }
        };
        Plan { shape, method, reason, cost_ns: cost_ns + cost::outliers_ns(&shape), ntt }
    }

    /// The bytes of the result and of scratch space.
    pub fn memory_bytes(&self) -> f64 {
        let Shape { lens, limbs, outliers, .. } = self.shape;
        let ordinary = match self.ntt {
            Some(recipe) if recipe.problem.target == Target::Limbs => {
                recipe.memory_bytes() + 8.0 * recipe.problem.lens.iter().sum::<usize>() as f64
            }
            Some(recipe) => recipe.memory_bytes(),
            None => {
                let width = match self.shape.coefficients {
                    Coefficients::Integers { bound, .. } => bound.limbs(),
                    Coefficients::Residues(_) => 1,
                };
                let in_all_pairs = limbs[0] * lens[1] as f64 + limbs[1] * lens[0] as f64;
                8.0 * in_all_pairs.min(self.shape.result_len() as f64 * width as f64)
            }
        };
        ordinary + outliers.map_or(0.0, |outliers| 8.0 * outliers.limb_products)
    }

    /// The product of integers that have the plan's shape.
    pub fn mul_ints(&self, a: &Ints, b: &Ints) -> Ints {
        if a.is_empty() || b.is_empty() {
            return Ints::new();
        }
        require_memory(self.memory_bytes());
        let Some(outliers) = self.shape.outliers else { return self.mul_ordinary(a, b) };
        let ((a, wide_a), (ordinary_b, wide_b)) = (outliers.separate(a), outliers.separate(b));
        let wide = schoolbook::mul_wide(&wide_a, b).add(&schoolbook::mul_wide(&wide_b, &a));
        wide.add(&self.mul_ordinary(&a, &ordinary_b))
    }

    fn mul_ordinary(&self, a: &Ints, b: &Ints) -> Ints {
        let Coefficients::Integers { bits, bound } = self.shape.coefficients else {
            unreachable!("the plan is for residues")
        };
        let b = if self.shape.square { a } else { b };
        match (self.method, &self.ntt) {
            (_, Some(recipe)) if recipe.problem.target == Target::Limbs => {
                packed::mul(&LimbMethod::Transform(*recipe), a, b, bits, bound.limbs())
            }
            (_, Some(recipe)) => mul_by_primes(recipe, a, b),
            (Method::Karatsuba, _) => karatsuba::mul_ints(a, b, bits),
            _ => schoolbook::mul_ints(a, b, bits, bound),
        }
    }

    /// The product of reduced residues that have the plan's shape.
    pub fn mul_words(&self, a: &[u64], b: &[u64], modulus: &WordModulus) -> Vec<u64> {
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        match (self.method, &self.ntt) {
            (_, Some(recipe)) => recipe.run_on_words(a, b),
            (Method::Karatsuba, _) => karatsuba::mul_words(a, b, modulus),
            _ => schoolbook::mul_words(a, b, modulus),
        }
    }
}

/// Integers go whole modulo many primes, or packed into one natural number modulo a few.
fn cheapest_recipe(shape: &Shape, kernel: Kernel) -> (f64, Recipe) {
    /// With no more primes than this, packing is never cheaper.
    const FEW_PRIMES: usize = 12;
    /// Except for this few coefficients, which leave the shortest transforms mostly empty.
    const FEW_COEFFICIENTS: usize = 16;
    let operation = if shape.square { Operation::Power(2) } else { Operation::Product };
    let recipe =
        |bits, target| Recipe::new(Problem { lens: shape.lens, bits, operation, target }, kernel);
    let (bits, bound) = match shape.coefficients {
        Coefficients::Integers { bits, bound } => (bits, bound),
        Coefficients::Residues(modulus) => {
            let bits = (u64::BITS - modulus.leading_zeros()).into();
            let recipe = recipe([bits; 2], Target::Residues(modulus));
            let recipe = recipe.expect("four primes hold any sum of products of words");
            return (recipe.cost_ns, recipe);
        }
    };
    let whole = recipe(bits, Target::Integers(bound));
    if let Some(whole) = whole.filter(|recipe| {
        recipe.primes.count() <= FEW_PRIMES && shape.result_len() > FEW_COEFFICIENTS
    }) {
        return (whole.cost_ns, whole);
    }
    let packed = packed::lens(shape.lens, bits, bound.limbs());
    let packed = Recipe::for_limbs(packed, shape.square, kernel);
    let packed_ns = packed.cost_ns + cost::packing_ns(shape.result_len(), bound.limbs());
    match whole {
        Some(whole) if whole.cost_ns < packed_ns => (whole.cost_ns, whole),
        _ => (packed_ns, packed),
    }
}

/// Runs a recipe whose target is [`Target::Integers`].
pub(super) fn mul_by_primes(recipe: &Recipe, a: &Ints, b: &Ints) -> Ints {
    let Problem { bits, target: Target::Integers(bound), .. } = recipe.problem else {
        unreachable!("the recipe is not for integers")
    };
    let rows = [a, b].map(Ints::to_rows);
    let [a, b] = [0, 1].map(|side| {
        let (limbs, width) = &rows[side];
        ntt::Coefficients { limbs, width: *width, bits: bits[side], signed: bound.signed }
    });
    Ints::from_rows(recipe.run(a, b), bound.limbs())
}
