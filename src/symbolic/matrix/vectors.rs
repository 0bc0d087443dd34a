//! Inner products, orthogonal bases and norms.

use std::ops::Deref;

use super::product::matrix_product;
use super::{
    Rows, dot_product, echelon, independent_columns, inner_product, inverse, transposed,
    try_map_entries,
};
use crate::expr::{Context, Expr, MathError, Result, sym};
use crate::linear::Goal;

/// `conjugate(u) . v`, simplified.
pub fn hermitian_product(cx: &Context, u: &Expr, v: &Expr) -> Result {
    cx.ratsimp(&dot_product(cx, &[cx.call1(sym::CONJUGATE, u)?, v.clone()])?)
}

pub fn unit_vector(cx: &Context, v: &Expr) -> Result {
    let square = hermitian_product(cx, v, v)?;
    if cx.is_zero_divisor(&square)? {
        return Err(MathError::DivisionByZero.into());
    }
    cx.div(v, &cx.sqrt(&square)?)
}

/// Orthogonal vectors that span what these do, under a product that may change `owner`.
pub fn gram_schmidt<S: Deref<Target = Context>>(
    owner: &mut S,
    vectors: &[Expr],
    product: impl Fn(&mut S, &Expr, &Expr) -> Result,
) -> Result<Vec<Expr>> {
    let (mut basis, mut orthogonal): (Vec<(Expr, Expr)>, Vec<Expr>) = Default::default();
    for vector in vectors {
        let mut rest = vector.as_list().map_or(vector.clone(), |list| Expr::list(list.iter()));
        for (earlier, square) in &basis {
            let overlap = product(owner, earlier, vector)?;
            let cx: &Context = owner;
            rest = cx.ratsimp(&cx.sub(&rest, &cx.mul(&cx.div(&overlap, square)?, earlier)?)?)?;
        }
        let square = product(owner, &rest, &rest)?;
        let cx: &Context = owner;
        if cx.is_zero_divisor(&square)? {
            let cleared = |e: &Expr| Ok(if cx.is_proved_zero(e)? { Expr::ZERO } else { e.clone() });
            rest = cx
                .map_bags(&rest, &mut |e| if e.is_number() { Ok(e.clone()) } else { cleared(e) })?;
        } else {
            basis.push((rest.clone(), square));
        }
        orthogonal.push(rest);
    }
    Ok(orthogonal)
}

pub enum Norm {
    ColumnSum,
    RowSum,
    Frobenius,
}

/// From the absolute values of the entries.
pub fn norm(cx: &Context, sizes: Rows, kind: Norm) -> Result {
    let lines = match kind {
        Norm::ColumnSum => transposed(&sizes),
        Norm::RowSum => sizes,
        Norm::Frobenius => {
            let all = sizes.concat();
            return cx.sqrt(&inner_product(cx, &all, &all)?);
        }
    };
    cx.call(sym::MAX, lines.into_iter().map(|line| cx.sum(line)).collect::<Result<Vec<_>>>()?)
}

/// With `m = c . r` for independent columns `c` and rows `r`, this is `r* . (c* . m . r*)^^-1 . c*`.
pub fn pseudoinverse(cx: &Context, rows: &[Vec<Expr>]) -> Result {
    let conjugated =
        |rows: &[Vec<Expr>]| try_map_entries(rows, |entry| cx.call1(sym::CONJUGATE, entry));
    let left = conjugated(&independent_columns(cx, rows)?)?;
    if left.is_empty() {
        return Ok(Expr::matrix(transposed(rows)));
    }
    let right = transposed(&conjugated(&echelon(cx, rows, Goal::Reduced)?[..left.len()])?);
    let core = inverse(cx, &matrix_product(cx, &matrix_product(cx, &left, rows)?, &right)?)?;
    cx.ratsimp(&Expr::matrix(matrix_product(cx, &matrix_product(cx, &right, &core)?, &left)?))
}
