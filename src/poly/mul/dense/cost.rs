//! Estimated times of the quadratic methods, fitted to the `sweep` benchmark.

use super::schoolbook::{LANE_MODULUS, VECTOR_LIMBS, sums_fit_word};
use super::shape::{Coefficients, Shape, limbs_for};
use super::{karatsuba, packed};
use crate::ntt::{Kernel, LIMB_PRODUCT_NS, LimbMethod};

/// Starting a product and allocating its result.
const CALL_NS: f64 = 35.0;

/// One product of words added to a sum in a vector lane, on each kernel of [`Kernel::ALL`].
type LaneNs = [f64; Kernel::ALL.len()];
/// Residues whose whole sum fits in a word.
const SMALL_RESIDUES_NS: LaneNs = [0.18, 0.08, 0.05];
/// Residues whose sum outgrows a word.
const LARGE_RESIDUES_NS: LaneNs = [0.4, 0.125, 0.15];
/// Integers of under 32 bits.
const HALF_WORDS_NS: LaneNs = [0.25, 0.08, 0.05];
/// Wider integers, whose sum still fits in a word.
const WHOLE_WORDS_NS: LaneNs = [0.25, 0.2, 0.05];
/// Starting and ending a row of products in lanes takes as long as this many products.
const ROW_OVERHEAD_PRODUCTS: f64 = 24.0;

/// One product of words added to a sum of two limbs. Sums of three take [`LIMB_PRODUCT_NS`].
const TWO_LIMB_SUM_NS: f64 = 0.5;

/// Finishing one coefficient of the result: an integer in a lane, a residue in a lane, and a sum
/// of two or three limbs.
const LANE_INTEGER_OUTPUT_NS: f64 = 0.35;
const LANE_RESIDUE_OUTPUT_NS: f64 = 1.0;
const LIMBS_OUTPUT_NS: f64 = 3.8;

/// A lower bound on the time of Karatsuba's method and of transforms. Where schoolbook takes
/// less, they need not be priced.
pub fn least_rival_ns(shape: &Shape) -> f64 {
    const INTEGERS_SETUP_NS: f64 = 700.0;
    /// More bits in the result need more primes set up, until packing into limbs takes over.
    const SETUP_NS_PER_BIT: f64 = 4.0;
    const MOST_BITS: f64 = 200.0;
    const INTEGER_OUTPUT_NS: f64 = 2.0;
    const RESIDUES_SETUP_NS: f64 = 450.0;
    const RESIDUE_OUTPUT_NS: f64 = 1.2;
    let outputs = shape.result_len() as f64;
    match shape.coefficients {
        Coefficients::Integers { bound, .. } => {
            INTEGERS_SETUP_NS
                + SETUP_NS_PER_BIT * bound.log2.min(MOST_BITS)
                + INTEGER_OUTPUT_NS * outputs
        }
        Coefficients::Residues(_) => RESIDUES_SETUP_NS + RESIDUE_OUTPUT_NS * outputs,
    }
}

pub fn schoolbook_ns(shape: &Shape, kernel: Kernel) -> f64 {
    let [m, n] = shape.lens.map(|len| len as f64);
    let (pairs, outputs) = (m * n, m + n);
    let in_lanes =
        |rates: LaneNs| m.min(n) * (m.max(n) + ROW_OVERHEAD_PRODUCTS) * rates[kernel as usize];
    let symmetry = if shape.square { 0.5 } else { 1.0 };
    CALL_NS
        + match shape.coefficients {
            Coefficients::Residues(modulus) if modulus > LANE_MODULUS => {
                LIMB_PRODUCT_NS * pairs + LIMBS_OUTPUT_NS * outputs
            }
            Coefficients::Residues(modulus) => {
                let plain = sums_fit_word(modulus, shape.lens[0].min(shape.lens[1]));
                in_lanes(if plain { SMALL_RESIDUES_NS } else { LARGE_RESIDUES_NS })
                    + LANE_RESIDUE_OUTPUT_NS * outputs
            }
            Coefficients::Integers { bits, bound } if bound.limbs() == 1 => {
                let halves = bits[0].max(bits[1]) < 32;
                in_lanes(if halves { HALF_WORDS_NS } else { WHOLE_WORDS_NS })
                    + LANE_INTEGER_OUTPUT_NS * outputs
            }
            Coefficients::Integers { bits, bound }
                if bits[0].max(bits[1]) <= 64 && shape.limbs == [m, n] =>
            {
                let rate = if bound.limbs() == 2 { TWO_LIMB_SUM_NS } else { LIMB_PRODUCT_NS };
                rate * symmetry * pairs + LIMBS_OUTPUT_NS * outputs
            }
            Coefficients::Integers { bits, bound } => {
                let packed = packed_schoolbook(shape.lens, bits, bound.limbs(), kernel).1;
                packed.min(wide_ns(shape.lens, bits, shape.limbs, kernel))
            }
        }
}

/// Schoolbook with a long multiplication for each pair of coefficients. `bits` is the size of
/// each operand's widest coefficient, and `limbs` that of all its coefficients together.
pub fn wide_ns(lens: [usize; 2], bits: [u64; 2], limbs: [f64; 2], kernel: Kernel) -> f64 {
    const SETUP_NS: f64 = 100.0;
    /// Looking at a pair, even one with a zero.
    const VISIT_NS: f64 = 4.0;
    /// Storing a coefficient of the result, even a zero.
    const OUTPUT_NS: f64 = 15.0;
    /// What a nonzero coefficient of the result adds, and what each of its limbs does.
    const NONZERO_OUTPUT_NS: f64 = 25.0;
    const OUTPUT_LIMB_NS: f64 = 2.0;
    let [m, n] = lens.map(|len| len as f64);
    let widths = bits.map(limbs_for);
    // An operand counts as the number of its widest coefficients that its limbs would fill.
    let rows = (limbs[0] / widths[0]).min(m);
    let pairs = rows * (limbs[1] / widths[1]).min(n);
    let each = if widths[0].min(widths[1]) < VECTOR_LIMBS as f64 {
        widths[0].min(widths[1]) + LIMB_PRODUCT_NS * widths[0] * widths[1]
    } else {
        LimbMethod::cheapest(widths.map(|width| width as usize), false, kernel).1
            + widths[0]
            + widths[1]
    };
    // Scattered pairs leave some coefficients of the result untouched.
    let touched = (m + n) * pairs / (m + n + pairs);
    let outputs = (m + n) * OUTPUT_NS
        + touched * (NONZERO_OUTPUT_NS + OUTPUT_LIMB_NS * (widths[0] + widths[1]));
    SETUP_NS + VISIT_NS * rows * n + pairs * each + outputs
}

/// Schoolbook on the operands packed into natural numbers, and its time.
pub fn packed_schoolbook(
    lens: [usize; 2],
    bits: [u64; 2],
    slot: usize,
    kernel: Kernel,
) -> (LimbMethod, f64) {
    let (method, cost_ns) = LimbMethod::quadratic(packed::lens(lens, bits, slot), kernel);
    (method, cost_ns + packing_ns(lens[0] + lens[1], slot))
}

pub fn karatsuba_ns(shape: &Shape, kernel: Kernel) -> f64 {
    /// Adding two integers takes this, and a nanosecond for each limb.
    const INTEGER_ADDITION_NS: f64 = 8.0;
    const RESIDUE_ADDITION_NS: f64 = 1.0;
    /// A split passes about eight times over its operands, and each level has 3/2 as much to
    /// split as the one above: the geometric sum doubles the eight.
    const ADDITIONS_PER_COEFFICIENT: f64 = 16.0;
    /// The buffers of the splits, shared out among the smallest products.
    const SPLIT_NS: f64 = 4.0 * CALL_NS;
    /// Where the long operand is halved until the pieces are balanced, at each halving.
    const JOINING_ADDITIONS_PER_COEFFICIENT: f64 = 2.0;
    let (short, long) = (shape.lens[0].min(shape.lens[1]), shape.lens[0].max(shape.lens[1]));
    // Sums of halves fill in the zeros, so every coefficient counts as the widest.
    let widths = match shape.coefficients {
        Coefficients::Integers { bits, .. } => bits.map(limbs_for),
        Coefficients::Residues(_) => [1.0; 2],
    };
    let (base_len, addition_ns) = match shape.coefficients {
        Coefficients::Integers { bits, .. } => {
            (karatsuba::base_len(bits), INTEGER_ADDITION_NS + widths[0] + widths[1])
        }
        Coefficients::Residues(modulus) => (karatsuba::word_base_len(modulus), RESIDUE_ADDITION_NS),
    };
    if short <= base_len {
        return schoolbook_ns(shape, kernel) + CALL_NS;
    }
    let levels = short.div_ceil(base_len).next_power_of_two().ilog2();
    let len = short.div_ceil(1 << levels);
    let base = Shape {
        lens: [len; 2],
        limbs: widths.map(|width| width * len as f64),
        square: false,
        ..*shape
    };
    let additions = ADDITIONS_PER_COEFFICIENT * short as f64 * (1.5f64.powi(levels as i32) - 1.0);
    let balanced = 3f64.powi(levels as i32) * (schoolbook_ns(&base, kernel) + SPLIT_NS)
        + additions * addition_ns;
    let pieces = long as f64 / short as f64;
    balanced * pieces
        + JOINING_ADDITIONS_PER_COEFFICIENT * long as f64 * addition_ns * pieces.log2()
}

/// Packing integers into natural numbers, and unpacking `len` results of `slot` limbs each.
pub fn packing_ns(len: usize, slot: usize) -> f64 {
    const SETUP_NS: f64 = 40.0;
    const COEFFICIENT_NS: f64 = 9.0;
    const LIMB_NS: f64 = 0.6;
    SETUP_NS + len as f64 * (COEFFICIENT_NS + LIMB_NS * slot as f64)
}

/// What it adds to multiply the few very wide coefficients on their own.
pub fn outliers_ns(shape: &Shape) -> f64 {
    /// Separating the operands and adding the partial products, for each coefficient of the result.
    const SEPARATE_NS: f64 = 60.0;
    /// One factor is short, so loads and carries outweigh the product itself.
    const LOPSIDED_LIMB_PRODUCT_NS: f64 = 4.0 * LIMB_PRODUCT_NS;
    let passes = SEPARATE_NS * shape.result_len() as f64;
    shape
        .outliers
        .map_or(0.0, |outliers| passes + LOPSIDED_LIMB_PRODUCT_NS * outliers.limb_products)
}
