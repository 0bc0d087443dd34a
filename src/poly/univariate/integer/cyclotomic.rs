//! Cyclotomic polynomials, and finding them among the factors of a polynomial.

use itertools::Itertools;

use super::{divide_exact, gcd};
use crate::limits::checkpoint;
use crate::number::{Integer, WordModulus, is_prime_word};
use crate::poly::univariate::{inflate, product, reversed, zeros};
use crate::poly::{BaseRing, Monomial, Poly};
use crate::ring::{Integers, factor_integer};

/// The minimal polynomial of the primitive roots of unity of a positive order.
pub fn cyclotomic(order: usize) -> Poly {
    let primes = factor_integer(&order.into()).into_iter().filter_map(|(p, _)| p.to_usize());
    let primes = primes.collect_vec();
    let radical = primes.iter().product::<usize>();
    let power = |degree: usize| Monomial::power(0, Integer::from(degree * (order / radical)));
    let terms = from_primes(radical, &primes).into_iter().enumerate().map(|(i, c)| (power(i), c));
    Poly::from_terms(1, &BaseRing::Rationals, terms)
}

/// The product of `(1 - x^d)^(±1)` over the divisors of the order's radical, as a power series.
/// It reads the same backwards, so half of it is enough.
fn from_primes(order: usize, primes: &[usize]) -> Vec<Integer> {
    if order == 1 {
        return vec![Integer::MINUS_ONE, Integer::ONE];
    }
    let degree: usize = primes.iter().map(|prime| prime - 1).product();
    let mut f = zeros(&Integers, degree + 1);
    let half = degree / 2 + 1;
    f[0] = Integer::ONE;
    // In this order each prefix of the primes gives a cyclotomic polynomial or its inverse, so
    // that the coefficients stay small on the way.
    for subset in 0..1usize << primes.len() {
        checkpoint();
        let chosen = primes.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
        let divisor: usize = chosen.map(|(_, prime)| prime).product();
        if (primes.len() - subset.count_ones() as usize).is_multiple_of(2) {
            (divisor..half).rev().for_each(|i| f[i] = &f[i] - &f[i - divisor]);
        } else {
            (divisor..half).for_each(|i| f[i] = &f[i] + &f[i - divisor]);
        }
    }
    (half..=degree).for_each(|i| f[i] = f[degree - i].clone());
    inflate(&Integers, &f, order / primes.iter().product::<usize>())
}

/// Moves the cyclotomic factors out of a square-free `f` with `f(0)` not zero. They split into
/// many factors modulo every prime, which makes them the worst case for recombination.
pub fn remove_cyclotomic_factors(f: &mut Vec<Integer>) -> Vec<Vec<Integer>> {
    let symmetric = gcd(f, &reversed(f));
    let terms = symmetric.iter().enumerate().filter(|(_, c)| !c.is_zero()).collect_vec();
    let mut found = Vec::new();
    for_each_order(symmetric.len() - 1, &mut |order, primes| {
        if vanishes_at_a_root_of_unity(&terms, order, primes) {
            found.push(from_primes(order, primes));
        }
    });
    match divide_exact(f, &product(&Integers, &found)) {
        Some(rest) => *f = rest,
        None => found.retain(|factor| divide_exact(f, factor).map(|rest| *f = rest).is_some()),
    }
    found
}

/// Visits each number whose totient is at most `max_totient`, with its prime factors.
fn for_each_order(max_totient: usize, visit: &mut impl FnMut(usize, &[usize])) {
    fn extend(
        order: usize,
        room: usize,
        (used, unused): (&mut Vec<usize>, &[usize]),
        visit: &mut impl FnMut(usize, &[usize]),
    ) {
        visit(order, used);
        for (index, &prime) in unused.iter().enumerate().take_while(|(_, p)| **p - 1 <= room) {
            used.push(prime);
            let (mut order, mut room) = (order * prime, room / (prime - 1));
            while room > 0 {
                extend(order, room, (used, &unused[index + 1..]), visit);
                (order, room) = (order * prime, room / prime);
            }
            used.pop();
        }
    }
    if max_totient > 0 {
        let primes = (2..=max_totient + 1).filter(|&n| is_prime_word(n as u64)).collect_vec();
        extend(1, max_totient, (&mut Vec::new(), &primes), visit);
    }
}

/// Tests one primitive root modulo a prime: always true for a multiple of the cyclotomic
/// polynomial, and hardly ever otherwise.
fn vanishes_at_a_root_of_unity(
    terms: &[(usize, &Integer)],
    order: usize,
    primes: &[usize],
) -> bool {
    checkpoint();
    let order = order as u64;
    let candidates = ((1 << 30) / order + 1..).map(|multiple| multiple * order + 1);
    let Some(field) = candidates.into_iter().find(|&p| is_prime_word(p)).map(WordModulus::new)
    else {
        return false;
    };
    let is_primitive = |root: &u64| primes.iter().all(|&p| field.pow(*root, order / p as u64) != 1);
    let mut roots = (2..field.value()).map(|base| field.pow(base, (field.value() - 1) / order));
    roots.find(is_primitive).is_some_and(|root| {
        let (mut value, mut above) = (0, terms[terms.len() - 1].0);
        for &(degree, coefficient) in terms.iter().rev() {
            let gap = (above - degree) as u64;
            let shift = if gap == 1 { root } else { field.pow(root, gap) };
            value = field.add(field.mul(value, shift), field.reduce_integer(coefficient));
            above = degree;
        }
        value == 0
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::univariate::mul;
    use crate::poly::univariate::testing::integers;

    fn coefficients(order: usize) -> Vec<Integer> {
        cyclotomic(order).to_ints().iter().collect()
    }

    #[test]
    fn the_divisors_of_n_multiply_to_x_to_the_n_minus_one() {
        for n in [1, 2, 12, 49, 105, 420] {
            let factors = (1..=n).filter(|d| n % d == 0).map(coefficients).collect_vec();
            assert_eq!(product(&Integers, &factors), inflate(&Integers, &integers(&[-1, 1]), n));
        }
    }

    #[test]
    fn exactly_the_cyclotomic_factors_are_removed() {
        let other = integers(&[1, -3, 1]);
        let planted = [1, 2, 30, 64, 35].map(coefficients);
        let mut f = mul(&Integers, &product(&Integers, &planted), &other);
        let found = remove_cyclotomic_factors(&mut f);
        assert_eq!(f, other);
        assert!(found.iter().sorted().eq(planted.iter().sorted()));
    }
}
