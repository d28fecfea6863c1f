//! Cuts the input's keys into atoms: runs of keys that no row tells apart.

use crate::model::{Model, Reach, Values};
use std::ops::Range;

pub(crate) struct Atoms {
    /// The first key of each atom, ascending from 0.
    firsts: Vec<u128>,
    last: u128,
    named: Vec<bool>,
}

impl Atoms {
    pub(super) fn new(model: &Model) -> Self {
        let last = model.domain.last();
        let keys = model.cases.iter().filter_map(|case| match case.reach {
            Reach::Keys(first, last) => Some((first, last)),
            Reach::Opaque | Reach::Rest => None,
        });
        let firsts = match &model.domain.values {
            Values::Variants(_) => (0..=last).collect(),
            Values::Scalars(_) => {
                let cuts = keys.clone().flat_map(|(a, b)| [a, b.wrapping_add(1)]);
                let mut firsts: Vec<u128> = cuts.chain([0]).filter(|&cut| cut <= last).collect();
                firsts.sort_unstable();
                firsts.dedup();
                firsts
            }
        };
        let named = vec![model.domain.closed; firsts.len()];
        let mut atoms = Self {
            firsts,
            last,
            named,
        };
        if !model.domain.closed {
            let mut opened = vec![0_isize; atoms.len() + 1];
            for (first, last) in keys {
                let range = atoms.covered_by(Reach::Keys(first, last));
                opened[range.start] += 1;
                opened[range.end] -= 1;
            }
            let mut rows = 0;
            for (named, change) in atoms.named.iter_mut().zip(opened) {
                rows += change;
                *named = rows > 0;
            }
        }
        atoms
    }

    pub(crate) fn len(&self) -> usize {
        self.firsts.len()
    }

    /// The first and the last key of an atom.
    pub(crate) fn keys(&self, atom: usize) -> (u128, u128) {
        let next = self.firsts.get(atom + 1);
        (self.firsts[atom], next.map_or(self.last, |next| next - 1))
    }

    /// Whether the atom surely holds a value. In an open domain only those that rows name do.
    pub(crate) fn is_named(&self, atom: usize) -> bool {
        self.named[atom]
    }

    pub(super) fn covered_by(&self, reach: Reach) -> Range<usize> {
        match reach {
            Reach::Keys(first, last) => {
                let start = self.firsts.partition_point(|&key| key < first);
                start..self.firsts.partition_point(|&key| key <= last)
            }
            Reach::Opaque | Reach::Rest => 0..self.len(),
        }
    }
}
