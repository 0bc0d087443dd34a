//! Gosper's algorithm for sums of hypergeometric terms.

use itertools::Itertools;

use super::{Index, fitted};
use crate::expr::{Context, Expr, Head, Result, Symbol, sym};
use crate::symbolic::algebra::{self, try_map};

/// Shifts and degrees beyond this are not tried.
const MAX_DEGREE: i64 = 500;

/// The sum from `low` to `high`, if the term has a hypergeometric antidifference.
pub fn telescoped(
    cx: &Context,
    term: &Expr,
    k: &Expr,
    low: &Expr,
    high: &Expr,
) -> Result<Option<Expr>> {
    let index = Index { cx, n: k };
    let (end, mut parts) = (cx.add(high, &Expr::ONE)?, Vec::new());
    for (rational, kernel) in index.by_kernels(term)? {
        let Some(factor) = index.antidifference(&rational, &kernel)? else { return Ok(None) };
        let value_at = |point: &Expr| {
            cx.mul(&algebra::factor(cx, &index.at(&factor, point)?)?, &index.at(&kernel, point)?)
        };
        // The antidifference may have a pole where the sum starts.
        let Ok(first) = value_at(low) else { return Ok(None) };
        let difference = cx.sub(&value_at(&end)?, &first)?;
        parts.push(if kernel.is_one() { algebra::factor(cx, &difference)? } else { difference });
    }
    cx.sum(parts).map(Some)
}

impl Index<'_> {
    /// The rational `g` for which `g*kernel` has the forward difference `rational*kernel`.
    pub(super) fn antidifference(&self, rational: &Expr, kernel: &Expr) -> Result<Option<Expr>> {
        let cx = self.cx;
        if cx.ratsimp(rational)?.is_zero() {
            return Ok(Some(Expr::ZERO));
        }
        let Some(ratio) = self.ratio(&cx.mul(rational, kernel)?)? else { return Ok(None) };
        let Some([a, b, c]) = self.gosper_form(&ratio)? else { return Ok(None) };
        let b = self.shifted(&b, -1)?;
        let Some(x) = self.polynomial_solution(&a, &b, &c)? else { return Ok(None) };
        cx.ratsimp(&cx.div(&cx.product(vec![b, x, rational.clone()])?, &c)?).map(Some)
    }

    /// `term(n+1)/term(n)`, if that is seen to be a rational function.
    pub(super) fn ratio(&self, term: &Expr) -> Result<Option<Expr>> {
        let ratios = try_map(term.factors(), |factor| self.ratio_of_factor(factor))?;
        let ratios: Option<Vec<_>> = ratios.into_iter().collect();
        ratios.map(|ratios| self.cx.ratsimp(&self.cx.product(ratios)?)).transpose()
    }

    fn ratio_of_factor(&self, factor: &Expr) -> Result<Option<Expr>> {
        let cx = self.cx;
        if self.is_rational(factor) {
            return cx.div(&self.shifted(factor, 1)?, factor).map(Some);
        }
        let gamma = |x: Expr| Expr::simplified(Head::noun(sym::GAMMA), [x]);
        let factorial = |x: &Expr| cx.add(x, &Expr::ONE).map(gamma);
        let Some(node) = factor.as_node().filter(|node| factor.is_call(node.op())) else {
            return Ok(None);
        };
        let quotient = |above: Expr, below: Vec<Expr>| -> Result<Option<Expr>> {
            let below = try_map(&below, |part| self.ratio_of_factor(part))?;
            let below: Option<Vec<_>> = below.into_iter().collect();
            let both = self.ratio_of_factor(&above)?.zip(below);
            both.map(|(above, below)| cx.div(&above, &cx.product(below)?)).transpose()
        };
        match (node.op(), node.args()) {
            (sym::POWER, [base, power]) if !base.contains(self.n) => {
                let step = self.step(power)?;
                (!step.contains(self.n)).then(|| cx.pow(base, &step)).transpose()
            }
            (sym::POWER, [base, power @ Expr::Int(_)]) => {
                self.ratio_of_factor(base)?.map(|ratio| cx.pow(&ratio, power)).transpose()
            }
            (sym::GAMMA, [x]) => self.ratio_of_gamma(x),
            (sym::FACTORIAL, [x]) => self.ratio_of_factor(&factorial(x)?),
            (sym::BINOMIAL, [x, y]) => {
                quotient(factorial(x)?, vec![factorial(y)?, factorial(&cx.sub(x, y)?)?])
            }
            (op, [x, y]) if op == Symbol::new("pochhammer") => {
                quotient(gamma(cx.add(x, y)?), vec![gamma(x.clone())])
            }
            _ => Ok(None),
        }
    }

    fn step(&self, e: &Expr) -> Result {
        self.cx.expand(&self.cx.sub(&self.shifted(e, 1)?, e)?)
    }

    fn ratio_of_gamma(&self, x: &Expr) -> Result<Option<Expr>> {
        let step = self.step(x)?.as_i64().filter(|step| (-MAX_DEGREE..=MAX_DEGREE).contains(step));
        let Some(step) = step.filter(|_| self.is_rational(x)) else { return Ok(None) };
        let factors = try_map(step.min(0)..step.max(0), |i| self.cx.add(x, &Expr::int(i)))?;
        self.cx.pow(&self.cx.product(factors)?, &Expr::int(step.signum() | 1)).map(Some)
    }

    /// Polynomials with `ratio = a(n)/b(n) * c(n+1)/c(n)`, where `a(n)` is prime to `b(n+h)`.
    fn gosper_form(&self, ratio: &Expr) -> Result<Option<[Expr; 3]>> {
        let cx = self.cx;
        let ((mut a, mut b), mut c) = (algebra::numerator_and_denominator(cx, ratio)?, Expr::ONE);
        let (above, below) = (self.root_means(&a)?, self.root_means(&b)?);
        let gaps = try_map(above.iter().cartesian_product(&below), |(of_a, of_b)| {
            cx.ratsimp(&cx.sub(of_b, of_a)?)
        })?;
        for gap in gaps.iter().filter_map(Expr::as_i64).filter(|&gap| gap > 0).sorted().dedup() {
            if gap > MAX_DEGREE {
                return Ok(None);
            }
            let common = algebra::gcd(cx, &a, &cx.expand(&self.shifted(&b, gap)?)?, &[])?.general();
            a = cx.ratsimp(&cx.div(&a, &common)?)?;
            b = cx.ratsimp(&cx.div(&b, &self.shifted(&common, -gap)?)?)?;
            c = cx.mul(&c, &cx.product(try_map(1..=gap, |i| self.shifted(&common, -i))?)?)?;
        }
        Ok(Some([a, b, c]))
    }

    /// The mean of the roots of each irreducible factor.
    fn root_means(&self, poly: &Expr) -> Result<Vec<Expr>> {
        let mut means = Vec::new();
        for (factor, _) in self.factors(poly)? {
            let coefficients = self.coefficients(&factor)?;
            if let [.., next, lead] = &coefficients[..] {
                let scale = self.cx.mul(lead, &Expr::int(1 - coefficients.len() as i64))?;
                means.push(self.cx.div(next, &scale)?);
            }
        }
        Ok(means)
    }

    /// The polynomial `x` with `a(n)*x(n+1) - b(n)*x(n) = c(n)`.
    fn polynomial_solution(&self, a: &Expr, b: &Expr, c: &Expr) -> Result<Option<Expr>> {
        let cx = self.cx;
        let degree = self.degree_bound(a, b, c)?;
        if !(0..=MAX_DEGREE).contains(&degree) {
            return Ok(None);
        }
        let unknown = |i| Expr::simplified(Head::subscript(Symbol::new("%gosper")), [Expr::int(i)]);
        let unknowns = (0..=degree).map(unknown).collect_vec();
        let x = cx.polynomial_from(&unknowns, self.n)?.general();
        let left = cx.sub(&cx.mul(a, &self.shifted(&x, 1)?)?, &cx.mul(b, &x)?)?;
        let equations = self.coefficients(&cx.sub(&left, c)?)?;
        let Some(x) = fitted(cx, &x, &equations, &unknowns)? else { return Ok(None) };
        cx.replace(&x, &mut |part| Ok(unknowns.contains(part).then_some(Expr::ZERO))).map(Some)
    }

    fn degree_bound(&self, a: &Expr, b: &Expr, c: &Expr) -> Result<i64> {
        let cx = self.cx;
        let leading = |poly: &Expr| -> Result<(i64, Expr)> {
            let leading = self.leading(poly)?;
            Ok(leading.map_or((-1, Expr::ZERO), |(degree, value)| (degree as i64, value)))
        };
        let (plus, minus, target) =
            (leading(&cx.add(a, b)?)?, leading(&cx.sub(a, b)?)?, leading(c)?);
        if minus.0 >= plus.0 {
            return Ok(target.0 - minus.0);
        }
        // At one degree the leading terms of the left side cancel.
        let next = if minus.0 == plus.0 - 1 { minus.1 } else { Expr::ZERO };
        let critical = cx.ratsimp(&cx.div(&cx.mul(&Expr::int(-2), &next)?, &plus.1)?)?;
        Ok((target.0 - plus.0 + 1).max(critical.as_i64().unwrap_or(-1)))
    }
}
