//! Logarithms, exponentials and powers of series.

use super::blocks::Blocks;
use super::recurrence::{Taps, is_plain};
use super::{divide, inverse, times_indices};
use crate::number::Integer;
use crate::poly::univariate::{
    ConvolutionRing, Dense, clipped, mul_low, scale, significant, window,
};
use crate::ring::Divided;

/// `x f' / f`.
pub fn log_derivative<R: ConvolutionRing>(
    ring: &R,
    f: &[R::Element],
    len: usize,
) -> Divided<Dense<R>> {
    divide(ring, &times_indices(ring, clipped(f, 0, len)), f, len)
}

/// `log(f / f(0))`.
pub fn log<R: ConvolutionRing>(ring: &R, f: &[R::Element], len: usize) -> Divided<Dense<R>> {
    let mut log = log_derivative(ring, f, len)?;
    ring.divide_by_indices(&mut log[len.min(1)..], 1)?;
    Ok(log)
}

/// `exp(f - f(0))`.
pub fn exp<R: ConvolutionRing>(ring: &R, f: &[R::Element], len: usize) -> Divided<Dense<R>> {
    exp_of_integral(ring, &times_indices(ring, clipped(f, 0, len)), len)
}

/// The series `g` with `g(0) = 1` and `x g' / g = slope`, where `slope(0) = 0`.
pub fn exp_of_integral<R: ConvolutionRing>(
    ring: &R,
    slope: &[R::Element],
    len: usize,
) -> Divided<Dense<R>> {
    let slope = significant(ring, clipped(slope, 0, len));
    if is_plain(ring, slope, len) {
        return exp_plainly(ring, slope, len);
    }
    require_indices_invertible(ring, len)?;
    let mut blocks = Blocks::new(ring, slope, len);
    let step = blocks.block_len();
    let mut result = exp_of_integral(ring, slope, step)?;
    let head = blocks.prepare(&result);
    let head_inverse = blocks.prepare(&inverse(ring, &result, step)?);
    result.reserve(len - step);
    for start in (step..len).step_by(step) {
        // Variation of constants: the next block is the first times an integral.
        blocks.push(&result[start - step..]);
        let mut factor = blocks.mul_low(&blocks.carry(step.min(len - start)), &head_inverse);
        ring.divide_by_indices(&mut factor, start)?;
        result.extend(blocks.mul_low(&factor, &head));
    }
    Ok(result)
}

fn exp_plainly<R: ConvolutionRing>(
    ring: &R,
    slope: &[R::Element],
    len: usize,
) -> Divided<Dense<R>> {
    let taps = Taps::new(ring, slope, len);
    let mut result = reciprocals(ring, if slope.is_empty() { len.min(1) } else { len })?;
    for index in 1..result.len() {
        result[index] = ring.mul(&result[index], &taps.next(&result[..index]));
    }
    result.resize(len, ring.zero());
    Ok(result)
}

/// `1, 1, 1/2, 1/3, ...`
pub(super) fn reciprocals<R: ConvolutionRing>(ring: &R, len: usize) -> Divided<Dense<R>> {
    let mut values = vec![ring.one(); len];
    ring.divide_by_indices(&mut values[len.min(1)..], 1)?;
    Ok(values)
}

/// A differential equation leaves a coefficient open where its index is no unit, even though
/// the value to be divided may be zero.
pub(super) fn require_indices_invertible<R: ConvolutionRing>(ring: &R, len: usize) -> Divided<()> {
    match ring.least_non_unit(len) {
        Some(index) => ring.inverse(&ring.embed_index(index)).map(drop),
        None => Ok(()),
    }
}

/// `f^exponent` where `f(0) = 1`, for any exponent in the ring. The indices must be units.
pub fn power_of_unit<R: ConvolutionRing>(
    ring: &R,
    f: &[R::Element],
    exponent: &R::Element,
    len: usize,
) -> Divided<Dense<R>> {
    require_indices_invertible(ring, len)?;
    if !is_plain(ring, f, len) {
        return exp_of_integral(ring, &scale(ring, &log_derivative(ring, f, len)?, exponent), len);
    }
    // Miller's recurrence, from f g' = exponent f' g.
    let slope = times_indices(ring, clipped(f, 0, len));
    let slope = scale(ring, &slope, &ring.add(exponent, &ring.one()));
    let (taps, slope_taps) = (Taps::new(ring, f, len), Taps::new(ring, &slope, len));
    let mut result = reciprocals(ring, len)?;
    for index in 1..len {
        let known = &result[..index];
        result[index] =
            ring.sub(&ring.mul(&slope_taps.next(known), &result[index]), &taps.next(known));
    }
    Ok(result)
}

/// `f^exponent` by squaring, for an exponent of either sign.
pub fn power<R: ConvolutionRing>(
    ring: &R,
    f: &[R::Element],
    exponent: &Integer,
    len: usize,
) -> Divided<Dense<R>> {
    let count = exponent.abs();
    let mut power = vec![ring.one()];
    for bit in (0..count.bits()).rev() {
        power = mul_low(ring, &power, &power, len.min(2 * power.len()));
        if count.bit(bit) {
            power = mul_low(ring, &power, f, len.min(power.len() + f.len()));
        }
    }
    if exponent.is_negative() {
        inverse(ring, &power, len)
    } else {
        Ok(window(ring, &power, 0, len))
    }
}

/// `f^(1/degree)` where `f(0) = 1`, by Newton's iteration. Only the degree must be a unit.
pub fn root<R: ConvolutionRing>(
    ring: &R,
    f: &[R::Element],
    degree: &Integer,
    len: usize,
) -> Divided<Dense<R>> {
    if len <= 1 {
        return Ok(vec![ring.one(); len]);
    }
    let known = len.div_ceil(2);
    let mut root = root(ring, f, degree, known)?;
    let ratio = divide(ring, f, &power(ring, &root, degree, len)?, len)?;
    let mut correction = mul_low(ring, &root, &ratio[known..], len - known);
    ring.scale_all(&mut correction, &ring.inverse(&ring.embed(degree))?);
    root.extend(correction);
    Ok(root)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Rational, WordModulus};
    use crate::poly::univariate::testing::random;
    use crate::ring::Rationals;

    #[test]
    fn exp_agrees_with_its_recurrence_and_log_undoes_it() {
        let (field, rng) = (&WordModulus::new(998_244_353), &mut fastrand::Rng::with_seed(4));
        for (terms, len) in [(1, 1), (2, 80), (30, 200), (64, 64), (300, 257), (600, 530)] {
            let mut f = random(field, rng, terms);
            f[0] = 0;
            let g = exp(field, &f, len).unwrap();
            assert_eq!(g, exp_plainly(field, &times_indices(field, &f), len).unwrap());
            assert_eq!(log(field, &g, len).unwrap(), window(field, &f, 0, len));
        }
    }

    #[test]
    fn three_ways_to_a_power_agree() {
        let third = Rational::new(1.into(), 3.into());
        for terms in [2, 40] {
            let f: Vec<Rational> = (1..=terms).map(Rational::from).collect();
            let cube_root = power_of_unit(&Rationals, &f, &third, 40).unwrap();
            assert_eq!(root(&Rationals, &f, &3.into(), 40).unwrap(), cube_root);
            assert_eq!(
                power(&Rationals, &cube_root, &(-3).into(), 40),
                inverse(&Rationals, &f, 40)
            );
        }
    }

    #[test]
    fn a_small_characteristic_allows_roots_but_no_exponential() {
        let field = &WordModulus::new(7);
        let square_root = root(field, &[1, 3], &2.into(), 100).unwrap();
        assert_eq!(mul_low(field, &square_root, &square_root, 100), window(field, &[1, 3], 0, 100));
        assert_eq!(exp(field, &[0, 1], 8).unwrap_err().factor, 7.into());
        assert_eq!(exp(field, &[1; 100], 100).unwrap_err().factor, 7.into());
    }
}
