//! Determinants, inverses, echelon forms and the spaces of a matrix.

use super::ShapeError;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Head, Result, Symbol, opt, sym};
use crate::linear::Goal;
use crate::symbolic::matrix::{self, Rows, size, transposed};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("determinant(m)", determinant)
        .about("The determinant. A small matrix of expressions is expanded by minors, and left so. With rat forms among the entries, `modulus` applies.")
        .examples(&[("determinant(matrix([a,b], [c,d]))", "a*d-b*c")]),
    Builtin::function("newdet(m)", |s, args| matrix::determinant(s, &s.rat(&args[0], &[])?.want_square()?))
        .about("The determinant as a rat form.")
        .examples(&[("newdet(matrix([x+1,1], [1,x-1]))", "x^2-2")]),
    Builtin::function("permanent(m)", |s, args| matrix::permanent(s, &args[0].want_square()?))
        .about("The determinant without its changes of sign, as a rat form.")
        .examples(&[("permanent(matrix([1,2], [3,4]))", "10")]),
    Builtin::function("charpoly(m, x)", |s, args| matrix::characteristic_polynomial(s, &args[0].want_square()?, &args[1]))
        .about("The determinant of `m - x*ident(n)`.")
        .examples(&[("expand(charpoly(matrix([1,2], [3,4]), x))", "x^2-5*x-2")]),
    Builtin::function("ncharpoly(m, x)", ncharpoly)
        .about("The determinant of `x*ident(n) - m`, ordered by powers of `x`.")
        .examples(&[("ncharpoly(matrix([2]), x)", "x-2")]),
    Builtin::function("adjoint(m)", |s, args| matrix::adjoint(s, &args[0].want_square()?).map(Expr::matrix))
        .about("The transpose of the matrix of cofactors.")
        .examples(&[("adjoint(matrix([a,b], [c,d]))", "matrix([d,-b],[-c,a])")]),
    Builtin::function("invert(m)", invert)
        .about("The inverse. With rat forms among the entries it is taken under `modulus`, which need not be prime.")
        .examples(&[
            ("invert(matrix([1,2], [3,4]))", "matrix([-2,1],[3/2,-1/2])"),
            ("modulus: 26$ invert(rat(matrix([2,3], [3,2])))", "matrix([10,11],[11,10])"),
        ]),
    Builtin::function("invert_by_adjoint(m)", invert)
        .about("The same as `invert`.")
        .examples(&[("invert_by_adjoint(diag_matrix(a, b))", "matrix([1/a,0],[0,1/b])")]),
    Builtin::option(opt::DETOUT).about("Whether `invert` keeps the determinant outside the matrix."),
    Builtin::option(opt::RATMX).about("Whether determinants, inverses and products of matrices are computed as rat forms."),
    Builtin::function("rank(m)", rank)
        .about("The number of independent rows, under `modulus` if it is set. Names count as independent.")
        .examples(&[("rank(matrix([1,2], [2,4]))", "1")]),
    Builtin::function("linalg_rank(m)", rank)
        .about("The same as `rank`.")
        .examples(&[("linalg_rank(ident(2))", "2")]),
    Builtin::function("nullity(m)", nullity)
        .about("The dimension of the nullspace.")
        .examples(&[("nullity(matrix([1,2,3]))", "2")]),
    Builtin::function("echelon(m)", |s, args| matrix::echelon(s, &args[0].want_rows()?, Goal::Triangular).map(Expr::matrix))
        .about("A row echelon form in which each row starts with 1, under `modulus` if it is set.")
        .examples(&[("echelon(matrix([2,4], [3,5]))", "matrix([1,2],[0,1])")]),
    Builtin::function("triangularize(m)", |s, args| matrix::triangularize(s, &args[0].want_rows()?).map(Expr::matrix))
        .about("A row echelon form without fractions.")
        .examples(&[("triangularize(matrix([2,4], [3,5]))", "matrix([2,4],[0,-2])")]),
    Builtin::function("nullspace(m)", |s, args| Ok(span(matrix::nullspace(s, &args[0].want_rows()?)?)))
        .about("The span of a basis of the columns that the matrix sends to zero, under `modulus` if it is set.")
        .examples(&[("nullspace(matrix([1,2], [2,4]))", "span(matrix([-2],[1]))")]),
    Builtin::function("columnspace(m)", columnspace)
        .about("The span of the first columns that are independent.")
        .examples(&[("columnspace(matrix([1,2], [2,4]))", "span(matrix([1],[2]))")]),
    Builtin::function("orthogonal_complement(column, ...)", orthogonal_complement)
        .about("The span of a basis of the columns that are orthogonal to all of these.")
        .examples(&[("orthogonal_complement(matrix([1], [2]))", "span(matrix([-2],[1]))")]),
    Builtin::rule("span(...)", |_, args| Ok(Some(span_of(args.to_vec()))))
        .about("Stands for the space that some columns span; `args` gives them.")
        .examples(&[("args(nullspace(matrix([1,1])))", "[matrix([-1],[1])]")]),
];

fn determinant(s: &mut Session, args: &[Expr]) -> Result {
    match &args[0] {
        Expr::Matrix(_) => matrix::determinant(s, &args[0].want_square()?),
        Expr::List(row) => matrix::determinant(s, &Expr::matrix([row.to_vec()]).want_square()?),
        number if number.is_number() => Ok(number.clone()),
        other => Ok(Expr::simplified(Head::noun(Symbol::new("determinant")), [other.clone()])),
    }
}

fn ncharpoly(s: &mut Session, args: &[Expr]) -> Result {
    let rows = args[0].want_square()?;
    let poly = matrix::characteristic_polynomial(s, &rows, &args[1])?;
    s.ratsimp_by(&if rows.len() % 2 == 1 { s.neg(&poly)? } else { poly }, &args[1..])
}

fn invert(s: &mut Session, args: &[Expr]) -> Result {
    let rows = args[0].want_square()?;
    if !s.get(opt::DETOUT) {
        return Ok(matrix::scalarized(s, matrix::inverse(s, &rows)?));
    }
    let (adjoint, determinant) = matrix::adjoint_and_determinant(s, &rows)?;
    let over = |divisor| Expr::verbatim(sym::DIVIDE, [Expr::matrix(adjoint), divisor]);
    Ok(if determinant.has_minus_sign() {
        Expr::verbatim(sym::MINUS, [over(s.neg(&determinant)?)])
    } else {
        over(determinant)
    })
}

fn rank(s: &mut Session, args: &[Expr]) -> Result {
    matrix::rank(s, &args[0].want_rows()?).map(Expr::from)
}

fn nullity(s: &mut Session, args: &[Expr]) -> Result {
    let rows = args[0].want_rows()?;
    Ok((size(&rows).1 - matrix::rank(s, &rows)?).into())
}

fn span_of(columns: Vec<Expr>) -> Expr {
    Expr::simplified(Symbol::new("span"), Expr::set(columns).args().to_vec())
}

fn span(vectors: Rows) -> Expr {
    span_of(vectors.into_iter().map(|vector| Expr::matrix(transposed(&[vector]))).collect())
}

fn columnspace(s: &mut Session, args: &[Expr]) -> Result {
    Ok(span(matrix::independent_columns(s, &args[0].want_rows()?)?))
}

fn orthogonal_complement(s: &mut Session, args: &[Expr]) -> Result {
    let row = |column: &Expr| match &transposed(&column.want_rows()?)[..] {
        [entries] => entries
            .iter()
            .map(|e| s.call1(sym::CONJUGATE, e))
            .collect::<Result<Vec<_>>>()
            .map(Expr::list),
        _ => Err(ShapeError::NotColumn(column.clone()).into()),
    };
    let rows = s.call(sym::MATRIX, args.iter().map(row).collect::<Result<Vec<_>>>()?)?;
    Ok(span(matrix::nullspace(s, &rows.want_rows()?)?))
}
