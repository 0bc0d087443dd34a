//! The coefficients of a polynomial, in the form that its ring multiplies fastest.

use std::borrow::Cow;

use super::ints::limbs;
use super::{BaseRing, Ints};
use crate::limits::checkpoint;
use crate::ntt;
use crate::number::Integer;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Coefficients {
    Ints(Ints),
    /// Residues modulo a word.
    Words(Vec<u64>),
}

use Coefficients::Words;

impl Coefficients {
    pub fn new(ring: &BaseRing) -> Self {
        Self::with_capacity(ring, 0)
    }

    pub fn with_capacity(ring: &BaseRing, limbs: usize) -> Self {
        match ring {
            BaseRing::Word(_) => Words(ntt::reserved_words(limbs)),
            _ => Self::Ints(Ints::with_capacity(limbs)),
        }
    }

    fn empty_like(&self, limbs: usize) -> Self {
        match self {
            Self::Ints(_) => Self::Ints(Ints::with_capacity(limbs)),
            Words(_) => Words(ntt::reserved_words(limbs)),
        }
    }

    #[inline]
    pub fn reduced(values: Ints, ring: &BaseRing) -> Self {
        let values_in_turn = || values.iter().inspect(|_| checkpoint());
        match ring {
            BaseRing::Rationals => Self::Ints(values),
            BaseRing::Word(modulus) => {
                Words(values_in_turn().map(|value| modulus.reduce_integer(&value)).collect())
            }
            BaseRing::Big(modulus) => {
                Self::Ints(values_in_turn().map(|value| value.mod_floor(modulus)).collect())
            }
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::Ints(ints) => ints.len(),
            Words(words) => words.len(),
        }
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Ints(ints) => 8 * ints.total_limbs(),
            Words(words) => 8 * words.len(),
        }
    }

    pub fn count_nonzero(&self) -> usize {
        match self {
            Words(words) => words.iter().filter(|&&word| word != 0).count(),
            Self::Ints(ints) => match ints.as_i64s() {
                Some(values) => values.iter().filter(|&&value| value != 0).count(),
                None => (0..ints.len()).filter(|&slot| !ints.is_zero_at(slot)).count(),
            },
        }
    }

    pub fn max_bits(&self) -> u64 {
        match self {
            Self::Ints(ints) => ints.max_bits(),
            Words(words) => {
                (u64::BITS - words.iter().fold(0, |all, word| all | word).leading_zeros()).into()
            }
        }
    }

    #[inline]
    pub fn get(&self, slot: usize) -> Integer {
        match self {
            Self::Ints(ints) => ints.get(slot),
            Words(words) => words[slot].into(),
        }
    }

    #[inline]
    pub fn is_zero_at(&self, slot: usize) -> bool {
        match self {
            Self::Ints(ints) => ints.is_zero_at(slot),
            Words(words) => words[slot] == 0,
        }
    }

    pub fn to_ints(&self) -> Cow<'_, Ints> {
        match self {
            Self::Ints(ints) => Cow::Borrowed(ints),
            Words(words) => Cow::Owned(words.iter().map(|&word| Integer::from(word)).collect()),
        }
    }

    /// Appends a reduced value.
    #[inline]
    pub fn push(&mut self, value: &Integer) {
        match self {
            Self::Ints(ints) => ints.push(value),
            Words(words) => words.push(value.low_limb()),
        }
    }

    /// Appends a reduced value unless it is zero, and says whether it did.
    #[inline]
    pub fn push_unless_zero(&mut self, value: &Integer) -> bool {
        if !value.is_zero() {
            self.push(value);
        }
        !value.is_zero()
    }

    /// Reduces a value given as two's-complement limbs, then does as [`Self::push_unless_zero`].
    #[inline]
    pub fn push_limbs(&mut self, value: &[u64], ring: &BaseRing) -> bool {
        match (&mut *self, ring) {
            _ if value.iter().all(|&limb| limb == 0) => false,
            (Self::Ints(ints), BaseRing::Rationals) => {
                ints.push_limbs(value);
                true
            }
            (Words(words), BaseRing::Word(modulus)) => {
                // A negative number is minus one less its complement.
                let fill = limbs::sign_fill(value);
                let residue = modulus.reduce_limbs(value.iter().map(|limb| limb ^ fill));
                let residue = if fill == 0 { residue } else { modulus.value() - 1 - residue };
                if residue != 0 {
                    words.push(residue);
                }
                residue != 0
            }
            _ => self.push_unless_zero(&ring.reduce(limbs::to_integer(value))),
        }
    }

    #[inline]
    pub fn push_sum(&mut self, value: i128, ring: &BaseRing) -> bool {
        let (Words(words), BaseRing::Word(modulus)) = (&mut *self, ring) else {
            return self.push_limbs(&[value as u64, (value >> 64) as u64], ring);
        };
        let residue = modulus.reduce_u128(value.unsigned_abs());
        if residue != 0 {
            words.push(if value < 0 { modulus.neg(residue) } else { residue });
        }
        residue != 0
    }

    #[inline]
    pub fn push_from(&mut self, other: &Self, slot: usize) {
        match (&mut *self, other) {
            (Self::Ints(ints), Self::Ints(other)) => ints.push_from(other, slot),
            (Words(words), Words(other)) => words.push(other[slot]),
            _ => self.push(&other.get(slot)),
        }
    }

    pub fn append(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Ints(ints), Self::Ints(other)) => ints.append(other),
            (Words(words), Words(other)) => words.extend_from_slice(other),
            _ => (0..other.len()).for_each(|slot| self.push_from(other, slot)),
        }
    }

    /// Drops the zeros at the end.
    #[inline]
    pub fn trim(&mut self) {
        match self {
            Self::Ints(ints) => ints.trim(),
            Words(words) => {
                words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1))
            }
        }
    }

    /// Moves each value to its slot, and fills the gaps with zeros. The slots rise.
    pub fn scatter(&self, slots: impl DoubleEndedIterator<Item = usize> + Clone) -> Self {
        let length = slots.clone().next_back().map_or(0, |last| last + 1);
        // Where every value is one word, it is written straight to its place.
        let words = match self {
            Self::Ints(ints) => ints.as_i64s().map(bytemuck::cast_slice),
            Words(words) => Some(&words[..]),
        };
        if let Some(words) = words {
            let mut spread = ntt::zeroed_words(length);
            slots.zip(words).for_each(|(slot, &word)| spread[slot] = word);
            return if let Words(_) = self {
                Words(spread)
            } else {
                Self::Ints(Ints::from_rows(spread, 1))
            };
        }
        let mut spread = self.empty_like(length);
        for (source, slot) in slots.enumerate() {
            spread.pad_to(slot);
            spread.push_from(self, source);
        }
        spread
    }

    /// With this many zeros in front.
    pub fn shifted(&self, zeros: usize) -> Self {
        let mut shifted = self.empty_like(zeros + self.bytes() / 8);
        shifted.pad_to(zeros);
        shifted.append(self);
        shifted
    }

    #[inline]
    fn pad_to(&mut self, length: usize) {
        match self {
            Self::Ints(ints) => ints.push_zeros(length - ints.len()),
            Words(words) => words.resize(length, 0),
        }
    }

    /// The slots of the nonzero values, and those values.
    pub fn gather(&self) -> (Vec<u64>, Self) {
        let (mut slots, mut values) = (Vec::new(), self.empty_like(0));
        for slot in (0..self.len()).filter(|&slot| !self.is_zero_at(slot)) {
            slots.push(slot as u64);
            values.push_from(self, slot);
        }
        (slots, values)
    }

    /// Slot by slot; the shorter one counts as padded with zeros.
    pub fn add(&self, other: &Self, ring: &BaseRing) -> Self {
        let (Words(left), Words(right), BaseRing::Word(modulus)) = (self, other, ring) else {
            return Self::reduced(self.to_ints().add(&other.to_ints()), ring);
        };
        let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
        let mut sums = long.clone();
        sums.iter_mut().zip(short).for_each(|(sum, &word)| *sum = modulus.add(*sum, word));
        Words(sums)
    }

    pub fn scale(&self, factor: &Integer, ring: &BaseRing) -> Self {
        let (Words(words), BaseRing::Word(modulus)) = (self, ring) else {
            return Self::reduced(self.to_ints().scale(factor), ring);
        };
        let factor = modulus.reduce_integer(factor);
        Words(words.iter().map(|&word| modulus.mul(word, factor)).collect())
    }

    pub fn map(&self, mut change: impl FnMut(Integer) -> Integer) -> Self {
        let mut changed = self.empty_like(self.len());
        for slot in 0..self.len() {
            checkpoint();
            changed.push(&change(self.get(slot)));
        }
        changed
    }
}
