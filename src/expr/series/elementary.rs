//! The exponential, the logarithm, and the circular and hyperbolic functions of an expansion.

use super::SeriesError;
use super::arithmetic::require_leading_term;
use super::expander::Expander;
use super::expansion::{Expansion, Grid, Order};
use super::scalars::Scalars;
use crate::expr::{Expr, Result, Symbol, sym};
use crate::number::{Integer, Rational};
use crate::poly::univariate::Dense;
use crate::poly::univariate::series::{self, Geometry};

#[derive(Clone, Copy)]
pub enum Ratio {
    Sine,
    Cosine,
    Tangent,
    Cotangent,
    Secant,
    Cosecant,
}

/// Each ratio's circular and hyperbolic function, and their inverses.
const FUNCTIONS: [(Ratio, [[Symbol; 2]; 2]); 6] = [
    (Ratio::Sine, [[sym::SIN, sym::SINH], [sym::ASIN, sym::ASINH]]),
    (Ratio::Cosine, [[sym::COS, sym::COSH], [sym::ACOS, sym::ACOSH]]),
    (Ratio::Tangent, [[sym::TAN, sym::TANH], [sym::ATAN, sym::ATANH]]),
    (Ratio::Cotangent, [[sym::COT, sym::COTH], [sym::ACOT, sym::ACOTH]]),
    (Ratio::Secant, [[sym::SEC, sym::SECH], [sym::ASEC, sym::ASECH]]),
    (Ratio::Cosecant, [[sym::CSC, sym::CSCH], [sym::ACSC, sym::ACSCH]]),
];

/// A function of one argument that makes a series of a series.
#[derive(Clone, Copy)]
pub enum Elementary {
    Log,
    Direct(Ratio, Geometry),
    Inverse(Ratio, Geometry),
}

impl Elementary {
    pub fn named(name: Symbol) -> Option<Elementary> {
        let geometry = |names: [Symbol; 2]| {
            Some(
                [Geometry::Circular, Geometry::Hyperbolic]
                    [names.iter().position(|&n| n == name)?],
            )
        };
        let found = FUNCTIONS.iter().find_map(|&(ratio, [direct, inverse])| {
            let direct = geometry(direct).map(|geometry| Elementary::Direct(ratio, geometry));
            direct.or(geometry(inverse).map(|geometry| Elementary::Inverse(ratio, geometry)))
        });
        found.or((name == sym::LOG).then_some(Elementary::Log))
    }

    pub fn name(self) -> Symbol {
        match self {
            Elementary::Log => sym::LOG,
            Elementary::Direct(ratio, geometry) => {
                FUNCTIONS[ratio as usize].1[0][geometry as usize]
            }
            Elementary::Inverse(ratio, geometry) => {
                FUNCTIONS[ratio as usize].1[1][geometry as usize]
            }
        }
    }
}

/// An argument that tends to zero, as a power series on a grid from zero.
struct Small<R: Scalars> {
    grid: Grid,
    terms: Dense<R>,
    order: Order,
    len: usize,
}

impl<R: Scalars> Expander<'_, R> {
    /// `whole` is the call, for errors.
    pub fn elementary(
        &self,
        function: Elementary,
        u: Expansion<R>,
        whole: &Expr,
    ) -> Result<Expansion<R>> {
        match function {
            Elementary::Log => self.log(u),
            Elementary::Direct(..) if u.has_pole() => {
                Err(SeriesError::EssentialSingularity(whole.clone()).into())
            }
            Elementary::Direct(ratio, geometry) => self.trigonometric(ratio, geometry, u),
            Elementary::Inverse(ratio, geometry) => {
                self.inverse_function(ratio, geometry, u, whole)
            }
        }
    }

    pub fn value_at(&self, function: Elementary, point: &R::Element) -> Result<R::Element> {
        self.read(&self.cx.call1(function.name(), &self.write(point)?)?)
    }

    pub fn split_constant(&self, u: Expansion<R>) -> Result<(R::Element, Expansion<R>)> {
        if u.order.exponent().is_some_and(Rational::is_negative) {
            return Err(SeriesError::NoLeadingTerm.into());
        }
        Ok(u.split_constant(self.ring))
    }

    /// For a function whose own first term has the exponent `low`.
    fn small(&self, u: Expansion<R>, low: &Rational) -> Small<R> {
        let grid =
            if u.is_zero() { u.grid.clone() } else { u.grid.union(&Grid::at(Rational::ZERO)) };
        let grid = Grid { start: Rational::ZERO, ..grid };
        let from_low = Grid { start: low.clone(), step: grid.step.clone() };
        let (order, _) = self.extent(&from_low, u.order.clone(), u.is_zero().then(|| low.clone()));
        let len = order.exponent().map_or(1, |top| grid.count_through(top));
        let (order, len) = self.integrable(&grid, (order, len));
        Small { terms: u.spread(self.ring, &grid, len), grid, order, len }
    }

    pub fn exp(&self, u: Expansion<R>) -> Result<Expansion<R>> {
        let (cx, ring) = (self.cx, self.ring);
        let (constant, mut u) = self.split_constant(u)?;
        // The exponential of a pole has no series, and stays in the coefficients.
        let mut outside = self.write(&constant)?;
        if u.has_pole() {
            let count = u.grid.count_through(&Rational::ZERO);
            for (index, term) in u.terms.iter_mut().enumerate().take(count) {
                let power = self.axis.power(cx, &u.grid.exponent(index).into())?;
                let coefficient = self.write(&std::mem::replace(term, ring.zero()))?;
                outside = cx.add(&outside, &cx.mul(&coefficient, &power)?)?;
            }
            u = Expansion::new(ring, u.grid, u.terms, u.order);
        }
        let shift = self.take_logarithm(&mut outside)?;
        let factor = self.read(&cx.pow(&Expr::E, &outside)?)?;
        let Small { grid, terms, order, len } = self.small(u, &Rational::ZERO);
        let result = Expansion::new(ring, grid, series::exp(ring, &terms, len)?, order);
        Ok(result.scaled(ring, &factor).shifted(&shift))
    }

    /// Takes a rational multiple of `log(t)` out of an exponent, and returns the multiple.
    fn take_logarithm(&self, exponent: &mut Expr) -> Result<Rational> {
        let cx = self.cx;
        if !self.axis.moves(exponent) {
            return Ok(Rational::ZERO);
        }
        let logarithm = self.axis.logarithm(cx)?;
        let multiple = cx.ratcoef(exponent, &logarithm, &Integer::ONE)?.general();
        let Some(number) = multiple.as_rational().filter(|number| !number.is_zero()) else {
            return Ok(Rational::ZERO);
        };
        *exponent = cx.ratsimp(&cx.sub(exponent, &cx.mul(&multiple, &logarithm)?)?)?;
        Ok(number)
    }

    pub fn log(&self, u: Expansion<R>) -> Result<Expansion<R>> {
        let (cx, ring) = (self.cx, self.ring);
        require_leading_term(&u)?;
        let (lead, low) = (u.terms[0].clone(), u.grid.start.clone());
        let mut constant = self.leading_logarithm(&u)?;
        if !low.is_zero() {
            let singular = cx.mul(&low.clone().into(), &self.axis.logarithm(cx)?)?;
            constant = ring.add(&constant, &self.read(&singular)?);
        }
        let (_, rest) = u.shifted(&-low).split_constant(ring);
        let low = rest.grid.start.clone();
        let Small { grid, mut terms, order, len } = self.small(rest, &low);
        terms.resize(terms.len().max(1), ring.zero());
        terms[0] = lead;
        let rest = Expansion::new(ring, grid, series::log(ring, &terms, len)?, order);
        Ok(self.plus_constant(rest, constant))
    }

    pub fn plus_constant(&self, u: Expansion<R>, constant: R::Element) -> Expansion<R> {
        if self.ring.is_zero(&constant) {
            u
        } else {
            self.sum([u, Expansion::constant(self.ring, constant)])
        }
    }

    fn trigonometric(
        &self,
        ratio: Ratio,
        geometry: Geometry,
        u: Expansion<R>,
    ) -> Result<Expansion<R>> {
        let ring = self.ring;
        let (angle, u) = self.split_constant(u)?;
        let low = if u.is_zero() { Rational::ZERO } else { u.grid.start.clone() };
        let Small { grid, terms, order, len } = self.small(u, &low);
        let [sine, cosine] = series::sine_and_cosine(ring, geometry, &terms, len)?
            .map(|terms| Expansion::new(ring, grid.clone(), terms, order.clone()));

        // The addition theorems, for an angle with this sine and cosine, up to a common factor.
        let turned = |s: &R::Element, c: &R::Element| {
            let signed = if geometry == Geometry::Circular { ring.neg(s) } else { s.clone() };
            let mix = |a: &R::Element, b: &R::Element| {
                let parts =
                    [(&sine, a), (&cosine, b)].into_iter().filter(|(_, c)| !ring.is_zero(c));
                self.sum(parts.map(|(part, factor)| part.clone().scaled(ring, factor)))
            };
            [mix(c, s), mix(&signed, c)]
        };
        let at_angle = |ratio| self.value_at(Elementary::Direct(ratio, geometry), &angle);
        let (s, c) = (at_angle(Ratio::Sine)?, at_angle(Ratio::Cosine)?);
        let is_regular = !ring.is_zero(&s) && !ring.is_zero(&c);
        let [sine, cosine] = match ratio {
            Ratio::Tangent | Ratio::Cotangent if is_regular => {
                turned(&at_angle(Ratio::Tangent)?, &ring.one())
            }
            _ => turned(&s, &c),
        };
        match ratio {
            Ratio::Sine => Ok(sine),
            Ratio::Cosine => Ok(cosine),
            Ratio::Tangent => self.div(sine, cosine),
            Ratio::Cotangent => self.div(cosine, sine),
            Ratio::Secant => self.div(self.one(), cosine),
            Ratio::Cosecant => self.div(self.one(), sine),
        }
    }
}
