//! Division whose quotient has integer coefficients.

use super::{content, max_bits};
use crate::limits::{checkpoint, require_memory};
use crate::number::Integer;
use crate::poly::univariate::{embed, mul, remainder, sub};
use crate::ring::{Integers, Ring, word_primes};

/// A divisor or quotient shorter than this goes by long division.
const PLAIN_BELOW: usize = 12;

/// The quotient, if `b`, which is not zero, divides `a`.
pub fn divide_exact(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    if a.len() < b.len() {
        return a.is_empty().then(Vec::new);
    }
    if b.len().min(a.len() + 1 - b.len()) < PLAIN_BELOW {
        // A long quotient that is not exact can grow huge before that shows.
        let doomed = a.len() > b.len() + 64 && !divides_modulo_a_prime(a, b);
        return if doomed { None } else { divide_plainly(a, b) };
    }
    let content = content(b);
    if content.bits() > 1 && a.iter().any(|c| !c.mod_floor(&content).is_zero()) {
        return None;
    }
    // Kronecker's substitution: divide the values at a power of two.
    let mut width: u64 = first_width(a, b);
    loop {
        let value = pack(a, width).checked_div_exact(&pack(b, width))?;
        if let Some(quotient) = unpack(&value, width, a.len() + 1 - b.len()) {
            let product_bits = max_bits(&quotient) + max_bits(b) + u64::from(b.len().ilog2()) + 1;
            if product_bits < width || mul(&Integers, &quotient, b) == a {
                return Some(quotient);
            }
        }
        width *= 2;
    }
}

/// Quotient and remainder, if both have integer coefficients not much larger than the operands'.
/// Newton's iteration would pass through an inverse whose coefficients are huge.
pub fn small_quotient(a: &[Integer], b: &[Integer]) -> Option<(Vec<Integer>, Vec<Integer>)> {
    let width = first_width(a, b) + 32;
    let divisor = pack(b, width);
    let half: Integer = &divisor >> 1;
    let nearest = (pack(a, width) + half).div_floor(&divisor);
    let quotient = unpack(&nearest, width, a.len() + 1 - b.len())?;
    let rest = sub(&Integers, a, &mul(&Integers, &quotient, b));
    (rest.len() < b.len()).then_some((quotient, rest))
}

fn first_width(a: &[Integer], b: &[Integer]) -> u64 {
    max_bits(a).max(max_bits(b)) + u64::from(a.len().ilog2()) + 4
}

fn divides_modulo_a_prime(a: &[Integer], b: &[Integer]) -> bool {
    let mut primes = word_primes().filter(|prime| prime.embed(&b[b.len() - 1]) != 0);
    primes.next().is_none_or(|prime| {
        remainder(&prime, &embed(&prime, a), &embed(&prime, b)).is_ok_and(|rest| rest.is_empty())
    })
}

fn divide_plainly(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    let (lead, lower) = b.split_last()?;
    // The quotient takes the place of the coefficients that it cancels.
    let mut work = a.to_vec();
    for top in (lower.len()..a.len()).rev() {
        work[top] = work[top].checked_div_exact(lead)?;
        if !work[top].is_zero() {
            let factor = -&work[top];
            Integers.add_scaled(&mut work[top - lower.len()..top], lower, &factor);
        }
    }
    let quotient = work.split_off(lower.len());
    work.iter().all(Integer::is_zero).then_some(quotient)
}

/// The value at `2^width`, where the coefficients are narrower than that.
fn pack(f: &[Integer], width: u64) -> Integer {
    require_memory(f.len() as f64 * width as f64);
    checkpoint();
    let limbs = (f.len() as u64 * width / 64) as usize + 2;
    let mut by_sign = [vec![0u64; limbs], vec![0u64; limbs]];
    for (offset, coefficient) in (0..).step_by(width as usize).zip(f) {
        let target = &mut by_sign[usize::from(coefficient.is_negative())][offset / 64..];
        for (index, limb) in coefficient.limbs().enumerate() {
            let shifted = u128::from(limb) << (offset % 64);
            target[index] |= shifted as u64;
            target[index + 1] |= (shifted >> 64) as u64;
        }
    }
    Integer::from_limbs(false, &by_sign[0]) - Integer::from_limbs(false, &by_sign[1])
}

/// The balanced digits in base `2^width`, if there are exactly `len`.
fn unpack(value: &Integer, width: u64, len: usize) -> Option<Vec<Integer>> {
    let limbs = value.to_limbs();
    let limb = |index: usize| u128::from(limbs.get(index).copied().unwrap_or(0));
    let base = Integer::ONE << width;
    let (mut digits, mut carry, mut field) = (Vec::with_capacity(len), false, Vec::new());
    for offset in (0..).step_by(width as usize).take(len) {
        let words = (offset / 64..).take(width as usize / 64 + 1);
        field.clear();
        field.extend(words.map(|i| ((limb(i + 1) << 64 | limb(i)) >> (offset % 64)) as u64));
        field[width as usize / 64] &= (1 << (width % 64)) - 1;
        let mut digit = Integer::from_limbs(false, &field) + Integer::from(u8::from(carry));
        carry = digit.bits() >= width;
        if carry {
            digit -= &base;
        }
        digits.push(if value.is_negative() { -digit } else { digit });
    }
    let fits = !carry && value.bits() <= width * len as u64;
    (fits && !digits.last()?.is_zero()).then_some(digits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::univariate::testing::{integers, random_integers};
    use crate::poly::univariate::{add, product, scale};

    #[test]
    fn packed_division_agrees_with_long_division() {
        let rng = &mut fastrand::Rng::with_seed(8);
        for (q_len, b_len, bits) in
            [(1, 1, 5), (90, 3, 9), (20, 30, 1), (40, 13, 64), (15, 15, 127)]
        {
            let (q, b) = (random_integers(rng, q_len, bits), random_integers(rng, b_len, bits));
            let a = mul(&Integers, &q, &b);
            assert_eq!(divide_exact(&a, &b).as_ref(), Some(&q));
            let rest = random_integers(rng, b_len - 1, bits);
            let inexact = add(&Integers, &a, &rest);
            assert_eq!(divide_exact(&inexact, &b), divide_plainly(&inexact, &b));
            let doubled = scale(&Integers, &b, &2.into());
            assert_eq!(divide_exact(&a, &doubled), divide_plainly(&a, &doubled));
            assert_eq!(small_quotient(&inexact, &b), Some((q, rest)));
        }
    }

    #[test]
    fn a_quotient_may_be_far_larger_than_the_dividend() {
        let power = |f: &[i64]| product(&Integers, &vec![integers(f); 14]);
        let mut binomial = [0; 17];
        (binomial[0], binomial[16]) = (-1, 1);
        assert_eq!(divide_exact(&power(&binomial), &power(&[-1, 1])), Some(power(&[1; 16])));
    }
}
