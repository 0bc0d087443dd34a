//! Points at which the facts hold, to show that a function is not zero.

use fastrand::Rng;
use indexmap::IndexSet;
use itertools::Itertools;

use super::unknowns::{Condition, binds_variable, collect, is_independent, with_facts};
use super::{FIRST_BITS, LAST_BITS, Verdict, is_nonzero_at};
use crate::expr::enclosure::enclose;
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::number::ball::Ball;
use crate::number::{Integer, Rational};

/// For each point, the size of its values, and their sign unless that is random. Branches differ
/// by sign and by size.
const ROUNDS: [(f64, Option<f64>); 16] = [
    (1.0, Some(1.0)),
    (1.0, Some(-1.0)),
    (1.0, None),
    (8.0, None),
    (8.0, Some(1.0)),
    (0.05, None),
    (30.0, None),
    (1e3, Some(1.0)),
    (1e3, Some(-1.0)),
    (1e7, None),
    (3.0, None),
    (3.0, None),
    (30.0, None),
    (30.0, None),
    (1e3, None),
    (1e3, None),
];

/// How many points of small whole numbers are tried, for functions such as `fib` that have no ball.
const WHOLE_ROUNDS: u64 = 3;

/// How far from the edge of a fact values are tried, relative to the size of the round.
const OFFSETS: [f64; 4] = [1.0, 0.1, 1e-3, 1e-8];

type Point = Vec<(Expr, Expr)>;

pub struct Samples<'a> {
    cx: &'a Context,
    /// The unknowns, in classes of those that are equal.
    classes: Vec<Vec<Expr>>,
    /// Each fact with its unknowns.
    facts: Vec<(Condition, IndexSet<Expr>)>,
}

impl<'a> Samples<'a> {
    /// `None` if it is undecided whether two calls of an unknown function have equal arguments.
    pub fn new(cx: &'a Context, e: &Expr) -> Result<Option<Self>> {
        let (unknowns, facts) = with_facts(cx, e)?;
        let (plain, doubtful): (Vec<_>, Vec<_>) =
            unknowns.into_iter().partition(|unknown| is_independent(cx, unknown));
        let mut classes = plain.into_iter().map(|unknown| vec![unknown]).collect_vec();
        'calls: for call in doubtful {
            for class in &mut classes {
                match difference_of_calls(cx, &call, &class[0])? {
                    Verdict::NonZero => {}
                    Verdict::Unknown => return Ok(None),
                    Verdict::Zero => {
                        class.push(call);
                        continue 'calls;
                    }
                }
            }
            classes.push(vec![call]);
        }
        let with_unknowns = |fact: Condition| {
            let mut own = IndexSet::new();
            collect(cx, &fact.0, &mut own);
            (fact, own)
        };
        Ok(Some(Samples { cx, classes, facts: facts.into_iter().map(with_unknowns).collect() }))
    }

    /// Whether `e` is proved not to be zero at one of the points.
    pub fn has_witness(&self, e: &Expr) -> bool {
        let rounds = if self.classes.is_empty() { 0 } else { ROUNDS.len() };
        let mut has_ball = false;
        for point in (0..rounds).filter_map(|round| self.point(round)) {
            match is_nonzero_at(self.cx, e, &point, LAST_BITS) {
                Some(true) => return true,
                outcome => has_ball |= outcome.is_some(),
            }
        }
        let is_witness = |point: Point| {
            let given =
                |part: &Expr| point.iter().find(|own| own.0 == *part).map(|own| own.1.clone());
            let value = self.cx.replace(e, &mut |part| Ok(given(part)));
            value.is_ok_and(|value| is_nonzero_at(self.cx, &value, &[], FIRST_BITS) == Some(true))
        };
        let whole_point = |seed| {
            self.search(seed, &|random| (0..8).map(|_| random.i64(1..12).into()).collect(), 0.0)
        };
        !has_ball
            && !e.any(&mut binds_variable)
            && (0..WHOLE_ROUNDS).filter_map(whole_point).any(is_witness)
    }

    pub fn point(&self, round: usize) -> Option<Point> {
        let (size, sign) = ROUNDS[round];
        let draw = |random: &mut Rng| {
            let sign = sign.unwrap_or_else(|| if random.bool() { 1.0 } else { -1.0 });
            let scales = [1.0, -1.0, 0.1, -0.1, 10.0, -10.0];
            let values = scales.map(|scale| sign * scale * size * (0.25 + 1.5 * random.f64()));
            values.into_iter().filter_map(Rational::from_f64).collect()
        };
        self.search(round as u64, &draw, size)
    }

    /// Gives each unknown in turn the first value that the facts allow: one that is drawn, or else
    /// one within `reach` of the edge of a fact.
    fn search(
        &self,
        seed: u64,
        draw: &dyn Fn(&mut Rng) -> Vec<Rational>,
        reach: f64,
    ) -> Option<Point> {
        let (mut random, mut point) = (Rng::with_seed(seed), Point::new());
        let mut classes = self.classes.iter().collect_vec();
        random.shuffle(&mut classes);
        for class in classes {
            let is_given = |own: &Expr| class.contains(own) || point.iter().any(|(u, _)| u == own);
            let is_due = |own: &IndexSet<Expr>| {
                class.iter().any(|unknown| own.contains(unknown)) && own.iter().all(is_given)
            };
            let due = self
                .facts
                .iter()
                .filter(|(_, own)| is_due(own))
                .map(|(fact, _)| fact)
                .collect_vec();
            let with =
                |value: &Expr| class.iter().map(|u| (u.clone(), value.clone())).collect_vec();
            let at = |fact: &Expr, value: &Expr| {
                let all = [&point[..], &with(value)].concat();
                enclose(self.cx, fact, FIRST_BITS, &all).filter(|z| z.is_real()).map(|z| z.re)
            };
            let mut candidates = draw(&mut random);
            for (fact, _) in due.iter().filter(|_| reach > 0.0) {
                let near =
                    |edge: f64| OFFSETS.map(|offset| offset * reach).map(|d| [edge + d, edge - d]);
                let values = edge(|value| at(fact, value)).into_iter().flat_map(near).flatten();
                candidates.extend(values.filter_map(Rational::from_f64));
            }
            let signs = self.cx.sign(&class[0]).ok()?;
            let is_allowed = |value: &Expr| {
                let holds = |(fact, signs): &&Condition| {
                    let sign = at(fact, value).and_then(|x| x.sign());
                    sign.is_some_and(|sign| signs.allows(sign.into()))
                };
                Signs::of_number(value).is_none_or(|own| signs.allows(own)) && due.iter().all(holds)
            };
            let mut fitting =
                candidates.into_iter().map(|value| self.fitted(&class[0], value, &mut random));
            let chosen = with(&fitting.find(is_allowed)?);
            point.extend(chosen);
        }
        Some(point)
    }

    /// A value of the kind that the unknown is declared to be.
    fn fitted(&self, unknown: &Expr, value: Rational, random: &mut Rng) -> Expr {
        let has = |feature| self.cx.facts.has_feature(unknown, feature);
        if self.cx.is_integer(unknown) {
            let whole = value.round();
            let is_unfit =
                self.cx.parity(unknown).is_some_and(|own| own.is_even() != whole.is_even());
            return (whole + Integer::from(i64::from(is_unfit))).into();
        }
        if has(sym::IMAGINARY) {
            Expr::complex_number(Expr::ZERO, value.into())
        } else if has(sym::COMPLEX) {
            Expr::complex_number(value.into(), Expr::fraction(2 * random.i64(-999..999) + 1, 512))
        } else {
            value.into()
        }
    }
}

/// Where the function would be zero if it were linear.
fn edge(function: impl Fn(&Expr) -> Option<Ball>) -> Option<f64> {
    let [first, second] = [Expr::ONE, Expr::TWO].map(|x| function(&x));
    let (first, second) = (first?, second?);
    Some(1.0 + (&first / &(&first - &second)).midpoint().to_f64())
}

/// Calls of an unknown function differ unless all their arguments are equal.
fn difference_of_calls(cx: &Context, a: &Expr, b: &Expr) -> Result<Verdict> {
    let (left, right) = (a.args(), b.args());
    if a.head() != b.head() || left.len() != right.len() {
        return Ok(Verdict::NonZero);
    }
    let mut verdict = Verdict::Zero;
    for (x, y) in left.iter().zip(&*right).filter(|(x, y)| x != y) {
        let own = deeper(|| match x.is_bag() || y.is_bag() {
            true => difference_of_calls(cx, x, y),
            false => cx.zero_test(&cx.sub(x, y)?),
        })?;
        match own {
            Verdict::NonZero => return Ok(own),
            Verdict::Unknown => verdict = own,
            Verdict::Zero => {}
        }
    }
    Ok(verdict)
}
