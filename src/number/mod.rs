//! Integers, rationals, residues, floats and number theory.

#[macro_use]
mod forward;

mod bernoulli;
mod bigfloat;
mod continued_fraction;
mod counting;
pub mod enumeration;
mod integer;
mod natural;
pub mod partition_counts;
mod partitions;
pub mod permutations;
mod random;
mod rational;
mod residues;
mod sequences;
mod theory;
mod word_modulus;

pub use bernoulli::{bernoulli, euler_number};
pub use bigfloat::{BigComplex, BigFloat};
pub use continued_fraction::{convergents, partial_quotients, sqrt_period};
pub use counting::{binomial, factorial, fibonacci_pair, progression_product};
pub use integer::Integer;
pub use partitions::{bell, stirling_first, stirling_second};
pub use random::RandomState;
pub use rational::Rational;
pub use residues::Residues;
pub use sequences::{
    capped_size, divisor_sum, double_factorial, euler_polynomial_at_zero, moebius, signed_binomial,
    signed_fibonacci_pair,
};
pub use theory::*;
pub use word_modulus::WordModulus;
