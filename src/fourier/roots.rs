//! Roots of unity modulo a number, and primes that have them.

use itertools::Itertools;

use super::prime_factors;
use crate::limits::checkpoint;
use crate::number::{Integer, chinese_remainder, require_integers};
use crate::ring::{Factors, Units, factor_integer, is_prime, perfect_power, pow_mod, trial_divide};

/// Beyond trial division, only a part up to this size is split into its primes.
const FACTORED_BITS: u64 = 140;
const TRIAL_BOUND: u64 = 1 << 16;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum RootError {
    #[error("there is no primitive root of unity of order {len} modulo {modulus}, because {len} does not divide {}; the prime {better} has one", modulus - 1)]
    NoneModuloPrime { len: usize, modulus: Integer, better: Integer },
    #[error(
        "no root of unity of order {len} modulo {modulus} gives a transform with an inverse, because {len} does not divide {factor}-1 for its prime factor {factor}; the prime {better} has one"
    )]
    NoneModuloFactor { len: usize, modulus: Integer, factor: Integer, better: Integer },
    #[error("the modulus is composite and too large to factor, so the root has to be given")]
    Unfactored,
    #[error(
        "{root} is not a primitive root of unity of order {len} modulo {modulus}: its power {len} is {power}, not 1"
    )]
    NoRoot { root: Integer, len: usize, modulus: Integer, power: Integer },
    #[error(
        "{root} is not a primitive root of unity of order {len} modulo {modulus}: its order is {order}"
    )]
    NotPrimitive { root: Integer, len: usize, modulus: Integer, order: usize },
    #[error(
        "the transform at {root} has no inverse modulo {modulus}, because {root}^{exponent}-1 shares the factor {factor} with the modulus; the prime {better} has a root of order {len}"
    )]
    NoInverse {
        root: Integer,
        len: usize,
        modulus: Integer,
        exponent: usize,
        factor: Integer,
        better: Integer,
    },
}

/// The errors are large, and rare.
pub type Checked<T> = Result<T, Box<RootError>>;

/// The least prime above `bound` that has a primitive root of unity of order `len`.
pub fn prime_with_root(len: usize, bound: &Integer) -> Integer {
    let len = Integer::from(len);
    let first = ((bound - 1).div_floor(&len) + 1) * &len + 1;
    let mut candidates = std::iter::successors(Some(first), |last| Some(last + &len));
    candidates.find(passes_as_prime).expect("the primes never end")
}

fn passes_as_prime(candidate: &Integer) -> bool {
    checkpoint();
    is_prime(candidate)
}

/// The primes below `bound` of the form `c*2^twos + 1`.
pub fn fft_primes(twos: u64, bound: &Integer) -> Vec<Integer> {
    if !bound.is_positive() || twos >= bound.bits() {
        return Vec::new();
    }
    let step = Integer::ONE << twos;
    require_integers((bound >> twos).to_f64() / bound.bits() as f64 * 3.0, bound.bits() as f64);
    let candidates = std::iter::successors(Some(&step + 1), |last| Some(last + &step));
    candidates.take_while(|candidate| candidate < bound).filter(passes_as_prime).collect()
}

/// A root of order `len` modulo every prime power in the modulus: in each, a power of the least
/// primitive root.
pub fn root_of_unity(len: usize, modulus: &Integer) -> Checked<Integer> {
    let mut congruences = Vec::new();
    for (prime, count) in primes_of_modulus(len, modulus)? {
        let power = prime.pow(count.into());
        let mut size = easy_factors(&(&prime - 1), len);
        size.extend((count > 1).then(|| (prime.clone(), count - 1)));
        let exponent = (&power - power.div_exact(&prime)).div_exact(&len.into());
        let generator =
            Units::with_size(&power, size).primitive_root(u64::MAX).unwrap_or(Integer::ONE);
        congruences.push((pow_mod(&generator, &exponent, &power), power));
    }
    Ok(chinese_remainder(&congruences).expect("the moduli are coprime").0)
}

/// The factors of a modulus that has a root of order `len`.
fn primes_of_modulus(len: usize, modulus: &Integer) -> Checked<Factors> {
    let factors =
        if is_prime(modulus) { vec![(modulus.clone(), 1)] } else { easy_factors(modulus, 1) };
    let lacks_root = |prime: &Integer| !(prime - 1).mod_floor(&len.into()).is_zero();
    let Some((factor, _)) = factors.iter().find(|(prime, _)| !is_prime(prime) || lacks_root(prime))
    else {
        return Ok(factors);
    };
    if !is_prime(factor) {
        return Err(RootError::Unfactored.into());
    }
    let (better, modulus) = (prime_with_root(len, modulus), modulus.clone());
    Err(Box::new(if *factor == modulus {
        RootError::NoneModuloPrime { len, modulus, better }
    } else {
        RootError::NoneModuloFactor { len, modulus, factor: factor.clone(), better }
    }))
}

/// The prime factors, those of `len` among them, but for a large rest that stays whole. A
/// generator found with such a rest still gives a root of order exactly `len`.
fn easy_factors(n: &Integer, len: usize) -> Factors {
    let (mut factors, mut rest) = trial_divide(n, TRIAL_BOUND);
    for prime in prime_factors(len).into_iter().dedup().map(Integer::from) {
        let count;
        (count, rest) = rest.remove_factor(&prime);
        factors.extend((count > 0).then_some((prime, count as u32)));
    }
    if rest.bits() <= FACTORED_BITS {
        factors.extend(factor_integer(&rest));
    } else {
        factors.push(perfect_power(&rest));
    }
    factors
}

/// Checks that the order of `root` is exactly `len`.
pub fn check_order(root: &Integer, len: usize, modulus: &Integer) -> Checked<()> {
    let power_to = |exponent: usize| pow_mod(root, &exponent.into(), modulus);
    let power = power_to(len);
    let lower =
        |order: usize, prime| if power_to(order / prime).is_one() { order / prime } else { order };
    let order = prime_factors(len).into_iter().fold(len, lower);
    if power.is_one() && order == len {
        return Ok(());
    }
    // That no root at all would do is the more useful news.
    if is_prime(modulus) {
        primes_of_modulus(len, modulus)?;
    }
    let (root, modulus) = (root.clone(), modulus.clone());
    Err(Box::new(if power.is_one() {
        RootError::NotPrimitive { root, len, modulus, order }
    } else {
        RootError::NoRoot { root, len, modulus, power }
    }))
}

/// Checks that the transform at `root` has an inverse. The length is then a unit too.
pub fn check_invertible(root: &Integer, len: usize, modulus: &Integer) -> Checked<()> {
    check_order(root, len, modulus)?;
    for exponent in prime_factors(len).into_iter().dedup().map(|prime| len / prime) {
        let factor = (pow_mod(root, &exponent.into(), modulus) - 1).gcd(modulus);
        if !factor.is_one() {
            let (root, better, modulus) =
                (root.clone(), prime_with_root(len, modulus), modulus.clone());
            return Err(
                RootError::NoInverse { root, len, modulus, exponent, factor, better }.into()
            );
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_is_found_exactly_where_one_is_suitable() {
        for (modulus, len) in (2..100).map(Integer::from).cartesian_product(1..=8) {
            let suits = |root: &Integer| check_invertible(root, len, &modulus).is_ok();
            match root_of_unity(len, &modulus) {
                Ok(root) => assert!(suits(&root), "{len} modulo {modulus}"),
                Err(_) => assert!(!(0..modulus.low_limb()).any(|root| suits(&root.into()))),
            }
        }
    }

    #[test]
    fn a_prime_whose_predecessor_cannot_be_factored_has_its_roots() {
        let len = 2 * 65537;
        let prime = prime_with_root(len, &Integer::from(3).pow(200));
        assert_eq!(check_invertible(&root_of_unity(len, &prime).unwrap(), len, &prime), Ok(()));
    }
}
