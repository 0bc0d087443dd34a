//! Substitution for a polynomial or a quotient, wherever division finds it.

use std::collections::BTreeMap;

use super::{constant_like, convert_ranked, is_arithmetic, shifted};
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, List, MathError, Result, deeper, opt, sym};
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::poly::{Fraction, Monomial, Poly, multivariate};

/// With more powers of a pattern than this, dividing by its squares beats dividing repeatedly.
const MANY_DIGITS: i64 = 16;

/// For each power of the polynomial that is replaced, the parts that multiply it.
type Expansion = BTreeMap<Integer, Vec<Poly>>;

pub fn ratsubst(cx: &Context, new: &Expr, old: &Expr, e: &Expr) -> Result {
    if e.is_bag() || e.is_call(sym::SET) {
        return cx.map_args(e, |part| ratsubst(cx, new, old, part));
    }
    let old = &cx.plain(old)?;
    let mut inner = ratsubst_in_variables(cx, new, old, e)?;
    if let (true, Some((base, Expr::Ratio(root)))) =
        (cx.get(opt::RADSUBSTFLAG), old.binary(sym::POWER))
    {
        let marker = Expr::simplified(sym::QUOTE, [old.clone()]);
        inner = cx.substitute(&marker, old, &inner)?;
        let power = cx.pow(&marker, &root.recip().into())?;
        let is_root = |part: &Expr| part.base() == base && part.exponent().as_integer().is_none();
        inner = cx.replace(&inner, &mut |part| {
            Ok(if *part == marker || is_root(part) {
                Some(part.clone())
            } else {
                (part == base).then(|| power.clone())
            })
        })?;
        inner = cx.substitute(new, &marker, &inner)?;
    }
    let (frame, [whole, pattern, replacement]) = convert_ranked(cx, [&inner, old, new], &[])?;
    let (pattern, replacement) = as_polynomial_rule(pattern, replacement)?;
    let replaced = |poly: &Poly| rewritten(&frame, poly, &pattern, &replacement);
    let (above, below) = whole.parts();
    let result = match pattern.is_constant() {
        true => return cx.substitute(new, old, &frame.general(cx, &whole)?),
        false => frame.relations().normalize(replaced(&above)?.div(&replaced(&below)?)?)?,
    };
    if matches!(e, Expr::Rat(_)) { Ok(frame.rat(result)) } else { frame.general(cx, &result) }
}

/// Substitutes within the arguments of functions, but not in those that `old` is made of.
fn ratsubst_in_variables(cx: &Context, new: &Expr, old: &Expr, e: &Expr) -> Result {
    cx.replace(e, &mut |part| {
        if part.is_atom() || is_arithmetic(part) || part.packed_variables().is_some() {
            return Ok(None);
        }
        let shares_base = part.is_call(sym::POWER)
            && old.any(&mut |own| own.is_call(sym::POWER) && own.base() == part.base());
        let mut is_radical = |own: &Expr| own.is_call(sym::POWER) && !is_arithmetic(own);
        if old.contains(part) || shares_base && old.any(&mut is_radical) {
            return Ok(Some(part.clone()));
        }
        let inside = |operand: &Expr| {
            if operand.is_number() { Ok(operand.clone()) } else { ratsubst(cx, new, old, operand) }
        };
        deeper(|| cx.map_args(part, inside)).map(Some)
    })
}

/// Moves the pattern's denominator and sign over to the replacement.
fn as_polynomial_rule(pattern: Fraction, replacement: Fraction) -> Result<(Poly, Fraction)> {
    let (above, below) = pattern.parts();
    if pattern.is_zero() {
        return Err(MathError::DivisionByZero.into());
    }
    let (pattern, replacement) = match above.is_constant() && !below.is_constant() {
        true => (below, Fraction::from(above).div(&replacement)?),
        false => (above, replacement.mul(&below.into())?),
    };
    let is_negative = pattern.ring().balanced(pattern.leading_coefficient()).is_negative();
    Ok(if is_negative { (-&pattern, replacement.neg()) } else { (pattern, replacement) })
}

fn rewritten(
    frame: &Frame,
    poly: &Poly,
    pattern: &Poly,
    replacement: &Fraction,
) -> Result<Fraction> {
    let mut expansion = Expansion::new();
    if pattern.term_count() == 1 {
        expand_in_term(poly, pattern, &mut expansion);
    } else {
        expand_in_sum(poly, pattern, 0, &constant_like(poly, 1), &mut expansion)?;
    }
    expansion.entry(Integer::ZERO).or_default().push(constant_like(poly, 0));
    let digits: Vec<_> =
        expansion.into_iter().map(|(power, parts)| (power, Poly::sum(parts))).collect();
    value_of_digits(frame, &digits, replacement)
}

/// The sum of `digit * base^(power - lowest power)`, by halves.
fn value_of_digits(frame: &Frame, digits: &[(Integer, Poly)], base: &Fraction) -> Result<Fraction> {
    if let [(_, only)] = digits {
        return Ok(only.clone().into());
    }
    checkpoint();
    let (low, high) = digits.split_at(digits.len() / 2);
    let place = frame.relations().raise(base, &(&high[0].0 - &low[0].0))?;
    Ok(value_of_digits(frame, high, base)?.mul(&place)?.add(&value_of_digits(frame, low, base)?)?)
}

/// The digits of a polynomial in one variable, by halves, unless a fraction arises. `squares` are
/// the base and its repeated squares, and the square of the last is above the polynomial.
fn whole_digits(poly: &Poly, squares: &[Poly], main: usize) -> Result<Option<Vec<Poly>>> {
    let Some((square, smaller)) = squares.split_last() else {
        return Ok(Some(vec![poly.clone()]));
    };
    checkpoint();
    let division = multivariate::divide(poly, square, main)?;
    if !division.quotient.denominator().is_one() {
        return Ok(None);
    }
    let Some(mut digits) = whole_digits(&division.remainder, smaller, main)? else {
        return Ok(None);
    };
    Ok(whole_digits(&division.quotient, smaller, main)?.map(|high| {
        digits.extend(high);
        digits
    }))
}

/// Takes the pattern out of each term as often as it goes, its coefficient included.
fn expand_in_term(poly: &Poly, pattern: &Poly, expansion: &mut Expansion) {
    let (unit, number) = pattern.leading_term().expect("the pattern is not zero");
    let mut groups: BTreeMap<Integer, Vec<(Monomial, Integer)>> = BTreeMap::new();
    for (monomial, mut value) in poly.terms() {
        checkpoint();
        let fits = unit
            .powers()
            .iter()
            .map(|(variable, power)| monomial.exponent(*variable).div_floor(power));
        let mut count = fits.min().unwrap_or_default();
        if !number.is_one() {
            let most = std::mem::take(&mut count);
            while let Some(quotient) = value.checked_div_exact(&number).filter(|_| count < most) {
                (value, count) = (quotient, count + Integer::ONE);
            }
        }
        let rest = monomial.divided_by(&unit.pow(&count)).expect("the power fits");
        groups.entry(count).or_default().push((rest, value));
    }
    expansion.extend(groups.into_iter().map(|(count, terms)| {
        (count, vec![Poly::from_terms(poly.variables(), poly.ring(), terms)])
    }));
}

/// Divides repeatedly in the pattern's main variable, as long as no fractions arise. Variables
/// from `first` up to that one are split off, and collect in `outside`.
fn expand_in_sum(
    poly: &Poly,
    pattern: &Poly,
    first: usize,
    outside: &Poly,
    expansion: &mut Expansion,
) -> Result<()> {
    let main = pattern.occurring()[0];
    if let Some(variable) = (first..main).find(|&variable| poly.degree(variable).is_positive()) {
        return poly.coefficients_in(variable).into_iter().try_for_each(|(exponent, part)| {
            expand_in_sum(
                &part,
                pattern,
                variable + 1,
                &shifted(outside, variable, exponent),
                expansion,
            )
        });
    }
    List::require_room(poly.degree(main).to_f64());
    let count = poly.degree(main).div_floor(&pattern.degree(main));
    if count > MANY_DIGITS.into() && [poly, pattern].iter().all(|poly| poly.occurring() == [main]) {
        let mut squares = vec![pattern.clone()];
        for index in 1..count.bits() as usize {
            squares.push(squares[index - 1].pow(2));
        }
        if let Some(digits) = whole_digits(poly, &squares, main)? {
            for (power, digit) in digits.iter().enumerate().filter(|(_, digit)| !digit.is_zero()) {
                expansion.entry(power.into()).or_default().push(digit * outside);
            }
            return Ok(());
        }
    }
    let (mut rest, mut power) = (poly.clone(), Integer::ZERO);
    while !rest.is_zero() {
        checkpoint();
        let division = multivariate::divide(&rest, pattern, main)?;
        let is_exact = division.multiplier.is_one() && division.quotient.denominator().is_one();
        let (digit, higher) = if is_exact {
            (division.remainder, division.quotient)
        } else {
            (rest, constant_like(poly, 0))
        };
        expansion.entry(power.clone()).or_default().push(&digit * outside);
        (rest, power) = (higher, power + Integer::ONE);
    }
    Ok(())
}
