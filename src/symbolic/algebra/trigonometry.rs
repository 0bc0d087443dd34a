//! Rewriting trigonometric expressions: expanding sums of angles, reducing products, and
//! using that the squares of sine and cosine add up to one. Also the polar form of a number.

use indexmap::IndexMap;

use crate::expr::functions::angle_sums::expanded_call;
use crate::expr::functions::complex::{argument, modulus};
use crate::expr::functions::trigonometry::Ratio;
use crate::expr::{Context, Expr, Formula, Result, deeper, sym};
use crate::limits::require_memory;

pub fn expand(cx: &Context, e: &Expr) -> Result {
    let e = cx.map_args(e, |part| expand(cx, part))?;
    let expanded = Ratio::of_call(&e).map(|(ratio, x)| expanded_call(cx, ratio, x)).transpose()?;
    Ok(expanded.flatten().unwrap_or(e))
}

/// Rewrites every call of a trigonometric function.
pub fn rewrite(cx: &Context, e: &Expr, form: &dyn Fn(Ratio, &Formula) -> Formula) -> Result {
    cx.replace(e, &mut |part| {
        let rewritten = |(ratio, x)| form(ratio, &rewrite(cx, x, form)?.formula()).value(cx);
        Ratio::of_call(part).map(rewritten).transpose()
    })
}

/// Turns products and powers of sines and cosines into functions of sums and multiples.
pub fn reduce(cx: &Context, e: &Expr, variable: Option<&Expr>) -> Result {
    let e = cx.map_args(e, |part| {
        if e.is_call(sym::TIMES) && wave(part.base(), variable).is_some() {
            Ok(part.clone())
        } else {
            reduce(cx, part, variable)
        }
    })?;
    let is_wave_power = |f: &Expr| {
        wave(f.base(), variable).is_some() && f.exponent().as_i64().is_some_and(|n| n > 0)
    };
    let has_waves = |f: &Expr| f.any(&mut |part| wave(part, variable).is_some());
    let multiplies_out = |f: &Expr| {
        f.base().is_call(sym::PLUS) && has_waves(f) && f.exponent().as_i64().is_some_and(|n| n > 0)
    };
    let e = with_quotients_named(cx, &e)?;
    if e.is_call(sym::PLUS) {
        return Ok(e);
    }
    if e.factors().iter().any(multiplies_out) {
        let expanded = cx.expand(&e)?;
        if expanded != e {
            return cx.sum(
                expanded
                    .terms()
                    .iter()
                    .map(|term| deeper(|| reduce(cx, term, variable)))
                    .collect::<Result<Vec<_>>>()?,
            );
        }
    }
    let (waves, others): (Vec<_>, Vec<_>) = e.factors().iter().cloned().partition(is_wave_power);
    let mut product = Expr::ONE;
    for factor in &waves {
        let count = factor.exponent().as_i64().unwrap_or(1);
        require_memory((count as f64).powi(2));
        for _ in 0..count {
            let terms = product.terms().iter().map(|term| times_wave(cx, term, factor.base()));
            product = cx.sum(terms.collect::<Result<Vec<_>>>()?)?;
        }
    }
    if others.is_empty() && waves.len() == 1 {
        return cx.ratsimp(&product);
    }
    let scale = cx.product(others)?;
    cx.sum(product.terms().iter().map(|term| cx.mul(&scale, term)).collect::<Result<Vec<_>>>()?)
}

/// A sine or a cosine, circular or hyperbolic, whose argument has the variable.
fn wave<'a>(e: &'a Expr, variable: Option<&Expr>) -> Option<(Ratio, &'a Expr)> {
    Ratio::of_call(e).filter(|(ratio, x)| {
        ratio.sine_power + ratio.cosine_power == 1 && variable.is_none_or(|v| x.contains(v))
    })
}

/// Multiplies a term by a wave, and joins it with the term's own wave of that kind.
fn times_wave(cx: &Context, term: &Expr, factor: &Expr) -> Result {
    crate::limits::checkpoint();
    let Some((second, b)) = wave(factor, None) else { return cx.mul(term, factor) };
    let own = term.factors().iter().find_map(|f| {
        wave(f, None).filter(|(own, _)| own.hyperbolic == second.hyperbolic).map(|own| (f, own))
    });
    let Some((own, (first, a))) = own else { return cx.mul(term, factor) };
    let half = term.formula() / own / 2;
    let (sum, difference) = (a.formula() + b, a.formula() - b);
    let (function, of_sum, of_difference) = match (first.sine_power, second.sine_power) {
        (0, 0) => (first.cosine(), 1, 1),
        (1, 0) => (first.sine(), 1, 1),
        (0, _) => (first.sine(), 1, -1),
        _ if first.hyperbolic => (first.cosine(), 1, -1),
        _ => (first.cosine(), -1, 1),
    };
    (of_sum * &half * sum.under(function) + of_difference * &half * difference.under(function))
        .value(cx)
}

/// Writes `sin(x)/cos(x)` as `tan(x)`, `1/cos(x)` as `sec(x)` and so on.
fn with_quotients_named(cx: &Context, e: &Expr) -> Result {
    let (mut factors, mut powers) =
        (Vec::<Formula>::new(), IndexMap::<(&Expr, bool), (i64, i64)>::new());
    for factor in e.factors() {
        match Ratio::of_call(factor.base())
            .zip(factor.exponent().as_i64().filter(|n| n.unsigned_abs() < 1 << 32))
        {
            Some(((ratio, x), n)) => {
                let total = powers.entry((x, ratio.hyperbolic)).or_default();
                *total = (total.0 + n * ratio.sine_power, total.1 + n * ratio.cosine_power);
            }
            None => factors.push(factor.into()),
        }
    }
    for ((x, hyperbolic), (sines, cosines)) in powers {
        let tangents = if sines * cosines.signum() < 0 {
            sines.signum() * sines.abs().min(cosines.abs())
        } else {
            0
        };
        for (count, sine_power, cosine_power) in
            [(tangents, 1, -1), (sines - tangents, 1, 0), (cosines + tangents, 0, 1)]
        {
            let ratio = Ratio {
                hyperbolic,
                sine_power: sine_power * count.signum(),
                cosine_power: cosine_power * count.signum(),
            };
            factors.extend(
                ratio.function().map(|function| x.formula().under(function).pow(count.abs())),
            );
        }
    }
    Formula::call(sym::TIMES, factors).value(cx)
}

/// Writes everything in sines and cosines, and trades their squares where that shortens it.
pub fn simplify(cx: &Context, e: &Expr) -> Result {
    let in_waves = rewrite(cx, e, &|ratio, x| {
        ratio.combining(&x.under(ratio.sine()), &x.under(ratio.cosine()))
    })?;
    let mut best = cx.ratsimp(&in_waves)?;
    let mut waves = indexmap::IndexSet::new();
    best.visit(&mut |part| waves.extend(wave(part, None).map(|_| part.clone())));
    let traded = |e: &Expr, waves: &[&Expr]| {
        cx.ratsimp(&waves.iter().try_fold(e.clone(), |e, own| without_square(cx, &e, own))?)
    };
    let is_sine = |own: &&Expr| wave(own, None).is_some_and(|(ratio, _)| ratio.sine_power == 1);
    let (sines, cosines): (Vec<_>, Vec<_>) = waves.iter().partition(is_sine);
    let mut candidates = vec![traded(&best, &sines)?, traded(&best, &cosines)?];
    for own in waves.iter().map(Some).chain([None]) {
        best = candidates
            .drain(..)
            .fold(best, |best, next| if size(&next) < size(&best) { next } else { best });
        candidates.extend(own.map(|own| traded(&best, &[own])).transpose()?);
    }
    Ok(best)
}

/// Replaces each square of a wave by what its partner makes of it.
fn without_square(cx: &Context, e: &Expr, own: &Expr) -> Result {
    let Some((ratio, x)) = wave(own, None) else { return Ok(e.clone()) };
    let Some(n) = e.exponent().as_i64().filter(|n| e.base() == own && n.unsigned_abs() > 1) else {
        return cx.map_args(e, |part| without_square(cx, part, own));
    };
    let partner =
        x.formula().under(if ratio.sine_power == 1 { ratio.cosine() } else { ratio.sine() }).pow(2);
    let square = match (ratio.hyperbolic, ratio.sine_power) {
        (false, _) => 1 - partner,
        (true, 1) => partner - 1,
        (true, _) => partner + 1,
    };
    (square.pow(n / 2) * own.formula().pow(n % 2)).value(cx)
}

fn size(e: &Expr) -> usize {
    1 + deeper(|| e.args().iter().map(size).sum::<usize>())
}

/// A quotient whose two sides are linear in sines and cosines.
pub fn rational_form(cx: &Context, e: &Expr) -> Result {
    let expanded = expand(cx, &expand(cx, e)?)?;
    cx.ratsimp(&reduce(cx, &simplify(cx, &expanded)?, None)?)
}

pub fn polarform(cx: &Context, z: &Expr) -> Result {
    let (size, angle) = (modulus(cx, z)?, argument(cx, z)?);
    if angle.is_zero() {
        return Ok(size);
    }
    // The simplifier would turn the exponential back into rectangular form.
    cx.mul(&size, &Expr::simplified(sym::POWER, [Expr::E, cx.mul(&Expr::I, &angle)?]))
}
