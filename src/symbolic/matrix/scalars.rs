//! Which expressions are scalars, and the transpose of those that are not.

use super::{rows_of, transposed};
use crate::expr::{Context, Expr, Head, Result, Role, Symbol, deeper, sym};

/// An expression is of the greatest class among its parts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Scalar,
    Unknown,
    Nonscalar,
}

pub fn class(cx: &Context, e: &Expr) -> Class {
    let declared = |name: Symbol| match cx.facts.features(name) {
        features if features.contains(&sym::NONSCALAR) => Some(Class::Nonscalar),
        features if features.contains(&sym::SCALAR) || features.contains(&sym::CONSTANT) => {
            Some(Class::Scalar)
        }
        _ => name.is_constant().then_some(Class::Scalar),
    };
    let greatest = |parts: &[Expr]| {
        crate::limits::checkpoint();
        deeper(|| parts.iter().map(|part| class(cx, part)).max().unwrap_or(Class::Scalar))
    };
    match (e, e.packed_variables()) {
        (_, Some(variables)) => greatest(variables),
        (Expr::List(_) | Expr::Matrix(_), _) => Class::Nonscalar,
        (Expr::Symbol(name), _) => declared(*name).unwrap_or(Class::Unknown),
        (Expr::Node(node), _) => declared(node.op()).unwrap_or_else(|| match node.role() {
            Role::Subscript => Class::Unknown,
            _ => greatest(node.args()),
        }),
        _ if e.is_number() => Class::Scalar,
        _ => Class::Unknown,
    }
}

/// A list counts as a row. What is neither a matrix nor a scalar gives a noun form.
pub fn transpose(cx: &Context, e: &Expr) -> Result {
    let name = Symbol::new("transpose");
    let e = &cx.plain(e)?;
    if let Some(inner) = e.unary(name) {
        return Ok(inner.clone());
    }
    if let Some((base, exponent)) = e.binary(sym::DOT_POWER) {
        return cx.call(sym::DOT_POWER, [deeper(|| transpose(cx, base))?, exponent.clone()]);
    }
    if let Some(factors) = e.args_of(sym::DOT) {
        let reversed = factors.iter().rev().map(|factor| deeper(|| transpose(cx, factor)));
        return cx.call(sym::DOT, reversed.collect::<Result<Vec<_>>>()?);
    }
    match e {
        Expr::List(row) => Ok(Expr::matrix(transposed(&[row.to_vec()]))),
        Expr::Matrix(_) => Ok(Expr::matrix(transposed(&rows_of(e)?))),
        _ if class(cx, e) == Class::Scalar => Ok(e.clone()),
        _ if e.is_call(sym::PLUS) || e.is_call(sym::TIMES) => {
            cx.map_args(e, |part| transpose(cx, part))
        }
        _ => Ok(Expr::simplified(Head::noun(name), [e.clone()])),
    }
}
