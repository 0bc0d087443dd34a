//! The non-commutative product `.` and its power `^^`.

use std::slice;

use super::product::{matrix_power, matrix_product};
use super::{Class, MatrixError, Rows, class, rows_of, size, square, transposed};
use crate::expr::{Context, Expr, Result, deeper, opt, sym};

fn dot_factors(e: &Expr) -> &[Expr] {
    e.args_of(sym::DOT).unwrap_or(slice::from_ref(e))
}

fn chain(factors: &[Expr]) -> Expr {
    match factors {
        [only] => only.clone(),
        _ => Expr::simplified(sym::DOT, factors.iter().cloned()),
    }
}

/// The factors of the base of a non-commutative power, and its exponent.
fn as_power(e: &Expr) -> (&[Expr], Expr) {
    match e.binary(sym::DOT_POWER) {
        Some((base, exponent)) => (dot_factors(base), exponent.clone()),
        None => (slice::from_ref(e), Expr::ONE),
    }
}

/// The ways to read the start of a chain as a power: its base, its exponent, and what follows.
fn leading_powers(factors: &[Expr]) -> impl Iterator<Item = (&[Expr], Expr, &[Expr])> {
    let first =
        factors.first().map(as_power).map(|(base, exponent)| (base, exponent, &factors[1..]));
    first.into_iter().chain(
        (2..=factors.len()).map(|length| (&factors[..length], Expr::ONE, &factors[length..])),
    )
}

/// Two lists or matrices as factors that fit; `None` for anything else. A list is a row, but a
/// row on the right or a column on the left is turned where only that fits.
pub fn conformed(a: &Expr, b: &Expr) -> Result<Option<(Rows, Rows)>> {
    if !a.is_list_or_matrix() || !b.is_list_or_matrix() {
        return Ok(None);
    }
    let rows = |e: &Expr| e.as_list().map_or_else(|| rows_of(e), |row| Ok(vec![row.to_vec()]));
    let (left, right) = (rows(a)?, rows(b)?);
    Ok(Some(match (size(&left), size(&right)) {
        ((_, inner), (height, _)) if inner == height => (left, right),
        ((_, inner), (1, length)) if inner == length => (left, transposed(&right)),
        ((height, 1), (length, 1)) if height == length => (transposed(&left), right),
        (left, right) => return Err(MatrixError::NotConformable(left, right).into()),
    }))
}

fn multiplies_matrices(cx: &Context) -> bool {
    cx.get(opt::DOALLMXOPS) || cx.get(opt::DOMXMXOPS) || cx.get(opt::DOMXNCTIMES)
}

fn dot_identity(cx: &Context) -> Expr {
    cx.get(opt::DOTIDENT)
}

/// Multiplies from the right.
pub fn dot_product(cx: &Context, factors: &[Expr]) -> Result {
    let Some((last, earlier)) = factors.split_last() else { return Ok(dot_identity(cx)) };
    earlier
        .iter()
        .rev()
        .try_fold(last.clone(), |product, factor| deeper(|| dot(cx, factor, &product)))
}

/// Whether a factor of a non-commutative product may be taken out of it.
fn commutes(cx: &Context, e: &Expr) -> bool {
    let is_scalar = || class(cx, e) == Class::Scalar;
    cx.get(opt::DOTCONSTRULES) && cx.is_constant(e) && class(cx, e) != Class::Nonscalar
        || cx.get(opt::DOTSCRULES) && is_scalar()
}

/// The factors of an ordinary product that commute, and the others, if there are both.
fn split_commuting(cx: &Context, e: &Expr) -> Result<Option<(Expr, Expr)>> {
    let Some(factors) = e.args_of(sym::TIMES) else { return Ok(None) };
    let (free, bound): (Vec<_>, Vec<_>) =
        factors.iter().cloned().partition(|factor| commutes(cx, factor));
    if free.is_empty() || bound.is_empty() {
        return Ok(None);
    }
    Ok(Some((cx.product(free)?, cx.product(bound)?)))
}

/// Whether `e . other` is the ordinary product.
fn multiplies_plainly(cx: &Context, e: &Expr, other: &Expr) -> bool {
    let zero_option =
        || if class(cx, other) == Class::Scalar { opt::DOT0SIMP } else { opt::DOT0NSCSIMP };
    commutes(cx, e) || e.is_one() && cx.get(opt::DOT1SIMP) || e.is_zero() && cx.get(zero_option())
}

fn dot(cx: &Context, a: &Expr, b: &Expr) -> Result {
    crate::limits::checkpoint();
    if multiplies_matrices(cx)
        && let Some((left, right)) = conformed(a, b)?
    {
        let is_empty_sum = size(&left) == (1, 0);
        return Ok(if is_empty_sum {
            Expr::ZERO
        } else {
            scalarized(cx, matrix_product(cx, &left, &right)?)
        });
    }
    if multiplies_plainly(cx, a, b) || multiplies_plainly(cx, b, a) {
        return cx.mul(a, b);
    }
    if let Some((free, a)) = split_commuting(cx, a)? {
        return cx.mul(&free, &dot(cx, &a, b)?);
    }
    if let Some((free, b)) = split_commuting(cx, b)? {
        return cx.mul(&free, &dot(cx, a, &b)?);
    }
    if let (Some((a_left, a_right)), Some((b_left, b_right))) =
        (a.binary(sym::EQUAL), b.binary(sym::EQUAL))
    {
        return Ok(Expr::equation(dot(cx, a_left, b_left)?, dot(cx, a_right, b_right)?));
    }
    let spreads = |e: &Expr, other: &Expr| {
        e.is_call(sym::EQUAL)
            || e.is_call(sym::PLUS) && cx.get(opt::DOTDISTRIB)
            || e.is_list_or_matrix() && class(cx, other) == Class::Scalar
    };
    if spreads(a, b) {
        return cx.map_args(a, |part| dot(cx, part, b));
    }
    if spreads(b, a) {
        return cx.map_args(b, |part| dot(cx, a, part));
    }
    if !cx.get(opt::DOTASSOC) {
        let merged = merge_powers(cx, &[a.clone(), b.clone()])?;
        return Ok(merged.unwrap_or_else(|| chain(&[a.clone(), b.clone()])));
    }
    match (a.args_of(sym::DOT), dot_factors(b)) {
        (Some(factors), _) => dot_product(cx, &[factors, slice::from_ref(b)].concat()),
        (None, [next, later @ ..])
            if a.is_list_or_matrix() && next.is_list_or_matrix() && multiplies_matrices(cx) =>
        {
            dot(cx, &dot(cx, a, next)?, &chain(later))
        }
        (None, later) => {
            let factors = [slice::from_ref(a), later].concat();
            Ok(merge_powers(cx, &factors)?.unwrap_or_else(|| chain(&factors)))
        }
    }
}

/// Joins two powers of one base at the start of a chain.
fn merge_powers(cx: &Context, factors: &[Expr]) -> Result<Option<Expr>> {
    if !cx.get(opt::DOTEXPTSIMP) {
        return Ok(None);
    }
    for (base, exponent, after) in leading_powers(factors) {
        let Some((next_base, next_exponent)) = after.first().map(as_power) else { break };
        let (more, rest) = match after.strip_prefix(base) {
            _ if next_base == base => (next_exponent, &after[1..]),
            Some(rest) => (Expr::ONE, rest),
            None => continue,
        };
        let power = dot_power(cx, &chain(base), &cx.add(&exponent, &more)?)?;
        return if rest.is_empty() {
            Ok(Some(power))
        } else {
            dot(cx, &power, &chain(rest)).map(Some)
        };
    }
    Ok(None)
}

/// The matrix, or under `scalarmatrixp` its only entry.
pub fn scalarized(cx: &Context, mut rows: Rows) -> Expr {
    if size(&rows) == (1, 1) && cx.get(opt::SCALARMATRIXP) {
        rows[0].swap_remove(0)
    } else {
        Expr::matrix(rows)
    }
}

pub fn dot_power(cx: &Context, base: &Expr, exponent: &Expr) -> Result {
    let whole = exponent
        .exact_value()
        .filter(|value| value.is_integer())
        .map(|value| value.numer().clone());
    if let Some(count) = &whole
        && base.is_list_or_matrix()
        && multiplies_matrices(cx)
    {
        if count.to_i64() == Some(2)
            && let Some((left, right)) = conformed(base, base)?
        {
            return matrix_product(cx, &left, &right).map(Expr::matrix);
        }
        return matrix_power(cx, &square(rows_of(base)?)?, count).map(Expr::matrix);
    }
    if exponent.is_zero() {
        return if base.is_zero() {
            Err(MatrixError::ZeroToZero.into())
        } else {
            Ok(dot_identity(cx))
        };
    }
    if exponent.is_one() || base.is_one() {
        return Ok(base.clone());
    }
    if commutes(cx, base) && commutes(cx, exponent) {
        return cx.pow(base, exponent);
    }
    if class(cx, exponent) != Class::Nonscalar {
        if let Some((free, bound)) = split_commuting(cx, base)? {
            return cx.mul(&cx.pow(&free, exponent)?, &dot_power(cx, &bound, exponent)?);
        }
        if let Some((inner, first)) = base.binary(sym::DOT_POWER) {
            return dot_power(cx, inner, &cx.mul(first, exponent)?);
        }
    }
    if base.is_call(sym::EQUAL) {
        return cx.map_args(base, |side| dot_power(cx, side, exponent));
    }
    Ok(Expr::simplified(sym::DOT_POWER, [base.clone(), exponent.clone()]))
}
