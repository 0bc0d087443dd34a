//! Arithmetic on a field's elements, and their forms as numbers and lists.

use super::reading::{current, finite, polynomial, polynomials, read, read_all, write};
use crate::builtins::results::integer_list;
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, List, MathError, Result};
use crate::number::{Integer, RandomState};
use crate::ring::{FiniteField, GaloisElement, GaloisField, Ring, digits, from_digits};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("gf_eval(e)", |s, args| {
        operate(s, &*current(s)?, args, |f, a| Some(f.sum(a)))
    })
    .about("The element that an expression in one variable stands for.")
    .examples(&[("gf_set_data(2, 4)$ gf_eval((x+1)^20)", "x^2+x")]),
    Builtin::function("gf_add(a, ...)", |s, args| {
        operate(s, &polynomials(s, None)?, args, |f, a| Some(f.sum(a)))
    })
    .about("The sum.")
    .examples(&[("gf_set_data(2, 4)$ gf_add(x^3+x, x^3+1)", "x+1")]),
    Builtin::function("gf_sub(a, ...)", |s, args| {
        operate(s, &polynomials(s, None)?, args, |f, a| Some(f.sub(&a[0], &f.sum(&a[1..]))))
    })
    .about("The first argument less the others.")
    .examples(&[("gf_set_data(5, 2)$ gf_sub(x, 1)", "x+4")]),
    Builtin::function("gf_neg(a)", |s, args| {
        operate(s, &polynomials(s, None)?, args, |f, a| Some(f.neg(&a[0])))
    })
    .about("The negative.")
    .examples(&[("gf_set_data(5, 2)$ gf_neg(x)", "4*x")]),
    Builtin::function("gf_mult(a, ...)", |s, args| {
        operate(s, &*current(s)?, args, |f, a| Some(f.product(a)))
    })
    .about("The product.")
    .examples(&[("gf_set_data(2, 4)$ gf_mult(x^2, x^3)", "x^2+x")]),
    Builtin::function("gf_inv(a)", |s, args| divide(s, &[Expr::ONE, args[0].clone()]))
        .about("The inverse; `false` for a divisor of zero.")
        .examples(&[("gf_set_data(2, 4)$ gf_inv(x)", "x^3+1")]),
    Builtin::function("gf_div(a, b, ...)", divide)
        .about("The first argument over the others; `false` if one of them is a divisor of zero.")
        .examples(&[("gf_set_data(7)$ gf_div(1, 3)", "5")]),
    Builtin::function("gf_exp(a, n)", power)
        .about("The power to an integer.")
        .examples(&[("gf_set_data(2, 4)$ gf_exp(x, 4)", "x+1")]),
    Builtin::function("gf_random()", |s, _| {
        let field = finite(s)?;
        write(s, &field, &random_element(s, &field))
    })
    .about("A random element.")
    .examples(&[("gf_set_data(2, 4)$ gf_random()", "x^3+x^2")]),
    Builtin::function("gf_p2n(a, [p])", to_number)
        .about("The number whose digits in base p are the polynomial's coefficients.")
        .examples(&[("gf_p2n(x^4+x+1, 2)", "19")]),
    Builtin::function("gf_n2p(n, [p])", from_number)
        .about("The polynomial whose coefficients are the digits of n in base p.")
        .examples(&[("gf_n2p(19, 2)", "x^4+x+1")]),
    Builtin::function("gf_p2l(a, [length])", |s, args| {
        padded(
            read(s, &polynomials(s, None)?, &args[0])?.coefficients(),
            args.get(1).unwrap_or(&Expr::ONE),
        )
    })
    .about("The list of the coefficients, highest first, with zeros in front up to the length.")
    .examples(&[("gf_set_data(2, 4)$ gf_p2l(x^2+1, 4)", "[0,1,0,1]")]),
    Builtin::function("gf_l2p(list)", |s, args| polynomial(s, &lowest_first(&args[0])?, "x"))
        .about("The polynomial with these coefficients, highest first.")
        .examples(&[("gf_l2p([1,0,1])", "x^2+1")]),
    Builtin::function("gf_n2l(n, [length])", |s, args| {
        let field = current(s)?;
        padded(
            digits(&args[0].want_at_least(0)?, field.prime()),
            args.get(1).unwrap_or(&Expr::ZERO),
        )
    })
    .about("The digits of n in base p, highest first, with zeros in front up to the length.")
    .examples(&[("gf_set_data(3, 2)$ gf_n2l(7)", "[2,1]")]),
    Builtin::function("gf_l2n(list)", |s, args| {
        let field = current(s)?;
        Ok(from_digits(&lowest_first(&args[0])?, field.prime()).into())
    })
    .about("The number with these digits in base p, highest first.")
    .examples(&[("gf_set_data(3, 2)$ gf_l2n([2,1])", "7")]),
];

/// Reads the arguments as elements, and writes the outcome; `false` if there is none.
pub fn operate(
    cx: &Context,
    field: &GaloisField,
    args: &[Expr],
    operation: impl FnOnce(&GaloisField, &[GaloisElement]) -> Option<GaloisElement>,
) -> Result {
    operation(field, &read_all(cx, field, args)?).map_or(Ok(Expr::FALSE), |a| write(cx, field, &a))
}

pub fn random_element(cx: &Context, field: &GaloisField) -> GaloisElement {
    field.numbered(&cx.state::<RandomState>().borrow_mut().below(&field.order()))
}

fn divide(s: &mut Session, args: &[Expr]) -> Result {
    let field = finite(s)?;
    let divisors = read_all(s, &field, &args[1..])?;
    if divisors.iter().any(|divisor| field.is_zero(divisor)) {
        return Err(MathError::DivisionByZero.into());
    }
    operate(s, &field, &args[..1], |f, a| {
        Some(f.mul(&a[0], &f.inverse(&f.product(&divisors)).ok()?))
    })
}

fn power(s: &mut Session, args: &[Expr]) -> Result {
    let (field, exponent) = (current(s)?, args[1].want_integer()?);
    match read(s, &field, &args[0])? {
        base if field.is_zero(&base) && exponent.is_negative() => {
            Err(MathError::DivisionByZero.into())
        }
        base => {
            field.signed_power(&base, &exponent).map_or(Ok(Expr::FALSE), |a| write(s, &field, &a))
        }
    }
}

fn to_number(s: &mut Session, args: &[Expr]) -> Result {
    let ring = polynomials(s, args.get(1))?;
    Ok(ring.number(&read(s, &ring, &args[0])?).into())
}

fn from_number(s: &mut Session, args: &[Expr]) -> Result {
    let ring = polynomials(s, args.get(1))?;
    write(s, &ring, &ring.numbered(&args[0].want_at_least(0)?))
}

fn padded(mut coefficients: Vec<Integer>, length: &Expr) -> Result {
    let length = length.want_count()?;
    List::require_room(length as f64);
    coefficients.resize(coefficients.len().max(length), Integer::ZERO);
    Ok(integer_list(coefficients.into_iter().rev()))
}

fn lowest_first(list: &Expr) -> Result<Vec<Integer>> {
    list.want_list()?.iter().rev().map(|item| item.want_integer()).collect()
}
