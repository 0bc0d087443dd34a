//! Karatsuba's method: three half-size products in place of four.

use std::ops::Range;

use itertools::{EitherOrBoth, Itertools};

use super::schoolbook;
use crate::limits::checkpoint;
use crate::ntt::Bound;
use crate::number::WordModulus;
use crate::poly::Ints;

/// Operands with up to this many residues go to schoolbook, which is faster in vector lanes.
pub fn word_base_len(modulus: u64) -> usize {
    if modulus <= schoolbook::LANE_MODULUS { 256 } else { 64 }
}

/// Operands up to this long go to schoolbook: the wider the coefficients, the sooner a product
/// saved is worth the additions.
pub fn base_len(bits: [u64; 2]) -> usize {
    match bits[0].min(bits[1]) {
        ..=64 => 256,
        65..512 => 64,
        512..2048 => 16,
        2048..8192 => 2,
        _ => 1,
    }
}

pub fn mul_ints(a: &Ints, b: &Ints, bits: [u64; 2]) -> Ints {
    mul(&Integers, a, b, base_len(bits))
}

pub fn mul_words(a: &[u64], b: &[u64], modulus: &WordModulus) -> Vec<u64> {
    mul(modulus, &a.to_vec(), &b.to_vec(), word_base_len(modulus.value()))
}

/// Vectors of coefficients in some ring.
trait Vectors {
    type Vector;
    fn len(vector: &Self::Vector) -> usize;
    fn slice(vector: &Self::Vector, range: Range<usize>) -> Self::Vector;
    fn shifted(vector: &Self::Vector, places: usize) -> Self::Vector;
    fn add(&self, a: &Self::Vector, b: &Self::Vector) -> Self::Vector;
    fn sub(&self, a: &Self::Vector, b: &Self::Vector) -> Self::Vector;
    fn schoolbook(&self, a: &Self::Vector, b: &Self::Vector) -> Self::Vector;
}

fn mul<R: Vectors>(ring: &R, a: &R::Vector, b: &R::Vector, base_len: usize) -> R::Vector {
    let (long, short) = if R::len(a) >= R::len(b) { (a, b) } else { (b, a) };
    if R::len(short) <= base_len {
        return ring.schoolbook(long, short);
    }
    checkpoint();
    let half = R::len(long).div_ceil(2);
    let halves = |vector| (R::slice(vector, 0..half), R::slice(vector, half..R::len(vector)));
    let product = |a: &_, b: &_| mul(ring, a, b, base_len);
    let join = |low: &_, high: &_| ring.add(low, &R::shifted(high, half));
    let (a_low, a_high) = halves(long);
    if R::len(short) <= half {
        return join(&product(&a_low, short), &product(&a_high, short));
    }
    let (b_low, b_high) = halves(short);
    let (low, high) = (product(&a_low, &b_low), product(&a_high, &b_high));
    let all = product(&ring.add(&a_low, &a_high), &ring.add(&b_low, &b_high));
    let middle = ring.sub(&ring.sub(&all, &low), &high);
    join(&low, &join(&middle, &high))
}

struct Integers;

impl Vectors for Integers {
    type Vector = Ints;

    fn len(vector: &Ints) -> usize {
        vector.len()
    }

    fn slice(vector: &Ints, range: Range<usize>) -> Ints {
        vector.slice(range)
    }

    fn shifted(vector: &Ints, places: usize) -> Ints {
        let mut shifted = Ints::new();
        shifted.push_zeros(places);
        shifted.append(vector);
        shifted
    }

    fn add(&self, a: &Ints, b: &Ints) -> Ints {
        a.add(b)
    }

    fn sub(&self, a: &Ints, b: &Ints) -> Ints {
        a.sub(b)
    }

    fn schoolbook(&self, a: &Ints, b: &Ints) -> Ints {
        let bits = [a.max_bits(), b.max_bits()];
        schoolbook::mul_ints(a, b, bits, Bound::of_product(bits, a.len().min(b.len()), true))
    }
}

impl Vectors for WordModulus {
    type Vector = Vec<u64>;

    fn len(vector: &Vec<u64>) -> usize {
        vector.len()
    }

    fn slice(vector: &Vec<u64>, range: Range<usize>) -> Vec<u64> {
        vector[range].to_vec()
    }

    fn shifted(vector: &Vec<u64>, places: usize) -> Vec<u64> {
        std::iter::repeat_n(0, places).chain(vector.iter().copied()).collect()
    }

    fn add(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        padded_pairs(a, b).map(|(&x, &y)| WordModulus::add(self, x, y)).collect()
    }

    fn sub(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        padded_pairs(a, b).map(|(&x, &y)| WordModulus::sub(self, x, y)).collect()
    }

    fn schoolbook(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        schoolbook::mul_words(a, b, self)
    }
}

fn padded_pairs<'a>(a: &'a [u64], b: &'a [u64]) -> impl Iterator<Item = (&'a u64, &'a u64)> {
    a.iter().zip_longest(b).map(|pair: EitherOrBoth<_>| pair.or(&0, &0))
}
