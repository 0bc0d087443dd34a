//! Transforms of machine floats, by `rustfft` and `realfft`.

use std::cell::RefCell;

use num_complex::Complex64;
use realfft::RealFftPlanner;
use rustc_hash::FxHashMap;
use rustfft::FftPlanner;

use super::program::Program;
use crate::limits::{checkpoint, require_memory};

/// Up to this length we run our own programs, whose constants are the nearest floats. Those of
/// `rustfft` are a few units off, which shows in short transforms: -1.4999999999999991 for -1.5.
const LONGEST_PROGRAM: usize = 32;
/// The planners start afresh once they hold tables for this many points.
const CACHED_POINTS: usize = 1 << 23;
/// The most that a point takes with its tables and scratch space, which is at prime lengths.
const POINT_BYTES: f64 = 160.0;

/// A sequence of complex floats. Real ones and their transforms take half the room.
#[derive(Clone, Debug, PartialEq)]
pub enum Signal {
    Real(Vec<f64>),
    Complex(Vec<Complex64>),
    /// The value at `len - k` is the conjugate of that at `k`.
    Symmetric {
        first_half: Vec<Complex64>,
        len: usize,
    },
}

struct Planners {
    real: RealFftPlanner<f64>,
    complex: FftPlanner<f64>,
    programs: FxHashMap<usize, Program>,
    lengths: Vec<usize>,
}

thread_local! {
    static PLANNERS: RefCell<Option<Planners>> = const { RefCell::new(None) };
}

fn planned<T>(len: usize, plan: impl FnOnce(&mut Planners) -> T) -> T {
    PLANNERS.with_borrow_mut(|planners| {
        planners.take_if(|old| {
            !old.lengths.contains(&len) && old.lengths.iter().sum::<usize>() > CACHED_POINTS
        });
        let planners = planners.get_or_insert_with(|| Planners {
            real: RealFftPlanner::new(),
            complex: FftPlanner::new(),
            programs: FxHashMap::default(),
            lengths: Vec::new(),
        });
        if !planners.lengths.contains(&len) {
            planners.lengths.push(len);
        }
        plan(planners)
    })
}

/// Whether a transform takes a tenth of a second or more. A large prime factor makes it some eight
/// times as slow.
fn takes_long(len: usize) -> bool {
    const LONG: usize = 1 << 22;
    len > LONG || (len > LONG / 8 && super::prime_factors(len).iter().any(|&prime| prime > 31))
}

impl Signal {
    /// Notices values that are real or symmetric, so that the transform is exactly the other.
    pub fn new(mut values: Vec<Complex64>) -> Signal {
        let len = values.len();
        if values.iter().all(|value| value.im == 0.0) {
            Signal::Real(values.iter().map(|value| value.re).collect())
        } else if (0..=len / 2).all(|k| values[k] == values[(len - k) % len].conj()) {
            values.truncate(len / 2 + 1);
            Signal::Symmetric { first_half: values, len }
        } else {
            Signal::Complex(values)
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Signal::Real(values) => values.len(),
            Signal::Complex(values) => values.len(),
            Signal::Symmetric { len, .. } => *len,
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> Complex64 {
        match self {
            Signal::Real(values) => values[index].into(),
            Signal::Complex(values) => values[index],
            Signal::Symmetric { first_half, len } => {
                first_half.get(index).copied().unwrap_or_else(|| first_half[len - index].conj())
            }
        }
    }

    pub fn is_finite(&self) -> bool {
        match self {
            Signal::Real(values) => values.iter().all(|value| value.is_finite()),
            Signal::Complex(values) | Signal::Symmetric { first_half: values, .. } => {
                values.iter().all(|value| value.is_finite())
            }
        }
    }

    /// The transform of at least one value at the primitive root `exp(2*pi*i*turn/n)`, divided
    /// by `divisor`.
    pub fn transform(self, turn: usize, divisor: f64) -> Signal {
        let len = self.len();
        checkpoint();
        require_memory(len as f64 * POINT_BYTES);
        let mut sums = if takes_long(len) { self.clockwise_aside() } else { self.clockwise() };
        if turn != len - 1 {
            sums = sums.sampled(len - turn);
        }
        if divisor != 1.0 {
            match &mut sums {
                Signal::Real(values) => values.iter_mut().for_each(|value| *value /= divisor),
                Signal::Complex(values) | Signal::Symmetric { first_half: values, .. } => {
                    values.iter_mut().for_each(|value| *value /= divisor)
                }
            }
        }
        sums
    }

    /// `rustfft` has no checkpoints. The planners go along, for the sake of their tables.
    fn clockwise_aside(self) -> Signal {
        let planners = PLANNERS.take();
        let (sums, planners) = crate::threads::abandonable(move || {
            PLANNERS.set(planners);
            (self.clockwise(), PLANNERS.take())
        });
        PLANNERS.set(planners);
        sums
    }

    /// The transform at `exp(-2*pi*i/n)`.
    fn clockwise(self) -> Signal {
        let len = self.len();
        match self {
            _ if len <= LONGEST_PROGRAM => {
                let values: Vec<_> = (0..len).map(|index| self.get(index)).collect();
                let mut sums = planned(len, |planners| {
                    planners.programs.entry(len).or_insert_with(|| Program::new(len)).run(&values)
                });
                match self {
                    Signal::Real(_) => {
                        sums.truncate(len / 2 + 1);
                        Signal::Symmetric { first_half: sums, len }
                    }
                    Signal::Complex(_) => Signal::Complex(sums),
                    Signal::Symmetric { .. } => {
                        Signal::Real(sums.iter().map(|sum| sum.re).collect())
                    }
                }
            }
            Signal::Real(mut values) => {
                let fft = planned(len, |planners| planners.real.plan_fft_forward(len));
                let mut first_half = fft.make_output_vec();
                fft.process(&mut values, &mut first_half).expect("the plan made the buffer");
                first_half[0].im = 0.0;
                Signal::Symmetric { first_half, len }
            }
            Signal::Complex(mut values) => {
                planned(len, |planners| planners.complex.plan_fft_forward(len))
                    .process(&mut values);
                Signal::Complex(values)
            }
            Signal::Symmetric { mut first_half, .. } => {
                let fft = planned(len, |planners| planners.real.plan_fft_inverse(len));
                first_half.iter_mut().for_each(|value| *value = value.conj());
                let mut values = fft.make_output_vec();
                fft.process(&mut first_half, &mut values)
                    .expect("values that mirror themselves are real");
                Signal::Real(values)
            }
        }
    }

    /// The values at the multiples of a step that is coprime to the length.
    fn sampled(self, step: usize) -> Signal {
        let len = self.len();
        let indices = std::iter::successors(Some(0), |index| {
            Some(if index + step < len { index + step } else { index + step - len })
        });
        let values = indices.map(|index| self.get(index));
        match self {
            Signal::Real(_) => Signal::Real(values.take(len).map(|value| value.re).collect()),
            Signal::Complex(_) => Signal::Complex(values.take(len).collect()),
            Signal::Symmetric { .. } => {
                Signal::Symmetric { first_half: values.take(len / 2 + 1).collect(), len }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_root_and_kind_of_signal_agrees_with_the_plain_sum() {
        let mut random = fastrand::Rng::with_seed(3);
        for len in 1..=70 {
            let complex: Vec<_> =
                (0..len).map(|_| Complex64::new(random.f64(), random.f64())).collect();
            let real = complex.iter().map(|value| value.re.into()).collect();
            let symmetric =
                (0..len).map(|k| complex[k] + complex[(len - k) % len].conj()).collect();
            let turn =
                (random.usize(..len)..).find(|turn| num_integer::gcd(*turn, len) == 1).unwrap()
                    % len;
            for values in [complex, real, symmetric] {
                let found = Signal::new(values.clone()).transform(turn, 2.0);
                for k in 0..len {
                    let angle =
                        |j| std::f64::consts::TAU * (j * k * turn % len) as f64 / len as f64;
                    let sum: Complex64 =
                        (0..len).map(|j| values[j] * Complex64::cis(angle(j))).sum();
                    assert!((found.get(k) - sum / 2.0).norm() < 1e-12, "length {len}");
                }
            }
        }
    }
}
