//! Products and powers of matrices.

use super::{
    MatrixError, Rows, diagonal, floats, map_entries, require_room, size, tabulate, transposed,
    try_map_entries, viewed,
};
use crate::expr::{Context, Expr, Result, deeper, opt};
use crate::limits::{checkpoint, require_memory};
use crate::number::{Integer, Rational};

impl Context {
    /// The sum of the products of corresponding elements.
    pub fn inner_product(&self, left: &[Expr], right: &[Expr]) -> Result {
        self.sum(left.iter().zip(right).map(|(a, b)| self.mul(a, b)).collect::<Result<Vec<_>>>()?)
    }

    pub fn matrix_product(&self, left: &[Vec<Expr>], right: &[Vec<Expr>]) -> Result<Rows> {
        let ((height, inner), width) = (size(left), size(right).1);
        if inner != right.len() {
            return Err(MatrixError::NotConformable(size(left), size(right)).into());
        }
        require_room(height, width);
        let product = self.usual_product(left, right)?;
        if self.get(opt::RATMX) {
            try_map_entries(&product, |e| self.rat(e, &[]))
        } else {
            Ok(product)
        }
    }

    fn usual_product(&self, left: &[Vec<Expr>], right: &[Vec<Expr>]) -> Result<Rows> {
        let fills_one = |kind: fn(&Expr) -> bool| {
            [left, right].iter().any(|rows| rows.iter().flatten().all(kind))
        };
        let machine = |e: &Expr| e.as_f64().filter(|_| !matches!(e, Expr::BigFloat(_)));
        if fills_one(|e| matches!(e, Expr::Float(_)))
            && let (Some(left), Some(right)) = (viewed(left, machine), viewed(right, machine))
        {
            return try_map_entries(&floats::product(&left, &right), |&x| Expr::float(x));
        }
        let columns = transposed(right);
        let is_rat = fills_one(|e| matches!(e, Expr::Rat(_)));
        let exact = |e: &Expr| match e {
            Expr::Rat(rat) if is_rat && rat.fraction().occurring().is_empty() => {
                e.general().as_rational()
            }
            _ => e.as_rational(),
        };
        if !self.wants_floats()
            && let (Some(left), Some(columns)) = (viewed(left, exact), viewed(&columns, exact))
        {
            let product = rational_product(&left, &columns);
            return if is_rat {
                try_map_entries(&product, |e| self.rat(e, &[]))
            } else {
                Ok(product)
            };
        }
        tabulate(left.len(), columns.len(), |i, j| {
            checkpoint();
            self.inner_product(&left[i], &columns[j])
        })
    }

    /// A power of a square matrix.
    pub fn matrix_power(&self, rows: &[Vec<Expr>], exponent: &Integer) -> Result<Rows> {
        if exponent.is_zero() {
            return diagonal(rows.len(), &Expr::ONE);
        }
        let base = if exponent.is_negative() { &self.inverse(rows)? } else { rows };
        power_by(base, &exponent.abs(), |left, right| self.matrix_product(left, right))
    }
}

/// A positive power under any product.
pub fn power_by(
    rows: &[Vec<Expr>],
    exponent: &Integer,
    mut product: impl FnMut(&[Vec<Expr>], &[Vec<Expr>]) -> Result<Rows>,
) -> Result<Rows> {
    /// Up to here, powers of expressions are nested as in Maxima.
    const STEPWISE: u64 = 8;
    let is_symbolic = rows.iter().flatten().any(|e| !e.is_number() && !matches!(e, Expr::Rat(_)));
    if let Some(count @ ..=STEPWISE) = exponent.to_u64().filter(|_| is_symbolic) {
        return (1..count).try_fold(rows.to_vec(), |power, _| product(&power, rows));
    }
    (0..exponent.bits() - 1).rev().try_fold(rows.to_vec(), |power, bit| {
        let square = product(&power, &power)?;
        refuse_runaway(&power, &square, bit);
        if exponent.bit(bit) { product(&square, rows) } else { Ok(square) }
    })
}

/// Aborts if squaring has doubled a large matrix, and the squarings to come would not fit.
fn refuse_runaway(power: &[Vec<Expr>], square: &[Vec<Expr>], squarings_left: u64) {
    const LARGE_ENTRY: f64 = 20_000.0;
    const NEARLY_DOUBLE: f64 = 1.9;
    let bytes = |rows: &[Vec<Expr>]| rows.iter().flatten().map(written_bytes).sum::<f64>();
    let after = bytes(square);
    if after > LARGE_ENTRY * square.len().pow(2) as f64 && after > NEARLY_DOUBLE * bytes(power) {
        require_memory(after * (squarings_left as f64).exp2());
    }
}

/// About how large a value is when nothing in it is shared.
fn written_bytes(e: &Expr) -> f64 {
    let own = size_of::<Expr>() as f64;
    match e {
        Expr::Int(n) => n.bits() as f64 / 8.0,
        Expr::Ratio(ratio) => (ratio.numer().bits() + ratio.denom().bits()) as f64 / 8.0,
        Expr::Rat(rat) => {
            let numerator = rat.fraction().numerator();
            numerator.slots() as f64 * (own + numerator.max_bits() as f64 / 8.0)
        }
        _ if e.packed().is_some() => own * e.term_count() as f64,
        _ if e.is_atom() => own,
        _ => {
            checkpoint();
            own + deeper(|| e.args().iter().map(written_bytes).sum::<f64>())
        }
    }
}

/// Each row of `left` against each of `columns`, on integers over common denominators.
fn rational_product(left: &[Vec<Rational>], columns: &[Vec<Rational>]) -> Rows {
    let cleared = |line: &Vec<Rational>| {
        let common = line.iter().fold(Integer::ONE, |common, entry| common.lcm(entry.denom()));
        (line.iter().map(|entry| entry.numer() * common.div_exact(entry.denom())).collect(), common)
    };
    let (left, row_scales): (Rows<Integer>, Vec<Integer>) = left.iter().map(cleared).unzip();
    let (columns, column_scales): (Rows<Integer>, Vec<Integer>) =
        columns.iter().map(cleared).unzip();
    let scaled = |(row, row_scale): (Vec<Integer>, &Integer)| {
        checkpoint();
        let entries = row.into_iter().zip(&column_scales);
        entries.map(|(entry, scale)| Rational::new(entry, row_scale * scale).into()).collect()
    };
    integer_product(&left, &columns).into_iter().zip(&row_scales).map(scaled).collect()
}

pub(super) fn integer_product(left: &[Vec<Integer>], columns: &[Vec<Integer>]) -> Rows<Integer> {
    fn table<T>(
        left: &[Vec<T>],
        columns: &[Vec<T>],
        dot: fn(&[T], &[T]) -> Integer,
    ) -> Rows<Integer> {
        let pairs: Rows<_> =
            left.iter().map(|row| columns.iter().map(|column| (row, column)).collect()).collect();
        map_entries(&pairs, |(row, column)| {
            checkpoint();
            dot(row, column)
        })
    }
    match (viewed(left, Integer::to_i64), viewed(columns, Integer::to_i64)) {
        (Some(left), Some(columns)) => table(&left, &columns, word_dot),
        _ => table(left, columns, |row, column| {
            row.iter().zip(column).fold(Integer::ZERO, |sum, (a, b)| sum + a * b)
        }),
    }
}

/// Sums the low and the high words of the products apart, so that neither sum overflows.
fn word_dot(row: &[i64], column: &[i64]) -> Integer {
    let (mut low, mut high) = (0_i128, 0_i128);
    for (&a, &b) in row.iter().zip(column) {
        let product = i128::from(a) * i128::from(b);
        low += i128::from(product as u64);
        high += product >> 64;
    }
    match high.checked_mul(1 << 64).and_then(|high| high.checked_add(low)) {
        Some(sum) => sum.into(),
        None => (Integer::from(high) << 64) + Integer::from(low),
    }
}
