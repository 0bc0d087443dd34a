//! The number theory that computes with residues: primes, factors and the group of units.

mod arithmetic_functions;
mod ecm;
mod factor;
mod logarithm;
mod primality;
mod roots;
#[cfg(test)]
mod tests;
mod units;

pub use arithmetic_functions::{divisor_sum, moebius};
pub use factor::{Factors, divisors, factor_integer, perfect_power, trial_divide, unfactor};
pub use logarithm::{logarithm_in, order_in, roots_in};
pub use primality::{is_prime, next_prime, previous_prime};
pub use roots::modular_roots;
pub use units::{Cycle, Units, carmichael, cyclic_factors, primitive_root, totient};
