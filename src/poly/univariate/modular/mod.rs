//! Factoring over a finite field. A ring of residues must have a prime modulus here.

mod distinct_degree;
mod equal_degree;

pub use distinct_degree::DistinctDegrees;

use super::{ConvolutionRing, Dense, derivative, gcd, monic, quotient, sub};
use crate::ring::{Divided, FiniteField};
use crate::sorting::CompactSort;

/// Monic factors with their multiplicities.
pub type Factors<F> = Vec<(Dense<F>, usize)>;

/// The monic irreducible factors of a polynomial that is not zero, by rising degree.
pub fn factor<F: FiniteField + ConvolutionRing>(
    field: &F,
    f: &[F::Element],
) -> Divided<Factors<F>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in square_free(field, f)? {
        let irreducible = DistinctDegrees::new(field, &part)?.split(field)?;
        factors.extend(irreducible.into_iter().map(|factor| (factor, multiplicity)));
    }
    factors.compact_sort_by_key(|(factor, _)| factor.len());
    Ok(factors)
}

/// Coprime square-free parts, one for each multiplicity, by rising multiplicity.
pub fn square_free<F: FiniteField + ConvolutionRing>(
    field: &F,
    f: &[F::Element],
) -> Divided<Factors<F>> {
    let f = monic(field, f)?;
    let mut parts = parts_by_residue(field, &f)?;
    let covered: usize = parts.iter().map(|(part, count)| (part.len() - 1) * count).sum();
    let Some(prime) = field.characteristic().to_usize().filter(|_| covered + 1 < f.len()) else {
        return Ok(parts);
    };
    // What is left is a p-th power, whose parts may share factors with those found.
    let copies = parts.iter().flat_map(|(part, count)| std::iter::repeat_n(part, *count));
    let power = quotient(field, &f, &super::product(field, &Vec::from_iter(copies)))?;
    let root_exponent = field.characteristic().pow(field.extension_degree() - 1);
    let root: Dense<F> =
        power.iter().step_by(prime).map(|c| field.power(c, &root_exponent)).collect();
    let mut merged = Vec::new();
    for (mut high, high_count) in square_free(field, &root)? {
        for (low, low_count) in &mut parts {
            let common = gcd(field, low, &high)?;
            *low = quotient(field, low, &common)?;
            high = quotient(field, &high, &common)?;
            merged.push((common, high_count * prime + *low_count));
        }
        merged.push((high, high_count * prime));
    }
    parts.extend(merged);
    parts.retain(|(part, _)| part.len() > 1);
    parts.compact_sort_by_key(|&(_, count)| count);
    Ok(parts)
}

/// Yun's algorithm, which sees multiplicities only modulo the characteristic.
fn parts_by_residue<F: FiniteField + ConvolutionRing>(
    field: &F,
    f: &[F::Element],
) -> Divided<Factors<F>> {
    let mut parts = Vec::new();
    let (mut rest, mut slope) = (f.to_vec(), derivative(field, f));
    let mut multiplicity = 0;
    while rest.len() > 1 {
        let common = gcd(field, &rest, &slope)?;
        rest = quotient(field, &rest, &common)?;
        slope = sub(field, &quotient(field, &slope, &common)?, &derivative(field, &rest));
        if multiplicity > 0 && common.len() > 1 {
            parts.push((common, multiplicity));
        }
        multiplicity += 1;
    }
    Ok(parts)
}

#[cfg(test)]
mod tests {
    use super::super::testing::{for_each_field, random};
    use super::super::{QuotientRing, product};
    use super::*;
    use crate::number::WordModulus;

    fn expanded<F: FiniteField + ConvolutionRing>(field: &F, factors: &Factors<F>) -> Dense<F> {
        let copies = factors.iter().flat_map(|(f, count)| std::iter::repeat_n(f, *count));
        product(field, &Vec::from_iter(copies))
    }

    /// No factor divides x^(q^d) - x for any d up to half the degree.
    fn is_irreducible<F: FiniteField + ConvolutionRing>(field: &F, f: &[F::Element]) -> bool {
        let (ring, x) = (QuotientRing::new(field, f).unwrap(), vec![field.zero(), field.one()]);
        let mut power = x.clone();
        (0..ring.degree() / 2).all(|_| {
            power = ring.pow(&power, &field.order());
            gcd(field, f, &sub(field, &power, &x)).unwrap().len() == 1
        })
    }

    #[test]
    fn factors_are_irreducible_and_multiply_back() {
        for_each_field!(|field, rng, size| {
            let counts = [(1, 1), (2, 15), (3, 7), (3, 2), (4, 1), (4, 1), (18 / size, 1)];
            let planted = counts.map(|(len, count)| (random(field, rng, len), count)).to_vec();
            let f = expanded(field, &planted);
            let factors = factor(field, &f).unwrap();
            assert_eq!(expanded(field, &factors), monic(field, &f).unwrap());
            assert!(factors.iter().all(|(factor, _)| is_irreducible(field, factor)));
            assert!(
                factors.iter().enumerate().all(|(i, a)| factors[..i].iter().all(|b| a.0 != b.0))
            );
        });
    }

    #[test]
    fn a_field_polynomial_splits_into_all_irreducibles() {
        for (prime, len, counts) in [(2, 257, [2, 1, 0, 3, 30]), (3, 82, [3, 3, 0, 18, 0])] {
            let mut f = vec![0; len];
            (f[1], f[len - 1]) = (prime - 1, 1);
            let factors = factor(&WordModulus::new(prime), &f).unwrap();
            let count =
                |degree: usize| factors.iter().filter(|(f, _)| f.len() == degree + 1).count();
            assert_eq!([1, 2, 3, 4, 8].map(count), counts);
        }
    }
}
