//! Undoes a function that stands around the unknown.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::{Root, Solutions, solve_into};
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Result, Symbol, deeper, sym};

/// Functions whose inverse gives one solution of many, and those inverses.
const MANY_TO_ONE: [(Symbol, Symbol); 8] = [
    (sym::SIN, sym::ASIN),
    (sym::COS, sym::ACOS),
    (sym::TAN, sym::ATAN),
    (sym::COT, sym::ACOT),
    (sym::SEC, sym::ASEC),
    (sym::CSC, sym::ACSC),
    (sym::COSH, sym::ACOSH),
    (sym::SECH, sym::ASECH),
];

/// Functions that take each real value at most once, and their inverses.
const ONE_TO_ONE: [(Symbol, Symbol); 5] = [
    (sym::SINH, sym::ASINH),
    (sym::TANH, sym::ATANH),
    (sym::COTH, sym::ACOTH),
    (sym::CSCH, sym::ACSCH),
    (sym::EXP, sym::LOG),
];

/// The rounding that is allowed for where floats test a candidate.
const TOLERANCE: f64 = 1e-9;

enum Inverse {
    /// What is inside the function, and the value that it must have.
    Value(Expr, Expr),
    /// The function never takes the value.
    OutOfRange,
    Unknown,
}

/// Solves `f(u) = value` as `u = g(value)`, or keeps it where no inverse `g` is known.
pub(super) fn invert_into(
    cx: &Context,
    solutions: &mut Solutions,
    root: Root,
    unknown: &Expr,
) -> Result<()> {
    if root.right.is_zero() && root.left.is_call(sym::POWER) && !root.left.base().contains(unknown)
    {
        return Ok(());
    }
    // An inverse may be undefined at the value, as `atanh` is at 1.
    match inverted(cx, &root.left, &root.right, unknown).unwrap_or(Inverse::Unknown) {
        Inverse::Value(inner, value) => {
            solutions.is_partial |= MANY_TO_ONE.iter().any(|pair| root.left.is_call(pair.0));
            let difference = cx.sub(&inner, &value)?;
            deeper(|| solve_into(cx, solutions, &difference, unknown, &root.multiplicity))?;
        }
        Inverse::OutOfRange => {}
        Inverse::Unknown => solutions.add(root),
    }
    Ok(())
}

fn inverted(cx: &Context, call: &Expr, value: &Expr, unknown: &Expr) -> Result<Inverse> {
    let checked = |inner: &Expr, candidate: Expr| {
        let is_wrong =
            cx.is_constant(value) && !is_close(cx, &cx.substitute(&candidate, inner, call)?, value);
        Ok(if is_wrong { Inverse::OutOfRange } else { Inverse::Value(inner.clone(), candidate) })
    };
    if let Some((base, exponent)) = call.binary(sym::POWER) {
        return match (base.contains(unknown), exponent.contains(unknown)) {
            (false, _) => {
                let logarithm = value.formula().under(sym::LOG) / base.formula().under(sym::LOG);
                Ok(Inverse::Value(exponent.clone(), logarithm.value(cx)?))
            }
            (true, false)
                if exponent.is_rational() && !cx.sign(value)?.implies(Signs::NEGATIVE) =>
            {
                // A principal root lies within this angle of the positive axis.
                let widest = PI * exponent.as_f64().unwrap_or(1.0).abs() + TOLERANCE;
                let is_outside = |value: Complex64| value.im != 0.0 && value.arg().abs() > widest;
                if as_complex_float(cx, value).is_some_and(is_outside) {
                    return Ok(Inverse::OutOfRange);
                }
                checked(base, cx.pow(value, &cx.recip(exponent)?)?)
            }
            _ => Ok(Inverse::Unknown),
        };
    }
    for (function, inverse) in MANY_TO_ONE.into_iter().chain(ONE_TO_ONE) {
        if let Some(inner) = call.unary(function) {
            return Ok(Inverse::Value(inner.clone(), cx.call1(inverse, value)?));
        }
        if let Some(inner) = call.unary(inverse) {
            return checked(inner, cx.call1(function, value)?);
        }
    }
    Ok(Inverse::Unknown)
}

/// False if two constants are found to differ, as floats.
fn is_close(cx: &Context, left: &Expr, right: &Expr) -> bool {
    let both = as_complex_float(cx, left).zip(as_complex_float(cx, right));
    both.is_none_or(|(left, right)| (left - right).norm() <= TOLERANCE * right.norm().max(1.0))
}

fn as_complex_float(cx: &Context, e: &Expr) -> Option<Complex64> {
    let (re, im) = cx.expand(&cx.to_float(e).ok()?).ok()?.as_complex_number()?;
    Some(Complex64::new(re.as_f64()?, im.as_f64()?))
}
