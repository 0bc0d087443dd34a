//! Square-free parts and irreducible factors.

use super::cyclotomic::remove_cyclotomic_factors;
use super::{content, divide_coefficients, gcd_cofactors, recombine};
use crate::number::{Integer, WordModulus, is_prime_word};
use crate::poly::univariate::modular::DistinctDegrees;
use crate::poly::univariate::{self, derivative, embed, inflate, monic, sub};
use crate::ring::Integers;
use crate::sorting::CompactSort;

/// Up to these sizes, trying every subset of the modular factors is cheaper than a lattice.
const MAX_SUBSET_FACTORS: usize = 6;
const MAX_SUBSET_DEGREE: usize = 40;

/// More modular factors than this are a reason to try another prime, up to `MAX_PRIMES` in all.
const COMFORTABLE_FACTORS: usize = 32;
const MAX_PRIMES: usize = 5;

/// Smaller primes too often merge factors.
const FIRST_PRIME: u64 = 101;

/// `content` times the factors, which are primitive with positive leading coefficients, to their
/// multiplicities.
pub struct Factorization {
    pub content: Integer,
    pub factors: Vec<(Vec<Integer>, usize)>,
}

/// Coprime square-free parts by rising multiplicity, by Yun's algorithm.
pub fn square_free(f: &[Integer]) -> Factorization {
    let content = content(f);
    let mut rest = divide_coefficients(f, &content);
    let mut slope = derivative(&Integers, &rest);
    let (mut factors, mut multiplicity) = (Vec::new(), 0);
    while rest.len() > 1 {
        let [common, rest_part, slope_part] = gcd_cofactors(&rest, &slope);
        if multiplicity > 0 && common.len() > 1 {
            factors.push((common, multiplicity));
        }
        slope = sub(&Integers, &slope_part, &derivative(&Integers, &rest_part));
        (rest, multiplicity) = (rest_part, multiplicity + 1);
    }
    Factorization { content, factors }
}

/// The irreducible factors by rising degree.
pub fn factor(f: &[Integer]) -> Factorization {
    let zeros = f.iter().take_while(|c| c.is_zero()).count();
    let Factorization { content, factors: parts } = square_free(&f[zeros..]);
    let mut factors =
        Vec::from_iter((zeros > 0).then(|| (vec![Integer::ZERO, Integer::ONE], zeros)));
    for (mut part, multiplicity) in parts {
        let mut irreducible = Vec::new();
        if part.len() > MAX_SUBSET_FACTORS + 1 {
            irreducible = remove_cyclotomic_factors(&mut part);
        }
        irreducible.extend(factor_by_deflation(part));
        factors.extend(irreducible.into_iter().map(|factor| (factor, multiplicity)));
    }
    factors.compact_sort_by_key(|(factor, _)| factor.len());
    Factorization { content, factors }
}

/// Factors `g(x^p)` by way of the factors of `g`, which keeps the lattices small.
fn factor_by_deflation(f: Vec<Integer>) -> Vec<Vec<Integer>> {
    let degrees = (0..f.len()).filter(|&degree| !f[degree].is_zero());
    let step = degrees.fold(0, num_integer::gcd);
    let Some(prime) = (2..=step).find(|divisor| step % divisor == 0) else {
        return factor_square_free(f);
    };
    let coarse = factor_by_deflation(f.into_iter().step_by(prime).collect());
    coarse.iter().flat_map(|g| factor_square_free(inflate(&Integers, g, prime))).collect()
}

fn factor_square_free(f: Vec<Integer>) -> Vec<Vec<Integer>> {
    if f.len() <= 2 {
        return Vec::from_iter((f.len() == 2).then_some(f));
    }
    let (prime, modular) = factor_modulo_a_prime(&f);
    match modular.len() {
        1 => vec![f],
        ..=MAX_SUBSET_FACTORS if f.len() <= MAX_SUBSET_DEGREE + 1 => {
            recombine::by_subsets(&f, &prime, &modular)
        }
        _ => recombine::by_lattice(&f, &prime, &modular),
    }
}

/// Over a prime that keeps `f` square-free and divides neither of its ends.
fn factor_modulo_a_prime(f: &[Integer]) -> (WordModulus, Vec<Vec<u64>>) {
    // A prime below the degree cannot keep many roots apart.
    let primes = (FIRST_PRIME.max(f.len() as u64)..).filter(|&n| is_prime_word(n));
    let suitable = primes.map(WordModulus::new).filter_map(|prime| {
        let image = monic(&prime, &embed(&prime, f)).ok()?;
        if image.len() < f.len() || image[0] == 0 {
            return None;
        }
        let repeated = univariate::gcd(&prime, &image, &derivative(&prime, &image)).ok()?;
        (repeated.len() == 1).then(|| Some((prime, DistinctDegrees::new(&prime, &image).ok()?)))?
    });
    let mut candidates = Vec::new();
    for (prime, degrees) in suitable.take(MAX_PRIMES) {
        let is_comfortable = degrees.factor_count() <= COMFORTABLE_FACTORS;
        candidates.push((prime, degrees));
        if is_comfortable {
            break;
        }
    }
    let best = candidates.into_iter().min_by_key(|(_, degrees)| degrees.factor_count());
    let (prime, degrees) = best.expect("only finitely many primes are unsuitable");
    (prime, degrees.split(&prime).expect("the modulus is prime"))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::poly::univariate::integer::primitive_part;
    use crate::poly::univariate::testing::{integers, random_integers};
    use crate::poly::univariate::{add, mul, product, scale, taylor_shift};

    /// The minimal polynomial of the sum of the primes' square roots.
    fn swinnerton_dyer(primes: &[i64]) -> Vec<Integer> {
        primes.iter().fold(integers(&[0, 1]), |f, &prime| {
            // f(x + sqrt(prime)) = rational + surd * sqrt(prime), by Horner's rule.
            let (mut rational, mut surd) = (Vec::new(), Vec::new());
            let times_x = |g: &[Integer]| mul(&Integers, g, &integers(&[0, 1]));
            for c in f.into_iter().rev() {
                let sum =
                    add(&Integers, &times_x(&rational), &scale(&Integers, &surd, &prime.into()));
                surd = add(&Integers, &times_x(&surd), &rational);
                rational = add(&Integers, &sum, &[c]);
            }
            let surd_square = scale(&Integers, &mul(&Integers, &surd, &surd), &prime.into());
            sub(&Integers, &mul(&Integers, &rational, &rational), &surd_square)
        })
    }

    /// Irreducible by Eisenstein's criterion at 2.
    fn eisenstein(rng: &mut fastrand::Rng, degree: usize, bits: u32) -> Vec<Integer> {
        let mut f = scale(&Integers, &random_integers(rng, degree + 1, bits), &4.into());
        f[0] += Integer::TWO;
        f[degree] += Integer::ONE;
        primitive_part(&f)
    }

    fn assert_recovers(planted: Vec<(Vec<Integer>, usize)>) {
        let copies = planted.iter().flat_map(|(f, count)| std::iter::repeat_n(f, *count));
        let found =
            factor(&scale(&Integers, &product(&Integers, &copies.collect_vec()), &(-6).into()));
        assert_eq!(found.content, (-6).into());
        assert_eq!(
            found.factors.into_iter().sorted().collect_vec(),
            planted.into_iter().sorted().collect_vec()
        );
    }

    #[test]
    fn planted_factors_are_recovered() {
        let rng = &mut fastrand::Rng::with_seed(11);
        assert_recovers(vec![]);
        assert_recovers(vec![
            (integers(&[0, 1]), 3),
            (integers(&[1, 1]), 3),
            (integers(&[1, 0, 1]), 1),
        ]);
        assert_recovers((1..20).map(|root| (integers(&[-root, 1]), 1)).collect());
        for bits in [2, 30, 120] {
            let shapes = [(1, 2), (2, 1), (3, 3), (7, 1), (12, 1), (20, 1)];
            assert_recovers(
                shapes.map(|(degree, count)| (eisenstein(rng, degree, bits), count)).to_vec(),
            );
        }
    }

    #[test]
    fn polynomials_that_split_modulo_every_prime_stay_whole() {
        assert_recovers(vec![(swinnerton_dyer(&[2, 3, 5, 7, 11, 13]), 1)]);
        let small = swinnerton_dyer(&[2, 3, 5, 7]);
        assert_recovers(vec![(taylor_shift(&Integers, &small, &1.into()), 1), (small, 1)]);
    }

    #[test]
    fn a_binomial_has_one_factor_for_each_divisor() {
        assert_eq!(factor(&inflate(&Integers, &integers(&[-1, 1]), 360)).factors.len(), 24);
        let scaled = inflate(&Integers, &integers(&[-(1 << 60), 1]), 60);
        assert_eq!(factor(&scaled).factors.len(), 12);
    }

    #[test]
    fn the_lattice_agrees_with_the_search_through_subsets() {
        let rng = &mut fastrand::Rng::with_seed(12);
        for round in 0..30 {
            let factors = [2 + round % 3, 3, 2 + round % 5].map(|len| random_integers(rng, len, 8));
            let f = primitive_part(&product(&Integers, &factors));
            let (prime, modular) = factor_modulo_a_prime(&f);
            let by_lattice = recombine::by_lattice(&f, &prime, &modular).into_iter().sorted();
            assert!(
                by_lattice.eq(recombine::by_subsets(&f, &prime, &modular).into_iter().sorted())
            );
        }
    }
}
