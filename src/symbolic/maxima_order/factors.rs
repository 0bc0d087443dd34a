//! The order in which factors are solved.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::number::{Integer, Rational, primes_in};
use crate::poly::{BaseRing, Poly};
use crate::sorting::CompactSort;

/// More factors than this stay in the order of their degrees.
const MOST_BY_RESIDUE: usize = 4;

/// Distinct irreducible factors.
fn solving_order(mut factors: Vec<Poly>) -> Vec<Poly> {
    factors.compact_sort_by_cached_key(|factor| {
        let variables = factor.occurring();
        let size = (factor.degree(variables[0]), factor.leading_coefficient());
        // `x - a` stands before `x + a`, and both before factors in lower variables only.
        let tail = factor
            .terms()
            .rev()
            .nth(1)
            .map(|(monomial, value)| (Reverse(monomial), Reverse(value)));
        (factor.term_count() == 1, size, tail)
    });
    if let [.., last] = &factors[..]
        && factors.len() == 2
        && last.term_count() > 1
        && factors[0].total_degree().is_one()
        && last.total_degree() == Integer::TWO
    {
        factors.swap(0, 1);
    }
    let count = factors.iter().take_while(|factor| factor.term_count() > 1).count();
    let roots: Option<Vec<_>> = factors[..count].iter().map(rational_root).collect();
    if let Some(residues) = roots
        .filter(|_| (2..=MOST_BY_RESIDUE).contains(&count))
        .and_then(|roots| distinct_residues(&roots))
    {
        let sorted = residues
            .into_iter()
            .zip(factors.drain(..count))
            .sorted_by(|left, right| left.0.cmp(&right.0));
        let mut ordered = sorted.map(|(_, factor)| factor).collect_vec();
        ordered.rotate_right(2);
        factors.splice(0..0, ordered);
    }
    factors
}

/// The order for the factors of an equation in a system.
pub fn branching_order(factors: Vec<Poly>) -> Vec<Poly> {
    let mut factors = solving_order(factors);
    let is_reversed = |factor: &&Poly| {
        factor.term_count() > 1
            && factor.occurring().len() == 1
            && factor.total_degree() <= Integer::TWO
    };
    let count = factors.iter().take_while(is_reversed).count();
    factors[..count].reverse();
    factors
}

fn rational_root(factor: &Poly) -> Option<Rational> {
    let is_linear =
        factor.term_count() == 2 && factor.total_degree().is_one() && !factor.ring().is_modular();
    let (monomial, constant) = factor.terms().next().filter(|_| is_linear)?;
    monomial.is_one().then(|| Rational::new(-constant, factor.leading_coefficient()))
}

/// The residues modulo the first odd prime that tells the numbers apart, if that is small.
fn distinct_residues(numbers: &[Rational]) -> Option<Vec<Integer>> {
    primes_in(3..=100).find_map(|prime| {
        let ring = BaseRing::modulo(&prime.into());
        let residues: Vec<_> =
            numbers.iter().map(|number| ring.residue(number).ok()).collect::<Option<_>>()?;
        residues.iter().all_unique().then_some(residues)
    })
}

/// Irreducible factors with their multiplicities, by rising multiplicity.
pub fn by_multiplicity(factors: Vec<(Poly, Integer)>) -> Vec<(Poly, Integer)> {
    let groups = factors.into_iter().map(|(factor, times)| (times, factor)).into_group_map();
    let ordered = groups.into_iter().sorted_by(|left, right| left.0.cmp(&right.0)).flat_map(
        |(times, group)| {
            solving_order(group).into_iter().map(move |factor| (factor, times.clone()))
        },
    );
    ordered.collect()
}

/// Whether 0 comes before the roots of `rest`, the other factor, and not after them.
pub fn is_zero_root_first(rest: &Poly) -> bool {
    // As a factor, `x` stands after `x - 1` and before all else, and the last comes first.
    rest.total_degree().is_one()
        && rest.term_count() == 2
        && rest.leading_coefficient().is_one()
        && rest.terms().any(|(monomial, value)| monomial.is_one() && value.is_negative())
}
