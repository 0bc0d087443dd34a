//! Square-free decomposition in several variables, in any characteristic (Musser).

use crate::number::Integer;
use crate::poly::Poly;
use crate::poly::multivariate::compression::map_monomials;
use crate::poly::multivariate::gcd::gcd_cofactors;
use crate::ring::NotInvertible;
use crate::sorting::CompactSort;

/// Coprime square-free parts with their multiplicities, up to a number.
pub fn square_free_parts(poly: &Poly) -> Result<Vec<(Poly, u64)>, NotInvertible> {
    let mut parts: Vec<(Poly, u64)> = Vec::new();
    let (mut rest, mut scale) = (poly.clone(), 1);
    while !rest.is_constant() {
        let mut variables: Vec<_> = (0..rest.variables()).collect();
        variables.compact_sort_by_cached_key(|&variable| rest.degree(variable));
        let mut slopes = variables.into_iter().map(|variable| rest.derivative(variable));
        let Some(slope) = slopes.find(|slope| !slope.is_zero()) else {
            let prime =
                rest.ring().modulus().expect("only a modulus makes every derivative vanish");
            rest = root_in_characteristic(&rest, &prime);
            scale *= prime.to_u64().expect("the prime divides a degree");
            continue;
        };
        // Each round takes one power off every factor of `distinct`. What is left in the end are
        // the factors, or powers of them, whose derivative is zero.
        let (mut repeated, mut distinct, _) = gcd_cofactors(&rest, &slope)?;
        let mut multiplicity = scale;
        while !distinct.is_constant() {
            let (remaining, part, lowered) = gcd_cofactors(&distinct, &repeated)?;
            match parts.iter_mut().find(|known| known.1 == multiplicity) {
                _ if part.is_constant() => {}
                Some(known) => known.0 = &known.0 * &part,
                None => parts.push((part, multiplicity)),
            }
            (distinct, repeated, multiplicity) = (remaining, lowered, multiplicity + scale);
        }
        rest = repeated;
    }
    Ok(parts)
}

/// The p-th root modulo p, of a polynomial whose exponents are all multiples of p.
fn root_in_characteristic(poly: &Poly, prime: &Integer) -> Poly {
    map_monomials(poly, |monomial| {
        monomial
            .powers()
            .iter()
            .map(|(variable, exponent)| (*variable, exponent.div_exact(prime)))
            .collect()
    })
}
