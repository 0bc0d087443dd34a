//! Polynomials whose coefficients are algebraic: gcds, and factoring by norms (Trager).

use super::division::{divide, divide_exactly, leading_coefficient_in, remainder};
use super::factor::{Depth, FactorError, Factorization, factor};
use super::gcd::{gcd, primitive_part};
use super::one_variable::integers;
use super::resultant::resultant;
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::poly::{BaseRing, Monomial, Poly, univariate};
use crate::ring::GaloisElement;

/// Some variables, the generators, stand for roots of polynomials.
pub struct NumberField {
    /// Each generator with its polynomial, in which only later generators may also occur.
    relations: Vec<(usize, Poly)>,
    /// The other variables of those polynomials. They count as coefficients too.
    parameters: Vec<usize>,
}

/// Factors with their multiplicities.
type Factors = Vec<(Poly, Integer)>;

/// Why arithmetic in the field stops.
enum Fault {
    /// This has a factor in common with the polynomial of this generator.
    ZeroDivisor(usize, Box<Poly>),
    Other(FactorError),
}

impl<E: Into<FactorError>> From<E> for Fault {
    fn from(error: E) -> Fault {
        Fault::Other(error.into())
    }
}

impl Fault {
    fn into_error(self) -> FactorError {
        if let Fault::Other(error) = self { error } else { FactorError::ReducibleMinimalPolynomial }
    }
}

impl NumberField {
    /// No generator may depend on itself through the others.
    pub fn new(mut unordered: Vec<(usize, Poly)>) -> Self {
        let is_generator = |variable: &usize| unordered.iter().any(|own| own.0 == *variable);
        let occurring = unordered.iter().flat_map(|(_, minimal)| minimal.occurring());
        let parameters = occurring.filter(|variable| !is_generator(variable)).collect();
        let mut relations = Vec::new();
        while !unordered.is_empty() {
            let is_outermost = |&(generator, _): &(usize, Poly)| {
                unordered.iter().all(|own| own.0 == generator || own.1.degree(generator).is_zero())
            };
            relations.push(unordered.remove(unordered.iter().position(is_outermost).unwrap_or(0)));
        }
        Self { relations, parameters }
    }

    pub fn reduce(&self, poly: &Poly) -> Result<Poly, FactorError> {
        let step = |poly: Poly, (generator, minimal): &(usize, Poly)| {
            Ok(remainder(&poly, minimal, *generator)?.0)
        };
        self.relations.iter().try_fold(poly.clone(), step)
    }

    /// The gcd, as a primitive polynomial whose leading coefficient has no generator.
    pub fn gcd(&self, left: &Poly, right: &Poly) -> Result<Poly, FactorError> {
        self.primitive_gcd(left, right).map_err(Fault::into_error)
    }

    fn primitive_gcd(&self, left: &Poly, right: &Poly) -> Result<Poly, Fault> {
        let [left, right] = [left, right].map(|side| self.monic(&self.reduce(side)?));
        Ok(primitive_part(&self.monic_gcd(&left?, &right?)?)?)
    }

    /// The same where the polynomials of the generators may be reducible. One that is found to be
    /// is replaced by its factor that `vanishes` (dynamic evaluation).
    pub fn gcd_refining(
        &mut self,
        left: &Poly,
        right: &Poly,
        vanishes: &dyn Fn(&Poly) -> bool,
    ) -> Result<Poly, FactorError> {
        let mut outcome = self.primitive_gcd(left, right);
        while let Err(Fault::ZeroDivisor(generator, divisor)) = outcome {
            outcome = self
                .refine(generator, &divisor, vanishes)
                .and_then(|()| self.primitive_gcd(left, right));
        }
        outcome.map_err(Fault::into_error)
    }

    fn refine(
        &mut self,
        generator: usize,
        divisor: &Poly,
        vanishes: &dyn Fn(&Poly) -> bool,
    ) -> Result<(), Fault> {
        let level = self.relations.iter().position(|own| own.0 == generator).unwrap_or(0);
        let relations = self.relations[level + 1..].to_vec();
        let below = NumberField { relations, parameters: self.parameters.clone() };
        let minimal = below.reduce(&self.relations[level].1)?;
        let common = below.primitive_gcd(divisor, &minimal)?;
        let is_fit = |factor: &Poly| {
            factor.degree(generator) < minimal.degree(generator)
                && leading_coefficient_in(factor, generator).is_constant()
                && vanishes(factor)
        };
        let factors = below.div_exact(&minimal, &common)?.into_iter().chain([common]).find(is_fit);
        self.relations[level].1 = factors.ok_or(FactorError::ReducibleMinimalPolynomial)?;
        Ok(())
    }

    /// Square-free factors, which need not be coprime, of a polynomial in the one unknown 0.
    pub fn square_free(&self, poly: &Poly) -> Result<Factors, FactorError> {
        let mut layers = Vec::new();
        let mut rest = self.monic(&self.reduce(poly)?).map_err(Fault::into_error)?;
        // Each layer has every root that is left once.
        while rest.degree(0).is_positive() {
            let repeated = self.monic_gcd(&rest, &rest.derivative(0)).map_err(Fault::into_error)?;
            layers.extend(self.div_exact(&rest, &repeated)?.map(|layer| (layer, Integer::ONE)));
            rest = repeated;
        }
        Ok(layers)
    }

    /// Irreducible factors, normalized as gcds are, and perhaps an algebraic number as a further
    /// one. There is one generator.
    pub fn factor(&self, poly: &Poly) -> Result<Factorization, FactorError> {
        let (generator, minimal) = &self.relations[0];
        if !matches!(&factor(minimal, Depth::Irreducible)?.factors[..], [(_, power)] if power.is_one())
        {
            return Err(FactorError::ReducibleMinimalPolynomial);
        }
        let mut rest = self.reduce(poly)?;
        let multiple = if rest.degree(*generator).is_zero() {
            rest.clone()
        } else {
            resultant(minimal, &rest, *generator)?
        };
        let mut factors = Vec::new();
        let has_generator = !rest.degree(*generator).is_zero();
        for (rational, count) in factor(&multiple, Depth::Irreducible)?.factors {
            // A factor of the norm is far larger than its share of the polynomial. If it occurs
            // once, that share is irreducible.
            let candidates = match has_generator && !poly.ring().is_modular() {
                true if count.is_one() => vec![self.share(&rest, &rational)?],
                true => self.split(self.share(&rest, &rational)?)?,
                false => self.split(rational)?,
            };
            for candidate in candidates {
                let mut multiplicity = Integer::ZERO;
                while let Some(quotient) = self.div_exact(&rest, &candidate)? {
                    (rest, multiplicity) = (quotient, multiplicity + Integer::ONE);
                }
                factors.extend((!multiplicity.is_zero()).then_some((candidate, multiplicity)));
            }
        }
        let mut lead = factor(&rest, Depth::Contents)?;
        lead.factors.extend(factors);
        Ok(lead)
    }

    /// The gcd with a factor of the norm, which is often a multiple of the whole polynomial.
    fn share(&self, poly: &Poly, rational: &Poly) -> Result<Poly, FactorError> {
        let whole = self.gcd(poly, &Poly::zero(poly.variables(), poly.ring()))?;
        if self.div_exact(rational, &whole)?.is_some() {
            Ok(whole)
        } else {
            self.gcd(poly, rational)
        }
    }

    /// The factors of a divisor of a polynomial that is irreducible without the generator. Once a shift makes
    /// its norm square-free, each factor of the norm shares one of them.
    fn split(&self, poly: Poly) -> Result<Vec<Poly>, FactorError> {
        let ((generator, minimal), ring) = (&self.relations[0], poly.ring());
        // Conjugate factors have equal degrees, and their number divides none that is 1.
        let variable = self.unknowns(&poly).find(|&variable| !poly.derivative(variable).is_zero());
        let Some(variable) =
            variable.filter(|_| !self.unknowns(&poly).any(|own| poly.degree(own).is_one()))
        else {
            return Ok(vec![poly]);
        };
        if let Some(factors) = self.split_in_small_field(&poly, variable)? {
            return Ok(factors);
        }
        let [unknown, root] =
            [variable, *generator].map(|index| Poly::variable(poly.variables(), ring, index));
        let mut offset = root.clone();
        while !offset.is_zero() {
            let norm = resultant(
                minimal,
                &self.reduce(&poly.compose(variable, &(&unknown - &offset)))?,
                *generator,
            )?;
            let parts = factor(&norm, Depth::Irreducible)?.factors;
            if parts.iter().all(|(_, power)| power.is_one()) {
                let shared = |(part, _): &(Poly, _)| {
                    self.gcd(&poly, &part.compose(variable, &(&unknown + &offset)))
                };
                return if parts.len() == 1 {
                    Ok(vec![poly])
                } else {
                    parts.iter().map(shared).collect()
                };
            }
            offset = &offset + &root;
        }
        Err(FactorError::FieldTooSmall)
    }

    /// A small field may have no shift that serves, so one variable is factored in it directly.
    fn split_in_small_field(
        &self,
        poly: &Poly,
        variable: usize,
    ) -> Result<Option<Vec<Poly>>, FactorError> {
        let (generator, minimal) = &self.relations[0];
        let (BaseRing::Word(prime), [_]) = (poly.ring(), &poly.occurring()[..]) else {
            return Ok(None);
        };
        let alone = |poly: &Poly| poly.renumber(1, &vec![0; poly.variables()]);
        let field = univariate::galois_polynomials(&prime.value().into())
            .modulo(integers(&alone(&primitive_part(minimal)?)));
        if !field.is_short() || !field.is_field() {
            return Ok(None);
        }
        let factors = univariate::modular::factor(
            &field,
            &univariate::embed(&field, &integers(&alone(poly))),
        )?;
        let written = |elements: &[GaloisElement]| {
            let terms = (0u64..).zip(elements).flat_map(|(power, element)| {
                (0u64..).zip(element.coefficients()).map(move |(own, value)| {
                    (
                        Monomial::power(variable, power).times(&Monomial::power(*generator, own)),
                        value,
                    )
                })
            });
            Poly::from_terms(poly.variables(), poly.ring(), terms)
        };
        Ok(Some(factors.iter().map(|(factor, _)| written(factor)).collect()))
    }

    pub fn unknowns(&self, poly: &Poly) -> impl Iterator<Item = usize> {
        (0..poly.variables())
            .filter(|variable| !self.parameters.contains(variable))
            .filter(|variable| self.relations.iter().all(|(generator, _)| generator != variable))
    }

    /// The highest monomial in the unknowns, and the algebraic number that multiplies it.
    fn leading_term(&self, poly: &Poly) -> (Monomial, Poly) {
        self.unknowns(poly).fold((Monomial::one(), poly.clone()), |(monomial, part), variable| {
            (
                monomial.times(&Monomial::power(variable, part.degree(variable))),
                leading_coefficient_in(&part, variable),
            )
        })
    }

    /// A cofactor that frees a reduced number of the generators, by Euclid's method over the field
    /// of the later ones.
    fn conjugates(&self, number: &Poly) -> Result<Poly, Fault> {
        let one = Poly::one(number.variables(), number.ring());
        let occurs = |own: &&(usize, Poly)| number.degree(own.0).is_positive();
        let Some((generator, minimal)) = self.relations.iter().find(occurs) else { return Ok(one) };
        // In each pair the first is the second times the number.
        let (mut high, mut low) =
            ([minimal.clone(), Poly::zero(one.variables(), one.ring())], [number.clone(), one]);
        loop {
            checkpoint();
            let lead = leading_coefficient_in(&low[0], *generator);
            let mut cofactor = self.conjugates(&lead)?;
            if let Some(norm) = self.reduce(&(&lead * &cofactor))?.as_constant() {
                cofactor = cofactor.scale_rational(&norm.recip())?;
            }
            low = [self.reduce(&(&low[0] * &cofactor))?, self.reduce(&(&low[1] * &cofactor))?];
            if low[0].degree(*generator).is_zero() {
                return Ok(low[1].clone());
            }
            let division = divide(&high[0], &low[0], *generator)?;
            let rest = self.reduce(&division.remainder)?;
            if rest.is_zero() {
                return Err(Fault::ZeroDivisor(*generator, Box::new(number.clone())));
            }
            let multiple = &(&division.multiplier * &high[1]) - &(&division.quotient * &low[1]);
            high = std::mem::replace(&mut low, [rest, self.reduce(&multiple)?]);
        }
    }

    /// Multiplies by conjugates until the leading coefficient has no generator, and divides by as
    /// much of that as leaves a polynomial.
    fn monic(&self, poly: &Poly) -> Result<Poly, Fault> {
        let cofactor = self.conjugates(&self.leading_term(poly).1)?;
        let poly = if cofactor.is_one() { poly.clone() } else { self.reduce(&(poly * &cofactor))? };
        match self.leading_term(&poly).1.as_constant() {
            Some(lead) if !lead.is_zero() => Ok(poly.scale_rational(&lead.recip())?),
            Some(_) => Ok(poly),
            None => {
                let others = (0..poly.variables()).filter(|own| !self.parameters.contains(own));
                let coefficients = others.fold(vec![poly.clone()], |parts, variable| {
                    parts
                        .iter()
                        .flat_map(|part| part.coefficients_in(variable))
                        .map(|own| own.1)
                        .collect()
                });
                let zero = Poly::zero(poly.variables(), poly.ring());
                let content = coefficients.iter().try_fold(zero, |all, own| gcd(&all, own))?;
                Ok(divide_exactly(&poly, &content)?)
            }
        }
    }

    /// The quotient by a polynomial whose leading coefficient has no generator, if nothing remains.
    /// If that has parameters, the quotient is multiplied by a power of it.
    pub fn div_exact(&self, dividend: &Poly, divisor: &Poly) -> Result<Option<Poly>, FactorError> {
        let (top, lead) = self.leading_term(divisor);
        let inverse = lead.as_constant().map(|lead| lead.recip());
        let (mut rest, mut terms) =
            (self.reduce(dividend)?, vec![Poly::zero(dividend.variables(), dividend.ring())]);
        while !rest.is_zero() {
            checkpoint();
            let (monomial, number) = self.leading_term(&rest);
            let Some(shift) = monomial.divided_by(&top) else { return Ok(None) };
            let term = match &inverse {
                Some(inverse) => number.scale_rational(inverse)?,
                None => {
                    terms.iter_mut().chain([&mut rest]).for_each(|part| *part = &*part * &lead);
                    number
                }
            };
            let term = term.times_monomial(&shift);
            rest = &rest - &self.reduce(&(&term * divisor))?;
            terms.push(term);
        }
        Ok(Some(Poly::sum(terms)))
    }

    /// By the primitive remainder sequence, one unknown at a time.
    fn monic_gcd(&self, left: &Poly, right: &Poly) -> Result<Poly, Fault> {
        if left.is_zero() || right.is_zero() {
            return self.monic(&(left + right));
        }
        let occurs = |&variable: &usize| {
            !left.degree(variable).is_zero() || !right.degree(variable).is_zero()
        };
        let Some(variable) = self.unknowns(left).find(occurs) else {
            return Ok(Poly::one(left.variables(), left.ring()));
        };
        let (left_content, mut high) = self.split_content(left, variable)?;
        let (right_content, mut low) = self.split_content(right, variable)?;
        loop {
            checkpoint();
            let rest = self.reduce(&remainder(&high, &low, variable)?.0)?;
            if rest.is_zero() {
                return self.monic(
                    &self.reduce(&(&low * &self.monic_gcd(&left_content, &right_content)?))?,
                );
            }
            high = std::mem::replace(&mut low, self.split_content(&rest, variable)?.1);
        }
    }

    /// The content in a variable and the rest, both monic.
    fn split_content(&self, poly: &Poly, variable: usize) -> Result<(Poly, Poly), Fault> {
        let poly = self.monic(poly)?;
        let mut content = Poly::zero(poly.variables(), poly.ring());
        for (_, coefficient) in poly.coefficients_in(variable).iter().rev() {
            content = self.monic_gcd(&content, coefficient)?;
            if content.is_one() {
                return Ok((content, poly));
            }
        }
        let rest =
            self.div_exact(&poly, &content)?.ok_or(FactorError::ReducibleMinimalPolynomial)?;
        Ok((content, self.monic(&rest)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::samples;

    #[test]
    fn products_of_algebraic_factors_come_apart_again() {
        let (mut rng, ring) = (fastrand::Rng::with_seed(1), BaseRing::Rationals);
        let [x, root] = [0, 2].map(|index| Poly::variable(3, &ring, index));
        for (degree, constant) in [(2, 1), (2, -5), (3, -2)] {
            let field = NumberField::new(vec![(
                2,
                &root.pow(degree) + &Poly::constant(3, &ring, constant.into()),
            )]);
            let mut linear_in_x =
                || &x + &samples::poly(&mut rng, &ring, 2, 3, 1, 2).renumber(3, &[1, 2]);
            let (first, second) = (linear_in_x(), &linear_in_x() + &root.scale(&9.into()));
            let product = Poly::product(vec![root.clone(), first.pow(2), second.clone()]);
            let Factorization { number, factors } = field.factor(&product).unwrap();
            assert_eq!((number.is_one(), &factors[0].0, factors.len()), (true, &root, 3));
            assert!(
                factors.contains(&(first.clone(), 2.into()))
                    && factors.contains(&(second, 1.into()))
            );
            assert_eq!(field.gcd(&product, &product.derivative(0)).unwrap(), first);
        }
    }
}
