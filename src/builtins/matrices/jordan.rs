//! Jordan forms, and functions of a matrix.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, Wanted, sym};
use crate::symbolic::matrix::jordan::{self, Blocks, blocks_of, function_of_matrix};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("jordan(m)", jordan)
        .about("For each eigenvalue, a list of it and the sizes of its Jordan blocks.")
        .examples(&[("jordan(matrix([4,1,0], [0,4,0], [0,0,4]))", "[[4,2,1]]")]),
    Builtin::function("dispJordan(blocks)", jordan_matrix)
        .about("The Jordan matrix for what `jordan` gives.")
        .examples(&[("dispJordan([[4,2], [7,1]])", "matrix([4,1,0],[0,4,0],[0,0,7])")]),
    Builtin::function("minimalPoly(blocks)", minimal_polynomial)
        .about("The minimal polynomial in `x`, for what `jordan` gives.")
        .examples(&[("minimalPoly([[4,2,1]])", "(x-4)^2")]),
    Builtin::function("ModeMatrix(m, [blocks])", mode_matrix)
        .about("A matrix `p` of generalised eigenvectors, for which `p^^-1 . m . p` is the Jordan matrix.")
        .examples(&[("m: matrix([3,1], [-1,5])$ p: ModeMatrix(m)$ p^^-1 . m . p", "matrix([4,1],[0,4])")]),
    Builtin::function("mat_function(f, m)", mat_function)
        .about("An analytic function of a matrix, if all the eigenvalues can be found.")
        .examples(&[("mat_function(sqrt, matrix([4,8], [0,4]))", "matrix([2,2],[0,2])")]),
    Builtin::function("matrixexp(m, [t])", matrixexp)
        .about("The exponential of `t*m`, if all the eigenvalues can be found.")
        .examples(&[("matrixexp(matrix([0,1], [0,0]), t)", "matrix([1,t],[0,1])")]),
];

fn want_blocks(e: &Expr) -> Result<Blocks> {
    let block = |item: &Expr| match &item.want_items()?[..] {
        [value, sizes @ ..] => {
            Ok((value.clone(), sizes.iter().map(Expr::want_positive).collect::<Result<_>>()?))
        }
        [] => Err(Wanted::Compound.but_found(item)),
    };
    e.want_items()?.iter().map(block).collect()
}

fn jordan(s: &mut Session, args: &[Expr]) -> Result {
    let listed = |(value, sizes): (Expr, Vec<usize>)| {
        Expr::list([value].into_iter().chain(sizes.into_iter().map(Expr::from)))
    };
    Ok(Expr::list(blocks_of(s, &args[0].want_square()?)?.into_iter().map(listed)))
}

fn jordan_matrix(_: &mut Session, args: &[Expr]) -> Result {
    jordan::jordan_matrix(&want_blocks(&args[0])?).map(Expr::matrix)
}

fn minimal_polynomial(s: &mut Session, args: &[Expr]) -> Result {
    jordan::minimal_polynomial(s, &want_blocks(&args[0])?, &Expr::symbol("x"))
}

fn mode_matrix(s: &mut Session, args: &[Expr]) -> Result {
    let rows = args[0].want_square()?;
    let blocks = args.get(1).map(want_blocks).transpose()?;
    jordan::mode_matrix(s, &rows, blocks).map(Expr::matrix)
}

fn mat_function(s: &mut Session, args: &[Expr]) -> Result {
    let (rows, x) = (args[1].want_square()?, Expr::symbol("%eigenvalue"));
    let f = s.apply(&args[0], std::slice::from_ref(&x))?;
    s.expand(&function_of_matrix(s, &f, &x, &rows)?)
}

fn matrixexp(s: &mut Session, args: &[Expr]) -> Result {
    let (rows, x) = (args[0].want_square()?, Expr::symbol("%eigenvalue"));
    let f = s.call1(sym::EXP, &s.mul(args.get(1).unwrap_or(&Expr::ONE), &x)?)?;
    function_of_matrix(s, &f, &x, &rows)
}
