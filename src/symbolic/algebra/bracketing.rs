//! The search for a sign change, in the language's floats of either kind.

use std::cmp::Ordering;

use super::AlgebraError;
use crate::expr::order::compare_numbers;
use crate::expr::{Context, Error, Expr, Result};
use crate::poly::roots::bracketing::{self, Outcome, Reals, Tolerance};

struct Numbers<'a>(&'a Context);

impl Reals for Numbers<'_> {
    type Number = Expr;
    type Error = Error;

    fn bits(&self) -> u64 {
        self.0.precision()
    }

    fn integer(&self, value: i64) -> Expr {
        Expr::int(value)
    }

    fn sign(a: &Expr) -> Ordering {
        if a.is_negative_number() {
            Ordering::Less
        } else if a.is_zero() {
            Ordering::Equal
        } else {
            Ordering::Greater
        }
    }

    fn compare(a: &Expr, b: &Expr) -> Ordering {
        compare_numbers(a, b)
    }

    fn add(&self, a: &Expr, b: &Expr) -> Result {
        self.0.add(a, b)
    }

    fn sub(&self, a: &Expr, b: &Expr) -> Result {
        self.0.sub(a, b)
    }

    fn mul(&self, a: &Expr, b: &Expr) -> Result {
        self.0.mul(a, b)
    }

    fn div(&self, a: &Expr, b: &Expr) -> Result {
        self.0.div(a, b)
    }
}

/// `cx` serves for arithmetic on numbers only.
pub fn find_sign_change(
    cx: &Context,
    function: &mut dyn FnMut(&Expr) -> Result,
    ends: [Expr; 2],
    tolerance: &Tolerance<Expr>,
) -> Result {
    match bracketing::find_sign_change(&Numbers(cx), function, ends, tolerance)? {
        Outcome::Root(root) => Ok(root),
        Outcome::SameSign([low, high]) => Err(AlgebraError::SameSign(low, high).into()),
    }
}
