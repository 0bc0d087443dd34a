//! Twiddle factors: a small table for each prime, and the rest made when they are needed.
//!
//! `twiddle(a + b) = twiddle(a) * twiddle(b)` when `a` and `b` share no bit. So the twiddles under
//! any node are a few multiples of the start of the table, and memory doesn't grow with length.

use std::cell::RefCell;
use std::sync::OnceLock;

use super::buffer::{LINE_WORDS, Scratch};
use super::lanes::{Element, Factor, LaneModulus, Lanes, Vector};
use super::prime_kernel::LEAF_WORDS;
use crate::ntt::prime::{Direction, Prime, set_bits};

const FINE_BITS: usize = 12;
const COARSE_BITS: usize = 10;

/// Twiddles by node, for a node and those below it.
#[derive(Clone, Copy)]
pub struct Twiddles<'a, R: LaneModulus> {
    values: &'a [Element<R>],
    quotients: &'a [Element<R>],
}

impl<R: LaneModulus> Twiddles<'_, R> {
    /// Panics unless a whole vector can be read at each node below `end`.
    #[inline(always)]
    pub fn require(self, end: usize) {
        assert!(end + R::Lanes::LANES <= self.values.len().min(self.quotients.len()));
    }

    /// One twiddle in every lane.
    #[inline(always)]
    fn get(self, ring: R, node: usize) -> Factor<Vector<R>> {
        ring.splat_factor(Factor { value: self.values[node], quotient: self.quotients[node] })
    }

    /// [`Twiddles::get`] with no check.
    ///
    /// # Safety
    ///
    /// `require` must have passed for an end above `node`.
    #[inline(always)]
    pub unsafe fn single(self, ring: R, node: usize) -> Factor<Vector<R>> {
        // SAFETY: the caller has checked the bounds.
        let (value, quotient) =
            unsafe { (*self.values.as_ptr().add(node), *self.quotients.as_ptr().add(node)) };
        ring.splat_factor(Factor { value, quotient })
    }

    /// The twiddles `level` levels below `node`, in the lanes where their butterflies are.
    ///
    /// # Safety
    ///
    /// `require` must have passed for an end above `node << level`.
    #[inline(always)]
    pub unsafe fn below(self, ring: R, node: usize, level: u32) -> Factor<Vector<R>> {
        // SAFETY: the caller has checked the bounds.
        let (value, quotient) = unsafe {
            (
                self.values.as_ptr().add(node << level).cast::<Vector<R>>().read_unaligned(),
                self.quotients.as_ptr().add(node << level).cast::<Vector<R>>().read_unaligned(),
            )
        };
        let lanes = ring.lanes();
        Factor { value: lanes.spread(level, value), quotient: lanes.spread(level, quotient) }
    }
}

/// Room for twiddles as two aligned planes, each with a spare vector at its end.
struct Planes(Scratch);

impl Planes {
    fn new(words: usize) -> Planes {
        Planes(Scratch::new(2 * (words.next_multiple_of(LINE_WORDS) + LINE_WORDS)))
    }

    #[inline(always)]
    fn view<R: LaneModulus>(&self) -> Twiddles<'_, R> {
        let (values, quotients) = self.0.split_at(self.0.len() / 2);
        Twiddles {
            values: bytemuck::cast_slice(values),
            quotients: bytemuck::cast_slice(quotients),
        }
    }

    #[inline(always)]
    fn halves<R: LaneModulus>(&mut self) -> [&mut [Element<R>]; 2] {
        let half = self.0.len() / 2;
        let (values, quotients) = self.0.split_at_mut(half);
        [bytemuck::cast_slice_mut(values), bytemuck::cast_slice_mut(quotients)]
    }
}

thread_local! {
    /// The twiddles under one node, which is number 1 here.
    static SUBTREE: RefCell<Planes> = RefCell::new(Planes::new(LEAF_WORDS));
}

/// The twiddles of one prime in one direction.
pub struct Table<R: LaneModulus> {
    /// The twiddles of the first `len` nodes.
    fine: Planes,
    len: usize,
    /// The twiddles of the first multiples of `len`, made when a transform is that long.
    coarse: OnceLock<Planes>,
    /// The twiddle of each power of two.
    generators: Vec<Factor<Element<R>>>,
}

impl<R: LaneModulus> Table<R> {
    pub fn new(ring: R, prime: &Prime, direction: Direction) -> Table<R> {
        let generators: Vec<_> =
            prime.generators(direction).iter().map(|&root| ring.factor(root)).collect();
        let bits = generators.len().min(FINE_BITS);
        Table {
            fine: products(ring, &generators[..bits]),
            len: 1 << bits,
            coarse: OnceLock::new(),
            generators,
        }
    }

    /// Calls `work` with the twiddles of `levels` levels from `node` down, and the number that
    /// `node` has among them.
    pub fn with_subtree(
        &self,
        ring: R,
        node: usize,
        levels: u32,
        work: &mut dyn FnMut(Twiddles<R>, usize),
    ) {
        if (node + 1) << (levels - 1) <= self.len {
            return work(self.fine.view(), node);
        }
        let coarse = self.coarse.get_or_init(|| {
            let generators = &self.generators[FINE_BITS..];
            products(ring, &generators[..generators.len().min(COARSE_BITS)])
        });
        SUBTREE.with_borrow_mut(|subtree| {
            ring.lanes().run(
                #[inline(always)]
                || {
                    let [values, quotients] = subtree.halves::<R>();
                    // A short level spills over into the next, which is written after it.
                    for level in 0..levels {
                        let (first, count) =
                            (self.twiddle(ring, coarse.view(), node << level), 1 << level);
                        multiples(
                            ring,
                            self.fine.view(),
                            first,
                            count,
                            [&mut values[count..], &mut quotients[count..]],
                        );
                    }
                },
            );
            work(subtree.view(), 1);
        });
    }

    #[inline(always)]
    fn twiddle(&self, ring: R, coarse: Twiddles<R>, node: usize) -> Factor<Vector<R>> {
        let (low, middle) = (node % (1 << FINE_BITS), (node >> FINE_BITS) % (1 << COARSE_BITS));
        let mut twiddle = ring.compose(self.fine.view().get(ring, low), coarse.get(ring, middle));
        for bit in set_bits(node - low - (middle << FINE_BITS)) {
            twiddle = ring.compose(twiddle, ring.splat_factor(self.generators[bit]));
        }
        twiddle
    }
}

/// The table whose entry `i` is the product of the generators at the set bits of `i`.
fn products<R: LaneModulus>(ring: R, generators: &[Factor<Element<R>>]) -> Planes {
    let mut planes = Planes::new((size_of::<Element<R>>() << generators.len()).div_ceil(8));
    let [values, quotients] = planes.halves::<R>();
    let one = ring.factor(1);
    values.fill(one.value);
    quotients.fill(one.quotient);
    ring.lanes().run(
        #[inline(always)]
        || {
            for (bit, &generator) in generators.iter().enumerate() {
                let (count, generator) = (1 << bit, ring.splat_factor(generator));
                if count < R::Lanes::LANES {
                    let product =
                        ring.compose(first_vector(ring, Twiddles { values, quotients }), generator);
                    ring.lanes().store(product.value, &mut values[count..2 * count]);
                    ring.lanes().store(product.quotient, &mut quotients[count..2 * count]);
                    continue;
                }
                let (low_values, high_values) = values.split_at_mut(count);
                let (low_quotients, high_quotients) = quotients.split_at_mut(count);
                let low = Twiddles { values: low_values, quotients: low_quotients };
                multiples(ring, low, generator, count, [high_values, high_quotients]);
            }
        },
    );
    planes
}

#[inline(always)]
fn first_vector<R: LaneModulus>(ring: R, table: Twiddles<R>) -> Factor<Vector<R>> {
    Factor { value: ring.lanes().load(table.values), quotient: ring.lanes().load(table.quotients) }
}

/// Writes the first `count` twiddles, at least a vector of them, each times `factor`.
#[inline(always)]
fn multiples<R: LaneModulus>(
    ring: R,
    table: Twiddles<R>,
    factor: Factor<Vector<R>>,
    count: usize,
    [values, quotients]: [&mut [Element<R>]; 2],
) {
    let (lanes, step) = (ring.lanes(), R::Lanes::LANES);
    let count = count.max(step);
    let inputs = table.values[..count].chunks_exact(step).zip(table.quotients.chunks_exact(step));
    let outputs = values.chunks_exact_mut(step).zip(quotients.chunks_exact_mut(step));
    for ((value, quotient), (new_value, new_quotient)) in inputs.zip(outputs) {
        let twiddle = Factor { value: lanes.load(value), quotient: lanes.load(quotient) };
        let product = ring.compose(twiddle, factor);
        lanes.store(product.value, &mut new_value[..step]);
        lanes.store(product.quotient, &mut new_quotient[..step]);
    }
}
