//! Large integer matrices through their images modulo word-sized primes.
//!
//! Primes are added until their product passes Hadamard's bound, so every result is certain.

use std::cmp::Ordering;

use itertools::Itertools;

use super::lu::{Lu, Pivoting};
use super::{Elimination, Goal, Matrix, hessenberg};
use crate::limits::require_memory;
use crate::number::{Integer, WordModulus};
use crate::ring::{Crt, word_primes};
use crate::threads;

/// Reducing and rebuilding take time quadratic in the size of the entries, so huge entries in a
/// small matrix are better multiplied as they are.
pub fn suits(rows: &Matrix<Integer>) -> bool {
    const BITS_PER_ROW: u64 = 200;
    rows.entries().iter().all(|entry| entry.bits() < BITS_PER_ROW * rows.height() as u64)
}

/// A bound on the bits of twice any minor.
fn minor_bits(rows: &Matrix<Integer>) -> u64 {
    let norm_bits = |row: &[Integer]| {
        let square = row.iter().fold(Integer::ONE, |sum, entry| sum + entry * entry);
        square.log2() / 2.0
    };
    let largest = rows.rows().map(norm_bits).sorted_by(|a, b| b.total_cmp(a)).take(rows.width());
    largest.sum::<f64>() as u64 + 3
}

/// The outcome of `work` modulo one prime after another, a batch at a time on all threads.
fn images<T: Send>(
    rows: &Matrix<Integer>,
    work: impl Fn(&WordModulus, Matrix<u64>) -> T + Sync,
) -> impl Iterator<Item = (WordModulus, T)> {
    const THREADED_FROM: usize = 48;
    let batch = if rows.height() < THREADED_FROM { 1 } else { threads::threads() };
    let image = move |prime: &WordModulus| {
        (*prime, work(prime, rows.map(|entry| prime.reduce_integer(entry))))
    };
    let batches = word_primes().batching(move |primes| Some(primes.take(batch).collect_vec()));
    batches.flat_map(move |primes| threads::map(true, &primes, &image))
}

/// Orders two choices of pivots. A prime that divides a pivot makes a later choice than the
/// integers do.
fn compare_choices(a: &Elimination<u64>, b: &Elimination<u64>) -> Ordering {
    let choices = |done: &Elimination<u64>| {
        let made = done.pivots.iter().copied().zip(done.exchanges.iter().copied());
        made.chain([(usize::MAX, 0)]).collect_vec()
    };
    choices(a).cmp(&choices(b))
}

pub fn eliminate(rows: &Matrix<Integer>, goal: Goal) -> Elimination<Integer> {
    let ((height, width), bits) = (rows.size(), minor_bits(rows));
    if matches!(goal, Goal::Triangular | Goal::Reduced) {
        require_memory(height as f64 * width as f64 * bits as f64 / 8.0);
    }
    let mut images = images(rows, |prime, residues| {
        Lu::new(prime, residues, Pivoting::First).expect("the modulus is prime").fraction_free(goal)
    });
    let fresh = |image: Elimination<u64>, prime: &WordModulus| {
        let mut values = Crt::new(1 + image.rows.height() * width);
        values.add(prime, &flattened(&image));
        (image, values)
    };
    let (prime, first) = images.next().expect("primes do not run out");
    let (mut best, mut values) = fresh(first, &prime);
    while values.modulus().bits() <= bits
        && !(goal == Goal::Rank && best.pivots.len() == height.min(width))
    {
        let (prime, image) = images.next().expect("primes do not run out");
        match compare_choices(&image, &best) {
            Ordering::Less => (best, values) = fresh(image, &prime),
            Ordering::Equal => values.add(&prime, &flattened(&image)),
            Ordering::Greater => {}
        }
    }
    let rows = Matrix::new(best.rows.height(), width, values.values()[1..].to_vec());
    let last_pivot = values.values()[0].clone();
    Elimination { rows, pivots: best.pivots, exchanges: best.exchanges, last_pivot }
}

fn flattened(image: &Elimination<u64>) -> Vec<u64> {
    [image.last_pivot].into_iter().chain(image.rows.entries().iter().copied()).collect()
}

/// The coefficients of `det(x*I - rows)`, lowest first.
pub fn characteristic_polynomial(rows: &Matrix<Integer>) -> Vec<Integer> {
    // A coefficient is a sum of fewer than 2^n minors.
    let bits = minor_bits(rows) + rows.height() as u64;
    let mut coefficients = Crt::new(rows.height() + 1);
    for (prime, image) in images(rows, hessenberg::characteristic_polynomial) {
        coefficients.add(&prime, &image.expect("the modulus is prime"));
        if coefficients.modulus().bits() > bits {
            break;
        }
    }
    coefficients.values().to_vec()
}
