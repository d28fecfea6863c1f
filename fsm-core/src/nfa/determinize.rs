//! The subset construction, over the reachable subsets.
//!
//! No subset is sorted: its hash is a sum over its members, and the closure's stamps decide equality.

use super::closure::{Closure, Edges};
use super::segments::Segments;
use super::{Edge, Nfa, sorted};
use crate::algo::interner::{Interner, scatter};
use crate::table::cell_count;
use crate::{Dfa, Error, StateId};

/// The transitions that may be followed for each state of the limit.
const WORK_PER_STATE: usize = 1024;

/// The states of an [`Nfa`] that each state of its [determinization](Nfa::determinize) stands for.
#[derive(Clone, Debug)]
pub struct Subsets {
    members: Vec<u32>,
    /// Subset `i` is `members[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
}

impl Subsets {
    /// The subset of `state`, closed and in increasing order. `None` if the id is out of range.
    pub fn get(&self, state: StateId) -> Option<Vec<StateId>> {
        (state.index() < self.bounds.len() - 1).then(|| sorted(self.members(state.index())))
    }

    #[inline]
    fn members(&self, index: usize) -> &[u32] {
        let bounds = self.bounds.as_slice();
        &self.members.as_slice()[bounds[index]..bounds[index + 1]]
    }
}

impl Nfa {
    /// The deterministic acceptor with a state for each subset of states that a word can end in.
    ///
    /// The result is total: the empty subset is a state if some word leads to it. It is not minimized.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if there are more than `limit` subsets, and [`Error::TooLarge`].
    /// A few huge subsets cost as much time and memory as many small ones, so the limit is also
    /// exceeded once 1,024 transitions have been followed for each state that it allows. A limit
    /// below 1,024 counts as 1,024 in that.
    pub fn determinize(&self, limit: usize) -> Result<(Dfa, Subsets), Error> {
        let inputs = self.inputs.len();
        let moves = Edges::new(self, false);
        let mut found = Found::new(self, limit);
        found.subset_of(&self.starts)?;

        let mut next = Vec::new();
        let mut edges: Vec<Edge> = Vec::new();
        let mut segments = Segments::new(inputs);
        let mut current = 0;
        while current < found.accepting.len() {
            edges.clear();
            for &state in found.subsets.members(current) {
                edges.extend_from_slice(moves.from(state));
            }
            segments.spread(&edges, |work| found.budget.spend(work))?;
            let row = segments.row(|seeds| found.subset_of(seeds))?;
            current += 1;
            cell_count(current, inputs)?;
            next.extend_from_slice(row);
        }
        Ok((
            Dfa::discovered(next, found.accepting, &self.inputs),
            found.subsets,
        ))
    }
}

/// The work that a subset construction may still do.
pub(crate) struct Budget {
    left: usize,
    limit: usize,
}

impl Budget {
    /// For at most `limit` subsets.
    pub(crate) fn new(limit: usize) -> Self {
        let left = limit.max(1024).saturating_mul(WORK_PER_STATE);
        Self { left, limit }
    }

    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Error> {
        if work > self.left {
            return Err(Error::LimitExceeded { limit: self.limit });
        }
        self.left -= work;
        Ok(())
    }
}

/// The subsets that have been met, and the work that may still be done.
struct Found<'a> {
    subsets: Subsets,
    accepting: Vec<bool>,
    ids: Interner,
    closure: Closure,
    /// Each member's share of a subset's hash.
    hashes: Box<[u32]>,
    finals: &'a [bool],
    budget: Budget,
}

impl<'a> Found<'a> {
    fn new(nfa: &'a Nfa, limit: usize) -> Self {
        Self {
            subsets: Subsets {
                members: Vec::new(),
                bounds: vec![0],
            },
            accepting: Vec::new(),
            ids: Interner::new(limit),
            closure: Closure::new(nfa),
            hashes: (0..nfa.state_count() as u64).map(scatter).collect(),
            finals: &nfa.accepting,
            budget: Budget::new(limit),
        }
    }

    /// The number of the closure of `seeds`, which is added if it is new.
    fn subset_of(&mut self, seeds: &[u32]) -> Result<u32, Error> {
        let followed = self.closure.close(seeds);
        self.budget.spend(followed)?;
        let members = self.closure.members();
        let (mut hash, mut accepting, mut at) = (0, false, 0);
        while at < members.len() {
            hash += self.hashes[members[at] as usize] as u64;
            accepting |= self.finals[members[at] as usize];
            at += 1;
        }
        let equal = |id| self.closure.equals(self.subsets.members(id));
        let id = self.ids.intern(hash as u32, equal)?;
        if id as usize == self.accepting.len() {
            self.accepting.push(accepting);
            self.subsets.members.extend_from_slice(members);
            self.subsets.bounds.push(self.subsets.members.len());
        }
        Ok(id)
    }
}
