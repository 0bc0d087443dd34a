//! Division with remainder in one of the variables.

use std::collections::BTreeMap;

use super::compression::Compression;
use super::one_variable;
use super::sparse::MAX_DENSE_DEGREE;
use crate::limits::{checkpoint, require_memory};
use crate::number::{Integer, Rational};
use crate::poly::{Monomial, Poly};
use crate::ring::NotInvertible;

/// `multiplier * dividend = quotient * divisor + remainder`.
pub struct Division {
    pub quotient: Poly,
    pub remainder: Poly,
    /// A power of the divisor's leading coefficient, or 1 where that is a number.
    pub multiplier: Poly,
}

/// The coefficient of the highest power of a variable.
pub fn leading_coefficient_in(poly: &Poly, variable: usize) -> Poly {
    poly.coefficient(variable, &poly.degree(variable))
}

/// Divides by a nonzero polynomial, leaving a remainder of lower degree in `variable`.
pub fn divide(dividend: &Poly, divisor: &Poly, variable: usize) -> Result<Division, NotInvertible> {
    let multiplier = Poly::one(dividend.variables(), dividend.ring());
    if suits_lists(dividend, divisor) {
        let (quotient, remainder) = one_variable::div_rem(dividend, divisor)?;
        return Ok(Division { quotient, remainder, multiplier });
    }
    let compression = Compression::of_variables(&[dividend, divisor]);
    if dividend.variables() > 1
        && compression.kept_count() == 1
        && compression.position(variable).is_some()
    {
        let division = divide(&compression.apply(dividend), &compression.apply(divisor), 0)?;
        let (quotient, remainder) =
            (compression.undo(&division.quotient), compression.undo(&division.remainder));
        return Ok(Division { quotient, remainder, multiplier });
    }
    Ok(long_division(dividend, divisor, variable)?.0)
}

/// The quotient and the multiplier of [`divide`].
pub fn quotient(
    dividend: &Poly,
    divisor: &Poly,
    variable: usize,
) -> Result<(Poly, Poly), NotInvertible> {
    if suits_lists(dividend, divisor) {
        return Ok((one_variable::quotient(dividend, divisor)?, Poly::one(1, dividend.ring())));
    }
    divide(dividend, divisor, variable).map(|division| (division.quotient, division.multiplier))
}

/// The remainder and the multiplier of [`divide`]. Lone high powers are reduced by squaring.
pub fn remainder(
    dividend: &Poly,
    divisor: &Poly,
    variable: usize,
) -> Result<(Poly, Poly), NotInvertible> {
    let degree = dividend.degree(variable);
    let squaring_cost = (divisor.degree(variable) + Integer::ONE)
        * Integer::from(degree.bits() * dividend.slots() as u64);
    if squaring_cost >= degree || !leading_coefficient_in(divisor, variable).is_constant() {
        return divide(dividend, divisor, variable)
            .map(|division| (division.remainder, division.multiplier));
    }
    let one = Poly::one(dividend.variables(), dividend.ring());
    let reduce = |poly: &Poly| divide(poly, divisor, variable).map(|division| division.remainder);
    let mut parts = Vec::new();
    for (exponent, coefficient) in dividend.coefficients_in(variable) {
        let mut power = reduce(&one)?;
        for bit in (0..exponent.bits()).rev() {
            let shift = Monomial::power(variable, u64::from(exponent.bit(bit)));
            power = reduce(&(&power * &power).times_monomial(&shift))?;
        }
        parts.push(&power * &coefficient);
    }
    Ok((Poly::sum(parts), one))
}

/// [`divide`] with the multiplier `lead^(degree difference + 1)`, as subresultants need it.
pub(super) fn pseudo_divide(
    dividend: &Poly,
    divisor: &Poly,
    variable: usize,
) -> Result<Division, NotInvertible> {
    let (division, scalings) = long_division(dividend, divisor, variable)?;
    let missing = dividend.degree(variable) - divisor.degree(variable) + Integer::ONE
        - Integer::from(scalings);
    let scale = leading_coefficient_in(divisor, variable).raise(&missing);
    let Division { quotient, remainder, multiplier } = division;
    Ok(Division {
        quotient: &quotient * &scale,
        remainder: &remainder * &scale,
        multiplier: &multiplier * &scale,
    })
}

/// The quotient by a polynomial that is known to be a divisor.
pub fn divide_exactly(dividend: &Poly, divisor: &Poly) -> Result<Poly, NotInvertible> {
    if let Some(number) = divisor.as_constant() {
        return if number.is_one() {
            Ok(dividend.clone())
        } else {
            dividend.scale_rational(&number.recip())
        };
    }
    if divisor.ring().is_modular() {
        divisor.ring().inverse(&divisor.leading_coefficient())?;
    }
    if one_variable::are_lists(dividend, divisor) {
        return one_variable::divide_exactly(dividend, divisor);
    }
    Ok(dividend.div_exact(divisor).expect("the divisor is a factor"))
}

/// Whether to divide lists of all coefficients. A dense divisor soon fills the quotient anyway.
fn suits_lists(dividend: &Poly, divisor: &Poly) -> bool {
    let fills = || {
        divisor.is_dense()
            && divisor.term_count() > 2
            && dividend.degree(0) <= MAX_DENSE_DEGREE.into()
    };
    dividend.variables() == 1 && (one_variable::are_lists(dividend, divisor) || fills())
}

/// Also counts how often the dividend was multiplied by the leading coefficient.
pub(super) fn long_division(
    dividend: &Poly,
    divisor: &Poly,
    variable: usize,
) -> Result<(Division, u64), NotInvertible> {
    let (variables, ring) = (dividend.variables(), dividend.ring());
    let mut tail = divisor.coefficients_in(variable);
    let (degree, lead) = tail.pop().expect("the divisor is not zero");
    let inverse: Option<Rational> = lead.as_constant().map(|number| number.recip());
    let mut rest: BTreeMap<Integer, Poly> =
        dividend.coefficients_in(variable).into_iter().collect();
    let (mut quotient, mut scalings, mut bytes) = (Vec::new(), 0, 0.0);
    while let Some(top) = rest.last_entry().filter(|top| *top.key() >= degree) {
        checkpoint();
        let (exponent, coefficient) = top.remove_entry();
        let factor = match &inverse {
            Some(inverse) => coefficient.scale_rational(inverse)?,
            None => coefficient.div_exact(&lead).unwrap_or_else(|| {
                rest.values_mut().for_each(|part| *part = &*part * &lead);
                scalings += 1;
                coefficient
            }),
        };
        let shift = exponent - &degree;
        for (exponent, part) in &tail {
            let (place, product) = (exponent + &shift, part * &factor);
            let difference = rest.remove(&place).map_or_else(|| -&product, |old| &old - &product);
            if !difference.is_zero() {
                rest.insert(place, difference);
            }
        }
        bytes += size_of::<Poly>() as f64 * 2.0
            + factor.slots() as f64 * (16.0 + factor.max_bits() as f64 / 8.0);
        require_memory(bytes);
        quotient.push((shift, factor, scalings));
    }
    let catch_up = |(shift, factor, done): (_, Poly, u64)| {
        (shift, if done == scalings { factor } else { &factor * &lead.pow(scalings - done) })
    };
    let zero = Poly::zero(variables, ring);
    let division = Division {
        quotient: assemble(&zero, variable, quotient.into_iter().map(catch_up)),
        remainder: assemble(&zero, variable, rest),
        multiplier: lead.pow(scalings),
    };
    Ok((division, scalings))
}

/// `start` plus each coefficient times its power of the variable.
fn assemble(
    start: &Poly,
    variable: usize,
    parts: impl IntoIterator<Item = (Integer, Poly)>,
) -> Poly {
    let terms = parts
        .into_iter()
        .map(|(exponent, part)| part.times_monomial(&Monomial::power(variable, exponent)));
    Poly::sum(terms.chain([start.clone()]).collect())
}
