//! Resultants and discriminants.

use super::compression::Compression;
use super::division::{divide_exactly, leading_coefficient_in};
use super::linear_resultant::linear_resultant;
use super::one_variable;
use super::sparse::{Image, MAX_DENSE_DEGREE, Reconstruction};
use super::subresultant::remainder_sequence;
use crate::limits::checkpoint;
use crate::number::{Integer, WordModulus};
use crate::poly::{BaseRing, Monomial, Poly, univariate};
use crate::ring::{NotInvertible, is_prime};

/// Interpolation pays for every monomial under the degree bounds, so it is for few variables.
const MAX_INTERPOLATED_VARIABLES: usize = 3;
const MAX_POINTS: f64 = 1e6;
/// Under this degree the remainder sequence is too short to swell.
const MIN_INTERPOLATED_DEGREE: i64 = 4;

/// The determinant of Sylvester's matrix in `variable`.
pub fn resultant(left: &Poly, right: &Poly, variable: usize) -> Result<Poly, NotInvertible> {
    if left.is_zero() || right.is_zero() {
        return Ok(Poly::zero(left.variables(), left.ring()));
    }
    let degrees = [left.degree(variable), right.degree(variable)];
    // Lists of residues are divided in linear time as it is.
    let is_list = left.ring().is_modular() && left.is_dense() && right.is_dense();
    if !is_list
        && degrees.iter().all(Integer::is_positive)
        && let Some(value) = linear_resultant(left, right, variable)
    {
        return Ok(value);
    }
    if degrees.iter().any(|degree| degree.is_zero() || *degree > MAX_DENSE_DEGREE.into()) {
        return Ok(remainder_sequence(left, right, variable, false)?.resultant);
    }
    let order = Compression::leading_with(left.variables(), variable);
    let inputs = [left, right].map(|poly| order.apply(&poly.numerator()));
    let compression = Compression::of_variables(&inputs.each_ref());
    let inputs = inputs.map(|poly| compression.apply(&poly));
    let value = if compression.kept_count() == 1 {
        Poly::constant(1, left.ring(), one_variable::resultant(&inputs[0], &inputs[1])?)
    } else if let Some(grid) = Grid::if_worthwhile(&inputs) {
        grid.resultant()
    } else {
        remainder_sequence(&inputs[0], &inputs[1], 0, false)?.resultant
    };
    let power = |poly: &Poly, exponent| BaseRing::Rationals.power(poly.denominator(), exponent);
    Ok(order
        .undo(&compression.undo(&value))
        .over(&(power(left, &degrees[1]) * power(right, &degrees[0]))))
}

/// The discriminant of a polynomial of positive degree in `variable`.
pub fn discriminant(poly: &Poly, variable: usize) -> Result<Poly, NotInvertible> {
    let (degree, slope) = (poly.degree(variable), poly.derivative(variable));
    let lead = leading_coefficient_in(poly, variable);
    // Under a modulus the derivative may fall short of its degree.
    let shortfall = &degree - Integer::ONE - slope.degree(variable);
    let value =
        divide_exactly(&(&resultant(poly, &slope, variable)? * &lead.raise(&shortfall)), &lead)?;
    Ok(if degree.bit(1) { -&value } else { value })
}

/// Evaluation and interpolation in variable 0, with the others packed into one by Kronecker's
/// substitution. The bounds on degrees and coefficients are proven, so nothing is left to chance.
pub(super) struct Grid<'a> {
    inputs: &'a [Poly; 2],
    /// For each variable, one more than the resultant's degree can be.
    sizes: Vec<u64>,
}

impl<'a> Grid<'a> {
    fn if_worthwhile(inputs: &'a [Poly; 2]) -> Option<Self> {
        let long = inputs.iter().all(|poly| poly.degree(0) >= MIN_INTERPOLATED_DEGREE.into());
        (long && inputs[0].variables() <= MAX_INTERPOLATED_VARIABLES + 1)
            .then(|| Self::new(inputs))?
    }

    /// For integer or modular polynomials; none if there would be too many points.
    pub fn new(inputs: &'a [Poly; 2]) -> Option<Self> {
        let [left, right] = inputs.each_ref().map(Poly::degrees);
        let size = |variable: usize| match variable {
            0 => Some(1),
            _ => {
                (&left[0] * &right[variable] + &right[0] * &left[variable] + Integer::ONE).to_u64()
            }
        };
        let sizes: Vec<u64> = (0..left.len()).map(size).collect::<Option<_>>()?;
        let points: f64 = sizes.iter().map(|&size| size as f64).product();
        let has_room = match inputs[0].ring() {
            BaseRing::Rationals => true,
            // Each leading coefficient rules out fewer points than are needed.
            BaseRing::Word(modulus) => {
                modulus.value() as f64 > 3.0 * points && is_prime(&modulus.value().into())
            }
            BaseRing::Big(_) => false,
        };
        (has_room && points <= MAX_POINTS).then_some(Self { inputs, sizes })
    }

    pub fn resultant(&self) -> Poly {
        let [left, right] = self.inputs;
        if let BaseRing::Word(modulus) = left.ring() {
            return self.modulo(modulus).expect("the leading coefficients are not zero");
        }
        let norm_bits = |poly: &Poly| {
            poly.terms().fold(Integer::ZERO, |sum, (_, value)| sum + value.abs()).log2()
        };
        let bound =
            norm_bits(left) * right.degree(0).to_f64() + norm_bits(right) * left.degree(0).to_f64();
        let mut lifted = Reconstruction::new(left.variables());
        for image in crate::ring::word_primes().filter_map(|field| self.modulo(&field)) {
            lifted.include(&image);
            if lifted.modulus_bits() as f64 > bound + 3.0 {
                break;
            }
        }
        lifted.value().clone()
    }

    /// None if the prime divides a leading coefficient.
    fn modulo(&self, field: &WordModulus) -> Option<Poly> {
        let count = self.sizes.iter().product::<u64>();
        let images = self.inputs.each_ref().map(|poly| Image::new(field, poly));
        let lengths = images.each_ref().map(|image| image.degree(0) + 1);
        let value_at = |node: u64| {
            checkpoint();
            let point: Vec<u64> = self.strides().map(|stride| field.pow(node, stride)).collect();
            let [left, right] = images.each_ref().map(|image| image.at(field, &point));
            let value = ([left.len(), right.len()] == lengths)
                .then(|| univariate::resultant(field, &left, &right));
            Some((node, value?.ok()?))
        };
        let (nodes, values): (Vec<_>, Vec<_>) =
            (0..3 * count).filter_map(value_at).take(count as usize).unzip();
        if nodes.len() < count as usize {
            return None;
        }
        let packed = univariate::interpolate(field, &nodes, &values).ok()?;
        let terms =
            (0..).zip(packed).filter(|(_, value)| *value != 0).map(|(index, value): (u64, u64)| {
                let exponents: Vec<_> = self
                    .strides()
                    .zip(&self.sizes)
                    .map(|(stride, size)| index / stride % size)
                    .collect();
                (Monomial::from_exponents(&exponents), value.into())
            });
        Some(Poly::from_terms(self.sizes.len(), &BaseRing::Word(*field), terms))
    }

    fn strides(&self) -> impl Iterator<Item = u64> {
        self.sizes.iter().scan(1, |stride, size| Some(std::mem::replace(stride, *stride * size)))
    }
}
