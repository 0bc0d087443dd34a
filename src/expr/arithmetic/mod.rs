//! Sums, products and powers in simplest form.

mod exponential;
mod grown_sum;
mod negative_base;
pub mod nested_sums;
mod numbers;
mod operands;
mod power;
mod product;
mod radical;
mod sum;

pub(super) use grown_sum::GrownSum;
pub(super) use numbers::negated_number;

use super::{Context, Expr, Result};
use crate::expr::opt;
use crate::number::Rational;

impl Context {
    #[inline]
    pub fn add(&self, a: &Expr, b: &Expr) -> Result {
        match (a, b) {
            (Expr::Int(a), Expr::Int(b)) => Ok(Expr::Int(a + b)),
            _ if a.is_number() && b.is_number() => self.add_numbers(a, b),
            _ => self.sum_of(&[a.clone(), b.clone()]),
        }
    }

    #[inline]
    pub fn mul(&self, a: &Expr, b: &Expr) -> Result {
        match (a, b) {
            (Expr::Int(a), Expr::Int(b)) => Ok(Expr::Int(a * b)),
            _ if a.is_number() && b.is_number() => self.mul_numbers(a, b),
            _ => self.product_of(&[a.clone(), b.clone()]),
        }
    }

    pub fn sum(&self, terms: impl IntoIterator<Item = Expr>) -> Result {
        self.sum_of(&terms.into_iter().collect::<Vec<_>>())
    }

    pub fn product(&self, factors: impl IntoIterator<Item = Expr>) -> Result {
        self.product_of(&factors.into_iter().collect::<Vec<_>>())
    }

    #[inline]
    pub fn neg(&self, e: &Expr) -> Result {
        if e.is_number() { Ok(negated_number(e)) } else { self.mul(&Expr::MINUS_ONE, e) }
    }

    pub fn sub(&self, a: &Expr, b: &Expr) -> Result {
        self.add(a, &self.neg(b)?)
    }

    pub fn div(&self, a: &Expr, b: &Expr) -> Result {
        if a.is_number() && b.is_number() {
            return self.div_numbers(a, b);
        }
        self.mul(a, &self.recip(b)?)
    }

    pub fn recip(&self, e: &Expr) -> Result {
        self.pow(e, &Expr::MINUS_ONE)
    }

    pub fn sqrt(&self, e: &Expr) -> Result {
        self.pow(e, &Rational::HALF.into())
    }

    /// Whether `numer` or `float` asks for fractions to become floats.
    #[inline]
    pub fn wants_floats(&self) -> bool {
        self.get(opt::NUMER) || self.get(opt::FLOAT)
    }
}
