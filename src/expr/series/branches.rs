//! An expansion that starts on a branch cut takes its values from the side to which it moves.

use super::elementary::Elementary;
use super::expander::Expander;
use super::expansion::Expansion;
use super::scalars::Scalars;
use crate::expr::functions::complex::rectangular;
use crate::expr::sign::Signs;
use crate::expr::{Expr, Formula, Result, sym};

impl<R: Scalars> Expander<'_, R> {
    /// For an expansion that leaves the negative real axis, the sign of its imaginary part.
    fn side_of_cut(&self, u: &Expansion<R>) -> Result<Option<Expr>> {
        if R::NUMERIC || self.cx.sign(&self.write(&u.terms[0])?)? != Signs::NEGATIVE {
            return Ok(None);
        }
        for term in &u.terms[1..] {
            let term = self.write(term)?;
            if !self.cx.is_presumed_real(&term) {
                let height = self.cx.ratsimp(&rectangular(self.cx, &term)?.im)?;
                if !height.is_zero() {
                    return self.cx.call1(sym::SIGNUM, &height).map(Some);
                }
            }
        }
        Ok(None)
    }

    /// The logarithm of the leading coefficient.
    pub fn leading_logarithm(&self, u: &Expansion<R>) -> Result<R::Element> {
        let Some(side) = self.side_of_cut(u)?.filter(|side| !side.is_one()) else {
            return self.value_at(Elementary::Log, &u.terms[0]);
        };
        let size = -self.write(&u.terms[0])?.formula();
        self.read(&(size.under(sym::LOG) + half_turns(&side)).value(self.cx)?)
    }

    /// A power of the leading coefficient, if the expansion leaves the cut from there.
    pub fn leading_power_off_cut(&self, u: &Expansion<R>, exponent: &Expr) -> Result<Option<Expr>> {
        let is_principal = exponent.as_rational().is_none_or(|r| r.denom().is_even());
        if exponent.as_integer().is_some() {
            return Ok(None);
        }
        let Some(side) = self.side_of_cut(u)?.filter(|side| !(side.is_one() && is_principal))
        else {
            return Ok(None);
        };
        let size = -self.write(&u.terms[0])?.formula();
        (size.pow(exponent) * (half_turns(&side) * exponent).under(sym::EXP)).simplified(self.cx)
    }

    /// Whether the argument of an inverse function starts on one of its cuts and leaves it.
    pub fn leaves_cut(&self, function: Elementary, u: &Expansion<R>) -> Result<bool> {
        if R::NUMERIC || !matches!(function, Elementary::Inverse(..)) || u.has_pole() {
            return Ok(false);
        }
        // Four of them have their cuts on the imaginary axis, where a twin has them on the real one.
        let (twin, direction) = match function.name() {
            sym::ATAN => (sym::ATANH, Expr::I),
            sym::ACOT => (sym::ACOTH, Expr::I),
            sym::ASINH => (sym::ASIN, Expr::I),
            sym::ACSCH => (sym::ACSC, Expr::I),
            name => (name, Expr::ONE),
        };
        let cx = self.cx;
        let along = |term: &R::Element| cx.div(&self.write(term)?, &direction);
        let (start, rest) = self.split_constant(u.clone())?;
        let start = along(&start)?;
        // At zero, `acot` is taken from the right.
        let is_on_cut = !(start.is_zero() && direction == Expr::I)
            && cx.is_presumed_real(&start)
            && cx.is_in_real_domain(twin, &start)? == Some(false);
        let is_across = |term| along(term).is_ok_and(|term| !cx.is_presumed_real(&term));
        Ok(is_on_cut && rest.terms.iter().any(is_across))
    }
}

fn half_turns(count: &Expr) -> Formula {
    Expr::I.formula() * Expr::PI * count
}
