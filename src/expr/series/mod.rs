//! Truncated series: Laurent and fractional powers, at any point, in one variable or several.

mod arithmetic;
mod axis;
mod branches;
mod elementary;
mod error;
mod expander;
mod expansion;
mod inverse;
mod one_variable;
mod pade;
mod scalars;
mod shown;
mod special;
mod symbolic;
mod taylor;
mod value;

pub use axis::{Axis, Request};
pub use error::SeriesError;
pub use one_variable::{interpolate, multieval, polynomial_degree, power_mod, revert};
pub use pade::pade;
pub use special::{DeclaredSeries, declare};
pub use taylor::taylor;
pub use value::Series;

use super::{Context, Expr, Result, Symbol, sym};
use elementary::Elementary;
use taylor::contagious;

/// The sum of terms among which is a series.
pub fn sum(cx: &Context, terms: &[Expr]) -> Result {
    contagious(cx, &Expr::verbatim(sym::PLUS, terms.iter().cloned()))
}

/// The product of factors among which is a series.
pub fn product(cx: &Context, factors: &[Expr]) -> Result {
    if factors.iter().any(Expr::is_zero) {
        return Ok(Expr::ZERO);
    }
    contagious(cx, &Expr::verbatim(sym::TIMES, factors.iter().cloned()))
}

/// A power whose base or exponent is a series.
pub fn power(cx: &Context, base: &Expr, exponent: &Expr) -> Result {
    contagious(cx, &Expr::verbatim(sym::POWER, [base.clone(), exponent.clone()]))
}

/// A function such as `sin` of a series, where that is a series.
pub fn call(cx: &Context, function: Symbol, args: &[Expr]) -> Result<Option<Expr>> {
    let is_known = function == sym::ATAN2 || Elementary::named(function).is_some();
    is_known.then(|| contagious(cx, &Expr::verbatim(function, args.iter().cloned()))).transpose()
}
