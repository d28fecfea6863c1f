//! The numbers in a machine's table.

use crate::emit::states::States;
use crate::lists::Listing;
use crate::minimal::Minimal;
use fsm_core::{Alphabet, Mealy, OutputId, StateId};

pub(super) struct Grid {
    /// For each atom, its class. Atoms that act alike in every state share one.
    pub(super) class_of: Vec<usize>,
    /// For each class and state, the next state.
    pub(super) next: Vec<Vec<usize>>,
    /// For each class and state, an index into `outputs`, or one past its end for a rejection.
    pub(super) result: Vec<Vec<usize>>,
    /// The outputs in use, as the model numbers them.
    pub(super) outputs: Vec<Option<usize>>,
    pub(super) rejects: bool,
    /// Whether every state rejects the last atom, or goes to the sink on it.
    pub(super) is_rest_a_fault: bool,
}

impl Grid {
    /// States are numbered by their position among the enum's variants.
    pub(super) fn new(states: &States, minimal: &Minimal) -> Self {
        let chart = &minimal.automaton().chart;
        let variants = &states.variants;
        let mut position = vec![0; chart.states.len()];
        for (index, &state) in variants.iter().enumerate() {
            position[state] = index;
        }
        // A result is an output of the model, no output, or a rejection.
        let (silence, rejection) = (chart.outputs.len(), chart.outputs.len() + 1);
        let result_of = |case: usize| match chart.row_of(case) {
            row if row.rejects() => rejection,
            row => row.output().unwrap_or(silence),
        };
        let results: Vec<usize> = (0..chart.cases.len()).map(result_of).list();
        // A void atom never occurs, so it may act like any other.
        let spare = minimal.void.iter().position(|&void| !void).unwrap_or(0);
        let cell = |state: usize, atom: usize| {
            let state = variants[state];
            let atom = if minimal.void[atom] { spare } else { atom };
            match minimal.cells().chain(state, atom).next() {
                Some(case) => (position[states.next(state, case)], results[case]),
                None => (0, 0),
            }
        };
        let class_of = classes(
            variants.len(),
            minimal.automaton().atoms.len(),
            rejection + 1,
            cell,
        );

        let (mut next, mut result): (Vec<Vec<usize>>, Vec<Vec<usize>>) = (Vec::new(), Vec::new());
        for (atom, &class) in class_of.iter().enumerate() {
            if class == next.len() {
                let (targets, results) = (0..variants.len()).map(|s| cell(s, atom)).unzip();
                next.push(targets);
                result.push(results);
            }
        }

        let sink = (chart.sink.as_ref()).map(|sink| position[states.landing(sink.state)]);
        let is_rest_a_fault = class_of.last().is_some_and(|&rest| {
            let mut cells = next[rest].iter().zip(&result[rest]);
            cells.all(|(&next, &result)| result == rejection || Some(next) == sink)
        });

        let mut is_used = vec![false; rejection + 1];
        result.iter().flatten().for_each(|&r| is_used[r] = true);
        let mut used: Vec<usize> = (0..rejection).filter(|&r| is_used[r]).list();
        // In the type's own order, the step from number to output costs nothing.
        crate::lists::sort_by_key(&mut used, |&r| {
            chart.outputs.get(r).map(|output| output.rank)
        });
        let mut number = vec![used.len(); rejection + 1];
        used.iter().enumerate().for_each(|(i, &r)| number[r] = i);
        result.iter_mut().flatten().for_each(|r| *r = number[*r]);
        Self {
            class_of,
            next,
            result,
            outputs: used.iter().map(|&r| (r != silence).then_some(r)).list(),
            rejects: is_used[rejection],
            is_rest_a_fault,
        }
    }
}

fn classes(
    states: usize,
    atoms: usize,
    results: usize,
    cell: impl Fn(usize, usize) -> (usize, usize),
) -> Vec<usize> {
    let (inputs, outputs) = (Alphabet::numbered(atoms), Alphabet::numbered(results));
    let mealy = Mealy::from_fn(states, StateId::new(0), inputs, outputs, |state, atom| {
        let (next, result) = cell(state.index(), atom.index());
        Some((StateId::new(next), OutputId::new(result)))
    });
    let classes = mealy.map(|mealy| mealy.input_classes());
    let class = |atom| classes.as_ref().map_or(atom, |c| c.class_of(atom));
    (0..atoms).map(class).list()
}
