//! Quotients, remainders, common divisors and contents of expressions.

use super::algebraic_divisors::further_gcd;
use super::{
    AlgebraError, constant_like, convert, convert_ranked, main_variable, require_polynomial,
    try_map,
};
use crate::expr::polynomial::Frame;
use crate::expr::zero::Verdict;
use crate::expr::{Context, Expr, MathError, Result, opt};
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::poly::multivariate;
use crate::poly::{Fraction, Poly};

/// Up to this degree `gcdex` gives Euclid's last remainder, as Maxima does; past it, a monic gcd.
const LITERAL_EUCLID_DEGREE: i64 = 64;

/// A rat form if one of the operands is one, and otherwise an ordinary expression.
fn like_operands(cx: &Context, frame: &Frame, operands: &[&Expr], fraction: Fraction) -> Result {
    let fraction = frame.normalize(cx, frame.pruned(cx, fraction)?)?;
    let is_rat = operands.iter().any(|e| matches!(e, Expr::Rat(_)));
    if is_rat { Ok(frame.rat(fraction)) } else { frame.general(cx, &fraction) }
}

/// A division in one variable, whose results are quotients in the others.
pub(super) struct Divisor<'a> {
    divisor: &'a Fraction,
    variable: usize,
}

impl<'a> Divisor<'a> {
    pub fn new(divisor: &'a Fraction, variable: usize) -> Result<Self> {
        if divisor.is_zero() {
            Err(MathError::DivisionByZero.into())
        } else {
            Ok(Self { divisor, variable })
        }
    }

    pub fn quotient(&self, dividend: &Fraction) -> Result<Fraction> {
        let (quotient, multiplier) =
            multivariate::quotient(dividend.numerator(), self.divisor.numerator(), self.variable)?;
        self.restored_quotient(dividend, quotient, multiplier)
    }

    pub fn remainder(&self, dividend: &Fraction) -> Result<Fraction> {
        let (remainder, multiplier) =
            multivariate::remainder(dividend.numerator(), self.divisor.numerator(), self.variable)?;
        restored(dividend, remainder, multiplier)
    }

    pub fn divide(&self, dividend: &Fraction) -> Result<[Fraction; 2]> {
        let division =
            multivariate::divide(dividend.numerator(), self.divisor.numerator(), self.variable)?;
        let quotient =
            self.restored_quotient(dividend, division.quotient, division.multiplier.clone())?;
        Ok([quotient, restored(dividend, division.remainder, division.multiplier)?])
    }

    fn restored_quotient(
        &self,
        dividend: &Fraction,
        quotient: Poly,
        multiplier: Poly,
    ) -> Result<Fraction> {
        match self.divisor.denominator() {
            Some(below) => restored(dividend, &quotient * below, multiplier),
            None => restored(dividend, quotient, multiplier),
        }
    }
}

/// Divides a result for the dividend's numerator by what was left out of it.
fn restored(dividend: &Fraction, part: Poly, multiplier: Poly) -> Result<Fraction> {
    Ok(match dividend.denominator() {
        Some(below) => Fraction::new(part, &multiplier * below)?,
        None if multiplier.is_one() => part.into(),
        None => Fraction::new(part, multiplier)?,
    })
}

/// The gcd of the numerators over the least common multiple of the denominators.
fn gcd_in(cx: &Context, frame: &Frame, left: &Fraction, right: &Fraction) -> Result<Fraction> {
    let mut above = multivariate::gcd(left.numerator(), right.numerator())?;
    if (cx.get(opt::ALGEBRAIC) || !frame.relations().is_empty())
        && !left.is_zero()
        && !right.is_zero()
    {
        above = further_gcd(cx, frame, [left.numerator(), right.numerator()], above)?;
    }
    Ok(match (left.denominator(), right.denominator()) {
        (None, None) => above.into(),
        (Some(below), None) | (None, Some(below)) => Fraction::new(above, below.clone())?,
        (Some(first), Some(second)) => {
            Fraction::new(above, first * &multivariate::gcd_cofactors(first, second)?.2)?
        }
    })
}

/// Does `work` with the dividend and the divisor. The variable is the last of `main` if that
/// occurs, and otherwise the divisor's main one.
fn dividing<const N: usize>(
    cx: &Context,
    operands: [&Expr; 2],
    main: &[Expr],
    work: impl FnOnce(&Divisor, &Fraction) -> Result<[Fraction; N]>,
) -> Result<Vec<Expr>> {
    let operands = [operands[1], operands[0]];
    let (frame, [divisor, dividend]) = match convert_ranked(cx, operands, main)? {
        // Numbers need a variable to be polynomials in.
        (frame, _) if frame.variables().is_empty() => convert(cx, operands, &[Expr::PI])?,
        converted => converted,
    };
    let [divisor, dividend] = [frame.pruned(cx, divisor)?, frame.pruned(cx, dividend)?];
    let is_named = !main.is_empty() && dividend.numerator().degree(0).is_positive();
    let variable =
        if is_named { 0 } else { divisor.numerator().occurring().first().copied().unwrap_or(0) };
    let x = &frame.variables()[variable];
    if let Some(power) = open_power(&frame, x)
        && divisor.numerator().degree(variable).is_positive()
    {
        return Err(AlgebraError::NoPolynomialIn(power.clone(), x.clone()).into());
    }
    let divisor = frame.with_true_degree(cx, divisor, variable)?;
    let results = work(&Divisor::new(&divisor, variable)?, &dividend)?;
    try_map(results, |result| like_operands(cx, &frame, &operands, result))
}

/// A power such as `x^n`, whose degree in `x` is not known.
fn open_power<'f>(frame: &'f Frame, x: &Expr) -> Option<&'f Expr> {
    frame.variables().iter().find(|e| e.base() == x && !e.exponent().is_number())
}

/// A gcd that takes `x^n` for a coefficient divides both, but need not be the greatest.
fn warn_of_open_power(cx: &Context, frame: &Frame) {
    let found = frame.variables().iter().find_map(|x| Some((open_power(frame, x)?, x)));
    if let Some((power, x)) = found.filter(|(_, x)| x.is_variable()) {
        cx.warn_later(AlgebraError::NoPolynomialIn(power.clone(), x.clone()));
    }
}

/// The quotient and the remainder. Integers are divided as such, towards zero.
pub fn divide(cx: &Context, dividend: &Expr, divisor: &Expr, main: &[Expr]) -> Result<Vec<Expr>> {
    match integer_division(dividend, divisor) {
        Some((quotient, remainder)) => Ok(vec![quotient.into(), remainder.into()]),
        None => dividing(cx, [dividend, divisor], main, |by, dividend| by.divide(dividend)),
    }
}

pub fn quotient(cx: &Context, dividend: &Expr, divisor: &Expr, main: &[Expr]) -> Result {
    match integer_division(dividend, divisor) {
        Some((quotient, _)) => Ok(quotient.into()),
        None => Ok(dividing(cx, [dividend, divisor], main, |by, dividend| {
            Ok([by.quotient(dividend)?])
        })?
        .remove(0)),
    }
}

pub fn remainder(cx: &Context, dividend: &Expr, divisor: &Expr, main: &[Expr]) -> Result {
    match integer_division(dividend, divisor) {
        Some((_, remainder)) => Ok(remainder.into()),
        None => Ok(dividing(cx, [dividend, divisor], main, |by, dividend| {
            Ok([by.remainder(dividend)?])
        })?
        .remove(0)),
    }
}

pub fn gcd(cx: &Context, left: &Expr, right: &Expr, main: &[Expr]) -> Result {
    if let (Expr::Int(left), Expr::Int(right), None) = (left, right, cx.modulus()) {
        return Ok(left.gcd(right).into());
    }
    let (frame, [first, second]) = convert_ranked(cx, [left, right], main)?;
    warn_of_open_power(cx, &frame);
    let [first, second] = [frame.pruned(cx, first)?, frame.pruned(cx, second)?];
    like_operands(cx, &frame, &[left, right], gcd_in(cx, &frame, &first, &second)?)
}

/// The gcd of at least one expression, and then each of them divided by it.
pub fn gcd_with_cofactors(cx: &Context, operands: &[Expr]) -> Result<Vec<Expr>> {
    let (frame, fractions) = Frame::convert(cx, operands, &[])?;
    let fractions = try_map(fractions, |own| frame.pruned(cx, own))?;
    let zero = constant_like(fractions[0].numerator(), 0).into();
    let common =
        fractions.iter().try_fold(zero, |common, next| gcd_in(cx, &frame, &common, next))?;
    let mut results =
        try_map(fractions, |part| Ok(if common.is_zero() { part } else { part.div(&common)? }))?;
    results.insert(0, common);
    let operands: Vec<_> = operands.iter().collect();
    try_map(results, |result| like_operands(cx, &frame, &operands, result))
}

/// The product divided by the gcd.
pub fn lcm(cx: &Context, left: &Expr, right: &Expr) -> Result {
    if let (Expr::Int(left), Expr::Int(right)) = (left, right) {
        return Ok((left.lcm(right) * Integer::from(left.signum() * right.signum())).into());
    }
    let (frame, [first, second]) = convert(cx, [left, right], &[])?;
    let [first, second] = [frame.pruned(cx, first)?, frame.pruned(cx, second)?];
    if first.is_zero() {
        return Ok(Expr::ZERO);
    }
    frame.general(cx, &first.div(&gcd_in(cx, &frame, &first, &second)?)?.mul(&second)?)
}

/// The gcd of the coefficients in the main variable, and the quotient by it.
pub fn content(cx: &Context, e: &Expr, main: &[Expr]) -> Result<Vec<Expr>> {
    let (frame, [whole]) = convert(cx, [e], main)?;
    let whole = frame.pruned(cx, whole)?;
    let poly = whole.numerator();
    let variable = if main.is_empty() { whole.occurring().first().copied() } else { Some(0) };
    let rest = match variable.filter(|_| !frame.variables().is_empty()) {
        _ if poly.is_zero() => poly.clone(),
        None => constant_like(poly, 1),
        Some(variable) => match &poly.coefficients_in(variable)[..] {
            [(_, only)] => multivariate::divide_exactly(poly, only)?,
            _ => multivariate::split_content(poly, variable)?.1,
        },
    };
    let rest = Fraction::from(rest);
    let content = if rest.is_zero() { whole } else { whole.div(&rest)? };
    try_map([content, rest], |part| like_operands(cx, &frame, &[e], part))
}

/// Rat forms `[a, b, u]`, where `u = a*left + b*right` is a gcd in the variable.
pub fn extended_gcd(
    cx: &Context,
    left: &Expr,
    right: &Expr,
    variable: Option<&Expr>,
) -> Result<Vec<Expr>> {
    if let (Expr::Int(left), Expr::Int(right)) = (left, right) {
        let (common, first, second) = left.extended_gcd(right);
        // Euclid's remainders, divided towards zero, take the two signs in turn.
        let is_from_right = !second.is_zero() && second.is_negative() == right.is_negative();
        let sign = if is_from_right { right.signum() } else { left.signum() };
        return Ok(match sign {
            0 => vec![Expr::ONE, Expr::ZERO, Expr::ZERO],
            1 => vec![first.into(), second.into(), common.into()],
            _ => vec![(-first).into(), (-second).into(), (-common).into()],
        });
    }
    let (frame, [first, second]) =
        convert_ranked(cx, [left, right], variable.map_or(Ok(&[][..]), main_variable)?)?;
    match frame.variables().len() {
        0 => return extended_gcd(cx, left, right, Some(&Expr::PI)),
        2.. if variable.is_none() => return Err(AlgebraError::NoMainVariable.into()),
        _ => {}
    }
    warn_of_open_power(cx, &frame);
    require_polynomial(&frame, &first, left)?;
    require_polynomial(&frame, &second, right)?;
    let [first, second] =
        [frame.with_true_degree(cx, first, 0)?, frame.with_true_degree(cx, second, 0)?];
    let is_plain = frame.relations().is_empty() && !first.is_zero() && !second.is_zero();
    let is_long = first.numerator().degree(0).max(second.numerator().degree(0))
        > LITERAL_EUCLID_DEGREE.into();
    let mut row = if is_plain { Some(fast_bezout(&first, &second)?) } else { None };
    row = row.filter(|row| is_long || row[2].numerator().degree(0).is_zero());
    if let Some(found) = row.as_ref().filter(|_| frame.can_hide_zero(cx)) {
        let common = found[2].numerator();
        if common.degree(0).is_positive() || frame.zero_test(cx, common)? != Verdict::NonZero {
            row = None;
        }
    }
    let mut row = row.map_or_else(|| euclid(cx, &frame, [first, second], 0), Ok)?;
    if !row[2].is_zero() && (is_long || row[2].numerator().degree(0).is_zero()) {
        let lead = Fraction::new(
            multivariate::leading_coefficient_in(row[2].numerator(), 0),
            denominator_of(&row[2]),
        )?;
        for part in &mut row {
            *part = frame.normalize(cx, part.div(&lead)?)?;
        }
    }
    Ok(row.map(|part| frame.rat(part)).to_vec())
}

fn integer_division(dividend: &Expr, divisor: &Expr) -> Option<(Integer, Integer)> {
    Some(dividend.as_integer()?.div_rem(divisor.as_integer().filter(|divisor| !divisor.is_zero())?))
}

/// The denominator without its number.
pub(super) fn denominator_of(fraction: &Fraction) -> Poly {
    fraction.denominator().cloned().unwrap_or_else(|| constant_like(fraction.numerator(), 1))
}

fn fast_bezout(first: &Fraction, second: &Fraction) -> Result<[Fraction; 3]> {
    let found = multivariate::extended_gcd(first.numerator(), second.numerator(), 0)?;
    Ok([
        &found.left * &denominator_of(first),
        &found.right * &denominator_of(second),
        found.combination,
    ]
    .map(Fraction::from))
}

/// The last nonzero remainder with its cofactors, without any scaling. Both have their true degree.
pub(super) fn euclid(
    cx: &Context,
    frame: &Frame,
    [first, second]: [Fraction; 2],
    variable: usize,
) -> Result<[Fraction; 3]> {
    let [zero, one] = [0, 1].map(|value| Fraction::from(constant_like(first.numerator(), value)));
    let (mut high, mut low) = ([one.clone(), zero.clone(), first], [zero, one, second]);
    while !low[2].is_zero() {
        checkpoint();
        let quotient = Divisor::new(&low[2], variable)?.quotient(&high[2])?;
        for (own, other) in high.iter_mut().zip(&low) {
            *own = frame.normalize(cx, own.sub(&quotient.mul(other)?)?)?;
        }
        high[2] = frame.with_true_degree(cx, high[2].clone(), variable)?;
        std::mem::swap(&mut high, &mut low);
    }
    Ok(high)
}
