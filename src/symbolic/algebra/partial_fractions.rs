//! Partial fractions over the irreducible factors of a denominator.

use super::division::Divisor;
use super::{convert, main_variable, nested};
use crate::expr::{Context, Expr, List, Result};
use crate::limits::checkpoint;
use crate::poly::Fraction;
use crate::poly::multivariate::{self, Depth};

pub fn partfrac(cx: &Context, e: &Expr, variable: &Expr) -> Result {
    let (frame, [whole]) = convert(cx, [e], main_variable(variable)?)?;
    let Some(below) = whole.denominator().filter(|below| below.degree(0).is_positive()) else {
        return frame.general(cx, &whole);
    };
    let write = |part: Fraction| frame.general(cx, &frame.relations().normalize(part)?);
    // The value that is left is always `above / (others * factor^power)`.
    let [polynomial, mut above] =
        Divisor::new(&below.clone().into(), 0)?.divide(&whole.numerator().clone().into())?;
    let mut others = below.clone();
    let mut terms = vec![write(polynomial)?];
    let factors = multivariate::factor(below, Depth::Irreducible)?.factors;
    for (factor, multiplicity) in
        factors.into_iter().filter(|(factor, _)| factor.degree(0).is_positive())
    {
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
