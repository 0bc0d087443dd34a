//! Derivatives that keep their operand packed.

use super::frame::Frame;
use super::packed::sum_of_terms;
use super::rat_arithmetic::rat_sum;
use super::terms::draft;
use crate::expr::{Context, Expr, Result, sym};

/// The derivative of a rat form or a packed sum, given that of each of its variables. `None`
/// where it has to be taken term by term.
pub fn packed_derivative(
    cx: &Context,
    e: &Expr,
    derivative: &mut dyn FnMut(&Expr) -> Result,
) -> Result<Option<Expr>> {
    let variables = e.packed_variables().unwrap_or_default();
    let slopes = variables.iter().map(derivative).collect::<Result<Vec<_>>>()?;
    let mut varying = slopes.iter().enumerate().filter(|(_, slope)| !slope.is_zero());
    if let Some(sum) = e.packed() {
        return match (varying.next(), varying.next()) {
            (None, _) => Ok(Some(Expr::ZERO)),
            (Some((variable, slope)), None) if slope.is_one() => {
                sum_of_terms(cx, variables, sum.poly().derivative(variable)).map(Some)
            }
            _ => Ok(None),
        };
    }
    let Expr::Rat(rat) = e else { return Ok(None) };
    // The form may have been made under another modulus.
    let ring = cx.ring();
    let converted = (*rat.fraction().numerator().ring() != ring)
        .then(|| rat.fraction().clone().into_ring(&ring))
        .transpose()?;
    let fraction = converted.as_ref().unwrap_or(rat.fraction());
    let term = |(variable, slope): (usize, &Expr)| {
        Ok(draft(
            sym::TIMES,
            [
                super::RatForm::of(rat.shared_variables(), fraction.derivative(variable)?),
                slope.clone(),
            ],
        ))
    };
    rat_sum(cx, &varying.map(term).collect::<Result<Vec<_>>>()?).map(Some)
}

impl Context {
    /// The derivative of a rational function by one of its variables, which may be any expression.
    pub fn ratdiff(&self, e: &Expr, variable: &Expr) -> Result {
        let (frame, fractions) =
            Frame::convert(self, std::slice::from_ref(e), std::slice::from_ref(variable))?;
        let slope = frame.rat(fractions[0].derivative(0)?);
        let slope = self.rat(&slope, &[])?;
        Ok(if matches!(e, Expr::Rat(_)) { slope } else { slope.general() })
    }
}
