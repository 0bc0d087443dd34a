//! A series while it is computed: its terms on a grid of exponents, and how far they are right.

use crate::number::{Integer, Rational};
use crate::poly::univariate::{Dense, significant, zeros};
use crate::ring::Ring;

/// What keeps an expansion from being known further.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Limit {
    /// A series that was given ends here.
    Input,
    /// The next term would divide by a number without an inverse.
    Characteristic,
    /// More work would give more terms.
    Effort,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Order {
    /// Every term up to this exponent, and including it, is right.
    Through(Rational, Limit),
    Exact,
}

impl Order {
    pub fn exponent(&self) -> Option<&Rational> {
        if let Order::Through(exponent, _) = self { Some(exponent) } else { None }
    }

    pub fn map(&self, change: impl FnOnce(&Rational) -> Rational) -> Order {
        match self {
            Order::Through(exponent, limit) => Order::Through(change(exponent), *limit),
            Order::Exact => Order::Exact,
        }
    }

    pub fn plus(&self, shift: &Rational) -> Order {
        self.map(|exponent| exponent + shift)
    }
}

/// Evenly spaced exponents. A single term has the step zero, which suits any other grid.
#[derive(Clone)]
pub struct Grid {
    pub start: Rational,
    pub step: Rational,
}

impl Grid {
    pub fn at(start: Rational) -> Grid {
        Grid { start, step: Rational::ZERO }
    }

    pub fn whole(start: i64) -> Grid {
        Grid { start: start.into(), step: Rational::ONE }
    }

    pub fn exponent(&self, index: usize) -> Rational {
        &self.start + &self.step * &Rational::from(Integer::from(index))
    }

    /// How many exponents are at most `top`.
    pub fn count_through(&self, top: &Rational) -> usize {
        match top - &self.start {
            span if span.is_negative() => 0,
            _ if self.step.is_zero() => 1,
            span => {
                (&span / &self.step).floor().to_usize().map_or(usize::MAX, |n| n.saturating_add(1))
            }
        }
    }

    pub fn index_of(&self, exponent: &Rational) -> Option<usize> {
        self.count_through(exponent)
            .checked_sub(1)
            .filter(|&index| self.exponent(index) == *exponent)
    }

    /// The coarsest grid that holds both.
    pub fn union(&self, other: &Grid) -> Grid {
        let step =
            common_step(&common_step(&self.step, &other.step), &(&self.start - &other.start));
        Grid { start: self.start.clone().min(other.start.clone()), step }
    }
}

/// The greatest number of which both are whole multiples.
pub fn common_step(a: &Rational, b: &Rational) -> Rational {
    Rational::new(a.numer().gcd(b.numer()), a.denom().lcm(b.denom()))
}

/// The first and the last term are not zero, and none lies beyond the order.
pub struct Expansion<R: Ring> {
    pub grid: Grid,
    pub terms: Dense<R>,
    pub order: Order,
}

impl<R: Ring> Clone for Expansion<R> {
    fn clone(&self) -> Self {
        Expansion { grid: self.grid.clone(), terms: self.terms.clone(), order: self.order.clone() }
    }
}

impl<R: Ring> Expansion<R> {
    /// Trims the terms, and takes the coarsest grid that holds those that are not zero.
    pub fn new(ring: &R, grid: Grid, mut terms: Dense<R>, order: Order) -> Self {
        terms.truncate(order.exponent().map_or(usize::MAX, |top| grid.count_through(top)));
        terms.truncate(significant(ring, &terms).len());
        let first = terms.iter().position(|c| !ring.is_zero(c)).unwrap_or(0);
        terms.drain(..first);
        let mut stride = 0;
        for index in (1..terms.len()).filter(|&index| !ring.is_zero(&terms[index])) {
            stride = num_integer::gcd(stride, index);
            if stride == 1 {
                break;
            }
        }
        if stride > 1 {
            terms = terms.into_iter().step_by(stride).collect();
        }
        let step = &grid.step * &Rational::from(Integer::from(stride));
        Expansion { grid: Grid { start: grid.exponent(first), step }, terms, order }
    }

    pub fn zero(order: Order) -> Self {
        Expansion { grid: Grid::at(Rational::ZERO), terms: Vec::new(), order }
    }

    pub fn monomial(ring: &R, coefficient: R::Element, exponent: Rational) -> Self {
        Expansion::new(ring, Grid::at(exponent), vec![coefficient], Order::Exact)
    }

    pub fn constant(ring: &R, value: R::Element) -> Self {
        Expansion::monomial(ring, value, Rational::ZERO)
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The lowest exponent, or a bound below it; none for an exact zero.
    pub fn valuation(&self) -> Option<&Rational> {
        if self.is_zero() { self.order.exponent() } else { Some(&self.grid.start) }
    }

    pub fn has_pole(&self) -> bool {
        !self.is_zero() && self.grid.start.is_negative()
    }

    /// The exponent of the last term.
    pub fn degree(&self) -> Rational {
        self.grid.exponent(self.terms.len().saturating_sub(1))
    }

    /// The order, counted from the first term.
    pub fn relative_order(&self) -> Order {
        self.order.plus(&-&self.grid.start)
    }

    pub fn truncated(self, ring: &R, order: Order) -> Self {
        Expansion::new(ring, self.grid, self.terms, self.order.min(order))
    }

    pub fn shifted(mut self, shift: &Rational) -> Self {
        self.grid.start = &self.grid.start + shift;
        self.order = self.order.plus(shift);
        self
    }

    pub fn scaled(mut self, ring: &R, factor: &R::Element) -> Self {
        if *factor == ring.one() {
            return self;
        }
        ring.scale_all(&mut self.terms, factor);
        Expansion::new(ring, self.grid, self.terms, self.order)
    }

    /// The constant term, and all the others.
    pub fn split_constant(mut self, ring: &R) -> (R::Element, Self) {
        let slot = self.grid.index_of(&Rational::ZERO).and_then(|index| self.terms.get_mut(index));
        let constant =
            slot.map_or_else(|| ring.zero(), |slot| std::mem::replace(slot, ring.zero()));
        (constant, Expansion::new(ring, self.grid, self.terms, self.order))
    }

    /// The index of the first term on a grid that holds this one, and the distance to the next.
    pub fn place_on(&self, grid: &Grid) -> (usize, usize) {
        let index = |exponent| grid.count_through(&exponent) - 1;
        let first = index(self.grid.exponent(0));
        (first, (index(self.grid.exponent(1)) - first).max(1))
    }

    /// At most `len` coefficients on a grid that holds this one.
    pub fn spread(self, ring: &R, grid: &Grid, len: usize) -> Dense<R> {
        if self.is_zero() {
            return self.terms;
        }
        let (first, stride) = self.place_on(grid);
        if stride == 1 && first < len.min(self.terms.len()) {
            let mut terms = self.terms;
            terms.truncate(len - first);
            terms.splice(..0, zeros(ring, first));
            return terms;
        }
        let mut spread = zeros(ring, len.min(grid.count_through(&self.degree())));
        spread
            .iter_mut()
            .skip(first)
            .step_by(stride)
            .zip(self.terms)
            .for_each(|(slot, c)| *slot = c);
        spread
    }

    /// At most `len` coefficients, from the first term on, at a step that divides its own.
    pub fn refined(self, ring: &R, step: &Rational, len: usize) -> Dense<R> {
        let grid = Grid { start: self.grid.start.clone(), step: step.clone() };
        self.spread(ring, &grid, len)
    }
}
