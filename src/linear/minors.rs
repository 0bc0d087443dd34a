//! Expansion along the first row, with each minor computed once.

use rustc_hash::FxHashMap;

use crate::limits::checkpoint;

/// Columns are sets of bits in a word.
const MAX_ORDER: usize = 64;

/// An entry, its minor, and whether their product is subtracted in a determinant.
pub struct Term<'a, T> {
    pub entry: &'a T,
    pub minor: T,
    pub is_negative: bool,
}

/// The minors on the last rows of a matrix, whose zero entries are `None`.
pub struct Minors<'a, T, F> {
    rows: Vec<Vec<Option<&'a T>>>,
    known: FxHashMap<u64, T>,
    /// Sums the terms of a minor.
    combine: F,
}

impl<'a, T: Clone, E, F: FnMut(Vec<Term<T>>) -> Result<T, E>> Minors<'a, T, F> {
    pub fn new(
        rows: impl IntoIterator<Item = &'a [T]>,
        is_zero: impl Fn(&T) -> bool,
        combine: F,
    ) -> Self {
        let row =
            |row: &'a [T]| row.iter().map(|entry| (!is_zero(entry)).then_some(entry)).collect();
        Minors { rows: rows.into_iter().map(row).collect(), known: FxHashMap::default(), combine }
    }

    /// The minor on all the rows, of which there is at least one, and all columns but `omitted`.
    pub fn without_column(&mut self, omitted: Option<usize>) -> Result<T, E> {
        let columns = (0..self.rows[0].len()).filter(|&column| Some(column) != omitted);
        self.minor(columns.map(|column| 1 << column).sum())
    }

    fn minor(&mut self, columns: u64) -> Result<T, E> {
        let top = self.rows.len() - columns.count_ones() as usize;
        if top + 1 == self.rows.len() {
            return match self.rows[top][columns.trailing_zeros() as usize] {
                Some(entry) => Ok(entry.clone()),
                None => (self.combine)(Vec::new()),
            };
        }
        if let Some(known) = self.known.get(&columns) {
            return Ok(known.clone());
        }
        checkpoint();
        let mut terms = Vec::new();
        for (position, column) in
            (0..self.rows[top].len()).filter(|column| columns >> column & 1 == 1).enumerate()
        {
            if let Some(entry) = self.rows[top][column] {
                let minor = self.minor(columns ^ 1 << column)?;
                terms.push(Term { entry, minor, is_negative: position % 2 == 1 });
            }
        }
        let value = (self.combine)(terms)?;
        self.known.insert(columns, value.clone());
        Ok(value)
    }
}

/// How many products the expansion of a square matrix has when it is written out; `None` if it
/// takes more than `max_minors` minors.
pub fn product_count<'a, T: 'a>(
    rows: impl ExactSizeIterator<Item = &'a [T]>,
    is_zero: impl Fn(&T) -> bool,
    max_minors: usize,
) -> Option<f64> {
    if rows.len() > MAX_ORDER {
        return None;
    }
    let weight = |entry| if is_zero(entry) { 0.0 } else { 1.0 };
    let pattern: Vec<Vec<f64>> = rows.map(|row| row.iter().map(weight).collect()).collect();
    let mut budget = 0..max_minors;
    let count = |terms: Vec<Term<f64>>| {
        budget.next().map(|_| terms.iter().map(|term| term.minor).sum::<f64>()).ok_or(())
    };
    Minors::new(pattern.iter().map(Vec::as_slice), |&entry| entry == 0.0, count)
        .without_column(None)
        .ok()
}
