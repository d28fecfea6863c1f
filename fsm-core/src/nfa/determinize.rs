//! The subset construction, over the reachable subsets.
//!
//! No subset is sorted: its hash is a sum over its members, and the closure's stamps decide equality.
//! For each subset the inputs are cut into *segments* at the ends of its transitions' ranges, so
//! that a wide range costs one closure.

use super::closure::{Closure, Edges};
use super::{Edge, Nfa, sorted};
use crate::algo::interner::{Interner, scatter};
use crate::id::NONE;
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
        // For each input, and for the end of the inputs, the number of its segment.
        let mut segments: Box<[u32]> = vec![0; inputs + 1].into();
        let mut seeds: Box<[Vec<u32>]> = vec![Vec::new(); inputs].into();
        let mut row: Box<[u32]> = vec![NONE; inputs].into();
        let (mut current, mut dead) = (0, NONE);
        while current < found.accepting.len() {
            edges.clear();
            for &state in found.subsets.members(current) {
                edges.extend_from_slice(moves.from(state));
            }
            cut(&edges, &mut segments);
            for edge in &edges {
                let mut segment = segments[edge.first as usize] as usize;
                let end = segments[edge.end as usize] as usize;
                found.spend(end - segment)?;
                while segment < end {
                    seeds[segment].push(edge.to);
                    segment += 1;
                }
            }

            let mut input = 0;
            while input < inputs {
                let segment = segments[input];
                let seeds = &mut seeds[segment as usize];
                let mut target = dead;
                if !seeds.is_empty() {
                    target = found.subset_of(seeds)?;
                    seeds.clear();
                } else if dead == NONE {
                    dead = found.subset_of(&[])?;
                    target = dead;
                }
                while segments[input] == segment {
                    row[input] = target;
                    input += 1;
                }
            }
            current += 1;
            cell_count(current, inputs)?;
            next.extend_from_slice(&row);
        }
        Ok((
            Dfa::discovered(next, found.accepting, &self.inputs),
            found.subsets,
        ))
    }
}

/// Numbers the segments from zero. The entry past the last input is a segment of its own.
fn cut(edges: &[Edge], segments: &mut [u32]) {
    for edge in edges {
        segments[edge.first as usize] = NONE;
        segments[edge.end as usize] = NONE;
    }
    segments[segments.len() - 1] = NONE;
    segments[0] = 0;
    let mut input = 1;
    while input < segments.len() {
        segments[input] = segments[input - 1] + (segments[input] == NONE) as u32;
        input += 1;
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
    budget: usize,
    limit: usize,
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
            budget: limit.max(1024).saturating_mul(WORK_PER_STATE),
            limit,
        }
    }

    /// The number of the closure of `seeds`, which is added if it is new.
    fn subset_of(&mut self, seeds: &[u32]) -> Result<u32, Error> {
        let followed = self.closure.close(seeds);
        self.spend(followed)?;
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

    #[inline]
    fn spend(&mut self, work: usize) -> Result<(), Error> {
        if work > self.budget {
            return Err(Error::LimitExceeded { limit: self.limit });
        }
        self.budget -= work;
        Ok(())
    }
}
