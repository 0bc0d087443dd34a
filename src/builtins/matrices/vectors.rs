//! Inner products, orthogonal bases and norms.

use super::ShapeError;
use super::products::ctranspose;
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Result, Symbol, sym};
use crate::symbolic::matrix::{Goal, Rows, size, transposed, try_map_entries};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("columnvector(list)", column)
        .about("A list as a matrix with one column.")
        .examples(&[("columnvector([a,b])", "matrix([a],[b])")]),
    Builtin::function("covect(list)", column)
        .about("The same as `columnvector`.")
        .examples(&[("covect([a])", "matrix([a])")]),
    Builtin::function("innerproduct(u, v)", |s, args| inner_product(s, &args[0], &args[1]))
        .about("`conjugate(u) . v`, simplified.")
        .examples(&[("innerproduct([%i,1], [%i,1])", "2")]),
    Builtin::function("inprod(u, v)", |s, args| inner_product(s, &args[0], &args[1]))
        .about("The same as `innerproduct`.")
        .examples(&[("inprod([1,2], [3,4])", "11")]),
    Builtin::function("dotproduct(u, v)", dotproduct)
        .about("`ctranspose(u) . v`, for two columns.")
        .examples(&[("dotproduct(matrix([1], [2]), matrix([3], [4]))", "11")]),
    Builtin::function("unitvector(v)", |s, args| unit_vector(s, &args[0]))
        .about("A vector divided by its length.")
        .examples(&[("unitvector([3,4])", "[3/5,4/5]")]),
    Builtin::function("uvect(v)", |s, args| unit_vector(s, &args[0]))
        .about("The same as `unitvector`.")
        .examples(&[("uvect([0,2])", "[0,1]")]),
    Builtin::function("gramschmidt(vectors, [product])", gramschmidt)
        .about("Makes the rows of a matrix, or a list of lists, orthogonal under `innerproduct` or another function. The entries are factored.")
        .examples(&[("gramschmidt([[1,1], [1,0]])", "[[1,1],[1/2,-1/2]]")]),
    Builtin::function("mat_norm(m, kind)", |s, args| norm(s, &args[0].want_rows()?, &args[1]))
        .about("The greatest sum of absolute values in a column (`1`) or a row (`inf`), or the `frobenius` norm.")
        .examples(&[("mat_norm(matrix([1,-2], [3,4]), 1)", "6")]),
    Builtin::function("mat_cond(m, kind)", condition_number)
        .about("The norm of a matrix times that of its inverse.")
        .examples(&[("mat_cond(matrix([1,2], [3,4]), inf)", "21")]),
    Builtin::function("moore_penrose_pseudoinverse(m)", pseudoinverse)
        .about("The pseudoinverse of a matrix of any shape and rank.")
        .examples(&[("moore_penrose_pseudoinverse(matrix([1,2]))", "matrix([1/5],[2/5])")]),
];

fn column(_: &mut Session, args: &[Expr]) -> Result {
    Ok(Expr::matrix(transposed(&[args[0].want_items()?])))
}

fn inner_product(cx: &Context, u: &Expr, v: &Expr) -> Result {
    cx.ratsimp(&cx.dot_product(&[cx.call1(sym::CONJUGATE, u)?, v.clone()])?)
}

fn dotproduct(s: &mut Session, args: &[Expr]) -> Result {
    for vector in args {
        if size(&vector.want_rows()?).1 != 1 {
            return Err(ShapeError::NotColumn(vector.clone()).into());
        }
    }
    let row = ctranspose(s, &args[..1])?;
    s.dot_product(&[row, args[1].clone()])
}

pub fn unit_vector(cx: &Context, v: &Expr) -> Result {
    cx.div(v, &cx.sqrt(&inner_product(cx, v, v)?)?)
}

pub fn gramschmidt(s: &mut Session, args: &[Expr]) -> Result {
    let vectors =
        if args[0].is_matrix() { args[0].args().into_owned() } else { args[0].want_items()? };
    let product = |s: &mut Session, u: &Expr, v: &Expr| match args.get(1) {
        Some(function) => s.apply(function, &[u.clone(), v.clone()]),
        None => inner_product(s, u, v),
    };
    let (mut basis, mut shown): (Vec<(Expr, Expr)>, Vec<Expr>) = Default::default();
    for vector in vectors {
        let mut rest = vector.as_list().map_or(vector.clone(), |list| Expr::list(list.iter()));
        for (earlier, square) in &basis {
            let overlap = product(s, earlier, &vector)?;
            rest = s.ratsimp(&s.sub(&rest, &s.mul(&s.div(&overlap, square)?, earlier)?)?)?;
        }
        shown.push(if shown.is_empty() {
            rest.clone()
        } else {
            s.call_named("factor", std::slice::from_ref(&rest))?
        });
        let square = product(s, &rest, &rest)?;
        if !square.is_zero() {
            basis.push((rest, square));
        }
    }
    Ok(Expr::list(shown))
}

fn norm(s: &mut Session, rows: &[Vec<Expr>], kind: &Expr) -> Result {
    let sizes = try_map_entries(rows, |entry| s.call_named("cabs", std::slice::from_ref(entry)))?;
    let lines = match kind {
        _ if kind.is_one() => transposed(&sizes),
        Expr::Symbol(sym::INF) => sizes,
        _ if kind.is_symbol(Symbol::new("frobenius")) => {
            let all = sizes.concat();
            return s.sqrt(&s.inner_product(&all, &all)?);
        }
        _ => return Err(ShapeError::Choice("1, inf and frobenius", kind.clone()).into()),
    };
    s.call(sym::MAX, lines.into_iter().map(|line| s.sum(line)).collect::<Result<Vec<_>>>()?)
}

fn condition_number(s: &mut Session, args: &[Expr]) -> Result {
    let rows = args[0].want_square()?;
    let inverse = s.inverse(&rows)?;
    let (forward, backward) = (norm(s, &rows, &args[1])?, norm(s, &inverse, &args[1])?);
    s.mul(&forward, &backward)
}

/// With `m = c . r` for independent columns `c` and rows `r`, this is `r* . (c* . m . r*)^^-1 . c*`.
fn pseudoinverse(s: &mut Session, args: &[Expr]) -> Result {
    let rows = args[0].want_rows()?;
    let conjugated =
        |rows: &[Vec<Expr>]| try_map_entries(rows, |entry| s.call1(sym::CONJUGATE, entry));
    let columns = transposed(&rows);
    let independent: Rows =
        s.pivot_columns(&rows)?.into_iter().map(|j| columns[j].clone()).collect();
    if independent.is_empty() {
        return Ok(Expr::matrix(columns));
    }
    let left = conjugated(&independent)?;
    let right = transposed(&conjugated(&s.echelon(&rows, Goal::Reduced)?[..left.len()])?);
    let core = s.inverse(&s.matrix_product(&s.matrix_product(&left, &rows)?, &right)?)?;
    s.ratsimp(&Expr::matrix(s.matrix_product(&s.matrix_product(&right, &core)?, &left)?))
}
