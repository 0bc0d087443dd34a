//! The inverse circular and hyperbolic functions.

use super::trigonometry::{Ratio, exact_sine};
use crate::expr::numeric::function_of_reciprocal;
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Formula, MathError, Reach, Result, Symbol, opt, sym};

fn half_turns(numer: i64, denom: i64) -> Formula {
    Expr::PI.formula() * numer / denom
}

pub fn simplify(cx: &Context, function: Symbol, x: &Expr) -> Result<Option<Expr>> {
    if let Some(value) = cx.approximate_call(function, x)? {
        return Ok(Some(value));
    }
    if function == sym::ACOT && x.is_zero() {
        return half_turns(1, 2).simplified(cx);
    }
    if cx.get(opt::LOGARC) {
        return logarithmic_form(function, &x.formula()).map(|form| form.value(cx)).transpose();
    }
    if let Some(value) = special_value(cx, function, x)? {
        return Ok(Some(value));
    }
    if let Some(angle) = undone(cx, function, x)? {
        return Ok(Some(angle));
    }
    let twin = match function {
        sym::ASIN => Some(sym::ASINH),
        sym::ASINH => Some(sym::ASIN),
        sym::ATAN => Some(sym::ATANH),
        sym::ATANH => Some(sym::ATAN),
        _ => None,
    };
    if let Some(twin) = twin.filter(|_| x.factors().contains(&Expr::I) && cx.get(opt::IARGS)) {
        return (Expr::I.formula() * (x.formula() / Expr::I).under(twin)).simplified(cx);
    }
    let Some(reflected) = cx.reflection(x)?.filter(|_| cx.get(opt::TRIGSIGN)) else {
        return Ok(None);
    };
    match function {
        sym::ACOSH | sym::ASECH => Ok(None),
        sym::ACOS | sym::ASEC => {
            (half_turns(1, 1) - reflected.formula().under(function)).simplified(cx)
        }
        _ => (-reflected.formula().under(function)).simplified(cx),
    }
}

fn special_value(cx: &Context, function: Symbol, x: &Expr) -> Result<Option<Expr>> {
    let undefined = || MathError::Undefined(Expr::simplified(function, [x.clone()])).into();
    if let Some(other) = function_of_reciprocal(function).filter(|_| cx.is_constant(x)) {
        return if x.is_zero() {
            Err(undefined())
        } else {
            special_value(cx, other, &cx.recip(x)?).map_err(|_| undefined())
        };
    }
    match (function, x.as_i64(), x.as_symbol()) {
        (sym::ASINH | sym::ATANH, Some(0), _) | (sym::ACOSH, Some(1), _) => {
            return Ok(Some(Expr::ZERO));
        }
        (sym::ATANH, Some(1 | -1), _) => return Err(undefined()),
        (sym::ATAN, _, Some(sym::INF)) => return half_turns(1, 2).simplified(cx),
        (sym::ATAN, _, Some(sym::MINF)) => return half_turns(-1, 2).simplified(cx),
        (sym::ASIN | sym::ACOS | sym::ATAN, ..) if cx.is_constant(x) && cx.get(opt::PIARGS) => {}
        _ => return Ok(None),
    }
    for twelfths in -6..=6 {
        let Some((sine, cosine)) = exact_sine(twelfths).zip(exact_sine(twelfths + 6)) else {
            continue;
        };
        let (value, angle) = match function {
            sym::ASIN => (sine, twelfths),
            sym::ACOS => (sine, 6 - twelfths),
            _ if twelfths.abs() == 6 => continue,
            _ => (sine / cosine, twelfths),
        };
        if value.value(cx)? == *x {
            return half_turns(angle, 12).simplified(cx);
        }
    }
    for (shift, eighths) in [(-1, 1), (1, 3)] {
        if function == sym::ATAN && (Formula::from(2).sqrt() + shift).value(cx)? == *x {
            return half_turns(eighths, 8).simplified(cx);
        }
    }
    Ok(None)
}

/// `asin(sin(x))` is `x` where `x` is known to lie on the principal branch.
fn undone(cx: &Context, function: Symbol, x: &Expr) -> Result<Option<Expr>> {
    let inner = Ratio::of_call(x).filter(|(ratio, _)| {
        ratio.function().map(Symbol::name).as_deref() == function.name().strip_prefix('a')
    });
    let Some((_, angle)) = inner else { return Ok(None) };
    let (low, high) = match function {
        _ if cx.get(opt::TRIGINVERSES) == Reach::All => return Ok(Some(angle.clone())),
        sym::ASIN | sym::ATAN => (half_turns(-1, 2), half_turns(1, 2)),
        sym::ACOS => (0.into(), half_turns(1, 1)),
        _ => return Ok(None),
    };
    let is_ordered = |a: &Expr, b: &Expr| {
        Ok::<_, crate::expr::Error>(cx.sign_of_difference(b, a)?.implies(Signs::NOT_NEGATIVE))
    };
    Ok((is_ordered(&low.value(cx)?, angle)? && is_ordered(angle, &high.value(cx)?)?)
        .then(|| angle.clone()))
}

/// The function in terms of logarithms.
pub fn logarithmic_form(function: Symbol, x: &Formula) -> Option<Formula> {
    let (i, log) = (Expr::I.formula(), |u: Formula| u.under(sym::LOG));
    Some(match function {
        sym::ASIN => -(&i * log((1 - x.pow(2)).sqrt() + &i * x)),
        sym::ACOS => -(&i * log(&i * (1 - x.pow(2)).sqrt() + x)),
        sym::ATAN => -(&i * (log(1 + &i * x) - log(1 - &i * x)) / 2),
        sym::ASINH => log((x.pow(2) + 1).sqrt() + x),
        sym::ACOSH => log((x - 1).sqrt() * (x + 1).sqrt() + x),
        sym::ATANH => (log(x + 1) - log(1 - x)) / 2,
        _ => logarithmic_form(function_of_reciprocal(function)?, &(1 / x))?,
    })
}

pub fn atan2(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let (y, x) = (&args[0], &args[1]);
    if x.is_zero() && y.is_zero() {
        return Err(MathError::Undefined(Expr::simplified(sym::ATAN2, args.to_vec())).into());
    }
    if let (Expr::Float(y), Expr::Float(x)) = (y, x) {
        return Expr::float(y.atan2(*x)).map(Some);
    }
    if args.iter().all(Expr::is_number)
        && let Some(angle) = cx.approximate(sym::ATAN2, args)?
    {
        return Ok(Some(angle));
    }
    let principal = || (y.formula() / x).under(sym::ATAN);
    match (cx.sign(y)?, cx.sign(x)?) {
        (_, Signs::POSITIVE) => principal(),
        (Signs::ZERO, Signs::NOT_NEGATIVE) => 0.into(),
        (Signs::POSITIVE, Signs::ZERO) => half_turns(1, 2),
        (Signs::NEGATIVE, Signs::ZERO) => half_turns(-1, 2),
        (Signs::NEGATIVE, Signs::NEGATIVE) => principal() - half_turns(1, 1),
        (of_y, Signs::NEGATIVE) if of_y.implies(Signs::NOT_NEGATIVE) => {
            principal() + half_turns(1, 1)
        }
        // On the cut the sign cannot come out, and a `y` made of `atan2(0, u)` is often there.
        _ if y.any(&mut |part| part.binary(sym::ATAN2).is_some_and(|(y, _)| y.is_zero())) => {
            return Ok(None);
        }
        _ => match cx.reflection(y)? {
            Some(reflected) => -Formula::call(sym::ATAN2, [reflected.into(), x.into()]),
            None => return Ok(None),
        },
    }
    .simplified(cx)
}
