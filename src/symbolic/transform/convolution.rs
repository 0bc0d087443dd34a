//! Convolutions of lists of numbers, residues, floats and symbols.

use crate::expr::cyclotomic::Precision;
use crate::expr::{Context, Expr, MathError, Result, Wanted};
use crate::fourier::convolution::{Parts, Wrap, wrapped, wrapped_complex};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational, WordModulus};
use crate::poly::univariate::ConvolutionRing;
use crate::ring::{BigModulus, Integers, Rationals, Residues};

/// A list of complex numbers as integers over one denominator.
struct Numbers {
    numerators: Parts<Integers>,
    denominator: Integer,
}

/// The coefficients of the product of two polynomials, expanded and reduced by `modulus`.
pub fn convolve(cx: &Context, a: &[Expr], b: &[Expr], wrap: Wrap) -> Result<Vec<Expr>> {
    if wrap != Wrap::None && a.len() != b.len() {
        return Err(MathError::UnequalLengths(a.len(), b.len()).into());
    }
    if let Some(bag) = a.iter().chain(b).find(|value| value.is_bag()) {
        return Err(Wanted::Polynomial.but_found(bag));
    }
    if a.is_empty() || b.is_empty() {
        return Ok(vec![Expr::ZERO; (a.len() + b.len()).saturating_sub(1)]);
    }
    let modulus = cx.modulus();
    if let Some(modulus) = modulus.filter(|_| a.iter().chain(b).all(Expr::is_rational)) {
        return match modulus.to_u64() {
            Some(word) => of_residues(&WordModulus::new(word), modulus, [a, b], wrap),
            None => of_residues(&BigModulus::new(modulus), modulus, [a, b], wrap),
        };
    }
    let precision = Precision::within(a).max(Precision::within(b));
    let sums = match Numbers::read(a).and_then(|a| Some((a, Numbers::read(b)?))) {
        Some((a, b)) => of_numbers(cx, &a, &b, wrap, precision)?,
        None => of_expressions(cx, a, b, wrap)?,
    };
    if modulus.is_none() || precision.is_some() {
        return Ok(sums);
    }
    sums.iter().map(|sum| cx.ratexpand(sum)).collect()
}

fn of_residues<R: Residues + ConvolutionRing>(
    ring: &R,
    modulus: &Integer,
    lists: [&[Expr]; 2],
    wrap: Wrap,
) -> Result<Vec<Expr>> {
    let [a, b] = lists.map(|list| super::residues(ring, list));
    let sums = wrapped(ring, &a?, &b?, wrap);
    Ok(sums.iter().map(|sum| ring.lift(sum).mod_balanced(modulus).into()).collect())
}

impl Numbers {
    fn read(values: &[Expr]) -> Option<Numbers> {
        if let Some(re) = values.iter().map(|value| value.as_integer().cloned()).collect() {
            return Some(Numbers { numerators: Parts { re, im: None }, denominator: Integer::ONE });
        }
        let (mut parts, mut imaginary) = (Vec::new(), Vec::new());
        for value in values {
            checkpoint();
            let (re, im) = value.general().as_complex_number()?;
            parts.push(re.exact_value()?);
            imaginary.push(im.exact_value()?);
        }
        let is_complex = !imaginary.iter().all(Rational::is_zero);
        parts.extend(imaginary.into_iter().filter(|_| is_complex));
        let (mut re, denominator) = Rationals::clear_denominators(&parts);
        let im = is_complex.then(|| re.split_off(values.len()));
        Some(Numbers { numerators: Parts { re, im }, denominator })
    }
}

/// Floats too are multiplied exactly, so that each result is rounded once, however small it is
/// beside the others.
fn of_numbers(
    cx: &Context,
    a: &Numbers,
    b: &Numbers,
    wrap: Wrap,
    precision: Option<Precision>,
) -> Result<Vec<Expr>> {
    let Parts { re, im } = wrapped_complex(&Integers, &a.numerators, &b.numerators, wrap);
    let denominator = &a.denominator * &b.denominator;
    let number = |numerator: Integer| {
        checkpoint();
        match precision {
            None if denominator.is_one() => Ok(numerator.into()),
            None => Ok(Rational::new(numerator, denominator.clone()).into()),
            Some(precision) => precision.quotient(cx, numerator, &denominator),
        }
    };
    match im {
        None => re.into_iter().map(number).collect(),
        Some(im) => (re.into_iter().zip(im))
            .map(|(re, im)| Ok(Expr::complex_number(number(re)?, number(im)?)))
            .collect(),
    }
}

/// One expansion of a product in a new variable, so that the engine sees all of the work at once.
fn of_expressions(cx: &Context, a: &[Expr], b: &[Expr], wrap: Wrap) -> Result<Vec<Expr>> {
    let mut names = (0..).map(|count| Expr::symbol(&format!("~shift{count}")));
    let shift = names
        .find(|name| !a.iter().chain(b).any(|value| value.contains(name)))
        .expect("names never end");
    let polynomial = |values: &[Expr]| {
        let term =
            |(j, value): (usize, &Expr)| cx.mul(&cx.plain(value)?, &cx.pow(&shift, &j.into())?);
        cx.expand(&cx.sum(values.iter().enumerate().map(term).collect::<Result<Vec<_>>>()?)?)
    };
    let product = cx.expand(&cx.mul(&polynomial(a)?, &polynomial(b)?)?)?;
    let len = if wrap == Wrap::None { a.len() + b.len() - 1 } else { a.len() };
    let mut sums = vec![Vec::new(); len];
    for term in product.terms() {
        checkpoint();
        let (shifts, rest): (Vec<_>, Vec<_>) =
            term.factors().iter().cloned().partition(|factor| *factor.base() == shift);
        let place =
            shifts.first().and_then(|power| power.exponent().as_i64()).unwrap_or(0) as usize;
        let rest = cx.product(rest)?;
        sums[place % len].push(if place >= len && wrap == Wrap::Negacyclic {
            cx.neg(&rest)?
        } else {
            rest
        });
    }
    sums.into_iter().map(|terms| cx.sum(terms)).collect()
}
