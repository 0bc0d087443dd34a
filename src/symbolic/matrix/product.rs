//! Products and powers of matrices.

use super::{
    MatrixError, Rows, as_floats, diagonal, from_floats, inverse, require_room, size, tabulate,
    transposed, try_map_entries, viewed,
};
use crate::expr::{Context, Expr, Result, deeper, opt};
use crate::limits::{checkpoint, require_memory};
use crate::linear::{self, Step, floats, integers};
use crate::number::Integer;

/// The sum of the products of corresponding elements.
pub fn inner_product(cx: &Context, left: &[Expr], right: &[Expr]) -> Result {
    cx.sum(left.iter().zip(right).map(|(a, b)| cx.mul(a, b)).collect::<Result<Vec<_>>>()?)
}

pub fn matrix_product(cx: &Context, left: &[Vec<Expr>], right: &[Vec<Expr>]) -> Result<Rows> {
    let ((height, inner), width) = (size(left), size(right).1);
    if inner != right.len() {
        return Err(MatrixError::NotConformable(size(left), size(right)).into());
    }
    require_room(height, width);
    let product = usual_product(cx, left, right)?;
    if cx.get(opt::RATMX) { try_map_entries(&product, |e| cx.rat(e, &[])) } else { Ok(product) }
}

fn usual_product(cx: &Context, left: &[Vec<Expr>], right: &[Vec<Expr>]) -> Result<Rows> {
    let fills_one =
        |kind: fn(&Expr) -> bool| [left, right].iter().any(|rows| rows.iter().flatten().all(kind));
    if fills_one(|e| matches!(e, Expr::Float(_)))
        && let (Some(left), Some(right)) = (as_floats(left), as_floats(right))
    {
        return from_floats(&floats::product(&left, &right));
    }
    let is_rat = fills_one(|e| matches!(e, Expr::Rat(_)));
    let exact = |e: &Expr| match e {
        Expr::Rat(rat) if is_rat && rat.fraction().occurring().is_empty() => {
            e.general().as_rational()
        }
        _ => e.as_rational(),
    };
    if !cx.wants_floats()
        && let (Some(left), Some(right)) = (viewed(left, exact), viewed(right, exact))
    {
        return integers::rational_product(&left, &right).try_to_rows(|entry| {
            let entry = Expr::from(entry.clone());
            if is_rat { cx.rat(&entry, &[]) } else { Ok(entry) }
        });
    }
    let columns = transposed(right);
    tabulate(left.len(), columns.len(), |i, j| {
        checkpoint();
        inner_product(cx, &left[i], &columns[j])
    })
}

/// A power of a square matrix.
pub fn matrix_power(cx: &Context, rows: &[Vec<Expr>], exponent: &Integer) -> Result<Rows> {
    if exponent.is_zero() {
        return diagonal(rows.len(), &Expr::ONE);
    }
    let base = if exponent.is_negative() { &inverse(cx, rows)? } else { rows };
    power_by(base, &exponent.abs(), |left, right| matrix_product(cx, left, right))
}

/// A positive power under any product.
pub fn power_by(
    rows: &[Vec<Expr>],
    exponent: &Integer,
    mut product: impl FnMut(&[Vec<Expr>], &[Vec<Expr>]) -> Result<Rows>,
) -> Result<Rows> {
    /// Up to here, powers of expressions are nested as in Maxima.
    const STEPWISE: u64 = 8;
    let is_symbolic = rows.iter().flatten().any(|e| !e.is_number() && !matches!(e, Expr::Rat(_)));
    if let Some(count @ ..=STEPWISE) = exponent.to_u64().filter(|_| is_symbolic) {
        return (1..count).try_fold(rows.to_vec(), |power, _| product(&power, rows));
    }
    linear::power(&rows.to_vec(), exponent, |left, right, step| {
        let result = product(left, right)?;
        if let Step::Square { squarings_left } = step {
            refuse_runaway(left, &result, squarings_left);
        }
        Ok(result)
    })
}

/// Aborts if squaring has doubled a large matrix, and the squarings to come would not fit.
fn refuse_runaway(power: &[Vec<Expr>], square: &[Vec<Expr>], squarings_left: u64) {
    const LARGE_ENTRY: f64 = 20_000.0;
    const NEARLY_DOUBLE: f64 = 1.9;
    let bytes = |rows: &[Vec<Expr>]| rows.iter().flatten().map(written_bytes).sum::<f64>();
    let after = bytes(square);
    if after > LARGE_ENTRY * square.len().pow(2) as f64 && after > NEARLY_DOUBLE * bytes(power) {
        require_memory(after * (squarings_left as f64).exp2());
    }
}

/// About how large a value is when nothing in it is shared.
fn written_bytes(e: &Expr) -> f64 {
    let own = size_of::<Expr>() as f64;
    match e {
        Expr::Int(n) => n.bits() as f64 / 8.0,
        Expr::Ratio(ratio) => (ratio.numer().bits() + ratio.denom().bits()) as f64 / 8.0,
        Expr::Rat(rat) => {
            let numerator = rat.fraction().numerator();
            numerator.slots() as f64 * (own + numerator.max_bits() as f64 / 8.0)
        }
        _ if e.packed().is_some() => own * e.term_count() as f64,
        _ if e.is_atom() => own,
        _ => {
            checkpoint();
            own + deeper(|| e.args().iter().map(written_bytes).sum::<f64>())
        }
    }
}

/// Each entry of `outer` replaced by its product with `inner`.
pub fn kronecker_product(cx: &Context, outer: &[Vec<Expr>], inner: &[Vec<Expr>]) -> Result<Rows> {
    let (height, width) = size(inner);
    let entry =
        |i: usize, j: usize| cx.mul(&outer[i / height][j / width], &inner[i % height][j % width]);
    tabulate(outer.len() * height, size(outer).1 * width, entry)
}
