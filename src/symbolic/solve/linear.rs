//! Systems of equations in one frame, and the linear ones among them.

use itertools::Itertools;

use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, List, Result};
use crate::linear::{Goal, Matrix};
use crate::number::Integer;
use crate::poly::matrix::eliminate;
use crate::poly::{Fraction, Monomial, Poly};
use crate::symbolic::algebra::{AlgebraError, checked_unknown, shifted, try_map, zero_side};
use crate::symbolic::maxima_order;

/// Hands out `%r1`, `%r2` and so on, for unknowns that may take any value.
pub struct Parameters {
    pub counter: Integer,
    pub made: Vec<Expr>,
}

impl Parameters {
    pub(super) fn fresh(&mut self) -> Expr {
        self.counter += Integer::ONE;
        self.made.push(Expr::symbol(&format!("%r{}", self.counter)));
        self.made[self.made.len() - 1].clone()
    }
}

/// Equations whose unknowns are the first variables of their frame.
pub struct System {
    pub(super) frame: Frame,
    pub(super) equations: Vec<Fraction>,
    pub(super) unknowns: usize,
}

pub struct LinearSolution {
    /// Unknowns with their values; none at all for an inconsistent system.
    pub values: Option<Vec<(Expr, Expr)>>,
    /// The equations, counted from 1, that follow from the others.
    pub dependent: Vec<usize>,
}

impl System {
    pub fn new(cx: &Context, equations: &[Expr], unknowns: &[Expr]) -> Result<Self> {
        let unknowns = try_map(unknowns, |unknown| checked_unknown(cx, unknown))?
            .into_iter()
            .unique()
            .collect_vec();
        let sides = try_map(equations, |equation| zero_side(cx, equation))?;
        let main = maxima_order::ranked_for_system(cx, &sides, &unknowns)?;
        let (frame, equations) = Frame::algebraic(cx, &sides, &main)?;
        let equations = try_map(equations, |equation| frame.pruned(cx, equation))?;
        let hides_unknown = |variable: &&Expr| {
            !variable.is_atom() && unknowns.iter().any(|unknown| variable.contains(unknown))
        };
        if let Some(variable) = frame.variables()[unknowns.len()..].iter().find(hides_unknown) {
            return Err(AlgebraError::NotPolynomialSystem(variable.clone()).into());
        }
        Ok(Self { frame, equations, unknowns: unknowns.len() })
    }

    /// The total degree of a monomial in the unknowns.
    fn degree_of(&self, monomial: &Monomial) -> Integer {
        monomial
            .powers()
            .iter()
            .filter(|power| power.0 < self.unknowns)
            .map(|power| power.1.clone())
            .sum()
    }

    fn first_nonlinear(&self) -> Option<&Fraction> {
        let exceeds =
            |poly: &Poly, most: i64| poly.terms().any(|term| self.degree_of(&term.0) > most.into());
        let is_nonlinear = |equation: &&Fraction| {
            exceeds(equation.numerator(), 1)
                || equation.denominator().is_some_and(|below| exceeds(below, 0))
        };
        self.equations.iter().find(is_nonlinear)
    }

    pub fn is_linear(&self) -> bool {
        self.first_nonlinear().is_none()
    }

    /// Free unknowns get parameters if these are given, and otherwise stand for themselves.
    pub fn solve_linear(
        &self,
        cx: &Context,
        parameters: Option<&mut Parameters>,
    ) -> Result<LinearSolution> {
        if let Some(equation) = self.first_nonlinear() {
            return Err(AlgebraError::NotLinear(self.frame.general(cx, equation)?).into());
        }
        List::require_room(16.0 * self.equations.len() as f64 * self.unknowns as f64);
        self.frame.check_denominators(cx, &self.equations)?;
        let (count, variables) = (self.unknowns, self.frame.variables());
        // A row of zeros stands in for no equations at all.
        let zero = Poly::zero(variables.len(), self.frame.ring());
        let sides = self.equations.iter().map(Fraction::numerator);
        let rows =
            sides.chain(self.equations.is_empty().then_some(&zero)).flat_map(|side| self.row(side));
        let rows = Matrix::new(self.equations.len().max(1), count + 1, rows.collect());
        let reduced = eliminate(rows, &self.frame.values(cx), Goal::Reduced)?;
        if reduced.pivots.contains(&count) {
            return Ok(LinearSolution { values: None, dependent: Vec::new() });
        }
        let free = (0..count).filter(|column| !reduced.pivots.contains(column)).collect_vec();
        let (mut names, mut values) = (variables.to_vec(), vec![None; count]);
        if let Some(parameters) = parameters {
            for &column in free.iter().rev() {
                names[column] = parameters.fresh();
                values[column] = Some(names[column].clone());
            }
        }
        for (row, &column) in reduced.rows.rows().zip(&reduced.pivots) {
            let terms = free
                .iter()
                .map(|&other| shifted(&row[other], other, 1))
                .chain([row[count].clone()]);
            let value = Fraction::new(-&Poly::sum(terms.collect()), row[column].clone())?;
            let value = self.frame.normalize(cx, self.frame.pruned(cx, value)?)?;
            let occurring =
                value.occurring().into_iter().map(|variable| names[variable].clone()).collect_vec();
            values[column] =
                Some(cx.with_packed_variables(&self.frame.rat(value), &occurring)?.general());
        }
        let values = variables
            .iter()
            .cloned()
            .zip(values)
            .filter_map(|(unknown, value)| Some((unknown, value?)));
        let origins = reduced.origins(self.equations.len());
        let dependent =
            origins[reduced.pivots.len()..].iter().map(|row| row + 1).sorted().collect();
        Ok(LinearSolution { values: Some(values.collect()), dependent })
    }

    /// The coefficient of each unknown, and then the constant.
    fn row(&self, poly: &Poly) -> Vec<Poly> {
        let mut columns = vec![Vec::new(); self.unknowns + 1];
        for (monomial, value) in poly.terms() {
            match monomial.powers().first() {
                Some(&(unknown, _)) if unknown < self.unknowns => {
                    columns[unknown].push((monomial.without(unknown), value))
                }
                _ => columns[self.unknowns].push((monomial, value)),
            }
        }
        columns
            .into_iter()
            .map(|terms| Poly::from_terms(poly.variables(), poly.ring(), terms))
            .collect()
    }
}
