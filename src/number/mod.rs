//! Integers, rationals, floats, and the number theory that needs no ring.

#[macro_use]
mod forward;

pub mod ball;
mod bernoulli;
mod bigfloat;
mod congruence;
mod continued_fraction;
mod counting;
pub mod enumeration;
mod integer;
pub mod natural;
pub mod partition_counts;
mod partitions;
pub mod permutations;
mod random;
mod rational;
mod sequences;
mod sieve;
mod word_modulus;
mod word_primality;

pub use bernoulli::{bernoulli, euler_number};
pub use bigfloat::{BigComplex, BigFloat};
pub use congruence::{chinese_remainder, jacobi, rational_reconstruction};
pub use continued_fraction::{convergents, partial_quotients, sqrt_period};
pub use counting::{binomial, factorial, fibonacci_pair, progression_product, require_integers};
pub use integer::Integer;
pub use partitions::{bell, stirling_first, stirling_second};
pub use random::RandomState;
pub use rational::Rational;
pub use sequences::{
    capped_size, double_factorial, euler_polynomial_at_zero, signed_binomial, signed_fibonacci_pair,
};
pub use sieve::primes_in;
pub use word_modulus::WordModulus;
pub use word_primality::{TINY_PRIMES, is_prime_word};
