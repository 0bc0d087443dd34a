//! Transforms of big floats, in fixed point.

use std::iter::successors;

use super::convolution::{Parts, Wrap, wrapped_complex};
use super::{Plan, RootedModule};
use crate::limits::checkpoint;
use crate::number::{BigComplex, BigFloat, Integer, Rational, require_integers};
use crate::ring::Integers;

const GUARD_BITS: u64 = 16;
/// Values this many bits below the largest still keep their whole precision.
const WIDEST_SPREAD: u64 = 4096;

/// A complex number times a power of two that its owner knows.
#[derive(Clone)]
pub(super) struct Fixed {
    pub re: Integer,
    pub im: Integer,
}

/// The powers of a root of unity, with `places` bits after the point.
pub(super) struct Circle {
    pub powers: Vec<Fixed>,
    places: u64,
}

impl Fixed {
    fn new(re: &BigFloat, im: &BigFloat, places: i64) -> Fixed {
        let scale = BigFloat::new(Integer::ONE, places, 1);
        let [re, im] = [re, im].map(|part| part.mul(&scale, part.bits()).round());
        Fixed { re, im }
    }

    fn times(&self, other: &Fixed, places: u64) -> Fixed {
        Fixed {
            re: (&self.re * &other.re - &self.im * &other.im) >> places,
            im: (&self.re * &other.im + &self.im * &other.re) >> places,
        }
    }
}

impl Circle {
    /// The first powers of `exp(2*pi*i*turn)`. Power `k` is off by under `4*k` in the last place.
    pub fn new(turn: &Rational, count: usize, places: u64) -> Circle {
        let bits = places + GUARD_BITS;
        let half_turns = BigFloat::from_rational(&(turn + turn), bits);
        let (sin, cos) = BigFloat::pi(bits).mul(&half_turns, bits).sin_cos(bits);
        let root = Fixed::new(&cos, &sin, places as i64);
        let one = Fixed { re: Integer::ONE << places, im: Integer::ZERO };
        let powers = successors(Some(one), |power| Some(power.times(&root, places)));
        Circle { powers: powers.take(count).inspect(|_| checkpoint()).collect(), places }
    }
}

impl RootedModule for Circle {
    type Element = Fixed;

    const RADER_FROM: usize = 17;

    fn add(&self, a: &Fixed, b: &Fixed) -> Fixed {
        Fixed { re: &a.re + &b.re, im: &a.im + &b.im }
    }

    fn sub(&self, a: &Fixed, b: &Fixed) -> Fixed {
        Fixed { re: &a.re - &b.re, im: &a.im - &b.im }
    }

    fn rotate(&self, value: &Fixed, power: usize) -> Fixed {
        if power == 0 { value.clone() } else { value.times(&self.powers[power], self.places) }
    }

    fn convolve_with_powers(&self, values: &[Fixed], powers: &[usize]) -> Vec<Fixed> {
        fn parts<'a>(values: impl Iterator<Item = &'a Fixed>) -> Parts<Integers> {
            let (re, im) = values.map(|value| (value.re.clone(), value.im.clone())).unzip();
            Parts { re, im: Some(im) }
        }
        let kernel = parts(powers.iter().map(|&power| &self.powers[power]));
        let Parts { re, im } =
            wrapped_complex(&Integers, &parts(values.iter()), &kernel, Wrap::Cyclic);
        let pairs = re.into_iter().zip(im.unwrap_or_default());
        pairs.map(|(re, im)| Fixed { re: re >> self.places, im: im >> self.places }).collect()
    }
}

/// `scale` times the transform of at least one value at `exp(2*pi*i*turn/n)`, rounded to `bits`.
/// A part that is smaller than the rounding errors on the way becomes zero.
pub fn transform(
    values: &[BigComplex],
    turn: usize,
    scale: &BigFloat,
    bits: u64,
) -> Vec<BigComplex> {
    let len = values.len();
    let parts = values.iter().flat_map(|value| [&value.re, &value.im]);
    let sizes = parts.filter(|part| !part.is_zero()).map(BigFloat::magnitude);
    let (least, most) = (sizes.clone().min().unwrap_or(0), sizes.max().unwrap_or(0));
    // Each of the n terms of a sum meets twiddle factors that are off by up to 4n.
    let noise_bits = 2 * u64::from(len.ilog2() + 1) + GUARD_BITS;
    let width = bits + most.abs_diff(least).min(WIDEST_SPREAD) + 2 * GUARD_BITS + noise_bits;
    require_integers(6.0 * len as f64, width as f64);
    let places = width as i64 - most;
    let circle = Circle::new(&Rational::new(turn.into(), len.into()), len, width);
    let fixed: Vec<_> = values.iter().map(|z| Fixed::new(&z.re, &z.im, places)).collect();
    let restored = |part: Integer| {
        checkpoint();
        let part = if part.bits() > noise_bits { part } else { Integer::ZERO };
        BigFloat::new(part, -places, width).mul(scale, bits)
    };
    let sums = Plan::new(&circle, len).run(&circle, &fixed);
    sums.into_iter().map(|z| BigComplex { re: restored(z.re), im: restored(z.im) }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_goes_there_and_back_to_the_last_bit() {
        const BITS: u64 = 100;
        let mut random = fastrand::Rng::with_seed(2);
        for len in (1..=20).chain([34, 49]) {
            let mut part = || BigFloat::from_integer(random.i8(..), BITS);
            let values: Vec<_> = (0..len).map(|_| BigComplex { re: part(), im: part() }).collect();
            let scale = |denom: usize| {
                BigFloat::from_rational(&Rational::new(1.into(), denom.into()), 3 * BITS)
            };
            let there = transform(&values, 1, &scale(1), 3 * BITS);
            assert_eq!(transform(&there, len - 1, &scale(len), BITS), values, "length {len}");
        }
    }
}
