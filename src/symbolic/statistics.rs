//! Exact descriptive statistics of a sample, which is not empty.

use crate::expr::{Context, Expr, Result, sym};
use crate::number::{Integer, Rational};
use crate::symbolic::matrix::{Rows, inner_product, tabulate, transposed};

pub fn mean(cx: &Context, sample: &[Expr]) -> Result {
    cx.div(&cx.sum(sample.to_vec())?, &sample.len().into())
}

pub fn centred(cx: &Context, sample: &[Expr]) -> Result<Vec<Expr>> {
    let mean = mean(cx, sample)?;
    sample.iter().map(|value| cx.sub(value, &mean)).collect()
}

pub fn moment(cx: &Context, sample: &[Expr], order: &Expr) -> Result {
    mean(cx, &sample.iter().map(|value| cx.pow(value, order)).collect::<Result<Vec<_>>>()?)
}

/// `lost` is what the divisor lacks of the size of the sample.
pub fn variance(cx: &Context, sample: &[Expr], lost: usize) -> Result {
    let centred = centred(cx, sample)?;
    cx.div(&inner_product(cx, &centred, &centred)?, &(sample.len() - lost).into())
}

pub fn standardised_moment(cx: &Context, sample: &[Expr], order: i64) -> Result {
    let scale = cx.pow(&variance(cx, sample, 0)?, &Expr::fraction(order, 2))?;
    cx.div(&moment(cx, &centred(cx, sample)?, &Expr::int(order))?, &scale)
}

pub fn covariances(cx: &Context, rows: &[Vec<Expr>], lost: usize) -> Result<Rows> {
    let columns =
        transposed(rows).iter().map(|column| centred(cx, column)).collect::<Result<Rows>>()?;
    tabulate(columns.len(), columns.len(), |i, j| {
        cx.div(&inner_product(cx, &columns[i], &columns[j])?, &(columns[i].len() - lost).into())
    })
}

pub fn correlations(cx: &Context, rows: &[Vec<Expr>]) -> Result<Rows> {
    let table = covariances(cx, rows, 1)?;
    tabulate(table.len(), table.len(), |i, j| {
        cx.div(&table[i][j], &cx.sqrt(&cx.mul(&table[i][i], &table[j][j])?)?)
    })
}

pub fn geometric_mean(cx: &Context, sample: &[Expr]) -> Result {
    cx.pow(&cx.product(sample.to_vec())?, &cx.recip(&sample.len().into())?)
}

pub fn mean_deviation(cx: &Context, sample: &[Expr]) -> Result {
    let distances = centred(cx, sample)?.into_iter().map(|value| cx.call1(sym::ABS, &value));
    mean(cx, &distances.collect::<Result<Vec<_>>>()?)
}

/// The value at a fraction of the way through sorted values; `None` if that is outside them.
pub fn interpolated(cx: &Context, sorted: &[Expr], fraction: &Rational) -> Result<Option<Expr>> {
    let place = fraction * Rational::from(Integer::from(sorted.len().saturating_sub(1)));
    let weight = &place - Rational::from(place.floor());
    match sorted.get(place.floor().to_usize().unwrap_or(0)..).unwrap_or_default() {
        [below, above, ..] if !weight.is_zero() => {
            cx.add(below, &cx.mul(&weight.into(), &cx.sub(above, below)?)?).map(Some)
        }
        rest => Ok(rest.first().cloned()),
    }
}
