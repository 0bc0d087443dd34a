//! Matrices whose entries may be matrices.

use super::{MatrixError, Rows, rows_of, size, square, tabulate, try_map_entries};
use crate::expr::{Context, Expr, List, Result, deeper};

/// The blocks of a matrix of matrices.
pub fn blocks(e: &Expr) -> Option<Rows<Rows>> {
    let rows = rows_of(e).ok().filter(|rows| size(rows).1 > 0)?;
    rows.iter().map(|row| row.iter().map(|block| rows_of(block).ok()).collect()).collect()
}

pub fn unblocked(e: &Expr) -> Result {
    let Some(bands) = blocks(e) else { return rows_of(e).map(Expr::matrix) };
    let mut rows = Vec::new();
    for band in bands {
        if band.iter().any(|block| block.len() != band[0].len()) {
            return Err(MatrixError::Mismatch.into());
        }
        rows.extend(
            (0..band[0].len())
                .map(|i| band.iter().flat_map(|block| block[i].clone()).collect::<Vec<_>>()),
        );
    }
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err(MatrixError::Mismatch.into());
    }
    Ok(Expr::matrix(rows))
}

pub fn fully_unblocked(e: &Expr) -> Result {
    let mut joined = unblocked(e)?;
    while let Some(bands) = blocks(&joined) {
        List::require_room(bands.iter().flatten().flatten().map(|row| row.len() as f64).sum());
        joined = unblocked(&joined)?;
    }
    Ok(joined)
}

/// A matrix of the same shape, blocks included.
pub fn filled(e: &Expr, on_diagonal: &Expr, elsewhere: &Expr) -> Result {
    let Ok(rows) = rows_of(e) else { return Ok(on_diagonal.clone()) };
    let (height, width) = size(&rows);
    let entry = |i: usize, j: usize| {
        filled(&rows[i][j], if i == j { on_diagonal } else { elsewhere }, elsewhere)
    };
    deeper(|| tabulate(height, width, entry)).map(Expr::matrix)
}

/// Whether every entry is known to be zero.
pub fn is_zero(cx: &Context, e: &Expr) -> Result<bool> {
    match rows_of(e) {
        Ok(rows) => {
            Ok(!try_map_entries(&rows, |entry| is_zero(cx, entry))?.concat().contains(&false))
        }
        Err(_) => Ok(cx.are_equal(e, &Expr::ZERO)? == Some(true)),
    }
}

/// With these entries on the diagonal. Between two matrices the zero is a matrix.
pub fn block_diagonal(entries: &[Expr]) -> Result<Rows> {
    let sizes: Vec<_> = entries.iter().map(|e| rows_of(e).ok().map(|rows| size(&rows))).collect();
    tabulate(entries.len(), entries.len(), |i, j| match (sizes[i], sizes[j]) {
        _ if i == j => Ok(entries[i].clone()),
        (Some((height, _)), Some((_, width))) => {
            tabulate(height, width, |_, _| Ok(Expr::ZERO)).map(Expr::matrix)
        }
        _ => Ok(Expr::ZERO),
    })
}

/// One matrix with these along its diagonal.
pub fn direct_sum(blocks: &[Rows]) -> Result<Rows> {
    let (height, width) =
        blocks.iter().map(|block| size(block)).fold((0, 0), |a, b| (a.0 + b.0, a.1 + b.1));
    let (mut rows, mut top, mut left) = (tabulate(height, width, |_, _| Ok(Expr::ZERO))?, 0, 0);
    for block in blocks {
        for (row, own) in rows[top..].iter_mut().zip(block) {
            row[left..left + own.len()].clone_from_slice(own);
        }
        (top, left) = (top + block.len(), left + size(block).1);
    }
    Ok(rows)
}

pub fn trace(cx: &Context, e: &Expr) -> Result {
    let rows = square(rows_of(&fully_unblocked(e)?)?)?;
    cx.sum(rows.iter().enumerate().map(|(index, row)| row[index].clone()))
}
