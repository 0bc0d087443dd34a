//! Undoes a function that stands around the unknown.

use itertools::Itertools;

use super::checks::Standing;
use super::radicals::Radical;
use super::{Root, Solutions, solve_into};
use crate::expr::enclosure::is_closed;
use crate::expr::functions::complex::rectangular;
use crate::expr::functions::trigonometry::Ratio;
use crate::expr::zero::Verdict;
use crate::expr::{Context, Expr, Formula, Result, Symbol, deeper, sym};
use crate::symbolic::algebra::try_map;

/// Functions whose inverse gives one solution of many, and those inverses.
const MANY_TO_ONE: [(Symbol, Symbol); 8] = [
    (sym::SIN, sym::ASIN),
    (sym::COS, sym::ACOS),
    (sym::TAN, sym::ATAN),
    (sym::COT, sym::ACOT),
    (sym::SEC, sym::ASEC),
    (sym::CSC, sym::ACSC),
    (sym::COSH, sym::ACOSH),
    (sym::SECH, sym::ASECH),
];

/// Functions that take each real value at most once, and their inverses.
const ONE_TO_ONE: [(Symbol, Symbol); 5] = [
    (sym::SINH, sym::ASINH),
    (sym::TANH, sym::ATANH),
    (sym::COTH, sym::ACOTH),
    (sym::CSCH, sym::ACSCH),
    (sym::EXP, sym::LOG),
];

enum Inverse {
    /// What is inside the function, the value that it must have, and whether that is enough.
    Value(Expr, Expr, Standing),
    /// The function never takes the value.
    OutOfRange,
    Unknown,
}

/// Solves `f(u) = value` as `u = g(value)`, or keeps it where no inverse `g` is known.
pub(super) fn invert_into(
    cx: &Context,
    solutions: &mut Solutions,
    root: Root,
    unknown: &Expr,
    is_only_case: bool,
) -> Result<()> {
    match inverted(cx, &root.left, &root.right, unknown)? {
        Inverse::OutOfRange | Inverse::Value(_, _, Standing::Refuted) => {}
        Inverse::Value(inner, value, standing) => {
            // Whoever writes `sqrt(x) = a` means an `a` for which there is a solution.
            let is_meant =
                is_only_case && !is_closed(&root.right) && root.left.base().contains(unknown);
            let standing = if is_meant { Standing::Confirmed } else { standing };
            let is_partial = MANY_TO_ONE.iter().any(|pair| root.left.is_call(pair.0));
            let mut found = Solutions { roots: Vec::new(), is_partial };
            let difference = cx.sub(&inner, &value)?;
            deeper(|| solve_into(cx, &mut found, &difference, unknown, &root.multiplicity))?;
            solutions.absorb(found, &1.into(), standing.min(root.standing));
        }
        Inverse::Unknown => solutions.add(root),
    }
    Ok(())
}

fn inverted(cx: &Context, call: &Expr, value: &Expr, unknown: &Expr) -> Result<Inverse> {
    if let Some((base, exponent)) = call.binary(sym::POWER) {
        if !base.contains(unknown) {
            return exponent_for(cx, base, exponent, value);
        }
        let Some(radical) = Radical::of(cx, call) else { return Ok(Inverse::Unknown) };
        let power = cx.pow(value, &cx.recip(exponent)?)?;
        return Ok(Inverse::Value(base.clone(), power, radical.takes(cx, value)?));
    }
    for (function, inverse) in MANY_TO_ONE.into_iter().chain(ONE_TO_ONE) {
        let (inner, undone) = match (call.unary(function), call.unary(inverse)) {
            (Some(inner), _) => (inner, cx.call1(inverse, value)),
            (_, Some(inner)) => (inner, cx.call1(function, value)),
            _ => continue,
        };
        // An inverse is undefined at a value that is never taken, as `atanh` is at 1.
        let Ok(undone) = undone else { return Ok(Inverse::OutOfRange) };
        if call.is_call(function) {
            return Ok(Inverse::Value(inner.clone(), undone, Standing::Confirmed));
        }
        let standing = match is_principal(cx, function, value)? {
            Some(standing) => standing,
            None => match cx.call1(inverse, &undone) {
                Ok(taken) => is_on_this_edge(cx, &taken, value)?,
                Err(_) => Standing::Refuted,
            },
        };
        return Ok(Inverse::Value(inner.clone(), undone, standing));
    }
    Ok(Inverse::Unknown)
}

/// Solves `base^exponent = value` for the exponent.
fn exponent_for(cx: &Context, base: &Expr, exponent: &Expr, value: &Expr) -> Result<Inverse> {
    let standing = match cx.zero_test(value)? {
        Verdict::Zero => return Ok(Inverse::OutOfRange),
        Verdict::NonZero => Standing::Confirmed,
        Verdict::Unknown => Standing::Undecided,
    };
    // Any logarithm will do, the principal one or not.
    let log = |e: &Expr| match e.binary(sym::POWER) {
        Some((Expr::Symbol(sym::E), exponent)) => exponent.formula(),
        _ => e.formula().under(sym::LOG),
    };
    Ok(match (log(value) / base.formula().under(sym::LOG)).value(cx) {
        Ok(logarithm) => Inverse::Value(exponent.clone(), logarithm, standing),
        Err(_) => Inverse::Unknown,
    })
}

/// Of the claim that the inverse of `function` takes the value, which must lie in a strip.
/// None on the edge of that, of which only a part belongs to it.
fn is_principal(cx: &Context, function: Symbol, value: &Expr) -> Result<Option<Standing>> {
    let (re, im) = if cx.is_presumed_real(value) {
        (value.clone(), Expr::ZERO)
    } else {
        let parts = rectangular(cx, value)?;
        (parts.re, parts.im)
    };
    let quarter_turns =
        |ends: [i64; 2]| ends.map(|count| -> Formula { Expr::PI.formula() * count / 2 });
    match Ratio::of(function).map(|ratio| (ratio.hyperbolic, ratio.sine_power)) {
        None => Standing::of_range(cx, &im, quarter_turns([-2, 2])),
        Some((false, 0)) => Standing::of_range(cx, &re, quarter_turns([0, 2])),
        Some((false, _)) => Standing::of_range(cx, &re, quarter_turns([-1, 1])),
        Some((true, 0)) if re.is_zero() => Standing::of_range(cx, &im, quarter_turns([0, 2])),
        Some((true, 0)) => {
            let is_right = Standing::of_not_negative(cx, &re)?;
            let standing = Standing::of_range(cx, &im, quarter_turns([-2, 2]))?;
            Ok(standing.map(|standing| standing.min(is_right)))
        }
        Some((true, _)) => Standing::of_range(cx, &im, quarter_turns([-1, 1])),
    }
}

/// Of the claim that what an inverse takes is the value on the edge of its strip. If not, it is
/// the mirror image of the value in one of the axes.
fn is_on_this_edge(cx: &Context, taken: &Expr, value: &Expr) -> Result<Standing> {
    let image = cx.call1(sym::CONJUGATE, value)?;
    let choices = [value.clone(), cx.neg(&image)?, image].into_iter().unique();
    let differences = try_map(choices, |choice| cx.sub(taken, &choice))?;
    let standing = Standing::of_first_branch(cx, &differences, &[]);
    standing.map_or_else(|| Standing::of_zero(cx, &differences[0]), Ok)
}
