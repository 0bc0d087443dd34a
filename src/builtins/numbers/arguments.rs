//! What the functions on numbers share: views of their arguments, and their errors.

use crate::expr::{Context, Error, Expr, MathError, Result, Symbol, Wanted, opt};
use crate::number::{BigComplex, BigFloat, Integer};

/// Extra bits that keep the rounding errors of intermediate steps out of a result.
const GUARD_BITS: u64 = 32;

#[derive(Debug, thiserror::Error)]
pub enum NumberError {
    #[error("expected an integer of at least {0}, found {1:#}")]
    TooSmall(i64, Expr),
    #[error("expected a positive integer that is no square, found {0:#}")]
    Square(Expr),
    #[error("expected a number that is not negative, found {0:#}")]
    Negative(Expr),
    #[error("expected a prime, found {0:#}")]
    NotPrime(Expr),
    #[error("expected a list of pairs [prime, exponent] as ifactors gives them, found {0:#}")]
    NotFactors(Expr),
    #[error("{0:#} is not a number, a square root of an integer or a continued fraction")]
    NotContinuedFraction(Expr),
    #[error("expected a positive integer or a positive float, found {0:#}")]
    RandomBound(Expr),
    #[error("expected a random state, found {0:#}")]
    NotRandomState(Expr),
}

/// The call, left as it is.
pub fn unevaluated(name: &str, args: &[Expr]) -> Expr {
    Expr::simplified(Symbol::new(name), args.iter().map(Expr::general))
}

pub fn undefined(name: &str, args: &[Expr]) -> Error {
    MathError::Undefined(unevaluated(name, args)).into()
}

/// The first `N` arguments, if they are all integers.
pub fn integers<const N: usize>(args: &[Expr]) -> Option<[Integer; N]> {
    let found = args.iter().take(N).map(|arg| arg.general().as_integer().cloned());
    found.collect::<Option<Vec<_>>>()?.try_into().ok()
}

pub fn at_least(least: i64, e: &Expr) -> Result<Integer> {
    let n = e.want_integer()?;
    if n < least.into() { Err(NumberError::TooSmall(least, e.clone()).into()) } else { Ok(n) }
}

pub fn nonzero(e: &Expr) -> Result<Integer> {
    Some(e.want_integer()?).filter(|n| !n.is_zero()).ok_or_else(|| MathError::DivisionByZero.into())
}

/// The absolute value as a word. One too large becomes a huge word of the same parity, so that the
/// size check which follows refuses it.
pub fn size(n: &Integer) -> u64 {
    if n.bits() < 62 { n.low_limb() } else { (1 << 61) + n.low_limb() % 2 }
}

/// The `size` of an integer that is not negative.
pub fn natural(e: &Expr) -> Option<u64> {
    e.general().as_integer().filter(|n| !n.is_negative()).map(size)
}

pub fn integer_list(values: impl IntoIterator<Item = Integer>) -> Expr {
    Expr::list(values.into_iter().map(Expr::Int))
}

pub fn or_false(value: Option<impl Into<Expr>>) -> Expr {
    value.map_or(Expr::FALSE, Into::into)
}

/// The value of a function on real or complex numbers, if one of them is inexact or `numer` is on.
/// `function` gives none at a pole.
pub fn approximate(
    cx: &Context,
    name: &str,
    args: &[Expr],
    function: impl FnOnce(&[BigComplex]) -> Option<BigComplex>,
) -> Result<Option<Expr>> {
    let Some(parts) = args.iter().map(Expr::as_complex_number).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let any_part = |test: fn(&Expr) -> bool| parts.iter().any(|(re, im)| test(re) || test(im));
    if !any_part(Expr::is_inexact) && !cx.get(opt::NUMER) {
        return Ok(None);
    }
    let is_big = any_part(|part| matches!(part, Expr::BigFloat(_)));
    let bits = if is_big { cx.precision() } else { f64::MANTISSA_DIGITS.into() };
    let value = at_precision(name, args, bits, function)?;
    if is_big { Ok(Some(value)) } else { cx.to_float(&value).map(Some) }
}

/// The value of a function on real or complex numbers, in big floats of this many bits.
pub fn at_precision(
    name: &str,
    args: &[Expr],
    bits: u64,
    function: impl FnOnce(&[BigComplex]) -> Option<BigComplex>,
) -> Result {
    let widen = |part: &Expr| match part {
        Expr::BigFloat(x) => x.rounded(x.bits().max(bits + GUARD_BITS)),
        _ => BigFloat::from_rational(&part.exact_value().unwrap_or_default(), bits + GUARD_BITS),
    };
    let complex = |arg: &Expr| {
        let (re, im) = arg.as_complex_number().ok_or_else(|| Wanted::Real.but_found(arg))?;
        Ok(BigComplex { re: widen(&re), im: widen(&im) })
    };
    let points = args.iter().map(complex).collect::<Result<Vec<_>>>()?;
    let value = function(&points).ok_or_else(|| undefined(name, args))?.rounded(bits);
    Ok(Expr::complex_number(value.re.into(), value.im.into()))
}

/// The precision for an argument that counts decimal digits.
pub fn bits_for(digits: &Expr) -> Result<u64> {
    let bits = BigFloat::bits_for_digits(size(&at_least(1, digits)?));
    crate::limits::require_memory(bits as f64);
    Ok(bits)
}
