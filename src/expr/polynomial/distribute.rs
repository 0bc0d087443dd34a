//! Multiplies expanded sums as polynomials in the roots of their factors.
//!
//! A factor `base^(r*rest)` with a rational `r` is a power of one variable for `base^rest`. So
//! `x`, `1/x` and `sqrt(x)` cancel inside the engine, and not only afterwards.

use std::borrow::Cow;
use std::slice;

use super::packed::{PackedSum, plain_sum};
use super::terms::{ELEMENTS_PER_TERM, Numbering, descending, gather_rationals, number_in, places};
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, List, Result, sym};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::{BaseRing, Monomial, Poly, Relations};

/// A polynomial over a monomial.
pub(super) struct Laurent<'a> {
    pub poly: Cow<'a, Poly>,
    pub divisor: Monomial,
}

/// The variables that some expanded sums share. Each stands for `base^(rest/root)`.
pub(super) struct Distribution {
    pub variables: Vec<Expr>,
    roots: Vec<Root>,
    relations: Relations,
}

struct Root {
    base: Expr,
    /// The exponent of the variable.
    unit: Expr,
}

/// A coefficient, and a rational exponent for some numbered pairs of `base` and `rest`.
type Term = (Rational, Vec<(usize, Rational)>);

enum Operand<'a> {
    Packed(&'a PackedSum, Vec<usize>),
    Listed(Vec<Term>),
}

#[derive(Default)]
struct Reader {
    pairs: Numbering<(Expr, Expr)>,
    /// The common denominator of each pair's exponents.
    roots: Vec<Integer>,
}

impl Reader {
    fn number(&mut self, base: &Expr, rest: Expr) -> usize {
        let number = self.pairs.insert_full((base.clone(), rest)).0;
        self.roots.resize(self.pairs.len(), Integer::ONE);
        number
    }

    fn operand<'a>(&mut self, cx: &Context, sum: &'a Expr) -> Operand<'a> {
        match sum.packed() {
            Some(packed) => Operand::Packed(
                packed,
                packed.variables().iter().map(|v| self.number(v, Expr::ONE)).collect(),
            ),
            None => Operand::Listed(sum.terms().iter().map(|term| self.term(cx, term)).collect()),
        }
    }

    fn term(&mut self, cx: &Context, term: &Expr) -> Term {
        checkpoint();
        let (number, factors) = term.split_coefficient();
        let mut coefficient = number.and_then(Expr::exact_value).unwrap_or(Rational::ONE);
        let mut powers = Vec::with_capacity(factors.len());
        // A float is its exact value times the variable 1.0, so products are rounded only once.
        if let Some(float) = number.filter(|number| number.is_inexact()) {
            powers.push((
                self.number(&super::floats::unit_like(cx, float), Expr::ONE),
                Rational::ONE,
            ));
        }
        for factor in factors {
            let (mut exponent, rest) = split_exponent(&factor.exponent());
            // The odd root of a negative base is real, and so no power of an even root.
            if !exponent.denom().remove_factor(&Integer::TWO).1.is_one()
                && cx.sign(factor.base()).is_ok_and(|signs| signs.implies(Signs::NOT_POSITIVE))
            {
                powers.push((self.number(factor, Expr::ONE), Rational::ONE));
                continue;
            }
            if let Some(radicand) = radicand(factor.base(), &rest) {
                let whole = exponent.floor();
                let size = Rational::from(BaseRing::Rationals.power(&radicand, &whole.abs()));
                coefficient =
                    if whole.is_negative() { &coefficient / &size } else { &coefficient * &size };
                exponent = &exponent - &whole.into();
            }
            let number = self.number(factor.base(), rest);
            self.roots[number] = self.roots[number].lcm(exponent.denom());
            powers.push((number, exponent));
        }
        (coefficient, powers)
    }
}

/// An exponent as a rational number times the rest.
pub(super) fn split_exponent(exponent: &Expr) -> (Rational, Expr) {
    let (number, rest) = exponent.split_coefficient();
    match number.and_then(Expr::as_rational) {
        Some(multiple) => (multiple, Expr::from_factors(rest)),
        None => (Rational::ONE, exponent.clone()),
    }
}

/// The integer that a power is a root of, if it is one.
fn radicand(base: &Expr, rest: &Expr) -> Option<Integer> {
    base.as_integer().filter(|_| rest.is_one()).cloned()
}

impl Distribution {
    pub fn read<'a>(cx: &Context, sums: &'a [Expr]) -> Result<(Self, Vec<Laurent<'a>>)> {
        let mut reader = Reader::default();
        let operands: Vec<_> = sums.iter().map(|sum| reader.operand(cx, sum)).collect();
        let count = reader.pairs.len();
        let order = descending(count, |number| &reader.pairs[number].0);
        let places = places(count, &order);
        let (mut variables, mut roots, mut minimal) = (Vec::new(), Vec::new(), Vec::new());
        for (variable, &number) in order.iter().enumerate() {
            let ((base, rest), root) = (&reader.pairs[number], &reader.roots[number]);
            let unit = if root.is_one() {
                rest.clone()
            } else {
                cx.mul(rest, &Rational::new(Integer::ONE, root.clone()).into())?
            };
            minimal
                .extend(relation(count, variable, base, rest, root).map(|poly| (variable, poly)));
            variables.push(if unit.is_one() {
                base.clone()
            } else {
                Expr::simplified(sym::POWER, [base.clone(), unit.clone()])
            });
            roots.push(Root { base: base.clone(), unit });
        }
        let laurent = |operand| match operand {
            Operand::Packed(sum, numbers) => {
                let poly = packed_in(sum, &numbers, &places, &reader.roots);
                Laurent { poly, divisor: Monomial::one() }
            }
            Operand::Listed(terms) => listed_in(terms, &places, &reader.roots),
        };
        let operands = operands.into_iter().map(laurent).collect();
        Ok((Self { variables, roots, relations: Relations::new(minimal, None, false) }, operands))
    }

    /// The product of expanded sums.  `finish` sees each term that had to be simplified.
    pub fn product(cx: &Context, sums: &[Expr], finish: &dyn Fn(Expr) -> Result) -> Result {
        let (distribution, factors) = Self::read(cx, sums)?;
        let divisor = factors.iter().flat_map(|factor| factor.divisor.powers()).cloned().collect();
        let product = match &factors[..] {
            [left, right] => distribution.relations.mul(&left.poly, &right.poly),
            _ => distribution
                .relations
                .product(factors.into_iter().map(|factor| factor.poly.into_owned()).collect()),
        };
        distribution.write(cx, product, &divisor, finish)
    }

    /// An expanded sum to a positive power.
    pub fn power(
        cx: &Context,
        sum: &Expr,
        exponent: &Integer,
        finish: &dyn Fn(Expr) -> Result,
    ) -> Result {
        let (distribution, operands) = Self::read(cx, slice::from_ref(sum))?;
        let Laurent { poly, divisor } = &operands[0];
        let power = if distribution.relations.is_empty() {
            poly.raise(exponent)
        } else {
            distribution.relations.pow(poly, exponent)
        };
        distribution.write(cx, power, &divisor.pow(exponent), finish)
    }

    /// Aborts where a power has too many terms, whatever the size of its coefficients.
    pub fn require_room_for_power(cx: &Context, sum: &Expr, exponent: &Integer) -> Result<()> {
        let (distribution, operands) = Self::read(cx, slice::from_ref(sum))?;
        let terms =
            distribution.relations.free_part(&operands[0].poly).most_terms_of_power(exponent);
        List::require_room(ELEMENTS_PER_TERM * terms);
        Ok(())
    }

    fn write(
        &self,
        cx: &Context,
        poly: Poly,
        divisor: &Monomial,
        finish: &dyn Fn(Expr) -> Result,
    ) -> Result {
        let plain = if divisor.is_one() {
            plain_sum(&self.variables, poly, 0)
        } else {
            Err(Box::new(poly))
        };
        plain.or_else(|poly| {
            List::require_room(ELEMENTS_PER_TERM * poly.term_count() as f64);
            let term = |(monomial, numerator): (Monomial, Integer)| {
                checkpoint();
                let mut factors = vec![number_in(&poly, numerator)];
                for (variable, count) in monomial.ratio(divisor).powers() {
                    let Root { base, unit } = &self.roots[*variable];
                    factors.push(cx.pow(base, &multiple(cx, unit, count)?)?);
                }
                finish(cx.product_of(&factors)?)
            };
            cx.sum_of(&poly.terms().map(term).collect::<Result<Vec<_>>>()?)
        })
    }
}

/// `count` times an expanded exponent, expanded.
fn multiple(cx: &Context, unit: &Expr, count: &Integer) -> Result {
    let times_count = |term: &Expr| cx.mul(term, &count.clone().into());
    if unit.is_call(sym::PLUS) { cx.map_args(unit, times_count) } else { times_count(unit) }
}

/// The polynomial that a variable is a root of, where that has only numbers in it.
fn relation(
    count: usize,
    variable: usize,
    base: &Expr,
    rest: &Expr,
    root: &Integer,
) -> Option<Poly> {
    let power = |exponent: Integer| Monomial::power(variable, exponent);
    let (top, lower) = match radicand(base, rest) {
        Some(radicand) => (power(root.clone()), (Monomial::one(), -radicand)),
        None if !rest.is_one() || !root.is_one() => return None,
        None if *base == Expr::I => (power(Integer::TWO), (Monomial::one(), Integer::ONE)),
        None if base.as_f64() == Some(1.0) => {
            (power(Integer::TWO), (power(Integer::ONE), Integer::MINUS_ONE))
        }
        None => return None,
    };
    Some(Poly::from_terms(count, &BaseRing::Rationals, [(top, Integer::ONE), lower]))
}

fn packed_in<'a>(
    sum: &'a PackedSum,
    numbers: &[usize],
    places: &[usize],
    roots: &[Integer],
) -> Cow<'a, Poly> {
    let (poly, own_places) =
        (sum.poly(), numbers.iter().map(|&number| places[number]).collect::<Vec<_>>());
    if numbers.iter().any(|&number| !roots[number].is_one()) {
        let rooted =
            |(v, exponent): &(usize, Integer)| (own_places[*v], exponent * &roots[numbers[*v]]);
        let terms = poly
            .terms()
            .map(|(monomial, value)| (monomial.powers().iter().map(rooted).collect(), value));
        Cow::Owned(Poly::from_terms(places.len(), poly.ring(), terms).over(poly.denominator()))
    } else if own_places.iter().copied().eq(0..places.len()) {
        Cow::Borrowed(poly)
    } else {
        Cow::Owned(poly.renumber(places.len(), &own_places))
    }
}

fn listed_in<'a>(terms: Vec<Term>, places: &[usize], roots: &[Integer]) -> Laurent<'a> {
    let whole = |(number, exponent): (usize, Rational)| {
        (places[number], exponent.numer() * roots[number].div_exact(exponent.denom()))
    };
    let monomial = |powers: Vec<_>| powers.into_iter().map(whole).collect::<Monomial>();
    let mut terms: Vec<_> =
        terms.into_iter().map(|(value, powers)| (monomial(powers), value)).collect();
    let mut lowest = std::collections::BTreeMap::<usize, Integer>::new();
    for (variable, exponent) in
        terms.iter().flat_map(|term| term.0.powers()).filter(|power| power.1.is_negative())
    {
        let known = lowest.entry(*variable).or_default();
        *known = exponent.abs().max(known.clone());
    }
    let divisor: Monomial = lowest.into_iter().collect();
    if !divisor.is_one() {
        crate::limits::require_memory(terms.len() as f64 * size_of_val(divisor.powers()) as f64);
        terms.iter_mut().for_each(|term| term.0 = term.0.times(&divisor));
    }
    Laurent { poly: Cow::Owned(gather_rationals(places.len(), terms)), divisor }
}
