//! Determinants, adjoints, inverses and characteristic polynomials of square matrices.
//!
//! A small matrix of expressions is expanded by minors and left unsimplified, as in Maxima. Any
//! other goes by elimination.

use super::framed::Framed;
use super::{
    MatrixError, Rows, as_floats, from_floats, has_rat_entries, inner_product, rows_of, tabulate,
    transposed, try_map_entries,
};
use crate::expr::{Context, Expr, Result};
use crate::linear::minors::{Minors, Term, product_count};
use crate::linear::{Goal, Matrix, floats};

fn is_exact_zero(e: &Expr) -> bool {
    e.as_i64() == Some(0)
}

/// The entries as floats, if one is a float and arithmetic on them is that of the machine.
fn machine_floats(cx: &Context, rows: &[Vec<Expr>]) -> Option<Matrix<f64>> {
    rows.iter().flatten().find(|e| matches!(e, Expr::Float(_)))?;
    as_floats(rows).filter(|_| !has_rat_entries(cx, rows))
}

fn suits_minors(cx: &Context, rows: &[Vec<Expr>]) -> bool {
    /// Those of a full matrix with 7 rows.
    const MAX_PRODUCTS: f64 = 5040.0;
    const MAX_MINORS: usize = 1000;
    const FEW_NUMBERS: usize = 3;
    const FEW_FLOATS: usize = 7;
    let entries = || rows.iter().flatten();
    let fits = |limit| {
        product_count(rows.iter().map(Vec::as_slice), is_exact_zero, MAX_MINORS)
            .is_some_and(|count| count <= limit)
    };
    if entries().any(|e| e.is_bag() || matches!(e, Expr::Series(_))) {
        fits(f64::INFINITY)
    } else if has_rat_entries(cx, rows) {
        false
    } else if entries().all(Expr::is_number) {
        rows.len() <= if entries().all(Expr::is_rational) { FEW_NUMBERS } else { FEW_FLOATS }
    } else {
        fits(MAX_PRODUCTS)
    }
}

fn sum_of_cofactors(cx: &Context, terms: Vec<Term<Expr>>) -> Result {
    let signed = |term: Term<Expr>| {
        let product = cx.mul(term.entry, &term.minor)?;
        if term.is_negative { cx.neg(&product) } else { Ok(product) }
    };
    cx.sum(terms.into_iter().map(signed).collect::<Result<Vec<_>>>()?)
}

/// Does exact work on entries that may hold floats, and rounds its results as they were.
fn exactly(cx: &Context, rows: &[Vec<Expr>], work: impl FnOnce(Framed) -> Result) -> Result {
    let has =
        |test: fn(&Expr) -> bool| rows.iter().flatten().any(|e| e.any(&mut |part| test(part)));
    if !has(Expr::is_inexact) || has_rat_entries(cx, rows) {
        return work(Framed::arithmetic(cx, rows)?);
    }
    let exact = try_map_entries(rows, |e| {
        cx.replace(e, &mut |part| Ok(part.exact_value().map(Expr::from)))
    })?;
    let result = work(Framed::arithmetic(cx, &exact)?)?;
    if has(|e| matches!(e, Expr::BigFloat(_))) {
        cx.to_big_float(&result)
    } else {
        cx.to_float(&result)
    }
}

pub fn determinant(cx: &Context, rows: &[Vec<Expr>]) -> Result {
    if rows.is_empty() {
        return Ok(Expr::ONE);
    }
    if suits_minors(cx, rows) {
        return Minors::new(rows.iter().map(Vec::as_slice), is_exact_zero, |terms| {
            sum_of_cofactors(cx, terms)
        })
        .without_column(None);
    }
    match machine_floats(cx, rows) {
        Some(numbers) => Expr::float(floats::determinant(numbers)),
        None => exactly(cx, rows, |framed| {
            framed.quotient(cx, &framed.cleared.determinant()?, &framed.cleared.scale())
        }),
    }
}

/// The determinant without its signs, as a rat form.
pub fn permanent(cx: &Context, rows: &[Vec<Expr>]) -> Result {
    if rows.is_empty() {
        return Ok(Expr::ONE);
    }
    let mut framed = Framed::new(cx, rows)?;
    framed.is_rat = true;
    let permanent = framed.cleared.permanent().ok_or(MatrixError::TooManyMinors(rows.len()))?;
    framed.quotient(cx, &permanent, &framed.cleared.scale())
}

/// The transpose of the matrix of cofactors.
pub fn adjoint(cx: &Context, rows: &[Vec<Expr>]) -> Result<Rows> {
    let order = rows.len();
    let signed = |minor: Expr, i: usize, j: usize| {
        if (i + j) % 2 == 1 { cx.neg(&minor) } else { Ok(minor) }
    };
    let others = |omitted| {
        rows.iter().enumerate().filter(move |&(i, _)| i != omitted).map(|(_, row)| &row[..])
    };
    if order < 2 {
        return super::diagonal(order, &Expr::ONE);
    }
    if suits_minors(cx, rows) {
        let cofactors = |i| {
            let mut minors =
                Minors::new(others(i), is_exact_zero, |terms| sum_of_cofactors(cx, terms));
            (0..order).map(|j| signed(minors.without_column(Some(j))?, i, j)).collect()
        };
        return Ok(transposed(&(0..order).map(cofactors).collect::<Result<Rows>>()?));
    }
    if rows.iter().flatten().all(|e| e.is_number() || matches!(e, Expr::Rat(_)))
        && let Ok(inverse) = inverse(cx, rows)
    {
        let determinant = determinant(cx, rows)?;
        return try_map_entries(&inverse, |entry| cx.mul(entry, &determinant));
    }
    tabulate(order, order, |j, i| {
        let minor = others(i).map(|row| [&row[..j], &row[j + 1..]].concat());
        signed(determinant(cx, &minor.collect::<Rows>())?, i, j)
    })
}

/// The adjoint, and the determinant in the form that its first column gives.
pub fn adjoint_and_determinant(cx: &Context, rows: &[Vec<Expr>]) -> Result<(Rows, Expr)> {
    let adjoint = adjoint(cx, rows)?;
    let determinant = match rows.first() {
        Some(top) => inner_product(cx, top, &transposed(&adjoint)[0])?,
        None => Expr::ONE,
    };
    if cx.is_zero_divisor(&determinant)? {
        return Err(MatrixError::Singular.into());
    }
    Ok((adjoint, determinant))
}

pub fn inverse(cx: &Context, rows: &[Vec<Expr>]) -> Result<Rows> {
    if rows.is_empty() || suits_minors(cx, rows) {
        let (adjoint, determinant) = adjoint_and_determinant(cx, rows)?;
        return try_map_entries(&adjoint, |cofactor| cx.div(cofactor, &determinant));
    }
    match machine_floats(cx, rows) {
        Some(numbers) => from_floats(&floats::inverse(&numbers).ok_or(MatrixError::Singular)?),
        None => rows_of(&exactly(cx, rows, |framed| {
            let can_hide_zero = framed.frame.can_hide_zero(cx);
            if can_hide_zero && framed.eliminate(cx, Goal::Rank)?.pivots.len() < rows.len() {
                return Err(MatrixError::Singular.into());
            }
            let (above, below) = framed.cleared.inverse()?.ok_or(MatrixError::Singular)?;
            above.try_to_rows(|entry| framed.quotient(cx, entry, &below)).map(Expr::matrix)
        })?),
    }
}

/// `rows - value*I`.
pub fn shifted(cx: &Context, rows: &[Vec<Expr>], value: &Expr) -> Result<Rows> {
    let entry = |i: usize, j: usize| {
        if i == j { cx.sub(&rows[i][j], value) } else { Ok(rows[i][j].clone()) }
    };
    tabulate(rows.len(), rows.len(), entry)
}

/// `det(rows - variable*I)`.
pub fn characteristic_polynomial(cx: &Context, rows: &[Vec<Expr>], variable: &Expr) -> Result {
    let shifted = shifted(cx, rows, variable)?;
    let is_numeric = rows.iter().flatten().all(|e| e.general().is_number());
    if rows.is_empty() || !is_numeric || !variable.is_variable() || suits_minors(cx, &shifted) {
        return determinant(cx, &shifted);
    }
    exactly(cx, rows, |framed| {
        let Some(coefficients) = framed.cleared.characteristic_polynomial() else {
            return determinant(cx, &shifted);
        };
        let coefficients: Vec<Expr> = coefficients.into_iter().map(Expr::from).collect();
        if framed.is_rat {
            return cx.polynomial_from(&coefficients, variable);
        }
        let term = |(power, coefficient): (usize, &Expr)| {
            cx.mul(coefficient, &cx.pow(variable, &power.into())?)
        };
        cx.sum(coefficients.iter().enumerate().map(term).collect::<Result<Vec<_>>>()?)
    })
}
