//! The unknowns of equations: finding them, eliminating them, and their coefficients.

use itertools::Itertools;

use super::solve_for;
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result};
use crate::number::Integer;
use crate::symbolic::algebra::{self, zero_side};

#[derive(Debug, thiserror::Error)]
#[error("there are more variables ({0}) than equations ({1}), so name the unknowns")]
struct UnknownsNeeded(usize, usize);

/// The unknowns where none are named, the main one first.
pub fn variables_of(cx: &Context, equations: &[Expr]) -> Result<Vec<Expr>> {
    let sides: Vec<_> = equations.iter().map(|equation| zero_side(cx, equation)).try_collect()?;
    let mut variables = Vec::new();
    for variable in Frame::convert(cx, &sides, &[])?.0.variables() {
        cx.replace(variable, &mut |part| {
            variables.extend(
                Some(part.clone()).filter(|part| part.is_variable() && !variables.contains(part)),
            );
            Ok(part.is_variable().then(|| part.clone()))
        })?;
    }
    if variables.len() > equations.len() {
        return Err(UnknownsNeeded(variables.len(), equations.len()).into());
    }
    Ok(variables)
}

/// What is left of the equations without the variables. If they are as many, the last is solved for.
pub fn eliminate(cx: &Context, equations: Vec<Expr>, mut variables: Vec<Expr>) -> Result {
    let last = if variables.len() == equations.len() { variables.pop() } else { None };
    let rest = variables
        .iter()
        .try_fold(equations, |equations, variable| algebra::eliminate(cx, &equations, variable))?;
    let Some(solutions) = last.map(|last| solve_for(cx, &rest[0], &last)).transpose()?.flatten()
    else {
        return Ok(Expr::list(rest));
    };
    let values = solutions.roots.into_iter().map(|root| {
        if root.left.is_zero() { Expr::equation(root.left, root.right) } else { root.right }
    });
    Ok(match &values.collect_vec()[..] {
        [only] => Expr::list([only.clone()]),
        several => Expr::list([Expr::list(several.to_vec())]),
    })
}

pub fn coefficient_matrix(
    cx: &Context,
    equations: &[Expr],
    unknowns: &[Expr],
    is_augmented: bool,
) -> Result {
    let row = |equation: &Expr| {
        let e = zero_side(cx, equation)?.general();
        let mut row: Vec<_> =
            unknowns.iter().map(|unknown| cx.ratcoef(&e, unknown, &Integer::ONE)).try_collect()?;
        if is_augmented {
            row.push(
                unknowns
                    .iter()
                    .try_fold(e, |rest, unknown| cx.substitute(&Expr::ZERO, unknown, &rest))?,
            );
        }
        Ok(row)
    };
    Ok(Expr::matrix(equations.iter().map(row).collect::<Result<Vec<_>>>()?))
}
