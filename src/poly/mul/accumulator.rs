//! Sums of products of coefficients, in as few words as their bound allows.

use crate::ntt::{self, Kernel, LimbMethod};
use crate::number::Integer;
use crate::poly::coefficients::Coefficients;
use crate::poly::ints::limbs;
use crate::poly::{BaseRing, Poly};

/// Which [`Accumulator`] a sparse product uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SumWidth {
    OneWord,
    TwoWords,
    ThreeWords,
    FourLimbs,
    EightLimbs,
    Unbounded,
}

impl SumWidth {
    /// For sums of up to `count` products of factors with these sizes.
    pub(super) fn fitting(bits: [u64; 2], count: usize) -> Self {
        let count_bits = u64::from(count.next_power_of_two().trailing_zeros());
        let factors_are_words = bits[0].max(bits[1]) < 64;
        match bits[0] + bits[1] + count_bits {
            0..64 => Self::OneWord,
            bits if factors_are_words && bits < 128 => Self::TwoWords,
            _ if factors_are_words => Self::ThreeWords,
            64..256 => Self::FourLimbs,
            256..512 => Self::EightLimbs,
            _ => Self::Unbounded,
        }
    }
}

/// Calls a function that is generic over a key and an [`Accumulator`].
macro_rules! with_accumulator {
    ($width:expr, $function:ident::<$key:ty>($($argument:expr),*)) => {{
        use $crate::poly::mul::accumulator::{Limbs, SumWidth, ThreeWords, Unbounded};
        match $width {
            SumWidth::OneWord => $function::<$key, i64>($($argument),*),
            SumWidth::TwoWords => $function::<$key, i128>($($argument),*),
            SumWidth::ThreeWords => $function::<$key, ThreeWords>($($argument),*),
            SumWidth::FourLimbs => $function::<$key, Limbs<4>>($($argument),*),
            SumWidth::EightLimbs => $function::<$key, Limbs<8>>($($argument),*),
            SumWidth::Unbounded => $function::<$key, Unbounded>($($argument),*),
        }
    }};
}
pub(super) use with_accumulator;

pub(super) trait Accumulator: Clone + Default + Send {
    type Factor: Sync;

    fn factor(value: Integer) -> Self::Factor;
    fn add_product(&mut self, left: &Self::Factor, right: &Self::Factor);
    /// Resets the sum, after pushing it unless it is zero in the ring. Says whether it pushed.
    fn flush(&mut self, output: &mut Coefficients, ring: &BaseRing) -> bool;
}

/// The coefficients of both operands, ready to multiply. Residues are balanced to save a bit.
pub(super) struct Factors<A: Accumulator> {
    left: Vec<A::Factor>,
    /// In a square, twice `left`: each pair of different places is visited only once.
    doubled: Option<Vec<A::Factor>>,
    pub right: Vec<A::Factor>,
}

impl<A: Accumulator> Factors<A> {
    pub fn new(left: &Poly, right: &Poly, square: bool) -> Self {
        let convert = |poly: &Poly, doubled: bool| {
            let values =
                (0..poly.slots()).map(|slot| poly.ring.balanced(poly.coefficients.get(slot)));
            values.map(|value| A::factor(if doubled { &value + &value } else { value })).collect()
        };
        Self {
            left: convert(left, false),
            doubled: square.then(|| convert(left, true)),
            right: convert(right, false),
        }
    }

    /// The left factors to use between place `i` on the left and place `j` on the right.
    #[inline]
    pub fn left(&self, i: usize, j: usize) -> &[A::Factor] {
        self.doubled.as_ref().filter(|_| i != j).unwrap_or(&self.left)
    }
}

fn word_factor(value: Integer) -> i64 {
    value.to_i64().expect("the plan checked the size of the factors")
}

macro_rules! machine_accumulator {
    ($sum:ty) => {
        impl Accumulator for $sum {
            type Factor = i64;

            fn factor(value: Integer) -> i64 {
                word_factor(value)
            }

            #[inline(always)]
            fn add_product(&mut self, left: &i64, right: &i64) {
                *self += Self::from(*left) * Self::from(*right);
            }

            #[inline]
            fn flush(&mut self, output: &mut Coefficients, ring: &BaseRing) -> bool {
                output.push_sum(std::mem::take(self).into(), ring)
            }
        }
    };
}
machine_accumulator!(i64);
machine_accumulator!(i128);

/// A signed 192-bit sum, least significant limb first.
#[derive(Clone, Default)]
pub(super) struct ThreeWords([u64; 3]);

impl Accumulator for ThreeWords {
    type Factor = i64;

    fn factor(value: Integer) -> i64 {
        word_factor(value)
    }

    #[inline(always)]
    fn add_product(&mut self, left: &i64, right: &i64) {
        let product = i128::from(*left) * i128::from(*right);
        let [low, middle, high] = self.0;
        let (sum, carry) =
            (u128::from(middle) << 64 | u128::from(low)).overflowing_add(product as u128);
        let sign = (product >> 127) as u64;
        self.0 =
            [sum as u64, (sum >> 64) as u64, high.wrapping_add(sign).wrapping_add(carry.into())];
    }

    #[inline]
    fn flush(&mut self, output: &mut Coefficients, ring: &BaseRing) -> bool {
        output.push_limbs(&std::mem::take(&mut self.0), ring)
    }
}

/// Factors and sums alike in two's complement, where multiplying modulo `2^(64 N)` needs no signs.
#[derive(Clone)]
pub(super) struct Limbs<const N: usize>([u64; N]);

impl<const N: usize> Default for Limbs<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Accumulator for Limbs<N> {
    type Factor = Self;

    fn factor(value: Integer) -> Self {
        let own = limbs::from_integer(&value);
        Self(std::array::from_fn(|place| own.get(place).copied().unwrap_or(limbs::sign_fill(&own))))
    }

    #[inline(always)]
    fn add_product(&mut self, left: &Self, right: &Self) {
        for shift in 0..N {
            ntt::add_multiple_wrapping(&mut self.0[shift..], &right.0[..N - shift], left.0[shift]);
        }
    }

    #[inline]
    fn flush(&mut self, output: &mut Coefficients, ring: &BaseRing) -> bool {
        output.push_limbs(&std::mem::take(self).0, ring)
    }
}

/// Where both factors have this many limbs, the vector kernels' multiplication is faster.
const SCHOOLBOOK_LIMBS: usize = 20;

/// The nanoseconds for one product of factors with this many limbs.
pub(super) fn long_product_ns(limbs: [usize; 2]) -> f64 {
    LimbMethod::cheapest(limbs, false, Kernel::current()).1
}

pub(super) struct Magnitude {
    negative: bool,
    limbs: Vec<u64>,
}

/// The positive and the negative products are summed apart, so carries seldom travel.
#[derive(Clone, Default)]
pub(super) struct Unbounded([Vec<u64>; 2]);

impl Accumulator for Unbounded {
    type Factor = Magnitude;

    fn factor(value: Integer) -> Magnitude {
        Magnitude { negative: value.is_negative(), limbs: value.to_limbs() }
    }

    fn add_product(&mut self, left: &Magnitude, right: &Magnitude) {
        let sum = &mut self.0[usize::from(left.negative != right.negative)];
        let (left, right) = (&left.limbs, &right.limbs);
        let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
        // One limb more than any product has room for the carries of 2^63 of them and a sign.
        if sum.len() <= short.len() + long.len() {
            sum.resize(short.len() + long.len() + 1, 0);
        }
        if short.len() < SCHOOLBOOK_LIMBS {
            short.iter().enumerate().for_each(|(shift, &limb)| {
                ntt::add_multiple_wrapping(&mut sum[shift..], long, limb)
            });
        } else {
            ntt::add_multiple_wrapping(sum, &ntt::mul_limbs(short, long), 1);
        }
    }

    fn flush(&mut self, output: &mut Coefficients, ring: &BaseRing) -> bool {
        let [positive, negative] = &mut self.0;
        let length = positive.len().max(negative.len()).max(1);
        positive.resize(length, 0);
        let mut borrow = false;
        for (place, limb) in positive.iter_mut().enumerate() {
            let subtrahend = negative.get(place).copied().unwrap_or(0);
            let difference = i128::from(*limb) - i128::from(subtrahend) - i128::from(borrow);
            (*limb, borrow) = (difference as u64, difference < 0);
        }
        let pushed = output.push_limbs(positive, ring);
        self.0.iter_mut().for_each(Vec::clear);
        pushed
    }
}
