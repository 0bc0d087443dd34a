//! Sums and products over a symbolic range.

use super::recurrences::telescoped;
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Formula, Head, Result, Symbol, opt, sym};
use crate::limits::require_memory;
use crate::number::{Rational, bernoulli, binomial};

struct Range<'a> {
    index: &'a Expr,
    low: &'a Expr,
    high: &'a Expr,
}

impl Range<'_> {
    fn held(&self, op: Symbol, body: Expr) -> Expr {
        Expr::simplified(
            Head::noun(op),
            [body, self.index.clone(), self.low.clone(), self.high.clone()],
        )
    }

    /// Applies the sum or the product to each operand of the body.
    fn distributed(&self, cx: &Context, op: Symbol, body: &Expr) -> Result<Option<Expr>> {
        cx.map_args(body, |part| {
            cx.build(Head::noun(op), self.held(op, part.clone()).args().into_owned())
        })
        .map(Some)
    }

    fn count(&self) -> Formula {
        self.high.formula() - self.low + 1
    }

    fn is_infinite(&self) -> bool {
        self.high.is_symbol(sym::INF) || self.low.is_symbol(sym::MINF)
    }

    fn is_empty(&self, cx: &Context) -> Result<bool> {
        Ok(cx.sign_of_difference(self.high, self.low)? == Signs::NEGATIVE)
    }

    /// The factors that are free of the index, and the others.
    fn split(&self, cx: &Context, term: &Expr) -> Result<(Expr, Expr)> {
        let (varying, constant): (Vec<_>, Vec<_>) =
            term.factors().iter().cloned().partition(|f| f.contains(self.index));
        Ok((cx.product(constant)?, cx.product(varying)?))
    }
}

/// The rule for `'sum(term, index, low, high)`.
pub fn sum(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let [term, index, low, high] = args else { return Ok(None) };
    let range = Range { index, low, high };
    if term.is_zero() || range.is_empty(cx)? {
        return Ok(Some(Expr::ZERO));
    }
    if cx.get(opt::SIMPSUM) && !term.is_bag() {
        return closed_sum(cx, term, &range).map(Some);
    }
    if term.is_call(sym::PLUS) && cx.facts.features(sym::SUM).contains(&Symbol::new("linear")) {
        return range.distributed(cx, sym::SUM, term);
    }
    match range.split(cx, term)? {
        (constant, varying) if varying.is_one() && !range.is_infinite() => {
            (range.count() * constant).simplified(cx)
        }
        (constant, varying) => cx.mul(&constant, &range.held(sym::SUM, varying)).map(Some),
    }
}

/// Sums what has a closed form, term by term, and keeps the rest as one sum.
pub fn closed_form(cx: &Context, args: &[Expr]) -> Result {
    closed_sum(cx, &args[0], &Range { index: &args[1], low: &args[2], high: &args[3] })
}

fn closed_sum(cx: &Context, summand: &Expr, range: &Range) -> Result {
    let (mut closed, mut open) = (Vec::new(), Vec::new());
    for term in cx.expand(summand)?.terms() {
        let (constant, varying) = range.split(cx, term)?;
        match closed_term(cx, &constant, &varying, range)? {
            Some(value) => closed.push(value),
            None => open.push(term.clone()),
        }
    }
    if !open.is_empty() {
        let rest = if closed.is_empty() { summand.clone() } else { cx.sum(open)? };
        let (constant, varying) = range.split(cx, &rest)?;
        closed.push(cx.mul(&constant, &range.held(sym::SUM, varying))?);
    }
    cx.sum(closed)
}

fn closed_term(
    cx: &Context,
    constant: &Expr,
    varying: &Expr,
    range: &Range,
) -> Result<Option<Expr>> {
    let Range { index, low, high } = *range;
    let power = if varying.is_one() {
        Some(0)
    } else {
        varying.exponent().as_i64().filter(|_| varying.base() == index)
    };
    match power {
        Some(0) if !range.is_infinite() => (range.count() * constant).simplified(cx),
        Some(power @ 1..) if !range.is_infinite() => {
            let up_to = |n: Formula| {
                cx.ratsimp(&(power_sum(&index.formula(), power as u64) * constant).value(cx)?)
                    .and_then(|sum| cx.substitute(&n.value(cx)?, index, &sum))
            };
            cx.sub(&up_to(high.formula())?, &up_to(low.formula() - 1)?).map(Some)
        }
        Some(power @ ..=-2) if low.is_one() && high.is_symbol(sym::INF) => (-Formula::from(power))
            .under(Symbol::new("zeta"))
            .value(cx)
            .and_then(|zeta| cx.mul(constant, &zeta))
            .map(Some),
        Some(_) => Ok(None),
        None => geometric_or_binomial(cx, varying, range)?
            .map(|sum| (sum * constant).value(cx))
            .transpose(),
    }
}

/// Faulhaber's formula for the sum of the powers from 1 to `n`.
fn power_sum(n: &Formula, power: u64) -> Formula {
    require_memory((power as f64).powi(2) * 8.0);
    let terms = (0..=power).map(|k| {
        let bernoulli = if k == 1 { Rational::HALF } else { bernoulli(k) };
        let coefficient =
            &bernoulli * &Rational::new(binomial(&(power + 1).into(), k), (power + 1).into());
        n.pow((power + 1 - k) as i64) * Expr::from(coefficient)
    });
    Formula::call(sym::PLUS, terms)
}

fn geometric_or_binomial(cx: &Context, term: &Expr, range: &Range) -> Result<Option<Formula>> {
    let Range { index, low, high } = *range;
    let is_row =
        |factor: &Expr| factor.binary(sym::BINOMIAL) == Some((high, index)) && low.is_zero();
    let (rows, powers): (Vec<_>, Vec<_>) = term.factors().iter().cloned().partition(is_row);
    let mut ratio = Expr::ONE;
    for power in &powers {
        let slope = cx.derivative(&power.exponent(), index)?;
        if power.base().contains(index) || slope.contains(index) {
            return Ok(None);
        }
        ratio = cx.mul(&ratio, &cx.pow(power.base(), &slope)?)?;
    }
    let powers = cx.product(powers)?;
    let at =
        |position: Formula| cx.substitute(&position.value(cx)?, index, &powers).map(Formula::from);
    Ok(if !rows.is_empty() {
        Some(at(0.into())? * (ratio.formula() + 1).pow(high))
    } else if ratio.is_one() || low.is_symbol(sym::MINF) {
        None
    } else if high.is_symbol(sym::INF) {
        let converges =
            cx.sign_of_difference(&Expr::ONE, &cx.call1(sym::ABS, &ratio)?)? == Signs::POSITIVE;
        converges.then_some(at(low.formula())? / (1 - ratio.formula()))
    } else {
        Some((at(high.formula() + 1)? - at(low.formula())?) / (ratio.formula() - 1))
    })
}

/// The rule for `'product(factor, index, low, high)`.
pub fn product(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let [factor, index, low, high] = args else { return Ok(None) };
    let range = Range { index, low, high };
    if factor.is_one() || range.is_empty(cx)? {
        return Ok(Some(Expr::ONE));
    }
    if factor.is_call(sym::TIMES)
        && cx.facts.features(sym::PRODUCT).contains(&Symbol::new("multiplicative"))
    {
        return range.distributed(cx, sym::PRODUCT, factor);
    }
    if range.is_infinite() {
        return Ok(None);
    }
    if !factor.contains(index) {
        return factor.formula().pow(range.count()).simplified(cx);
    }
    if factor == index && cx.sign(low)? == Signs::POSITIVE && cx.get(opt::SIMPPRODUCT) {
        return (high.formula().under(sym::FACTORIAL) / (low.formula() - 1).under(sym::FACTORIAL))
            .simplified(cx);
    }
    Ok(None)
}

/// The sum of `[term, index, low, high]` by Gosper's method, if its range is finite and symbolic.
pub fn open_ended(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let ends = &args[2..];
    if ends.iter().all(|end| cx.is_constant(end))
        || ends.iter().any(|end| end.is_symbol(sym::INF) || end.is_symbol(sym::MINF))
        || args.iter().any(Expr::is_bag)
    {
        return Ok(None);
    }
    telescoped(cx, &args[0], &args[1], &args[2], &args[3])
}
