//! Solves one equation for one unknown, and systems of them.

mod cardano;
mod checks;
mod formulas;
mod inverses;
mod linear;
mod radicals;
mod systems;
mod unknowns;

pub use checks::{Domain, Standing};
pub use linear::{Parameters, System};
pub use radicals::ClearedSystem;
pub use systems::SystemOptions;
pub use unknowns::{coefficient_matrix, eliminate, variables_of};

use std::slice;

use self::formulas::Equation;
use self::inverses::invert_into;
use self::radicals::{Radical, solve_by_clearing};
use super::algebra::{
    checked_unknown, constant_like, is_arithmetic, nested, reducing, shifted, zero_side,
};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::number::Integer;
use crate::poly::Poly;
use crate::poly::multivariate::{self, Depth};
use crate::symbolic::maxima_order;

/// `left = right`, where `left` is the unknown if the equation could be solved that far.
#[derive(Clone)]
pub struct Root {
    pub left: Expr,
    pub right: Expr,
    pub multiplicity: Integer,
    pub standing: Standing,
    /// If this is known, the value is real or at least `2^-bits` away from the real axis.
    least_height_bits: Option<u64>,
}

impl Root {
    /// `0 = e`.
    fn unsolved(e: Expr) -> Root {
        Root {
            left: Expr::ZERO,
            right: e,
            multiplicity: Integer::ONE,
            standing: Standing::Confirmed,
            least_height_bits: None,
        }
    }

    fn is_explicit(&self, unknown: &Expr) -> bool {
        self.left == *unknown && !self.right.contains(unknown)
    }

    fn at_most(self, standing: Standing) -> Root {
        Root { standing: self.standing.min(standing), ..self }
    }
}

#[derive(Default)]
pub struct Solutions {
    pub roots: Vec<Root>,
    /// An inverse of a periodic function gave one solution of many.
    pub is_partial: bool,
}

impl Solutions {
    fn add(&mut self, root: Root) {
        if root.standing == Standing::Refuted {
            return;
        }
        match self
            .roots
            .iter_mut()
            .find(|known| known.right == root.right && known.left == root.left)
        {
            Some(known) => {
                known.multiplicity += root.multiplicity;
                known.standing = known.standing.max(root.standing);
            }
            None => self.roots.push(root),
        }
    }

    fn absorb(&mut self, other: Solutions, times: &Integer, standing: Standing) {
        self.is_partial |= other.is_partial;
        for root in other.roots {
            self.add(Root { multiplicity: root.multiplicity * times, ..root }.at_most(standing));
        }
    }
}

/// None if every value is a solution.
pub fn solve_for(cx: &Context, equation: &Expr, unknown: &Expr) -> Result<Option<Solutions>> {
    let mut solutions = Solutions::default();
    let e = cx.plain(&zero_side(cx, equation)?)?;
    let e = maxima_order::with_shared_factors(cx, &e, unknown)?.unwrap_or(e);
    let unknown = checked_unknown(cx, unknown)?;
    if solve_into(cx, &mut solutions, &e, &unknown, &Integer::ONE)? {
        return Ok(None);
    }
    let domain = Domain::of(cx, slice::from_ref(equation), slice::from_ref(&unknown))?;
    for root in &mut solutions.roots {
        if root.is_explicit(&unknown) {
            let point = [(unknown.clone(), root.right.clone())];
            root.standing = root.standing.min(domain.admits(cx, &point));
        } else if root.left.is_zero() && domain.excludes(cx, &root.right, &unknown) {
            root.standing = Standing::Refuted;
        }
    }
    solutions.roots.retain(|root| root.standing != Standing::Refuted);
    Ok(Some(solutions))
}

/// Tells whether `e` is zero for every value.
fn solve_into(
    cx: &Context,
    solutions: &mut Solutions,
    e: &Expr,
    unknown: &Expr,
    times: &Integer,
) -> Result<bool> {
    let has_unknown = |e: &Expr| e.contains(unknown);
    let mut divides = |part: &Expr| part.exponent().has_minus_sign() && has_unknown(part.base());
    if is_arithmetic(e) && !e.is_call(sym::PLUS) && !is_arithmetic(unknown) && !e.any(&mut divides)
    {
        let mut is_identity = false;
        for (base, power) in maxima_order::factors_in_solving_order(cx, e)? {
            is_identity |=
                deeper(|| solve_quotient(cx, solutions, &base, unknown, &(power * times)))?;
        }
        return Ok(is_identity);
    }
    solve_quotient(cx, solutions, e, unknown, times)
}

/// As [`solve_into`], with `e` brought over one denominator.
fn solve_quotient(
    cx: &Context,
    solutions: &mut Solutions,
    e: &Expr,
    unknown: &Expr,
    times: &Integer,
) -> Result<bool> {
    let has_unknown = |e: &Expr| e.contains(unknown);
    let (frame, fraction) = reducing(cx, e, slice::from_ref(unknown))?;
    let dependent: Vec<_> = (0..frame.variables().len())
        .filter(|&index| has_unknown(&frame.variables()[index]))
        .collect();
    frame.check_denominators(cx, slice::from_ref(&fraction))?;
    let numerator = without_hidden_zeros(cx, &frame, fraction.numerator().numerator(), &dependent)?;
    let mut found = Solutions::default();
    solve_numerator(cx, &mut found, &frame, &numerator, &dependent)?;
    solutions.absorb(found, times, Standing::Confirmed);
    Ok(numerator.is_zero())
}

/// Drops the coefficients, in the `dependent` variables, that are zero without looking so.
fn without_hidden_zeros(
    cx: &Context,
    frame: &Frame,
    poly: Poly,
    dependent: &[usize],
) -> Result<Poly> {
    if !frame.can_hide_zero(cx) {
        return Ok(poly);
    }
    let zero = constant_like(&poly, 0);
    let Some((&variable, others)) = dependent.split_first() else {
        return Ok(if frame.is_zero_divisor(cx, &poly)? { zero } else { poly });
    };
    let mut terms = vec![zero];
    for (power, part) in poly.coefficients_in(variable) {
        terms.push(shifted(&without_hidden_zeros(cx, frame, part, others)?, variable, power));
    }
    Ok(Poly::sum(terms))
}

/// `dependent` are the variables in which the unknown, variable 0, occurs.
fn solve_numerator(
    cx: &Context,
    solutions: &mut Solutions,
    frame: &Frame,
    poly: &Poly,
    dependent: &[usize],
) -> Result<()> {
    let involved = |poly: &Poly| -> Vec<usize> {
        dependent.iter().copied().filter(|&variable| poly.degree(variable).is_positive()).collect()
    };
    let factors = match involved(poly).len() {
        0 => Vec::new(),
        1 => vec![(poly.clone(), Integer::ONE)],
        _ => multivariate::factor(poly, Depth::Irreducible)?.factors,
    };
    let is_one_factor = factors.iter().filter(|(own, _)| !involved(own).is_empty()).count() == 1;
    for (factor, times) in factors {
        let factor = as_binomial_in_root(frame, &factor).unwrap_or(factor);
        let variables = involved(&factor);
        let Some(&variable) = variables.first() else { continue };
        let needs_clearing = variables.len() > 1 || frame.variables()[variable].is_call(sym::ABS);
        if needs_clearing && let Some(found) = solve_by_clearing(cx, frame, &factor, &variables)? {
            solutions.absorb(found, &times, Standing::Confirmed);
            continue;
        }
        // The formulas would mix the unknown with the powers of its own root.
        let is_radical = |&index: &usize| {
            frame.variables()[index].is_call(sym::POWER)
                && Radical::of(cx, &frame.variables()[index]).is_some()
        };
        if variables.len() > 1
            && variables.iter().any(is_radical)
            && !factor.degree(variable).is_one()
        {
            solutions
                .add(Root { multiplicity: times, ..Root::unsolved(nested(cx, frame, &factor)?) });
            continue;
        }
        for root in (Equation { cx, frame, variable }).roots(&factor)? {
            let root = Root { multiplicity: root.multiplicity * &times, ..root };
            if variable == 0 || variables.len() > 1 || root.left.is_number() {
                solutions.add(root);
            } else {
                let is_only_case = is_one_factor && factor.degree(variable).is_one();
                invert_into(cx, solutions, root, &frame.variables()[0], is_only_case)?;
            }
        }
    }
    Ok(())
}

/// Writes `x*sqrt(x) - 8` as `sqrt(x)^3 - 8`, where that leaves a binomial in the root.
fn as_binomial_in_root(frame: &Frame, poly: &Poly) -> Option<Poly> {
    let variables = frame.variables();
    let is_root = |&index: &usize| variables[index].base() == &variables[0] && index > 0;
    let root = poly.occurring().into_iter().find(is_root)?;
    let index = variables[root].exponent().as_rational()?.denom().clone();
    let power = Poly::variable(poly.variables(), poly.ring(), root).raise(&index);
    Some(poly.compose(0, &power)).filter(|composed| composed.coefficients_in(root).len() == 2)
}
