//! Transforms of sums of roots of unity, in which a twiddle factor only shifts exponents.

use super::{CyclotomicField, Sum};
use crate::fourier::{Plan, RootedModule};
use crate::number::Rational;

/// What is known of the powers of `z`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Powers {
    /// They are complex numbers, in a field of even order.
    Complex,
    /// Only that they repeat.
    Formal,
}

/// Sums of powers of `z`, with a power of it as the root.
pub struct Rotations<'a> {
    field: &'a CyclotomicField,
    powers: Powers,
    len: usize,
    /// The root is `z^step`.
    step: u64,
}

impl<'a> Rotations<'a> {
    /// For the root `z^(order*turn/len)`, where `len` divides the order and is coprime to `turn`.
    pub fn new(field: &'a CyclotomicField, powers: Powers, len: usize, turn: usize) -> Self {
        Rotations { field, powers, len, step: field.order() / len as u64 * turn as u64 }
    }

    /// The transform of values that are zero but for these, which come with their indices.
    pub fn transform(&self, plan: &Plan, entries: &[(usize, Sum)]) -> Vec<Sum> {
        if entries.len() == 1 {
            return (0..self.len).map(|k| self.one_sum(entries, k)).collect();
        }
        let mut values = vec![Sum::default(); self.len];
        entries.iter().for_each(|(index, value)| values[*index] = self.rotate(value, 0));
        plan.run(self, &values)
    }

    /// Entry `k` of the transform, by its definition.
    pub fn one_sum(&self, entries: &[(usize, Sum)], k: usize) -> Sum {
        entries.iter().flat_map(|(j, value)| self.rotated(value, j * k % self.len)).collect()
    }

    /// Complex powers are kept in the upper half of the circle, so that opposite ones cancel.
    fn rotated(&self, value: &Sum, power: usize) -> impl Iterator<Item = (u64, Rational)> {
        let order = &self.field.order;
        let shift = order.mul(self.step, power as u64);
        let half = if self.half_turn_negates() { order.value() / 2 } else { u64::MAX };
        value.0.iter().map(move |(exponent, coefficient)| match order.add(*exponent, shift) {
            upper if upper < half => (upper, coefficient.clone()),
            lower => (lower - half, -coefficient),
        })
    }
}

impl RootedModule for Rotations<'_> {
    type Element = Sum;

    fn add(&self, a: &Sum, b: &Sum) -> Sum {
        a.plus(b)
    }

    fn sub(&self, a: &Sum, b: &Sum) -> Sum {
        a.minus(b)
    }

    fn rotate(&self, value: &Sum, power: usize) -> Sum {
        self.rotated(value, power).collect()
    }

    fn half_turn_negates(&self) -> bool {
        self.powers == Powers::Complex
    }

    fn combine(&self, values: &[Sum], powers: impl Iterator<Item = usize>) -> Sum {
        let nonzero = values.iter().zip(powers).filter(|(value, _)| !value.is_empty());
        let sum: Sum = nonzero.flat_map(|(value, power)| self.rotated(value, power)).collect();
        // Whole polygons cancel only in the normal form, and would pile up from stage to stage.
        if self.powers == Powers::Complex && sum.0.len() >= values.len() {
            self.rotate(&self.field.normal(sum), 0)
        } else {
            sum
        }
    }
}
