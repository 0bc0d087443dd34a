//! Hensel lifting in two variables: factors of `f(x, 0)` become power series in `y`.

use crate::limits::{checkpoint, require_memory};
use crate::poly::multivariate::sparse::ImageField;
use crate::poly::univariate::{self, add, mul};

/// A polynomial in two variables, as a list of polynomials in one of them.
pub type Rows<E> = Vec<Vec<E>>;

/// Exchanges the two variables. The result has `count` rows.
pub fn transposed<F: ImageField>(
    field: &F,
    rows: &[Vec<F::Element>],
    count: usize,
) -> Rows<F::Element> {
    let column = |index| {
        rows.iter().map(|row| row.get(index).cloned().unwrap_or_else(|| field.zero())).collect()
    };
    (0..count).map(|index| univariate::trimmed(field, column(index))).collect()
}

/// The factors of `poly` modulo `y^precision` that are monic in `x` and start as `seeds`.
///
/// `poly` and the results hold a polynomial in `y` for each power of `x`. None if the seeds are
/// not coprime, or the leading coefficient vanishes at zero.
pub fn lift<F: ImageField>(
    field: &F,
    poly: &[Vec<F::Element>],
    seeds: &[Vec<F::Element>],
    precision: usize,
) -> Option<Vec<Rows<F::Element>>> {
    require_memory(
        poly.len() as f64
            * precision as f64
            * (seeds.len() + 2) as f64
            * size_of::<F::Element>() as f64,
    );
    let target = transposed(field, poly, precision);
    let lead = transposed(field, &poly[poly.len() - 1..], precision);
    if lead[0].is_empty() {
        return None;
    }
    let seeds: Vec<_> =
        seeds.iter().map(|seed| univariate::monic(field, seed).ok()).collect::<Option<_>>()?;
    let inverses: Vec<_> = seeds
        .iter()
        .map(|seed| cofactor_inverse(field, &target[0], seed))
        .collect::<Option<_>>()?;

    // `products[i]` is the leading coefficient times the first `i` factors, by powers of `y`.
    let mut factors: Vec<Rows<F::Element>> = seeds.iter().map(|seed| vec![seed.clone()]).collect();
    let mut products = vec![lead];
    for (index, seed) in seeds.iter().enumerate() {
        products.push(vec![mul(field, &products[index][0], seed)]);
    }
    for order in 1..precision {
        // The terms of each product that don't involve the new coefficients.
        let settled = |(factor, before): (&Rows<F::Element>, &Rows<F::Element>)| {
            checkpoint();
            (1..order).fold(Vec::new(), |sum, low| {
                add(field, &sum, &mul(field, &before[low], &factor[order - low]))
            })
        };
        let settled: Vec<_> = factors.iter().zip(&products).map(settled).collect();
        let steps = seeds.iter().zip(&settled);
        let uncorrected = steps.fold(products[0][order].clone(), |before, (seed, settled)| {
            add(field, settled, &mul(field, &before, seed))
        });
        let error = univariate::sub(field, &target[order], &uncorrected);
        for (index, seed) in seeds.iter().enumerate() {
            let reduced = univariate::remainder(field, &error, seed).ok()?;
            let correction =
                univariate::remainder(field, &mul(field, &reduced, &inverses[index]), seed).ok()?;
            let before = &products[index];
            let fresh =
                add(field, &mul(field, &before[order], seed), &mul(field, &before[0], &correction));
            products[index + 1].push(add(field, &settled[index], &fresh));
            factors[index].push(correction);
        }
    }
    Some(factors.iter().map(|factor| transposed(field, factor, factor[0].len())).collect())
}

/// The inverse of `whole / seed` modulo `seed`.
fn cofactor_inverse<F: ImageField>(
    field: &F,
    whole: &[F::Element],
    seed: &[F::Element],
) -> Option<Vec<F::Element>> {
    let (cofactor, rest) = univariate::div_rem(field, whole, seed).ok()?;
    let [common, inverse, _] = univariate::extended_gcd(field, &cofactor, seed).ok()?;
    (rest.is_empty() && common.len() == 1).then_some(inverse)
}

/// How many coefficients past the degree must vanish for a series to pass as a polynomial.
pub const SPARE_TERMS: usize = 2;

/// The product of two series, to `precision` terms.
pub fn series_product<F: ImageField>(
    field: &F,
    left: &[F::Element],
    right: &[F::Element],
    precision: usize,
) -> Vec<F::Element> {
    univariate::trimmed(field, univariate::mul_low(field, left, right, precision))
}
