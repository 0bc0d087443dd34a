//! Numbers: their kinds, number theory, counting, and finite fields.

mod bits;
mod continued_fractions;
mod factorial_forms;
mod factorials;
mod finite_fields;
mod gamma;
mod kinds;
mod orthogonal;
mod primes;
mod random;
mod residue_tables;
mod residues;
mod sequences;
mod units;
mod zeta;

pub(super) use finite_fields::setting::{current_field, field_recipe};

use crate::eval::Topic;
use crate::expr::Expr;

pub const TOPICS: &[Topic] = &[
    Topic { title: "Kinds of numbers", builtins: kinds::BUILTINS },
    Topic { title: "Primes and divisors", builtins: primes::BUILTINS },
    Topic { title: "Residues", builtins: residues::BUILTINS },
    Topic { title: "Units modulo n", builtins: units::BUILTINS },
    Topic { title: "Tables modulo n", builtins: residue_tables::BUILTINS },
    Topic { title: "Finite fields: choosing one", builtins: finite_fields::setting::BUILTINS },
    Topic { title: "Finite fields: arithmetic", builtins: finite_fields::arithmetic::BUILTINS },
    Topic { title: "Finite fields: structure", builtins: finite_fields::structure::BUILTINS },
    Topic { title: "Finite fields: polynomials", builtins: finite_fields::polynomials::BUILTINS },
    Topic { title: "Finite fields: matrices", builtins: finite_fields::matrices::BUILTINS },
    Topic { title: "Continued fractions", builtins: continued_fractions::BUILTINS },
    Topic { title: "Factorials and binomials", builtins: factorials::BUILTINS },
    Topic { title: "Rewriting factorials", builtins: factorial_forms::BUILTINS },
    Topic { title: "Gamma and beta", builtins: gamma::BUILTINS },
    Topic { title: "Integer sequences", builtins: sequences::BUILTINS },
    Topic { title: "Orthogonal polynomials", builtins: orthogonal::BUILTINS },
    Topic { title: "Bernoulli numbers and zeta", builtins: zeta::BUILTINS },
    Topic { title: "Bits", builtins: bits::BUILTINS },
    Topic { title: "Random numbers", builtins: random::BUILTINS },
];

#[derive(Debug, thiserror::Error)]
enum NumberError {
    #[error("expected a positive integer that is no square, found {0:#}")]
    Square(Expr),
    #[error("expected a number that is not negative, found {0:#}")]
    Negative(Expr),
    #[error("expected a list of pairs [prime, exponent] as ifactors gives them, found {0:#}")]
    NotFactors(Expr),
    #[error("expected a positive integer or a positive float, found {0:#}")]
    RandomBound(Expr),
    #[error("expected a random state, found {0:#}")]
    NotRandomState(Expr),
}
