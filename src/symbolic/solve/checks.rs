//! Whether a candidate is a solution: it must be no pole, and on the right branch.

use itertools::Itertools;

use crate::expr::enclosure::{enclose, is_closed};
use crate::expr::functions::trigonometry::Ratio;
use crate::expr::numeric::function_of_reciprocal;
use crate::expr::sign::Signs;
use crate::expr::zero::Verdict;
use crate::expr::{Context, Expr, Formula, Result, sym};
use crate::symbolic::algebra::{remainder, try_map};

/// The precisions at which balls are tried, before anything slower.
const BALL_BITS: [u64; 2] = [128, 1024];

/// The least of several standings is that of their conjunction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Refuted,
    /// It may hold only for some values of the parameters.
    Undecided,
    Confirmed,
}

impl Standing {
    /// Of the claim that `e` is zero.
    pub(super) fn of_zero(cx: &Context, e: &Expr) -> Result<Standing> {
        Ok(match cx.zero_test(e)? {
            Verdict::Zero => Standing::Confirmed,
            Verdict::NonZero if is_closed(e) => Standing::Refuted,
            _ if !cx.sign(e)?.allows(Signs::ZERO) => Standing::Refuted,
            _ => Standing::Undecided,
        })
    }

    /// Of the claim that `e` is not negative. Parameters are generic, so `-a^2` is negative.
    pub(super) fn of_not_negative(cx: &Context, e: &Expr) -> Result<Standing> {
        Ok(match cx.sign_of_difference(e, &Expr::ZERO)? {
            signs if signs.implies(Signs::NOT_NEGATIVE) => Standing::Confirmed,
            signs if signs.implies(Signs::NOT_POSITIVE) => Standing::Refuted,
            _ => Standing::Undecided,
        })
    }

    /// Of the claim that a real value lies strictly between two bounds. None if it is one of them.
    pub(super) fn of_range(
        cx: &Context,
        value: &Expr,
        bounds: [Formula; 2],
    ) -> Result<Option<Standing>> {
        let [low, high] = bounds;
        let above = cx.sign_of_difference(value, &low.value(cx)?)?;
        let below = cx.sign_of_difference(&high.value(cx)?, value)?;
        let is_inside = |signs: Signs| signs.implies(Signs::NOT_NEGATIVE);
        Ok(match [above, below] {
            margins if margins.contains(&Signs::NEGATIVE) => Some(Standing::Refuted),
            margins if margins.contains(&Signs::ZERO) => None,
            margins if margins.into_iter().all(is_inside) => Some(Standing::Confirmed),
            _ => Some(Standing::Undecided),
        })
    }

    /// Of the claim that the first of these is zero at a point, where one of them is known to be.
    /// None if balls cannot tell.
    pub(super) fn of_first_branch(
        cx: &Context,
        branches: &[Expr],
        point: &[(Expr, Expr)],
    ) -> Option<Standing> {
        BALL_BITS.into_iter().find_map(|bits| {
            let is_nonzero = |e| is_nonzero_at(cx, e, bits, point);
            if is_nonzero(&branches[0]) {
                return Some(Standing::Refuted);
            }
            branches[1..].iter().all(is_nonzero).then_some(Standing::Confirmed)
        })
    }
}

fn is_nonzero_at(cx: &Context, e: &Expr, bits: u64, point: &[(Expr, Expr)]) -> bool {
    enclose(cx, e, bits, point).is_some_and(|ball| !ball.contains_zero())
}

/// Whether `e` is real at a point, if a ball tells.
pub(super) fn is_real_at(cx: &Context, e: &Expr, point: &[(Expr, Expr)]) -> Option<bool> {
    let ball = enclose(cx, e, BALL_BITS[0], point)?;
    (ball.is_real() || !ball.im.contains_zero()).then(|| ball.is_real())
}

/// Where equations are defined, as they were written: cancelling may hide a pole.
#[derive(Default)]
pub struct Domain {
    nonzero: Vec<Expr>,
    /// Calls whose poles only their own rules know.
    calls: Vec<Expr>,
}

impl Domain {
    pub fn of(cx: &Context, equations: &[Expr], unknowns: &[Expr]) -> Result<Domain> {
        let (mut nonzero, mut calls) = (Vec::new(), Vec::new());
        let has_unknown = |e: &Expr| unknowns.iter().any(|unknown| e.contains(unknown));
        for equation in equations {
            cx.map_bags(equation, &mut |side| cx.plain(side))?.visit(&mut |part| {
                if let Some(vanishing) = vanishing_at_poles(part) {
                    nonzero.extend(Some(vanishing).filter(|_| has_unknown(part)));
                } else if has_poles_of_its_own(part) && has_unknown(part) {
                    calls.push(part.clone());
                }
            });
        }
        let nonzero = try_map(nonzero, |formula| {
            // Floats become the same fractions as in the equations.
            let e = formula.value(cx)?;
            if e.any(&mut |part| part.is_inexact()) { cx.ratsimp(&e) } else { Ok(e) }
        })?;
        let nonzero = nonzero.into_iter().unique().collect();
        Ok(Domain { nonzero, calls })
    }

    /// Of the claim that the equations are defined where the unknowns have these values.
    pub fn admits(&self, cx: &Context, values: &[(Expr, Expr)]) -> Standing {
        let at_values = |e: &Expr| {
            values
                .iter()
                .try_fold(e.clone(), |e, (unknown, value)| cx.substitute(value, unknown, &e))
        };
        if self.calls.iter().any(|call| at_values(call).is_err()) {
            return Standing::Refuted;
        }
        let standing = |e| match at_values(e).and_then(|value| verdict_on(cx, &value)) {
            Ok(Verdict::NonZero) => Standing::Confirmed,
            Ok(Verdict::Unknown) => Standing::Undecided,
            Ok(Verdict::Zero) | Err(_) => Standing::Refuted,
        };
        let is_in_doubt =
            |e: &&Expr| cx.modulus().is_some() || !is_nonzero_at(cx, e, BALL_BITS[0], values);
        self.nonzero.iter().filter(is_in_doubt).map(standing).min().unwrap_or(Standing::Confirmed)
    }

    /// Whether all roots of a factor are poles.
    pub(super) fn excludes(&self, cx: &Context, factor: &Expr, unknown: &Expr) -> bool {
        let rest = |e| remainder(cx, e, factor, std::slice::from_ref(unknown));
        self.nonzero.iter().any(|e| rest(e).is_ok_and(|rest| rest.is_zero()))
    }
}

/// The zero test, or under a modulus the value there.
pub(super) fn verdict_on(cx: &Context, e: &Expr) -> Result<Verdict> {
    match cx.modulus() {
        Some(_) if cx.ratsimp(e)?.is_zero() => Ok(Verdict::Zero),
        Some(_) => Ok(Verdict::NonZero),
        None => cx.zero_test(e),
    }
}

/// What is zero at the singular points of a power or an elementary function.
fn vanishing_at_poles(e: &Expr) -> Option<Formula> {
    if let Some((base, exponent)) = e.binary(sym::POWER) {
        return exponent.is_negative_number().then(|| base.formula());
    }
    let function = e.as_node()?.op();
    let u = e.unary(function)?.formula();
    match (function, Ratio::of(function)) {
        (_, Some(ratio)) if ratio.sine_power < 0 => Some(u.under(ratio.sine())),
        (_, Some(ratio)) if ratio.cosine_power < 0 => Some(u.under(ratio.cosine())),
        (sym::ATAN | sym::ACOT, _) => Some(u.pow(2) + 1),
        (sym::ATANH | sym::ACOTH, _) => Some(u.pow(2) - 1),
        _ => (function == sym::LOG || function_of_reciprocal(function).is_some()).then_some(u),
    }
}

fn has_poles_of_its_own(e: &Expr) -> bool {
    let functions = [sym::GAMMA, sym::FACTORIAL, sym::BETA, sym::ZETA, sym::ATAN2];
    functions.into_iter().any(|function| e.is_call(function))
        || e.binary(sym::POWER).is_some_and(|(_, exponent)| !exponent.is_number())
}
