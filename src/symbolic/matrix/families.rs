//! Matrices that have names.

use std::slice;

use super::{Rows, tabulate};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result, Wanted};
use crate::poly::Fraction;

pub fn hilbert(order: usize) -> Result<Rows> {
    tabulate(order, order, |i, j| Ok(Expr::fraction(1, (i + j + 1) as i64)))
}

pub fn cauchy(cx: &Context, xs: &[Expr], ys: &[Expr]) -> Result<Rows> {
    tabulate(xs.len(), ys.len(), |i, j| cx.recip(&cx.add(&xs[i], &ys[j])?))
}

/// From the first column and the first row.
pub fn toeplitz(column: &[Expr], row: &[Expr]) -> Result<Rows> {
    let entry = |i: usize, j: usize| Ok(if i >= j { &column[i - j] } else { &row[j - i] }.clone());
    tabulate(column.len(), row.len(), entry)
}

/// From the first column and the last row.
pub fn hankel(column: &[Expr], row: &[Expr]) -> Result<Rows> {
    let values: Vec<&Expr> = column.iter().chain(row.iter().skip(1)).collect();
    tabulate(column.len(), row.len(), |i, j| Ok(values[i + j].clone()))
}

pub fn companion(cx: &Context, e: &Expr, variable: &Expr) -> Result<Rows> {
    let (frame, fractions) = Frame::convert(cx, slice::from_ref(e), slice::from_ref(variable))?;
    let is_polynomial =
        !fractions[0].denominator().is_some_and(|below| below.degree(0).is_positive())
            && !frame.variables()[1..].iter().any(|other| other.contains(variable));
    if !is_polynomial {
        return Err(Wanted::Polynomial.but_found(e));
    }
    let poly = fractions[0].numerator();
    let degree = poly.degree(0);
    let (order, leading) = (degree.to_usize().unwrap_or(usize::MAX), poly.coefficient(0, &degree));
    tabulate(order, order, |i, j| {
        if j + 1 < order {
            return Ok(usize::from(i == j + 1).into());
        }
        frame.general(cx, &Fraction::new(-&poly.coefficient(0, &i.into()), leading.clone())?)
    })
}

pub fn jordan_block(value: &Expr, order: usize) -> Result<Rows> {
    let entry = |i, j| Ok(if i == j { value.clone() } else { usize::from(j == i + 1).into() });
    tabulate(order, order, entry)
}
