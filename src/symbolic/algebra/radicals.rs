//! Splitting roots, exponentials and logarithms into those of factors, and joining roots.

use indexmap::IndexMap;

use super::factor::{Factoring, Product};
use super::{convert, try_map};
use crate::expr::{Context, Error, Expr, Reach, Result, deeper, opt, sym};
use crate::number::{Integer, Rational, trial_divide};
use crate::poly::{Fraction, Poly};

/// Numbers under a root or a logarithm are split into primes up to here.
const TRIAL_LIMIT: u64 = 1 << 16;

impl Context {
    /// A form in which the roots, powers and logarithms are those of irreducible factors. It
    /// assumes that every factor is positive.
    pub fn radcan(&self, e: &Expr) -> Result {
        self.map_bags(e, &mut |part| {
            let split = self.split_radicals(&self.plain(part)?)?;
            self.ratsimp(&self.with_common_roots(&split)?)
        })
    }

    fn split_radicals(&self, e: &Expr) -> Result {
        if let Some(argument) = e.unary(sym::LOG) {
            let term =
                |(base, power): (Expr, Expr)| self.mul(&power, &self.call1(sym::LOG, &base)?);
            return self
                .sum(try_map(self.positive_factors(&deeper(|| self.radcan(argument))?)?, term)?);
        }
        match e.binary(sym::POWER) {
            Some((base, exponent)) if exponent.as_integer().is_none() => {
                let (base, exponent) =
                    deeper(|| Ok::<_, Error>((self.radcan(base)?, self.radcan(exponent)?)))?;
                let mut factors = Vec::new();
                for (base, power) in self.positive_factors(&base)? {
                    let total = self.expand(&self.mul(&power, &exponent)?)?;
                    factors.extend(try_map(total.terms(), |term| {
                        self.power_without_logarithm(&base, term)
                    })?);
                }
                self.product(factors)
            }
            _ if super::is_arithmetic(e) => self.map_args(e, |part| self.split_radicals(part)),
            _ => self.map_args(e, |argument| self.radcan(argument)),
        }
    }

    /// `%e^(a*log(x))` is `x^a`.
    fn power_without_logarithm(&self, base: &Expr, exponent: &Expr) -> Result {
        let logarithm = exponent.factors().iter().find(|factor| factor.is_call(sym::LOG));
        match logarithm.and_then(|logarithm| Some((logarithm, logarithm.unary(sym::LOG)?))) {
            Some((logarithm, argument)) if *base == Expr::E => {
                self.pow(argument, &self.div(exponent, logarithm)?)
            }
            _ => self.pow(base, exponent),
        }
    }

    /// Bases and exponents whose product is `e`. A sign goes into a factor where one can take it.
    fn positive_factors(&self, e: &Expr) -> Result<Vec<(Expr, Expr)>> {
        let Product { number, mut powers } = self.factor_product(e, Factoring::Rational)?;
        if number.is_zero() {
            return Ok(vec![(Expr::ZERO, Expr::ONE)]);
        }
        if number.is_negative() {
            let odd = powers.iter_mut().filter(|(base, power)| {
                power.is_odd() && !base.is_call(sym::POWER) && *base != Expr::I
            });
            match odd.min_by_key(|(base, _)| !base.terms()[0].has_minus_sign()) {
                Some((base, _)) => *base = self.neg(base)?,
                None => powers.push((Expr::MINUS_ONE, Integer::ONE)),
            }
        }
        for (side, sign) in [(number.numer().abs(), 1), (number.denom().clone(), -1)] {
            let (primes, rest) = trial_divide(&side, TRIAL_LIMIT);
            let parts = primes.into_iter().chain((!rest.is_one()).then_some((rest, 1)));
            powers.extend(
                parts.map(|(prime, power)| (prime.into(), (sign * i64::from(power)).into())),
            );
        }
        try_map(powers, |(factor, power)| {
            Ok((factor.base().clone(), self.mul(&factor.exponent(), &power.into())?))
        })
    }

    /// Cancels with `%e^x` and `%e^(x/2)` seen as powers of one variable.
    fn with_common_roots(&self, e: &Expr) -> Result {
        let (frame, _) = convert(self, [e], &[])?;
        let mut families: IndexMap<(Expr, Expr), Vec<(Expr, Integer)>> = IndexMap::new();
        for variable in frame.variables().iter().filter(|variable| variable.is_call(sym::POWER)) {
            let exponent = variable.exponent();
            let (number, rest) = exponent.split_coefficient();
            let index = number
                .and_then(Expr::as_rational)
                .map_or(Integer::ONE, |number| number.denom().clone());
            let key = (variable.base().clone(), Expr::from_factors(rest));
            families.entry(key).or_default().push((variable.clone(), index));
        }
        let mut current = e.clone();
        for ((base, rest), members) in families.into_iter().filter(|(_, members)| members.len() > 1)
        {
            let finest = members.iter().fold(Integer::ONE, |finest, (_, index)| finest.lcm(index));
            let root =
                Expr::simplified(sym::POWER, [base, self.div(&rest, &finest.clone().into())?]);
            let (frame, [whole]) = convert(self, [&current], &[root])?;
            let unit = Poly::variable(frame.variables().len(), frame.ring(), 0);
            let rewrite = |poly: Poly| {
                let places = members
                    .iter()
                    .filter_map(|(member, index)| Some((frame.index_of(member)?, index)));
                places.fold(poly, |poly, (place, index)| {
                    poly.compose(place, &unit.raise(&finest.div_exact(index)))
                })
            };
            let (above, below) = whole.parts();
            current = frame.general(self, &Fraction::new(rewrite(above), rewrite(below))?)?;
        }
        Ok(current)
    }

    /// Turns products of roots into roots of products, as `rootsconmode` allows.
    pub fn rootscontract(&self, e: &Expr) -> Result {
        let e = self.map_args(e, |part| self.rootscontract(part))?;
        let Some(factors) = e.args_of(sym::TIMES) else { return Ok(e) };
        let mut roots: Vec<(Expr, Rational, &Expr)> = Vec::new();
        let mut results = Vec::new();
        for factor in factors {
            match (factor.exponent(), factor.unary(sym::ABS)) {
                (Expr::Ratio(power), _) => {
                    roots.push((factor.base().clone(), (*power).clone(), factor))
                }
                (_, Some(inner)) => {
                    roots.push((self.pow(inner, &Expr::TWO)?, Rational::HALF, factor))
                }
                _ if *factor == Expr::I => roots.push((Expr::MINUS_ONE, Rational::HALF, factor)),
                _ => results.push(factor.clone()),
            }
        }
        let mode = self.get(opt::ROOTSCONMODE);
        let common = roots.iter().fold(Integer::ONE, |common, root| common.lcm(root.1.denom()));
        roots.sort_by(|left, right| left.1.denom().cmp(right.1.denom()));
        while let Some(first) = roots.first() {
            let index = if mode == Reach::All { common.clone() } else { first.1.denom().clone() };
            let joins = |root: &mut (Expr, Rational, &Expr)| match mode {
                Reach::All => true,
                Reach::Off => *root.1.denom() == index,
                _ => root.1.denom().mod_floor(&index).is_zero(),
            };
            let group: Vec<_> = roots.extract_if(.., joins).collect();
            if let [(_, _, alone)] = group[..] {
                results.push(alone.clone());
                continue;
            }
            let scale = Rational::from(index);
            let powers =
                try_map(group, |(base, power, _)| self.pow(&base, &(&power * &scale).into()))?;
            let radicand = deeper(|| self.rootscontract(&self.ratsimp(&self.product(powers)?)?))?;
            results.push(match radicand.is_call(sym::TIMES) {
                // Simplification would take the product apart again.
                true => Expr::simplified(sym::POWER, [radicand, scale.recip().into()]),
                false => self.pow(&radicand, &scale.recip().into())?,
            });
        }
        self.product(results)
    }
}
