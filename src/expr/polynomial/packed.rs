//! Expanded sums that are kept as polynomials.

use std::rc::Rc;

use super::distribute::Distribution;
use super::terms::{ELEMENTS_PER_TERM, descending, draft, is_plain_variable, number_in, places};
use crate::expr::{Context, Expr, List, Node, Result, sym};
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::poly::{BaseRing, Monomial, Poly};

/// Shorter sums are cheaper as lists of terms.
const SHORTEST_PACKED: usize = 6;
/// Each addition copies a packed sum, so one that is grown term by term is unpacked in the end.
const SMALL_ADDITIONS: u8 = 32;

/// An expanded sum whose terms need no simplification.
pub struct PackedSum {
    /// Plain variables that all occur, in descending canonical order.
    variables: Rc<[Expr]>,
    /// Over the rationals.
    poly: Poly,
    /// The slot of each term, where some slots hold zeros.
    slots: Option<Vec<usize>>,
    small_additions: u8,
}

impl PartialEq for PackedSum {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables && self.poly == other.poly
    }
}

impl PackedSum {
    /// Those that really occur.
    pub fn variables(&self) -> &[Expr] {
        &self.variables
    }

    pub fn poly(&self) -> &Poly {
        &self.poly
    }

    pub fn len(&self) -> usize {
        self.slots.as_ref().map_or(self.poly.slots(), Vec::len)
    }

    /// The simplified term at an index in ascending order.
    pub fn term(&self, index: usize) -> Expr {
        let slot = self.slots.as_ref().map_or(index, |slots| slots[index]);
        plain_term(&self.variables, &self.poly, self.poly.term(slot))
    }

    /// The simplified sum with a value put for each variable.
    pub fn with_values(&self, cx: &Context, values: &[Expr]) -> Result {
        if make_rat_form(values) {
            return cx.rat(&composition(&self.poly, values), &[]);
        }
        sum_of_terms(cx, values, at_numbers(&self.poly, values)?)
    }
}

/// Whether arithmetic on these values gives a rat form.
pub(super) fn make_rat_form(values: &[Expr]) -> bool {
    values.iter().any(|value| matches!(value, Expr::Rat(_)))
        && !values.iter().any(|value| value.is_bag() || matches!(value, Expr::Series(_)))
}

/// The polynomial at any values, as a draft that a conversion multiplies out by halves.
pub(super) fn composition(poly: &Poly, values: &[Expr]) -> Expr {
    List::require_room(ELEMENTS_PER_TERM * poly.term_count() as f64);
    let power = |(variable, exponent): &(usize, Integer)| {
        draft(sym::POWER, [values[*variable].clone(), exponent.clone().into()])
    };
    let term = |(monomial, numerator): (Monomial, Integer)| {
        draft(
            sym::TIMES,
            std::iter::once(number_in(poly, numerator)).chain(monomial.powers().iter().map(power)),
        )
    };
    draft(sym::PLUS, poly.terms().map(term))
}

/// Puts in those of the values that are rational numbers.
pub(super) fn at_numbers(poly: &Poly, values: &[Expr]) -> Result<Poly> {
    let mut evaluated = None;
    for (variable, value) in values.iter().enumerate() {
        if let Some(number) = value.as_rational() {
            evaluated = Some(evaluated.as_ref().unwrap_or(poly).evaluate(variable, &number)?);
        }
    }
    Ok(evaluated.unwrap_or_else(|| poly.clone()))
}

/// A term in plain variables that are in descending order.
fn plain_term(variables: &[Expr], poly: &Poly, (monomial, numerator): (Monomial, Integer)) -> Expr {
    let number = number_in(poly, numerator);
    let power = |(variable, exponent): &(usize, Integer)| match variables[*variable].clone() {
        base if exponent.is_one() => base,
        base => Expr::simplified(sym::POWER, [base, exponent.clone().into()]),
    };
    match monomial.powers() {
        [] => number,
        [only] if number.is_one() => power(only),
        powers => {
            let coefficient = Some(number).filter(|number| !number.is_one());
            Expr::simplified(
                sym::TIMES,
                coefficient.into_iter().chain(powers.iter().rev().map(power)),
            )
        }
    }
}

/// The sum of the terms of a polynomial in any expressions, packed where it can be.
/// Residues become the integers nearest zero.
pub fn sum_of_terms(cx: &Context, variables: &[Expr], poly: Poly) -> Result {
    plain_sum(variables, poly, 0).or_else(|poly| {
        List::require_room(ELEMENTS_PER_TERM * poly.term_count() as f64);
        let term = |(monomial, numerator): (Monomial, Integer)| {
            checkpoint();
            let powers = monomial
                .powers()
                .iter()
                .map(|(v, exponent)| cx.pow(&variables[*v], &exponent.clone().into()));
            cx.product(powers.chain([Ok(number_in(&poly, numerator))]).collect::<Result<Vec<_>>>()?)
        };
        cx.sum(poly.terms().map(term).collect::<Result<Vec<_>>>()?)
    })
}

/// Gives the polynomial back where its terms need simplifying.
pub(super) fn plain_sum(
    variables: &[Expr],
    poly: Poly,
    small_additions: u8,
) -> std::result::Result<Expr, Box<Poly>> {
    let occurring = poly.occurring();
    let is_plain = |&v: &usize| {
        is_plain_variable(&variables[v]) && (variables[v] != Expr::I || poly.degree(v).is_one())
    };
    if !occurring.iter().all(is_plain) {
        return Err(Box::new(poly));
    }
    let order = descending(occurring.len(), |place| &variables[occurring[place]]);
    let order: Vec<usize> = order.into_iter().map(|place| occurring[place]).collect();
    if order.windows(2).any(|pair| variables[pair[0]] == variables[pair[1]]) {
        return Err(Box::new(poly));
    }
    let mut poly = poly.into_renumbered(order.len(), &places(variables.len(), &order));
    if poly.ring().is_modular() {
        poly = poly.to_ring(&BaseRing::Rationals).expect("residues have no denominator");
    }
    Ok(pack(order.iter().map(|&v| variables[v].clone()).collect(), poly, small_additions))
}

fn pack(variables: Rc<[Expr]>, poly: Poly, small_additions: u8) -> Expr {
    let count = poly.term_count();
    if count < SHORTEST_PACKED {
        let mut terms = poly.terms().map(|term| plain_term(&variables, &poly, term));
        return if count > 1 {
            Expr::simplified(sym::PLUS, terms)
        } else {
            terms.next().unwrap_or(Expr::ZERO)
        };
    }
    let slots = (count < poly.slots()).then(|| poly.occupied_slots().collect());
    Node::packed_sum(PackedSum { variables, poly, slots, small_additions }).into()
}

/// `-sum`, still packed.
pub fn negated(sum: &PackedSum) -> Expr {
    pack(sum.variables.clone(), -&sum.poly, sum.small_additions)
}

/// The sum of terms among which is a packed sum, where it can stay packed.
pub fn packed_sum(cx: &Context, terms: &[Expr]) -> Result<Option<Expr>> {
    let Some(longest) = terms.iter().filter_map(Expr::packed).max_by_key(|sum| sum.len()) else {
        return Ok(None);
    };
    let added = terms.iter().map(Expr::term_count).sum::<usize>() - longest.len();
    let is_small = added < SHORTEST_PACKED;
    let small_additions = if is_small { longest.small_additions + 1 } else { 0 };
    let is_plain_factor = |factor: &Expr| {
        let is_natural = factor.exponent().as_integer().is_some_and(Integer::is_positive);
        factor.is_rational() || is_natural && is_plain_variable(factor.base())
    };
    let mut listed = terms.iter().filter(|term| term.packed().is_none()).flat_map(Expr::terms);
    if small_additions > SMALL_ADDITIONS
        || !listed.all(|term| term.factors().iter().all(is_plain_factor))
    {
        return Ok(None);
    }
    let (distribution, operands) = Distribution::read(cx, terms)?;
    let sum = Poly::sum(operands.into_iter().map(|operand| operand.poly.into_owned()).collect());
    Ok(plain_sum(&distribution.variables, sum, small_additions).ok())
}
