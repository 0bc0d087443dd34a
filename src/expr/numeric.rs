//! Floats and big floats for exact expressions, and the elementary functions on them.

use std::f64::consts;
use std::slice;

use num_complex::Complex64;

use super::enclosure::{Format, Unrounded, is_exact_constant};
use super::order::compare_numbers;
use super::{Context, Expr, MathError, Result, Role, Symbol, opt, sym};
use crate::number::BigFloat;

/// The bits before the point up to which `exp` of a big float is within the range.
const LONGEST_EXPONENT: i64 = 56;

/// The bits beyond its precision from which an atom is rounded to a big float.
const ATOM_GUARD_BITS: u64 = 64;

#[derive(Debug, thiserror::Error)]
#[error("cannot bound the error of {0:#}; it is computed step by step, and may be wrong")]
struct Unbounded(Expr);

impl Expr {
    /// The real and imaginary parts of a number, or of `a+b*%i` with numbers `a` and `b`.
    pub fn as_complex_number(&self) -> Option<(Expr, Expr)> {
        let imaginary = |term: &Expr| match term.split_coefficient() {
            (coefficient, [Expr::Symbol(sym::I)]) => {
                Some(coefficient.cloned().unwrap_or(Expr::ONE))
            }
            _ => None,
        };
        if self.term_count() > 2 {
            return None;
        }
        match self.terms() {
            [real] if real.is_number() => Some((real.clone(), Expr::ZERO)),
            [only] => Some((Expr::ZERO, imaginary(only)?)),
            [real, term] if real.is_number() => Some((real.clone(), imaginary(term)?)),
            _ => None,
        }
    }

    /// A float, or an integer that is short enough to be one.
    pub fn exact_f64(&self) -> Option<f64> {
        match self {
            Expr::Float(x) => Some(*x),
            Expr::Int(n) if n.bits() <= f64::MANTISSA_DIGITS.into() => Some(n.to_f64()),
            _ => None,
        }
    }

    /// A real or complex number with a float or a big float in it.
    pub fn is_inexact_complex(&self) -> bool {
        self.as_complex_number().is_some_and(|(re, im)| re.is_inexact() || im.is_inexact())
    }

    /// `re+im*%i` from two numbers. An imaginary part of zero is left out.
    pub fn complex_number(re: Expr, im: Expr) -> Expr {
        if im.is_zero() {
            return re;
        }
        let imaginary =
            if im.is_one() { Expr::I } else { Expr::simplified(sym::TIMES, [im, Expr::I]) };
        if re.is_zero() { imaginary } else { Expr::simplified(sym::PLUS, [re, imaginary]) }
    }

    pub fn complex_float(value: Complex64) -> Result {
        Ok(Expr::complex_number(Expr::float(value.re)?, Expr::float(value.im)?))
    }
}

impl Context {
    /// What the function `float` returns.
    pub fn to_float(&self, e: &Expr) -> Result {
        self.to_inexact(e, Format::Float)
    }

    /// What the function `bfloat` returns.
    pub fn to_big_float(&self, e: &Expr) -> Result {
        self.to_inexact(e, Format::Digits(self.precision()))
    }

    /// Rounds each exact constant in `e` as a whole. Subscripts and rational exponents stay.
    fn to_inexact(&self, e: &Expr, format: Format) -> Result {
        let inner = |part: &Expr| self.to_inexact(part, format);
        if e.is_atom() {
            return self.inexact_atom(e, format);
        }
        if e.holds_code() || e.as_node().is_some_and(|node| node.role() != Role::Call) {
            return Ok(e.clone());
        }
        let e = &self.plain(e)?;
        if e.as_complex_number().is_none() && is_exact_constant(e) {
            match format.rounded(self, e) {
                Ok(value) => return Ok(with_unit_of(e, value)),
                Err(Unrounded::Overflow) => return Err(MathError::FloatOverflow.into()),
                Err(Unrounded::Cancelled) => return Err(MathError::OutOfReach(e.clone()).into()),
                Err(Unrounded::NoValue) => {}
                Err(Unrounded::Unbounded) => {
                    let value = self.inexact_operands(e, format)?;
                    self.warn_later(Unbounded(e.clone()));
                    return Ok(value);
                }
            }
        } else if let Some((op, constant, others)) = gathered_constant(e) {
            let operands = [&constant].into_iter().chain(others).map(inner);
            return self.call(op, operands.collect::<Result<Vec<_>>>()?);
        }
        self.inexact_operands(e, format)
    }

    fn inexact_operands(&self, e: &Expr, format: Format) -> Result {
        let inner = |part: &Expr| self.to_inexact(part, format);
        match e.binary(sym::POWER) {
            Some((Expr::Symbol(sym::E), exponent)) => self.pow(&Expr::E, &inner(exponent)?),
            Some((base, exponent)) if exponent.is_rational() => self.pow(&inner(base)?, exponent),
            _ => self.map_args(e, inner),
        }
    }

    fn inexact_atom(&self, atom: &Expr, format: Format) -> Result {
        let (Format::BigFloat(bits) | Format::Digits(bits)) = format else {
            let value = atom.as_f64().or_else(|| float_constant(atom.as_symbol()?));
            return value.map_or(Ok(atom.clone()), Expr::float);
        };
        let wide = bits + ATOM_GUARD_BITS;
        let value = match atom {
            Expr::Symbol(sym::PI) => Some(BigFloat::pi(wide)),
            Expr::Symbol(sym::E) => Some(BigFloat::e(wide)),
            Expr::Symbol(sym::PHI) => Some(BigFloat::golden_ratio(wide)),
            Expr::Symbol(sym::EULER_GAMMA) => Some(BigFloat::euler_gamma(wide)),
            Expr::Int(n) => Some(BigFloat::from_integer(n.clone(), wide)),
            Expr::Ratio(ratio) => Some(BigFloat::from_rational(ratio, wide)),
            _ => self.big_float(atom).map(|value| value.rounded(bits)),
        };
        Ok(value.map_or(atom.clone(), |value| value.rounded_keeping_digits(bits).into()))
    }

    /// The format of a function's value, if all its arguments are real or complex numbers, and
    /// one is inexact or `numer` is on.
    fn format_for(&self, args: &[Expr]) -> Option<Format> {
        let mut format = self.get(opt::NUMER).then_some(Format::Float);
        for arg in args {
            format = match arg.as_complex_number()? {
                (Expr::BigFloat(_), _) | (_, Expr::BigFloat(_)) => {
                    Some(Format::BigFloat(self.precision()))
                }
                (Expr::Float(_), _) | (_, Expr::Float(_)) => format.or(Some(Format::Float)),
                _ => format,
            };
        }
        format
    }

    /// A function's correctly rounded value, if its arguments ask for a number.
    pub fn approximate(&self, function: Symbol, args: &[Expr]) -> Result<Option<Expr>> {
        self.format_for(args).map(|format| self.rounded_call(function, args, format)).transpose()
    }

    /// A function's correctly rounded value at constants.
    pub fn rounded_call(&self, function: Symbol, args: &[Expr], format: Format) -> Result {
        let call = Expr::simplified(function, args.iter().cloned());
        format.rounded(self, &call).map_err(|reason| {
            match reason {
                Unrounded::NoValue => MathError::Undefined(call),
                Unrounded::Overflow => MathError::FloatOverflow,
                _ => MathError::OutOfReach(call),
            }
            .into()
        })
    }

    /// `approximate` for an elementary function, by a direct way where that is accurate.
    pub fn approximate_call(&self, function: Symbol, argument: &Expr) -> Result<Option<Expr>> {
        let direct = match argument {
            Expr::Float(x) => real_function(function, *x).map(Expr::Float),
            Expr::BigFloat(x) => big_function(function, x, self.precision()).map(Expr::from),
            _ if function == sym::EXP => complex_exponential(argument),
            _ => None,
        };
        direct
            .map_or_else(|| self.approximate(function, slice::from_ref(argument)), |x| Ok(Some(x)))
    }
}

/// A term `%i` of the constant stays as it is, and does not become `1.0*%i`.
fn with_unit_of(constant: &Expr, value: Expr) -> Expr {
    match constant.terms().contains(&Expr::I).then(|| value.as_complex_number()).flatten() {
        Some((re, im)) if compare_numbers(&im, &Expr::ONE).is_eq() => {
            Expr::complex_number(re, Expr::ONE)
        }
        _ => value,
    }
}

/// The operator of a sum or a product, its exact constants if it has several, and the others.
fn gathered_constant(e: &Expr) -> Option<(Symbol, Expr, Vec<&Expr>)> {
    let node = e.as_node().filter(|node| matches!(node.op(), sym::PLUS | sym::TIMES))?;
    let is_gathered = |operand: &&Expr| {
        is_exact_constant(operand) && (node.op() == sym::PLUS || !operand.contains(&Expr::I))
    };
    node.args().iter().filter(is_gathered).nth(1)?;
    let (constants, others): (Vec<_>, Vec<_>) = node.args().iter().partition(is_gathered);
    let constant = Expr::simplified(node.op(), constants.into_iter().cloned());
    (!others.is_empty()).then_some((node.op(), constant, others))
}

pub fn float_constant(symbol: Symbol) -> Option<f64> {
    match symbol {
        sym::PI => Some(consts::PI),
        sym::E => Some(consts::E),
        sym::PHI => Some((1.0 + 5f64.sqrt()) / 2.0),
        sym::EULER_GAMMA => Some(BigFloat::euler_gamma(f64::MANTISSA_DIGITS.into()).to_f64()),
        _ => None,
    }
}

/// The function `g` with `function(x) = 1/g(x)`.
pub fn reciprocal_function(function: Symbol) -> Option<Symbol> {
    Some(match function {
        sym::CSC => sym::SIN,
        sym::SEC => sym::COS,
        sym::COT => sym::TAN,
        sym::CSCH => sym::SINH,
        sym::SECH => sym::COSH,
        sym::COTH => sym::TANH,
        _ => return None,
    })
}

/// The function `g` with `function(x) = g(1/x)`.
pub fn function_of_reciprocal(function: Symbol) -> Option<Symbol> {
    Some(match function {
        sym::ACSC => sym::ASIN,
        sym::ASEC => sym::ACOS,
        sym::ACOT => sym::ATAN,
        sym::ACSCH => sym::ASINH,
        sym::ASECH => sym::ACOSH,
        sym::ACOTH => sym::ATANH,
        _ => return None,
    })
}

/// An elementary function of a float, where the hardware's floats give it accurately.
fn real_function(function: Symbol, x: f64) -> Option<f64> {
    let value = match function {
        sym::EXP => x.exp(),
        sym::LOG => x.ln(),
        sym::SIN => x.sin(),
        sym::COS => x.cos(),
        sym::TAN => x.tan(),
        sym::SINH => x.sinh(),
        sym::COSH => x.cosh(),
        sym::TANH => x.tanh(),
        sym::ASIN => x.asin(),
        sym::ACOS => x.acos(),
        sym::ATAN => x.atan(),
        sym::ASINH => libm::asinh(x),
        sym::ACOSH => libm::acosh(x),
        sym::ATANH => libm::atanh(x),
        _ => match reciprocal_function(function) {
            Some(other) => real_function(other, x)?.recip(),
            // Near 1, the rounding of the reciprocal would cost digits.
            None if (0.5..2.0).contains(&x.abs()) || !x.recip().is_normal() => return None,
            None => real_function(function_of_reciprocal(function)?, x.recip())?,
        },
    };
    value.is_finite().then_some(value)
}

/// The functions that big floats have of their own.
fn big_function(function: Symbol, x: &BigFloat, bits: u64) -> Option<BigFloat> {
    Some(match function {
        sym::EXP if x.magnitude() <= LONGEST_EXPONENT => x.exp(bits),
        sym::LOG if !x.is_negative() && !x.is_zero() => x.ln(bits),
        sym::SIN => x.sin(bits),
        sym::COS => x.cos(bits),
        sym::ATAN => x.atan(bits),
        _ => return None,
    })
}

/// `exp` of a complex float, unless its size is at the end of the range.
fn complex_exponential(z: &Expr) -> Option<Expr> {
    let (re, im) = z.as_complex_number().filter(|(_, im)| matches!(im, Expr::Float(_)))?;
    let re = re.exact_f64().filter(|re| re.exp().is_normal())?;
    Expr::complex_float(Complex64::new(re, im.as_f64()?).exp()).ok()
}
