//! The variables, ring and relations in which several expressions are rational functions.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::nested;
use super::packed::sum_of_terms;
use super::precedence::Precedence;
use super::rat::RatForm;
use super::scan::{Evaluator, Scanner, Tree};
use super::tellrat::Declarations;
use super::terms::{ELEMENTS_PER_TERM, draft, places};
use crate::expr::{Context, Expr, List, Result, opt, sym};
use crate::limits::checkpoint;
use crate::number::Integer;
use crate::poly::multivariate::divide_exactly;
use crate::poly::{BaseRing, Fraction, Poly, Relations};

pub struct Frame {
    /// The main variable first.
    variables: Rc<[Expr]>,
    ring: BaseRing,
    relations: Relations,
    /// The variables that the test for zero has to look at, once it is asked.
    pub(super) dependent: OnceCell<Vec<usize>>,
}

/// When `%i^2` and `sqrt(x)^2` are reduced.
#[derive(Clone, Copy, PartialEq)]
enum Radicals {
    WhenAlgebraic,
    Always,
    /// Always, and as if `algebraic` were on.
    Algebraic,
}

impl Context {
    /// The ring that `modulus` asks for.
    pub fn ring(&self) -> BaseRing {
        self.modulus().map_or(BaseRing::Rationals, BaseRing::modulo)
    }
}

impl Frame {
    /// As `rat(e, main...)`: the last of `main` is variable 0. They are in the frame even where
    /// they don't occur.
    pub fn convert(
        cx: &Context,
        expressions: &[Expr],
        main: &[Expr],
    ) -> Result<(Self, Vec<Fraction>)> {
        Self::convert_in(cx, &cx.ring(), expressions, main)
    }

    pub fn convert_in(
        cx: &Context,
        ring: &BaseRing,
        expressions: &[Expr],
        main: &[Expr],
    ) -> Result<(Self, Vec<Fraction>)> {
        Self::build(cx, ring, expressions, main, Radicals::WhenAlgebraic, Precedence::Canonical)
    }

    /// As [`Self::convert`], but powers of `%i` and of radicals are always reduced.
    pub fn reducing(
        cx: &Context,
        expressions: &[Expr],
        main: &[Expr],
    ) -> Result<(Self, Vec<Fraction>)> {
        Self::build(cx, &cx.ring(), expressions, main, Radicals::Always, Precedence::Radicals)
    }

    /// As [`Self::convert`] with `algebraic` on.
    pub fn algebraic(
        cx: &Context,
        expressions: &[Expr],
        main: &[Expr],
    ) -> Result<(Self, Vec<Fraction>)> {
        Self::build(cx, &cx.ring(), expressions, main, Radicals::Algebraic, Precedence::Radicals)
    }

    /// As [`Self::convert`], with the order of variables that arithmetic on rat forms uses.
    pub fn for_rat_forms(
        cx: &Context,
        expressions: &[Expr],
        main: &[Expr],
    ) -> Result<(Self, Vec<Fraction>)> {
        Self::build(
            cx,
            &cx.ring(),
            expressions,
            main,
            Radicals::WhenAlgebraic,
            Precedence::Statement,
        )
    }

    /// As [`Self::reducing`], with radicals in their canonical places.
    pub(super) fn for_expanding(
        cx: &Context,
        e: &Expr,
        main: &[Expr],
    ) -> Result<(Self, Vec<Fraction>)> {
        Self::build(
            cx,
            &cx.ring(),
            std::slice::from_ref(e),
            main,
            Radicals::Always,
            Precedence::Canonical,
        )
    }

    fn build(
        cx: &Context,
        ring: &BaseRing,
        expressions: &[Expr],
        main: &[Expr],
        radicals: Radicals,
        precedence: Precedence,
    ) -> Result<(Self, Vec<Fraction>)> {
        // Each becomes a tree and then a fraction, in vectors that double as they grow.
        crate::limits::require_memory(3.0 * (expressions.len() * size_of::<Fraction>()) as f64);
        let main =
            main.iter().rev().map(|variable| cx.plain(variable)).collect::<Result<Vec<_>>>()?;
        let main: Vec<_> = main.into_iter().filter(|variable| !variable.is_number()).collect();
        let radicals = if cx.get(opt::ALGEBRAIC) { Radicals::Algebraic } else { radicals };
        let mut scanner = Scanner::new(cx, &main);
        let named = scanner.variables.len();
        let trees = expressions.iter().map(|e| scanner.scan(e)).collect::<Result<Vec<_>>>()?;
        let equations = scan_equations(cx, &mut scanner, radicals)?;

        let found = scanner.variables;
        let order = cx.by_precedence(&found, named, precedence);
        let places = places(found.len(), &order);
        let variables: Rc<[Expr]> = order.iter().map(|&number| found[number].clone()).collect();

        let free = Evaluator { places: &places, ring, relations: &Relations::default() };
        let mut minimal = Vec::new();
        for (number, equation) in equations {
            let poly = free.evaluate(equation)?.into_polynomial();
            minimal.extend(
                poly.filter(|poly| is_monic(poly, places[number]))
                    .map(|poly| (places[number], poly)),
            );
        }
        let relations = Relations::new(
            minimal,
            Declarations::truncation(cx, &variables),
            radicals == Radicals::Algebraic && cx.get(opt::RATALGDENOM),
        );
        let evaluated = |trees: Vec<Tree>, relations: &Relations| -> Result<Vec<Fraction>> {
            let evaluator = Evaluator { relations, ..free };
            trees.into_iter().map(|tree| Ok(evaluator.evaluate(tree)?)).collect()
        };
        let frame = Self { variables, ring: ring.clone(), relations, dependent: OnceCell::new() };
        let spare =
            (frame.relations.rationalizes() && frame.can_hide_zero(cx)).then(|| trees.clone());
        let fractions = evaluated(trees, &frame.relations)?;
        match spare {
            // A denominator has been multiplied by a conjugate that is zero.
            Some(trees) if frame.check_denominators(cx, &fractions).is_err() => {
                let relations = frame.relations.keeping_denominators();
                let fractions = evaluated(trees, &relations)?;
                Ok((Self { relations, ..frame }, fractions))
            }
            _ => Ok((frame, fractions)),
        }
    }

    /// The main variable first.
    pub fn variables(&self) -> &[Expr] {
        &self.variables
    }

    /// The variables that converting would find, the main one first.
    pub fn variables_in(cx: &Context, expressions: &[Expr]) -> Result<Vec<Expr>> {
        let mut scanner = Scanner::new(cx, &[]);
        expressions.iter().try_for_each(|e| scanner.scan(e).map(drop))?;
        Ok(cx
            .by_precedence(&scanner.variables, 0, Precedence::Canonical)
            .into_iter()
            .map(|number| scanner.variables[number].clone())
            .collect())
    }

    pub fn index_of(&self, variable: &Expr) -> Option<usize> {
        self.variables.iter().position(|own| own == variable)
    }

    pub fn ring(&self) -> &BaseRing {
        &self.ring
    }

    pub fn relations(&self) -> &Relations {
        &self.relations
    }

    /// As a rat form.
    pub fn rat(&self, fraction: Fraction) -> Expr {
        RatForm::of(&self.variables, fraction)
    }

    /// As an ordinary expression: one quotient, each side ordered by powers of the main variable.
    pub fn general(&self, cx: &Context, fraction: &Fraction) -> Result {
        nested::general(cx, &self.variables, fraction)
    }

    /// As a sum with a term in lowest terms for each term of the numerator.
    pub fn expanded(&self, cx: &Context, fraction: &Fraction) -> Result {
        let sum = |poly: Poly| sum_of_terms(cx, &self.variables, poly);
        if let Some(poly) = fraction.as_polynomial() {
            return sum(poly.clone());
        }
        let (numerator, denominator) = fraction.parts();
        if !cx.get(opt::RATDENOMDIVIDE) {
            return cx.div(&sum(numerator)?, &sum(denominator)?);
        }
        List::require_room(ELEMENTS_PER_TERM * numerator.term_count() as f64);
        let single = |term| Poly::from_terms(self.variables.len(), &self.ring, [term]);
        let content = if self.ring.is_modular() { Integer::ONE } else { denominator.content() };
        let monomial = denominator.common_monomial();
        // Each term cancels what it shares with every term of the denominator.
        let mut reciprocals = FxHashMap::default();
        let mut terms = Vec::new();
        for (own, value) in numerator.terms() {
            checkpoint();
            let shared = (own.gcd(&monomial), value.gcd(&content));
            let above = sum(single((own.ratio(&shared.0), value.div_exact(&shared.1))))?;
            if !reciprocals.contains_key(&shared) {
                let below = divide_exactly(&denominator, &single(shared.clone()))?;
                reciprocals.insert(shared.clone(), cx.recip(&sum(below)?)?);
            }
            terms.push(cx.mul(&above, &reciprocals[&shared])?);
        }
        cx.sum_of(&terms)
    }
}

fn is_monic(poly: &Poly, variable: usize) -> bool {
    let degree = poly.degree(variable);
    degree.is_positive() && poly.coefficient(variable, &degree).is_one()
}

/// For each algebraic variable, what vanishes. That may bring in further variables.
fn scan_equations(
    cx: &Context,
    scanner: &mut Scanner,
    radicals: Radicals,
) -> Result<Vec<(usize, Tree)>> {
    let mut equations = Vec::new();
    let mut number = 0;
    while let Some(variable) = scanner.variables.get_index(number).cloned() {
        let told = if radicals == Radicals::Algebraic {
            Declarations::relation(cx, &variable)
        } else {
            None
        };
        let known = match (&variable, variable.exponent()) {
            _ if variable.is_inexact() => Some((Integer::TWO, variable.clone())),
            _ if radicals == Radicals::WhenAlgebraic => None,
            (Expr::Symbol(sym::I), _) => Some((Integer::TWO, Expr::MINUS_ONE)),
            (Expr::Symbol(sym::PHI), _) if radicals == Radicals::Algebraic => {
                Some((Integer::TWO, draft(sym::PLUS, [Expr::ONE, variable.clone()])))
            }
            (_, Expr::Ratio(root)) if root.numer().is_one() => {
                Some((root.denom().clone(), variable.base().clone()))
            }
            _ => None,
        };
        if let Some((degree, value)) = told.or(known) {
            let power = Tree::Term(1.into(), [(number, degree)].into_iter().collect());
            equations.push((
                number,
                Tree::Sum(vec![power, scanner.scan(&draft(sym::TIMES, [Expr::MINUS_ONE, value]))?]),
            ));
        }
        number += 1;
    }
    Ok(equations)
}
