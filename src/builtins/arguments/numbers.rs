//! Arguments that have to be numbers.

use crate::expr::{Expr, MathError, Result, Wanted};
use crate::number::{BigFloat, Integer, Rational, capped_size};
use crate::ring::is_prime;

#[derive(Debug, thiserror::Error)]
#[error("expected an integer of at least {0}, found {1:#}")]
pub struct TooSmall(pub i64, pub Expr);

/// The first `N` arguments, if they are all integers.
pub fn integers<const N: usize>(args: &[Expr]) -> Option<[Integer; N]> {
    let found = args.iter().take(N).map(|arg| arg.general().as_integer().cloned());
    found.collect::<Option<Vec<_>>>()?.try_into().ok()
}

impl Expr {
    pub(in crate::builtins) fn want_integer(&self) -> Result<Integer> {
        self.want(self.general().as_integer().cloned(), Wanted::Integer)
    }

    pub(in crate::builtins) fn want_i64(&self) -> Result<i64> {
        self.want(self.want_integer()?.to_i64(), Wanted::SmallInteger)
    }

    /// An integer from 0 on. One too large for a word becomes the largest, so that the size
    /// check which follows refuses it.
    pub(in crate::builtins) fn want_count(&self) -> Result<usize> {
        let count = self.general().as_integer().filter(|n| !n.is_negative()).cloned();
        Ok(self.want(count, Wanted::Natural)?.to_usize().unwrap_or(usize::MAX))
    }

    /// Like `want_count`, from 1 on.
    pub(in crate::builtins) fn want_positive(&self) -> Result<usize> {
        self.want(self.want_count().ok().filter(|&count| count > 0), Wanted::Positive)
    }

    pub(in crate::builtins) fn want_rational(&self) -> Result<Rational> {
        self.want(self.general().as_rational(), Wanted::Rational)
    }

    pub(in crate::builtins) fn want_at_least(&self, least: i64) -> Result<Integer> {
        let n = self.want_integer()?;
        if n < least.into() { Err(TooSmall(least, self.clone()).into()) } else { Ok(n) }
    }

    /// An integer from 0 on, of any size.
    pub(in crate::builtins) fn want_natural(&self) -> Result<Integer> {
        self.want(Some(self.want_integer()?).filter(|n| !n.is_negative()), Wanted::Natural)
    }

    /// An integer to divide by.
    pub(in crate::builtins) fn want_divisor(&self) -> Result<Integer> {
        Ok(Some(self.want_integer()?).filter(|n| !n.is_zero()).ok_or(MathError::DivisionByZero)?)
    }

    pub(in crate::builtins) fn want_prime(&self) -> Result<Integer> {
        self.want(Some(self.want_integer()?).filter(is_prime), Wanted::Prime)
    }

    pub(in crate::builtins) fn want_octet(&self) -> Result<u8> {
        self.want(self.as_i64().and_then(|value| value.try_into().ok()), Wanted::Octet)
    }

    /// A count of decimal digits, as a precision in bits.
    pub(in crate::builtins) fn want_precision(&self) -> Result<u64> {
        let bits = BigFloat::bits_for_digits(capped_size(&self.want_at_least(1)?));
        crate::limits::require_memory(bits as f64);
        Ok(bits)
    }
}
