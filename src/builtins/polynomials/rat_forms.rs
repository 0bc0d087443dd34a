//! Rat forms, and simplification through them.

use crate::eval::{Builtin, Session};
use crate::expr::polynomial::Frame;
use crate::expr::{Expr, Result, Wanted, opt, sym};
use crate::poly::{BaseRing, Fraction};
use crate::symbolic::algebra::polynomials::{rat_part, reduced_in};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("rat(e, ...)", rat)
        .about("The rat form: one quotient of packed polynomials in lowest terms. Sums, products and integer powers of a rat form are rat forms too. The last of the further arguments is the main variable.")
        .examples(&[("rat(x+1)^2*(x-1)", "x^3+x^2-x-1"), ("rat((x+y)^2, y, x)", "x^2+2*y*x+y^2")]),
    Builtin::function("ratp(e)", |_, args| Ok(matches!(args[0], Expr::Rat(_) | Expr::Series(_)).into()))
        .about("Whether `e` is a rat form or a series.")
        .examples(&[("[ratp(rat(x)+1), ratp(x+1)]", "[true,false]")]),
    Builtin::function("ratdisrep(e)", |s, args| s.map_bags(&args[0], &mut |e| Ok(e.general())))
        .about("A rat form or a series as an ordinary expression.")
        .examples(&[("ratdisrep(rat(x+1))^2", "(x+1)^2")]),
    Builtin::function("totaldisrep(e)", |s, args| s.total_general(&args[0]))
        .about("Turns the rat forms and series anywhere in `e` into ordinary expressions.")
        .examples(&[("ratp(totaldisrep([rat(x)])[1])", "false")]),
    Builtin::function("ratsimp(e, ...)", |s, args| s.ratsimp_by(&args[0], &args[1..]))
        .about("Makes one quotient in lowest terms, in the arguments of functions too, and reduces powers of `%i` and of radicals. The last of the further arguments is the main variable.")
        .examples(&[("ratsimp(1/(x-1)-1/(x+1))", "2/(x^2-1)")]),
    Builtin::function("fullratsimp(e, ...)", |s, args| s.fullratsimp(&args[0], &args[1..]))
        .about("Repeats `ratsimp` until nothing changes.")
        .examples(&[("fullratsimp((x^(a/2)+1)^2*(x^(a/2)-1)^2/(x^a-1))", "x^a-1")]),
    Builtin::option(opt::RATSIMPEXPONS).about("Whether `ratsimp` is applied to exponents."),
    Builtin::option(opt::RATALGDENOM).about("Whether, with `algebraic`, denominators are freed of radicals."),
    Builtin::option(opt::BFTORAT).about("Whether a big float becomes a fraction to its full precision, and not to `ratepsilon`."),
    Builtin::function("ratnumer(e)", |s, args| rat_part(s, &args[0], |fraction| fraction.numerator().numerator()))
        .about("The numerator of the rat form, as a rat form.")
        .examples(&[("ratnumer(1/x+1/y)", "y+x")]),
    Builtin::function("ratdenom(e)", |s, args| rat_part(s, &args[0], Fraction::whole_denominator))
        .about("The denominator of the rat form, as a rat form.")
        .examples(&[("ratdenom(1/x+1/(2*y))", "2*x*y")]),
    Builtin::function("ratdiff(e, x)", ratdiff)
        .about("The derivative of a rational function, in lowest terms. `x` may be any subexpression; other variables count as constants.")
        .examples(&[("ratdiff(x/(x+1), x)", "1/(x^2+2*x+1)")]),
    Builtin::function("ratvars(...)", ratvars)
        .about("Puts these variables above all others in later rat forms, the last as the main one.")
        .examples(&[("ratvars(y, x)$ rat(x+y+z)", "x+y+z")]),
    Builtin::option(opt::RATVARS)
        .check(|value| value.want_list().map(drop))
        .about("The list that the function `ratvars` sets."),
    Builtin::function("showratvars(e)", showratvars)
        .about("The variables of the rat form, the main one last.")
        .examples(&[("showratvars(y^2/z+sin(x))", "[sin(x),y,z]")]),
    Builtin::option(opt::MODULUS)
        .check(check_modulus)
        .about("A positive integer of any size by which the coefficients of rat forms are reduced, to the residues nearest zero; or `false`.")
        .examples(&[("modulus: 41$ rat((x+10)^3)", "x^3-11*x^2+13*x+16")]),
    Builtin::function("polymod(e, [m])", polymod)
        .about("Reduces the coefficients modulo `m`, or else modulo `modulus`. Maps over lists, matrices and equations.")
        .examples(&[("polymod(10*x^2+6*x+3, 7)", "3*x^2-x+3")]),
    Builtin::option(opt::KEEPFLOAT)
        .about("Whether rat forms keep floats, and don't turn them into fractions.")
        .examples(&[("keepfloat: true$ rat(0.5*x+1)^2", "0.25*x^2+1.0*x+1")]),
    Builtin::option(opt::RATEPSILON)
        .about("The relative error allowed when a rat form turns a float into a fraction.")
        .examples(&[("ratepsilon: 0.001$ rat(3.14159)", "22/7")]),
];

#[derive(Debug, thiserror::Error)]
#[error("the modulus must be a positive integer or false, and is {0:#}")]
struct BadModulus(Expr);

fn check_modulus(value: &Expr) -> Result<()> {
    let is_valid = value.is_symbol(sym::FALSE)
        || value.as_integer().is_some_and(|modulus| modulus.is_positive());
    if is_valid { Ok(()) } else { Err(BadModulus(value.clone()).into()) }
}

fn rat(s: &mut Session, args: &[Expr]) -> Result {
    match args {
        [Expr::Series(_)] => Ok(args[0].clone()),
        [e] => s.leading_rat(e),
        _ => s.rat(&args[0], &args[1..]),
    }
}

fn ratdiff(s: &mut Session, args: &[Expr]) -> Result {
    let variable = args[1].want_unknown(s)?;
    s.map_bags(&args[0], &mut |e| s.ratdiff(e, &variable))
}

fn ratvars(s: &mut Session, args: &[Expr]) -> Result {
    s.set_value(opt::RATVARS.symbol, Expr::list(args.iter().map(Expr::general)))?;
    Ok(Expr::list(args.iter().cloned()))
}

fn showratvars(s: &mut Session, args: &[Expr]) -> Result {
    let mut entries = Vec::new();
    s.map_bags(&args[0], &mut |e| {
        entries.push(e.clone());
        Ok(e.clone())
    })?;
    Ok(Expr::list(Frame::variables_in(s, &entries)?.into_iter().rev()))
}

fn polymod(s: &mut Session, args: &[Expr]) -> Result {
    let ring = match args.get(1) {
        Some(given) => {
            let modulus = Some(given.want_integer()?).filter(|modulus| modulus.is_positive());
            BaseRing::modulo(&modulus.ok_or_else(|| Wanted::Positive.but_found(given))?)
        }
        None => s.ring(),
    };
    s.map_bags(&args[0], &mut |e| reduced_in(s, &ring, e))
}
