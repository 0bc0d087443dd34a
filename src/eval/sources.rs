//! Keeps each source for as long as code from it is left, so that errors can quote it.

use std::num::NonZeroU32;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::expr::{Origin, Place, Source};

/// About what a source takes besides its text.
const OVERHEAD_BYTES: usize = 200;

#[derive(Default)]
pub(super) struct Sources {
    open: FxHashMap<NonZeroU32, Rc<Origin>>,
    last_number: u32,
    bytes: usize,
    /// Unused sources are dropped whenever the bytes have doubled, which takes linear time in all.
    bytes_in_use: usize,
}

fn bytes(origin: &Rc<Origin>) -> usize {
    origin.source.text.len() + OVERHEAD_BYTES
}

impl Sources {
    pub fn add(&mut self, source: Arc<Source>) -> Rc<Origin> {
        if self.bytes > 2 * self.bytes_in_use {
            self.open.retain(|_, origin| Rc::strong_count(origin) > 1);
            self.bytes_in_use = self.open.values().map(bytes).sum();
            self.bytes = self.bytes_in_use;
        }
        let origin = Rc::new(Origin { number: self.free_number(), source });
        self.bytes += bytes(&origin);
        self.open.insert(origin.number, origin.clone());
        origin
    }

    fn free_number(&mut self) -> NonZeroU32 {
        loop {
            self.last_number = self.last_number.wrapping_add(1);
            match NonZeroU32::new(self.last_number) {
                Some(number) if !self.open.contains_key(&number) => return number,
                _ => {}
            }
        }
    }

    pub fn of(&self, place: Place) -> Option<&Arc<Source>> {
        Some(&self.open.get(&place.source)?.source)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_sources_in_use_stay() {
        let source = || Arc::new(Source { name: "a".into(), text: "x;".into(), first_line: 1 });
        let mut sources = Sources::default();
        let kept = sources.add(source());
        (0..1000).for_each(|_| drop(sources.add(source())));
        assert!(sources.open.len() < 5);
        assert!(sources.of(Place { source: kept.number, start: 0, end: 1 }).is_some());
    }
}
