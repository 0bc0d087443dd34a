//! Sets of possible signs, and their arithmetic.

use std::cmp::Ordering;

use crate::expr::{Expr, Symbol, sym};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs(u8);

impl Signs {
    pub const NEGATIVE: Signs = Signs(1);
    pub const ZERO: Signs = Signs(2);
    pub const POSITIVE: Signs = Signs(4);
    pub const NOT_POSITIVE: Signs = Signs(1 | 2);
    pub const NOT_ZERO: Signs = Signs(1 | 4);
    pub const NOT_NEGATIVE: Signs = Signs(2 | 4);
    pub const ANY: Signs = Signs(1 | 2 | 4);
    /// Any sign, or none since the value is not real.
    pub const COMPLEX: Signs = Signs(15);
    /// Anything but zero, real or not.
    pub const COMPLEX_NOT_ZERO: Signs = Signs(13);

    pub fn of_number(e: &Expr) -> Option<Signs> {
        e.is_number().then(|| match (e.is_zero(), e.is_negative_number()) {
            (true, _) => Signs::ZERO,
            (_, true) => Signs::NEGATIVE,
            _ => Signs::POSITIVE,
        })
    }

    /// The signs of `a-b` for which `a relation b` holds.
    pub fn of_relation(relation: Symbol) -> Option<Signs> {
        Some(match relation {
            sym::LESS => Signs::NEGATIVE,
            sym::LESS_EQUAL => Signs::NOT_POSITIVE,
            sym::GREATER => Signs::POSITIVE,
            sym::GREATER_EQUAL => Signs::NOT_NEGATIVE,
            sym::IS_EQUAL => Signs::ZERO,
            sym::IS_NOT_EQUAL => Signs::NOT_ZERO,
            _ => return None,
        })
    }

    #[inline]
    pub fn implies(self, other: Signs) -> bool {
        self.0 & !other.0 == 0
    }

    pub fn allows(self, other: Signs) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_real(self) -> bool {
        self.implies(Signs::ANY)
    }

    pub fn is_definite(self) -> bool {
        self.0.count_ones() == 1
    }

    /// Whether the sign is among `wanted`, if that is known.
    #[inline]
    pub fn decide(self, wanted: Signs) -> Option<bool> {
        if self.implies(wanted) { Some(true) } else { (!self.allows(wanted)).then_some(false) }
    }

    /// What two statements about one value leave. Of two that clash, the first stands.
    pub fn and(self, other: Signs) -> Signs {
        if self.allows(other) { Signs(self.0 & other.0) } else { self }
    }

    pub fn or(self, other: Signs) -> Signs {
        Signs(self.0 | other.0)
    }

    pub fn negated(self) -> Signs {
        self.times(Signs::NEGATIVE)
    }

    pub fn plus(self, other: Signs) -> Signs {
        self.pairwise(other, |a, b| match (a, b) {
            (Signs::ZERO, sign) | (sign, Signs::ZERO) => sign,
            _ if a == b => a,
            _ => Signs::ANY,
        })
    }

    pub fn times(self, other: Signs) -> Signs {
        self.pairwise(other, |a, b| match (a, b) {
            (Signs::ZERO, _) | (_, Signs::ZERO) => Signs::ZERO,
            _ if a == b => Signs::POSITIVE,
            _ => Signs::NEGATIVE,
        })
    }

    pub fn greater(self, other: Signs) -> Signs {
        self.pairwise(other, |a, b| Signs(a.0.max(b.0)))
    }

    pub fn abs(self) -> Signs {
        self.greater(self.negated()).and(Signs::NOT_NEGATIVE)
    }

    fn pairwise(self, other: Signs, rule: impl Fn(Signs, Signs) -> Signs) -> Signs {
        if !self.is_real() || !other.is_real() {
            return Signs::COMPLEX;
        }
        let each =
            |set: Signs| [1, 2, 4].into_iter().map(Signs).filter(move |one| set.allows(*one));
        let results = each(self).flat_map(|a| each(other).map(move |b| (a, b)));
        results.fold(Signs(0), |all, (a, b)| all.or(rule(a, b)))
    }
}

impl From<Ordering> for Signs {
    #[inline]
    fn from(order: Ordering) -> Signs {
        match order {
            Ordering::Less => Signs::NEGATIVE,
            Ordering::Equal => Signs::ZERO,
            Ordering::Greater => Signs::POSITIVE,
        }
    }
}
