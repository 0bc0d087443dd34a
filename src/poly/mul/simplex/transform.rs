//! Multiplies by evaluation and interpolation on the points of a simplex, modulo the primes.
//!
//! Each change of basis is triangular, so it can run along one axis after another without ever
//! leaving the simplex.

use std::cell::Cell;

use super::residues::{Lanes, Primes};
use super::shape::{Shape, split};
use super::triangle::{Bases, PANEL, Triangle};
use crate::limits::checkpoint;
use crate::ntt::{Scratch, vectorized};
use crate::threads;

/// A slice of a simplex: the data at one value of the first coordinate.
type Slice<'a, const N: usize> = (Shape, &'a mut [Lanes<N>]);
type Cursors<'a, const N: usize> = Vec<std::slice::Iter<'a, Cell<Lanes<N>>>>;

/// Aligned room for residues, with arbitrary contents at first.
pub(super) struct Buffer(Scratch);

impl Buffer {
    pub fn new<const N: usize>(size: usize) -> Self {
        Self(Scratch::new(size * N))
    }

    pub fn lanes<const N: usize>(&mut self) -> &mut [Lanes<N>] {
        bytemuck::cast_slice_mut::<u64, f64>(&mut self.0).as_chunks_mut().0
    }
}

pub(super) struct Transform<const N: usize> {
    pub primes: Primes<N>,
    pub bases: Bases<N>,
    pub threaded: bool,
}

impl<const N: usize> Transform<N> {
    /// Changes the basis along every axis.
    pub fn along_all_axes(
        &self,
        matrix: &Triangle<N>,
        shape: Shape,
        data: &mut [Lanes<N>],
        lines: &mut Lines<N>,
    ) {
        let mut slices = split(data, shape.slices());
        self.along_first_axis(&[matrix], &mut slices, lines);
        for (shape, data) in slices {
            if shape.dimension > 1 {
                self.along_all_axes(matrix, shape, data, lines);
            } else if shape.dimension == 1 {
                let output = lines.0[0].lanes();
                vectorized(
                    #[inline(always)]
                    || matrix.apply(&self.primes, data, output, data.len()),
                );
                data.copy_from_slice(&output[..data.len()]);
            }
        }
    }

    /// Multiplies operands that are in falling factorials; the second is `None` in a square. The
    /// product is in powers of the first variable and falling factorials of the others.
    pub fn multiply(&self, left: Slice<N>, right: Option<Slice<N>>, product: Slice<N>) {
        let (shape, data) = product;
        let new_lines = || Lines::new(shape.reach);
        let evaluate =
            |operand: Slice<N>| self.evaluate_first_axis(operand, shape.reach, &mut new_lines());
        let (mut left, mut right) =
            threads::join(self.threaded, || evaluate(left), || right.map(evaluate));
        let tasks = products(&mut left, right.as_mut(), split(data, shape.slices()));
        self.for_each(tasks, shape.reach, |lines, (left, right, product)| {
            self.multiply_falling(left, right, product, lines)
        });

        // Lines along the first axis that differ in their second coordinate share no data.
        let mut groups: Vec<Vec<Slice<N>>> = shape.slices().map(|_| Vec::new()).collect();
        for (slice, data) in split(data, shape.slices()) {
            groups
                .iter_mut()
                .zip(split(data, slice.slices()))
                .for_each(|(group, part)| group.push(part));
        }
        let matrices = [&self.bases.values_to_falling, &self.bases.falling_to_powers];
        self.for_each(groups, shape.reach, |lines, mut group| {
            self.along_first_axis(&matrices, &mut group, lines)
        });
    }

    fn for_each<T: Send>(
        &self,
        tasks: Vec<T>,
        reach: usize,
        run: impl Fn(&mut Lines<N>, T) + Send + Sync,
    ) {
        threads::for_each_with(self.threaded, tasks.into_iter(), || Lines::new(reach), run);
    }

    /// The part of a product that lies in its shape, all in falling factorials.
    fn multiply_falling(
        &self,
        left: Slice<N>,
        right: Option<Slice<N>>,
        product: Slice<N>,
        lines: &mut Lines<N>,
    ) {
        let (shape, data) = product;
        if shape.dimension == 1 {
            return self.multiply_line(left.1, right.map(|right| &*right.1), data, lines);
        }
        let mut left = self.evaluate_first_axis(left, shape.reach, lines);
        let mut right = right.map(|right| self.evaluate_first_axis(right, shape.reach, lines));
        for (left, right, product) in
            products(&mut left, right.as_mut(), split(data, shape.slices()))
        {
            self.multiply_falling(left, right, product, lines);
        }
        self.along_first_axis(
            &[&self.bases.values_to_falling],
            &mut split(data, shape.slices()),
            lines,
        );
    }

    fn multiply_line(
        &self,
        left: &[Lanes<N>],
        right: Option<&[Lanes<N>]>,
        product: &mut [Lanes<N>],
        lines: &mut Lines<N>,
    ) {
        let Self { primes, bases, .. } = self;
        let [values, others] = lines.0.each_mut().map(Buffer::lanes);
        let count = product.len();
        vectorized(
            #[inline(always)]
            || {
                bases.falling_to_values.apply(primes, left, values, count);
                match right {
                    Some(right) => bases.falling_to_values.apply(primes, right, others, count),
                    None => others[..count].copy_from_slice(&values[..count]),
                }
                for (value, other) in values[..count].iter_mut().zip(&*others) {
                    *value = primes.mul(value, other);
                }
                bases.values_to_falling.apply(primes, &values[..count], others, count);
            },
        );
        product.copy_from_slice(&others[..count]);
    }

    /// Sets the first variable to each of `0..=reach`, keeping what a product of that reach needs.
    fn evaluate_first_axis(
        &self,
        (shape, data): Slice<N>,
        reach: usize,
        lines: &mut Lines<N>,
    ) -> Evaluated {
        let inner = shape.slice(0);
        let shapes: Vec<_> = (0..=reach)
            .map(|first| Shape { reach: inner.reach.min(reach - first), ..inner })
            .collect();
        let mut buffer = Buffer::new::<N>(shapes.iter().map(|shape| shape.size()).sum());
        let (mut sources, mut targets) =
            (split(data, shape.slices()), split(buffer.lanes(), shapes.iter().copied()));
        self.transform_lines(
            &[&self.bases.falling_to_values],
            inner,
            cursors(&mut sources),
            cursors(&mut targets),
            lines,
        );
        Evaluated { shapes, buffer }
    }

    fn along_first_axis(
        &self,
        matrices: &[&Triangle<N>],
        slices: &mut [Slice<N>],
        lines: &mut Lines<N>,
    ) {
        let inner = slices[0].0;
        let cursors = cursors(slices);
        self.transform_lines(matrices, inner, cursors.clone(), cursors, lines);
    }

    /// Transforms the line through each point of `inner`. The further out a point lies, the
    /// fewer slices hold it; each slice holds its points in the same order.
    fn transform_lines(
        &self,
        matrices: &[&Triangle<N>],
        inner: Shape,
        mut sources: Cursors<N>,
        mut targets: Cursors<N>,
        lines: &mut Lines<N>,
    ) {
        let [mut input, mut output] = lines.0.each_mut().map(Buffer::lanes);
        let mut point = inner.origin();
        vectorized(
            #[inline(always)]
            || loop {
                checkpoint();
                let (columns, rows) = (sources.len() - point.sum, targets.len() - point.sum);
                for (value, cell) in
                    input.iter_mut().zip(sources[..columns].iter_mut().filter_map(Iterator::next))
                {
                    *value = cell.get();
                }
                for matrix in matrices {
                    matrix.apply(&self.primes, &input[..columns], output, rows);
                    std::mem::swap(&mut input, &mut output);
                }
                for (value, cell) in
                    input.iter().zip(targets[..rows].iter_mut().filter_map(Iterator::next))
                {
                    cell.set(*value);
                }
                if !point.advance() {
                    break;
                }
            },
        );
    }
}

/// Room for one line and its image.
pub(super) struct Lines<const N: usize>([Buffer; 2]);

impl<const N: usize> Lines<N> {
    pub fn new(reach: usize) -> Self {
        Self([(); 2].map(|()| Buffer::new::<N>(reach + PANEL)))
    }
}

/// An operand at each value of its first variable.
struct Evaluated {
    shapes: Vec<Shape>,
    buffer: Buffer,
}

/// Matches the slices of the operands with those of their product.
fn products<'a, const N: usize>(
    left: &'a mut Evaluated,
    right: Option<&'a mut Evaluated>,
    product: Vec<Slice<'a, N>>,
) -> Vec<(Slice<'a, N>, Option<Slice<'a, N>>, Slice<'a, N>)> {
    let slices =
        |operand: &'a mut Evaluated| split(operand.buffer.lanes(), operand.shapes.iter().copied());
    let mut right = right.into_iter().flat_map(slices);
    slices(left)
        .into_iter()
        .zip(product)
        .map(|(left, product)| (left, right.next(), product))
        .collect()
}

fn cursors<'a, const N: usize>(slices: &'a mut [Slice<N>]) -> Cursors<'a, N> {
    slices
        .iter_mut()
        .map(|(_, data)| Cell::from_mut(&mut **data).as_slice_of_cells().iter())
        .collect()
}
