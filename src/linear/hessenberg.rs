//! Characteristic polynomials, for entries that can be divided.

use super::Matrix;
use crate::limits::checkpoint;
use crate::ring::{Divided, Ring};

/// The coefficients of `det(x*I - rows)`, lowest first, by way of the Hessenberg form.
pub fn characteristic_polynomial<R: Ring>(
    ring: &R,
    mut rows: Matrix<R::Element>,
) -> Divided<Vec<R::Element>> {
    to_hessenberg(ring, &mut rows)?;
    // The polynomial of each leading block follows from those of the smaller ones.
    let mut blocks = vec![vec![ring.one()]];
    for last in 0..rows.height() {
        checkpoint();
        let mut next: Vec<R::Element> =
            [ring.zero()].into_iter().chain(blocks[last].iter().cloned()).collect();
        let mut subdiagonal = ring.neg(&ring.one());
        for row in (0..=last).rev() {
            ring.add_scaled(
                &mut next[..=row],
                &blocks[row],
                &ring.mul(&subdiagonal, &rows[row][last]),
            );
            if row > 0 {
                subdiagonal = ring.mul(&subdiagonal, &rows[row][row - 1]);
            }
        }
        blocks.push(next);
    }
    Ok(blocks.pop().unwrap_or_default())
}

/// Clears all below the first subdiagonal by similarity transformations.
fn to_hessenberg<R: Ring>(ring: &R, rows: &mut Matrix<R::Element>) -> Divided<()> {
    for top in 1..rows.height() {
        checkpoint();
        let column = top - 1;
        let Some(chosen) = (top..rows.height()).find(|&row| !ring.is_zero(&rows[row][column]))
        else {
            continue;
        };
        rows.swap_rows(top, chosen);
        rows.swap_columns(top, chosen);
        let inverse = ring.inverse(&rows[top][column])?;
        let factors: Vec<_> =
            (top + 1..rows.height()).map(|row| ring.mul(&rows[row][column], &inverse)).collect();
        for (index, factor) in (top + 1..).zip(&factors) {
            let [row, pivot_row] = rows.two_rows(index, top);
            ring.add_scaled(&mut row[column..], &pivot_row[column..], &ring.neg(factor));
        }
        for index in 0..rows.height() {
            let row = &mut rows[index];
            row[top] = ring.add(&row[top], &ring.dot(&row[top + 1..], &factors));
        }
    }
    Ok(())
}
