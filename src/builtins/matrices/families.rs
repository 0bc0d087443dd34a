//! Matrices that have names.

use crate::eval::{Builtin, Session};
use crate::expr::polynomial::Frame;
use crate::expr::{Expr, Result, Wanted, sym};
use crate::symbolic::matrix::{size, tabulate};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("hilbert_matrix(n)", hilbert_matrix)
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
    Builtin::function("polytocompanion(p, x)", companion)
        .about("The companion matrix of a polynomial.")
        .examples(&[("polytocompanion(x^2-x-1, x)", "matrix([0,1],[1,1])")]),
    Builtin::function("JF(value, n)", jordan_block)
        .about("The Jordan block with `n` rows for an eigenvalue.")
        .examples(&[("JF(a, 2)", "matrix([a,1],[0,a])")]),
    Builtin::function("diag(blocks)", diag)
        .about("The matrix with a list of matrices or scalars along its diagonal.")
        .examples(&[("diag([matrix([1,2]), x])", "matrix([1,2,0],[0,0,x])")]),
];

fn hilbert_matrix(_: &mut Session, args: &[Expr]) -> Result {
    let order = args[0].want_positive()?;
    tabulate(order, order, |i, j| Ok(Expr::fraction(1, (i + j + 1) as i64))).map(Expr::matrix)
}

fn cauchy_matrix(s: &mut Session, args: &[Expr]) -> Result {
    let (xs, ys) = (args[0].want_items()?, args[args.len() - 1].want_items()?);
    tabulate(xs.len(), ys.len(), |i, j| s.recip(&s.add(&xs[i], &ys[j])?)).map(Expr::matrix)
}

fn toeplitz(s: &mut Session, args: &[Expr]) -> Result {
    let column = args[0].want_items()?;
    let row = match args.get(1) {
        Some(row) => row.want_items()?,
        None => column.iter().map(|e| s.call1(sym::CONJUGATE, e)).collect::<Result<_>>()?,
    };
    let entry = |i: usize, j: usize| Ok(if i >= j { &column[i - j] } else { &row[j - i] }.clone());
    tabulate(column.len(), row.len(), entry).map(Expr::matrix)
}

fn hankel(_: &mut Session, args: &[Expr]) -> Result {
    let column = args[0].want_items()?;
    let row = args.get(1).map_or_else(|| Ok(vec![Expr::ZERO; column.len()]), Expr::want_items)?;
    let values: Vec<&Expr> = column.iter().chain(row.iter().skip(1)).collect();
    tabulate(column.len(), row.len(), |i, j| Ok(values[i + j].clone())).map(Expr::matrix)
}

fn companion(s: &mut Session, args: &[Expr]) -> Result {
    let variable = args[1].want_variable()?;
    let (frame, fractions) = Frame::convert(s, &args[..1], std::slice::from_ref(&variable))?;
    let is_polynomial =
        !fractions[0].denominator().is_some_and(|below| below.degree(0).is_positive())
            && !frame.variables()[1..].iter().any(|other| other.contains(&variable));
    if !is_polynomial {
        return Err(Wanted::Polynomial.but_found(&args[0]));
    }
    let poly = fractions[0].numerator();
    let degree = poly.degree(0);
    let (order, leading) = (degree.to_usize().unwrap_or(usize::MAX), poly.coefficient(0, &degree));
    let rows = tabulate(order, order, |i, j| {
        if j + 1 < order {
            return Ok(usize::from(i == j + 1).into());
        }
        frame.general(
            s,
            &crate::poly::Fraction::new(-&poly.coefficient(0, &i.into()), leading.clone())?,
        )
    });
    rows.map(Expr::matrix)
}

fn jordan_block(_: &mut Session, args: &[Expr]) -> Result {
    let order = args[1].want_count()?;
    let entry = |i, j| Ok(if i == j { args[0].clone() } else { usize::from(j == i + 1).into() });
    tabulate(order, order, entry).map(Expr::matrix)
}

fn diag(_: &mut Session, args: &[Expr]) -> Result {
    let block = |e: Expr| e.want_rows().unwrap_or_else(|_| vec![vec![e]]);
    let blocks: Vec<_> = args[0].want_list()?.iter().map(block).collect();
    let (height, width) =
        blocks.iter().map(|block| size(block)).fold((0, 0), |a, b| (a.0 + b.0, a.1 + b.1));
    let (mut rows, mut top, mut left) = (tabulate(height, width, |_, _| Ok(Expr::ZERO))?, 0, 0);
    for block in &blocks {
        for (row, own) in rows[top..].iter_mut().zip(block) {
            row[left..left + own.len()].clone_from_slice(own);
        }
        (top, left) = (top + block.len(), left + size(block).1);
    }
    Ok(Expr::matrix(rows))
}
