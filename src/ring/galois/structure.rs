//! A field's conjugates and its group of units, and searches for elements and reductions.

use std::iter::successors;

use super::{GaloisElement, GaloisField, digits};
use crate::limits::{checkpoint, require_memory};
use crate::number::Integer;
use crate::ring::{Factors, FiniteField, Ring, factor_integer, unfactor};
use crate::ring::{logarithm_in, order_in, roots_in};

/// Searches try coefficients below this first, since over a large prime a family such as x^n + c
/// may fail for every c.
const FIRST_COEFFICIENT_LIMIT: u64 = 256;

/// The powers of a primitive element `g`, with elements as their numbers.
pub struct LogarithmTables {
    /// From `g^0` to the power that is 1 again.
    pub powers: Vec<usize>,
    /// For each element; none for zero.
    pub logarithms: Vec<Option<usize>>,
    /// The logarithm of 1 plus each power.
    pub zech_logarithms: Vec<Option<usize>>,
}

impl GaloisField {
    /// 1, a, a^2, ..., without end.
    pub fn powers(&self, a: &GaloisElement) -> impl Iterator<Item = GaloisElement> {
        successors(Some(self.one()), move |power| Some(self.mul(power, a)))
            .inspect(|_| checkpoint())
    }

    /// a, a^p, a^(p^2), ..., without end.
    pub fn conjugates(&self, a: &GaloisElement) -> impl Iterator<Item = GaloisElement> + use<'_> {
        successors(Some(a.clone()), |last| Some(self.power(last, self.prime())))
    }

    /// The distinct conjugates; none unless this is a field.
    pub fn orbit(&self, a: &GaloisElement) -> Option<Vec<GaloisElement>> {
        let others = self.conjugates(a).skip(1).take_while(|conjugate| conjugate != a);
        self.is_field().then(|| std::iter::once(a.clone()).chain(others).collect())
    }

    /// The sum of the conjugates.
    pub fn trace(&self, a: &GaloisElement) -> GaloisElement {
        self.conjugates(a).take(self.degree()).fold(self.zero(), |sum, next| self.add(&sum, &next))
    }

    /// Over the prime field, lowest first; none unless this is a field.
    pub fn minimal_polynomial(&self, a: &GaloisElement) -> Option<Vec<Integer>> {
        let mut f = vec![self.one()];
        for root in self.orbit(a)? {
            let lower = f.clone();
            f.insert(0, self.zero());
            self.add_scaled(&mut f, &lower, &self.neg(&root));
        }
        f.iter().map(|constant| self.residue(constant)).collect()
    }

    /// Whether there is a reduction and it is irreducible, by Ben-Or's test.
    pub fn is_field(&self) -> bool {
        let Some(reduction) = self.reduction() else { return false };
        *self.irreducible.get_or_init(|| {
            let x = self.x();
            let has_factor = |power: GaloisElement| {
                self.polynomials.gcd(&self.sub(&power, &x).coefficients(), reduction).len() > 1
            };
            !self.conjugates(&x).skip(1).take(self.degree() / 2).any(has_factor)
        })
    }

    pub fn unit_count(&self) -> Integer {
        let Some(reduction) = self.reduction().filter(|_| !self.is_field()) else {
            return self.order() - 1;
        };
        let local = |(factor, count): (Vec<Integer>, usize)| {
            let size = self.prime().pow(factor.len() as u64 - 1);
            size.pow(count as u64 - 1) * (size - 1)
        };
        self.polynomials.factor(reduction).into_iter().map(local).product()
    }

    pub fn unit_factors(&self) -> &Factors {
        self.unit_factors.get_or_init(|| factor_integer(&self.unit_count()))
    }

    /// None for an element that is no unit.
    pub fn order_of(&self, a: &GaloisElement) -> Option<Integer> {
        order_in(self, a, self.unit_factors()).as_ref().map(unfactor)
    }

    pub fn is_primitive(&self, a: &GaloisElement) -> bool {
        self.is_field() && self.order_of(a) == Some(self.unit_count())
    }

    /// Whether the reduction is a primitive polynomial.
    pub fn has_primitive_x(&self) -> bool {
        self.is_primitive(&self.x())
    }

    /// The first primitive element in the order of their numbers; none unless this is a field.
    pub fn primitive(&self) -> Option<&GaloisElement> {
        let first = || self.find_element(|a| self.is_primitive(a));
        self.is_field().then(|| self.primitive.get_or_init(first))
    }

    /// The least k with `base^k = a`, if there is one.
    pub fn logarithm(&self, a: &GaloisElement, base: &GaloisElement) -> Option<Integer> {
        logarithm_in(self, a, base, self.unit_factors())
    }

    /// The roots of a positive degree in the order of their numbers; none unless this is a field.
    pub fn roots(&self, a: &GaloisElement, degree: &Integer) -> Option<Vec<GaloisElement>> {
        let mut roots = roots_in(self, a, degree, self.primitive()?, self.unit_factors());
        roots.extend(self.is_zero(a).then(|| a.clone()));
        roots.sort_by_cached_key(|root| self.number(root));
        Some(roots)
    }

    /// None unless this is a field. The caller sees to it that the tables have room.
    pub fn logarithm_tables(&self) -> Option<LogarithmTables> {
        let index = |number: Integer| number.low_limb() as usize;
        let (count, prime) = (index(self.order()), index(self.characteristic()));
        let powers = self.powers(self.primitive()?).take(count);
        let powers: Vec<usize> = powers.map(|power| index(self.number(&power))).collect();
        let mut logarithms = vec![None; count];
        for (exponent, &power) in powers[..count - 1].iter().enumerate() {
            logarithms[power] = Some(exponent);
        }
        let plus_one = |number: usize| number - number % prime + (number + 1) % prime;
        let zech_logarithms = powers.iter().map(|&power| logarithms[plus_one(power)]).collect();
        Some(LogarithmTables { powers, logarithms, zech_logarithms })
    }

    /// The value at `point` of a polynomial over the prime field.
    pub fn evaluate(&self, f: &[Integer], point: &GaloisElement) -> GaloisElement {
        let step = |value, c| self.add(&self.mul(&value, point), &self.embed(c));
        f.iter().rev().inspect(|_| checkpoint()).fold(self.zero(), step)
    }

    /// The ring modulo a multiple of `f` that is monic; none for a constant.
    pub fn modulo_monic(&self, f: &[Integer]) -> Option<GaloisField> {
        (f.len() > 1).then(|| self.modulo(self.polynomials.gcd(f, &[])))
    }

    /// The first element that passes a test which some pass.
    pub fn find_element(&self, test: impl Fn(&GaloisElement) -> bool) -> GaloisElement {
        self.search(self.degree(), |f| Some(self.element(f)).filter(&test))
    }

    /// The first monic polynomial of a positive degree whose ring passes a test which some pass.
    pub fn find_reduction(&self, degree: usize, test: fn(&GaloisField) -> bool) -> Vec<Integer> {
        require_memory(degree as f64 * size_of::<Integer>() as f64);
        self.search(degree, |mut f| {
            f.resize(degree, Integer::ZERO);
            f.push(Integer::ONE);
            test(&self.modulo(f.clone())).then_some(f)
        })
    }

    /// The first primitive polynomial of a positive degree; of degree one, that of the first root.
    pub fn find_primitive_reduction(&self, degree: usize) -> Vec<Integer> {
        if degree > 1 {
            return self.find_reduction(degree, GaloisField::has_primitive_x);
        }
        let field = self.prime_field();
        let root = field.find_element(|a| field.is_primitive(a));
        vec![field.number(&field.neg(&root)), Integer::ONE]
    }

    /// Tries the polynomials of at most `len` coefficients until one gives something.
    fn search<T>(&self, len: usize, attempt: impl Fn(Vec<Integer>) -> Option<T>) -> T {
        let mut limit = Integer::from(FIRST_COEFFICIENT_LIMIT);
        loop {
            let base = self.prime().min(&limit);
            let candidates = (0u64..).map(|number| digits(&number.into(), base));
            if let Some(found) = candidates.take_while(|f| f.len() <= len).find_map(&attempt) {
                return found;
            }
            limit = limit.pow(2);
        }
    }
}
