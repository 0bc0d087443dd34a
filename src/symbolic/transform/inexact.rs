//! Transforms in floats and big floats.

use num_complex::Complex64;

use super::columns::by_monomials;
use super::{Divisor, Transform};
use crate::expr::cyclotomic::Precision;
use crate::expr::cyclotomic::approximation::big_complex;
use crate::expr::{Context, Expr, List, MathError, Result};
use crate::fourier::big_floats;
use crate::fourier::floats::Signal;
use crate::limits::checkpoint;
use crate::number::BigFloat;

const GUARD_BITS: u64 = 32;

impl Transform {
    pub(super) fn inexact(
        &self,
        cx: &Context,
        values: &[Expr],
        turn: usize,
        precision: Precision,
    ) -> Result<Vec<Expr>> {
        let of_numbers = |values: &[Expr]| match precision {
            Precision::Float => {
                Some(self.of_signal(signal(values, true)?, turn).map(|sums| sums.to_vec()))
            }
            Precision::BigFloat => self.of_big_floats(values, turn, cx.precision()).map(Ok),
        };
        if let Some(sums) = of_numbers(values) {
            return sums;
        }
        let approximated = values.iter().map(|value| precision.approximated(cx, value));
        let values = approximated.inspect(|_| checkpoint()).collect::<Result<Vec<_>>>()?;
        of_numbers(&values).unwrap_or_else(|| {
            by_monomials(cx, &values, |column| {
                of_numbers(column).expect("coefficients are numbers")
            })
        })
    }

    /// The short way for a list of numbers that is to be transformed in floats.
    pub(super) fn of_floats(
        &self,
        list: &List,
        turn: usize,
        is_asked: bool,
    ) -> Option<Result<List>> {
        let signal = match list.floats() {
            Some(packed) => Signal::clone(&packed),
            None => list.with(|values| signal(values, is_asked))?,
        };
        Some(self.of_signal(signal, turn))
    }

    fn of_signal(&self, signal: Signal, turn: usize) -> Result<List> {
        let divisor = match self.divisor {
            Divisor::One => 1.0,
            Divisor::SquareRoot => (self.len as f64).sqrt(),
            Divisor::Length => self.len as f64,
        };
        let sums = signal.transform(turn, divisor);
        if sums.is_finite() {
            Ok(List::of_floats(sums))
        } else {
            Err(MathError::FloatOverflow.into())
        }
    }

    fn of_big_floats(&self, values: &[Expr], turn: usize, bits: u64) -> Option<Vec<Expr>> {
        let wide = bits + GUARD_BITS;
        let values =
            values.iter().map(|value| big_complex(value, wide)).collect::<Option<Vec<_>>>()?;
        let [one, len] = [1, self.len].map(|n| BigFloat::from_integer(n, wide));
        let scale = match self.divisor {
            Divisor::One => one,
            Divisor::SquareRoot => one.div(&len.sqrt(wide), wide),
            Divisor::Length => one.div(&len, wide),
        };
        let sums = big_floats::transform(&values, turn, &scale, bits);
        Some(sums.into_iter().map(|z| Expr::complex_number(z.re.into(), z.im.into())).collect())
    }
}

/// Real or complex numbers as floats, if none is a big float, and one is a float or floats are asked for.
fn signal(values: &[Expr], is_asked: bool) -> Option<Signal> {
    let mut is_floating = is_asked;
    let mut real = |number: &Expr| match number {
        Expr::Float(x) => {
            is_floating = true;
            Some(*x)
        }
        Expr::BigFloat(_) => None,
        _ => number.as_f64(),
    };
    let mut reals = Vec::with_capacity(values.len());
    reals.extend(values.iter().map_while(&mut real));
    let signal = if reals.len() == values.len() {
        Signal::Real(reals)
    } else {
        let complex = |value: &Expr| {
            let (re, im) = value.as_complex_number()?;
            Some(Complex64::new(real(&re)?, real(&im)?))
        };
        Signal::new(values.iter().map(complex).collect::<Option<_>>()?)
    };
    is_floating.then_some(signal)
}
