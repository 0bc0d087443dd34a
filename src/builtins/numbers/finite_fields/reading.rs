//! The session's field, and its elements to and from expressions.

use std::rc::Rc;

use super::FieldError;
use super::field::{Element, Field, one, x};
use crate::expr::{Context, Expr, MathError, Result, deeper, opt, sym};
use crate::number::{Integer, Residues};
use crate::poly::univariate as dense;

#[derive(Default)]
pub struct Current(pub Option<Rc<Field>>);

/// The field that was set last, with or without a reduction.
pub fn current(cx: &Context) -> Result<Rc<Field>> {
    Ok(cx.state::<Current>().borrow().0.clone().ok_or(FieldError::Unset)?)
}

/// The current field, which must have a reduction.
pub fn finite(cx: &Context) -> Result<Rc<Field>> {
    Ok(Some(current(cx)?)
        .filter(|field| field.reduction.is_some())
        .ok_or(FieldError::NoReduction)?)
}

/// The polynomials over the prime that is given, or else over that of the current field.
pub fn polynomials(cx: &Context, prime: Option<&Expr>) -> Result<Field> {
    match prime {
        Some(prime) => Ok(Field::new(&prime.want_prime()?, None)),
        None => Ok(current(cx)?.unreduced()),
    }
}

impl Field {
    /// The value of an expression in any one variable.
    pub fn read(&self, cx: &Context, e: &Expr) -> Result<Element> {
        self.evaluate(&cx.plain(e)?, &mut None)?
            .ok_or_else(|| FieldError::NotUnivariate(e.clone()).into())
    }

    pub fn read_all(&self, cx: &Context, args: &[Expr]) -> Result<Vec<Element>> {
        args.iter().map(|arg| self.read(cx, arg)).collect()
    }

    /// None unless `e` is a rational function of `variable`, which is the first that it meets.
    fn evaluate(&self, e: &Expr, variable: &mut Option<Expr>) -> Result<Option<Element>> {
        let constant = |n: &Integer| {
            dense::trimmed(&self.base, dense::embed(&self.base, std::slice::from_ref(n)))
        };
        let mut inner = |part: &Expr| deeper(|| self.evaluate(part, variable));
        let mut all =
            |parts: &[Expr]| parts.iter().map(&mut inner).collect::<Result<Option<Vec<_>>>>();
        Ok(match (e, e.binary(sym::POWER)) {
            (Expr::Int(n), _) => Some(constant(n)),
            (Expr::Ratio(r), _) => {
                let inverse =
                    self.inverse(&constant(r.denom())).ok_or(MathError::DivisionByZero)?;
                Some(self.mul(&constant(r.numer()), &inverse))
            }
            (_, Some((base, Expr::Int(exponent)))) => {
                let power =
                    |base: Element| self.power(&base, exponent).ok_or(MathError::DivisionByZero);
                inner(base)?.map(power).transpose()?
            }
            _ if e.is_call(sym::PLUS) => all(e.terms())?.map(|terms| self.sum(&terms)),
            _ if e.is_call(sym::TIMES) => all(e.factors())?.map(|factors| self.product(&factors)),
            _ if e.is_variable() && variable.get_or_insert_with(|| e.clone()) == e => {
                Some(self.reduce(x()))
            }
            _ => None,
        })
    }

    pub fn sum(&self, terms: &[Element]) -> Element {
        terms.iter().fold(Element::new(), |sum, term| self.add(&sum, term))
    }

    pub fn product(&self, factors: &[Element]) -> Element {
        factors.iter().fold(one(), |product, factor| self.mul(&product, factor))
    }

    /// The element as a polynomial in x.
    pub fn write(&self, cx: &Context, a: &[Integer]) -> Result {
        if cx.get(opt::GF_BALANCED) {
            let balanced: Vec<_> = a.iter().map(|c| c.mod_balanced(self.prime())).collect();
            return polynomial(cx, &balanced, "x");
        }
        polynomial(cx, a, "x")
    }
}

pub fn polynomial(cx: &Context, coefficients: &[Integer], variable: &str) -> Result {
    let variable = Expr::symbol(variable);
    let term =
        |(k, c): (usize, &Integer)| cx.mul(&c.clone().into(), &cx.pow(&variable, &k.into())?);
    let terms = coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(term);
    cx.sum(terms.collect::<Result<Vec<_>>>()?)
}
