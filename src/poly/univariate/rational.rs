//! Work over the rationals on polynomials with integer coefficients, without fractions on the way.

use super::integer::{content, gcd_cofactors, images, resultant_bits, small_quotient};
use super::{ConvolutionRing, mul_low, reversed, scale, scale_variable, series, sub, window};
use crate::limits::require_memory;
use crate::number::Integer;
use crate::ring::{Crt, Integers, Ring};

/// `denominator * a = quotient * b + remainder`, not in lowest terms.
pub struct Division {
    pub quotient: Vec<Integer>,
    pub remainder: Vec<Integer>,
    pub denominator: Integer,
}

/// Divides by a polynomial that is not zero.
pub fn div_rem(a: &[Integer], b: &[Integer]) -> Division {
    if a.len() < b.len() {
        return Division { quotient: Vec::new(), remainder: a.to_vec(), denominator: Integer::ONE };
    }
    let len = a.len() + 1 - b.len();
    let content = content(b);
    let b: Vec<Integer> = b.iter().map(|c| c.div_exact(&content)).collect();
    let is_long = len.min(b.len()) >= Integers::PLAIN_BELOW || !b[b.len() - 1].is_one();
    let (quotient, remainder, power) = match is_long.then(|| small_quotient(a, &b)).flatten() {
        Some((quotient, remainder)) => (quotient, remainder, Integer::ONE),
        None => pseudo_divide(a, &b, len),
    };
    let remainder = scale(&Integers, &remainder, &content);
    Division { quotient, remainder, denominator: power * content }
}

/// Quotient and remainder of `lead^len * a`, and that power. Scaling the variable by the leading
/// coefficient makes the divisor monic.
fn pseudo_divide(
    a: &[Integer],
    b: &[Integer],
    len: usize,
) -> (Vec<Integer>, Vec<Integer>, Integer) {
    let lead = &b[b.len() - 1];
    require_memory(len as f64 * a.len() as f64 * (lead.bits() - 1) as f64 / 8.0);
    let top = |f: &[Integer]| reversed(&f[f.len().saturating_sub(len)..]);
    let (mut dividend, mut divisor) = (top(a), top(b));
    scale_variable(&Integers, &mut dividend, lead);
    scale_variable(&Integers, &mut divisor[1..], lead);
    divisor[0] = Integer::ONE;
    let scaled = series::divide(&Integers, &dividend, &divisor, len);
    let mut quotient = reversed(&scaled.expect("the divisor starts with one"));
    scale_variable(&Integers, &mut quotient, lead);
    let (power, degree) = (lead.pow(len as u64), b.len() - 1);
    let low = scale(&Integers, &a[..degree], &power);
    let remainder = sub(&Integers, &low, &mul_low(&Integers, &quotient, b, degree));
    (quotient, remainder, power)
}

/// `s * a + t * b = denominator * gcd`, with `s` and `t` of least degree, not in lowest terms.
pub struct Bezout {
    pub gcd: Vec<Integer>,
    pub s: Vec<Integer>,
    pub t: Vec<Integer>,
    pub denominator: Integer,
}

/// The denominator is a resultant, so that all the numbers are minors of Sylvester's matrix.
pub fn extended_gcd(a: &[Integer], b: &[Integer]) -> Bezout {
    let [gcd, a, b] = gcd_cofactors(a, b);
    let one = vec![Integer::ONE];
    match (&a[..], &b[..]) {
        (_, [unit]) => return Bezout { gcd, s: Vec::new(), t: one, denominator: unit.clone() },
        ([unit], _) => return Bezout { gcd, s: one, t: Vec::new(), denominator: unit.clone() },
        ([], []) => return Bezout { gcd, s: one, t: Vec::new(), denominator: Integer::ONE },
        _ => {}
    }
    let bits = resultant_bits(&a, &b);
    require_memory(bits as f64 * (a.len() + b.len()) as f64 / 8.0);
    let mut crt = Crt::new(a.len() + b.len());
    for (prime, a_image, b_image) in images(&a, &b) {
        let resultant = super::resultant(&prime, &a_image, &b_image).expect("the modulus is prime");
        if resultant == 0 {
            continue;
        }
        let [_, s, t] =
            super::extended_gcd(&prime, &a_image, &b_image).expect("the modulus is prime");
        let mut residues = [vec![1], window(&prime, &s, 0, b.len() - 1), t].concat();
        prime.scale_all(&mut residues, &resultant);
        crt.add(&prime, &residues);
        if crt.modulus().bits() > bits {
            break;
        }
    }
    let (s, t) = crt.values()[1..].split_at(b.len() - 1);
    let [s, t] = [s, t].map(|f| super::significant(&Integers, f).to_vec());
    Bezout { gcd, s, t, denominator: crt.values()[0].clone() }
}

#[cfg(test)]
mod tests {
    use super::super::testing::random_integers;
    use super::super::{add, mul};
    use super::*;

    #[test]
    fn division_and_bezout_satisfy_their_identities() {
        let rng = &mut fastrand::Rng::with_seed(10);
        for lens in [[1, 0, 2], [1, 4, 1], [1, 3, 6], [3, 7, 4], [30, 30, 1], [1, 55, 26]] {
            let [common, a, b] = lens.map(|len| random_integers(rng, len, 6));
            let (a, b) = (mul(&Integers, &a, &common), mul(&Integers, &b, &common));
            let Division { quotient, remainder, denominator } = div_rem(&a, &b);
            assert!(remainder.len() < b.len() && !denominator.is_zero());
            let sum = add(&Integers, &mul(&Integers, &quotient, &b), &remainder);
            assert_eq!(sum, scale(&Integers, &a, &denominator));

            let Bezout { gcd, s, t, denominator } = extended_gcd(&a, &b);
            assert!(s.len() < b.len().max(2) && !denominator.is_zero());
            let sum = add(&Integers, &mul(&Integers, &s, &a), &mul(&Integers, &t, &b));
            assert_eq!(sum, scale(&Integers, &gcd, &denominator));
        }
    }
}
