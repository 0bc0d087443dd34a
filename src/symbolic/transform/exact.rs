//! Transforms at an exact complex root, in a cyclotomic field.

use super::columns::{Columns, Sums, TERM_BYTES};
use super::{Divisor, Transform};
use crate::expr::cyclotomic::kernel::field_for;
use crate::expr::cyclotomic::read::{Monomial, Reader};
use crate::expr::cyclotomic::write::{Form, Writer};
use crate::expr::{Context, Expr, Result};
use crate::fourier::Plan;
use crate::fourier::cyclotomic::{CyclotomicField, Powers, Rotations, Sum};
use crate::limits::max_memory;
use crate::number::{Integer, Rational};
use crate::ring::{divisors, factor_integer, totient};

#[derive(Debug, thiserror::Error)]
#[error(
    "the exact transform would have about {0:.0e} terms, which do not fit in memory; a list of floats, as from float(list), is transformed in floating point"
)]
struct TooManyTerms(f64);

/// Joins the entries that have one index.
pub fn merged(entries: &[(usize, Sum)], scale: &Rational) -> Vec<(usize, Sum)> {
    let sum = |alike: &[(usize, Sum)]| {
        alike.iter().flat_map(|(_, sum)| sum.terms()).cloned().collect::<Sum>()
    };
    entries
        .chunk_by(|a, b| a.0 == b.0)
        .map(|alike| (alike[0].0, sum(alike).scaled(scale)))
        .collect()
}

impl Transform {
    pub(super) fn exact(&self, cx: &Context, values: &[Expr], turn: usize) -> Result<Vec<Expr>> {
        let field = field_for(self.len, values);
        let mut reader = Reader::new(cx, &field);
        let columns =
            Columns::read(values, |value| reader.terms(value))?.sorted(|monomial| &monomial.rest);
        let ring = Rotations::new(&field, Powers::Complex, self.len, turn);
        self.check_size(&field, &ring, columns.iter().map(|(_, entries)| &entries[..]))?;

        let (plan, (scale, radicand)) = (Plan::new(&ring, self.len), self.scale());
        let (mut writer, mut sums) = (Writer::new(cx, &field, Form::Natural), Sums::new(self.len));
        // The radicand divides the length, so its root lies in the field, and the monomials lack it.
        let root =
            reader.number(&cx.sqrt(&radicand.clone().into())?).filter(|_| !radicand.is_one());
        for (monomial, entries) in columns {
            let with_root =
                Monomial { radicand: &monomial.radicand * &radicand, ..monomial.clone() };
            let numbers = ring.transform(&plan, &merged(&entries, &scale));
            for (index, number) in numbers.into_iter().enumerate() {
                let absorbed = root.as_ref().map(|root| field.mul(&number, root));
                let is_shorter =
                    |sum: &Sum| sum.terms().len() < field.normal(number.clone()).terms().len();
                let terms = match absorbed.filter(is_shorter) {
                    Some(absorbed) => writer.terms(absorbed, &monomial)?,
                    None => writer.terms(number, &with_root)?,
                };
                sums.add(index, terms);
            }
        }
        sums.finish(cx)
    }

    /// One over the divisor, as a rational times the root of a square-free number.
    pub(super) fn scale(&self) -> (Rational, Integer) {
        let len = Integer::from(self.len);
        match self.divisor {
            Divisor::One => (Rational::ONE, Integer::ONE),
            Divisor::Length => (Rational::new(Integer::ONE, len), Integer::ONE),
            Divisor::SquareRoot => {
                let unpaired = factor_integer(&len).into_iter().filter(|(_, count)| count % 2 == 1);
                let radicand: Integer = unpaired.map(|(prime, _)| prime).product();
                (Rational::new(Integer::ONE, (len * &radicand).isqrt()), radicand)
            }
        }
    }

    /// Where the result may be too large, it is measured on samples: the entries whose indices
    /// have the same gcd with the length are conjugates, and so of one size.
    fn check_size<'a>(
        &self,
        field: &CyclotomicField,
        ring: &Rotations,
        columns: impl Iterator<Item = &'a [(usize, Sum)]> + Clone,
    ) -> Result<()> {
        let fits = |terms: f64| terms * TERM_BYTES <= max_memory() as f64;
        let given: usize = columns.clone().flatten().map(|(_, sum)| sum.terms().len()).sum();
        if fits(given as f64 * self.len as f64) {
            return Ok(());
        }
        let mut terms = 0.0;
        for order in divisors(&factor_integer(&self.len.into())) {
            let index = self.len / order.low_limb() as usize;
            let sample = |entries| field.normal(ring.one_sum(entries, index)).terms().len() as f64;
            terms += totient(&factor_integer(&order)).to_f64()
                * columns.clone().map(sample).sum::<f64>();
        }
        if fits(terms) { Ok(()) } else { Err(TooManyTerms(terms).into()) }
    }
}
