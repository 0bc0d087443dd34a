//! Triangular factors of a matrix of expressions, in ordinary arithmetic.

use super::{MatrixError, Rows, size, tabulate, transposed, try_map_entries};
use crate::expr::sign::Signs;
use crate::expr::zero::Verdict;
use crate::expr::{Context, Expr, Result, Wanted, sym};

/// The kind of value that entries are turned into, and so how they combine.
#[derive(Clone, Copy)]
pub enum Arithmetic {
    General,
    RatForms,
    Rational,
    Float,
    BigFloat,
}

impl Arithmetic {
    pub fn convert(self, cx: &Context, e: &Expr) -> Result {
        let number = match self {
            Arithmetic::General => return Ok(e.clone()),
            Arithmetic::RatForms => return cx.rat(e, &[]),
            Arithmetic::Rational => cx.rat(e, &[])?.general(),
            Arithmetic::Float => cx.expand(&cx.to_float(e)?)?,
            Arithmetic::BigFloat => cx.expand(&cx.to_big_float(e)?)?,
        };
        number.as_complex_number().map(|_| number).ok_or_else(|| Wanted::Real.but_found(e))
    }

    pub fn convert_all(self, cx: &Context, rows: &[Vec<Expr>]) -> Result<Rows> {
        try_map_entries(rows, |entry| self.convert(cx, entry))
    }

    /// Whether entries are numbers, real or complex, so that the largest can be the pivot.
    pub fn is_numeric(self) -> bool {
        !matches!(self, Arithmetic::General | Arithmetic::RatForms)
    }
}

/// Row `order[i]` of `packed` holds row `i` of both factors. The lower one has a diagonal of ones.
pub struct Lu {
    pub packed: Rows,
    pub order: Vec<usize>,
}

fn magnitude(e: &Expr) -> f64 {
    let parts = e.as_complex_number().and_then(|(re, im)| re.as_f64().zip(im.as_f64()));
    parts.map_or(f64::NAN, |(re, im)| re.hypot(im))
}

/// `a/b`, multiplied out if both are complex numbers.
fn field_quotient(cx: &Context, a: &Expr, b: &Expr) -> Result {
    match (a.as_complex_number(), b.as_complex_number()) {
        (Some(_), Some((re, im))) if im.is_inexact() => {
            let conjugate = Expr::complex_number(re, cx.neg(&im)?);
            let norm = cx.expand(&cx.mul(b, &conjugate)?)?;
            cx.expand(&cx.div(&cx.expand(&cx.mul(a, &conjugate)?)?, &norm)?)
        }
        _ => rounded_off(cx, cx.div(a, b)?, [a, b]),
    }
}

/// Multiplies out what was computed from floats, so that complex ones stay numbers.
fn rounded_off(cx: &Context, result: Expr, operands: [&Expr; 2]) -> Result {
    let is_float =
        |e: &Expr| e.as_complex_number().is_some_and(|(re, im)| re.is_inexact() || im.is_inexact());
    if !result.is_number() && operands.into_iter().all(is_float) {
        cx.expand(&result)
    } else {
        Ok(result)
    }
}

/// `value - a*b`.
fn less_product(cx: &Context, value: &Expr, a: &Expr, b: &Expr) -> Result {
    cx.sub(value, &rounded_off(cx, cx.mul(a, b)?, [a, b])?)
}

/// The place of the largest number, or of the first expression that is known not to be zero, or
/// else of the first that is not known to be.
fn choose_pivot(cx: &Context, leads: &[&Expr], arithmetic: Arithmetic) -> Result<usize> {
    let (mut chosen, mut undecided) = (None, None);
    for (place, lead) in leads.iter().enumerate() {
        match (chosen, cx.zero_test(lead)?) {
            (_, Verdict::Zero) => {}
            (_, Verdict::Unknown) => undecided = undecided.or(Some(place)),
            _ if !arithmetic.is_numeric() => return Ok(place),
            (None, _) => chosen = Some(place),
            (Some(best), _) if magnitude(lead) > magnitude(leads[best]) => chosen = Some(place),
            _ => {}
        }
    }
    let chosen = chosen.or_else(|| undecided.inspect(|&place| cx.assume_nonzero(leads[place])));
    Ok(chosen.ok_or(MatrixError::Singular)?)
}

pub fn lu_factor(cx: &Context, mut packed: Rows, arithmetic: Arithmetic) -> Result<Lu> {
    let count = packed.len();
    let mut order: Vec<usize> = (0..count).collect();
    for top in 0..count.saturating_sub(1) {
        let leads: Vec<_> = order[top..].iter().map(|&row| &packed[row][top]).collect();
        order.swap(top, top + choose_pivot(cx, &leads, arithmetic)?);
        let pivot_row = packed[order[top]].clone();
        for &index in &order[top + 1..] {
            crate::limits::checkpoint();
            let row = &mut packed[index];
            row[top] = field_quotient(cx, &row[top], &pivot_row[top])?;
            for column in top + 1..count {
                row[column] = less_product(cx, &row[column], &row[top], &pivot_row[column])?;
            }
        }
    }
    Ok(Lu { packed, order })
}

/// The lower triangular matrix whose product with its conjugate transpose is this one.
pub fn cholesky(cx: &Context, rows: &[Vec<Expr>]) -> Result<Rows> {
    let conjugate =
        |e: &Expr| if cx.is_presumed_real(e) { Ok(e.clone()) } else { cx.call1(sym::CONJUGATE, e) };
    let mut lower = vec![vec![Expr::ZERO; rows.len()]; rows.len()];
    for (i, j) in (0..rows.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        if cx.are_equal(&rows[i][j], &conjugate(&rows[j][i])?)? != Some(true) {
            return Err(MatrixError::NotSymmetric.into());
        }
        let mut known = lower[i].iter().zip(&lower[j]).take(j);
        let left = known.try_fold(rows[i][j].clone(), |left, (a, b)| {
            less_product(cx, &left, a, &conjugate(b)?)
        })?;
        let left = if cx.is_presumed_real(&left) { left } else { cx.expand(&left)? };
        lower[i][j] = if i > j {
            field_quotient(cx, &left, &lower[j][j])?
        } else if cx.sign(&left)? == Signs::POSITIVE {
            cx.sqrt(&left)?
        } else {
            return Err(MatrixError::NotPositiveDefinite.into());
        };
    }
    Ok(lower)
}

impl Lu {
    fn row(&self, index: usize) -> &[Expr] {
        &self.packed[self.order[index]]
    }

    /// The permutation, the lower factor and the upper one.
    pub fn unpacked(&self) -> Result<[Rows; 3]> {
        let square = |entry: &dyn Fn(usize, usize) -> Expr| {
            tabulate(self.order.len(), self.order.len(), |i, j| Ok(entry(i, j)))
        };
        Ok([
            square(&|i, j| usize::from(self.order[j] == i).into())?,
            square(&|i, j| {
                if i > j { self.row(i)[j].clone() } else { usize::from(i == j).into() }
            })?,
            square(&|i, j| if i > j { Expr::ZERO } else { self.row(i)[j].clone() })?,
        ])
    }

    /// Solves the system for each column of `right`.
    pub fn solve(&self, cx: &Context, right: &[Vec<Expr>]) -> Result<Rows> {
        let count = self.order.len();
        if right.len() != count {
            return Err(MatrixError::NotConformable(size(&self.packed), size(right)).into());
        }
        for i in 0..count {
            if cx.is_zero_divisor(&self.row(i)[i])? {
                return Err(MatrixError::Singular.into());
            }
        }
        let solved = |column: &Vec<Expr>| {
            let mut values: Vec<Expr> =
                self.order.iter().map(|&index| column[index].clone()).collect();
            let remainder = |values: &[Expr], i: usize, mut known: std::ops::Range<usize>| {
                crate::limits::checkpoint();
                known.try_fold(values[i].clone(), |left, j| {
                    less_product(cx, &left, &self.row(i)[j], &values[j])
                })
            };
            for i in 0..count {
                values[i] = remainder(&values, i, 0..i)?;
            }
            for i in (0..count).rev() {
                values[i] =
                    field_quotient(cx, &remainder(&values, i, i + 1..count)?, &self.row(i)[i])?;
            }
            Ok(values)
        };
        Ok(transposed(&transposed(right).iter().map(solved).collect::<Result<Rows>>()?))
    }

    pub fn determinant(&self, cx: &Context) -> Result {
        let count = self.order.len();
        let inversions =
            (0..count).flat_map(|i| (0..i).filter(move |&j| self.order[j] > self.order[i])).count();
        let sign = if inversions % 2 == 1 { Expr::MINUS_ONE } else { Expr::ONE };
        (0..count).try_fold(sign, |product, i| {
            rounded_off(cx, cx.mul(&product, &self.row(i)[i])?, [&self.row(i)[i]; 2])
        })
    }

    /// A lower and an upper bound on the condition number, in the maximum norm, of the matrix of
    /// numbers that was factored.
    pub fn condition_bounds(&self, original: &[Vec<Expr>]) -> [f64; 2] {
        let count = self.order.len();
        let size = |i: usize, j: usize| magnitude(&self.row(i)[j]);
        let largest = |values: Vec<f64>| values.into_iter().fold(0.0, f64::max);
        let norm = largest(original.iter().map(|row| row.iter().map(magnitude).sum()).collect());
        // Substitution without cancellation bounds the inverse of each factor.
        let (mut lower, mut upper) = (vec![1.0; count], vec![1.0; count]);
        for i in 0..count {
            lower[i] += (0..i).map(|j| size(i, j) * lower[j]).sum::<f64>();
        }
        for i in (0..count).rev() {
            upper[i] =
                (1.0 + (i + 1..count).map(|j| size(i, j) * upper[j]).sum::<f64>()) / size(i, i);
        }
        let reciprocals = (0..count).map(|i| size(i, i).recip()).collect();
        [norm * largest(reciprocals), norm * largest(lower) * largest(upper)]
    }
}
