//! Powers.

use super::nested_sums::nested_product;
use crate::expr::enclosure::Format;
use crate::expr::functions::branches::Sector;
use crate::expr::sign::Signs;
use crate::expr::{Context, Domain, Expr, MathError, Reach, Result, opt, polynomial, series, sym};
use crate::number::Integer;

pub(super) fn held_power(base: &Expr, exponent: &Expr) -> Expr {
    Expr::simplified(sym::POWER, [base.clone(), exponent.clone()])
}

impl Context {
    pub fn pow(&self, base: &Expr, exponent: &Expr) -> Result {
        if base.is_number() && exponent.is_number() {
            return self.power_of_numbers(base, exponent);
        }
        if exponent.as_integer().is_none()
            && !base.is_zero()
            && let Some(value) = self.approximate(sym::POWER, &[base.clone(), exponent.clone()])?
        {
            return Ok(value);
        }
        let spreads = |e: &Expr| e.is_bag() && (e.as_list().is_none() || self.get(opt::LISTARITH));
        match (base, exponent) {
            _ if base.is_verbatim() => self.pow(&self.simplify(base)?, exponent),
            (_, Expr::Rat(_)) => self.pow(base, &exponent.general()),
            _ if exponent.is_verbatim() => self.pow(base, &self.simplify(exponent)?),
            (_, Expr::Matrix(_)) if !self.get(opt::DOMXEXPT) => Ok(held_power(base, exponent)),
            _ if spreads(base) && spreads(exponent) => Ok(held_power(base, exponent)),
            _ if spreads(base) => self.map_args(base, |element| self.pow(element, exponent)),
            _ if spreads(exponent) => self.map_args(exponent, |element| self.pow(base, element)),
            (Expr::Series(_), _) | (_, Expr::Series(_)) => series::power(self, base, exponent),
            (Expr::Rat(_), _) => polynomial::rat_power(self, base, exponent),
            _ if exponent.is_one() => Ok(base.clone()),
            _ if exponent.is_zero() => self.add(exponent, &Expr::ONE),
            _ if base.is_number() => self.number_to_symbolic(base, exponent),
            (Expr::Symbol(sym::E), _) => self.exponential(exponent),
            (Expr::Symbol(sym::I), Expr::Int(n)) => self.power_of_i(n),
            (Expr::Symbol(sym::I), _) => {
                self.with_exponents_multiplied(&Expr::MINUS_ONE, &Expr::fraction(1, 2), exponent)
            }
            (Expr::Symbol(sym::PI | sym::PHI | sym::EULER_GAMMA), Expr::Float(_)) => {
                self.rounded_call(sym::POWER, &[base.clone(), exponent.clone()], Format::Float)
            }
            (Expr::Node(_), _) => self.power_of_node(base, exponent),
            _ => Ok(held_power(base, exponent)),
        }
    }

    pub(super) fn power_of_i(&self, exponent: &Integer) -> Result {
        match exponent.mod_floor(&4.into()).to_i64() {
            Some(0) => Ok(Expr::ONE),
            Some(1) => Ok(Expr::I),
            Some(2) => Ok(Expr::MINUS_ONE),
            _ => self.neg(&Expr::I),
        }
    }

    fn number_to_symbolic(&self, base: &Expr, exponent: &Expr) -> Result {
        match base {
            _ if base.is_zero() && self.sign(exponent)?.implies(Signs::NEGATIVE) => {
                Err(MathError::DivisionByZero.into())
            }
            _ if base.is_zero() || base.is_one() || *base == Expr::Float(1.0) => Ok(base.clone()),
            Expr::Ratio(ratio) => {
                let above = self.pow(&ratio.numer().clone().into(), exponent)?;
                let below = self.pow(&ratio.denom().clone().into(), &self.neg(exponent)?)?;
                self.mul(&above, &below)
            }
            _ if base.as_i64() == Some(-1) => Ok(match self.parity(exponent) {
                Some(parity) => Expr::int(if parity.is_even() { 1 } else { -1 }),
                None => held_power(base, exponent),
            }),
            _ => Ok(held_power(base, exponent)),
        }
    }

    fn power_of_node(&self, base: &Expr, exponent: &Expr) -> Result {
        if let Some((inner_base, inner)) = base.binary(sym::POWER) {
            let nested = self.power_of_power(inner_base, inner, exponent)?;
            return Ok(nested.unwrap_or_else(|| held_power(base, exponent)));
        }
        if base.is_call(sym::TIMES) {
            return self.power_of_product(base, exponent);
        }
        if base.is_call(sym::SUM)
            && self.get(opt::SUMEXPAND)
            && let Some(nested) = nested_product(self, &[held_power(base, exponent)])?
        {
            return Ok(nested);
        }
        match (base.unary(sym::ABS), exponent) {
            (Some(inside), Expr::Int(n)) if n.bits() > 1 && self.is_real(inside) => {
                if n.is_even() {
                    return self.pow(inside, exponent);
                }
                let unit = Expr::int(n.signum().into());
                self.mul(&self.pow(inside, &self.sub(exponent, &unit)?)?, &self.pow(base, &unit)?)
            }
            _ => Ok(held_power(base, exponent)),
        }
    }

    /// Whether roots follow the rules of real numbers, under which `sqrt(x^2)` is `abs(x)`.
    pub(super) fn takes_real_roots(&self) -> bool {
        self.get(opt::RADEXPAND) != Reach::Off && self.get(opt::DOMAIN) == Domain::Real
    }

    fn expands_all_roots(&self) -> bool {
        self.get(opt::RADEXPAND) == Reach::All
    }

    fn is_odd_root(&self, exponent: &Expr) -> bool {
        matches!(exponent, Expr::Ratio(r) if r.denom().is_odd()) && self.takes_real_roots()
    }

    /// `(base^inner)^outer`, where the exponents may be multiplied.
    fn power_of_power(&self, base: &Expr, inner: &Expr, outer: &Expr) -> Result<Option<Expr>> {
        let joined = |base: &Expr| self.with_exponents_multiplied(base, inner, outer).map(Some);
        if self.is_integer(outer) || self.expands_all_roots() {
            return joined(base);
        }
        let ratio = inner.as_rational();
        if let Some(r) = &ratio
            && r.numer().is_odd()
            && r.numer().cmp_abs(r.denom()).is_le()
        {
            // The angle shrinks, but a negative base may keep its own on the cut.
            let is_safe = r.denom().is_even()
                || match Sector::of(self, base)? {
                    Sector::Negative => outer.is_rational(),
                    sector => sector != Sector::Anywhere || !r.is_integer(),
                };
            return if is_safe { joined(base) } else { Ok(None) };
        }
        if self.is_presumed_real(inner) && self.complex_sign(base)?.implies(Signs::NOT_NEGATIVE) {
            return joined(base);
        }
        if !self.takes_real_roots() || !self.is_presumed_real(&held_power(base, inner)) {
            return Ok(None);
        }
        match ratio {
            _ if self.is_odd_root(outer) => joined(base),
            Some(r) if r.numer().is_even() && !self.is_real(base) => Ok(None),
            Some(r) if outer.as_rational().is_some_and(|outer| (&r * &outer).numer().is_even()) => {
                joined(base)
            }
            Some(r) if r.numer().is_even() => joined(&self.call1(sym::ABS, base)?),
            Some(_) if outer.is_rational() => joined(base),
            _ => Ok(None),
        }
    }

    /// Under a root only the factors that cannot be negative come out.
    fn power_of_product(&self, product: &Expr, exponent: &Expr) -> Result {
        let distributes = self.is_integer(exponent)
            || self.expands_all_roots()
            || (self.is_odd_root(exponent) && self.is_presumed_real(product));
        if !distributes && self.get(opt::RADEXPAND) == Reach::Off {
            return Ok(held_power(product, exponent));
        }
        let whole_power = |e: &Expr| {
            if e.is_call(sym::TIMES) { Ok(held_power(e, exponent)) } else { self.pow(e, exponent) }
        };
        let (mut outside, mut inside) = (Vec::new(), Vec::new());
        for factor in product.factors() {
            let signs = if distributes { Signs::POSITIVE } else { self.sign(factor)? };
            if signs.implies(Signs::NOT_NEGATIVE) {
                outside.push(self.pow(factor, exponent)?);
            } else if signs.implies(Signs::NEGATIVE) && factor.as_i64() != Some(-1) {
                outside.push(whole_power(&self.neg(factor)?)?);
                inside.push(Expr::MINUS_ONE);
            } else {
                inside.push(factor.clone());
            }
        }
        if outside.is_empty() {
            return Ok(held_power(product, exponent));
        }
        if !inside.is_empty() {
            outside.push(whole_power(&self.product(inside)?)?);
        }
        self.product(outside)
    }
}
