//! Counting real roots, and approximating roots.

use super::equations::{presented, with_multiplicities};
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Error, Expr, Result, Symbol, Wanted, opt, sym};
use crate::number::{BigFloat, Integer, Rational};
use crate::poly::roots::bracketing::Tolerance;
use crate::symbolic::algebra::{
    self, AlgebraError, SearchError, complex_roots, find_sign_change, product_over_roots,
    real_roots, zero_side,
};

#[derive(Debug, thiserror::Error)]
enum RootError {
    #[error("the tolerance must be positive, and {0:#} is not")]
    Tolerance(Expr),
    #[error("expected an expression, its variable and two ends, or a function and two ends")]
    Arguments,
    #[error("the options are abserr and relerr, and {0:#} is neither")]
    Option(Expr),
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("nroots(p, [low], [high])", nroots)
        .about("How many real roots lie above `low` and up to `high`, counted with their multiplicities. The bounds may be `minf` and `inf`.")
        .examples(&[("nroots(x^3-2*x, 0, inf)", "1")]),
    Builtin::function("realroots(p, [tolerance])", realroots)
        .about("Fractions within the tolerance of each real root, found in exact arithmetic. Sets `multiplicities`.")
        .examples(&[("realroots(x^3-3*x^2-2*x+6, 1/100)", "[x = -363/256,x = 363/256,x = 3]")]),
    Builtin::option(opt::ROOTSEPSILON)
        .about("The tolerance of `realroots` where none is given.")
        .examples(&[("rootsepsilon: 1/4$ realroots(x^3-2)", "[x = 21/16]")]),
    Builtin::function("allroots(p)", |s, args| allroots(s, &args[0], Precision::Float))
        .about("Every complex root as a float, the small ones mostly first, each as often as its multiplicity. The precision is raised until all digits of both parts are right. Real roots come out real, and pairs conjugate.")
        .examples(&[("allroots(x^3+4*x)", "[x = 0.0,x = 2.0*%i,x = -2.0*%i]")]),
    Builtin::function("bfallroots(p)", |s, args| allroots(s, &args[0], Precision::BigFloat))
        .about("`allroots` in big floats.")
        .examples(&[("fpprec: 20$ bfallroots(x^2-3)", "[x = 1.7320508075688772935b0,x = -1.7320508075688772935b0]")]),
    Builtin::option(opt::POLYFACTOR)
        .about("Makes `allroots` give the factored polynomial: over the reals if it is real.")
        .examples(&[("polyfactor: true$ allroots(2*x^3+2*x)", "2.0*x*(x^2+1.0)")]),
    Builtin::function("find_root(e, x, low, [high], ...)", |s, args| find_root(s, args, Precision::Float))
        .about("A float at which an expression or an equation changes sign between two ends; `find_root(f, low, high)` takes a function. `abserr = a` and `relerr = r` accept a value that small, in itself or beside those at the ends.")
        .examples(&[("find_root(x^3 = 8, x, 0, 5)", "2.0")]),
    Builtin::function("bf_find_root(e, x, low, [high], ...)", |s, args| find_root(s, args, Precision::BigFloat))
        .about("`find_root` in big floats.")
        .examples(&[("fpprec: 22$ bf_find_root(x^2-5, x, 2, 3)", "2.236067977499789696409b0")]),
    Builtin::function("newton(e, x, start, tolerance)", newton)
        .about("Takes steps of Newton's method in floats, until the size of `e` is below the tolerance.")
        .examples(&[("newton(x^2-9, x, 5, 1)", "3.023529411764706")]),
    Builtin::option(opt::FIND_ROOT_ERROR)
        .about("If not `true`, what `find_root` gives in place of an error when the ends have the same sign.")
        .examples(&[("find_root_error: false$ find_root(x^2+1, x, 0, 1)", "false")]),
];

#[derive(Clone, Copy)]
enum Precision {
    Float,
    BigFloat,
}

impl Precision {
    fn convert(self, cx: &Context, e: &Expr) -> Result {
        match self {
            Self::Float => cx.to_float(e),
            Self::BigFloat => cx.to_big_float(e),
        }
    }
}

fn nroots(s: &mut Session, args: &[Expr]) -> Result {
    let is =
        |index: usize, infinity| args.get(index).is_some_and(|bound| bound.is_symbol(infinity));
    let bound = |index: usize| match args.get(index) {
        Some(bound) if !is(index, sym::INF) && !is(index, sym::MINF) => {
            bound.general().exact_value().map(Some).ok_or_else(|| Wanted::Real.but_found(bound))
        }
        _ => Ok(None),
    };
    let (variable, roots) = real_roots(s, &args[0])?;
    if !variable.is_variable()
        && variable.head().is_some_and(|head| head.op == sym::POWER || s.rule(head.op).is_some())
    {
        return Err(AlgebraError::NotUnivariate(args[0].clone()).into());
    }
    let count = roots.count(bound(1)?.as_ref(), bound(2)?.as_ref());
    Ok(if is(1, sym::INF) || is(2, sym::MINF) { Integer::ZERO } else { count }.into())
}

fn realroots(s: &mut Session, args: &[Expr]) -> Result {
    let given = args.get(1).cloned().unwrap_or_else(|| s.get(opt::ROOTSEPSILON));
    let tolerance = given
        .exact_value()
        .filter(|value| *value > Rational::ZERO)
        .ok_or(RootError::Tolerance(given))?;
    let (variable, polynomial) = real_roots(s, &args[0])?;
    let solution = |(root, multiplicity): (Rational, _)| {
        let value = if s.wants_floats() { s.to_float(&root.into())? } else { root.into() };
        Ok((Expr::equation(variable.clone(), value), multiplicity))
    };
    let roots =
        polynomial.approximate(&tolerance).into_iter().map(solution).collect::<Result<_>>()?;
    with_multiplicities(s, roots)
}

fn allroots(s: &mut Session, e: &Expr, precision: Precision) -> Result {
    let bits =
        if let Precision::Float = precision { f64::MANTISSA_DIGITS.into() } else { s.precision() };
    let (variable, found) = complex_roots(s, e, bits)?;
    let number = |part: &BigFloat| {
        if part.is_zero() { Ok(Expr::ZERO) } else { precision.convert(s, &part.clone().into()) }
    };
    let values = found
        .roots
        .iter()
        .map(|root| Ok((number(&root.re)?, number(&root.im)?)))
        .collect::<Result<Vec<_>>>()?;
    let x = variable.unwrap_or(Expr::ZERO);
    if !s.get(opt::POLYFACTOR) {
        let solution = |(re, im)| match Expr::complex_number(re, im) {
            zero if zero.is_zero() => Ok(Expr::equation(x.clone(), precision.convert(s, &zero)?)),
            value => Ok(Expr::equation(x.clone(), value)),
        };
        let solutions = values.into_iter().map(solution).collect::<Result<_>>()?;
        return presented(s, solutions);
    }
    let (re, im) = found.leading_coefficient;
    let leading = precision.convert(s, &Expr::complex_number(re.into(), im.into()))?;
    product_over_roots(s, &x, leading, values, found.is_real)
}

fn find_root(s: &mut Session, args: &[Expr], precision: Precision) -> Result {
    let positional = 1 + args[1..].iter().take_while(|arg| !arg.is_call(sym::EQUAL)).count();
    let (variable, low, high) = match &args[1..positional] {
        [low, high] => (None, low, high),
        [variable, low, high] => (Some(variable.want_variable()?), low, high),
        _ => return Err(RootError::Arguments.into()),
    };
    let ends = [precision.convert(s, low)?, precision.convert(s, high)?];
    let tolerance = tolerance_from(s, &args[positional..], precision)?;
    let (e, numbers) =
        (zero_side(s, &args[0])?, s.with_digits(BigFloat::from_integer(0, s.precision()).digits()));
    let mut evaluate = |point: &Expr| {
        let value = match &variable {
            Some(variable) => s.substitute(point, variable, &e).and_then(|value| s.eval(&value))?,
            None => s.apply(&e, std::slice::from_ref(point))?,
        };
        precision.convert(s, &zero_side(s, &value)?)
    };
    if !ends.iter().all(Expr::is_number) || !evaluate(&ends[0])?.is_number() {
        let name = Symbol::new(if let Precision::Float = precision {
            "find_root"
        } else {
            "bf_find_root"
        });
        return Ok(Expr::simplified(name, args[..positional - 2].iter().cloned().chain(ends)));
    }
    let mut function = |point: &Expr| match evaluate(point)? {
        value if value.is_number() => Ok(value),
        value => Err(SearchError::NoNumber(point.clone(), value).into()),
    };
    match (find_sign_change(&numbers, &mut function, ends, &tolerance), s.get(opt::FIND_ROOT_ERROR))
    {
        (Err(error), instead) if instead != Expr::TRUE && is_same_sign(&error) => Ok(instead),
        (outcome, _) => outcome,
    }
}

fn is_same_sign(error: &Error) -> bool {
    matches!(error.cause(), Some(AlgebraError::SameSign(..)))
}

fn tolerance_from(cx: &Context, options: &[Expr], precision: Precision) -> Result<Tolerance<Expr>> {
    let mut tolerance = Tolerance { absolute: Expr::ZERO, relative: Expr::ZERO };
    for option in options {
        let (name, value) = option.want_equation()?;
        let slot = match name.as_symbol().map(Symbol::name).as_deref() {
            Some("abserr") => &mut tolerance.absolute,
            Some("relerr") => &mut tolerance.relative,
            _ => return Err(RootError::Option(name.clone()).into()),
        };
        *slot = Some(precision.convert(cx, value)?)
            .filter(Expr::is_number)
            .ok_or_else(|| Wanted::Real.but_found(value))?;
    }
    Ok(tolerance)
}

fn newton(s: &mut Session, args: &[Expr]) -> Result {
    let (e, x) = (s.plain(&zero_side(s, &args[0])?)?, args[1].want_variable()?);
    let start = s.to_float(&args[2])?;
    let tolerance = s.to_float(&args[3])?.as_f64().filter(|&tolerance| tolerance > 0.0);
    let tolerance = tolerance.ok_or_else(|| RootError::Tolerance(args[3].clone()))?;
    algebra::newton(s, &e, &x, start, tolerance)
}
