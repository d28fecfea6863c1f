//! The automaton as a Mealy machine of `fsm-core`, which does the searching and the minimizing.
//!
//! A guard may go either way, so each position in an atom's chains becomes an input of its own,
//! and the guard's text becomes part of the output. States then compare equal only if they try
//! the same guards in the same order, with the same effects.

use super::Automaton;
use super::cells::Cells;
use crate::limits::{self, TooLarge};
use crate::lists::Listing;
use crate::numbering::Numbering;
use crate::wording;
use fsm_core::{AccessWords, Alphabet, Mealy, OutputId, StateId};
use std::cell::OnceCell;
use std::rc::Rc;

/// In place of an atom, for the inputs that stand for timeouts and for rows with no pattern.
const UNPROMPTED: usize = usize::MAX;

pub(crate) struct Graph {
    pub(crate) automaton: Automaton,
    pub(crate) cells: Rc<Cells>,
    pub(crate) mealy: Mealy,
    /// For each input of `mealy`, its atom and its position in the chain.
    inputs: Vec<(usize, usize)>,
    access_words: OnceCell<AccessWords>,
}

impl Graph {
    /// Has a transition for each case of each state, but on the atoms that `admits` lets through only.
    pub(crate) fn new(
        automaton: &Automaton,
        cells: &Rc<Cells>,
        admits: impl Fn(usize) -> bool,
    ) -> Result<Self, TooLarge> {
        let (chart, effects) = (&*automaton.chart, &*automaton.effects);
        let mut inputs: Vec<(usize, usize)> = Vec::new();
        for atom in 0..automaton.atoms.len() {
            inputs.extend((0..cells.longest_chain(atom)).map(|position| (atom, position)));
            if inputs.len() * chart.states.len() > limits::CELLS {
                return Err(TooLarge);
            }
        }
        let most = (0..chart.states.len())
            .map(|state| cells.unprompted(state).len())
            .max();
        inputs.extend((0..most.unwrap_or(0)).map(|position| (UNPROMPTED, position)));
        if inputs.len() * chart.states.len() > limits::CELLS {
            return Err(TooLarge);
        }
        let target = |case: usize| chart.row_of(case).entry().map(|entry| entry.state);
        let targets: Vec<Option<usize>> = (0..chart.cases.len()).map(target).list();
        let hooked: Vec<bool> = chart.states.iter().map(|s| s.decl.hooks.any()).list();
        // `from_fn` asks for a state's inputs in order, so one walk of a chain serves them all.
        let mut chain = cells.chain(0, 0);
        let mealy = Mealy::from_fn(
            chart.states.len(),
            StateId::new(chart.start()),
            Alphabet::numbered(inputs.len()),
            Alphabet::numbered(2 * effects.iter().max().map_or(0, |most| most + 1)),
            |state, input| {
                let (state, (atom, position)) = (state.index(), inputs[input.index()]);
                if position == 0 && atom != UNPROMPTED {
                    chain = cells.chain(state, atom);
                }
                let case = match atom {
                    UNPROMPTED => *cells.unprompted(state).get(position)?,
                    _ => chain.next()?,
                };
                let (next, runs_hooks) = match targets[case] {
                    _ if atom != UNPROMPTED && !admits(atom) => return None,
                    Some(next) => (next, hooked[state]),
                    None => (state, false),
                };
                Some((
                    StateId::new(next),
                    OutputId::new(2 * effects[case] + runs_hooks as usize),
                ))
            },
        );
        Ok(Self {
            automaton: automaton.clone(),
            cells: cells.clone(),
            mealy: mealy.map_err(|_| TooLarge)?,
            inputs,
            access_words: OnceCell::new(),
        })
    }

    /// For each state, the fewest steps in which it can get to one of the `goals`.
    pub(crate) fn distances_to(&self, goals: &[bool]) -> Vec<Option<u32>> {
        fsm_core::support::distances_to(&self.mealy, goals)
    }

    /// A shortest input from the start to the state, for a message, if there is one.
    pub(crate) fn way_to(&self, state: usize) -> Option<String> {
        let words = self.access_words.get_or_init(|| self.mealy.access_words());
        let word = words.word(StateId::new(state))?;
        let mut path: Vec<StateId> = vec![self.mealy.start()];
        for (i, &input) in word.iter().enumerate() {
            path.push(self.mealy.transition(path[i], input)?.0);
        }
        Some(wording::sequence(word.len(), |i| {
            let (atom, position) = self.inputs[word[i].index()];
            if atom == UNPROMPTED {
                return self
                    .automaton
                    .show_unprompted(self.cells.unprompted(path[i].index())[position]);
            }
            let case = self.cells.chain(path[i].index(), atom).nth(position);
            self.automaton
                .show_input(self.automaton.atoms.keys(atom), case)
        }))
    }

    /// A line that says how a run gets to the state.
    pub(crate) fn witness(&self, state: usize) -> String {
        let Automaton { header, chart, .. } = &self.automaton;
        match self.way_to(state) {
            _ if chart.starts.is_empty() => {
                "which input reaches it depends on the start state".to_owned()
            }
            None if header.declares_enum => "no run reaches it from the start".to_owned(),
            None => "no run reaches it from the start, but a program can create it".to_owned(),
            Some(way) if way.is_empty() => "it is the start state".to_owned(),
            Some(way) => format!("it is reached by: {way}"),
        }
    }

    /// Numbers the atoms, equally where each of `states` does the same on them.
    pub(crate) fn atom_classes(&self, states: &[usize]) -> Vec<usize> {
        let Automaton {
            chart,
            atoms,
            effects,
            ..
        } = &self.automaton;
        // Within one guarded row, it does not matter which case matches.
        let act = |case: usize| match chart.row_of(case) {
            row if row.guard.is_some() && chart.cases[case].bindings.is_empty() => {
                Err(chart.case_rows[case])
            }
            row => Ok((effects[case], row.entry().map(|entry| entry.state))),
        };
        let acts = |state: usize, atom: usize| {
            let mut acts: Vec<_> = self.cells.chain(state, atom).map(act).list();
            acts.dedup();
            acts
        };
        let mut classes: Vec<usize> = vec![0; atoms.len()];
        for &state in states {
            let refined = classes
                .iter()
                .enumerate()
                .map(|(atom, &class)| (class, acts(state, atom)));
            classes = Numbering::all(refined);
        }
        classes
    }

    /// The same for all states.
    pub(crate) fn all_atom_classes(&self) -> Vec<usize> {
        self.atom_classes(&Vec::from_iter(0..self.automaton.chart.states.len()))
    }
}
