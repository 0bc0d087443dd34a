//! Solving recurrences.

use super::exactly;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result};
use crate::symbolic::calculus::recurrences;

#[derive(Debug, thiserror::Error)]
#[error(
    "solve_rec found no solution: it takes linear recurrences of the first order, and those with \
     constant coefficients whose right side is made of polynomials and powers"
)]
struct Unsolved;

pub const BUILTINS: &[Builtin] = &[Builtin::function("solve_rec(equation, term, ...)", solve_rec)
    .about("The general term of a linear recurrence that has constant coefficients or is of the first order; otherwise `false`, with a warning. Initial values may follow, and the constants that they leave free are `%k[1]`, `%k[2]` and so on.")
    .examples(&[
        ("solve_rec(a[n] = 3*a[n-1]+2, a[n], a[0] = 0)", "a[n] = 3^n-1"),
        ("solve_rec(u(n+2) = 6*u(n+1)-9*u(n), u(n))", "u(n) = (%k[2]*n+%k[1])*3^n"),
    ])];

fn solve_rec(s: &mut Session, args: &[Expr]) -> Result {
    let conditions: Vec<_> = args[2..].iter().flat_map(Expr::items_or_self).collect();
    let solution =
        exactly(s, |s| recurrences::solve_recurrence(s, &args[0], &args[1], &conditions))?;
    if solution.is_none() {
        s.warn(Unsolved);
    }
    Ok(solution.map_or(Expr::FALSE, |value| Expr::equation(args[1].clone(), value)))
}
