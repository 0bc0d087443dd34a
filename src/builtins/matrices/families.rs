//! Matrices that have names.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, sym};
use crate::symbolic::matrix::{blocks, families};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("hilbert_matrix(n)", |_, args| families::hilbert(args[0].want_positive()?).map(Expr::matrix))
        .about("The matrix of `1/(i+j-1)`.")
        .examples(&[("hilbert_matrix(2)", "matrix([1,1/2],[1/2,1/3])")]),
    Builtin::function("cauchy_matrix(xs, [ys])", cauchy_matrix)
        .about("The matrix of `1/(x[i]+y[j])`; by default both lists are the same.")
        .examples(&[("cauchy_matrix([1], [2,3])", "matrix([1/3,1/4])")]),
    Builtin::function("toeplitz(column, [row])", toeplitz)
        .about("The matrix that is constant along diagonals, from its first column and first row. The row is the conjugate of the column by default.")
        .examples(&[("toeplitz([1,2], [1,b,c])", "matrix([1,b,c],[2,1,b])")]),
    Builtin::function("hankel(column, [row])", hankel)
        .about("The matrix that is constant along antidiagonals, from its first column and last row. The row is zero by default.")
        .examples(&[("hankel([1,2], [2,b,c])", "matrix([1,2,b],[2,b,c])")]),
    Builtin::function("polytocompanion(p, x)", |s, args| families::companion(s, &args[0], &args[1].want_variable()?).map(Expr::matrix))
        .about("The companion matrix of a polynomial.")
        .examples(&[("polytocompanion(x^2-x-1, x)", "matrix([0,1],[1,1])")]),
    Builtin::function("JF(value, n)", |_, args| families::jordan_block(&args[0], args[1].want_count()?).map(Expr::matrix))
        .about("The Jordan block with `n` rows for an eigenvalue.")
        .examples(&[("JF(a, 2)", "matrix([a,1],[0,a])")]),
    Builtin::function("diag(blocks)", diag)
        .about("The matrix with a list of matrices or scalars along its diagonal.")
        .examples(&[("diag([matrix([1,2]), x])", "matrix([1,2,0],[0,0,x])")]),
];

fn cauchy_matrix(s: &mut Session, args: &[Expr]) -> Result {
    families::cauchy(s, &args[0].want_items()?, &args[args.len() - 1].want_items()?)
        .map(Expr::matrix)
}

fn toeplitz(s: &mut Session, args: &[Expr]) -> Result {
    let column = args[0].want_items()?;
    let row = match args.get(1) {
        Some(row) => row.want_items()?,
        None => column.iter().map(|e| s.call1(sym::CONJUGATE, e)).collect::<Result<_>>()?,
    };
    families::toeplitz(&column, &row).map(Expr::matrix)
}

fn hankel(_: &mut Session, args: &[Expr]) -> Result {
    let column = args[0].want_items()?;
    let row = args.get(1).map_or_else(|| Ok(vec![Expr::ZERO; column.len()]), Expr::want_items)?;
    families::hankel(&column, &row).map(Expr::matrix)
}

fn diag(_: &mut Session, args: &[Expr]) -> Result {
    let block = |e: Expr| e.want_rows().unwrap_or_else(|_| vec![vec![e]]);
    blocks::direct_sum(&args[0].want_list()?.iter().map(block).collect::<Vec<_>>())
        .map(Expr::matrix)
}
