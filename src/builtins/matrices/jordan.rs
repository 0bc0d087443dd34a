//! Jordan forms, and functions of a matrix.

use std::iter::repeat_n;

use super::eigen::full_spectrum;
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Result, Wanted, sym};
use crate::number::factorial;
use crate::symbolic::matrix::{Rows, diagonal, require_room, tabulate, transposed};

#[derive(Debug, thiserror::Error)]
#[error("these are not the Jordan blocks of the matrix")]
struct WrongBlocks;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("jordan(m)", jordan)
        .about("For each eigenvalue, a list of it and the sizes of its Jordan blocks.")
        .examples(&[("jordan(matrix([4,1,0], [0,4,0], [0,0,4]))", "[[4,2,1]]")]),
    Builtin::function("dispJordan(blocks)", jordan_matrix)
        .about("The Jordan matrix for what `jordan` gives.")
        .examples(&[("dispJordan([[4,2], [7,1]])", "matrix([4,1,0],[0,4,0],[0,0,7])")]),
    Builtin::function("minimalPoly(blocks)", minimal_polynomial)
        .about("The minimal polynomial in `x`, for what `jordan` gives.")
        .examples(&[("minimalPoly([[4,2,1]])", "(x-4)^2")]),
    Builtin::function("ModeMatrix(m, [blocks])", mode_matrix)
        .about("A matrix `p` of generalised eigenvectors, for which `p^^-1 . m . p` is the Jordan matrix.")
        .examples(&[("m: matrix([3,1], [-1,5])$ p: ModeMatrix(m)$ p^^-1 . m . p", "matrix([4,1],[0,4])")]),
    Builtin::function("mat_function(f, m)", mat_function)
        .about("An analytic function of a matrix, if all the eigenvalues can be found.")
        .examples(&[("mat_function(sqrt, matrix([4,8], [0,4]))", "matrix([2,2],[0,2])")]),
    Builtin::function("matrixexp(m, [t])", matrixexp)
        .about("The exponential of `t*m`, if all the eigenvalues can be found.")
        .examples(&[("matrixexp(matrix([0,1], [0,0]), t)", "matrix([1,t],[0,1])")]),
];

/// Each eigenvalue with the sizes of its blocks.
type Blocks = Vec<(Expr, Vec<usize>)>;

fn blocks_of(cx: &Context, rows: &[Vec<Expr>]) -> Result<Blocks> {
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
    cx.eigenspace(&cx.matrix_power(&cx.shifted(rows, value)?, &power.into())?, &Expr::ZERO)
}

fn want_blocks(e: &Expr) -> Result<Blocks> {
    let block = |item: &Expr| match &item.want_items()?[..] {
        [value, sizes @ ..] => {
            Ok((value.clone(), sizes.iter().map(Expr::want_positive).collect::<Result<_>>()?))
        }
        [] => Err(Wanted::Compound.but_found(item)),
    };
    e.want_items()?.iter().map(block).collect()
}

fn order_of(blocks: &Blocks) -> usize {
    blocks.iter().flat_map(|(_, sizes)| sizes).fold(0, |sum, &size| sum.saturating_add(size))
}

fn jordan(s: &mut Session, args: &[Expr]) -> Result {
    let listed = |(value, sizes): (Expr, Vec<usize>)| {
        Expr::list([value].into_iter().chain(sizes.into_iter().map(Expr::from)))
    };
    Ok(Expr::list(blocks_of(s, &args[0].want_square()?)?.into_iter().map(listed)))
}

fn jordan_matrix(_: &mut Session, args: &[Expr]) -> Result {
    let blocks = want_blocks(&args[0])?;
    let order = order_of(&blocks);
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
    tabulate(order, order, entry).map(Expr::matrix)
}

fn minimal_polynomial(s: &mut Session, args: &[Expr]) -> Result {
    let factor = |(value, sizes): (Expr, Vec<usize>)| {
        s.pow(&s.sub(&Expr::symbol("x"), &value)?, &sizes.into_iter().max().unwrap_or(0).into())
    };
    s.product(want_blocks(&args[0])?.into_iter().map(factor).collect::<Result<Vec<_>>>()?)
}

fn mode_matrix(s: &mut Session, args: &[Expr]) -> Result {
    let rows = args[0].want_square()?;
    let own = blocks_of(s, &rows)?;
    let blocks = args.get(1).map_or(Ok(own.clone()), want_blocks)?;
    if blocks.len() != own.len() || !own.iter().all(|block| blocks.contains(block)) {
        return Err(WrongBlocks.into());
    }
    let mut columns = Vec::new();
    for (value, sizes) in &blocks {
        // Chains are independent if the eigenvectors that they end in are.
        let mut ends: Rows = Vec::new();
        for &size in sizes {
            let chain = next_chain(s, &rows, value, size, &ends)?;
            ends.push(chain[0].clone());
            columns.extend(chain);
        }
    }
    Ok(Expr::matrix(transposed(&columns)))
}

/// A Jordan chain, from an eigenvector that is independent of `ends`.
fn next_chain(
    cx: &Context,
    rows: &[Vec<Expr>],
    value: &Expr,
    size: usize,
    ends: &[Vec<Expr>],
) -> Result<Rows> {
    let shifted = cx.shifted(rows, value)?;
    for top in generalised_eigenspace(cx, rows, value, size)? {
        let mut chain = vec![top];
        while chain.len() < size {
            let image = shifted.iter().map(|row| cx.ratsimp(&cx.inner_product(row, &chain[0])?));
            chain.insert(0, image.collect::<Result<_>>()?);
        }
        if cx.are_independent(&[ends, &chain[..1]].concat())? {
            return Ok(chain);
        }
    }
    Err(WrongBlocks.into())
}

fn mat_function(s: &mut Session, args: &[Expr]) -> Result {
    let (rows, x) = (args[1].want_square()?, Expr::symbol("%eigenvalue"));
    let f = s.apply(&args[0], std::slice::from_ref(&x))?;
    s.expand(&function_of_matrix(s, &f, &x, &rows)?)
}

fn matrixexp(s: &mut Session, args: &[Expr]) -> Result {
    let (rows, x) = (args[0].want_square()?, Expr::symbol("%eigenvalue"));
    let f = s.call1(sym::EXP, &s.mul(args.get(1).unwrap_or(&Expr::ONE), &x)?)?;
    function_of_matrix(s, &f, &x, &rows)
}

/// Newton's form of the polynomial that agrees with `f` on the spectrum, at the matrix.
fn function_of_matrix(cx: &Context, f: &Expr, x: &Expr, rows: &[Vec<Expr>]) -> Result {
    let spectrum = full_spectrum(cx, rows)?;
    let nodes: Vec<&Expr> =
        spectrum.iter().flat_map(|(value, count)| repeat_n(value, *count)).collect();
    let values = nodes.iter().map(|node| cx.substitute(node, x, f));
    let (mut differences, mut derivative) = (values.collect::<Result<Vec<_>>>()?, f.clone());
    let (mut basis, mut sum) =
        (diagonal(rows.len(), &Expr::ONE)?, Expr::matrix(diagonal(rows.len(), &Expr::ZERO)?));
    for (step, node) in nodes.iter().enumerate() {
        sum = cx.add(&sum, &cx.mul(&differences[0], &Expr::matrix(basis.clone()))?)?;
        basis = cx.matrix_product(&basis, &cx.shifted(rows, node)?)?;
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
