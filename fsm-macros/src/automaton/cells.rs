//! Resolves precedence: for each state and atom, the chain of cases to try. The `missing` policy
//! ends every chain that would otherwise run out, which totalizes the machine.

use super::Automaton;
use crate::limits::{self, TooLarge};
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::spec::chart::Chart;
use std::collections::HashSet;

const END: u32 = u32::MAX;

/// The cases of a block in the order in which they are tried: conditional ones first, as written.
pub(crate) struct Layer {
    /// Those that name inputs, and the `_` cases, which come after the named ones of every block.
    pub(crate) named: Vec<usize>,
    pub(crate) rest: Vec<usize>,
}

pub(crate) struct Cells {
    atoms: usize,
    /// For each state and atom, the first link of its chain.
    heads: Vec<u32>,
    /// A case and the link after it. Link `i` holds case `i` alone, for as many as there are cases.
    links: Vec<(u32, u32)>,
    /// For each case, whether it always applies, and so ends its chain.
    decisive: Vec<bool>,
    layers: Vec<Layer>,
    /// For each state, the cases that it takes without an input: its rows with no pattern in order,
    /// then its timeouts. Empty if the machine has none.
    unprompted: Vec<Vec<usize>>,
    /// Likewise, whether one of the former has no guard, so that the state never waits for an input.
    transient: Vec<bool>,
}

impl Cells {
    /// `layers` has one for each block. A `contested` case is in conflict with a later one.
    pub(crate) fn totalize(
        automaton: &Automaton,
        layers: Vec<Layer>,
        contested: impl Iterator<Item = usize>,
    ) -> Result<Self, TooLarge> {
        let Automaton { chart, atoms, .. } = automaton;
        let mut cells = Self {
            atoms: atoms.len(),
            heads: Vec::with_capacity(chart.states.len() * atoms.len()),
            links: (0..chart.cases.len() as u32).map(|c| (c, END)).list(),
            decisive: chart.cases.iter().map(|c| c.condition.is_none()).list(),
            layers,
            unprompted: Vec::new(),
            transient: Vec::new(),
        };
        for state in (0..chart.states.len()).filter(|_| automaton.moves_unprompted) {
            let mut cases: Vec<usize> = chart.automatic_of(state);
            let is_transient = cases
                .last()
                .is_some_and(|&last| chart.cases[last].condition.is_none());
            let blocks = chart.blocks_of(state).into_iter().filter(|_| !is_transient);
            cases.extend(blocks.flat_map(|block| &chart.block(block).timeouts));
            cells.unprompted.push(
                cases
                    .into_iter()
                    .flat_map(|case| chart.with_leaves(case))
                    .list(),
            );
            cells.transient.push(is_transient);
        }
        // Both sides of a conflict count as taken, so that faults behind either are found.
        for case in contested {
            cells.decisive[case] = false;
        }
        let covered: Vec<_> = (chart.cases.iter().map(|c| atoms.covered_by(c.reach))).list();
        let mut work = 0;
        for state in 0..chart.states.len() {
            // Weakest first: each case goes in front of, or replaces, what is there.
            let (named, rest) = cells.precedence(chart, state);
            let mut head = END;
            for &case in rest.iter().rev() {
                head = cells.prepend(case, head);
            }
            let row = cells.heads.len();
            cells.heads.resize(row + cells.atoms, head);
            for &case in named.iter().rev() {
                let range = row + covered[case].start..row + covered[case].end;
                work += range.len();
                if work > 4 * limits::CELLS || cells.links.len() > limits::CELLS {
                    return Err(TooLarge);
                }
                for cell in range {
                    cells.heads[cell] = cells.prepend(case, cells.heads[cell]);
                }
            }
        }
        Ok(cells)
    }

    /// The cases that a state tries on an atom, in order.
    pub(crate) fn chain(&self, state: usize, atom: usize) -> Chain<'_> {
        let (links, link) = (&*self.links, self.heads[state * self.atoms + atom]);
        Chain { links, link }
    }

    pub(crate) fn unprompted(&self, state: usize) -> &[usize] {
        self.unprompted.get(state).map_or(&[], |cases| cases)
    }

    pub(crate) fn is_transient(&self, state: usize) -> bool {
        self.transient.get(state) == Some(&true)
    }

    /// The states in which the machine may wait once it has entered `state` and tried the rows with
    /// no pattern.
    pub(crate) fn resting(&self, chart: &Chart, state: usize) -> Vec<usize> {
        let (mut found, mut seen, mut next) = (vec![state], HashSet::from([state]), 0);
        while let Some(&from) = found.get(next) {
            let cases = self
                .unprompted(from)
                .iter()
                .filter(|&&case| chart.cases[case].reach == Reach::Epsilon);
            found.extend(
                cases
                    .map(|&case| chart.next(from, case))
                    .filter(|&to| seen.insert(to)),
            );
            next += 1;
        }
        found.retain(|&state| !self.is_transient(state));
        found
    }

    pub(crate) fn longest_chain(&self, atom: usize) -> usize {
        if self.links.len() == self.decisive.len() {
            return 1;
        }
        let states = 0..self.heads.len() / self.atoms;
        let lengths = states.map(|state| self.chain(state, atom).count());
        lengths.max().unwrap_or(0)
    }

    /// Whether some case is sure to apply.
    pub(crate) fn is_total(&self, chart: &Chart, state: usize, atom: usize) -> bool {
        let mut chain = self.chain(state, atom);
        chain.any(|case| chart.cases[case].condition.is_none())
    }

    /// The cases that can fire in a state, strongest first.
    pub(crate) fn cases_of(&self, chart: &Chart, state: usize) -> Vec<usize> {
        let mut heads = self.heads[state * self.atoms..][..self.atoms].to_vec();
        heads.dedup();
        let links = &*self.links;
        let mut used: Vec<usize> = (heads.iter().flat_map(|&link| Chain { links, link })).list();
        used.sort_unstable();
        let (mut cases, rest) = self.precedence(chart, state);
        cases.extend(rest);
        cases.retain(|case| used.binary_search(case).is_ok());
        cases
    }

    pub(crate) fn layer(&self, block: usize) -> &Layer {
        &self.layers[block]
    }

    /// Whether a case can fire in a state.
    pub(crate) fn fires(&self, state: usize, case: usize, automaton: &Automaton) -> bool {
        let mut atoms = automaton
            .atoms
            .covered_by(automaton.chart.cases[case].reach);
        atoms.any(|atom| self.chain(state, atom).any(|other| other == case))
            || self.unprompted(state).contains(&case)
    }

    /// For each case, whether it can fire in one of the states that are `wanted`.
    pub(crate) fn firing(&self, chart: &Chart, wanted: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut fires = vec![false; chart.cases.len()];
        for state in (0..chart.states.len()).filter(|&state| wanted(state)) {
            (0..self.atoms)
                .flat_map(|atom| self.chain(state, atom))
                .chain(self.unprompted(state).iter().copied())
                .for_each(|case| fires[case] = true);
        }
        fires
    }

    /// For each case, whether the `match` of a machine with the `wanted` states has it. The policy
    /// is there even if it seems idle, to take what a pattern [turns out](crate::check::patterns) to miss.
    pub(crate) fn emitted(&self, chart: &Chart, wanted: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut emitted = self.firing(chart, &wanted);
        for state in (0..chart.states.len()).filter(|&state| wanted(state)) {
            if let Some(case) = chart.fallback_of(state) {
                emitted[case] |= wanted(chart.next(state, case));
            }
        }
        emitted
    }

    /// The named cases and the `_` cases that apply to a state, each strongest first.
    pub(crate) fn precedence(&self, chart: &Chart, state: usize) -> (Vec<usize>, Vec<usize>) {
        let (mut named, mut rest) = (Vec::new(), Vec::new());
        if self.is_transient(state) {
            return (named, rest);
        }
        for block in chart.blocks_of(state) {
            named.extend_from_slice(&self.layers[block].named);
            rest.extend_from_slice(&self.layers[block].rest);
        }
        rest.extend(chart.fallback_of(state));
        for cases in [&mut named, &mut rest]
            .into_iter()
            .filter(|_| !chart.leaves.is_empty())
        {
            *cases = cases
                .iter()
                .flat_map(|&case| chart.with_leaves(case))
                .list();
        }
        (named, rest)
    }

    fn prepend(&mut self, case: usize, head: u32) -> u32 {
        if self.decisive[case] || head == END {
            return case as u32;
        }
        self.links.push((case as u32, head));
        self.links.len() as u32 - 1
    }
}

pub(crate) struct Chain<'a> {
    links: &'a [(u32, u32)],
    link: u32,
}

impl Iterator for Chain<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        if self.link == END {
            return None;
        }
        let (case, next) = self.links[self.link as usize];
        self.link = next;
        Some(case as usize)
    }
}
