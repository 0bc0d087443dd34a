//! Bézout's identity in one of the variables.

use super::compression::Compression;
use super::division::divide_exactly;
use super::one_variable;
use super::subresultant::remainder_sequence;
use crate::poly::Poly;
use crate::ring::NotInvertible;

/// `left * first + right * second = combination`, with cofactors of least degree.
pub struct ExtendedGcd {
    /// A gcd in the variable: the true one times a polynomial in the others.
    pub combination: Poly,
    pub left: Poly,
    pub right: Poly,
}

/// For nonzero polynomials.
pub fn extended_gcd(
    first: &Poly,
    second: &Poly,
    variable: usize,
) -> Result<ExtendedGcd, NotInvertible> {
    let compression = Compression::of_variables(&[first, second]);
    if compression.kept_count() == 1 && compression.position(variable).is_some() {
        let found =
            one_variable::extended_gcd(&compression.apply(first), &compression.apply(second))?;
        let [combination, left, right] =
            [found.combination, found.left, found.right].map(|part| compression.undo(&part));
        return Ok(ExtendedGcd { combination, left, right });
    }
    let ending = remainder_sequence(first, second, variable, true)?;
    let left = ending.cofactor.expect("it was asked for");
    let right = divide_exactly(&(&ending.last - &(&left * first)), second)?;
    Ok(ExtendedGcd { combination: ending.last, left, right })
}
