//! Partial fractions over the irreducible factors of a denominator.

use super::algebraic_divisors::{Coprime, made_coprime, product_of};
use super::division::Divisor;
use super::{convert, main_variable, nested};
use crate::expr::{Context, Expr, List, Result};
use crate::limits::checkpoint;
use crate::poly::Fraction;
use crate::poly::multivariate::{self, Depth};

pub fn partfrac(cx: &Context, e: &Expr, variable: &Expr) -> Result {
    let (frame, [whole]) = convert(cx, [e], main_variable(variable)?)?;
    let whole = frame.pruned(cx, whole)?;
    let Some(below) = whole.denominator().filter(|below| below.degree(0).is_positive()) else {
        return frame.general(cx, &whole);
    };
    let write = |part: Fraction| frame.general(cx, &frame.normalize(cx, frame.pruned(cx, part)?)?);
    let (mut above, mut others) = (Fraction::from(whole.numerator().clone()), below.clone());
    let mut factors = multivariate::factor(below, Depth::Irreducible)?.factors;
    factors.retain(|(factor, _)| factor.degree(0).is_positive());
    if let Some(Coprime { unit, factors: finer }) = made_coprime(cx, &frame, &factors)? {
        let content = multivariate::divide_exactly(below, &product_of(below, &factors))?;
        above = above.div(&unit.mul(&content.into())?)?;
        (others, factors) = (product_of(below, &finer), finer);
    }
    // The value that is left is always `above / (others * factor^power)`.
    let [polynomial, mut above] = Divisor::new(&others.clone().into(), 0)?.divide(&above)?;
    let mut terms = vec![write(polynomial)?];
    for (factor, multiplicity) in factors {
        List::require_room(multiplicity.to_f64());
        others = multivariate::divide_exactly(&others, &factor.raise(&multiplicity))?;
        let bezout = multivariate::extended_gcd(&others, &factor, 0)?;
        let inverse = Fraction::new(bezout.left, bezout.combination)?;
        let (written, factor, cofactor) =
            (nested(cx, &frame, &factor)?, factor.into(), others.clone().into());
        let modulus = Divisor::new(&factor, 0)?;
        for power in (1..=multiplicity.to_i64().unwrap_or_default()).rev() {
            checkpoint();
            if above.is_zero() {
                break;
            }
            let numerator = modulus.remainder(&modulus.remainder(&above)?.mul(&inverse)?)?;
            above = modulus.quotient(&above.sub(&numerator.mul(&cofactor)?)?)?;
            terms.push(cx.mul(&write(numerator)?, &cx.pow(&written, &Expr::int(-power))?)?);
        }
    }
    cx.sum(terms)
}
