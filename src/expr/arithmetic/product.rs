//! Products: powers of one base are joined, and the factors put in order.

use super::nested_sums::nested_product;
use super::operands::Operation;
use crate::expr::order::{compare, compare_factors, is_exponential, sorted_by};
use crate::expr::{Context, Expr, Result, opt, polynomial, sym};
use crate::number::Rational;

impl Context {
    pub fn product_of(&self, operands: &[Expr]) -> Result {
        if let Some(result) = self.taken_over(Operation::Product, operands) {
            return result;
        }
        let (mut numbers, mut factors) = (Vec::new(), Vec::new());
        for factor in operands.iter().flat_map(Expr::factors) {
            if factor.is_number() { &mut numbers } else { &mut factors }.push(factor.clone());
        }
        let coefficient = self.product_of_numbers(&numbers)?;
        if coefficient.is_zero() {
            return Ok(coefficient);
        }
        if self.get(opt::SUMEXPAND)
            && let Some(nested) = nested_product(self, &factors)?
        {
            return self.mul(&coefficient, &nested);
        }
        let factors = sorted_by(factors, |a, b| compare(a.base(), b.base()));
        let mut joined = Vec::with_capacity(factors.len() + 1);
        let mut is_settled = true;
        for like in factors.chunk_by(|a, b| a.base() == b.base()) {
            if let [only] = like {
                joined.push(only.clone());
                continue;
            }
            let base = like[0].base();
            let power = self.with_exponents_added(like)?;
            is_settled &= power.base() == base
                && !(power.is_number() || power.is_call(sym::TIMES))
                && !base.is_bag();
            joined.push(power);
        }
        if !is_settled {
            joined.push(coefficient);
            return self.product_of(&joined);
        }
        if joined.iter().any(is_exponential) {
            joined = sorted_by(joined, compare_factors);
        }
        self.scaled(coefficient, joined)
    }

    /// Exact numbers are multiplied by halves, which keeps a long product quasi-linear.
    fn product_of_numbers(&self, numbers: &[Expr]) -> Result {
        match numbers {
            [] => Ok(Expr::ONE),
            [only] => Ok(only.clone()),
            [first, rest @ ..] if numbers.len() < 8 || numbers.iter().any(Expr::is_inexact) => {
                rest.iter().try_fold(first.clone(), |total, next| self.mul_numbers(&total, next))
            }
            _ => {
                let (low, high) = numbers.split_at(numbers.len() / 2);
                self.mul_numbers(&self.product_of_numbers(low)?, &self.product_of_numbers(high)?)
            }
        }
    }

    /// A number times factors that are joined and in order.
    pub(super) fn scaled(&self, mut coefficient: Expr, mut factors: Vec<Expr>) -> Result {
        if coefficient.is_zero() || factors.is_empty() {
            return Ok(coefficient);
        }
        for factor in &mut factors {
            self.absorb(&mut coefficient, factor)?;
        }
        match (coefficient.as_i64(), &factors[..]) {
            (Some(1), [_]) => return Ok(factors.swap_remove(0)),
            (Some(1), _) => {}
            (Some(-1), [sum]) if sum.is_call(sym::PLUS) => return self.negated_sum(sum),
            _ => factors.insert(0, coefficient),
        }
        Ok(Expr::simplified(sym::TIMES, factors))
    }

    fn negated_sum(&self, sum: &Expr) -> Result {
        match sum.packed() {
            Some(packed) => Ok(polynomial::negated(packed)),
            None => self.map_args(sum, |term| self.neg(term)),
        }
    }

    /// Moves powers of an integer base from the coefficient into the exponent: `6*sqrt(2)` is
    /// `3*2^(3/2)`.
    fn absorb(&self, coefficient: &mut Expr, factor: &mut Expr) -> Result<()> {
        let Some((Expr::Int(base), exponent)) = factor.binary(sym::POWER) else { return Ok(()) };
        let Some(value) =
            coefficient.as_rational().filter(|_| base.is_positive() && !base.is_one())
        else {
            return Ok(());
        };
        let (up, numer) = value.numer().remove_factor(base);
        let (down, denom) = value.denom().remove_factor(base);
        if up != down {
            let exponent = self.add(exponent, &Expr::int(up as i64 - down as i64))?;
            *factor = Expr::simplified(sym::POWER, [base.clone().into(), exponent]);
            *coefficient = Rational::from_coprime(numer, denom).into();
        }
        Ok(())
    }
}
