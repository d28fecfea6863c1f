//! Searches two tables in step for the shortest word after which they differ.
//!
//! A plain search of the product can meet n² pairs. This one, after Hopcroft and Karp, joins the two
//! states of each pair in a union-find, and skips a pair that is joined already. Any word that
//! separates a skipped pair also separates one of the earlier pairs that joined it, so the first
//! difference is still found, within 2n pairs.

use super::search::retrace;
use crate::id::NONE;
use crate::table::Table;
use crate::{InputId, StateId};

/// Finds the shortest word, lowest inputs first, that leads to a pair for which `differ` answers.
///
/// The word is in the inputs of `left`; `columns` gives each one's column in `right`. `differ` must
/// answer exactly when the states' own labels are unequal. Only transitions that both have are taken.
pub(crate) fn first_difference<T>(
    (left, left_start): (&Table, StateId),
    (right, right_start): (&Table, StateId),
    columns: &[u32],
    mut differ: impl FnMut(usize, usize) -> Option<T>,
) -> Option<(Vec<InputId>, T)> {
    let mut joined = UnionFind::new(left.states + right.states);
    joined.join(left_start.index(), left.states + right_start.index());
    let mut pairs = vec![Pair {
        left: left_start.0,
        right: right_start.0,
        parent: 0,
        input: NONE,
    }];
    let mut current = 0;
    while let Some(pair) = pairs.get(current) {
        let (p, q) = (pair.left as usize, pair.right as usize);
        if let Some(difference) = differ(p, q) {
            let back = |at: usize| match pairs[at] {
                Pair { input: NONE, .. } => None,
                Pair { input, parent, .. } => Some((InputId(input), parent)),
            };
            return Some((retrace(current, back), difference));
        }
        let (left_row, right_row) = (left.row(p), right.row(q));
        for (input, &column) in columns.iter().enumerate() {
            let (p, q) = (left_row[input], right_row[column as usize]);
            if p != NONE && q != NONE && joined.join(p as usize, left.states + q as usize) {
                pairs.push(Pair {
                    left: p,
                    right: q,
                    parent: current,
                    input: input as u32,
                });
            }
        }
        current += 1;
    }
    None
}

/// A state of each table, and the earlier pair and the input that led to them.
struct Pair {
    left: u32,
    right: u32,
    parent: usize,
    input: u32,
}

/// Disjoint sets, with union by rank and path halving.
struct UnionFind {
    parents: Box<[usize]>,
    ranks: Box<[u8]>,
}

impl UnionFind {
    fn new(len: usize) -> Self {
        Self {
            parents: (0..len).collect(),
            ranks: vec![0; len].into(),
        }
    }

    /// Joins the sets of `a` and `b`, and says whether they were apart.
    fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        if a == b {
            return false;
        }
        let (low, high) = if self.ranks[a] < self.ranks[b] {
            (a, b)
        } else {
            (b, a)
        };
        self.parents[low] = high;
        self.ranks[high] = self.ranks[high].max(self.ranks[low] + 1);
        true
    }

    fn root(&mut self, mut item: usize) -> usize {
        while self.parents[item] != item {
            self.parents[item] = self.parents[self.parents[item]];
            item = self.parents[item];
        }
        item
    }
}
