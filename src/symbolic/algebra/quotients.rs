//! Rearranging sums, products and quotients as they are written, without multiplying out.

use indexmap::IndexMap;

use super::try_map;
use crate::expr::order::compare_numbers;
use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::limits::checkpoint;
use crate::number::Integer;

impl Context {
    /// What stands above the line and below it.
    pub fn numerator_and_denominator(&self, e: &Expr) -> Result<(Expr, Expr)> {
        let (above, below) = self.plain(e)?.split_quotient();
        Ok((self.product(above)?, self.product(below)?))
    }

    /// Over one denominator, whose factors are compared only as they are written.
    pub fn xthru(&self, e: &Expr) -> Result {
        let (above, below) = self.over_one_denominator(&self.plain(e)?)?;
        self.div(&above, &below)
    }

    fn over_one_denominator(&self, e: &Expr) -> Result<(Expr, Expr)> {
        checkpoint();
        let recurse = |part: &Expr| deeper(|| self.over_one_denominator(part));
        if let Some(terms) = e.args_of(sym::PLUS) {
            let quotients = try_map(terms, recurse)?;
            if quotients.iter().all(|(_, below)| below.is_one()) {
                return Ok((self.sum(quotients.into_iter().map(|(above, _)| above))?, Expr::ONE));
            }
            return quotients
                .into_iter()
                .try_fold((Expr::ZERO, Expr::ONE), |sum, term| self.add_quotients(sum, term));
        }
        let whole = match (e.args_of(sym::TIMES), e.binary(sym::POWER)) {
            (Some(factors), _) => {
                self.product(try_map(factors, |factor| deeper(|| self.xthru(factor)))?)?
            }
            (_, Some((base, exponent))) => self.pow(&deeper(|| self.xthru(base))?, exponent)?,
            _ => e.clone(),
        };
        self.numerator_and_denominator(&whole)
    }

    fn add_quotients(&self, left: (Expr, Expr), right: (Expr, Expr)) -> Result<(Expr, Expr)> {
        let shared = self.shared_factors(&left.1, &right.1)?;
        let (left_scale, right_scale) = (self.div(&right.1, &shared)?, self.div(&left.1, &shared)?);
        let above =
            self.add(&self.mul(&left.0, &left_scale)?, &self.mul(&right.0, &right_scale)?)?;
        Ok((above, self.mul(&left.1, &left_scale)?))
    }

    fn shared_factors(&self, left: &Expr, right: &Expr) -> Result {
        let shared = |own: &Expr, other: &Expr| match (own, other, own.exponent(), other.exponent())
        {
            (Expr::Int(own), Expr::Int(other), ..) => Some(own.gcd(other).into()),
            _ if own.base() != other.base() => None,
            (.., first, second) if first.is_number() && second.is_number() => {
                Some(if compare_numbers(&first, &second).is_le() { own } else { other }.clone())
            }
            _ => (own == other).then(|| own.clone()),
        };
        self.product(
            left.factors()
                .iter()
                .filter_map(|own| right.factors().iter().find_map(|other| shared(own, other))),
        )
    }

    /// Joins the terms with the same denominator, at every level, and those with numeric ones.
    pub fn combine_quotients(&self, e: &Expr) -> Result {
        let e = self.map_args(e, |part| self.combine_quotients(part))?;
        let Some(terms) = e.args_of(sym::PLUS) else { return Ok(e) };
        let mut groups: IndexMap<Expr, Vec<Expr>> = IndexMap::new();
        for term in terms {
            let (above, below) = self.numerator_and_denominator(term)?;
            groups.entry(below).or_default().push(above);
        }
        let (mut results, mut numeric) = (Vec::new(), (Expr::ZERO, Expr::ONE));
        for (below, parts) in groups {
            let above = self.sum(parts)?;
            if below.as_integer().is_some_and(|number| *number > Integer::ONE) {
                numeric = self.add_quotients(numeric, (above, below))?;
            } else {
                results.push(self.div(&above, &below)?);
            }
        }
        self.sum(results.into_iter().chain([self.div(&numeric.0, &numeric.1)?]))
    }
}
