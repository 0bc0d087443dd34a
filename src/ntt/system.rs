//! The primes that one computation runs modulo, and the way into and out of them.

use std::sync::{Arc, Mutex, PoisonError};

use super::bands::for_each_column;
use super::basis::{Basis, Bound};
use super::crt::{Output, Reconstruction, WordWeights, add_carry};
use super::kernel::buffer::{LINE_WORDS, Scratch};
use super::kernel::{Kernel, PrimeKernel, TILE};
use super::prime::{NARROW_BITS, Prime, WIDE_BITS};
use super::reduce::{Coefficients, reduce};
use super::transform::{Task, Transform};
use crate::limits::checkpoint;
use crate::threads::{for_each, threads};

/// What the coefficients of a result are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// Integers, as rows of [`Bound::limbs`] two's-complement limbs.
    Integers(Bound),
    /// Residues modulo a word.
    Residues(u64),
    /// The limbs of a natural number.
    Limbs,
}

impl Target {
    /// The bound on sums of this many products.
    pub(super) fn bound(self, summands: usize) -> Bound {
        match self {
            Target::Integers(bound) => bound,
            _ => Bound::of_words(self.largest_word(), summands),
        }
    }

    pub(super) fn largest_word(self) -> u64 {
        if let Target::Residues(modulus) = self { modulus - 1 } else { u64::MAX }
    }
}

/// Which primes transforms run modulo.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primes {
    /// The modulus of the coefficients, which has the roots of unity itself.
    Own(u64),
    /// This many 50-bit primes, joined by the Chinese remainder theorem.
    Several(usize),
}

impl Primes {
    /// The modulus itself, if it has the roots for a transform of `points` points.
    pub(super) fn own(kernel: Kernel, modulus: u64, points: usize) -> Option<Primes> {
        let could = modulus < 1 << WIDE_BITS
            && (modulus - 1).trailing_zeros() >= points.next_power_of_two().ilog2();
        (could && own_field(kernel, modulus).is_some()).then_some(Primes::Own(modulus))
    }

    pub fn count(self) -> usize {
        match self {
            Primes::Own(_) => 1,
            Primes::Several(count) => count,
        }
    }

    /// The width of a vector lane: 32 or 64.
    pub fn lane_bits(self) -> usize {
        if matches!(self, Primes::Own(modulus) if modulus < 1 << NARROW_BITS) { 32 } else { 64 }
    }

    /// The words that this many points take modulo one prime.
    pub(super) fn words(self, points: usize) -> usize {
        points * self.lane_bits() / 64
    }
}

/// The tables for a user's modulus; the last few are kept.
fn own_field(kernel: Kernel, modulus: u64) -> Option<Arc<dyn PrimeKernel>> {
    const KEPT: usize = 32;
    type Entry = ((Kernel, u64), Option<Arc<dyn PrimeKernel>>);
    static RECENT: Mutex<Vec<Entry>> = Mutex::new(Vec::new());
    let mut recent = RECENT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, field)) = recent.iter().rfind(|(key, _)| *key == (kernel, modulus)) {
        return field.clone();
    }
    if recent.len() == KEPT {
        recent.remove(0);
    }
    let field = Prime::new(modulus).map(|prime| kernel.field(prime));
    recent.push(((kernel, modulus), field.clone()));
    field
}

pub enum System {
    Own(Arc<dyn PrimeKernel>),
    Several(Reconstruction),
}

/// One block of words for each of some primes.
pub struct Planes {
    scratch: Scratch,
    words: usize,
}

impl Planes {
    pub fn new(count: usize, words: usize) -> Planes {
        Planes { scratch: Scratch::new(count * Planes::stride(words)), words }
    }

    /// Planes a power of two apart would compete for the same few cache sets.
    fn stride(words: usize) -> usize {
        words + 5 * LINE_WORDS
    }

    pub fn plane(&self, index: usize) -> &[u64] {
        &self.scratch[index * Planes::stride(self.words)..][..self.words]
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut [u64]> {
        let words = self.words;
        self.scratch.chunks_exact_mut(Planes::stride(words)).map(move |plane| &mut plane[..words])
    }
}

impl System {
    /// `primes` must suit the target and its sums of `summands` products.
    pub fn new(kernel: Kernel, primes: Primes, target: Target, summands: usize) -> System {
        match primes {
            Primes::Own(modulus) => {
                System::Own(own_field(kernel, modulus).expect("the modulus has roots"))
            }
            Primes::Several(count) => System::Several(Reconstruction {
                basis: Basis::get(kernel, count),
                bound: target.bound(summands),
                output: match target {
                    Target::Integers(_) => Output::Rows,
                    Target::Residues(modulus) => Output::Residues(WordWeights::new(count, modulus)),
                    Target::Limbs => Output::Carried,
                },
            }),
        }
    }

    pub fn transform<'a>(&'a self, prime: usize, task: Task<'a>, parallel: bool) -> Transform<'a> {
        let (field, scale) = match self {
            System::Own(field) => (field, 1),
            System::Several(crt) => (&crt.basis.fields[prime], crt.basis.scales[prime]),
        };
        Transform { field: &**field, task, scale, parallel }
    }

    /// The words that one coefficient takes in the output.
    pub fn output_width(&self) -> usize {
        match self {
            System::Own(_) => 1,
            System::Several(crt) => crt.output_width(),
        }
    }

    /// Writes `input` to the start of a block for each prime from `first_prime` on, and returns
    /// how many words of each that fills.
    pub fn load<'a>(
        &self,
        input: Coefficients,
        first_prime: usize,
        blocks: impl Iterator<Item = &'a mut [u64]>,
        parallel: bool,
    ) -> usize {
        let per_word = if let System::Own(field) = self { field.points_per_word() } else { 1 };
        let filled = input.count().next_multiple_of(TILE) / per_word;
        let rows = blocks.map(|block| &mut block[..filled]).collect();
        for_each_column(parallel, rows, &|offset, rows| {
            let input = input.part(offset * per_word, rows[0].len() * per_word);
            match self {
                System::Own(field) => field.load(input.limbs, rows[0]),
                System::Several(crt) => reduce(crt.basis, first_prime, input, rows),
            }
        });
        filled
    }

    /// Fills `output` from points `first..` of the results of inverse transforms. Returns what a
    /// natural number carries out of its end.
    pub fn store(&self, planes: &Planes, first: usize, output: &mut [u64], parallel: bool) -> u128 {
        // A huge page, so that threads seldom fault on the same one.
        const MAX_WORDS: usize = 1 << 18;
        let width = self.output_width();
        let share = if parallel { output.len() / (4 * threads()) } else { MAX_WORDS };
        let step = (share.clamp(1, MAX_WORDS) / width + 1).next_multiple_of(TILE);
        in_parts(output, step * width, parallel, &|index, part| match self {
            System::Own(field) => {
                field.store(planes.plane(0), first + index * step, part);
                0
            }
            System::Several(crt) => crt.run(&planes.scratch, first + index * step, part),
        })
    }
}

/// Fills numbered parts of `len` words by `fill`, which returns a carry for the next part.
/// Returns the carry out of the end.
pub fn in_parts(
    output: &mut [u64],
    len: usize,
    parallel: bool,
    fill: &(dyn Fn(usize, &mut [u64]) -> u128 + Sync),
) -> u128 {
    if output.len() <= len {
        return fill(0, output);
    }
    let mut carries = vec![0; output.len().div_ceil(len)];
    for_each(
        parallel,
        output.chunks_mut(len).zip(&mut carries).enumerate(),
        |(index, (part, carry))| {
            checkpoint();
            *carry = fill(index, part);
        },
    );
    output.chunks_mut(len).zip(carries).fold(0, |carry, (part, own)| add_carry(part, carry) + own)
}
