//! The group of units modulo a number: its size, orders and generators.

use std::collections::BTreeMap;

use super::{Factors, factor_integer, logarithm_in, order_in, unfactor};
use crate::number::{Integer, chinese_remainder};
use crate::ring::{Ring, pow_mod, with_residues};
use crate::sorting::CompactSort;

/// Euler's totient of a factored number.
pub fn totient(factors: &Factors) -> Integer {
    factors.iter().map(|(prime, count)| prime.pow(u64::from(count - 1)) * (prime - 1)).product()
}

/// The largest order of a unit modulo a factored number.
pub fn carmichael(factors: &Factors) -> Integer {
    factors.iter().fold(Integer::ONE, |largest, factor| {
        let is_cyclic = factor.0.is_odd() || factor.1 < 3;
        largest.lcm(&(totient(&vec![factor.clone()]) >> u32::from(!is_cyclic)))
    })
}

/// The smallest primitive root of a positive modulus; none if its units are not cyclic.
pub fn primitive_root(modulus: &Integer) -> Option<Integer> {
    Units::new(modulus).primitive_root(u64::MAX)
}

/// The units modulo a positive number, or a subgroup of them, with the size factored.
pub struct Units {
    pub(super) modulus: Integer,
    pub(super) size: Integer,
    pub(super) size_factors: Factors,
}

impl Units {
    pub fn new(modulus: &Integer) -> Units {
        Units::with_size(modulus, factor_integer(&totient(&factor_integer(modulus))))
    }

    /// For a caller who has the factors of the size already.
    pub fn with_size(modulus: &Integer, size_factors: Factors) -> Units {
        Units { modulus: modulus.clone(), size: unfactor(&size_factors), size_factors }
    }

    fn power_is_one(&self, element: &Integer, exponent: &Integer) -> bool {
        self.modulus.is_one() || pow_mod(element, exponent, &self.modulus).is_one()
    }

    /// The multiplicative order; none for an element that is no unit.
    pub fn order(&self, element: &Integer) -> Option<Integer> {
        with_residues!(&self.modulus, |ring| order_in(
            ring,
            &ring.embed(element),
            &self.size_factors
        ))
        .as_ref()
        .map(unfactor)
    }

    /// The least x with `base`^x = `target`, if there is one.
    pub fn logarithm(&self, target: &Integer, base: &Integer) -> Option<Integer> {
        // The powers of a base that is no unit lose the primes that it shares with the modulus,
        // and from then on they are units modulo what is left of it.
        let target = target.mod_floor(&self.modulus);
        let (mut rest, mut power, mut steps) = (self.modulus.clone(), Integer::ONE, Integer::ZERO);
        loop {
            if (&power - &target).mod_floor(&self.modulus).is_zero() {
                return Some(steps);
            }
            let shared = base.gcd(&rest);
            if shared.is_one() {
                break;
            }
            crate::limits::checkpoint();
            rest /= shared;
            (power, steps) = ((power * base).mod_floor(&self.modulus), steps + Integer::ONE);
        }
        if rest.is_one() || !(&target % (&self.modulus / &rest)).is_zero() {
            return None;
        }
        let target = target * power.inv_mod(&rest)?;
        let later = with_residues!(&rest, |ring| {
            logarithm_in(ring, &ring.embed(&target), &ring.embed(base), &self.size_factors)
        });
        Some(later? + steps)
    }

    pub fn is_generator(&self, element: &Integer) -> bool {
        crate::limits::checkpoint();
        self.size_factors
            .iter()
            .all(|(prime, _)| !self.power_is_one(element, &(&self.size / prime)))
            && self.power_is_one(element, &self.size)
    }

    /// The smallest generator; none if the group is not cyclic, or has none up to `limit`.
    pub fn primitive_root(&self, limit: u64) -> Option<Integer> {
        let twos = self.modulus.trailing_zeros();
        let odd = &self.modulus >> twos;
        let is_cyclic = if odd.is_one() {
            twos <= 2
        } else {
            twos <= 1 && super::is_prime(&super::perfect_power(&odd).0)
        };
        let candidates =
            (0..=limit).map(Integer::from).take_while(|candidate| *candidate < self.modulus);
        is_cyclic.then(|| { candidates }.find(|candidate| self.is_generator(candidate)))?
    }
}

/// A cyclic group of units.
#[derive(Clone)]
pub struct Cycle {
    pub order: Integer,
    pub generator: Integer,
}

/// The units modulo a factored number as a direct product of cycles, each of whose orders divides
/// the next.
pub fn cyclic_factors(factors: &Factors) -> Vec<Cycle> {
    let modulus = unfactor(factors);
    if let Some(generator) = primitive_root(&modulus) {
        return vec![Cycle { order: totient(factors), generator }];
    }
    let mut cycles = Vec::new();
    for (prime, count) in factors {
        let power = prime.pow((*count).into());
        let local = match primitive_root(&power) {
            Some(root) => vec![(&power / prime * (prime - 1), root)],
            None => vec![(Integer::TWO, &power - 1), (&power / 4, 3.into())],
        };
        for (order, root) in local {
            let lifted =
                chinese_remainder(&[(root, power.clone()), (Integer::ONE, &modulus / &power)]);
            cycles.extend(lifted.map(|(generator, _)| Cycle { order, generator }));
        }
    }
    let mut by_prime: BTreeMap<Integer, Vec<Cycle>> = BTreeMap::new();
    for cycle in &cycles {
        for (prime, count) in factor_integer(&cycle.order) {
            let order = prime.pow(count.into());
            let generator = pow_mod(&cycle.generator, &(&cycle.order / &order), &modulus);
            by_prime.entry(prime).or_default().push(Cycle { order, generator });
        }
    }
    let trivial = Cycle { order: Integer::ONE, generator: Integer::ONE };
    let mut merged = vec![trivial; by_prime.values().map(Vec::len).max().unwrap_or(0)];
    for mut parts in by_prime.into_values() {
        parts.compact_sort_by(|a, b| a.order.cmp(&b.order));
        for (whole, part) in merged.iter_mut().rev().zip(parts.into_iter().rev()) {
            whole.order *= part.order;
            whole.generator = &whole.generator * part.generator % &modulus;
        }
    }
    merged
}
