//! LU and Cholesky factors, in a chosen kind of arithmetic.

use itertools::Itertools;

use super::ShapeError;
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Result, Symbol};
use crate::symbolic::matrix::lu::{self, Arithmetic, Lu};
use crate::symbolic::matrix::{self, diagonal};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("lu_factor(m, [field])", lu_factor)
        .about("Both triangular factors packed in one matrix, the order of its rows, and the field: `generalring`, `crering`, `rationalfield`, `floatfield`, `complexfield` or `bigfloatfield`. The fields of numbers pivot on the largest entry, and add bounds on the condition number.")
        .examples(&[("lu_factor(matrix([1,2], [3,4]))", "[matrix([1,2],[3,-2]),[1,2],generalring]")]),
    Builtin::function("get_lu_factors(factors)", get_lu_factors)
        .about("The permutation, the lower and the upper factor, from what `lu_factor` returns.")
        .examples(&[("last(get_lu_factors(lu_factor(matrix([1,2], [3,4]))))", "matrix([1,2],[0,-2])")]),
    Builtin::function("lu_backsub(factors, b)", lu_backsub)
        .about("Solves `m . x = b`, given `lu_factor(m)`.")
        .examples(&[("lu_backsub(lu_factor(matrix([1,2], [3,4])), matrix([1], [1]))", "matrix([-1],[1])")]),
    Builtin::function("linsolve_by_lu(m, b, [field])", linsolve_by_lu)
        .about("The solution of `m . x = b`, and a bound on the condition number or `false`.")
        .examples(&[("linsolve_by_lu(matrix([1,2], [3,4]), matrix([1], [1]))", "[matrix([-1],[1]),false]")]),
    Builtin::function("invert_by_lu(m, [field])", invert_by_lu)
        .about("The inverse, by way of `lu_factor`.")
        .examples(&[("invert_by_lu(matrix([2,0], [0,4]), floatfield)", "matrix([0.5,0.0],[0.0,0.25])")]),
    Builtin::function("determinant_by_lu(m, [field])", |s, args| Factored::new(s, &args[0], args.get(1))?.lu.determinant(s))
        .about("The determinant, by way of `lu_factor`.")
        .examples(&[("determinant_by_lu(matrix([1,2], [3,4]))", "-2")]),
    Builtin::function("cholesky(m, [field])", cholesky)
        .about("The lower triangular `l` with `l . ctranspose(l) = m`, for a positive definite matrix.")
        .examples(&[("cholesky(matrix([4,2], [2,3]))", "matrix([2,0],[1,sqrt(2)])")]),
];

/// The arithmetic that a `field` argument names.
pub fn chosen_arithmetic(name: Option<&Expr>) -> Result<Arithmetic> {
    const CHOICES: &str =
        "generalring, crering, rationalfield, floatfield, complexfield and bigfloatfield";
    let Some(name) = name else { return Ok(Arithmetic::General) };
    match name.as_symbol().map(Symbol::name).as_deref() {
        Some("generalring") => Ok(Arithmetic::General),
        Some("crering") => Ok(Arithmetic::RatForms),
        Some("rationalfield") => Ok(Arithmetic::Rational),
        Some("floatfield" | "complexfield") => Ok(Arithmetic::Float),
        Some("bigfloatfield") => Ok(Arithmetic::BigFloat),
        _ => Err(ShapeError::Choice(CHOICES, name.clone()).into()),
    }
}

struct Factored {
    lu: Lu,
    arithmetic: Arithmetic,
    condition_bounds: Vec<Expr>,
}

impl Factored {
    fn new(cx: &Context, matrix: &Expr, field: Option<&Expr>) -> Result<Factored> {
        let arithmetic = chosen_arithmetic(field)?;
        let rows = arithmetic.convert_all(cx, &matrix.want_square()?)?;
        let lu = lu::lu_factor(cx, rows.clone(), arithmetic)?;
        let bounds = arithmetic.is_numeric().then(|| lu.condition_bounds(&rows));
        let bounds = bounds
            .into_iter()
            .flatten()
            .map(|bound| Expr::float(bound).unwrap_or(Expr::symbol("inf")));
        Ok(Factored { lu, arithmetic, condition_bounds: bounds.collect() })
    }

    fn read(e: &Expr) -> Result<Factored> {
        let unfit = || ShapeError::NotFactors(e.clone());
        let [packed, order, field, bounds @ ..] = &e.want_items()?[..] else {
            return Err(unfit().into());
        };
        let packed = packed.want_square()?;
        let order = order
            .want_list()?
            .iter()
            .map(|row| Ok(row.want_positive()? - 1))
            .collect::<Result<Vec<_>>>()?;
        if !order.iter().copied().sorted().eq(0..packed.len()) {
            return Err(unfit().into());
        }
        Ok(Factored {
            lu: Lu { packed, order },
            arithmetic: chosen_arithmetic(Some(field))?,
            condition_bounds: bounds.to_vec(),
        })
    }

    fn solve(&self, cx: &Context, right: &[Vec<Expr>]) -> Result {
        self.lu.solve(cx, &self.arithmetic.convert_all(cx, right)?).map(Expr::matrix)
    }
}

fn lu_factor(s: &mut Session, args: &[Expr]) -> Result {
    let Factored { lu, condition_bounds, .. } = Factored::new(s, &args[0], args.get(1))?;
    let order = Expr::list(lu.order.iter().map(|index| (index + 1).into()));
    let field = args.get(1).cloned().unwrap_or(Expr::symbol("generalring"));
    Ok(Expr::list([Expr::matrix(lu.packed), order, field].into_iter().chain(condition_bounds)))
}

fn get_lu_factors(_: &mut Session, args: &[Expr]) -> Result {
    Ok(Expr::list(Factored::read(&args[0])?.lu.unpacked()?.map(Expr::matrix)))
}

fn lu_backsub(s: &mut Session, args: &[Expr]) -> Result {
    Factored::read(&args[0])?.solve(s, &args[1].want_rows()?)
}

fn linsolve_by_lu(s: &mut Session, args: &[Expr]) -> Result {
    let factored = Factored::new(s, &args[0], args.get(2))?;
    let right =
        if args[1].as_list().is_some() { matrix::transpose(s, &args[1])? } else { args[1].clone() };
    let bound = factored.condition_bounds.last().cloned().unwrap_or(Expr::FALSE);
    Ok(Expr::list([factored.solve(s, &right.want_rows()?)?, bound]))
}

fn invert_by_lu(s: &mut Session, args: &[Expr]) -> Result {
    let factored = Factored::new(s, &args[0], args.get(1))?;
    factored.solve(s, &diagonal(factored.lu.order.len(), &Expr::ONE)?)
}

fn cholesky(s: &mut Session, args: &[Expr]) -> Result {
    let rows = chosen_arithmetic(args.get(1))?.convert_all(s, &args[0].want_square()?)?;
    lu::cholesky(s, &rows).map(Expr::matrix)
}
