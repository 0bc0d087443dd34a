//! Finds the coefficients of known monomials from values along a geometric progression (Zippel).

use itertools::Itertools;

use super::{Image, ImageField};
use crate::limits::checkpoint;
use crate::poly::univariate;

/// The transposed Vandermonde systems of an image, one for each power of the main variable.
pub struct Probe<F: ImageField> {
    systems: Vec<System<F>>,
    points: usize,
}

struct System<F: ImageField> {
    power: usize,
    /// The values of the monomials at the first point.
    nodes: Vec<F::Element>,
    /// The product of `z - node`.
    master: Vec<F::Element>,
    /// `1 / (node * master'(node))`.
    weights: Vec<F::Element>,
}

impl<F: ImageField> Probe<F> {
    /// For the monomials of `shape`; none if `point` gives two of them the same value.
    pub fn new(field: &F, shape: &Image<F>, point: &[F::Element]) -> Option<Self> {
        let terms = shape.exponents_of(0).zip(shape.monomial_values(field, point));
        let groups = terms.chunk_by(|(power, _)| *power);
        let systems = groups
            .into_iter()
            .map(|(power, group)| System::new(field, power, group.map(|term| term.1).collect()));
        let systems: Vec<_> = systems.collect::<Option<_>>()?;
        // One spare point shows a monomial that the shape lacks. In one variable none can.
        let spare = usize::from(shape.variables() > 1);
        let points = systems.iter().map(|system| system.nodes.len()).max()? + spare;
        Some(Self { systems, points })
    }

    /// How many points [`Self::solve`] needs.
    pub fn points(&self) -> usize {
        self.points
    }

    /// The coefficient of each monomial, from the polynomials in the main variable at successive
    /// points; none if no polynomial of this shape has these values.
    pub fn solve(&self, field: &F, samples: &[Vec<F::Element>]) -> Option<Vec<F::Element>> {
        let mut coefficients = Vec::new();
        for system in &self.systems {
            checkpoint();
            let value = |sample: &Vec<F::Element>| {
                sample.get(system.power).cloned().unwrap_or_else(|| field.zero())
            };
            let values: Vec<_> = samples.iter().take(system.nodes.len() + 1).map(value).collect();
            coefficients.extend(system.solve(field, &values)?);
        }
        let known =
            |power| self.systems.binary_search_by_key(&power, |system| system.power).is_ok();
        let fits = samples[0]
            .iter()
            .enumerate()
            .all(|(power, value)| field.is_zero(value) || known(power));
        fits.then_some(coefficients)
    }
}

impl<F: ImageField> System<F> {
    fn new(field: &F, power: usize, nodes: Vec<F::Element>) -> Option<Self> {
        let master = univariate::product(
            field,
            &nodes.iter().map(|node| [field.neg(node), field.one()]).collect_vec(),
        );
        let slopes =
            univariate::evaluate_at_all(field, &univariate::derivative(field, &master), &nodes);
        let weights = nodes
            .iter()
            .zip(&slopes)
            .map(|(node, slope)| field.inverse(&field.mul(node, slope)).ok());
        Some(Self { power, weights: weights.collect::<Option<_>>()?, nodes, master })
    }

    /// The values are the series of `numerator / master` at infinity, whose residues are wanted.
    fn solve(&self, field: &F, values: &[F::Element]) -> Option<Vec<F::Element>> {
        let size = self.nodes.len();
        if values.len() > size && !field.is_zero(&field.dot(&self.master, values)) {
            return None;
        }
        let reversed = univariate::trimmed(field, values[..size].iter().rev().cloned().collect());
        let product = univariate::mul(field, &self.master, &reversed);
        let residues =
            univariate::evaluate_at_all(field, product.get(size..).unwrap_or(&[]), &self.nodes);
        Some(
            residues
                .iter()
                .zip(&self.weights)
                .map(|(residue, weight)| field.mul(residue, weight))
                .collect(),
        )
    }
}
