//! Common and repeated factors that show only once the relations among coefficients are used.

use itertools::Itertools;

use super::constant_like;
use super::division::{Divisor, euclid};
use crate::expr::cyclotomic::kernel::{exponential_turns, trigonometric_turns};
use crate::expr::order::compare;
use crate::expr::polynomial::Frame;
use crate::expr::{Context, MathError, Result, opt, sym};
use crate::number::{Integer, Rational};
use crate::poly::multivariate::{self, Depth, FactorError, Factorization, NumberField};
use crate::poly::univariate::integer::cyclotomic;
use crate::poly::{Fraction, Poly};
use crate::sorting::CompactSort;

/// A root of unity of a higher order counts as a variable.
const HIGHEST_ORDER: usize = 1000;

/// Up to this degree a gcd heeds the relations among logarithms and other functions too.
const TESTED_EUCLID_DEGREE: i64 = 12;

type Factors = Vec<(Poly, Integer)>;

/// The polynomial of a variable that is a root of unity, or the sine or cosine of its angle.
fn cyclotomic_relation(frame: &Frame, place: usize) -> Option<(usize, Poly)> {
    let variable = &frame.variables()[place];
    let (turns, is_cosine) = match trigonometric_turns(variable) {
        Some((sym::COS, turns)) => (turns, true),
        Some((sym::SIN, turns)) => (&turns - &Rational::new(1.into(), 4.into()), true),
        _ => (exponential_turns(variable).filter(|_| variable.base().is_symbol(sym::E))?, false),
    };
    let order = turns.denom().to_usize().filter(|order| (3..=HIGHEST_ORDER).contains(order))?;
    let minimal = cyclotomic(order);
    if !is_cosine {
        return Some((place, minimal.renumber(frame.variables().len(), &[place])));
    }
    // Over its middle power it is a sum of `z^k + z^-k`, which are polynomials in `z + 1/z`.
    let double = Poly::variable(frame.variables().len(), frame.ring(), place).scale(&Integer::TWO);
    let coefficients = minimal.to_ints().iter().collect_vec();
    let (middle, upper) = coefficients[coefficients.len() / 2..].split_first()?;
    let mut total = constant_like(&double, middle.clone());
    let (mut previous, mut current) = (constant_like(&double, 2), double.clone());
    for coefficient in upper {
        total = &total + &current.scale(coefficient);
        (current, previous) = (&(&double * &current) - &previous, current);
    }
    Some((place, total))
}

/// The relations of the algebraic numbers among the variables, and those of the algebraic functions.
fn relations_of(frame: &Frame) -> [Vec<(usize, Poly)>; 2] {
    let mut functions = frame.relations().minimal_polynomials().to_vec();
    let is_free =
        |&place: &usize| !frame.ring().is_modular() && functions.iter().all(|own| own.0 != place);
    let free = (0..frame.variables().len()).filter(is_free);
    let mut numbers = free.filter_map(|place| cyclotomic_relation(frame, place)).collect_vec();
    while let Some(index) = functions.iter().position(|(generator, minimal)| {
        let is_known =
            |place: &usize| place == generator || numbers.iter().any(|own| own.0 == *place);
        minimal.occurring().iter().all(is_known)
    }) {
        numbers.push(functions.remove(index));
    }
    // Earlier generators are written by later ones, so `sqrt(6)` by `sqrt(2)` and `sqrt(3)`.
    numbers.compact_sort_by(|a, b| compare(&frame.variables()[b.0], &frame.variables()[a.0]));
    [numbers, functions]
}

fn gcd_in_field(
    cx: &Context,
    frame: &Frame,
    field: &mut NumberField,
    [left, right]: [&Poly; 2],
) -> std::result::Result<Poly, FactorError> {
    field.gcd_refining(left, right, &|factor| frame.is_proved_zero(cx, factor).unwrap_or(false))
}

fn quotient_in_field(field: &NumberField, dividend: &Poly, divisor: &Poly) -> Result<Poly> {
    Ok(field.div_exact(dividend, divisor)?.ok_or(FactorError::ReducibleMinimalPolynomial)?)
}

/// The gcd of two polynomials that are not zero, given the one that they have as they are written.
pub fn further_gcd(
    cx: &Context,
    frame: &Frame,
    sides: [&Poly; 2],
    mut common: Poly,
) -> Result<Poly> {
    let [numbers, functions] = relations_of(frame);
    let all = [&functions[..], &numbers].concat();
    let is_unrelated = |place: &usize| all.iter().all(|own| own.0 != *place);
    let has_others = frame.can_hide_zero(cx) && frame.dependent(cx).iter().any(is_unrelated);
    if all.is_empty() && !has_others {
        return Ok(common);
    }
    let [left, right] = sides.map(|side| multivariate::divide_exactly(side, &common));
    let mut rest = [left?, right?];
    let stages = [(!numbers.is_empty()).then_some(numbers), (!functions.is_empty()).then_some(all)];
    for (is_last, relations) in [false, true].into_iter().zip(stages) {
        let Some(mut field) = relations.map(NumberField::new) else { continue };
        let found = match gcd_in_field(cx, frame, &mut field, rest.each_ref()) {
            // Such as `sqrt(x*y)-sqrt(x)*sqrt(y)`, which is zero only in places.
            Err(FactorError::ReducibleMinimalPolynomial) if is_last => continue,
            outcome => outcome?,
        };
        if !found.is_constant() {
            rest = [
                quotient_in_field(&field, &rest[0], &found)?,
                quotient_in_field(&field, &rest[1], &found)?,
            ];
            common = &common * &found;
        }
    }
    let is_unknown = |&place: &usize| {
        let holds_it =
            |&other: &usize| frame.variables()[other].contains(&frame.variables()[place]);
        let is_short = |side: &Poly| {
            (1..=TESTED_EUCLID_DEGREE).contains(&side.degree(place).to_i64().unwrap_or(0))
        };
        rest.iter().all(is_short)
            && !frame.dependent(cx).iter().any(holds_it)
            && frame.variables()[place].is_variable()
    };
    if let Some(variable) = (0..frame.variables().len()).filter(|_| has_others).find(is_unknown) {
        let [left, right] = rest.map(|side| frame.with_true_degree(cx, side.into(), variable));
        common = &common * &tested_gcd(cx, frame, [&left?, &right?], variable)?;
    }
    Ok(common)
}

/// A gcd in one variable by Euclid's method, with each leading coefficient tested.
fn tested_gcd(cx: &Context, frame: &Frame, sides: [&Fraction; 2], variable: usize) -> Result<Poly> {
    let [.., last] = euclid(cx, frame, sides.map(Fraction::clone), variable)?;
    let degree = last.numerator().degree(variable);
    if degree.is_zero() {
        return Ok(constant_like(last.numerator(), 1));
    }
    let simplest = match sides.into_iter().find(|side| side.numerator().degree(variable) == degree)
    {
        Some(side) => side.clone(),
        None => {
            let lead = multivariate::leading_coefficient_in(last.numerator(), variable);
            frame.normalize(cx, Fraction::new(last.numerator().clone(), lead)?)?
        }
    };
    Ok(multivariate::split_content(frame.pruned(cx, simplest)?.numerator(), variable)?.1)
}

/// Square-free parts. With `algebraic` on, they are so over the algebraic numbers that occur.
pub fn square_free(cx: &Context, frame: &Frame, poly: &Poly) -> Result<Factorization> {
    let plain = multivariate::factor(poly, Depth::SquareFree)?;
    let [numbers, _] = relations_of(frame);
    if !cx.get(opt::ALGEBRAIC)
        || numbers.is_empty()
        || poly.is_constant()
        || frame.ring().is_modular()
    {
        return Ok(plain);
    }
    let mut field = NumberField::new(numbers);
    let unknowns = field.unknowns(poly).collect_vec();
    let has_unknown = |poly: &Poly| unknowns.iter().any(|&own| poly.degree(own).is_positive());
    let repeated_in = |field: &mut NumberField, poly: &Poly| {
        let mut slopes = unknowns.iter().map(|&own| poly.derivative(own));
        slopes.try_fold(poly.clone(), |all, slope| gcd_in_field(cx, frame, field, [&all, &slope]))
    };
    let once = plain.factors.iter().fold(constant_like(poly, 1), |all, (part, _)| &all * part);
    if !has_unknown(&once) || !has_unknown(&repeated_in(&mut field, &once)?) {
        return Ok(plain);
    }
    // Each layer has every factor that is left once.
    let (mut rest, mut layers) = (poly.clone(), Vec::new());
    while has_unknown(&rest) {
        let repeated = repeated_in(&mut field, &rest)?;
        let layer = quotient_in_field(&field, &rest, &repeated)?;
        layers.push(gcd_in_field(cx, frame, &mut field, [&layer, &constant_like(poly, 0)])?);
        rest = repeated;
    }
    layers.push(constant_like(poly, 1));
    let mut parts = Factors::new();
    for (count, (layer, next)) in (1usize..).zip(layers.iter().tuple_windows()) {
        let part = multivariate::primitive_part(&quotient_in_field(&field, layer, next)?)?;
        parts.extend(has_unknown(&part).then(|| (part, count.into())));
    }
    let unit = quotient_in_field(&field, poly, &field.reduce(&product_of(poly, &parts))?)?;
    let mut found = multivariate::factor(&unit, Depth::Contents)?;
    found.factors.extend(parts);
    Ok(found)
}

pub fn product_of(model: &Poly, factors: &[(Poly, Integer)]) -> Poly {
    let powers = factors.iter().map(|(factor, count)| factor.raise(count));
    Poly::product(powers.chain([constant_like(model, 1)]).collect())
}

/// Something free of variable 0, times powers of polynomials that have no root in common.
pub struct Coprime {
    pub unit: Fraction,
    pub factors: Factors,
}

/// The same product of polynomials in variable 0; `None` if it is of that kind as it stands.
pub fn made_coprime(
    cx: &Context,
    frame: &Frame,
    factors: &[(Poly, Integer)],
) -> Result<Option<Coprime>> {
    let has_relations =
        frame.can_hide_zero(cx) || !frame.relations().minimal_polynomials().is_empty();
    let Some((model, _)) = factors.first().filter(|_| has_relations) else { return Ok(None) };
    let mut pending = factors
        .iter()
        .rev()
        .map(|(own, count)| (Fraction::from(own.clone()), count.clone()))
        .collect_vec();
    let (mut unit, mut done) = (Fraction::from(constant_like(model, 1)), Factors::new());
    'pending: while let Some((factor, count)) = pending.pop() {
        let factor = frame.with_true_degree(cx, factor, 0)?;
        let above = factor.numerator();
        if above.is_zero() {
            return Err(MathError::DivisionByZero.into());
        }
        let own = multivariate::split_content(above, 0)?.1;
        let content = factor.div(&own.clone().into())?;
        unit = unit.mul(&frame.relations().raise(&content, &count)?)?;
        if own.degree(0).is_zero() {
            unit = unit.mul(&own.raise(&count).into())?;
            continue;
        }
        for place in 0..done.len() {
            if !frame.is_zero_divisor(cx, &multivariate::resultant(&done[place].0, &own, 0)?)? {
                continue;
            }
            let (other, other_count) = done.remove(place);
            let sides = [other, own].map(Fraction::from);
            let common = Fraction::from(tested_gcd(cx, frame, sides.each_ref(), 0)?);
            if common.numerator().degree(0).is_zero() {
                return Err(MathError::DivisionByZero.into());
            }
            for (side, count) in sides.iter().zip([&other_count, &count]) {
                let quotient = frame.pruned(cx, Divisor::new(&common, 0)?.quotient(side)?)?;
                pending.push((frame.normalize(cx, quotient)?, count.clone()));
            }
            pending.push((common, count + other_count));
            continue 'pending;
        }
        done.push((own, count));
    }
    Ok((done != factors).then_some(Coprime { unit, factors: done }))
}
