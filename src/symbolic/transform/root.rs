//! Recognises a primitive root of unity, however it is written.

use std::f64::consts::TAU;
use std::slice;

use num_complex::Complex64;

use crate::expr::cyclotomic::Precision;
use crate::expr::cyclotomic::approximation::complex_value;
use crate::expr::cyclotomic::is_provably_zero;
use crate::expr::cyclotomic::kernel::field_for;
use crate::expr::cyclotomic::read::Reader;
use crate::expr::{Context, Expr, Result};
use crate::fourier::roots::check_order;
use crate::number::{Integer, Rational};

/// A float stands for the root of unity that is this near to it.
const TOLERANCE: f64 = 1e-6;
const ESTIMATE_BITS: u64 = 128;

#[derive(Clone)]
pub enum Root {
    /// `exp(2*%i*%pi*turn/len)`, with `turn` from 1 to `len`.
    Complex {
        turn: usize,
        precision: Option<Precision>,
    },
    Residue {
        root: Integer,
        modulus: Integer,
    },
    /// Has a variable in it, and is taken on trust.
    Formal(Expr),
}

#[derive(Debug, thiserror::Error)]
enum RootError {
    #[error("expected a number or a symbol as the root of unity, found {0:#}")]
    Kind(Expr),
    #[error("{0:#} is not a primitive root of unity of order {1}: its power {1} is not 1")]
    NoRoot(Expr, usize),
    #[error("{0:#} is not a primitive root of unity of order {1}: its order is {2}")]
    Order(Expr, usize, Integer),
    #[error(
        "{0:#} is near to the root of unity {1:#}, but cannot be shown to equal it; write it in that form"
    )]
    Unproved(Expr, Expr),
}

impl Root {
    pub fn recognised(cx: &Context, len: usize, w: &Expr) -> Result<Root> {
        let w = cx.plain(w)?;
        let is_other_kind = matches!(w, Expr::Str(_) | Expr::Array(_) | Expr::Object(_));
        if is_other_kind || w.is_bag() || w.as_bool().is_some() {
            return Err(RootError::Kind(w).into());
        }
        if let (Some(modulus), Some(value)) = (cx.modulus(), w.as_rational()) {
            let root = cx.ring().residue(&value)?;
            let as_given = if value.is_integer() { value.numer() } else { &root };
            check_order(as_given, len, modulus).map_err(|error| *error)?;
            return Ok(Root::Residue { root, modulus: modulus.clone() });
        }
        if !cx.is_constant(&w) {
            return Ok(Root::Formal(w));
        }
        let precision = Precision::within(slice::from_ref(&w));
        let field = field_for(len, slice::from_ref(&w));
        let turns = match Reader::new(cx, &field).number(&w) {
            Some(number) => match number.terms() {
                [(exponent, sign)] if sign.abs().is_one() => {
                    let opposite = if sign.is_negative() { field.order() / 2 } else { 0 };
                    Some(Rational::new((exponent + opposite).into(), field.order().into()))
                }
                _ => None,
            },
            None => turns_by_estimate(cx, len, &w, precision.is_none())?,
        };
        match turns {
            None => Err(RootError::NoRoot(w, len).into()),
            Some(turns) if *turns.denom() != len.into() => {
                Err(RootError::Order(w, len, turns.denom().clone()).into())
            }
            Some(turns) => {
                let turn = (turns.numer() - 1).mod_floor(turns.denom()).low_limb() as usize + 1;
                Ok(Root::Complex { turn, precision })
            }
        }
    }
}

/// For floats and nested radicals: the root of this order that is near, which an exact constant
/// is then proved to be.
fn turns_by_estimate(
    cx: &Context,
    len: usize,
    w: &Expr,
    is_exact: bool,
) -> Result<Option<Rational>> {
    let Some(z) = complex_value(cx, w, ESTIMATE_BITS) else { return Ok(None) };
    let (z, spacing) = (Complex64::new(z.re.to_f64(), z.im.to_f64()), TAU / len as f64);
    let turn = (z.arg() / spacing).round();
    let is_near = (z - Complex64::cis(turn * spacing)).norm() < TOLERANCE.min(spacing / 16.0);
    let turns = Rational::new((turn as i64).into(), len.into());
    if is_near && is_exact {
        let root = cx.root_of_unity(&turns)?;
        if !is_provably_zero(cx, &cx.sub(w, &root)?) {
            return Err(RootError::Unproved(w.clone(), root).into());
        }
    }
    Ok(is_near.then_some(turns))
}
