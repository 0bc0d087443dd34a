//! Roots of any degree modulo a factored number.

use super::{Factors, Units, factor_integer, roots_in};
use crate::number::{Integer, chinese_remainder, require_integers};
use crate::ring::{BigModulus, Ring, pow_mod};

/// The roots of a positive degree, in increasing order.
///
/// A value that is a unit or zero modulo each prime power lies in a multiplicative group, and gets
/// the roots in that group. Any other gets all its roots.
pub fn modular_roots(value: &Integer, degree: &Integer, modulus: &Factors) -> Vec<Integer> {
    let (mut roots, mut combined) = (vec![Integer::ZERO], Integer::ONE);
    let is_in_group = modulus.iter().all(|(prime, count)| {
        !(value % prime).is_zero() || (value % &prime.pow((*count).into())).is_zero()
    });
    for (prime, count) in modulus {
        let power = prime.pow((*count).into());
        let local = match value.mod_floor(&power) {
            residue if residue.is_zero() && is_in_group => vec![residue],
            residue => prime_power_roots(&residue, degree, prime, (*count).into()),
        };
        require_integers(roots.len() as f64 * local.len() as f64, combined.log2() + power.log2());
        roots = itertools::iproduct!(roots, &local)
            .filter_map(|(a, b)| {
                chinese_remainder(&[(a, combined.clone()), (b.clone(), power.clone())])
            })
            .map(|(root, _)| root)
            .collect();
        combined *= power;
    }
    roots.sort_unstable();
    roots
}

/// A root is a power of the prime times a unit, whose highest digits are free.
fn prime_power_roots(
    value: &Integer,
    degree: &Integer,
    prime: &Integer,
    count: u64,
) -> Vec<Integer> {
    let (first, step) = if value.is_zero() {
        (vec![Integer::ZERO], prime.pow(count.div_ceil(degree.to_u64().unwrap_or(u64::MAX))))
    } else {
        let (times, unit) = value.remove_factor(prime);
        let share = Integer::from(times).checked_div_exact(degree).and_then(|share| share.to_u64());
        let Some(share) = share else { return Vec::new() };
        let (scale, power) = (prime.pow(share), prime.pow(count - times));
        let units = unit_roots(&unit, degree, prime, &power);
        (units.into_iter().map(|root| root * &scale).collect(), power * scale)
    };
    let lifts = prime.pow(count) / &step;
    let total = &lifts * Integer::from(first.len());
    require_integers(total.to_f64(), count as f64 * prime.log2());
    let lifts = 0..lifts.to_u64().unwrap_or_default();
    itertools::iproduct!(&first, lifts)
        .map(|(root, lift)| root + &step * Integer::from(lift))
        .collect()
}

fn unit_roots(value: &Integer, degree: &Integer, prime: &Integer, power: &Integer) -> Vec<Integer> {
    if *power == Integer::TWO {
        return vec![value.clone()];
    }
    if prime.is_odd() {
        return odd_prime_power_roots(value, degree, prime, power);
    }
    // The units modulo a power of two are the powers of 5 and their negatives.
    let group = Units::with_size(power, factor_integer(&(power >> 2u32)));
    let among_powers = |value: &Integer| cyclic_roots(value, degree, &5.into(), &group);
    let negatives = among_powers(&if degree.is_odd() { power - value } else { value.clone() });
    among_powers(value).into_iter().chain(negatives.into_iter().map(|root| power - root)).collect()
}

/// Splits the cyclic group into the part whose size is coprime to the degree, where a root is a
/// power, and the rest, where logarithms are cheap. So `prime - 1` need not be factored.
fn odd_prime_power_roots(
    value: &Integer,
    degree: &Integer,
    prime: &Integer,
    power: &Integer,
) -> Vec<Integer> {
    let size = power / prime * (prime - 1);
    let root_count = degree.gcd(&size);
    if !pow_mod(value, &(&size / &root_count), power).is_one() {
        return Vec::new();
    }
    require_integers(root_count.to_f64(), power.log2());
    let mut coprime_size = size;
    let mut shared = factor_integer(&root_count);
    for (factor, count) in &mut shared {
        let times;
        (times, coprime_size) = coprime_size.remove_factor(factor);
        *count = times as u32;
    }
    let group = Units::with_size(power, shared);
    let generator = (1u64..)
        .map(|candidate| pow_mod(&candidate.into(), &coprime_size, power))
        .find(|candidate| group.is_generator(candidate))
        .expect("a cyclic group has a generator");
    let inverse = |a: &Integer, m: &Integer| a.inv_mod(m).expect("the two parts are coprime");
    let coprime_exponent = &group.size * inverse(&(&group.size * degree), &coprime_size);
    let coprime_root = pow_mod(value, &coprime_exponent, power);
    let shared_part = pow_mod(value, &(&coprime_size * inverse(&coprime_size, &group.size)), power);
    let roots = cyclic_roots(&shared_part, degree, &generator, &group);
    roots.into_iter().map(|root| root * &coprime_root % power).collect()
}

fn cyclic_roots(
    value: &Integer,
    degree: &Integer,
    generator: &Integer,
    group: &Units,
) -> Vec<Integer> {
    let ring = BigModulus::new(&group.modulus);
    roots_in(&ring, value, degree, &ring.embed(generator), &group.size_factors)
}
