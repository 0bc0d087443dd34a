//! Cyclic products whose operands are transformed once and used many times.

use std::ops::Range;

use smallvec::SmallVec;

use super::cost::Rates;
use super::crt::add_carry;
use super::kernel::buffer::zeroed_words;
use super::kernel::{Kernel, TILE};
use super::recipe::threads_for;
use super::reduce::Coefficients;
use super::system::{Planes, Primes, System, Target};
use super::transform::{Operand, Task};
use crate::limits::require_memory;
use crate::threads::{for_each, within_pool};

/// Products modulo `x^len - 1`, of residues or of limbs.
pub struct Cyclic {
    system: System,
    target: Target,
    primes: Primes,
    len: usize,
    summands: usize,
    parallel: bool,
}

/// A transformed operand, of use only to the [`Cyclic`] that made it or an equal one.
pub struct Spectrum(Planes);

impl Cyclic {
    /// For residues modulo any word, and sums of up to `summands` products. `len` is a power of
    /// two, at least 32.
    pub fn modulo(modulus: u64, len: usize, summands: usize) -> Cyclic {
        Cyclic::new(Kernel::current(), Target::Residues(modulus), len, summands)
    }

    /// For natural numbers modulo `2^(64 len) - 1`. `len` is a power of two, at least 32.
    pub fn of_limbs(len: usize) -> Cyclic {
        Cyclic::new(Kernel::current(), Target::Limbs, len, 1)
    }

    pub(super) fn new(kernel: Kernel, target: Target, len: usize, summands: usize) -> Cyclic {
        assert!(len.is_power_of_two() && len >= TILE, "no cyclic product has length {len}");
        let own = match target {
            Target::Residues(modulus) => Primes::own(kernel, modulus, len),
            _ => None,
        };
        let several = || target.bound(len * summands).primes().map(Primes::Several);
        let primes = own.or_else(several).expect("four primes hold any sum of products of words");
        let system = System::new(kernel, primes, target, len * summands);
        let parallel = threads_for(Rates::of(kernel).transform_ns(primes, len)) > 1;
        Cyclic { system, target, primes, len, summands, parallel }
    }

    fn planes(&self) -> Planes {
        let (count, words) = (self.primes.count(), self.primes.words(self.len));
        require_memory(8.0 * count as f64 * words as f64);
        Planes::new(count, words)
    }

    /// Transforms at most `len` reduced residues, or limbs.
    pub fn forward(&self, words: &[u64]) -> Spectrum {
        let input = Coefficients::words(words, self.target.largest_word());
        Spectrum(within_pool(self.parallel, || {
            self.system.forward(input, self.planes(), self.parallel)
        }))
    }

    /// Those coefficients of the sum of one or more products.
    pub fn sum_of_products(
        &self,
        pairs: &[(&Spectrum, &Spectrum)],
        range: Range<usize>,
    ) -> Vec<u64> {
        self.coefficients(pairs, range).0
    }

    /// The `len` limbs of a product of natural numbers. Zero may come as all ones.
    pub fn wrapped_product(&self, a: &Spectrum, b: &Spectrum) -> Vec<u64> {
        let (mut limbs, mut carry) = self.coefficients(&[(a, b)], 0..self.len);
        while carry != 0 {
            carry = add_carry(&mut limbs, carry);
        }
        limbs
    }

    fn coefficients(
        &self,
        pairs: &[(&Spectrum, &Spectrum)],
        range: Range<usize>,
    ) -> (Vec<u64>, u128) {
        assert!((1..=self.summands).contains(&pairs.len()) && range.end <= self.len);
        let (mut planes, mut output) = (self.planes(), zeroed_words(range.len()));
        let carry = within_pool(self.parallel, || {
            for_each(self.parallel, planes.iter_mut().enumerate(), |(prime, words)| {
                let factors: SmallVec<[_; 4]> =
                    pairs.iter().map(|(a, b)| [a.0.plane(prime), b.0.plane(prime)]).collect();
                let transform = self.system.transform(prime, Task::Sum(&factors), self.parallel);
                transform.run(&mut [Operand { words, filled: 0 }]);
            });
            self.system.store(&planes, range.start, &mut output, self.parallel)
        });
        (output, carry)
    }
}
