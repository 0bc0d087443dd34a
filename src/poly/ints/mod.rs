//! A flat vector of integers.

mod arithmetic;
pub(super) mod limbs;
mod size;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use crate::limits::require_memory;
use crate::ntt;
use crate::number::Integer;

/// Up to this many limbs, a wide entry widens all the others.
const SHARED_WIDTH: usize = 4;

/// Integers in one buffer of two's-complement limbs, lowest limb first.
///
/// Entries of like size share a width. Otherwise each has its own, so one huge entry doesn't
/// widen all. The width is one exactly when every entry fits in an `i64`.
#[derive(Clone)]
pub struct Ints {
    limbs: Vec<u64>,
    len: usize,
    layout: Layout,
}

#[derive(Clone)]
enum Layout {
    Uniform {
        width: usize,
    },
    /// Entry `i` is `limbs[starts[i]..starts[i + 1]]`, with no needless limb.
    Ragged {
        starts: Vec<usize>,
    },
}

impl Ints {
    pub const fn new() -> Ints {
        Ints { limbs: Vec::new(), len: 0, layout: Layout::Uniform { width: 1 } }
    }

    /// An empty vector with room for this many limbs.
    pub fn with_capacity(limbs: usize) -> Ints {
        Ints { limbs: ntt::reserved_words(limbs), ..Ints::new() }
    }

    pub fn from_i64s(values: impl Into<Vec<i64>>) -> Ints {
        let limbs: Vec<u64> = values.into().into_iter().map(i64::cast_unsigned).collect();
        Ints { len: limbs.len(), limbs, ..Ints::new() }
    }

    /// From entries of `width` two's-complement limbs each.
    pub fn from_rows(limbs: Vec<u64>, width: usize) -> Ints {
        let mut ints = Ints { len: limbs.len() / width, limbs, layout: Layout::Uniform { width } };
        ints.tighten();
        ints
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The two's-complement limbs of an entry: at least one, and perhaps more than it needs.
    #[inline]
    pub fn limbs(&self, index: usize) -> &[u64] {
        match &self.layout {
            Layout::Uniform { width } => &self.limbs[index * width..][..*width],
            Layout::Ragged { starts } => &self.limbs[starts[index]..starts[index + 1]],
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> Integer {
        match *limbs::trimmed(self.limbs(index)) {
            [limb] => Integer::from(limb.cast_signed()),
            ref wide => limbs::to_integer(wide),
        }
    }

    #[inline]
    pub fn get_i128(&self, index: usize) -> Option<i128> {
        match *limbs::trimmed(self.limbs(index)) {
            [limb] => Some(limb.cast_signed().into()),
            [low, high] => Some(limbs::join(low, high)),
            _ => None,
        }
    }

    #[inline]
    pub fn is_zero_at(&self, index: usize) -> bool {
        self.limbs(index).iter().all(|&limb| limb == 0)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Integer> + ExactSizeIterator + Clone {
        (0..self.len).map(|index| self.get(index))
    }

    fn entries(&self) -> impl Iterator<Item = &[u64]> {
        (0..self.len).map(|index| self.limbs(index))
    }

    /// All the entries, if each fits in an `i64`.
    #[inline]
    pub fn as_i64s(&self) -> Option<&[i64]> {
        matches!(self.layout, Layout::Uniform { width: 1 })
            .then(|| bytemuck::cast_slice(&self.limbs))
    }

    /// All the entries if each fits in an `i64`, and otherwise the vector itself.
    pub fn into_i64s(self) -> Result<Vec<i64>, Ints> {
        match self.as_i64s() {
            Some(_) => Ok(self.limbs.into_iter().map(u64::cast_signed).collect()),
            None => Err(self),
        }
    }

    /// The entries at one width, and that width.
    pub fn to_rows(&self) -> (Cow<'_, [u64]>, usize) {
        match self.layout {
            Layout::Uniform { width } => (Cow::Borrowed(&self.limbs), width),
            Layout::Ragged { .. } => {
                let width = self.width();
                (Cow::Owned(self.rows_of_width(width)), width)
            }
        }
    }

    /// The entries at a width that holds each of them.
    fn rows_of_width(&self, width: usize) -> Vec<u64> {
        require_memory(8.0 * width as f64 * self.len as f64);
        let mut rows = ntt::reserved_words((self.len * width).max(self.limbs.capacity()));
        for entry in self.entries() {
            limbs::push_extended(&mut rows, entry, width);
        }
        rows
    }

    #[inline]
    pub fn push(&mut self, value: &Integer) {
        match value.to_i64() {
            Some(small) => self.push_i64(small),
            None => self.push_limbs(&limbs::from_integer(value)),
        }
    }

    #[inline]
    pub fn push_i64(&mut self, value: i64) {
        if let Layout::Uniform { width: 1 } = self.layout {
            self.limbs.push(value.cast_unsigned());
            self.len += 1;
        } else {
            self.push_limbs(&[value.cast_unsigned()]);
        }
    }

    #[inline]
    pub fn push_i128(&mut self, value: i128) {
        self.push_limbs(&[value as u64, (value >> 64) as u64]);
    }

    #[inline]
    pub fn push_from(&mut self, other: &Ints, index: usize) {
        self.push_limbs(other.limbs(index));
    }

    /// Appends the integer with these two's-complement limbs, of which there is at least one.
    #[inline]
    pub fn push_limbs(&mut self, entry: &[u64]) {
        let entry = limbs::trimmed(entry);
        if let Layout::Uniform { width } = self.layout
            && (entry.len() > width || (width > SHARED_WIDTH && 2 * entry.len() < width))
        {
            self.make_room_for(entry.len(), width);
        }
        match &mut self.layout {
            Layout::Uniform { width } => limbs::push_extended(&mut self.limbs, entry, *width),
            Layout::Ragged { starts } => {
                self.limbs.extend_from_slice(entry);
                starts.push(self.limbs.len());
            }
        }
        self.len += 1;
    }

    #[cold]
    fn make_room_for(&mut self, needed: usize, width: usize) {
        if self.is_empty() || (width..=SHARED_WIDTH).contains(&needed) {
            self.limbs = self.rows_of_width(needed);
            self.layout = Layout::Uniform { width: needed };
            return;
        }
        let mut starts = vec![0];
        let mut end = 0;
        for start in (0..self.limbs.len()).step_by(width) {
            let kept = limbs::trimmed(&self.limbs[start..start + width]).len();
            self.limbs.copy_within(start..start + kept, end);
            end += kept;
            starts.push(end);
        }
        self.limbs.truncate(end);
        self.layout = Layout::Ragged { starts };
    }

    pub fn push_zeros(&mut self, count: usize) {
        match self.layout {
            Layout::Uniform { width } if width <= SHARED_WIDTH => {
                self.len += count;
                self.limbs.resize(self.len * width, 0);
            }
            _ => (0..count).for_each(|_| self.push_i64(0)),
        }
    }

    pub fn append(&mut self, other: &Ints) {
        match (&self.layout, &other.layout) {
            (Layout::Uniform { width }, Layout::Uniform { width: same }) if width == same => {
                self.limbs.extend_from_slice(&other.limbs);
                self.len += other.len;
            }
            _ => other.entries().for_each(|entry| self.push_limbs(entry)),
        }
    }

    pub fn slice(&self, range: Range<usize>) -> Ints {
        if let Layout::Uniform { width } = self.layout {
            let rows = &self.limbs[range.start * width..range.end * width];
            return Ints::from_rows(rows.to_vec(), width);
        }
        let mut part = Ints::new();
        range.for_each(|index| part.push_from(self, index));
        part
    }

    pub fn truncate(&mut self, len: usize) {
        if len >= self.len {
            return;
        }
        self.len = len;
        match &mut self.layout {
            Layout::Uniform { width } => self.limbs.truncate(len * *width),
            Layout::Ragged { starts } => {
                starts.truncate(len + 1);
                self.limbs.truncate(starts[len]);
            }
        }
        self.tighten();
    }

    /// Drops the zeros at the end.
    pub fn trim(&mut self) {
        let last = (0..self.len).rfind(|&index| !self.is_zero_at(index));
        self.truncate(last.map_or(0, |index| index + 1));
    }

    /// Drops the limbs that no entry needs, unless they are a small part.
    fn tighten(&mut self) {
        let width = match self.layout {
            Layout::Uniform { width: 1 } => return,
            Layout::Uniform { width } => width,
            Layout::Ragged { .. } => {
                if self.limbs.len() == self.len {
                    self.layout = Layout::Uniform { width: 1 };
                }
                return;
            }
        };
        // The largest coefficients of a product are mostly in the middle.
        let (low, high) = self.limbs.split_at(self.len / 2 * width);
        let mut needed = 1;
        for entry in high.chunks_exact(width).chain(low.chunks_exact(width)) {
            needed = needed.max(limbs::trimmed(entry).len());
            if needed >= width - width / 8 {
                return;
            }
        }
        for index in 1..self.len {
            match needed {
                1 => self.limbs[index] = self.limbs[index * width],
                _ => self.limbs.copy_within(index * width..index * width + needed, index * needed),
            }
        }
        self.limbs.truncate(self.len * needed);
        self.layout = Layout::Uniform { width: needed };
    }
}

impl Default for Ints {
    fn default() -> Ints {
        Ints::new()
    }
}

impl PartialEq for Ints {
    fn eq(&self, other: &Ints) -> bool {
        match (&self.layout, &other.layout) {
            (Layout::Uniform { width }, Layout::Uniform { width: same }) if width == same => {
                self.limbs == other.limbs
            }
            _ => {
                self.len == other.len
                    && self.entries().map(limbs::trimmed).eq(other.entries().map(limbs::trimmed))
            }
        }
    }
}

impl Eq for Ints {}

impl FromIterator<Integer> for Ints {
    fn from_iter<I: IntoIterator<Item = Integer>>(values: I) -> Ints {
        let values = values.into_iter();
        let mut ints = Ints::with_capacity(values.size_hint().0);
        values.for_each(|value| ints.push(&value));
        ints
    }
}

impl<'a> FromIterator<&'a Integer> for Ints {
    fn from_iter<I: IntoIterator<Item = &'a Integer>>(values: I) -> Ints {
        values.into_iter().cloned().collect()
    }
}

impl fmt::Debug for Ints {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_list().entries(self.iter()).finish()
    }
}
