//! The session's field, and its elements to and from expressions.

use std::rc::Rc;

use super::FieldError;
use crate::expr::{Context, Expr, MathError, Result, deeper, opt, sym};
use crate::number::Integer;
use crate::poly::univariate::galois_polynomials;
use crate::ring::{GaloisElement, GaloisField, Ring};

#[derive(Default)]
pub struct Current(pub Option<Rc<GaloisField>>);

/// The field that was set last, with or without a reduction.
pub fn current(cx: &Context) -> Result<Rc<GaloisField>> {
    Ok(cx.state::<Current>().borrow().0.clone().ok_or(FieldError::Unset)?)
}

/// The current field, which must have a reduction.
pub fn finite(cx: &Context) -> Result<Rc<GaloisField>> {
    Ok(Some(current(cx)?)
        .filter(|field| field.reduction().is_some())
        .ok_or(FieldError::NoReduction)?)
}

/// The polynomials over the prime that is given, or else over that of the current field.
pub fn polynomials(cx: &Context, prime: Option<&Expr>) -> Result<GaloisField> {
    match prime {
        Some(prime) => Ok(galois_polynomials(&prime.want_prime()?)),
        None => Ok(current(cx)?.unreduced()),
    }
}

pub fn require_field(field: &GaloisField) -> Result<()> {
    if field.is_field() { Ok(()) } else { Err(FieldError::Reducible.into()) }
}

/// The value of an expression in any one variable.
pub fn read(cx: &Context, field: &GaloisField, e: &Expr) -> Result<GaloisElement> {
    evaluate(field, &cx.plain(e)?, &mut None)?
        .ok_or_else(|| FieldError::NotUnivariate(e.clone()).into())
}

pub fn read_all(cx: &Context, field: &GaloisField, args: &[Expr]) -> Result<Vec<GaloisElement>> {
    args.iter().map(|arg| read(cx, field, arg)).collect()
}

/// None unless `e` is a rational function of `variable`, which is the first that it meets.
fn evaluate(
    field: &GaloisField,
    e: &Expr,
    variable: &mut Option<Expr>,
) -> Result<Option<GaloisElement>> {
    let power = |base: GaloisElement, exponent: &Integer| {
        field.signed_power(&base, exponent).map_err(|_| MathError::DivisionByZero)
    };
    let mut inner = |part: &Expr| deeper(|| evaluate(field, part, variable));
    let mut all = |parts: &[Expr]| parts.iter().map(&mut inner).collect::<Result<Option<Vec<_>>>>();
    Ok(match (e, e.binary(sym::POWER)) {
        (Expr::Int(n), _) => Some(field.embed(n)),
        (Expr::Ratio(r), _) => {
            let inverse = power(field.embed(r.denom()), &Integer::MINUS_ONE)?;
            Some(field.mul(&field.embed(r.numer()), &inverse))
        }
        (_, Some((base, Expr::Int(exponent)))) => {
            inner(base)?.map(|base| power(base, exponent)).transpose()?
        }
        _ if e.is_call(sym::PLUS) => all(e.terms())?.map(|terms| field.sum(&terms)),
        _ if e.is_call(sym::TIMES) => all(e.factors())?.map(|factors| field.product(&factors)),
        _ if e.is_variable() && variable.get_or_insert_with(|| e.clone()) == e => Some(field.x()),
        _ => None,
    })
}

/// The element as a polynomial in x.
pub fn write(cx: &Context, field: &GaloisField, a: &GaloisElement) -> Result {
    write_residues(cx, field, &a.coefficients())
}

/// The polynomial in x with these coefficients from the field's prime field.
pub fn write_residues(cx: &Context, field: &GaloisField, f: &[Integer]) -> Result {
    if cx.get(opt::GF_BALANCED) {
        let balanced: Vec<_> = f.iter().map(|c| c.mod_balanced(field.prime())).collect();
        return polynomial(cx, &balanced, "x");
    }
    polynomial(cx, f, "x")
}

pub fn polynomial(cx: &Context, coefficients: &[Integer], variable: &str) -> Result {
    let variable = Expr::symbol(variable);
    let term =
        |(k, c): (usize, &Integer)| cx.mul(&c.clone().into(), &cx.pow(&variable, &k.into())?);
    let terms = coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(term);
    cx.sum(terms.collect::<Result<Vec<_>>>()?)
}
