//! Echelon forms, rank, and the spaces of a matrix.

use super::cleared::Cleared;
use super::elimination::SMALL;
use super::{Elimination, Goal, Rows, augment, diagonal, size, transposed, try_map_entries};
use crate::expr::{Context, Expr, Result};
use crate::number::Integer;
use crate::poly::Poly;

impl Context {
    /// `None` for a matrix without entries.
    fn eliminated(
        &self,
        rows: &[Vec<Expr>],
        goal: Goal,
    ) -> Result<Option<(Cleared, Elimination<Poly>)>> {
        if size(rows).1 == 0 {
            return Ok(None);
        }
        let cleared = Cleared::new(self, rows)?;
        let done = cleared.eliminate(cleared.rows.clone(), goal)?;
        Ok(Some((cleared, done)))
    }

    pub fn rank(&self, rows: &[Vec<Expr>]) -> Result<usize> {
        Ok(self.eliminated(rows, Goal::Rank)?.map_or(0, |(_, done)| done.pivots.len()))
    }

    /// The first columns that span them all.
    pub fn pivot_columns(&self, rows: &[Vec<Expr>]) -> Result<Vec<usize>> {
        Ok(self.eliminated(rows, Goal::Pivots)?.map_or(Vec::new(), |(_, done)| done.pivots))
    }

    /// An echelon form without fractions.
    pub fn triangularize(&self, rows: &[Vec<Expr>]) -> Result<Rows> {
        let Some((cleared, done)) = self.eliminated(rows, Goal::Triangular)? else {
            return Ok(rows.to_vec());
        };
        try_map_entries(&done.rows, |entry| cleared.value(self, entry))
    }

    /// An echelon form whose pivots are 1.
    pub fn echelon(&self, rows: &[Vec<Expr>], goal: Goal) -> Result<Rows> {
        let Some((cleared, done)) = self.eliminated(rows, goal)? else { return Ok(rows.to_vec()) };
        let scaled = |(index, row): (usize, &Vec<Poly>)| {
            let pivot = done.pivots.get(index).map_or(&done.last_pivot, |&column| &row[column]);
            row.iter().map(|entry| cleared.quotient(self, entry, pivot)).collect()
        };
        done.rows.iter().enumerate().map(scaled).collect()
    }

    /// A basis, without fractions, of the vectors that the matrix sends to zero.
    pub fn nullspace(&self, rows: &[Vec<Expr>]) -> Result<Rows> {
        let (height, width) = size(rows);
        if width == 0 {
            return Ok(Vec::new());
        }
        let cleared = Cleared::new(self, rows)?;
        let zero = cleared.constant(Integer::ZERO);
        let basis = if width > SMALL {
            kernel(&cleared.eliminate(cleared.rows.clone(), Goal::Reduced)?, &zero)
        } else {
            // Maxima's basis: the combinations that take the columns to zero in an echelon form.
            let mut columns = transposed(&cleared.rows);
            augment(&mut columns, &zero, |_| cleared.constant(Integer::ONE));
            let done = cleared.eliminate(columns, Goal::Triangular)?;
            let vanished =
                done.rows.iter().zip(&done.pivots).filter(|&(_, &pivot)| pivot >= height);
            vanished.map(|(row, _)| row[height..].to_vec()).collect()
        };
        try_map_entries(&basis, |entry| cleared.value(self, entry))
    }

    /// Whether the rows, of which there is at least one, are independent once radicals are reduced.
    pub fn are_independent(&self, rows: &[Vec<Expr>]) -> Result<bool> {
        let cleared = Cleared::algebraic(self, rows)?;
        Ok(cleared.eliminate(cleared.rows.clone(), Goal::Reduced)?.pivots.len() == rows.len())
    }

    /// A basis, in reduced echelon form, of the eigenvectors for an eigenvalue.
    pub fn eigenspace(&self, rows: &[Vec<Expr>], eigenvalue: &Expr) -> Result<Rows> {
        // With the columns reversed, the free unknowns are the first that can be.
        let mut shifted = self.shifted(rows, eigenvalue)?;
        shifted.iter_mut().for_each(|row| row.reverse());
        if rows.len() < 2 {
            return diagonal(rows.len(), &Expr::ONE);
        }
        let cleared = Cleared::algebraic(self, &shifted)?;
        let mut done = cleared.eliminate(cleared.rows.clone(), Goal::Reduced)?;
        if done.pivots.len() == rows.len() {
            // The last pivot is the determinant, a zero that nested radicals hide.
            let mut independent = cleared.rows.clone();
            independent.remove(done.origins(rows.len())[rows.len() - 1]);
            done = cleared.eliminate(independent, Goal::Reduced)?;
        }
        let mut basis = kernel(&done, &cleared.constant(Integer::ZERO));
        basis.reverse();
        basis.iter_mut().for_each(|vector| vector.reverse());
        try_map_entries(&basis, |entry| cleared.quotient(self, entry, &done.last_pivot))
    }
}

/// A vector for each column without a pivot, in which that unknown is the last pivot.
fn kernel(reduced: &Elimination<Poly>, zero: &Poly) -> Rows<Poly> {
    let width = size(&reduced.rows).1;
    let vector = |free: usize| {
        let mut vector = vec![zero.clone(); width];
        vector[free] = reduced.last_pivot.clone();
        for (row, &column) in reduced.rows.iter().zip(&reduced.pivots) {
            vector[column] = -&row[free];
        }
        vector
    };
    (0..width).filter(|column| !reduced.pivots.contains(column)).map(vector).collect()
}
