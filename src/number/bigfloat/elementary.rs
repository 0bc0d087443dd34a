//! Real elementary functions in quasi-linear time.
//!
//! `exp` and `sin_cos` cut their argument into pieces of doubling length, whose series are summed
//! by binary splitting (Brent's bit-burst method). `ln` and `atan` invert them by iteration.

use super::series::{self, Term};
use super::{BigFloat, GUARD_BITS};
use crate::limits::require_memory;
use crate::number::Integer;

/// The binary places in the first piece of an argument.
const FIRST_PIECE: u64 = 16;

/// The places to which an `f64` function can be trusted.
const FLOAT_PLACES: u64 = 48;

/// The nonzero pieces (n, places) whose n / 2^places sum to x, to within 2^-`bits`.
fn pieces(x: &BigFloat, bits: u64) -> Vec<(Integer, u64)> {
    let (mut rest, mut pieces, mut places) = (x.clone(), Vec::new(), FIRST_PIECE / 2);
    while places < bits {
        places = (2 * places).min(bits);
        let piece = rest.to_fixed(places as i64);
        if !piece.is_zero() {
            rest = rest.sub(&BigFloat::new(piece.clone(), -(places as i64), bits + 2), bits + 2);
            pieces.push((piece, places));
        }
    }
    pieces
}

/// Improves a float's estimate by an iteration that triples the correct places at each step.
fn refine(estimate: f64, places: u64, step: &dyn Fn(&BigFloat, u64) -> BigFloat) -> BigFloat {
    if places <= FLOAT_PLACES {
        return BigFloat::from_f64(estimate, f64::MANTISSA_DIGITS.into());
    }
    let rough = refine(estimate, places / 3 + 4, step);
    rough.add(&step(&rough, places + 8), places + 8)
}

impl BigFloat {
    fn one() -> BigFloat {
        BigFloat::from_integer(1, 1)
    }

    /// The zero bits between the binary point and the first digit.
    pub(super) fn leading_zeros(&self) -> u64 {
        (-self.magnitude()).max(0) as u64
    }

    /// The bits before the binary point.
    pub(super) fn whole_bits(&self) -> u64 {
        self.magnitude().max(0) as u64
    }

    /// Whether a function that starts as x + O(x^3) rounds to x.
    pub(super) fn is_negligible_cubed(&self, bits: u64) -> bool {
        self.is_zero() || self.leading_zeros() > bits
    }

    /// The nearest multiple of `unit` as a count, and what is left, to `bits` binary places.
    fn reduce(&self, unit: fn(u64) -> BigFloat, bits: u64) -> (Integer, BigFloat) {
        let working = bits + self.whole_bits();
        let unit = unit(working);
        let count = self.div(&unit, self.whole_bits() + GUARD_BITS).round();
        let rest =
            self.sub(&unit.mul(&BigFloat::from_integer(count.clone(), working), working), bits);
        (count, rest)
    }

    pub fn exp(&self, bits: u64) -> BigFloat {
        let working = bits + GUARD_BITS;
        if self.whole_bits() > u64::from(super::EXPONENT_LIMIT.ilog2()) {
            require_memory(self.to_f64().abs() / 8.0);
        }
        let (twos, rest) = self.reduce(BigFloat::ln_2, working);
        let power =
            pieces(&rest, working).iter().fold(BigFloat::one(), |power, (piece, places)| {
                let count = series::exponential_terms(piece.log2() - *places as f64, working);
                let factor = series::sum(count, working, &|k| match k {
                    0 => Term::ratio(1, 1),
                    _ => Term::ratio(piece.clone(), Integer::from(k) << *places),
                });
                power.mul(&factor, working)
            });
        power.rounded(bits).scaled(twos.to_i64().expect("a larger argument was refused"))
    }

    /// The natural logarithm of a nonzero number's absolute value.
    pub fn ln(&self, bits: u64) -> BigFloat {
        // Scaling into [3/4, 3/2) keeps the two terms from cancelling.
        let below_three_quarters =
            self.mantissa.bits() < 2 || !self.mantissa.bit(self.mantissa.bits() - 2);
        let twos = self.magnitude() - i64::from(below_three_quarters);
        let near_one = self.abs().scaled(-twos);
        let distance = near_one.sub(&BigFloat::one(), bits + GUARD_BITS);
        let working = bits + GUARD_BITS;
        let small_part = if distance.is_negligible_cubed(working) {
            distance
        } else {
            refine(near_one.to_f64().ln(), working + distance.leading_zeros(), &|y, bits| {
                let power = y.exp(bits);
                near_one.sub(&power, bits).div(&near_one.add(&power, bits), bits).scaled(1)
            })
        };
        BigFloat::ln_2(working)
            .mul(&BigFloat::from_integer(twos, 64), working)
            .add(&small_part, bits)
    }

    /// `self` is not negative unless the exponent is an integer, nor zero if the exponent is negative.
    pub fn pow(&self, exponent: &BigFloat, bits: u64) -> BigFloat {
        if exponent.is_integer() && exponent.magnitude() <= 64 {
            return self.pow_integer(&exponent.round(), bits);
        }
        if self.is_zero() {
            return self.rounded(bits);
        }
        let working = bits + exponent.whole_bits().min(self.bits + 64) + 3 * GUARD_BITS;
        let size = self.ln(working).mul(exponent, working).exp(bits);
        if self.is_negative() && exponent.exponent == 0 { size.neg() } else { size }
    }

    pub fn sin(&self, bits: u64) -> BigFloat {
        self.sin_cos(bits).0
    }

    pub fn cos(&self, bits: u64) -> BigFloat {
        self.sin_cos(bits).1
    }

    pub fn sin_cos(&self, bits: u64) -> (BigFloat, BigFloat) {
        if self.is_negligible_cubed(bits) {
            return (self.rounded(bits), BigFloat::from_integer(1, bits));
        }
        // Near a multiple of pi/2 leading bits cancel, and the reduction is repeated with more.
        let mut working = bits + GUARD_BITS + 8;
        let (quarter_turns, rest) = loop {
            let (count, rest) = self.reduce(|bits| BigFloat::pi(bits).scaled(-1), working);
            if !rest.is_zero() && working >= bits + GUARD_BITS + rest.leading_zeros() {
                break (count, rest);
            }
            working += GUARD_BITS + rest.leading_zeros();
        };
        let (mut sin, mut cos) = (BigFloat::from_integer(0, bits), BigFloat::one());
        for (piece, places) in pieces(&rest, working) {
            let (piece_sin, piece_cos) = sin_cos_of_piece(&piece, places, working);
            (sin, cos) = (
                sin.mul(&piece_cos, working).add(&cos.mul(&piece_sin, working), working),
                cos.mul(&piece_cos, working).sub(&sin.mul(&piece_sin, working), working),
            );
        }
        for _ in 0..quarter_turns.mod_floor(&4.into()).low_limb() {
            (sin, cos) = (cos, sin.neg());
        }
        (sin.rounded(bits), cos.rounded(bits))
    }

    pub fn atan(&self, bits: u64) -> BigFloat {
        self.atan2(&BigFloat::one(), bits)
    }

    /// The angle in (-pi, pi] of the point (`x`, `self`); 0 at the origin.
    pub fn atan2(&self, x: &BigFloat, bits: u64) -> BigFloat {
        if self.is_zero() {
            return if x.is_negative() { BigFloat::pi(bits) } else { self.rounded(bits) };
        }
        let mut places = bits + GUARD_BITS;
        if !x.is_zero() && !x.is_negative() {
            let slope = self.div(x, places);
            if slope.is_negligible_cubed(bits) {
                return slope.rounded(bits);
            }
            places += slope.leading_zeros();
        }
        let angle = refine(self.rough_angle(x), places, &|angle, bits| {
            let (sin, cos) = angle.sin_cos(bits);
            let across = self.mul(&cos, bits).sub(&x.mul(&sin, bits), bits);
            across.div(&x.mul(&cos, bits).add(&self.mul(&sin, bits), bits), bits)
        });
        angle.rounded(bits)
    }

    /// `atan2` to the precision of a float.
    pub(in crate::number) fn rough_angle(&self, x: &BigFloat) -> f64 {
        let parts = [self, x].into_iter().filter(|part| !part.is_zero());
        let scale = parts.map(BigFloat::magnitude).max().unwrap_or(0);
        let size = self.abs().scaled(-scale).to_f64().atan2(x.scaled(-scale).to_f64());
        if self.is_negative() { -size } else { size }
    }
}

fn sin_cos_of_piece(piece: &Integer, places: u64, bits: u64) -> (BigFloat, BigFloat) {
    let count = series::exponential_terms(piece.log2() - places as f64, bits) / 2 + 1;
    let minus_square = -(piece * piece);
    let sin = series::sum(count, bits, &|k| match k {
        0 => Term::ratio(piece.clone(), Integer::ONE << places),
        _ => Term::ratio(minus_square.clone(), Integer::from(2 * k * (2 * k + 1)) << (2 * places)),
    });
    let cos = BigFloat::one().sub(&sin.mul(&sin, bits), bits).sqrt(bits);
    (sin, cos)
}
