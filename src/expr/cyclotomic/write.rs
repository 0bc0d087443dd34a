//! Cyclotomic numbers as expressions: square roots where they will do, else cosines or exponentials.

use rustc_hash::FxHashMap;

use super::read::{Monomial, joined_radicands};
use crate::expr::{Context, Expr, Result, sym};
use crate::fourier::cyclotomic::{CyclotomicField, Radical, Sum};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};

/// Sums up to this length come again and again, and are remembered.
const REMEMBERED_TERMS: usize = 2;
const REMEMBERED_SUMS: usize = 1 << 14;

/// How a number is written that is no sum of square roots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Exponentials,
    /// Cosines and sines for the real and for the imaginary part.
    Rectangular,
    /// Cosines and sines if it is real, and exponentials if not.
    Natural,
}

pub struct Writer<'a> {
    cx: &'a Context,
    field: &'a CyclotomicField,
    form: Form,
    exponentials: FxHashMap<u64, Expr>,
    remembered: FxHashMap<(Sum, Integer), Vec<Expr>>,
}

impl<'a> Writer<'a> {
    pub fn new(cx: &'a Context, field: &'a CyclotomicField, form: Form) -> Self {
        Writer {
            cx,
            field,
            form,
            exponentials: FxHashMap::default(),
            remembered: FxHashMap::default(),
        }
    }

    /// The terms of `number * monomial`.
    pub fn terms(&mut self, number: Sum, monomial: &Monomial) -> Result<Vec<Expr>> {
        let key = (number, monomial.radicand.clone());
        let mut terms = match self.remembered.get(&key) {
            Some(terms) => terms.clone(),
            None => {
                let terms = self.constant(self.field.normal(key.0.clone()), &key.1)?;
                if key.0.terms().len() <= REMEMBERED_TERMS
                    && self.remembered.len() < REMEMBERED_SUMS
                {
                    self.remembered.insert(key, terms.clone());
                }
                terms
            }
        };
        for term in terms.iter_mut().filter(|_| !monomial.rest.is_one()) {
            *term = self.cx.mul(term, &monomial.rest)?;
        }
        Ok(terms)
    }

    /// The terms of a normal sum times `sqrt(radicand)`.
    fn constant(&mut self, number: Sum, radicand: &Integer) -> Result<Vec<Expr>> {
        match (number.terms(), self.form) {
            (_, Form::Rectangular) => self.rectangular(&number, radicand),
            ([(exponent, coefficient)], _) if coefficient.is_negative() => {
                let opposite = (exponent + self.field.order() / 2) % self.field.order();
                self.exponentials(&Sum::term(opposite, -coefficient), radicand)
            }
            ([_], _) => self.exponentials(&number, radicand),
            (_, form) => match self.field.radicals(&number) {
                Some(radicals) => self.radicals(radicals, radicand),
                None if form == Form::Natural && self.field.conjugate(&number) == number => {
                    self.cosines(&number, radicand)
                }
                None => self.exponentials(&number, radicand),
            },
        }
    }

    fn radicals(&self, radicals: Vec<Radical>, outside: &Integer) -> Result<Vec<Expr>> {
        let term = |Radical { coefficient, radicand, is_imaginary }| {
            let (whole, radicand) = joined_radicands(&Integer::from(radicand), outside);
            let unit = if is_imaginary { Expr::I } else { Expr::ONE };
            self.cx.product([
                coefficient.into(),
                whole.into(),
                self.cx.sqrt(&radicand.into())?,
                unit,
            ])
        };
        radicals.into_iter().map(term).collect()
    }

    /// The simplifier would turn the eighth and twelfth roots into radicals, so we do, and collect them.
    fn exponentials(&mut self, number: &Sum, radicand: &Integer) -> Result<Vec<Expr>> {
        let order = self.field.order();
        let (simple, others): (Vec<_>, Vec<_>) = (number.terms().iter().cloned())
            .partition(|(exponent, _)| exponent % (order / 8) == 0 || exponent % (order / 12) == 0);
        let radicals = self.field.radicals(&self.field.normal(simple.into_iter().collect()));
        let mut terms = self.radicals(radicals.expect("24th roots are radicals"), radicand)?;
        let outside = self.cx.sqrt(&radicand.clone().into())?;
        for (exponent, coefficient) in others {
            checkpoint();
            terms.push(self.cx.product([
                coefficient.into(),
                outside.clone(),
                self.exponential(exponent)?,
            ])?);
        }
        Ok(terms)
    }

    fn exponential(&mut self, exponent: u64) -> Result {
        if let Some(known) = self.exponentials.get(&exponent) {
            return Ok(known.clone());
        }
        let root =
            self.cx.root_of_unity(&Rational::new(exponent.into(), self.field.order().into()))?;
        self.exponentials.insert(exponent, root.clone());
        Ok(root)
    }

    fn rectangular(&self, number: &Sum, radicand: &Integer) -> Result<Vec<Expr>> {
        let real_part = |number: &Sum| {
            let real = self
                .field
                .normal(number.plus(&self.field.conjugate(number)).scaled(&Rational::HALF));
            match self.field.radicals(&real) {
                Some(radicals) => self.radicals(radicals, radicand),
                None => self.cosines(&real, radicand),
            }
        };
        let minus_i = Sum::term(self.field.order() / 4, -Rational::ONE);
        let mut terms = real_part(number)?;
        for term in real_part(&self.field.mul(number, &minus_i))? {
            terms.push(self.cx.mul(&term, &Expr::I)?);
        }
        Ok(terms)
    }

    /// A real number by acute angles, each as the cosine or the sine with the smaller denominator.
    fn cosines(&self, number: &Sum, radicand: &Integer) -> Result<Vec<Expr>> {
        let (order, quarter) = (self.field.order(), self.field.order() / 4);
        let acute =
            |(exponent, coefficient): &(u64, Rational)| match (order - exponent).min(*exponent) {
                angle if angle <= quarter => (angle, coefficient.clone()),
                obtuse => (2 * quarter - obtuse, -coefficient),
            };
        let outside = self.cx.sqrt(&radicand.clone().into())?;
        let term = |(angle, coefficient): &(u64, Rational)| {
            checkpoint();
            let [own, complement] =
                [*angle, quarter - angle].map(|a| Rational::new((2 * a).into(), order.into()));
            let (function, half_turns) = if own.denom() <= complement.denom() {
                (sym::COS, own)
            } else {
                (sym::SIN, complement)
            };
            let value = self.cx.call1(function, &self.cx.mul(&half_turns.into(), &Expr::PI)?)?;
            self.cx.product([coefficient.clone().into(), outside.clone(), value])
        };
        let folded: Sum =
            number.terms().iter().map(acute).filter(|(angle, _)| *angle < quarter).collect();
        folded.terms().iter().map(term).collect()
    }
}
