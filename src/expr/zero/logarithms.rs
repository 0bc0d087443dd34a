//! Logarithms in a tower, and the linear relations among those of algebraic numbers.

use super::FIRST_BITS;
use super::tower::{Generator, HALF_TURN, Sum, Tower};
use crate::expr::enclosure::enclose;
use crate::expr::{Expr, sym};
use crate::number::ball::ComplexBall;
use crate::number::{Integer, Rational};
use crate::poly::univariate::integer::reduce_and_prune;
use crate::ring::{factor_integer, trial_divide};

/// Numbers up to this size are factored completely, and larger ones only by trial.
const FACTORED_BITS: u64 = 100;
const TRIAL_BOUND: u64 = 10_000;

/// Relations are looked for in the logarithms times this, rounded.
const SCALE: f64 = (1u64 << 40) as f64;

/// The length of the longest relation that is looked for, and the most logarithms in it.
const LONGEST_RELATION: f64 = 2000.0;
const MOST_LOGARITHMS: usize = 24;

impl Tower<'_> {
    /// The principal logarithm, with positive numbers taken out and split into primes.
    pub fn logarithm(&mut self, argument: &Sum) -> Option<Sum> {
        if self.vanishes(argument.clone())? {
            return None;
        }
        let content = argument.content();
        let mut rest = argument.scaled(&content.recip());
        let mut total = self.of_integer(content.numer()).minus(&self.of_integer(content.denom()));
        if let Some(simple) = self.of_simple_term(&rest) {
            return Some(total.plus(&simple));
        }
        if self.ball(&rest).is_some_and(|z| z.is_real() && z.re.is_negative()) {
            total = total.plus(&Sum::half_turns(Rational::ONE));
            rest = rest.scaled(&(-1).into());
        }
        Some(total.plus(&Sum::generator(self.number_by_value(Generator::Logarithm(rest))?)))
    }

    fn of_integer(&mut self, n: &Integer) -> Sum {
        let (mut factors, rest) = trial_divide(n, TRIAL_BOUND);
        factors.extend(if rest.bits() <= FACTORED_BITS {
            factor_integer(&rest)
        } else {
            vec![(rest, 1)]
        });
        factors.into_iter().fold(Sum::default(), |total, (prime, count)| {
            total.plus(&self.of_prime(prime).scaled(&i64::from(count).into()))
        })
    }

    fn of_prime(&mut self, prime: Integer) -> Sum {
        Sum::generator(self.number_of(Generator::Logarithm(Rational::from(prime).into())))
    }

    /// Of a root of unity times roots of primes.
    fn of_simple_term(&mut self, term: &Sum) -> Option<Sum> {
        let (monomial, sign) = term.as_term()?;
        let (mut total, mut angle) = (Sum::default(), Rational::ZERO);
        for (number, exponent) in monomial {
            match self.generators[*number].clone() {
                _ if *number == HALF_TURN => angle = exponent.clone(),
                Generator::Prime(prime) => {
                    total = total.plus(&self.of_prime(prime).scaled(exponent))
                }
                _ => return None,
            }
        }
        if sign.is_negative() {
            angle = if angle.is_zero() { Rational::ONE } else { &angle - &Rational::ONE };
        }
        Some(total.plus(&Sum::half_turns(angle)))
    }

    fn ball(&self, sum: &Sum) -> Option<ComplexBall> {
        self.is_algebraic_sum(sum).then(|| enclose(self.cx, &self.written(sum), FIRST_BITS, &[]))?
    }

    /// What `logarithm` gave, in terms of logarithms among which no relation is found.
    pub fn related(&mut self, sum: &Sum) -> Sum {
        let mut total = Sum::default();
        for (monomial, multiple) in &sum.0 {
            match monomial[..] {
                [(number, ref power)]
                    if power.is_one() && self.algebraic_argument(number).is_some() =>
                {
                    if !self.related.contains_key(&number) {
                        let value =
                            self.by_relation(number).unwrap_or_else(|| Sum::generator(number));
                        self.related.insert(number, value);
                    }
                    total = total.plus(&self.related[&number].scaled(multiple));
                }
                _ => total.add_term(monomial.clone(), multiple.clone()),
            }
        }
        total
    }

    fn algebraic_argument(&self, number: usize) -> Option<&Sum> {
        match &self.generators[number] {
            Generator::Logarithm(argument) if self.is_algebraic_sum(argument) => Some(argument),
            _ => None,
        }
    }

    /// A logarithm in terms of the earlier ones and `%i*%pi`. Lattice reduction guesses a relation.
    /// It holds if the product of the powers is 1, and the sum is no other multiple of `2*%i*%pi`.
    fn by_relation(&mut self, new: usize) -> Option<Sum> {
        let independent =
            self.related.iter().filter(|(number, own)| **own == Sum::generator(**number));
        let numbers: Vec<_> =
            [new].into_iter().chain(independent.map(|(number, _)| *number)).collect();
        let mut arguments: Vec<_> = numbers
            .iter()
            .map(|&number| self.algebraic_argument(number).cloned())
            .collect::<Option<_>>()?;
        let is_prime = |argument: &Sum| {
            argument
                .as_term()
                .is_some_and(|(rest, n)| rest.is_empty() && n.numer().bits() <= FACTORED_BITS)
        };
        if arguments.iter().all(is_prime) || arguments.len() > MOST_LOGARITHMS {
            return None;
        }
        arguments.push(Rational::from(-1).into());
        let ball = |argument| {
            enclose(self.cx, &Expr::simplified(sym::LOG, [self.written(argument)]), FIRST_BITS, &[])
        };
        let balls: Vec<_> = arguments.iter().map(ball).collect::<Option<_>>()?;
        let relation = guessed_relation(&balls)?;
        let mut sides = [Sum::from(Rational::ONE), Sum::from(Rational::ONE)];
        for (argument, &multiple) in arguments.iter().zip(&relation) {
            let (side, power) =
                (usize::from(multiple < 0), self.raise(argument, &multiple.abs().into())?);
            sides[side] = self.mul(&sides[side], &power)?;
        }
        let [above, below] = sides;
        self.vanishes(above.minus(&below)).filter(|&holds| holds)?;
        let others = numbers[1..].iter().map(|&number| Sum::generator(number));
        let others = others.chain([Sum::half_turns(Rational::ONE)]).zip(&relation[1..]);
        let share = |multiple: i64| Rational::new((-multiple).into(), relation[0].into());
        Some(others.fold(Sum::default(), |total, (own, &multiple)| {
            total.plus(&own.scaled(&share(multiple)))
        }))
    }
}

/// Whole multiples, the first not zero, whose sum is proved to be below 1 and may be zero.
fn guessed_relation(values: &[ComplexBall]) -> Option<Vec<i64>> {
    let row = |(index, z): (usize, &ComplexBall)| {
        let parts = [&z.re, &z.im].map(|part| part.midpoint().to_f64());
        let unit = (0..values.len()).map(|column| i64::from(column == index));
        let is_modest = parts.iter().all(|part| part.abs() < LONGEST_RELATION);
        is_modest.then(|| unit.chain(parts.map(|part| (part * SCALE).round() as i64)).collect())
    };
    let mut basis: Vec<Vec<i64>> = values.iter().enumerate().map(row).collect::<Option<_>>()?;
    reduce_and_prune(&mut basis, LONGEST_RELATION);
    basis.into_iter().filter(|row| row[0] != 0).find_map(|mut row| {
        row.truncate(values.len());
        let terms = values.iter().zip(&row).map(|(z, &multiple)| z * &z.constant(multiple as f64));
        let total = terms.reduce(|a, b| &a + &b)?;
        (total.contains_zero() && total.size().magnitude() < 0).then_some(row)
    })
}
