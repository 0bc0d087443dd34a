//! Polynomials over a prime field, with no reduction.

use super::arithmetic::operate;
use super::reading::{current, polynomials, read, read_all, write, write_residues};
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Result};
use crate::number::Integer;
use crate::ring::GaloisField;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("gf_factor(f, [p])", factor)
        .about("The factors of a polynomial modulo p, or modulo the current field's prime.")
        .examples(&[("gf_factor(3*x^2+4, 7)", "3*(x+1)*(x+6)")]),
    Builtin::function("gf_gcd(f, g, [p])", gcd)
        .about("The monic gcd modulo p, or modulo the current field's prime.")
        .examples(&[("gf_gcd(x^2+1, x^3+1, 2)", "x+1")]),
    Builtin::function("gf_gcdex(f, g)", extended_gcd)
        .about("`[s, t, d]`, where d is the monic gcd and equals `s*f + t*g`.")
        .examples(&[("gf_set_data(2)$ gf_gcdex(x^2+1, x^3+1)", "[x,1,x+1]")]),
    Builtin::function("gf_compose(a, f)", |s, args| substitute(s, &args[0], &args[1]))
        .about("The polynomial f at the element a.")
        .examples(&[("gf_set_data(2, 4)$ gf_compose(x^2+1, x^3)", "x^3+x")]),
    Builtin::function("gf_at(f, a)", |s, args| substitute(s, &args[1], &args[0]))
        .about("The same as `gf_compose(a, f)`.")
        .examples(&[("gf_set_data(7)$ gf_at(x^2+1, 3)", "3")]),
    Builtin::function("gf_irreducible_p(f, [p])", |s, args| passes(s, args, GaloisField::is_field))
        .about("Whether a polynomial is irreducible modulo p, or modulo the current field's prime.")
        .examples(&[("gf_irreducible_p(x^2+1, 3)", "true")]),
    Builtin::function("gf_primitive_poly_p(f, [p])", |s, args| {
        passes(s, args, GaloisField::has_primitive_x)
    })
    .about(
        "Whether a polynomial is irreducible, with roots that generate the units of their field.",
    )
    .examples(&[("gf_primitive_poly_p(x^2+1, 3)", "false")]),
    Builtin::function("gf_irreducible(p, degree)", |s, args| {
        first(s, args, |ring, degree| ring.find_reduction(degree, GaloisField::is_field))
    })
    .about("The first monic irreducible polynomial of a degree.")
    .examples(&[("gf_irreducible(7, 4)", "x^4+x+1")]),
    Builtin::function("gf_primitive_poly(p, degree)", |s, args| {
        first(s, args, GaloisField::find_primitive_reduction)
    })
    .about("The first primitive polynomial of a degree.")
    .examples(&[("gf_primitive_poly(2, 8)", "x^8+x^4+x^3+x^2+1")]),
];

fn factor(s: &mut Session, args: &[Expr]) -> Result {
    let ring = polynomials(s, args.get(1))?;
    let f = read(s, &ring, &args[0])?.coefficients();
    let Some(leading) = f.last() else { return Ok(Expr::ZERO) };
    let mut factors = vec![write_residues(s, &ring, std::slice::from_ref(leading))?];
    for (factor, count) in ring.polynomials().factor(&f) {
        factors.push(s.pow(&write_residues(s, &ring, &factor)?, &count.into())?);
    }
    s.product(factors)
}

fn gcd(s: &mut Session, args: &[Expr]) -> Result {
    operate(s, &polynomials(s, args.get(2))?, &args[..2], |ring, f| {
        Some(ring.element(ring.polynomials().gcd(&f[0].coefficients(), &f[1].coefficients())))
    })
}

fn extended_gcd(s: &mut Session, args: &[Expr]) -> Result {
    let ring = polynomials(s, None)?;
    let pair = read_all(s, &ring, args)?;
    let found = ring.polynomials().extended_gcd(&pair[0].coefficients(), &pair[1].coefficients());
    let [gcd, first, second] = found.map(|f| write_residues(s, &ring, &f));
    Ok(Expr::list([first?, second?, gcd?]))
}

fn substitute(cx: &Context, point: &Expr, f: &Expr) -> Result {
    let field = current(cx)?;
    let (point, f) = (read(cx, &field, point)?, read(cx, &field.unreduced(), f)?);
    write(cx, &field, &field.evaluate(&f.coefficients(), &point))
}

fn passes(cx: &Context, args: &[Expr], test: fn(&GaloisField) -> bool) -> Result {
    let ring = polynomials(cx, args.get(1))?;
    let quotient = ring.modulo_monic(&read(cx, &ring, &args[0])?.coefficients());
    Ok(quotient.as_ref().is_some_and(test).into())
}

fn first(cx: &Context, args: &[Expr], find: fn(&GaloisField, usize) -> Vec<Integer>) -> Result {
    let ring = polynomials(cx, Some(&args[0]))?;
    write_residues(cx, &ring, &find(&ring, args[1].want_positive()?))
}
