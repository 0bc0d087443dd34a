//! The first few primes of exact products, with the constants that reconstruction needs.

use std::sync::{Arc, LazyLock, OnceLock};

use num_bigint::BigUint;

use super::kernel::{DIGIT_BITS, DIGIT_MASK, Kernel, PrimeKernel};
use super::prime::{MAX_PRIMES, Prime, crt_prime, mul_mod, pow_mod};

/// Sums of `residue / prime` are fixed-point numbers with this many bits after the point.
pub const FRACTION_BITS: u32 = 49;

/// What is known of the coefficients of a result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    /// No absolute value is above two to this power.
    pub log2: f64,
    /// Whether any may be negative.
    pub signed: bool,
}

impl Bound {
    /// Covers the rounding of logarithms, and the error of the estimated quotient in `crt`.
    const MARGIN: f64 = 1e-4;

    /// For a sum of `summands` products of numbers below `2^bits[0]` and `2^bits[1]`.
    pub fn of_product(bits: [u64; 2], summands: usize, signed: bool) -> Bound {
        Bound { log2: (bits[0] + bits[1]) as f64 + (summands.max(1) as f64).log2(), signed }
    }

    /// For a sum of `summands` products of words that are at most `largest`.
    pub(super) fn of_words(largest: u64, summands: usize) -> Bound {
        let largest = largest.max(1) as f64;
        Bound { log2: (largest * largest * summands.max(1) as f64).log2(), signed: false }
    }

    /// The bits of two's complement that hold every coefficient.
    pub fn bits(self) -> u64 {
        (self.log2 + Bound::MARGIN) as u64 + 2
    }

    pub fn limbs(self) -> usize {
        self.bits().div_ceil(64) as usize
    }

    /// The fewest primes whose product tells all coefficients apart, if there are that many.
    pub fn primes(self) -> Option<usize> {
        let needed = self.log2 + f64::from(self.signed) + Bound::MARGIN;
        capacities().iter().position(|&capacity| capacity > needed).map(|index| index + 1)
    }
}

/// log2 of the product of the first prime, of the first two, and so on.
pub fn capacities() -> &'static [f64] {
    static CAPACITIES: LazyLock<Vec<f64>> = LazyLock::new(|| {
        let add = |sum: &mut f64, index| {
            *sum += (crt_prime(index) as f64).log2();
            Some(*sum)
        };
        (0..MAX_PRIMES).scan(0.0, add).collect()
    });
    &CAPACITIES
}

/// With `P` the product of the primes, a number is `sum(y[i] * P/p[i]) - q * P`, where `y[i]` is
/// its residue times `scales[i]`, and `q` comes from `sum(y[i] / p[i])`.
pub struct Basis {
    pub kernel: Kernel,
    pub fields: Vec<Arc<dyn PrimeKernel>>,
    pub scales: Vec<u64>,
    /// Each `1/p[i]`, with [`FRACTION_BITS`] bits and a digit after the point.
    pub reciprocals: Vec<u64>,
    /// For each digit, that digit of each `P/p[i]` and then of `-P`.
    columns: Vec<u64>,
    /// For each prime, the place value of each digit.
    places: Vec<u64>,
}

type PerKernel<T> = [[OnceLock<T>; MAX_PRIMES]; Kernel::ALL.len()];

impl Basis {
    pub fn get(kernel: Kernel, primes: usize) -> &'static Basis {
        static BASES: PerKernel<Basis> = [const { [const { OnceLock::new() }; _] }; _];
        BASES[kernel as usize][primes - 1].get_or_init(|| Basis::new(kernel, primes))
    }

    fn new(kernel: Kernel, count: usize) -> Basis {
        let primes: Vec<u64> = (0..count).map(crt_prime).collect();
        let product: BigUint = primes.iter().product();
        let digits = count + 1;
        let mut terms: Vec<BigUint> = primes.iter().map(|p| &product / p).collect();
        terms.push((BigUint::from(1u8) << (digits * DIGIT_BITS as usize)) - product);
        let digit = |term: &BigUint, index: usize| {
            (term >> (index * DIGIT_BITS as usize)).iter_u64_digits().next().unwrap_or(0)
                & DIGIT_MASK
        };
        let scale = |&p: &u64| {
            let others = primes.iter().filter(|&&other| other != p);
            pow_mod(others.fold(1, |product, &other| mul_mod(product, other, p)), p - 2, p)
        };
        let places = |&p: &u64| {
            std::iter::successors(Some(1), move |&place| Some(mul_mod(place, 1 << DIGIT_BITS, p)))
                .take(digits)
        };
        let one = 1u128 << (FRACTION_BITS + DIGIT_BITS);
        Basis {
            kernel,
            fields: (0..count).map(|index| shared_field(kernel, index)).collect(),
            scales: primes.iter().map(scale).collect(),
            reciprocals: primes.iter().map(|&p| (one / u128::from(p)) as u64).collect(),
            columns: (0..digits)
                .flat_map(|index| terms.iter().map(move |term| digit(term, index)))
                .collect(),
            places: primes.iter().flat_map(places).collect(),
        }
    }

    /// One digit of each `P/p[i]`, and then of `-P`.
    pub fn column(&self, digit: usize) -> &[u64] {
        &self.columns[digit * (self.fields.len() + 1)..][..=self.fields.len()]
    }

    /// `2^exponent` modulo a prime, for a power up to the product of all.
    pub fn power_of_two(&self, prime: usize, exponent: u32) -> u64 {
        let place = self.places(prime)[(exponent / DIGIT_BITS) as usize];
        mul_mod(place, 1 << (exponent % DIGIT_BITS), crt_prime(prime))
    }

    /// The place values of the digits modulo a prime, for numbers up to the product of all.
    pub fn places(&self, prime: usize) -> &[u64] {
        &self.places[prime * (self.fields.len() + 1)..][..=self.fields.len()]
    }
}

fn shared_field(kernel: Kernel, index: usize) -> Arc<dyn PrimeKernel> {
    static FIELDS: PerKernel<Arc<dyn PrimeKernel>> = [const { [const { OnceLock::new() }; _] }; _];
    let build = || kernel.field(Prime::new(crt_prime(index)).expect("a prime has roots"));
    FIELDS[kernel as usize][index].get_or_init(build).clone()
}
