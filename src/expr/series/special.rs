//! Expansions of endless sums and products, of declared series, and of unknown functions.

use super::SeriesError;
use super::arithmetic::Factor;
use super::axis::Axis;
use super::expander::Expander;
use super::expansion::{Expansion, Grid, Limit, Order};
use super::scalars::Scalars;
use crate::expr::{ByName, Context, Expr, MathError, Node, Result, Symbol, sym};
use crate::limits::{checkpoint, require_memory};
use crate::number::{Integer, Rational};

/// An endless sum or product ends after this many negligible terms in a row.
const NEGLIGIBLE_RUN: usize = 4;

/// It is given up after this many terms, for each unit of effort.
const TERMS_PER_EFFORT: usize = 16;

/// The series that `deftaylor` has declared: for each function, its parameter and its series.
#[derive(Default)]
pub struct DeclaredSeries(pub ByName<(Expr, Expr)>);

/// The series may call no declared function, so that no declaration leads back to itself.
pub fn declare(cx: &Context, function: Symbol, parameter: Expr, series: Expr) -> Result<()> {
    let state = cx.state::<DeclaredSeries>();
    let declared = &mut state.borrow_mut().0;
    if series.any(&mut |part| part.is_call(function) || declared.names().any(|f| part.is_call(f))) {
        return Err(SeriesError::Circular(series).into());
    }
    declared.remove(function);
    declared.insert(function, (parameter, series));
    Ok(())
}

impl<R: Scalars> Expander<'_, R> {
    /// A call of any function that is not elementary.
    pub fn special(&self, e: &Expr, node: &Node) -> Result<Expansion<R>> {
        let declared = self.cx.state::<DeclaredSeries>().borrow().0.get(node.op()).cloned();
        match (node.op(), node.args(), declared) {
            (_, [argument], Some((parameter, series))) => {
                self.expand(&self.cx.substitute(argument, &parameter, &series.general())?)
            }
            (sym::GAMMA, [argument], _) => self.gamma(self.expand(argument)?, e),
            (sym::FACTORIAL, [argument], _) => {
                self.gamma(self.sum([self.expand(argument)?, self.one()]), e)
            }
            (
                sym::SUM | sym::PRODUCT,
                [term, index, Expr::Int(first), Expr::Symbol(sym::INF)],
                _,
            ) => self.endless(e, term, index, first),
            _ => self.by_derivatives(e),
        }
    }

    /// Takes it that the terms, once they are negligible, stay so.
    fn endless(
        &self,
        whole: &Expr,
        term: &Expr,
        index: &Expr,
        first: &Integer,
    ) -> Result<Expansion<R>> {
        let is_sum = whole.is_call(sym::SUM);
        let mut horizon = (!is_sum).then(|| self.effort.clone());
        let budget = (self.effort.ceil().to_usize().unwrap_or(usize::MAX)).saturating_add(4);
        require_memory(budget as f64 * size_of::<Expansion<R>>() as f64);
        let (mut parts, mut negligible) = (Vec::new(), 0);
        // A term's size shows in its first coefficients.
        let glance = Expander { effort: Rational::ONE, ..*self };
        for offset in 0..budget.saturating_mul(TERMS_PER_EFFORT) {
            let part = self.cx.substitute(&(first + Integer::from(offset)).into(), index, term)?;
            let size = glance.expand(&part)?;
            let size = if is_sum { size } else { glance.difference(size, self.one()) };
            let Some(low) = size.valuation() else { continue };
            let horizon = horizon.get_or_insert_with(|| low + &self.effort);
            negligible = if low > horizon { negligible + 1 } else { 0 };
            parts.push(part);
            if negligible == NEGLIGIBLE_RUN {
                let order = Order::Through(horizon.clone(), Limit::Effort);
                if is_sum {
                    let terms =
                        parts.iter().map(|part| self.expand(part)).collect::<Result<Vec<_>>>()?;
                    return Ok(self.sum(terms.into_iter().chain([Expansion::zero(order)])));
                }
                return Ok(
                    self.mul(self.product_of(&parts)?, self.one().truncated(self.ring, order))
                );
            }
        }
        Err(SeriesError::Divergent(whole.clone()).into())
    }

    /// Near an integer, from the series of `log(gamma(1+u))` and the functional equation.
    fn gamma(&self, argument: Expansion<R>, whole: &Expr) -> Result<Expansion<R>> {
        let (cx, ring) = (self.cx, self.ring);
        let has_pole = argument.has_pole();
        let (center, u) = self.split_constant(argument)?;
        let Some(center) = self.write(&center)?.as_i64().filter(|_| !has_pole) else {
            return self.by_derivatives(whole);
        };
        let count =
            u.valuation().filter(|low| low.signum() > 0).map(|low| (&self.effort / low).ceil());
        let count = count.map_or(Some(1), |count| count.to_usize()).unwrap_or(usize::MAX);
        require_memory(
            count as f64 * count as f64 + (center as f64).abs() * size_of::<Factor<R>>() as f64,
        );
        // Horner's rule in -u, from a term that stands for all that is left out.
        let mut logarithm = Expansion::zero(Order::Through(Rational::ZERO, Limit::Effort));
        for degree in (1..=count).rev() {
            let numerator = match degree {
                1 => sym::EULER_GAMMA.into(),
                _ => cx.call1(Symbol::new("zeta"), &degree.into())?,
            };
            let coefficient = self.read(&cx.div(&numerator, &degree.into())?)?;
            logarithm =
                self.mul(self.plus_constant(logarithm, coefficient), self.negated(u.clone()));
        }
        let (shifts, exponent) = if center > 0 { (1..center, 1) } else { (center..1, -1) };
        let linear = |shift: i64| {
            (self.plus_constant(u.clone(), ring.embed(&shift.into())), exponent.into())
        };
        Ok(self.mul(self.exp(logarithm)?, self.product(shifts.map(linear).collect())?))
    }

    /// Taylor's formula.
    fn by_derivatives(&self, e: &Expr) -> Result<Expansion<R>> {
        let (cx, ring) = (self.cx, self.ring);
        let unfamiliar = || SeriesError::Unfamiliar(e.clone()).into();
        if matches!(self.axis, Axis::Infinity { .. }) {
            return Err(unfamiliar());
        }
        let variables = self.axis.variables();
        let places: Vec<_> = variables.iter().cloned().zip(self.axis.points()).collect();
        let along_axis = |e: &Expr| match variables {
            [variable] => cx.derivative(e, variable),
            _ => {
                let partial =
                    |(i, variable)| cx.mul(&self.axis.offset(i), &cx.derivative(e, variable)?);
                cx.sum(variables.iter().enumerate().map(partial).collect::<Result<Vec<_>>>()?)
            }
        };
        let grid = Grid::whole(0);
        let (order, len) = self.integrable(&grid, self.extent(&grid, Order::Exact, None));
        require_memory(len as f64 * len as f64);
        let (mut terms, mut derivative, mut weight) =
            (Vec::new(), cx.total_general(e)?, ring.one());
        for index in 0..len {
            checkpoint();
            if index > 0 {
                derivative = cx.expand(&along_axis(&derivative)?)?;
                weight = ring.mul(&weight, &ring.inverse(&ring.embed_index(index))?);
            }
            let value = cx.at(&derivative, &places).map_err(|error| {
                if error.cause::<MathError>().is_some() { unfamiliar() } else { error }
            })?;
            terms.push(ring.mul(&self.read(&value)?, &weight));
        }
        Ok(Expansion::new(ring, grid, terms, order))
    }
}
