//! The sign of an expression from the signs of its parts and from the facts.

use rustc_hash::FxHashMap;

use super::real::Presumed;
use super::{Fact, Signs};
use crate::expr::{Context, Expr, Result, deeper, opt, sym};

/// How many facts one argument may chain together.
const LONGEST_CHAIN: usize = 5;
/// How many facts are tried in all, which bounds the time of a search that fails.
const ATTEMPTS: usize = 2000;

pub(super) struct Search<'a> {
    pub cx: &'a Context,
    pub presumed: Presumed,
    /// The facts that the current argument has used.
    chain: Vec<usize>,
    attempts: usize,
    /// Calls and roots, each of which is asked about several times by what stands around it.
    known: FxHashMap<Expr, Signs>,
}

impl<'a> Search<'a> {
    pub fn new(cx: &'a Context, presumed: Presumed) -> Self {
        Search { cx, presumed, chain: Vec::new(), attempts: 0, known: FxHashMap::default() }
    }

    pub fn sign(&mut self, e: &Expr) -> Result<Signs> {
        if let Some(signs) = Signs::of_number(e) {
            return Ok(signs);
        }
        let is_plain = e.base().is_atom() || e.is_call(sym::PLUS) || e.is_call(sym::TIMES);
        if is_plain || !self.chain.is_empty() {
            return self.searched(e);
        }
        if let Some(&signs) = self.known.get(e) {
            return Ok(signs);
        }
        let signs = self.searched(e)?;
        self.known.insert(e.clone(), signs);
        Ok(signs)
    }

    fn searched(&mut self, e: &Expr) -> Result<Signs> {
        crate::limits::checkpoint();
        if let Some(signs) = self.cx.sign_of_constant(e)? {
            return Ok(signs);
        }
        let mut signs = deeper(|| self.by_structure(e))?;
        for (index, fact) in self.cx.facts.assumed.iter().enumerate() {
            if signs.is_definite() || self.chain.len() == LONGEST_CHAIN || self.attempts > ATTEMPTS
            {
                break;
            }
            if !self.chain.contains(&index) && self.cx.is_in_force(fact) {
                self.chain.push(index);
                signs = signs.and(match self.by_fact(e, fact)? {
                    // That a value is not zero doesn't make it real.
                    Signs::NOT_ZERO if fact.signs == Signs::NOT_ZERO => Signs::COMPLEX_NOT_ZERO,
                    Signs::ANY => Signs::COMPLEX,
                    known => known,
                });
                self.chain.pop();
            }
        }
        Ok(signs)
    }

    /// Writes `e` as a multiple of the fact's difference and a rest that lacks one of its terms.
    fn by_fact(&mut self, e: &Expr, fact: &Fact) -> Result<Signs> {
        let cx = self.cx;
        let coefficient = |term: &Expr| term.split_coefficient().0.cloned().unwrap_or(Expr::ONE);
        let shared =
            fact.difference.terms().iter().rev().filter(|t| !t.is_number()).find_map(|known| {
                let is_like =
                    |own: &&Expr| own.split_coefficient().1 == known.split_coefficient().1;
                e.terms().iter().find(is_like).map(|own| (coefficient(own), coefficient(known)))
            });
        let Some((own, known)) = shared else { return Ok(Signs::COMPLEX) };
        self.attempts += 1;
        let multiple = cx.div(&own, &known)?;
        let removed = fact.difference.terms().iter().map(|term| cx.mul(&multiple, term));
        let rest = cx.sub(e, &cx.sum(removed.collect::<Result<Vec<_>>>()?)?)?;
        Ok(self.sign(&multiple)?.times(fact.signs).plus(self.sign(&rest)?))
    }

    fn by_structure(&mut self, e: &Expr) -> Result<Signs> {
        let Some(node) = e.as_node().filter(|_| !e.is_variable()) else {
            return Ok(match e {
                Expr::Symbol(sym::INF) => Signs::POSITIVE,
                Expr::Symbol(sym::MINF) => Signs::NEGATIVE,
                Expr::Symbol(sym::UND | sym::IND) => Signs::COMPLEX,
                _ if !self.is_real(e)? => Signs::COMPLEX,
                _ if self.is_positive_by_default(e) => Signs::POSITIVE,
                _ => Signs::ANY,
            });
        };
        Ok(match (node.op(), node.args()) {
            (sym::PLUS, terms) => {
                let signs = self.fold(terms, Signs::plus)?;
                match terms {
                    [number, term] if number.is_number() && !signs.is_definite() => {
                        signs.and(self.shifted(term, number)?)
                    }
                    _ if !signs.is_definite() => signs.and(self.without_abs(terms)?),
                    _ => signs,
                }
            }
            (sym::TIMES, factors) => self.fold(factors, Signs::times)?,
            (sym::POWER, [base, exponent]) => self.power(base, exponent)?,
            (sym::ABS, [x]) => self.sign(x)?.abs(),
            _ if !self.is_real(e)? => Signs::COMPLEX,
            (sym::SIGNUM | sym::SINH | sym::TANH | sym::ATAN | sym::ASINH | sym::ASIN, [x]) => {
                self.sign(x)?
            }
            (sym::CSCH | sym::COTH | sym::ATANH | sym::ACOTH | sym::ACSCH | sym::ACSC, [x]) => {
                self.sign(x)?
            }
            (sym::COSH | sym::SECH, _) => Signs::POSITIVE,
            (sym::ACOS | sym::ACOSH, _) => Signs::NOT_NEGATIVE,
            (sym::LOG, [x]) if self.sign(x)?.implies(Signs::POSITIVE) => {
                self.against(x, &Expr::ONE)?
            }
            (sym::FLOOR, [x]) => self.floor(x)?,
            (sym::CEILING, [x]) => self.floor(&self.cx.neg(x)?)?.negated(),
            (sym::MAX, args) => self.fold(args, Signs::greater)?,
            (sym::MIN, args) => {
                self.fold(args, |a, b| a.negated().greater(b.negated()).negated())?
            }
            (sym::MOD, [_, m]) if self.sign(m)?.implies(Signs::POSITIVE) => Signs::NOT_NEGATIVE,
            (sym::FACTORIAL, [x]) if self.sign(x)?.implies(Signs::NOT_NEGATIVE) => Signs::POSITIVE,
            (sym::GAMMA, [x]) if self.sign(x)?.implies(Signs::POSITIVE) => Signs::POSITIVE,
            (op, _) if self.cx.facts.features(op).iter().any(|f| &*f.name() == "posfun") => {
                Signs::POSITIVE
            }
            _ => Signs::ANY,
        })
    }

    fn is_positive_by_default(&self, e: &Expr) -> bool {
        let is_mentioned = || self.cx.facts.assumed.iter().any(|fact| fact.statement.contains(e));
        self.cx.get(opt::ASSUME_POS) && e.is_variable() && !is_mentioned()
    }

    fn fold(&mut self, parts: &[Expr], combine: fn(Signs, Signs) -> Signs) -> Result<Signs> {
        let signs = parts.iter().map(|part| self.sign(part)).collect::<Result<Vec<_>>>()?;
        Ok(signs.into_iter().reduce(combine).unwrap_or(Signs::ANY))
    }

    pub fn against(&mut self, e: &Expr, bound: &Expr) -> Result<Signs> {
        self.sign(&self.cx.sub(e, bound)?)
    }

    /// The sign of a sum with a term `k*abs(u)`, whose other term is `k*u` or `-k*u`.
    fn without_abs(&mut self, terms: &[Expr]) -> Result<Signs> {
        let cx = self.cx;
        let [a, b] = terms else { return Ok(Signs::COMPLEX) };
        let (coefficient, [size]) = b.split_coefficient() else { return Ok(Signs::COMPLEX) };
        let Some(inside) = size.unary(sym::ABS) else { return Ok(Signs::COMPLEX) };
        let (scaled, weight) = (
            cx.mul(coefficient.unwrap_or(&Expr::ONE), inside)?,
            self.sign(coefficient.unwrap_or(&Expr::ONE))?,
        );
        let cancels = cx.add(a, &scaled)?.is_zero() || cx.sub(a, &scaled)?.is_zero();
        Ok(if cancels && self.is_real(inside)? { weight.or(Signs::ZERO) } else { Signs::COMPLEX })
    }

    fn floor(&mut self, x: &Expr) -> Result<Signs> {
        if self.against(x, &Expr::ONE)?.implies(Signs::NOT_NEGATIVE) {
            return Ok(Signs::POSITIVE);
        }
        let signs = self.sign(x)?;
        Ok(if signs.allows(Signs::POSITIVE) { signs.or(Signs::ZERO) } else { signs })
    }

    pub fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Signs> {
        let of_base = self.sign(base)?;
        let of_exponent = self.sign(exponent)?;
        if !(of_base.is_real() && of_exponent.is_real() && self.is_real_power(of_base, exponent)) {
            return Ok(Signs::COMPLEX);
        }
        let ratio = exponent.as_rational();
        let numerator = ratio.clone().map_or(exponent.clone(), |r| r.numer().clone().into());
        let signs = match (self.cx.parity(&numerator), ratio) {
            _ if of_base.implies(Signs::NOT_NEGATIVE) && !of_exponent.allows(Signs::ZERO) => {
                of_base
            }
            _ if of_base.implies(Signs::NOT_NEGATIVE) => of_base.or(Signs::POSITIVE),
            (_, Some(r)) if r.denom().is_even() => of_base.abs(),
            (Some(parity), _) if parity.is_even() => of_base.abs().or(Signs::POSITIVE),
            (Some(_), _) => of_base,
            _ if of_base.allows(Signs::ZERO) => Signs::ANY,
            _ => Signs::NOT_ZERO,
        };
        Ok(if of_exponent.implies(Signs::NEGATIVE) { signs.and(Signs::NOT_ZERO) } else { signs })
    }

    /// The sign of `term + number`, where the term is bounded or monotonic.
    fn shifted(&mut self, term: &Expr, number: &Expr) -> Result<Signs> {
        let cx = self.cx;
        let (coefficient, [function]) = term.split_coefficient() else { return Ok(Signs::COMPLEX) };
        let coefficient = coefficient.cloned().unwrap_or(Expr::ONE);
        let bound = cx.neg(&cx.div(number, &coefficient)?)?;
        Ok(self.sign(&coefficient)?.times(self.function_against(function, &bound)?))
    }

    /// The sign of `function - bound`, for a number `bound` other than zero.
    fn function_against(&mut self, function: &Expr, bound: &Expr) -> Result<Signs> {
        let cx = self.cx;
        let Some(node) = function.as_node() else { return Ok(Signs::COMPLEX) };
        if !self.is_real(function)? {
            return Ok(Signs::COMPLEX);
        }
        let is_positive = !bound.is_negative_number();
        Ok(match (node.op(), node.args()) {
            (sym::SIN | sym::COS | sym::SIGNUM | sym::TANH, [_]) if is_positive => {
                Signs::NOT_POSITIVE.plus(self.against(&Expr::ONE, bound)?)
            }
            (sym::SIN | sym::COS | sym::SIGNUM | sym::TANH, [_]) => {
                Signs::NOT_NEGATIVE.plus(self.against(&Expr::MINUS_ONE, bound)?)
            }
            (sym::COSH, [_]) => Signs::NOT_NEGATIVE.plus(self.against(&Expr::ONE, bound)?),
            (sym::ABS, [x]) if is_positive => self.size_against(x, bound)?,
            (sym::LOG, [x]) if self.sign(x)?.implies(Signs::POSITIVE) => {
                self.against(x, &cx.pow(&Expr::E, bound)?)?
            }
            (sym::POWER, [base, exponent]) if is_positive && exponent.is_rational() => {
                let is_even = exponent.as_rational().is_some_and(|r| r.numer().is_even());
                if !is_even && !self.sign(base)?.implies(Signs::NOT_NEGATIVE) {
                    return Ok(Signs::COMPLEX);
                }
                let root = cx.pow(bound, &cx.recip(exponent)?)?;
                self.size_against(base, &root)?.times(self.sign(exponent)?)
            }
            (sym::POWER, [base, exponent]) if bound.is_one() => match self.sign(base)? {
                Signs::POSITIVE => self.against(base, bound)?.times(self.sign(exponent)?),
                _ => Signs::COMPLEX,
            },
            _ => Signs::COMPLEX,
        })
    }

    /// The sign of `abs(x) - bound`, for a positive bound.
    pub fn size_against(&mut self, x: &Expr, bound: &Expr) -> Result<Signs> {
        Ok(self.against(x, bound)?.times(self.sign(&self.cx.add(x, bound)?)?))
    }
}
