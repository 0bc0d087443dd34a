//! Solves one equation for one unknown, and systems of them.

mod cardano;
mod formulas;
mod inverses;
mod linear;
mod unknowns;

mod systems;

pub use linear::{Parameters, System};
pub use systems::SystemOptions;
pub use unknowns::{coefficient_matrix, eliminate, variables_of};

use self::formulas::Equation;
use self::inverses::invert_into;
use super::algebra::{checked_unknown, is_arithmetic, nested, reducing, zero_side};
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
}

#[derive(Default)]
pub struct Solutions {
    pub roots: Vec<Root>,
    /// An inverse of a periodic function gave one solution of many.
    pub is_partial: bool,
}

impl Solutions {
    fn add(&mut self, root: Root) {
        match self
            .roots
            .iter_mut()
            .find(|known| known.right == root.right && known.left == root.left)
        {
            Some(known) => known.multiplicity += root.multiplicity,
            None => self.roots.push(root),
        }
    }
}

/// None if every value is a solution.
pub fn solve_for(cx: &Context, equation: &Expr, unknown: &Expr) -> Result<Option<Solutions>> {
    let mut solutions = Solutions::default();
    let e = cx.plain(&zero_side(cx, equation)?)?;
    let e = maxima_order::with_shared_factors(cx, &e, unknown)?.unwrap_or(e);
    let is_identity =
        solve_into(cx, &mut solutions, &e, &checked_unknown(cx, unknown)?, &Integer::ONE)?;
    Ok((!is_identity).then_some(solutions))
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
    let (frame, fraction) = reducing(cx, e, std::slice::from_ref(unknown))?;
    let dependent: Vec<_> = (0..frame.variables().len())
        .filter(|&index| has_unknown(&frame.variables()[index]))
        .collect();
    let is_plain = frame.relations().is_empty() && dependent.len() == 1;
    let below = fraction
        .denominator()
        .filter(|_| !is_plain)
        .map(|below| nested(cx, &frame, below))
        .transpose()?;
    let mut found = Solutions::default();
    solve_numerator(cx, &mut found, &frame, &fraction.numerator().numerator(), &dependent)?;
    solutions.is_partial |= found.is_partial;
    for root in found.roots {
        // Lowest terms rule out a shared root only where no variable depends on another.
        let is_pole = |below: &Expr| {
            let value =
                cx.substitute(&root.right, unknown, below).and_then(|value| cx.ratsimp(&value));
            value.map_or(true, |value| value.is_zero())
        };
        if root.left != *unknown || has_unknown(&root.right) || !below.as_ref().is_some_and(is_pole)
        {
            solutions.add(Root { multiplicity: root.multiplicity * times, ..root });
        }
    }
    Ok(fraction.is_zero())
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
    for (factor, times) in factors {
        let factor = as_binomial_in_root(frame, &factor).unwrap_or(factor);
        let variables = involved(&factor);
        let Some(&variable) = variables.first() else { continue };
        for root in (Equation { cx, frame, variable }).roots(&factor)? {
            let root = Root { multiplicity: root.multiplicity * &times, ..root };
            if variable == 0 || variables.len() > 1 || root.left.is_number() {
                solutions.add(root);
            } else {
                invert_into(cx, solutions, root, &frame.variables()[0])?;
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
