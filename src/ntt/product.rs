//! Carries out a recipe.

use smallvec::{SmallVec, smallvec};

use super::kernel::buffer::zeroed_words;
use super::kernel::{Kernel, TILE};
use super::overhang;
use super::recipe::{Operation, Problem, Recipe};
use super::reduce::Coefficients;
use super::system::{Planes, System, Target, in_parts};
use super::transform::{Operand, Task};
use crate::limits::require_memory;
use crate::threads::{for_each, within_pool};

impl Recipe {
    /// The coefficients of the result, in the form that the target says. A natural number gets
    /// one more limb, for the last carry.
    pub fn run(&self, a: Coefficients, b: Coefficients) -> Vec<u64> {
        require_memory(self.memory_bytes());
        let system =
            System::new(self.kernel, self.primes, self.problem.target, self.problem.short_len());
        let len = self.problem.result_len() * system.output_width();
        let mut result = zeroed_words(len + usize::from(self.problem.target == Target::Limbs));
        let (output, top) = result.split_at_mut(len);
        within_pool(self.threads > 1, || {
            let carry = match self.blocks {
                1 => system.store(&self.whole_product(&system, a, b), 0, output, self.threads > 1),
                _ if a.count() < b.count() => self.in_blocks(&system, b, a, output),
                _ => self.in_blocks(&system, a, b, output),
            };
            top.fill(carry as u64);
        });
        result
    }

    fn whole_product(&self, system: &System, a: Coefficients, b: Coefficients) -> Planes {
        let overhang = self.overhang();
        let words = self.primes.words(self.points + overhang.next_multiple_of(TILE));
        let count = self.primes.count();
        let (at_once, parallel) = (self.primes_at_once(), self.threads > 1);
        let mut results = Planes::new(count, words);
        let (task, mut others) = match self.problem.operation {
            Operation::Product => (Task::Product, Some(Planes::new(at_once, words))),
            Operation::Power(exponent) => (Task::Power(exponent), None),
        };
        for first in (0..count).step_by(at_once) {
            let filled =
                system.load(a, first, results.iter_mut().skip(first).take(at_once), parallel);
            let mut others = others.iter_mut().flat_map(|planes| {
                let filled = system.load(b, first, planes.iter_mut(), parallel);
                planes.iter_mut().map(move |words| Operand { words, filled })
            });
            let jobs =
                results.iter_mut().enumerate().skip(first).take(at_once).map(|(prime, words)| {
                    let mut operands: SmallVec<[_; 2]> = smallvec![Operand { words, filled }];
                    operands.extend(others.next());
                    (prime, operands)
                });
            for_each(parallel, jobs, |(prime, mut operands)| {
                let transform = system.transform(prime, task, parallel);
                match overhang {
                    0 => transform.run(&mut operands),
                    _ => overhang::run(&transform, &mut operands, overhang),
                }
            });
        }
        results
    }

    /// Overlap-save: each block of the result is the unspoilt part of one cyclic product.
    fn in_blocks(
        &self,
        system: &System,
        long: Coefficients,
        short: Coefficients,
        output: &mut [u64],
    ) -> u128 {
        let (count, words) = (self.primes.count(), self.primes.words(self.points));
        let parallel = self.threads > 1;
        let few_blocks = parallel && self.blocks < 8 * self.threads;
        let spectra = system.forward(short, Planes::new(count, words), few_blocks);
        let step = self.points - self.problem.overlap();
        in_parts(output, step * system.output_width(), parallel, &|index, part| {
            let skipped = self.problem.overlap().min(index * step);
            let input = long.part(index * step - skipped, skipped + step);
            let mut planes = Planes::new(count, words);
            let filled = system.load(input, 0, planes.iter_mut(), few_blocks);
            for (prime, words) in planes.iter_mut().enumerate() {
                let transform =
                    system.transform(prime, Task::Times(spectra.plane(prime)), few_blocks);
                transform.run(&mut [Operand { words, filled }]);
            }
            system.store(&planes, skipped, part, few_blocks)
        })
    }
}

impl System {
    /// The transforms of `input` for all primes, in `planes`.
    pub fn forward(&self, input: Coefficients, mut planes: Planes, parallel: bool) -> Planes {
        let filled = self.load(input, 0, planes.iter_mut(), parallel);
        for_each(parallel, planes.iter_mut().enumerate(), |(prime, words)| {
            self.transform(prime, Task::Forward, parallel).run(&mut [Operand { words, filled }]);
        });
        planes
    }
}

impl Recipe {
    /// For the product of two natural numbers with this many limbs, at least one each.
    pub fn for_limbs(lens: [usize; 2], square: bool, kernel: Kernel) -> Recipe {
        let operation = if square { Operation::Power(2) } else { Operation::Product };
        let problem = Problem { lens, bits: [64; 2], operation, target: Target::Limbs };
        Recipe::new(problem, kernel).expect("four primes hold any sum of products of limbs")
    }

    pub fn run_on_words(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let largest = self.problem.target.largest_word();
        self.run(Coefficients::words(a, largest), Coefficients::words(b, largest))
    }
}
