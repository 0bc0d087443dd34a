//! The vocabulary in which the transforms are written.
//!
//! A value of a type that implements these traits proves that the processor has the
//! instructions it uses, so the methods are safe. They compile to those instructions only when
//! inlined into [`Lanes::run`], which is why all code over them is `#[inline(always)]`.

use bytemuck::Pod;

/// Vectors of one element type on one instruction set.
///
/// # Safety
///
/// `Vector` must be laid out as `LANES` elements, with any bits valid.
pub unsafe trait Lanes: Copy + Send + Sync + 'static {
    type Vector: Copy + Send + Sync;
    type Element: Pod + Send + Sync;
    const LANES: usize;
    /// How many levels of a transform fit in the registers at once: 2 or 3.
    const PASS_LEVELS: u32;
    /// How many columns go through those levels side by side, to hide latency: 1 or 2.
    const STREAMS: usize;

    /// Runs `work` compiled for this instruction set.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;

    fn splat(self, element: Self::Element) -> Self::Vector;

    /// Rearranges two vectors for the `level`-th butterfly within them, from 1 to log2(LANES),
    /// so that partners are in the same lane.
    fn regroup(self, level: u32, pair: [Self::Vector; 2]) -> [Self::Vector; 2];

    /// Undoes [`Lanes::regroup`].
    fn ungroup(self, level: u32, pair: [Self::Vector; 2]) -> [Self::Vector; 2];

    /// Repeats the first `2^level` lanes, one for each block, to match [`Lanes::regroup`].
    /// At the last level this changes nothing.
    fn spread(self, level: u32, twiddles: Self::Vector) -> Self::Vector;

    /// From the first `LANES` words, each below 2^52 and small enough for an element.
    fn load_words(self, words: &[u64]) -> Self::Vector;

    /// Undoes [`Lanes::load_words`].
    fn store_words(self, vector: Self::Vector, words: &mut [u64]);

    /// The first `LANES` elements.
    #[inline(always)]
    fn load(self, elements: &[Self::Element]) -> Self::Vector {
        assert!(elements.len() >= Self::LANES);
        // SAFETY: the length was just checked, and the trait's contract gives the layout.
        unsafe { elements.as_ptr().cast::<Self::Vector>().read_unaligned() }
    }

    /// Writes as many lanes as `elements` has room for.
    #[inline(always)]
    fn store(self, vector: Self::Vector, elements: &mut [Self::Element]) {
        // SAFETY: by the trait's contract a vector is `LANES` elements.
        let lanes = unsafe { std::slice::from_raw_parts((&raw const vector).cast(), Self::LANES) };
        let count = elements.len().min(Self::LANES);
        elements[..count].copy_from_slice(&lanes[..count]);
    }

    /// Aligned words as vectors.
    #[inline(always)]
    fn vectors(self, words: &[u64]) -> &[Self::Vector] {
        // SAFETY: by the trait's contract any bits are a vector.
        let (before, vectors, after) = unsafe { words.align_to() };
        assert!(before.is_empty() && after.is_empty());
        vectors
    }

    #[inline(always)]
    fn vectors_mut(self, words: &mut [u64]) -> &mut [Self::Vector] {
        // SAFETY: by the trait's contract any bits are a vector, and a vector has no padding.
        let (before, vectors, after) = unsafe { words.align_to_mut() };
        assert!(before.is_empty() && after.is_empty());
        vectors
    }
}

pub type Vector<R> = <<R as LaneModulus>::Lanes as Lanes>::Vector;
pub type Element<R> = <<R as LaneModulus>::Lanes as Lanes>::Element;

/// A constant to multiply by, with a scaled quotient by the modulus that makes that cheap.
#[derive(Clone, Copy)]
pub struct Factor<T> {
    pub value: T,
    pub quotient: T,
}

/// Lazy arithmetic modulo `p`. A *tight* value is below `2p` in size and a *loose* one below `4p`.
pub trait LaneModulus: Copy + Send + Sync + 'static {
    type Lanes: Lanes;
    /// [`LaneModulus::mul`] also divides by two to this power.
    const RADIX_BITS: u32;
    /// Whether results are so far within their bounds that one `tighten` lasts for four levels
    /// of a forward transform, and for two of an inverse one.
    const ROOMY: bool;

    fn new(lanes: Self::Lanes, modulus: u64) -> Self;
    fn lanes(self) -> Self::Lanes;

    /// Prepares a reduced residue.
    fn factor(self, residue: u64) -> Factor<Element<Self>>;

    /// The product of two factors that are units.
    fn compose(self, a: Factor<Vector<Self>>, b: Factor<Vector<Self>>) -> Factor<Vector<Self>>;

    /// Tight and tight give loose.
    fn add(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;

    /// Tight and tight give loose.
    fn sub(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;

    /// Loose gives tight.
    fn tighten(self, a: Vector<Self>) -> Vector<Self>;

    /// Loose gives tight. In 64-bit lanes any `a` below 2^52 will do.
    fn scale(self, a: Vector<Self>, factor: Factor<Vector<Self>>) -> Vector<Self>;

    /// Loose and loose give loose.
    fn mul(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;

    /// Tight gives the residue from 0 to `p - 1`.
    fn canonical(self, a: Vector<Self>) -> Vector<Self>;

    #[inline(always)]
    fn splat_factor(self, factor: Factor<Element<Self>>) -> Factor<Vector<Self>> {
        let lanes = self.lanes();
        Factor { value: lanes.splat(factor.value), quotient: lanes.splat(factor.quotient) }
    }

    #[inline(always)]
    fn constant(self, residue: u64) -> Factor<Vector<Self>> {
        self.splat_factor(self.factor(residue))
    }
}

/// Long numbers are cut into digits of this many bits, the size that IFMA multiplies.
pub const DIGIT_BITS: u32 = 52;
pub const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
/// The number of words that [`Digits::column`] works on at once.
pub const TILE: usize = 32;

/// Exact products of digits.
pub trait Digits: Lanes {
    /// Adds to `carry` each weight times its plane, then moves the low digit of the sum to
    /// `digit`. Plane `i` is the tile at `planes[i * stride]`. All inputs but `carry` are digits.
    fn column(
        self,
        planes: &[u64],
        stride: usize,
        weights: &[u64],
        carry: &mut [u64; TILE],
        digit: &mut [u64; TILE],
    );
}
