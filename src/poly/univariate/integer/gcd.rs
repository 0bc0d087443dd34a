//! Greatest common divisors and resultants, from their images modulo primes.

use super::{content, divide_coefficients, divide_exact, norm_bits, primitive_part};
use crate::number::{Integer, WordModulus};
use crate::poly::univariate::{self, embed, scale};
use crate::ring::{Crt, Integers, Ring, word_primes};
use crate::threads::join;

/// From this length on, two operands are worth two threads.
const PARALLEL_LEN: usize = 500;

/// With a positive leading coefficient, and with the gcd of the contents.
pub fn gcd(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let [gcd, _, _] = gcd_cofactors(a, b);
    gcd
}

/// `[g, a/g, b/g]` for the gcd `g`; all zero for two zeros.
pub fn gcd_cofactors(a: &[Integer], b: &[Integer]) -> [Vec<Integer>; 3] {
    let contents = [content(a), content(b)];
    let common = contents[0].gcd(&contents[1]);
    if common.is_zero() {
        return Default::default();
    }
    let (a, b) = (divide_coefficients(a, &contents[0]), divide_coefficients(b, &contents[1]));
    let mut parts = match (a.is_empty(), b.is_empty()) {
        (true, _) => [b, a, vec![Integer::ONE]],
        (_, true) => [a, vec![Integer::ONE], b],
        _ => primitive_gcd(a, b),
    };
    let [a_factor, b_factor] = contents.map(|content| content.div_exact(&common));
    for (part, factor) in parts.iter_mut().zip([common, a_factor, b_factor]) {
        if !factor.is_one() {
            Integers.scale_all(part, &factor);
        }
    }
    parts
}

/// The images of both polynomials, modulo each prime that keeps their degrees.
pub fn images<'a>(
    a: &'a [Integer],
    b: &'a [Integer],
) -> impl Iterator<Item = (WordModulus, Vec<u64>, Vec<u64>)> + 'a {
    let all = word_primes().map(|prime| (prime, embed(&prime, a), embed(&prime, b)));
    all.filter(|(_, a_image, b_image)| a_image.len() == a.len() && b_image.len() == b.len())
}

/// Brown's algorithm, stopped as soon as a candidate divides both.
fn primitive_gcd(a: Vec<Integer>, b: Vec<Integer>) -> [Vec<Integer>; 3] {
    let lead = a[a.len() - 1].gcd(&b[b.len() - 1]);
    let shorter = if a.len() < b.len() { &a } else { &b };
    let with_cofactors = |gcd: Vec<Integer>| {
        let large = a.len().min(b.len()) >= PARALLEL_LEN;
        let (a, b) = join(large, || divide_exact(&a, &gcd), || divide_exact(&b, &gcd));
        Some([gcd, a?, b?])
    };
    let mut crt = Crt::new(shorter.len() + 1);
    for (prime, a_image, b_image) in images(&a, &b) {
        let image = univariate::gcd(&prime, &a_image, &b_image).expect("the modulus is prime");
        if image.len() == 1 {
            break;
        }
        // An unlucky prime gives too high a degree.
        if image.len() > crt.values().len() {
            continue;
        }
        if image.len() < crt.values().len() {
            crt = Crt::new(image.len());
            if image.len() == shorter.len()
                && let Some(found) = with_cofactors(shorter.clone())
            {
                return found;
            }
        }
        crt.add(&prime, &scale(&prime, &image, &prime.embed(&lead)));
        if crt.looks_complete()
            && let Some(found) = with_cofactors(primitive_part(crt.values()))
        {
            return found;
        }
    }
    [vec![Integer::ONE], a, b]
}

/// Hadamard's bound, with room for a sign, on the minors of Sylvester's matrix.
pub fn resultant_bits(a: &[Integer], b: &[Integer]) -> u64 {
    (norm_bits(a) * (b.len() - 1) as f64 + norm_bits(b) * (a.len() - 1) as f64) as u64 + 3
}

pub fn resultant(a: &[Integer], b: &[Integer]) -> Integer {
    if a.is_empty() || b.is_empty() {
        return Integer::ZERO;
    }
    let (bits, mut crt) = (resultant_bits(a, b), Crt::new(1));
    for (prime, a_image, b_image) in images(a, b) {
        let image =
            univariate::resultant(&prime, &a_image, &b_image).expect("the modulus is prime");
        if image == 0 && crt.modulus().is_one() && gcd(a, b).len() > 1 {
            break;
        }
        crt.add(&prime, &[image]);
        if crt.modulus().bits() > bits {
            break;
        }
    }
    crt.values()[0].clone()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Rational;
    use crate::poly::univariate::testing::{integers, random_integers};
    use crate::poly::univariate::{monic, mul};
    use crate::ring::Rationals;

    #[test]
    fn modular_results_agree_with_euclid_over_the_rationals() {
        let rng = &mut fastrand::Rng::with_seed(9);
        for lens in [[1, 0, 3], [2, 3, 0], [1, 1, 1], [1, 6, 4], [4, 1, 5], [14, 5, 6]] {
            let [common, a, b] = lens.map(|len| random_integers(rng, len, 70));
            let (a, b) = (mul(&Integers, &a, &common), mul(&Integers, &b, &common));
            let [g, a_part, b_part] = gcd_cofactors(&a, &b);
            assert_eq!((&mul(&Integers, &g, &a_part), &mul(&Integers, &g, &b_part)), (&a, &b));
            assert_eq!(content(&g), content(&a).gcd(&content(&b)));
            let [g, a_rational, b_rational] = [&g, &a, &b].map(|f| embed(&Rationals, f));
            assert_eq!(
                monic(&Rationals, &g),
                univariate::gcd(&Rationals, &a_rational, &b_rational)
            );
            let plain = univariate::resultant(&Rationals, &a_rational, &b_rational);
            assert_eq!(Ok(Rational::from(resultant(&a, &b))), plain);
        }
    }

    #[test]
    fn unlucky_primes_are_passed_over() {
        for unlucky in word_primes().take(2).map(|prime| prime.value() as i64) {
            let common = integers(&[i64::MAX, 1, 5]);
            let [a, b] = [1, 1 + unlucky].map(|c| mul(&Integers, &common, &integers(&[c, 1])));
            assert_eq!(gcd(&a, &b), common);
            assert_eq!(resultant(&integers(&[1, 1]), &integers(&[1 + unlucky, 1])), unlucky.into());
        }
    }
}
