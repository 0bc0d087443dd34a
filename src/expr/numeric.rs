//! Floats and big floats for exact expressions, and the elementary functions on them.

use num_complex::Complex64;

use super::{Context, Expr, MathError, Result, Role, Symbol, opt, sym};
use crate::number::{BigComplex, BigFloat};

/// Extra bits that keep the rounding errors of intermediate steps out of a result.
const GUARD_BITS: u64 = 32;
const FLOAT_BITS: u64 = 53;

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
        self.map_numbers(e, &|atom| match atom {
            Expr::Symbol(symbol) => Ok(float_constant(*symbol).map_or(atom.clone(), Expr::Float)),
            _ => atom.as_f64().map_or(Ok(atom.clone()), Expr::float),
        })
    }

    /// What the function `bfloat` returns.
    pub fn to_big_float(&self, e: &Expr) -> Result {
        let bits = self.precision();
        self.map_numbers(e, &|atom| {
            let value = match atom {
                Expr::Symbol(sym::PI) => Some(BigFloat::pi(bits)),
                Expr::Symbol(sym::E) => Some(BigFloat::e(bits)),
                Expr::Symbol(sym::PHI) => Some(BigFloat::golden_ratio(bits)),
                Expr::Symbol(sym::EULER_GAMMA) => Some(BigFloat::euler_gamma(bits)),
                _ => self.big_float(atom).map(|value| value.rounded(bits)),
            };
            Ok(value.map_or(atom.clone(), Expr::from))
        })
    }

    /// Converts the atoms of `e`, but not its subscripts, its integer exponents or a sign.
    fn map_numbers(&self, e: &Expr, convert: &dyn Fn(&Expr) -> Result) -> Result {
        let inner = |part: &Expr| self.map_numbers(part, convert);
        if e.is_atom() {
            return convert(e);
        }
        if e.holds_code() || e.as_node().is_some_and(|node| node.role() != Role::Call) {
            return Ok(e.clone());
        }
        let e = &self.plain(e)?;
        match e.binary(sym::POWER) {
            Some((Expr::Symbol(sym::E), exponent)) => self.pow(&Expr::E, &inner(exponent)?),
            Some((base, exponent)) if exponent.is_rational() => self.pow(&inner(base)?, exponent),
            _ => match e.unary(sym::LOG) {
                // The logarithm of a huge number is a float, though the number is none.
                Some(huge) if huge.as_f64().is_some_and(|x| x == 0.0 || x.is_infinite()) => {
                    let wider = self.with_digits(self.precision() / 3);
                    convert(&wider.call1(sym::LOG, &wider.to_big_float(huge)?)?)
                }
                _ => self.map_args(e, inner),
            },
        }
    }

    /// The value of an elementary function, if the argument is a real or complex float or big
    /// float, or any number under `numer`.
    pub fn approximate_call(&self, function: Symbol, argument: &Expr) -> Result<Option<Expr>> {
        let Some((re, im)) = argument.as_complex_number() else { return Ok(None) };
        if !(re.is_inexact() || im.is_inexact() || self.get(opt::NUMER)) {
            return Ok(None);
        }
        let undefined = || MathError::Undefined(Expr::simplified(function, [argument.clone()]));
        let is_big = [&re, &im].iter().any(|part| matches!(part, Expr::BigFloat(_)));
        if !is_big {
            let z = Complex64::new(re.as_f64().unwrap_or(0.0), im.as_f64().unwrap_or(0.0));
            if function == sym::EXP {
                return Expr::complex_float(z.exp()).map(Some);
            }
            let real = (z.im == 0.0).then(|| real_function(function, z.re)).flatten();
            if let Some(value) = real.filter(|value| value.is_finite()) {
                return Ok(Some(Expr::Float(value)));
            }
        }
        let bits = if is_big { self.precision() } else { FLOAT_BITS };
        let wide = |part: &Expr| {
            BigFloat::from_rational(&part.exact_value().unwrap_or_default(), bits + GUARD_BITS)
        };
        let z = BigComplex { re: wide(&re), im: wide(&im) };
        let value = complex_function(function, &z).ok_or_else(undefined)?.rounded(bits);
        Ok(Some(if is_big {
            Expr::complex_number(value.re.into(), value.im.into())
        } else {
            Expr::complex_float(Complex64::new(value.re.to_f64(), value.im.to_f64()))?
        }))
    }
}

pub fn float_constant(symbol: Symbol) -> Option<f64> {
    match symbol {
        sym::PI => Some(std::f64::consts::PI),
        sym::E => Some(std::f64::consts::E),
        sym::PHI => Some((1.0 + 5f64.sqrt()) / 2.0),
        sym::EULER_GAMMA => Some(BigFloat::euler_gamma(FLOAT_BITS).to_f64()),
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

/// An elementary function on the real line: not finite outside its real domain.
pub fn real_function(function: Symbol, x: f64) -> Option<f64> {
    Some(match function {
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
            None => real_function(function_of_reciprocal(function)?, x.recip())?,
        },
    })
}

/// `None` at a pole.
fn complex_function(function: Symbol, z: &BigComplex) -> Option<BigComplex> {
    let quotient = |(above, below): (BigComplex, BigComplex)| Some(&above * &below.recip()?);
    match function {
        sym::EXP => Some(z.exp()),
        sym::LOG => z.ln(),
        sym::SIN => Some(z.sin_cos().0),
        sym::COS => Some(z.sin_cos().1),
        sym::TAN => quotient(z.sin_cos()),
        sym::SINH => Some(z.sinh_cosh().0),
        sym::COSH => Some(z.sinh_cosh().1),
        sym::TANH => quotient(z.sinh_cosh()),
        sym::ASIN => Some(z.asin()),
        sym::ACOS => Some(z.acos()),
        sym::ATAN => z.atan(),
        sym::ASINH => Some(z.asinh()),
        sym::ACOSH => Some(z.acosh()),
        sym::ATANH => z.atanh(),
        _ => match reciprocal_function(function) {
            Some(other) => complex_function(other, z)?.recip(),
            None => complex_function(function_of_reciprocal(function)?, &z.recip()?),
        },
    }
}
