//! Mixed-radix Cooley-Tukey by decimation in time, with Rader's method for large primes.

use std::iter::{repeat_n, successors};

use super::RootedModule;
use crate::limits::checkpoint;
use crate::number::WordModulus;
use crate::ring::{factor_integer, primitive_root};

/// The stages of a transform, one for each prime factor of its length.
#[derive(Debug, PartialEq)]
pub struct Plan {
    stages: Vec<Stage>,
    /// Which input stands at each place before the first stage.
    order: Vec<usize>,
}

/// How short transforms are joined, a prime number of them at a time.
#[derive(Debug, PartialEq)]
enum Stage {
    Butterfly,
    PlainSums {
        radix: usize,
    },
    /// Listed by the powers of a generator, the sums are one cyclic convolution.
    Rader {
        generator_powers: Vec<usize>,
    },
}

/// The prime factors of a positive length, ascending, with repeats.
pub fn prime_factors(len: usize) -> Vec<usize> {
    let repeated = |(prime, count): &(crate::number::Integer, u32)| {
        repeat_n(prime.low_limb() as usize, *count as usize)
    };
    factor_integer(&len.into()).iter().flat_map(repeated).collect()
}

/// The indices in the order of their reversed digits, for stages of these radices.
pub fn digit_reversal(radices: &[usize]) -> Vec<usize> {
    radices.iter().fold(vec![0], |order, &radix| {
        (0..radix).flat_map(|digit| order.iter().map(move |index| index * radix + digit)).collect()
    })
}

impl Plan {
    /// The plan for a positive length over a ring.
    pub fn new<R: RootedModule>(ring: &R, len: usize) -> Plan {
        let stage = |&radix: &usize| match radix {
            2 if ring.half_turn_negates() => Stage::Butterfly,
            _ if radix < R::RADER_FROM => Stage::PlainSums { radix },
            _ => Stage::Rader { generator_powers: generator_powers(radix) },
        };
        let radices = prime_factors(len);
        Plan { stages: radices.iter().map(stage).collect(), order: digit_reversal(&radices) }
    }

    /// The sums of `input[j] * w^(j*k)`, in the order of `k`.
    pub fn run<R: RootedModule>(&self, ring: &R, input: &[R::Element]) -> Vec<R::Element> {
        let mut values: Vec<_> = self.order.iter().map(|&index| input[index].clone()).collect();
        let mut span = 1;
        for stage in &self.stages {
            let size = span * stage.radix();
            for block in values.chunks_mut(size) {
                stage.join(ring, block, input.len() / size);
            }
            span = size;
        }
        values
    }
}

fn generator_powers(prime: usize) -> Vec<usize> {
    let generator = primitive_root(&prime.into()).expect("a prime has one").low_limb();
    let field = WordModulus::new(prime as u64);
    let powers = successors(Some(1), |&power| Some(field.mul(power, generator)));
    powers.take(prime - 1).map(|power| power as usize).collect()
}

impl Stage {
    fn radix(&self) -> usize {
        match self {
            Stage::Butterfly => 2,
            Stage::PlainSums { radix } => *radix,
            Stage::Rader { generator_powers } => generator_powers.len() + 1,
        }
    }

    /// Joins the transforms that lie side by side in a block into one at the root `w^step`.
    fn join<R: RootedModule>(&self, ring: &R, block: &mut [R::Element], step: usize) {
        let radix = self.radix();
        let span = block.len() / radix;
        if let Stage::Butterfly = self {
            let (low, high) = block.split_at_mut(span);
            for (offset, (low, high)) in low.iter_mut().zip(high).enumerate() {
                checkpoint();
                let twiddled = ring.rotate(high, offset * step);
                (*low, *high) = (ring.add(low, &twiddled), ring.sub(low, &twiddled));
            }
            return;
        }
        let mut twiddled = Vec::with_capacity(radix);
        for offset in 0..span {
            twiddled.clear();
            let twiddle = |digit| ring.rotate(&block[digit * span + offset], digit * offset * step);
            twiddled.extend((0..radix).map(twiddle));
            let put = |digit, value| block[digit * span + offset] = value;
            match self {
                Stage::Rader { generator_powers } => {
                    rader(ring, &twiddled, generator_powers, span * step, put)
                }
                _ => plain_sums(ring, &twiddled, span * step, put),
            }
        }
    }
}

/// A transform at the root `w^step`, straight from its definition.
fn plain_sums<R: RootedModule>(
    ring: &R,
    values: &[R::Element],
    step: usize,
    mut put: impl FnMut(usize, R::Element),
) {
    let order = values.len() * step;
    for k in 0..values.len() {
        checkpoint();
        let wrapped = |power: usize| if power < order { power } else { power - order };
        put(k, ring.combine(values, successors(Some(0), |power| Some(wrapped(power + k * step)))));
    }
}

/// A transform of prime length at the root `w^step`.
fn rader<R: RootedModule>(
    ring: &R,
    values: &[R::Element],
    generator_powers: &[usize],
    step: usize,
    mut put: impl FnMut(usize, R::Element),
) {
    let inverse_powers = generator_powers[..1].iter().chain(generator_powers[1..].iter().rev());
    let permuted: Vec<_> = inverse_powers.map(|&index| values[index].clone()).collect();
    let powers: Vec<_> = generator_powers.iter().map(|power| power * step).collect();
    put(0, ring.combine(values, std::iter::repeat(0)));
    for (&k, sum) in generator_powers.iter().zip(ring.convolve_with_powers(&permuted, &powers)) {
        put(k, ring.add(&values[0], &sum));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Polynomials in `w` modulo `w^n - 1`. What holds here holds in every ring.
    struct Formal;

    impl RootedModule for Formal {
        type Element = Vec<u32>;

        const RADER_FROM: usize = 7;

        fn add(&self, a: &Vec<u32>, b: &Vec<u32>) -> Vec<u32> {
            a.iter().zip(b).map(|(a, b)| a + b).collect()
        }

        fn sub(&self, _: &Vec<u32>, _: &Vec<u32>) -> Vec<u32> {
            panic!("no power of a formal root is -1")
        }

        fn rotate(&self, value: &Vec<u32>, power: usize) -> Vec<u32> {
            let mut rotated = value.clone();
            rotated.rotate_right(power);
            rotated
        }

        fn half_turn_negates(&self) -> bool {
            false
        }
    }

    #[test]
    fn every_length_needs_only_a_root_whose_power_is_one() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in 1..=50 {
            let constant = |value| [vec![value], vec![0; len - 1]].concat();
            let input: Vec<_> = (0..len).map(|_| constant(random.u32(..1 << 20))).collect();
            let plain = |k| Formal.combine(&input, (0..len).map(|j| j * k % len));
            let expected: Vec<_> = (0..len).map(plain).collect();
            assert_eq!(Plan::new(&Formal, len).run(&Formal, &input), expected, "length {len}");
        }
    }

    #[test]
    fn small_primes_are_summed_and_large_ones_convolved() {
        let rader = Stage::Rader { generator_powers: vec![1, 3, 2, 6, 4, 5] };
        assert_eq!(Plan::new(&Formal, 21).stages, [Stage::PlainSums { radix: 3 }, rader]);
    }

    #[test]
    fn digits_are_reversed_in_mixed_radix() {
        assert_eq!(digit_reversal(&[2, 2, 2]), [0, 4, 2, 6, 1, 5, 3, 7]);
        assert_eq!(digit_reversal(&[2, 3]), [0, 3, 1, 4, 2, 5]);
    }
}
