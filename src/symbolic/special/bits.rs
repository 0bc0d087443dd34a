//! Operations on the bits of integers, in two's complement.

use itertools::Itertools;

use super::unevaluated;
use crate::expr::{Context, Expr, Result, Symbol, Wanted, order};
use crate::number::{Integer, capped_size};

/// An integer, or none for what may yet become one.
pub fn operand(e: &Expr) -> Result<Option<&Integer>> {
    match e {
        Expr::Int(n) => Ok(Some(n)),
        _ if e.is_number() || e.is_bag() || e.as_str().is_some() => {
            Err(Wanted::Integer.but_found(e))
        }
        _ => Ok(None),
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    And,
    Or,
    Xor,
}

pub fn combine(cx: &Context, args: &[Expr], operation: Operation) -> Result<Option<Expr>> {
    let (name, neutral, apply): (_, _, fn(&Integer, &Integer) -> Integer) = match operation {
        Operation::And => ("bit_and", Integer::MINUS_ONE, |a, b| a & b),
        Operation::Or => ("bit_or", Integer::ZERO, |a, b| a | b),
        Operation::Xor => ("bit_xor", Integer::ZERO, |a, b| a ^ b),
    };
    let (mut known, mut unknown) = (neutral.clone(), Vec::new());
    for arg in args {
        match operand(arg)? {
            Some(n) => known = apply(&known, n),
            None => unknown.push(arg.clone()),
        }
    }
    let runs = order::sorted(unknown).into_iter().dedup_with_count();
    let kept = runs.filter(|(count, _)| operation != Operation::Xor || count % 2 == 1);
    let mut unknown: Vec<Expr> = kept.map(|(_, e)| e).collect();
    let is_opposite = known == -&neutral - 1;
    if unknown.is_empty() || is_opposite && operation != Operation::Xor {
        return Ok(Some(known.into()));
    }
    if is_opposite {
        return cx.call1(Symbol::new("bit_not"), &cx.call(Symbol::new(name), unknown)?).map(Some);
    }
    if let ([only], true) = (&unknown[..], known.is_one())
        && let Some(parity) = cx.parity(only)
    {
        let lowest = Integer::from(i64::from(!parity.is_even()));
        let changed = Expr::from(apply(&known, &lowest));
        let higher =
            if operation == Operation::And { Expr::ZERO } else { cx.sub(only, &lowest.into())? };
        return cx.add(&higher, &changed).map(Some);
    }
    if known != neutral {
        unknown.insert(0, known.into());
    }
    Ok(Some(if let [only] = &unknown[..] { only.clone() } else { unevaluated(name, &unknown) }))
}

pub fn invert(_: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let twice = || args[0].unary(Symbol::new("bit_not")).cloned();
    Ok(operand(&args[0])?.map(|n| (-n - 1).into()).or_else(twice))
}

pub fn shift(cx: &Context, n: &Expr, left: Option<Integer>) -> Result<Option<Expr>> {
    match (operand(n)?, left) {
        (Some(n), Some(left)) if left.is_negative() => Ok(Some((n >> capped_size(&left)).into())),
        (Some(n), Some(left)) => Ok(Some((n << capped_size(&left)).into())),
        (None, Some(left)) if !left.is_negative() => {
            cx.mul(n, &(Integer::ONE << capped_size(&left)).into()).map(Some)
        }
        _ => Ok(None),
    }
}

fn natural_operand(e: &Expr) -> Result<Option<&Integer>> {
    if e.is_negative_number() { Err(Wanted::Natural.but_found(e)) } else { operand(e) }
}

pub fn length(_: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    Ok(natural_operand(&args[0])?.map(|n| Expr::Int(n.bits().into())))
}

pub fn is_set(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let is_set = match (operand(&args[0])?, natural_operand(&args[1])?.map(capped_size)) {
        (Some(n), Some(place)) if n.is_negative() => Some(!(n + 1).bit(place)),
        (Some(n), Some(place)) => Some(n.bit(place)),
        (None, Some(0)) => cx.parity(&args[0]).map(|parity| !parity.is_even()),
        _ => None,
    };
    Ok(is_set.map(Expr::from))
}
