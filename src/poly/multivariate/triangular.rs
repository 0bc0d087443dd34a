//! Splits a system of polynomial equations into triangular ones, by pseudo-division and factoring.

use super::division::{leading_coefficient_in, remainder};
use super::extended_gcd::extended_gcd;
use super::factor::{Depth, FactorError, factor};
use super::gcd::primitive_part;
use super::resultant::resultant;
use crate::limits::checkpoint;
use crate::poly::{Monomial, Poly};
use crate::sorting::CompactSort;

/// Solutions that can be found one unknown at a time, from the last.
pub struct Triangular {
    /// For each unknown, an equation in it and later ones; none if it is free.
    pub equations: Vec<Option<Poly>>,
    /// What must not vanish, and does at some solutions of the equations.
    pub exclusions: Vec<Poly>,
}

/// Orders the irreducible factors of an equation.
pub type FactorOrder<'a> = &'a dyn Fn(Vec<Poly>) -> Vec<Poly>;

/// Disjoint systems whose solutions are those of `equations` at which no `nonzero` vanishes.
///
/// The first `unknowns` variables are solved for; the others are taken to be generic.
pub fn triangular_systems(
    equations: Vec<Poly>,
    nonzero: Vec<Poly>,
    unknowns: usize,
    order: FactorOrder,
) -> Result<Vec<Triangular>, FactorError> {
    let mut start = Branch {
        unknowns,
        fresh: equations,
        irreducible: Vec::new(),
        nonzero: Vec::new(),
        chain: Vec::new(),
    };
    nonzero.iter().try_for_each(|poly| start.exclude(poly))?;
    let (mut pending, mut systems) = (vec![start], Vec::new());
    while let Some(mut branch) = pending.pop() {
        checkpoint();
        if let Some(equation) = branch.fresh.pop() {
            pending.extend(branch.split_by_factors(&equation, order)?.into_iter().rev());
        } else if branch.chain.len() < unknowns {
            pending.extend(branch.eliminate()?.into_iter().rev());
        } else {
            systems.extend(branch.finish()?);
        }
    }
    Ok(systems)
}

#[derive(Clone)]
struct Branch {
    unknowns: usize,
    /// Equations that have not been factored yet.
    fresh: Vec<Poly>,
    irreducible: Vec<Poly>,
    /// Irreducible polynomials that must not vanish.
    nonzero: Vec<Poly>,
    /// The equations of the unknowns that are done.
    chain: Vec<Option<Poly>>,
}

impl Branch {
    fn has_unknown(&self, poly: &Poly) -> bool {
        (0..self.unknowns).any(|variable| poly.degree(variable).is_positive())
    }

    /// The irreducible factors that may vanish.
    fn open_factors(&self, poly: &Poly) -> Result<Vec<Poly>, FactorError> {
        let factors =
            factor(poly, Depth::Irreducible)?.factors.into_iter().map(|(factor, _)| factor);
        Ok(factors
            .filter(|factor| self.has_unknown(factor) && !self.nonzero.contains(factor))
            .collect())
    }

    fn exclude(&mut self, poly: &Poly) -> Result<(), FactorError> {
        self.nonzero.extend(self.open_factors(poly)?);
        Ok(())
    }

    /// A branch for each factor, in which the earlier ones don't vanish.
    fn split_by_factors(
        mut self,
        equation: &Poly,
        order: FactorOrder,
    ) -> Result<Vec<Self>, FactorError> {
        let equation = self.reduced_by_eliminants(equation)?;
        let factors = order(self.open_factors(&equation)?);
        if equation.is_zero() || factors.iter().any(|factor| self.irreducible.contains(factor)) {
            return Ok(vec![self]);
        }
        let mut branches = Vec::new();
        for factor in factors {
            let mut branch = self.clone();
            branch.irreducible.push(factor.clone());
            branches.push(branch);
            self.nonzero.push(factor);
        }
        Ok(branches)
    }

    /// Reduces by the equations in a single unknown, which ends hopeless branches early.
    fn reduced_by_eliminants(&self, poly: &Poly) -> Result<Poly, FactorError> {
        let mut reduced = poly.clone();
        for equation in &self.irreducible {
            let occurring = equation.occurring();
            if occurring.get(1).is_none_or(|&second| second >= self.unknowns) {
                reduced = remainder(&reduced, equation, occurring[0])?.0;
            }
        }
        Ok(reduced)
    }

    /// Divides the equations in the next unknown by the lowest of them, or drops that one's
    /// leading term where its coefficient vanishes.
    fn eliminate(mut self) -> Result<Vec<Self>, FactorError> {
        let variable = self.chain.len();
        let mut involved: Vec<_> =
            self.irreducible.extract_if(.., |poly| poly.degree(variable).is_positive()).collect();
        involved.compact_sort_by_cached_key(|poly| {
            (
                poly.degree(variable),
                leading_coefficient_in(poly, variable).total_degree(),
                poly.term_count(),
            )
        });
        if involved.is_empty() {
            self.chain.push(None);
            return Ok(vec![self]);
        }
        let pivot = involved.remove(0);
        let lead = leading_coefficient_in(&pivot, variable);
        let tail =
            &pivot - &lead.times_monomial(&Monomial::power(variable, pivot.degree(variable)));
        let mut degenerate = self.clone();
        degenerate.irreducible.extend(involved.iter().cloned());
        degenerate.fresh = vec![tail, lead.clone()];
        if self.reduced_by_eliminants(&lead)?.is_zero() {
            return Ok(vec![degenerate]);
        }
        self.exclude(&lead)?;
        if self.irreducible.iter().any(|equation| self.nonzero.contains(equation)) {
            return Ok(vec![degenerate]);
        }
        for other in &involved {
            self.fresh.push(remainder(other, &pivot, variable)?.0);
        }
        if involved.is_empty() {
            self.chain.push(Some(pivot))
        } else {
            self.irreducible.push(pivot)
        }
        Ok(vec![self, degenerate])
    }

    /// None if what must not vanish always does.
    fn finish(mut self) -> Result<Option<Triangular>, FactorError> {
        let mut exclusions = Vec::new();
        for poly in &self.nonzero {
            let reduced = self.reduced(poly, 0)?;
            if reduced.is_zero() {
                return Ok(None);
            }
            let norm =
                self.links(0).try_fold(reduced.clone(), |norm, (variable, link)| {
                    match norm.degree(variable).is_zero() {
                        true => Ok(norm),
                        false => resultant(link, &norm, variable),
                    }
                })?;
            exclusions.extend(norm.is_zero().then_some(reduced));
        }
        for variable in (0..self.unknowns).rev() {
            if let Some(equation) = self.chain[variable].take() {
                self.chain[variable] = Some(self.normalized(&equation, variable)?);
            }
        }
        Ok(Some(Triangular { equations: self.chain, exclusions }))
    }

    fn links(&self, first: usize) -> impl Iterator<Item = (usize, &Poly)> {
        self.chain
            .iter()
            .enumerate()
            .skip(first)
            .filter_map(|(variable, link)| Some((variable, link.as_ref()?)))
    }

    /// The pseudo-remainder by the equations from `first` on.
    fn reduced(&self, poly: &Poly, first: usize) -> Result<Poly, FactorError> {
        self.links(first).try_fold(poly.clone(), |poly, (variable, link)| {
            Ok(remainder(&poly, link, variable)?.0)
        })
    }

    /// Takes the unknowns out of the leading coefficient, where a later equation inverts it.
    fn normalized(&self, equation: &Poly, variable: usize) -> Result<Poly, FactorError> {
        let mut equation = self.reduced(equation, variable + 1)?;
        for (later, link) in self.links(variable + 1) {
            let lead = leading_coefficient_in(&equation, variable);
            if lead.degree(later).is_positive() {
                let bezout = extended_gcd(&lead, link, later)?;
                if !self.has_unknown(&bezout.combination) {
                    equation = self.reduced(&(&equation * &bezout.left), variable + 1)?;
                }
            }
        }
        Ok(primitive_part(&equation)?)
    }
}
