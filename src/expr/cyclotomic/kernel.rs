//! The ways in which roots of unity are written, as fractions of a turn.

use crate::expr::{Context, Expr, Result, Symbol, sym};
use crate::fourier::cyclotomic::CyclotomicField;
use crate::number::{Integer, Rational};

/// Every field has `%i`, `sqrt(2)` and `sqrt(3)`, in which the simplifier writes some roots.
const LEAST_ORDER: u64 = 24;
/// A root that would take the order of the field past this many bits counts as a variable.
const ORDER_BITS: u64 = 56;

/// The turns in `r*%pi` or `r*%i*%pi`, where these are the `unit`.
fn turns_in(angle: &Expr, unit: &[Expr]) -> Option<Rational> {
    let (coefficient, factors) = angle.split_coefficient();
    let half_turns =
        (factors == unit).then(|| coefficient.unwrap_or(&Expr::ONE).as_rational())??;
    Some(&half_turns * &Rational::HALF)
}

/// The turns in a term `r*%i*%pi` of an exponent.
pub fn imaginary_turns(term: &Expr) -> Option<Rational> {
    turns_in(term, &[Expr::I, Expr::PI])
}

/// The turns in `%e^(r*%i*%pi)` or `(-1)^r`.
pub fn exponential_turns(e: &Expr) -> Option<Rational> {
    match e.binary(sym::POWER)? {
        (Expr::Symbol(sym::E), exponent) => imaginary_turns(exponent),
        (base, Expr::Ratio(exponent)) if *base == Expr::MINUS_ONE => {
            Some(&**exponent * &Rational::HALF)
        }
        _ => None,
    }
}

/// The function and the turns in `cos(r*%pi)` and its kin.
pub fn trigonometric_turns(e: &Expr) -> Option<(Symbol, Rational)> {
    let function = e.as_node()?.op();
    let functions = [sym::SIN, sym::COS, sym::TAN, sym::COT, sym::SEC, sym::CSC];
    let angle = functions.contains(&function).then(|| e.unary(function))??;
    Some((function, turns_in(angle, &[Expr::PI])?))
}

/// The turns of the root of unity that `e` is, is a function of, or has in its exponent.
pub fn turns_behind(e: &Expr) -> Option<Rational> {
    match e.binary(sym::POWER) {
        Some((Expr::Symbol(sym::E), exponent)) => exponent.terms().iter().find_map(imaginary_turns),
        _ => exponential_turns(e).or_else(|| Some(trigonometric_turns(e)?.1)),
    }
}

/// The field of the roots of unity of this order, and of those in the expressions.
pub fn field_for(order: usize, expressions: &[Expr]) -> CyclotomicField {
    let mut order = Integer::from(order).lcm(&LEAST_ORDER.into());
    for e in expressions {
        e.any(&mut |part| {
            if let Some(larger) = turns_behind(part).map(|turns| order.lcm(turns.denom()))
                && larger.bits() <= ORDER_BITS
            {
                order = larger;
            }
            false
        });
    }
    CyclotomicField::new(order.low_limb())
}

impl Context {
    /// `exp(2*%i*%pi*turns)`.
    pub fn root_of_unity(&self, turns: &Rational) -> Result {
        self.pow(&Expr::E, &self.product([(turns + turns).into(), Expr::I, Expr::PI])?)
    }
}
