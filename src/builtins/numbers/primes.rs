//! Primes, factors, divisors and integer roots.

use crate::builtins::arguments::{TooSmall, integers};
use crate::builtins::results::integer_list;
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, List, Result, Wanted, opt, sym};
use crate::number::{self, Integer, capped_size};
use crate::ring::{self, factor_integer};
use crate::symbolic::special::{over_set, unevaluated};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("primep(n)", |_, args| Ok(ring::is_prime(&args[0].want_integer()?.abs()).into()))
        .about("Whether the absolute value of n is prime. The answer is proven below 2^64; above, it comes from the Baillie-PSW test, which no known number fools.")
        .examples(&[("primep(2^89-1)", "true")]),
    Builtin::function("next_prime(n)", |_, args| Ok(ring::next_prime(&args[0].want_integer()?).into()))
        .about("The smallest prime above n.")
        .examples(&[("next_prime(10^18)", "1000000000000000003")]),
    Builtin::function("prev_prime(n)", previous_prime)
        .about("The largest prime below n.")
        .examples(&[("prev_prime(2^64)", "18446744073709551557")]),
    Builtin::function("primes(first, last)", primes)
        .about("The list of the primes from first to last.")
        .examples(&[("primes(10, 30)", "[11,13,17,19,23,29]")]),
    Builtin::function("ifactors(n)", ifactors)
        .about("The prime factors of a positive integer with their exponents, by trial division, Pollard's rho and elliptic curves.")
        .examples(&[("ifactors(2^64+1)", "[[274177,1],[67280421310721,1]]")]),
    Builtin::option(opt::FACTORS_ONLY).about("Whether `ifactors` leaves the exponents out."),
    Builtin::rule("divisors(n)", divisors)
        .distributes()
        .about("The set of the positive divisors of n.")
        .examples(&[("divisors(28)", "{1,2,4,7,14,28}")]),
    Builtin::function("divsum(n, [k])", divisor_sum)
        .about("The sum of the k-th powers of the positive divisors of n; k is 1 if it is left out.")
        .examples(&[("[divsum(12), divsum(12, 0)]", "[28,6]")]),
    Builtin::function("totient(n)", totient)
        .about("How many of the numbers from 1 to n are coprime to n.")
        .examples(&[("totient(1000)", "400")]),
    Builtin::rule("moebius(n)", moebius)
        .distributes()
        .about("0 if a square divides n, and otherwise -1 to the number of its prime factors.")
        .examples(&[("moebius([1, 12, 30])", "[1,0,-1]")]),
    Builtin::function("isqrt(n)", isqrt)
        .about("The square root of the absolute value of an integer, rounded down.")
        .examples(&[("isqrt(99)", "9")]),
    Builtin::function("inrt(n, degree)", integer_root)
        .about("A root of the absolute value of an integer, rounded down.")
        .examples(&[("inrt(10^10, 3)", "2154")]),
];

fn previous_prime(_: &mut Session, args: &[Expr]) -> Result {
    let prime = ring::previous_prime(&args[0].want_integer()?);
    Ok(prime.ok_or_else(|| TooSmall(3, args[0].clone()))?.into())
}

fn primes(_: &mut Session, args: &[Expr]) -> Result {
    let (first, last) = (args[0].want_integer()?.max(Integer::TWO), args[1].want_integer()?);
    if first > last {
        return Ok(Expr::list([]));
    }
    // By the prime number theorem, with room to spare.
    List::require_room(2.0 * (&last - &first).to_f64() / last.log2());
    Ok(match first.to_u64().zip(last.to_u64()) {
        Some((first, last)) => integer_list(number::primes_in(first..=last).map(Integer::from)),
        None => {
            let candidates = std::iter::successors(Some(first), |n| Some(n + 1));
            integer_list(candidates.take_while(|n| *n <= last).filter(ring::is_prime))
        }
    })
}

fn ifactors(s: &mut Session, args: &[Expr]) -> Result {
    let factors = factor_integer(&args[0].want_at_least(1)?).into_iter();
    Ok(if s.get(opt::FACTORS_ONLY) {
        integer_list(factors.map(|(prime, _)| prime))
    } else {
        Expr::list(factors.map(|(prime, count)| integer_list([prime, count.into()])))
    })
}

fn divisors(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let Some(n) = args[0].as_integer().filter(|n| !n.is_zero()) else {
        return over_set(cx, "divisors", &args[0]);
    };
    let divisors = ring::divisors(&factor_integer(n));
    Ok(Some(Expr::simplified(sym::SET, divisors.into_iter().map(Expr::Int))))
}

fn divisor_sum(_: &mut Session, args: &[Expr]) -> Result {
    let args = [args[0].clone(), args.get(1).cloned().unwrap_or(Expr::ONE)];
    let Some([n, k]) = integers(&args) else { return Ok(unevaluated("divsum", &args)) };
    Ok(ring::divisor_sum(&n, &k).into())
}

fn totient(_: &mut Session, args: &[Expr]) -> Result {
    Ok(match integers(args) {
        Some([n]) if n.is_zero() => Expr::ZERO,
        Some([n]) => ring::totient(&factor_integer(&n)).into(),
        None => unevaluated("totient", args),
    })
}

fn moebius(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let Some(n) = args[0].as_integer().filter(|n| n.is_positive()) else {
        return over_set(cx, "moebius", &args[0]);
    };
    Ok(Some(Expr::int(ring::moebius(n))))
}

fn isqrt(_: &mut Session, args: &[Expr]) -> Result {
    Ok(integers(args).map_or_else(|| unevaluated("isqrt", args), |[n]| n.isqrt().into()))
}

fn integer_root(_: &mut Session, args: &[Expr]) -> Result {
    let Some([n, degree]) = integers(args) else { return Ok(unevaluated("inrt", args)) };
    if !degree.is_positive() {
        return Err(Wanted::Positive.but_found(&args[1]));
    }
    Ok(n.abs().nth_root(capped_size(&degree).try_into().unwrap_or(u32::MAX)).into())
}
