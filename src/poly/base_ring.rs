//! The ring of a packed polynomial's coefficients, chosen at run time.

use crate::limits::require_memory;
use crate::number::{Integer, Rational, WordModulus};
use crate::ring::{NotInvertible, pow_mod};

/// Where coefficients live. Residues are kept in `0..m`.
#[derive(Clone, Debug)]
pub enum BaseRing {
    /// The integers too: they are the polynomials whose denominator is 1.
    Rationals,
    Word(WordModulus),
    /// A modulus of more than 64 bits.
    Big(Integer),
}

impl BaseRing {
    /// The integers modulo `modulus`, which is at least 1.
    pub fn modulo(modulus: &Integer) -> Self {
        match modulus.to_u64() {
            Some(word) => Self::Word(WordModulus::new(word)),
            None => Self::Big(modulus.clone()),
        }
    }

    pub fn modulus(&self) -> Option<Integer> {
        match self {
            Self::Rationals => None,
            Self::Word(modulus) => Some(modulus.value().into()),
            Self::Big(modulus) => Some(modulus.clone()),
        }
    }

    pub fn is_modular(&self) -> bool {
        !matches!(self, Self::Rationals)
    }

    pub fn reduce(&self, value: Integer) -> Integer {
        match self {
            Self::Rationals => value,
            Self::Word(modulus) => modulus.reduce_integer(&value).into(),
            Self::Big(modulus) => value.mod_floor(modulus),
        }
    }

    /// Moves a residue from `0..m` to `-m/2 < r <= m/2`.
    pub fn balanced(&self, residue: Integer) -> Integer {
        let Some(modulus) = self.modulus() else { return residue };
        let complement = &modulus - &residue;
        if residue > complement { -complement } else { residue }
    }

    /// The inverse of a residue. Without a modulus, only 1 and -1 have one that is an integer.
    pub fn inverse(&self, element: &Integer) -> Result<Integer, NotInvertible> {
        match self.modulus() {
            Some(modulus) => element
                .inv_mod(&modulus)
                .ok_or_else(|| NotInvertible::new(element.clone(), modulus)),
            None if element.abs().is_one() => Ok(element.clone()),
            None => Err(NotInvertible::new(element.clone(), Integer::ZERO)),
        }
    }

    /// The residue that a fraction stands for.
    pub fn residue(&self, value: &Rational) -> Result<Integer, NotInvertible> {
        if value.is_integer() {
            return Ok(self.reduce(value.numer().clone()));
        }
        Ok(self.reduce(value.numer() * self.inverse(value.denom())?))
    }

    /// `base^exponent`, refused where it would not fit in memory.
    pub fn power(&self, base: &Integer, exponent: &Integer) -> Integer {
        match self.modulus() {
            Some(modulus) => pow_mod(base, exponent, &modulus),
            None if exponent.is_zero() => Integer::ONE,
            None if base.bits() <= 1 && exponent.is_even() => base.abs(),
            None if base.bits() <= 1 => base.clone(),
            None => {
                require_memory(exponent.to_f64() * base.abs().log2() / 8.0);
                base.pow(exponent.to_u64().unwrap_or(u64::MAX))
            }
        }
    }
}

impl PartialEq for BaseRing {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Rationals, Self::Rationals) => true,
            (Self::Word(left), Self::Word(right)) => left.value() == right.value(),
            (Self::Big(left), Self::Big(right)) => left == right,
            _ => false,
        }
    }
}

impl Eq for BaseRing {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn residues_are_balanced_with_the_half_kept_positive() {
        let balanced =
            |modulus: i64, residue: i64| BaseRing::modulo(&modulus.into()).balanced(residue.into());
        assert_eq!([balanced(41, 20), balanced(41, 21)], [20.into(), (-20).into()]);
        assert_eq!([balanced(2, 1), balanced(8, 4)], [1.into(), 4.into()]);
    }

    #[test]
    fn a_missing_inverse_names_the_element_and_the_factor() {
        let error = BaseRing::modulo(&15.into()).inverse(&6.into()).unwrap_err();
        assert_eq!(error.to_string(), "6 has no inverse modulo 15: they have the common factor 3");
    }
}
