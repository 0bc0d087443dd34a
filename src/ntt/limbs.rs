//! Products of natural numbers: by limbs, by digits in vector lanes, or by transforms.

use super::kernel::buffer::{Scratch, zeroed_words};
use super::kernel::{DIGIT_BITS, DIGIT_MASK, Kernel, TILE};
use super::recipe::Recipe;
use crate::limits::checkpoint;

/// The most limbs in the shorter factor for which columns of digits cannot overflow.
const MAX_DIGIT_LIMBS: usize = 1024;
/// Multiplying two limbs and adding the product to a sum, without vectors.
pub const LIMB_PRODUCT_NS: f64 = 0.7;

/// How two natural numbers are multiplied.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LimbMethod {
    /// Schoolbook, a limb at a time.
    Limbs,
    /// Schoolbook on 52-bit digits in vector lanes.
    Digits(Kernel),
    Transform(Recipe),
}

impl LimbMethod {
    /// The cheapest method for factors of this many limbs, and its time in nanoseconds.
    pub fn cheapest(lens: [usize; 2], square: bool, kernel: Kernel) -> (LimbMethod, f64) {
        /// No transform takes less.
        const LEAST_TRANSFORM_NS: f64 = 2000.0;
        let (method, cost_ns) = LimbMethod::quadratic(lens, kernel);
        if cost_ns < LEAST_TRANSFORM_NS || lens.contains(&0) {
            return (method, cost_ns);
        }
        match Recipe::for_limbs(lens, square, kernel) {
            recipe if recipe.cost_ns < cost_ns => (LimbMethod::Transform(recipe), recipe.cost_ns),
            _ => (method, cost_ns),
        }
    }

    /// The cheaper schoolbook method, and its time in nanoseconds.
    pub fn quadratic(lens: [usize; 2], kernel: Kernel) -> (LimbMethod, f64) {
        const LIMBS_SETUP_NS: f64 = 25.0;
        /// Starting the pass over the long factor for one limb of the short one.
        const ROW_NS: f64 = 1.0;
        const DIGITS_SETUP_NS: f64 = 90.0;
        /// Cutting one limb into digits, and joining one of the result.
        const CONVERT_LIMB_NS: f64 = 2.0;
        /// The products of digits that stand for one product of limbs.
        const AVX2_LIMB_PRODUCT_NS: f64 = 0.31;
        const AVX512_LIMB_PRODUCT_NS: f64 = 0.06;
        let (short, long) = (lens[0].min(lens[1]) as f64, lens[0].max(lens[1]) as f64);
        let by_limbs = LIMBS_SETUP_NS + short * (ROW_NS + LIMB_PRODUCT_NS * long);
        let rate = match kernel {
            Kernel::Portable => return (LimbMethod::Limbs, by_limbs),
            Kernel::Avx2 => AVX2_LIMB_PRODUCT_NS,
            Kernel::Avx512 => AVX512_LIMB_PRODUCT_NS,
        };
        let by_digits = DIGITS_SETUP_NS
            + CONVERT_LIMB_NS * (short + long)
            + rate * short * (long + TILE as f64);
        if by_digits < by_limbs && short <= MAX_DIGIT_LIMBS as f64 {
            (LimbMethod::Digits(kernel), by_digits)
        } else {
            (LimbMethod::Limbs, by_limbs)
        }
    }

    /// The product, as `a.len() + b.len()` limbs.
    pub fn run(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        match self {
            LimbMethod::Limbs => by_limbs(long, short),
            LimbMethod::Digits(kernel) => by_digits(*kernel, long, short),
            LimbMethod::Transform(recipe) => recipe.run_on_words(a, b),
        }
    }
}

/// The product of two natural numbers, lowest limb first, as `a.len() + b.len()` limbs.
pub fn mul_limbs(a: &[u64], b: &[u64]) -> Vec<u64> {
    let square = std::ptr::eq(a, b) || a == b;
    LimbMethod::cheapest([a.len(), b.len()], square, Kernel::current()).0.run(a, b)
}

/// Adds `term * factor` to the first `term.len()` limbs of `sum`, and returns the carry.
#[inline]
fn add_multiple(sum: &mut [u64], term: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (limb, &part) in sum.iter_mut().zip(term) {
        let wide = u128::from(part) * u128::from(factor) + u128::from(*limb) + u128::from(carry);
        (*limb, carry) = (wide as u64, (wide >> 64) as u64);
    }
    carry
}

/// `sum += term * factor`, for a `sum` at least as long as `term`. A carry out of `sum` is dropped.
#[inline(always)]
pub fn add_multiple_wrapping(sum: &mut [u64], term: &[u64], factor: u64) {
    let (low, high) = sum.split_at_mut(term.len());
    let mut carry = add_multiple(low, term, factor);
    for target in high {
        let overflow;
        (*target, overflow) = target.overflowing_add(carry);
        if !overflow {
            break;
        }
        carry = 1;
    }
}

fn by_limbs(long: &[u64], short: &[u64]) -> Vec<u64> {
    let mut product = zeroed_words(long.len() + short.len());
    for (place, &factor) in short.iter().enumerate() {
        checkpoint();
        product[place + long.len()] = add_multiple(&mut product[place..], long, factor);
    }
    product
}

/// This many limbs are exactly this many digits.
const GROUP_LIMBS: usize = 13;
const GROUP_DIGITS: usize = 16;

fn by_digits(kernel: Kernel, long: &[u64], short: &[u64]) -> Vec<u64> {
    let count = |limbs: &[u64]| (64 * limbs.len()).div_ceil(DIGIT_BITS as usize);
    let (long_len, short_len) = (count(long), count(short));
    let mut scratch = Scratch::new(long_len + short_len + 3 * TILE);
    let (padded, weights) = scratch.split_at_mut(long_len + 2 * TILE);
    padded[..TILE].fill(0);
    to_digits(long, &mut padded[TILE..]);
    padded[TILE + long_len..].fill(0);
    to_digits(short, weights);
    weights[..short_len].reverse();

    let mut product = Vec::with_capacity(long.len() + short.len() + 2 * GROUP_LIMBS);
    let mut carried = 0;
    for start in (0..long_len + short_len).step_by(TILE) {
        checkpoint();
        let (first, end) = ((start + 1).saturating_sub(long_len), short_len.min(start + TILE));
        let (mut carries, mut digits) = ([0; TILE], [0; TILE]);
        let window = &padded[TILE + start + 1 - end..];
        kernel.column_of(
            window,
            1,
            &weights[short_len - end..short_len - first],
            &mut carries,
            &mut digits,
        );
        for (digit, carry) in digits.iter_mut().zip(carries) {
            let sum = *digit + carried;
            (*digit, carried) = (sum & DIGIT_MASK, carry + (sum >> DIGIT_BITS));
        }
        for group in digits.as_chunks().0 {
            product.extend_from_slice(&join_digits(group));
        }
    }
    product.truncate(long.len() + short.len());
    product
}

/// Writes whole groups of digits.
fn to_digits(limbs: &[u64], digits: &mut [u64]) {
    let (groups, rest) = limbs.as_chunks::<GROUP_LIMBS>();
    let mut last = [0; GROUP_LIMBS];
    last[..rest.len()].copy_from_slice(rest);
    for (group, digits) in
        groups.iter().chain([&last]).zip(digits.as_chunks_mut::<GROUP_DIGITS>().0)
    {
        for (index, digit) in digits.iter_mut().enumerate() {
            let (limb, shift) =
                (index * DIGIT_BITS as usize / 64, index * DIGIT_BITS as usize % 64);
            let next = group[(limb + 1).min(GROUP_LIMBS - 1)];
            *digit = (group[limb] >> shift | next << 1 << (63 - shift)) & DIGIT_MASK;
        }
    }
}

#[inline]
fn join_digits(digits: &[u64; GROUP_DIGITS]) -> [u64; GROUP_LIMBS] {
    let mut limbs = [0; GROUP_LIMBS];
    for (index, &digit) in digits.iter().enumerate() {
        let (limb, shift) = (index * DIGIT_BITS as usize / 64, index * DIGIT_BITS as usize % 64);
        limbs[limb] |= digit << shift;
        if shift + DIGIT_BITS as usize > 64 {
            limbs[limb + 1] = digit >> (64 - shift);
        }
    }
    limbs
}
