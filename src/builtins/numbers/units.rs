//! The multiplicative group modulo an integer.

use super::NumberError;
use crate::builtins::arguments::integers;
use crate::builtins::results::{integer_list, or_false};
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, opt};
use crate::number::Integer;
use crate::ring::{self, Cycle, Factors, Units, factor_integer};
use crate::symbolic::special::unevaluated;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("zn_order(a, n, [factors])", order)
        .about("The least positive k with a^k = 1 modulo n, or `false` if a is no unit. Giving `ifactors(totient(n))` saves finding it.")
        .examples(&[("zn_order(3, 41)", "8")]),
    Builtin::function("zn_primroot(n, [factors])", primitive_root)
        .about("The smallest primitive root modulo n, or `false` if there is none up to `zn_primroot_limit`. The factors are those of `totient(n)`.")
        .examples(&[("zn_primroot(998244353)", "3")]),
    Builtin::option(opt::ZN_PRIMROOT_LIMIT)
        .check(|limit| limit.want_positive().map(drop))
        .about("The last candidate that `zn_primroot` tries."),
    Builtin::function("zn_primroot_p(a, n, [factors])", is_primitive_root)
        .about("Whether a generates the units modulo n. The factors are those of `totient(n)`.")
        .examples(&[("zn_primroot_p(6, 41)", "true")]),
    Builtin::function("zn_log(a, g, n, [factors])", logarithm)
        .about("The least k with g^k = a modulo n, or `false` if there is none. The time grows as the square root of the largest prime in the order of g, whose factors may be given.")
        .examples(&[("zn_log(9, 7, 22)", "8")]),
    Builtin::function("zn_nth_root(a, k, n, [factors])", roots)
        .about("The list of the k-th roots of a modulo n that lie in the same multiplicative group as a, or `false`. If a lies in no such group, as 4 modulo 8 does, all its roots count. The factors are those of n.")
        .examples(&[("zn_nth_root(2, 2, 41)", "[17,24]")]),
    Builtin::function("zn_characteristic_factors(n)", |_, args| Ok(integer_list(cycles(&args[0])?.map(|cycle| cycle.order))))
        .about("The orders of cyclic groups whose product is the units modulo n; each divides the next.")
        .examples(&[("zn_characteristic_factors(720)", "[2,2,4,12]")]),
    Builtin::function("zn_factor_generators(n)", |_, args| Ok(integer_list(cycles(&args[0])?.map(|cycle| cycle.generator))))
        .about("A generator for each of the `zn_characteristic_factors`.")
        .examples(&[("zn_factor_generators(15)", "[11,7]")]),
    Builtin::function("zn_carmichael_lambda(n)", |_, args| Ok(ring::carmichael(&factor_integer(&args[0].want_at_least(1)?)).into()))
        .about("The largest order of a unit modulo n.")
        .examples(&[("zn_carmichael_lambda(561)", "80")]),
];

/// Reads a list as `ifactors` gives it, of a number that is at most `bound`.
fn read_factors(list: &Expr, bound: &Integer) -> Result<Factors> {
    let factor = |pair: Expr| {
        let [prime, count] = integers(&pair.as_list().filter(|pair| pair.len() == 2)?.to_vec())?;
        let count = count.to_u64().filter(|count| (1..=bound.bits()).contains(count))?;
        ring::is_prime(&prime).then_some((prime, u32::try_from(count).ok()?))
    };
    let mut factors: Option<Factors> = list.want_list()?.iter().map(factor).collect();
    factors.iter_mut().for_each(|factors| factors.sort());
    let is_sound = |factors: &Factors| {
        factors.windows(2).all(|pair| pair[0].0 != pair[1].0) && ring::unfactor(factors) <= *bound
    };
    factors.filter(is_sound).ok_or_else(|| NumberError::NotFactors(list.clone()).into())
}

/// Answers a question about the units modulo the last of `N` integers, which the factors of their
/// number may follow. A modulus below 2 gives `false`.
fn ask<const N: usize>(
    name: &str,
    args: &[Expr],
    question: impl FnOnce(&Units, &[Integer; N]) -> Expr,
) -> Result {
    let Some(values) = integers::<N>(args) else { return Ok(unevaluated(name, args)) };
    let modulus = &values[N - 1];
    let units = match args.get(N) {
        _ if *modulus < Integer::TWO => return Ok(Expr::FALSE),
        Some(factors) => Units::with_size(modulus, read_factors(factors, modulus)?),
        None => Units::new(modulus),
    };
    Ok(question(&units, &values))
}

fn order(_: &mut Session, args: &[Expr]) -> Result {
    ask("zn_order", args, |units, [a, _]| or_false(units.order(a)))
}

fn primitive_root(s: &mut Session, args: &[Expr]) -> Result {
    let limit = s.get(opt::ZN_PRIMROOT_LIMIT).unwrap_or(u64::MAX);
    ask("zn_primroot", args, |units, [_]| or_false(units.primitive_root(limit)))
}

fn is_primitive_root(_: &mut Session, args: &[Expr]) -> Result {
    ask("zn_primroot_p", args, |units, [a, _]| units.is_generator(a).into())
}

fn logarithm(_: &mut Session, args: &[Expr]) -> Result {
    ask("zn_log", args, |units, [a, base, _]| or_false(units.logarithm(a, base)))
}

fn roots(_: &mut Session, args: &[Expr]) -> Result {
    let (value, degree, modulus) =
        (args[0].want_integer()?, args[1].want_at_least(1)?, args[2].want_at_least(1)?);
    let factors = match args.get(3) {
        Some(list) => Some(read_factors(list, &modulus)?)
            .filter(|factors| ring::unfactor(factors) == modulus)
            .ok_or_else(|| NumberError::NotFactors(list.clone()))?,
        None => factor_integer(&modulus),
    };
    let roots = ring::modular_roots(&value, &degree, &factors);
    Ok(if roots.is_empty() { Expr::FALSE } else { integer_list(roots) })
}

fn cycles(modulus: &Expr) -> Result<impl Iterator<Item = Cycle>> {
    Ok(ring::cyclic_factors(&factor_integer(&modulus.want_at_least(2)?)).into_iter())
}
