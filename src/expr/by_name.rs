//! A table of what is known about names.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Symbol;

/// Lists its names oldest first, and removes one in constant time.
#[derive(Clone)]
pub struct ByName<T> {
    entries: FxHashMap<Symbol, Dated<T>>,
    clock: u64,
}

/// An entry that has been taken out, and knows its place.
#[derive(Clone)]
pub struct Dated<T> {
    date: u64,
    value: T,
}

impl<T> Default for ByName<T> {
    fn default() -> Self {
        ByName { entries: FxHashMap::default(), clock: 0 }
    }
}

impl<T> ByName<T> {
    #[inline]
    pub fn get(&self, name: Symbol) -> Option<&T> {
        self.entries.get(&name).map(|entry| &entry.value)
    }

    pub fn get_mut(&mut self, name: Symbol) -> Option<&mut T> {
        self.entries.get_mut(&name).map(|entry| &mut entry.value)
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// A name that is there keeps its place.
    pub fn insert(&mut self, name: Symbol, value: T) {
        self.clock += 1;
        let date = self.entries.get(&name).map_or(self.clock, |old| old.date);
        self.entries.insert(name, Dated { date, value });
    }

    pub fn get_or_default(&mut self, name: Symbol) -> &mut T
    where
        T: Default,
    {
        self.clock += 1;
        let new = || Dated { date: self.clock, value: T::default() };
        &mut self.entries.entry(name).or_insert_with(new).value
    }

    pub fn remove(&mut self, name: Symbol) -> Option<Dated<T>> {
        self.entries.remove(&name)
    }

    /// Undoes `remove`, and whatever has been said of the name since.
    pub fn restore(&mut self, name: Symbol, old: Option<Dated<T>>) {
        match old {
            Some(old) => self.entries.insert(name, old),
            None => self.entries.remove(&name),
        };
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Symbol, &T)> {
        let entries = self.entries.iter().sorted_unstable_by_key(|(_, entry)| entry.date);
        entries.map(|(&name, entry)| (name, &entry.value))
    }

    pub fn names(&self) -> impl DoubleEndedIterator<Item = Symbol> {
        self.iter().map(|(name, _)| name)
    }
}
