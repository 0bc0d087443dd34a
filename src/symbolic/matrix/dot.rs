//! The non-commutative product `.` and its power `^^`.

use std::slice;

use super::{Class, MatrixError, Rows, size, transposed};
use crate::expr::{Context, Expr, Result, deeper, opt, sym};

fn dot_factors(e: &Expr) -> &[Expr] {
    e.args_of(sym::DOT).unwrap_or(slice::from_ref(e))
}

fn chain(factors: &[Expr]) -> Expr {
    match factors {
        [only] => only.clone(),
        _ => Expr::simplified(sym::DOT, factors.iter().cloned()),
    }
}

/// The factors of the base of a non-commutative power, and its exponent.
fn as_power(e: &Expr) -> (&[Expr], Expr) {
    match e.binary(sym::DOT_POWER) {
        Some((base, exponent)) => (dot_factors(base), exponent.clone()),
        None => (slice::from_ref(e), Expr::ONE),
    }
}

/// The ways to read the start of a chain as a power: its base, its exponent, and what follows.
fn leading_powers(factors: &[Expr]) -> impl Iterator<Item = (&[Expr], Expr, &[Expr])> {
    let first =
        factors.first().map(as_power).map(|(base, exponent)| (base, exponent, &factors[1..]));
    first.into_iter().chain(
        (2..=factors.len()).map(|length| (&factors[..length], Expr::ONE, &factors[length..])),
    )
}

/// Two lists or matrices as factors that fit; `None` for anything else. A list is a row, but a
/// row on the right or a column on the left is turned where only that fits.
pub fn conformed(a: &Expr, b: &Expr) -> Result<Option<(Rows, Rows)>> {
    if !a.is_list_or_matrix() || !b.is_list_or_matrix() {
        return Ok(None);
    }
    let rows = |e: &Expr| e.as_list().map_or_else(|| e.want_rows(), |row| Ok(vec![row.to_vec()]));
    let (left, right) = (rows(a)?, rows(b)?);
    Ok(Some(match (size(&left), size(&right)) {
        ((_, inner), (height, _)) if inner == height => (left, right),
        ((_, inner), (1, length)) if inner == length => (left, transposed(&right)),
        ((height, 1), (length, 1)) if height == length => (transposed(&left), right),
        (left, right) => return Err(MatrixError::NotConformable(left, right).into()),
    }))
}

impl Context {
    fn multiplies_matrices(&self) -> bool {
        self.get(opt::DOALLMXOPS) || self.get(opt::DOMXMXOPS) || self.get(opt::DOMXNCTIMES)
    }

    fn dot_identity(&self) -> Expr {
        self.get(opt::DOTIDENT)
    }

    /// Multiplies from the right.
    pub fn dot_product(&self, factors: &[Expr]) -> Result {
        let Some((last, earlier)) = factors.split_last() else { return Ok(self.dot_identity()) };
        earlier
            .iter()
            .rev()
            .try_fold(last.clone(), |product, factor| deeper(|| self.dot(factor, &product)))
    }

    /// Whether a factor of a non-commutative product may be taken out of it.
    fn commutes(&self, e: &Expr) -> bool {
        let is_scalar = || self.class(e) == Class::Scalar;
        self.get(opt::DOTCONSTRULES) && self.is_constant(e) && self.class(e) != Class::Nonscalar
            || self.get(opt::DOTSCRULES) && is_scalar()
    }

    /// The factors of an ordinary product that commute, and the others, if there are both.
    fn split_commuting(&self, e: &Expr) -> Result<Option<(Expr, Expr)>> {
        let Some(factors) = e.args_of(sym::TIMES) else { return Ok(None) };
        let (free, bound): (Vec<_>, Vec<_>) =
            factors.iter().cloned().partition(|factor| self.commutes(factor));
        if free.is_empty() || bound.is_empty() {
            return Ok(None);
        }
        Ok(Some((self.product(free)?, self.product(bound)?)))
    }

    /// Whether `e . other` is the ordinary product.
    fn multiplies_plainly(&self, e: &Expr, other: &Expr) -> bool {
        let zero_option =
            || if self.class(other) == Class::Scalar { opt::DOT0SIMP } else { opt::DOT0NSCSIMP };
        self.commutes(e)
            || e.is_one() && self.get(opt::DOT1SIMP)
            || e.is_zero() && self.get(zero_option())
    }

    fn dot(&self, a: &Expr, b: &Expr) -> Result {
        crate::limits::checkpoint();
        if self.multiplies_matrices()
            && let Some((left, right)) = conformed(a, b)?
        {
            let is_empty_sum = size(&left) == (1, 0);
            return Ok(if is_empty_sum {
                Expr::ZERO
            } else {
                self.scalarized(self.matrix_product(&left, &right)?)
            });
        }
        if self.multiplies_plainly(a, b) || self.multiplies_plainly(b, a) {
            return self.mul(a, b);
        }
        if let Some((free, a)) = self.split_commuting(a)? {
            return self.mul(&free, &self.dot(&a, b)?);
        }
        if let Some((free, b)) = self.split_commuting(b)? {
            return self.mul(&free, &self.dot(a, &b)?);
        }
        if let (Some((a_left, a_right)), Some((b_left, b_right))) =
            (a.binary(sym::EQUAL), b.binary(sym::EQUAL))
        {
            return Ok(Expr::equation(self.dot(a_left, b_left)?, self.dot(a_right, b_right)?));
        }
        let spreads = |e: &Expr, other: &Expr| {
            e.is_call(sym::EQUAL)
                || e.is_call(sym::PLUS) && self.get(opt::DOTDISTRIB)
                || e.is_list_or_matrix() && self.class(other) == Class::Scalar
        };
        if spreads(a, b) {
            return self.map_args(a, |part| self.dot(part, b));
        }
        if spreads(b, a) {
            return self.map_args(b, |part| self.dot(a, part));
        }
        if !self.get(opt::DOTASSOC) {
            let merged = self.merge_powers(&[a.clone(), b.clone()])?;
            return Ok(merged.unwrap_or_else(|| chain(&[a.clone(), b.clone()])));
        }
        match (a.args_of(sym::DOT), dot_factors(b)) {
            (Some(factors), _) => self.dot_product(&[factors, slice::from_ref(b)].concat()),
            (None, [next, later @ ..])
                if a.is_list_or_matrix()
                    && next.is_list_or_matrix()
                    && self.multiplies_matrices() =>
            {
                self.dot(&self.dot(a, next)?, &chain(later))
            }
            (None, later) => {
                let factors = [slice::from_ref(a), later].concat();
                Ok(self.merge_powers(&factors)?.unwrap_or_else(|| chain(&factors)))
            }
        }
    }

    /// Joins two powers of one base at the start of a chain.
    fn merge_powers(&self, factors: &[Expr]) -> Result<Option<Expr>> {
        if !self.get(opt::DOTEXPTSIMP) {
            return Ok(None);
        }
        for (base, exponent, after) in leading_powers(factors) {
            let Some((next_base, next_exponent)) = after.first().map(as_power) else { break };
            let (more, rest) = match after.strip_prefix(base) {
                _ if next_base == base => (next_exponent, &after[1..]),
                Some(rest) => (Expr::ONE, rest),
                None => continue,
            };
            let power = self.dot_power(&chain(base), &self.add(&exponent, &more)?)?;
            return if rest.is_empty() {
                Ok(Some(power))
            } else {
                self.dot(&power, &chain(rest)).map(Some)
            };
        }
        Ok(None)
    }

    /// The matrix, or under `scalarmatrixp` its only entry.
    pub fn scalarized(&self, mut rows: Rows) -> Expr {
        if size(&rows) == (1, 1) && self.get(opt::SCALARMATRIXP) {
            rows[0].swap_remove(0)
        } else {
            Expr::matrix(rows)
        }
    }

    pub fn dot_power(&self, base: &Expr, exponent: &Expr) -> Result {
        let whole = exponent
            .exact_value()
            .filter(|value| value.is_integer())
            .map(|value| value.numer().clone());
        if let Some(count) = &whole
            && base.is_list_or_matrix()
            && self.multiplies_matrices()
        {
            if count.to_i64() == Some(2)
                && let Some((left, right)) = conformed(base, base)?
            {
                return self.matrix_product(&left, &right).map(Expr::matrix);
            }
            return self.matrix_power(&base.want_square()?, count).map(Expr::matrix);
        }
        if exponent.is_zero() {
            return if base.is_zero() {
                Err(MatrixError::ZeroToZero.into())
            } else {
                Ok(self.dot_identity())
            };
        }
        if exponent.is_one() || base.is_one() {
            return Ok(base.clone());
        }
        if self.commutes(base) && self.commutes(exponent) {
            return self.pow(base, exponent);
        }
        if self.class(exponent) != Class::Nonscalar {
            if let Some((free, bound)) = self.split_commuting(base)? {
                return self.mul(&self.pow(&free, exponent)?, &self.dot_power(&bound, exponent)?);
            }
            if let Some((inner, first)) = base.binary(sym::DOT_POWER) {
                return self.dot_power(inner, &self.mul(first, exponent)?);
            }
        }
        if base.is_call(sym::EQUAL) {
            return self.map_args(base, |side| self.dot_power(side, exponent));
        }
        Ok(Expr::simplified(sym::DOT_POWER, [base.clone(), exponent.clone()]))
    }
}
