//! Matrices from rows, rules and derivatives.

use std::slice;

use super::ShapeError;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, Symbol, sym};
use crate::symbolic::matrix::{self, MatrixError, Rows, blocks, tabulate, try_map_entries};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("matrix(...)", |s, args| s.call(sym::MATRIX, args.to_vec()))
        .about("The matrix with these lists as its rows. `+`, `*`, `/` and `^` act entry by entry; `.` and `^^` are the product and the power.")
        .examples(&[("m: matrix([1,2], [3,4])$ [m[2,1], m[1]]", "[3,[1,2]]")]),
    Builtin::function("matrixp(e)", |_, args| Ok(args[0].is_matrix().into()))
        .about("Whether this is a matrix.")
        .examples(&[("matrixp([[1]])", "false")]),
    Builtin::function("copymatrix(m)", |_, args| args[0].want_rows().map(Expr::matrix))
        .about("A new matrix of the same entries, so that assigning to one leaves the other alone.")
        .examples(&[("a: ident(1)$ b: copymatrix(a)$ b[1,1]: 0$ a", "matrix([1])")]),
    Builtin::function("ident(n)", |_, args| diagonal(&args[0], &Expr::ONE))
        .about("The identity matrix with `n` rows.")
        .examples(&[("ident(2)", "matrix([1,0],[0,1])")]),
    Builtin::function("diagmatrix(n, value)", |_, args| diagonal(&args[0], &args[1]))
        .about("The matrix with `n` rows and one value all along its diagonal.")
        .examples(&[("diagmatrix(2, x)", "matrix([x,0],[0,x])")]),
    Builtin::function("zeromatrix(rows, columns)", |_, args| sized(args, |_, _| Ok(Expr::ZERO)))
        .about("A matrix of zeros.")
        .examples(&[("zeromatrix(1, 2)", "matrix([0,0])")]),
    Builtin::function("ematrix(rows, columns, value, i, j)", ematrix)
        .about("A matrix of zeros but for one entry.")
        .examples(&[("ematrix(2, 2, x, 1, 2)", "matrix([0,x],[0,0])")]),
    Builtin::function("genmatrix(a, last_row, [last_column], [first_row], [first_column])", genmatrix)
        .about("The matrix of the elements `a[i,j]` of an array, or of the values of a lambda expression. Rows and columns start at 1 by default.")
        .examples(&[("genmatrix(lambda([i,j], i/j), 2, 2)", "matrix([1,1/2],[2,1])")]),
    Builtin::function("identfor(m, [field])", |s, args| shaped_like(s, args, Expr::ONE))
        .about("The identity matrix with the shape of `m`, blocks included.")
        .examples(&[("identfor(matrix([a,b], [c,d]))", "matrix([1,0],[0,1])")]),
    Builtin::function("zerofor(m, [field])", |s, args| shaped_like(s, args, Expr::ZERO))
        .about("The zero matrix with the shape of `m`, blocks included.")
        .examples(&[("zerofor(matrix([a,b]))", "matrix([0,0])")]),
    Builtin::function("zeromatrixp(m)", |s, args| Ok(blocks::is_zero(s, &args[0])?.into()))
        .about("Whether every entry is known to equal zero.")
        .examples(&[("zeromatrixp(matrix([0,0.0]))", "true")]),
    Builtin::function("diag_matrix(entry, ...)", |_, args| blocks::block_diagonal(args).map(Expr::matrix))
        .about("The matrix with these entries on its diagonal. If they are matrices, the zeros are too.")
        .examples(&[("diag_matrix(a, b)", "matrix([a,0],[0,b])")]),
    Builtin::function("matrixmap(f, m)", matrixmap)
        .about("Applies a function to each entry.")
        .examples(&[("matrixmap(f, matrix([a,b]))", "matrix([f(a),f(b)])")]),
    Builtin::function("addmatrices(f, m, ...)", addmatrices)
        .about("Applies a function to the corresponding entries of matrices.")
        .examples(&[("addmatrices(f, matrix([a]), matrix([b]))", "matrix([f(a,b)])")]),
    Builtin::function("jacobian(functions, variables)", jacobian)
        .about("The matrix of first derivatives, a row for each function.")
        .examples(&[("jacobian([x*y, x], [x,y])", "matrix([y,x],[1,0])")]),
    Builtin::function("wronskian(functions, x)", wronskian)
        .about("The square matrix of functions and their successive derivatives.")
        .examples(&[("wronskian([x, x^2], x)", "matrix([x,x^2],[1,2*x])")]),
    Builtin::function("hessian(e, variables)", hessian)
        .about("The matrix of second derivatives.")
        .examples(&[("hessian(x^2*y, [x,y])", "matrix([2*y,2*x],[2*x,0])")]),
];

fn diagonal(order: &Expr, value: &Expr) -> Result {
    matrix::diagonal(order.want_count()?, value).map(Expr::matrix)
}

fn sized(args: &[Expr], entry: impl FnMut(usize, usize) -> Result) -> Result {
    tabulate(args[0].want_count()?, args[1].want_count()?, entry).map(Expr::matrix)
}

fn ematrix(_: &mut Session, args: &[Expr]) -> Result {
    let place = (args[3].want_positive()? - 1, args[4].want_positive()? - 1);
    sized(args, |i, j| Ok(if (i, j) == place { args[2].clone() } else { Expr::ZERO }))
}

fn genmatrix(s: &mut Session, args: &[Expr]) -> Result {
    let bound = |index: usize, default: i64| args.get(index).map_or(Ok(default), Expr::want_i64);
    let (last_row, first_row) = (bound(1, 1)?, bound(3, 1)?);
    let (last_column, first_column) = (bound(2, last_row)?, bound(4, first_row)?);
    if last_row < first_row || last_column < first_column {
        return Err(ShapeError::EmptyRange.into());
    }
    let count = |first: i64, last: i64| (last.abs_diff(first) as usize).saturating_add(1);
    let rows = tabulate(count(first_row, last_row), count(first_column, last_column), |i, j| {
        s.element(&args[0], &[Expr::int(first_row + i as i64), Expr::int(first_column + j as i64)])
    });
    rows.map(Expr::matrix)
}

fn shaped_like(s: &mut Session, args: &[Expr], on_diagonal: Expr) -> Result {
    let arithmetic = super::factors::chosen_arithmetic(args.get(1))?;
    blocks::filled(
        &args[0],
        &arithmetic.convert(s, &on_diagonal)?,
        &arithmetic.convert(s, &Expr::ZERO)?,
    )
}

fn matrixmap(s: &mut Session, args: &[Expr]) -> Result {
    let mut apply = |entry: &Expr| s.apply(&args[0], slice::from_ref(entry));
    match &args[1] {
        Expr::List(list) => {
            list.iter().map(|item| apply(&item)).collect::<Result<Vec<_>>>().map(Expr::list)
        }
        other => try_map_entries(&other.want_rows()?, apply).map(Expr::matrix),
    }
}

fn addmatrices(s: &mut Session, args: &[Expr]) -> Result {
    let all = args[1..].iter().map(Expr::want_rows).collect::<Result<Vec<Rows>>>()?;
    let (height, width) = matrix::size(&all[0]);
    if all.iter().any(|rows| matrix::size(rows) != (height, width)) {
        return Err(MatrixError::Mismatch.into());
    }
    let entry = |i: usize, j: usize| {
        s.apply(&args[0], &all.iter().map(|rows| rows[i][j].clone()).collect::<Vec<_>>())
    };
    tabulate(height, width, entry).map(Expr::matrix)
}

fn derivatives(s: &mut Session, functions: &[Expr], variables: &[Expr]) -> Result<Rows> {
    tabulate(functions.len(), variables.len(), |i, j| {
        s.call_named("diff", &[functions[i].clone(), variables[j].clone()])
    })
}

fn jacobian(s: &mut Session, args: &[Expr]) -> Result {
    match (args[0].want_items(), args[1].want_items()) {
        (Ok(functions), Ok(variables)) => derivatives(s, &functions, &variables).map(Expr::matrix),
        _ => Ok(Expr::simplified(Symbol::new("jacobian"), args.to_vec())),
    }
}

fn wronskian(s: &mut Session, args: &[Expr]) -> Result {
    let mut rows = vec![args[0].want_items()?];
    for above in 0..rows[0].len().saturating_sub(1) {
        rows.push(derivatives(s, &rows[above], &args[1..])?.concat());
    }
    Ok(Expr::matrix(rows))
}

fn hessian(s: &mut Session, args: &[Expr]) -> Result {
    let Ok(variables) = args[1].want_items() else {
        return Ok(Expr::simplified(Symbol::new("hessian"), args.to_vec()));
    };
    let gradient = derivatives(s, &args[..1], &variables)?.concat();
    derivatives(s, &gradient, &variables).map(Expr::matrix)
}
