//! GF(p^n): the polynomials in x over a prime field, modulo a monic one, the reduction.

mod short;
mod structure;

use std::sync::{Arc, OnceLock};

use short::{ShortElement, ShortField};

use super::{BigModulus, Divided, Factors, FiniteField, NotInvertible, Ring};
use crate::limits::checkpoint;
use crate::number::{Integer, require_integers};

/// The polynomials over one prime field, which a higher layer provides. Each is a list of residues,
/// lowest first, whose last is not zero.
pub trait PrimePolynomials: Send + Sync {
    fn prime(&self) -> Integer;

    /// The product, or its remainder by a monic polynomial.
    fn product(&self, a: &[Integer], b: &[Integer], modulus: Option<&[Integer]>) -> Vec<Integer>;

    /// The monic gcd.
    fn gcd(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer>;

    /// `[g, s, t]` with the monic gcd `g = s*a + t*b`.
    fn extended_gcd(&self, a: &[Integer], b: &[Integer]) -> [Vec<Integer>; 3];

    /// The monic irreducible factors of a polynomial that is not zero, with their multiplicities.
    fn factor(&self, f: &[Integer]) -> Vec<(Vec<Integer>, usize)>;
}

/// A [`FiniteField`] where [`Self::is_field`] holds. With a reducible reduction, or with none at
/// all, it is still a ring, in which more than zero lacks an inverse.
#[derive(Clone)]
pub struct GaloisField {
    polynomials: Arc<dyn PrimePolynomials>,
    base: BigModulus,
    reduction: Option<Vec<Integer>>,
    short: Option<ShortField>,
    irreducible: OnceLock<bool>,
    unit_factors: OnceLock<Factors>,
    primitive: OnceLock<GaloisElement>,
}

/// It means something only in the field that made it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GaloisElement(Form);

/// All the elements of a field have the same form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    Short(ShortElement),
    /// The coefficients, as [`PrimePolynomials`] takes them.
    Long(Vec<Integer>),
}

impl GaloisElement {
    /// The residues of the coefficients, lowest first, up to the last that is not zero.
    pub fn coefficients(&self) -> Vec<Integer> {
        match &self.0 {
            Form::Short(words) => {
                let len = words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
                words[..len].iter().map(|&word| word.into()).collect()
            }
            Form::Long(coefficients) => coefficients.clone(),
        }
    }

    fn short(&self) -> &ShortElement {
        let Form::Short(words) = &self.0 else { unreachable!("an element of another field") };
        words
    }

    fn long(&self) -> &[Integer] {
        let Form::Long(list) = &self.0 else { unreachable!("an element of another field") };
        list
    }

    fn trimmed(mut coefficients: Vec<Integer>) -> GaloisElement {
        while coefficients.pop_if(|top| top.is_zero()).is_some() {}
        GaloisElement(Form::Long(coefficients))
    }
}

/// The digits of a natural number, lowest first.
pub fn digits(number: &Integer, base: &Integer) -> Vec<Integer> {
    let mut rest = number.clone();
    std::iter::from_fn(|| {
        checkpoint();
        let (quotient, digit) = (!rest.is_zero()).then(|| rest.div_rem(base))?;
        rest = quotient;
        Some(digit)
    })
    .collect()
}

pub fn from_digits(digits: &[Integer], base: &Integer) -> Integer {
    digits.iter().rev().fold(Integer::ZERO, |number, digit| number * base + digit)
}

impl GaloisField {
    /// The reduction is monic, and of positive degree.
    pub fn new(polynomials: Arc<dyn PrimePolynomials>, reduction: Option<Vec<Integer>>) -> Self {
        let base = BigModulus::new(&polynomials.prime());
        let short = reduction.as_ref().and_then(|f| ShortField::new(base.value(), f));
        let (irreducible, unit_factors, primitive) = Default::default();
        GaloisField { polynomials, base, reduction, short, irreducible, unit_factors, primitive }
    }

    /// The same coefficients under another reduction.
    pub fn modulo(&self, reduction: Vec<Integer>) -> GaloisField {
        GaloisField::new(self.polynomials.clone(), Some(reduction))
    }

    /// The same coefficients with no reduction.
    pub fn unreduced(&self) -> GaloisField {
        GaloisField::new(self.polynomials.clone(), None)
    }

    /// The coefficients alone: the reduction is x.
    pub fn prime_field(&self) -> GaloisField {
        self.modulo(vec![Integer::ZERO, Integer::ONE])
    }

    pub fn polynomials(&self) -> &dyn PrimePolynomials {
        &*self.polynomials
    }

    pub fn prime(&self) -> &Integer {
        self.base.value()
    }

    pub fn reduction(&self) -> Option<&[Integer]> {
        self.reduction.as_deref()
    }

    pub fn degree(&self) -> usize {
        self.reduction().map_or(1, |f| f.len() - 1)
    }

    /// Whether arithmetic needs no allocation, as for a small prime and a low degree.
    pub fn is_short(&self) -> bool {
        self.short.is_some()
    }

    /// The element that a polynomial stands for, given by residues from the lowest up.
    pub fn element(&self, mut coefficients: Vec<Integer>) -> GaloisElement {
        if self.reduction.is_some() && coefficients.len() > self.degree() {
            let f = GaloisElement::trimmed(coefficients);
            coefficients = self.polynomials.product(f.long(), &[Integer::ONE], self.reduction());
        }
        match &self.short {
            Some(short) => {
                let word = |index| coefficients.get(index).map_or(0, Integer::low_limb);
                GaloisElement(Form::Short(short.element(word)))
            }
            None => GaloisElement::trimmed(coefficients),
        }
    }

    pub fn x(&self) -> GaloisElement {
        self.element(vec![Integer::ZERO, Integer::ONE])
    }

    /// An element's number is its value at the prime.
    pub fn number(&self, a: &GaloisElement) -> Integer {
        from_digits(&a.coefficients(), self.prime())
    }

    pub fn numbered(&self, number: &Integer) -> GaloisElement {
        self.element(digits(number, self.prime()))
    }

    pub fn sum(&self, terms: &[GaloisElement]) -> GaloisElement {
        terms.iter().fold(self.zero(), |sum, term| self.add(&sum, term))
    }

    pub fn product(&self, factors: &[GaloisElement]) -> GaloisElement {
        factors.iter().fold(self.one(), |product, factor| self.mul(&product, factor))
    }

    /// The power to an exponent of either sign.
    pub fn signed_power(&self, a: &GaloisElement, exponent: &Integer) -> Divided<GaloisElement> {
        if self.reduction.is_none() && a.long().len() > 1 {
            require_integers(a.long().len() as f64 * exponent.to_f64(), 4.0 * self.prime().log2());
        }
        Ok(self.power(&if exponent.is_negative() { self.inverse(a)? } else { a.clone() }, exponent))
    }

    /// The coefficients of a long `a`, with zeros up to the length of `b`.
    fn padded(a: &GaloisElement, b: &GaloisElement) -> Vec<Integer> {
        let mut padded = a.coefficients();
        padded.resize(padded.len().max(b.long().len()), Integer::ZERO);
        padded
    }
}

impl Ring for GaloisField {
    type Element = GaloisElement;

    #[inline]
    fn zero(&self) -> GaloisElement {
        GaloisElement(if self.is_short() { Form::Short([0; _]) } else { Form::Long(Vec::new()) })
    }

    fn one(&self) -> GaloisElement {
        self.embed(&Integer::ONE)
    }

    fn embed(&self, integer: &Integer) -> GaloisElement {
        match &self.short {
            Some(short) => GaloisElement(Form::Short(short.embed(integer))),
            None => GaloisElement::trimmed(vec![self.base.embed(integer)]),
        }
    }

    fn add(&self, a: &GaloisElement, b: &GaloisElement) -> GaloisElement {
        if let Some(short) = &self.short {
            return GaloisElement(Form::Short(short.add(a.short(), b.short())));
        }
        let mut sum = Self::padded(a, b);
        self.base.add_to(&mut sum, b.long());
        GaloisElement::trimmed(sum)
    }

    fn sub(&self, a: &GaloisElement, b: &GaloisElement) -> GaloisElement {
        if let Some(short) = &self.short {
            return GaloisElement(Form::Short(short.sub(a.short(), b.short())));
        }
        let mut difference = Self::padded(a, b);
        self.base.sub_from(&mut difference, b.long());
        GaloisElement::trimmed(difference)
    }

    fn neg(&self, a: &GaloisElement) -> GaloisElement {
        self.sub(&self.zero(), a)
    }

    fn mul(&self, a: &GaloisElement, b: &GaloisElement) -> GaloisElement {
        GaloisElement(match &self.short {
            Some(short) => Form::Short(short.mul(a.short(), b.short())),
            None => Form::Long(self.polynomials.product(a.long(), b.long(), self.reduction())),
        })
    }

    /// A failure gives the numbers of the element, the reduction and their common factor.
    fn inverse(&self, a: &GaloisElement) -> Divided<GaloisElement> {
        let reduction = self.reduction().unwrap_or_default();
        let [gcd, cofactor, _] = self.polynomials.extended_gcd(&a.coefficients(), reduction);
        if gcd.len() == 1 {
            return Ok(self.element(cofactor));
        }
        let [modulus, factor] = [reduction, &gcd].map(|f| from_digits(f, self.prime()));
        Err(NotInvertible { element: self.number(a), modulus, factor })
    }

    fn least_non_unit(&self, bound: usize) -> Option<usize> {
        self.prime().to_usize().filter(|&prime| prime < bound)
    }
}

impl FiniteField for GaloisField {
    fn characteristic(&self) -> Integer {
        self.prime().clone()
    }

    fn random(&self, rng: &mut fastrand::Rng) -> GaloisElement {
        match &self.short {
            Some(short) => GaloisElement(Form::Short(short.random(rng))),
            None => self.element((0..self.degree()).map(|_| self.base.random(rng)).collect()),
        }
    }

    fn residue(&self, element: &GaloisElement) -> Option<Integer> {
        let mut coefficients = element.coefficients();
        (coefficients.len() <= 1).then(|| coefficients.pop().unwrap_or_default())
    }

    fn extension_degree(&self) -> u64 {
        self.degree() as u64
    }
}
