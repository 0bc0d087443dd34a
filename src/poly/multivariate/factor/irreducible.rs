//! Splits a square-free polynomial in several variables: factor at a point, lift, and check.

use fastrand::Rng;

use super::lifting::lift_factors;
use super::{Depth, factor_piece, recombination};
use crate::limits::{checkpoint, require_memory};
use crate::number::Integer;
use crate::poly::multivariate::compression::{Compression, map_monomials};
use crate::poly::multivariate::division::leading_coefficient_in;
use crate::poly::multivariate::gcd::{gcd_cofactors, primitive_part, split_content};
use crate::poly::multivariate::one_variable;
use crate::poly::multivariate::sparse::{
    Image, ImageField, Reconstruction, WorkingField, seeded_rng, with_field,
};
use crate::poly::{Monomial, Poly, univariate};
use crate::ring::NotInvertible;

/// The size of the first integer point's coordinates, and its growth with each failure.
const POINT_BITS: usize = 10;
const POINT_GROWTH_BITS: usize = 4;

/// For a square-free polynomial whose factors all have every variable; up to numbers.
pub fn irreducible_factors(poly: &Poly) -> Result<Vec<Poly>, NotInvertible> {
    let degrees = poly.degrees();
    if degrees.iter().any(Integer::is_one) {
        return Ok(vec![poly.clone()]);
    }
    let total = poly.total_degree();
    if poly.terms().all(|(monomial, _)| monomial.total_degree() == total) {
        return homogeneous_factors(poly);
    }
    // Lifting needs a table of this many coefficients, and exponents of 32 bits.
    require_memory(degrees.iter().map(|degree| degree.to_f64().powf(1.5) * 8.0).sum());
    let separable = (0..poly.variables()).filter(|&variable| !poly.derivative(variable).is_zero());
    let cost = |&variable: &usize| {
        (leading_coefficient_in(poly, variable).term_count(), degrees[variable].clone())
    };
    let main = separable.min_by_key(cost).expect("a square-free polynomial is no p-th power");
    if poly.ring().is_modular() {
        let (inseparable, rest, _) = gcd_cofactors(poly, &poly.derivative(main))?;
        if !inseparable.is_constant() {
            return Ok([irreducible_factors(&inseparable)?, irreducible_factors(&rest)?].concat());
        }
    }
    let order = Compression::leading_with(poly.variables(), main);
    let poly = primitive_part(&order.apply(poly))?;
    let (mut rng, mut attempt) = (seeded_rng(), 0);
    loop {
        checkpoint();
        let found = if poly.ring().is_modular() {
            let field = WorkingField::for_ring(poly.ring(), attempt);
            let multiples =
                with_field!(field, |field| over_finite_field(field, &poly, attempt, &mut rng));
            multiples.map_or(Ok(None), |multiples| verified(&poly, multiples.iter()))?
        } else {
            over_integers(&poly, (POINT_BITS + attempt * POINT_GROWTH_BITS).min(62), &mut rng)?
        };
        match found {
            Some(factors) => return Ok(factors.iter().map(|factor| order.undo(factor)).collect()),
            None => attempt += 1,
        }
    }
}

/// Sets the last variable to 1, which loses nothing.
fn homogeneous_factors(poly: &Poly) -> Result<Vec<Poly>, NotInvertible> {
    let last = poly.variables() - 1;
    let affine = map_monomials(poly, |monomial| monomial.without(last));
    let compression = Compression::of_variables(&[&affine]);
    let mut factors = Vec::new();
    for (factor, _) in
        factor_piece(&primitive_part(&compression.apply(&affine))?, Depth::Irreducible)?
    {
        let degree = factor.total_degree();
        let complete = |monomial: &Monomial| {
            monomial.times(&Monomial::power(last, &degree - monomial.total_degree()))
        };
        factors.push(map_monomials(&compression.undo(&factor), complete));
    }
    Ok(factors)
}

/// By Hilbert's irreducibility theorem, most integer points split no factor further.
fn over_integers(
    poly: &Poly,
    bits: usize,
    rng: &mut Rng,
) -> Result<Option<Vec<Poly>>, NotInvertible> {
    let anchor: Vec<Integer> =
        (0..poly.variables()).map(|_| rng.u64(2..1 << bits).into()).collect();
    let mut image = poly.clone();
    for (variable, value) in anchor.iter().enumerate().skip(1).rev() {
        image = image.evaluate(variable, &value.clone().into())?;
    }
    if image.degree(0) != poly.degree(0) {
        return Ok(None);
    }
    let image = primitive_part(&image.renumber(1, &vec![0; anchor.len()]))?;
    let seeds = one_variable::factor(&image, Depth::Irreducible)?;
    if seeds.iter().any(|(_, multiplicity)| *multiplicity > 1) {
        return Ok(None);
    }
    if seeds.len() == 1 {
        return Ok(Some(vec![poly.clone()]));
    }
    // Gelfond's bound on a factor times a factor of the leading coefficient, with room to notice.
    let degree_sum: f64 = poly.degrees().iter().map(Integer::to_f64).sum();
    let bound = 2.0 * (poly.max_bits() as f64 + 2.0 * degree_sum) + 64.0;
    let mut lifted: Vec<_> = seeds.iter().map(|_| Reconstruction::new(poly.variables())).collect();
    // A prime that fails here is not tried again at the next point.
    for field in crate::ring::word_primes().skip(rng.usize(..bits)) {
        let point: Vec<_> = anchor.iter().map(|value| field.reduce_integer(value)).collect();
        let seeds: Vec<_> =
            seeds.iter().map(|(seed, _)| Image::new(&field, seed).at(&field, &[])).collect();
        let Some(images) = lift_factors(&field, poly, &point, &seeds, rng) else { break };
        for (factor, image) in lifted.iter_mut().zip(&images) {
            factor.include(image);
        }
        if lifted.iter().all(Reconstruction::looks_complete)
            && let Some(factors) = verified(poly, lifted.iter().map(Reconstruction::value))?
        {
            return Ok(Some(factors));
        }
        if lifted[0].modulus_bits() as f64 > bound {
            break;
        }
    }
    Ok(None)
}

/// Multiples of the factors. None by bad luck, or if they split further in this extension field.
fn over_finite_field<F: ImageField>(
    field: &F,
    poly: &Poly,
    attempt: usize,
    rng: &mut Rng,
) -> Option<Vec<Poly>> {
    let anchor = field.random_point(poly.variables(), rng);
    let image = Image::new(field, poly).at(field, &anchor);
    if poly.degree(0) >= image.len().into() {
        return None;
    }
    let factors = univariate::modular::factor(field, &image).ok()?;
    let seeds =
        factors.into_iter().map(|(factor, multiplicity)| (multiplicity == 1).then_some(factor));
    let mut seeds: Vec<_> = seeds.collect::<Option<_>>()?;
    if seeds.len() > 1 {
        seeds = recombination::grouped(field, poly, &anchor, &seeds, attempt, rng)?;
    }
    if seeds.len() == 1 {
        Some(vec![poly.clone()])
    } else {
        lift_factors(field, poly, &anchor, &seeds, rng)
    }
}

/// The primitive parts, if their product is `poly`.
fn verified<'a>(
    poly: &Poly,
    multiples: impl Iterator<Item = &'a Poly>,
) -> Result<Option<Vec<Poly>>, NotInvertible> {
    let factors = multiples.map(|multiple| primitive_part(&split_content(multiple, 0)?.1));
    let factors: Vec<_> = factors.collect::<Result<_, _>>()?;
    Ok((Poly::product(factors.clone()) == *poly).then_some(factors))
}
