//! The subresultant remainder sequence: the plain way to gcds, resultants and inverses.

use super::division::{divide_exactly, leading_coefficient_in, pseudo_divide};
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::poly::Poly;
use crate::ring::NotInvertible;

/// The end of the sequence of two nonzero polynomials.
pub struct Ending {
    /// The last nonzero remainder: a gcd, over the fractions in the other variables.
    pub last: Poly,
    /// If it was asked for, `s` such that `s * first = last` modulo `second`.
    pub cofactor: Option<Poly>,
    pub resultant: Poly,
}

pub fn remainder_sequence(
    first: &Poly,
    second: &Poly,
    variable: usize,
    with_cofactor: bool,
) -> Result<Ending, NotInvertible> {
    let (variables, ring) = (first.variables(), first.ring());
    let (zero, one) = (Poly::zero(variables, ring), Poly::one(variables, ring));
    let mut high = (first.clone(), if with_cofactor { one.clone() } else { zero.clone() });
    let mut low = (second.clone(), zero.clone());
    let both_odd = |left: &Poly, right: &Poly| {
        left.degree(variable).is_odd() && right.degree(variable).is_odd()
    };
    let mut negated = false;
    if first.degree(variable) < second.degree(variable) {
        std::mem::swap(&mut high, &mut low);
        negated = both_odd(first, second);
    }
    let (mut lead, mut principal) = (one.clone(), one);
    // `lead^steps / principal^(steps - 1)`, the next principal subresultant coefficient.
    let next_principal = |lead: &Poly, principal: &Poly, steps: &Integer| match steps.is_zero() {
        true => Ok(principal.clone()),
        false => divide_exactly(&lead.raise(steps), &principal.raise(&(steps - Integer::ONE))),
    };
    while !low.0.degree(variable).is_zero() {
        checkpoint();
        let gap = high.0.degree(variable) - low.0.degree(variable);
        negated ^= both_odd(&high.0, &low.0);
        let division = pseudo_divide(&high.0, &low.0, variable)?;
        if division.remainder.is_zero() {
            return Ok(Ending {
                last: low.0,
                cofactor: with_cofactor.then_some(low.1),
                resultant: zero,
            });
        }
        let surplus = &lead * &principal.raise(&gap);
        let cofactor = &(&division.multiplier * &high.1) - &(&division.quotient * &low.1);
        let next =
            (divide_exactly(&division.remainder, &surplus)?, divide_exactly(&cofactor, &surplus)?);
        high = std::mem::replace(&mut low, next);
        lead = leading_coefficient_in(&high.0, variable);
        principal = next_principal(&lead, &principal, &gap)?;
    }
    let resultant = next_principal(&low.0, &principal, &high.0.degree(variable))?;
    let resultant = if negated { -&resultant } else { resultant };
    Ok(Ending { last: low.0, cofactor: with_cofactor.then_some(low.1), resultant })
}
