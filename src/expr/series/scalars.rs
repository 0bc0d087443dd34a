//! The rings that coefficients are computed in, and their values as expressions.

use super::SeriesError;
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational, WordModulus};
use crate::poly::univariate::{ConvolutionRing, Dense};
use crate::poly::{self, Poly};
use crate::ring::{BigModulus, Rationals};

/// Runs the body with the ring of numbers that `modulus` asks for, and again with symbolic
/// coefficients if it meets one that is no number.
macro_rules! in_simplest_ring {
    ($cx:expr, |$ring:ident| $body:expr) => {{
        use $crate::poly::BaseRing::{Big, Rationals, Word};
        let outcome = match $cx.ring() {
            Rationals => {
                let $ring = &$crate::ring::Rationals;
                $body
            }
            Word(ref $ring) => $body,
            Big(modulus) => {
                let $ring = &$crate::ring::BigModulus::new(&modulus);
                $body
            }
        };
        match outcome {
            Err(error) if matches!(error.cause(), Some(SeriesError::NeedsSymbols)) => {
                let $ring = &$crate::expr::series::symbolic::Symbolic::new($cx);
                $body
            }
            outcome => outcome,
        }
    }};
}
pub(super) use in_simplest_ring;

/// The coefficients of a stored series.
pub enum Coefficients {
    Numbers(Vec<Rational>),
    Words(WordModulus, Vec<u64>),
    /// Numbers, rat forms, and series in other variables.
    Symbolic(Vec<Expr>),
}

impl Coefficients {
    pub fn len(&self) -> usize {
        match self {
            Coefficients::Numbers(numbers) => numbers.len(),
            Coefficients::Words(_, words) => words.len(),
            Coefficients::Symbolic(values) => values.len(),
        }
    }

    pub fn get(&self, index: usize) -> Expr {
        match self {
            Coefficients::Numbers(numbers) => numbers[index].clone().into(),
            Coefficients::Words(modulus, words) => balanced(modulus, words[index]),
            Coefficients::Symbolic(values) => values[index].clone(),
        }
    }

    /// Empty where all are numbers.
    pub fn symbolic(&self) -> &[Expr] {
        if let Coefficients::Symbolic(values) = self { values } else { &[] }
    }
}

pub trait Scalars: ConvolutionRing {
    /// Whether every element is a number, so that long series are cheap.
    const NUMERIC: bool = true;

    /// This and `store` give the error of an element that is a failure.
    fn write(&self, element: &Self::Element) -> Result;
    fn store(&self, elements: Dense<Self>) -> Result<Coefficients>;

    fn write_all(&self, elements: &[Self::Element]) -> Result<Vec<Expr>> {
        let mut values = Vec::with_capacity(elements.len());
        for element in elements {
            values.push(self.write(element)?);
        }
        Ok(values)
    }

    fn fraction(&self, value: &Rational) -> Result<Self::Element> {
        let numer = self.embed(value.numer());
        if value.is_integer() {
            return Ok(numer);
        }
        Ok(self.mul(&numer, &self.inverse(&self.embed(value.denom()))?))
    }

    fn read(&self, cx: &Context, e: &Expr) -> Result<Self::Element> {
        self.fraction(&number_of(cx, e)?.ok_or(SeriesError::NeedsSymbols)?)
    }

    /// The first `len` stored coefficients.
    fn load(&self, cx: &Context, stored: &Coefficients, len: usize) -> Result<Dense<Self>> {
        read_each(self, cx, stored, len)
    }

    /// The first `len` coefficients of a polynomial in one variable.
    fn unpack(&self, poly: &Poly, len: usize) -> Result<Dense<Self>> {
        unpack_each(self, poly, len)
    }
}

/// The number that `e` is as a rat form, whatever the modulus.
pub fn number_of(cx: &Context, e: &Expr) -> Result<Option<Rational>> {
    if e.is_rational() || matches!(e, Expr::Symbol(_) | Expr::Series(_)) {
        return Ok(e.as_rational());
    }
    let (_, fractions) =
        Frame::convert_in(cx, &poly::BaseRing::Rationals, std::slice::from_ref(e), &[])?;
    Ok(fractions[0].as_polynomial().and_then(Poly::as_constant))
}

fn read_each<R: Scalars>(
    ring: &R,
    cx: &Context,
    stored: &Coefficients,
    len: usize,
) -> Result<Dense<R>> {
    (0..len).map(|index| ring.read(cx, &stored.get(index))).collect()
}

fn unpack_each<R: Scalars>(ring: &R, poly: &Poly, len: usize) -> Result<Dense<R>> {
    let mut elements: Dense<R> = match poly.as_ints() {
        Some(ints) => ints.iter().take(len).map(|c| ring.embed(&c)).collect(),
        None => {
            let balanced = |c: Integer| ring.embed(&poly.ring().balanced(c));
            poly.to_ints().iter().take(len).map(balanced).collect()
        }
    };
    if !poly.denominator().is_one() {
        checkpoint();
        ring.scale_all(&mut elements, &ring.inverse(&ring.embed(poly.denominator()))?);
    }
    Ok(elements)
}

impl Scalars for Rationals {
    fn write(&self, element: &Rational) -> Result {
        Ok(element.clone().into())
    }

    fn store(&self, elements: Vec<Rational>) -> Result<Coefficients> {
        Ok(Coefficients::Numbers(elements))
    }

    fn fraction(&self, value: &Rational) -> Result<Rational> {
        Ok(value.clone())
    }
}

fn balanced(modulus: &WordModulus, residue: u64) -> Expr {
    let complement = modulus.value() - residue;
    Expr::int(if residue > complement { -(complement as i64) } else { residue as i64 })
}

impl Scalars for WordModulus {
    fn write(&self, &element: &u64) -> Result {
        Ok(balanced(self, element))
    }

    fn store(&self, elements: Vec<u64>) -> Result<Coefficients> {
        Ok(Coefficients::Words(*self, elements))
    }

    fn load(&self, cx: &Context, stored: &Coefficients, len: usize) -> Result<Vec<u64>> {
        match stored {
            Coefficients::Words(modulus, words) if modulus == self => Ok(words[..len].to_vec()),
            _ => read_each(self, cx, stored, len),
        }
    }

    fn unpack(&self, poly: &Poly, len: usize) -> Result<Vec<u64>> {
        let small = poly.as_ints().and_then(|ints| ints.as_i64s());
        match (poly.as_words(), small) {
            (Some(words), _) if *poly.ring() == poly::BaseRing::Word(*self) => {
                Ok(words[..len.min(words.len())].to_vec())
            }
            (_, Some(values))
                if *poly.ring() == poly::BaseRing::Rationals && poly.denominator().is_one() =>
            {
                Ok(values.iter().take(len).map(|&value| self.reduce_i64(value)).collect())
            }
            _ => unpack_each(self, poly, len),
        }
    }
}

impl Scalars for BigModulus {
    fn write(&self, element: &Integer) -> Result {
        Ok(element.mod_balanced(self.value()).into())
    }

    fn store(&self, elements: Vec<Integer>) -> Result<Coefficients> {
        Ok(Coefficients::Numbers(
            elements.iter().map(|c| c.mod_balanced(self.value()).into()).collect(),
        ))
    }
}
