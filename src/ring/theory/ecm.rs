//! Lenstra's elliptic-curve method, on Montgomery curves with Suyama's parameters.

use std::sync::OnceLock;

use crate::limits::checkpoint;
use crate::number::natural::{gcd_word, product_of_words};
use crate::number::{Integer, primes_in};
use crate::ring::Residues;
use crate::threads;

/// Bounds of stage one with the curves to try, for factors of about 10, 15, 20 ... 40 digits.
const SCHEDULE: [(u64, u64); 7] = [
    (300, 8),
    (2000, 26),
    (11_000, 90),
    (50_000, 300),
    (250_000, 700),
    (1_000_000, 1800),
    (3_000_000, 5100),
];

/// The bound of stage two over that of stage one, at which both take about as long.
const STAGE_TWO_RATIO: u64 = 100;

/// Curves handed to the threads at a time.
const BATCH: u64 = 16;

/// A proper divisor of an odd composite modulus that is no perfect power.
pub fn find_divisor(ring: &impl Residues) -> Integer {
    // Suyama's parameter must avoid 0, 1, 3 and 5.
    let mut sigma = 6;
    for (bound, curves) in SCHEDULE.into_iter().cycle() {
        let plan = Plan::new(bound);
        for _ in 0..curves.div_ceil(BATCH) {
            let try_curve =
                |sigma| plan.run(ring, sigma).err().filter(|found| found != &ring.modulus());
            let found = OnceLock::new();
            let parallel = bound > SCHEDULE[0].0 && threads::threads() > 1;
            threads::for_each(parallel, sigma..sigma + BATCH, |sigma| {
                if found.get().is_none()
                    && let Some(divisor) = try_curve(sigma)
                {
                    found.get_or_init(|| divisor);
                }
            });
            if let Some(divisor) = found.into_inner() {
                return divisor;
            }
            sigma += BATCH;
        }
    }
    unreachable!("the schedule repeats")
}

/// What all curves of one bound share.
struct Plan {
    /// The product of the largest power of each prime up to the bound.
    multiplier: Integer,
    stride: u64,
    /// The numbers under half a stride that are coprime to it.
    offsets: Vec<u64>,
    /// For the k-th multiple of the stride from 1 up, the indices of the offsets that reach a prime.
    windows: Vec<Vec<u8>>,
}

impl Plan {
    fn new(bound: u64) -> Plan {
        let powers = primes_in(2..=bound).map(|prime| prime.pow(bound.ilog(prime)));
        let stride = if bound < 5000 { 210 } else { 2310 };
        let offsets: Vec<u64> = (1..stride / 2).filter(|&j| gcd_word(j, stride) == 1).collect();
        let mut windows = vec![Vec::new(); (bound * STAGE_TWO_RATIO / stride + 1) as usize];
        for prime in primes_in(bound + 1..=bound * STAGE_TWO_RATIO) {
            let multiple = (prime + stride / 2) / stride;
            let offset = prime.abs_diff(multiple * stride);
            windows[multiple as usize - 1].push(offsets.partition_point(|&j| j < offset) as u8);
        }
        for window in &mut windows {
            // Primes at equal distance on both sides share one product.
            window.sort_unstable();
            window.dedup();
        }
        Plan { multiplier: product_of_words(powers).into(), stride, offsets, windows }
    }

    /// Tries one curve. As in all of this method, a divisor shows as a failure to invert.
    fn run<R: Residues>(&self, ring: &R, sigma: u64) -> Result<(), Integer> {
        let (curve, start) = Curve::suyama(ring, sigma)?;
        let point = curve.multiply(&start, &self.multiplier);
        invert(ring, &point.z)?;

        let twice = curve.double(&point);
        let odd_multiples: Vec<_> =
            curve.progression(&point, &point, &twice).take(self.stride as usize / 4 + 1).collect();
        let babies = self.offsets.iter().map(|&j| odd_multiples[j as usize / 2].clone());
        let babies = curve.normalize(babies.collect())?;

        let giant = curve.multiply(&point, &self.stride.into());
        let further = curve.progression(&giant, &curve.double(&giant), &giant);
        let mut giants = std::iter::once(giant.clone()).chain(further);
        for windows in self.windows.chunks(256) {
            let mut product = ring.one();
            let abscissas = curve.normalize(giants.by_ref().take(windows.len()).collect())?;
            for (x, window) in abscissas.iter().zip(windows) {
                checkpoint();
                for &index in window {
                    product = ring.mul(&product, &ring.sub(x, &babies[usize::from(index)]));
                }
            }
            invert(ring, &product)?;
        }
        Ok(())
    }
}

/// The inverse, or else the divisor that the residue shares with the modulus.
fn invert<R: Residues>(ring: &R, residue: &R::Element) -> Result<R::Element, Integer> {
    let value = ring.lift(residue);
    let inverse = value.inv_mod(&ring.modulus()).ok_or_else(|| value.gcd(&ring.modulus()))?;
    Ok(ring.embed(&inverse))
}

/// A point up to its sign, with the abscissa x/z.
#[derive(Clone)]
struct Point<T> {
    x: T,
    z: T,
}

/// The curve B y^2 = x^3 + A x^2 + x.
struct Curve<'a, R: Residues> {
    ring: &'a R,
    /// (A + 2) / 4.
    constant: R::Element,
}

impl<'a, R: Residues> Curve<'a, R> {
    /// A curve whose order is a multiple of 12, and a point on it.
    fn suyama(ring: &'a R, sigma: u64) -> Result<(Self, Point<R::Element>), Integer> {
        let sigma = Integer::from(sigma);
        let (u, v) = (sigma.pow(2) - 5, sigma * 4);
        let numer = ring.embed(&((&v - &u).pow(3) * (&u * 3 + &v)));
        let denom = ring.embed(&(u.pow(3) * &v * 16));
        let constant = ring.mul(&numer, &invert(ring, &denom)?);
        Ok((Curve { ring, constant }, Point { x: ring.embed(&u.pow(3)), z: ring.embed(&v.pow(3)) }))
    }

    fn double(&self, p: &Point<R::Element>) -> Point<R::Element> {
        let ring = self.ring;
        let sum = ring.square(&ring.add(&p.x, &p.z));
        let difference = ring.square(&ring.sub(&p.x, &p.z));
        let cross = ring.sub(&sum, &difference);
        let z = ring.mul(&cross, &ring.add(&difference, &ring.mul(&self.constant, &cross)));
        Point { x: ring.mul(&sum, &difference), z }
    }

    /// p + q, given p - q.
    fn add(&self, [p, q, difference]: [&Point<R::Element>; 3]) -> Point<R::Element> {
        let ring = self.ring;
        let first = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let second = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        Point {
            x: ring.mul(&difference.z, &ring.square(&ring.add(&first, &second))),
            z: ring.mul(&difference.x, &ring.square(&ring.sub(&first, &second))),
        }
    }

    /// Montgomery's ladder, for a positive multiplier.
    fn multiply(&self, point: &Point<R::Element>, multiplier: &Integer) -> Point<R::Element> {
        let mut pair = [point.clone(), self.double(point)];
        for bit in (0..multiplier.bits() - 1).rev() {
            checkpoint();
            let doubled = usize::from(multiplier.bit(bit));
            pair[1 - doubled] = self.add([&pair[0], &pair[1], point]);
            pair[doubled] = self.double(&pair[doubled]);
        }
        pair[0].clone()
    }

    /// first, first + step, ..., given `before` = first - step.
    fn progression<'b>(
        &'b self,
        before: &Point<R::Element>,
        first: &Point<R::Element>,
        step: &'b Point<R::Element>,
    ) -> impl Iterator<Item = Point<R::Element>> + use<'a, 'b, R> {
        std::iter::successors(Some((before.clone(), first.clone())), move |(before, current)| {
            Some((current.clone(), self.add([current, step, before])))
        })
        .map(|(_, current)| current)
    }

    /// The abscissas, with one inversion for all.
    fn normalize(&self, points: Vec<Point<R::Element>>) -> Result<Vec<R::Element>, Integer> {
        let ring = self.ring;
        let mut product = ring.one();
        let mut abscissas = Vec::with_capacity(points.len());
        for point in &points {
            abscissas.push(ring.mul(&point.x, &product));
            product = ring.mul(&product, &point.z);
        }
        let mut inverse = invert(ring, &product)?;
        for (x, point) in abscissas.iter_mut().zip(&points).rev() {
            *x = ring.mul(x, &inverse);
            inverse = ring.mul(&inverse, &point.z);
        }
        Ok(abscissas)
    }
}
