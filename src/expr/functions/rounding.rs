//! `floor`, `ceiling`, `round` and `truncate`.

use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Result, Symbol, sym};
use crate::number::{BigFloat, Integer, Rational};

pub fn simplify(cx: &Context, function: Symbol, x: &Expr) -> Result<Option<Expr>> {
    if cx.is_integer(x) || matches!(x, Expr::Symbol(sym::INF | sym::MINF)) {
        return Ok(Some(x.clone()));
    }
    if let Expr::BigFloat(value) = x {
        return Ok(Some(Expr::Int(integer_rounding(function)(value))));
    }
    if let Some(exact) = x.exact_value() {
        return Ok(Some(Expr::Int(match function {
            sym::ROUND => exact.round(),
            sym::FLOOR => exact.floor(),
            sym::TRUNCATE if !exact.is_negative() => exact.floor(),
            _ => exact.ceil(),
        })));
    }
    if let Some(value) = of_constant(cx, function, x)? {
        return Ok(Some(value.into()));
    }
    if matches!(function, sym::FLOOR | sym::CEILING)
        && let Some(value) = with_integers_outside(cx, function, x)?
    {
        return Ok(Some(value));
    }
    if matches!(function, sym::FLOOR | sym::CEILING)
        && let Some(value) = between_facts(cx, function, x)?
    {
        return Ok(Some(value));
    }
    let mirrored = match function {
        sym::FLOOR => sym::CEILING,
        sym::CEILING => sym::FLOOR,
        _ => function,
    };
    cx.reflection(x)?.map(|reflected| cx.neg(&cx.call1(mirrored, &reflected)?)).transpose()
}

/// What `floor` or one of its kin does to a big float.
pub fn integer_rounding(function: Symbol) -> fn(&BigFloat) -> Integer {
    match function {
        sym::FLOOR => BigFloat::floor,
        sym::CEILING => BigFloat::ceil,
        sym::ROUND => BigFloat::round,
        _ => BigFloat::truncate,
    }
}

fn of_constant(cx: &Context, function: Symbol, x: &Expr) -> Result<Option<Integer>> {
    match function {
        sym::FLOOR => cx.floor_of_constant(x),
        sym::ROUND => {
            let raised = cx.add(x, &Rational::HALF.into())?;
            let Some(above) = cx.floor_of_constant(&raised)? else { return Ok(None) };
            if above.is_even() {
                return Ok(Some(above));
            }
            Ok(match cx.sign_of_difference(&raised, &above.clone().into())? {
                Signs::ZERO => Some(above - Integer::ONE),
                signs => (signs == Signs::POSITIVE).then_some(above),
            })
        }
        sym::TRUNCATE if cx.thorough_sign(x)?.implies(Signs::NOT_NEGATIVE) => {
            cx.floor_of_constant(x)
        }
        sym::TRUNCATE if !cx.thorough_sign(x)?.implies(Signs::NOT_POSITIVE) => Ok(None),
        _ => Ok(cx.floor_of_constant(&cx.neg(x)?)?.map(|floor| -floor)),
    }
}

/// The value where the facts confine `x` to one step, next to zero or to a number in them.
fn between_facts(cx: &Context, function: Symbol, x: &Expr) -> Result<Option<Expr>> {
    let bounds = cx.facts.assumed.iter().flat_map(|fact| fact.statement.args().into_owned());
    for bound in bounds
        .filter_map(|bound| bound.exact_value())
        .flat_map(|bound| [bound.floor(), Integer::ZERO])
    {
        let above = |n: &Integer| cx.sign_of_difference(x, &n.clone().into());
        for low in [&bound - &Integer::ONE, bound] {
            let high = &low + &Integer::ONE;
            match (function, above(&low)?, above(&high)?) {
                (sym::FLOOR, signs, Signs::NEGATIVE) if signs.implies(Signs::NOT_NEGATIVE) => {
                    return Ok(Some(low.into()));
                }
                (sym::CEILING, Signs::POSITIVE, signs) if signs.implies(Signs::NOT_POSITIVE) => {
                    return Ok(Some(high.into()));
                }
                _ => {}
            }
        }
    }
    Ok(None)
}

fn with_integers_outside(cx: &Context, function: Symbol, x: &Expr) -> Result<Option<Expr>> {
    let (mut outside, mut inside) = (Vec::new(), Vec::new());
    for term in x.terms() {
        match term.as_rational().map(|r| r.floor()) {
            _ if cx.is_integer(term) => outside.push(term.clone()),
            Some(whole) if !whole.is_zero() => {
                inside.push(cx.sub(term, &whole.clone().into())?);
                outside.push(whole.into());
            }
            _ => inside.push(term.clone()),
        }
    }
    if outside.is_empty() {
        return Ok(None);
    }
    outside.push(cx.call1(function, &cx.sum(inside)?)?);
    cx.sum(outside).map(Some)
}
