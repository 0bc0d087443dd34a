//! What algorithms ask of their scalars.

use std::fmt::Debug;

use crate::limits::checkpoint;
use crate::number::Integer;

/// A division by a residue that shares a factor with the modulus.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{element} has no inverse modulo {modulus}: they have the common factor {factor}")]
pub struct NotInvertible {
    pub element: Integer,
    pub modulus: Integer,
    pub factor: Integer,
}

impl NotInvertible {
    pub fn new(element: Integer, modulus: Integer) -> Self {
        Self { factor: element.gcd(&modulus), element, modulus }
    }
}

/// The outcome of work that divides by coefficients.
pub type Divided<T> = Result<T, NotInvertible>;

/// A commutative ring. The methods on slices have plain defaults, for a ring to improve on.
///
/// A ring whose arithmetic can fail has a `Result` as its element. A failure is not zero, and
/// whatever is computed from it fails too, so algorithms need no error path and other rings pay
/// nothing. Only the lack of an inverse, which algorithms act on, is reported apart.
pub trait Ring: Sized {
    type Element: Clone + PartialEq + Debug;

    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn embed(&self, integer: &Integer) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn inverse(&self, a: &Self::Element) -> Divided<Self::Element>;

    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    fn embed_index(&self, index: usize) -> Self::Element {
        self.embed(&Integer::from(index))
    }

    /// The size of an element, in a ring whose elements grow without bound.
    fn bits(&self, _: &Self::Element) -> u64 {
        0
    }

    /// The least positive integer without an inverse, if it lies below `bound`.
    fn least_non_unit(&self, _bound: usize) -> Option<usize> {
        None
    }

    #[inline]
    fn square(&self, a: &Self::Element) -> Self::Element {
        self.mul(a, a)
    }

    /// The power to the exponent's absolute value, by a sliding window.
    fn power(&self, base: &Self::Element, exponent: &Integer) -> Self::Element {
        let width = u64::from(exponent.bits().max(1).ilog2() / 2).max(1);
        // The third power, the fifth and so on.
        let mut odd_powers = Vec::new();
        if width > 1 {
            let square = self.square(base);
            for _ in 1..1 << (width - 1) {
                odd_powers.push(self.mul(odd_powers.last().unwrap_or(base), &square));
            }
        }
        let (mut power, mut end) = (self.one(), exponent.bits());
        while end > 0 {
            checkpoint();
            if !exponent.bit(end - 1) {
                power = self.square(&power);
                end -= 1;
                continue;
            }
            let start = (end.saturating_sub(width)..end).find(|&bit| exponent.bit(bit));
            let start = start.unwrap_or(end - 1);
            let mut digit = 0;
            for bit in (start..end).rev() {
                power = self.square(&power);
                digit = 2 * digit + usize::from(exponent.bit(bit));
            }
            power = self.mul(&power, if digit == 1 { base } else { &odd_powers[digit / 2 - 1] });
            end = start;
        }
        power
    }

    /// `target += terms`, as far as both reach; so too the methods below.
    fn add_to(&self, target: &mut [Self::Element], terms: &[Self::Element]) {
        target.iter_mut().zip(terms).for_each(|(sum, term)| *sum = self.add(sum, term));
    }

    fn sub_from(&self, target: &mut [Self::Element], terms: &[Self::Element]) {
        target.iter_mut().zip(terms).for_each(|(sum, term)| *sum = self.sub(sum, term));
    }

    fn mul_each(&self, target: &mut [Self::Element], factors: &[Self::Element]) {
        target.iter_mut().zip(factors).for_each(|(value, by)| *value = self.mul(value, by));
    }

    fn scale_all(&self, target: &mut [Self::Element], factor: &Self::Element) {
        target.iter_mut().for_each(|value| *value = self.mul(value, factor));
    }

    /// `target += factor * terms`: a row operation.
    fn add_scaled(
        &self,
        target: &mut [Self::Element],
        terms: &[Self::Element],
        factor: &Self::Element,
    ) {
        checkpoint();
        for (sum, term) in target.iter_mut().zip(terms).filter(|(_, term)| !self.is_zero(term)) {
            *sum = self.add(sum, &self.mul(term, factor));
        }
    }

    /// `values = values * points + constant`.
    fn horner_step(
        &self,
        values: &mut [Self::Element],
        points: &[Self::Element],
        constant: &Self::Element,
    ) {
        for (value, point) in values.iter_mut().zip(points) {
            *value = self.add(&self.mul(value, point), constant);
        }
    }

    /// The sum of the products.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    fn divide_each(&self, values: &mut [Self::Element], divisors: &[Self::Element]) -> Divided<()> {
        for (value, divisor) in values.iter_mut().zip(divisors) {
            checkpoint();
            *value = self.mul(value, &self.inverse(divisor)?);
        }
        Ok(())
    }

    /// Divides the values by `first`, `first + 1` and so on.
    fn divide_by_indices(&self, values: &mut [Self::Element], first: usize) -> Divided<()> {
        for (value, index) in values.iter_mut().zip(first..).filter(|(v, _)| !self.is_zero(v)) {
            checkpoint();
            *value = self.mul(value, &self.inverse(&self.embed_index(index))?);
        }
        Ok(())
    }
}

/// A ring whose work can be spread over threads.
pub trait SharedRing: Ring<Element: Send + Sync> + Sync {}

impl<R: Ring<Element: Send + Sync> + Sync> SharedRing for R {}

/// A field of `characteristic ^ extension_degree` elements.
pub trait FiniteField: SharedRing {
    fn characteristic(&self) -> Integer;
    fn random(&self, rng: &mut fastrand::Rng) -> Self::Element;

    /// The residue that an element is, if it lies in the prime field.
    fn residue(&self, element: &Self::Element) -> Option<Integer>;

    fn random_unit(&self, rng: &mut fastrand::Rng) -> Self::Element {
        loop {
            let element = self.random(rng);
            if !self.is_zero(&element) {
                return element;
            }
        }
    }

    fn extension_degree(&self) -> u64 {
        1
    }

    fn order(&self) -> Integer {
        self.characteristic().pow(self.extension_degree())
    }
}
