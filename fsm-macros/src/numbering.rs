//! Gives equal keys equal numbers, counted from zero in order of first appearance.

use crate::lists::Listing;
use std::collections::HashMap;
use std::hash::Hash;

pub(crate) struct Numbering<K> {
    known: HashMap<K, usize>,
    count: usize,
}

impl<K: Eq + Hash> Numbering<K> {
    pub(crate) fn new() -> Self {
        Self {
            known: HashMap::new(),
            count: 0,
        }
    }

    /// The number of each key.
    pub(crate) fn all(keys: impl IntoIterator<Item = K>) -> Vec<usize> {
        let mut numbering = Self::new();
        keys.into_iter().map(|key| numbering.of(key)).list()
    }

    pub(crate) fn of(&mut self, key: K) -> usize {
        let number = *self.known.entry(key).or_insert(self.count);
        self.count = self.count.max(number + 1);
        number
    }

    /// Like [`of`](Self::of), where `None` equals nothing, not even another `None`.
    pub(crate) fn of_some(&mut self, key: Option<K>) -> usize {
        key.map(|key| self.of(key)).unwrap_or_else(|| {
            self.count += 1;
            self.count - 1
        })
    }
}
