//! Division, powers, roots and gcds of signed integers.

use super::Integer::{self, Big, Small};
use crate::limits::require_memory;
use crate::number::{WordModulus, natural};

impl Integer {
    /// The quotient rounded toward zero, and the remainder with the sign of `self`.
    pub fn div_rem(&self, divisor: &Integer) -> (Integer, Integer) {
        match (self, divisor) {
            (_, Small(1)) => (self.clone(), Integer::ZERO),
            (_, Small(-1)) => (-self, Integer::ZERO),
            (Small(a), Small(b)) => (Small(a / b), Small(a % b)),
            _ => {
                if let (Some(a), Some(b)) = (self.to_i128(), divisor.to_i128()) {
                    return ((a / b).into(), (a % b).into());
                }
                let (quotient, rest) = natural::div_rem(&self.magnitude(), &divisor.magnitude());
                let negative = self.is_negative();
                (
                    Integer::from_magnitude(negative != divisor.is_negative(), quotient),
                    Integer::from_magnitude(negative, rest),
                )
            }
        }
    }

    /// The quotient rounded down, and the remainder with the sign of `divisor`.
    pub fn div_mod_floor(&self, divisor: &Integer) -> (Integer, Integer) {
        let (quotient, rest) = self.div_rem(divisor);
        if rest.signum() == -divisor.signum() {
            (quotient - 1, rest + divisor)
        } else {
            (quotient, rest)
        }
    }

    #[inline]
    pub fn div_floor(&self, divisor: &Integer) -> Integer {
        match (self, divisor) {
            (Small(a), Small(b @ 1..)) => Small(a.div_euclid(*b)),
            _ => self.div_mod_floor(divisor).0,
        }
    }

    /// The remainder with the sign of `modulus`.
    #[inline]
    pub fn mod_floor(&self, modulus: &Integer) -> Integer {
        match (self, modulus) {
            (Small(a), Small(b @ 1..)) => Small(a.rem_euclid(*b)),
            _ => self.mod_floor_wide(modulus),
        }
    }

    fn mod_floor_wide(&self, modulus: &Integer) -> Integer {
        let rest = self % modulus;
        if rest.signum() == -modulus.signum() { rest + modulus } else { rest }
    }

    /// The residue in (-m/2, m/2], for a positive m.
    pub fn mod_balanced(&self, modulus: &Integer) -> Integer {
        let rest = self.mod_floor(modulus);
        let below = &rest - modulus;
        if rest.cmp_abs(&below).is_gt() { below } else { rest }
    }

    /// The quotient by a known divisor.
    #[inline]
    pub fn div_exact(&self, divisor: &Integer) -> Integer {
        self / divisor
    }

    /// The quotient, if the division leaves nothing. Zero divides nothing.
    pub fn checked_div_exact(&self, divisor: &Integer) -> Option<Integer> {
        if divisor.is_zero() {
            return None;
        }
        let (quotient, rest) = self.div_rem(divisor);
        rest.is_zero().then_some(quotient)
    }

    /// A result that would not fit in memory aborts before any work.
    #[inline]
    pub fn pow(&self, exponent: u64) -> Integer {
        if let (Small(base), Ok(exponent)) = (self, u32::try_from(exponent))
            && let Some(power) = base.checked_pow(exponent)
        {
            return Small(power);
        }
        self.pow_wide(exponent)
    }

    fn pow_wide(&self, exponent: u64) -> Integer {
        if exponent == 0 {
            return Integer::ONE;
        }
        if self.bits() <= 1 {
            return if exponent % 2 == 1 { self.clone() } else { self.abs() };
        }
        let twos = self.trailing_zeros();
        let odd = self >> twos;
        require_memory(self.log2() * exponent as f64 / 8.0);
        natural::require_product_memory(odd.log2() * exponent as f64);
        let power = natural::pow(&odd.magnitude(), exponent);
        Integer::from_magnitude(self.is_negative() && exponent % 2 == 1, power) << (twos * exponent)
    }

    /// The greatest common divisor, never negative.
    #[inline]
    pub fn gcd(&self, other: &Integer) -> Integer {
        match (self, other) {
            (Small(a), Small(b)) => natural::gcd_word(a.unsigned_abs(), b.unsigned_abs()).into(),
            _ => self.gcd_wide(other),
        }
    }

    fn gcd_wide(&self, other: &Integer) -> Integer {
        match (self, other) {
            (Big(_), Small(1)) | (Small(1), Big(_)) => Integer::ONE,
            (big, Small(0)) | (Small(0), big) => big.abs(),
            (big, small @ Small(_)) | (small @ Small(_), big) => small.gcd(&(big % small)),
            (Big(a), Big(b)) => natural::gcd(a.magnitude(), b.magnitude()).into(),
        }
    }

    /// The least common multiple, never negative.
    pub fn lcm(&self, other: &Integer) -> Integer {
        if self.is_zero() || other.is_zero() {
            return Integer::ZERO;
        }
        (self / self.gcd(other) * other).abs()
    }

    /// `(g, s, t)` with `g = s*self + t*other` the gcd, and the cofactors of Euclid's algorithm.
    pub fn extended_gcd(&self, other: &Integer) -> (Integer, Integer, Integer) {
        let (gcd, cofactor) = natural::gcd_cofactor(&self.magnitude(), &other.magnitude());
        let (gcd, cofactor) = (Integer::from(gcd), Integer::from(cofactor));
        let s = if self.is_negative() { -cofactor } else { cofactor };
        let t = if other.is_zero() { Integer::ZERO } else { (&gcd - &s * self) / other };
        (gcd, s, t)
    }

    /// The square root of the absolute value, rounded down.
    pub fn isqrt(&self) -> Integer {
        match self {
            Small(value) => value.unsigned_abs().isqrt().into(),
            Big(value) => natural::sqrt(value.magnitude()).into(),
        }
    }

    /// The root of the absolute value, rounded down, with the sign of `self`. `degree` is positive.
    pub fn nth_root(&self, degree: u32) -> Integer {
        Integer::from_magnitude(self.is_negative(), natural::nth_root(&self.magnitude(), degree))
    }

    /// The inverse in [0, modulus), for a positive modulus; none if they share a factor.
    pub fn inv_mod(&self, modulus: &Integer) -> Option<Integer> {
        if let Some(modulus) = modulus.to_u64() {
            let modulus = WordModulus::new(modulus);
            return modulus.inv(modulus.reduce_integer(self)).map(Integer::from);
        }
        let residue = self.mod_floor(modulus);
        let (gcd, cofactor) = natural::gcd_cofactor(&residue.magnitude(), &modulus.magnitude());
        Integer::from(gcd).is_one().then(|| Integer::from(cofactor).mod_floor(modulus))
    }

    /// How often `factor`, which is above 1, divides this nonzero number, and what is left.
    pub fn remove_factor(&self, factor: &Integer) -> (u64, Integer) {
        if *factor == Integer::TWO {
            return (self.trailing_zeros(), self >> self.trailing_zeros());
        }
        let Some(quotient) = self.checked_div_exact(factor) else { return (0, self.clone()) };
        let (squares, rest) = quotient.remove_factor(&(factor * factor));
        match rest.checked_div_exact(factor) {
            Some(rest) => (2 * squares + 2, rest),
            None => (2 * squares + 1, rest),
        }
    }
}
