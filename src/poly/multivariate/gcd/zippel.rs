//! The sparse modular gcd: images in one variable, interpolated one variable at a time.
//!
//! Images of the gcd are monic, so they are scaled by a known multiple of its leading
//! coefficient. The result is a multiple of the gcd, which loses its content at the end.

use fastrand::Rng;

use super::{primitive_part, split_content};
use crate::limits::checkpoint;
use crate::poly::multivariate::compression::Compression;
use crate::poly::multivariate::division::leading_coefficient_in;
use crate::poly::multivariate::sparse::{
    Image, ImageField, Probe, Reconstruction, WorkingField, seeded_rng, with_field,
};
use crate::poly::{Poly, univariate};
use crate::ring::NotInvertible;

/// For primitive polynomials over the integers or a prime field, given bounds on the degrees.
pub fn gcd(left: &Poly, right: &Poly, bounds: &[usize]) -> Result<Poly, NotInvertible> {
    let lead_terms = |poly: &Poly, variable| leading_coefficient_in(poly, variable).term_count();
    let cost = |&variable: &usize| {
        (
            lead_terms(left, variable).min(lead_terms(right, variable)),
            std::cmp::Reverse(bounds[variable]),
        )
    };
    let main = (0..bounds.len()).min_by_key(cost).expect("there are variables");
    let order = Compression::leading_with(bounds.len(), main);
    let (left_content, left) = split_content(&order.apply(left), 0)?;
    let (right_content, right) = split_content(&order.apply(right), 0)?;
    let content = super::gcd(&left_content, &right_content)?;

    let size = |poly: &Poly| poly.degrees().iter().map(|degree| degree.to_f64()).sum::<f64>();
    let (left, right) = if size(&left) <= size(&right) { (left, right) } else { (right, left) };
    let gcd_size = bounds.iter().sum::<usize>() as f64 - size(&content);
    let target = if size(&left) - gcd_size < gcd_size { Target::Cofactor } else { Target::Gcd };
    let scale = match target {
        Target::Gcd => {
            super::gcd(&leading_coefficient_in(&left, 0), &leading_coefficient_in(&right, 0))?
        }
        Target::Cofactor => Poly::one(left.variables(), left.ring()),
    };
    let problem = Problem { inputs: [left, right, scale], target };
    Ok(order.undo(&(&problem.solve()? * &content)))
}

/// What is interpolated: whichever promises fewer terms.
#[derive(Clone, Copy)]
enum Target {
    Gcd,
    /// The first polynomial divided by the gcd.
    Cofactor,
}

struct Problem {
    /// Two polynomials without content in variable 0, and what scales the images of their gcd.
    inputs: [Poly; 3],
    target: Target,
}

impl Problem {
    fn solve(&self) -> Result<Poly, NotInvertible> {
        let (mut rng, mut primes) = (seeded_rng(), crate::ring::word_primes());
        let ring = self.inputs[0].ring();
        let mut attempt = 0;
        loop {
            checkpoint();
            let found = if ring.is_modular() {
                let field = WorkingField::for_ring(ring, attempt);
                let image = with_field!(field, |field| self.interpolate(field, &mut rng));
                image.map_or(Ok(None), |image| self.verified(&image))?
            } else {
                self.over_integers(&mut primes, &mut rng)?
            };
            match found {
                Some(gcd) => return Ok(gcd),
                None => attempt += 1,
            }
        }
    }

    /// The first prime finds the monomials, and the others only their coefficients.
    fn over_integers<F: ImageField>(
        &self,
        primes: &mut impl Iterator<Item = F>,
        rng: &mut Rng,
    ) -> Result<Option<Poly>, NotInvertible> {
        let mut lifted = Reconstruction::new(self.inputs[0].variables());
        let mut image = primes.next().and_then(|field| self.interpolate(&field, rng));
        while image.is_some_and(|image| lifted.include(&image)) {
            if lifted.looks_complete()
                && let Some(gcd) = self.verified(lifted.value())?
            {
                return Ok(Some(gcd));
            }
            image =
                primes.next().and_then(|field| self.with_monomials_of(lifted.value(), &field, rng));
        }
        self.verified(lifted.value())
    }

    /// No image has a lower degree than the gcd, so a common divisor of that degree is the gcd.
    fn verified(&self, multiple: &Poly) -> Result<Option<Poly>, NotInvertible> {
        if multiple.is_zero() {
            return Ok(None);
        }
        let [left, right, _] = &self.inputs;
        let part = split_content(multiple, 0)?.1;
        let Some(cofactor) = left.div_exact(&part) else { return Ok(None) };
        let gcd = match self.target {
            Target::Gcd => part,
            Target::Cofactor => primitive_part(&cofactor)?,
        };
        Ok(right.div_exact(&gcd).map(|_| gcd))
    }

    /// None after an unlucky choice.
    fn interpolate<F: ImageField>(&self, field: &F, rng: &mut Rng) -> Option<Poly> {
        let anchor = field.random_point(self.inputs[0].variables(), rng);
        let chains =
            self.inputs.each_ref().map(|poly| Image::new(field, poly).restrictions(field, &anchor));
        let level = |variable: usize| chains.each_ref().map(|chain| &chain[variable]);
        let first = self.sample(field, level(0).map(|image| image.at(field, &[])))?;
        let mut known = Image::from_coefficients(field, first);
        for (variable, value) in anchor.iter().enumerate().skip(1) {
            known = self.add_variable(field, &known, level(variable), value, rng)?;
        }
        known.to_poly(field)
    }

    fn with_monomials_of<F: ImageField>(
        &self,
        shape: &Poly,
        field: &F,
        rng: &mut Rng,
    ) -> Option<Poly> {
        let (shape, point) = (Image::new(field, shape), field.random_point(shape.variables(), rng));
        let probe = Probe::new(field, &shape, &point)?;
        let inputs = self.inputs.each_ref().map(|poly| Image::new(field, poly));
        let values = self.coefficients(field, &inputs, &probe, &point, shape.degree(0))?;
        shape.with_values(values).to_poly(field)
    }

    /// From the target with the last variable of `inputs` at `anchor`, by Newton's interpolation,
    /// which stops once a new value brings no change.
    fn add_variable<F: ImageField>(
        &self,
        field: &F,
        known: &Image<F>,
        inputs: [&Image<F>; 3],
        anchor: &F::Element,
        rng: &mut Rng,
    ) -> Option<Image<F>> {
        let variable = known.variables();
        let point = field.random_point(variable, rng);
        let probe = Probe::new(field, known, &point)?;
        let mut columns: Vec<_> = known.values().iter().map(|value| vec![value.clone()]).collect();
        let mut vanishing = vec![field.neg(anchor), field.one()];
        while vanishing.len() - 2 < inputs[0].degree(variable) {
            let node = field.random_unit(rng);
            let weight = field.inverse(&univariate::evaluate(field, &vanishing, &node)).ok()?;
            let restricted = inputs.map(|image| image.without_last(field, &node));
            let values = self.coefficients(field, &restricted, &probe, &point, known.degree(0))?;
            let mut changed = false;
            for (column, value) in columns.iter_mut().zip(values) {
                let error = field.sub(&value, &univariate::evaluate(field, column, &node));
                if !field.is_zero(&error) {
                    let correction =
                        univariate::scale(field, &vanishing, &field.mul(&error, &weight));
                    *column = univariate::add(field, column, &correction);
                    changed = true;
                }
            }
            if !changed {
                break;
            }
            vanishing = univariate::mul(field, &vanishing, &[field.neg(&node), field.one()]);
        }
        Some(known.extended(field, columns))
    }

    /// The coefficients of the probe's monomials in the target, which must have this degree.
    fn coefficients<F: ImageField>(
        &self,
        field: &F,
        inputs: &[Image<F>; 3],
        probe: &Probe<F>,
        point: &[F::Element],
        degree: usize,
    ) -> Option<Vec<F::Element>> {
        let mut progressions = inputs.each_ref().map(|image| image.progression(field, point));
        let samples = (0..probe.points()).map(|_| {
            let sample = self.sample(
                field,
                progressions.each_mut().map(|progression| progression.next_univariate()),
            );
            sample.filter(|sample| sample.len() == degree + 1)
        });
        probe.solve(field, &samples.collect::<Option<Vec<_>>>()?)
    }

    /// The target at a point, from the inputs there; none if a leading coefficient vanishes.
    fn sample<F: ImageField>(
        &self,
        field: &F,
        [left, right, scale]: [Vec<F::Element>; 3],
    ) -> Option<Vec<F::Element>> {
        if self.inputs[0].degree(0) >= left.len().into() {
            return None;
        }
        let common = univariate::gcd(field, &left, &right).ok()?;
        match self.target {
            Target::Gcd => Some(univariate::scale(field, &common, scale.first()?)),
            Target::Cofactor => univariate::quotient(field, &left, &common).ok(),
        }
    }
}
