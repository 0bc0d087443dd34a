//! Elimination and characteristic polynomials where entries can be divided.

use super::{Elimination, Goal, Rows, size};
use crate::limits::checkpoint;
use crate::poly::univariate::Dense;
use crate::ring::{Divided, Ring};

/// Gaussian elimination that scales every pivot to 1, and also returns what each was. `merit`
/// ranks the candidates for a pivot; the first of the best is taken.
pub fn gauss<R: Ring, M: Ord>(
    ring: &R,
    mut rows: Rows<R::Element>,
    goal: Goal,
    merit: impl Fn(&R::Element) -> M,
) -> Divided<(Elimination<R::Element>, Dense<R>)> {
    let (height, width) = size(&rows);
    let (mut pivots, mut exchanges, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for column in 0..width {
        checkpoint();
        let top = pivots.len();
        let candidates = (top..height).rev().filter(|&row| !ring.is_zero(&rows[row][column]));
        let Some(chosen) = candidates.max_by_key(|&row| merit(&rows[row][column])) else {
            continue;
        };
        rows.swap(top, chosen);
        let mut pivot_row = std::mem::take(&mut rows[top]);
        let pivot = std::mem::replace(&mut pivot_row[column], ring.one());
        let end = 1 + pivot_row.iter().rposition(|entry| !ring.is_zero(entry)).unwrap_or(column);
        ring.scale_all(&mut pivot_row[column + 1..end], &ring.inverse(&pivot)?);
        for row in &mut rows[if goal == Goal::Reduced { 0 } else { top }..] {
            if let Some(factor) =
                row.get(column).filter(|lead| !ring.is_zero(lead)).map(|lead| ring.neg(lead))
            {
                ring.add_scaled(&mut row[column..end], &pivot_row[column..end], &factor);
            }
        }
        rows[top] = pivot_row;
        pivots.push(column);
        exchanges.push(chosen);
        values.push(pivot);
    }
    let last_pivot = values.iter().fold(ring.one(), |product, value| ring.mul(&product, value));
    Ok((Elimination { rows, pivots, exchanges, last_pivot }, values))
}

/// What Bareiss's method gives when the first row that can be the pivot's always is.
pub fn fraction_free<R: Ring>(
    ring: &R,
    rows: Rows<R::Element>,
    goal: Goal,
) -> Divided<Elimination<R::Element>> {
    let (mut done, values) = gauss(ring, rows, goal, |_| ())?;
    if matches!(goal, Goal::Rank | Goal::Pivots) {
        done.rows.clear();
    }
    let mut minor = ring.one();
    for (row, value) in done.rows.iter_mut().zip(&values) {
        minor = ring.mul(&minor, value);
        ring.scale_all(row, if goal == Goal::Reduced { &done.last_pivot } else { &minor });
    }
    Ok(done)
}

/// The coefficients of `det(x*I - rows)`, lowest first, by way of the Hessenberg form.
pub fn characteristic_polynomial<R: Ring>(
    ring: &R,
    mut rows: Rows<R::Element>,
) -> Divided<Dense<R>> {
    to_hessenberg(ring, &mut rows)?;
    // The polynomial of each leading block follows from those of the smaller ones.
    let mut blocks = vec![vec![ring.one()]];
    for last in 0..rows.len() {
        checkpoint();
        let mut next: Dense<R> =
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
fn to_hessenberg<R: Ring>(ring: &R, rows: &mut [Dense<R>]) -> Divided<()> {
    for top in 1..rows.len() {
        checkpoint();
        let column = top - 1;
        let Some(chosen) = (top..rows.len()).find(|&row| !ring.is_zero(&rows[row][column])) else {
            continue;
        };
        rows.swap(top, chosen);
        rows.iter_mut().for_each(|row| row.swap(top, chosen));
        let (upper, lower) = rows.split_at_mut(top + 1);
        let inverse = ring.inverse(&upper[top][column])?;
        let factors: Dense<R> = lower.iter().map(|row| ring.mul(&row[column], &inverse)).collect();
        for (row, factor) in lower.iter_mut().zip(&factors) {
            ring.add_scaled(&mut row[column..], &upper[top][column..], &ring.neg(factor));
        }
        for row in rows.iter_mut() {
            row[top] = ring.add(&row[top], &ring.dot(&row[top + 1..], &factors));
        }
    }
    Ok(())
}
