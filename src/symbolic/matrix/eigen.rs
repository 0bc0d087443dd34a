//! Eigenvalues and eigenvectors.

pub use super::spaces::eigenspace;
use super::{MatrixError, Rows, characteristic_polynomial, from_floats};
use crate::expr::{Context, Expr, Result, Wanted};
use crate::linear::{Matrix, floats};
use crate::symbolic::solve;

/// Each eigenvalue with its multiplicity.
pub type Spectrum = Vec<(Expr, usize)>;

pub fn spectrum(cx: &Context, rows: &[Vec<Expr>]) -> Result<Spectrum> {
    let unknown = Expr::symbol("%eigenvalue");
    let solutions =
        solve::solve_for(cx, &characteristic_polynomial(cx, rows, &unknown)?, &unknown)?;
    let roots = solutions.unwrap_or_default().roots.into_iter();
    let explicit = roots.filter(|root| root.left == unknown && !root.right.contains(&unknown));
    let mut spectrum = Spectrum::new();
    'roots: for root in explicit {
        let Some(count) = root.multiplicity.to_usize() else { continue };
        // Roots of different factors may be one number in two forms.
        for (known, multiplicity) in &mut spectrum {
            if cx.is_zero_divisor(&cx.sub(known, &root.right)?)? {
                *multiplicity += count;
                continue 'roots;
            }
        }
        spectrum.push((root.right, count));
    }
    Ok(spectrum)
}

pub fn shortfall(spectrum: &Spectrum, order: usize) -> Option<MatrixError> {
    let count = spectrum.iter().map(|(_, multiplicity)| multiplicity).sum();
    (count < order).then_some(MatrixError::MissingEigenvalues(count, order))
}

/// An error unless every eigenvalue is found.
pub fn full_spectrum(cx: &Context, rows: &[Vec<Expr>]) -> Result<Spectrum> {
    let spectrum = spectrum(cx, rows)?;
    shortfall(&spectrum, rows.len()).map_or(Ok(spectrum), |error| Err(error.into()))
}

/// The eigenvalues of a symmetric matrix as floats, and a matrix whose columns are the eigenvectors.
pub fn symmetric_eigensystem(cx: &Context, rows: &[Vec<Expr>]) -> Result<(Vec<Expr>, Rows)> {
    let float = |e: &Expr| cx.to_float(e)?.as_f64().ok_or_else(|| Wanted::Real.but_found(e));
    let (values, vectors) = floats::symmetric_eigensystem(Matrix::try_from_rows(rows, float)?)
        .ok_or(MatrixError::NotSymmetric)?;
    Ok((values.into_iter().map(Expr::float).collect::<Result<_>>()?, from_floats(&vectors)?))
}
