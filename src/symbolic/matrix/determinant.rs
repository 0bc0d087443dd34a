//! Determinants, adjoints, inverses and characteristic polynomials of square matrices.
//!
//! A small matrix of expressions is expanded by minors and left unsimplified, as in Maxima. Any
//! other goes by elimination.

use super::cleared::Cleared;
use super::minors::{Minors, Term, product_count};
use super::{
    MatrixError, Rows, field, floats, map_entries, multimodular, tabulate, transposed,
    try_map_entries, viewed,
};
use crate::expr::{Context, Expr, Result, opt};
use crate::number::{Integer, Rational};
use crate::poly::BaseRing;

fn is_exact_zero(e: &Expr) -> bool {
    e.as_i64() == Some(0)
}

/// The entries as floats, if one is a float and the others are no more precise.
fn as_floats(rows: &[Vec<Expr>]) -> Option<Rows<f64>> {
    rows.iter().flatten().find(|e| matches!(e, Expr::Float(_)))?;
    viewed(rows, |e| e.as_f64().filter(|_| !matches!(e, Expr::BigFloat(_))))
}

impl Context {
    /// Whether arithmetic on these entries gives rat forms.
    pub(super) fn has_rat_entries(&self, rows: &[Vec<Expr>]) -> bool {
        rows.iter().flatten().any(|e| matches!(e, Expr::Rat(_))) || self.get(opt::RATMX)
    }

    fn suits_minors(&self, rows: &[Vec<Expr>]) -> bool {
        /// Those of a full matrix with 7 rows.
        const MAX_PRODUCTS: f64 = 5040.0;
        const MAX_MINORS: usize = 1000;
        const FEW_NUMBERS: usize = 3;
        const FEW_FLOATS: usize = 7;
        let entries = || rows.iter().flatten();
        let fits = |limit| {
            product_count(rows, is_exact_zero, MAX_MINORS).is_some_and(|count| count <= limit)
        };
        if entries().any(|e| e.is_bag() || matches!(e, Expr::Series(_))) {
            fits(f64::INFINITY)
        } else if self.has_rat_entries(rows) {
            false
        } else if entries().all(Expr::is_number) {
            rows.len() <= if entries().all(Expr::is_rational) { FEW_NUMBERS } else { FEW_FLOATS }
        } else {
            fits(MAX_PRODUCTS)
        }
    }

    fn sum_of_cofactors(&self, terms: Vec<Term<Expr>>) -> Result {
        let signed = |term: Term<Expr>| {
            let product = self.mul(term.entry, &term.minor)?;
            if term.is_negative { self.neg(&product) } else { Ok(product) }
        };
        self.sum(terms.into_iter().map(signed).collect::<Result<Vec<_>>>()?)
    }

    /// Does exact work on entries that may hold floats, and rounds its results as they were.
    fn exactly(&self, rows: &[Vec<Expr>], work: impl FnOnce(Cleared) -> Result) -> Result {
        let has =
            |test: fn(&Expr) -> bool| rows.iter().flatten().any(|e| e.any(&mut |part| test(part)));
        if !has(Expr::is_inexact) || self.has_rat_entries(rows) {
            return work(Cleared::arithmetic(self, rows)?);
        }
        let exact = try_map_entries(rows, |e| {
            self.replace(e, &mut |part| Ok(part.exact_value().map(Expr::from)))
        })?;
        let result = work(Cleared::arithmetic(self, &exact)?)?;
        if has(|e| matches!(e, Expr::BigFloat(_))) {
            self.to_big_float(&result)
        } else {
            self.to_float(&result)
        }
    }

    pub fn determinant(&self, rows: &[Vec<Expr>]) -> Result {
        if rows.is_empty() {
            return Ok(Expr::ONE);
        }
        if self.suits_minors(rows) {
            return Minors::new(rows, is_exact_zero, |terms| self.sum_of_cofactors(terms))
                .without_column(None);
        }
        match as_floats(rows).filter(|_| !self.has_rat_entries(rows)) {
            Some(numbers) => Expr::float(floats::determinant(numbers)),
            None => self.exactly(rows, |cleared| cleared.determinant(self)),
        }
    }

    /// The determinant without its signs, as a rat form.
    pub fn permanent(&self, rows: &[Vec<Expr>]) -> Result {
        if rows.is_empty() {
            return Ok(Expr::ONE);
        }
        let mut cleared = Cleared::new(self, rows)?;
        cleared.is_rat = true;
        cleared.permanent(self)
    }

    /// The transpose of the matrix of cofactors.
    pub fn adjoint(&self, rows: &[Vec<Expr>]) -> Result<Rows> {
        let order = rows.len();
        let signed = |minor: Expr, i: usize, j: usize| {
            if (i + j) % 2 == 1 { self.neg(&minor) } else { Ok(minor) }
        };
        let others = |omitted| {
            rows.iter().enumerate().filter(move |&(i, _)| i != omitted).map(|(_, row)| row)
        };
        if order < 2 {
            return super::diagonal(order, &Expr::ONE);
        }
        if self.suits_minors(rows) {
            let cofactors = |i| {
                let mut minors =
                    Minors::new(others(i), is_exact_zero, |terms| self.sum_of_cofactors(terms));
                (0..order).map(|j| signed(minors.without_column(Some(j))?, i, j)).collect()
            };
            return Ok(transposed(&(0..order).map(cofactors).collect::<Result<Rows>>()?));
        }
        if rows.iter().flatten().all(|e| e.is_number() || matches!(e, Expr::Rat(_)))
            && let Ok(inverse) = self.inverse(rows)
        {
            let determinant = self.determinant(rows)?;
            return try_map_entries(&inverse, |entry| self.mul(entry, &determinant));
        }
        tabulate(order, order, |j, i| {
            let minor = others(i).map(|row| [&row[..j], &row[j + 1..]].concat());
            signed(self.determinant(&minor.collect::<Rows>())?, i, j)
        })
    }

    /// The adjoint, and the determinant in the form that its first column gives.
    pub fn adjoint_and_determinant(&self, rows: &[Vec<Expr>]) -> Result<(Rows, Expr)> {
        let adjoint = self.adjoint(rows)?;
        let determinant = match rows.first() {
            Some(top) => self.inner_product(top, &transposed(&adjoint)[0])?,
            None => Expr::ONE,
        };
        if determinant.general().is_zero() {
            return Err(MatrixError::Singular.into());
        }
        Ok((adjoint, determinant))
    }

    pub fn inverse(&self, rows: &[Vec<Expr>]) -> Result<Rows> {
        if rows.is_empty() || self.suits_minors(rows) {
            let (adjoint, determinant) = self.adjoint_and_determinant(rows)?;
            return try_map_entries(&adjoint, |cofactor| self.div(cofactor, &determinant));
        }
        match as_floats(rows).filter(|_| !self.has_rat_entries(rows)) {
            Some(numbers) => try_map_entries(&floats::inverse(numbers)?, |&x| Expr::float(x)),
            None => {
                self.exactly(rows, |cleared| cleared.inverse(self).map(Expr::matrix))?.want_rows()
            }
        }
    }

    /// `rows - value*I`.
    pub fn shifted(&self, rows: &[Vec<Expr>], value: &Expr) -> Result<Rows> {
        let entry = |i: usize, j: usize| {
            if i == j { self.sub(&rows[i][j], value) } else { Ok(rows[i][j].clone()) }
        };
        tabulate(rows.len(), rows.len(), entry)
    }

    /// `det(rows - variable*I)`.
    pub fn characteristic_polynomial(&self, rows: &[Vec<Expr>], variable: &Expr) -> Result {
        let shifted = self.shifted(rows, variable)?;
        let is_numeric = rows.iter().flatten().all(|e| e.general().is_number());
        if rows.is_empty() || !is_numeric || !variable.is_variable() || self.suits_minors(&shifted)
        {
            return self.determinant(&shifted);
        }
        self.exactly(rows, |cleared| match numeric_coefficients(&cleared) {
            Some(coefficients) if cleared.is_rat => self.polynomial_from(&coefficients, variable),
            Some(coefficients) => {
                let term = |(power, coefficient): (usize, &Expr)| {
                    self.mul(coefficient, &self.pow(variable, &power.into())?)
                };
                self.sum(coefficients.iter().enumerate().map(term).collect::<Result<Vec<_>>>()?)
            }
            None => self.determinant(&shifted),
        })
    }
}

/// The coefficients of `det(matrix - x*I)`, lowest first, for a matrix of numbers.
fn numeric_coefficients(cleared: &Cleared) -> Option<Vec<Expr>> {
    let (numbers, denominator) = cleared.numbers()?;
    let in_field = match cleared.ring() {
        BaseRing::Word(modulus) => field::characteristic_polynomial(
            modulus,
            map_entries(&numbers, |n| modulus.reduce_integer(n)),
        )
        .ok(),
        _ => None,
    };
    let monic = match in_field {
        Some(residues) => residues.into_iter().map(Integer::from).collect(),
        None if multimodular::suits(&numbers) => multimodular::characteristic_polynomial(&numbers),
        None => return None,
    };
    let order = numbers.len();
    let scaled = |(power, coefficient): (usize, Integer)| {
        let signed = if order % 2 == 1 { -coefficient } else { coefficient };
        Rational::new(signed, denominator.pow((order - power) as u64)).into()
    };
    Some(monic.into_iter().enumerate().map(scaled).collect())
}
