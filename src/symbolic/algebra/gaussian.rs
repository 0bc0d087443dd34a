//! Factors Gaussian integers.

use num_complex::Complex;

use super::AlgebraError;
use super::factor::verbatim_product;
use crate::expr::{Context, Expr, Result, sym};
use crate::number::Integer;
use crate::ring::{factor_integer, modular_roots};

type Gaussian = Complex<Integer>;

/// A unit times powers of primes from the first quadrant, not simplified until used.
pub fn factor_gaussian_integer(cx: &Context, e: &Expr) -> Result {
    let Some((Expr::Int(re), Expr::Int(im))) = cx.expand(e)?.as_complex_number() else {
        return Err(AlgebraError::NoGaussianInteger(e.clone()).into());
    };
    if re.is_zero() && im.is_zero() {
        return Ok(Expr::ZERO);
    }
    let mut rest = Gaussian { re, im };
    let mut powers = Vec::new();
    for prime in factor_integer(&norm(&rest)).into_iter().flat_map(|(prime, _)| primes_above(prime))
    {
        let mut count = 0;
        while let Some(quotient) = exact_quotient(&rest, &prime) {
            (rest, count) = (quotient, count + 1);
        }
        let written = match cx.mul(&prime.im.into(), &Expr::I)? {
            imaginary if imaginary.is_zero() => prime.re.into(),
            imaginary => Expr::verbatim(sym::PLUS, [prime.re.into(), imaginary]),
        };
        powers.extend((count > 0).then_some((written, count)));
    }
    if !rest.im.is_zero() {
        powers.insert(0, (Expr::I, 1));
    }
    let size = verbatim_product(powers.into_iter());
    match (rest.re + rest.im).is_negative() {
        true if size.is_verbatim() => Ok(Expr::verbatim(sym::MINUS, [size])),
        true => cx.neg(&size),
        false => Ok(size),
    }
}

fn norm(value: &Gaussian) -> Integer {
    &value.re * &value.re + &value.im * &value.im
}

fn exact_quotient(dividend: &Gaussian, divisor: &Gaussian) -> Option<Gaussian> {
    let re = &dividend.re * &divisor.re + &dividend.im * &divisor.im;
    let im = &dividend.im * &divisor.re - &dividend.re * &divisor.im;
    Some(Gaussian {
        re: re.checked_div_exact(&norm(divisor))?,
        im: im.checked_div_exact(&norm(divisor))?,
    })
}

/// A prime that is a sum of two squares is written so by Cornacchia's algorithm.
fn primes_above(prime: Integer) -> Vec<Gaussian> {
    let roots = modular_roots(&(&prime - Integer::ONE), &Integer::TWO, &vec![(prime.clone(), 1)]);
    let Some(root) = roots.into_iter().next() else {
        return vec![Gaussian { re: prime, im: Integer::ZERO }];
    };
    let (mut high, mut low) = (prime.clone(), root);
    while &low * &low > prime {
        (high, low) = (low.clone(), high.mod_floor(&low));
    }
    let other = (prime - &low * &low).isqrt();
    vec![Gaussian { re: other.clone(), im: low.clone() }, Gaussian { re: low, im: other }]
}
