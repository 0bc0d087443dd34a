//! A number to the power of a number.

use std::collections::BTreeMap;

use super::power::held_power;
use crate::expr::enclosure::Format;
use crate::expr::{Context, Expr, MathError, Result, opt, sym};
use crate::limits::require_memory;
use crate::number::{BigFloat, Integer, Rational};
use crate::ring::{factor_integer, trial_divide};

/// Radicands up to this size are factored completely, and larger ones only by trial.
const FACTORED_BITS: u64 = 100;
const TRIAL_BOUND: u64 = 10_000;

impl Context {
    pub(super) fn power_of_numbers(&self, base: &Expr, exponent: &Expr) -> Result {
        if base.is_zero() && exponent.is_zero() {
            return Err(MathError::ZeroToZero.into());
        }
        if base.is_zero() && exponent.is_negative_number() {
            return Err(MathError::DivisionByZero.into());
        }
        match (base, exponent) {
            (Expr::Int(_) | Expr::Ratio(_), Expr::Int(n)) => self.integer_power(base, n),
            _ if base.is_zero() => self.mul(base, exponent),
            (Expr::Int(_) | Expr::Ratio(_), Expr::Ratio(r)) if !self.get(opt::NUMER) => {
                let (numer, denom) = base.as_rational().unwrap_or_default().into_parts();
                self.mul(&self.root_of_integer(&numer, r)?, &self.root_of_integer(&denom, &-&**r)?)
            }
            _ if base.is_negative_number() => self.inexact_power_of_negative(base, exponent),
            (Expr::BigFloat(_), _) | (_, Expr::BigFloat(_)) => self.big_float_power(base, exponent),
            _ => self.float_power(base, exponent),
        }
    }

    fn integer_power(&self, base: &Expr, exponent: &Integer) -> Result {
        match (base.as_i64(), exponent.to_i64()) {
            (Some(0 | 1), _) if !exponent.is_zero() => Ok(base.clone()),
            (Some(-1), _) => Ok(Expr::int(if exponent.is_even() { 1 } else { -1 })),
            (_, Some(n)) => match base {
                Expr::Int(base) if n >= 0 => Ok(base.pow(n as u64).into()),
                _ => self.fraction_or_float(base.as_rational().unwrap_or_default().pow(n)),
            },
            (_, None) => {
                require_memory(exponent.abs().to_f64() / 8.0);
                Ok(held_power(base, &exponent.clone().into()))
            }
        }
    }

    fn inexact_power_of_negative(&self, base: &Expr, exponent: &Expr) -> Result {
        let size = || self.pow(&self.neg(base)?, exponent);
        let exact = exponent.exact_value().unwrap_or_default();
        if exact.is_integer() || (exponent.is_rational() && exact.denom().is_odd()) {
            return if exact.numer().is_even() { size() } else { self.neg(&size()?) };
        }
        if *exact.denom() == Integer::TWO {
            return self.mul(&self.power_of_i(exact.numer())?, &size()?);
        }
        let is_big = [base, exponent].iter().any(|e| matches!(e, Expr::BigFloat(_)));
        if self.get(opt::NUMER_PBRANCH) || is_big {
            let format = if is_big { Format::BigFloat(self.precision()) } else { Format::Float };
            return self.rounded_call(sym::POWER, &[base.clone(), exponent.clone()], format);
        }
        if !self.get(opt::NUMER) || base.as_i64() == Some(-1) {
            return Ok(held_power(base, exponent));
        }
        self.expand(&self.mul(&size()?, &held_power(&Expr::MINUS_ONE, exponent))?)
    }

    /// An operand that no float holds is not rounded first, since the power would magnify that.
    fn float_power(&self, base: &Expr, exponent: &Expr) -> Result {
        match (base.exact_f64(), exponent.exact_f64()) {
            (Some(x), y) if y == Some(0.5) || is_half(exponent) => Expr::float(x.sqrt()),
            (Some(x), Some(y)) => Expr::float(x.powf(y)),
            (Some(x), None) if *exponent == Expr::fraction(1, 3) => Expr::float(libm::cbrt(x)),
            _ => self.rounded_call(sym::POWER, &[base.clone(), exponent.clone()], Format::Float),
        }
    }

    fn big_float_power(&self, base: &Expr, exponent: &Expr) -> Result {
        let bits = self.precision();
        let exact = |e: &Expr| match e {
            Expr::BigFloat(x) => Some((**x).clone()),
            Expr::Int(n) => Some(BigFloat::from_integer(n.clone(), bits.max(n.bits()))),
            _ => None,
        };
        match (exact(base), exact(exponent)) {
            (Some(x), _) if is_half(exponent) => Ok(x.sqrt(bits).into()),
            (Some(x), Some(y)) => Ok(x.pow(&y, bits).into()),
            _ => self.rounded_call(
                sym::POWER,
                &[base.clone(), exponent.clone()],
                Format::BigFloat(bits),
            ),
        }
    }

    /// `n^exponent` with every perfect power taken out from under the root.
    fn root_of_integer(&self, n: &Integer, exponent: &Rational) -> Result {
        if n.is_negative() {
            let size = self.root_of_integer(&n.abs(), exponent)?;
            return self.mul(&self.root_of_minus_one(exponent)?, &size);
        }
        if n.is_one() {
            return Ok(Expr::ONE);
        }
        let Some(degree) = exponent.denom().to_u64() else {
            return Ok(held_power(&n.clone().into(), &exponent.clone().into()));
        };
        let mut outside = Integer::ONE;
        let mut radicands = BTreeMap::<u64, Integer>::new();
        for (factor, count) in factors_for_root(n, degree) {
            outside *= factor.pow(count / degree);
            let left = Rational::new((count % degree).into(), degree.into());
            if let (Some(power @ 1..), Some(degree)) =
                (left.numer().to_u64(), left.denom().to_u64())
            {
                *radicands.entry(degree).or_insert(Integer::ONE) *= factor.pow(power);
            }
        }
        let mut factors = vec![self.integer_power(&outside.into(), exponent.numer())?];
        for (degree, radicand) in radicands {
            let power = Rational::new(exponent.numer().clone(), degree.into());
            factors.push(held_power(&radicand.into(), &power.into()));
        }
        self.product(factors)
    }

    fn root_of_minus_one(&self, exponent: &Rational) -> Result {
        let (numer, denom) = (exponent.numer(), exponent.denom());
        if *denom == Integer::TWO {
            return self.power_of_i(numer);
        }
        if denom.is_odd() && self.takes_real_roots() {
            return self.integer_power(&Expr::MINUS_ONE, numer);
        }
        if !self.takes_real_roots() && self.get(opt::M1PBRANCH) {
            return self
                .pow(&Expr::E, &self.product([exponent.clone().into(), Expr::I, Expr::PI])?);
        }
        let whole = exponent.floor();
        let root = held_power(&Expr::MINUS_ONE, &(exponent - &whole.clone().into()).into());
        if whole.is_even() { Ok(root) } else { self.neg(&root) }
    }
}

fn is_half(e: &Expr) -> bool {
    matches!(e, Expr::Ratio(ratio) if **ratio == Rational::HALF)
}

/// Coprime factors of `n` with their multiplicities, as far as they are cheap to find.
fn factors_for_root(n: &Integer, degree: u64) -> Vec<(Integer, u64)> {
    let exact_root = |n: &Integer| {
        let degree = u32::try_from(degree).ok().filter(|&degree| u64::from(degree) <= n.bits())?;
        Some(n.nth_root(degree)).filter(|root| root.pow(degree.into()) == *n)
    };
    if let Some(root) = exact_root(n) {
        return vec![(root, degree)];
    }
    let (mut factors, rest) = trial_divide(n, TRIAL_BOUND);
    if rest.bits() <= FACTORED_BITS {
        factors.extend(factor_integer(&rest));
    } else {
        factors.push(exact_root(&rest).map_or((rest, 1), |root| (root, degree as u32)));
    }
    factors.into_iter().map(|(factor, count)| (factor, count.into())).collect()
}
