//! A normal form: sums of products of rational powers of generators, each defined by earlier ones.
//!
//! Every rule here holds for the principal branch. Generators may have relations that are not
//! seen, so a sum that does not vanish need not differ from zero. `None` means that the work was
//! given up.

use std::collections::BTreeMap;

use itertools::{EitherOrBoth, Itertools};

use crate::expr::{Context, Expr, Head};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};

/// How many products of two terms one proof may take.
const MOST_PRODUCTS: usize = 2_000_000;

/// No number is raised to a power of more bits than this.
const LONGEST_POWER: u64 = 1 << 20;

/// The number of `Generator::HalfTurn`, and of `%pi`.
pub const HALF_TURN: usize = 0;
pub const PI: usize = 1;

/// Generators by ascending number, with exponents that are not zero.
pub type Monomial = Vec<(usize, Rational)>;

#[derive(Clone, Default, PartialEq)]
pub struct Sum(pub BTreeMap<Monomial, Rational>);

#[derive(Clone, Copy, PartialEq)]
pub enum Branch {
    Principal,
    /// An odd root, which is real for a negative number.
    Real,
}

#[derive(Clone, PartialEq)]
pub enum Generator {
    /// Its power `r` is `exp(r*%i*%pi)`.
    HalfTurn,
    Atom(Expr),
    Call(Head, Vec<Sum>),
    /// Its power `r` is `exp(r*monomial)`.
    Exponential(Monomial),
    /// A prime, or a number too large to factor. Its exponents lie between 0 and 1.
    Prime(Integer),
    /// A sum, for its roots and its reciprocal.
    Base(Sum, Branch),
    Logarithm(Sum),
}

pub struct Tower<'a> {
    pub cx: &'a Context,
    pub generators: Vec<Generator>,
    /// Logarithms of algebraic numbers, each in terms of those that seem independent.
    pub related: BTreeMap<usize, Sum>,
    products: usize,
}

impl From<Rational> for Sum {
    fn from(value: Rational) -> Sum {
        Sum::term(Monomial::new(), value)
    }
}

impl Sum {
    pub fn term(monomial: Monomial, coefficient: Rational) -> Sum {
        let mut sum = Sum::default();
        sum.add_term(monomial, coefficient);
        sum
    }

    pub fn generator(number: usize) -> Sum {
        Sum::term(vec![(number, Rational::ONE)], Rational::ONE)
    }

    /// `%i`.
    pub fn imaginary_unit() -> Sum {
        Sum::term(vec![(HALF_TURN, Rational::HALF)], Rational::ONE)
    }

    /// `multiple*%i*%pi`.
    pub fn half_turns(multiple: Rational) -> Sum {
        Sum::term(vec![(HALF_TURN, Rational::HALF), (PI, Rational::ONE)], multiple)
    }

    pub fn add_term(&mut self, monomial: Monomial, coefficient: Rational) {
        let total = match self.0.remove(&monomial) {
            Some(own) => &own + &coefficient,
            None => coefficient,
        };
        if !total.is_zero() {
            self.0.insert(monomial, total);
        }
    }

    pub fn plus(mut self, other: &Sum) -> Sum {
        other.0.iter().for_each(|(monomial, c)| self.add_term(monomial.clone(), c.clone()));
        self
    }

    pub fn minus(self, other: &Sum) -> Sum {
        self.plus(&other.scaled(&(-1).into()))
    }

    pub fn scaled(&self, factor: &Rational) -> Sum {
        let terms = self.0.iter().filter(|_| !factor.is_zero());
        Sum(terms.map(|(monomial, own)| (monomial.clone(), own * factor)).collect())
    }

    pub fn as_term(&self) -> Option<(&Monomial, &Rational)> {
        self.0.iter().exactly_one().ok()
    }

    /// The positive number whose removal leaves coprime integers, for a sum that has terms.
    pub fn content(&self) -> Rational {
        let above = self.0.values().fold(Integer::ZERO, |all, own| all.gcd(own.numer()));
        Rational::new(above, self.0.values().fold(Integer::ONE, |all, own| all.lcm(own.denom())))
    }
}

impl<'a> Tower<'a> {
    pub fn new(cx: &'a Context) -> Self {
        let generators = vec![Generator::HalfTurn, Generator::Atom(Expr::PI)];
        Tower { cx, generators, related: BTreeMap::new(), products: 0 }
    }

    /// The number of a generator, which is added unless one has the same form.
    pub fn number_of(&mut self, generator: Generator) -> usize {
        self.generators.iter().position(|own| *own == generator).unwrap_or_else(|| {
            self.generators.push(generator);
            self.generators.len() - 1
        })
    }

    /// The same, for a call or a logarithm, unless one has arguments of the same value.
    pub fn number_by_value(&mut self, generator: Generator) -> Option<usize> {
        if self.generators.contains(&generator) {
            return Some(self.number_of(generator));
        }
        for number in 0..self.generators.len() {
            let differences = match (&self.generators[number], &generator) {
                (Generator::Logarithm(a), Generator::Logarithm(b)) => vec![a.clone().minus(b)],
                (Generator::Call(f, a), Generator::Call(g, b)) if f == g && a.len() == b.len() => {
                    a.iter().zip(b).map(|(a, b)| a.clone().minus(b)).collect()
                }
                _ => continue,
            };
            if differences.into_iter().all(|difference| self.vanishes(difference) == Some(true)) {
                return Some(number);
            }
        }
        Some(self.number_of(generator))
    }

    /// Moves the whole powers of -1 and of primes into the coefficient.
    fn reduced(&self, mut monomial: Monomial, mut value: Rational) -> Option<(Monomial, Rational)> {
        for (number, exponent) in &mut monomial {
            let base = match &self.generators[*number] {
                Generator::HalfTurn => &Integer::MINUS_ONE,
                Generator::Prime(prime) => prime,
                _ => continue,
            };
            let whole = exponent.floor();
            if !whole.is_zero() {
                value = &value * &power_of_number(&base.clone().into(), &whole)?;
                *exponent = &*exponent - &whole.into();
            }
        }
        monomial.retain(|(_, exponent)| !exponent.is_zero());
        Some((monomial, value))
    }

    pub fn power_of(&self, number: usize, exponent: Rational) -> Option<Sum> {
        let (monomial, coefficient) = self.reduced(vec![(number, exponent)], Rational::ONE)?;
        Some(Sum::term(monomial, coefficient))
    }

    pub fn mul(&mut self, a: &Sum, b: &Sum) -> Option<Sum> {
        checkpoint();
        self.products = self.products.saturating_add(a.0.len() * b.0.len());
        if self.products > MOST_PRODUCTS {
            return None;
        }
        let mut product = Sum::default();
        for ((left, x), (right, y)) in a.0.iter().cartesian_product(&b.0) {
            let merged =
                left.iter().merge_join_by(right, |l, r| l.0.cmp(&r.0)).map(|pair| match pair {
                    EitherOrBoth::Both(l, r) => (l.0, &l.1 + &r.1),
                    EitherOrBoth::Left(own) | EitherOrBoth::Right(own) => own.clone(),
                });
            let (monomial, coefficient) = self.reduced(merged.collect(), x * y)?;
            product.add_term(monomial, coefficient);
        }
        Some(product)
    }

    pub fn raise(&mut self, base: &Sum, exponent: &Integer) -> Option<Sum> {
        if let Some((monomial, coefficient)) = base.as_term() {
            let factor = Rational::from(exponent.clone());
            let monomial = monomial.iter().map(|(number, own)| (*number, own * &factor)).collect();
            let (monomial, value) =
                self.reduced(monomial, power_of_number(coefficient, exponent)?)?;
            return Some(Sum::term(monomial, value));
        }
        if exponent.is_negative() {
            if self.vanishes(base.clone())? {
                return None;
            }
            let number = self.number_of(Generator::Base(base.clone(), Branch::Principal));
            return self.power_of(number, exponent.clone().into());
        }
        (0..exponent.bits()).rev().try_fold(Rational::ONE.into(), |power: Sum, bit| {
            let is_long = |c: &Rational| c.numer().bits().max(c.denom().bits()) > LONGEST_POWER;
            let square = (!power.0.values().any(is_long)).then(|| self.mul(&power, &power))??;
            if exponent.bit(bit) { self.mul(&square, base) } else { Some(square) }
        })
    }

    pub fn exp(&mut self, exponent: &Sum) -> Option<Sum> {
        let half_turn = Sum::half_turns(Rational::ONE);
        let mut product = Sum::from(Rational::ONE);
        for (monomial, multiple) in &exponent.0 {
            let generator = match &monomial[..] {
                _ if half_turn.0.contains_key(monomial) => Generator::HalfTurn,
                [(number, power)] if power.is_one() => match &self.generators[*number] {
                    Generator::Logarithm(base) => match base.as_term() {
                        Some((rest, prime)) if rest.is_empty() => {
                            Generator::Prime(prime.numer().clone())
                        }
                        _ => Generator::Base(base.clone(), Branch::Principal),
                    },
                    _ => Generator::Exponential(monomial.clone()),
                },
                _ => Generator::Exponential(monomial.clone()),
            };
            let number = self.number_of(generator);
            product = self.mul(&product, &self.power_of(number, multiple.clone())?)?;
        }
        Some(product)
    }

    /// Whether the sum is proved to be zero.
    pub fn vanishes(&mut self, mut sum: Sum) -> Option<bool> {
        for number in (0..self.generators.len()).rev() {
            if sum.0.len() < 2 {
                break;
            }
            if let Generator::Base(base, _) = &self.generators[number] {
                sum = self.without_whole_powers(sum, number, &base.clone())?;
            }
        }
        let mut coefficients = BTreeMap::<Monomial, Sum>::new();
        for (monomial, value) in sum.0 {
            let (algebraic, rest) = monomial.into_iter().partition(|own| self.is_algebraic(own.0));
            coefficients.entry(rest).or_default().add_term(algebraic, value);
        }
        let has_lone_term = coefficients.values().any(|coefficient| coefficient.0.len() == 1);
        Some(!has_lone_term && coefficients.values().all(|own| self.is_algebraic_zero(own)))
    }

    /// Divides by the lowest whole power of a base, and multiplies out the others.
    fn without_whole_powers(&mut self, sum: Sum, number: usize, base: &Sum) -> Option<Sum> {
        let mut by_power = BTreeMap::<Integer, Sum>::new();
        for (mut monomial, value) in sum.0 {
            let mut whole = Integer::ZERO;
            if let Some((_, exponent)) = monomial.iter_mut().find(|own| own.0 == number) {
                whole = exponent.floor();
                *exponent = &*exponent - &whole.clone().into();
            }
            monomial.retain(|(_, exponent)| !exponent.is_zero());
            by_power.entry(whole).or_default().add_term(monomial, value);
        }
        let (mut reached, mut total) = by_power.pop_last()?;
        for (whole, part) in by_power.into_iter().rev() {
            let step = self.raise(base, &(&reached - &whole))?;
            (reached, total) = (whole, self.mul(&total, &step)?.plus(&part));
        }
        Some(total)
    }
}

fn power_of_number(base: &Rational, exponent: &Integer) -> Option<Rational> {
    if base.abs().is_one() {
        return Some(if exponent.is_even() { Rational::ONE } else { base.clone() });
    }
    let bits = base.numer().bits().max(base.denom().bits());
    let exponent = exponent.to_i64()?;
    (exponent.unsigned_abs() <= (LONGEST_POWER / bits).max(1)).then(|| base.pow(exponent))
}
