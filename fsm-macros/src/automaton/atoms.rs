//! Cuts the input's keys into *atoms*: runs of keys that no row tells apart.

use crate::lists::Listing;
use crate::meaning::domain::{Domain, Reach};
use crate::meaning::scalar::Scalar;
use std::ops::Range;

#[derive(Clone)]
pub(crate) struct Atoms {
    /// The first key of each atom, ascending from 0.
    firsts: Vec<u128>,
    last: u128,
    named: Vec<bool>,
}

impl Atoms {
    /// `keys` are the ranges that rows and proofs name.
    pub(crate) fn new(domain: &Domain, keys: impl Iterator<Item = (u128, u128)>) -> Self {
        if domain.scalar().is_none() {
            return Self::of_names(domain.names().len(), domain.closed);
        }
        let keys: Vec<(u128, u128)> = keys.list();
        let mut atoms = Self::whole(domain).cut_around(keys.iter().copied());
        if !domain.closed {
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

    /// An atom for each name and, unless they are `closed`, one for all other values.
    pub(crate) fn of_names(count: usize, closed: bool) -> Self {
        let last = count.saturating_sub(usize::from(closed));
        let mut atoms = Self::closed((0..=last as u128).list(), last as u128);
        atoms.named[last] = closed;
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

    /// Cuts these atoms at both ends of each range of keys.
    pub(crate) fn cut_around(&self, keys: impl Iterator<Item = (u128, u128)>) -> Self {
        let cuts = keys.flat_map(|(first, last)| [first, last.wrapping_add(1)]);
        let mut firsts: Vec<u128> = cuts.chain([0]).filter(|&cut| cut <= self.last).list();
        firsts.sort_unstable();
        firsts.dedup();
        let named = vec![false; firsts.len()];
        self.refined_by(&Self {
            firsts,
            last: self.last,
            named,
        })
    }

    /// These cuts, which are in the keys of `from`, in the keys of `to`.
    pub(crate) fn converted(&self, from: Scalar, to: Scalar) -> Self {
        let firsts = self
            .firsts
            .iter()
            .filter(|&&key| from.convert(to, to.convert(from, key)) == key);
        let mut firsts: Vec<u128> = [0]
            .into_iter()
            .chain(firsts.map(|&key| to.convert(from, key)))
            .list();
        firsts.dedup();
        Self::closed(firsts, to.last())
    }

    /// Cuts these atoms wherever `other` is cut. What either names is named.
    pub(crate) fn refined_by(&self, other: &Self) -> Self {
        let mut firsts = [&self.firsts[..], &other.firsts].concat();
        firsts.sort_unstable();
        firsts.dedup();
        let is_named = |&key: &u128| self.named[self.of(key)] || other.named[other.of(key)];
        let named = firsts.iter().map(is_named).list();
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

    /// Whether a row or a proof names the atom's keys. In a closed domain, all count as named.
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
            Reach::Epsilon | Reach::Timeout => 0..0,
        }
    }
}
