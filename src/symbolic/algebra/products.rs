//! Products of rat forms by a chosen method.

use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result};
use crate::fourier::float_product;
use crate::poly::mul::Method;
use crate::poly::{Fraction, Poly};

#[derive(Clone, Copy)]
pub enum Choice {
    Exact(Method),
    /// A transform in floating point, refused unless rounding gives the exact product.
    Fft,
}

impl Choice {
    fn multiply(self, left: &Poly, right: &Poly) -> Result<Poly> {
        Ok(match self {
            Self::Exact(method) => left.mul_by(right, method)?,
            Self::Fft => float_product(left, right)?,
        })
    }
}

pub fn product_by(cx: &Context, operands: &[Expr; 2], choice: Choice) -> Result {
    let (frame, fractions) = Frame::for_rat_forms(cx, operands, &[])?;
    let (left, right) = (&fractions[0], &fractions[1]);
    let numerator = choice.multiply(left.numerator(), right.numerator())?;
    let product = match (left.denominator(), right.denominator()) {
        (None, None) => numerator.into(),
        (Some(only), None) | (None, Some(only)) => Fraction::new(numerator, only.clone())?,
        (Some(left), Some(right)) => Fraction::new(numerator, choice.multiply(left, right)?)?,
    };
    Ok(frame.rat(frame.relations().normalize(product)?))
}
