//! Products too small to plan.

use itertools::{Itertools, iproduct};
use smallvec::SmallVec;

use super::accumulator::{Accumulator, ThreeWords};
use super::output::Output;
use crate::poly::Poly;
use crate::poly::exponents::{Key, Width, field_bits};

/// Up to this many pairs of terms in words, multiplying costs less than a survey.
const FEW_PAIRS: usize = 25;

pub(super) fn are_few(left: &Poly, right: &Poly) -> bool {
    let count =
        |poly: &Poly| if poly.slots() <= FEW_PAIRS { poly.term_count() } else { poly.slots() };
    let pairs = count(left).saturating_mul(count(right));
    // A survey spends longer on each variable than the widest pair of terms takes here.
    pairs <= FEW_PAIRS && (pairs <= left.variables || fits_in_words(left) && fits_in_words(right))
}

/// Whether the coefficients are words, and the keys are words with a bit to spare in each field.
fn fits_in_words(poly: &Poly) -> bool {
    if poly.exponents.width() != Width::Word || poly.max_bits() >= 64 {
        return false;
    }
    let bits = field_bits(u64::BITS, poly.variables);
    let top_bits =
        (1..=poly.variables as u32).fold(0u64, |mask, field| mask | 1 << (field * bits - 1));
    poly.is_dense() || poly.keys::<u64>().iter().all(|key| key & top_bits == 0)
}

/// The product of the numerators.
pub(super) fn multiply(left: &Poly, right: &Poly) -> Poly {
    let (short, long) = if left.slots() < right.slots() { (left, right) } else { (right, left) };
    if let Ok((monomial, value)) = short.terms().exactly_one() {
        if value.is_one() && long.denominator.is_one() {
            return long.times_monomial(&monomial);
        }
        let scaled = long.with_values(&long.ring, long.coefficients.scale(&value, &long.ring));
        return if monomial.is_one() { scaled } else { scaled.times_monomial(&monomial) };
    }
    if !short.is_zero() && fits_in_words(left) && fits_in_words(right) {
        return in_words(left, right);
    }
    let pairs = iproduct!(short.terms(), long.terms());
    let terms = pairs.map(|(left, right)| (left.0.times(&right.0), left.1 * right.1));
    Poly::from_terms(left.variables, &left.ring, terms)
}

fn in_words(left: &Poly, right: &Poly) -> Poly {
    let [left_terms, right_terms] = [left, right].map(|poly| {
        let key = |slot: usize| u64::stored(&poly.exponents).map_or(slot as u64, |keys| keys[slot]);
        let term = |slot| (key(slot), ThreeWords::factor(poly.coefficients.get(slot)));
        poly.occupied_slots().map(term).collect::<SmallVec<[_; FEW_PAIRS / 2]>>()
    });
    let mut pairs = SmallVec::<[_; FEW_PAIRS]>::new();
    for left in &left_terms {
        pairs.extend(right_terms.iter().map(|right| (left.0 + right.0, left.1, right.1)));
    }
    pairs.sort_unstable_by_key(|pair| pair.0);
    let mut output = Output::with_capacity(&left.ring, pairs.len(), 2);
    let mut sum = ThreeWords::default();
    for like in pairs.chunk_by(|one, other| one.0 == other.0) {
        like.iter().for_each(|(_, left, right)| sum.add_product(left, right));
        output.flush(&mut sum, || like[0].0);
    }
    output.into_poly(left.variables)
}
