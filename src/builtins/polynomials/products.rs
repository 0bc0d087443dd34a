//! Building polynomials, and multiplying them by a chosen method.

use std::time::Instant;

use crate::display::explain::explanation;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result};
use crate::poly::mul::{Method, log};
use crate::symbolic::algebra::products::{Choice, product_by};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("poly(coefficients, x)", |s, args| args[0].want_list()?.with(|all| s.polynomial_from(all, &args[1])))
        .about("The rat form of the polynomial in `x` with these coefficients, the constant term first.")
        .examples(&[("poly([10,1], x)^3", "x^3+30*x^2+300*x+1000")]),
    Builtin::function("polymul(p, q, [method])", polymul)
        .about("The product as a rat form, by the method `schoolbook`, `karatsuba`, `sparse`, `ntt` or `fft`, or else by the one that is expected to be fastest. `fft` works in floating point, and refuses a product that it cannot round exactly.")
        .examples(&[("polymul(x+y, x-y, ntt)", "-y^2+x^2"), ("polymul(x^100+1, x^100-1, sparse)", "x^200-1")]),
    Builtin::function("fasttimes(p, q)", polymul)
        .about("The product as a rat form. Every product of rat forms is as fast.")
        .examples(&[("fasttimes(rat(x+1), rat(x-1))", "x^2-1")]),
    Builtin::form("explain(e)", explain)
        .about("Evaluates `e` and gives its value. For the polynomial products and powers that took most of the time, it prints the sizes, the method and why it won, the primes, kernel and threads, and the time.")
        .examples(&[("explain(rat(x+1)*rat(x-1))", "x^2-1")]),
];

#[derive(Debug, thiserror::Error)]
#[error("the method must be schoolbook, karatsuba, sparse, ntt or fft, and is {0:#}")]
struct UnknownMethod(Expr);

fn polymul(s: &mut Session, args: &[Expr]) -> Result {
    let choice = args.get(2).map(method_named).transpose()?;
    let operands = [s.leading_rat(&args[0])?, s.leading_rat(&args[1])?];
    let Some(choice) = choice else { return s.product_of(&operands) };
    product_by(s, &operands, choice)
}

fn method_named(name: &Expr) -> Result<Choice> {
    Ok(match name.as_word().as_deref() {
        Some("schoolbook") => Choice::Exact(Method::Schoolbook),
        Some("karatsuba") => Choice::Exact(Method::Karatsuba),
        Some("sparse") => Choice::Exact(Method::Sparse),
        Some("ntt") => Choice::Exact(Method::Ntt),
        Some("fft") => Choice::Fft,
        _ => return Err(UnknownMethod(name.clone()).into()),
    })
}

fn explain(s: &mut Session, args: &[Expr]) -> Result {
    let start = Instant::now();
    let (value, log) = log::record(|| s.eval(&args[0]));
    let value = value?;
    s.write(&explanation(&log, start.elapsed()))?;
    Ok(value)
}
