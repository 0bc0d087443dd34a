//! Sparse Hensel lifting: factors at a point regain their variables one at a time.
//!
//! Each step lifts in two variables at the points of a progression, and finds the coefficients of
//! the monomials known so far by sparse interpolation. Every factor is given the whole leading
//! coefficient, so how that splits among them need not be known.

use fastrand::Rng;

use super::hensel::{self, Rows, SPARE_TERMS};
use crate::poly::multivariate::sparse::{Image, ImageField, Probe};
use crate::poly::{Poly, univariate};

/// The factors of `poly` that are multiples of `seeds` at `anchor`, each scaled to the leading
/// coefficient of `poly` in variable 0. None if there are no such factors, or by bad luck.
pub fn lift_factors<F: ImageField>(
    field: &F,
    poly: &Poly,
    anchor: &[F::Element],
    seeds: &[Vec<F::Element>],
    rng: &mut Rng,
) -> Option<Vec<Poly>> {
    let chain = Image::new(field, poly).restrictions(field, anchor);
    let lead = chain[0].values().last().filter(|lead| !field.is_zero(lead))?;
    let start = |seed: &Vec<F::Element>| {
        let monic = univariate::monic(field, seed).ok()?;
        Some(Image::from_coefficients(field, univariate::scale(field, &monic, lead)))
    };
    let mut factors: Vec<_> = seeds.iter().map(start).collect::<Option<_>>()?;
    for (whole, value) in chain.iter().zip(anchor).skip(1) {
        factors = add_variable(field, whole, &factors, value, rng)?;
    }
    factors.iter().map(|factor| factor.to_poly(field)).collect()
}

/// From the factors of `whole` with its last variable at `anchor`.
fn add_variable<F: ImageField>(
    field: &F,
    whole: &Image<F>,
    factors: &[Image<F>],
    anchor: &F::Element,
    rng: &mut Rng,
) -> Option<Vec<Image<F>>> {
    let variable = whole.variables() - 1;
    let length = whole.degree(variable) + 1;
    let point = field.random_point(variable, rng);
    let probes: Vec<_> =
        factors.iter().map(|factor| Probe::new(field, factor, &point)).collect::<Option<_>>()?;
    let mut whole_at = whole.progression(field, &point);
    let mut factors_at: Vec<_> =
        factors.iter().map(|factor| factor.progression(field, &point)).collect();

    // By factor, then by power of the new variable, then by point.
    let mut samples = vec![vec![Vec::new(); length]; factors.len()];
    for _ in 0..probes.iter().map(Probe::points).max()? {
        let shift = |row: &Vec<F::Element>| univariate::taylor_shift(field, row, anchor);
        let centred: Vec<_> = whole_at.next_bivariate().iter().map(shift).collect();
        let seeds: Vec<_> = factors_at.iter_mut().map(|factor| factor.next_univariate()).collect();
        for (by_power, lifted) in
            samples.iter_mut().zip(polynomial_factors(field, &centred, &seeds, length)?)
        {
            by_power
                .iter_mut()
                .zip(hensel::transposed(field, &lifted, length))
                .for_each(|(list, row)| list.push(row));
        }
    }
    let back = field.neg(anchor);
    let extend = |(factor, probe, by_power): (&Image<F>, &Probe<F>, Vec<Rows<_>>)| {
        let solved: Vec<_> =
            by_power.iter().map(|list| probe.solve(field, list)).collect::<Option<_>>()?;
        let columns = hensel::transposed(field, &solved, factor.values().len());
        Some(factor.extended(
            field,
            columns.iter().map(|column| univariate::taylor_shift(field, column, &back)),
        ))
    };
    itertools::izip!(factors, &probes, samples).map(extend).collect()
}

/// The lifted factors times the leading coefficient; none unless they end within `length` terms.
fn polynomial_factors<F: ImageField>(
    field: &F,
    poly: &[Vec<F::Element>],
    seeds: &[Vec<F::Element>],
    length: usize,
) -> Option<Vec<Rows<F::Element>>> {
    let (lead, precision) = (poly.last()?, length + SPARE_TERMS);
    let scaled = |row: &Vec<F::Element>| {
        Some(hensel::series_product(field, row, lead, precision)).filter(|row| row.len() <= length)
    };
    hensel::lift(field, poly, seeds, precision)?
        .iter()
        .map(|factor| factor.iter().map(scaled).collect())
        .collect()
}
