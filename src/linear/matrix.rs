//! A rectangle of entries, stored row after row.

use std::ops::{Index, IndexMut, Range};

use crate::limits::{checkpoint, require_memory};

/// Indexing gives a row, so that `matrix[i][j]` is an entry.
#[derive(Debug, PartialEq)]
pub struct Matrix<T> {
    height: usize,
    width: usize,
    entries: Vec<T>,
}

/// Room for the entries of a matrix, if they fit in memory.
fn storage<T>(height: usize, width: usize) -> Vec<T> {
    require_memory(height as f64 * width as f64 * size_of::<T>() as f64);
    Vec::with_capacity(height * width)
}

impl<T: Clone> Clone for Matrix<T> {
    fn clone(&self) -> Self {
        self.map(T::clone)
    }
}

impl<T> Matrix<T> {
    pub fn new(height: usize, width: usize, entries: Vec<T>) -> Self {
        assert_eq!(entries.len(), height * width, "the entries fill the matrix");
        Matrix { height, width, entries }
    }

    pub fn from_fn(height: usize, width: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let mut entries = storage(height, width);
        for i in 0..height {
            checkpoint();
            entries.extend((0..width).map(|j| entry(i, j)));
        }
        Matrix { height, width, entries }
    }

    /// From rows that are equally long. Stops at the first entry for which `read` fails.
    pub fn try_from_rows<U, E>(
        rows: &[Vec<U>],
        mut read: impl FnMut(&U) -> Result<T, E>,
    ) -> Result<Self, E> {
        let width = rows.first().map_or(0, Vec::len);
        let mut entries = storage(rows.len(), width);
        for row in rows {
            checkpoint();
            for entry in row {
                entries.push(read(entry)?);
            }
        }
        Ok(Matrix::new(rows.len(), width, entries))
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn size(&self) -> (usize, usize) {
        (self.height, self.width)
    }

    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> {
        (0..self.height).map(|index| &self[index])
    }

    /// They differ.
    pub fn two_rows(&mut self, a: usize, b: usize) -> [&mut [T]; 2] {
        let spans = [self.span(a), self.span(b)];
        self.entries.get_disjoint_mut(spans).expect("the rows differ")
    }

    pub fn swap_rows(&mut self, a: usize, b: usize) {
        if a != b {
            let [a, b] = self.two_rows(a, b);
            a.swap_with_slice(b);
        }
    }

    pub fn swap_columns(&mut self, a: usize, b: usize) {
        (0..self.height).for_each(|row| self[row].swap(a, b));
    }

    pub fn remove_row(&mut self, row: usize) {
        self.entries.drain(self.span(row));
        self.height -= 1;
    }

    pub fn map<U>(&self, change: impl FnMut(&T) -> U) -> Matrix<U> {
        let mut entries = storage(self.height, self.width);
        entries.extend(self.entries.iter().map(change));
        Matrix::new(self.height, self.width, entries)
    }

    /// Every entry seen as another type, if all can be.
    pub fn viewed<U>(&self, view: impl FnMut(&T) -> Option<U>) -> Option<Matrix<U>> {
        let entries = self.entries.iter().map(view).collect::<Option<_>>()?;
        Some(Matrix::new(self.height, self.width, entries))
    }

    /// Stops at the first entry for which `write` fails.
    pub fn try_to_rows<U, E>(
        &self,
        mut write: impl FnMut(&T) -> Result<U, E>,
    ) -> Result<Vec<Vec<U>>, E> {
        let mut rows = Vec::with_capacity(self.height);
        for row in self.rows() {
            checkpoint();
            let mut written = Vec::with_capacity(self.width);
            for entry in row {
                written.push(write(entry)?);
            }
            rows.push(written);
        }
        Ok(rows)
    }

    fn span(&self, row: usize) -> Range<usize> {
        row * self.width..(row + 1) * self.width
    }
}

impl<T: Clone> Matrix<T> {
    pub fn diagonal(values: &[T], zero: &T) -> Self {
        let entry = |i: usize, j| if i == j { values[i].clone() } else { zero.clone() };
        Matrix::from_fn(values.len(), values.len(), entry)
    }

    pub fn identity(order: usize, zero: &T, one: &T) -> Self {
        Matrix::diagonal(&vec![one.clone(); order], zero)
    }

    pub fn transposed(&self) -> Self {
        Matrix::from_fn(self.width, self.height, |i, j| self[j][i].clone())
    }

    /// With the columns of a matrix of the same height after its own.
    pub fn beside(&self, right: &Self) -> Self {
        let rows = self.rows().zip(right.rows());
        let mut entries = storage(self.height, self.width + right.width);
        rows.flat_map(|(own, other)| [own, other]).for_each(|part| entries.extend_from_slice(part));
        Matrix::new(self.height, self.width + right.width, entries)
    }

    /// What lies from this row down and from this column on.
    pub fn corner(&self, top: usize, left: usize) -> Self {
        Matrix::from_fn(self.height - top, self.width - left, |i, j| {
            self[top + i][left + j].clone()
        })
    }
}

impl<T> Index<usize> for Matrix<T> {
    type Output = [T];

    fn index(&self, row: usize) -> &[T] {
        &self.entries[self.span(row)]
    }
}

impl<T> IndexMut<usize> for Matrix<T> {
    fn index_mut(&mut self, row: usize) -> &mut [T] {
        let span = self.span(row);
        &mut self.entries[span]
    }
}
