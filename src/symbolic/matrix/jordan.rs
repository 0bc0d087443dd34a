//! Jordan forms, and functions of a matrix.

use std::iter::repeat_n;

use super::determinant::shifted;
use super::eigen::full_spectrum;
use super::product::{matrix_power, matrix_product};
use super::spaces::{are_independent, eigenspace};
use super::{MatrixError, Rows, diagonal, inner_product, require_room, tabulate, transposed};
use crate::expr::{Context, Expr, Result};
use crate::number::factorial;

/// Each eigenvalue with the sizes of its blocks.
pub type Blocks = Vec<(Expr, Vec<usize>)>;

pub fn blocks_of(cx: &Context, rows: &[Vec<Expr>]) -> Result<Blocks> {
    let mut blocks = Vec::new();
    for (value, multiplicity) in full_spectrum(cx, rows)? {
        // Each power adds one to the nullity for every block of at least that size.
        let (mut sizes, mut nullity) = (Vec::new(), 0);
        for power in 1..=multiplicity {
            let grown = generalised_eigenspace(cx, rows, &value, power)?.len();
            let count = grown.saturating_sub(nullity);
            sizes.resize(sizes.len().max(count), 0);
            sizes[..count].fill(power);
            nullity = grown;
            if nullity >= multiplicity {
                break;
            }
        }
        blocks.push((value, sizes));
    }
    Ok(blocks)
}

fn generalised_eigenspace(
    cx: &Context,
    rows: &[Vec<Expr>],
    value: &Expr,
    power: usize,
) -> Result<Rows> {
    eigenspace(cx, &matrix_power(cx, &shifted(cx, rows, value)?, &power.into())?, &Expr::ZERO)
}

pub fn jordan_matrix(blocks: &Blocks) -> Result<Rows> {
    let order = blocks
        .iter()
        .flat_map(|(_, sizes)| sizes)
        .fold(0, |sum: usize, &size| sum.saturating_add(size));
    require_room(order, order);
    // For each column its eigenvalue, and whether it goes on with a block.
    let columns: Vec<_> = (blocks.iter())
        .flat_map(|(value, sizes)| {
            sizes.iter().flat_map(move |&size| (0..size).map(move |i| (value, i > 0)))
        })
        .collect();
    let entry = |row: usize, column: usize| match columns[column] {
        (value, _) if row == column => Ok(value.clone()),
        (_, goes_on) => Ok(usize::from(goes_on && row + 1 == column).into()),
    };
    tabulate(order, order, entry)
}

pub fn minimal_polynomial(cx: &Context, blocks: &Blocks, x: &Expr) -> Result {
    let factor = |(value, sizes): &(Expr, Vec<usize>)| {
        cx.pow(&cx.sub(x, value)?, &sizes.iter().copied().max().unwrap_or(0).into())
    };
    cx.product(blocks.iter().map(factor).collect::<Result<Vec<_>>>()?)
}

/// Generalised eigenvectors as columns, in the order of the blocks if these are given.
pub fn mode_matrix(cx: &Context, rows: &[Vec<Expr>], blocks: Option<Blocks>) -> Result<Rows> {
    let own = blocks_of(cx, rows)?;
    let blocks = blocks.unwrap_or_else(|| own.clone());
    if blocks.len() != own.len() || !own.iter().all(|block| blocks.contains(block)) {
        return Err(MatrixError::WrongBlocks.into());
    }
    let mut columns = Vec::new();
    for (value, sizes) in &blocks {
        // Chains are independent if the eigenvectors that they end in are.
        let mut ends: Rows = Vec::new();
        for &size in sizes {
            let chain = next_chain(cx, rows, value, size, &ends)?;
            ends.push(chain[0].clone());
            columns.extend(chain);
        }
    }
    Ok(transposed(&columns))
}

/// A Jordan chain, from an eigenvector that is independent of `ends`.
fn next_chain(
    cx: &Context,
    rows: &[Vec<Expr>],
    value: &Expr,
    size: usize,
    ends: &[Vec<Expr>],
) -> Result<Rows> {
    let shifted = shifted(cx, rows, value)?;
    for top in generalised_eigenspace(cx, rows, value, size)? {
        let mut chain = vec![top];
        while chain.len() < size {
            let image = shifted.iter().map(|row| cx.ratsimp(&inner_product(cx, row, &chain[0])?));
            chain.insert(0, image.collect::<Result<_>>()?);
        }
        if are_independent(cx, &[ends, &chain[..1]].concat())? {
            return Ok(chain);
        }
    }
    Err(MatrixError::WrongBlocks.into())
}

/// Newton's form of the polynomial that agrees with `f` on the spectrum, at the matrix.
pub fn function_of_matrix(cx: &Context, f: &Expr, x: &Expr, rows: &[Vec<Expr>]) -> Result {
    let spectrum = full_spectrum(cx, rows)?;
    let nodes: Vec<&Expr> =
        spectrum.iter().flat_map(|(value, count)| repeat_n(value, *count)).collect();
    let values = nodes.iter().map(|node| cx.substitute(node, x, f));
    let (mut differences, mut derivative) = (values.collect::<Result<Vec<_>>>()?, f.clone());
    let (mut basis, mut sum) =
        (diagonal(rows.len(), &Expr::ONE)?, Expr::matrix(diagonal(rows.len(), &Expr::ZERO)?));
    for (step, node) in nodes.iter().enumerate() {
        sum = cx.add(&sum, &cx.mul(&differences[0], &Expr::matrix(basis.clone()))?)?;
        basis = matrix_product(cx, &basis, &shifted(cx, rows, node)?)?;
        derivative = cx.derivative(&derivative, x)?;
        let order = step + 1;
        let next = |i: usize| match (nodes[i], nodes[i + order]) {
            (low, high) if low == high => {
                cx.div(&cx.substitute(low, x, &derivative)?, &factorial(order as u64).into())
            }
            (low, high) => {
                cx.div(&cx.sub(&differences[i + 1], &differences[i])?, &cx.sub(high, low)?)
            }
        };
        differences = (0..nodes.len() - order).map(next).collect::<Result<_>>()?;
    }
    cx.ratsimp(&sum)
}
