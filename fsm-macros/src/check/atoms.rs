//! Cuts the input's keys into atoms: runs of keys that no row tells apart.

use crate::model::{Domain, Model, Reach, Values};
use std::ops::Range;

#[derive(Clone)]
pub(crate) struct Atoms {
    /// The first key of each atom, ascending from 0.
    firsts: Vec<u128>,
    last: u128,
    named: Vec<bool>,
}

impl Atoms {
    pub(crate) fn new(model: &Model) -> Self {
        let last = model.domain.last();
        let keys = model.cases.iter().filter_map(|case| match case.reach {
            Reach::Keys(first, last) => Some((first, last)),
            Reach::Opaque | Reach::Rest | Reach::Epsilon => None,
        });
        if let Values::Variants(_) = model.domain.values {
            return Self::of_variants(&model.domain);
        }
        let cuts = keys.clone().flat_map(|(a, b)| [a, b.wrapping_add(1)]);
        let mut firsts: Vec<u128> = cuts.chain([0]).filter(|&cut| cut <= last).collect();
        firsts.sort_unstable();
        firsts.dedup();
        let mut atoms = Self::closed(firsts, last);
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

    /// An atom for each variant, and in an open domain one for all others.
    pub(crate) fn of_variants(domain: &Domain) -> Self {
        let mut atoms = Self::closed((0..=domain.last()).collect(), domain.last());
        atoms.named[domain.last() as usize] = domain.closed;
        atoms
    }

    /// One atom for every value.
    pub(crate) fn whole(domain: &Domain) -> Self {
        let mut atoms = Self::closed(vec![0], domain.last());
        atoms.named[0] = domain.closed;
        atoms
    }

    /// Atoms that all hold values. `firsts` ascends from 0.
    pub(crate) fn closed(firsts: Vec<u128>, last: u128) -> Self {
        let named = vec![true; firsts.len()];
        Self {
            firsts,
            last,
            named,
        }
    }

    /// Cuts these atoms before each of `firsts`, which ascends from 0.
    pub(crate) fn cut_at(&self, firsts: Vec<u128>) -> Self {
        let mut cuts = Self::closed(firsts, self.last);
        cuts.named.fill(false);
        self.refined_by(&cuts)
    }

    /// Cuts these atoms wherever `other` is cut. What either names is named.
    pub(crate) fn refined_by(&self, other: &Self) -> Self {
        let mut firsts = [&self.firsts[..], &other.firsts].concat();
        firsts.sort_unstable();
        firsts.dedup();
        let is_named = |&key: &u128| self.named[self.of(key)] || other.named[other.of(key)];
        let named = firsts.iter().map(is_named).collect();
        let last = self.last;
        Self {
            firsts,
            last,
            named,
        }
    }

    /// The atom of a key.
    pub(crate) fn of(&self, key: u128) -> usize {
        self.firsts.partition_point(|&first| first <= key) - 1
    }

    pub(crate) fn len(&self) -> usize {
        self.firsts.len()
    }

    /// The first and the last key of an atom.
    pub(crate) fn keys(&self, atom: usize) -> (u128, u128) {
        let next = self.firsts.get(atom + 1);
        (self.firsts[atom], next.map_or(self.last, |next| next - 1))
    }

    /// An input of the atom, as one that takes `case`, for a message.
    pub(crate) fn show(&self, model: &Model, atom: usize, case: Option<usize>) -> String {
        let (first, last) = self.keys(atom);
        match case.and_then(|case| model.cases[case].condition.as_ref()) {
            Some(condition) => condition.text.clone(),
            None if self.is_named(atom) => model.domain.sample(first, last),
            None => "(an input that no row names)".to_owned(),
        }
    }

    /// Whether the atom surely holds a value. In an open domain only those that rows name do.
    pub(crate) fn is_named(&self, atom: usize) -> bool {
        self.named[atom]
    }

    pub(crate) fn covered_by(&self, reach: Reach) -> Range<usize> {
        match reach {
            Reach::Keys(first, last) => {
                let start = self.firsts.partition_point(|&key| key < first);
                start..self.firsts.partition_point(|&key| key <= last)
            }
            Reach::Opaque | Reach::Rest => 0..self.len(),
            Reach::Epsilon => 0..0,
        }
    }
}
