//! The value of a rational function at one point, modulo a prime.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::unknowns::is_independent;
use crate::expr::{Context, Expr, Node, deeper, sym};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational, WordModulus};

const PRIME: u64 = (1 << 62) - 57;

struct Image<'a> {
    cx: &'a Context,
    field: WordModulus,
    random: fastrand::Rng,
    unknowns: FxHashMap<Expr, u64>,
    /// An expansion by minors shares most of its nodes.
    shared: FxHashMap<*const Node, u64>,
    has_pole: bool,
}

/// Whether the image shows that `e` is not zero. `None` unless `e` is rational in independent
/// unknowns and `%pi`.
pub fn is_nonzero(cx: &Context, e: &Expr) -> Option<bool> {
    let mut image = Image {
        cx,
        field: WordModulus::new(PRIME),
        random: fastrand::Rng::with_seed(PRIME),
        unknowns: FxHashMap::default(),
        shared: FxHashMap::default(),
        has_pole: false,
    };
    Some(image.of(e)? != 0 && !image.has_pole)
}

impl Image<'_> {
    fn of(&mut self, e: &Expr) -> Option<u64> {
        let Expr::Node(node) = e else {
            return match e.exact_value() {
                Some(number) => Some(self.number(&number)),
                None => self.unknown(e),
            };
        };
        if let Some(&known) = self.shared.get(&Rc::as_ptr(node)) {
            return Some(known);
        }
        let value = deeper(|| self.compound(e))?;
        if Rc::strong_count(node) > 1 {
            self.shared.insert(Rc::as_ptr(node), value);
        }
        Some(value)
    }

    fn compound(&mut self, e: &Expr) -> Option<u64> {
        checkpoint();
        let field = self.field;
        if let Some(sum) = e.packed().filter(|sum| !sum.poly().ring().is_modular()) {
            let values: Vec<_> =
                sum.variables().iter().map(|v| self.of(v)).collect::<Option<_>>()?;
            let mut total = 0;
            for (monomial, coefficient) in sum.poly().terms() {
                let mut term = field.reduce_integer(&coefficient);
                for (variable, exponent) in monomial.powers() {
                    term = field.mul(term, self.power(values[*variable], exponent));
                }
                total = field.add(total, term);
            }
            let scale = self.number(&Rational::from(sum.poly().denominator().clone()).recip());
            return Some(field.mul(total, scale));
        }
        if let Some(terms) = e.args_of(sym::PLUS) {
            return terms.iter().try_fold(0, |sum, term| Some(field.add(sum, self.of(term)?)));
        }
        if let Some(factors) = e.args_of(sym::TIMES) {
            return factors.iter().try_fold(1, |all, own| Some(field.mul(all, self.of(own)?)));
        }
        match e.binary(sym::POWER) {
            Some((base, Expr::Int(exponent))) => self.of(base).map(|b| self.power(b, exponent)),
            _ => self.unknown(e),
        }
    }

    fn number(&mut self, value: &Rational) -> u64 {
        let [above, below] = [value.numer(), value.denom()].map(|n| self.field.reduce_integer(n));
        let inverse = if below == 1 { 1 } else { self.inverse(below) };
        self.field.mul(above, inverse)
    }

    fn inverse(&mut self, value: u64) -> u64 {
        self.has_pole |= value == 0;
        self.field.inv(value).unwrap_or(0)
    }

    fn power(&mut self, base: u64, exponent: &Integer) -> u64 {
        let base = if exponent.is_negative() { self.inverse(base) } else { base };
        let size = exponent.abs();
        let reduced = || size.mod_floor(&(PRIME - 1).into()).low_limb() + PRIME - 1;
        self.field.pow(base, size.to_u64().unwrap_or_else(reduced))
    }

    fn unknown(&mut self, e: &Expr) -> Option<u64> {
        if let Some(&known) = self.unknowns.get(e) {
            return Some(known);
        }
        // One transcendental number is as good as a variable.
        (e.is_symbol(sym::PI) || is_independent(self.cx, e)).then(|| {
            let value = self.random.u64(1..PRIME);
            self.unknowns.insert(e.clone(), value);
            value
        })
    }
}
