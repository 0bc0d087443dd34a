//! Values of special functions in floats and big floats.

use super::undefined;
use crate::expr::{Context, Expr, Result, Wanted, opt};
use crate::number::{BigComplex, BigFloat};

/// Extra bits that keep the rounding errors of intermediate steps out of a result.
const GUARD_BITS: u64 = 32;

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
