//! Arithmetic on numbers of mixed kinds. Floats are contagious, and big floats more so.

use crate::expr::{Context, Expr, MathError, Result};
use crate::number::{BigFloat, Rational};

/// Two numbers brought to one kind.
enum Pair {
    Exact(Rational, Rational),
    Floats(f64, f64),
    /// A float, and an exact number beyond the range of floats. The result may be within it.
    Extreme(Rational, Rational),
    BigFloats(BigFloat, BigFloat, u64),
}

pub fn negated_number(number: &Expr) -> Expr {
    match number {
        Expr::Int(n) => Expr::Int(-n),
        Expr::Ratio(r) => (-&**r).into(),
        Expr::Float(x) => Expr::Float(-x),
        Expr::BigFloat(x) => x.neg().into(),
        _ => unreachable!("the caller passes a number"),
    }
}

impl Context {
    /// A number as a big float. One that is a big float already keeps its precision.
    pub fn big_float(&self, number: &Expr) -> Option<BigFloat> {
        match number {
            Expr::BigFloat(x) => Some((**x).clone()),
            _ => Some(BigFloat::from_rational(&number.exact_value()?, self.precision())),
        }
    }

    fn pair(&self, a: &Expr, b: &Expr) -> Pair {
        let pair = match (a, b) {
            (Expr::BigFloat(_), _) | (_, Expr::BigFloat(_)) => (self.big_float(a))
                .zip(self.big_float(b))
                .map(|(a, b)| Pair::BigFloats(a, b, self.precision())),
            (Expr::Float(a), Expr::Float(b)) => Some(Pair::Floats(*a, *b)),
            (Expr::Float(_), _) | (_, Expr::Float(_)) => {
                let float =
                    |e: &Expr| e.as_f64().filter(|x| x.is_normal() || e.exact_f64().is_some());
                match float(a).zip(float(b)) {
                    Some((a, b)) => Some(Pair::Floats(a, b)),
                    None => a.exact_value().zip(b.exact_value()).map(|(a, b)| Pair::Extreme(a, b)),
                }
            }
            _ => a.as_rational().zip(b.as_rational()).map(|(a, b)| Pair::Exact(a, b)),
        };
        pair.expect("the caller passes numbers")
    }

    pub(super) fn add_numbers(&self, a: &Expr, b: &Expr) -> Result {
        if let (Expr::Int(a), Expr::Int(b)) = (a, b) {
            return Ok(Expr::Int(a + b));
        }
        match self.pair(a, b) {
            Pair::Exact(a, b) => Ok((&a + &b).into()),
            Pair::Floats(a, b) => Expr::float(a + b),
            Pair::Extreme(a, b) => Expr::float((a + b).to_f64()),
            Pair::BigFloats(a, b, bits) => Ok(a.add(&b, bits).into()),
        }
    }

    pub(super) fn mul_numbers(&self, a: &Expr, b: &Expr) -> Result {
        if let (Expr::Int(a), Expr::Int(b)) = (a, b) {
            return Ok(Expr::Int(a * b));
        }
        if a.as_i64() == Some(0) || b.as_i64() == Some(0) {
            return Ok(Expr::ZERO);
        }
        match self.pair(a, b) {
            Pair::Exact(a, b) => Ok((&a * &b).into()),
            Pair::Floats(a, b) => Expr::float(a * b),
            Pair::Extreme(a, b) => Expr::float((a * b).to_f64()),
            Pair::BigFloats(a, b, bits) => Ok(a.mul(&b, bits).into()),
        }
    }

    pub(super) fn div_numbers(&self, a: &Expr, b: &Expr) -> Result {
        if b.is_zero() {
            return Err(MathError::DivisionByZero.into());
        }
        if let (Expr::Int(a), Expr::Int(b)) = (a, b) {
            return self.fraction_or_float(Rational::new(a.clone(), b.clone()));
        }
        match self.pair(a, b) {
            Pair::Exact(a, b) => self.fraction_or_float(&a / &b),
            Pair::Floats(a, b) => Expr::float(a / b),
            Pair::Extreme(a, b) => Expr::float((a / b).to_f64()),
            Pair::BigFloats(a, b, bits) => Ok(a.div(&b, bits).into()),
        }
    }

    pub(super) fn fraction_or_float(&self, value: Rational) -> Result {
        if !value.is_integer() && self.wants_floats() {
            Expr::float(value.to_f64())
        } else {
            Ok(value.into())
        }
    }
}
