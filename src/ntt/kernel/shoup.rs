//! Residues in unsigned integer lanes.
//!
//! Constants are multiplied by Shoup's method and variables by Montgomery's, with the lazy
//! ranges of Harvey, "Faster arithmetic for number-theoretic transforms".

use super::lanes::{Factor, LaneModulus, Lanes};

/// Unsigned lanes that multiply `BITS` bits by `BITS` bits.
pub trait IntegerLanes: Lanes {
    const BITS: u32;

    /// Keeps the low `BITS` bits.
    fn element(word: u64) -> Self::Element;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// `sum + a * b` modulo `2^BITS`.
    #[inline(always)]
    fn add_mul_low(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add(sum, self.mul_low(a, b))
    }
}

/// Arithmetic modulo an odd `p` with `4p < 2^BITS`.
#[derive(Clone, Copy)]
pub struct Shoup<L: IntegerLanes> {
    lanes: L,
    modulus: u64,
    p: L::Vector,
    twice_p: L::Vector,
    minus_p: L::Vector,
    /// `1/p` and `-1/p` modulo `2^BITS`.
    inverse: L::Vector,
    minus_inverse: L::Vector,
}

impl<L: IntegerLanes> LaneModulus for Shoup<L> {
    type Lanes = L;
    const RADIX_BITS: u32 = L::BITS;
    const ROOMY: bool = false;

    fn new(lanes: L, modulus: u64) -> Self {
        // An odd number is its own inverse modulo 8, and each Newton step doubles the good bits.
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(modulus.wrapping_mul(x)));
        let inverse = (0..5).fold(modulus, step);
        let splat = |word| lanes.splat(L::element(word));
        Shoup {
            lanes,
            modulus,
            p: splat(modulus),
            twice_p: splat(2 * modulus),
            minus_p: splat(modulus.wrapping_neg()),
            inverse: splat(inverse),
            minus_inverse: splat(inverse.wrapping_neg()),
        }
    }

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn factor(self, residue: u64) -> Factor<L::Element> {
        let quotient = (u128::from(residue) << L::BITS) / u128::from(self.modulus);
        Factor { value: L::element(residue), quotient: L::element(quotient as u64) }
    }

    /// With `R = 2^BITS`, `value * R = quotient * p + rest`, so `quotient` and `rest` determine
    /// each other modulo `R`, and no division is needed.
    #[inline(always)]
    fn compose(self, a: Factor<L::Vector>, b: Factor<L::Vector>) -> Factor<L::Vector> {
        let lanes = self.lanes;
        let rest = self.canonical(self.scale(lanes.mul_low(a.quotient, self.minus_p), b));
        let quotient = lanes.mul_low(rest, self.minus_inverse);
        let value = lanes.add(lanes.mul_high(quotient, self.p), lanes.splat(L::element(1)));
        Factor { value, quotient }
    }

    #[inline(always)]
    fn add(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.sub(self.lanes.add(a, self.twice_p), b)
    }

    #[inline(always)]
    fn tighten(self, a: L::Vector) -> L::Vector {
        self.lanes.min(a, self.lanes.sub(a, self.twice_p))
    }

    #[inline(always)]
    fn scale(self, a: L::Vector, factor: Factor<L::Vector>) -> L::Vector {
        let lanes = self.lanes;
        let quotient = lanes.mul_high(a, factor.quotient);
        lanes.add_mul_low(lanes.mul_low(a, factor.value), quotient, self.minus_p)
    }

    #[inline(always)]
    fn mul(self, a: L::Vector, b: L::Vector) -> L::Vector {
        let (lanes, a) = (self.lanes, self.tighten(a));
        let multiple = lanes.mul_low(lanes.mul_low(a, b), self.inverse);
        lanes.sub(lanes.add(lanes.mul_high(a, b), self.p), lanes.mul_high(multiple, self.p))
    }

    #[inline(always)]
    fn canonical(self, a: L::Vector) -> L::Vector {
        self.lanes.min(a, self.lanes.sub(a, self.p))
    }
}
