//! A checked machine as it is emitted, by name: what `model()` and the documentation show.

#[cfg(feature = "analysis")]
pub(super) mod analysis;
#[cfg(feature = "diagram")]
mod diagram;
pub(super) mod docs;
mod html;
#[cfg(feature = "diagram")]
mod layers;
mod lines;

use super::states::States;
use crate::automaton::Automaton;
use crate::meaning::scalar::Scalar;
use crate::meaning::values::Symbol;
use crate::minimal::Minimal;

struct View<'a> {
    model: &'a Automaton,
    plan: &'a Minimal,
    emitted: &'a States<'a>,
    /// The states of `STATES`. The view numbers a state by its place here.
    states: Vec<usize>,
    start: usize,
    /// The atom of each unguarded input. Atoms that no row names act alike, so one stands for all.
    atoms: Vec<usize>,
}

/// What an input does in a state.
#[derive(Clone, Copy, PartialEq)]
struct Cell {
    /// `None` rejects the input.
    to: Option<usize>,
    /// One of the model's outputs, in a kind that has them on transitions.
    output: Option<usize>,
}

impl<'a> View<'a> {
    fn new(model: &'a Automaton, plan: &'a Minimal, emitted: &'a States<'a>) -> Self {
        let states = (0..model.chart.states.len()).filter(|&state| emitted.is_listed(state));
        let held = (0..plan.automaton().atoms.len()).filter(|&atom| !plan.void[atom]);
        let (mut atoms, unnamed): (Vec<_>, Vec<_>) =
            held.partition(|&a| plan.automaton().atoms.is_named(a));
        atoms.extend(unnamed.first());
        let mut view = Self {
            model,
            plan,
            emitted,
            states: states.collect(),
            start: 0,
            atoms,
        };
        let start = model.chart.start();
        view.start = view.number(emitted.landing(start));
        view
    }

    fn number(&self, state: usize) -> usize {
        self.states.partition_point(|&listed| listed < state)
    }

    fn state_name(&self, state: usize) -> String {
        self.model.chart.states[self.states[state]].name()
    }

    /// A Moore output, an acceptance, or a transducer's final output.
    fn state_output(&self, state: usize) -> Option<usize> {
        self.model.chart.states[self.states[state]].output()
    }

    /// The guarded cases that a state tries on an atom, in order.
    fn guarded(&self, state: usize, atom: usize) -> impl Iterator<Item = usize> {
        let chain = self.plan.cells().chain(self.states[state], atom);
        chain.filter(|&case| self.model.chart.cases[case].condition.is_some())
    }

    /// What an atom does if no guard holds.
    fn unguarded(&self, state: usize, atom: usize) -> Cell {
        let mut chain = self.plan.cells().chain(self.states[state], atom);
        match chain.find(|&case| self.model.chart.cases[case].condition.is_none()) {
            Some(case) => self.cell(state, case),
            None => Cell::REJECTED,
        }
    }

    fn cell(&self, state: usize, case: usize) -> Cell {
        let row = self.model.chart.row_of(case);
        if row.rejects() {
            return Cell::REJECTED;
        }
        Cell {
            to: Some(self.number(self.emitted.next(self.states[state], case))),
            output: row
                .output()
                .filter(|_| !self.model.header.kind.reads_state()),
        }
    }

    /// The atoms from `first` to `last` as one input: a file's label, a variant or a range.
    fn input_name(&self, first: usize, last: usize) -> String {
        let atoms = &self.plan.automaton().atoms;
        let (low, high) = (atoms.keys(first).0, atoms.keys(last).1);
        let reads_bytes = self.model.signature.shows_bytes
            && self.model.domain.scalar() == Some(Scalar::Unsigned(8));
        match self.label(0, first) {
            Some(label) => label,
            None if !atoms.is_named(first) => "_".to_owned(),
            None if reads_bytes => Scalar::Byte.show_range(low, high),
            None => self.model.domain.show(low, high),
        }
    }

    /// The pattern and the guard of a case, as written.
    fn condition(&self, case: usize) -> &str {
        let condition = self.model.chart.cases[case].condition.as_ref();
        condition.map_or("", |condition| &condition.text)
    }

    /// A case's condition, for these inputs only.
    fn condition_on(&self, inputs: &str, case: usize) -> String {
        let text = self.condition(case);
        match text.strip_prefix("_ if ") {
            Some(guard) => format!("{inputs} if {guard}"),
            None => format!("{inputs}: {text}"),
        }
    }

    /// A file's label, a variant's bare name, or else the expression as written.
    fn output_name(&self, output: usize) -> String {
        let output = &self.model.chart.outputs[output];
        let rank = output
            .rank
            .filter(|_| !self.model.header.kind.is_acceptor());
        let label = rank.and_then(|rank| self.label(1, rank));
        label.unwrap_or_else(|| match output.spelling() {
            Some(Symbol::Variant(name)) if output.text.ends_with(&format!("::{name}")) => {
                name.clone()
            }
            _ => output.text.clone(),
        })
    }

    /// A label of an imported machine's first enum, its inputs, or of its second, its outputs.
    fn label(&self, declared: usize, variant: usize) -> Option<String> {
        self.model
            .signature
            .enums
            .get(declared)?
            .labels
            .get(variant)
            .cloned()
    }
}

impl Cell {
    const REJECTED: Self = Self {
        to: None,
        output: None,
    };
}
