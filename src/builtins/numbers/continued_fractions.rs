//! Continued fractions, as lists of their terms.

use super::NumberError;
use crate::builtins::results::integer_list;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, opt};
use crate::number::partial_quotients;
use crate::symbolic::algebra::continued_fractions::{
    last_convergents, quadratic_unit, value, written_out,
};

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("cf(e)", expansion)
        .about("The terms of the continued fraction of e, which is made by arithmetic from numbers, square roots of integers and lists of terms. A square root counts as its first `cflength` periods.")
        .examples(&[("[cf(355/113), cf(sqrt(7)), cf([1,2]+1)]", "[[3,7,16],[2,1,1,1,4],[2,2]]")]),
    Builtin::option(opt::CFLENGTH)
        .check(|periods| periods.want_positive().map(drop))
        .about("How many periods of a square root `cf` takes."),
    Builtin::function("cfdisrep(terms)", |_, args| Ok(written_out(args[0].want_list()?).unwrap_or(Expr::FALSE)))
        .about("The continued fraction with these terms, written out.")
        .examples(&[("cfdisrep([1,2,3])", "1+1/(2+1/3)")]),
    Builtin::function("cfexpand(terms)", |s, args| last_convergents(s, args[0].want_list()?).map(Expr::matrix))
        .about("A matrix whose columns hold the numerator and denominator of the last convergent, and of the one before.")
        .examples(&[("cfexpand([3,7,15,1])", "matrix([355,333],[113,106])")]),
    Builtin::function("qunit(n)", qunit)
        .about("The least `a+b*sqrt(n)` above 1 with `a^2 - n*b^2` equal to 1 or -1: the solution of Pell's equation.")
        .examples(&[("qunit(13)", "5*sqrt(13)+18")]),
];

fn expansion(s: &mut Session, args: &[Expr]) -> Result {
    let e = s.scoped(|s| {
        s.bind(opt::LISTARITH.symbol, Some(Expr::FALSE))?;
        s.eval(&args[0])
    })?;
    Ok(integer_list(partial_quotients(&value(s, &s.plain(&e)?)?)))
}

fn qunit(s: &mut Session, args: &[Expr]) -> Result {
    let unit = quadratic_unit(s, args[0].want_integer()?)?;
    Ok(unit.ok_or_else(|| NumberError::Square(args[0].clone()))?)
}
