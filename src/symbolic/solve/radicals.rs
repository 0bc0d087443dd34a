//! Clears equations of roots and of `abs`, and keeps the candidates that lie on the right branch.

use std::slice;

use itertools::Itertools;

use super::cardano::root_of_unity;
use super::checks::{Standing, is_real_at};
use super::{Root, Solutions, solve_into};
use crate::expr::enclosure::{enclose, is_closed};
use crate::expr::functions::complex::argument;
use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Formula, Result, deeper, sym};
use crate::number::{Integer, Rational};
use crate::poly::Poly;
use crate::poly::multivariate::{self, Depth};
use crate::symbolic::algebra::{eliminate, nested, reducing, try_map};

/// Clearing multiplies the degree by the number of branches of all radicals together.
const MOST_BRANCHES: i64 = 256;
/// Among parameters the coefficients grow with the degree.
const MOST_BRANCHES_WITH_PARAMETERS: i64 = 16;

/// `u^(1/n)`, or `abs(u)` as a square root of `u^2`.
pub(super) struct Radical {
    whole: Expr,
    index: i64,
}

impl Radical {
    pub fn of(cx: &Context, e: &Expr) -> Option<Radical> {
        let index = match (e.unary(sym::ABS), e.exponent()) {
            (Some(inside), _) if cx.is_presumed_real(inside) => 2,
            (_, Expr::Ratio(power)) if power.numer().is_one() => power.denom().to_i64()?,
            _ => return None,
        };
        Some(Radical { whole: e.clone(), index })
    }

    /// Its power by its index.
    pub fn radicand(&self, cx: &Context) -> Result {
        match self.whole.unary(sym::ABS) {
            Some(inside) => cx.pow(inside, &Expr::TWO),
            None => Ok(self.whole.base().clone()),
        }
    }

    /// Of the claim that it has this value, whose power is known to be the radicand.
    pub fn takes(&self, cx: &Context, value: &Expr) -> Result<Standing> {
        let is_odd = self.index % 2 == 1 && cx.has_real_odd_roots();
        if cx.is_presumed_real(value) {
            return if is_odd {
                Ok(Standing::Confirmed)
            } else {
                Standing::of_not_negative(cx, value)
            };
        }
        if self.whole.is_call(sym::ABS) {
            if is_real_at(cx, value, &[]) == Some(false) {
                return Ok(Standing::Refuted);
            }
            return Standing::of_zero(cx, &cx.sub(&cx.call1(sym::ABS, value)?, value)?);
        }
        let root = || {
            let power = cx.expand(&cx.pow(value, &Expr::int(self.index))?)?;
            cx.pow(&power, &self.whole.exponent())
        };
        if is_closed(value) && self.index <= MOST_BRANCHES {
            let root = root()?;
            let differences =
                try_map(self.roots_of_unity(cx)?, |unit| cx.sub(&cx.mul(&unit, &root)?, value))?;
            let standing = Standing::of_first_branch(cx, &differences, &[]);
            return standing.map_or_else(|| Standing::of_zero(cx, &differences[0]), Ok);
        }
        let widest = Expr::PI.formula() / self.index;
        let standing = Standing::of_range(cx, &argument(cx, value)?, [-widest.clone(), widest])?;
        standing.map_or_else(|| Standing::of_zero(cx, &cx.sub(&root()?, value)?), Ok)
    }

    /// The factors that lead to its branches, 1 first.
    fn roots_of_unity(&self, cx: &Context) -> Result<Vec<Expr>> {
        try_map(0..self.index, |turn| root_of_unity(turn, self.index).value(cx))
    }
}

/// A polynomial in a radical, whose coefficients are free of it.
struct InRadical {
    radical: Radical,
    terms: Vec<(Integer, Expr)>,
}

impl InRadical {
    fn value(terms: &[(Integer, Expr)], cx: &Context, t: &Formula) -> Result {
        let term = |(power, coefficient): &(Integer, Expr)| match power.is_zero() {
            true => coefficient.formula(),
            false => t.pow(Expr::Int(power.clone())) * coefficient,
        };
        Formula::call(sym::PLUS, terms.iter().map(term)).value(cx)
    }

    /// Expressions without the radical, one of which is zero wherever some branch of it is a root.
    fn norms(&self, cx: &Context) -> Result<Vec<Expr>> {
        if let Some(inside) = self.radical.whole.unary(sym::ABS) {
            let signed = [-inside.formula(), inside.formula()];
            return try_map(signed, |t| Self::value(&self.terms, cx, &t));
        }
        let t = Expr::symbol("value of a root");
        let relation =
            (t.formula().pow(self.radical.index) - self.radical.radicand(cx)?).value(cx)?;
        eliminate(cx, &[Self::value(&self.terms, cx, &t.formula())?, relation], &t)
    }

    /// Its value on the branch of a root of unity, for balls only. It is not simplified, since
    /// that would take the unknown to be real.
    fn on_branch(&self, unit: Expr) -> Expr {
        let t = Expr::simplified(sym::TIMES, [unit, self.radical.whole.clone()]);
        let term = |(power, coefficient): &(Integer, Expr)| {
            let power = Expr::simplified(sym::POWER, [t.clone(), power.clone().into()]);
            Expr::simplified(sym::TIMES, [coefficient.clone(), power])
        };
        Expr::simplified(sym::PLUS, self.terms.iter().map(term))
    }

    /// Of the claim that a root of a norm is a root of this.
    fn has_root(&self, cx: &Context, candidate: &Root) -> Result<Standing> {
        let point = [(candidate.left.clone(), for_balls(cx, candidate))];
        // Off the real line `abs` has no algebraic equation, so its roots are sought on it.
        let is_on_a_branch = match self.radical.whole.unary(sym::ABS) {
            Some(_) if is_real_at(cx, &candidate.left, &point) == Some(false) => Some(false),
            Some(inside) => is_real_at(cx, inside, &point),
            None => Some(true),
        };
        let branches: Vec<_> =
            self.radical.roots_of_unity(cx)?.into_iter().map(|unit| self.on_branch(unit)).collect();
        let by_balls = match is_on_a_branch {
            Some(true) => Standing::of_first_branch(cx, &branches, &point),
            Some(false) => Some(Standing::Refuted),
            None => None,
        };
        if let Some(standing) = by_balls {
            return Ok(standing);
        }
        let at_candidate = |e: &Expr| cx.substitute(&candidate.right, &candidate.left, e);
        let terms = try_map(&self.terms, |(power, e)| Ok((power.clone(), at_candidate(e)?)));
        let (Ok(terms), Ok(t)) = (terms, at_candidate(&self.radical.whole)) else {
            return Ok(Standing::Refuted);
        };
        let value = Self::value(&terms, cx, &t.formula())?;
        let standing = Standing::of_zero(cx, &value)?;
        // Among parameters, the sign of what the radical has to be says more.
        match &terms[..] {
            [(low, constant), (high, slope)]
                if standing == Standing::Undecided
                    && !is_closed(&value)
                    && low.is_zero()
                    && high.is_one() =>
            {
                let wanted = (-constant.formula() / slope).value(cx).and_then(|e| cx.ratsimp(&e));
                wanted.map_or(Ok(standing), |wanted| self.radical.takes(cx, &wanted))
            }
            _ => Ok(standing),
        }
    }
}

/// The value of a root, in a form whose ball is real if the root is proved to be. Cardano's formula
/// writes real roots with `%i`, and their balls would lie across the cuts of radicals.
fn for_balls(cx: &Context, root: &Root) -> Expr {
    let is_real = |bits: u64| {
        let ball = enclose(cx, &root.right, 2 * bits + 64, &[]);
        ball.is_some_and(|z| z.im.is_zero() || z.im.size().magnitude() < -(bits as i64))
    };
    if root.right.contains(&Expr::I) && root.least_height_bits.is_some_and(is_real) {
        return Expr::simplified(sym::REALPART, [root.right.clone()]);
    }
    root.right.clone()
}

/// The roots of a polynomial in these variables, all of which hold the unknown, variable 0.
/// None if clearing an outermost radical gives an identity, gains nothing, or finds no roots and
/// leaves some open.
pub(super) fn solve_by_clearing(
    cx: &Context,
    frame: &Frame,
    poly: &Poly,
    variables: &[usize],
) -> Result<Option<Solutions>> {
    let (unknown, named) = (&frame.variables()[0], |index: usize| &frame.variables()[index]);
    let is_outermost = |&&own: &&usize| {
        own > 0 && variables.iter().all(|&other| other == own || !named(other).contains(named(own)))
    };
    // The highest root goes first, since the powers of `x^(1/4)` would bring back `sqrt(x)`.
    let outermost = (variables.iter().filter(is_outermost))
        .filter_map(|&index| Some((index, Radical::of(cx, named(index))?)))
        .min_by_key(|(_, radical)| -radical.index);
    let Some((index, radical)) = outermost.filter(|_| cx.modulus().is_none()) else {
        return Ok(None);
    };
    let whole = nested(cx, frame, poly)?;
    let has_parameters =
        whole.any(&mut |part| part.is_variable() && !unknown.contains(part) && !is_closed(part));
    let branches = branch_count(cx, &whole, unknown);
    if branches > if has_parameters { MOST_BRANCHES_WITH_PARAMETERS } else { MOST_BRANCHES } {
        return Ok(None);
    }
    let terms = try_map(poly.coefficients_in(index), |(power, part)| {
        Ok((power, nested(cx, frame, &part)?))
    })?;
    let equation = InRadical { radical, terms };

    let (mut candidates, mut is_open) = (Solutions::default(), false);
    for norm in equation.norms(cx)? {
        if branch_count(cx, &norm, unknown) >= branches
            || (has_parameters && needs_cardano_in_parameters(cx, &norm, unknown)?)
            || deeper(|| solve_into(cx, &mut candidates, &norm, unknown, &Integer::ONE))?
        {
            return Ok(None);
        }
    }
    let mut solutions = Solutions { roots: Vec::new(), is_partial: candidates.is_partial };
    for root in candidates.roots {
        if root.is_explicit(unknown) {
            let standing = equation.has_root(cx, &root)?;
            solutions.add(Root { multiplicity: Integer::ONE, ..root }.at_most(standing));
        } else {
            is_open = true;
        }
    }
    if is_open {
        if solutions.roots.is_empty() {
            return Ok(None);
        }
        solutions.add(Root::unsolved(whole));
    }
    Ok(Some(solutions))
}

fn branch_count(cx: &Context, e: &Expr, unknown: &Expr) -> i64 {
    let radicals = radicals_in(cx, slice::from_ref(e), slice::from_ref(unknown));
    radicals.iter().map(|radical| radical.index).fold(1, i64::saturating_mul)
}

/// Whether `e` is a polynomial with a general cubic or quartic factor that holds parameters. Its
/// roots fill pages, and nothing could tell the true ones from the false.
fn needs_cardano_in_parameters(cx: &Context, e: &Expr, unknown: &Expr) -> Result<bool> {
    let (frame, fraction) = reducing(cx, e, slice::from_ref(unknown))?;
    let poly = fraction.numerator().numerator();
    let has_other = |poly: &Poly, is_such: &dyn Fn(&Expr) -> bool| {
        poly.occurring().into_iter().any(|index| index > 0 && is_such(&frame.variables()[index]))
    };
    if poly.degree(0) <= Integer::TWO || has_other(&poly, &|other| other.contains(unknown)) {
        return Ok(false);
    }
    Ok(multivariate::factor(&poly, Depth::Irreducible)?.factors.iter().any(|(factor, _)| {
        factor.degree(0) > multivariate::exponent_step(factor, 0) * Integer::TWO
            && has_other(factor, &|other| !is_closed(other))
    }))
}

/// The distinct radicals in which unknowns occur, the outer ones first.
fn radicals_in(cx: &Context, expressions: &[Expr], unknowns: &[Expr]) -> Vec<Radical> {
    let mut found = Vec::new();
    for e in expressions {
        e.visit(&mut |part| {
            let unit = match part.exponent() {
                Expr::Ratio(power) => {
                    let exponent = Expr::from(Rational::from(power.denom().clone()).recip());
                    Expr::simplified(sym::POWER, [part.base().clone(), exponent])
                }
                _ if part.is_call(sym::ABS) => part.clone(),
                _ => return,
            };
            if !unknowns.contains(&unit) && unknowns.iter().any(|unknown| unit.contains(unknown)) {
                found.push(unit);
            }
        });
    }
    found.iter().unique().filter_map(|unit| Radical::of(cx, unit)).collect()
}

/// A system in which each radical has become a further unknown, with an equation of its own.
pub struct ClearedSystem {
    pub equations: Vec<Expr>,
    pub unknowns: Vec<Expr>,
    radicals: Vec<(Expr, Radical)>,
}

impl ClearedSystem {
    pub fn new(cx: &Context, equations: &[Expr], unknowns: &[Expr]) -> Result<Self> {
        let name = |(number, radical)| (Expr::symbol(&format!("root {number}")), radical);
        let radicals =
            radicals_in(cx, equations, unknowns).into_iter().enumerate().map(name).collect_vec();
        let mut system =
            Self { equations: equations.to_vec(), unknowns: unknowns.to_vec(), radicals };
        if system.radicals.is_empty() {
            return Ok(system);
        }
        for (name, radical) in &system.radicals {
            let relation = name.formula().pow(radical.index) - radical.radicand(cx)?;
            system.equations.push(relation.value(cx)?);
            system.unknowns.push(name.clone());
        }
        system.equations =
            try_map(&system.equations, |e| cx.replace(e, &mut |part| system.by_name(cx, part)))?;
        Ok(system)
    }

    /// A power of one of the radicals, as a power of its name.
    fn by_name(&self, cx: &Context, e: &Expr) -> Result<Option<Expr>> {
        for (name, radical) in &self.radicals {
            match e.exponent() {
                _ if *e == radical.whole => return Ok(Some(name.clone())),
                Expr::Ratio(power)
                    if radical.whole.is_call(sym::POWER)
                        && e.base() == radical.whole.base()
                        && *power.denom() == radical.index.into() =>
                {
                    return cx.pow(name, &power.numer().clone().into()).map(Some);
                }
                _ => {}
            }
        }
        Ok(None)
    }

    /// Takes the further unknowns out of a solution, and tells whether their values are right.
    pub fn restore(&self, cx: &Context, solution: &mut Vec<(Expr, Expr)>) -> Result<Standing> {
        let mut standing = Standing::Confirmed;
        for (name, radical) in &self.radicals {
            standing = standing.min(match solution.iter().position(|(left, _)| left == name) {
                Some(place) => radical.takes(cx, &solution.remove(place).1)?,
                None => Standing::Confirmed,
            });
            for (_, value) in solution.iter_mut() {
                *value = cx.substitute(&radical.whole, name, value)?;
            }
        }
        Ok(standing)
    }
}
