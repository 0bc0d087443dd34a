//! Splitting roots, exponentials and logarithms into those of factors, and joining roots.

use indexmap::IndexMap;

use super::factor::factor_product;
use super::factor::{Factoring, Product};
use super::{convert, try_map};
use crate::expr::functions::branches::Sector;
use crate::expr::sign::Signs;
use crate::expr::{Context, Error, Expr, Reach, Result, deeper, opt, sym};
use crate::number::{Integer, Rational};
use crate::poly::{Fraction, Poly};
use crate::ring::trial_divide;
use crate::sorting::CompactSort;

/// Numbers under a root or a logarithm are split into primes up to here.
const TRIAL_LIMIT: u64 = 1 << 16;

/// A form in which the roots, powers and logarithms are those of irreducible factors. It
/// assumes that every real factor of unknown sign is positive.
pub fn radcan(cx: &Context, e: &Expr) -> Result {
    cx.map_bags(e, &mut |part| {
        let split = split_radicals(cx, &cx.plain(part)?)?;
        cx.ratsimp(&with_common_roots(cx, &split)?)
    })
}

fn split_radicals(cx: &Context, e: &Expr) -> Result {
    if let Some(argument) = e.unary(sym::LOG) {
        let term = |(base, power): (Expr, Expr)| cx.mul(&power, &cx.call1(sym::LOG, &base)?);
        return cx.sum(try_map(positive_factors(cx, &deeper(|| radcan(cx, argument))?)?, term)?);
    }
    match e.binary(sym::POWER) {
        Some((base, exponent)) if exponent.as_integer().is_none() => {
            let (base, exponent) =
                deeper(|| Ok::<_, Error>((radcan(cx, base)?, radcan(cx, exponent)?)))?;
            let mut factors = Vec::new();
            for (base, power) in positive_factors(cx, &base)? {
                let total = cx.expand(&cx.mul(&power, &exponent)?)?;
                factors.extend(try_map(total.terms(), |term| {
                    power_without_logarithm(cx, &base, term)
                })?);
            }
            cx.product(factors)
        }
        _ if super::is_arithmetic(e) => cx.map_args(e, |part| split_radicals(cx, part)),
        _ => cx.map_args(e, |argument| radcan(cx, argument)),
    }
}

/// `%e^(a*log(x))` is `x^a`.
fn power_without_logarithm(cx: &Context, base: &Expr, exponent: &Expr) -> Result {
    let logarithm = exponent.factors().iter().find(|factor| factor.is_call(sym::LOG));
    match logarithm.and_then(|logarithm| Some((logarithm, logarithm.unary(sym::LOG)?))) {
        Some((logarithm, argument)) if *base == Expr::E => {
            cx.pow(argument, &cx.div(exponent, logarithm)?)
        }
        _ => cx.pow(base, exponent),
    }
}

/// Bases and exponents whose product is `e`. A sign goes into a factor where one can take it,
/// and the factors that may be complex stay together.
fn positive_factors(cx: &Context, e: &Expr) -> Result<Vec<(Expr, Expr)>> {
    let Product { number, powers: found } = factor_product(cx, e, Factoring::Rational)?;
    if number.is_zero() {
        return Ok(vec![(Expr::ZERO, Expr::ONE)]);
    }
    let (mut is_negative, mut complex, mut powers) = (number.is_negative(), Vec::new(), Vec::new());
    let mut turned = None;
    for (base, power) in found {
        match Sector::of(cx, &base)? {
            Sector::Positive => powers.push((base, power)),
            Sector::Negative => {
                is_negative ^= power.is_odd();
                turned = turned.or(power.is_one().then_some(powers.len()));
                powers.push((cx.neg(&base)?, power));
            }
            _ => complex.push(cx.pow(&base, &power.into())?),
        }
    }
    if is_negative {
        let takes_sign = |(base, power): &&mut (Expr, Integer)| {
            power.is_odd()
                && !base.is_call(sym::POWER)
                && cx.sign(base).is_ok_and(|signs| signs.allows(Signs::NEGATIVE))
        };
        let taker = match turned {
            _ if !complex.is_empty() => None,
            Some(place) => Some(&mut powers[place]),
            None => {
                let odd = powers.iter_mut().filter(takes_sign);
                odd.min_by_key(|(base, _)| !base.terms()[0].has_minus_sign())
            }
        };
        match taker {
            Some((base, _)) => *base = cx.neg(base)?,
            None => complex.push(Expr::MINUS_ONE),
        }
    }
    for (side, sign) in [(number.numer().abs(), 1), (number.denom().clone(), -1)] {
        let (primes, rest) = trial_divide(&side, TRIAL_LIMIT);
        let parts = primes.into_iter().chain((!rest.is_one()).then_some((rest, 1)));
        powers.extend(parts.map(|(prime, power)| (prime.into(), (sign * i64::from(power)).into())));
    }
    let mut factors = try_map(powers, |(factor, power)| {
        Ok(match Sector::of(cx, factor.base())? {
            Sector::Positive => (factor.base().clone(), cx.mul(&factor.exponent(), &power.into())?),
            _ => (factor, power.into()),
        })
    })?;
    if !complex.is_empty() {
        factors.push((cx.product(complex)?, Expr::ONE));
    }
    Ok(factors)
}

/// Cancels with `%e^x` and `%e^(x/2)` seen as powers of one variable.
fn with_common_roots(cx: &Context, e: &Expr) -> Result {
    let (frame, _) = convert(cx, [e], &[])?;
    let mut families: IndexMap<(Expr, Expr), Vec<(Expr, Integer)>> = IndexMap::new();
    for variable in frame.variables().iter().filter(|variable| variable.is_call(sym::POWER)) {
        let exponent = variable.exponent();
        let (number, rest) = exponent.split_coefficient();
        let index = number
            .and_then(Expr::as_rational)
            .map_or(Integer::ONE, |number| number.denom().clone());
        let key = (variable.base().clone(), Expr::from_factors(rest));
        families.entry(key).or_default().push((variable.clone(), index));
    }
    let mut current = e.clone();
    for ((base, rest), members) in families.into_iter().filter(|(_, members)| members.len() > 1) {
        let finest = members.iter().fold(Integer::ONE, |finest, (_, index)| finest.lcm(index));
        let root = Expr::simplified(sym::POWER, [base, cx.div(&rest, &finest.clone().into())?]);
        let (frame, [whole]) = convert(cx, [&current], &[root])?;
        let unit = Poly::variable(frame.variables().len(), frame.ring(), 0);
        let rewrite = |poly: Poly| {
            let places =
                members.iter().filter_map(|(member, index)| Some((frame.index_of(member)?, index)));
            places.fold(poly, |poly, (place, index)| {
                poly.compose(place, &unit.raise(&finest.div_exact(index)))
            })
        };
        let (above, below) = whole.parts();
        current = frame.general(cx, &Fraction::new(rewrite(above), rewrite(below))?)?;
    }
    Ok(current)
}

/// Turns products of roots into roots of products, as `rootsconmode` allows.
pub fn rootscontract(cx: &Context, e: &Expr) -> Result {
    let e = cx.map_args(e, |part| rootscontract(cx, part))?;
    let Some(factors) = e.args_of(sym::TIMES) else { return Ok(e) };
    let mut roots: Vec<(Expr, Rational, &Expr)> = Vec::new();
    let mut results = Vec::new();
    for factor in factors {
        match (factor.exponent(), factor.unary(sym::ABS)) {
            (Expr::Ratio(power), _) => {
                roots.push((factor.base().clone(), (*power).clone(), factor))
            }
            (_, Some(inner)) if cx.is_real(inner) => {
                roots.push((cx.pow(inner, &Expr::TWO)?, Rational::HALF, factor))
            }
            _ if *factor == Expr::I => roots.push((Expr::MINUS_ONE, Rational::HALF, factor)),
            _ => results.push(factor.clone()),
        }
    }
    let mode = cx.get(opt::ROOTSCONMODE);
    let common = roots.iter().fold(Integer::ONE, |common, root| common.lcm(root.1.denom()));
    roots.compact_sort_by(|left, right| left.1.denom().cmp(right.1.denom()));
    while let Some(first) = roots.first() {
        let index = if mode == Reach::All { common.clone() } else { first.1.denom().clone() };
        let joins = |root: &mut (Expr, Rational, &Expr)| match mode {
            Reach::All => true,
            Reach::Off => *root.1.denom() == index,
            _ => root.1.denom().mod_floor(&index).is_zero(),
        };
        let scale = Rational::from(index.clone());
        let (mut group, mut spread) = (Vec::new(), Rational::ZERO);
        for root in roots.extract_if(.., joins) {
            // The angles under the one root must not add up to more than a half turn.
            let own = match Sector::of(cx, &root.0)? {
                Sector::Negative
                    if index.is_odd() && root.1.denom().is_odd() && cx.has_real_odd_roots() =>
                {
                    Some(Rational::ZERO)
                }
                sector if index.is_odd() && sector != Sector::Positive => None,
                sector => sector.spread(&(&root.1 * &scale).into()),
            };
            match own.map(|own| &own + &spread).filter(|total| *total <= Rational::ONE) {
                Some(total) => {
                    spread = total;
                    group.push(root);
                }
                None => results.push(root.2.clone()),
            }
        }
        if group.len() < 2 {
            results.extend(group.iter().map(|alone| alone.2.clone()));
            continue;
        }
        let powers = try_map(group, |(base, power, _)| cx.pow(&base, &(&power * &scale).into()))?;
        let radicand = deeper(|| rootscontract(cx, &cx.ratsimp(&cx.product(powers)?)?))?;
        results.push(match radicand.is_call(sym::TIMES) {
            // Simplification would take the product apart again.
            true => Expr::simplified(sym::POWER, [radicand, scale.recip().into()]),
            false => cx.pow(&radicand, &scale.recip().into())?,
        });
    }
    cx.product(results)
}
