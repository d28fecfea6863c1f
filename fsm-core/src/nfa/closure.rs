//! Epsilon closure, in time proportional to the states and transitions that it meets.

use super::{Edge, Nfa};

/// The epsilon transitions of an acceptor, or else all its others, grouped by source. Within
/// a group, the last that was added comes first.
pub(crate) struct Edges {
    starts: Box<[usize]>,
    edges: Box<[Edge]>,
}

impl Edges {
    pub(crate) fn new(nfa: &Nfa, epsilon: bool) -> Self {
        let chosen = || nfa.edges.iter().filter(|edge| edge.is_epsilon() == epsilon);
        let mut starts: Box<[usize]> = vec![0; nfa.state_count() + 1].into();
        chosen().for_each(|edge| starts[edge.from as usize] += 1);
        for state in 1..starts.len() {
            starts[state] += starts[state - 1];
        }
        let mut edges: Box<[Edge]> = vec![Edge::default(); starts[nfa.state_count()]].into();
        for edge in chosen() {
            starts[edge.from as usize] -= 1;
            edges[starts[edge.from as usize]] = *edge;
        }
        Self { starts, edges }
    }

    #[inline]
    pub(crate) fn from(&self, state: u32) -> &[Edge] {
        &self.edges[self.starts[state as usize]..self.starts[state as usize + 1]]
    }

    pub(super) fn targets(&self, state: u32, input: u32) -> impl Iterator<Item = u32> {
        let taken = move |edge: &&Edge| edge.first <= input && input < edge.end;
        self.from(state).iter().filter(taken).map(|edge| edge.to)
    }
}

/// One closed set of states at a time, in no particular order.
pub(super) struct Closure {
    epsilons: Edges,
    members: Box<[u32]>,
    len: usize,
    /// For each state, the number of the last set that held it, so that nothing needs clearing.
    stamps: Box<[u64]>,
    stamp: u64,
}

impl Closure {
    pub(super) fn new(nfa: &Nfa) -> Self {
        Self {
            epsilons: Edges::new(nfa, true),
            members: vec![0; nfa.state_count()].into(),
            len: 0,
            stamps: vec![0; nfa.state_count()].into(),
            stamp: 0,
        }
    }

    /// Replaces the set by the closure of `seeds`, and returns the number of transitions followed.
    pub(super) fn close(&mut self, seeds: &[u32]) -> usize {
        self.stamp += 1;
        self.len = 0;
        // Unoptimized, a `while` over indices is several times as fast as a `for`.
        let mut at = 0;
        while at < seeds.len() {
            self.insert(seeds[at]);
            at += 1;
        }
        let (mut done, mut followed) = (0, 0);
        while done < self.len {
            let state = self.members[done] as usize;
            let (mut at, end) = (self.epsilons.starts[state], self.epsilons.starts[state + 1]);
            followed += end - at;
            while at < end {
                self.insert(self.epsilons.edges[at].to);
                at += 1;
            }
            done += 1;
        }
        followed
    }

    pub(super) fn members(&self) -> &[u32] {
        &self.members[..self.len]
    }

    /// Whether the set is that of these distinct states.
    pub(super) fn equals(&self, states: &[u32]) -> bool {
        let mut at = 0;
        while at < states.len() && self.stamps[states[at] as usize] == self.stamp {
            at += 1;
        }
        at == states.len() && at == self.len
    }

    #[inline]
    fn insert(&mut self, state: u32) {
        if self.stamps[state as usize] != self.stamp {
            self.stamps[state as usize] = self.stamp;
            self.members[self.len] = state;
            self.len += 1;
        }
    }
}
