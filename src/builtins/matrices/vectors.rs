//! Inner products, orthogonal bases and norms.

use super::ShapeError;
use super::products::ctranspose;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, Symbol, sym};
use crate::symbolic::matrix::vectors::{self, Norm, hermitian_product, unit_vector};
use crate::symbolic::matrix::{self, size, transposed, try_map_entries};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("columnvector(list)", column)
        .about("A list as a matrix with one column.")
        .examples(&[("columnvector([a,b])", "matrix([a],[b])")]),
    Builtin::function("covect(list)", column)
        .about("The same as `columnvector`.")
        .examples(&[("covect([a])", "matrix([a])")]),
    Builtin::function("innerproduct(u, v)", |s, args| hermitian_product(s, &args[0], &args[1]))
        .about("`conjugate(u) . v`, simplified.")
        .examples(&[("innerproduct([%i,1], [%i,1])", "2")]),
    Builtin::function("inprod(u, v)", |s, args| hermitian_product(s, &args[0], &args[1]))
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
    Builtin::function("moore_penrose_pseudoinverse(m)", |s, args| vectors::pseudoinverse(s, &args[0].want_rows()?))
        .about("The pseudoinverse of a matrix of any shape and rank.")
        .examples(&[("moore_penrose_pseudoinverse(matrix([1,2]))", "matrix([1/5],[2/5])")]),
];

fn column(_: &mut Session, args: &[Expr]) -> Result {
    Ok(Expr::matrix(transposed(&[args[0].want_items()?])))
}

fn dotproduct(s: &mut Session, args: &[Expr]) -> Result {
    for vector in args {
        if size(&vector.want_rows()?).1 != 1 {
            return Err(ShapeError::NotColumn(vector.clone()).into());
        }
    }
    let row = ctranspose(s, &args[..1])?;
    matrix::dot_product(s, &[row, args[1].clone()])
}

pub fn gramschmidt(s: &mut Session, args: &[Expr]) -> Result {
    let vectors =
        if args[0].is_matrix() { args[0].args().into_owned() } else { args[0].want_items()? };
    let product = |s: &mut Session, u: &Expr, v: &Expr| match args.get(1) {
        Some(function) => s.apply(function, &[u.clone(), v.clone()]),
        None => hermitian_product(s, u, v),
    };
    let mut orthogonal = vectors::gram_schmidt(s, &vectors, product)?;
    for vector in orthogonal.iter_mut().skip(1) {
        *vector = s.call_named("factor", std::slice::from_ref(vector))?;
    }
    Ok(Expr::list(orthogonal))
}

fn norm(s: &mut Session, rows: &[Vec<Expr>], kind: &Expr) -> Result {
    let kind = match kind {
        _ if kind.is_one() => Norm::ColumnSum,
        Expr::Symbol(sym::INF) => Norm::RowSum,
        _ if kind.is_symbol(Symbol::new("frobenius")) => Norm::Frobenius,
        _ => return Err(ShapeError::Choice("1, inf and frobenius", kind.clone()).into()),
    };
    let sizes = try_map_entries(rows, |entry| s.call_named("cabs", std::slice::from_ref(entry)))?;
    vectors::norm(s, sizes, kind)
}

fn condition_number(s: &mut Session, args: &[Expr]) -> Result {
    let rows = args[0].want_square()?;
    let inverse = matrix::inverse(s, &rows)?;
    let (forward, backward) = (norm(s, &rows, &args[1])?, norm(s, &inverse, &args[1])?);
    s.mul(&forward, &backward)
}
