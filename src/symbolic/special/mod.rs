//! Special functions and the functions of number theory, on numbers and on symbols.
//! A function of `(cx, args)` is a rule of the simplifier: `None` leaves the call as it is.

pub mod bits;
pub mod factorial_forms;
pub mod factorials;
pub mod gamma;
pub mod orthogonal;
pub mod remainder;
pub mod sequences;
pub mod steps;
pub mod zeta;

use crate::expr::enclosure::{Format, is_closed};
use crate::expr::{Context, Error, Expr, MathError, Result, Symbol, Wanted, sym};
use crate::number::capped_size;

/// The call, left as it is.
pub fn unevaluated(name: &str, args: &[Expr]) -> Expr {
    Expr::simplified(Symbol::new(name), args.iter().map(Expr::general))
}

pub fn undefined(name: &str, args: &[Expr]) -> Error {
    MathError::Undefined(unevaluated(name, args)).into()
}

/// A function of constants, as a big float of this many bits.
pub fn at_precision(cx: &Context, function: Symbol, args: &[Expr], bits: u64) -> Result {
    if let Some(open) = args.iter().find(|arg| !is_closed(arg)) {
        return Err(Wanted::Real.but_found(open));
    }
    cx.rounded_call(function, args, Format::Digits(bits))
}

/// The `capped_size` of an integer that is not negative.
pub fn natural(e: &Expr) -> Option<u64> {
    e.general().as_integer().filter(|n| !n.is_negative()).map(capped_size)
}

/// Applies a rule to each element, if the argument is a set.
pub fn over_set(cx: &Context, name: &str, e: &Expr) -> Result<Option<Expr>> {
    let each = |element: &Expr| cx.call1(Symbol::new(name), element);
    e.is_call(sym::SET).then(|| cx.map_args(e, each)).transpose()
}
