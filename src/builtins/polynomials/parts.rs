//! Coefficients, degrees and counts of terms.

use crate::eval::{Builtin, Session};
use crate::expr::polynomial::Extreme;
use crate::expr::{Expr, Result, deeper, sym};
use crate::number::Integer;
use crate::symbolic::algebra::polynomials::linear_parts;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("coeff(e, x, [n])", coeff)
        .about("What multiplies `x^n` in the terms of `e` as it is written; `n` is 1 unless given. Expand first, or use `ratcoef`.")
        .examples(&[("coeff(a*x^2+b*x+c*x^2, x, 2)", "c+a"), ("coeff((x+1)^2, x)", "0")]),
    Builtin::function("ratcoef(e, x, [n])", ratcoef)
        .about("The coefficient of `x^n` once `e` is multiplied out.")
        .examples(&[("ratcoef((x+1)^20, x, 10)", "184756")]),
    Builtin::function("ratcoeff(e, x, [n])", ratcoef).about("The same as `ratcoef`.").examples(&[("ratcoeff((x+a)^2, x)", "2*a")]),
    Builtin::function("bothcoef(e, x)", |s, args| linear_parts(s, &args[0], &args[1].want_unknown(s)?).map(Expr::list))
        .about("The list `[a,b]` with `a = coeff(e,x)` and `e = a*x+b`.")
        .examples(&[("bothcoef(a*x+b*x^2+c, x)", "[a,b*x^2+c]")]),
    Builtin::function("coeffs(p, x)", |s, args| Ok(Expr::list(s.coeffs(&args[0], &args[1].want_unknown(s)?)?)))
        .about("The list of all coefficients of a polynomial in `x`, the constant term first.")
        .examples(&[("coeffs((x+10)^3, x)", "[1000,300,30,1]"), ("coeffs(0, x)", "[]")]),
    Builtin::function("degree(p, x)", degree)
        .about("The true degree of a polynomial in `x`, expanded or not; 0 for the zero polynomial.")
        .examples(&[("degree((x+1)^1000000*(x-1), x)", "1000001"), ("degree((x+1)^2-x^2, x)", "1")]),
    Builtin::function("hipow(e, x)", |s, args| s.extreme_power(&args[0], &s.plain(&args[1])?, Extreme::Highest))
        .about("The highest exponent with which `x` is written in `e`, which is not expanded.")
        .examples(&[("[hipow(x^5+x^3, x), hipow((x+1)^5, x)]", "[5,1]")]),
    Builtin::function("lopow(e, x)", |s, args| s.extreme_power(&args[0], &s.plain(&args[1])?, Extreme::Lowest))
        .about("The lowest exponent with which `x` is written in `e`; a term without it counts as 0.")
        .examples(&[("lopow(x^5+x^3, x)", "3")]),
    Builtin::function("nterms(e)", |s, args| Ok(s.count_terms(&args[0])?.into()))
        .about("How many terms `e` would have if it were expanded and none were combined.")
        .examples(&[("nterms((x+y+z)^4)", "15")]),
    Builtin::function("polynomialp(e, variables, [is_coefficient], [is_exponent])", polynomialp)
        .about("Whether `e` is a polynomial in a list of variables. Coefficients must be constants and exponents natural numbers, unless other tests are given.")
        .examples(&[("[polynomialp(x^2/2+1, [x]), polynomialp(a*x, [x]), polynomialp(a*x, [x,a])]", "[true,false,true]")]),
];

fn coeff(s: &mut Session, args: &[Expr]) -> Result {
    let exponent = args.get(2).map_or(Ok(Expr::ONE), |exponent| s.plain(exponent))?;
    s.coeff(&args[0], &s.plain(&args[1])?, &exponent)
}

fn ratcoef(s: &mut Session, args: &[Expr]) -> Result {
    let exponent = args.get(2).map_or(Ok(Integer::ONE), Expr::want_integer)?;
    s.ratcoef(&args[0], &args[1].want_unknown(s)?, &exponent)
}

fn degree(s: &mut Session, args: &[Expr]) -> Result {
    let variable = args[1].want_unknown(s)?;
    s.map_bags(&args[0], &mut |e| Ok(s.degree(e, &variable)?.unwrap_or_default().into()))
}

fn polynomialp(s: &mut Session, args: &[Expr]) -> Result {
    let test = PolynomialTest {
        variables: args[1].want_items()?,
        coefficient: args.get(2),
        exponent: args.get(3),
    };
    let e = s.plain(&args[0])?;
    Ok(test.passes(s, &e)?.into())
}

struct PolynomialTest<'a> {
    variables: Vec<Expr>,
    coefficient: Option<&'a Expr>,
    exponent: Option<&'a Expr>,
}

impl PolynomialTest<'_> {
    fn passes(&self, s: &mut Session, e: &Expr) -> Result<bool> {
        if self.variables.contains(e) {
            return Ok(true);
        }
        let is_free = !self.variables.iter().any(|variable| e.contains(variable));
        if is_free
            && self
                .coefficient
                .map_or(Ok(s.is_constant(e)), |test| s.holds(test, std::slice::from_ref(e)))?
        {
            return Ok(true);
        }
        if let Some((base, exponent)) = e.binary(sym::POWER) {
            let is_natural = exponent.as_integer().is_some_and(|n| !n.is_negative());
            let is_allowed = self
                .exponent
                .map_or(Ok(is_natural), |test| s.holds(test, std::slice::from_ref(exponent)))?;
            return Ok(is_allowed && deeper(|| self.passes(s, base))?);
        }
        let packed =
            e.packed_variables().filter(|_| self.coefficient.is_none() && self.exponent.is_none());
        let Some(parts) = packed.or_else(|| e.args_of(sym::PLUS)).or(e.args_of(sym::TIMES)) else {
            return Ok(false);
        };
        for part in parts {
            if !deeper(|| self.passes(s, part))? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
