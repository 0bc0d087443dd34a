//! Eigenvalues and eigenvectors.

use super::ShapeError;
use super::vectors::gramschmidt;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, Symbol, opt};
use crate::symbolic::matrix::eigen::{
    Spectrum, eigenspace, shortfall, spectrum, symmetric_eigensystem,
};
use crate::symbolic::matrix::vectors::unit_vector;
use crate::symbolic::matrix::{self, Rows, transposed, try_map_entries};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("eigenvalues(m)", eigenvalues)
        .about("The eigenvalues that `solve` finds, and their multiplicities.")
        .examples(&[("eigenvalues(matrix([2,1], [0,2]))", "[[2],[2]]")]),
    Builtin::function("eivals(m)", eigenvalues)
        .about("The same as `eigenvalues`.")
        .examples(&[("eivals(matrix([5]))", "[[5],[1]]")]),
    Builtin::function("eigenvectors(m)", |s, args| Ok(System::of(s, &args[0])?.into()))
        .about("What `eigenvalues` gives, and for each eigenvalue a basis of its eigenvectors.")
        .examples(&[("eigenvectors(matrix([2,1], [0,2]))", "[[[2],[2]],[[[1,0]]]]")]),
    Builtin::function("eivects(m)", |s, args| Ok(System::of(s, &args[0])?.into()))
        .about("The same as `eigenvectors`.")
        .examples(&[("eivects(matrix([5]))", "[[[5],[1]],[[[1]]]]")]),
    Builtin::function("uniteigenvectors(m)", |s, args| Ok(System::of_units(s, &args[0])?.into()))
        .about("Like `eigenvectors`, with vectors of length 1.")
        .examples(&[("uniteigenvectors(matrix([5,-3], [3,-1]))[2]", "[[[1/sqrt(2),1/sqrt(2)]]]")]),
    Builtin::function("ueivects(m)", |s, args| Ok(System::of_units(s, &args[0])?.into()))
        .about("The same as `uniteigenvectors`.")
        .examples(&[("ueivects(matrix([5]))", "[[[5],[1]],[[[1]]]]")]),
    Builtin::function("similaritytransform(m)", similarity_transform)
        .about("Like `uniteigenvectors`. If it can, it also sets `leftmatrix` and `rightmatrix` so that `leftmatrix . m . rightmatrix` is diagonal.")
        .examples(&[("m: matrix([1,1], [0,0])$ similaritytransform(m)$ (leftmatrix . m . rightmatrix)[1,2]", "0")]),
    Builtin::function("simtran(m)", similarity_transform)
        .about("The same as `similaritytransform`.")
        .examples(&[("simtran(ident(2))$ rightmatrix", "matrix([1,0],[0,1])")]),
    Builtin::option(opt::NONDIAGONALIZABLE).about("Whether the last call of `eigenvectors` found too few of them."),
    Builtin::option(opt::HERMITIANMATRIX).about("Whether `eigenvectors` makes the vectors for each eigenvalue orthogonal."),
    Builtin::option(opt::KNOWNEIGVALS).about("Whether `eigenvectors` takes the eigenvalues from `listeigvals`."),
    Builtin::function("eigens_by_jacobi(m, [field])", eigens_by_jacobi)
        .about("The eigenvalues of a symmetric matrix as floats, and a matrix whose columns are the eigenvectors.")
        .examples(&[("first(eigens_by_jacobi(matrix([2,1], [1,2])))", "[1.0,3.0]")]),
];

fn listed(spectrum: Spectrum) -> Expr {
    let multiplicities = Expr::list(spectrum.iter().map(|&(_, count)| count.into()));
    Expr::list([Expr::list(spectrum.into_iter().map(|(value, _)| value)), multiplicities])
}

fn eigenvalues(s: &mut Session, args: &[Expr]) -> Result {
    let rows = args[0].want_square()?;
    let spectrum = spectrum(s, &rows)?;
    if let Some(warning) = shortfall(&spectrum, rows.len()) {
        s.warn(warning);
    }
    Ok(if spectrum.is_empty() { Expr::list([]) } else { listed(spectrum) })
}

struct System {
    /// As `eigenvalues` gives them.
    values: Expr,
    spaces: Vec<Vec<Expr>>,
}

impl System {
    fn of(s: &mut Session, matrix: &Expr) -> Result<System> {
        let rows = matrix.want_square()?;
        let values = match s.value(Symbol::new("listeigvals")).filter(|_| s.get(opt::KNOWNEIGVALS))
        {
            Some(known) => known.clone(),
            None => eigenvalues(s, std::slice::from_ref(matrix))?,
        };
        let mut spaces = Vec::new();
        for value in
            values.want_list()?.get(0).map_or(Ok(Vec::new()), |first| first.want_items())?
        {
            let mut basis = Expr::list(eigenspace(s, &rows, &value)?.into_iter().map(Expr::list));
            if s.get(opt::HERMITIANMATRIX) {
                basis = gramschmidt(s, &[basis])?;
            }
            spaces.push(basis.want_items()?);
        }
        s.set_value(opt::NONDIAGONALIZABLE.symbol, (spaces.concat().len() < rows.len()).into())?;
        Ok(System { values, spaces })
    }

    fn of_units(s: &mut Session, matrix: &Expr) -> Result<System> {
        let System { values, spaces } = System::of(s, matrix)?;
        Ok(System { values, spaces: try_map_entries(&spaces, |vector| unit_vector(s, vector))? })
    }
}

impl From<System> for Expr {
    fn from(system: System) -> Expr {
        Expr::list([system.values, Expr::list(system.spaces.into_iter().map(Expr::list))])
    }
}

fn similarity_transform(s: &mut Session, args: &[Expr]) -> Result {
    let system = System::of_units(s, &args[0])?;
    if !s.get(opt::NONDIAGONALIZABLE) {
        let vectors =
            system.spaces.iter().flatten().map(Expr::want_items).collect::<Result<Rows>>()?;
        let right = Expr::matrix(transposed(&vectors));
        let left = Expr::matrix(matrix::inverse(s, &right.want_square()?)?);
        s.set_value(Symbol::new("leftmatrix"), left)?;
        s.set_value(Symbol::new("rightmatrix"), right)?;
    }
    Ok(system.into())
}

fn eigens_by_jacobi(s: &mut Session, args: &[Expr]) -> Result {
    if let Some(other) = args.get(1).filter(|field| !field.is_symbol(Symbol::new("floatfield"))) {
        return Err(ShapeError::Choice("floatfield", other.clone()).into());
    }
    let (values, vectors) = symmetric_eigensystem(s, &args[0].want_square()?)?;
    Ok(Expr::list([Expr::list(values), Expr::matrix(vectors)]))
}
