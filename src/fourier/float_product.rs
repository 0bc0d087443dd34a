//! Exact products of polynomials by the complex floating FFT, where its error is provably small.
//!
//! By Percival's theorem, a convolution by radix-2 transforms of `2^m` points is off by less than
//! `|a| |b| ((1+u)^(3m) (1+sqrt(5)u)^(3m+1) (1+t)^(3m) - 1)`, with Euclidean norms, the unit
//! roundoff `u`, and twiddle factors that are off by at most `t`.

use num_complex::Complex64;

use super::big_floats::Circle;
use super::{Plan, RootedModule};
use crate::limits::{checkpoint, require_memory};
use crate::number::{Integer, Rational};
use crate::poly::{BaseRing, Monomial, Poly};

const ROUNDOFF: f64 = f64::EPSILON / 2.0;
/// A twiddle factor is the rounded product of two that were rounded from far more places:
/// `2*u/sqrt(2) + sqrt(5)*u` is under this.
const TWIDDLE_ERROR: f64 = 4.0 * ROUNDOFF;
const TABLE_PLACES: u64 = 128;
/// Below one half, with room for the rounding of the bound itself.
const SAFE_ERROR: f64 = 0.499;
const POINT_BYTES: f64 = 96.0;

#[derive(Debug, PartialEq, thiserror::Error)]
#[error(
    "the floating FFT cannot promise exact integers here: its error bound is 2^{0:.1}, and rounding needs less than 1/2; the ntt method is exact at any size"
)]
pub struct TooImprecise(f64);

/// The product of polynomials with the same variables and ring.
pub fn float_product(left: &Poly, right: &Poly) -> Result<Poly, TooImprecise> {
    let (variables, ring) = (left.variables(), left.ring());
    if left.is_zero() || right.is_zero() {
        return Ok(Poly::zero(variables, ring));
    }
    let extents: Vec<f64> =
        left.degrees().iter().zip(right.degrees()).map(|(a, b)| (a + b + 1).to_f64()).collect();
    require_memory(2.0 * extents.iter().product::<f64>() * POINT_BYTES);
    let extents: Vec<usize> = extents.into_iter().map(|extent| extent as usize).collect();
    let len = extents.iter().product::<usize>().next_power_of_two();

    let log_bound = log2_norm(left) + log2_norm(right) + relative_error(len).log2();
    if log_bound >= SAFE_ERROR.log2() {
        return Err(TooImprecise(log_bound));
    }
    let sums = cyclic_product(&spread(left, &extents, len), &spread(right, &extents, len));
    let terms = sums.enumerate().filter(|(_, sum)| *sum != 0).map(|(cell, sum)| {
        checkpoint();
        (monomial_at(cell, &extents), ring.reduce(sum.into()))
    });
    let product = Poly::from_terms(variables, ring, terms);
    Ok(match ring {
        BaseRing::Rationals => product.over(&(left.denominator() * right.denominator())),
        _ => product,
    })
}

/// The error of a convolution of this many points, for operands of norm 1.
fn relative_error(len: usize) -> f64 {
    let levels = 3.0 * f64::from(len.ilog2());
    (levels * (ROUNDOFF + TWIDDLE_ERROR) + (levels + 1.0) * 5f64.sqrt() * ROUNDOFF).exp_m1()
}

fn log2_norm(poly: &Poly) -> f64 {
    let squares = poly.terms().map(|(_, coefficient)| poly.ring().balanced(coefficient).pow(2));
    squares.sum::<Integer>().log2() / 2.0
}

/// Kronecker substitution: the coefficients in a box with these extents.
fn spread(poly: &Poly, extents: &[usize], len: usize) -> Vec<Complex64> {
    let mut cells = vec![Complex64::ZERO; len];
    for (monomial, coefficient) in poly.terms() {
        let step = |cell, (variable, extent)| {
            cell * extent + monomial.exponent(variable).low_limb() as usize
        };
        let cell = extents.iter().enumerate().fold(0, step);
        cells[cell] = poly.ring().balanced(coefficient).to_f64().into();
    }
    cells
}

fn monomial_at(mut cell: usize, extents: &[usize]) -> Monomial {
    let mut exponents = vec![0; extents.len()];
    for (exponent, extent) in exponents.iter_mut().zip(extents).rev() {
        (*exponent, cell) = ((cell % extent) as u64, cell / extent);
    }
    Monomial::from_exponents(&exponents)
}

fn cyclic_product(a: &[Complex64], b: &[Complex64]) -> impl Iterator<Item = i64> + use<> {
    let len = a.len();
    let twiddles = Twiddles::new(len);
    let plan = Plan::new(&twiddles, len);
    let (a, b) = (plan.run(&twiddles, a), plan.run(&twiddles, b));
    // The inverse is the conjugate of the transform of the conjugate, and the result is real.
    let products: Vec<_> = a.iter().zip(b).map(|(a, b)| (a * b).conj()).collect();
    plan.run(&twiddles, &products).into_iter().map(move |sum| (sum.re / len as f64).round() as i64)
}

/// The first half of the powers of a root of unity, without any trust in the system's sine.
struct Twiddles(Vec<Complex64>);

impl Twiddles {
    fn new(len: usize) -> Twiddles {
        let table = |step: usize, count: usize| -> Vec<Complex64> {
            let circle = Circle::new(&Rational::new(step.into(), len.into()), count, TABLE_PLACES);
            let float = |part: &Integer| libm::scalbn(part.to_f64(), -(TABLE_PLACES as i32));
            circle.powers.iter().map(|z| Complex64::new(float(&z.re), float(&z.im))).collect()
        };
        let width = 1 << (len.ilog2() / 2);
        let (fine, coarse) = (table(1, width), table(width, len / width));
        Twiddles((0..len / 2).map(|power| coarse[power / width] * fine[power % width]).collect())
    }
}

impl RootedModule for Twiddles {
    type Element = Complex64;

    fn add(&self, a: &Complex64, b: &Complex64) -> Complex64 {
        a + b
    }

    fn sub(&self, a: &Complex64, b: &Complex64) -> Complex64 {
        a - b
    }

    fn rotate(&self, value: &Complex64, power: usize) -> Complex64 {
        value * self.0[power]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::Ints;

    #[test]
    fn the_product_is_exact_up_to_the_size_at_which_it_is_refused() {
        let mut random = fastrand::Rng::with_seed(4);
        for (len, mixed_signs) in [(1, false), (3, true), (64, false), (200, true)] {
            let is_accepted = |bits: &u32| {
                let mut operand = || {
                    let mut sign = || if mixed_signs && random.bool() { -1 } else { 1 };
                    let extremes: Vec<i64> = (0..len).map(|_| sign() * ((1 << bits) - 1)).collect();
                    Poly::from_ints(Ints::from_i64s(extremes), &BaseRing::Rationals)
                };
                let (a, b) = (operand(), operand());
                float_product(&a, &b).map(|product| assert_eq!(product, &a * &b)).is_ok()
            };
            let largest = (15..40).take_while(is_accepted).last();
            assert!(largest.is_some_and(|bits| bits <= 26), "{len} terms: {largest:?}");
        }
    }
}
