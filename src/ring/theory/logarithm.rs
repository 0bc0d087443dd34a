//! Orders, roots and discrete logarithms in a finite ring; the last by
//! Pohlig and Hellman's reduction to Pollard's rho.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::{Factors, unfactor};
use crate::limits::checkpoint;
use crate::number::{Integer, chinese_remainder, require_integers};
use crate::ring::Ring;

/// Groups up to this size are searched element by element.
const SEARCH_SIZE: u64 = 1 << 12;

/// Multipliers in the walk; from about twenty it behaves like a random one (Teske).
const MULTIPLIERS: usize = 32;

/// Walks that may end in a useless collision before the target counts as no power of the base.
const ATTEMPTS: u64 = 8;

/// The factored order of an element; none unless it divides the factored `size`.
pub fn order_in<R: Ring>(ring: &R, element: &R::Element, size: &Factors) -> Option<Factors> {
    let one = ring.one();
    let (mut order, mut factors) = (unfactor(size), size.clone());
    if ring.power(element, &order) != one {
        return None;
    }
    for (prime, count) in &mut factors {
        while *count > 0 && ring.power(element, &(&order / &*prime)) == one {
            order /= &*prime;
            *count -= 1;
        }
    }
    factors.retain(|(_, count)| *count > 0);
    Some(factors)
}

/// The least x with `base`^x = `target`, if there is one, in a group of the factored `size`.
pub fn logarithm_in<R: Ring<Element: Hash>>(
    ring: &R,
    target: &R::Element,
    base: &R::Element,
    size: &Factors,
) -> Option<Integer> {
    let factors = order_in(ring, base, size)?;
    let order = unfactor(&factors);
    if ring.power(target, &order) != ring.one() {
        return None;
    }
    let mut congruences = Vec::new();
    for (prime, count) in &factors {
        let mut cofactor = &order / prime;
        let small_base = ring.power(base, &cofactor);
        let (mut known, mut place) = (Integer::ZERO, Integer::ONE);
        for _ in 0..*count {
            let unexplained = ring.mul(target, &ring.power(base, &(&order - &known)));
            known +=
                prime_order_log(ring, &ring.power(&unexplained, &cofactor), &small_base, prime)?
                    * &place;
            place *= prime;
            cofactor /= prime;
        }
        congruences.push((known, place));
    }
    chinese_remainder(&congruences).map(|(logarithm, _)| logarithm)
}

/// The roots of a positive degree among the powers of `generator`, whose order is `size`.
pub fn roots_in<R: Ring<Element: Hash>>(
    ring: &R,
    value: &R::Element,
    degree: &Integer,
    generator: &R::Element,
    size: &Factors,
) -> Vec<R::Element> {
    let order = unfactor(size);
    let (count, inverse, _) = degree.extended_gcd(&order);
    let logarithm = logarithm_in(ring, value, generator, size);
    let Some(share) = logarithm.and_then(|logarithm| logarithm.checked_div_exact(&count)) else {
        return Vec::new();
    };
    require_integers(count.to_f64(), order.log2() + 8.0 * size_of::<R::Element>() as f64);
    let first = ring.power(generator, &(share * inverse).mod_floor(&order));
    let root_of_unity = ring.power(generator, &(order / &count));
    std::iter::successors(Some(first), |root| Some(ring.mul(root, &root_of_unity)))
        .take(count.to_usize().unwrap_or(usize::MAX))
        .inspect(|_| checkpoint())
        .collect()
}

fn prime_order_log<R: Ring<Element: Hash>>(
    ring: &R,
    target: &R::Element,
    base: &R::Element,
    order: &Integer,
) -> Option<Integer> {
    let one = ring.one();
    let powers = std::iter::successors(Some(one), |power| Some(ring.mul(power, base)));
    let searched = order.to_u64().map_or(SEARCH_SIZE, |order| order.min(SEARCH_SIZE));
    let found = powers.take(searched as usize).position(|power| power == *target);
    if found.is_some() || *order == searched.into() {
        return found.map(Integer::from);
    }
    (0..ATTEMPTS).find_map(|seed| walk(ring, target, base, order, seed))
}

/// Multiplies by random products base^a target^b until the walk closes a cycle, whose exponents
/// then sum to a relation between the two.
fn walk<R: Ring<Element: Hash>>(
    ring: &R,
    target: &R::Element,
    base: &R::Element,
    order: &Integer,
    seed: u64,
) -> Option<Integer> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let exponents =
        [(); MULTIPLIERS].map(|()| [(); 2].map(|()| Integer::from(rng.u128(..)) % order));
    let multipliers =
        exponents.each_ref().map(|[a, b]| ring.mul(&ring.power(base, a), &ring.power(target, b)));
    let mut walker = multipliers[0].clone();
    for lap in (0..u64::BITS).map(|doublings| 1u64 << doublings) {
        let (anchor, mut uses) = (walker.clone(), [0u64; MULTIPLIERS]);
        for _ in 0..lap {
            checkpoint();
            let choice = FxBuildHasher.hash_one(&walker) as usize % MULTIPLIERS;
            walker = ring.mul(&walker, &multipliers[choice]);
            uses[choice] += 1;
            if walker == anchor {
                let [a, b]: [Integer; 2] = [0, 1].map(|side| {
                    exponents.iter().zip(uses).map(|(pair, n)| &pair[side] * Integer::from(n)).sum()
                });
                return Some((-a * b.inv_mod(order)?).mod_floor(order));
            }
        }
    }
    None
}
