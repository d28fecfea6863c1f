//! A machine as a system sees it.

use std::collections::HashMap;
use std::sync::Arc;

use crate::{Alphabet, InputId, Mealy, Moore, OutputId, StateId};

/// A machine in a [`System`](super::System). Its inputs and outputs are messages by their names.
///
/// Several transitions on one input may all be taken, like those of guards that may go either way. A
/// state with no transition at all has *finished*. Make one by [`new`](Self::new), or from a [`Mealy`]
/// or a [`Moore`] machine, such as a macro's `model()`.
#[derive(Clone, Debug)]
pub struct Part {
    pub(super) chart: Arc<PartChart>,
    /// The numbers of the states, the inputs and the outputs, once one has been added by name.
    numbers: Option<[HashMap<String, usize>; 3]>,
}

/// For the macros: a part by numbers.
#[derive(Clone, Debug, Default)]
pub struct PartChart {
    /// The names of the states.
    pub states: Vec<String>,
    /// Those of the inputs.
    pub inputs: Vec<String>,
    /// Those of the outputs.
    pub outputs: Vec<String>,
    /// The states in which it may begin.
    pub starts: Vec<usize>,
    /// In any order.
    pub transitions: Vec<PartTransition>,
    /// Each state and input that may be refused, although there are transitions.
    pub refusals: Vec<(usize, usize)>,
    /// For each state, whether it has finished. Empty to go by the transitions.
    pub finished: Vec<bool>,
}

/// For the macros: a transition by numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartTransition {
    /// The state that it leaves.
    pub from: usize,
    /// Its input.
    pub input: usize,
    /// The state that it enters.
    pub to: usize,
    /// Its output, if it has one.
    pub output: Option<usize>,
    /// If not, it may happen, but is no way out of a deadlock and no way to a goal.
    pub is_sure: bool,
}

const STATES: usize = 0;
const INPUTS: usize = 1;
const OUTPUTS: usize = 2;

impl Part {
    /// A part with one state, in which it begins.
    pub fn new(start: &str) -> Self {
        Self::from(PartChart {
            states: vec![start.to_owned()],
            starts: vec![0],
            ..PartChart::default()
        })
    }

    /// Adds a transition, and any of its names that are new.
    #[must_use]
    pub fn transition(mut self, from: &str, input: &str, to: &str, output: Option<&str>) -> Self {
        let transition = PartTransition {
            from: self.number(STATES, from),
            input: self.number(INPUTS, input),
            to: self.number(STATES, to),
            output: output.map(|output| self.number(OUTPUTS, output)),
            is_sure: true,
        };
        Arc::make_mut(&mut self.chart).transitions.push(transition);
        self
    }

    /// Says that `state` may refuse `input`, whatever transitions it has on it.
    #[must_use]
    pub fn refusing(mut self, state: &str, input: &str) -> Self {
        let refusal: (usize, usize) = (self.number(STATES, state), self.number(INPUTS, input));
        Arc::make_mut(&mut self.chart).refusals.push(refusal);
        self
    }

    /// Turns each transition into `state` into a refusal, as `machine!` does for a machine's sink.
    ///
    /// # Errors
    /// [`Error::UnknownState`](crate::Error::UnknownState).
    pub fn with_sink(mut self, state: &str) -> Result<Self, crate::Error> {
        let chart: &mut PartChart = Arc::make_mut(&mut self.chart);
        let sink: Option<usize> = chart.states.iter().position(|name| name == state);
        let sink: usize = sink.ok_or_else(|| crate::Error::UnknownState(state.to_owned()))?;
        let into_sink = chart.transitions.iter().filter(|it| it.to == sink);
        chart
            .refusals
            .extend(into_sink.map(|it| (it.from, it.input)));
        chart.transitions.retain(|it| it.to != sink);
        Ok(self)
    }

    fn number(&mut self, list: usize, name: &str) -> usize {
        let chart: &mut PartChart = Arc::make_mut(&mut self.chart);
        let lists = [&mut chart.states, &mut chart.inputs, &mut chart.outputs];
        let index = |names: &&mut Vec<String>| names.iter().cloned().zip(0..).collect();
        let numbers = (self.numbers).get_or_insert_with(|| lists.each_ref().map(index));
        *numbers[list].entry(name.to_owned()).or_insert_with(|| {
            lists[list].push(name.to_owned());
            lists[list].len() - 1
        })
    }

    fn of_table(
        [states, inputs, outputs]: [&Alphabet; 3],
        start: StateId,
        step: impl Fn(StateId, InputId) -> Option<(StateId, OutputId)>,
    ) -> Self {
        let names = |alphabet: &Alphabet| alphabet.names().map(String::from).collect();
        let mut transitions: Vec<PartTransition> = Vec::new();
        for (from, input) in (0..states.len()).flat_map(|s| (0..inputs.len()).map(move |i| (s, i)))
        {
            let taken = step(StateId::new(from), InputId::new(input));
            transitions.extend(taken.map(|(to, output)| PartTransition {
                from,
                input,
                to: to.index(),
                output: Some(output.index()),
                is_sure: true,
            }));
        }
        Self::from(PartChart {
            states: names(states),
            inputs: names(inputs),
            outputs: names(outputs),
            starts: vec![start.index()],
            transitions,
            ..PartChart::default()
        })
    }
}

#[doc(hidden)]
impl From<PartChart> for Part {
    fn from(chart: PartChart) -> Self {
        Self {
            chart: Arc::new(chart),
            numbers: None,
        }
    }
}

impl From<&Mealy> for Part {
    fn from(machine: &Mealy) -> Self {
        let names = [machine.states(), machine.inputs(), machine.outputs()];
        Self::of_table(names, machine.start(), |state, input| {
            machine.transition(state, input)
        })
    }
}

/// Each step sends the output of the state that it enters. That of the start is not sent.
impl From<&Moore> for Part {
    fn from(machine: &Moore) -> Self {
        let names = [machine.states(), machine.inputs(), machine.outputs()];
        Self::of_table(names, machine.start(), |state, input| {
            let to: StateId = machine.transition(state, input)?;
            Some((to, machine.state_output(to)?))
        })
    }
}

impl PartChart {
    /// For each state, whether it has finished.
    pub(super) fn finished_states(&self) -> Vec<bool> {
        if !self.finished.is_empty() {
            return self.finished.clone();
        }
        let mut finished: Vec<bool> = vec![true; self.states.len()];
        for transition in &self.transitions {
            finished[transition.from] = false;
        }
        finished
    }
}
