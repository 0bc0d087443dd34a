//! The polynomial type: building one, and reading its terms.

use std::borrow::Cow;

use super::coefficients::Coefficients;
use super::exponents::{Exponents, Key, Width, with_key};
use super::{BaseRing, Ints, Monomial};
use crate::limits::{checkpoint, require_memory};
use crate::number::{Integer, Rational, WordModulus};
use crate::ring::NotInvertible;

/// One variable is stored densely while that takes at most this many slots for each term.
const SLOTS_PER_TERM: usize = 6;
/// Up to this length, dense storage is always used.
const ALWAYS_DENSE: usize = 16;

/// A polynomial in variables numbered from 0, the most significant.
///
/// Terms rise in lexicographic order, so the leading one is last. Over the rationals the
/// coefficients are integers above one positive denominator, in lowest terms. The operands of
/// an operation have the same ring and the same number of variables.
#[derive(Clone, Debug)]
pub struct Poly {
    pub(super) variables: usize,
    pub(super) ring: BaseRing,
    pub(super) exponents: Exponents,
    /// Zeros occur only in dense storage, and never last.
    pub(super) coefficients: Coefficients,
    pub(super) denominator: Integer,
}

impl Poly {
    pub fn zero(variables: usize, ring: &BaseRing) -> Self {
        Self::from_terms(variables, ring, [])
    }

    pub fn one(variables: usize, ring: &BaseRing) -> Self {
        Self::constant(variables, ring, Integer::ONE)
    }

    pub fn constant(variables: usize, ring: &BaseRing, value: Integer) -> Self {
        Self::from_terms(variables, ring, [(Monomial::one(), value)])
    }

    pub fn variable(variables: usize, ring: &BaseRing, index: usize) -> Self {
        Self::from_terms(variables, ring, [(Monomial::power(index, 1), Integer::ONE)])
    }

    /// Takes terms in any order, and adds those with the same monomial.
    pub fn from_terms(
        variables: usize,
        ring: &BaseRing,
        terms: impl IntoIterator<Item = (Monomial, Integer)>,
    ) -> Self {
        fn pack<K: Key>(
            variables: usize,
            ring: &BaseRing,
            terms: Vec<(Monomial, Integer)>,
        ) -> Poly {
            let keyed =
                terms.into_iter().map(|(monomial, value)| (K::encode(&monomial, variables), value));
            Poly::from_keyed(variables, ring, keyed.collect())
        }
        let terms: Vec<_> = terms.into_iter().inspect(|_| checkpoint()).collect();
        let exponents = terms.iter().flat_map(|term| term.0.powers()).map(|power| &power.1);
        let width = Width::fitting(variables, exponents.max().unwrap_or(&Integer::ZERO));
        with_key!(width, pack(variables, ring, terms))
    }

    pub(super) fn from_keyed<K: Key>(
        variables: usize,
        ring: &BaseRing,
        mut terms: Vec<(K, Integer)>,
    ) -> Self {
        terms.sort_by(|left, right| left.0.cmp(&right.0));
        let mut keys = Vec::with_capacity(terms.len());
        let mut coefficients = Coefficients::new(ring);
        let mut terms = terms.into_iter().peekable();
        while let Some((key, mut sum)) = terms.next() {
            checkpoint();
            while let Some((_, value)) = terms.next_if(|next| next.0 == key) {
                sum += value;
            }
            if coefficients.push_unless_zero(&ring.reduce(sum)) {
                keys.push(key);
            }
        }
        Self::from_sorted(variables, ring, keys, coefficients)
    }

    /// From strictly rising keys and their reduced, nonzero coefficients.
    pub(super) fn from_sorted<K: Key>(
        variables: usize,
        ring: &BaseRing,
        keys: Vec<K>,
        coefficients: Coefficients,
    ) -> Self {
        let slot = |key: &K| if variables == 0 { Some(0) } else { key.exponent(0, 1).to_usize() };
        let dense_limit = ALWAYS_DENSE.max(SLOTS_PER_TERM * keys.len());
        if variables <= 1
            && keys.last().is_none_or(|top| slot(top).is_some_and(|top| top < dense_limit))
        {
            return Self::dense(
                variables,
                ring,
                coefficients.scatter(keys.iter().filter_map(slot)),
            );
        }
        let exponents = K::store(keys);
        Self { variables, ring: ring.clone(), exponents, coefficients, denominator: Integer::ONE }
    }

    /// From reduced coefficients, the lowest first, in at most one variable.
    #[inline]
    pub(super) fn dense(variables: usize, ring: &BaseRing, mut coefficients: Coefficients) -> Self {
        coefficients.trim();
        let exponents = Exponents::Dense;
        Self { variables, ring: ring.clone(), exponents, coefficients, denominator: Integer::ONE }
    }

    /// One variable, from coefficients with the lowest first.
    pub fn from_ints(coefficients: Ints, ring: &BaseRing) -> Self {
        Self::dense(1, ring, Coefficients::reduced(coefficients, ring))
    }

    /// One variable, from reduced residues with the lowest first.
    pub fn from_words(residues: Vec<u64>, modulus: &WordModulus) -> Self {
        Self::dense(1, &BaseRing::Word(*modulus), Coefficients::Words(residues))
    }

    /// The numerators, where they are stored densely and the modulus is no word.
    pub fn as_ints(&self) -> Option<&Ints> {
        match (&self.exponents, &self.coefficients) {
            (Exponents::Dense, Coefficients::Ints(ints)) => Some(ints),
            _ => None,
        }
    }

    /// The residues, where they are stored densely and the modulus is a word.
    pub fn as_words(&self) -> Option<&[u64]> {
        match (&self.exponents, &self.coefficients) {
            (Exponents::Dense, Coefficients::Words(words)) => Some(words),
            _ => None,
        }
    }

    /// Every numerator of a polynomial in at most one variable, the lowest first.
    pub fn to_ints(&self) -> Cow<'_, Ints> {
        match self.as_ints() {
            Some(ints) => Cow::Borrowed(ints),
            None => Cow::Owned(self.dense_coefficients().to_ints().into_owned()),
        }
    }

    /// Every residue of a polynomial in at most one variable modulo a word, the lowest first.
    pub fn to_words(&self) -> Cow<'_, [u64]> {
        match self.as_words() {
            Some(words) => Cow::Borrowed(words),
            None => match self.dense_coefficients().into_owned() {
                Coefficients::Words(words) => Cow::Owned(words),
                Coefficients::Ints(_) => unreachable!("the modulus is a word"),
            },
        }
    }

    pub(super) fn dense_coefficients(&self) -> Cow<'_, Coefficients> {
        assert!(self.variables <= 1, "only one variable has a list of coefficients");
        if self.is_dense() {
            return Cow::Borrowed(&self.coefficients);
        }
        require_memory(self.degree(0).to_f64() * 16.0);
        let slots = (0..self.slots()).filter_map(|slot| self.monomial(slot).exponent(0).to_usize());
        Cow::Owned(self.coefficients.scatter(slots))
    }

    /// The same polynomial with a key for each term and no zero coefficient.
    pub(super) fn sparse(&self) -> Cow<'_, Self> {
        if !self.is_dense() {
            return Cow::Borrowed(self);
        }
        let (keys, coefficients) = self.coefficients.gather();
        Cow::Owned(Self {
            exponents: Exponents::Word(keys),
            ..self.with_coefficients(coefficients)
        })
    }

    /// A key for each slot. `K` must hold the exponents.
    pub(super) fn keys<K: Key>(&self) -> Cow<'_, [K]> {
        K::stored(&self.exponents).map(Cow::Borrowed).unwrap_or_else(|| {
            (0..self.slots()).map(|slot| K::encode(&self.monomial(slot), self.variables)).collect()
        })
    }

    /// The same monomials and denominator, with other coefficients.
    pub(super) fn with_coefficients(&self, coefficients: Coefficients) -> Self {
        Self {
            variables: self.variables,
            ring: self.ring.clone(),
            exponents: self.exponents.clone(),
            coefficients,
            denominator: self.denominator.clone(),
        }
    }

    /// Divides by a nonzero integer. Under a modulus, use [`Self::scale_rational`].
    #[inline]
    pub fn over(self, divisor: &Integer) -> Self {
        if divisor.is_one() { self } else { self.over_in_lowest_terms(divisor) }
    }

    fn over_in_lowest_terms(mut self, divisor: &Integer) -> Self {
        debug_assert!(!self.ring.is_modular());
        let common = self.content_with(divisor.abs());
        let common = if divisor.is_negative() { -common } else { common };
        if !common.is_one() {
            self.coefficients = self.coefficients.map(|value| value.div_exact(&common));
        }
        self.denominator = &self.denominator * divisor.div_exact(&common);
        self
    }

    /// The image in another ring. Residues are lifted to the integers nearest zero.
    pub fn to_ring(&self, ring: &BaseRing) -> Result<Self, NotInvertible> {
        if *ring == self.ring {
            return Ok(self.clone());
        }
        let inverse = ring.inverse(&self.denominator)?;
        Ok(self.map_into(ring, |value| self.ring.balanced(value) * &inverse))
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn ring(&self) -> &BaseRing {
        &self.ring
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The polynomial times its denominator.
    pub fn numerator(&self) -> Self {
        Self { denominator: Integer::ONE, ..self.clone() }
    }

    pub fn is_dense(&self) -> bool {
        matches!(self.exponents, Exponents::Dense)
    }

    pub fn is_zero(&self) -> bool {
        self.slots() == 0
    }

    pub fn is_one(&self) -> bool {
        self.is_constant() && self.denominator.is_one() && self.leading_coefficient().is_one()
    }

    pub fn is_constant(&self) -> bool {
        self.is_zero() || self.slots() == 1 && self.monomial(0).is_one()
    }

    pub fn as_constant(&self) -> Option<Rational> {
        self.is_constant()
            .then(|| Rational::new(self.leading_coefficient(), self.denominator.clone()))
    }

    /// How many coefficients are stored: the terms, and in dense storage the zeros between them.
    pub fn slots(&self) -> usize {
        self.coefficients.len()
    }

    pub fn term_count(&self) -> usize {
        if self.is_dense() { self.coefficients.count_nonzero() } else { self.slots() }
    }

    /// The size of the largest numerator.
    /// About the memory that it holds, with a word for each exponent vector.
    pub fn bytes(&self) -> usize {
        let exponents = if matches!(self.exponents, Exponents::Dense) { 0 } else { self.slots() };
        self.coefficients.bytes() + 8 * exponents
    }

    pub fn max_bits(&self) -> u64 {
        self.coefficients.max_bits()
    }

    /// Each monomial with its numerator, rising.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Monomial, Integer)> + Clone + '_ {
        self.occupied_slots().map(|slot| self.term(slot))
    }

    /// The monomial and numerator in a slot.
    pub fn term(&self, slot: usize) -> (Monomial, Integer) {
        (self.monomial(slot), self.coefficients.get(slot))
    }

    pub fn leading_term(&self) -> Option<(Monomial, Integer)> {
        self.terms().next_back()
    }

    /// The numerator of the leading term, or zero.
    pub fn leading_coefficient(&self) -> Integer {
        self.slots().checked_sub(1).map_or(Integer::ZERO, |last| self.coefficients.get(last))
    }

    /// The gcd of the numerators, never negative.
    pub fn content(&self) -> Integer {
        self.content_with(Integer::ZERO)
    }

    fn content_with(&self, mut common: Integer) -> Integer {
        for slot in (0..self.slots()).rev() {
            checkpoint();
            common = common.gcd(&self.coefficients.get(slot));
            if common.is_one() {
                break;
            }
        }
        common
    }

    pub fn occupied_slots(&self) -> impl DoubleEndedIterator<Item = usize> + Clone + '_ {
        let dense = self.is_dense();
        (0..self.slots()).filter(move |&slot| !(dense && self.coefficients.is_zero_at(slot)))
    }

    pub(super) fn monomial(&self, slot: usize) -> Monomial {
        match &self.exponents {
            Exponents::Dense => Monomial::power(0, slot),
            Exponents::Word(keys) => keys[slot].decode(self.variables),
            Exponents::Double(keys) => keys[slot].decode(self.variables),
            Exponents::Listed(keys) => keys[slot].clone(),
        }
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables
            && self.ring == other.ring
            && self.denominator == other.denominator
            && if self.exponents == other.exponents {
                self.coefficients == other.coefficients
            } else {
                self.terms().eq(other.terms())
            }
    }
}

impl Eq for Poly {}
