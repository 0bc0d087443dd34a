//! Powers: by the multinomial theorem, a recurrence, Frobenius's map, or products.

use std::time::Instant;

use super::dense;
use super::grid::{Grid, Support, simplex_points};
use super::log::{self, Work};
use crate::limits::{checkpoint, require_memory};
use crate::ntt::Recipe;
use crate::number::Integer;
use crate::poly::coefficients::Coefficients;
use crate::poly::exponents::{Key, Width, with_key};
use crate::poly::variables::FewVariables;
use crate::poly::{BaseRing, Monomial, Poly};
use crate::ring::is_prime;
use crate::sorting::CompactSort;

/// How a power is computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PowerMethod {
    /// The multinomial theorem for two terms.
    Binomial,
    /// Each term of the multinomial theorem from its neighbour.
    Multinomial,
    /// Each coefficient of `g = f^n` from the earlier ones, by `f g' = n f' g`.
    Recurrence,
    /// One factor at a time, which is cheapest while the powers stay sparse.
    Repeated,
    Squaring,
}

/// The choice for one power.
#[derive(Clone, Debug, PartialEq)]
pub struct PowerPlan {
    pub method: PowerMethod,
    pub exponent: u64,
    /// The estimated nanoseconds of each method that applies.
    pub costs: Vec<(PowerMethod, f64)>,
}

impl Poly {
    pub fn pow(&self, exponent: u64) -> Self {
        self.raise(&exponent.into())
    }

    /// A power with a natural exponent of any size, refused at once where it would not fit.
    pub fn raise(&self, exponent: &Integer) -> Self {
        match exponent.to_u64() {
            Some(0) => return Self::one(self.variables, &self.ring),
            Some(1) => return self.clone(),
            Some(2) if self.slots() > 1 => return self * self,
            _ => {}
        }
        if let Some(few) = FewVariables::of(&[self]) {
            return few.widen(&few.narrow(self).raise(exponent));
        }
        let denominator = self.ring.power(&self.denominator, exponent);
        let mut power = if self.term_count() <= 1 {
            let raised = |(monomial, value): (Monomial, _)| {
                (monomial.pow(exponent), self.ring.power(&value, exponent))
            };
            Self::from_terms(self.variables, &self.ring, self.terms().map(raised))
        } else {
            let sizes = PowerSizes::of(self);
            sizes.require_room(exponent);
            match sizes.frobenius_prime(exponent) {
                Some(prime) => by_digits(self, exponent, &prime),
                None => sizes.run(&sizes.plan(exponent.to_u64().unwrap_or(u64::MAX))),
            }
        };
        if !self.ring.is_modular() {
            power.denominator = denominator;
        }
        power
    }

    /// An upper bound on the number of terms in a power.
    pub fn most_terms_of_power(&self, exponent: &Integer) -> f64 {
        PowerSizes::of(self).most_terms(exponent)
    }

    /// Aborts where a power would not fit in memory.
    pub fn require_room_for_power(&self, exponent: &Integer) {
        PowerSizes::of(self).require_room(exponent);
    }
}

/// What predicts the size of a polynomial's powers.
pub(super) struct PowerSizes<'a> {
    base: &'a Poly,
    support: Support,
    terms: usize,
    /// The bits that each further factor adds to the coefficients, at most.
    growth: f64,
}

impl<'a> PowerSizes<'a> {
    pub fn of(base: &'a Poly) -> Self {
        let growth = if base.ring.is_modular() || base.is_zero() {
            0.0
        } else {
            base.terms().map(|(_, value)| value.abs()).sum::<Integer>().log2()
        };
        Self { base, support: Support::of(base), terms: base.term_count(), growth }
    }

    fn compositions(&self, exponent: f64) -> f64 {
        simplex_points(self.terms as f64 - 1.0, exponent)
    }

    fn most_terms(&self, exponent: &Integer) -> f64 {
        let choices = match self.frobenius_prime(exponent) {
            Some(prime) => digits(exponent, &prime).map(|digit| self.most_terms(&digit)).product(),
            None => self.compositions(exponent.to_f64()),
        };
        choices.min(self.support.of_power(exponent).most_terms())
    }

    fn limbs(&self, exponent: f64) -> f64 {
        match self.base.ring.modulus() {
            Some(modulus) => modulus.bits() as f64 / 64.0,
            None if self.growth == 0.0 => 0.0,
            None => self.growth * exponent / 64.0,
        }
    }

    fn require_room(&self, exponent: &Integer) {
        /// A term's key and the first limb of its coefficient.
        const TERM_BYTES: f64 = 16.0;
        let term_bytes = TERM_BYTES + 8.0 * self.limbs(exponent.to_f64());
        require_memory(self.most_terms(exponent) * term_bytes);
    }

    /// A prime modulus that the exponent reaches.
    fn frobenius_prime(&self, exponent: &Integer) -> Option<Integer> {
        self.base.ring.modulus().filter(|modulus| modulus <= exponent && is_prime(modulus))
    }

    pub fn plan(&self, exponent: u64) -> PowerPlan {
        /// One product of terms whose coefficients are words.
        const WORD_PAIR_NS: f64 = 3.0;
        /// One of wider terms takes this, and a nanosecond for each product of limbs.
        const WIDE_PAIR_NS: f64 = 15.0;
        /// What each dimension adds to a pair in a sparse square, by scattering the sums.
        const PAIR_NS_PER_DIMENSION: f64 = 0.5;
        /// Surveying and storing one term, in each round of repeated multiplication.
        const REPEATED_TERM_NS: f64 = 60.0;
        /// Making and surveying one term of the half power, which the last squaring starts from.
        const HALF_POWER_TERM_NS: f64 = 40.0;
        /// A dense square, for each cell of the result and for each limb in a cell.
        const DENSE_CELL_NS: f64 = 8.0;
        const DENSE_LIMB_NS: f64 = 16.0;
        /// Up to this bound on their limbs, most coefficients of the power are words.
        const MOSTLY_WORDS_LIMBS: f64 = 1.2;
        /// A step gets a coefficient from an earlier one, by a product and an exact division.
        const WORD_STEP_NS: f64 = 20.0;
        const WIDE_STEP_NS: f64 = 120.0;
        const STEP_NS_PER_LIMB_PRODUCT: f64 = 2.0;
        /// A term of the multinomial theorem, with its sorting, costs as much as this many steps.
        const MULTINOMIAL_STEPS: f64 = 2.0;
        let (n, terms) = (exponent as f64, self.terms as f64);
        let (limbs, base_limbs) = (self.limbs(n), self.limbs(1.0).max(1.0));
        let dimension = self.support.dimension();
        let cells = self.support.of_power(&exponent.into()).cells();
        let term_product = |left: f64, right: f64| {
            if left.max(right) <= 1.0 { WORD_PAIR_NS } else { WIDE_PAIR_NS + left * right }
        };
        let (half_terms, half_limbs) =
            (self.most_terms(&exponent.div_ceil(2).into()), self.limbs(n / 2.0));
        let sparse_square = half_terms * half_terms / 2.0
            * (term_product(half_limbs, half_limbs) + dimension as f64 * PAIR_NS_PER_DIMENSION);
        // The powers grow like `k^dimension`, so all of them hold as many terms as this many of the last.
        let rounds = (n / (dimension as f64 + 1.0)).max(1.0);
        let per_term = terms * term_product(limbs, base_limbs) + REPEATED_TERM_NS;
        let mut costs = vec![
            (
                PowerMethod::Squaring,
                half_terms * HALF_POWER_TERM_NS
                    + sparse_square.min(cells * (DENSE_CELL_NS + DENSE_LIMB_NS * limbs)),
            ),
            (PowerMethod::Repeated, self.most_terms(&exponent.into()) * rounds * per_term),
        ];
        // The theorem and the recurrence divide by 1, 2, 3, ..., which need no inverse here.
        if !self.base.ring.is_modular() {
            let step = if limbs < MOSTLY_WORDS_LIMBS {
                WORD_STEP_NS
            } else {
                WIDE_STEP_NS + STEP_NS_PER_LIMB_PRODUCT * limbs * base_limbs
            };
            let theorem =
                if self.terms == 2 { PowerMethod::Binomial } else { PowerMethod::Multinomial };
            costs.push((theorem, self.compositions(n) * MULTINOMIAL_STEPS * step));
            if dimension == 1 && self.terms > 2 {
                costs.push((PowerMethod::Recurrence, cells * terms * step));
            }
        }
        costs.compact_sort_by(|left, right| left.1.total_cmp(&right.1));
        PowerPlan { method: costs[0].0, exponent, costs }
    }

    /// The power of the numerators; the denominator is left to the caller.
    pub fn run(&self, plan: &PowerPlan) -> Poly {
        let start = log::is_recording().then(Instant::now);
        let (base, exponent) = (self.base.numerator(), plan.exponent);
        if plan.method == PowerMethod::Squaring
            && let Some((recipe, power)) = by_one_transform(&base, exponent)
        {
            if let Some(start) = start {
                log::add(start, || Work::TransformedPower(exponent, recipe), &[&base], &power);
            }
            return power;
        }
        let support = self.support.of_power(&exponent.into());
        let width = Width::fitting_all(&support.degrees());
        let power = match plan.method {
            PowerMethod::Binomial | PowerMethod::Multinomial => {
                with_key!(width, multinomial(&base, exponent))
            }
            PowerMethod::Recurrence => {
                let grid = Grid::covering(&support).expect("the cells fit in memory");
                with_key!(width, recurrence(&base.sparse(), &self.support, &grid, exponent))
            }
            PowerMethod::Repeated => (2..exponent).fold(&base * &base, |power, _| &power * &base),
            PowerMethod::Squaring => (0..exponent.ilog2()).rfold(base.clone(), |power, bit| {
                let square = &power * &power;
                if exponent >> bit & 1 == 1 { &square * &base } else { square }
            }),
        };
        if let Some(start) = start {
            log::add(start, || Work::Power(plan.clone()), &[&base], &power);
        }
        power
    }
}

/// The power by one transform, raised point by point. `None` if over a third of the base is
/// zeros, or if the transforms have too few primes for the result.
fn by_one_transform(base: &Poly, exponent: u64) -> Option<(Recipe, Poly)> {
    if 3 * base.term_count() < 2 * base.slots() {
        return None;
    }
    match &base.ring {
        BaseRing::Rationals => {
            let (recipe, power) = dense::pow_ints(base.as_ints()?, exponent)?;
            Some((recipe, Poly::from_ints(power, &base.ring)))
        }
        BaseRing::Word(modulus) => {
            let (recipe, power) = dense::pow_words(base.as_words()?, exponent, modulus)?;
            Some((recipe, Poly::from_words(power, modulus)))
        }
        BaseRing::Big(_) => None,
    }
}

/// The digits in a base, the lowest first.
fn digits(number: &Integer, base: &Integer) -> impl Iterator<Item = Integer> {
    let mut rest = number.clone();
    std::iter::from_fn(move || {
        checkpoint();
        (!rest.is_zero()).then(|| {
            let digit;
            (rest, digit) = rest.div_rem(base);
            digit
        })
    })
}

/// Modulo a prime p, `f(x)^p = f(x^p)`: only the exponent's digits need multiplying out.
fn by_digits(base: &Poly, exponent: &Integer, prime: &Integer) -> Poly {
    let digits: Vec<_> = digits(exponent, prime).collect();
    digits.iter().rfold(Poly::one(base.variables, &base.ring), |power, digit| {
        let spread = power.terms().map(|(monomial, value)| (monomial.pow(prime), value));
        &Poly::from_terms(base.variables, &base.ring, spread) * &base.raise(digit)
    })
}

/// Starts with every factor giving its lowest term, and trades those for higher terms one by one.
fn multinomial<K: Key>(base: &Poly, exponent: u64) -> Poly {
    struct Trades<K> {
        lowest: Integer,
        /// For each higher term, its monomial over the lowest one, and its coefficient.
        higher: Vec<(K, Integer)>,
    }

    impl<K: Key> Trades<K> {
        fn visit(
            &self,
            first: usize,
            untraded: u64,
            term: (K, Integer),
            terms: &mut Vec<(K, Integer)>,
        ) {
            checkpoint();
            terms.push(term.clone());
            for (place, (step, coefficient)) in
                self.higher.iter().enumerate().skip(first).take_while(|_| untraded > 0)
            {
                let (mut key, mut value) = term.clone();
                for count in 1..=untraded {
                    key = key.times(step);
                    value = (value * (coefficient * Integer::from(untraded - count + 1)))
                        .div_exact(&(&self.lowest * Integer::from(count)));
                    self.visit(place + 1, untraded - count, (key.clone(), value.clone()), terms);
                }
            }
        }
    }

    let mut base_terms = base.terms();
    let (monomial, lowest) = base_terms.next().expect("the base is not zero");
    let higher = base_terms
        .map(|(higher, value)| (K::encode(&higher.ratio(&monomial), base.variables), value));
    let start = (K::encode(&monomial, base.variables).pow(exponent), lowest.pow(exponent));
    let mut terms = Vec::new();
    Trades { lowest, higher: higher.collect() }.visit(0, exponent, start, &mut terms);
    Poly::from_keyed(base.variables, &base.ring, terms)
}

/// J. C. P. Miller's formula on a grid of one axis: `k f[0] g[k] = sum of ((n+1) i - k) f[i] g[k-i]`.
fn recurrence<K: Key>(base: &Poly, support: &Support, grid: &Grid, exponent: u64) -> Poly {
    let cells = grid.cells_of::<K>(base, support);
    let values: Vec<_> = base.terms().map(|term| term.1).collect();
    let mut power = vec![values[0].pow(exponent)];
    for k in 1..grid.cells {
        checkpoint();
        let known = cells.iter().zip(&values).skip(1).take_while(|(i, _)| **i <= k);
        let sum = known.fold(Integer::ZERO, |sum, (&i, value)| {
            let weight = Integer::from(i128::from(exponent + 1) * i128::from(i) - i128::from(k));
            sum + weight * value * &power[(k - i) as usize]
        });
        power.push(sum.div_exact(&(&values[0] * Integer::from(k))));
    }
    let (mut keys, mut coefficients, mut decoder) =
        (Vec::new(), Coefficients::new(&base.ring), grid.decoder::<K>());
    for (cell, value) in (0..).zip(power) {
        if coefficients.push_unless_zero(&value) {
            keys.push(decoder.key(cell));
        }
    }
    Poly::from_sorted(base.variables, &base.ring, keys, coefficients)
}
