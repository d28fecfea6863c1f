//! The emitted states, and the inputs and outputs, numbered and named.

use crate::automaton::Automaton;
use crate::emit::states::States;
use crate::lists::Listing;
use crate::meaning::scalar::Scalar;
use crate::meaning::values::Symbol;
use crate::minimal::Minimal;

pub(super) struct View<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) minimal: &'a Minimal,
    pub(super) emitted: &'a States<'a>,
    /// The states of `STATES`. The view numbers a state by its place here.
    pub(super) states: Vec<usize>,
    pub(super) start: usize,
    /// The atom of each unguarded input. Atoms that no row names act alike, so one stands for all.
    pub(super) atoms: Vec<usize>,
}

/// What an input does in a state.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Cell {
    /// `None` rejects the input.
    pub(super) to: Option<usize>,
    /// One of the model's outputs, in a kind that has them on transitions.
    pub(super) output: Option<usize>,
}

impl<'a> View<'a> {
    pub(super) fn new(minimal: &'a Minimal, emitted: &'a States<'a>) -> Self {
        let (automaton, atoms) = (minimal.automaton(), minimal.distinct_atoms());
        let states = (0..automaton.chart.states.len()).filter(|&state| emitted.is_listed(state));
        let mut view = Self {
            automaton,
            minimal,
            emitted,
            states: states.list(),
            start: 0,
            atoms,
        };
        let start = automaton.chart.start();
        view.start = view.number(emitted.landing(start));
        view
    }

    pub(super) fn number(&self, state: usize) -> usize {
        self.states.partition_point(|&listed| listed < state)
    }

    pub(super) fn state_name(&self, state: usize) -> String {
        self.automaton.chart.states[self.states[state]].name()
    }

    /// A Moore output, an acceptance, or a transducer's final output.
    pub(super) fn state_output(&self, state: usize) -> Option<usize> {
        self.automaton.chart.states[self.states[state]].output()
    }

    /// The guarded cases that a state tries on an atom, in order.
    pub(super) fn guarded(&self, state: usize, atom: usize) -> impl Iterator<Item = usize> {
        let chain = self.minimal.cells().chain(self.states[state], atom);
        chain.filter(|&case| self.automaton.chart.cases[case].condition.is_some())
    }

    /// What an atom does if no guard holds.
    pub(super) fn unguarded(&self, state: usize, atom: usize) -> Cell {
        let mut chain = self.minimal.cells().chain(self.states[state], atom);
        match chain.find(|&case| self.automaton.chart.cases[case].condition.is_none()) {
            Some(case) => self.cell(state, case),
            None => Cell::REJECTED,
        }
    }

    pub(super) fn cell(&self, state: usize, case: usize) -> Cell {
        let row = self.automaton.chart.row_of(case);
        if row.rejects() {
            return Cell::REJECTED;
        }
        Cell {
            to: Some(self.number(self.emitted.next(self.states[state], case))),
            output: row
                .output()
                .filter(|_| !self.automaton.header.kind.reads_state()),
        }
    }

    /// The atoms from `first` to `last` as one input: a file's label, a variant or a range.
    pub(super) fn input_name(&self, first: usize, last: usize) -> String {
        let atoms = &self.minimal.automaton().atoms;
        let (low, high) = (atoms.keys(first).0, atoms.keys(last).1);
        let reads_bytes = self.automaton.signature.shows_bytes
            && self.automaton.domain.scalar() == Some(Scalar::Unsigned(8));
        match self.label(0, first) {
            Some(label) => label,
            None if !atoms.is_named(first) => "_".to_owned(),
            None if reads_bytes => Scalar::Byte.show_range(low, high),
            None => self.automaton.domain.show(low, high),
        }
    }

    /// The pattern and the guard of a case, as written.
    pub(super) fn condition(&self, case: usize) -> &str {
        let condition = self.automaton.chart.cases[case].condition.as_ref();
        condition.map_or("", |condition| &condition.text)
    }

    /// A case's condition, for these inputs only.
    pub(super) fn condition_on(&self, inputs: &str, case: usize) -> String {
        let text = self.condition(case);
        match text.strip_prefix("_ if ") {
            Some(guard) => format!("{inputs} if {guard}"),
            None if text.starts_with("_ [") => format!("{inputs}{}", &text[1..]),
            None => format!("{inputs}: {text}"),
        }
    }

    /// A file's label, a variant's bare name, or else the expression as written.
    pub(super) fn output_name(&self, output: usize) -> String {
        let output = &self.automaton.chart.outputs[output];
        let rank = output
            .rank
            .filter(|_| !self.automaton.header.kind.is_acceptor());
        let label = rank.and_then(|rank| self.label(1, rank));
        label.unwrap_or_else(|| match output.spelling() {
            Some(Symbol::Variant(name)) if output.text.ends_with(&format!("::{name}")) => {
                name.clone()
            }
            _ => output.text.clone(),
        })
    }

    /// A label of an imported machine's first enum, its inputs, or of its second, its outputs.
    pub(super) fn label(&self, declared: usize, variant: usize) -> Option<String> {
        self.automaton
            .signature
            .enums
            .get(declared)?
            .labels
            .get(variant)
            .cloned()
    }
}

impl Cell {
    pub(super) const REJECTED: Self = Self {
        to: None,
        output: None,
    };
}
