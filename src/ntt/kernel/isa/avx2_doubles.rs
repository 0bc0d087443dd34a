//! AVX2 with FMA: four doubles that hold signed integers of up to 52 bits.
//!
//! A fused multiply-add recovers the rounding error of a product, so products are exact (van der
//! Hoeven, Lecerf and Quintin, "Modular SIMD arithmetic in Mathemagix").

use std::arch::x86_64::*;

use super::avx2::Narrow;
use super::simd;
use crate::ntt::kernel::lanes::{DIGIT_BITS, DIGIT_MASK, Digits, Factor, LaneModulus, Lanes, TILE};

/// From here to twice this, consecutive doubles are consecutive integers.
const INTEGERS: f64 = (1u64 << DIGIT_BITS) as f64;
/// Adding this rounds a number of size up to 2^51 to an integer.
const ROUNDER: f64 = 1.5 * INTEGERS;

#[derive(Clone, Copy)]
pub struct Wide(pub Narrow);

impl Wide {
    #[inline(always)]
    fn load_bits(self, words: &[u64]) -> __m256i {
        self.0.load(bytemuck::cast_slice(&words[..4]))
    }

    #[inline(always)]
    fn store_bits(self, bits: __m256i, words: &mut [u64]) {
        self.0.store(bits, bytemuck::cast_slice_mut(&mut words[..4]));
    }

    /// The integer nearest to `a * b`, whose size is at most 2^51.
    #[inline(always)]
    fn round_product(self, a: __m256d, b: __m256d) -> __m256d {
        let rounder = self.splat(ROUNDER);
        simd!(self, _mm256_sub_pd(_mm256_fmadd_pd(a, b, rounder), rounder))
    }
}

// SAFETY: a `__m256d` is four `f64`.
unsafe impl Lanes for Wide {
    type Vector = __m256d;
    type Element = f64;
    const LANES: usize = 4;
    const PASS_LEVELS: u32 = 2;
    const STREAMS: usize = 2;

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        self.0.run(work)
    }

    #[inline(always)]
    fn splat(self, element: f64) -> __m256d {
        simd!(self, _mm256_set1_pd(element))
    }

    /// Transposes two-by-two blocks of two lanes, then of one.
    #[inline(always)]
    fn regroup(self, level: u32, [a, b]: [__m256d; 2]) -> [__m256d; 2] {
        simd!(
            self,
            match level {
                1 => [_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b)],
                _ => [_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)],
            }
        )
    }

    #[inline(always)]
    fn ungroup(self, level: u32, pair: [__m256d; 2]) -> [__m256d; 2] {
        self.regroup(level, pair)
    }

    #[inline(always)]
    fn spread(self, level: u32, twiddles: __m256d) -> __m256d {
        match level {
            1 => simd!(self, _mm256_permute4x64_pd::<0b01_01_00_00>(twiddles)),
            _ => twiddles,
        }
    }

    #[inline(always)]
    fn load_words(self, words: &[u64]) -> __m256d {
        let (bits, offset) = (self.load_bits(words), self.splat(INTEGERS));
        simd!(self, _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(bits), offset), offset))
    }

    #[inline(always)]
    fn store_words(self, vector: __m256d, words: &mut [u64]) {
        let offset = self.splat(INTEGERS);
        let bits = simd!(self, _mm256_xor_pd(_mm256_add_pd(vector, offset), offset));
        self.store_bits(simd!(self, _mm256_castpd_si256(bits)), words);
    }
}

impl Digits for Wide {
    /// Each product is rounded to a multiple of 2^52, and the error is its signed low digit. Both
    /// are summed as the bits of doubles with a fixed exponent, which is taken off at the end.
    #[inline(always)]
    fn column(
        self,
        planes: &[u64],
        stride: usize,
        weights: &[u64],
        carry: &mut [u64; TILE],
        digit: &mut [u64; TILE],
    ) {
        const VECTORS: usize = 4;
        const HIGH_ROUNDER: f64 = INTEGERS * INTEGERS;
        let count = weights.len() as u64;
        // Each term lends one unit of the high digit to the low one, which keeps that positive.
        let low_excess = count.wrapping_mul(ROUNDER.to_bits() - (1 << DIGIT_BITS));
        let high_excess = count.wrapping_mul(HIGH_ROUNDER.to_bits() + 1);
        simd!(self, {
            for first in (0..TILE).step_by(4 * VECTORS) {
                let start = |excess: u64| excess.wrapping_neg() as i64;
                let mut sums = [[
                    _mm256_set1_epi64x(start(low_excess)),
                    _mm256_set1_epi64x(start(high_excess)),
                ]; VECTORS];
                for (plane, &weight) in weights.iter().enumerate() {
                    let inputs = &planes[plane * stride + first..][..4 * VECTORS];
                    let weight = self.load_words(&[weight; 4]);
                    for (i, [low, high]) in sums.iter_mut().enumerate() {
                        let input = self.load_words(&inputs[4 * i..]);
                        let rounded = _mm256_fmadd_pd(input, weight, self.splat(HIGH_ROUNDER));
                        let minus_high = _mm256_sub_pd(self.splat(HIGH_ROUNDER), rounded);
                        let error = _mm256_fmadd_pd(input, weight, minus_high);
                        let error = _mm256_add_pd(error, self.splat(ROUNDER));
                        *high = _mm256_add_epi64(*high, _mm256_castpd_si256(rounded));
                        *low = _mm256_add_epi64(*low, _mm256_castpd_si256(error));
                    }
                }
                for (i, &[low, high]) in sums.iter().enumerate() {
                    let (carry, digit) = (&mut carry[first + 4 * i..], &mut digit[first + 4 * i..]);
                    let low = _mm256_add_epi64(low, self.load_bits(carry));
                    let overflow = _mm256_srli_epi64::<{ DIGIT_BITS as i32 }>(low);
                    self.store_bits(_mm256_add_epi64(high, overflow), carry);
                    self.store_bits(
                        _mm256_and_si256(low, _mm256_set1_epi64x(DIGIT_MASK as i64)),
                        digit,
                    );
                }
            }
        })
    }
}

/// Signed residues modulo `p < 2^50`.
///
/// In units of `p`, `tighten` gives size 1/2 and `scale` takes size `s <= 4` to `1/2 + s/8`: a
/// factor is at most 1/2, and its quotient has two roundings. So after a `tighten`, forward levels
/// give sizes 1.5, 2.19, 2.97 and 3.84.
#[derive(Clone, Copy)]
pub struct Doubles {
    lanes: Wide,
    modulus: u64,
    p: __m256d,
    reciprocal: __m256d,
}

impl Doubles {
    /// `a * b - quotient * p`, exactly.
    #[inline(always)]
    fn remainder(self, a: __m256d, b: __m256d, quotient: __m256d) -> __m256d {
        simd!(self.lanes, {
            let rounded = _mm256_mul_pd(a, b);
            let error = _mm256_fmsub_pd(a, b, rounded);
            _mm256_add_pd(_mm256_fnmadd_pd(quotient, self.p, rounded), error)
        })
    }
}

impl LaneModulus for Doubles {
    type Lanes = Wide;
    const RADIX_BITS: u32 = 0;
    const ROOMY: bool = true;

    fn new(lanes: Wide, modulus: u64) -> Doubles {
        let p = modulus as f64;
        Doubles { lanes, modulus, p: lanes.splat(p), reciprocal: lanes.splat(1.0 / p) }
    }

    #[inline(always)]
    fn lanes(self) -> Wide {
        self.lanes
    }

    #[inline(always)]
    fn factor(self, residue: u64) -> Factor<f64> {
        let (residue, p) = (residue as i64, self.modulus as i64);
        let value = if residue > p / 2 { residue - p } else { residue } as f64;
        Factor { value, quotient: value / p as f64 }
    }

    #[inline(always)]
    fn compose(self, a: Factor<__m256d>, b: Factor<__m256d>) -> Factor<__m256d> {
        let value = self.tighten(self.scale(a.value, b));
        Factor { value, quotient: simd!(self.lanes, _mm256_mul_pd(value, self.reciprocal)) }
    }

    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        simd!(self.lanes, _mm256_add_pd(a, b))
    }

    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        simd!(self.lanes, _mm256_sub_pd(a, b))
    }

    #[inline(always)]
    fn tighten(self, a: __m256d) -> __m256d {
        let quotient = self.lanes.round_product(a, self.reciprocal);
        simd!(self.lanes, _mm256_fnmadd_pd(quotient, self.p, a))
    }

    #[inline(always)]
    fn scale(self, a: __m256d, factor: Factor<__m256d>) -> __m256d {
        self.remainder(a, factor.value, self.lanes.round_product(a, factor.quotient))
    }

    #[inline(always)]
    fn mul(self, a: __m256d, b: __m256d) -> __m256d {
        let a = self.tighten(a);
        let rounded = simd!(self.lanes, _mm256_mul_pd(a, b));
        self.remainder(a, b, self.lanes.round_product(rounded, self.reciprocal))
    }

    #[inline(always)]
    fn canonical(self, a: __m256d) -> __m256d {
        let a = self.tighten(a);
        simd!(self.lanes, {
            let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(a, _mm256_setzero_pd());
            _mm256_add_pd(a, _mm256_and_pd(negative, self.p))
        })
    }
}
