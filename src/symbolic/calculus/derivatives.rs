//! Derivatives of higher orders, and those that stay as nouns.

use crate::expr::derivative::held;
use crate::expr::{Context, Expr, Result, Wanted, sym};
use crate::number::{Integer, capped_size};

#[derive(Debug, thiserror::Error)]
#[error("with several variables, each needs its order")]
struct MissingOrder;

/// The variables and orders after the first argument.
pub fn orders(args: &[Expr]) -> Result<Vec<(Expr, Expr)>> {
    let variable = |x: &Expr| match x.general() {
        x if x.is_number() || x.is_bag() || x.is_call(sym::PLUS) || x.is_call(sym::TIMES) => {
            Err(Wanted::Variable.but_found(&x))
        }
        x => Ok(x),
    };
    match args {
        [_, x] => Ok(vec![(variable(x)?, Expr::ONE)]),
        _ if args.len().is_multiple_of(2) => Err(MissingOrder.into()),
        _ => args[1..].chunks(2).map(|pair| Ok((variable(&pair[0])?, pair[1].general()))).collect(),
    }
}

pub fn held_derivative(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    if args.len() == 1 {
        return Ok(None);
    }
    let step = |e: Expr, (x, order): (Expr, Expr)| match order.as_i64() {
        Some(1..) if e.is_number() => Ok(Expr::ZERO),
        Some(order @ 1..) if e == x => Ok(Expr::int((order == 1).into())),
        _ => held(cx, &e, &x, &order),
    };
    // A number may have been substituted for the variable.
    orders(args).ok().map(|orders| orders.into_iter().try_fold(args[0].clone(), step)).transpose()
}

/// Of the derivatives of `y` by `x` in `e`.
pub fn highest_order(e: &Expr, y: &Expr, x: &Expr) -> i64 {
    let mut highest = 0;
    e.visit(&mut |part| {
        if let Some([_, orders @ ..]) = part.args_of(sym::DIFF).filter(|own| own.first() == Some(y))
        {
            let by_variable = orders.chunks_exact(2).filter(|pair| pair[0] == *x);
            highest = by_variable.filter_map(|pair| pair[1].as_i64()).fold(highest, i64::max);
        }
    });
    highest
}

/// Differentiates until the order is reached, or nothing but a noun grows.
pub fn repeated(cx: &Context, mut e: Expr, x: &Expr, order: &Integer) -> Result {
    for done in 0..capped_size(order) {
        crate::limits::checkpoint();
        let next = cx.derivative(&e, x)?;
        if next.is_call(sym::DIFF) && next == held(cx, &e, x, &Expr::ONE)? {
            return held(cx, &e, x, &(order - &Integer::from(done)).into());
        }
        if next == std::mem::replace(&mut e, next.clone()) {
            break;
        }
    }
    Ok(e)
}
