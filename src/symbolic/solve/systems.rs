//! Polynomial systems: each triangular part is solved from its first unknown on.

use itertools::Itertools;

use super::checks::verdict_on;
use super::linear::{Parameters, System};
use super::solve_for;
use crate::expr::zero::Verdict;
use crate::expr::{Context, Error, Expr, Result};
use crate::number::{BigComplex, BigFloat};
use crate::poly::Poly;
use crate::poly::multivariate::{self, Triangular, triangular_systems};
use crate::symbolic::algebra::{complex_roots, is_arithmetic, nested, try_map};
use crate::symbolic::maxima_order::branching_order;

/// Approximate values are carried with this many digits, and rounded to floats at the end.
const WORKING_DIGITS: u64 = 60;
/// An approximate value that is so many bits smaller than its terms counts as zero.
const CANCELLED_BITS: i64 = 100;

#[derive(Clone, Copy)]
pub struct SystemOptions {
    /// Uses the formulas of degrees three and four in place of floats.
    pub is_exact: bool,
    pub is_real_only: bool,
}

/// Equations for the first unknowns: `unknown = value`, or `0 = polynomial` where none was found.
type Partial = Vec<(Expr, Expr)>;

impl System {
    /// Every solution, as equations in the order of the unknowns.
    pub fn solve_polynomial(
        &self,
        cx: &Context,
        options: SystemOptions,
        parameters: &mut Parameters,
    ) -> Result<Vec<Partial>> {
        let equations =
            self.equations.iter().rev().map(|equation| equation.numerator().numerator()).collect();
        let nonzero =
            self.equations.iter().filter_map(|equation| equation.denominator().cloned()).collect();
        let mut solutions = Vec::new();
        for system in self.triangular_parts(equations, nonzero)? {
            for mut solution in self.solve_triangular(cx, &system, options, parameters)? {
                for (_, value) in solution.iter_mut().filter(|(_, value)| is_approximate(value)) {
                    *value = cx.to_float(value)?;
                }
                if !options.is_real_only
                    || solution.iter().all(|(_, value)| cx.is_presumed_real(value))
                {
                    solutions.push(solution);
                }
            }
        }
        let is_special_case = |solution: &Partial| {
            solutions.iter().any(|family| {
                family != solution && is_member(cx, solution, family, &parameters.made)
            })
        };
        Ok(solutions.iter().filter(|solution| !is_special_case(solution)).cloned().collect())
    }

    /// Radicals among the coefficients join the unknowns with their own equations, so that
    /// elimination knows `sqrt(2)^2`.
    fn triangular_parts(
        &self,
        mut equations: Vec<Poly>,
        nonzero: Vec<Poly>,
    ) -> Result<Vec<Triangular>> {
        let relations = self.frame.relations().minimal_polynomials();
        let total = self.frame.variables().len();
        let mut order: Vec<usize> =
            (0..self.unknowns).rev().chain(relations.iter().map(|relation| relation.0)).collect();
        order = order.into_iter().unique().collect();
        let solved = order.len();
        order = order.into_iter().chain(0..total).unique().collect();
        let mut places = vec![0; total];
        order.iter().enumerate().for_each(|(place, &variable)| places[variable] = place);

        equations.extend(relations.iter().map(|relation| relation.1.clone()));
        let moved =
            |polys: Vec<Poly>| polys.iter().map(|poly| poly.renumber(total, &places)).collect();
        let mut systems =
            triangular_systems(moved(equations), moved(nonzero), solved, &branching_order)?;
        for system in &mut systems {
            system.equations[..self.unknowns].reverse();
            let polys = system.equations.iter_mut().flatten().chain(&mut system.exclusions);
            polys.for_each(|poly| *poly = poly.renumber(total, &order));
        }
        Ok(systems)
    }

    fn solve_triangular(
        &self,
        cx: &Context,
        system: &Triangular,
        options: SystemOptions,
        parameters: &mut Parameters,
    ) -> Result<Vec<Partial>> {
        let written = |poly| nested(cx, &self.frame, poly);
        // A relation may have split, and this part be about the conjugate of a radical.
        let conditions = try_map(system.equations[self.unknowns..].iter().flatten(), written)?;
        if conditions.iter().any(|condition| !nearly_vanishes(cx, condition, &[])) {
            return Ok(Vec::new());
        }
        let exclusions = try_map(&system.exclusions, written)?;
        let mut partials = vec![Partial::new()];
        for (index, equation) in system.equations[..self.unknowns].iter().enumerate() {
            let unknown = &self.frame.variables()[index];
            let is_decided = |exclusion: &&Expr| {
                !self.frame.variables()[index + 1..self.unknowns]
                    .iter()
                    .any(|open| exclusion.contains(open))
            };
            let mut extended = Vec::new();
            for partial in partials {
                let values = match equation {
                    Some(poly) => {
                        let steps =
                            poly.degree(index).div_exact(&multivariate::exponent_step(poly, index));
                        roots_at(
                            cx,
                            &written(poly)?,
                            unknown,
                            &partial,
                            options.is_exact || steps <= 2.into(),
                        )?
                    }
                    None => vec![(unknown.clone(), parameters.fresh())],
                };
                extended.extend(
                    values.into_iter().map(|value| [partial.clone(), vec![value]].concat()),
                );
            }
            extended.retain(|partial| {
                !exclusions
                    .iter()
                    .filter(is_decided)
                    .any(|exclusion| nearly_vanishes(cx, exclusion, partial))
            });
            partials = extended;
        }
        Ok(partials)
    }
}

/// Whether a solution is what a family becomes for some values of its parameters.
fn is_member(cx: &Context, solution: &Partial, family: &Partial, parameters: &[Expr]) -> bool {
    let free_count =
        |values: &Partial| values.iter().filter(|pair| parameters.contains(&pair.1)).count();
    if free_count(family) <= free_count(solution) {
        return false;
    }
    let pairs =
        || family.iter().zip(solution).map(|(general, own)| (general.1.clone(), own.1.clone()));
    let values: Partial = pairs()
        .filter(|(general, _)| parameters.contains(general))
        .unique_by(|pair| pair.0.clone())
        .collect();
    let difference = |general, own| cx.ratsimp(&cx.sub(&at_values(cx, &general, &values)?, &own)?);
    pairs()
        .all(|(general, own)| difference(general, own).is_ok_and(|difference| difference.is_zero()))
}

fn is_approximate(value: &Expr) -> bool {
    value.any(&mut |part| part.is_inexact())
}

fn at_values(cx: &Context, e: &Expr, partial: &[(Expr, Expr)]) -> Result {
    cx.replace(e, &mut |part| {
        Ok(partial
            .iter()
            .find(|(left, _)| left == part && !left.is_number())
            .map(|pair| pair.1.clone()))
    })
}

/// The distinct roots of an equation once the earlier unknowns have their values.
fn roots_at(
    cx: &Context,
    e: &Expr,
    unknown: &Expr,
    partial: &Partial,
    wants_formula: bool,
) -> Result<Partial> {
    let fine = cx.with_digits(WORKING_DIGITS);
    let is_exact = !partial.iter().any(|(left, value)| e.contains(left) && is_approximate(value));
    let specialized = at_values(if is_exact { cx } else { &fine }, e, partial)?;
    let exact_roots =
        || Ok::<_, Error>(solve_for(cx, &specialized, unknown)?.unwrap_or_default().roots);
    let by_formula = if is_exact && (wants_formula || cx.modulus().is_some()) {
        Some(exact_roots()?)
    } else {
        None
    };
    let is_complete =
        by_formula.as_ref().is_some_and(|roots| roots.iter().all(|root| root.left == *unknown));
    if !is_complete && cx.modulus().is_none() {
        let is_rational = !specialized
            .any(&mut |part| part != unknown && !part.is_rational() && !is_arithmetic(part));
        let numeric = if is_rational {
            specialized.clone()
        } else {
            fine.expand(&fine.to_big_float(&specialized)?)?
        };
        let found = complex_roots(&fine, &numeric, BigFloat::bits_for_digits(WORKING_DIGITS));
        if let Ok((Some(variable), mut found)) = found
            && variable == *unknown
        {
            found.roots.dedup();
            let value = |root: BigComplex| without_noise(root.re, root.im);
            return Ok(found
                .roots
                .into_iter()
                .map(|root| (unknown.clone(), value(root)))
                .collect());
        }
    }
    Ok(by_formula
        .map_or_else(exact_roots, Ok)?
        .into_iter()
        .map(|root| (root.left, root.right))
        .collect())
}

/// Drops a part that only rounding in the coefficients has brought in.
fn without_noise(re: BigFloat, im: BigFloat) -> Expr {
    let is_noise = |part: &BigFloat, other: &BigFloat| {
        part.is_zero()
            || !other.is_zero() && part.magnitude() + part.bits() as i64 / 2 < other.magnitude()
    };
    let kept = |part: &BigFloat, other: &BigFloat| {
        if is_noise(part, other) { Expr::ZERO } else { part.clone().into() }
    };
    Expr::complex_number(kept(&re, &im), kept(&im, &re))
}

/// Tells apart the solutions at which a polynomial is zero from those at which it is not. It is
/// asked only where exact elimination has shown that there are such solutions.
fn nearly_vanishes(cx: &Context, e: &Expr, partial: &[(Expr, Expr)]) -> bool {
    if !partial.iter().any(|(left, value)| e.contains(left) && is_approximate(value)) {
        return at_values(cx, e, partial)
            .and_then(|value| verdict_on(cx, &value))
            .is_ok_and(|verdict| verdict != Verdict::NonZero);
    }
    let fine = cx.with_digits(WORKING_DIGITS);
    let value = |term: &Expr| fine.expand(&fine.to_big_float(&at_values(&fine, term, partial)?)?);
    let largest = |e: &Expr| {
        let coefficients = e
            .terms()
            .iter()
            .filter_map(|term| fine.big_float(term.split_coefficient().0.unwrap_or(&Expr::ONE)));
        coefficients.filter(|number| !number.is_zero()).map(|number| number.magnitude()).max()
    };
    let cancels = || {
        let terms = try_map(cx.expand(e)?.terms(), value)?;
        let left = largest(&fine.sum_of(&terms)?).map(|left| left + CANCELLED_BITS);
        Ok::<_, Error>(left <= terms.iter().filter_map(largest).max())
    };
    cancels().unwrap_or(false)
}
