//! The model as a Mealy machine of `fsm-core`.
//!
//! A guard may go either way, so each position in an atom's chains becomes an input of its own,
//! and the guard's text becomes part of the output. States then compare equal only if they try
//! the same guards in the same order, with the same effects.

use super::{Atoms, Cells, TooLarge};
use crate::model::{Model, Target};
use crate::{limits, tokens, wording};
use fsm_core::{AccessWords, Alphabet, Mealy, OutputId, StateId};
use std::cell::OnceCell;
use std::collections::HashMap;

pub(super) struct Automaton<'a> {
    model: &'a Model,
    atoms: &'a Atoms,
    cells: &'a Cells,
    /// For each input of `mealy`, its atom and its position in the chain.
    inputs: Vec<(usize, usize)>,
    pub(super) mealy: Mealy,
}

impl<'a> Automaton<'a> {
    /// Leaves out the atoms that are `void`.
    pub(super) fn new(
        model: &'a Model,
        atoms: &'a Atoms,
        cells: &'a Cells,
        void: &[bool],
    ) -> Result<Self, TooLarge> {
        let states = model.states.len();
        let mut inputs = Vec::new();
        for atom in (0..atoms.len()).filter(|&atom| !void[atom]) {
            let positions = cells.longest_chain(atom);
            inputs.extend((0..positions).map(|position| (atom, position)));
            if inputs.len() * states > limits::CELLS {
                return Err(TooLarge);
            }
        }
        let (labels, count) = labels(model);
        let target = |case: usize| match &model.row_of(case).target {
            Target::State(entry) => Some(entry.state),
            Target::Stay | Target::Reject => None,
        };
        let targets: Vec<Option<usize>> = (0..model.cases.len()).map(target).collect();
        let hooked: Vec<bool> = model.states.iter().map(|s| s.decl.hooks.any()).collect();
        // `from_fn` asks for a state's inputs in order, so one walk of a chain serves them all.
        let mut chain = cells.chain(0, 0);
        let mealy = Mealy::from_fn(
            states,
            StateId::new(model.start.as_ref().map_or(0, |start| start.state)),
            Alphabet::numbered(inputs.len()),
            Alphabet::numbered(2 * count),
            |state, input| {
                let (state, (atom, position)) = (state.index(), inputs[input.index()]);
                if position == 0 {
                    chain = cells.chain(state, atom);
                }
                let case = chain.next()?;
                let (next, runs_hooks) = match targets[case] {
                    Some(next) => (next, hooked[state]),
                    None => (state, false),
                };
                let label = 2 * labels[case] + runs_hooks as usize;
                Some((StateId::new(next), OutputId::new(label)))
            },
        );
        Ok(Self {
            model,
            atoms,
            cells,
            inputs,
            mealy: mealy.map_err(|_| TooLarge)?,
        })
    }

    /// For each state, whether a run can reach it from the start or from a kept state.
    pub(super) fn live(&self) -> Vec<bool> {
        let model = self.model;
        let roots = (0..model.states.len()).filter(|&state| model.is_root(state));
        let roots = roots.map(StateId::new);
        self.mealy.reachable_from(&roots.collect::<Vec<_>>())
    }

    pub(super) fn witness(&self) -> Witness<'_> {
        Witness {
            automaton: self,
            words: OnceCell::new(),
        }
    }
}

/// Numbers the cases by all that can be observed of them but their target.
fn labels(model: &Model) -> (Vec<usize>, usize) {
    let mut known = HashMap::new();
    let label = |case: &crate::model::Case| {
        let row = &model.rows[case.row];
        let data = match &row.target {
            Target::State(entry) => entry.data.as_ref().map(tokens::text),
            Target::Stay | Target::Reject => None,
        };
        let tests = case.condition.is_some() || !case.bindings.is_empty();
        let test = tests.then(|| (tokens::text(&case.pattern), tokens::text(&row.guard)));
        let key = (row.output, matches!(row.target, Target::Reject), test, data);
        let count = known.len();
        *known.entry(key).or_insert(count)
    };
    let labels = model.cases.iter().map(label).collect();
    (labels, known.len())
}

/// Says how a run gets to a state.
pub(super) struct Witness<'a> {
    automaton: &'a Automaton<'a>,
    words: OnceCell<AccessWords>,
}

impl Witness<'_> {
    /// A line for a message about the state.
    pub(super) fn of(&self, state: usize) -> String {
        let Automaton { model, mealy, .. } = self.automaton;
        let Some(start) = &model.start else {
            return "which input reaches it depends on the start state".to_owned();
        };
        let words = self.words.get_or_init(|| mealy.access_words());
        let Some(word) = words.word(StateId::new(state)) else {
            return match model.header.owned {
                true => "no run reaches it from the start".to_owned(),
                false => "no run reaches it from the start, but a program can create it".to_owned(),
            };
        };
        if word.is_empty() {
            return "it is the start state".to_owned();
        }
        let mut path = vec![StateId::new(start.state)];
        for (i, &input) in word.iter().enumerate() {
            path.push(mealy.transition(path[i], input).map_or(path[i], |t| t.0));
        }
        let steps = wording::sequence(word.len(), |i| self.step(path[i], word[i].index()));
        format!("it is reached by: {steps}")
    }

    fn step(&self, state: StateId, input: usize) -> String {
        let Automaton {
            model,
            atoms,
            cells,
            ..
        } = self.automaton;
        let (atom, position) = self.automaton.inputs[input];
        let case = cells.chain(state.index(), atom).nth(position);
        atoms.show(model, atom, case)
    }
}
