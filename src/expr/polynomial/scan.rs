//! Reads an expression as a rational function, first finding its variables and then computing.

use smallvec::SmallVec;

use super::distribute::split_exponent;
use super::floats::{nearby_rational, unit_like};
use super::regroup::regrouped;
use super::terms::{Numbering, gather};
use crate::expr::{Context, Expr, Result, Wanted, deeper, opt, sym};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::{BaseRing, Fraction, FractionError, Monomial, Poly, Relations};

/// An expression whose variables have numbers, which don't yet follow their order.
#[derive(Clone)]
pub(super) enum Tree {
    /// A number times positive powers.
    Term(Rational, SmallVec<[(usize, Integer); 2]>),
    Sum(Vec<Tree>),
    Product(Vec<Tree>),
    Power(Box<Tree>, Integer),
    /// A rat form or a packed sum, and the numbers of its variables.
    Packed(Expr, Vec<usize>),
}

pub(super) struct Scanner<'a> {
    cx: &'a Context,
    pub variables: Numbering<Expr>,
    /// Sums, products or powers that were named as variables.
    opaque: Vec<&'a Expr>,
}

impl<'a> Scanner<'a> {
    pub fn new(cx: &'a Context, main: &'a [Expr]) -> Self {
        let is_arithmetic = |e: &&Expr| is_rational_operation(e) || e.is_call(sym::POWER);
        Self {
            cx,
            variables: main.iter().cloned().collect(),
            opaque: main.iter().filter(is_arithmetic).collect(),
        }
    }

    fn variable(&mut self, e: &Expr) -> Tree {
        let number = self.variables.insert_full(e.clone()).0;
        Tree::Term(Rational::ONE, [(number, Integer::ONE)].into_iter().collect())
    }

    pub fn scan(&mut self, e: &Expr) -> Result<Tree> {
        let number = |value: Rational| Tree::Term(value, SmallVec::new());
        Ok(match e {
            Expr::Int(_) | Expr::Ratio(_) => number(e.as_rational().unwrap_or_default()),
            Expr::Float(_) | Expr::BigFloat(_)
                if self.cx.get(opt::KEEPFLOAT) && self.cx.modulus().is_none() =>
            {
                // As in `expand`, the variable 1.0 marks the coefficients that are floats.
                product(vec![
                    number(e.exact_value().unwrap_or_default()),
                    self.variable(&unit_like(self.cx, e)),
                ])
            }
            Expr::Float(_) | Expr::BigFloat(_) => number(nearby_rational(self.cx, e)),
            Expr::List(_) | Expr::Matrix(_) => return Err(Wanted::Polynomial.but_found(e)),
            _ if e.is_atom() || self.opaque.contains(&e) => self.variable(e),
            _ => deeper(|| self.compound(e))?,
        })
    }

    fn all(&mut self, operands: &[Expr]) -> Result<Vec<Tree>> {
        operands.iter().map(|operand| self.scan(operand)).collect()
    }

    fn compound(&mut self, e: &Expr) -> Result<Tree> {
        checkpoint();
        if matches!(e, Expr::Series(_)) || e.is_verbatim() {
            return self.scan(&self.cx.plain(e)?);
        }
        if let Some(variables) = e.packed_variables() {
            if variables
                .iter()
                .any(|variable| is_rational_operation(variable) && !self.opaque.contains(&variable))
            {
                return self.scan(&e.general());
            }
            let numbers = variables
                .iter()
                .map(|variable| self.variables.insert_full(variable.clone()).0)
                .collect();
            return Ok(Tree::Packed(e.clone(), numbers));
        }
        if let Some(terms) = e.args_of(sym::PLUS) {
            return match regrouped(terms) {
                Some(nested) => self.scan(&nested),
                None => Ok(Tree::Sum(self.all(terms)?)),
            };
        }
        if let Some(factors) = e.args_of(sym::TIMES) {
            return Ok(product(self.all(factors)?));
        }
        match e.binary(sym::POWER) {
            Some((base, Expr::Int(exponent))) => Ok(power(self.scan(base)?, exponent.clone())),
            Some((base, exponent)) => {
                let factors = exponent.terms().iter().map(|term| self.power_with_term(base, term));
                Ok(product(factors.collect::<Result<_>>()?))
            }
            None => Ok(self.variable(e)),
        }
    }

    /// `base^(p/q*rest)` is the variable `base^(rest/q)` to the power `p`.
    fn power_with_term(&mut self, base: &Expr, term: &Expr) -> Result<Tree> {
        if let Expr::Int(exponent) = term {
            return Ok(power(self.scan(base)?, exponent.clone()));
        }
        let (multiple, rest) = split_exponent(term);
        let (count, root) = multiple.into_parts();
        let unit = self.cx.mul(&rest, &Rational::new(Integer::ONE, root).into())?;
        Ok(power(self.variable(&Expr::simplified(sym::POWER, [base.clone(), unit])), count))
    }
}

fn is_rational_operation(e: &Expr) -> bool {
    e.is_call(sym::PLUS)
        || e.is_call(sym::TIMES)
        || matches!(e.binary(sym::POWER), Some((_, Expr::Int(_))))
}

fn product(factors: Vec<Tree>) -> Tree {
    let (mut number, mut powers, mut others) = (Rational::ONE, SmallVec::new(), Vec::new());
    for factor in factors {
        match factor {
            Tree::Term(value, own) => {
                number = &number * &value;
                powers.extend(own);
            }
            other => others.push(other),
        }
    }
    if others.is_empty() {
        return Tree::Term(number, powers);
    }
    if !number.is_one() || !powers.is_empty() {
        others.push(Tree::Term(number, powers));
    }
    Tree::Product(others)
}

fn power(base: Tree, exponent: Integer) -> Tree {
    match base {
        Tree::Term(value, powers) if value.is_one() && exponent.is_positive() => Tree::Term(
            value,
            powers.into_iter().map(|(variable, own)| (variable, own * &exponent)).collect(),
        ),
        base => Tree::Power(Box::new(base), exponent),
    }
}

/// Computes trees once their variables are in order.
pub(super) struct Evaluator<'a> {
    /// The variable that each number of the scan has become.
    pub places: &'a [usize],
    pub ring: &'a BaseRing,
    pub relations: &'a Relations,
}

type Computed = std::result::Result<Fraction, FractionError>;

impl Evaluator<'_> {
    pub fn evaluate(&self, tree: Tree) -> Computed {
        checkpoint();
        deeper(|| match tree {
            Tree::Term(..) => self.sum(vec![tree]),
            Tree::Sum(terms) => self.sum(terms),
            Tree::Product(factors) => self.product(factors),
            Tree::Power(base, exponent) => self.relations.raise(&self.evaluate(*base)?, &exponent),
            Tree::Packed(e, numbers) => {
                let places: Vec<_> = numbers.iter().map(|&number| self.places[number]).collect();
                let own = match (&e, e.packed()) {
                    (Expr::Rat(rat), _) => rat.fraction().renumber(self.places.len(), &places),
                    (_, sum) => sum
                        .expect("the scan saw it packed")
                        .poly()
                        .renumber(self.places.len(), &places)
                        .into(),
                };
                self.relations.normalize(own.into_ring(self.ring)?)
            }
        })
    }

    fn sum(&self, trees: Vec<Tree>) -> Computed {
        let (mut terms, mut parts) = (Vec::new(), Vec::new());
        for tree in trees {
            match tree {
                Tree::Term(value, powers) => {
                    let powers = powers
                        .into_iter()
                        .map(|(number, exponent)| (self.places[number], exponent));
                    terms.push((powers.collect::<Monomial>(), value));
                }
                other => parts.push(self.evaluate(other)?),
            }
        }
        if !terms.is_empty() || parts.is_empty() {
            parts.push(self.relations.reduce(gather(self.places.len(), self.ring, terms)?).into());
        }
        self.by_halves(parts, Fraction::add)
    }

    fn product(&self, trees: Vec<Tree>) -> Computed {
        let (mut polys, mut parts): (Vec<Poly>, _) = (Vec::new(), Vec::new());
        for tree in trees {
            let factor = self.evaluate(tree)?;
            if factor.denominator().is_some() {
                parts.push(factor)
            } else {
                polys.extend(factor.into_polynomial())
            }
        }
        if !polys.is_empty() {
            parts.push(self.relations.product(polys).into());
        }
        self.by_halves(parts, Fraction::mul)
    }

    /// Combines at least one part, keeping the two sides of each step alike in size.
    fn by_halves(
        &self,
        mut parts: Vec<Fraction>,
        combine: fn(&Fraction, &Fraction) -> Computed,
    ) -> Computed {
        if parts.len() == 1 {
            return Ok(parts.swap_remove(0));
        }
        let later = parts.split_off(parts.len() / 2);
        self.relations
            .normalize(combine(&self.by_halves(parts, combine)?, &self.by_halves(later, combine)?)?)
    }
}
