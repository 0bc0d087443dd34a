//! Gröbner bases and ideals.

use super::exactly;
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Result, Symbol, opt};
use crate::poly::groebner::{Generators, MonomialOrder};
use crate::symbolic::algebra::{self, IdealWork, work_on_ideal};

#[derive(Debug, thiserror::Error)]
#[error("poly_monomial_order must be lex, grlex, grevlex or invlex, and is {0:#}")]
struct UnknownOrder(Expr);

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("poly_grobner(polys, variables)", |s, args| listed(s, args, Generators::completed))
        .about("A Gröbner basis that starts with these polynomials. The first variable is the greatest, and other names are parameters.")
        .examples(&[("poly_grobner([x^2-y, x*y-1], [x,y])", "[x^2-y,x*y-1,x-y^2,y^3-1]")]),
    Builtin::function("poly_buchberger(polys, variables)", |s, args| listed(s, args, Generators::completed))
        .about("The same as `poly_grobner`.")
        .examples(&[("poly_buchberger([x-y, y^2], [x,y])", "[x-y,y^2]")]),
    Builtin::function("poly_reduced_grobner(polys, variables)", |s, args| listed(s, args, Generators::reduced_basis))
        .about("The reduced Gröbner basis, without fractions.")
        .examples(&[("poly_reduced_grobner([x^2-y, x*y-1], [x,y])", "[x-y^2,y^3-1]")]),
    Builtin::function("poly_reduction(polys, variables)", |s, args| listed(s, args, Generators::interreduced))
        .about("Reduces each polynomial by the others, and drops those that vanish.")
        .examples(&[("poly_reduction([x+y, y-1], [x,y])", "[y-1,x+1]")]),
    Builtin::function("poly_normal_form(p, divisors, variables)", |s, args| normal_form(s, &args[0], &args[1], &args[2]))
        .about("The remainder of `p`, times whatever keeps fractions out of the division.")
        .examples(&[("poly_normal_form(x^2*y, [x-y, y^2-2], [x,y])", "2*y")]),
    Builtin::function("poly_s_polynomial(p, q, variables)", s_polynomial)
        .about("The least combination of two polynomials in which their leading terms cancel.")
        .examples(&[("poly_s_polynomial(x^2-y, x*y-1, [x,y])", "x-y^2")]),
    Builtin::function("poly_grobner_member(p, polys, variables)", is_member)
        .about("Whether `p` lies in the ideal of the polynomials.")
        .examples(&[("poly_grobner_member(x^3-1, [x^2-y, x*y-1], [x,y])", "true")]),
    Builtin::function("poly_elimination_ideal(polys, count, variables)", elimination_ideal)
        .about("A basis of the part of the ideal that is free of the first `count` variables.")
        .examples(&[("poly_elimination_ideal([x^2-y, x*y-1], 1, [x,y])", "[y^3-1]")]),
    Builtin::option(opt::POLY_MONOMIAL_ORDER)
        .about("The order of monomials for Gröbner bases: `lex`, `grlex`, `grevlex` or `invlex`."),
];

fn chosen_order(cx: &Context) -> Result<MonomialOrder> {
    let order = cx.get(opt::POLY_MONOMIAL_ORDER);
    match order.as_symbol().map(Symbol::name).as_deref() {
        Some("lex") => Ok(MonomialOrder::Lex),
        Some("grlex") => Ok(MonomialOrder::GradedLex),
        Some("grevlex") => Ok(MonomialOrder::GradedReverseLex),
        Some("invlex") => Ok(MonomialOrder::InverseLex),
        _ => Err(UnknownOrder(order).into()),
    }
}

fn worked(s: &mut Session, polys: &[Expr], variables: &Expr, work: IdealWork) -> Result<Vec<Expr>> {
    let (variables, order) = (variables.want_items()?, chosen_order(s)?);
    exactly(s, |s| work_on_ideal(s, polys, &variables, order, work))
}

fn listed(s: &mut Session, args: &[Expr], work: IdealWork) -> Result {
    worked(s, &args[0].want_items()?, &args[1], work).map(Expr::list)
}

fn normal_form(s: &mut Session, dividend: &Expr, divisors: &Expr, variables: &Expr) -> Result {
    let polys = [vec![dividend.clone()], divisors.want_items()?].concat();
    Ok(worked(s, &polys, variables, Generators::normal_form)?.swap_remove(0))
}

fn s_polynomial(s: &mut Session, args: &[Expr]) -> Result {
    Ok(worked(s, &args[..2], &args[2], Generators::s_polynomial)?.swap_remove(0))
}

fn is_member(s: &mut Session, args: &[Expr]) -> Result {
    let basis = listed(s, &args[1..], Generators::completed)?;
    Ok(normal_form(s, &args[0], &basis, &args[2])?.is_zero().into())
}

fn elimination_ideal(s: &mut Session, args: &[Expr]) -> Result {
    let (polys, count) = (args[0].want_items()?, args[1].want_count()?);
    let variables = args[2].want_items()?;
    exactly(s, |s| algebra::elimination_ideal(s, &polys, &variables, count)).map(Expr::list)
}
