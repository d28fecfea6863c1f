//! The last stage's result: a machine without errors, with its states trimmed and merged.
//! Proofs and the emitter read it. It keeps the states as written, so that messages can name them.

use crate::automaton::Automaton;
use crate::automaton::cells::Cells;
use crate::automaton::graph::Graph;
use crate::lists::Listing;

pub(crate) struct Minimal {
    pub(crate) graph: Graph,
    /// For each atom, whether it is *void*: rustc confirms that it holds no value.
    pub(crate) void: Vec<bool>,
    /// For each state, whether it is *live*: a run can reach it from the start or from a kept state.
    pub(crate) live: Vec<bool>,
    /// For each state, the first-declared live state of its class; itself if it is not live.
    pub(crate) canonical: Vec<usize>,
}

impl Minimal {
    pub(crate) fn automaton(&self) -> &Automaton {
        &self.graph.automaton
    }

    pub(crate) fn cells(&self) -> &Cells {
        &self.graph.cells
    }

    /// The atoms that hold values. Those that nothing names act alike, so one stands for all, last.
    pub(crate) fn distinct_atoms(&self) -> Vec<usize> {
        let atoms = &self.automaton().atoms;
        let held = (0..atoms.len()).filter(|&atom| !self.void[atom]);
        let (mut named, unnamed): (Vec<usize>, Vec<usize>) =
            held.partition(|&atom| atoms.is_named(atom));
        named.extend(unnamed.first());
        named
    }

    /// The states that are merged into another, each with that other.
    pub(crate) fn merged(&self) -> impl Iterator<Item = (usize, usize)> {
        self.canonical
            .iter()
            .copied()
            .enumerate()
            .filter(|(state, first)| state != first)
    }

    /// Where a step lands that is written to go to `state`.
    pub(crate) fn landing(&self, state: usize) -> usize {
        match self.automaton().header.steps_minimally() {
            true => self.canonical[state],
            false => state,
        }
    }

    /// For each state, whether it is the sink or one from which nothing is accepted. No run leaves those.
    pub(crate) fn traps(&self) -> Vec<bool> {
        let Automaton { header, chart, .. } = self.automaton();
        if header.kind.is_acceptor() {
            return self.verdicts().iter().map(|it| *it == Some(false)).list();
        }
        let sink: Option<usize> = chart.sink.map(|sink| self.landing(sink.state));
        (0..chart.states.len())
            .map(|it| Some(self.landing(it)) == sink)
            .list()
    }

    /// For each state of an acceptor, whether every continuation is accepted, or every one refused.
    pub(crate) fn verdicts(&self) -> Vec<Option<bool>> {
        let [to_refuse, to_accept] = [false, true].map(|accepts| {
            let states = self.automaton().chart.states.iter();
            let goals: Vec<bool> = states.map(|state| state.is_accepting() == accepts).list();
            self.graph.distances_to(&goals)
        });
        let verdict = |(accept, refuse): (&Option<u32>, &Option<u32>)| {
            (accept.is_some() != refuse.is_some()).then_some(accept.is_some())
        };
        to_accept.iter().zip(&to_refuse).map(verdict).list()
    }
}
