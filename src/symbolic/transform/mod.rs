//! The transform of a list of expressions, by the kind of its root and of its values.

mod columns;
mod convolution;
mod exact;
mod formal;
mod inexact;
mod matrices;
mod modular;
mod root;
mod symmetry;

pub use convolution::convolve;
pub use matrices::{along_both_axes, vandermonde_matrix};
pub use symmetry::{correlate, whole_spectrum};

use crate::expr::cyclotomic::Precision;
use crate::expr::{Context, Expr, List, Result, deeper, opt};
use crate::fourier::roots::check_invertible;
use crate::number::Integer;
use crate::ring::pow_mod;
pub use modular::ntt;
pub(super) use modular::residues;
use root::Root;

/// The sums of `a[j] * w^(j*k)`, or of `a[j] * w^(-j*k)`, over a divisor.
#[derive(Clone)]
pub struct Transform {
    len: usize,
    root: Root,
    is_reversed: bool,
    divisor: Divisor,
}

/// What the sums of a transform of `n` values are divided by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Divisor {
    One,
    SquareRoot,
    Length,
}

#[derive(Debug, thiserror::Error)]
enum TransformError {
    #[error("the length is given as {0}, but the list has {1} elements")]
    Length(usize, usize),
    #[error(
        "the elements must all be expressions, or all be lists of one length, but one is {0:#}"
    )]
    Element(Expr),
}

impl Transform {
    /// The transform at `w`, which is checked to be a primitive root of the positive order `len`.
    pub fn at(cx: &Context, len: usize, w: &Expr) -> Result<Transform> {
        Ok(Transform::with_root(len, Root::recognised(cx, len, w)?))
    }

    /// The transform at `exp(2*%i*%pi/len)`, or at its inverse.
    pub fn standard(len: usize, is_clockwise: bool) -> Transform {
        Transform {
            is_reversed: is_clockwise,
            ..Transform::with_root(len, Root::Complex { turn: 1, precision: None })
        }
    }

    fn with_root(len: usize, root: Root) -> Transform {
        Transform { len, root, is_reversed: false, divisor: Divisor::One }
    }

    /// Only a complex root can have [`Divisor::SquareRoot`].
    pub fn over(self, divisor: Divisor) -> Transform {
        Transform { divisor, ..self }
    }

    /// A complex root in floats or big floats, which makes all results such.
    pub fn approximate(mut self, wanted: Option<Precision>) -> Transform {
        if let Root::Complex { precision, .. } = &mut self.root {
            *precision = wanted.max(*precision);
        }
        self
    }

    pub fn inverse(self) -> Result<Transform> {
        if let Root::Residue { root, modulus } = &self.root {
            check_invertible(root, self.len, modulus).map_err(|error| *error)?;
        }
        let divisor = match self.divisor {
            Divisor::One => Divisor::Length,
            Divisor::SquareRoot => Divisor::SquareRoot,
            Divisor::Length => Divisor::One,
        };
        Ok(Transform { is_reversed: !self.is_reversed, divisor, ..self })
    }

    pub fn check_length(given: usize, found: usize) -> Result<()> {
        if given == found { Ok(()) } else { Err(TransformError::Length(given, found).into()) }
    }

    /// Whether half a turn is known to be -1.
    pub fn half_turn_negates(&self) -> bool {
        match &self.root {
            Root::Complex { .. } => true,
            Root::Residue { root, modulus } => {
                pow_mod(root, &(self.len / 2).into(), modulus) == modulus - &Integer::ONE
            }
            Root::Formal(_) => false,
        }
    }

    /// `1, w, w^2, ...`, written as in the results.
    pub fn powers(&self, cx: &Context) -> Result<Vec<Expr>> {
        let mut impulse = vec![Expr::ZERO; self.len];
        impulse[1 % self.len] = Expr::ONE;
        self.apply(cx, &impulse)
    }

    /// Like [`Self::apply`], but floats stay packed.
    pub fn of_list(&self, cx: &Context, list: &List) -> Result<List> {
        Transform::check_length(self.len, list.len())?;
        if let Root::Complex { turn, precision: precision @ (None | Some(Precision::Float)) } =
            self.root
            && let Some(sums) = self.of_floats(list, self.directed(turn), precision.is_some())
        {
            return sums;
        }
        list.with(|values| self.apply(cx, values)).map(List::new)
    }

    fn directed(&self, turn: usize) -> usize {
        if self.is_reversed { self.len - turn } else { turn % self.len }
    }

    pub fn apply(&self, cx: &Context, values: &[Expr]) -> Result<Vec<Expr>> {
        Transform::check_length(self.len, values.len())?;
        if let Some(bag) = values.iter().find(|value| value.is_bag()) {
            return deeper(|| self.of_lists(cx, values, bag));
        }
        let sums = match &self.root {
            Root::Residue { root, modulus } => return self.modular(cx, values, root, modulus),
            Root::Formal(w) => self.formal(cx, values, w)?,
            Root::Complex { turn, precision } => {
                let turn = self.directed(*turn);
                match self.precision_for(cx, values, *precision) {
                    Some(precision) => return self.inexact(cx, values, turn, precision),
                    None => self.exact(cx, values, turn)?,
                }
            }
        };
        if cx.modulus().is_none() {
            return Ok(sums);
        }
        sums.iter().map(|sum| cx.ratexpand(sum)).collect()
    }

    /// A float makes all of the work floating, unless it stands among symbols and the only roots
    /// are the powers of `%i`.
    fn precision_for(
        &self,
        cx: &Context,
        values: &[Expr],
        of_root: Option<Precision>,
    ) -> Option<Precision> {
        let asked = of_root.max(cx.get(opt::NUMER).then_some(Precision::Float));
        let has_symbols = || !values.iter().all(|value| cx.is_constant(value));
        asked.max(Precision::within(values).filter(|_| 4 % self.len != 0 || !has_symbols()))
    }

    /// Arithmetic on lists is elementwise, and so is the transform of a list of them.
    fn of_lists(&self, cx: &Context, values: &[Expr], bag: &Expr) -> Result<Vec<Expr>> {
        let width = bag.as_list().map(List::len);
        let row = |value: &Expr| {
            let list = value.as_list().filter(|list| Some(list.len()) == width);
            list.map(List::to_vec).ok_or_else(|| TransformError::Element(value.clone()).into())
        };
        let rows = values.iter().map(row).collect::<Result<Vec<_>>>()?;
        Ok(self.down_columns(cx, rows)?.into_iter().map(Expr::list).collect())
    }

    /// Transforms each column of rows that are equally long.
    pub fn down_columns(&self, cx: &Context, mut rows: Vec<Vec<Expr>>) -> Result<Vec<Vec<Expr>>> {
        for index in 0..rows.first().map_or(0, Vec::len) {
            let column: Vec<_> = rows.iter().map(|row| row[index].clone()).collect();
            rows.iter_mut().zip(self.apply(cx, &column)?).for_each(|(row, sum)| row[index] = sum);
        }
        Ok(rows)
    }
}
