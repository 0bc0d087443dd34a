//! The matrix of a transform, and the transform of a matrix.

use super::Transform;
use crate::expr::cyclotomic::Precision;
use crate::expr::{Context, Expr, List, Result};
use crate::limits::checkpoint;

impl Transform {
    pub fn matrix(&self, cx: &Context) -> Result {
        let (len, powers) = (self.len, self.powers(cx)?);
        let row = |j: usize| (0..len).map(|k| powers[j * k % len].clone()).collect();
        Ok(Expr::matrix((0..len).inspect(|_| checkpoint()).map(row)))
    }
}

/// Transforms the rows of a matrix, and then its columns.
pub fn along_both_axes(
    cx: &Context,
    matrix: &Expr,
    (height, width): (usize, usize),
    of_length: impl Fn(usize) -> Result<Transform>,
) -> Result {
    let precision =
        Precision::within(std::slice::from_ref(matrix)).filter(|_| cx.is_constant(matrix));
    let along_rows = of_length(width)?.approximate(precision);
    let rows =
        matrix.args().iter().map(|row| along_rows.apply(cx, &row.args())).collect::<Result<_>>()?;
    Ok(Expr::matrix(of_length(height)?.down_columns(cx, rows)?))
}

pub fn vandermonde_matrix(cx: &Context, points: &[Expr]) -> Result {
    List::require_room(8.0 * (points.len() as f64).powi(2));
    let power = |point: &Expr, exponent: usize| {
        checkpoint();
        if exponent == 0 { Ok(Expr::ONE) } else { cx.pow(point, &exponent.into()) }
    };
    let row = |point| (0..points.len()).map(|exponent| power(point, exponent)).collect();
    Ok(Expr::matrix(points.iter().map(row).collect::<Result<Vec<_>>>()?))
}
