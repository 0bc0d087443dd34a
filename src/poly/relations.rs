//! Arithmetic where some variables are algebraic, or where heavy terms are dropped.

use super::multivariate::{extended_gcd, remainder};
use super::{Fraction, FractionError, Monomial, Poly};
use crate::limits::{checkpoint, require_memory};
use crate::number::{Integer, Rational};

/// Coefficients past this size are taken to keep growing with the exponent.
const GROWING_BITS: u64 = 4096;

/// Clearing a root from a denominator gives about as many terms as its degree, so one of a higher
/// degree stays there. `%e^(p/q)` has the degree `q`.
const HIGHEST_CLEARED_DEGREE: i64 = 1 << 12;

/// What is done to every result. The default does nothing.
#[derive(Clone, Debug, Default)]
pub struct Relations {
    minimal: Vec<(usize, Poly)>,
    truncation: Option<Truncation>,
    rationalizes: bool,
}

/// Terms whose exponents, times the weights of their variables, sum to more than `level` are dropped.
#[derive(Clone, Debug)]
pub struct Truncation {
    pub weights: Vec<Integer>,
    pub level: Integer,
}

impl Relations {
    /// Each polynomial is monic in its variable, and none depends on itself through the others.
    /// With `rationalizes`, a denominator whose main variable is algebraic is freed of it.
    pub fn new(
        minimal: Vec<(usize, Poly)>,
        truncation: Option<Truncation>,
        rationalizes: bool,
    ) -> Self {
        Self { minimal, truncation, rationalizes }
    }

    pub fn minimal_polynomials(&self) -> &[(usize, Poly)] {
        &self.minimal
    }

    /// Whether denominators are multiplied by their conjugates.
    pub fn rationalizes(&self) -> bool {
        self.rationalizes && !self.minimal.is_empty()
    }

    pub fn keeping_denominators(&self) -> Self {
        Self { rationalizes: false, ..self.clone() }
    }

    pub fn is_empty(&self) -> bool {
        self.minimal.is_empty() && self.truncation.is_none()
    }

    fn reducible(&self, poly: &Poly) -> Option<&(usize, Poly)> {
        self.minimal
            .iter()
            .find(|(variable, minimal)| poly.degree(*variable) >= minimal.degree(*variable))
    }

    pub fn reduce(&self, mut poly: Poly) -> Poly {
        while let Some((variable, minimal)) = self.reducible(&poly) {
            checkpoint();
            poly =
                remainder(&poly, minimal, *variable).expect("a monic divisor needs no inverse").0;
        }
        let Some(Truncation { weights, level }) = &self.truncation else { return poly };
        let weight = |monomial: &Monomial| -> Integer {
            monomial
                .powers()
                .iter()
                .map(|(variable, exponent)| exponent * &weights[*variable])
                .sum()
        };
        let light = poly.terms().filter(|(monomial, _)| weight(monomial) <= *level);
        Poly::from_terms(poly.variables, &poly.ring, light).over(&poly.denominator)
    }

    pub fn mul(&self, left: &Poly, right: &Poly) -> Poly {
        self.reduce(left * right)
    }

    /// The product of at least one polynomial.
    pub fn product(&self, mut factors: Vec<Poly>) -> Poly {
        if self.is_empty() || factors.len() <= 2 {
            return self.reduce(Poly::product(factors));
        }
        let later = factors.split_off(factors.len() / 2);
        self.mul(&self.product(factors), &self.product(later))
    }

    /// The polynomial with 1 for each algebraic variable: its powers have about as many terms.
    pub fn free_part(&self, poly: &Poly) -> Poly {
        let at_one =
            |free: Poly, variable| free.evaluate(variable, &Rational::ONE).expect("1 is a residue");
        self.minimal.iter().map(|relation| relation.0).fold(poly.clone(), at_one)
    }

    /// A power with a natural exponent.
    pub fn pow(&self, base: &Poly, exponent: &Integer) -> Poly {
        let free = self.free_part(base);
        let is_unaffected = self.truncation.is_none() && free == *base;
        if is_unaffected || exponent.is_zero() {
            return base.raise(exponent);
        }
        if self.truncation.is_none() && !free.is_constant() {
            free.require_room_for_power(exponent);
        }
        (0..exponent.bits() - 1).rfold(self.reduce(base.clone()), |power, bit| {
            let bits = power.max_bits().max(power.denominator.bits());
            if bits > GROWING_BITS && self.truncation.is_none() && !power.ring.is_modular() {
                require_memory(bits as f64 / 16.0 * (bit as f64).exp2());
            }
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, base) } else { square }
        })
    }

    /// A fraction to any integer power.
    pub fn raise(&self, base: &Fraction, exponent: &Integer) -> Result<Fraction, FractionError> {
        if exponent.is_negative() {
            return self.raise(&self.normalize(base.recip()?)?, &-exponent);
        }
        let power = |poly| {
            if self.is_empty() { Poly::raise(poly, exponent) } else { self.pow(poly, exponent) }
        };
        match base.denominator() {
            None => Ok(power(base.numerator()).into()),
            Some(denominator) if self.is_empty() => {
                Fraction::from_coprime(power(base.numerator()), power(denominator))
            }
            Some(denominator) => {
                self.normalize(Fraction::new(power(base.numerator()), power(denominator))?)
            }
        }
    }

    /// Reduces both sides of a fraction, and brings it to lowest terms again.
    pub fn normalize(&self, fraction: Fraction) -> Result<Fraction, FractionError> {
        let is_reduced = |poly| self.truncation.is_none() && self.reducible(poly).is_none();
        if is_reduced(fraction.numerator())
            && fraction.denominator().is_none_or(|poly| is_reduced(poly) && !self.rationalizes)
        {
            return Ok(fraction);
        }
        let (numerator, denominator) = fraction.parts();
        let (mut numerator, mut denominator) = (self.reduce(numerator), self.reduce(denominator));
        let mut untried: Vec<_> = self.minimal.iter().filter(|_| self.rationalizes).collect();
        while let Some(main) = denominator.occurring().first()
            && let Some(place) = untried.iter().position(|(variable, _)| variable == main)
        {
            let (variable, minimal) = untried.swap_remove(place);
            let degree = minimal.degree(*variable);
            if degree > HIGHEST_CLEARED_DEGREE.into()
                && minimal.term_count() == 2
                && denominator.term_count() > 1
            {
                break;
            }
            let found = extended_gcd(&denominator, minimal, *variable)?;
            let norm = self.reduce(found.combination);
            // A divisor of zero, which a reducible relation allows, has to stay below the line.
            if norm.degree(*variable).is_zero() && !norm.is_zero() {
                (numerator, denominator) = (self.mul(&numerator, &found.left), norm);
            }
        }
        Fraction::new(numerator, denominator)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::BaseRing;

    fn binary_poly(bits: u32) -> Poly {
        Poly::from_ints(
            (0..9).map(|bit| Integer::from(bits >> bit & 1)).collect(),
            &BaseRing::modulo(&2.into()),
        )
    }

    #[test]
    fn the_field_of_aes_has_its_known_inverse_and_order() {
        let field = Relations::new(vec![(0, binary_poly(0x11B))], None, true);
        let element = Fraction::from(binary_poly(0x53));
        assert_eq!(field.raise(&element, &(-1).into()), Ok(binary_poly(0xCA).into()));
        assert_eq!(
            field.raise(&element, &(Integer::from(255) << 80u64)),
            Ok(binary_poly(1).into())
        );
    }

    #[test]
    fn truncation_keeps_a_huge_power_small() {
        let linear = |slope: i64| {
            Poly::from_ints(
                [1, slope].map(Integer::from).into_iter().collect(),
                &BaseRing::Rationals,
            )
        };
        let first_order = Relations::new(
            Vec::new(),
            Some(Truncation { weights: vec![2.into()], level: 3.into() }),
            false,
        );
        assert_eq!(first_order.pow(&linear(1), &(1i64 << 60).into()), linear(1 << 60));
    }
}
