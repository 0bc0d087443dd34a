//! From the factors of a primitive, square-free polynomial modulo a prime to its true factors.

use itertools::Itertools;

use super::hensel::Lifting;
use super::knapsack::Knapsack;
use super::{divide_exact, norm_bits, primitive_part};
use crate::number::{Integer, WordModulus};
use crate::poly::univariate::{clipped, derivative, embed, mul_low, product};
use crate::poly::univariate::{reversed, scale, series};
use crate::ring::{BigModulus, Ring};
use crate::sorting::CompactSort;

/// Zassenhaus's search through all subsets, smallest first.
pub fn by_subsets(f: &[Integer], prime: &WordModulus, modular: &[Vec<u64>]) -> Vec<Vec<Integer>> {
    let mut lifting = Lifting::new(f, prime, modular);
    lifting.lift_to_bits(factor_bits(f));
    let ring = BigModulus::new(&lifting.modulus());
    let (mut unused, mut rest, mut factors) = (lifting.factors(), f.to_vec(), Vec::new());
    let mut size = 1;
    while 2 * size <= unused.len() {
        let mut subsets = unused.iter().copied().combinations(size);
        match subsets.find_map(|subset| Some((split_off(&rest, &subset, &ring)?, subset))) {
            Some(([factor, cofactor], subset)) => {
                unused.retain(|modular| !subset.contains(modular));
                factors.push(factor);
                rest = cofactor;
            }
            None => size += 1,
        }
    }
    factors.push(rest);
    factors
}

/// Van Hoeij's method on the coefficients of `f g'/g`, which add up as factors `g` multiply and
/// are small for a true factor. The prime must not divide `f(0)`.
pub fn by_lattice(f: &[Integer], prime: &WordModulus, modular: &[Vec<u64>]) -> Vec<Vec<Integer>> {
    let (degree, count) = (f.len() - 1, modular.len());
    let bounds = log_derivative_bits(f);
    let (mut lifting, mut knapsack) = (Lifting::new(f, prime, modular), Knapsack::new(count));
    // A guess at what will do, far below the worst case; both double until they do.
    let mut bits = bounds[0].min(bounds[degree - 2]) + 2.0 * count as f64 + 30.0;
    let mut depth = 4 + count / 4;
    loop {
        lifting.lift_to_bits(bits);
        let (ring, lifted) = (BigModulus::new(&lifting.modulus()), lifting.factors());
        let mut columns = log_derivative_columns(f, &lifted, &ring, depth.min(degree.div_ceil(2)));
        columns.compact_sort_by(|(a, _), (b, _)| bounds[*a].total_cmp(&bounds[*b]));
        let mut tried = None;
        for (index, residues) in columns {
            let Some(mut column) = knapsack.open(residues, ring.value(), bounds[index]) else {
                break;
            };
            while knapsack.feed(&mut column) {
                let Some(classes) = knapsack.partition().filter(|new| Some(new) != tried.as_ref())
                else {
                    continue;
                };
                if let Some(factors) = split_by_classes(f, &lifted, &classes, &ring) {
                    return factors;
                }
                tried = Some(classes);
            }
        }
        (bits, depth) = (2.0 * bits, degree.min(2 * depth));
    }
}

/// Mignotte's bound on a factor scaled to the leading coefficient of `f`, with room for a sign.
fn factor_bits(f: &[Integer]) -> f64 {
    f.len() as f64 + norm_bits(f) + 1.0
}

/// The true factor with these modular factors, and its cofactor, if there is one.
fn split_off(
    f: &[Integer],
    modular: &[&[Integer]],
    ring: &BigModulus,
) -> Option<[Vec<Integer>; 2]> {
    let lead = &f[f.len() - 1];
    let constant = modular.iter().fold(ring.embed(lead), |all, g| ring.mul(&all, &g[0]));
    let constant = constant.mod_balanced(ring.value());
    if constant.is_zero() || !(lead * &f[0]).mod_floor(&constant).is_zero() {
        return None;
    }
    let scaled = scale(ring, &product(ring, modular), lead);
    let factor = primitive_part(&scaled.iter().map(|c| c.mod_balanced(ring.value())).collect_vec());
    let cofactor = divide_exact(f, &factor)?;
    Some([factor, cofactor])
}

/// The factors, if each class gives one. The largest is what the others leave.
fn split_by_classes(
    f: &[Integer],
    lifted: &[&[Integer]],
    classes: &[Vec<usize>],
    ring: &BigModulus,
) -> Option<Vec<Vec<Integer>>> {
    let mut groups =
        classes.iter().map(|class| class.iter().map(|&i| lifted[i]).collect_vec()).collect_vec();
    groups.compact_sort_by_key(|group| group.iter().map(|g| g.len() - 1).sum::<usize>());
    groups.pop();
    let (mut rest, mut factors) = (f.to_vec(), Vec::new());
    for group in groups {
        let [factor, cofactor] = split_off(&rest, &group, ring)?;
        factors.push(factor);
        rest = cofactor;
    }
    factors.push(rest);
    Some(factors)
}

/// For the `depth` lowest and highest degrees: that coefficient of `f g'/g` for each factor `g`.
/// The very highest tells only the degree of `g`, and is left out.
fn log_derivative_columns(
    f: &[Integer],
    factors: &[&[Integer]],
    ring: &BigModulus,
    depth: usize,
) -> Vec<(usize, Vec<Integer>)> {
    let top = f.len() - 2;
    let ends = [f.to_vec(), reversed(f)].map(|end| embed(ring, clipped(&end, 0, depth)));
    let degrees = (0..depth).chain((1..depth).map(|below| top - below));
    let mut columns = degrees.map(|degree| (degree, Vec::new())).collect_vec();
    for g in factors {
        let slope = derivative(ring, g);
        let mut reversed_slope = slope.clone();
        reversed_slope.resize(g.len() - 1, Integer::ZERO);
        reversed_slope.reverse();
        let expand = |end: &[Integer], slope: &[Integer], g: &[Integer]| {
            let ratio =
                series::divide(ring, slope, g, depth).expect("the prime divides neither end");
            mul_low(ring, end, &ratio, depth)
        };
        let (low, high) =
            (expand(&ends[0], &slope, g), expand(&ends[1], &reversed_slope, &reversed(g)));
        for ((_, column), residue) in columns.iter_mut().zip(low.iter().chain(&high[1..])) {
            column.push(residue.clone());
        }
    }
    columns
}

/// Bounds in bits on each coefficient of `f g'/g`, for any factor `g`.
///
/// It is a sum over roots `r` of `f/(x - r)`, whose coefficient `j` can be summed from either end
/// of `f`. Whatever the size of `r`, one of the two sums has no term above the upper convex hull
/// of the coefficients' sizes at `j + 1`.
fn log_derivative_bits(f: &[Integer]) -> Vec<f64> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    for (index, coefficient) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let (x, y) = (index as f64, coefficient.bits() as f64);
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let term_count_bits = 2.0 * (f.len() as f64).log2();
    let along_edge = |(&(x0, y0), &(x1, y1)): (&(f64, f64), &(f64, f64))| {
        (1..=(x1 - x0) as usize)
            .map(move |step| y0 + (y1 - y0) * step as f64 / (x1 - x0) + term_count_bits)
    };
    hull.iter().tuple_windows().flat_map(along_edge).collect()
}
