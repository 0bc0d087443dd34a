//! Square roots as cyclotomic numbers, through Gauss sums, and the way back.

use super::{CyclotomicField, PrimePart, Sum};
use crate::number::{Rational, jacobi};

/// `coefficient * sqrt(radicand)`, times `i` if it is imaginary. The radicand is square-free.
#[derive(Debug, PartialEq)]
pub struct Radical {
    pub coefficient: Rational,
    pub radicand: u64,
    pub is_imaginary: bool,
}

fn is_square(residue: u64, prime: u64) -> bool {
    jacobi(&residue.into(), &prime.into()) == 1
}

impl CyclotomicField {
    /// The square root of a prime that divides the order, which is a multiple of 8.
    pub fn sqrt_of_prime(&self, prime: u64) -> Sum {
        let eighth = self.order() / 8;
        if prime == 2 {
            return [(eighth, Rational::ONE), (3 * eighth, -Rational::ONE)].into_iter().collect();
        }
        // The Gauss sum of a prime 4k+3 is i times the root.
        let rotation = if prime % 4 == 3 { 6 * eighth } else { 0 };
        let term = |residue| {
            let sign = if is_square(residue, prime) { 1 } else { -1 };
            (self.order.add(self.order() / prime * residue, rotation), sign.into())
        };
        self.normal((1..prime).map(term).collect())
    }

    /// A normal sum as a sum of square roots of integers, if it is one.
    pub fn radicals(&self, sum: &Sum) -> Option<Vec<Radical>> {
        self.radicals_over(sum.clone(), &self.parts)
    }

    fn radicals_over(&self, sum: Sum, parts: &[PrimePart]) -> Option<Vec<Radical>> {
        let Some((part, smaller)) = parts.split_first().filter(|(part, _)| part.prime > 2) else {
            return self.radicals_of_eighths(sum);
        };
        let mut by_digit = self.by_digit(sum, part);
        let constant = by_digit.remove(&0).unwrap_or_default();
        if by_digit.is_empty() {
            return self.radicals_over(constant, smaller);
        }
        let prime = part.prime;
        if (by_digit.len() as u64) < prime / 2
            || by_digit.keys().any(|digit| digit % part.side() != 0)
        {
            return None;
        }
        let zero = Sum::default();
        let shared_by = |squares: bool| {
            let corners = (1..prime).filter(|&corner| is_square(corner, prime) == squares);
            let mut values =
                corners.map(|corner| by_digit.get(&(corner * part.side())).unwrap_or(&zero));
            values.next().filter(|first| values.all(|value| value == *first))
        };
        // With the Gauss sum g, the roots at squares add up to (g-1)/2, and the others to (-g-1)/2.
        let (squares, others) = (shared_by(true)?, shared_by(false)?);
        let plain = constant.minus(&squares.plus(others).scaled(&Rational::HALF));
        let of_gauss_sum = squares.minus(others).scaled(&Rational::HALF);
        let mut radicals = self.radicals_over(self.normal_over(plain, smaller), smaller)?;
        for mut radical in self.radicals_over(self.normal_over(of_gauss_sum, smaller), smaller)? {
            radical.radicand *= prime;
            if prime % 4 == 3 {
                if radical.is_imaginary {
                    radical.coefficient = -radical.coefficient;
                }
                radical.is_imaginary ^= true;
            }
            radicals.push(radical);
        }
        Some(radicals)
    }

    /// For a normal sum of roots whose orders are powers of two.
    fn radicals_of_eighths(&self, sum: Sum) -> Option<Vec<Radical>> {
        let mut eighths = [const { Rational::ZERO }; 4];
        for (exponent, coefficient) in sum.0 {
            let turn = (8 * exponent % self.order() == 0).then(|| 8 * exponent / self.order())?;
            eighths[turn as usize] = coefficient;
        }
        let [one, first, i, third] = eighths;
        let (real, imaginary) =
            (&(&first - &third) * &Rational::HALF, &(&first + &third) * &Rational::HALF);
        let all = [(one, 1, false), (i, 1, true), (real, 2, false), (imaginary, 2, true)];
        let radicals = all.map(|(coefficient, radicand, is_imaginary)| Radical {
            coefficient,
            radicand,
            is_imaginary,
        });
        Some(radicals.into_iter().filter(|radical| !radical.coefficient.is_zero()).collect())
    }
}
