//! The algebraic numbers among the sums of a tower.

use indexmap::IndexMap;

use super::tower::{Generator, Monomial, Sum, Tower};
use crate::expr::cyclotomic::is_provably_zero;
use crate::expr::cyclotomic::kernel::field_for;
use crate::expr::cyclotomic::read::Reader;
use crate::expr::enclosure::enclose_quickly;
use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::fourier::cyclotomic;
use crate::number::Rational;

impl Tower<'_> {
    pub fn is_algebraic(&self, number: usize) -> bool {
        match &self.generators[number] {
            Generator::HalfTurn | Generator::Prime(_) => true,
            Generator::Base(base, _) => deeper(|| self.is_algebraic_sum(base)),
            _ => false,
        }
    }

    pub fn is_algebraic_sum(&self, sum: &Sum) -> bool {
        sum.0.keys().flatten().all(|(number, _)| self.is_algebraic(*number))
    }

    /// An algebraic sum as nodes that are fit to be evaluated, but in no canonical order.
    pub fn written(&self, sum: &Sum) -> Expr {
        let power = |(number, exponent): &(usize, Rational)| {
            let exponent = Expr::from(exponent.clone());
            Expr::simplified(
                sym::POWER,
                match &self.generators[*number] {
                    Generator::Prime(prime) => [prime.clone().into(), exponent],
                    Generator::Base(base, _) => [deeper(|| self.written(base)), exponent],
                    _ => [Expr::E, Expr::simplified(sym::TIMES, [exponent, Expr::I, Expr::PI])],
                },
            )
        };
        let factor = |own: &(usize, Rational)| match self.generators[own.0] {
            Generator::HalfTurn if own.1 == Rational::HALF => Expr::I,
            _ => power(own),
        };
        let term = |(monomial, value): (&Monomial, &Rational)| {
            let factors = [value.clone().into()].into_iter().chain(monomial.iter().map(factor));
            Expr::from_factors(&factors.collect::<Vec<_>>())
        };
        Expr::simplified(sym::PLUS, sum.0.iter().map(term).chain([Expr::ZERO]))
    }

    pub fn is_algebraic_zero(&self, sum: &Sum) -> bool {
        let e = self.written(sum);
        if enclose_quickly(self.cx, &e, &[]).is_some_and(|z| !z.contains_zero()) {
            return false;
        }
        let is_nested =
            |(number, _): &(usize, _)| matches!(self.generators[*number], Generator::Base(..));
        !sum.0.keys().flatten().any(is_nested) && cancels_in_cyclotomic_field(&e).unwrap_or(false)
            || is_provably_zero(self.cx, &e)
    }
}

/// Whether the coefficient of each product of roots of primes is zero.
fn cancels_in_cyclotomic_field(e: &Expr) -> Result<bool> {
    let (cx, field) = (Context::default(), field_for(1, std::slice::from_ref(e)));
    let mut reader = Reader::new(&cx, &field);
    let mut coefficients = IndexMap::<_, Vec<_>>::new();
    for term in e.terms() {
        let (monomial, number) = reader.term(term)?;
        coefficients.entry(monomial).or_default().extend_from_slice(number.terms());
    }
    Ok(coefficients
        .into_values()
        .all(|roots| field.normal(cyclotomic::Sum::from_iter(roots)).is_empty()))
}
