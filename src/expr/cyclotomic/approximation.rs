//! Constants as complex floats and big floats.

use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::number::{BigComplex, BigFloat, Integer, Rational};

const GUARD_BITS: u64 = 64;

/// A kind of inexact number. The greater is contagious.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    Float,
    BigFloat,
}

impl Precision {
    /// The most contagious kind that occurs in the values, if any does.
    pub fn within(values: &[Expr]) -> Option<Precision> {
        let mut found = None;
        let mut is_big = |part: &Expr| {
            if let Expr::Float(_) = part {
                found = Some(Precision::Float);
            }
            matches!(part, Expr::BigFloat(_))
        };
        if values.iter().any(|value| value.any(&mut is_big)) {
            Some(Precision::BigFloat)
        } else {
            found
        }
    }

    /// An exact value, rounded to this kind.
    fn number(self, cx: &Context, value: &Rational) -> Result {
        match self {
            Precision::Float => Expr::float(value.to_f64()),
            Precision::BigFloat => Ok(BigFloat::from_rational(value, cx.precision()).into()),
        }
    }

    /// A quotient by a positive number, rounded once.
    pub fn quotient(self, cx: &Context, numerator: Integer, denominator: &Integer) -> Result {
        let twos = denominator.trailing_zeros();
        if denominator.bits() != twos + 1 {
            return self.number(cx, &Rational::new(numerator, denominator.clone()));
        }
        let bits = if self == Precision::Float { numerator.bits() } else { cx.precision() };
        let value = BigFloat::new(numerator, -(twos as i64), bits);
        if self == Precision::Float { Expr::float(value.to_f64()) } else { Ok(value.into()) }
    }

    /// `e` expanded, with numbers of this kind. A constant becomes `a+b*%i` with numbers `a` and `b`.
    pub fn approximated(self, cx: &Context, e: &Expr) -> Result {
        if e.as_complex_number().is_some() {
            return Ok(e.clone());
        }
        let inexact = if self == Precision::Float { cx.to_float(e)? } else { cx.to_big_float(e)? };
        let expanded = cx.expand(&inexact)?;
        if expanded.as_complex_number().is_some() || !cx.is_constant(e) {
            return Ok(expanded);
        }
        let Some(z) = complex_value(cx, &cx.plain(e)?, cx.precision() + GUARD_BITS) else {
            return Ok(expanded);
        };
        let [re, im] = [z.re, z.im].map(|part| self.number(cx, &part.to_rational()));
        Ok(Expr::complex_number(re?, im?))
    }
}

/// The value of `a+b*%i`, where `a` and `b` are numbers.
pub fn big_complex(e: &Expr, bits: u64) -> Option<BigComplex> {
    let part = |number: Expr| match number {
        Expr::BigFloat(x) => Some(x.rounded(bits)),
        _ => Some(BigFloat::from_rational(&number.exact_value()?, bits)),
    };
    let (re, im) = e.as_complex_number()?;
    Some(BigComplex { re: part(re)?, im: part(im)? })
}

/// The value of a constant, computed with this many bits. `None` also where a root is taken so
/// near to its branch cut that the rounding errors would choose the branch.
pub fn complex_value(cx: &Context, e: &Expr, bits: u64) -> Option<BigComplex> {
    let value = |part: &Expr| deeper(|| complex_value(cx, part, bits));
    if let Some(number) = big_complex(e, bits) {
        return Some(number);
    }
    match (e.head().map(|head| head.op), &e.args()[..]) {
        (Some(sym::PLUS), [first, rest @ ..]) => {
            rest.iter().try_fold(value(first)?, |sum, term| Some(&sum + &value(term)?))
        }
        (Some(sym::TIMES), [first, rest @ ..]) => {
            rest.iter().try_fold(value(first)?, |product, factor| Some(&product * &value(factor)?))
        }
        (Some(sym::POWER), [Expr::Symbol(sym::E), exponent]) => Some(value(exponent)?.exp()),
        (Some(sym::POWER), [base, exponent]) => {
            let z = value(base)?;
            let is_near_cut = z.re.is_negative()
                && !z.im.is_zero()
                && z.im.magnitude() < z.re.magnitude() - bits as i64 / 2;
            (!is_near_cut || exponent.as_integer().is_some()).then(|| z.pow(&value(exponent)?))?
        }
        _ => big_complex(&cx.with_digits(bits / 3 + 1).to_big_float(e).ok()?, bits),
    }
}
