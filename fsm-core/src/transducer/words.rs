//! A list of output sequences in one run of memory.

use std::collections::HashMap;

use crate::OutputId;
use crate::id::NONE;

/// An optional word for each cell, or for each state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Words {
    pub(super) symbols: Vec<OutputId>,
    /// Where each word starts and ends in `symbols`.
    spans: Vec<Option<(usize, usize)>>,
}

impl Words {
    pub(super) fn push(&mut self, word: Option<&[OutputId]>) {
        let start = self.symbols.len();
        self.spans.push(word.map(|word| {
            self.symbols.extend_from_slice(word);
            (start, start + word.len())
        }));
    }

    /// `None` if there is no word at `index`, or it is out of range.
    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<&[OutputId]> {
        let (start, end) = (*self.spans.get(index)?)?;
        Some(&self.symbols[start..end])
    }

    /// The given rows, of `width` words each.
    pub(super) fn rows(&self, rows: &[u32], width: usize) -> Self {
        let indices = rows
            .iter()
            .flat_map(|&row| row as usize * width..(row as usize + 1) * width);
        indices.map(|index| self.get(index)).collect()
    }

    /// A number for each entry, which is the same exactly for equal entries.
    pub(super) fn labels(&self) -> Vec<u32> {
        let mut first = HashMap::new();
        let label = |index| match self.get(index) {
            Some(word) => *first.entry(word).or_insert(index as u32),
            None => NONE,
        };
        (0..self.spans.len()).map(label).collect()
    }
}

impl<W: AsRef<[OutputId]>> FromIterator<Option<W>> for Words {
    fn from_iter<I: IntoIterator<Item = Option<W>>>(list: I) -> Self {
        let mut words = Self::default();
        for word in list {
            words.push(word.as_ref().map(W::as_ref));
        }
        words
    }
}
