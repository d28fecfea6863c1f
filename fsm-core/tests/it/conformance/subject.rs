//! Plain models as implementations, and faults to put in them.

use fastrand::Rng;
use fsm_core::conformance::{Failure, Implementation};

use crate::reference::Model;

/// A model whose symbols are named by their numbers.
pub(super) struct Subject<'a> {
    model: &'a Model,
    first: Option<usize>,
    /// `None` until a reset, and after a gap.
    state: Option<usize>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(model: &'a Model, first: Option<usize>) -> Self {
        let state = None;
        Self {
            model,
            first,
            state,
        }
    }
}

impl Implementation for Subject<'_> {
    type Output = usize;

    fn reset(&mut self) {
        self.state = Some(self.model.start);
    }

    fn step(&mut self, input: &str) -> Option<usize> {
        let row = &self.model.rows[self.state.expect("stepped without a reset")];
        let (target, output) = row[input.parse::<usize>().unwrap()].unzip();
        self.state = target;
        output
    }

    fn start_output(&mut self) -> Option<usize> {
        self.first
    }
}

pub(super) fn equivalent(left: &Model, right: &Model) -> bool {
    left.difference(left.start, right, right.start).is_none()
}

/// Replays a failure: the models agree until its last input, and then give what it says.
pub(super) fn confirm(failure: &Failure, specification: &Model, mutant: &Model) {
    let word: Vec<usize> = failure.inputs.iter().map(|i| i.parse().unwrap()).collect();
    let (&last, before) = word.split_last().unwrap();
    let (p, expected) = specification.run(specification.start, before).unwrap();
    let (q, actual) = mutant.run(mutant.start, before).unwrap();
    assert_eq!(expected, actual);
    let name = |model: &Model, state| model.output(state, last).map(|output| output.to_string());
    assert_eq!(failure.expected, name(specification, p));
    assert_eq!(failure.actual, name(mutant, q));
    assert_ne!(failure.expected, failure.actual);
}

/// A model with one fault behind `extra` new states, and the first cell that was changed.
///
/// The new states are a chain of copies, each entered by one transition, so that only one path leads
/// to the fault. The fault is a new output, a new target, or a transition removed or added; it may
/// happen to change nothing. `model` has inputs.
pub(super) fn mutant(
    model: &Model,
    extra: usize,
    outputs: usize,
    rng: &mut Rng,
) -> (Model, (usize, usize)) {
    let mut mutant = model.clone();
    let first = (rng.usize(..model.states()), rng.usize(..model.inputs()));
    let (mut state, mut input) = first;
    for _ in 0..extra {
        let Some((target, output)) = mutant.rows[state][input] else {
            break;
        };
        let copy = mutant.states();
        mutant.rows.push(model.rows[target].clone());
        mutant.rows[state][input] = Some((copy, output));
        (state, input) = (copy, rng.usize(..model.inputs()));
    }
    let (target, output) = (rng.usize(..mutant.states()), rng.usize(..outputs));
    let cell = &mut mutant.rows[state][input];
    *cell = match (*cell, rng.usize(..8)) {
        (None, _) => Some((target, output)),
        (Some(_), 0) => None,
        (Some((target, _)), 1 | 2) => Some((target, output)),
        (Some((_, output)), _) => Some((target, output)),
    };
    (mutant, first)
}
