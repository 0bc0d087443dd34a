//! The values of a transform after each of its stages, as text.

use itertools::Itertools;

use crate::expr::{Context, Expr, Result};
use crate::fourier::{digit_reversal, prime_factors};
use crate::symbolic::transform::Transform;

pub struct Steps<'a> {
    pub cx: &'a Context,
    pub transform: &'a Transform,
    pub input: &'a [Expr],
    pub text: &'a dyn Fn(&Expr) -> String,
}

impl Steps<'_> {
    /// Hands over the lines one by one.
    pub fn write(&self, mut write: impl FnMut(&str) -> Result<()>) -> Result<()> {
        let (len, text) = (self.input.len(), self.text);
        let radices = prime_factors(len);
        let (order, powers) = (digit_reversal(&radices), self.transform.powers(self.cx)?);
        let digits = (len - 1).to_string().len();

        let factored = if radices.len() > 1 {
            format!(" = {}", radices.iter().join("*"))
        } else {
            String::new()
        };
        write(&format!(
            "FFT of length {len}{factored} by decimation in time, at w = {}",
            text(&powers[1 % len])
        ))?;
        write(&format!(
            "input in {}-reversed order",
            if len.is_power_of_two() { "bit" } else { "digit" }
        ))?;
        for (place, &index) in order.iter().enumerate() {
            write(&format!(
                "  x{place:<digits$} <- a{index:<digits$} = {}",
                text(&self.input[index])
            ))?;
        }

        let mut span = 1;
        for (stage, &radix) in radices.iter().enumerate() {
            let (size, step) = (span * radix, len / (span * radix));
            let subtracts = radix == 2 && self.transform.half_turn_negates();
            let used = if subtracts { span } else { size };
            let twiddles =
                (0..used).map(|k| format!("w^{} = {}", k * step, text(&powers[k * step])));
            write(&format!(
                "stage {}: radix {radix}, from length {span} to length {size}",
                stage + 1
            ))?;
            write(&format!("  twiddle factors: {}", { twiddles }.join(", ")))?;

            let formulas: Vec<_> =
                (0..len).map(|place| formula(place, span, radix, step, subtracts)).collect();
            let width = formulas.iter().map(String::len).max().unwrap_or(0);
            for start in (0..len).step_by(size) {
                for (place, value) in (start..).zip(self.block(order[start], step)?) {
                    write(&format!(
                        "  x{place:<digits$} <- {:width$} = {}",
                        formulas[place],
                        text(&value)
                    ))?;
                }
            }
            span = size;
        }
        Ok(())
    }

    /// The transform at `w^step` of every `step`-th input from `first` on. Spread out with zeros,
    /// they have that as the start of their whole transform.
    fn block(&self, first: usize, step: usize) -> Result<Vec<Expr>> {
        let zero = self.cx.mul(&Expr::ZERO, &self.input[0])?;
        let spread = |j: usize| {
            if j.is_multiple_of(step) { self.input[first + j].clone() } else { zero.clone() }
        };
        let mut sums =
            self.transform.apply(self.cx, &(0..self.input.len()).map(spread).collect_vec())?;
        sums.truncate(self.input.len() / step);
        Ok(sums)
    }
}

/// How the value at a place comes from those of the stage before.
fn formula(place: usize, span: usize, radix: usize, step: usize, subtracts: bool) -> String {
    let size = span * radix;
    let (k, first) = (place % size, place - place % size + place % span);
    let term = |digit: usize| {
        let (sign, power) =
            if subtracts && k >= span { ('-', k - span) } else { ('+', digit * k % size) };
        format!(" {sign} w^{}*x{}", power * step, first + digit * span)
    };
    format!("x{first}{}", (1..radix).map(term).join(""))
}
