//! Remainders, and arithmetic modulo an integer.

use crate::builtins::arguments::integers;
use crate::builtins::results::or_false;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, MathError, Result};
use crate::number::{self, Integer};
use crate::ring::pow_mod;
use crate::symbolic::algebra;
use crate::symbolic::special::remainder::remainder;
use crate::symbolic::special::unevaluated;

pub const BUILTINS: &[Builtin] = &[
    Builtin::rule("mod(x, y)", remainder)
        .distributes()
        .about("`x - y*floor(x/y)`, which has the sign of y; x itself if y is 0.")
        .examples(&[("[mod(-7, 3), mod(7/2, 2), mod(a*x, a*y)]", "[2,3/2,a*mod(x,y)]")]),
    Builtin::function("power_mod(a, n, m)", power_mod)
        .about("a^n modulo m. For a negative n it is `false` if a has no inverse.")
        .examples(&[("power_mod(3, 10^20, 1000003)", "182834")]),
    Builtin::function("inv_mod(a, m)", |_, args| Ok(or_false(args[0].want_integer()?.inv_mod(&args[1].want_at_least(1)?))))
        .about("The inverse of a modulo m, or `false` if they share a factor.")
        .examples(&[("[inv_mod(3, 41), inv_mod(3, 42)]", "[14,false]")]),
    Builtin::function("chinese(remainders, moduli)", chinese)
        .about("The least natural number that leaves these remainders, or `false` if there is none. The moduli may share factors.")
        .examples(&[("chinese([2,3,2], [3,5,7])", "23")]),
    Builtin::function("solve_congruences(remainders, moduli)", chinese)
        .about("The newer name of `chinese`.")
        .examples(&[("solve_congruences([1,3], [4,6])", "9")]),
    Builtin::function("igcdex(a, b)", extended_gcd)
        .about("`[s, t, g]`, where g is the gcd of two integers and equals `s*a + t*b`. If one of them is negative, g may be too.")
        .examples(&[("igcdex(30, 18)", "[-1,2,6]")]),
    Builtin::function("rational_reconstruction(a, m)", reconstruct)
        .about("The fraction that is a modulo m and whose parts are at most `sqrt(m/2)`, or `false` if there is none. Maps over lists and matrices.")
        .examples(&[("rational_reconstruction(-22*inv_mod(7, 10007), 10007)", "-22/7")]),
    Builtin::function("jacobi(a, n)", jacobi)
        .about("The Jacobi symbol; Kronecker's for an even or negative n.")
        .examples(&[("jacobi(2, 41)", "1")]),
];

fn power_mod(_: &mut Session, args: &[Expr]) -> Result {
    let (base, exponent, modulus) =
        (args[0].want_integer()?, args[1].want_integer()?, args[2].want_divisor()?);
    let size = modulus.abs();
    let base = if exponent.is_negative() { base.inv_mod(&size) } else { Some(base) };
    Ok(or_false(base.map(|base| pow_mod(&base, &exponent.abs(), &size).mod_floor(&modulus))))
}

fn chinese(_: &mut Session, args: &[Expr]) -> Result {
    let integer_items = |e: &Expr| -> Option<Vec<Integer>> {
        e.as_list()?.iter().map(|item| item.want_integer().ok()).collect()
    };
    let (Some(remainders), Some(_)) = (integer_items(&args[0]), integer_items(&args[1])) else {
        return Ok(unevaluated("chinese", args));
    };
    let moduli =
        args[1].want_list()?.iter().map(|m| m.want_at_least(1)).collect::<Result<Vec<_>>>()?;
    if remainders.len() != moduli.len() {
        return Err(MathError::UnequalLengths(remainders.len(), moduli.len()).into());
    }
    let congruences: Vec<_> = remainders.into_iter().zip(moduli).collect();
    Ok(or_false(number::chinese_remainder(&congruences).map(|(solution, _)| solution)))
}

fn extended_gcd(s: &mut Session, args: &[Expr]) -> Result {
    let (a, b) = (args[0].want_integer()?, args[1].want_integer()?);
    algebra::extended_gcd(s, &a.into(), &b.into(), None).map(Expr::list)
}

fn reconstruct(s: &mut Session, args: &[Expr]) -> Result {
    let modulus = args[1].want_at_least(2)?;
    s.map_bags(&args[0], &mut |residue| {
        Ok(or_false(number::rational_reconstruction(&residue.want_integer()?, &modulus)))
    })
}

fn jacobi(_: &mut Session, args: &[Expr]) -> Result {
    let symbol = |[a, n]: [Integer; 2]| Expr::int(number::jacobi(&a, &n).into());
    Ok(integers(args).map_or_else(|| unevaluated("jacobi", args), symbol))
}
