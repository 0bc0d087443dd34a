//! Echelon forms, rank, and the spaces of a matrix.

use super::determinant::shifted;
use super::framed::Framed;
use super::{Rows, diagonal, size};
use crate::expr::{Context, Expr, Result};
use crate::linear::{Elimination, Goal};
use crate::poly::Poly;

/// `None` for a matrix without entries.
fn eliminated(
    cx: &Context,
    rows: &[Vec<Expr>],
    goal: Goal,
) -> Result<Option<(Framed, Elimination<Poly>)>> {
    if size(rows).1 == 0 {
        return Ok(None);
    }
    let framed = Framed::new(cx, rows)?;
    let done = framed.eliminate(cx, goal)?;
    Ok(Some((framed, done)))
}

pub fn rank(cx: &Context, rows: &[Vec<Expr>]) -> Result<usize> {
    Ok(eliminated(cx, rows, Goal::Rank)?.map_or(0, |(_, done)| done.pivots.len()))
}

/// The first columns that span them all, as rows.
pub fn independent_columns(cx: &Context, rows: &[Vec<Expr>]) -> Result<Rows> {
    let pivots = eliminated(cx, rows, Goal::Pivots)?.map_or(Vec::new(), |(_, done)| done.pivots);
    Ok(pivots.into_iter().map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect())
}

/// An echelon form without fractions.
pub fn triangularize(cx: &Context, rows: &[Vec<Expr>]) -> Result<Rows> {
    let Some((framed, done)) = eliminated(cx, rows, Goal::Triangular)? else {
        return Ok(rows.to_vec());
    };
    done.rows.try_to_rows(|entry| framed.value(cx, entry))
}

/// An echelon form whose pivots are 1.
pub fn echelon(cx: &Context, rows: &[Vec<Expr>], goal: Goal) -> Result<Rows> {
    let Some((framed, done)) = eliminated(cx, rows, goal)? else { return Ok(rows.to_vec()) };
    let scaled = |(index, row): (usize, &[Poly])| {
        let pivot = done.pivots.get(index).map_or(&done.last_pivot, |&column| &row[column]);
        row.iter().map(|entry| framed.quotient(cx, entry, pivot)).collect()
    };
    done.rows.rows().enumerate().map(scaled).collect()
}

/// A basis, without fractions, of the vectors that the matrix sends to zero.
pub fn nullspace(cx: &Context, rows: &[Vec<Expr>]) -> Result<Rows> {
    if size(rows).1 == 0 {
        return Ok(Vec::new());
    }
    let framed = Framed::new(cx, rows)?;
    framed.cleared.nullspace(&framed.frame.values(cx))?.try_to_rows(|entry| framed.value(cx, entry))
}

/// Whether the rows, of which there is at least one, are independent once radicals are reduced.
pub fn are_independent(cx: &Context, rows: &[Vec<Expr>]) -> Result<bool> {
    Ok(Framed::algebraic(cx, rows)?.eliminate(cx, Goal::Reduced)?.pivots.len() == rows.len())
}

/// A basis, in reduced echelon form, of the eigenvectors for an eigenvalue.
pub fn eigenspace(cx: &Context, rows: &[Vec<Expr>], eigenvalue: &Expr) -> Result<Rows> {
    // With the columns reversed, the free unknowns are the first that can be.
    let mut shifted = shifted(cx, rows, eigenvalue)?;
    shifted.iter_mut().for_each(|row| row.reverse());
    if rows.len() < 2 {
        return diagonal(rows.len(), &Expr::ONE);
    }
    let framed = Framed::algebraic(cx, &shifted)?;
    let (above, below) = framed.cleared.nullspace_of_singular(&framed.frame.values(cx))?;
    let mut basis = above.try_to_rows(|entry| framed.quotient(cx, entry, &below))?;
    basis.reverse();
    basis.iter_mut().for_each(|vector| vector.reverse());
    Ok(basis)
}
