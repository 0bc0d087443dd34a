//! A sparse polynomial over a working field, laid out for fast evaluation.

use super::ImageField;
use crate::limits::{checkpoint, require_memory};
use crate::number::Integer;
use crate::poly::{BaseRing, Monomial, Poly, univariate};

/// Terms in rising lexicographic order. Variable 0 is the main one, and is never given a value.
pub struct Image<F: ImageField> {
    variables: usize,
    /// One row of `variables` exponents for each term.
    exponents: Vec<u32>,
    values: Vec<F::Element>,
}

impl<F: ImageField> Image<F> {
    /// The image of the numerators. Every exponent must fit 32 bits.
    pub fn new(field: &F, poly: &Poly) -> Self {
        let variables = poly.variables();
        require_memory(poly.slots() as f64 * variables as f64 * 4.0);
        let mut image = Self::empty(variables);
        for (monomial, value) in poly.terms() {
            checkpoint();
            let start = image.exponents.len();
            image.exponents.resize(start + variables, 0);
            for (variable, exponent) in monomial.powers() {
                let exponent = exponent.to_u64().and_then(|exponent| u32::try_from(exponent).ok());
                image.exponents[start + variable] = exponent.expect("callers check the degrees");
            }
            image.values.push(field.embed(&value));
        }
        image
    }

    /// A polynomial in the main variable alone.
    pub fn from_coefficients(field: &F, coefficients: Vec<F::Element>) -> Self {
        Self { variables: 0, exponents: Vec::new(), values: vec![field.one()] }
            .extended(field, [coefficients])
    }

    fn empty(variables: usize) -> Self {
        Self { variables, exponents: Vec::new(), values: Vec::new() }
    }

    /// The same monomials with other coefficients.
    pub fn with_values(self, values: Vec<F::Element>) -> Self {
        Self { values, ..self }
    }

    /// None if a coefficient lies outside the prime field.
    pub fn to_poly(&self, field: &F) -> Option<Poly> {
        let term = |(row, value): (&[u32], _)| {
            let monomial: Monomial =
                row.iter().map(|&exponent| Integer::from(exponent)).enumerate().collect();
            Some((monomial, field.residue(value)?))
        };
        let terms: Option<Vec<_>> = self.rows().zip(&self.values).map(term).collect();
        Some(Poly::from_terms(self.variables, &BaseRing::modulo(&field.characteristic()), terms?))
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn values(&self) -> &[F::Element] {
        &self.values
    }

    fn rows(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.values.len())
            .map(|term| &self.exponents[term * self.variables..][..self.variables])
    }

    /// The exponent of one variable in each term.
    pub fn exponents_of(&self, variable: usize) -> impl Iterator<Item = usize> {
        self.exponents
            .iter()
            .skip(variable)
            .step_by(self.variables)
            .map(|&exponent| exponent as usize)
    }

    pub fn degree(&self, variable: usize) -> usize {
        self.exponents_of(variable).max().unwrap_or(0)
    }

    /// Replaces each coefficient by a polynomial in a new last variable.
    pub fn extended(&self, field: &F, columns: impl IntoIterator<Item = Vec<F::Element>>) -> Self {
        let mut image = Self::empty(self.variables + 1);
        for (row, column) in self.rows().zip(columns) {
            for (exponent, value) in (0..).zip(column).filter(|(_, value)| !field.is_zero(value)) {
                image.exponents.extend(row.iter().chain([&exponent]));
                image.values.push(value);
            }
        }
        image
    }

    /// Gives the last variable a value.
    pub fn without_last(&self, field: &F, value: &F::Element) -> Self {
        let last = self.variables - 1;
        let mut image = Self::empty(last);
        let mut previous = None;
        let mut terms = self.values.clone();
        self.multiply_by_powers(field, &mut terms, last, value);
        for (row, term) in self.rows().zip(terms) {
            match image.values.last_mut() {
                Some(sum) if previous == Some(&row[..last]) => *sum = field.add(sum, &term),
                _ => {
                    previous = Some(&row[..last]);
                    image.exponents.extend(&row[..last]);
                    image.values.push(term);
                }
            }
        }
        image
    }

    /// Entry `k` has the variables up to `k` left, and the others set from `point`.
    pub fn restrictions(self, field: &F, point: &[F::Element]) -> Vec<Self> {
        let mut chain = vec![self];
        while let Some(image) = chain.last().filter(|image| image.variables > 1) {
            chain.push(image.without_last(field, &point[image.variables - 1]));
        }
        chain.reverse();
        chain
    }

    /// The value of each monomial, with variable `v` at `point[v]` for `0 < v < point.len()`.
    pub fn monomial_values(&self, field: &F, point: &[F::Element]) -> Vec<F::Element> {
        let mut values = vec![field.one(); self.values.len()];
        for (variable, value) in point.iter().enumerate().skip(1) {
            self.multiply_by_powers(field, &mut values, variable, value);
        }
        values
    }

    fn multiply_by_powers(
        &self,
        field: &F,
        terms: &mut [F::Element],
        variable: usize,
        base: &F::Element,
    ) {
        checkpoint();
        let tabled = self.degree(variable).min(8 * terms.len()) + 1;
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, base)));
        let powers: Vec<_> = powers.take(tabled).collect();
        for (term, exponent) in terms.iter_mut().zip(self.exponents_of(variable)) {
            match powers.get(exponent) {
                _ if exponent == 0 => {}
                Some(power) => *term = field.mul(term, power),
                None => *term = field.mul(term, &field.power(base, &exponent.into())),
            }
        }
    }

    /// Each term, with the variables of [`Self::monomial_values`] set.
    pub fn terms_at(&self, field: &F, point: &[F::Element]) -> Vec<F::Element> {
        let monomials = self.monomial_values(field, point);
        monomials
            .iter()
            .zip(&self.values)
            .map(|(monomial, value)| field.mul(monomial, value))
            .collect()
    }

    /// Adds up a value for each term by its exponent of one variable.
    pub fn collect(&self, field: &F, terms: &[F::Element], variable: usize) -> Vec<F::Element> {
        let mut sums = Vec::new();
        for (term, exponent) in terms.iter().zip(self.exponents_of(variable)) {
            if sums.len() <= exponent {
                sums.resize(exponent + 1, field.zero());
            }
            sums[exponent] = field.add(&sums[exponent], term);
        }
        univariate::trimmed(field, sums)
    }

    /// The polynomial in the main variable that is left at a point.
    pub fn at(&self, field: &F, point: &[F::Element]) -> Vec<F::Element> {
        self.collect(field, &self.terms_at(field, point), 0)
    }

    /// Evaluates at `point`, `point^2` and so on, at one multiplication a term.
    pub fn progression<'a>(&'a self, field: &'a F, point: &[F::Element]) -> Progression<'a, F> {
        Progression {
            field,
            image: self,
            ratios: self.monomial_values(field, point),
            terms: self.values.clone(),
        }
    }
}

/// The terms of an image along a geometric progression of points.
pub struct Progression<'a, F: ImageField> {
    field: &'a F,
    image: &'a Image<F>,
    ratios: Vec<F::Element>,
    terms: Vec<F::Element>,
}

impl<F: ImageField> Progression<'_, F> {
    fn advance(&mut self) {
        checkpoint();
        self.field.mul_each(&mut self.terms, &self.ratios);
    }

    /// Moves to the next point, and gives the polynomial in the main variable.
    pub fn next_univariate(&mut self) -> Vec<F::Element> {
        self.advance();
        self.image.collect(self.field, &self.terms, 0)
    }

    /// Moves to the next point. For each power of the main variable, a polynomial in the last.
    pub fn next_bivariate(&mut self) -> Vec<Vec<F::Element>> {
        self.advance();
        let (field, image, last) = (self.field, self.image, self.image.variables - 1);
        let (height, width) = (image.degree(0) + 1, image.degree(last) + 1);
        require_memory(height as f64 * width as f64 * size_of::<F::Element>() as f64);
        let mut rows = vec![vec![field.zero(); width]; height];
        for (term, row) in self.terms.iter().zip(image.rows()) {
            let sum = &mut rows[row[0] as usize][row[last] as usize];
            *sum = field.add(sum, term);
        }
        rows.into_iter().map(|row| univariate::trimmed(field, row)).collect()
    }
}
