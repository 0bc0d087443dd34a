//! Expressions as cyclotomic numbers times monomials.

use rustc_hash::FxHashMap;

use super::kernel::{exponential_turns, imaginary_turns, trigonometric_turns};
use crate::expr::{Context, Expr, Result, Symbol, deeper, sym};
use crate::fourier::cyclotomic::{CyclotomicField, Sum};
use crate::number::{Integer, Rational};

/// The square root of a prime `p` is a sum of `p/2` roots of unity; a larger one stays a radical.
const LARGEST_GAUSS_SUM: u64 = 1 << 12;

/// `sqrt(radicand) * rest`: the part of a term that lies outside the field.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Monomial {
    pub radicand: Integer,
    pub rest: Expr,
}

pub struct Reader<'a> {
    cx: &'a Context,
    field: &'a CyclotomicField,
    known: FxHashMap<Expr, Option<Sum>>,
    square_roots: FxHashMap<u64, Sum>,
}

/// `number * sqrt(radicand) * others`.
#[derive(Clone)]
struct Factors {
    number: Sum,
    radicand: Integer,
    others: Vec<Expr>,
}

impl Factors {
    fn one() -> Factors {
        Factors { number: Rational::ONE.into(), radicand: Integer::ONE, others: Vec::new() }
    }
}

/// `sqrt(a)*sqrt(b)` as a whole factor and a radicand.
pub fn joined_radicands(a: &Integer, b: &Integer) -> (Integer, Integer) {
    let common = a.gcd(b);
    let radicand = a.div_exact(&common) * b.div_exact(&common);
    (common, radicand)
}

impl<'a> Reader<'a> {
    pub fn new(cx: &'a Context, field: &'a CyclotomicField) -> Self {
        Reader { cx, field, known: FxHashMap::default(), square_roots: FxHashMap::default() }
    }

    /// The terms of `e`, expanded. Sums within the field are multiplied there, where they stay short.
    pub fn terms(&mut self, e: &Expr) -> Result<Vec<(Monomial, Sum)>> {
        let mut terms = Vec::new();
        for term in self.cx.plain(e)?.terms() {
            let mut outer = self.factors(term, Factors::one())?;
            let rest = self.cx.product(std::mem::take(&mut outer.others))?;
            let expanded = self.cx.expand(&rest)?;
            if expanded == rest {
                terms.push((Monomial { radicand: outer.radicand, rest }, outer.number));
                continue;
            }
            for term in expanded.terms() {
                terms.push(self.term_times(term, outer.clone())?);
            }
        }
        Ok(terms)
    }

    /// One term of an expanded sum.
    pub fn term(&mut self, term: &Expr) -> Result<(Monomial, Sum)> {
        self.term_times(term, Factors::one())
    }

    fn term_times(&mut self, term: &Expr, outer: Factors) -> Result<(Monomial, Sum)> {
        let Factors { number, radicand, others } = self.factors(term, outer)?;
        Ok((Monomial { radicand, rest: self.cx.product(others)? }, number))
    }

    /// Sorts the factors of a term into those that have been found so far.
    fn factors(&mut self, term: &Expr, mut found: Factors) -> Result<Factors> {
        for factor in term.factors() {
            match (self.number(factor), factor.binary(sym::POWER)) {
                (Some(number), _) => found.number = self.field.mul(&found.number, &number),
                (_, Some((Expr::Symbol(sym::E), exponent))) => {
                    self.exponential(exponent, &mut found)?
                }
                (_, Some((Expr::Int(base), exponent))) if base.is_positive() => {
                    self.power_of_integer(base, exponent, &mut found)?
                }
                _ => found.others.push(factor.clone()),
            }
        }
        Ok(found)
    }

    /// The simplifier hides a root of unity in the exponent of `%e^x`.
    fn exponential(&self, exponent: &Expr, found: &mut Factors) -> Result<()> {
        let mut rest = Vec::new();
        for term in exponent.terms() {
            match imaginary_turns(term).and_then(|turns| self.field.root(&turns)) {
                Some(root) => found.number = self.field.mul(&found.number, &root),
                None => rest.push(term.clone()),
            }
        }
        found.others.push(self.cx.pow(&Expr::E, &self.cx.sum(rest)?)?);
        Ok(())
    }

    /// It hides factors 2 and `sqrt(2)` in the exponent of `2^x` too.
    fn power_of_integer(
        &mut self,
        base: &Integer,
        exponent: &Expr,
        found: &mut Factors,
    ) -> Result<()> {
        let constant = exponent.terms()[0].as_rational().unwrap_or_default();
        let halves = (&constant + &constant).floor().to_i64().unwrap_or(0);
        let (number, radicand) = self.half_power(base, halves);
        let (whole, radicand) = joined_radicands(&found.radicand, &radicand);
        found.number = self.field.mul(&found.number, &number).scaled(&whole.into());
        found.radicand = radicand;
        let rest = self.cx.sub(exponent, &Expr::fraction(halves, 2))?;
        found.others.push(self.cx.pow(&base.clone().into(), &rest)?);
        Ok(())
    }

    /// `base^(halves/2)` as a number of the field and a radicand.
    fn half_power(&mut self, base: &Integer, halves: i64) -> (Sum, Integer) {
        let mut number = Sum::from(Rational::from(base.clone()).pow(halves.div_euclid(2)));
        let mut radicand = if halves % 2 == 0 { Integer::ONE } else { base.clone() };
        for prime in self.field.primes().filter(|&prime| prime <= LARGEST_GAUSS_SUM) {
            while let Some(rest) = radicand.checked_div_exact(&prime.into()) {
                let root = self
                    .square_roots
                    .entry(prime)
                    .or_insert_with(|| self.field.sqrt_of_prime(prime));
                (number, radicand) = (self.field.mul(&number, root), rest);
            }
        }
        (number, radicand)
    }

    /// The normal form of a constant that is seen to lie in the field.
    pub fn number(&mut self, e: &Expr) -> Option<Sum> {
        match e {
            Expr::Symbol(sym::I) => self.field.root(&Rational::new(1.into(), 4.into())),
            Expr::Symbol(sym::PHI) => {
                let (root, radicand) = self.half_power(&5.into(), 1);
                let doubled = radicand.is_one().then(|| root.plus(&Rational::ONE.into()))?;
                Some(self.field.normal(doubled.scaled(&Rational::HALF)))
            }
            Expr::Node(_) if !e.base().is_variable() => {
                if let Some(known) = self.known.get(e) {
                    return known.clone();
                }
                let number = deeper(|| self.compound(e)).map(|sum| self.field.normal(sum));
                self.known.insert(e.clone(), number.clone());
                number
            }
            _ => e.as_rational().map(Sum::from),
        }
    }

    fn compound(&mut self, e: &Expr) -> Option<Sum> {
        if let Some(turns) = exponential_turns(e) {
            return self.field.root(&turns);
        }
        if let Some((function, turns)) = trigonometric_turns(e) {
            return self.trigonometric(function, &turns);
        }
        if let Some(terms) = e.args_of(sym::PLUS) {
            let numbers =
                terms.iter().rev().map(|term| self.number(term)).collect::<Option<Vec<_>>>()?;
            return Some(numbers.iter().flat_map(Sum::terms).cloned().collect());
        }
        if let Some(factors) = e.args_of(sym::TIMES) {
            let one = Sum::from(Rational::ONE);
            return factors.iter().rev().try_fold(one, |product, factor| {
                self.number(factor).map(|number| self.field.mul(&product, &number))
            });
        }
        match e.binary(sym::POWER)? {
            (base, Expr::Int(exponent)) => {
                self.number(base).and_then(|base| self.field.pow(&base, exponent))
            }
            (Expr::Int(base), Expr::Ratio(r))
                if base.is_positive() && *r.denom() == Integer::TWO =>
            {
                let (number, radicand) = self.half_power(base, r.numer().to_i64()?);
                radicand.is_one().then_some(number)
            }
            _ => None,
        }
    }

    fn trigonometric(&self, function: Symbol, turns: &Rational) -> Option<Sum> {
        let cosine = |turns: &Rational| {
            let doubled = self.field.root(turns)?.plus(&self.field.root(&-turns)?);
            Some(self.field.normal(doubled.scaled(&Rational::HALF)))
        };
        let (cos, sin) = (cosine(turns)?, cosine(&(turns - &Rational::new(1.into(), 4.into())))?);
        match function {
            sym::COS => Some(cos),
            sym::SIN => Some(sin),
            sym::SEC => self.field.inverse(&cos),
            sym::CSC => self.field.inverse(&sin),
            sym::TAN => Some(self.field.mul(&sin, &self.field.inverse(&cos)?)),
            _ => Some(self.field.mul(&cos, &self.field.inverse(&sin)?)),
        }
    }
}
