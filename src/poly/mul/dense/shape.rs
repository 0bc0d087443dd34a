//! What the planner knows of a product.

use crate::ntt::Bound;
use crate::number::WordModulus;
use crate::poly::Ints;

/// The sizes of a dense product.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub lens: [usize; 2],
    pub coefficients: Coefficients,
    pub square: bool,
    /// The limbs in all of each operand's coefficients, outliers apart.
    pub(super) limbs: [f64; 2],
    pub(super) outliers: Option<Outliers>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Coefficients {
    /// The largest bit length in each operand, and a bound on the result's coefficients.
    Integers { bits: [u64; 2], bound: Bound },
    /// Residues modulo a word.
    Residues(u64),
}

/// A few coefficients so much wider than the rest that they are multiplied on their own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Outliers {
    /// Coefficients with more limbs than this are outliers.
    pub cut: usize,
    /// The products of limbs that they take part in.
    pub limb_products: f64,
}

/// The limbs of a coefficient with this many bits.
pub(super) fn limbs_for(bits: u64) -> f64 {
    bits.max(1).div_ceil(64) as f64
}

impl Shape {
    /// For integers of either sign, where no coefficient of the result is a sum of more than
    /// `summands` nonzero products.
    pub fn integers(lens: [usize; 2], bits: [u64; 2], summands: usize, square: bool) -> Shape {
        let bound = Bound::of_product(bits, summands.min(lens[0]).min(lens[1]), true);
        let limbs = [0, 1].map(|side| lens[side] as f64 * limbs_for(bits[side]));
        Shape {
            lens,
            coefficients: Coefficients::Integers { bits, bound },
            square,
            limbs,
            outliers: None,
        }
    }

    pub fn residues(lens: [usize; 2], modulus: u64, square: bool) -> Shape {
        let limbs = lens.map(|len| len as f64);
        Shape { lens, coefficients: Coefficients::Residues(modulus), square, limbs, outliers: None }
    }

    pub fn of_words(a: &[u64], b: &[u64], modulus: &WordModulus) -> Shape {
        Shape::residues([a.len(), b.len()], modulus.value(), std::ptr::eq(a, b) || a == b)
    }

    pub fn of_ints(a: &Ints, b: &Ints) -> Shape {
        if let Some(outliers) = Outliers::find(a, b) {
            let [a, b] = [a, b].map(|ints| outliers.separate(ints).0);
            return Shape { outliers: Some(outliers), ..Shape::of_ordinary(&a, &b) };
        }
        Shape::of_ordinary(a, b)
    }

    fn of_ordinary(a: &Ints, b: &Ints) -> Shape {
        /// A closer bound on the result may save a prime, but takes a pass over the operands.
        /// Below this many coefficients, the pass costs more than the prime.
        const CLOSE_BOUND_LEN: usize = 32;
        /// The pass is made only if lowering the bound by this much would save a prime.
        const HOPED_GAIN_BITS: f64 = 5.0;
        let (lens, square) = ([a.len(), b.len()], std::ptr::eq(a, b) || a == b);
        let first = a.max_bits();
        let bits = [first, if square { first } else { b.max_bits() }];
        let shorter = a.len().min(b.len());
        let mut bound = Bound::of_product(bits, shorter, true);
        let hoped = Bound {
            log2: bound.log2 - (shorter as f64).log2().min(HOPED_GAIN_BITS),
            signed: false,
        };
        if shorter >= CLOSE_BOUND_LEN
            && (bound.primes().is_none() || hoped.primes() != bound.primes())
        {
            // By Cauchy and Schwarz, no coefficient exceeds the product of the Euclidean norms.
            bound.log2 = bound.log2.min(a.log2_norm(bits[0]) + b.log2_norm(bits[1]));
            bound.signed = Bound { signed: false, ..bound }.primes() == bound.primes()
                || a.has_negative()
                || b.has_negative();
        }
        let limbs = [a, b].map(|ints| ints.working_limbs() as f64);
        Shape {
            lens,
            coefficients: Coefficients::Integers { bits, bound },
            square,
            limbs,
            outliers: None,
        }
    }

    /// The number of coefficients in the product.
    pub fn result_len(&self) -> usize {
        if self.lens.contains(&0) { 0 } else { self.lens[0] + self.lens[1] - 1 }
    }
}

impl Outliers {
    fn find(a: &Ints, b: &Ints) -> Option<Outliers> {
        /// How many times the mean width the widest must be.
        const SKEW: usize = 16;
        /// A limb of a transform costs about as much as this many products of limbs.
        const TRANSFORM_LIMB_PRODUCTS: f64 = 8.0;
        let widest = a.width().max(b.width());
        if widest < SKEW {
            return None;
        }
        let mean = (a.total_limbs() + b.total_limbs()).div_ceil((a.len() + b.len()).max(1));
        if widest < SKEW * mean {
            return None;
        }
        let cut = (widest * mean).isqrt();
        let wide_limbs = |ints: &Ints| {
            (0..ints.len()).map(|i| ints.limbs(i).len()).filter(|&len| len > cut).sum::<usize>()
                as f64
        };
        let limb_products =
            wide_limbs(a) * b.total_limbs() as f64 + wide_limbs(b) * a.total_limbs() as f64;
        let padded = (a.len() + b.len()) as f64 * widest as f64;
        (limb_products < TRANSFORM_LIMB_PRODUCTS * padded)
            .then_some(Outliers { cut, limb_products })
    }

    /// The ordinary coefficients and the outliers, each with zeros in place of the others.
    pub fn separate(&self, ints: &Ints) -> (Ints, Ints) {
        let (mut ordinary, mut wide) = (Ints::new(), Ints::new());
        for index in 0..ints.len() {
            let is_wide = ints.limbs(index).len() > self.cut;
            let (with, without) =
                if is_wide { (&mut wide, &mut ordinary) } else { (&mut ordinary, &mut wide) };
            with.push_from(ints, index);
            without.push_i64(0);
        }
        (ordinary, wide)
    }
}
