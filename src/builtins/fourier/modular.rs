//! Transforms modulo a number, with their roots and primes.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result};
use crate::fourier::roots;
use crate::number::{Integer, Rational};
use crate::ring::pow_mod;
use crate::symbolic::transform;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("ntt(list, modulus, [root])", |_, args| ntt(args, false))
        .about("The transform modulo a number, as residues from 0 up, for any length that has a root. The root is `root_of_unity(length, modulus)` unless it is given. Modulo a composite number it must be a primitive root of unity modulo every prime factor.")
        .examples(&[("ntt([10,1,0,0,0,0,0,0], 41, 3)", "[11,13,19,37,9,7,1,24]"), ("ntt([1,2,3], 7)", "[6,3,1]")]),
    Builtin::function("inverse_ntt(list, modulus, [root])", |_, args| ntt(args, true))
        .about("Undoes `ntt` with the same modulus and root.")
        .examples(&[("inverse_ntt(ntt([10,1,0,0], 12289)^3, 12289)", "[1000,300,30,1]")]),
    Builtin::function("root_of_unity(n, [modulus])", root_of_unity)
        .about("`exp(2*%i*%pi/n)`, or modulo a prime `p` the power `(p-1)/n` of its least primitive root. A negative `n` gives the inverse.")
        .examples(&[("[root_of_unity(4), root_of_unity(8, 41)]", "[%i,27]")]),
    Builtin::function("fft_primes(r, bound)", fft_primes)
        .about("The primes below the bound that have the form `c*2^r+1`, and so a transform of length `2^r`.")
        .examples(&[("fft_primes(3, 100)", "[17,41,73,89,97]")]),
];

#[derive(Debug, thiserror::Error)]
enum Misuse {
    #[error("the modulus must be an integer above 1, and is {0:#}")]
    Modulus(Expr),
    #[error("no root of unity has the order 0")]
    OrderZero,
}

fn modulus(argument: &Expr) -> Result<Integer> {
    let modulus = argument.want_integer().ok().filter(|modulus| *modulus > Integer::ONE);
    Ok(modulus.ok_or_else(|| Misuse::Modulus(argument.clone()))?)
}

fn ntt(args: &[Expr], is_inverse: bool) -> Result {
    let (list, modulus) = (args[0].want_list()?, modulus(&args[1])?);
    let root = args.get(2).map(Expr::want_integer).transpose()?;
    if list.is_empty() {
        return Ok(Expr::list([]));
    }
    list.with(|values| transform::ntt(values, &modulus, root, is_inverse)).map(Expr::list)
}

fn root_of_unity(s: &mut Session, args: &[Expr]) -> Result {
    if args[0].general().is_zero() {
        return Err(Misuse::OrderZero.into());
    }
    let Some(modulus) = args.get(1).map(modulus).transpose()? else {
        return match s.plain(&args[0])? {
            order if order.is_number() || order.is_bag() => {
                s.root_of_unity(&Rational::new(Integer::ONE, order.want_integer()?))
            }
            order => s.pow(&Expr::E, &s.product([Expr::TWO, Expr::I, Expr::PI, s.recip(&order)?])?),
        };
    };
    let order = args[0].want_i64()?;
    let len = order.unsigned_abs() as usize;
    let root = roots::root_of_unity(len, &modulus).map_err(|error| *error)?;
    Ok(if order < 0 { pow_mod(&root, &(len - 1).into(), &modulus) } else { root }.into())
}

fn fft_primes(_: &mut Session, args: &[Expr]) -> Result {
    let primes = roots::fft_primes(args[0].want_count()? as u64, &args[1].want_integer()?);
    Ok(Expr::list(primes.into_iter().map(Expr::Int)))
}
