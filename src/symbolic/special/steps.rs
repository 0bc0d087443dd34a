//! Functions that jump: the unit step, and Kronecker's delta.

use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, MathError, Result, Symbol, order};

pub fn kron_delta(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let name = Symbol::new("kron_delta");
    if args.len() == 1 {
        return Err(MathError::Operands(name, 1).into());
    }
    let mut open: Vec<Expr> = Vec::new();
    for arg in order::sorted(args.to_vec()) {
        let verdicts =
            open.iter().map(|other| cx.are_equal(&arg, other)).collect::<Result<Vec<_>>>()?;
        if verdicts.contains(&Some(false)) {
            return Ok(Some(Expr::ZERO));
        }
        if !verdicts.contains(&Some(true)) {
            open.push(arg);
        }
    }
    if open.len() < 2 {
        return Ok(Some(Expr::ONE));
    }
    // Negating all the arguments changes nothing, so the first that shows a sign is made positive.
    let leading = open.iter().find(|arg| !arg.is_zero()).and_then(|arg| arg.terms().last());
    if leading.is_some_and(Expr::has_minus_sign) {
        open = order::sorted(open.iter().map(|arg| cx.neg(arg)).collect::<Result<_>>()?);
    }
    Ok(Some(Expr::simplified(name, open)))
}

pub fn step(cx: &Context, x: &Expr, at_zero: Expr) -> Result<Option<Expr>> {
    Ok(match cx.sign(x)? {
        Signs::POSITIVE => Some(Expr::ONE),
        Signs::NEGATIVE => Some(Expr::ZERO),
        Signs::ZERO => Some(at_zero),
        _ => None,
    })
}
