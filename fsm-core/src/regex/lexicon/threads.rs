//! The subset construction, where the order in a subset can matter and a transition can have a
//! condition.
//!
//! In a lazy pattern, the states of a subset are threads in order of preference, and a thread that
//! matches ends all that are less preferred. The last match of such a pattern in a scan is then the
//! one that a backtracking matcher finds first. In other patterns the states are sorted.
//!
//! A closure that meets a condition is put off: its subset is a fork, which holds the seeds, and closes
//! them once for each surrounding.

use std::ops::Range;

use super::Lexicon;
use crate::Error;
use crate::algo::interner::{Interner, scatter};
use crate::id::NONE;
use crate::nfa::Edge;
use crate::nfa::closure::Edges;
use crate::nfa::determinize::Budget;
use crate::nfa::segments::Segments;
use crate::regex::thompson::Thompson;
use crate::table::cell_count;

/// The states of one pattern.
pub(super) struct Part {
    pub(super) states: Range<u32>,
    pub(super) end: u32,
    pub(super) is_lazy: bool,
}

/// `truths` says, for each surrounding, which conditions hold.
pub(super) fn determinize(
    thompson: Thompson,
    parts: &[Part],
    truths: &[Vec<bool>],
    limit: usize,
) -> Result<Lexicon, Error> {
    let (nfa, classes) = thompson.finish()?;
    let (moves, inputs) = (Edges::new(&nfa, false), nfa.inputs.len());
    let mut found = Found {
        subsets: Vec::new(),
        is_fork: Vec::new(),
        ids: Interner::new(limit),
        budget: Budget::new(limit),
        epsilons: Edges::new(&nfa, true),
        is_kept: (0..nfa.state_count() as u32)
            .map(|state| !moves.from(state).is_empty())
            .collect(),
        lazy_ends: vec![NONE; nfa.state_count()].into(),
        stamps: vec![0; nfa.state_count()].into(),
        stamp: 0,
        pending: Vec::new(),
        members: Vec::new(),
    };
    for part in parts {
        found.is_kept[part.end as usize] = true;
        if part.is_lazy {
            found.lazy_ends[part.states.start as usize..part.states.end as usize].fill(part.end);
        }
    }
    found.subset_of(&[0], None)?;
    let dead: u32 = found.subset_of(&[], None)?;

    let width: usize = inputs + truths.len();
    let (mut next, mut matches) = (Vec::<u32>::new(), Vec::<Vec<usize>>::new());
    let (mut segments, mut edges) = (Segments::new(inputs), Vec::<Edge>::new());
    while let Some(subset) = found.subsets.get(matches.len()).cloned() {
        let mut matching: Vec<usize> = Vec::new();
        if found.is_fork[matches.len()] {
            next.resize(next.len() + inputs, dead);
            for holding in truths {
                next.push(found.subset_of(&subset, Some(holding))?);
            }
        } else {
            edges.clear();
            for state in &subset {
                edges.extend_from_slice(moves.from(*state));
                matching.extend(parts.binary_search_by_key(state, |part| part.end));
            }
            segments.spread(&edges, |work| found.budget.spend(work))?;
            next.extend_from_slice(segments.row(|seeds| found.subset_of(seeds, None))?);
            next.resize(next.len() + truths.len(), dead);
            found.budget.spend(truths.len())?;
        }
        matches.push(matching);
        cell_count(matches.len(), width)?;
    }
    Ok(Lexicon {
        classes,
        byte_columns: inputs,
        width,
        next,
        dead: dead as usize,
        matches,
        is_fork: found.is_fork,
        around: None,
        characters: None,
    })
}

/// The subsets that have been met.
struct Found {
    subsets: Vec<Vec<u32>>,
    is_fork: Vec<bool>,
    ids: Interner,
    budget: Budget,
    epsilons: Edges,
    /// For each state, whether a subset lists it: it reads a byte, or ends a pattern.
    is_kept: Box<[bool]>,
    /// For each state of a lazy pattern, that pattern's end.
    lazy_ends: Box<[u32]>,
    /// For each state, the number of the last closure that met it.
    stamps: Box<[u64]>,
    stamp: u64,
    pending: Vec<u32>,
    members: Vec<u32>,
}

impl Found {
    /// The number of the closure of `seeds`, given which conditions hold, or else of their fork.
    fn subset_of(&mut self, seeds: &[u32], holding: Option<&[bool]>) -> Result<u32, Error> {
        let is_fork: bool = !self.close(seeds, holding)?;
        if is_fork {
            self.stamp += 1;
            self.members.clear();
            for &seed in seeds {
                let stamp: u64 = std::mem::replace(&mut self.stamps[seed as usize], self.stamp);
                self.members.extend((stamp != self.stamp).then_some(seed));
            }
        }
        if self.members.len() > 1 {
            // The sort is stable, and all the states of a lazy pattern have one key.
            self.members
                .sort_by_key(|&state| match self.lazy_ends[state as usize] {
                    NONE => state,
                    end => end,
                });
        }
        let mut hash: u32 = u32::from(is_fork);
        for &state in &self.members {
            hash = scatter(u64::from(hash) << 32 | u64::from(state));
        }
        let equal = |id: usize| self.is_fork[id] == is_fork && self.subsets[id] == self.members;
        let id: u32 = self.ids.intern(hash, equal)?;
        if id as usize == self.subsets.len() {
            self.subsets.push(self.members.clone());
            self.is_fork.push(is_fork);
        }
        Ok(id)
    }

    /// Closes `seeds` depth first, into `members`. False if that meets a condition that is unknown.
    fn close(&mut self, seeds: &[u32], holding: Option<&[bool]>) -> Result<bool, Error> {
        self.stamp += 1;
        self.members.clear();
        self.pending.clear();
        self.pending.extend_from_slice(seeds);
        self.pending.reverse();
        while let Some(state) = self.pending.pop() {
            let end: u32 = self.lazy_ends[state as usize];
            let is_cut: bool = end != NONE && self.stamps[end as usize] == self.stamp;
            if is_cut || self.stamps[state as usize] == self.stamp {
                continue;
            }
            self.stamps[state as usize] = self.stamp;
            if self.is_kept[state as usize] {
                self.members.push(state);
            }
            let edges: &[Edge] = self.epsilons.from(state);
            self.budget.spend(edges.len())?;
            for edge in edges {
                match (edge.first as usize, holding) {
                    (0, _) => self.pending.push(edge.to),
                    (_, None) => return Ok(false),
                    (tag, Some(holds)) => self.pending.extend(holds[tag - 1].then_some(edge.to)),
                }
            }
        }
        Ok(true)
    }
}
